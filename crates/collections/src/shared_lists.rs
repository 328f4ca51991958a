//! Lists of which many are equal.

use std::ops::Index;

/// A list of lists. One that equals the last of its length takes no room of its own, which finds
/// most repeats with no hashing.
#[derive(Clone, Debug, Default)]
pub struct SharedLists {
    elements: Vec<u32>,
    /// By list: where it starts and ends.
    bounds: Vec<(usize, usize)>,
    /// By length: where the last such list starts.
    last_start: Vec<usize>,
}

impl SharedLists {
    pub fn push(&mut self, list: &[u32]) {
        let length = list.len();
        self.last_start.resize(self.last_start.len().max(length + 1), 0);
        let start = &mut self.last_start[length];
        if !self.elements[*start..].starts_with(list) {
            *start = self.elements.len();
            self.elements.extend_from_slice(list);
        }
        self.bounds.push((*start, *start + length));
    }
}

impl Index<usize> for SharedLists {
    type Output = [u32];

    #[inline(always)]
    fn index(&self, list: usize) -> &[u32] {
        let (start, end) = self.bounds[list];
        &self.elements[start..end]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_list_is_kept_and_repeats_are_stored_once() {
        let mut random = fastrand::Rng::with_seed(1);
        let plain: Vec<Vec<u32>> = (0..500)
            .map(|_| (0..random.usize(..5)).map(|_| random.u32(..20) / 19).collect())
            .collect();
        let mut shared = SharedLists::default();
        plain.iter().for_each(|list| shared.push(list));
        for (index, list) in plain.iter().enumerate() {
            assert_eq!(shared[index], **list);
        }
        assert!(shared.elements.len() < plain.concat().len() / 2);
    }
}
