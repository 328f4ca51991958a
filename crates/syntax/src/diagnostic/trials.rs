//! Tries each help that proposes text on a copy of the file, and withdraws it if it does not help.

use super::edit::{Edit, apply, moved};
use super::message::Diagnostic;
use crate::source::Source;

/// Each trial reads the whole file again, and nobody acts on more helps than this in one go.
const MOST_TRIALS: usize = 20;

/// How many bytes all trials may read: about a second's work for an unoptimised build script.
const MOST_BYTES: usize = 1 << 20;

/// What a reader says of an edited copy.
pub struct Rereading {
    pub diagnostics: Vec<Diagnostic>,
    /// Whether it got to a later stage than with the original, and so saw faults that were hidden.
    pub got_further: bool,
}

/// Leaves only the edits that remove their fault and cause no other. Past the budget a help keeps
/// its words and loses its edits.
pub fn try_fixes(
    source: &Source,
    diagnostics: &mut [Diagnostic],
    reread: impl Fn(&Source) -> Rereading,
) {
    let error_count = count_errors(diagnostics);
    let mut trials_left = (MOST_BYTES / source.text.len().max(1)).clamp(1, MOST_TRIALS);
    for diagnostic in diagnostics {
        let mut helps = std::mem::take(&mut diagnostic.helps);
        helps.retain_mut(|help| {
            if help.edits.is_empty() || trials_left == 0 {
                help.edits.clear();
                return true;
            }
            trials_left -= 1;
            let edited = Source::new(&source.name, apply(&source.text, &help.edits));
            is_cured(diagnostic, &help.edits, error_count, &reread(&edited))
        });
        diagnostic.helps = helps;
    }
}

fn is_cured(fault: &Diagnostic, edits: &[Edit], error_count: usize, after: &Rereading) -> bool {
    let places = edits.iter().map(|edit| edit.span).chain(fault.span());
    let places: Vec<_> = places.map(|span| moved(span, edits)).collect();
    let persists = |other: &Diagnostic| {
        let is_there =
            other.span().is_some_and(|span| places.iter().any(|place| place.contains(span)));
        is_there && (other.is_error() || other.message == fault.message)
    };
    let is_worse = !after.got_further && count_errors(&after.diagnostics) > error_count;
    let is_only_moved = !after.got_further
        && fault.is_error()
        && count_errors(&after.diagnostics) == error_count
        && edits.len() > 1;
    !after.diagnostics.iter().any(persists) && !is_worse && !is_only_moved
}

fn count_errors(diagnostics: &[Diagnostic]) -> usize {
    diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count()
}
