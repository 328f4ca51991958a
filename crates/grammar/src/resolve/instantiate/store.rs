//! The rules and functions that have been made so far, and what they have cost.

use crate::resolve::lexicon::Lexicon;
use crate::resolve::rules::{Alternative, Function, FunctionId, Recipe, Rule, RuleId, Target};
use crate::rust::Type;
use lrgen_collections::ById;
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Limits, Span, how_to_raise};

/// An error here ends the stage, since the rules would be too many.
pub(super) type Built<T> = Result<T, Diagnostic>;

/// The limit on expansion counts in symbols. Copying this many bytes of a type costs about as much.
pub(super) const TYPE_BYTES_PER_SYMBOL: usize = 16;

pub(super) struct Store<'a> {
    pub(super) rules: ById<RuleId, Rule>,
    pub(super) functions: ById<FunctionId, Function>,
    lexicon: &'a Lexicon,
    limits: &'a Limits,
    /// How deeply each rule's arguments nest.
    depths: ById<RuleId, usize>,
    spent: usize,
}

impl<'a> Store<'a> {
    pub(super) fn new(lexicon: &'a Lexicon, limits: &'a Limits) -> Self {
        Store {
            rules: ById::default(),
            functions: ById::default(),
            lexicon,
            limits,
            depths: ById::default(),
            spent: 0,
        }
    }

    pub(super) fn name(&self, target: Target) -> String {
        target.name(self.lexicon, &self.rules)
    }

    pub(super) fn value_type(&self, target: Target) -> Type {
        target.value_type(self.lexicon, &self.rules)
    }

    /// Adds a rule that is made of `parts`, with no alternatives yet.
    pub(super) fn add(
        &mut self,
        name: String,
        value_type: Type,
        parts: &[Target],
        span: Span,
    ) -> Built<RuleId> {
        let depth_around = |part: &Target| match *part {
            Target::Rule(rule) => self.depths[rule] + 1,
            Target::Terminal(_) => 1,
        };
        let depth = parts.iter().map(depth_around).max().unwrap_or(0);
        if depth > self.limits.nesting {
            return Err(runaway(span, "nesting", &format!("{} levels", self.limits.nesting)));
        }
        if !parts.is_empty() {
            self.spend(name.len() + value_type.text().len(), span)?;
        }
        self.depths.push(depth);
        Ok(self.rules.push(Rule {
            name,
            span,
            template: None,
            description: None,
            is_inline: false,
            value_type,
            is_wanted: false,
            alternatives: Vec::new(),
        }))
    }

    /// Counts towards the limit on expansion.
    pub(super) fn spend(&mut self, size: usize, span: Span) -> Built<()> {
        self.spent = self.spent.saturating_add(size);
        if self.spent > self.limits.expansion {
            return Err(runaway(span, "expansion", &self.limits.expansion.to_string()));
        }
        Ok(())
    }

    /// The type of the value that an alternative has with no action.
    pub(super) fn default_type(&mut self, alternative: &Alternative) -> Built<Type> {
        let types = self.operand_types(alternative);
        let size = types.iter().map(|operand| operand.text().len() / TYPE_BYTES_PER_SYMBOL).sum();
        self.spend(size, alternative.span)?;
        Ok(Type::tuple(&types))
    }

    pub(super) fn operand_types(&self, alternative: &Alternative) -> Vec<Type> {
        alternative.operand_targets().map(|target| self.value_type(target)).collect()
    }

    /// Makes the default value of an alternative the value of `rule`.
    pub(super) fn fit(&mut self, alternative: &mut Alternative, rule: RuleId) -> Built<()> {
        if self.rules[rule].value_type.is_unit() {
            alternative.discarded = std::mem::take(&mut alternative.operands);
        } else if self.default_type(alternative)? != self.rules[rule].value_type {
            let arguments =
                self.operand_types(alternative).into_iter().map(|operand| (None, operand));
            alternative.recipe = Recipe::Call(self.functions.push(Function {
                rule,
                span: alternative.span,
                action: None,
                arguments: arguments.collect(),
                rule_parameters: Vec::new(),
                spans: Vec::new(),
            }));
        }
        Ok(())
    }
}

fn runaway(span: Span, limit: &str, size: &str) -> Diagnostic {
    Diagnostic::error(format!("the arguments of this rule grow past the limit on {limit}, {size}"))
        .at(span)
        .help("a rule that uses itself with a larger argument never ends: pass its parameters on unchanged")
        .help(how_to_raise(limit))
}
