//! A production in the making.

use super::program::{Inlined, Mark, Note, Operand, Operation, Production, Program, Step, Subject};
use crate::resolve::lexicon::TerminalId;
use crate::resolve::{Recipe, RuleId, Target};
use lrgen_model::Rank;
use lrgen_syntax::Span;

/// What remains to be done in a case. Each task that has a value leaves it on a stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Task {
    Item {
        target: Target,
        span: Span,
        is_wanted: bool,
    },
    Gap,
    /// Follows the recipe of this alternative of this rule.
    Finish {
        rule: RuleId,
        alternative: usize,
        is_wanted: bool,
    },
    /// The steps from here to the next `Defer` are those of one inlined rule.
    Bookmark,
    Defer(Inlined),
    /// Adds to the outline.
    Outline(Mark),
    /// Adds a [`Note`].
    Note {
        subject: Subject,
        began: Option<usize>,
    },
}

#[derive(Clone)]
pub(super) struct Case {
    pub rule: RuleId,
    pub span: Span,
    /// The next is last.
    pub tasks: Vec<Task>,
    pub symbols: Vec<(Target, Span)>,
    pub values: Vec<Operand>,
    pub steps: Vec<Step>,
    /// How many steps there were at the last [`Task::Bookmark`].
    pub marked: usize,
    pub precedence: Precedence,
    pub ranks: Vec<Rank>,
    pub outline: Vec<Mark>,
    pub notes: Vec<Note>,
    /// The product of the numbers of choices on the way here.
    pub siblings: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Precedence {
    /// The outermost `%prec`.
    pub declared: Option<TerminalId>,
    pub last_terminal: Option<TerminalId>,
}

impl Case {
    pub fn new(rule: RuleId, span: Span, tasks: Vec<Task>, precedence: Precedence) -> Case {
        Case {
            rule,
            span,
            tasks,
            symbols: Vec::new(),
            values: Vec::new(),
            steps: Vec::new(),
            marked: 0,
            precedence,
            ranks: Vec::new(),
            outline: Vec::new(),
            notes: Vec::new(),
            siblings: 1,
        }
    }

    pub fn add_symbol(&mut self, target: Target, span: Span) {
        self.symbols.push((target, span));
        self.outline.push(Mark::Symbol);
    }

    /// Adds a step, and gives its value.
    pub fn apply(&mut self, step: Step) -> Operand {
        if let (Operation::Follow(Recipe::Tuple), &[only]) = (step.operation, &step.operands[..]) {
            return only;
        }
        self.steps.push(step);
        Operand::Step(self.steps.len() - 1)
    }

    /// The same for a step that needs no spans.
    pub fn operate(&mut self, operation: Operation, operands: Vec<Operand>) -> Operand {
        self.apply(Step { operation, operands, spans: Vec::new() })
    }

    /// A rule leaves at most one value, and a tail those of all its tasks.
    pub fn into_production(mut self) -> Production {
        let values = std::mem::take(&mut self.values);
        let result =
            (!values.is_empty()).then(|| self.operate(Operation::Follow(Recipe::Tuple), values));
        Production {
            rule: self.rule,
            symbols: self.symbols,
            precedence: self.precedence.declared.or(self.precedence.last_terminal),
            span: self.span,
            program: Program { steps: self.steps, result },
            ranks: self.ranks,
            outline: self.outline,
            notes: self.notes,
        }
    }
}
