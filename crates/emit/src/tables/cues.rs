//! The names of rules and the hints, and the states in which they apply.

use super::Parts;
use crate::plan::Plan;
use crate::plan::cues::CueTables;
use crate::text::arrays::{array, matrix};
use crate::text::number;
use quote::quote;

pub(super) fn write(plan: &Plan, parts: &mut Parts) {
    let Some(CueTables { texts, ranges, cues, sets }) = &plan.cues else {
        return parts.items.extend(quote! {
            pub fn in_words<E, S>(error: E, _situation: S) -> E { error }
        });
    };
    let doc = "By state: where its rows of CUES start, and where they end.";
    parts.arrays += &array(doc, "CUE_RANGES", ranges.as_flattened());
    let doc = "A phrase, a row of CUE_COLUMNS, and for a hint one more than its distance.";
    parts.arrays += &matrix(doc, "CUES", cues, |row| texts[cues[row][0] as usize].clone());
    let doc = "Sets of columns, as bits.";
    parts.arrays += &matrix(doc, "CUE_COLUMNS", sets, |row| format!("set {row}"));
    let count = number(texts.len());
    parts.items.extend(quote! {
        pub use super::wording::{Cue, in_words};
        static PHRASES: [&str; #count] = [#(#texts),*];
    });
    parts.methods.extend(quote! {
        pub fn cues(&self, state: usize, column: usize) -> impl Iterator<Item = Cue> {
            let rows = CUES[CUE_RANGES[2 * state] as usize..CUE_RANGES[2 * state + 1] as usize].iter();
            let rows = rows.filter(move |row| (CUE_COLUMNS[row[1] as usize][column / 8] >> (column % 8)) & 1 == 1);
            rows.map(|&[phrase, _, distance]| {
                Cue { text: PHRASES[phrase as usize], distance: (distance as usize).checked_sub(1), rank: phrase as usize }
            })
        }
    });
}
