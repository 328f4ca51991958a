//! The variables that an alternative gives its action.

use crate::resolve::messages::refuse_duplicates;
use crate::tree::{Alternative, Binding, File, Name};
use lrgen_syntax::diagnostic::Diagnostic;

pub(in crate::resolve) fn check(file: &File, diagnostics: &mut Vec<Diagnostic>) {
    for rule in &file.rules {
        for alternative in &rule.alternatives {
            check_alternative(file, alternative, diagnostics);
        }
    }
}

fn check_alternative(file: &File, alternative: &Alternative, diagnostics: &mut Vec<Diagnostic>) {
    let bindings: Vec<&Binding> =
        alternative.items.iter().filter_map(|item| item.binding.as_ref()).collect();
    let variables: Vec<&Name> = bindings.iter().flat_map(|binding| &binding.names).collect();
    refuse_duplicates(&variables, "the variable", diagnostics);

    let Some(action) = &alternative.action else {
        // In a tree it names a part of the node.
        if let Some(binding) = bindings.first().filter(|_| file.interface.tree.is_none()) {
            let warning = Diagnostic::warning("this binding has no action to use it");
            diagnostics.push(
                warning
                    .at(binding.span)
                    .help("add `=> ..` after the symbols, or remove the binding"),
            );
        }
        return;
    };
    for Name { text, span } in action.spans.iter().flatten() {
        if variables.iter().all(|variable| variable.text != *text) {
            let help =
                format!("bind one, as in `{text}:Symbol`; `span!()` covers the whole alternative");
            diagnostics.push(
                Diagnostic::error(format!("no symbol here is bound to `{text}`"))
                    .at(*span)
                    .help(help),
            );
        }
    }
}
