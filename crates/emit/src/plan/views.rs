//! `%tree`: the typed views, and what each binding gives.

use lrgen_collections::{ById, SortedMap, SortedSet};
use lrgen_grammar::resolve::lexicon::TerminalId;
use lrgen_grammar::resolve::nodes::{FieldId, KindId, Nodes};
use lrgen_grammar::resolve::{Alternative, Resolved, RuleId, Target};
use std::collections::HashSet;

pub(crate) struct Views {
    pub of_kind: ById<KindId, View>,
    /// The rules that have a name of their own and give one node, with the kinds that it can have.
    pub of_rule: SortedMap<RuleId, Vec<KindId>>,
}

pub(crate) struct View {
    /// That of its kind, unless a rule of several kinds has that.
    pub name: String,
    pub fields: SortedMap<FieldId, Field>,
}

/// The children that a binding stands for, without the separators and brackets among them.
#[derive(Default)]
pub(crate) struct Field {
    pub kinds: SortedSet<KindId>,
    pub tokens: SortedSet<TerminalId>,
    /// Those of `of_rule` through which it has its kinds.
    rules: Vec<RuleId>,
    pub is_list: bool,
}

/// What a binding's method gives.
pub(crate) enum Typed {
    Kind(KindId),
    Rule(RuleId),
    Node,
}

impl Views {
    pub fn new(resolved: &Resolved, nodes: &Nodes) -> Views {
        let mut views = Views { of_kind: ById::default(), of_rule: SortedMap::default() };
        for (id, rule) in resolved.rules.entries() {
            if nodes.is_one_node[id] && !rule.name.contains('<') {
                let mut all = Field::default();
                all.add(resolved, nodes, Target::Rule(id));
                views.of_rule.insert(id, all.kinds.iter().copied().collect());
            }
        }

        let choices = views.of_rule.iter().filter(|(_, kinds)| kinds.len() > 1);
        let choices: HashSet<&str> = choices.map(|(id, _)| &*resolved.rules[*id].name).collect();
        let rule_names = resolved.rules.iter().map(|rule| &rule.name);
        let mut taken: HashSet<String> = nodes.kinds.iter().chain(rule_names).cloned().collect();
        for kind in nodes.kinds.iter() {
            let mut name = kind.clone();
            if choices.contains(&*name) {
                name += "Node";
                while !taken.insert(name.clone()) {
                    name.push('_');
                }
            }
            views.of_kind.push(View { name, fields: SortedMap::default() });
        }

        for (id, rule) in resolved.rules.entries() {
            let entry = resolved.entries.iter().position(|&entry| entry == id);
            for (alternative, shape) in rule.alternatives.iter().zip(&nodes.shapes[id]) {
                let Some(kind) = shape.kind.or(entry.map(|entry| nodes.roots[entry])) else {
                    continue;
                };
                for (&(target, _), field) in alternative.items.iter().zip(&shape.fields) {
                    if let Some(field) = *field {
                        let fields = &mut views.of_kind[kind].fields;
                        fields.get_or_insert(field, Field::default()).add(resolved, nodes, target);
                    }
                }
            }
        }
        views
    }

    /// The narrowest view that covers a binding.
    pub fn type_of(&self, field: &Field) -> Typed {
        let covers = |rule: &RuleId| {
            let kinds = self.of_rule.get(rule);
            kinds.is_some_and(|kinds| field.kinds.iter().all(|kind| kinds.contains(kind)))
        };
        let mut kinds = field.kinds.iter();
        match (field.tokens.iter().next(), kinds.next(), kinds.next()) {
            (None, Some(&only), None) => Typed::Kind(only),
            (None, Some(_), Some(_)) => {
                field.rules.iter().copied().find(covers).map_or(Typed::Node, Typed::Rule)
            }
            _ => Typed::Node,
        }
    }
}

impl Field {
    fn add(&mut self, resolved: &Resolved, nodes: &Nodes, target: Target) {
        let mut visited = SortedSet::default();
        let mut pending = vec![target];
        while let Some(target) = pending.pop() {
            let rule = match target {
                Target::Rule(rule) if visited.insert(rule) => rule,
                Target::Rule(_) => continue,
                Target::Terminal(terminal) => {
                    self.tokens.insert(terminal);
                    continue;
                }
            };
            self.rules.extend(nodes.is_one_node[rule].then_some(rule));
            let is_written = resolved.rules[rule].template.is_some();
            for (alternative, shape) in
                resolved.rules[rule].alternatives.iter().zip(&nodes.shapes[rule])
            {
                if let Some(kind) = shape.kind {
                    self.kinds.insert(kind);
                    continue;
                }
                let parts = telling_parts(resolved, alternative, is_written);
                self.is_list |= parts.len() > 1;
                pending.extend(if parts.is_empty() {
                    alternative.targets().collect()
                } else {
                    parts
                });
            }
        }
    }
}

/// The items that have a value in a list or a group, and otherwise all but those in quotes.
fn telling_parts(resolved: &Resolved, alternative: &Alternative, is_written: bool) -> Vec<Target> {
    let is_telling = |&(place, target): &(usize, Target)| match target {
        _ if !is_written => {
            alternative.operands.contains(&place) || alternative.discarded.contains(&place)
        }
        Target::Terminal(terminal) => resolved.lexicon.terminals[terminal].declared_name.is_some(),
        Target::Rule(_) => true,
    };
    alternative.targets().enumerate().filter(is_telling).map(|(_, target)| target).collect()
}
