//! The `lrgen` command shows what the generator sees in a grammar.
//!
//! ```text
//! $ echo 'S -> ( S ) | a' > parens.bnf
//! $ lrgen check parens.bnf
//! parens.bnf: 2 productions, 6 states (ielr), no conflicts
//! ```
//!
//! A file is [`loaded`](load) by the front end, and one of the [`commands`] shows it. The
//! algorithms are all in the libraries.

mod arguments;
mod commands;
mod console;
mod load;
mod parse;
mod report;
mod views;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use console::{CommandResult, Failure};
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let limits = arguments.limits.to_limits();
    let outcome = limits.with_stack(|| {
        let mut out = BufWriter::new(io::stdout().lock());
        let outcome = run(arguments.command, limits, &mut out);
        outcome.and(out.flush().map_err(Failure::from))
    });
    match outcome.unwrap_or_else(|diagnostic| Err(console::misuse(diagnostic))) {
        Ok(()) | Err(Failure::PipeClosed) => ExitCode::SUCCESS,
        Err(Failure::Refused) => ExitCode::from(1),
        Err(Failure::Misuse) => ExitCode::from(2),
    }
}

fn run(command: Command, limits: lrgen_syntax::Limits, out: &mut dyn Write) -> CommandResult {
    match command {
        Command::Check(arguments) => commands::check::run(&arguments, limits, out),
        Command::Generate(arguments) => commands::generate::run(&arguments, limits, out),
        Command::Parse(arguments) => parse::run(&arguments, limits, out),
        Command::Table(arguments) => commands::table::run(&arguments, limits, out),
        Command::States(arguments) => commands::states::run(&arguments, limits, out),
        Command::Sets(arguments) => commands::sets::run(&arguments, limits, out),
        Command::Graph(arguments) => commands::graph::run(&arguments, limits, out),
        Command::Classify(arguments) => commands::classify::run(&arguments, limits, out),
        Command::Report(arguments) => report::run(&arguments, limits, out),
        Command::Import(arguments) => commands::import::run(&arguments, limits, out),
        Command::Transform(arguments) => commands::transform::run(&arguments, limits, out),
        Command::Fmt(arguments) => commands::fmt::run(&arguments, limits, out),
        Command::Fix(arguments) => commands::fix::run(&arguments, limits, out),
        Command::Sample(arguments) => commands::sample::run(&arguments, limits, out),
        Command::Lsp { .. } => {
            match lrgen_editor::serve(io::BufReader::new(io::stdin()), out, limits)? {
                true => Ok(()),
                false => Err(Failure::Refused),
            }
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "lrgen", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}
