//! The action of a yacc file, which must follow its symbols when a remedy moves them.

use crate::Subject;
use lrgen_core::Production;

#[derive(Clone)]
pub(super) struct YaccAction<'a> {
    pieces: Vec<Piece<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Piece<'a> {
    Code(&'a str),
    /// `$$`
    Result,
    /// The variable that holds the value of an inlined rule, with its tag.
    Variable(Variable<'a>, Option<&'a str>),
    /// `$1` has the place 0.
    Value(usize),
    /// `@1`, likewise.
    Location(usize),
}

/// A rule's name, and the place where it stood.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Variable<'a>(pub(super) &'a str, pub(super) usize);

impl<'a> YaccAction<'a> {
    /// The outer `None` is for an action that reaches its symbols in a way that cannot be followed.
    pub(super) fn of(subject: Subject<'a>, production: Production) -> Option<Option<Self>> {
        match subject.model.productions.get(production.index())?.action {
            Some(span) => YaccAction::read(subject.source.slice(span)).map(Some),
            None => Some(None),
        }
    }

    /// What yacc does where no action is written.
    pub(super) fn passing_on_the_first() -> Self {
        let [open, assign, close] = ["{ ", " = ", "; }"].map(Piece::Code);
        YaccAction { pieces: vec![open, Piece::Result, assign, Piece::Value(0), close] }
    }

    pub(super) fn has_result(&self) -> bool {
        self.pieces.contains(&Piece::Result)
    }

    /// Whether it surely assigns `$$` before it reads that. If not, it needs yacc's preset `$$ = $1`.
    pub(super) fn sets_result(&self) -> bool {
        let Some(first) = self.pieces.iter().position(|&piece| piece == Piece::Result) else {
            return false;
        };
        let is_assigned = matches!(self.pieces.get(first + 1), Some(Piece::Code(code))
            if code.trim_start().starts_with('=') && !code.trim_start().starts_with("=="));
        is_assigned && !has_word(&self.pieces[..first], &["if", "switch", "for", "while", "goto"])
    }

    /// Whether it may leave early, and so skip what is put after it.
    pub(super) fn may_jump(&self) -> bool {
        has_word(&self.pieces, &["break", "goto", "YYBREAK"])
    }

    /// With yacc's preset written out.
    pub(super) fn with_preset(&self) -> Self {
        let [open, assign, next, close] = ["{ ", " = ", "; ", " }"].map(Piece::Code);
        let preset = [open, Piece::Result, assign, Piece::Value(0), next];
        YaccAction { pieces: [&preset[..], &self.pieces, &[close]].concat() }
    }

    fn read(mut rest: &'a str) -> Option<Self> {
        let mut pieces = Vec::new();
        while let Some(start) = next_reference(rest) {
            let (sign, after) = rest[start..].split_at(1);
            if let Some(after) = after.strip_prefix('$') {
                let result = if sign == "$" { Piece::Result } else { Piece::Code("@$") };
                pieces.extend([Piece::Code(&rest[..start]), result]);
                rest = after;
                continue;
            }
            let digits = after.bytes().take_while(u8::is_ascii_digit).count();
            let place = after[..digits].parse::<usize>().ok()?.checked_sub(1)?;
            pieces.push(Piece::Code(&rest[..start]));
            pieces.push(if sign == "$" { Piece::Value(place) } else { Piece::Location(place) });
            rest = &after[digits..];
        }
        pieces.push(Piece::Code(rest));
        Some(YaccAction { pieces })
    }

    /// `None` if it uses a symbol that has no new place.
    pub(super) fn renumbered(&self, new_place: impl Fn(usize) -> Option<usize>) -> Option<Self> {
        let moved = |&piece: &Piece<'a>| match piece {
            Piece::Code(_) | Piece::Result | Piece::Variable(..) => Some(piece),
            Piece::Value(place) => new_place(place).map(Piece::Value),
            Piece::Location(place) => new_place(place).map(Piece::Location),
        };
        Some(YaccAction { pieces: self.pieces.iter().map(moved).collect::<Option<_>>()? })
    }

    /// With `length` symbols for the one at the variable's place. Their action, if they have one, runs
    /// first, and leaves its result in the variable.
    pub(super) fn spliced(
        outer: Option<&Self>,
        inner: Option<&Self>,
        length: usize,
        variable: Variable<'a>,
        tag: Option<&'a str>,
    ) -> Option<Self> {
        let Variable(_, place) = variable;
        let value = match inner {
            Some(inner) => inner.has_result().then_some(Piece::Variable(variable, tag)),
            None => (length > 0).then_some(Piece::Value(place)),
        };
        let outside = |&piece: &Piece<'a>| match piece {
            Piece::Value(old) if old == place => value,
            Piece::Location(old) if old == place => None,
            Piece::Value(old) if old > place => Some(Piece::Value(old + length - 1)),
            Piece::Location(old) if old > place => Some(Piece::Location(old + length - 1)),
            _ => Some(piece),
        };
        let outer = outer.iter().flat_map(|outer| &outer.pieces).map(outside);
        let outer: Vec<Piece> = outer.collect::<Option<_>>()?;
        let Some(inner) = inner else { return Some(YaccAction { pieces: outer }) };

        let mut pieces = vec![Piece::Code("{ ")];
        if inner.has_result() {
            let declared = Piece::Variable(variable, None);
            pieces.extend([Piece::Code("YYSTYPE "), declared, Piece::Code("; ")]);
        }
        for piece in inner.renumbered(|inside| Some(place + inside))?.pieces {
            pieces.push(match piece {
                Piece::Result => value?,
                Piece::Code("@$") => return None,
                _ => piece,
            });
        }
        pieces.extend([&[Piece::Code(" ")], &outer[..], &[Piece::Code(" }")]].concat());
        Some(YaccAction { pieces })
    }

    pub(super) fn text(&self) -> String {
        let text = |piece: &Piece| match *piece {
            Piece::Code(code) => code.to_owned(),
            Piece::Result => "$$".to_owned(),
            Piece::Variable(Variable(rule, place), tag) => {
                let name = rule.replace(['.', '-'], "_");
                let member = tag.map(|tag| format!(".{}", tag.trim_matches(['<', '>'])));
                format!("{name}_{}{}", place + 1, member.unwrap_or_default())
            }
            Piece::Value(place) => format!("${}", place + 1),
            Piece::Location(place) => format!("@{}", place + 1),
        };
        self.pieces.iter().map(text).collect()
    }
}

fn has_word(pieces: &[Piece], wanted: &[&str]) -> bool {
    let is_in = |code: &str| {
        let mut words = code.split(|next: char| !next.is_alphanumeric() && next != '_');
        words.any(|word| wanted.contains(&word))
    };
    pieces.iter().any(|piece| matches!(piece, Piece::Code(code) if is_in(code)))
}

/// Where the next `$` or `@` is, outside strings and comments.
fn next_reference(code: &str) -> Option<usize> {
    let bytes = code.as_bytes();
    let mut offset = 0;
    loop {
        offset += match bytes.get(offset..)? {
            [] => return None,
            [b'$' | b'@', ..] => return Some(offset),
            [b'/', b'/', ..] => code[offset..].find('\n')?,
            [b'/', b'*', ..] => code[offset + 2..].find("*/")? + 4,
            [quote @ (b'"' | b'\''), inside @ ..] => 1 + quoted_length(inside, *quote),
            _ => 1,
        };
    }
}

/// With the closing quote. It is 0 if the line has none, as after a lifetime of Rust.
fn quoted_length(inside: &[u8], quote: u8) -> usize {
    let mut offset = 0;
    while let Some(&byte) = inside.get(offset).filter(|&&byte| byte != b'\n') {
        offset += if byte == b'\\' { 2 } else { 1 };
        if byte == quote {
            return offset;
        }
    }
    0
}
