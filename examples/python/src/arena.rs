//! Where a tree lives.

use bumpalo::Bump;

/// Owns the nodes of trees, and frees them all at once. So making a node costs little, and no tree
/// is too deep to drop.
#[derive(Default)]
pub struct Arena(Bump);

// It runs no destructor, which is right since no node owns anything.
impl Arena {
    #[inline]
    pub(crate) fn keep<T>(&self, node: T) -> &T {
        self.0.alloc(node)
    }

    #[inline]
    pub(crate) fn list<T>(
        &self,
        items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    ) -> &[T] {
        self.0.alloc_slice_fill_iter(items)
    }

    /// The lists, end to end.
    pub(crate) fn joined<'a, T: Copy>(&'a self, lists: Vec<&'a [T]>) -> &'a [T] {
        if let [only] = lists[..] {
            return only;
        }
        let length = lists.iter().map(|list| list.len()).sum();
        let mut items = lists.into_iter().flatten();
        self.0.alloc_slice_fill_with(length, |_| *items.next().expect("they were counted"))
    }

    pub(crate) fn text(&self, text: &str) -> &str {
        self.0.alloc_str(text)
    }
}
