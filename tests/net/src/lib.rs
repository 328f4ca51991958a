//! The net: whole random grammars, whose compiled parsers must do what a slow, plain reference
//! says that the grammar means.
//!
//! | Module | Job |
//! |---|---|
//! | `grammar` | A grammar as it is written, and the `.grammar` file for it |
//! | `draw` | A grammar and its inputs, from a seed |
//! | `reference` | What the manual promises for an input. It shares no code with lrgen |
//! | `subject`, `probe` | What lrgen does: the parser is generated, compiled and run |
//! | `compare`, `repairs`, `spelling`, `trees`, `work`, `shrink` | Whether the two agree, and the smallest case in which they do not |
//! | `coverage` | How often each feature was really compared |
//! | `switches` | The parts that can be left out |

mod compare;
mod coverage;
mod draw;
mod failure;
mod grammar;
mod outcome;
pub mod probe;
mod reference;
mod repairs;
mod shrink;
mod spelling;
mod subject;
mod switches;
mod trees;
mod wording;
mod work;

pub use coverage::{Coverage, Feature};
pub use failure::{Failure, Kind};
pub use subject::Subject;
pub use switches::{Switch, Switches};

use coverage::Features;
use fastrand::Rng;
use outcome::Request;
use reference::Reference;
use shrink::Example;
use std::fmt;
use subject::command::{self, Question};
use subject::{Batch, stepper};

/// With more parsers in one program, rustc takes no less time for each.
pub const BATCH_SIZE: u64 = 25;

/// How many inputs of a grammar `lrgen parse` is given. It builds the tables anew for each.
const COMMAND_RUNS: usize = 4;

/// A grammar and its inputs. The seed decides them, with what the subject can do.
pub struct Case {
    pub seed: u64,
    reference: Reference,
    requests: Vec<Request>,
}

impl Case {
    pub fn new(seed: u64, subject: &Subject) -> Case {
        let mut rng = Rng::with_seed(seed);
        let reference = draw::grammar(&mut rng, &subject.switches);
        let requests = draw::requests(&mut rng, &reference);
        Case { seed, reference, requests }
    }

    /// The `.grammar` file.
    pub fn text(&self) -> &str {
        &self.reference.text
    }
}

/// A failure, with the grammar that shows it.
pub struct Finding {
    pub seed: u64,
    pub failure: Failure,
    pub grammar: String,
}

impl Finding {
    pub fn shrunk(self, subject: &mut Subject) -> Finding {
        let reference = Case::new(self.seed, subject).reference;
        let example = shrink::shrink(subject, Example { reference, failure: self.failure });
        Finding { seed: self.seed, failure: example.failure, grammar: example.reference.text }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Seed {}: {}\n\n{}", self.seed, self.failure, self.grammar)
    }
}

/// Compares the grammars of these seeds, which are compiled together. Of each grammar it gives the
/// shortest failure of each kind.
pub fn run(
    subject: &mut Subject,
    seeds: impl Iterator<Item = u64>,
    coverage: &mut Coverage,
) -> Vec<Finding> {
    let cases: Vec<Case> = seeds.map(|seed| Case::new(seed, subject)).collect();
    let compiled = if subject.switches.has(Switch::Parsers) { &cases[..] } else { &[] };
    let references: Vec<&Reference> = compiled.iter().map(|case| &case.reference).collect();
    let batch = Batch::compile(subject, &references);
    let mut findings = Vec::new();
    for (index, case) in cases.iter().enumerate() {
        let mut runs = Vec::new();
        let mut failures = Vec::new();
        for result in check(&batch, index, case) {
            match result {
                Ok(features) => runs.push(features),
                Err(failure) => failures.push(failure),
            }
        }
        coverage.add(case.seed, &runs);
        failures.sort_by_key(|failure| {
            (failure.kind, failure.request.as_ref().map(|request| request.input.len()))
        });
        failures.dedup_by_key(|failure| failure.kind);
        let finding =
            |failure| Finding { seed: case.seed, failure, grammar: case.text().to_owned() };
        findings.extend(failures.into_iter().map(finding));
    }
    findings
}

fn check(batch: &Batch, index: usize, case: &Case) -> Vec<Result<Features, Failure>> {
    let Case { reference, requests, .. } = case;
    let subject = batch.subject();
    let mut results = Vec::new();
    if subject.switches.has(Switch::Parsers) {
        let compare = |(request, outcome)| compare::compare(reference, request, outcome);
        match batch.run(index, requests) {
            Ok(outcomes) => results.extend(requests.iter().zip(&outcomes).map(compare)),
            Err(failure) => results.push(Err(failure)),
        }
    }
    if subject.switches.has(Switch::Command) {
        let questions = requests.iter().filter_map(|request| Question::new(reference, request));
        let questions = questions.take(COMMAND_RUNS);
        results.extend(questions.map(|question| command::check(subject, &question)));
    }
    if subject.switches.has(Switch::Stepper) {
        results.extend(stepper::check(subject, reference, requests));
    }
    results
}
