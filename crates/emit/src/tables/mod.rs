//! The module `grammar`, which is all that the runtime's modules know of this grammar. The file
//! `grammar.rs` of `lrgen-runtime` explains each item.

mod cues;
mod fast_path;
mod keywords;
mod kinds;
mod lexer;
mod parser;
mod short;
mod splits;
mod terminal;
mod tree;
pub(crate) mod views;

use crate::plan::Plan;
use crate::runtime::Modules;
use crate::text::layout;
use proc_macro2::TokenStream;
use quote::quote;

/// What each file here adds to the module.
#[derive(Default)]
struct Parts {
    items: TokenStream,
    /// Those of `Tables`.
    methods: TokenStream,
    arrays: String,
    /// Those of the runtime that it refers to, beyond what the grammar's features imply.
    modules: Vec<&'static str>,
}

/// Its text, and the modules that go with it, which include `wanted`.
pub(crate) fn module(plan: &Plan, wanted: Vec<&'static str>) -> (String, Modules) {
    let mut of_lexer = Parts { modules: wanted, ..Parts::default() };
    lexer::write(plan, &mut of_lexer);
    let modules = Modules::new(&plan.features, &of_lexer.modules);

    let mut parts = Parts::default();
    terminal::write(plan, &modules, &mut parts);
    kinds::write(plan, &modules, &mut parts);
    parser::write(plan, &modules, &mut parts);
    splits::write(plan, &modules, &mut parts);
    cues::write(plan, &mut parts);
    tree::write(plan, &mut parts);
    let items = [parts.items, of_lexer.items];
    let methods = [parts.methods, of_lexer.methods];
    let code = layout::items(quote! {
        #(#items)*
        #[derive(Clone, Copy)] pub struct Tables;
        impl Tables { #(#methods)* }
    });
    (code + &parts.arrays + &of_lexer.arrays, modules)
}
