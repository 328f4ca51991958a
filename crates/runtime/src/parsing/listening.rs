//! The main loop for input that hears the parser: through its actions, or by asking what it expects.

use super::alloc::vec::Vec;
use super::driver::{Action, Fed, Semantics, State, feed};
use super::error::ParseError;
use super::glance;
use super::grammar::{Readings, Tables, in_words};
use super::input::Input;
use super::predictor::Predictor;
use super::splitting::{Paused, Splitting};
use super::stack::Stack;
use super::timing;
use super::trial::Trial;
use core::cell::{Cell, RefCell};

/// Parses up to the end or the first error. An error's expected terminals are right only if EXACT.
/// It is inlined where the input is made, which can then live in registers.
#[inline(always)]
pub fn parse<const EXACT: bool, S: Semantics<I::Value>, I: Input<S>>(
    tables: Tables,
    start: State,
    mut input: I,
    semantics: &mut S,
) -> Result<(), ParseError> {
    let mut stack = Stack::new(tables.clone(), start);
    let predictor = RefCell::new(Predictor::default());
    // The lowest top since the predictor was last asked. It costs nothing if it never is.
    let lowest = Cell::new(0);
    let note_top = |stack: &Stack| lowest.set(lowest.get().min(stack.top));
    let mut overwritten = Vec::new();
    let mut readings = Readings::default();
    let (mut refused, top, state) = loop {
        if tables.unread().is_some() {
            stack.lookahead.start = timing::UNKNOWN;
            while let Action::Reduce(reduction) = tables.early(stack.state) {
                if tables.is_empty(reduction) {
                    note_top(&stack);
                }
                semantics.reduce(reduction, &mut stack)?;
            }
        }

        note_top(&stack);
        // It has copies, so that the stack can stay in registers.
        let Stack { top, state, .. } = stack;
        let tables = &tables;
        let predictor = &predictor;
        let lowest = &lowest;
        let frames = &*stack.frames;
        let can = move |column| {
            glance::verdict(tables, frames, top, state, column).unwrap_or_else(|| {
                let mut predictor = predictor.borrow_mut();
                predictor.follow(tables, lowest.replace(usize::MAX).min(top).saturating_sub(1), top);
                predictor.expects(tables, Trial::new(frames, top, state), column)
            })
        };
        let mut token = input.next(semantics, can);
        if let Some(name) = tables.fallback(token.column).filter(|_| !can(token.column)) {
            token.column = name;
        }
        if tables.unread().is_some() {
            timing::settle(&mut stack, token.start);
        }

        // The reductions for a token that is refused in the end hide what else could have come. Only
        // an empty rule pushes a frame, so only that changes one which would have to be put back.
        let watch = |stack: &Stack, action| {
            if core::matches!(action, Action::Reduce(reduction) if tables.is_empty(reduction)) {
                note_top(stack);
                if EXACT && stack.top < top {
                    overwritten.push((stack.top + 1, stack.frames[stack.top + 1].state));
                }
            }
            action
        };
        let last_end = stack.lookahead.end;
        let fed = match feed(&mut stack, semantics, token, watch)? {
            Fed::Refused(token) if Readings::is_conflict(tables, stack.state, token.column) => {
                stack.lookahead.end = last_end;
                let paused = Paused { stack, predictor: predictor.take(), input };
                let (resumed, fed) = readings.follow(paused, semantics, token)?;
                predictor.replace(resumed.predictor);
                (stack, input) = (resumed.stack, resumed.input);
                fed
            }
            fed => fed,
        };
        match fed {
            Fed::Shifted => overwritten.clear(),
            Fed::Accepted => return readings.verdict(tables),
            Fed::Refused(token) => break (token, top, state),
        }
    };

    let mut expected = Vec::new();
    if EXACT {
        for &(index, state) in overwritten.iter().rev() {
            stack.frames[index].state = state;
        }
        let frames = &*stack.frames;
        expected = tables.terminals_where(&mut |column| {
            Predictor::default().expects(&tables, Trial::new(frames, top, state), column)
        });
    }
    let error = input.refusal(&mut refused, expected);
    Err(if EXACT { in_words(error, (&tables, Trial::new(&stack.frames, top, state))) } else { error })
}
