//! Times several parsers on one input, in turns.

use serde_json::{Value, json};
use std::hint::black_box;
use std::time::{Duration, Instant};

pub const TWO_LEXERS: [&str; 2] = ["LALRPOP", "LALRPOP with logos"];
pub const HAND: &str = "by hand with logos";
const ROUNDS: usize = 15;

pub type Record = Value;

pub struct Contest<'a, T> {
    record: Record,
    entrants: Vec<(&'static str, Timed<'a, T>)>,
}

type Timed<'a, T> = Box<dyn FnMut() -> (T, Duration) + 'a>;

impl<'a, T> Contest<'a, T> {
    pub fn new(workload: &str, input: &str, bytes: usize) -> Self {
        Contest {
            record: json!({"workload": workload, "input": input, "bytes": bytes}),
            entrants: Vec::new(),
        }
    }

    pub fn entrant(self, name: &'static str, mut parse: impl FnMut() -> T + 'a) -> Self {
        self.self_timed(name, move || {
            let start = Instant::now();
            (black_box(parse()), start.elapsed())
        })
    }

    /// `ONLY` can name the entrants to keep, with commas between them, for a profiler.
    pub fn self_timed(
        mut self,
        name: &'static str,
        parse: impl FnMut() -> (T, Duration) + 'a,
    ) -> Self {
        if std::env::var("ONLY").map_or(true, |only| only.split(',').any(|it| it == name)) {
            self.entrants.push((name, Box::new(parse)));
        }
        self
    }

    pub fn run(self) -> Record
    where
        T: PartialEq,
    {
        self.run_comparing(|result| result)
    }

    /// Each entrant's median time. Dropping the result is not timed.
    pub fn run_comparing<D: PartialEq>(mut self, digest: impl Fn(T) -> D) -> Record {
        let mut wanted = None;
        for (name, parse) in &mut self.entrants {
            let result = digest(parse().0);
            assert!(
                wanted.as_ref().is_none_or(|wanted| *wanted == result),
                "{name} disagrees: {}",
                self.record
            );
            wanted = Some(result);
        }
        drop(wanted);

        let mut times = vec![Vec::new(); self.entrants.len()];
        for round in 0..ROUNDS {
            // Each round starts with another, so that none always finds the same heap and caches.
            for index in
                (0..times.len()).map(|it| (it + round) % self.entrants.len()).collect::<Vec<_>>()
            {
                times[index].push(self.entrants[index].1().1);
            }
        }
        for ((name, _), times) in self.entrants.iter().zip(&mut times) {
            times.sort();
            self.record["seconds"][name] = json!(times[ROUNDS / 2].as_secs_f64());
        }
        self.record
    }
}
