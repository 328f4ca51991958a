//! Productions, and the programs that make their values.

use crate::resolve::lexicon::TerminalId;
use crate::resolve::nodes::{FieldId, KindId};
use crate::resolve::{Recipe, Rule, RuleId, Target};
use crate::rust::Type;
use lrgen_model::Rank;
use lrgen_syntax::Span;

pub struct Expanded {
    /// In file order, and then those of the lists.
    pub productions: Vec<Production>,
    /// The rules that inlining has added. They are numbered after those of the stage before.
    pub tails: Vec<Rule>,
    pub deferred: Vec<Deferred>,
}

impl Expanded {
    /// Those of all programs.
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        let own = self.productions.iter().map(|production| &production.program);
        let deferred = self.deferred.iter().map(|deferred| &deferred.program);
        own.chain(deferred).flat_map(|program| &program.steps)
    }
}

pub struct Production {
    pub rule: RuleId,
    /// Each symbol, with the item of the written alternative that it comes from.
    pub symbols: Vec<(Target, Span)>,
    /// The terminal whose precedence it has.
    pub precedence: Option<TerminalId>,
    /// Of the written alternative.
    pub span: Span,
    pub program: Program,
    /// The choices that led to it.
    pub ranks: Vec<Rank>,
    /// With `%tree`: where its symbols stand in nodes. It goes on in the outline of any tail.
    pub outline: Vec<Mark>,
    /// Where hints stand, and where inlined rules with a name for messages start.
    pub notes: Vec<Note>,
}

#[derive(Clone, Copy, Debug)]
pub struct Note {
    pub subject: Subject,
    /// How many symbols come before it.
    pub place: usize,
    /// The same for its alternative. `None` in a tail, for one that has begun before that.
    pub began: Option<usize>,
}

/// Something that messages have words for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Subject {
    Rule(RuleId),
    Hint { rule: RuleId, alternative: usize, index: usize },
}

/// A part of a production's outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mark {
    /// The next symbol.
    Symbol,
    Open(KindId),
    Close,
    /// What follows in the innermost node is bound to this name, or to none.
    Field(Option<FieldId>),
}

/// Steps that run in order. Each value is used at most once, but for gaps.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub steps: Vec<Step>,
    /// `None` if nothing uses the value.
    pub result: Option<Operand>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// The value of the symbol at this place.
    Symbol(usize),
    /// The result of an earlier step.
    Step(usize),
    /// The stretch of input between tokens that lies before the symbol at this place. A span runs
    /// from the end of one gap to the start of another.
    Gap(usize),
    /// This field of the last symbol, which is a tail.
    Field(usize),
}

/// The steps of an inlined rule that stands in a tail. The tail is reduced before the rest of its
/// alternative, so it only keeps their operands, and the alternative runs them in their turn.
pub struct Deferred {
    pub inlined: Inlined,
    /// The types of what is kept. The program has those as its symbols.
    pub kept: Vec<Type>,
    pub program: Program,
}

/// An inlined rule, and whether its value is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Inlined {
    pub rule: RuleId,
    pub is_wanted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Follow(Recipe),
    /// Keeps the operands for the [`Deferred`] of this number, and gives the number.
    Defer(usize),
    /// Runs the [`Deferred`] whose number is the operand.
    Resume(Inlined),
}

#[derive(Clone, Debug)]
pub struct Step {
    pub operation: Operation,
    pub operands: Vec<Operand>,
    /// The gaps around each span of a function. If it can fail, one more pair is for its error.
    pub spans: Vec<(Operand, Operand)>,
}
