//! Input on which repairs can be tried.
//!
//! What the next token is may depend on the lexer's modes, on a scanner and on what the parser
//! expects, and an edit can change all three. So a repair does not edit a list of tokens. It moves
//! between *places*, each of which is all that the lexer knows between two tokens.

use super::alloc::{string::String, vec::Vec};
use super::driver::{Column, Lexeme};
use super::error::ParseError;
use super::recovery::Resumable;
use super::repair::{Insertable, Repair};
use core::ops::Range;

/// The token after a place.
#[derive(Clone)]
pub struct Sighting<Place> {
    pub column: Column,
    /// What deleting it would delete.
    pub span: Range<usize>,
    /// The place after it if it is kept.
    pub kept: Place,
    /// The place after it if it is deleted, and so has no effect on the lexer.
    pub deleted: Place,
}

/// How the input is meant to be read with the repairs of an error.
pub struct Intent<'a, Place> {
    /// Where they start from.
    pub origin: &'a Place,
    /// Those of earlier errors that stay.
    pub earlier_repairs: &'a [Repair],
    /// The tokens between the repairs and the one after them, each with the place before it.
    pub kept: Vec<(Place, Sighting<Place>)>,
    /// Whether the parser will expect a column, before the nth of the kept and inserted tokens.
    pub will_expect: &'a dyn Fn(usize, Column) -> bool,
}

pub trait Editable<S>: Resumable<S> {
    type Place: Clone + PartialEq;

    /// How many invalid tokens in a row count as one mistake.
    const INVALID_RUN: usize;

    fn place(&mut self, semantics: &mut S) -> Self::Place;

    /// Goes there for good.
    fn go_to(&mut self, semantics: &mut S, place: &Self::Place);

    /// Takes the last token back, so that it comes again after the place before it.
    fn put_back(&mut self, token: Lexeme<Self::Value>);

    /// This and `insert` may leave the input at any place.
    fn look(&mut self, semantics: &mut S, place: &Self::Place, can: &dyn Fn(Column) -> bool) -> Sighting<Self::Place>;

    /// The place after a token that is put in at `place`, if it would be read there.
    fn insert(
        &mut self,
        semantics: &mut S,
        place: &Self::Place,
        token: Insertable,
        can: &dyn Fn(Column) -> bool,
    ) -> Option<Self::Place>;

    /// The value of a token that is inserted.
    fn invented(token: Insertable) -> Self::Value;

    /// The place at `now`, had all since `earlier` been deleted.
    fn without(earlier: &Self::Place, now: &Self::Place) -> Self::Place;

    /// Where the skipped text before the token just read starts, if it changed the lexer's modes. To give
    /// the token up is to go back to the modes before that, so that text must go too.
    fn switching_gap(&self, _token: &Lexeme<Self::Value>) -> Option<usize> {
        None
    }

    /// How far a place is into the input, and a hash of the lexer's state there.
    fn key(place: &Self::Place) -> (usize, u64);

    /// What a message calls a deleted stretch. `lone` is its column, if it is one token.
    fn describe(&self, span: Range<usize>, lone: Option<Column>) -> String;

    /// Pads the repairs where tokens would run together, and says whether the
    /// repaired text then reads as the tokens that were meant.
    fn spell(&mut self, _intent: Intent<'_, Self::Place>, _repairs: &mut [Repair]) -> bool {
        true
    }

    /// Makes sure that the repairs of all the errors do not overlap.
    fn proofread(&self, _errors: &mut [ParseError]) {}
}
