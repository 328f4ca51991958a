//! Tables that reduce for ever.
//!
//! Without shifting, a parser can loop in two ways. Its stack can come back to what it was, which
//! takes a nonterminal that derives itself (`Grammar::cycles`). Or the stack can grow without
//! end, which takes a cycle of gotos on nullable nonterminals, and a conflict on that cycle that
//! was settled in favour of reducing.

use super::{Action, Split, State, Table};
use crate::{Nonterminal, Production, Terminal};

impl Table {
    /// An empty production that the parser would push for ever, and the lookahead on which it
    /// would. The answer is complete for a grammar without [`cycles`](crate::Grammar::cycles).
    pub fn endless_reduction(&self) -> Option<(Production, Terminal)> {
        self.endless_reduction_beside(&[])
    }

    /// The same for a parser that follows all the actions of some cells, which never loops there.
    #[doc(hidden)]
    pub fn endless_reduction_beside(&self, splits: &[Split]) -> Option<(Production, Terminal)> {
        let suspects = self.before_nullable_cycles();
        let mut states =
            self.states().filter(|state| suspects[state.index()] && self.reachable[state.index()]);
        states.find_map(|state| {
            self.grammar().terminals().find_map(|terminal| {
                let reduction_in = |state| self.sure_reduction(state, terminal, splits);
                let production = reduction_in(state)?;
                self.grows_for_ever(state, reduction_in).then_some((production, terminal))
            })
        })
    }

    fn sure_reduction(
        &self,
        state: State,
        terminal: Terminal,
        splits: &[Split],
    ) -> Option<Production> {
        let Action::Reduce(production) = self.action(state, terminal) else { return None };
        let split =
            splits.binary_search_by_key(&(state, terminal), |split| (split.state, split.terminal));
        split.is_err().then_some(production)
    }

    /// By state: whether gotos on nullable nonterminals lead from it into a cycle of such gotos.
    pub(crate) fn before_nullable_cycles(&self) -> Vec<bool> {
        let automaton = &self.automaton;
        let terminal_count = self.grammar().items().terminal_count;
        let mut sources = vec![Vec::new(); automaton.len()];
        let mut ways_on = vec![0; automaton.len()];
        for (state, ways_on) in ways_on.iter_mut().enumerate() {
            let gotos = automaton.cores.gotos(automaton.core(state));
            let targets = &automaton.states.targets[state];
            for (&code, &target) in gotos.iter().zip(&targets[targets.len() - gotos.len()..]) {
                if self.grammar().is_nullable(Nonterminal(code - terminal_count)) {
                    sources[target as usize].push(state);
                    *ways_on += 1;
                }
            }
        }
        let mut dead_ends: Vec<usize> =
            (0..automaton.len()).filter(|&state| ways_on[state] == 0).collect();
        while let Some(state) = dead_ends.pop() {
            for &source in &sources[state] {
                ways_on[source] -= 1;
                if ways_on[source] == 0 {
                    dead_ends.push(source);
                }
            }
        }
        ways_on.iter().map(|&ways| ways > 0).collect()
    }

    /// Whether these reductions push `state` again without ever having popped it.
    pub(crate) fn grows_for_ever(
        &self,
        state: State,
        reduction_in: impl Fn(State) -> Option<Production>,
    ) -> bool {
        let mut stack = vec![state];
        let mut watch = crate::interpreter::LoopWatch::default();
        while let Some(production) = reduction_in(stack[stack.len() - 1]) {
            let kept = stack.len().saturating_sub(self.grammar().right(production).len());
            stack.truncate(kept);
            let left = self.grammar().left(production);
            let Some(next) = stack.last().and_then(|&below| self.goto(below, left)) else { break };
            if next == state {
                return true;
            }
            if watch.repeats(kept, stack[kept - 1], next) {
                break;
            }
            stack.push(next);
        }
        false
    }
}
