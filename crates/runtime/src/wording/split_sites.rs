//! The sites of a token under `%glr`.

use super::alloc::{self, vec::Vec};
use super::driver::Column;
use super::grammar::Tables;
use super::graph::{Graph, Stacked, Tops};
use super::readings::Readings;
use super::trial::Trial;
use super::wording::{Site, SplitSites};

impl SplitSites for Readings {
    fn sites(&self, tables: &Tables, stack: &Trial<'_>, column: Column) -> Vec<Site> {
        let ground = self.ground(tables, stack);
        let before = if self.tops.is_empty() { Tops::only(ground.top()) } else { self.tops };
        let mut graph = Graph::default();
        let mut stacked = Stacked::new(ground, &mut graph);
        let after = stacked.advance(before, column, usize::MAX);

        // No token has been shifted since these nodes, so an edge that leads to one is an empty symbol.
        let first_here = if self.tops.is_empty() { stack.below.len() } else { before.ids().start };
        let mut is_site = alloc::vec![false; stacked.next_node() - first_here];
        let mut pending: Vec<_> = after.ids().collect();
        let mut sites = Vec::new();
        while let Some(node) = pending.pop() {
            for (_, edge) in stacked.edges_of(node).filter(|(_, edge)| edge.target >= first_here) {
                if !core::mem::replace(&mut is_site[edge.target - first_here], true) {
                    let site = stacked.node(edge.target);
                    sites.push(Site { height: site.depth, state: site.state });
                    pending.push(edge.target);
                }
            }
        }
        sites.sort_by_key(|site| site.height);
        sites
    }
}
