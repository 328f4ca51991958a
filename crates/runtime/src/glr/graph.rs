//! A graph-structured stack: many stacks that share their tops and their bottoms.
//!
//! It grows on top of the real stack, and runs no action. A token only adds nodes, so every set of
//! tops that it has ever given stays valid.
//!
//! As in Scott, Johnstone and Economopoulos, "BRNGLR" (2007), a reduction pops one symbol at a time,
//! and those that meet are merged, so the time is cubic at worst. A reduction that stands at a node
//! of this token also waits there for edges that come later. That covers empty rules and hidden left
//! recursion, with the tables that the deterministic parser has.

use super::alloc::vec::Vec;
use super::driver::{Action, Column, Reduction, State};
use super::grammar::Tables;
use super::seen::Seen;
use super::trial::Trial;

/// The real stack's nodes and edges come first, numbered by height.
pub type NodeId = usize;
pub type EdgeId = usize;
pub type WalkId = usize;

/// Ends a list.
pub const NONE: usize = usize::MAX;
/// The state after the end of the input.
pub const ACCEPTED: State = usize::MAX;

#[derive(Clone, Copy)]
pub struct Node {
    pub state: State,
    /// The first edge leads to an older node, so following those ends at the bottom.
    pub edge: EdgeId,
    /// How many symbols the lowest stack under it has.
    pub depth: usize,
    waiting: WalkId,
}

/// A symbol.
#[derive(Clone, Copy)]
pub struct Edge {
    /// The state after it.
    pub state: State,
    pub target: NodeId,
    /// Of the same node.
    pub next: EdgeId,
    /// The finished walks that derive it. A token has none.
    pub derivations: WalkId,
}

/// A reduction that has popped some of its symbols.
#[derive(Clone, Copy)]
pub struct Walk {
    pub reduction: Reduction,
    remaining: usize,
    node: NodeId,
    /// The symbol that it popped last, and the walk as it was before that.
    pub edge: EdgeId,
    pub before: WalkId,
    /// Whether the symbols so far also divide their text in another way.
    pub is_doubled: bool,
    /// In its node's waiting list or, once finished, among its edge's derivations.
    pub next: WalkId,
}

#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub walks: Vec<Walk>,
    /// How often a walk has gone along an edge. Only that can grow with the cube of the input.
    pub steps: usize,
    /// The nodes, edges and walks that the reductions for this token have made.
    seen: Seen,
    /// The nodes that take this token, each with the state that it goes to.
    shifts: Vec<(NodeId, State)>,
}

/// What a graph stands on: a stack, and perhaps another graph that stands on that.
#[derive(Clone, Copy)]
pub struct Ground<'a> {
    pub tables: &'a Tables,
    pub stack: &'a Trial<'a>,
    pub nodes: &'a [Node],
    pub edges: &'a [Edge],
}

impl<'a> Ground<'a> {
    pub fn bare(tables: &'a Tables, stack: &'a Trial<'a>) -> Self {
        Ground { tables, stack, nodes: &[], edges: &[] }
    }

    /// The stack's top.
    #[inline(always)]
    pub fn top(&self) -> NodeId {
        self.stack.below.len() + self.stack.above.len()
    }
}

/// A graph on its ground.
pub struct Stacked<'a> {
    ground: Ground<'a>,
    pub graph: &'a mut Graph,
    top: NodeId,
    /// The numbers of the graph's own first node and edge.
    pub first_node: NodeId,
    pub first_edge: EdgeId,
}

impl<'a> Stacked<'a> {
    pub fn new(ground: Ground<'a>, graph: &'a mut Graph) -> Self {
        let top = ground.top();
        let (first_node, first_edge) = (top + 1 + ground.nodes.len(), top + 1 + ground.edges.len());
        Stacked { ground, graph, top, first_node, first_edge }
    }

    #[inline(always)]
    pub fn node(&self, id: NodeId) -> Node {
        if id >= self.first_node {
            return self.graph.nodes[id - self.first_node];
        } else if id > self.top {
            return self.ground.nodes[id - self.top - 1];
        }
        let Trial { below, above, state } = self.ground.stack;
        let state = match below.get(id) {
            Some(frame) => frame.state as State,
            None => *above.get(id - below.len()).unwrap_or(state),
        };
        Node { state, edge: if id == 0 { NONE } else { id }, depth: id, waiting: NONE }
    }

    #[inline(always)]
    pub fn edge(&self, id: EdgeId) -> Edge {
        if id >= self.first_edge {
            self.graph.edges[id - self.first_edge]
        } else if id > self.top {
            self.ground.edges[id - self.top - 1]
        } else {
            Edge { state: 0, target: id - 1, next: NONE, derivations: NONE }
        }
    }

    pub fn edges_of(&self, node: NodeId) -> impl Iterator<Item = (EdgeId, Edge)> + '_ {
        let known = move |id| (id != NONE).then(|| (id, self.edge(id)));
        core::iter::successors(known(self.node(node).edge), move |(_, edge)| known(edge.next))
    }

    /// The tops after a token. There are none if no reading takes it, or if that needs more than
    /// `most_walks` steps.
    pub fn advance(&mut self, tops: Tops, column: Column, most_walks: usize) -> Tops {
        let first_new = self.next_node();
        let first_walk = self.graph.walks.len();
        self.graph.seen.clear();
        self.graph.shifts.clear();
        for top in tops.ids() {
            self.act(top, column);
        }
        let mut walk = first_walk;
        while walk < self.graph.walks.len() {
            if walk - first_walk == most_walks {
                return Tops::default();
            }
            match self.graph.walks[walk].remaining {
                0 => self.finish(walk, column),
                _ => self.pop(walk, first_new),
            }
            walk += 1;
        }

        let first = self.next_node();
        while let Some((below, state)) = self.graph.shifts.pop() {
            let known = (first..self.next_node()).find(|&top| self.node(top).state == state);
            let top = known.unwrap_or_else(|| self.add_node(state));
            self.add_edge(top, below, NONE);
        }
        if self.ground.tables.max_depth() != usize::MAX {
            self.lower_depths(first_new);
        }
        Tops { first, end: self.next_node() }
    }

    pub fn next_node(&self) -> NodeId {
        self.first_node + self.graph.nodes.len()
    }

    /// Starts all that a node's cell holds.
    fn act(&mut self, node: NodeId, column: Column) {
        let tables = self.ground.tables;
        let state = self.node(node).state;
        match tables.action(state, column) {
            Action::Refuse => {
                for action in (0..).map_while(|index| tables.split(state, column, index)) {
                    self.start(node, action);
                }
            }
            action => self.start(node, action),
        }
    }

    fn start(&mut self, node: NodeId, action: Action) {
        match action {
            Action::Shift(state) => self.graph.shifts.push((node, state)),
            Action::Accept => self.graph.shifts.push((node, ACCEPTED)),
            Action::Reduce(reduction) => {
                let remaining = self.ground.tables.length(reduction);
                let walk = Walk { reduction, remaining, node, edge: NONE, before: NONE, is_doubled: false, next: NONE };
                self.graph.walks.push(walk);
            }
            Action::Refuse => {}
        }
    }

    /// Takes a walk along each edge of its node. Nodes from `first_new` on may still gain some.
    fn pop(&mut self, walk: WalkId, first_new: NodeId) {
        let node = self.graph.walks[walk].node;
        let mut id = self.node(node).edge;
        while id != NONE {
            let edge = self.edge(id);
            self.extend(walk, id, edge.target);
            id = edge.next;
        }
        if node >= first_new {
            let waiting = &mut self.graph.nodes[node - self.first_node].waiting;
            self.graph.walks[walk].next = core::mem::replace(waiting, walk);
        }
    }

    #[inline(always)]
    fn extend(&mut self, before: WalkId, edge: EdgeId, node: NodeId) {
        let Graph { walks, seen, steps, .. } = &mut *self.graph;
        *steps = steps.saturating_add(1);
        let Walk { reduction, remaining, .. } = walks[before];
        match seen.find_or_add((reduction, remaining, node), walks.len()) {
            Some(known) => walks[known].is_doubled = true,
            None => {
                let remaining = remaining - 1;
                walks.push(Walk { reduction, remaining, node, edge, before, is_doubled: false, next: NONE });
            }
        }
    }

    /// Pushes the rule of a walk that has popped all its symbols.
    fn finish(&mut self, walk: WalkId, column: Column) {
        let Walk { reduction, node: below, .. } = self.graph.walks[walk];
        let state = self.ground.tables.goto(reduction, self.node(below).state);
        // No walk is entered with 0 in the middle of its key, and no edge with `NONE` at the end.
        let next_node = self.next_node();
        let node = self.graph.seen.find_or_add((state, 0, NONE), next_node).unwrap_or(next_node);
        if node == next_node {
            self.add_node(state);
            self.act(node, column);
        }
        let edges = &mut self.graph.edges;
        if let Some(known) = self.graph.seen.find_or_add((state, 0, below), edges.len()) {
            self.graph.walks[walk].next = core::mem::replace(&mut edges[known].derivations, walk);
            return;
        }
        let edge = self.add_edge(node, below, walk);
        let mut waiting = self.node(node).waiting;
        while waiting != NONE {
            self.extend(waiting, edge, below);
            waiting = self.graph.walks[waiting].next;
        }
    }

    fn add_node(&mut self, state: State) -> NodeId {
        self.graph.nodes.push(Node { state, edge: NONE, depth: usize::MAX, waiting: NONE });
        self.next_node() - 1
    }

    fn add_edge(&mut self, from: NodeId, target: NodeId, derivations: WalkId) -> EdgeId {
        let depth = self.node(target).depth + 1;
        let Graph { nodes, edges, .. } = &mut *self.graph;
        let id = self.first_edge + edges.len();
        let node = &mut nodes[from - self.first_node];
        node.depth = node.depth.min(depth);
        let link = if node.edge == NONE { &mut node.edge } else { &mut edges[node.edge - self.first_edge].next };
        let next = core::mem::replace(link, id);
        edges.push(Edge { state: node.state, target, next, derivations });
        id
    }

    /// A node may have been given a lower stack after others were put on it.
    fn lower_depths(&mut self, first_new: NodeId) {
        let mut has_changed = true;
        while core::mem::take(&mut has_changed) {
            for id in first_new..self.next_node() {
                let depth = self.edges_of(id).map(|(_, edge)| self.node(edge.target).depth + 1).min().unwrap_or(0);
                let node = &mut self.graph.nodes[id - self.first_node];
                has_changed |= core::mem::replace(&mut node.depth, depth) != depth;
            }
        }
    }
}

/// The nodes after one token, which have consecutive numbers.
#[derive(Clone, Copy, Default)]
pub struct Tops {
    first: NodeId,
    end: NodeId,
}

impl Tops {
    pub fn only(node: NodeId) -> Tops {
        Tops { first: node, end: node + 1 }
    }

    pub fn ids(self) -> core::ops::Range<NodeId> {
        self.first..self.end
    }

    pub fn is_empty(self) -> bool {
        self.first == self.end
    }
}
