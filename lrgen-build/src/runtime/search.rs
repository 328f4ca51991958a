/// A repair is good once this many tokens follow it without an error.
const PROOF_TOKENS: usize = 3;
/// A repair with more edits than this is no longer a likely guess at what was meant.
const MOST_EDITS: usize = 6;
/// How far equally cheap repairs are raced against one another.
const RACE_TOKENS: usize = 5_000;
/// How many symbols may be given up to go on in the middle of the input.
const MOST_POPPED: usize = 16;

/// Looks for a repair, after Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR
/// Parsers" (2020). Unlike their CPCT+ it counts steps and not time, keeps one way to each
/// configuration, and has two fallbacks, so that it nearly always finds something.
struct Search<'a, I: Input> {
    frames: &'a [Frame],
    ahead: &'a mut Lookahead<I>,
    /// The states that configurations have pushed, as a tree. Entry 0 stands for none.
    links: Vec<Link>,
    /// The edits of configurations, as a tree: the edit before, the token, and the edit.
    edits: Vec<(usize, usize, Edit)>,
    fuel: usize,
}

#[derive(Clone, Copy, Default)]
struct Link {
    state: usize,
    below: usize,
    count: usize,
    hash: u64,
}

/// A parser in thought: some of the real frames, links on top of them, and a place in the input.
#[derive(Clone, Copy)]
struct Configuration {
    height: usize,
    link: usize,
    position: usize,
    /// Its last edit.
    edit: usize,
    is_accepted: bool,
}

impl<'a, I: Input> Search<'a, I> {
    fn new(stack: &'a Stack, ahead: &'a mut Lookahead<I>, fuel: usize) -> Self {
        let (links, edits) = (alloc::vec![Link::default()], alloc::vec![(0, 0, Edit::Delete(0))]);
        Search { frames: &stack.frames[..=stack.top], ahead, links, edits, fuel }
    }

    /// Of the repairs with the fewest edits, the one that parses furthest.
    fn cheapest(&mut self) -> Option<Plan> {
        let mut seen = alloc::collections::BTreeSet::new();
        let mut level = alloc::vec![self.start(self.frames.len(), 0)];
        for edits in 0..=MOST_EDITS {
            let (mut proven, mut stuck) = (Vec::new(), Vec::new());
            for configuration in level {
                let before = stuck.len();
                if let Some(proof) = self.prove(configuration, &mut stuck) {
                    stuck.truncate(before);
                    proven.push(proof);
                }
            }
            if !proven.is_empty() {
                let winner = self.race(proven);
                return Some(self.plan(self.frames.len(), winner));
            }
            level = Vec::new();
            for from in stuck.into_iter().filter(|_| edits < MOST_EDITS) {
                self.fuel.checked_sub(1)?;
                let insertions = (0..INSERTABLE.len()).map(Edit::Insert);
                for edit in insertions.chain(Some(Edit::Delete(self.unit(from.position)))) {
                    let next = self.edit(from, edit);
                    level.extend(next.filter(|&next| seen.insert(self.key(next))));
                }
            }
        }
        None
    }

    /// The fewest tokens to skip and symbols to pop, so that the parse goes on.
    fn skipping(&mut self) -> Option<Plan> {
        let (mut most_skipped, mut is_cut_short) = (0, false);
        for cost in 1.. {
            let deepest = cost.min(MOST_POPPED).min(self.frames.len() - 1);
            let is_unreported =
                most_skipped >= self.unit(0) && self.column(most_skipped) == INVALID;
            is_cut_short |= is_unreported || self.column(most_skipped) == END;
            most_skipped += usize::from(!is_cut_short);
            if cost - deepest > most_skipped {
                break;
            }
            for popped in cost.saturating_sub(most_skipped)..=deepest {
                self.fuel = FUEL_PER_TOKEN * PROOF_TOKENS;
                self.links.truncate(1);
                let start = self.start(self.frames.len() - popped, cost - popped);
                if self.prove(start, &mut Vec::new()).is_some() {
                    return Some(self.plan(start.height, start));
                }
            }
        }
        self.closing(most_skipped)
    }

    /// At the end of the input: closes all that is open, popping what no insertion can finish.
    fn closing(&mut self, position: usize) -> Option<Plan> {
        // Steps that may pass without the stack getting any lower.
        let patience = 256 * (INSERTABLE.len() + 1);
        let mut reserve = FUEL_AT_START + self.frames.len() * 16 * (INSERTABLE.len() + 1);
        for height in (1..=self.frames.len()).rev() {
            self.links.truncate(1);
            let mut known = alloc::vec![self.start(height, position)];
            let mut queue = alloc::collections::BinaryHeap::new();
            queue.push(core::cmp::Reverse((height, 0)));
            let (mut seen, mut lowest) = (alloc::collections::BTreeSet::new(), usize::MAX);
            // With the reserve spent, only the bare start is still worth a search.
            let mut left = if height == 1 { patience } else { patience.min(reserve) };
            while let Some(core::cmp::Reverse((depth, index))) = queue.pop().filter(|_| left > 0) {
                if depth < lowest {
                    (lowest, left) = (depth, left.max(patience.min(reserve)));
                }
                let allowance = patience + depth * 4;
                self.fuel = allowance;
                if self.step(known[index], END).is_some() {
                    return Some(self.plan(height, known[index]));
                }
                for entry in 0..INSERTABLE.len() {
                    let next = self.edit(known[index], Edit::Insert(entry));
                    if let Some(next) = next.filter(|&next| seen.insert(self.key(next))) {
                        queue.push(core::cmp::Reverse((
                            next.height + self.links[next.link].count,
                            known.len(),
                        )));
                        known.push(next);
                    }
                }
                left = left.saturating_sub(allowance - self.fuel);
                reserve = reserve.saturating_sub(allowance - self.fuel);
            }
        }
        None
    }

    /// Parses on for long enough to trust the edits. If that fails, `stuck` has gained the
    /// configurations on the way, where a further edit might help.
    fn prove(
        &mut self,
        mut at: Configuration,
        stuck: &mut Vec<Configuration>,
    ) -> Option<Configuration> {
        for _ in 0..PROOF_TOKENS {
            // A later invalid token is an error of its own, and nothing can be seen past it.
            if at.is_accepted || at.position >= self.unit(0) && self.column(at.position) == INVALID
            {
                break;
            }
            stuck.push(at);
            at = self.shift(at)?;
        }
        Some(at)
    }

    /// The one that parses furthest, and of those the first.
    fn race(&mut self, mut runners: Vec<Configuration>) -> Configuration {
        self.fuel = self.fuel.max(FUEL_PER_TOKEN * PROOF_TOKENS);
        for _ in 0..RACE_TOKENS {
            let behind = runners.iter().map(|runner| runner.position).min().unwrap_or(0);
            let mut seen = alloc::collections::BTreeSet::new();
            let mut ahead = Vec::new();
            for &runner in &runners {
                let next = if runner.position > behind || runner.is_accepted {
                    Some(runner)
                } else {
                    self.shift(runner)
                };
                ahead.extend(next.filter(|&next| seen.insert(self.key(next))));
            }
            if ahead.is_empty() || self.fuel == 0 {
                break;
            }
            runners = ahead;
            if runners.len() == 1 || runners.iter().all(|runner| runner.is_accepted) {
                break;
            }
        }
        runners[0]
    }

    fn start(&mut self, height: usize, skipped: usize) -> Configuration {
        self.edits.extend(Some((0, 0, Edit::Delete(skipped))).filter(|_| skipped > 0));
        let edit = if skipped > 0 { self.edits.len() - 1 } else { 0 };
        Configuration { height, link: 0, position: skipped, edit, is_accepted: false }
    }

    fn plan(&self, height: usize, end: Configuration) -> Plan {
        let (mut edits, mut entry) = (Vec::new(), end.edit);
        while entry != 0 {
            let (before, position, edit) = self.edits[entry];
            edits.push((position, edit));
            entry = before;
        }
        edits.reverse();
        Plan { top: height - 1, edits }
    }

    fn column(&mut self, position: usize) -> usize {
        self.ahead.get(position).column
    }

    #[cfg(text)]
    /// How many tokens one deletion takes: a run of invalid characters is one mistake.
    fn unit(&mut self, position: usize) -> usize {
        let mut count = 1;
        while count < 64
            && self.column(position + count - 1) == INVALID
            && self.column(position + count) == INVALID
        {
            count += 1;
        }
        count
    }

    #[cfg(not(text))]
    /// How many tokens one deletion takes: each error of the lexer is reported by itself.
    fn unit(&mut self, _position: usize) -> usize {
        1
    }

    fn key(&self, of: Configuration) -> (u64, usize, usize) {
        (self.links[of.link].hash, of.height, of.position)
    }

    fn edit(&mut self, from: Configuration, edit: Edit) -> Option<Configuration> {
        let next = match edit {
            Edit::Insert(entry) => self.step(from, INSERTABLE[entry].0 as usize)?,
            Edit::Delete(_) if self.column(from.position) == END => return None,
            Edit::Delete(count) => Configuration { position: from.position + count, ..from },
        };
        self.edits.push((from.edit, from.position, edit));
        Some(Configuration { edit: self.edits.len() - 1, ..next })
    }

    /// Takes the next token of the input.
    fn shift(&mut self, from: Configuration) -> Option<Configuration> {
        let column = self.column(from.position);
        let next = self.step(from, column);
        #[cfg(fallback)]
        let next = next.or_else(|| self.step(from, fallback(column).filter(|_| self.fuel > 0)?));
        Some(Configuration { position: from.position + 1, ..next? })
    }

    fn step(&mut self, mut at: Configuration, column: usize) -> Option<Configuration> {
        loop {
            self.fuel = self.fuel.checked_sub(1)?;
            let action = action(self.state(at), column);
            if action >= ACCEPT {
                return (action == ACCEPT).then_some(Configuration { is_accepted: true, ..at });
            } else if action < STATES {
                return Some(self.pushed(at, action));
            }
            for _ in 0..LENGTH[action - STATES] {
                at.height -= usize::from(at.link == 0);
                at.link = self.links[at.link].below;
            }
            at = self.pushed(at, goto(action - STATES, self.state(at)));
        }
    }

    fn state(&self, of: Configuration) -> usize {
        if of.link == 0 {
            self.frames[of.height - 1].state as usize
        } else {
            self.links[of.link].state
        }
    }

    fn pushed(&mut self, on: Configuration, state: usize) -> Configuration {
        let Link { hash, count, .. } = self.links[on.link];
        let hash = (hash.rotate_left(29) ^ state as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        self.links.push(Link { state, below: on.link, count: count + 1, hash });
        Configuration { link: self.links.len() - 1, ..on }
    }
}
