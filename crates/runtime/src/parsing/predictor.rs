//! Answers "could this come next?" again and again, in time that does not grow with the stack.
//!
//! Under right recursion a [`Trial`] runs down the whole stack. What it comes to depends only on
//! its state and on the frames below it, so that is remembered wherever it enters a new stride of
//! frames, and holds until one of them changes.

use super::alloc::{boxed::Box, vec::Vec};
use super::driver::{Column, State};
use super::grammar::{Readings, Tables};
use super::splitting::Splitting;
use super::trial::Trial;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Longer strides make each question slower, and shorter ones take more memory.
pub const STRIDE: usize = 32;

/// By stride: a column, a height and a state at which a trial entered, and those at which it last entered any.
pub type Landings = Vec<Vec<(Column, (usize, State), (usize, State))>>;

#[derive(Default)]
pub struct Predictor {
    /// By stride and column: the last trial that entered, with its verdict in the lowest bit. They
    /// are atomic so that asking needs no `&mut`, and a parser that holds them is still `Sync`.
    answers: Vec<Box<[AtomicU32]>>,
    /// For the names of rules, which need more than a verdict.
    pub landings: Landings,
    /// How many frames the strides hold.
    covered: usize,
}

impl Predictor {
    /// Forgets what depends on more than the lowest `intact` states, and makes room for answers about a
    /// stack with this top. Its highest frames get none, since they change too often.
    #[inline(always)]
    pub fn follow(&mut self, tables: &Tables, intact: usize, top: usize) {
        if intact < self.covered {
            self.resize(intact / STRIDE, 0);
        }
        if top >= self.covered + 2 * STRIDE {
            self.resize(top / STRIDE - 1, tables.invalid() + 1);
        }
    }

    #[cold]
    #[inline(never)]
    fn resize(&mut self, strides: usize, columns: usize) {
        self.answers.resize_with(strides, || (0..columns).map(|_| AtomicU32::new(0)).collect());
        self.landings.resize(strides, Vec::new());
        self.covered = strides * STRIDE;
    }

    /// Whether the parser at which the trial starts would take the column.
    pub fn expects(&self, tables: &Tables, mut trial: Trial<'_>, column: Column) -> bool {
        let mut passed = Vec::new();
        let verdict = loop {
            let stride_before = trial.below.len() / STRIDE;
            if let Some(verdict) = trial.step(tables, column) {
                break verdict || Readings::any_takes(tables, &trial, column);
            }
            let height = trial.below.len();
            if height >= self.covered || height / STRIDE == stride_before {
                continue;
            }
            // No trial is in state 0 after a reduction, so no key is that of an empty slot.
            let key = (trial.state * STRIDE + height % STRIDE) as u32;
            let slot = &self.answers[height / STRIDE][column];
            let answer = slot.load(Relaxed);
            if answer >> 1 == key {
                break answer & 1 == 1;
            }
            passed.push((slot, key));
        };
        for (slot, key) in passed {
            slot.store(key << 1 | u32::from(verdict), Relaxed);
        }
        verdict
    }
}
