//! Puts the file together.
//!
//! ```text
//! mod __lrgen {                 stands in for the parent of the including module
//!     mod __rules {             sees the grammar's `use`s and the including module
//!         the actions, each on its line; those of included files are included
//!         the entry points
//!         mod __runtime         sees nothing of the user's: `grammar`, then the copied modules
//!         the value stacks and the reductions
//!     }
//!     mod __macros              what would make the first lines too long
//! }
//! pub use ..
//! ```

use crate::plan::Plan;
use crate::rules::entries::entries;
use crate::rules::{actions, declarations, outside, push_parsers, scanner, values};
use crate::scopes::{self, has_tokens};
use crate::text::condense::condensed;
use crate::text::lines::{Lines, Written};
use crate::text::{label, layout};
use crate::{BANNER, Code, tables};
use lrgen_grammar::resolve::lexicon::Input;
use lrgen_grammar::rust::one_line;
use proc_macro2::TokenStream;
use quote::quote;

/// A longer name of a file is cut short in the banner.
const LONGEST_FILE_NAME: usize = 40;

pub(crate) fn code(plan: &Plan) -> Code {
    let file_name = label(plan.source.file_name()).replace('*', "_");
    // rustfmt leaves the file alone only if the attribute is the first thing in it.
    let module = one_line(&quote!(#[rustfmt::skip] mod __lrgen));
    let head = format!(
        "{module} {{ {BANNER} from {file_name:.LONGEST_FILE_NAME$} */ __macros::__scopes! {{{{"
    );

    let mut lines = Lines::new(plan.source, &plan.interface.grandparent_paths);
    declarations::write(plan, &mut lines);
    outside::write(plan, &mut lines);
    scanner::write(plan, &mut lines);
    actions::write(plan, &mut lines);
    let api = layout::items(lines.rehomed(api(plan)));
    let values = layout::items(lines.rehomed(values::items(plan)));
    let Written { lines, included, macros } = lines.finish(head.len());
    let runtime = runtime(plan);
    let [wrapper, mirrors, exports] =
        [scopes::wrapper, scopes::mirrors, scopes::exports].map(|part| layout::items(part(plan)));
    let tail = format!(
        "}} {{\n{api}}} {{\n{runtime}}} {{\n{values}}}}}\n\
         mod __macros {{\n{wrapper}{macros}}}\n{mirrors}}}\n{exports}"
    );
    Code { head: head + &lines, included, tail }
}

fn api(plan: &Plan) -> TokenStream {
    entries(plan)
        .flat_map(|entry| {
            [Some(entry.parse()), entry.recover(), entry.tree(), push_parsers::items(&entry)]
        })
        .flatten()
        .collect()
}

fn runtime(plan: &Plan) -> String {
    let features = &plan.features;
    let wanted = [
        ("bare", features.input == Input::Bare),
        ("head_start", plan.has_head_start()),
        ("value_stacks", !plan.storage.stacks.is_empty()),
        ("failure", features.fallible && features.spans),
        (
            "lending",
            plan.generics
                .parameters
                .iter()
                .any(|parameter| parameter.is_kept && parameter.is_moved()),
        ),
    ];
    let wanted = wanted.into_iter().filter_map(|(name, is_wanted)| is_wanted.then_some(name));
    let (grammar, modules) = tables::module(plan, wanted.collect());

    let mut text = layout::items(quote! {
        extern crate alloc;
        pub use self::{alloc::vec::Vec, error::ParseError, grammar::{ParseErrorKind, Tables, Terminal}};
        pub use core::{iter::IntoIterator, marker::PhantomData, ops::Range, option::Option::{self, *}, result::Result::{self, *}};
    });
    text += &format!("pub mod grammar {{\n{grammar}}}\n");
    for (name, body) in modules.texts() {
        // The module's header stays beside its name.
        text += &format!("pub mod {name} {{ {}}}\n", condensed(body));
    }
    if has_tokens(plan) {
        text += &layout::items(quote! {
            pub mod lexing {
                pub use super::tokens::Token;
                /// The tokens of `input` with their spans. It goes on after a character that starts no token.
                pub fn tokens(input: &super::source::Source)
                    -> impl Iterator<Item = (Result<Token<'_>, super::ParseError>, core::ops::Range<usize>)>
                { super::tokens::tokens(super::Tables, input) }
            }
        });
    }
    if let Some(nodes) = tables::views::module(plan) {
        text += &layout::items(quote! {
            pub mod trees { pub use super::{grammar::NodeKind, node::Node, tree::Tree}; #nodes }
        });
    }
    text
}
