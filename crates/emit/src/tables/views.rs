//! `%tree`: the module `nodes`. Its names are the grammar's, so it spells all others by their paths.

use crate::plan::Plan;
use crate::plan::tree::TreeTables;
use crate::plan::views::{Field, Typed, Views};
use crate::text::{label, number};
use lrgen_grammar::resolve::RuleId;
use lrgen_grammar::resolve::nodes::{FieldId, KindId, Nodes};
use lrgen_grammar::rust::identifier;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

struct Writer<'a> {
    plan: &'a Plan<'a>,
    tables: &'a TreeTables,
    nodes: &'a Nodes,
    views: Views,
    node: TokenStream,
}

pub(crate) fn module(plan: &Plan) -> Option<TokenStream> {
    let (tables, nodes) = (plan.tree.as_ref()?, plan.resolved.nodes.as_ref()?);
    let views = Views::new(plan.resolved, nodes);
    let writer = Writer { plan, tables, nodes, views, node: quote!(super::Node<'tree>) };
    let structs = nodes.kinds.ids().map(|kind| writer.of_kind(kind));
    let choices = writer.views.of_rule.iter().map(|(rule, kinds)| writer.of_rule(*rule, kinds));
    Some(quote! {
        /// A typed view for each kind of node, and an enum for each rule that can give several kinds.
        pub mod nodes { #(#structs)* #(#choices)* }
    })
}

impl Writer<'_> {
    fn view_name(&self, kind: KindId) -> Ident {
        identifier(&self.views.of_kind[kind].name)
    }

    fn of_kind(&self, kind: KindId) -> TokenStream {
        let node = &self.node;
        let name = self.view_name(kind);
        let doc = format!(" A node called `{}`.", label(&self.nodes.kinds[kind]));
        let own = number(self.tables.number(kind));
        let fields = self.views.of_kind[kind].fields.iter();
        let methods = fields.map(|(id, field)| self.method(*id, field));
        quote! {
            #[doc = #doc]
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub struct #name<'tree> { node: #node }

            impl<'tree> #name<'tree> {
                /// The view of a node, if it is of this kind.
                pub fn cast(node: #node) -> ::core::option::Option<Self> { (node.number == #own).then_some(Self { node }) }
                /// The node that it is a view of.
                pub fn node(self) -> #node { self.node }
                #(#methods)*
            }
        }
    }

    fn method(&self, id: FieldId, field: &Field) -> TokenStream {
        let written = &self.nodes.fields[id];
        let is_taken = matches!(written.trim_end_matches('_'), "cast" | "node");
        let name = identifier(&if is_taken { format!("{written}_") } else { written.clone() });
        let doc = format!(" What is bound to `{}`.", label(written));
        let id = number(id.index() + 1);
        let view = match self.views.type_of(field) {
            Typed::Kind(kind) => Some(self.view_name(kind)),
            Typed::Rule(rule) => Some(identifier(&self.plan.resolved.rules[rule].name)),
            Typed::Node => None,
        };
        let (item, choice) = match view {
            Some(view) => (quote!(#view<'tree>), quote!(filter_map(#view::cast))),
            None => {
                let tokens = field.tokens.iter().map(|token| token.index());
                let kinds = field.kinds.iter().map(|&kind| self.tables.number(kind));
                let numbers = tokens.chain(kinds).map(number);
                (self.node.clone(), quote!(filter(|node| [#(#numbers),*].contains(&node.number))))
            }
        };
        let (output, first) = match field.is_list {
            true => (quote!(impl ::core::iter::Iterator<Item = #item> + 'tree), None),
            false => (quote!(::core::option::Option<#item>), Some(quote!(.next()))),
        };
        quote!(#[doc = #doc] pub fn #name(self) -> #output { self.node.field(#id).#choice #first })
    }

    fn of_rule(&self, rule: RuleId, kinds: &[KindId]) -> Option<TokenStream> {
        let node = &self.node;
        let written = &self.plan.resolved.rules[rule].name;
        let name = identifier(written);
        let doc = format!(" What the rule `{}` gives.", label(written));
        if let [only] = *kinds {
            let view = self.view_name(only);
            let is_free = !self.nodes.kinds.contains(written);
            return is_free.then(|| quote!(#[doc = #doc] pub type #name<'tree> = #view<'tree>;));
        }
        kinds.first()?;
        let variants: Vec<_> = kinds.iter().map(|&it| identifier(&self.nodes.kinds[it])).collect();
        let views: Vec<_> = kinds.iter().map(|&kind| self.view_name(kind)).collect();
        let numbers = kinds.iter().map(|&kind| number(self.tables.number(kind)));
        let entry = self.plan.resolved.entries.iter().position(|&entry| entry == rule);
        let look_inside = entry.map(|start| {
            let start = number(start);
            quote!(let node = node.inside_root(#start);)
        });
        Some(quote! {
            #[doc = #doc]
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub enum #name<'tree> { #(#variants(#views<'tree>),)* }

            impl<'tree> #name<'tree> {
                /// The view of a node, if it is of one of these kinds.
                pub fn cast(node: #node) -> ::core::option::Option<Self> {
                    #look_inside
                    match node.number { #(#numbers => #views::cast(node).map(Self::#variants),)* _ => ::core::option::Option::None }
                }
                /// The node that it is a view of.
                pub fn node(self) -> #node { match self { #(Self::#variants(view) => view.node,)* } }
            }
        })
    }
}
