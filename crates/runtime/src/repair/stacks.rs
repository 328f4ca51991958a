//! Many stacks in thought, which share the real one. They run no action.

use super::alloc::{self, vec::Vec};
use super::branch::Branch;
use super::driver::{Action, Column, State};
use super::grammar::Tables;
use super::parser::Parser;
use core::cell::{Cell, RefCell};

#[derive(Clone, Copy, Default)]
struct Link {
    state: State,
    below: usize,
    /// Of the links from here down.
    count: usize,
    hash: u64,
}

pub struct Stacks<'a> {
    pub tables: &'a Tables,
    parser: &'a Parser,
    /// How many steps may still be made. Without any, every token is refused.
    pub fuel: Cell<usize>,
    links: RefCell<Vec<Link>>,
}

impl<'a> Stacks<'a> {
    pub fn new(parser: &'a Parser, fuel: usize) -> Self {
        Stacks {
            tables: &parser.stack.tables,
            parser,
            fuel: Cell::new(fuel),
            links: RefCell::new(alloc::vec![Link::default()]),
        }
    }

    /// How many states the real stack has.
    pub fn height(&self) -> usize {
        self.parser.stack.top + 1
    }

    /// Frees the links. Only branches that have none stay valid.
    pub fn prune(&self) {
        self.links.borrow_mut().truncate(1);
    }

    pub fn depth(&self, branch: Branch) -> usize {
        branch.height + self.links.borrow()[branch.link].count
    }

    /// Equal for equal branches.
    pub fn key(&self, branch: Branch) -> (u64, usize) {
        (self.links.borrow()[branch.link].hash, branch.height)
    }

    /// The branch after a token, if it can take it.
    pub fn step(&self, mut branch: Branch, column: Column) -> Option<Branch> {
        let links = &mut *self.links.borrow_mut();
        let state = |links: &[Link], branch: Branch| match branch.link {
            0 => self.parser.state_at(branch.height - 1),
            link => links[link].state,
        };
        loop {
            self.fuel.set(self.fuel.get().checked_sub(1)?);
            let reduction = match self.tables.action(state(links, branch), column) {
                Action::Shift(state) => return Some(pushed(links, branch, state)),
                Action::Reduce(reduction) => reduction,
                Action::Accept => return Some(Branch { is_accepted: true, ..branch }),
                Action::Refuse => return None,
            };
            for _ in 0..self.tables.length(reduction) {
                branch.height -= usize::from(branch.link == 0);
                branch.link = links[branch.link].below;
            }
            let target = self.tables.goto(reduction, state(links, branch));
            branch = pushed(links, branch, target);
        }
    }
}

fn pushed(links: &mut Vec<Link>, branch: Branch, state: State) -> Branch {
    let Link { hash, count, .. } = links[branch.link];
    let hash = (hash.rotate_left(29) ^ state as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    links.push(Link { state, below: branch.link, count: count + 1, hash });
    Branch { link: links.len() - 1, ..branch }
}
