//! Names are looked up, and each use of a parameterised rule, group or repetition becomes a rule
//! of its own.
//!
//! It goes on after an error, with a stand-in for what was wrong, so that one run reports all.

mod built_in;
mod checks;
mod demand;
mod instantiate;
pub mod lexicon;
mod messages;
mod names;
pub mod nodes;
pub mod patterns;
mod recursion;
mod rules;

pub use rules::{Alternative, Function, FunctionId, Hint, Recipe, Rule, RuleId, Target};

use crate::tree::File;
use instantiate::Instances;
use lexicon::{Input, Lexicon};
use lrgen_collections::ById;
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Limits, Source};
use names::Names;
use nodes::Nodes;
use patterns::{Patterns, Usage};

pub struct Resolved {
    pub lexicon: Lexicon,
    /// The built-in lexer, if there is one and it could be built.
    pub patterns: Option<Patterns>,
    /// No inlined one uses itself.
    pub rules: ById<RuleId, Rule>,
    pub functions: ById<FunctionId, Function>,
    /// The `pub` rules.
    pub entries: Vec<RuleId>,
    /// With `%tree`.
    pub nodes: Option<Nodes>,
}

/// `None` if the rules pass a limit.
pub(crate) fn resolve(
    source: &Source,
    file: &File,
    limits: &Limits,
    look_up_keywords: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Resolved> {
    let mut lexicon = lexicon::build(file, diagnostics);
    let names = Names::new(file, &lexicon);
    checks::declarations::check(&names, diagnostics);
    checks::symbols::check(&names, diagnostics);
    checks::bindings::check(file, diagnostics);
    let is_used = checks::unused::check(&names, diagnostics);

    let mut instances =
        instantiate::all(&names, limits).map_err(|error| diagnostics.push(error)).ok()?;
    demand::mark(&mut instances, &mut lexicon);
    let Instances { mut rules, functions, entries } = instances;

    let usage = Usage { rules: &rules, entries: &entries, is_used: &is_used };
    let options = lrgen_lexer::Options {
        encoding: lexicon.encoding,
        state_limit: limits.lexer_states,
        keywords: look_up_keywords,
    };
    let patterns = match lexicon.input {
        Input::Text => patterns::build(source, file, &lexicon, usage, options, diagnostics),
        Input::Outside | Input::Bare => None,
    };
    checks::types::check(file, &rules, &lexicon, diagnostics);
    checks::defaults::check(&rules, &functions, diagnostics);
    let nodes = nodes::build(file, &lexicon, &rules, &entries, diagnostics);
    recursion::break_cycles(&mut rules, diagnostics);
    Some(Resolved { lexicon, patterns, rules, functions, entries, nodes })
}
