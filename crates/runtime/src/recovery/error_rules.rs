//! Recovery through the symbol `error`, as Bison does it under `lr.default-reduction=consistent`.

use super::driver::{Action, Column, Fed, Lexeme, State};
use super::error::ParseError;
use super::grammar::Tables;
use super::parser::Parser;
use super::recovery::{Recoverable, Recovery, Resumable, Start, Stop, Strategy};
use super::splitting::Splitting;
use super::timing;

/// As in yacc, errors are not reported until this many tokens have been shifted after one.
const QUIET_TOKENS: usize = 3;

/// Where no rule applies, the error goes to the strategy `T`.
pub struct ErrorRules<V, T> {
    otherwise: T,
    /// The token that was refused, which is tried again after `error`.
    held: Option<Lexeme<V>>,
    /// How many tokens must be shifted before an error is reported again.
    quiet: usize,
}

impl<V, T> ErrorRules<V, T> {
    pub fn new(otherwise: T) -> Self {
        ErrorRules { otherwise, held: None, quiet: 0 }
    }
}

impl<I: Resumable<S>, S: Recoverable<I::Value>, T: Strategy<I, S>> Strategy<I, S> for ErrorRules<I::Value, T> {
    /// An invalid token gets just the reductions of the states that Bison calls consistent. Any
    /// other might pop a state that could have shifted `error`.
    fn early_column(&self, tables: &Tables) -> Option<Column> {
        tables.unread().map(|_| tables.invalid())
    }

    fn next(&mut self, recovery: &mut Recovery<'_, I, S>) -> Lexeme<I::Value> {
        let Some(token) = self.held.take() else { return self.otherwise.next(recovery) };
        let parser = &recovery.parser;
        recovery.input.again(token, |column| parser.expects(column))
    }

    fn shifted(&mut self, recovery: &Recovery<'_, I, S>) {
        self.quiet = self.quiet.saturating_sub(1);
        self.otherwise.shifted(recovery);
    }

    fn finish(&mut self, recovery: &mut Recovery<'_, I, S>) {
        self.otherwise.finish(recovery);
    }

    fn closes(&self) -> bool {
        self.otherwise.closes()
    }

    fn recover(
        &mut self,
        recovery: &mut Recovery<'_, I, S>,
        token: Lexeme<I::Value>,
        error: ParseError,
    ) -> Result<(), Stop> {
        let tables = recovery.parser.stack.tables.clone();
        let is_end = token.column == tables.end();
        // At the end there is nothing to skip, and a repair can close what is open.
        // And where no rule applies, a repair should have all the open readings to choose from.
        if self.otherwise.closes() && (is_end || is_split_and_unguarded(recovery)) {
            return self.otherwise.recover(recovery, token, error);
        }
        if let Err(failure) = recovery.settle(tables.error()) {
            recovery.errors.push(error);
            return Err(failure.into());
        }
        // Reported before the reductions, since one of their actions may fail.
        let mut unreported = Some(error);
        let reported_before = recovery.errors.len();
        if self.quiet == 0 {
            recovery.errors.extend(unreported.take());
        }
        let must_discard = self.quiet == QUIET_TOKENS;
        let can_go_on = !(must_discard && is_end);
        reduce_before_error(recovery, &token, can_go_on)?;

        let Some((height, state)) = guard(recovery).filter(|_| can_go_on) else {
            let error = unreported.or_else(|| recovery.errors.drain(reported_before..).next());
            return match error.filter(|_| self.quiet == 0 || self.otherwise.closes()) {
                Some(error) => self.otherwise.recover(recovery, token, error),
                None => Err(Stop(None)),
            };
        };

        let start = recovery.pop_to(height).unwrap_or(Start { offset: token.start, shifted: recovery.shifted });
        if must_discard {
            recovery.last_end = token.end;
        } else {
            self.held = Some(token);
        }
        let stack = &mut recovery.parser.stack;
        stack.lookahead = start.offset..recovery.last_end;
        stack.shift(state)?;
        recovery.semantics.shift_error(start.offset.min(recovery.last_end)..recovery.last_end);
        recovery.starts.push(start);
        self.quiet = QUIET_TOKENS;
        Ok(())
    }
}

/// Makes the reductions that Bison would before it finds the error, or with `%on_error_reduce`
/// those after which `error` can come.
fn reduce_before_error<I: Resumable<S>, S: Recoverable<I::Value>>(
    recovery: &mut Recovery<'_, I, S>,
    token: &Lexeme<I::Value>,
    can_go_on: bool,
) -> Result<(), ParseError> {
    let tables = recovery.parser.stack.tables.clone();
    let finishes = can_go_on && tables.on_error_reduce() && recovery.parser.expects(tables.error());
    let column = if finishes { tables.error() } else { tables.fallback(token.column).unwrap_or(token.column) };
    let stand_in = Lexeme { start: token.start, ..timing::unread(&recovery.parser.stack, column) };
    if let Fed::Shifted = recovery.feed(stand_in)? {
        // That was `error`, whose frame has no value yet. The caller shifts it again, with one.
        let stack = &mut recovery.parser.stack;
        stack.state = stack.frames[stack.top].state as State;
        stack.top -= 1;
        recovery.starts.pop();
    }
    Ok(())
}

fn is_split_and_unguarded<I: Resumable<S>, S>(recovery: &mut Recovery<'_, I, S>) -> bool {
    let Parser { readings, stack, .. } = &mut recovery.parser;
    readings.is_split() && !readings.can_pop_to(stack, stack.tables.error()) && guard(recovery).is_none()
}

/// The highest frame that can shift `error`, and the state that this leads to.
fn guard<I: Resumable<S>, S>(recovery: &mut Recovery<'_, I, S>) -> Option<(usize, State)> {
    let stack = &recovery.parser.stack;
    let shifts_error = |height: usize| match stack.tables.action(recovery.parser.state_at(height), stack.tables.error())
    {
        Action::Shift(state) => Some((height, state)),
        _ => None,
    };
    let found = (recovery.unchanged..=stack.top).rev().find_map(shifts_error);
    if found.is_none() {
        // So that each error in a deep stack does not look through all of it again.
        recovery.unchanged = stack.top + 1;
    }
    found
}
