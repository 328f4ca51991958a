//! A stack in thought.

/// Some of the real frames, and what has been put on top of them.
#[derive(Clone, Copy)]
pub struct Branch {
    pub height: usize,
    /// The number of that top part among the `Stacks`, where 0 stands for none.
    pub link: usize,
    pub is_accepted: bool,
}

impl Branch {
    pub fn of_height(height: usize) -> Branch {
        Branch { height, link: 0, is_accepted: false }
    }
}
