//! The user's scanner in a tree.

use super::grammar::{TreeScanner, scan_for_tree};
use super::log::Log;
use super::scanner::{Next, Scanned, Scanning};

impl Scanning for Log {
    type Scanner = TreeScanner;

    fn scanner(&mut self) -> &mut TreeScanner {
        &mut self.scanner
    }

    #[inline(always)]
    fn scan(&mut self, next: &Next<'_>) -> Scanned {
        // The answer may end before the proposal that it depends on.
        self.has_seen(next.tables, next.proposal.column, next.proposal.end);
        scan_for_tree(&mut self.scanner, next)
    }
}
