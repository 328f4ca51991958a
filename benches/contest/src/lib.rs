//! Times several parsers on one input, in turns.

use serde_json::{Value, json};
use std::hint::black_box;
use std::time::{Duration, Instant};

/// Odd, so that there is a middle one, and enough that a few disturbed rounds cannot move it.
const ROUNDS: usize = 15;

/// A module for each generated file.
#[macro_export]
macro_rules! generated {
    ($($name:ident)*) => {
        $(mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        })*
    };
}

pub type Record = Value;

/// `WORKLOAD` can name the one to keep, for a profiler.
pub fn is_wanted(workload: &str) -> bool {
    std::env::var("WORKLOAD").map_or(true, |wanted| wanted == workload)
}

/// Prints the contest's record, if its workload is wanted.
pub fn run(workload: &str, contest: impl FnOnce(&str) -> Record) {
    if is_wanted(workload) {
        println!("{}", contest(workload));
    }
}

/// It is never inlined, so that callgrind can count the instructions of just this function.
#[inline(never)]
pub fn timed<T>(parse: &mut dyn FnMut() -> T) -> (T, Duration) {
    let start = Instant::now();
    (black_box(parse()), start.elapsed())
}

pub struct Contest<'a, T> {
    record: Record,
    entrants: Vec<Entrant<'a, T>>,
}

struct Entrant<'a, T> {
    name: &'static str,
    /// Parses once, and says how long that took.
    parse: Box<dyn FnMut() -> (T, Duration) + 'a>,
    times: Vec<Duration>,
}

impl<'a, T> Contest<'a, T> {
    pub fn new(workload: &str, input: &str, bytes: usize) -> Self {
        Contest {
            record: json!({"workload": workload, "input": input, "bytes": bytes}),
            entrants: Vec::new(),
        }
    }

    pub fn entrant(self, name: &'static str, mut parse: impl FnMut() -> T + 'a) -> Self {
        self.self_timed(name, move || timed(&mut parse))
    }

    /// `ONLY` can name the entrants to keep, with commas between them, for a profiler.
    pub fn self_timed(
        mut self,
        name: &'static str,
        parse: impl FnMut() -> (T, Duration) + 'a,
    ) -> Self {
        let is_listed = |names: String| names.split(',').any(|listed| listed == name);
        if std::env::var("ONLY").map_or(true, is_listed) {
            self.entrants.push(Entrant { name, parse: Box::new(parse), times: Vec::new() });
        }
        self
    }

    /// Each entrant's median time. Dropping the result is not timed. With `UNTIMED` set, each
    /// parses just once, for a profiler.
    pub fn run(mut self) -> Record
    where
        T: PartialEq,
    {
        self.check_agreement();
        if std::env::var_os("UNTIMED").is_some() {
            return self.record;
        }
        let count = self.entrants.len();
        for round in 0..ROUNDS {
            // Each round starts with another, so that none always finds the same heap and caches.
            for turn in 0..count {
                let entrant = &mut self.entrants[(round + turn) % count];
                let (_, time) = (entrant.parse)();
                entrant.times.push(time);
            }
        }
        for Entrant { name, mut times, .. } in self.entrants {
            times.sort();
            self.record["seconds"][name] = json!(times[ROUNDS / 2].as_secs_f64());
        }
        self.record
    }

    fn check_agreement(&mut self)
    where
        T: PartialEq,
    {
        let mut previous = None;
        for Entrant { name, parse, .. } in &mut self.entrants {
            let (result, _) = parse();
            let agrees = previous.as_ref().is_none_or(|previous| *previous == result);
            assert!(agrees, "{name} disagrees: {}", self.record);
            previous = Some(result);
        }
    }
}
