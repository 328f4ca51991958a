//! `%glr`: from a conflict on, every reading is followed in the graph. Once one is left, its steps
//! are made on the real stack. That is the plan of McPeak and Necula, "Elkhound" (2004), but that here
//! no action runs for a reading that dies.

use super::alloc::{self, collections::VecDeque, vec::Vec};
use super::driver::{Action, Column, Fed, Lexeme, Reduction, Semantics, State};
use super::error::ParseError;
use super::grammar::{ParseErrorKind, Tables};
use super::graph::{EdgeId, Graph, Ground, NONE, NodeId, Stacked, Tops};
use super::held;
use super::input::Input;
use super::script::{self, Pending, Step};
use super::splitting::{Paused, Splitting};
use super::stack::Stack;
use super::trial::Trial;
use core::ops::Range;

#[derive(Default)]
pub struct Readings {
    graph: Graph,
    /// There are none unless the parser is split.
    pub tops: Tops,
    /// By node of the graph: whether it is known to have several stacks under it.
    is_forked: Vec<bool>,
    /// How many tokens the readings have taken since they split.
    taken: usize,
    pending: Vec<Pending>,
    /// The steps of the reading that is left, with the next last.
    script: Vec<Step>,
    /// The end of the token before the one that is being fed.
    pub last_end: usize,
    pub ambiguities: Vec<Ambiguity>,
}

/// One rule matches a text in two ways. The parser has gone on with the first.
pub struct Ambiguity {
    pub span: Range<usize>,
    pub reductions: [Reduction; 2],
    /// How many shifts and reductions came after it in its script.
    pub later_steps: usize,
}

impl Readings {
    /// The open readings, for another graph to stand on.
    pub fn ground<'a>(&'a self, tables: &'a Tables, stack: &'a Trial<'a>) -> Ground<'a> {
        Ground { tables, stack, nodes: &self.graph.nodes, edges: &self.graph.edges }
    }

    /// The states on top of the readings.
    pub fn states(&self, stack: &Stack) -> Vec<State> {
        self.tops.ids().map(|top| self.graph.nodes[top - stack.top - 1].state).collect()
    }

    /// Gives every reading a token, and says whether any takes it. If none does, nothing changes.
    /// If just one is left, the parser is no longer split, and the script has that one's steps.
    pub fn advance(&mut self, stack: &Stack, column: Column, span: Range<usize>) -> Result<bool, ParseError> {
        let trial = Trial::new(&stack.frames, stack.top, stack.state);
        let mut stacked = Stacked::new(Ground::bare(&stack.tables, &trial), &mut self.graph);
        let sizes = stacked.graph.sizes();
        let before = if self.tops.is_empty() { Tops::only(stack.top) } else { self.tops };
        let tops = stacked.advance(before, column, usize::MAX);
        if tops.is_empty() {
            self.graph.truncate(sizes);
            return Ok(false);
        }
        self.tops = tops;
        self.taken += 1;
        // One token may finish every symbol on the stack, so each of those earns steps as a token does.
        let allowance = stack.tables.max_work().saturating_mul(self.taken + stack.top);
        if tops.ids().len() == 1 && is_single(&stacked, tops.ids().start, &mut self.is_forked) {
            self.decide(stack, |_| (Vec::new(), tops.ids().start));
        } else if tops.ids().all(|top| stacked.node(top).depth > stack.tables.max_depth()) {
            return Err(super::stack::too_deep(stack.tables.max_depth(), span));
        } else if stacked.graph.steps > allowance {
            return Err(too_much_work(stack.tables.max_work(), span));
        }
        Ok(true)
    }

    /// Gives up all readings but one: of those that could shift the column with the fewest pops.
    pub fn settle(&mut self, stack: &Stack, column: Column) {
        let tops = self.tops;
        let any = (Vec::new(), tops.ids().start);
        self.decide(stack, |stacked| nearest(&stack.tables, stacked, tops, column).unwrap_or(any));
    }

    /// `path` gives some edges down from a top, and the node below them. First edges lead on from there.
    fn decide(&mut self, stack: &Stack, path: impl FnOnce(&Stacked<'_>) -> (Vec<EdgeId>, NodeId)) {
        let trial = Trial::new(&stack.frames, stack.top, stack.state);
        let stacked = Stacked::new(Ground::bare(&stack.tables, &trial), &mut self.graph);
        let (upper, mut node) = path(&stacked);
        let lower = core::iter::from_fn(|| {
            let edge = (node >= stacked.first_node).then(|| stacked.node(node).edge)?;
            node = stacked.edge(edge).target;
            Some(edge)
        });
        self.pending.extend(upper.into_iter().chain(lower).map(|edge| Pending { edge, is_in_ambiguity: false }));
        self.pending.reverse();
        script::write(&stack.tables, &stacked, &mut self.pending, &mut self.script);
        self.graph.truncate([0; 4]);
        self.taken = 0;
        self.is_forked.clear();
        self.tops = Tops::default();
    }
}

impl Graph {
    fn sizes(&self) -> [usize; 4] {
        [self.nodes.len(), self.edges.len(), self.walks.len(), self.steps]
    }

    fn truncate(&mut self, [nodes, edges, walks, steps]: [usize; 4]) {
        self.nodes.truncate(nodes);
        self.edges.truncate(edges);
        self.walks.truncate(walks);
        self.steps = steps;
    }
}

#[cold]
fn too_much_work(limit: usize, at: Range<usize>) -> ParseError {
    let message = alloc::format!("too many ways to read this: the limit is {limit} steps for a token");
    ParseError::new(ParseErrorKind::TooMuchWork, at, message)
}

/// Whether one stack lies under a node. No node is looked at twice, so a long split takes linear time.
fn is_single(stacked: &Stacked<'_>, mut node: NodeId, is_forked: &mut Vec<bool>) -> bool {
    is_forked.resize(stacked.graph.nodes.len(), false);
    while let Some(index) = node.checked_sub(stacked.first_node) {
        let edge = stacked.edge(stacked.node(node).edge);
        // The mark is wrong only if the answer is yes, and then the graph is done with.
        if core::mem::replace(&mut is_forked[index], true) || edge.next != NONE {
            return false;
        }
        node = edge.target;
    }
    true
}

/// The shortest path from a top to a node of the graph that shifts the column.
fn nearest(tables: &Tables, stacked: &Stacked<'_>, tops: Tops, column: Column) -> Option<(Vec<EdgeId>, NodeId)> {
    let mut arrivals: Vec<Option<(NodeId, EdgeId)>> = alloc::vec![None; stacked.graph.nodes.len()];
    let mut queue: VecDeque<NodeId> = tops.ids().collect();
    while let Some(node) = queue.pop_front() {
        if let Action::Shift(_) = tables.action(stacked.node(node).state, column) {
            let arrival = |node: NodeId| arrivals[node - stacked.first_node];
            let upwards = core::iter::successors(arrival(node), |&(above, _)| arrival(above));
            let mut path: Vec<EdgeId> = upwards.map(|(_, edge)| edge).collect();
            path.reverse();
            return Some((path, node));
        }
        for (id, edge) in stacked.edges_of(node).filter(|(_, edge)| edge.target >= stacked.first_node) {
            let arrival = &mut arrivals[edge.target - stacked.first_node];
            if arrival.is_none() {
                *arrival = Some((node, id));
                queue.push_back(edge.target);
            }
        }
    }
    None
}

#[cold]
#[inline(never)]
fn would_take(ground: Ground<'_>, tops: Tops, column: Column) -> bool {
    !Stacked::new(ground, &mut Graph::default()).advance(tops, column, usize::MAX).is_empty()
}

impl Splitting for Readings {
    #[inline(always)]
    fn is_conflict(tables: &Tables, state: State, column: Column) -> bool {
        tables.split(state, column, 0).is_some()
    }

    #[inline(always)]
    fn any_takes(tables: &Tables, stack: &Trial<'_>, column: Column) -> bool {
        let ground = Ground::bare(tables, stack);
        Self::is_conflict(tables, stack.state, column) && would_take(ground, Tops::only(ground.top()), column)
    }

    #[inline(always)]
    fn is_split(&self) -> bool {
        !self.tops.is_empty()
    }

    #[inline(always)]
    fn takes(&self, stack: &Stack, column: Column) -> Option<bool> {
        self.is_split().then(|| {
            let trial = Trial::new(&stack.frames, stack.top, stack.state);
            would_take(self.ground(&stack.tables, &trial), self.tops, column)
        })
    }

    fn can_pop_to(&mut self, stack: &Stack, column: Column) -> bool {
        let trial = Trial::new(&stack.frames, stack.top, stack.state);
        let stacked = Stacked::new(Ground::bare(&stack.tables, &trial), &mut self.graph);
        nearest(&stack.tables, &stacked, self.tops, column).is_some()
    }

    #[inline(always)]
    fn steer(&mut self, stack: &Stack, action: Action) -> Action {
        match self.script.pop() {
            None => action,
            Some(Step::Shift(state)) => Action::Shift(state),
            Some(Step::Accept) => Action::Accept,
            Some(Step::Reduce { reduction, rival }) => {
                if let Some(rival) = rival {
                    let first = stack.frames[..=stack.top].get(stack.top + 1 - stack.tables.length(reduction));
                    let start = first.map_or(self.last_end, |frame| frame.extent.start.min(self.last_end));
                    let accepts = core::matches!(self.script.first(), Some(Step::Accept));
                    let (span, later_steps) = (start..self.last_end, self.script.len() - usize::from(accepts));
                    self.ambiguities.push(Ambiguity { span, reductions: [reduction, rival], later_steps });
                }
                Action::Reduce(reduction)
            }
        }
    }

    #[inline(always)]
    fn report(&mut self, tables: &Tables, mut to: impl FnMut(ParseError, usize)) {
        if !self.ambiguities.is_empty() {
            self.ambiguities.drain(..).for_each(|ambiguity| to(ambiguity.error(tables), ambiguity.later_steps));
        }
    }

    #[inline(always)]
    fn follow<S: Semantics<I::Value>, I: Input<S>>(
        &mut self,
        paused: Paused<I>,
        semantics: &mut S,
        token: Lexeme<I::Value>,
    ) -> Result<(Paused<I>, Fed<I::Value>), ParseError> {
        held::follow(self, paused, semantics, token)
    }
}

impl Ambiguity {
    #[cold]
    pub fn error(&self, tables: &Tables) -> ParseError {
        let rule = tables.rule_name(self.reductions[0]);
        let [one, other] = self.reductions.map(|reduction| tables.line(reduction));
        let ways = match one == other {
            true => alloc::format!("in two ways, both on line {one}"),
            false => alloc::format!("as on line {} and as on line {}", one.min(other), one.max(other)),
        };
        let message = alloc::format!("ambiguous: `{rule}` matches this {ways} of the grammar");
        ParseError::new(ParseErrorKind::Ambiguous, self.span.clone(), message)
    }
}
