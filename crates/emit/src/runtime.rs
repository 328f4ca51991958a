//! Chooses the modules of `lrgen-runtime` that a parser needs. Each is copied whole.

use crate::plan::features::Features;
use lrgen_collections::SortedSet;
use lrgen_runtime::MODULES;

pub(crate) struct Modules {
    names: SortedSet<&'static str>,
    /// The one that stands as `source`.
    source: &'static str,
}

impl Modules {
    /// Those for the features, those that `extra` names, and all that they refer to.
    pub fn new(features: &Features, extra: &[&'static str]) -> Modules {
        let source = if features.bytes { "bytes" } else { "text" };
        let mut modules = Modules { names: SortedSet::default(), source };
        let is_text = features.is_text();
        let wanted = [
            (source, true),
            (features.main_loop(), true),
            ("outside", !is_text),
            ("modes", features.modes),
            ("scanner", features.scanner),
            ("spans", features.spans),
            ("readings", features.splits),
            ("starts", features.splits && !features.spans),
            ("stream", features.streaming),
            ("tokens", features.streaming && is_text),
            ("error_rules", features.error_rules),
            ("giving_up", features.error_rules && !features.repair),
            ("resumed_text", features.recovers() && is_text || features.tree),
            ("resumed_outside", features.error_rules && !features.repair && !is_text),
            ("repairer", features.repair),
            (
                if features.splits { "split_stacks" } else { "stacks" },
                features.searches_for_repairs(),
            ),
            ("edited_text", features.repair && is_text),
            ("edited_outside", features.repair && !is_text),
            ("edited_scanner", features.searches_for_repairs() && features.scanner),
            ("editing", features.tree),
            ("wording", features.wording),
        ];
        let wanted = wanted.into_iter().filter_map(|(name, is_wanted)| is_wanted.then_some(name));
        wanted.chain(extra.iter().copied()).for_each(|name| modules.add(name));

        // Each of these joins two features, so nothing refers to it.
        for (name, both) in [
            ("pending_spans", ["spans", "timing"]),
            ("mode_history", ["modes", "rewind"]),
            ("listed_modes", ["modes", "checkpoint"]),
            ("split_sites", ["wording", "readings"]),
            ("logged_scanner", ["scanner", "log"]),
        ] {
            if both.iter().all(|part| modules.has(part)) {
                modules.add(name);
            }
        }
        modules
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.contains(&name)
    }

    /// Each with the name that it has in the parser.
    pub fn texts(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let chosen = MODULES.iter().filter(|(name, _)| self.has(name));
        chosen.map(|&(name, text)| (if name == self.source { "source" } else { name }, text))
    }

    fn add(&mut self, name: &str) {
        // `alloc`, `grammar` and `source` are not among them.
        let Some(&(name, text)) = MODULES.iter().find(|&&(known, _)| known == name) else { return };
        if self.names.insert(name) {
            for path in text.split("super::").skip(1) {
                self.add(path.split(':').next().unwrap_or("").split(';').next().unwrap_or(""));
            }
        }
    }
}
