//! The order of precedence that most languages give their operators.

use lrgen_core::Terminal;
use lrgen_model::{Model, TerminalOrigin};

/// From the loosest. A word in angle brackets is the place of a [`Fixity`].
const LEVELS: [(&str, &str); 21] = [
    ("%precedence", "<keyword>"),
    ("%left", ", ; comma"),
    ("%right", "= := += -= *= /= <- assign"),
    ("%right", "-> => arrow"),
    ("%right", "? :"),
    ("%left", "|| or"),
    ("%left", "&& and"),
    ("%precedence", "not"),
    ("%left", "== != <> ~= eq ne"),
    ("%left", "< > <= >= lt gt le ge in is like between"),
    ("%left", "|"),
    ("%left", "&"),
    ("%left", "<< >>"),
    ("%left", "+ - plus minus"),
    ("%left", "* / % // star slash times mul div mod"),
    ("%left", "<infix>"),
    ("%precedence", "<prefix>"),
    ("%right", "^ ** pow"),
    ("%left", ". ( [ ++ --"),
    ("%left", "<juxtaposition>"),
    ("%precedence", "<continuation>"),
];

/// How an operator stands to its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fixity {
    /// `let x = a in b`
    Keyword,
    /// `a + b`
    Infix,
    /// `-a`
    Prefix,
    /// `f a`
    Juxtaposition,
    /// The `escape` of `a like b escape c`, where `a like b` is an alternative too.
    Continuation,
}

/// A conventional level. The greater binds tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank(usize);

impl Rank {
    /// The level for an operator that has no conventional one.
    pub(super) fn of_fixity(fixity: Fixity) -> Rank {
        let word = match fixity {
            Fixity::Keyword => "<keyword>",
            Fixity::Infix => "<infix>",
            Fixity::Prefix => "<prefix>",
            Fixity::Juxtaposition => "<juxtaposition>",
            Fixity::Continuation => "<continuation>",
        };
        Rank::of_word(word).unwrap_or(Rank(0))
    }

    pub(super) fn of_terminal(model: &Model, terminal: Terminal) -> Option<Rank> {
        let word = word_of(model.terminals.get(terminal.index())?);
        let has = |wanted: &str| {
            model.terminals.iter().any(|origin| word_of(origin).eq_ignore_ascii_case(wanted))
        };
        // As in SQL, Pascal and BASIC.
        let is_equality = word == "=" && !has("==") && (has("<>") || has("and"));
        Rank::of_word(if is_equality { "==" } else { word })
    }

    /// The table is of infix operators, and of `not`. Any other use goes by its fixity.
    pub(super) fn of_use(model: &Model, terminal: Terminal, fixity: Fixity) -> Rank {
        let applies = |&rank: &Rank| fixity == Fixity::Infix || Some(rank) == Rank::of_word("not");
        Rank::of_terminal(model, terminal).filter(applies).unwrap_or(Rank::of_fixity(fixity))
    }

    /// `%left`, `%right` or `%precedence`.
    pub(super) fn directive(self) -> &'static str {
        let (directive, _) = LEVELS[self.0];
        directive
    }

    fn of_word(word: &str) -> Option<Rank> {
        let holds_word =
            |words: &str| words.split(' ').any(|known| known.eq_ignore_ascii_case(word));
        LEVELS.iter().position(|(_, words)| holds_word(words)).map(Rank)
    }
}

fn word_of(origin: &TerminalOrigin) -> &str {
    origin.text.as_deref().unwrap_or(&origin.spelling)
}

#[cfg(test)]
mod tests {
    use super::{Fixity, Rank};

    #[test]
    fn a_sign_binds_between_a_product_and_a_power() {
        let rank = |word| Rank::of_word(word).unwrap();
        let ranks = [
            Rank::of_fixity(Fixity::Keyword),
            rank("PLUS"),
            rank("*"),
            Rank::of_fixity(Fixity::Infix),
            Rank::of_fixity(Fixity::Prefix),
            rank("^"),
            Rank::of_fixity(Fixity::Juxtaposition),
        ];
        assert!(ranks.is_sorted_by(|looser, tighter| looser < tighter), "{ranks:?}");
        assert_eq!(rank("^").directive(), "%right");
    }
}
