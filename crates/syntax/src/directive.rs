//! The directives that can stand between rules.

/// A directive, by the name after its `%`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Directive {
    Algorithm,
    Bytes,
    Contextual,
    ErrorType,
    Expect,
    ExpectRr,
    Extern,
    Fallback,
    Fragment,
    Generics,
    Glr,
    IgnoreCase,
    Include,
    Left,
    LexerError,
    MaxDepth,
    MaxWork,
    Mode,
    Nonassoc,
    OnErrorReduce,
    Param,
    Precedence,
    Recover,
    Right,
    Scanner,
    Skip,
    Streaming,
    Token,
    Tree,
}

pub const DIRECTIVES: [(&str, Directive); 29] = [
    ("algorithm", Directive::Algorithm),
    ("bytes", Directive::Bytes),
    ("contextual", Directive::Contextual),
    ("error_type", Directive::ErrorType),
    ("expect", Directive::Expect),
    ("expect_rr", Directive::ExpectRr),
    ("extern", Directive::Extern),
    ("fallback", Directive::Fallback),
    ("fragment", Directive::Fragment),
    ("generics", Directive::Generics),
    ("glr", Directive::Glr),
    ("ignore_case", Directive::IgnoreCase),
    ("include", Directive::Include),
    ("left", Directive::Left),
    ("lexer_error", Directive::LexerError),
    ("max_depth", Directive::MaxDepth),
    ("max_work", Directive::MaxWork),
    ("mode", Directive::Mode),
    ("nonassoc", Directive::Nonassoc),
    ("on_error_reduce", Directive::OnErrorReduce),
    ("param", Directive::Param),
    ("precedence", Directive::Precedence),
    ("recover", Directive::Recover),
    ("right", Directive::Right),
    ("scanner", Directive::Scanner),
    ("skip", Directive::Skip),
    ("streaming", Directive::Streaming),
    ("token", Directive::Token),
    ("tree", Directive::Tree),
];

impl Directive {
    pub(crate) fn named(name: &str) -> Option<Directive> {
        DIRECTIVES.iter().find(|(known, _)| *known == name).map(|&(_, directive)| directive)
    }

    /// Whether a file may have it more than once.
    pub fn is_repeatable(self) -> bool {
        use Directive::*;
        matches!(
            self,
            Token
                | Skip
                | Mode
                | Left
                | Right
                | Nonassoc
                | Precedence
                | Param
                | Fallback
                | Contextual
                | Fragment
                | Include
        )
    }
}
