//! The value stacks, and what each shift and reduction does to them.

use super::actions::{function_name, parameters_of};
use super::generics::Parameter;
use super::{Context, number, scope};
use crate::expand::{Operand, Production, Step};
use crate::resolve::lexicon::{Input, Value};
use crate::resolve::{Recipe, Target};
use crate::syntax::rust::map_group;
use lrgen_core::pack::Effect;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use std::collections::BTreeMap;

/// Beyond this many, forcing the reductions into the driver costs more to compile than it gains.
const MOST_INLINED: usize = 400;

pub(super) fn items(context: &Context) -> TokenStream {
    let Context { generics, storage, .. } = context;
    let ([declared, arguments, _], where_clause) =
        (generics.of_struct(true), &generics.where_clause);
    let (stacks, types): (Vec<_>, Vec<_>) = storage.stacks.iter().cloned().unzip();
    let parameters = generics
        .parameters
        .iter()
        .map(|Parameter { field, field_type, .. }| quote!(#field: #field_type));
    let parameters: Vec<TokenStream> = parameters.collect();
    let fields = generics.parameters.iter().map(|parameter| &parameter.field);
    let (phantom, allow, token) = (&generics.phantom, scope::allow_in_glue(), token_type(context));

    let reductions: Vec<(usize, lrgen_core::Production)> =
        (context.packed.reductions.iter().enumerate())
            .map(|(index, reduction)| (index, reduction.production))
            .filter(|it| {
                storage.effect(&context.expanded.productions[it.1.index()]) == Effect::Code
            })
            .collect();
    // Without optimisation an inlined body keeps its own locals, which would overflow small stacks.
    let inline = (reductions.len() <= MOST_INLINED)
        .then(|| quote!(#[cfg_attr(not(debug_assertions), inline(always))]));
    let methods = reductions.iter().map(|&(index, production)| {
        let doc = format!(" `{}`", context.table.grammar().describe(production));
        let method = reduction(context, index, &context.expanded.productions[production.index()]);
        quote!(#[doc = #doc] #inline #method)
    });
    let dispatch = dispatch(context, reductions.iter().map(|it| it.0));
    let (shift, recovery) = (shift(context), recovery(context));

    quote! {
        /// The values of the symbols that have been read, on a stack for each type.
        #allow
        struct __Values #declared #where_clause {
            #(#stacks: __runtime::Vec<#types>,)*
            #(#parameters,)*
            generics: #phantom,
        }

        #allow
        impl #declared __Values #arguments #where_clause {
            #[inline]
            fn new(#(#parameters),*) -> Self {
                Self { #(#stacks: __runtime::Vec::new(),)* #(#fields,)* generics: __runtime::PhantomData }
            }

            #(#methods)*
        }

        #allow
        impl #declared __runtime::Semantics<#token> for __Values #arguments #where_clause {
            #[inline(always)]
            fn shift(&mut self, column: usize, token: #token) {
                #shift
            }

            #inline
            fn reduce(&mut self, reduction: usize, symbols: __runtime::Symbols<'_>) -> __runtime::Result<(), __runtime::ParseError> {
                #dispatch
            }

            #recovery
        }
    }
}

/// What the input gives the parser with each token.
pub(super) fn token_type(context: &Context) -> TokenStream {
    match (&context.interface.outside, context.resolved.lexicon.input) {
        (Some(outside), _) => {
            let token = &outside.token_type;
            quote!(__runtime::Outcome<#token>)
        }
        (None, Input::Text) => quote!(__runtime::Text<'input>),
        (None, _) => quote!(()),
    }
}

fn shift(context: &Context) -> TokenStream {
    let Context { storage, resolved, .. } = context;
    let mut texts: BTreeMap<&Ident, Vec<_>> = BTreeMap::new();
    for (index, terminal) in resolved.lexicon.terminals.iter().enumerate() {
        if let (Value::Text, Some(stack)) =
            (&terminal.value, storage.field(Target::Terminal(index)))
        {
            texts.entry(stack).or_default().push(number(index));
        }
    }
    let texts = texts
        .iter()
        .map(|(stack, columns)| quote!(#(#columns)|* => self.#stack.push(token.get()),));
    let payloads =
        context.interface.outside.iter().flat_map(|outside| &outside.tokens).filter_map(|token| {
            let index = resolved.lexicon.find(&token.name)?;
            let (stack, column) = (storage.field(Target::Terminal(index))?, number(index));
            let mut holes = 0;
            let pattern = fill_holes(token.pattern.clone(), &mut holes, true);
            let parts: Vec<Ident> = (0..holes).map(|hole| format_ident!("part_{hole}")).collect();
            let value = if let [only] = &parts[..] { quote!(#only) } else { quote!((#(#parts),*)) };
            Some(quote! {
                #column => {
                    if let __runtime::Some(__runtime::Ok(#pattern)) = token {
                        self.#stack.push(#value);
                    }
                }
            })
        });
    quote!(match column { #(#texts)* #(#payloads)* _ => {} })
}

/// Puts a variable in place of each `_`. The cases of an or-pattern get the same ones.
fn fill_holes(pattern: TokenStream, holes: &mut usize, is_outermost: bool) -> TokenStream {
    let fill = |tree: TokenTree| match &tree {
        TokenTree::Ident(name) if name == "_" => {
            *holes += 1;
            format_ident!("part_{}", *holes - 1).into()
        }
        TokenTree::Punct(bar) if bar.as_char() == '|' && is_outermost => {
            *holes = 0;
            tree
        }
        TokenTree::Group(group) => map_group(group, |inner| fill_holes(inner, holes, false)),
        _ => tree,
    };
    pattern.into_iter().map(fill).collect()
}

fn recovery(context: &Context) -> TokenStream {
    let error = context.resolved.lexicon.error();
    let shift_error =
        error.and_then(|error| context.storage.field(Target::Terminal(error))).map(|stack| {
            quote! {
                fn shift_error(&mut self, skipped: __runtime::Range<usize>) {
                    self.#stack.push(skipped);
                }
            }
        });
    let stacks = context.storage.stacks.iter().enumerate().map(|(index, (stack, _))| {
        let index = number(index + 1);
        quote!(#index => ::core::mem::drop(self.#stack.pop()),)
    });
    let discard = (error.is_some() || context.interface.recover).then(|| {
        quote! {
            fn discard(&mut self, stack: usize) {
                match stack { #(#stacks)* _ => {} }
            }
        }
    });
    quote!(#shift_error #discard)
}

fn dispatch(context: &Context, reductions: impl Iterator<Item = usize>) -> TokenStream {
    let arms = reductions.map(|index| {
        let (method, index) = (format_ident!("reduce_{index}"), number(index));
        quote!(#index => self.#method(symbols),)
    });
    match context.interface.error_type {
        Some(_) => quote!(match reduction { #(#arms)* _ => __runtime::Ok(()) }),
        None => quote!(match reduction { #(#arms)* _ => {} } __runtime::Ok(())),
    }
}

fn reduction(context: &Context, index: usize, production: &Production) -> TokenStream {
    let (storage, program) = (&context.storage, &production.program);
    let goal = storage.field(Target::Rule(production.rule));
    // A value that is handed on, or a list that is added to, need not leave its stack.
    let appended = program.steps.last().filter(|step| {
        step.recipe == Recipe::Append
            && program.result == Some(Operand::Step(program.steps.len() - 1))
    });
    let stays = match appended.map(|step| step.operands[0]).or(program.result) {
        Some(Operand::Symbol(place)) if storage.is_in_place(production, place) => Some(place),
        _ => None,
    };

    let mut body = TokenStream::new();
    for (place, &(target, _)) in production.symbols.iter().enumerate().rev() {
        if let Some(stack) = storage.field(target).filter(|_| stays != Some(place)) {
            let name = format_ident!("symbol_{place}");
            body.extend(quote!(let #name = __runtime::pop(&mut self.#stack);));
        }
    }
    let operand = |&operand: &Operand| operand_value(context, production, operand);
    for (index, step) in program.steps.iter().enumerate() {
        if appended.is_some() && stays.is_some() && index + 1 == program.steps.len() {
            let item = operand(&step.operands[1]);
            body.extend(quote!(__runtime::top(&mut self.#goal).push(#item);));
        } else {
            let (name, value) =
                (format_ident!("value_{index}"), step_value(context, step, &operand));
            body.extend(quote!(let #name = #value;));
        }
    }
    if let (Some(goal), Some(result), None) = (goal, &program.result, stays) {
        let result = operand(result);
        body.extend(quote!(self.#goal.push(#result);));
    }

    let name = format_ident!("reduce_{index}");
    match context.interface.error_type {
        None => quote!(fn #name(&mut self, symbols: __runtime::Symbols<'_>) { #body }),
        Some(_) => quote! {
            fn #name(&mut self, symbols: __runtime::Symbols<'_>) -> __runtime::Result<(), __runtime::ParseError> {
                #body
                __runtime::Ok(())
            }
        },
    }
}

fn operand_value(context: &Context, production: &Production, operand: Operand) -> TokenStream {
    let length = production.symbols.len();
    match operand {
        Operand::Step(index) => format_ident!("value_{index}").into_token_stream(),
        Operand::Gap(place) => {
            let count = number(length - place);
            quote!(symbols.gap(#count))
        }
        Operand::Field(field) => {
            let (tail, field) = (format_ident!("symbol_{}", length - 1), number(field));
            quote!(#tail.#field)
        }
        Operand::Symbol(place) => match production.symbols[place].0 {
            target if context.storage.stack(target).is_some() => {
                format_ident!("symbol_{place}").into_token_stream()
            }
            Target::Rule(_) => quote!(()),
            Target::Terminal(index) => {
                let terminal = &context.resolved.lexicon.terminals[index];
                match (&terminal.value, context.variants.get(index)) {
                    (Value::FixedText, _) => terminal.literal.to_token_stream(),
                    (Value::Itself, Some(variant)) => quote!(__runtime::Terminal::#variant),
                    _ => quote!(()),
                }
            }
        },
    }
}

fn step_value(
    context: &Context,
    step: &Step,
    operand: &dyn Fn(&Operand) -> TokenStream,
) -> TokenStream {
    let operands: Vec<TokenStream> = step.operands.iter().map(operand).collect();
    let index = match (step.recipe, &operands[..]) {
        (Recipe::Call(index), _) => index,
        (Recipe::Option, [value]) => return quote!(__runtime::Some(#value)),
        (Recipe::Option, _) => return quote!(__runtime::None),
        (Recipe::List, [item]) => return quote!(__runtime::with(__runtime::Vec::new(), #item)),
        (Recipe::List, _) => return quote!(__runtime::Vec::new()),
        (Recipe::Append, _) => return quote!(__runtime::with(#(#operands),*)),
        (Recipe::Tuple, _) => return quote!((#(#operands),*)),
    };
    let function = &context.resolved.functions[index];
    let mut spans = step.spans.iter().map(|(before, after)| {
        let (before, after) = (operand(before), operand(after));
        quote!(__runtime::span(#before, #after))
    });
    let parameters = parameters_of(context, function).map(|parameter| parameter.argument.clone());
    let arguments: Vec<_> =
        parameters.chain(operands).chain(spans.by_ref().take(function.spans.len())).collect();
    let (name, turbofish) = (function_name(context, index), &context.generics.turbofish);
    let check =
        spans.next().map(|whole| quote!(.map_err(|error| __runtime::failed(error, #whole))?));
    quote!(#name #turbofish(#(#arguments),*) #check)
}
