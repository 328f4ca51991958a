//! The lrgen that is being tested: its generator, the parsers that come of it, and its command.

mod adapter;
mod batch;
pub mod command;
pub mod stepper;

pub use batch::Batch;

use crate::failure::{Failure, Kind};
use crate::grammar::Optimisation;
use crate::grammar::write::CUT;
use crate::reference::Reference;
use crate::switches::{Switch, Switches};
use lrgen_build::Builder;
use lrgen_frontend::Optimisations;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use tempfile::TempDir;

pub struct Subject {
    command: PathBuf,
    /// Whether the command generates the parsers too. Otherwise this checkout's `Builder` does.
    command_generates: bool,
    pub switches: Switches,
    /// Holds the compiled probe, and the files of each batch.
    folder: TempDir,
}

impl Subject {
    /// This checkout's lrgen, whose command has been built at this path.
    pub fn of_this_checkout(command: &Path, switches: Switches) -> Subject {
        let subject = Subject {
            command: command.to_owned(),
            command_generates: false,
            switches,
            folder: TempDir::new().expect("a temporary folder can be made"),
        };
        batch::compile_probe(subject.folder.path());
        subject
    }

    /// Any other, through its command alone.
    pub fn of_command(command: &Path, mut switches: Switches) -> Subject {
        switches.turn_off(Switch::Optimisations);
        Subject { command_generates: true, ..Subject::of_this_checkout(command, switches) }
    }

    fn command(&self) -> Command {
        let mut command = Command::new(&self.command);
        command.env("NO_COLOR", "1");
        command
    }

    fn write(&self, name: &str, text: impl AsRef<[u8]>) -> PathBuf {
        let path = self.folder.path().join(name);
        fs::write(&path, text).expect("the temporary folder can be written");
        path
    }

    fn write_grammar(&self, name: &str, reference: &Reference) -> PathBuf {
        let mut main = String::new();
        for (index, piece) in reference.text.split(CUT).enumerate() {
            if index % 2 == 0 {
                main += piece;
            } else {
                self.write(&format!("{name}_{index}.grammar"), piece);
                main += &format!("%include \"{name}_{index}.grammar\"; ");
            }
        }
        self.write(&format!("{name}.grammar"), main)
    }

    /// Writes the parser as `name.rs`.
    fn generate(&self, reference: &Reference, name: &str) -> Result<(), Failure> {
        let path = self.write_grammar(name, reference);
        if self.command_generates {
            let parser = path.with_extension("rs");
            let result = output(self.command().arg("generate").arg(path).arg("-o").arg(parser));
            let messages = String::from_utf8_lossy(&result.stderr);
            return result
                .status
                .success()
                .then_some(())
                .ok_or(Failure::new(Kind::Refused, messages));
        }
        let is_on = |optimisation| !reference.grammar.options.switched_off.contains(&optimisation);
        // These lack the one that `LRGEN_WITHOUT` names.
        let usual = Optimisations::default();
        let mut builder = Builder::new();
        builder.cargo_directives(false).out_dir(self.folder.path()).optimisations(Optimisations {
            bypass: usual.bypass && is_on(Optimisation::Bypass),
            dense: usual.dense && is_on(Optimisation::Dense),
            glance: usual.glance && is_on(Optimisation::Glance),
            head_start: usual.head_start && is_on(Optimisation::HeadStart),
            keywords: usual.keywords && is_on(Optimisation::Keywords),
            quick: usual.quick && is_on(Optimisation::Quick),
        });
        match std::panic::catch_unwind(|| builder.try_compile(&path)) {
            Ok(Ok(_)) if reference.grammar.options.has_tree => {
                shorten_segments(&path.with_extension("rs"));
                Ok(())
            }
            Ok(Ok(_)) => Ok(()),
            Ok(Err(error)) => Err(Failure::new(Kind::Refused, error)),
            Err(_) => Err(Failure::new(Kind::Crash, "lrgen panics")),
        }
    }
}

/// These inputs would fit in one segment of a tree, and then an edit would reuse nothing.
fn shorten_segments(parser: &Path) {
    const USUAL: &str = "const SPACING: usize = 768;";
    let code = fs::read_to_string(parser).expect("it has just been written");
    assert!(code.contains(USUAL), "the runtime has no `{USUAL}`");
    fs::write(parser, code.replace(USUAL, "const SPACING: usize = 4;")).expect("it can be written");
}

fn output(command: &mut Command) -> Output {
    command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"))
}
