//! The lexer's modes in a checkpoint.

use super::alloc::vec::Vec;
use super::checkpoint::Listed;
use super::modes::Modes;

impl Listed for Modes {
    fn list(&self) -> Option<Vec<usize>> {
        let stack = core::iter::successors(self.top(), |entered| self.entered.get(entered.below.checked_sub(1)?));
        let inwards: Option<Vec<usize>> =
            stack.map(|entered| entered.opener.is_none().then_some(entered.mode)).collect();
        Some(inwards?.into_iter().rev().collect())
    }

    fn from_list(list: &[usize]) -> Self {
        let mut modes = Modes::default();
        list.iter().for_each(|&mode| modes.enter(mode, None));
        modes
    }
}
