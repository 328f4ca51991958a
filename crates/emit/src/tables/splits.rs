//! `%glr`: the actions of each conflict, and what decides or describes an ambiguity.

use super::Parts;
use crate::plan::Plan;
use crate::runtime::Modules;
use crate::text::arrays::matrix;
use crate::text::{label, number};
use lrgen_collections::SortedMap;
use lrgen_model::Rank;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub(super) fn write(plan: &Plan, modules: &Modules, parts: &mut Parts) {
    let (readings, held, stacks) = match plan.features.splits {
        true => {
            (quote!(super::readings::Readings), quote!(super::held::Held), quote!(split_stacks))
        }
        false => (quote!(()), quote!(core::marker::PhantomData), quote!(stacks)),
    };
    if modules.has("splitting") {
        parts.items.extend(quote!(pub type Readings = #readings;));
    }
    if modules.has("parser") {
        parts.items.extend(quote!(pub type Held<V> = #held<V>;));
    }
    if modules.has("moves") {
        parts.items.extend(quote!(pub use super::#stacks::Stacks;));
    }
    if plan.features.splits {
        actions(plan, parts);
        ambiguities(plan, parts);
    }
}

fn actions(plan: &Plan, parts: &mut Parts) {
    let splits = &plan.packed.splits;
    let describe = |row: usize| super::parser::describe_state(plan, splits[row][0] as usize);
    let doc = "The actions of the conflicts, each after its state and its column.";
    parts.arrays += &matrix(doc, "SPLITS", splits, describe);
    let decoding = super::parser::decoding(plan);
    let max_work = number(plan.interface.max_work());
    parts.methods.extend(quote! {
        pub fn max_work(&self) -> usize { #max_work }
        #[inline] pub fn split(&self, state: usize, column: usize, index: usize) -> Option<Action> {
            let cell = (state, column);
            let first = SPLITS.partition_point(|row| (row[0] as usize, row[1] as usize) < cell);
            let row = SPLITS.get(first + index).filter(|row| (row[0] as usize, row[1] as usize) == cell)?;
            Some(match row[2] as usize { #decoding })
        }
    });
}

fn ambiguities(plan: &Plan, parts: &mut Parts) {
    let grammar = plan.table.grammar();
    let mut names: SortedMap<String, Vec<Literal>> = SortedMap::default();
    let mut lines: SortedMap<usize, Vec<Literal>> = SortedMap::default();
    let mut ranks = TokenStream::new();
    for (index, reduction) in plan.packed.reductions.iter().enumerate() {
        let rule = grammar.left(reduction.production);
        if !plan.may_be_ambiguous[reduction.production.index()] {
            continue;
        }
        let production = &plan.expanded.productions[reduction.production.index()];
        let index = number(index);
        names.get_or_insert(label(grammar.name(rule)), Vec::new()).push(index.clone());
        lines
            .get_or_insert(plan.source.line(production.span.start), Vec::new())
            .push(index.clone());
        if production.ranks.iter().any(|rank| rank.dprec.is_some()) {
            let list = production.ranks.iter().map(rank);
            ranks.extend(quote!(#index => &[#(#list),*],));
        }
    }
    let names = names.iter().map(|(name, reductions)| quote!(#(#reductions)|* => #name,));
    let lines = lines.iter().map(|(line, reductions)| {
        let line = number(*line);
        quote!(#(#reductions)|* => #line,)
    });
    parts.items.extend(quote!(
        use super::script::Rank;
    ));
    parts.methods.extend(quote! {
        pub fn ranks(&self, reduction: usize) -> &'static [Rank] { match reduction { #ranks _ => &[] } }
        pub fn rule_name(&self, reduction: usize) -> &'static str { match reduction { #(#names)* _ => "" } }
        pub fn line(&self, reduction: usize) -> usize { match reduction { #(#lines)* _ => 0 } }
    });
}

fn rank(rank: &Rank) -> TokenStream {
    let alternative = number(rank.alternative);
    let dprec = rank.dprec.map(number).map_or(quote!(None), |dprec| quote!(Some(#dprec)));
    quote!(Rank { alternative: #alternative, dprec: #dprec })
}
