//! `%scanner`: how the user's type is made, held and called.

use super::actions::{Input, lending, sees};
use super::declarations::type_hole;
use crate::plan::Plan;
use crate::plan::generics::Parameter;
use crate::text::lines::{Holes, Lines};
use lrgen_grammar::resolve::Function;
use lrgen_grammar::rust::{identifier, one_line};
use lrgen_grammar::tree::Scanner;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// The code that can be at fault if the type does not fit, on the directive's line.
pub(crate) fn write(plan: &Plan, lines: &mut Lines) {
    let Some(scanner) = &plan.interface.scanner else { return };
    let generics = plan.generics.of_function();
    let where_clause = &plan.generics.where_clause;

    let mut holes = Holes::default();
    let scanner_type = type_hole(&scanner.scanner_type, lines, &mut holes);
    let call = holes.add("|it, next| it.scan(next)".to_owned());
    let default = scanner.initial.is_none().then(|| {
        quote! {
            fn __new_scanner #generics() -> #scanner_type #where_clause { <#scanner_type as ::core::default::Default>::default() }
        }
    });
    let items = quote! {
        #[inline(always)]
        #[allow(clippy::redundant_closure_for_method_calls)]
        fn __scan #generics(__scanner: &mut #scanner_type, __next: &__runtime::scanner::Next<'_>)
            -> __runtime::scanner::Scanned #where_clause { __runtime::scanner::call::<#scanner_type>(__scanner, __next, #call) }
        #default
    };
    lines.add_apart(scanner.type_span.start, items, holes);

    if plan.features.tree {
        for_tree(scanner, lines);
    }

    let Some(initial) = scanner.initial else { return };
    let mut holes = Holes::default();
    let scanner_type = &scanner.scanner_type;
    let parameters = parameters(plan, scanner);
    let inputs: Vec<Input> =
        parameters.iter().map(|parameter| parameter_input(parameter, &mut holes)).collect();
    let value = holes.add(lines.verbatim(initial));
    let kept: Vec<&Parameter> =
        parameters.into_iter().filter(|parameter| parameter.is_kept).collect();
    let body = lending(&kept, &mut holes, quote!(#value));
    let item =
        quote!(fn __new_scanner #generics(#(#inputs),*) -> #scanner_type #where_clause { #body });
    lines.add(initial.start, item, holes);
}

/// A tree borrows nothing, and no action gives its scanner anything to borrow.
fn for_tree(scanner: &Scanner, lines: &mut Lines) {
    let mut holes = Holes::default();
    let written = lines.rehomed(scanner.scanner_type.to_token_stream());
    let scanner_type = holes.add(one_line(&with_static_lifetimes(written)));
    let items = quote! {
        #[derive(Clone, Default, PartialEq)]
        #[allow(clippy::derive_partial_eq_without_eq, missing_copy_implementations, missing_docs)]
        pub struct __TreeScanner(#scanner_type);
        #[inline(always)]
        #[allow(missing_docs)]
        pub fn __scan_for_tree(__scanner: &mut __TreeScanner, __next: &__runtime::scanner::Next<'_>)
            -> __runtime::scanner::Scanned { __scanner.0.scan(__next) }
    };
    lines.add_apart(scanner.type_span.start, items, holes);
}

fn with_static_lifetimes(tokens: TokenStream) -> TokenStream {
    let mut follows_quote = false;
    let replace = |token: TokenTree| {
        let is_quote = matches!(&token, TokenTree::Punct(mark) if mark.as_char() == '\'');
        match (std::mem::replace(&mut follows_quote, is_quote), token) {
            (true, TokenTree::Ident(name)) => Ident::new("static", name.span()).into(),
            (_, TokenTree::Group(group)) => {
                Group::new(group.delimiter(), with_static_lifetimes(group.stream())).into()
            }
            (_, other) => other,
        }
    };
    tokens.into_iter().map(replace).collect()
}

/// Those that its first value mentions.
fn parameters<'a>(plan: &'a Plan, scanner: &Scanner) -> Vec<&'a Parameter> {
    let text = scanner.initial.map_or("", |span| plan.source.slice(span));
    plan.generics.parameters.iter().filter(|parameter| text.contains(&parameter.text)).collect()
}

/// A parameter that no action needs is the scanner's to keep.
fn parameter_input(parameter: &Parameter, holes: &mut Holes) -> Input {
    if parameter.is_kept {
        return Input::of_parameter(parameter, holes);
    }
    let written = &parameter.written_type;
    let pattern = holes.add(parameter.name.to_string());
    Input { lints: quote!(#[allow(unused_variables)]), pattern, input_type: quote!(#written) }
}

/// What a function that sees the scanner is given.
pub(crate) fn input(plan: &Plan, function: &Function, holes: &mut Holes) -> Option<Input> {
    let Scanner { name, scanner_type, .. } = seen_by(plan, function)?;
    let pattern = holes.add(identifier(&name.text).to_string());
    Some(Input {
        lints: quote!(#[allow(unused_variables)]),
        pattern,
        input_type: quote!(&mut #scanner_type),
    })
}

pub(crate) fn seen_by<'a>(plan: &'a Plan, function: &Function) -> Option<&'a Scanner> {
    plan.interface.scanner.as_ref().filter(|scanner| sees(plan, function, &scanner.name.text))
}

/// Makes it, where each parameter is in a variable of its field's name and type.
pub(crate) fn first_value(plan: &Plan, scanner: &Scanner) -> TokenStream {
    let arguments = parameters(plan, scanner).into_iter().map(|parameter| {
        let field = &parameter.field;
        if parameter.is_kept { parameter.argument(quote!(#field)) } else { quote!(#field) }
    });
    let turbofish = plan.generics.turbofish();
    quote!(__new_scanner #turbofish(#(#arguments),*))
}

/// The inside of the runtime's trait `Scanning`.
pub(crate) fn scanning(plan: &Plan, scanner: &Scanner) -> TokenStream {
    let scanner_type = &scanner.scanner_type;
    let turbofish = plan.generics.turbofish();
    quote! {
        type Scanner = #scanner_type;
        fn scanner(&mut self) -> &mut Self::Scanner { &mut self.scanner }
        #[inline(always)]
        fn scan(&mut self, __next: &__runtime::scanner::Next<'_>) -> __runtime::scanner::Scanned {
            __scan #turbofish(&mut self.scanner, __next)
        }
    }
}
