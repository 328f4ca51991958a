//! A hash table that is emptied after each token, at no cost.

use super::alloc::{self, vec::Vec};

const FEWEST_SLOTS: usize = 32;

type Key = (usize, usize, usize);

#[derive(Clone, Copy, Default)]
struct Slot {
    /// The slot is free unless this is the table's.
    round: usize,
    key: Key,
    value: usize,
}

#[derive(Default)]
pub struct Seen {
    slots: Vec<Slot>,
    round: usize,
    count: usize,
}

impl Seen {
    /// Must be called before the first use.
    pub fn clear(&mut self) {
        self.round += 1;
        self.count = 0;
    }

    /// The value of the key, if it has one. If not, it gets this one.
    #[inline]
    pub fn find_or_add(&mut self, key: Key, value: usize) -> Option<usize> {
        if self.count * 2 >= self.slots.len() {
            self.grow();
        }
        let mixed = (key.0 as u64) << 44 ^ (key.1 as u64) << 28 ^ key.2 as u64;
        let mut index = (mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize;
        let slots = &mut *self.slots;
        loop {
            let slot = &mut slots[index & (slots.len() - 1)];
            if slot.round != self.round {
                *slot = Slot { round: self.round, key, value };
                self.count += 1;
                return None;
            }
            if slot.key == key {
                return Some(slot.value);
            }
            index = index.wrapping_add(1);
        }
    }

    #[cold]
    fn grow(&mut self) {
        let larger = alloc::vec![Slot::default(); FEWEST_SLOTS.max(self.slots.len() * 2)];
        self.count = 0;
        for slot in core::mem::replace(&mut self.slots, larger) {
            if slot.round == self.round {
                self.find_or_add(slot.key, slot.value);
            }
        }
    }
}
