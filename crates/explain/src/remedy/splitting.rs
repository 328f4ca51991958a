//! `%glr`, with the counts that allow the conflicts.

use super::editing::{insertion, place_for_directive};
use crate::Subject;
use lrgen_model::{Counts, Notation, unexpected_conflicts};
use lrgen_syntax::Source;
use lrgen_syntax::diagnostic::{Edit, Help, apply, list};

/// It is the same for every conflict. It changes no table, so its trial builds none.
pub(super) fn remedy(subject: Subject) -> Option<Help> {
    let Subject { source, model, table, reread, .. } = subject;
    let [glr, expect_rr] = match model.notation {
        Notation::Grammar => ["%glr", "%expect_rr"],
        Notation::Yacc => ["%glr-parser", "%expect-rr"],
        Notation::Textbook => return None,
    };
    let Counts { shift_reduce, reduce_reduce } = model.counts(table);
    let mut lines = Vec::from_iter((!model.is_glr).then(|| subject.directive(glr)));
    let mut added = lines.clone();
    let mut edits = Vec::new();
    for (name, found, written) in
        [("%expect", shift_reduce, model.expect), (expect_rr, reduce_reduce, model.expect_rr)]
    {
        if found == written.map_or(0, |(expected, _)| expected) {
            continue;
        }
        let text = format!("{name} {found}");
        lines.push(subject.directive(&text));
        match written {
            Some((_, span)) => edits.push(Edit { span, text }),
            None => added.push(subject.directive(&text)),
        }
    }
    edits.extend(
        (!added.is_empty())
            .then(|| insertion(place_for_directive(subject), added.join("\n") + "\n")),
    );

    let changed = reread(&Source::new(&source.name, apply(&source.text, &edits)))?;
    let can_loop = table.endless_reduction_beside(&changed.splits(table)).is_some();
    if !changed.is_glr || can_loop || !unexpected_conflicts(&changed, table).is_empty() {
        return None;
    }
    let directives = list(lines.iter().map(|line| format!("`{line}`")), "and");
    let text = format!("follow both readings until one is left, with {directives}");
    Some(Help { is_last_resort: true, ..Help::new(text, edits) })
}
