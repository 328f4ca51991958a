//! The places that a search has come to, numbered, with what it found after each.

use super::alloc::{collections::BTreeMap, vec::Vec};
use super::driver::Column;
use super::editable::{Editable, Sighting};
use super::repair::Insertable;
use core::cell::RefCell;

pub type PlaceId = usize;

pub struct Places<'a, I: Editable<S>, S> {
    pub input: &'a mut I,
    semantics: &'a mut S,
    known: Vec<Known<I::Place>>,
    by_key: BTreeMap<(usize, u64), Vec<PlaceId>>,
}

struct Known<Place> {
    place: Place,
    sightings: Vec<(Answers, Sighting<PlaceId>)>,
}

/// What the lexer asked the parser. With the same answers it would find the same token.
type Answers = Vec<(Column, bool)>;

impl<'a, I: Editable<S>, S> Places<'a, I, S> {
    pub fn new(input: &'a mut I, semantics: &'a mut S) -> Self {
        Places { input, semantics, known: Vec::new(), by_key: BTreeMap::new() }
    }

    pub fn number(&mut self, place: I::Place) -> PlaceId {
        let known = &mut self.known;
        let alike = self.by_key.entry(I::key(&place)).or_default();
        if let Some(&id) = alike.iter().find(|&&id| known[id].place == place) {
            return id;
        }
        alike.push(known.len());
        known.push(Known { place, sightings: Vec::new() });
        known.len() - 1
    }

    pub fn place(&self, id: PlaceId) -> I::Place {
        self.known[id].place.clone()
    }

    pub fn key(&self, id: PlaceId) -> (usize, u64) {
        I::key(&self.known[id].place)
    }

    /// The column of each token that has been looked at, and how far into the input it ends.
    pub fn seen(&self) -> impl Iterator<Item = (Column, usize)> + '_ {
        let sightings = self.known.iter().flat_map(|known| &known.sightings);
        sightings.map(move |(_, token)| (token.column, self.key(token.kept).0))
    }

    pub fn look(&mut self, id: PlaceId, can: &dyn Fn(Column) -> bool) -> Sighting<PlaceId> {
        let applies = |answers: &Answers| answers.iter().all(|&(column, answer)| can(column) == answer);
        if let Some((_, sighting)) = self.known[id].sightings.iter().find(|(answers, _)| applies(answers)) {
            return sighting.clone();
        }
        let answers = RefCell::new(Answers::new());
        let noting = |column| {
            let answer = can(column);
            answers.borrow_mut().push((column, answer));
            answer
        };
        let Sighting { column, span, kept, deleted } = self.input.look(self.semantics, &self.known[id].place, &noting);
        let sighting = Sighting { column, span, kept: self.number(kept), deleted: self.number(deleted) };
        self.known[id].sightings.push((answers.into_inner(), sighting.clone()));
        sighting
    }

    pub fn insert(&mut self, id: PlaceId, token: Insertable, can: &dyn Fn(Column) -> bool) -> Option<PlaceId> {
        let place = self.input.insert(self.semantics, &self.known[id].place, token, can)?;
        Some(self.number(place))
    }
}
