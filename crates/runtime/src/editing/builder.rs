//! Parses one segment of a tree at a time.
//!
//! Most segments have no error, so a first pass neither asks the parser before it feeds a token, nor
//! keeps the scanner as it was. If a token is refused, the segment is parsed again with both.

use super::alloc::{boxed::Box, collections::VecDeque, vec::Vec};
use super::checkpoint::{Checkpoint, Listed, Segment};
use super::chunks::{Chunk, MOST_ENTRIES};
use super::driver::{Action, Column, Fed, Lexeme, State, feed};
use super::editable::Editable;
use super::edited_text::Tracking;
use super::entries::Class;
use super::error::ParseError;
use super::grammar::{Held, Modes, Readings, StoredState, Tables, TreeHook, in_words, matcher_reach};
use super::input::Input;
use super::lexer::Text;
use super::log::{self, Brief, Log};
use super::mending::{self, Strain};
use super::moves::{Edit, EditKind};
use super::parser::{Intake, Parser};
use super::render::Position;
use super::rewind::{Mark, Rewind};
use super::source::Source;
use super::splitting::Splitting;
use super::text_input::{Hook, TextInput};
use super::timing::{self, UNKNOWN};

/// How many bytes past a match the lexer reads at most, beyond what its matcher remembers: 64
/// characters that accept nothing, and the one that stops it.
const LEXER_REACH: usize = 65 * 4;

/// After this many errors with no text between them, the parser gives up.
const MOST_ATTEMPTS: usize = 64;

pub type TreeInput<'input> = TextInput<'input, Tracking<TreeHook>, true>;

pub struct Builder<'input> {
    tables: Tables,
    pub parser: Parser,
    held: Held<Text<'input>>,
    pub input: TreeInput<'input>,
    pub log: Log,
    pub strain: Strain,
    /// Those of this segment.
    errors: Vec<ParseError>,
    /// Whether one of them may name a place.
    names_a_place: bool,
}

/// How a segment ends.
enum Ending {
    /// With the modes there.
    Checkpoint(Vec<usize>),
    Accepted,
    /// At something that the pass cannot deal with.
    Stuck,
}

impl<'input> Builder<'input> {
    pub fn new(tables: Tables, source: &'input Source) -> Self {
        let (parser, input) = (Parser::new(tables.clone(), 0), TextInput::new(tables.clone(), source));
        let (held, log, strain, errors) = Default::default();
        Builder { tables, parser, held, input, log, strain, errors, names_a_place: false }
    }

    pub fn restore(&mut self, checkpoint: &Checkpoint, offset: usize) {
        let mut states = checkpoint.states.iter().map(|&state| state as State);
        self.parser = Parser::new(self.tables.clone(), states.next().unwrap_or(0));
        self.parser.stack.lookahead = offset..offset;
        // They have all been on a stack before, so they are not too many.
        let _ = states.try_for_each(|state| self.parser.stack.shift(state));
        self.held = Default::default();
        self.input.hook = Default::default();
        self.input.lexer.position = offset;
        self.input.lexer.modes = Modes::from_list(&checkpoint.modes);
        self.input.lexer.modes.keep_history(true);
        self.log.restart(offset);
        self.log.scanner.clone_from(&checkpoint.scanner);
        self.strain = checkpoint.strain;
        self.errors.clear();
    }

    /// Parses from the checkpoint at `start`, where the builder must be, to the first at `goal` or later.
    /// Gives that one, unless the text has ended.
    pub fn segment(
        &mut self,
        checkpoint: Box<Checkpoint>,
        start: Position,
        goal: usize,
        chunks: &mut Vec<Chunk>,
        errors: &mut Vec<ParseError>,
    ) -> Option<Box<Checkpoint>> {
        self.log.restart(start.offset);
        self.log.reach = 0;
        let mut ending = if self.strain.is_calm() { self.run_boldly(goal) } else { Ending::Stuck };
        if let Ending::Stuck = ending {
            self.restore(&checkpoint, start.offset);
            ending = self.run_carefully(goal).unwrap_or_else(|too_deep| {
                self.errors.push(too_deep);
                Ending::Stuck
            });
        }
        let next = match ending {
            Ending::Checkpoint(modes) => Some(Box::new(self.checkpoint(modes))),
            Ending::Accepted => self.finish(Class::Token),
            Ending::Stuck => self.give_up(),
        };

        let read = self.log.reach.max(self.log.end).max(matcher_reach(&self.input.lexer.matcher));
        let segment = Segment {
            line: start.line,
            column: start.column,
            reach: read.saturating_add(LEXER_REACH) - start.offset,
            error_count: self.errors.len(),
            is_stale: core::mem::take(&mut self.names_a_place),
            checkpoint,
        };
        self.seal(start.offset, segment, chunks);
        let mut last = start;
        for mut error in self.errors.drain(..) {
            // An ambiguity may start in an earlier segment. It is placed when the tree is whole.
            let offset = error.0.span.start.max(start.offset);
            last =
                Position::of(offset, self.input.lexer.source, Some(if last.offset <= offset { last } else { start }));
            error.0.position = Some(last);
            errors.push(error);
        }
        next
    }

    fn seal(&self, mut offset: usize, segment: Segment, chunks: &mut Vec<Chunk>) {
        let mut height = segment.checkpoint.states.len() - 1;
        let mut segment = Some(segment);
        let count = self.log.entries.len().div_ceil(MOST_ENTRIES);
        for entries in self.log.entries.chunks(self.log.entries.len().div_ceil(count)) {
            let mut chunk = Chunk::new(&self.tables, offset, entries, &mut height);
            chunk.segment = segment.take();
            chunks.push(chunk);
            offset = entries[entries.len() - 1].end();
        }
    }

    fn checkpoint(&self, modes: Vec<usize>) -> Checkpoint {
        let states = (0..=self.parser.stack.top).map(|height| self.parser.state_at(height) as StoredState).collect();
        Checkpoint { states, modes, scanner: self.log.scanner.clone(), strain: self.strain }
    }

    fn run_boldly(&mut self, goal: usize) -> Ending {
        loop {
            let mut token = self.next_boldly();
            if let Some(name) = self.tables.fallback(token.column).filter(|_| !self.parser.expects(token.column)) {
                token.column = name;
            }
            let may_stop = token.start != UNKNOWN && token.end >= goal;
            match self.take(token) {
                Ok(Fed::Shifted) if !may_stop => {}
                Ok(Fed::Shifted) => match self.stop() {
                    Some(ending) => return ending,
                    None => continue,
                },
                Ok(Fed::Accepted) => return Ending::Accepted,
                Ok(Fed::Refused(_)) | Err(_) => return Ending::Stuck,
            }
        }
    }

    #[inline(always)]
    fn next_boldly(&mut self) -> Lexeme<Text<'input>> {
        let before = self.between_tokens();
        let Builder { input, log, parser, .. } = self;
        if <TreeHook as Hook<Log>>::IS_PASSIVE {
            return log.scan(&mut input.lexer, |column| parser.expects(column));
        }
        // Only a scanner's answer says where the gap ends.
        let token = input.hook.hook.next::<true>(&mut input.lexer, log, |column| parser.expects(column));
        self.log_gap(before, token.start);
        token
    }

    /// The error is for input that is too deep.
    #[cold]
    fn run_carefully(&mut self, goal: usize) -> Result<Ending, ParseError> {
        let mut script: VecDeque<Edit> = VecDeque::new();
        // How many tokens have been kept or deleted since the script was made.
        let mut position = 0;
        let mut attempts = 0;
        loop {
            if let Some(edit) = script.front().filter(|edit| edit.position == position).cloned() {
                script.pop_front();
                let offset = self.input.lexer.position;
                position += self.apply(edit)?;
                attempts *= usize::from(self.input.lexer.position == offset);
                continue;
            }

            let place = self.input.place(&mut self.log);
            let before = self.between_tokens();
            let Builder { input, log, parser, .. } = self;
            let mut token = input.hook.next::<false>(&mut input.lexer, log, |column| parser.expects(column));
            let Some(column) = self.parser.reading(token.column) else {
                attempts += 1;
                let may_name_a_place = !<TreeHook as Hook<Log>>::IS_PASSIVE || token.start == token.end;
                self.names_a_place |= token.column == self.tables.invalid() && may_name_a_place;
                self.log.has_seen(&self.tables, token.column, self.input.lexer.position);
                let error = Input::<Log>::refusal(&mut self.input, &mut token, self.parser.expected());
                let mut error = in_words(error, &mut self.parser);
                let plan = (attempts < MOST_ATTEMPTS).then(|| mending::plan(self, &place, &mut error)).flatten();
                self.errors.push(error);
                self.input.go_to(&mut self.log, &place);
                let Some(edits) = plan else { return self.settle().map(|()| Ending::Stuck) };
                (script, position) = (edits.into(), 0);
                continue;
            };

            self.log_gap(before, token.start);
            position += 1;
            let has_text = token.start != UNKNOWN;
            if let Fed::Accepted = self.take_carefully(Lexeme { column, ..token })? {
                return Ok(Ending::Accepted);
            }
            if has_text {
                attempts = 0;
                self.strain.ease();
                // It counts empty tokens, and a checkpoint does not hold that.
                self.input.hook.hook = Default::default();
                if let Some(ending) = (script.is_empty() && token.end >= goal).then(|| self.stop()).flatten() {
                    return Ok(ending);
                }
            }
        }
    }

    /// Says how many tokens it has deleted.
    fn apply(&mut self, edit: Edit) -> Result<usize, ParseError> {
        match edit.kind {
            EditKind::Insert(token) => {
                let Builder { input, log, parser, tables, .. } = self;
                let column = tables.column(token.terminal);
                let place = input.place(log);
                let can = |column| parser.expects(column);
                // The search may have run out of steps, and misjudged what the parser expects.
                let after = input.insert(log, &place, token, &can).filter(|_| can(column));
                input.go_to(log, after.as_ref().unwrap_or(&place));
                if after.is_some() {
                    let end = parser.stack.lookahead.end;
                    self.take_carefully(Lexeme { column, start: UNKNOWN, end, value: log::missing() })?;
                }
                Ok(0)
            }
            EditKind::Delete { count, .. } => {
                (0..count).for_each(|_| self.delete());
                Ok(count)
            }
        }
    }

    fn delete(&mut self) {
        let (offset, modes) = self.between_tokens();
        let Builder { input, log, parser, tables, .. } = self;
        let place = input.place(log);
        let token = input.look(log, &place, &|column| parser.expects(column));
        input.go_to(log, &token.deleted);
        let after = input.lexer.position;
        let [start, end] = [token.span.start, token.span.end].map(|edge| edge.clamp(offset, after));
        log.has_seen(tables, token.column, after);
        log.skip(&mut input.lexer, modes, offset, start);
        if start < end {
            log.delete(token.column, end);
        }
        let modes = input.lexer.modes.mark();
        log.skip(&mut input.lexer, modes, end, after);
    }

    fn between_tokens(&self) -> (usize, Mark) {
        (self.input.lexer.position, self.input.lexer.modes.mark())
    }

    /// An empty token has no start, and the gap before it ends where the lexer is.
    #[inline(always)]
    fn log_gap(&mut self, (offset, modes): (usize, Mark), token_start: usize) {
        let end = token_start.min(self.input.lexer.position);
        if offset < end {
            self.log.skip(&mut self.input.lexer, modes, offset, end);
        }
    }

    /// From a conflict on, until one reading is left.
    #[inline(never)]
    fn hold(&mut self, token: Lexeme<Text<'input>>) -> Result<Fed<Text<'input>>, ParseError> {
        let fed = self.held.take(&mut self.parser, &mut self.log, token, |_, _| ())?;
        self.report_ambiguities();
        Ok(fed)
    }

    /// One copy of the driver for all of the second pass.
    #[inline(never)]
    fn take_carefully(&mut self, token: Lexeme<Text<'input>>) -> Result<Fed<Text<'input>>, ParseError> {
        self.take(token)
    }

    #[inline(always)]
    fn take(&mut self, token: Lexeme<Text<'input>>) -> Result<Fed<Text<'input>>, ParseError> {
        let Parser { stack, predictor, readings, .. } = &mut self.parser;
        if readings.is_split() {
            return self.hold(token);
        }
        timing::settle(stack, token.start);
        let last_end = stack.lookahead.end;
        // Only an empty rule and the token itself push a frame.
        let mut lowest = usize::MAX;
        let fed = feed(stack, &mut Brief(&mut self.log), token, |stack, action| {
            if core::matches!(action, Action::Reduce(reduction) if stack.tables.is_empty(reduction)) {
                lowest = lowest.min(stack.top);
            }
            action
        })?;
        predictor.follow(&self.tables, lowest.min(stack.top).saturating_sub(1), stack.top);
        match fed {
            Fed::Refused(token) if Readings::is_conflict(&self.tables, stack.state, token.column) => {
                stack.lookahead.end = last_end;
                self.hold(token)
            }
            fed => Ok(fed),
        }
    }

    fn settle(&mut self) -> Result<(), ParseError> {
        if self.parser.readings.is_split() {
            self.held.settle(&mut self.parser, &mut self.log, self.tables.invalid(), |_, _| ())?;
            self.report_ambiguities();
        }
        Ok(())
    }

    #[inline(always)]
    fn report_ambiguities(&mut self) {
        let Builder { parser, log, errors, tables, .. } = self;
        parser.readings.report(tables, |error, later_steps| {
            log.mark_ambiguous(later_steps);
            errors.push(error);
        });
    }

    /// A checkpoint, if there can be one after the token that has just been taken.
    fn stop(&self) -> Option<Ending> {
        (!self.parser.readings.is_split()).then(|| self.input.lexer.modes.list()).flatten().map(Ending::Checkpoint)
    }

    /// A scanner may have ended the input early.
    fn finish(&mut self, class: Class) -> Option<Box<Checkpoint>> {
        let lexer = &mut self.input.lexer;
        let (modes, end) = (lexer.modes.mark(), lexer.source.len());
        self.log.skip(lexer, modes, self.log.covered(), end);
        self.log.finish(class, self.tables.end());
        None
    }

    /// Deletes the rest of the text. The symbols on the stack become children of the root.
    #[cold]
    fn give_up(&mut self) -> Option<Box<Checkpoint>> {
        self.input.lexer.position = self.log.take_back_gaps();
        loop {
            let before = self.between_tokens();
            let token = self.input.lexer.scan::<false>(|_: Column| true);
            self.log_gap(before, token.start);
            if token.start == token.end {
                return self.finish(Class::Missing);
            }
            self.log.delete(token.column, token.end);
        }
    }
}
