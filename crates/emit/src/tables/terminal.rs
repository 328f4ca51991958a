//! The `Terminal` enum, its names, and its columns.

use super::Parts;
use crate::plan::Plan;
use crate::plan::terminals::{self, Insertion};
use crate::runtime::Modules;
use crate::text::{code_doc, number};
use lrgen_collections::SortedMap;
use lrgen_grammar::resolve::lexicon::Role;
use proc_macro2::{Ident, Literal};
use quote::quote;

pub(super) fn write(plan: &Plan, modules: &Modules, parts: &mut Parts) {
    let tokens = || plan.resolved.lexicon.tokens();
    let variants = &plan.variants;
    let docs = tokens()
        .map(|token| code_doc(&token.name()))
        .chain([quote!(#[doc = " The end of the input."])]);
    let facts = terminals::facts(plan);
    let names = facts.iter().map(|facts| &*facts.name).chain(["end of input"]);
    let spellings = spellings(plan);
    let spelling_count = number(spellings.len());
    let spellings =
        spellings.iter().map(|(spelling, variant)| quote!((#spelling, Terminal::#variant)));
    let count = number(variants.len());
    let closing =
        variants.iter().zip(&facts).filter_map(|(it, facts)| facts.is_closing.then_some(it));
    parts.items.extend(quote! {
        /// The kinds of token, in order of first appearance, and the end of the input.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Terminal { #(#docs #variants,)* }

        impl Terminal {
            /// Its name for messages, or else as it is declared, or else its literal in double quotes.
            pub fn name(&self) -> &'static str { TERMINALS[*self as usize].1 }
            /// The terminal with this declared name, or for this literal in double quotes. `$` is the end.
            pub fn from_name(name: &str) -> Option<Terminal> {
                Some(SPELLINGS[SPELLINGS.binary_search_by_key(&name, |entry| entry.0).ok()?].1)
            }
        }

        impl core::fmt::Display for Terminal {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result { f.pad(self.name()) }
        }

        static TERMINALS: [(Terminal, &str); #count] = [#((Terminal::#variants, #names)),*];
        static SPELLINGS: [(&str, Terminal); #spelling_count] = [#(#spellings),*];
        pub fn is_closing(terminal: Terminal) -> bool { [#(Terminal::#closing),*].contains(&terminal) }
    });
    columns(plan, modules, parts);
    if plan.features.searches_for_repairs() {
        insertable(plan, parts);
    }
}

/// A token's column is the number of its variant. The end's may be higher, since `error` and the
/// names for precedence have columns too.
fn columns(plan: &Plan, modules: &Modules, parts: &mut Parts) {
    let last = plan.variants.len() - 1;
    let end_variant = &plan.variants[last];
    let [last, end, invalid] = [last, plan.end(), plan.invalid()].map(number);
    parts.methods.extend(quote! {
        #[inline(always)] pub fn column(&self, terminal: Terminal) -> usize {
            match terminal { Terminal::#end_variant => #end, _ => terminal as usize }
        }
        pub fn terminals_where(&self, test: &mut dyn FnMut(usize) -> bool) -> super::alloc::vec::Vec<Terminal> {
            TERMINALS.iter().map(|entry| entry.0).filter(|&terminal| test(self.column(terminal))).collect()
        }
    });
    if ["outside", "tokens", "text_input"].iter().any(|name| modules.has(name)) {
        // A `match`, which the compiler sees through when a scanner compares the result.
        let arms = plan.variants.iter().enumerate().map(|(index, variant)| {
            let column = if variant == end_variant { plan.end() } else { index };
            let column = number(column);
            quote!(#column => Some(Terminal::#variant),)
        });
        let body = match plan.features.scanner {
            true => quote!(match column { #(#arms)* _ => None }),
            false => quote! {
                match column { #end => Some(Terminal::#end_variant), _ => Some(TERMINALS[..#last].get(column)?.0) }
            },
        };
        parts.methods.extend(quote!(#[inline(always)] pub fn terminal(&self, column: usize) -> Option<Terminal> { #body }));
    }
    if modules.has("bare") || modules.has("tokens") {
        parts.methods.extend(quote! {
            #[inline(always)] pub fn token_column(&self, terminal: Terminal) -> usize {
                match terminal { Terminal::#end_variant => #invalid, _ => terminal as usize }
            }
        });
    }
    if modules.has("modes") {
        parts.items.extend(quote!(pub fn is_end(terminal: Terminal) -> bool { terminal == Terminal::#end_variant }));
    }
    if modules.has("outside") {
        let stranger =
            if modules.has("bare") { "the end of input as a token" } else { "an unknown token" };
        parts.items.extend(quote!(pub const UNKNOWN_TOKEN: &str = #stranger;));
    }
}

/// What `Terminal::from_name` knows.
fn spellings<'a>(plan: &'a Plan) -> SortedMap<String, &'a Ident> {
    let lexicon = &plan.resolved.lexicon;
    let mut spellings =
        SortedMap::from_iter([("$".to_owned(), &plan.variants[plan.variants.len() - 1])]);
    for (token, variant) in lexicon.tokens().zip(&plan.variants) {
        // A literal is also known without its escapes.
        if let Some(text) = token.literal.as_ref().and_then(|literal| literal.as_str()) {
            spellings.insert(format!("\"{text}\""), variant);
        }
    }
    for (spelling, &index) in &lexicon.by_spelling {
        if lexicon.terminals[index].role == Role::Token {
            spellings.insert(spelling.clone(), &plan.variants[index.index()]);
        }
    }
    spellings
}

fn insertable(plan: &Plan, parts: &mut Parts) {
    let source = |bytes: &[u8]| match plan.features.bytes {
        true => Literal::byte_string(bytes),
        false => Literal::string(&String::from_utf8_lossy(bytes)),
    };
    // Those of `%recover` are the first of a tree's.
    let all = terminals::insertions(plan, plan.features.tree);
    let [count, with_text] = [all.len(), terminals::insertions(plan, false).len()].map(number);
    let entries = all.iter().map(|Insertion { column, padded }| {
        let (variant, padded) = (&plan.variants[*column], source(padded));
        quote!(Insertable { terminal: Terminal::#variant, padded: #padded })
    });
    parts.items.extend(quote! {
        use super::repair::Insertable;
        static INSERTABLE: [Insertable; #count] = [#(#entries),*];
    });
    parts.methods.extend(quote! {
        pub fn insertable(&self) -> &'static [Insertable] { &INSERTABLE[..#with_text] }
    });
    parts.methods.extend(plan.features.tree.then(|| {
        quote! {
            pub fn insertable_in_tree(&self) -> &'static [Insertable] { &INSERTABLE }
        }
    }));
    if plan.features.is_text() {
        let blank = source(b" ");
        parts.items.extend(quote!(pub const BLANK: &super::source::Source = #blank;));
    }
}
