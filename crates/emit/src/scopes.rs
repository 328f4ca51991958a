//! What each module of the file can see, and what the including module is given.

use crate::lints;
use crate::plan::Plan;
use crate::rules::entries::{entries, inner_name};
use lrgen_grammar::rust::Builtin;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// Whether the built-in lexer can be used by itself.
pub(crate) fn has_tokens(plan: &Plan) -> bool {
    plan.features.streaming && plan.features.is_text()
}

/// The macro that the first line calls. It says what that line has no room for.
pub(crate) fn wrapper(plan: &Plan) -> TokenStream {
    let around_actions = lints::around_actions();
    let in_our_code = lints::in_our_code();
    let surroundings = match hidden_names(plan).is_empty() {
        true => quote!(super::super),
        false => quote!(super::__surroundings),
    };
    let [vec, option, range, terminal, gap] =
        [Builtin::Vec, Builtin::Option, Builtin::Range, Builtin::Terminal, Builtin::Gap]
            .map(Builtin::name);
    let gap = plan.features.spans.then(|| quote!(, spans::Gap as #gap));
    quote! {
        macro_rules! rules {
            ({ $($actions:tt)* } { $($api:item)* } $runtime:tt { $($values:item)* }) => {
                #around_actions
                pub(super) mod __rules {
                    #[allow(unused_imports, redundant_imports, clippy::wildcard_imports)]
                    use {super::__macros::*, #surroundings::*, self::__runtime::{Vec as #vec, Option as #option, Range as #range, Terminal as #terminal #gap}};
                    $($actions)*
                    __quietly! { $($api)* pub mod __runtime $runtime $($values)* }
                }
            };
        }
        macro_rules! quietly { ($($item:item)*) => { $(#in_our_code $item)* }; }
        pub(super) use {quietly as __quietly, rules as __scopes};
    }
}

/// Modules that stand in for the user's.
pub(crate) fn mirrors(plan: &Plan) -> TokenStream {
    let quiet = quote!(#[allow(warnings, unused, nonstandard_style, redundant_imports, clippy::wildcard_imports)]);
    // Through this, `super::name` in an action is a name of the including module's parent.
    let parent =
        plan.interface.mentions.contains("super").then(|| quote!(#quiet use super::super::*;));
    let hidden: Vec<_> = hidden_names(plan).iter().map(|name| format_ident!("{name}")).collect();
    let surroundings = (!hidden.is_empty()).then(|| {
        quote! {
            /// The including module, without the generated names that a `use` of the grammar may bring too.
            #quiet
            mod __surroundings { pub(super) use super::super::*; #(struct #hidden;)* }
        }
    });
    quote!(#parent #surroundings)
}

pub(crate) fn exports(plan: &Plan) -> TokenStream {
    let own = entry_names(plan).into_iter().map(|name| {
        let inner = inner_name(plan, &name);
        let name = format_ident!("{name}");
        if inner == name { quote!(#name) } else { quote!(#inner as #name) }
    });
    let repair = plan.features.searches_for_repairs().then(|| quote!(, repair::Repair));
    let scanner = plan.features.scanner.then(|| quote!(, scanner::{Next, Scanned}));
    // As a glob, so that the including module may have a `Token` of its own.
    let tokens = has_tokens(plan).then(|| quote!(, lexing::*));
    let trees = plan.features.tree.then(|| quote!(, trees::*));
    quote! {
        #[rustfmt::skip]
        #[allow(unused_imports, unreachable_pub, unused_import_braces)]
        pub use self::__lrgen::__rules::{#(#own,)* __runtime::{ParseError, ParseErrorKind, Terminal #repair #scanner #tokens #trees}};
    }
}

fn entry_names(plan: &Plan) -> Vec<String> {
    entries(plan).flat_map(|entry| entry.public_names()).collect()
}

/// Two globs with one name are ambiguous, and the grammar's must win over ours.
fn hidden_names(plan: &Plan) -> Vec<String> {
    let mut names = entry_names(plan);
    let shared = [
        ("ParseError", true),
        ("ParseErrorKind", true),
        // Only tokens that are not text have a `Terminal` as their value, which an action may name.
        ("Terminal", plan.features.is_text()),
        ("Repair", plan.features.searches_for_repairs()),
        ("Tree", plan.features.tree),
        ("Node", plan.features.tree),
        ("NodeKind", plan.features.tree),
        ("nodes", plan.features.tree),
        ("Next", plan.features.scanner),
        ("Scanned", plan.features.scanner),
        ("Token", has_tokens(plan)),
        ("tokens", has_tokens(plan)),
    ];
    names.extend(
        shared.into_iter().filter(|&(_, is_ours)| is_ours).map(|(name, _)| name.to_owned()),
    );
    names.retain(|name| plan.interface.has_glob_use && plan.interface.mentions.contains(name));
    names
}
