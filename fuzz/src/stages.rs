//! Takes the files of a grammar through the generator.

use lrgen_classic::{classify, transform};
use lrgen_frontend::{Checked, Detail, Options, Reader, Syntax};
use lrgen_syntax::diagnostic::{Diagnostic, has_errors, render};
use lrgen_syntax::files::ReadError;
use lrgen_syntax::{Limits, Source, Surroundings};
use std::path::Path;

/// Lower than the defaults, so that a run which reaches one is still quick.
pub const LIMITS: Limits =
    Limits { file_size: 1 << 20, nesting: 64, expansion: 3_000, lexer_states: 300, states: 300 };

/// How far an input is taken.
#[derive(Clone, Copy, PartialEq)]
pub enum Stages {
    Reading,
    All,
}

/// The first of the files has that name. It can include each of them by its index, as `"1"`.
pub fn run(name: &str, files: &[&[u8]], syntax: Syntax, stages: Stages) {
    let Ok(source) = Source::decode(name, files[0]) else { return };
    let reader = Reader { syntax, options: Options { limits: LIMITS, ..Options::default() } };
    let read = |path: &Path, name: &str, _| {
        let index = path.to_str().and_then(|index| index.parse::<usize>().ok());
        let bytes = index.and_then(|index| files.get(index));
        let bytes = bytes.ok_or_else(|| ReadError::Io(Diagnostic::error("no such file")))?;
        Source::decode(name, bytes).map_err(ReadError::Refused)
    };
    // On a thread of its own as in the product, which also frees what proc-macro2 keeps.
    let finished = LIMITS.with_stack(|| {
        let surroundings = Surroundings { has_feature: &|name| name == "on", read: &read };
        let opened = reader.open(source, Path::new(name), surroundings);
        let mut diagnostics = Vec::new();
        match opened.read(&mut diagnostics) {
            Some(checked) if stages == Stages::All => later_stages(checked, &mut diagnostics),
            Some(_) => {}
            None => assert!(has_errors(&diagnostics), "it was refused without a word"),
        }
        render(&diagnostics, Some(&opened.source), false);
    });
    finished.unwrap();
}

fn later_stages(mut checked: Checked, diagnostics: &mut Vec<Diagnostic>) {
    let Some(table) = checked.judged_table(Detail::default(), diagnostics) else { return };

    let grammar = &checked.model.grammar;
    let _ = classify(grammar, LIMITS.states);
    if let Ok(unrolled) = transform::remove_left_recursion(grammar, LIMITS.expansion)
        && let Ok(factored) = transform::left_factor(&unrolled, LIMITS.expansion)
    {
        lrgen_notations::print_textbook(&factored);
    }

    if has_errors(diagnostics) {
        return;
    }
    // An imported grammar may need a little more than the file that it came from.
    checked.reader.options.limits = Limits::default();
    if let Err(refusal) = checked.emit(&table) {
        let errors = render(&refusal.errors, Some(&refusal.source), false);
        panic!("{}\n{errors}", refusal.source.text);
    }
}
