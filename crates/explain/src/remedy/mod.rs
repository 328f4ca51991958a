//! Changes that could mend a conflict. Each is made on a copy, and offered only if that conflict
//! goes and no new one comes.

mod convention;
mod editing;
pub(crate) mod emptiness;
mod inlining;
mod losses;
mod missing_precedence;
mod new_rules;
mod operators;
mod outcome;
pub(crate) mod removal;
mod rotation;
mod shifting;
mod splitting;
mod trials;
mod writing_out;
mod yacc_action;

pub(crate) use trials::Trials;

use crate::Subject;
use crate::groups::{Cause, Group};
use editing::{insertion, place_for_directive};
use lrgen_core::Algorithm;
use lrgen_core::explain::Example;
use lrgen_model::Notation;
use lrgen_syntax::diagnostic::{Diagnostic, Edit, Help};

/// Adds the remedies that work to a group's message, or else general advice.
pub(crate) fn offer(
    mut message: Diagnostic,
    trials: &Trials,
    group: &Group,
    example: Option<&Example>,
) -> Diagnostic {
    let ambiguity = example.filter(|example| example.is_ambiguous);
    let had_trials = !trials.are_spent();
    message.helps.extend(remedies(trials, group, ambiguity));
    if example.is_none() {
        return message;
    }
    let last_resort = ambiguity.is_none().then(|| following_both(trials, group)).flatten();
    if message.helps.is_empty() && !had_trials {
        let remedy = if last_resort.is_some() { "other remedy" } else { "remedy" };
        let reason = "since the grammar is large: `lrgen fix` and `lrgen check --all` try";
        message = message.note(format!("no {remedy} was tried, {reason}"));
    } else if message.helps.is_empty() {
        message.notes.extend(operators::hidden_from_precedence(trials.subject.model, group));
        message = message.note(general_advice(trials.subject, group, ambiguity.is_some()));
    }
    message.helps.extend(last_resort);
    message
}

/// It comes last, since every other remedy keeps the parser deterministic.
fn following_both(trials: &Trials, group: &Group) -> Option<Help> {
    let Subject { model, table, .. } = trials.subject;
    let is_on_error = Some(group.shown().terminal()) == model.error;
    if is_on_error || matches!(group.cause, Cause::WeakAlgorithm(_)) {
        return None;
    }
    let mut help = trials.splitting.get_or_init(|| splitting::remedy(trials.subject)).clone()?;
    if group.conflicts.len() < table.conflicts().len() {
        help.text += "\n(the parser then does so at all the other conflicts too)";
    }
    Some(help)
}

/// Precedence picks one reading. Unless both are of one sentence, that would lose the other.
fn remedies(trials: &Trials, group: &Group, ambiguity: Option<&Example>) -> Vec<Help> {
    let help = match (group.cause, ambiguity) {
        (Cause::WeakAlgorithm(algorithm), _) => Some(stronger_algorithm(trials.subject, algorithm)),
        (Cause::Operators, Some(example)) => return operators::remedies(trials, group, example),
        (Cause::DanglingPart | Cause::OtherShift, Some(example)) => {
            shifting::remedy(trials, group, example)
                .or_else(|| removal::of_duplicate(trials, group, example))
        }
        (Cause::Reductions, Some(example)) => new_rules::tighter_operand(trials, group, example)
            .or_else(|| shifting::after_inlining(trials, group, example))
            .or_else(|| removal::of_duplicate(trials, group, example)),
        (_, None) => inlining::remedy(trials, group)
            .or_else(|| rotation::remedy(trials, group))
            .or_else(|| new_rules::nonempty_list(trials, group)),
    };
    help.into_iter().collect()
}

fn general_advice(subject: Subject, group: &Group, is_ambiguous: bool) -> String {
    let rewriting = if is_ambiguous {
        "rewrite the rules so that only one of the two readings is left"
    } else {
        "let both cases go through the same rules until the token that tells them apart"
    };
    let shifts = group.shown().shifts();
    let directive = match subject.model.notation {
        _ if shifts => "`%expect`",
        Notation::Yacc => "`%expect-rr`",
        Notation::Grammar | Notation::Textbook => "`%expect_rr`",
    };
    if subject.model.is_glr && Some(group.shown().terminal()) != subject.model.error {
        let counting = format!(";\nor count the conflict in {directive}, and let `%dprec` choose");
        return format!("{rewriting}{}", if is_ambiguous { &counting } else { "" });
    }
    // Bison heeds `%expect-rr` only in a GLR parser.
    let parser = match subject.model.notation {
        Notation::Yacc if !shifts => "lrgen's parser",
        Notation::Yacc | Notation::Grammar | Notation::Textbook => "the parser",
    };
    let winner = if shifts { "go on" } else { "take the earlier rule" };
    let loss = if is_ambiguous { "" } else { ",\nwhich can make it refuse the other example" };
    format!(
        "{rewriting};\n\
         or count the conflict in {directive}, and {parser} will always {winner}{loss}"
    )
}

/// This one was tried when the conflicts were grouped.
fn stronger_algorithm(subject: Subject, algorithm: Algorithm) -> Help {
    let model = subject.model;
    let text = format!("use `{algorithm}`, the weakest algorithm that has no conflict here");
    let is_chosen_by_file = subject.table.algorithm() == model.default_algorithm();
    let keyword = match model.notation {
        Notation::Grammar => Some("%algorithm"),
        Notation::Yacc => Some("%define lr.type"),
        Notation::Textbook => None,
    };
    let Some(keyword) = keyword.filter(|_| is_chosen_by_file) else {
        return Help::new(text, Vec::new());
    };
    let directive = subject.directive(&format!("{keyword} {algorithm}"));
    let edit = match model.algorithm {
        Some((_, span)) => Edit { span, text: algorithm.to_string() },
        None => insertion(place_for_directive(subject), format!("{directive}\n")),
    };
    Help::new(format!("{text}: `{directive}`"), vec![edit])
}
