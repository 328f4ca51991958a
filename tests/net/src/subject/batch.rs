//! Compiles many parsers into one program, and runs each in a process of its own.

use super::{Subject, adapter, output};
use crate::failure::{Failure, Kind};
use crate::outcome::{ActionRun, Error, Outcome, Repair, Request, Said};
use crate::probe;
use crate::reference::Reference;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

/// All that makes rustc quicker, short of dropping the checks for overflow.
fn rustc(folder: &Path) -> Command {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.current_dir(folder).args(["--edition=2024", "--cap-lints=allow"]);
    rustc.args(["-Cpanic=abort", "-Ccodegen-units=1", "-Cstrip=symbols", "-Cembed-bitcode=no"]);
    rustc.args(["-Cdebug-assertions=off", "-Coverflow-checks=on", "-Cno-prepopulate-passes"]);
    rustc
}

pub(super) fn compile_probe(folder: &Path) {
    let files = [
        ("probe.rs", include_str!("../probe/mod.rs")),
        ("outside.rs", include_str!("../probe/outside.rs")),
        ("scanner.rs", include_str!("../probe/scanner.rs")),
        ("trees.rs", include_str!("../probe/trees.rs")),
        ("values.rs", include_str!("../probe/values.rs")),
    ];
    for (name, text) in files {
        fs::write(folder.join(name), text).expect("it can be written");
    }
    let result = output(rustc(folder).args(["--crate-type=rlib", "probe.rs"]));
    assert!(result.status.success(), "{}", String::from_utf8_lossy(&result.stderr));
}

/// A subject has one batch at a time.
pub struct Batch<'a> {
    subject: &'a mut Subject,
    /// By grammar: why it has no parser, if it has none.
    failures: Vec<Option<Failure>>,
}

impl<'a> Batch<'a> {
    pub fn compile(subject: &'a mut Subject, references: &[&Reference]) -> Batch<'a> {
        let generate = |(index, reference): (usize, &&Reference)| {
            subject.generate(reference, &module_name(index)).err()
        };
        let failures = references.iter().enumerate().map(generate).collect();
        let mut batch = Batch { subject, failures };
        while !references.is_empty()
            && let Err(messages) = batch.link(references)
        {
            batch.blame(&messages);
        }
        batch
    }

    fn link(&self, references: &[&Reference]) -> Result<(), String> {
        let mut modules = String::new();
        let mut adapters = String::new();
        for (index, reference) in references.iter().enumerate() {
            if self.failures[index].is_some() {
                adapters += "|_, _| {}, ";
                continue;
            }
            let name = module_name(index);
            modules += &adapter::module(&name, reference, &self.subject.switches);
            adapters += &format!("{name}::run, ");
        }
        let main = format!("fn main() {{ probe::serve(&[{adapters}]) }}");
        self.subject.write("batch.rs", format!("use probe::Node;\n{modules}{main}"));
        let folder = self.subject.folder.path();
        let result = output(rustc(folder).args(["--extern=probe=libprobe.rlib", "batch.rs"]));
        let messages = String::from_utf8_lossy(&result.stderr).into_owned();
        result.status.success().then_some(()).ok_or(messages)
    }

    /// Takes out the parsers that rustc's messages name.
    fn blame(&mut self, messages: &str) {
        let mut has_found_one = false;
        for (index, failure) in self.failures.iter_mut().enumerate() {
            let name = module_name(index);
            if let Some(message) = messages.split("\nerror").find(|message| message.contains(&name))
            {
                has_found_one |= failure.is_none();
                *failure = Some(Failure::new(Kind::DoesNotCompile, message));
            }
        }
        assert!(has_found_one, "the net's own code does not compile:\n{messages}");
    }

    pub fn subject(&self) -> &Subject {
        self.subject
    }

    /// What the parser of this index answers to each request.
    pub fn run(&self, index: usize, requests: &[Request]) -> Result<Vec<Outcome>, Failure> {
        if let Some(failure) = &self.failures[index] {
            return Err(failure.clone());
        }
        let line = |request: &Request| {
            format!("{}\t{}\n", request.function(), probe::to_hex(&request.input))
        };
        let lines = self.subject.write("requests", requests.iter().map(line).collect::<String>());
        let mut program = Command::new(self.subject.folder.path().join("batch"));
        let result =
            output(program.arg(index.to_string()).stdin(File::open(lines).expect("it is there")));
        let outcomes = read_outcomes(&String::from_utf8_lossy(&result.stdout));
        match requests.get(outcomes.len()) {
            None => Ok(outcomes),
            Some(request) => {
                Err(Failure::new(Kind::Crash, String::from_utf8_lossy(&result.stderr)).on(request))
            }
        }
    }
}

/// No name is a part of another.
fn module_name(index: usize) -> String {
    format!("case_{index:04}")
}

fn read_outcomes(printed: &str) -> Vec<Outcome> {
    let number = |field: &str| field.parse::<usize>().expect("the probe prints a number here");
    let mut outcomes = Vec::new();
    let mut outcome = Outcome::default();
    for line in printed.lines() {
        match line.split('\t').collect::<Vec<_>>()[..] {
            ["action", shown, count] => {
                outcome.actions.push(ActionRun { shown: shown.into(), tokens_read: number(count) });
            }
            ["step", step] => outcome.steps.push(step.into()),
            ["value", value] => outcome.value = Some(value.into()),
            ["error", kind, start, end, expected] => outcome.errors.push(Error {
                kind: kind.into(),
                span: number(start)..number(end),
                expected: expected.into(),
            }),
            ["words", message, hint] => outcome.said.push(Said {
                message: String::from_utf8_lossy(&probe::from_hex(message)).into_owned(),
                hint: (!hint.is_empty()).then(|| hint.into()),
            }),
            ["repair", start, end, text, inserted] => outcome.repairs.push(Repair {
                span: number(start)..number(end),
                text: probe::from_hex(text),
                inserted: (!inserted.is_empty()).then(|| inserted.into()),
                error_start: outcome.errors.last().map_or(0, |error| error.span.start),
            }),
            ["done", leaks] => {
                outcome.leaks = number(leaks);
                outcomes.push(std::mem::take(&mut outcome));
            }
            // The line at which the program was stopped.
            _ => break,
        }
    }
    outcomes
}
