//! Makes sure that repaired text is read as the tokens that the parser is given.
//!
//! Inserting `then` after `x` must not give `xthen`, nor deleting the `?` of `<?=` give `<=`. So the
//! text around a repair is put together and lexed. Where a token comes out wrong, a blank is tried
//! at each edge of a repair after it. If none helps, the search must find another repair.
//!
//! The lexer never looks back. So once the first token after a repair comes out right, and in the
//! right modes, the rest of the input is read as it would have been without the repair.

use super::alloc::vec::Vec;
use super::driver::{Can, Column};
use super::grammar::BLANK;
use super::lexer::Lexer;
use super::repair::Repair;
use super::rewind::{Mark, Rewind};
use super::source::*;
use core::ops::Range;

/// How many earlier tokens are lexed again, since a pattern may read on past the end of its match.
pub const TOKENS_BEHIND: usize = 32;

/// How much is read past the last token, for such a pattern to run into.
const BYTES_AHEAD: usize = 256;

/// At how many repairs after a misread token a blank is tried.
const MOST_TRIED: usize = 8;

/// A token of the input, and what the lexer knew when it read it.
#[derive(Clone, Copy, Default)]
pub struct SourceToken {
    pub column: Column,
    pub gap_start: usize,
    pub start: usize,
    pub end: usize,
    pub modes_before_gap: Mark,
    pub modes_after: Mark,
}

/// A part of the input, and how it is meant to be read.
pub struct Passage<'a> {
    pub start: usize,
    pub modes: Mark,
    /// The repairs of earlier errors, whose blanks stay as they are.
    pub earlier_repairs: &'a [Repair],
    /// The tokens that the parser has taken, and then those that it will take.
    pub tokens: Vec<SourceToken>,
    pub taken: usize,
    /// Whether the parser will expect a column, before the nth token that it is yet to take or insert.
    pub will_expect: &'a dyn Fn(usize, Column) -> bool,
    /// Whether a scanner has overruled the lexer, so that the patterns alone cannot tell.
    pub is_overruled: bool,
}

/// Gives the repairs the blanks that they need, and says whether the passage then reads as meant.
pub fn spell(lexer: &mut Lexer<'_>, passage: &Passage<'_>, repairs: &mut [Repair]) -> bool {
    let mut draft = Draft { lexer, passage, pieces: Vec::new(), words: Vec::new() };
    draft.cut(repairs);
    draft.list_words(repairs);

    // In overlapping parts, so that the time for a long run of insertions stays linear.
    let mut is_spelt = true;
    for first in (0..draft.words.len()).step_by(2 * TOKENS_BEHIND) {
        let part = first.saturating_sub(TOKENS_BEHIND)..draft.words.len().min(first + 2 * TOKENS_BEHIND);
        is_spelt &= draft.correct(part);
    }
    for piece in &draft.pieces {
        if let Some(index) = piece.repair {
            repairs[index].text = &padded(draft.lexer, &repairs[index])[piece.range.clone()];
        }
    }
    is_spelt || passage.is_overruled
}

/// The text of a repair with all the blanks that it may be given.
fn padded(lexer: &Lexer<'_>, repair: &Repair) -> &'static Source {
    let inserted = lexer.tables.insertable().iter().find(|token| Some(token.terminal) == repair.inserted);
    inserted.map_or(BLANK, |token| token.padded)
}

/// The repaired text. Its pieces are in turn from the input and from a repair.
struct Draft<'a, 'input> {
    lexer: &'a mut Lexer<'input>,
    passage: &'a Passage<'a>,
    pieces: Vec<Piece<'input>>,
    words: Vec<Word>,
}

struct Piece<'a> {
    text: &'a Source,
    range: Range<usize>,
    /// Which of the new repairs it is. Then the range may grow to take in blanks.
    repair: Option<usize>,
}

/// A token that the repaired text must have.
struct Word {
    column: Column,
    piece: usize,
    /// In the text of that piece.
    span: Range<usize>,
    /// `None` if it was inserted.
    source: Option<SourceToken>,
    rivals: Rivals,
    /// The modes after it.
    modes: Mark,
}

/// Which contextual tokens compete with a word.
#[derive(Clone, Copy, PartialEq)]
enum Rivals {
    /// Those that the parser will expect before the token of this number.
    Expected(usize),
    /// The parser has moved on and cannot be asked, so all are feared.
    All,
    /// No blank could keep them off, as when it was `>>` that the parser did not expect.
    None,
    /// The word is taken on trust: a scanner made it, or nothing helps.
    Unchecked,
}

impl Draft<'_, '_> {
    fn cut(&mut self, repairs: &[Repair]) {
        let source = self.lexer.source;
        let last_end = self.passage.tokens.last().map_or(0, |token| token.end);
        let horizon = last_end.max(repairs.last().map_or(self.passage.start, |last| last.span.end)) + BYTES_AHEAD;
        let mut end = (horizon..source.len()).find(|&offset| source.is_char_boundary(offset)).unwrap_or(source.len());

        // Backwards, since deleting a comment that is never closed reaches back over other repairs.
        let earlier_count = self.passage.earlier_repairs.len();
        for index in (0..earlier_count + repairs.len()).rev() {
            let new = index.checked_sub(earlier_count);
            let repair = new.map_or_else(|| &self.passage.earlier_repairs[index], |new| &repairs[new]);
            self.pieces.push(Piece { text: source, range: repair.span.end.min(end)..end, repair: None });
            let text = padded(self.lexer, repair);
            let has_left_blank = new.is_none() && text.as_bytes().starts_with(repair.text.as_bytes());
            let start = usize::from(!has_left_blank);
            self.pieces.push(Piece { text, range: start..start + repair.text.len(), repair: new });
            end = repair.span.start.min(end);
        }
        self.pieces.push(Piece { text: source, range: self.passage.start.min(end)..end, repair: None });
        self.pieces.reverse();
    }

    fn list_words(&mut self, repairs: &[Repair]) {
        let passage = self.passage;
        let mut tokens = passage.tokens.iter().enumerate().peekable();
        let mut repairs = passage.earlier_repairs.iter().chain(repairs);
        let mut numbers = (0..).map(Rivals::Expected);
        let mut rivals = |is_new: bool| if is_new { numbers.next().unwrap_or(Rivals::All) } else { Rivals::All };
        for piece in (0..self.pieces.len()).step_by(2) {
            let range = self.pieces[piece].range.clone();
            let is_last = piece + 1 == self.pieces.len();
            while let Some((index, &token)) = tokens.next_if(|(_, token)| token.start < range.end || is_last) {
                let mut rivals = rivals(index >= passage.taken);
                if passage.is_overruled && !self.is_from_lexer(&token, |column| column == token.column) {
                    rivals = Rivals::Unchecked;
                }
                if token.start >= range.start {
                    let SourceToken { column, start, end, modes_after: modes, .. } = token;
                    self.words.push(Word { column, piece, span: start..end, source: Some(token), rivals, modes });
                }
            }
            if let Some(terminal) = repairs.next().and_then(|repair| repair.inserted) {
                let Piece { text, repair, .. } = &self.pieces[piece + 1];
                self.words.push(Word {
                    column: self.lexer.tables.column(terminal),
                    piece: piece + 1,
                    span: 1..text.len() - 1,
                    source: None,
                    rivals: rivals(repair.is_some()),
                    modes: passage.modes,
                });
            }
        }
    }

    fn is_from_lexer(&mut self, token: &SourceToken, can: impl Can) -> bool {
        self.lexer.position = token.gap_start;
        self.lexer.modes.rewind(token.modes_before_gap);
        let found = self.lexer.scan::<false>(can);
        (found.column, found.start, found.end) == (token.column, token.start, token.end)
    }

    /// Says whether these words could all be made to read as meant.
    fn correct(&mut self, part: Range<usize>) -> bool {
        let mut is_spelt = true;
        while let Some(misread) = self.first_misread(part.clone()) {
            if self.add_blank(misread, part.clone()) {
                continue;
            }
            let is_excused = self.words[misread].rivals == Rivals::All && !self.has_new_rival(misread);
            is_spelt &= is_excused;
            self.words[misread].rivals = if is_excused { Rivals::None } else { Rivals::Unchecked };
        }
        is_spelt
    }

    /// Whether only the new repairs can have made a contextual token beat the word.
    fn has_new_rival(&mut self, word: usize) -> bool {
        let Word { piece, source, .. } = self.words[word];
        let follows_earlier_repairs = piece >= 2 * self.passage.earlier_repairs.len();
        follows_earlier_repairs && source.is_some_and(|token| self.is_from_lexer(&token, |_| true))
    }

    /// Puts a blank at the nearest edge of a repair at which it sets the word right, if there is one.
    fn add_blank(&mut self, misread: usize, part: Range<usize>) -> bool {
        let after_previous = misread.checked_sub(1).map_or(0, |previous| self.words[previous].piece);
        for index in (after_previous..self.pieces.len()).take(2 * MOST_TRIED) {
            let Piece { text, range, repair: Some(_) } = &self.pieces[index] else { continue };
            let range = range.clone();
            for wider in [0..range.end, range.start..text.len()].iter().filter(|&wider| *wider != range) {
                self.pieces[index].range = wider.clone();
                if self.first_misread(part.start..misread + 1).is_none() {
                    return true;
                }
            }
            self.pieces[index].range = range;
        }
        false
    }

    fn first_misread(&mut self, part: Range<usize>) -> Option<usize> {
        let first_piece = part.start.checked_sub(1).map_or(0, |previous| self.words[previous].piece);
        let last_piece = self.words[part.end - 1].piece;
        let mut texts: Vec<&Source> = Vec::new();
        let mut starts = Vec::new();
        let mut length = 0;
        let mut ahead = 0;
        for (index, piece) in self.pieces.iter().enumerate().skip(first_piece) {
            if ahead > BYTES_AHEAD {
                break;
            }
            texts.push(&piece.text[piece.range.clone()]);
            starts.push(length);
            length += piece.range.len();
            ahead += if index > last_piece { piece.range.len() } else { 0 };
        }
        let text = texts.concat();
        let pieces = &self.pieces;
        let position = |piece: usize, offset: usize| starts[piece - first_piece] + offset - pieces[piece].range.start;

        let mut lexer = Lexer::new(self.lexer.tables.clone(), &text);
        core::mem::swap(&mut lexer.modes, &mut self.lexer.modes);
        let (words, passage) = (&mut self.words, self.passage);
        let misread = part.into_iter().find(|&index| {
            let word = &words[index];
            let previous = index.checked_sub(1).map(|previous| &words[previous]);
            let (start, modes) = match (previous, word.source) {
                // No repair lies in the gap, but a scanner or an error rule may have had a part of it.
                (Some(previous), Some(token)) if previous.piece == word.piece => {
                    (position(word.piece, token.gap_start), token.modes_before_gap)
                }
                (Some(previous), _) => (position(previous.piece, previous.span.end), previous.modes),
                (None, _) => (0, passage.modes),
            };
            lexer.position = start;
            lexer.modes.rewind(modes);
            let span = position(word.piece, word.span.start)..position(word.piece, word.span.end);
            !words[index].is_read(&mut lexer, span, passage)
        });
        core::mem::swap(&mut lexer.modes, &mut self.lexer.modes);
        misread
    }
}

impl Word {
    /// Whether it is the lexer's next token, and lies at `span`.
    fn is_read(&mut self, lexer: &mut Lexer<'_>, span: Range<usize>, passage: &Passage<'_>) -> bool {
        let found = lexer.scan::<false>(|column| match self.rivals {
            Rivals::Expected(number) => (passage.will_expect)(number, column),
            Rivals::All => true,
            Rivals::None | Rivals::Unchecked => column == self.column,
        });
        let modes_hash = lexer.modes.hash();
        self.modes = self.source.map_or(lexer.modes.mark(), |token| token.modes_after);
        lexer.modes.rewind(self.modes);
        let is_same = found.column == self.column && (found.start..found.end) == span;
        self.rivals == Rivals::Unchecked || is_same && lexer.modes.hash() == modes_hash
    }
}
