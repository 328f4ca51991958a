//! The public functions of each entry point.

use super::declarations::{source_type, spelling};
use crate::plan::Plan;
use crate::plan::generics::Parameter;
use crate::text::{label, number};
use lrgen_grammar::resolve::lexicon::Input;
use lrgen_grammar::resolve::{RuleId, Target};
use lrgen_grammar::rust::snake_case;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub(crate) struct Entry<'a> {
    pub plan: &'a Plan<'a>,
    /// Its start state.
    pub start: usize,
    rule: RuleId,
}

pub(crate) fn entries<'a>(plan: &'a Plan) -> impl Iterator<Item = Entry<'a>> {
    plan.resolved.entries.iter().enumerate().map(move |(start, &rule)| Entry { plan, start, rule })
}

/// What an item is called beside the actions. If they mention its name, they mean another.
pub(crate) fn inner_name(plan: &Plan, name: &str) -> Ident {
    let prefix = if plan.interface.mentions.contains(name) { "__" } else { "" };
    format_ident!("{prefix}{name}")
}

impl Entry<'_> {
    pub fn name(&self) -> &str {
        &self.plan.resolved.rules[self.rule].name
    }

    fn parse_name(&self) -> String {
        format!("parse_{}", snake_case(self.name()))
    }

    fn recover_name(&self) -> Option<String> {
        self.plan.features.recovers().then(|| format!("recover_{}", snake_case(self.name())))
    }

    fn tree_name(&self) -> Option<String> {
        self.plan.features.tree.then(|| format!("tree_{}", snake_case(self.name())))
    }

    pub fn parser_name(&self) -> Option<String> {
        self.plan.features.streaming.then(|| format!("{}Parser", self.name()))
    }

    pub fn public_names(&self) -> impl Iterator<Item = String> + use<> {
        [Some(self.parse_name()), self.recover_name(), self.tree_name(), self.parser_name()]
            .into_iter()
            .flatten()
    }

    pub fn value_type(&self) -> TokenStream {
        spelling(self.plan, &self.plan.resolved.rules[self.rule].value_type)
    }

    /// Takes the value from `__values`.
    pub fn value(&self) -> TokenStream {
        match self.plan.storage.field(Target::Rule(self.rule)) {
            Some(stack) => quote!(__runtime::value_stacks::present(__values.#stack.pop())),
            None => quote!(()),
        }
    }

    /// The values at the start, where the parameters are variables.
    pub fn new_values(&self) -> TokenStream {
        let turbofish = self.plan.generics.turbofish();
        let arguments = self.plan.generics.parameters.iter().map(|parameter| &parameter.name);
        quote!(__Values #turbofish::new(#(#arguments),*))
    }

    pub fn parse(&self) -> TokenStream {
        let features = &self.plan.features;
        let input = self.input_name();
        let start = number(self.start);
        let main_loop = format_ident!("{}", features.main_loop());
        let tokens = if features.is_text() { quote!(#input) } else { self.tokens(false) };
        let locate = features
            .is_text()
            .then(|| quote!(.map_err(|__error| __runtime::lexer::located(__error, #input))));
        let value_type = self.value_type();
        let value = self.value();
        let output = quote!(__runtime::Result<#value_type, __runtime::ParseError>);
        let body = quote! {
            let __outcome = __runtime::#main_loop::parse(__runtime::Tables, #start, #tokens, &mut __values);
            __outcome #locate.map(|()| #value)
        };
        self.function(&self.parse_name(), "stops at the first error", output, body)
    }

    pub fn recover(&self) -> Option<TokenStream> {
        let name = self.recover_name()?;
        let features = &self.plan.features;
        let mut strategy = match features.repair {
            true => {
                quote!(<__runtime::repairer::Repairer<_> as ::core::default::Default>::default())
            }
            false => quote!(__runtime::giving_up::GiveUp),
        };
        if features.error_rules {
            strategy = quote!(__runtime::error_rules::ErrorRules::new(#strategy));
        }
        let start = number(self.start);
        let tokens = self.tokens(features.repair);
        let value_type = self.value_type();
        let value = self.value();
        let output =
            quote!((__runtime::Option<#value_type>, __runtime::Vec<__runtime::ParseError>));
        let recover = quote!(__runtime::recovery::recover);
        let input = self.input_name();
        let outcome = match self.plan.has_head_start() {
            true => quote! {
                __runtime::head_start::parse(__runtime::Tables, #start, #input, &mut __values, |__values, __taken| {
                    #recover(__runtime::Tables, #start, __tokens, __values, __strategy, __taken)
                })
            },
            false => {
                quote!(#recover(__runtime::Tables, #start, __tokens, &mut __values, __strategy, 0))
            }
        };
        let body = quote! {
            let __tokens = #tokens;
            let __strategy = #strategy;
            let (__is_accepted, __errors) = #outcome;
            (__is_accepted.then(|| #value), __errors)
        };
        Some(self.function(&name, "goes on after errors", output, body))
    }

    pub fn tree(&self) -> Option<TokenStream> {
        let name = inner_name(self.plan, &self.tree_name()?);
        let doc = format!(
            " The tree of the whole input as `{}`, whatever errors it has.",
            label(self.name())
        );
        let source = source_type(self.plan);
        let start = number(self.start);
        Some(quote! {
            #[doc = #doc]
            pub fn #name(input: &#source) -> __runtime::tree::Tree { __runtime::editing::parse(__runtime::Tables, #start, input) }
        })
    }

    fn input_name(&self) -> Ident {
        let is_taken =
            self.plan.generics.parameters.iter().any(|parameter| parameter.text == "input");
        format_ident!("{}", if is_taken { "__input" } else { "input" })
    }

    fn input_type(&self) -> TokenStream {
        let item = match (&self.plan.interface.outside, self.plan.features.input) {
            (Some(outside), _) => {
                let token = &outside.token_type;
                quote!((__runtime::Result<#token, __runtime::grammar::LexerError>, __runtime::Range<usize>))
            }
            (None, Input::Text) => {
                let source = source_type(self.plan);
                return quote!(&'input #source);
            }
            (None, Input::Bare | Input::Outside) => quote!(__runtime::Terminal),
        };
        quote!(impl __runtime::IntoIterator<Item = #item>)
    }

    /// The input as the runtime's trait `Input`.
    fn tokens(&self, is_editable: bool) -> TokenStream {
        let input = self.input_name();
        let turbofish = self.plan.generics.turbofish();
        let outside = match self.plan.features.input {
            Input::Text => {
                let mut hook = match self.plan.features.scanner {
                    true => quote!(__runtime::scanner::ScannerHook),
                    false => quote!(()),
                };
                if is_editable {
                    hook = quote!(__runtime::edited_text::Tracking<#hook>);
                }
                return quote!(__runtime::text_input::TextInput::<#hook, true>::new(__runtime::Tables, #input));
            }
            Input::Outside => {
                quote!(__runtime::outside::Outside::new(__runtime::Tables, #input, __column_of #turbofish))
            }
            Input::Bare => quote!(__runtime::bare::terminals(__runtime::Tables, #input)),
        };
        match is_editable {
            true => quote!(__runtime::edited_outside::Buffered::new(__runtime::Tables, #outside)),
            false => outside,
        }
    }

    fn function(
        &self,
        name: &str,
        behaviour: &str,
        output: TokenStream,
        body: TokenStream,
    ) -> TokenStream {
        let generics = &self.plan.generics;
        let doc = format!(" Parses the whole input as `{}`, and {behaviour}.", label(self.name()));
        let name = inner_name(self.plan, name);
        let declared = generics.of_function();
        let where_clause = &generics.where_clause;
        let parameters = generics
            .parameters
            .iter()
            .map(|Parameter { name, written_type, .. }| quote!(#name: #written_type));
        let input = self.input_name();
        let input_type = self.input_type();
        let values = self.new_values();
        quote! {
            #[doc = #doc]
            pub fn #name #declared(#(#parameters,)* #input: #input_type) -> #output #where_clause {
                let mut __values = #values;
                #body
            }
        }
    }
}
