//! The names of rules and the hints, for the states as they are packed.

use lrgen_collections::{Interner, SortedMap, bits};
use lrgen_core::Table;
use lrgen_core::pack::Packed;
use lrgen_grammar::wording::Wording;

pub struct CueTables {
    /// By rank.
    pub texts: Vec<String>,
    /// By state: its range of `cues`.
    pub ranges: Vec<[u32; 2]>,
    /// A text, a set of columns, and for a hint one more than its distance, or else 0.
    pub cues: Vec<[u32; 3]>,
    /// A bit for each column, eight to a number.
    pub sets: Vec<Vec<u32>>,
}

impl CueTables {
    pub(crate) fn new(wording: Wording, table: &Table, packed: &Packed) -> CueTables {
        let width = table.grammar().terminals().len().div_ceil(8);
        let mut sets = Interner::default();
        // So that no array is empty.
        sets.intern(&vec![0; width]);
        let mut cues = vec![[0; 3]];
        let mut known_ranges: SortedMap<Vec<[u32; 3]>, [u32; 2]> = SortedMap::default();
        let mut ranges = Vec::new();
        for origins in &packed.origins {
            let mut own = Vec::new();
            for origin in origins.states() {
                for cue in wording.cues(table, origin) {
                    let first = bits::members(&wording.phrases[cue.phrase].first);
                    let mut set = vec![0; width];
                    for column in first.filter(|&column| origins.of(column) == origin) {
                        set[column / 8] |= 1 << (column % 8);
                    }
                    let set = sets.intern(&set);
                    let distance = cue.distance.map_or(0, |distance| distance + 1);
                    own.extend((set != 0).then_some([cue.phrase as u32, set, distance as u32]));
                }
            }
            let fresh = [cues.len() as u32, (cues.len() + own.len()) as u32];
            let range = *known_ranges.get_or_insert(own.clone(), fresh);
            if range == fresh {
                cues.extend(own);
            }
            ranges.push(range);
        }
        CueTables {
            texts: wording.phrases.into_iter().map(|phrase| phrase.text).collect(),
            ranges,
            cues,
            sets: (0..sets.len()).map(|set| sets[set].to_vec()).collect(),
        }
    }
}
