/// A symbol that has been read. Its value, if it has one, is on the stack for its type.
#[derive(Clone, Copy, Default)]
struct Frame {
    state: State,
    #[cfg(spans)]
    /// An empty symbol starts at the next token and ends at the last, so it stretches no span.
    start: usize,
    #[cfg(spans)]
    end: usize,
}

struct Stack {
    /// Those above `top` are spare.
    frames: Vec<Frame>,
    top: usize,
    /// The state of the top frame.
    state: usize,
    #[cfg(not(text))]
    /// For each reduction since the last shift: the top before it, and the state that it overwrote.
    journal: Vec<(usize, State)>,
}

impl Stack {
    #[inline(always)]
    fn new(state: usize) -> Stack {
        let mut frames = alloc::vec![Frame::default(); MAX_DEPTH.min(31) + 1];
        frames[0].state = state as State;
        Stack {
            frames,
            top: 0,
            state,
            #[cfg(not(text))]
            journal: Vec::new(),
        }
    }

    /// Makes `top` the top, which may be one higher than it was.
    #[inline(always)]
    fn set_top<V>(&mut self, top: usize, next: &Lexeme<V>) -> Result<&mut Frame, ParseError> {
        if top >= self.frames.len() {
            // By value, so that the rest of the stack can live in registers.
            self.frames = grown(core::mem::take(&mut self.frames), next.start..next.end)?;
        }
        self.top = top;
        Ok(&mut self.frames[top])
    }

    #[inline(always)]
    fn shift<V>(&mut self, state: usize, token: &Lexeme<V>) -> Result<(), ParseError> {
        *self.set_top(self.top + 1, token)? = Frame {
            state: state as State,
            #[cfg(spans)]
            start: token.start,
            #[cfg(spans)]
            end: token.end,
        };
        self.state = state;
        #[cfg(not(text))]
        self.journal.clear();
        Ok(())
    }

    #[inline(always)]
    fn reduce<V>(&mut self, reduction: usize, next: &Lexeme<V>) -> Result<(), ParseError> {
        let (top, length) = (self.top, LENGTH[reduction] as usize);
        let state = goto(reduction, self.frames[top - length].state as usize);
        #[cfg(spans)]
        let end = self.frames[top].end;
        let frame = self.set_top(top - length + 1, next)?;
        #[cfg(spans)]
        {
            frame.end = end;
            if length == 0 {
                frame.start = next.start;
            }
        }
        #[cfg(not(text))]
        let overwritten = frame.state;
        frame.state = state as State;
        self.state = state;
        #[cfg(not(text))]
        self.journal.push((top, overwritten));
        Ok(())
    }

    #[cfg(not(text))]
    /// Brings back the states as the last shift left them.
    fn rewind(&mut self) {
        while let Some((top, state)) = self.journal.pop() {
            self.frames[self.top].state = state;
            self.top = top;
        }
        self.state = self.frames[self.top].state as usize;
    }

    /// Whether the parser could take this column next. It follows the reductions in thought only.
    fn expects(&self, column: usize) -> bool {
        let mut trial = Trial::new(self);
        loop {
            if let Some(verdict) = trial.step(column) {
                return verdict;
            }
        }
    }

    fn expected(&self) -> Vec<Terminal> {
        terminals_where(|column| self.expects(column))
    }
}

#[cold]
fn grown(mut frames: Vec<Frame>, span: Range<usize>) -> Result<Vec<Frame>, ParseError> {
    if frames.len() > MAX_DEPTH {
        return Err(ParseError::new(ParseErrorKind::TooDeep, span));
    }
    frames.resize(MAX_DEPTH.min(frames.len() * 2) + 1, Frame::default());
    Ok(frames)
}

/// A stack as some reductions would leave it: `below`, then `above`, then `state`.
struct Trial<'a> {
    below: &'a [Frame],
    above: Vec<usize>,
    state: usize,
}

impl<'a> Trial<'a> {
    fn new(stack: &'a Stack) -> Self {
        Trial { below: &stack.frames[..stack.top], above: Vec::new(), state: stack.state }
    }

    /// Makes one reduction, or says whether the column is taken.
    #[inline]
    fn step(&mut self, column: usize) -> Option<bool> {
        let action = action(self.state, column);
        if !(STATES..ACCEPT).contains(&action) {
            return Some(action <= ACCEPT);
        }
        match (LENGTH[action - STATES] as usize).checked_sub(1) {
            None => self.above.push(self.state),
            Some(popped) => {
                self.below =
                    &self.below[..self.below.len() - popped.saturating_sub(self.above.len())];
                self.above.truncate(self.above.len().saturating_sub(popped));
            }
        }
        let uncovered = match self.above.last() {
            Some(&state) => state,
            None => self.below[self.below.len() - 1].state as usize,
        };
        self.state = goto(action - STATES, uncovered);
        None
    }
}
