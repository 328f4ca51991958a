//! Writes out the cases of an alternative, from left to right.

use super::case::{Case, Precedence, Task};
use super::program::{Mark, Note, Operand, Operation, Production, Step, Subject};
use super::tails::Tails;
use crate::resolve::{Alternative, Recipe, Resolved, RuleId, Target};
use lrgen_model::Rank;
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::how_to_raise;

/// How many cases an alternative may split into before the rest becomes a tail.
const MOST_CASES: usize = 32;

struct Inliner<'a> {
    resolved: &'a Resolved,
    actions_can_fail: bool,
    pending: Vec<Case>,
    tails: Tails<'a>,
}

/// The productions, and the tails, which are numbered after the rules.
pub(super) fn productions(
    resolved: &Resolved,
    actions_can_fail: bool,
    limit: usize,
) -> Result<(Vec<Production>, Tails<'_>), Diagnostic> {
    let tails = Tails::new(resolved);
    let mut inliner = Inliner { resolved, actions_can_fail, pending: Vec::new(), tails };
    for (number, rule) in resolved.rules.entries().rev().filter(|(_, rule)| !rule.is_inline) {
        for (index, alternative) in rule.alternatives.iter().enumerate().rev() {
            let mut case = Case::new(number, alternative.span, Vec::new(), Precedence::default());
            inliner.enter(&mut case, number, index, rule.is_wanted, None);
            inliner.pending.push(case);
        }
    }

    let mut productions = Vec::new();
    let mut spent = 0;
    while let Some(mut case) = inliner.pending.pop() {
        let Some((rule, span, is_wanted)) = inliner.run_to_choice(&mut case) else {
            productions.push(case.into_production());
            continue;
        };
        let choices = resolved.rules[rule].alternatives.len();
        spent += match choices {
            1 => resolved.rules[rule].alternatives[0].items.len() + 1,
            _ => choices * (case.tasks.len() + case.symbols.len() + case.steps.len() + 1),
        };
        if spent > limit {
            return Err(Diagnostic::error(format!(
                "inlining passes the limit on expansion, {limit}"
            ))
            .label(case.span, "while this was being written out")
            .help("remove an `#[inline]`, or move a part of it to a rule of its own")
            .help(how_to_raise("expansion")));
        }
        if case.siblings > 1 && case.siblings * choices > MOST_CASES && choices > 1 {
            case.tasks.push(Task::Item { target: Target::Rule(rule), span, is_wanted });
            inliner.end_with_tail(case);
            continue;
        }
        case.siblings *= choices;
        // An alternative that is nothing but an inlined rule stands where that rule's do.
        let is_alone = case.symbols.is_empty()
            && case.tasks.iter().all(|task| !matches!(task, Task::Item { .. }));
        let is_forwarded = is_alone
            && resolved.rules[rule].template.is_some()
            && case.rule < resolved.rules.next_id();
        for (index, mut case) in std::iter::repeat_n(case, choices).enumerate() {
            let index = choices - 1 - index;
            if is_forwarded {
                case.span = resolved.rules[rule].alternatives[index].span;
            }
            inliner.enter(&mut case, rule, index, is_wanted, (!is_forwarded).then_some(span));
            inliner.pending.push(case);
        }
    }
    Ok((productions, inliner.tails))
}

impl Inliner<'_> {
    /// The items whose values an alternative needs, and the ranges of items whose spans it needs.
    fn needs<'a>(
        &self,
        alternative: &'a Alternative,
        is_wanted: bool,
    ) -> (&'a [usize], Vec<(usize, usize)>) {
        let functions = &self.resolved.functions;
        match alternative.recipe {
            Recipe::Call(function) if alternative.runs_action(functions) => {
                let spans =
                    functions[function].spans.iter().map(|(_, items)| (items.start, items.end));
                let whole = self.actions_can_fail.then_some((0, alternative.items.len()));
                (&alternative.operands, spans.chain(whole).collect())
            }
            _ => (if is_wanted { &alternative.operands } else { &[] }, Vec::new()),
        }
    }

    /// Puts an alternative before the other tasks. An inlined one is shown at `shown_at`.
    fn enter(
        &self,
        case: &mut Case,
        rule: RuleId,
        index: usize,
        is_wanted: bool,
        shown_at: Option<Span>,
    ) {
        let alternative = &self.resolved.rules[rule].alternatives[index];
        let (operands, spans) = self.needs(alternative, is_wanted);
        case.precedence.declared = case.precedence.declared.or(alternative.precedence);
        case.tasks.push(Task::Finish { rule, alternative: index, is_wanted });
        case.ranks.push(Rank { alternative: index, dprec: alternative.dprec });
        let shape = self.resolved.nodes.as_ref().and_then(|nodes| nodes.shapes[rule].get(index));
        let node = shape.and_then(|shape| Some((shape.kind?, &shape.fields)));
        case.tasks.extend(node.map(|_| Task::Outline(Mark::Close)));
        let began = Some(case.symbols.len());
        let mut hints = alternative.hints.iter().enumerate().rev().peekable();
        for place in (0..=alternative.items.len()).rev() {
            if let Some(&(target, span)) = alternative.items.get(place) {
                let is_wanted = operands.binary_search(&place).is_ok();
                case.tasks.push(Task::Item { target, span: shown_at.unwrap_or(span), is_wanted });
                if let Some((hint, _)) = hints.next_if(|(_, hint)| hint.place == place) {
                    let subject = Subject::Hint { rule, alternative: index, index: hint };
                    case.tasks.push(Task::Note { subject, began });
                }
                if let Some((_, fields)) = node
                    && fields[place] != place.checked_sub(1).and_then(|before| fields[before])
                {
                    case.tasks.push(Task::Outline(Mark::Field(fields[place])));
                }
            }
            if spans.iter().any(|&(start, end)| start == place || end == place) {
                case.tasks.push(Task::Gap);
            }
        }
        case.tasks.extend(node.map(|(kind, _)| Task::Outline(Mark::Open(kind))));
        let entered = &self.resolved.rules[rule];
        if entered.is_inline && entered.description.is_some() {
            case.tasks.push(Task::Note { subject: Subject::Rule(rule), began });
        }
    }

    /// Does tasks until one is an inlined rule, and returns that.
    fn run_to_choice(&mut self, case: &mut Case) -> Option<(RuleId, Span, bool)> {
        loop {
            match case.tasks.pop()? {
                Task::Item { target: Target::Rule(rule), span, is_wanted }
                    if self.resolved.rules[rule].is_inline =>
                {
                    return Some((rule, span, is_wanted));
                }
                Task::Item { target, span, is_wanted } => {
                    case.values.extend(is_wanted.then_some(Operand::Symbol(case.symbols.len())));
                    case.add_symbol(target, span);
                    if let Target::Terminal(terminal) = target {
                        case.precedence.last_terminal = Some(terminal);
                    }
                }
                Task::Gap => case.values.push(Operand::Gap(case.symbols.len())),
                task => self.complete(case, task),
            }
        }
    }

    /// Does a task that adds no symbol, and works on the values that are there.
    fn complete(&mut self, case: &mut Case, task: Task) {
        match task {
            Task::Finish { rule, alternative, is_wanted } => {
                self.finish(case, &self.resolved.rules[rule].alternatives[alternative], is_wanted);
            }
            Task::Outline(mark) => case.outline.push(mark),
            Task::Note { subject, began } => {
                case.notes.push(Note { subject, place: case.symbols.len(), began });
            }
            Task::Bookmark => case.marked = case.steps.len(),
            Task::Defer(inlined) => self.tails.defer(case, inlined),
            Task::Item { .. } | Task::Gap => {}
        }
    }

    fn finish(&self, case: &mut Case, alternative: &Alternative, is_wanted: bool) {
        if !is_wanted && !alternative.runs_action(&self.resolved.functions) {
            return;
        }
        let (wanted, spans) = self.needs(alternative, is_wanted);
        let mut operands = Vec::new();
        let mut gaps = vec![Operand::Gap(0); alternative.items.len() + 1];
        for place in (0..=alternative.items.len()).rev() {
            if wanted.binary_search(&place).is_ok() {
                operands.extend(case.values.pop());
            }
            if spans.iter().any(|&(start, end)| start == place || end == place) {
                gaps[place] = case.values.pop().expect("`enter` made a task for this gap");
            }
        }
        operands.reverse();
        let spans = spans.iter().map(|&(start, end)| (gaps[start], gaps[end])).collect();
        let value =
            case.apply(Step { operation: Operation::Follow(alternative.recipe), operands, spans });
        case.values.extend(is_wanted.then_some(value));
    }

    /// Moves the items, gaps, marks and notes that are left to a tail. The recipes stay, and read its fields.
    fn end_with_tail(&mut self, mut case: Case) {
        let tasks = std::mem::take(&mut case.tasks);
        let is_moved = |task: &Task| {
            matches!(task, Task::Item { .. } | Task::Gap | Task::Outline(_) | Task::Note { .. })
        };
        let in_tail = |task| match task {
            Task::Note { subject, .. } => Task::Note { subject, began: None },
            other => other,
        };
        let moved = tasks.iter().copied().filter(is_moved).map(in_tail).collect();
        self.pending.extend(self.tails.append(&mut case, moved));

        let mut fields = self.tails.fields(&case).into_iter();
        for task in tasks.into_iter().rev() {
            if is_moved(&task) {
                self.tails.read(&mut case, task, &mut fields);
            } else {
                self.complete(&mut case, task);
            }
        }
        self.pending.push(case);
    }
}
