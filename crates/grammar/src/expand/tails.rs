//! Rules for what is left of an alternative that has split into too many cases.
//!
//! Twenty optional parts have a million cases. So once there are enough, the rest becomes a *tail*:
//! a rule of its own, which those cases share. A tail ends where the alternative ends, so it is
//! reduced just when the alternative would be, on the same lookahead and with the same precedence.
//! It therefore brings no conflict, where a nonterminal for each optional part would force the
//! parser to decide early.

use super::case::{Case, Precedence, Task};
use super::program::{Deferred, Inlined, Operand, Operation, Program};
use crate::resolve::{Resolved, Rule, RuleId, Target};
use crate::rust::{Builtin, Type};
use lrgen_collections::ById;
use lrgen_syntax::Span;
use quote::quote;
use std::collections::HashMap;

pub(super) struct Tails<'a> {
    resolved: &'a Resolved,
    /// Numbered after those of `resolved`.
    pub rules: Vec<Rule>,
    pub deferred: Vec<Deferred>,
    /// By tail: the types of its fields.
    fields: Vec<Vec<Type>>,
    numbers: HashMap<(Vec<Task>, Precedence), usize>,
    /// Whether a rule is inlined, and runs an action in some case.
    runs_actions: ById<RuleId, bool>,
}

impl<'a> Tails<'a> {
    pub fn new(resolved: &'a Resolved) -> Self {
        Tails {
            resolved,
            rules: Vec::new(),
            deferred: Vec::new(),
            fields: Vec::new(),
            numbers: HashMap::new(),
            runs_actions: inlined_rules_with_actions(resolved),
        }
    }

    /// Ends the case with the tail for these tasks, and gives the tail's own first case if it is new.
    pub fn append(&mut self, case: &mut Case, tasks: Vec<Task>) -> Option<Case> {
        let terminals = &self.resolved.lexicon.terminals;
        let last_terminal =
            case.precedence.last_terminal.filter(|&terminal| terminals[terminal].has_precedence);
        let key = (tasks, Precedence { last_terminal, ..case.precedence });
        let first_case = (!self.numbers.contains_key(&key)).then(|| self.add(&key, case.span));
        let tail = self.numbers[&key];
        case.add_symbol(Target::Rule(self.rule_of(tail)), self.rules[tail].span);
        first_case
    }

    /// The fields of the tail with which a case ends.
    pub fn fields(&self, case: &Case) -> Vec<Operand> {
        match self.field_types(case).len() {
            1 => vec![Operand::Symbol(case.symbols.len() - 1)],
            count => (0..count).map(Operand::Field).collect(),
        }
    }

    /// Does for the case what a task would have, which its tail has taken over.
    pub fn read(&self, case: &mut Case, task: Task, fields: &mut impl Iterator<Item = Operand>) {
        if let Some(inlined) = self.deferrable(task) {
            let value = case.operate(Operation::Resume(inlined), Vec::from_iter(fields.next()));
            case.values.extend(inlined.is_wanted.then_some(value));
        } else if self.field_type(task).is_some() {
            case.values.extend(fields.next());
        }
    }

    /// Takes the steps since the mark out of the case, which keeps their operands instead.
    pub fn defer(&mut self, case: &mut Case, inlined: Inlined) {
        let mut steps = case.steps.split_off(case.marked);
        let mut result = if inlined.is_wanted { case.values.pop() } else { None };
        let mut kept = Vec::new();
        let mut renumber = |operand: &mut Operand| {
            *operand = match *operand {
                Operand::Step(step) => Operand::Step(step - case.marked),
                outer => Operand::Symbol(
                    kept.iter().position(|&known| known == outer).unwrap_or_else(|| {
                        kept.push(outer);
                        kept.len() - 1
                    }),
                ),
            }
        };
        for step in &mut steps {
            let gaps = step.spans.iter_mut().flat_map(|(before, after)| [before, after]);
            step.operands.iter_mut().chain(gaps).for_each(&mut renumber);
        }
        result.iter_mut().for_each(renumber);

        let types = kept.iter().map(|&operand| self.type_of(case, operand)).collect();
        let number = case.operate(Operation::Defer(self.deferred.len()), kept);
        case.values.push(number);
        self.deferred.push(Deferred { inlined, kept: types, program: Program { steps, result } });
    }

    fn add(&mut self, key: &(Vec<Task>, Precedence), otherwise_at: Span) -> Case {
        let Resolved { rules, lexicon, .. } = self.resolved;
        let (tasks, precedence) = key;
        let mut names = Vec::new();
        let mut extent: Option<Span> = None;
        for &task in tasks.iter().rev() {
            if let Task::Item { target, span, .. } = task {
                names.push(target.name(lexicon, rules));
                let known = extent.unwrap_or(span);
                extent =
                    Some(Span { start: known.start.min(span.start), end: known.end.max(span.end) });
            }
        }
        let fields: Vec<Type> =
            tasks.iter().rev().filter_map(|&task| self.field_type(task)).collect();
        self.numbers.insert(key.clone(), self.rules.len());
        self.rules.push(Rule {
            name: format!("({})", names.join(" ")),
            span: extent.unwrap_or(otherwise_at),
            template: None,
            description: None,
            is_inline: false,
            value_type: Type::tuple(&fields),
            is_wanted: !fields.is_empty(),
            alternatives: Vec::new(),
        });
        self.fields.push(fields);

        let bracketed = tasks.iter().flat_map(|&task| match self.deferrable(task) {
            Some(inlined) => vec![Task::Defer(inlined), task, Task::Bookmark],
            None => vec![task],
        });
        Case::new(
            self.rule_of(self.rules.len() - 1),
            otherwise_at,
            bracketed.collect(),
            *precedence,
        )
    }

    fn rule_of(&self, tail: usize) -> RuleId {
        RuleId::new(self.resolved.rules.len() + tail)
    }

    fn deferrable(&self, task: Task) -> Option<Inlined> {
        let Task::Item { target: Target::Rule(rule), is_wanted, .. } = task else { return None };
        self.runs_actions[rule].then_some(Inlined { rule, is_wanted })
    }

    fn field_type(&self, task: Task) -> Option<Type> {
        match task {
            _ if self.deferrable(task).is_some() => Some(Type::new(quote!(usize))),
            Task::Item { target, is_wanted: true, .. } => {
                Some(target.value_type(&self.resolved.lexicon, &self.resolved.rules))
            }
            Task::Gap => Some(Type::builtin(Builtin::Gap, None)),
            _ => None,
        }
    }

    /// Those of the tail with which a case ends, if it does.
    fn field_types(&self, case: &Case) -> &[Type] {
        let Some(&(Target::Rule(rule), _)) = case.symbols.last() else { return &[] };
        rule.index().checked_sub(self.resolved.rules.len()).map_or(&[], |tail| &self.fields[tail])
    }

    fn type_of(&self, case: &Case, operand: Operand) -> Type {
        let Resolved { rules, lexicon, .. } = self.resolved;
        match operand {
            Operand::Field(field) => self.field_types(case)[field].clone(),
            Operand::Symbol(place) => match case.symbols[place].0 {
                Target::Rule(rule) if rule >= rules.next_id() => self.field_types(case)[0].clone(),
                target => target.value_type(lexicon, rules),
            },
            Operand::Gap(_) => Type::builtin(Builtin::Gap, None),
            Operand::Step(_) => unreachable!("the steps of an inlined rule are deferred together"),
        }
    }
}

fn inlined_rules_with_actions(resolved: &Resolved) -> ById<RuleId, bool> {
    let mut users = ById::filled(Vec::new(), resolved.rules.len());
    let mut pending = Vec::new();
    for (number, rule) in resolved.rules.entries().filter(|(_, rule)| rule.is_inline) {
        for alternative in &rule.alternatives {
            if alternative.runs_action(&resolved.functions) {
                pending.push(number);
            }
            for &(target, _) in &alternative.items {
                if let Target::Rule(used) = target {
                    users[used].push(number);
                }
            }
        }
    }
    let mut runs_actions = ById::filled(false, resolved.rules.len());
    while let Some(rule) = pending.pop() {
        runs_actions[rule] = true;
        pending.append(&mut users[rule]);
    }
    runs_actions
}
