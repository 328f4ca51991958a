//! A LALRPOP file as it is written.

use lrgen_syntax::Span;

#[derive(Default)]
pub(super) struct File {
    /// Those of the module and of the grammar.
    pub(super) attributes: Vec<Attribute>,
    /// Each with its `;`.
    pub(super) uses: Vec<Span>,
    pub(super) head: Head,
    pub(super) outside: Option<Extern>,
    /// The blocks of a `match`, from the one that wins.
    pub(super) tiers: Vec<Tier>,
    pub(super) rules: Vec<Rule>,
}

/// `grammar<..>(..) where ..;`
#[derive(Default)]
pub(super) struct Head {
    pub(super) span: Span,
    pub(super) generics: Vec<Span>,
    pub(super) parameters: Vec<Span>,
    /// With its `where`.
    pub(super) bounds: Option<Span>,
}

pub(super) struct Attribute {
    pub(super) span: Span,
    pub(super) name: String,
    /// The first string in it.
    pub(super) value: Option<String>,
}

pub(super) struct Extern {
    pub(super) span: Span,
    pub(super) location: Option<Span>,
    pub(super) error: Option<Span>,
    pub(super) tokens: Option<TokenEnum>,
}

pub(super) struct TokenEnum {
    pub(super) token_type: Span,
    /// With the braces.
    pub(super) body: Span,
    pub(super) conversions: Vec<Conversion>,
}

/// `"+" => Token::Plus`
pub(super) struct Conversion {
    pub(super) terminal: Terminal,
    /// From the terminal to the arrow.
    pub(super) head: Span,
    /// Each `<Type>` of the pattern.
    pub(super) payloads: Vec<Span>,
    pub(super) wildcards: Vec<Span>,
}

pub(super) struct Tier {
    /// From `match` or `else` to the brace.
    pub(super) opening: Span,
    pub(super) entries: Vec<Entry>,
    pub(super) closing: Span,
}

pub(super) struct Entry {
    /// With its comma.
    pub(super) span: Span,
    /// `None` for `_`.
    pub(super) pattern: Option<Terminal>,
    /// `None` if the text is skipped.
    pub(super) terminal: Option<Terminal>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Terminal {
    Quoted(String),
    Regex(String),
    Bare(String),
}

pub(super) struct Rule {
    pub(super) attributes: Vec<Attribute>,
    pub(super) visibility: Option<Span>,
    pub(super) name: String,
    pub(super) name_span: Span,
    pub(super) parameters: Vec<String>,
    pub(super) declared_type: Option<Span>,
    /// From the `=` to any brace.
    pub(super) opening: Span,
    pub(super) has_braces: bool,
    pub(super) alternatives: Vec<Alternative>,
    /// The brace, the `;`, or both.
    pub(super) closing: Span,
}

pub(super) struct Alternative {
    /// With its attributes and any comma.
    pub(super) span: Span,
    pub(super) attributes: Vec<Attribute>,
    pub(super) items: Vec<Item>,
    /// Where the items start and end, even if there are none.
    pub(super) items_span: Span,
    pub(super) condition: Option<Condition>,
    pub(super) action: Option<Action>,
    pub(super) has_comma: bool,
}

/// `if Parameter == "text"`
pub(super) struct Condition {
    pub(super) span: Span,
    pub(super) parameter: String,
    pub(super) test: Test,
    pub(super) is_negated: bool,
}

#[derive(Clone, PartialEq)]
pub(super) struct Test {
    pub(super) text: String,
    pub(super) is_regex: bool,
}

pub(super) struct Action {
    pub(super) arrow: Span,
    pub(super) kind: ActionKind,
    /// It may be empty.
    pub(super) code: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ActionKind {
    Plain,
    /// `=>?`
    Fallible,
    /// `=>@L` or `=>@R`
    Location(Side),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Side {
    /// `@L`: where the next token starts.
    Left,
    /// `@R`: where the last one ends.
    Right,
}

pub(super) struct Item {
    pub(super) span: Span,
    pub(super) mark: Mark,
    pub(super) symbol: Symbol,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mark {
    None,
    /// `<Symbol>`
    Chosen,
    /// `<pattern:Symbol>`
    Bound(Span),
}

pub(super) struct Symbol {
    pub(super) span: Span,
    pub(super) kind: SymbolKind,
}

pub(super) enum SymbolKind {
    /// Quoted, or a regex.
    Terminal(Terminal),
    /// A rule, a parameter or a bare terminal, with the arguments of a macro.
    Name(String, Vec<Symbol>),
    Group(Vec<Item>),
    /// With `?`, `*` or `+`.
    Repeat(Box<Symbol>, char),
    Location(Side),
    /// `!`
    Error,
}

/// Beside the items: whether each is a part of their value.
pub(super) fn selected(items: &[Item]) -> Vec<bool> {
    let is_bound = |item: &Item| matches!(item.mark, Mark::Bound(_));
    let has_bound = items.iter().any(is_bound);
    let has_marked = items.iter().any(|item| item.mark != Mark::None);
    let is_selected = |item: &Item| match has_bound {
        true => is_bound(item),
        false => item.mark == Mark::Chosen || !has_marked,
    };
    items.iter().map(is_selected).collect()
}

/// Shows each rule to `decide` until that says that it is done with it, as it may be once others are.
pub(super) fn settle<'a>(file: &'a File, mut decide: impl FnMut(&'a Rule) -> bool) {
    /// Each goes through the rules in the other direction, so a real file needs very few.
    const MOST_PASSES: usize = 32;

    let mut open: Vec<&Rule> = file.rules.iter().collect();
    for _ in 0..MOST_PASSES {
        open.retain(|rule| !decide(rule));
        open.reverse();
    }
}

impl Symbol {
    /// It and all the symbols in it, from the left.
    pub(super) fn walk(&self) -> Vec<&Symbol> {
        let mut symbols = Vec::new();
        let mut pending = vec![self];
        while let Some(symbol) = pending.pop() {
            symbols.push(symbol);
            match &symbol.kind {
                SymbolKind::Name(_, arguments) => pending.extend(arguments.iter().rev()),
                SymbolKind::Group(items) => {
                    pending.extend(items.iter().rev().map(|item| &item.symbol))
                }
                SymbolKind::Repeat(inner, _) => pending.push(inner),
                SymbolKind::Terminal(_) | SymbolKind::Location(_) | SymbolKind::Error => {}
            }
        }
        symbols
    }

    /// Its name, if it has one and no arguments.
    pub(super) fn plain_name(&self) -> Option<&str> {
        match &self.kind {
            SymbolKind::Name(name, arguments) if arguments.is_empty() => Some(name),
            _ => None,
        }
    }

    /// Whether it matches nothing: a location, or `()`.
    pub(super) fn is_void(&self) -> bool {
        match &self.kind {
            SymbolKind::Location(_) => true,
            SymbolKind::Group(items) => items.is_empty(),
            _ => false,
        }
    }
}

impl Alternative {
    pub(super) fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.items.iter().flat_map(|item| item.symbol.walk())
    }

    pub(super) fn attribute(&self, name: &str) -> Option<&Attribute> {
        self.attributes.iter().find(|attribute| attribute.name == name)
    }
}

impl Rule {
    pub(super) fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.alternatives.iter().flat_map(Alternative::symbols)
    }

    /// The place of the parameter of this name.
    pub(super) fn parameter(&self, name: &str) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter == name)
    }
}

impl File {
    pub(super) fn token_enum(&self) -> Option<&TokenEnum> {
        self.outside.as_ref()?.tokens.as_ref()
    }

    pub(super) fn actions(&self) -> impl Iterator<Item = &Action> {
        let alternatives = self.rules.iter().flat_map(|rule| &rule.alternatives);
        alternatives.filter_map(|alternative| alternative.action.as_ref())
    }
}
