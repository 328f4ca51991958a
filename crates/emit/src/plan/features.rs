//! What a grammar uses. It gets code for that, and for nothing else.

use lrgen_grammar::Specification;
use lrgen_grammar::resolve::lexicon::Input;
use lrgen_lexer::Encoding;

pub(crate) struct Features {
    pub input: Input,
    pub bytes: bool,
    pub scanner: bool,
    pub contextual: bool,
    /// Whether a pattern is contextual or looks ahead.
    pub conditions: bool,
    pub modes: bool,
    pub fallback: bool,
    pub spans: bool,
    /// Whether actions can fail.
    pub fallible: bool,
    pub error_rules: bool,
    pub repair: bool,
    pub streaming: bool,
    pub tree: bool,
    /// Whether it has names for rules, or hints.
    pub wording: bool,
    pub glr: bool,
    /// Whether `%glr` has any conflict to follow.
    pub splits: bool,
}

impl Features {
    pub fn of(specification: &Specification, glr: bool, splits: bool) -> Features {
        let Specification { interface, resolved, expanded, .. } = specification;
        let mut actions = resolved.patterns.iter().flat_map(|patterns| &patterns.actions);
        Features {
            input: resolved.lexicon.input,
            bytes: resolved.lexicon.encoding == Encoding::Bytes,
            scanner: interface.scanner.is_some(),
            contextual: resolved.lexicon.tokens().any(|token| token.is_contextual),
            conditions: resolved
                .patterns
                .as_ref()
                .is_some_and(|patterns| patterns.lexer.is_conditional.contains(&true)),
            modes: actions.any(|action| action.pop || action.push.is_some()),
            fallback: !resolved.lexicon.fallbacks.is_empty(),
            spans: expanded.steps().any(|step| !step.spans.is_empty()),
            fallible: interface.error_type.is_some(),
            error_rules: resolved.lexicon.error().is_some(),
            repair: interface.recover,
            streaming: interface.streaming,
            tree: interface.tree.is_some(),
            wording: specification.has_wording(),
            glr,
            splits,
        }
    }

    pub fn is_text(&self) -> bool {
        self.input == Input::Text
    }

    pub fn recovers(&self) -> bool {
        self.error_rules || self.repair
    }

    pub fn searches_for_repairs(&self) -> bool {
        self.repair || self.tree
    }

    /// Whether actions can steer the lexer, so that it matters when they run.
    pub fn has_yacc_timing(&self) -> bool {
        self.scanner || !self.is_text()
    }

    /// Whether the built-in lexer needs nothing from the parser or the actions.
    pub fn lexes_alone(&self) -> bool {
        !(self.has_yacc_timing() || self.contextual || self.fallback)
    }

    /// The module of the runtime that has the loop of `parse_x`.
    pub fn main_loop(&self) -> &'static str {
        if !self.is_text() {
            "pulling"
        } else if self.scanner {
            "scanning"
        } else if !self.lexes_alone() {
            "rereading"
        } else if self.splits {
            "resuming"
        } else {
            "replay"
        }
    }
}
