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
    /// `$1` has the place 0.
    Value(usize),
    /// `@1`, likewise.
    Location(usize),
}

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
        YaccAction { pieces: vec![Piece::Code("{ $$ = "), Piece::Value(0), Piece::Code("; }")] }
    }

    fn read(mut rest: &'a str) -> Option<Self> {
        let mut pieces = Vec::new();
        while let Some(start) = next_reference(rest) {
            let (sign, after) = rest[start..].split_at(1);
            if after.starts_with('$') {
                pieces.push(Piece::Code(&rest[..start + 2]));
                rest = &after[1..];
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
            Piece::Code(_) => Some(piece),
            Piece::Value(place) => new_place(place).map(Piece::Value),
            Piece::Location(place) => new_place(place).map(Piece::Location),
        };
        Some(YaccAction { pieces: self.pieces.iter().map(moved).collect::<Option<_>>()? })
    }

    /// With `length` symbols where the one at `place` was, whose value `inner` gave.
    pub(super) fn spliced(
        &self,
        place: usize,
        length: usize,
        inner: Option<&Self>,
    ) -> Option<Self> {
        let uses = self.pieces.iter().filter(|&&piece| piece == Piece::Value(place)).count();
        let value = match inner {
            Some(inner) => Some(inner.value()?.renumbered(|inside| Some(place + inside))?),
            None => (length > 0).then(|| YaccAction { pieces: vec![Piece::Value(place)] }),
        };
        // A call must be made once, as it was.
        if uses != 1 && inner.is_some_and(YaccAction::may_have_effects) {
            return None;
        }
        let new_place = |old: usize| match old.cmp(&place) {
            std::cmp::Ordering::Less => Some(old),
            std::cmp::Ordering::Equal => None,
            std::cmp::Ordering::Greater => Some(old + length - 1),
        };
        let mut pieces = Vec::new();
        for &piece in &self.pieces {
            if piece == Piece::Value(place) {
                pieces.extend(&value.as_ref()?.pieces);
            } else {
                pieces.extend(YaccAction { pieces: vec![piece] }.renumbered(new_place)?.pieces);
            }
        }
        Some(YaccAction { pieces })
    }

    /// Whether it does more than to work out a value.
    pub(super) fn may_have_effects(&self) -> bool {
        let is_effect = |text: String| {
            let inside = &text[1..text.len() - 1];
            inside.contains(['(', '=']) || inside.contains("++") || inside.contains("--")
        };
        self.value().is_none_or(|value| is_effect(value.text()))
    }

    /// The `x` of `{ $$ = x; }`, in parentheses.
    fn value(&self) -> Option<Self> {
        let [Piece::Code(opening), Piece::Code(assignment), rest @ ..] = &self.pieces[..] else {
            return None;
        };
        let first = assignment.trim_start().strip_prefix('=')?.trim_start();
        let mut pieces = [&[Piece::Code("("), Piece::Code(first)], rest].concat();
        let Some(Piece::Code(last)) = pieces.pop() else { return None };
        let last = last.strip_suffix('}')?.trim_end().strip_suffix(';')?;
        pieces.extend([Piece::Code(last), Piece::Code(")")]);

        let is_plain = |piece: &Piece| match piece {
            Piece::Code(code) => ![";", "$$", "@$", "//"].iter().any(|mark| code.contains(mark)),
            Piece::Value(_) | Piece::Location(_) => true,
        };
        let is_assignment = opening.strip_prefix('{')?.trim_start() == "$$";
        (is_assignment && pieces.iter().all(is_plain)).then_some(YaccAction { pieces })
    }

    pub(super) fn text(&self) -> String {
        let text = |piece: &Piece| match *piece {
            Piece::Code(code) => code.to_owned(),
            Piece::Value(place) => format!("${}", place + 1),
            Piece::Location(place) => format!("@{}", place + 1),
        };
        self.pieces.iter().map(text).collect()
    }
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
