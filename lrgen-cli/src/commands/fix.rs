//! `lrgen fix`: the remedies that `check` offers, applied until none is left.

use crate::arguments::Fix;
use crate::console::{self, CommandResult, Failure, misuse, while_busy};
use crate::load::read_file;
use lrgen_editor::{Fixer, Verdict};
use lrgen_frontend::EndInRules;
use lrgen_syntax::diagnostic::{Diagnostic, Help};
use lrgen_syntax::{Limits, Source, files};
use std::io::{self, IsTerminal, Write};

pub fn run(fix: &Fix, limits: Limits, out: &mut dyn Write) -> CommandResult {
    let file = &fix.grammar;
    file.require_lr()?;
    let source = read_file(&file.file, limits)?;
    let mut reader = file.reader(limits)?;
    reader.options.end_in_rules = EndInRules::AsEnd;
    let has_feature = |name: &str| file.has_feature(name);
    let mut fixer = Fixer::new(source, &file.file, reader, &has_feature);

    let mut declined: Vec<String> = Vec::new();
    let verdict = loop {
        let is_declined = |fault: &Diagnostic| declined.contains(&fault.message);
        let filter = (!declined.is_empty()).then_some(&is_declined as &dyn Fn(&Diagnostic) -> bool);
        let verdict = while_busy("trying remedies", || fixer.judge(filter));
        let Some((fault, remedies)) = &verdict.next else { break verdict };
        match choose(fix, &verdict, fault, remedies)? {
            Some(remedy) => {
                fixer.apply(&verdict.opened, remedy);
                if !fix.diff {
                    let mut paths = fixer.changes.keys();
                    paths.try_for_each(|path| files::refuse_read_only(path)).map_err(unwritten)?;
                }
                announce(fault, remedy, &verdict.opened.source);
            }
            None => declined.push(fault.message.clone()),
        }
    };

    // Nothing is written until here, so a run that is interrupted leaves the files as they were.
    for (path, change) in &fixer.changes {
        match fix.diff {
            true => {
                console::print_difference(&path.to_string_lossy(), &change.old, &change.new, out)?
            }
            false => console::save(path, &change.new)?,
        }
    }
    console::report(&verdict.diagnostics, Some(&verdict.opened.source))
}

fn unwritten(error: Diagnostic) -> Failure {
    let help = "make it writable, or see the changes with `--diff`";
    misuse(error.note("no file has been changed").help(help))
}

/// `None` if the user wants none of them.
fn choose<'a>(
    fix: &Fix,
    verdict: &Verdict,
    fault: &Diagnostic,
    remedies: &'a [Help],
) -> CommandResult<Option<&'a Help>> {
    let source = &verdict.opened.source;
    let can_ask = io::stdin().is_terminal();
    if source.is_translated() {
        return Err(misuse(
            Diagnostic::error("a LALRPOP file is not fixed in place")
                .help("`lrgen import` it, and fix the result"),
        ));
    } else if fix.yes || fix.diff && !can_ask {
        return Ok(remedies.first());
    }
    let mut shown = fault.clone();
    shown.helps = remedies
        .iter()
        .zip(1..)
        .map(|(help, number)| Help::new(format!("({number}) {}", help.text), Vec::new()))
        .collect();
    let _ = console::report(&[shown], Some(source));
    if !can_ask {
        let help =
            "`--yes` takes the first remedy each time, and `--diff` shows what that would change";
        return Err(misuse(
            Diagnostic::error("there is no terminal to ask which remedy to apply").help(help),
        ));
    }
    loop {
        eprint!("Apply which? (a number, Enter for 1, or n for none) ");
        let mut answer = String::new();
        if io::stdin().read_line(&mut answer)? == 0 {
            return Err(Failure::Refused);
        }
        let chosen = match answer.trim() {
            "n" | "N" | "no" => return Ok(None),
            "" | "y" | "yes" => remedies.first(),
            number => {
                number.parse::<usize>().ok().and_then(|number| remedies.get(number.checked_sub(1)?))
            }
        };
        if chosen.is_some() {
            return Ok(chosen);
        }
    }
}

/// Says what is done, and which reading that leaves.
fn announce(fault: &Diagnostic, remedy: &Help, source: &Source) {
    let place = |span| {
        let (file, span) = source.place(span);
        format!("{}:{}: ", file.name, file.line(span.start))
    };
    let mut text = format!("{}{}\n", fault.span().map(place).unwrap_or_default(), fault.message);
    text += &format!("  applied: {}\n", remedy.text.replace('\n', "\n    "));
    text.extend(remedy.outcome.iter().map(|outcome| format!("  now: {outcome}\n")));
    // With standard error closed there is nobody to tell.
    let _ = write!(
        io::stderr(),
        "{}",
        text.lines().map(|line| lrgen_syntax::printable(line) + "\n").collect::<String>()
    );
}
