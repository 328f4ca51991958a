//! The second stage: from the lossless tree to a [`File`], which has only what the text means.
//! Literals get their values, and syn judges each piece of Rust.
//!
//! It reads all of a tree that is not under an error node, so that one run reports the faults in
//! the Rust together with those around it.

mod additions;
mod context;
mod directives;
mod fragments;
mod nesting;
mod patterns;
mod rules;
mod tokens;

use crate::tree::File;
use context::{Lowering, head};
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Directive, Fragment, NodeKind, Source, Tree};

/// The file is whole only if neither the tree nor this stage has errors.
pub(crate) fn lower(
    source: &Source,
    tree: &Tree,
    nesting_limit: usize,
    diagnostics: &mut Vec<Diagnostic>,
) -> File {
    let mut lowering = Lowering::new(source, nesting_limit, diagnostics);
    // It decides how literals are read, wherever it stands.
    lowering.file.bytes = tree.root().child(NodeKind::Directive(Directive::Bytes)).map(head);
    let mut additions = Vec::new();
    for item in tree.root().children() {
        match item.kind() {
            NodeKind::Rule => {
                lowering.rule(item).map(|rule| match item.child(NodeKind::Addition) {
                    Some(_) => additions.push(rule),
                    None => _ = lowering.file.rules.push(rule),
                })
            }
            NodeKind::Directive(directive) => lowering.directive(directive, item),
            NodeKind::Rust(Fragment::Use) => lowering.use_declaration(item),
            _ => None,
        };
    }
    // A rule that has a syntax error would seem to be missing.
    if !lowering.has_errors() {
        lowering.add_to_rules(additions);
    }
    lowering.file
}
