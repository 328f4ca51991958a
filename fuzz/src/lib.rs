//! What the targets for the three notations share. Any panic, hang or overflow is a finding.

#[allow(dead_code, unused_imports, reason = "the command uses the rest")]
#[path = "../../lrgen-cli/src/notation/mod.rs"]
mod notation;

use lrgen_build::internal::diagnostic::{Diagnostic, has_errors, render};
use lrgen_build::internal::explain::{self, Detail, Subject};
use lrgen_build::internal::model::Model;
pub use lrgen_build::internal::model::Notation;
use lrgen_build::internal::{self as build, Limits, Options, Source};
use lrgen_core::Algorithm;
use lrgen_core::classic::{classify, transform};
use notation::{Contents, Reader};

/// Lower than the defaults, so that a run which reaches one is still quick.
const LIMITS: Limits =
    Limits { file_size: 1 << 20, nesting: 64, expansion: 3_000, lexer_states: 300, states: 300 };

/// Reads the bytes, and with `whole` goes on through every later stage.
pub fn run(bytes: &[u8], notation: Notation, is_compact: bool, whole: bool) {
    let Ok(source) = Source::decode("fuzz", bytes) else { return };
    let reader =
        Reader { notation, is_compact, options: Options { limits: LIMITS, ..Options::default() } };
    // On a thread of its own as in the product, which also frees what proc-macro2 keeps.
    let finished = LIMITS.with_stack(|| {
        let mut diagnostics = Vec::new();
        match reader.read(&source, &mut diagnostics) {
            Some((model, contents)) if whole => {
                later_stages(&source, reader, &model, &contents, &mut diagnostics)
            }
            Some(_) => {}
            None => assert!(has_errors(&diagnostics), "it was refused without a word"),
        }
        render(&diagnostics, Some(&source), false);
    });
    finished.unwrap();
}

fn later_stages(
    source: &Source,
    reader: Reader,
    model: &Model,
    contents: &Contents,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let Ok(table) = &model.table(None, LIMITS.states) else { return };
    let reread = |edited: &Source| Some(reader.read(edited, &mut Vec::new())?.0);
    model.check_precedence(table, diagnostics);
    explain::judge(
        Subject { source, model, table, reread: &reread },
        Detail::default(),
        diagnostics,
    );

    let _ = classify(&model.grammar, LIMITS.states);
    let unrolled = transform::remove_left_recursion(&model.grammar, LIMITS.expansion);
    if let Ok(factored) =
        unrolled.and_then(|grammar| transform::left_factor(&grammar, LIMITS.expansion))
    {
        notation::print_textbook(&factored);
    }

    match contents {
        _ if has_errors(diagnostics) => {}
        Contents::Grammar(checked) => drop(checked.emit(source, table, &reader.options)),
        Contents::Plain(plain) => {
            let bare = Model { grammar: model.grammar.without_precedence(), ..model.clone() };
            let Ok(unsettled) = bare.table(Some(Algorithm::Lalr), LIMITS.states) else { return };
            let imported = Source::new(
                "imported",
                notation::import::import(source, plain, model, table, &unsettled).text,
            );
            let mut found = Vec::new();
            let code = build::generate(&imported, &Options::default(), &mut found);
            assert!(
                code.is_some(),
                "{}\n{}",
                imported.text,
                render(&found, Some(&imported), false)
            );
        }
    }
}
