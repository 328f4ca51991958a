//! What each rule can start with: FIRST sets, but of the rules as written, and with rules in them.

use crate::resolve::{Resolved, RuleId, Target};
use lrgen_collections::bits::{self, BitMatrix};
use lrgen_collections::{ById, Lists, close_over};

pub(super) struct Beginnings {
    /// By rule.
    terminals: BitMatrix,
    /// By rule: those with words that it can start with, itself too.
    rules: BitMatrix,
    /// By rule that has words: its column in `rules`.
    columns: ById<RuleId, usize>,
    terminal_count: usize,
}

impl Beginnings {
    pub(super) fn new(resolved: &Resolved) -> Beginnings {
        let rule_count = resolved.rules.len();
        // With room for the end of the input.
        let terminal_count = resolved.lexicon.terminals.len() + 1;
        let worded: Vec<RuleId> =
            resolved.rules.ids().filter(|&rule| resolved.rules[rule].has_words()).collect();
        let mut rules = BitMatrix::new(rule_count, worded.len());
        let mut columns = ById::filled(0, rule_count);
        for (column, &rule) in worded.iter().enumerate() {
            rules.insert(rule.index(), column);
            columns[rule] = column;
        }

        let is_nullable = nullable_rules(resolved);
        let mut terminals = BitMatrix::new(rule_count, terminal_count);
        let mut edges = Vec::new();
        for (id, rule) in resolved.rules.entries() {
            for alternative in &rule.alternatives {
                for target in alternative.targets() {
                    match target {
                        Target::Terminal(terminal) => {
                            terminals.insert(id.index(), terminal.index())
                        }
                        Target::Rule(inner) => {
                            edges.push((id.index() as u32, inner.index() as u32))
                        }
                    }
                    if !matches!(target, Target::Rule(inner) if is_nullable[inner]) {
                        break;
                    }
                }
            }
        }
        let edges = Lists::grouped(rule_count, &edges);
        close_over(&edges, &mut terminals);
        close_over(&edges, &mut rules);
        Beginnings { terminals, rules, columns, terminal_count }
    }

    pub(super) fn terminals(&self, target: Target) -> Vec<u64> {
        match target {
            Target::Rule(rule) => self.terminals.row(rule.index()).to_vec(),
            Target::Terminal(terminal) => {
                let mut set = vec![0; bits::words_for(self.terminal_count)];
                bits::insert(&mut set, terminal.index());
                set
            }
        }
    }

    /// `inner` must have words.
    pub(super) fn starts_with(&self, outer: RuleId, inner: RuleId) -> bool {
        self.rules.contains(outer.index(), self.columns[inner])
    }

    /// How many rules with words it can start with. That is more than for any of them which cannot
    /// start with it in turn.
    pub(super) fn rule_count(&self, rule: RuleId) -> usize {
        bits::members(self.rules.row(rule.index())).count()
    }
}

fn nullable_rules(resolved: &Resolved) -> ById<RuleId, bool> {
    // By alternative: its rule, and how many of its symbols are not known to be nullable.
    let mut unknown = Vec::new();
    let mut users = ById::filled(Vec::new(), resolved.rules.len());
    let mut pending = Vec::new();
    for (id, rule) in resolved.rules.entries() {
        for alternative in &rule.alternatives {
            for target in alternative.targets() {
                if let Target::Rule(used) = target {
                    users[used].push(unknown.len());
                }
            }
            unknown.push((id, alternative.items.len()));
            pending.extend(alternative.items.is_empty().then_some(id));
        }
    }
    let mut is_nullable = ById::filled(false, resolved.rules.len());
    while let Some(rule) = pending.pop() {
        is_nullable[rule] = true;
        for user in std::mem::take(&mut users[rule]) {
            let (owner, count) = &mut unknown[user];
            *count -= 1;
            pending.extend((*count == 0).then_some(*owner));
        }
    }
    is_nullable
}
