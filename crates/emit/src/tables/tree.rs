//! `%tree`: the kinds of node, the outlines, and the types that a checkpoint holds.

use super::Parts;
use crate::plan::Plan;
use crate::plan::tree::TreeTables;
use crate::rules::declarations::extenders;
use crate::text::arrays::{array, integer_type};
use crate::text::{code_doc, number};
use lrgen_collections::SortedMap;
use lrgen_grammar::rust::identifier;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashSet;

pub(super) fn write(plan: &Plan, parts: &mut Parts) {
    let Some(tables) = &plan.tree else { return };
    kinds(tables, parts);
    outlines(tables, parts);
    errors(plan, parts);

    let has_extensions = !extenders(plan).is_empty();
    let reads_lines = has_extensions || plan.features.scanner;
    parts.methods.extend(quote! {
        #[inline(always)] pub fn has_extensions(&self) -> bool { #has_extensions }
        pub fn reads_lines(&self) -> bool { #reads_lines }
    });
    parts.items.extend(match plan.features.scanner {
        true => quote! {
            pub type TreeHook = super::scanner::ScannerHook;
            pub use super::super::{__TreeScanner as TreeScanner, __scan_for_tree as scan_for_tree};
        },
        false => quote!(
            pub type TreeHook = ();
            pub type TreeScanner = ();
        ),
    });
}

fn kinds(tables: &TreeTables, parts: &mut Parts) {
    // The grammar's names come first, and one that is taken gains `_` until it is free.
    let mut taken = HashSet::new();
    let mut variant = |name: &str| -> Ident {
        let mut name = identifier(name).to_string().replace("r#", "");
        while !taken.insert(name.clone()) {
            name.push('_');
        }
        identifier(&name)
    };
    let declared = &tables.kind_names[tables.error_kind + 1..];
    let variants: Vec<Ident> = declared.iter().map(|name| variant(name)).collect();
    let docs = declared.iter().map(|name| code_doc(name));
    let [token, invalid, skip, error] = ["Token", "Invalid", "Skip", "Error"].map(variant);

    let names = &tables.kind_names;
    let [count, skip_kind, error_kind] =
        [names.len(), tables.skip_kind, tables.error_kind].map(number);
    let later_count = number(variants.len() + 2);
    let roots = tables.root_kinds.iter().copied().map(number);
    parts.items.extend(quote! {
        /// What a node or a leaf is.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum NodeKind {
            #(#docs #variants,)*
            /// A token.
            #token(Terminal),
            /// Text that is no token.
            #invalid,
            /// Skipped text that has no name.
            #skip,
            /// The node for what a repair has deleted.
            #error,
        }

        static KINDS: [NodeKind; #later_count] = [NodeKind::#skip, NodeKind::#error, #(NodeKind::#variants),*];
        static KIND_NAMES: [&str; #count] = [#(#names),*];
    });
    parts.methods.extend(quote! {
        pub fn kind(&self, number: usize) -> NodeKind {
            match number.checked_sub(#skip_kind) {
                Some(index) => KINDS[index],
                None => self.terminal(number).map_or(NodeKind::#invalid, NodeKind::#token),
            }
        }
        pub fn kind_name(&self, number: usize) -> &'static str { KIND_NAMES[number] }
        pub fn error_kind(&self) -> usize { #error_kind }
        pub fn root_kind(&self, start: usize) -> usize { [#(#roots),*][start] }
    });
}

fn outlines(tables: &TreeTables, parts: &mut Parts) {
    let mut marks = Vec::new();
    let mut starts: SortedMap<&[u32], u32> = SortedMap::default();
    let mut bounds = Vec::new();
    for outline in &tables.outlines {
        let start = *starts.get_or_insert(outline, marks.len() as u32);
        if start as usize == marks.len() {
            marks.extend(outline);
        }
        bounds.extend([start, start + outline.len() as u32]);
    }
    parts.arrays += &array("The outlines. The module `outlines` decodes them.", "MARKS", &marks);
    parts.arrays += &array("By reduction: where its marks start and end.", "OUTLINES", &bounds);
    let mark = format_ident!("{}", integer_type(marks.iter().copied().max().unwrap_or(0) as usize));
    parts.methods.extend(quote! {
        #[inline(always)] pub fn outline(&self, reduction: usize) -> &'static [#mark] {
            &MARKS[OUTLINES[2 * reduction] as usize..OUTLINES[2 * reduction + 1] as usize]
        }
    });
}

fn errors(plan: &Plan, parts: &mut Parts) {
    let mut plain = vec![quote!(UnexpectedToken), quote!(UnexpectedEnd), quote!(TooDeep)];
    if plan.features.glr {
        plain.extend([quote!(Ambiguous), quote!(TooMuchWork)]);
    }
    let is_ambiguity: TokenStream = match plan.features.glr {
        true => quote!(core::matches!(kind, ParseErrorKind::Ambiguous)),
        false => quote!(false),
    };
    parts.items.extend(quote! {
        pub fn is_ambiguity(kind: &ParseErrorKind) -> bool { #is_ambiguity }
        pub fn without_cause(kind: &ParseErrorKind) -> ParseErrorKind {
            match kind { #(ParseErrorKind::#plain => ParseErrorKind::#plain,)* _ => ParseErrorKind::InvalidToken }
        }
    });
}
