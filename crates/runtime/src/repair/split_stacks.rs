//! Parsers in thought under `%glr`. Each is all the readings that are open, as tops in one graph.

use super::alloc::vec::Vec;
use super::branch::Branch;
use super::driver::Column;
use super::grammar::Tables;
use super::graph::{Graph, NodeId, Stacked, Tops};
use super::parser::Parser;
use super::splitting::Splitting;
use super::trial::Trial;
use core::cell::{Cell, RefCell};

/// A reduction takes a walk for each symbol and one more, where a plain stack pays one step.
const WALKS_PER_STEP: usize = 3;

pub struct Stacks<'a> {
    pub tables: &'a Tables,
    parser: &'a Parser,
    stack: Trial<'a>,
    /// How many steps may still be made. Without any, every token is refused.
    pub fuel: Cell<usize>,
    grown: RefCell<Grown>,
}

#[derive(Default)]
struct Grown {
    graph: Graph,
    /// By node: a hash of the stacks under it.
    hashes: Vec<u64>,
    /// By the link of a branch, less one.
    links: Vec<Link>,
}

#[derive(Clone, Copy)]
struct Link {
    tops: Tops,
    depth: usize,
    hash: u64,
}

impl<'a> Stacks<'a> {
    pub fn new(parser: &'a Parser, fuel: usize) -> Self {
        let stack = Trial::new(&parser.stack.frames, parser.stack.top, parser.stack.state);
        Stacks { tables: &parser.stack.tables, parser, stack, fuel: Cell::new(fuel), grown: RefCell::default() }
    }

    /// How many states the real stack has. Open readings count as one, since nothing can be popped.
    pub fn height(&self) -> usize {
        if self.parser.readings.is_split() { 1 } else { self.parser.stack.top + 1 }
    }

    /// Frees the graph. Only branches that have taken no token stay valid.
    pub fn prune(&self) {
        self.grown.take();
    }

    pub fn depth(&self, branch: Branch) -> usize {
        self.link(branch).depth + 1
    }

    /// Equal for equal branches.
    pub fn key(&self, branch: Branch) -> (u64, usize) {
        let link = self.link(branch);
        (link.hash, link.depth)
    }

    /// The branch after a token, if it can take it.
    pub fn step(&self, branch: Branch, column: Column) -> Option<Branch> {
        let fuel = self.fuel.get().checked_sub(1)?;
        let before = self.link(branch).tops;
        let Grown { graph, hashes, links } = &mut *self.grown.borrow_mut();
        let mut stacked = Stacked::new(self.parser.readings.ground(self.tables, &self.stack), graph);
        let tops = stacked.advance(before, column, fuel.saturating_mul(WALKS_PER_STEP));
        // Only a script needs the walks.
        self.fuel.set(fuel.saturating_sub(stacked.graph.walks.drain(..).len() / WALKS_PER_STEP));

        let first = stacked.first_node;
        let hash_of = |hashes: &[u64], node: NodeId| match node.checked_sub(first) {
            Some(index) => hashes.get(index).copied().unwrap_or(0),
            None => mixed(node as u64, 0),
        };
        for node in first + hashes.len()..stacked.next_node() {
            let below = stacked.edges_of(node).map(|(_, edge)| hash_of(hashes, edge.target));
            hashes.push(mixed(below.fold(0, u64::wrapping_add), stacked.node(node).state));
        }
        let depth = tops.ids().map(|top| stacked.node(top).depth).min()?;
        let hash = tops.ids().map(|top| hash_of(hashes, top)).fold(0, u64::wrapping_add);
        links.push(Link { tops, depth, hash });
        Some(Branch { link: links.len(), is_accepted: column == self.tables.end(), ..branch })
    }

    fn link(&self, branch: Branch) -> Link {
        match branch.link.checked_sub(1) {
            Some(index) => self.grown.borrow().links[index],
            None if self.parser.readings.is_split() => {
                Link { tops: self.parser.readings.tops, depth: self.parser.stack.top, hash: 0 }
            }
            None => Link { tops: Tops::only(branch.height - 1), depth: branch.height - 1, hash: 0 },
        }
    }
}

fn mixed(below: u64, state: usize) -> u64 {
    ((!below).rotate_left(29) ^ state as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
