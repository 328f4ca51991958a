//! Many short lists in one allocation.

use std::ops::{Index, Range};

/// A list of lists, stored end to end.
#[derive(Clone, Debug)]
pub struct Lists<T> {
    pub elements: Vec<T>,
    /// List `n` is `bounds[n]..bounds[n + 1]`.
    bounds: Vec<usize>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Lists { elements: Vec::new(), bounds: vec![0] }
    }
}

impl<T: Copy> Lists<T> {
    #[inline]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn push(&mut self, list: &[T]) {
        self.elements.extend_from_slice(list);
        self.end_list();
    }

    /// Makes a list of the elements that were pushed since the last one.
    #[inline]
    pub fn end_list(&mut self) {
        self.bounds.push(self.elements.len());
    }

    #[inline(always)]
    pub fn range(&self, list: usize) -> Range<usize> {
        let bounds = &self.bounds[..];
        bounds[list]..bounds[list + 1]
    }
}

impl Lists<u32> {
    /// Sorts `(list, element)` pairs into `count` lists, keeping their order.
    pub fn grouped(count: usize, pairs: &[(u32, u32)]) -> Self {
        Lists::gathered(count, &mut |take| take(pairs))
    }

    /// The same for pairs that are too many to keep. `give` is asked for them twice, and may hand
    /// them over in parts.
    pub fn gathered(count: usize, give: &mut dyn FnMut(Take<'_>)) -> Self {
        let mut bounds = vec![0; count + 2];
        // A counting sort. While it fills in, `next[list + 1]` is the list's first free slot, and
        // so it ends as the list's end.
        let next = &mut bounds[..];
        give(&mut |pairs| {
            for &(list, _) in pairs {
                next[list as usize + 2] += 1;
            }
        });
        for list in 2..count + 2 {
            next[list] += next[list - 1];
        }
        let mut elements = vec![0; next[count + 1]];
        let slots = &mut elements[..];
        give(&mut |pairs| {
            for &(list, element) in pairs {
                slots[next[list as usize + 1]] = element;
                next[list as usize + 1] += 1;
            }
        });
        bounds.pop();
        Lists { elements, bounds }
    }
}

type Take<'a> = &'a mut dyn FnMut(&[(u32, u32)]);

impl<T: Copy> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, list: usize) -> &[T] {
        &self.elements[self.range(list)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn grouping_keeps_the_order_and_the_empty_lists() {
        let lists = Lists::grouped(4, &[(2, 9), (0, 5), (2, 1)]);
        let lists: Vec<&[u32]> = (0..lists.len()).map(|list| &lists[list]).collect();
        assert_eq!(lists, [&[5][..], &[], &[9, 1], &[]]);
    }
}
