//! From the text of a `.grammar` file to its [`Model`] and its [`Specification`].
//!
//! | Stage | Hands on | In which |
//! |---|---|---|
//! | `lrgen_syntax::parse` | a lossless tree | every byte has its place |
//! | `lower` | a [`tree::File`] | literals have values, and syn has accepted the Rust |
//! | [`resolve`] | a [`resolve::Resolved`] | names are handles, and lists and groups are rules |
//! | [`expand`] | an [`expand::Expanded`] | inlined rules are written out |
//!
//! Each stage only reads what the earlier ones made.

pub mod expand;
mod literal;
mod lower;
pub mod resolve;
pub mod rust;
mod soft_keywords;
mod specification;
pub mod tree;
pub mod wording;

pub use literal::Literal;
pub use specification::Specification;

use lrgen_collections::sort_by_key;
use lrgen_model::Model;
use lrgen_syntax::diagnostic::{Diagnostic, Rereading, has_errors, try_fixes};
use lrgen_syntax::{Limits, Source};

/// Reads and checks a file. `None` if there are errors among the diagnostics.
pub fn read(
    source: &Source,
    limits: &Limits,
    look_up_keywords: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Model, Specification)> {
    let read_once = |source: &Source, found: &mut Vec<Diagnostic>| {
        let tree = lrgen_syntax::parse(source, limits.nesting, found);
        let file = lower::lower(source, &tree, limits.nesting, found);
        drop(tree);
        if has_errors(found) {
            return Reading::SyntaxErrors;
        }
        match analyse(source, file, limits, look_up_keywords, found) {
            Some(read) if !has_errors(found) => Reading::Sound(Box::new(read)),
            _ => Reading::OtherErrors,
        }
    };
    let mut found = Vec::new();
    let reading = read_once(source, &mut found);
    sort_by_key(&mut found, Diagnostic::span);
    let has_syntax_errors = matches!(reading, Reading::SyntaxErrors);
    try_fixes(source, &mut found, |edited| {
        let mut diagnostics = Vec::new();
        let is_parsed = !matches!(read_once(edited, &mut diagnostics), Reading::SyntaxErrors);
        Rereading { diagnostics, got_further: has_syntax_errors && is_parsed }
    });
    diagnostics.append(&mut found);
    match reading {
        Reading::Sound(read) => Some(*read),
        Reading::SyntaxErrors | Reading::OtherErrors => None,
    }
}

/// How far a file got.
enum Reading {
    SyntaxErrors,
    OtherErrors,
    Sound(Box<(Model, Specification)>),
}

fn analyse(
    source: &Source,
    file: tree::File,
    limits: &Limits,
    look_up_keywords: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Model, Specification)> {
    let resolved = resolve::resolve(source, &file, limits, look_up_keywords, diagnostics)?;
    let actions_can_fail = file.interface.error_type.is_some();
    let expanded = expand::expand(&resolved, actions_can_fail, limits.expansion);
    let expanded = expanded.map_err(|error| diagnostics.push(error)).ok()?;
    let Some(expand::Numbered { model, rule_of }) = expand::number(&file, &resolved, &expanded)
    else {
        let rule = file.rules.first()?;
        diagnostics.push(lrgen_model::unproductive(&rule.name.text, rule.name.span, true));
        return None;
    };
    model.check_derivations(diagnostics);
    if let (Some(span), None) = (file.interface.on_error_reduce, model.error) {
        let advice = Diagnostic::advice("`%on_error_reduce` does nothing here");
        diagnostics.push(advice.label(span, "no rule has `error`").help("remove it"));
    }
    Some((model, Specification { interface: file.interface, resolved, expanded, rule_of }))
}
