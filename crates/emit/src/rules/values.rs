//! The struct that holds the value stacks, as the runtime's traits see it.

use super::declarations::spelling;
use super::{reductions, scanner, shifts};
use crate::plan::Plan;
use crate::plan::generics::{Parameter, StructGenerics};
use crate::text::{code_doc, number};
use lrgen_collections::sort_by_key;
use lrgen_core::pack::Effect;
use lrgen_grammar::resolve::Target;
use proc_macro2::TokenStream;
use quote::quote;

/// Beyond this many, forcing the reductions into the driver costs more to compile than it gains.
const MOST_INLINED: usize = 400;
/// Beyond this many, the long ones stay apart, since they spread the cost of a call over more tokens.
/// And all share the code that moves the stack.
const MOST_INLINED_WHOLE: usize = 40;

/// A reduction of the tables that runs code.
struct Reduction {
    number: usize,
    production: usize,
}

pub(crate) fn items(plan: &Plan) -> TokenStream {
    let StructGenerics { declared, arguments, .. } = plan.generics.of_struct(true);
    let where_clause = &plan.generics.where_clause;
    let head = |implemented: TokenStream| quote!(impl #declared #implemented for __Values #arguments #where_clause);

    let reductions: Vec<Reduction> = (plan.packed.reductions.iter().enumerate())
        .map(|(number, reduction)| Reduction { number, production: reduction.production.index() })
        .filter(|reduction| {
            plan.storage.effect(&plan.expanded.productions[reduction.production]) == Effect::Code
        })
        .collect();
    let mut productions: Vec<usize> =
        reductions.iter().map(|reduction| reduction.production).collect();
    productions.extend(plan.storage.on_shift.iter().flatten());
    sort_by_key(&mut productions, |&production| production);

    let (fields, new) = fields(plan);
    let methods = productions.iter().map(|&production| method(plan, production, productions.len()));
    let resumptions = reductions::resumptions(plan);
    let token = shifts::token_type(plan);
    let semantics = head(quote!(__runtime::driver::Semantics<#token>));
    let shift = shifts::method(plan);
    let reduce = dispatch(plan, &reductions, productions.len());
    let recoverable = plan.features.recovers().then(|| {
        let head = head(quote!(__runtime::recovery::Recoverable<#token>));
        let methods = recovery(plan);
        quote!(#head { #methods })
    });
    let scanning = plan.interface.scanner.as_ref().map(|scanner| {
        let head = head(quote!(__runtime::scanner::Scanning));
        let items = scanner::scanning(plan, scanner);
        quote!(#head { #items })
    });
    quote! {
        /// The values of the symbols that have been read, on a stack for each type.
        struct __Values #declared #where_clause { #fields }
        impl #declared __Values #arguments #where_clause { #new #(#methods)* #resumptions }
        #semantics { #shift #reduce }
        #recoverable
        #scanning
    }
}

/// The fields, and the function that fills them.
fn fields(plan: &Plan) -> (TokenStream, TokenStream) {
    let mut declared = TokenStream::new();
    let mut initial = TokenStream::new();
    let mut statements = TokenStream::new();
    for stack in &plan.storage.stacks {
        let field = &stack.field;
        let value_type = spelling(plan, &stack.value_type);
        declared.extend(quote!(#field: __runtime::Vec<#value_type>,));
        initial.extend(quote!(#field: __runtime::Vec::new(),));
    }
    for (number, deferred) in plan.expanded.deferred.iter().enumerate() {
        let field = reductions::kept_field(number);
        let types = deferred.kept.iter().map(|kept| spelling(plan, kept));
        declared.extend(quote!(#field: __runtime::Option<(#(#types,)*)>,));
        initial.extend(quote!(#field: __runtime::None,));
    }
    let parameters = &plan.generics.parameters;
    for parameter @ Parameter { field, .. } in parameters {
        // Without a scanner, which might take it, one that no action needs lives as long all the same.
        if parameter.is_kept || !plan.features.scanner {
            let field_type = parameter.field_type();
            declared.extend(quote!(#field: #field_type,));
            initial.extend(quote!(#field,));
            statements.extend(
                parameter.is_moved().then(|| quote!(let mut #field = __runtime::Some(#field);)),
            );
        } else {
            let named_type = &parameter.named_type;
            declared.extend(quote!(#field: __runtime::PhantomData<#named_type>,));
            initial.extend(quote!(#field: __runtime::PhantomData,));
        }
    }
    if let Some(scanner) = &plan.interface.scanner {
        let scanner_type = &scanner.scanner_type;
        let value = scanner::first_value(plan, scanner);
        declared.extend(quote!(scanner: #scanner_type,));
        statements.extend(quote!(let __scanner = #value;));
        initial.extend(quote!(scanner: __scanner,));
    }

    let phantom = plan.generics.phantom();
    let inputs =
        parameters.iter().map(|Parameter { field, named_type, .. }| quote!(#field: #named_type));
    let new = quote! {
        #[inline]
        fn new(#(#inputs),*) -> Self { #statements Self { #initial generics: __runtime::PhantomData } }
    };
    (quote!(#declared generics: #phantom), new)
}

/// `count` is how many productions have one.
fn method(plan: &Plan, production: usize, count: usize) -> TokenStream {
    let is_long = plan.expanded.productions[production].symbols.len() > 2;
    let inline = if is_long && count > MOST_INLINED_WHOLE {
        quote!(#[inline(never)])
    } else {
        inlined_if(count <= MOST_INLINED)
    };
    let doc = code_doc(&plan.describe(production));
    let method = reductions::method(plan, production);
    quote!(#doc #inline #method)
}

/// Without optimisation an inlined body keeps its own locals, which would overflow small stacks.
fn inlined_if(is_small: bool) -> TokenStream {
    if is_small { quote!(#[cfg_attr(not(debug_assertions), inline(always))]) } else { quote!() }
}

/// The method `reduce`. In a small grammar each arm moves the stack itself, with its length and its
/// gotos as constants. `count` is how many productions have code.
fn dispatch(plan: &Plan, reductions: &[Reduction], count: usize) -> Option<TokenStream> {
    reductions.first()?;
    let is_small = count <= MOST_INLINED_WHOLE;
    let check = plan.features.fallible.then(|| quote!(?));
    let symbols = plan.features.spans.then(|| quote!(__symbols));
    let arms = reductions.iter().map(|reduction| {
        let method = reductions::method_name(reduction.production);
        let number = number(reduction.number);
        match is_small {
            true => quote!(#number => { self.#method(#symbols) #check; __stack.reduce(#number) }),
            false => quote!(#number => self.#method(#symbols),),
        }
    });
    let body = if is_small {
        quote!(match __reduction { #(#arms)* _ => __stack.reduce(__reduction) })
    } else {
        let nothing = if plan.features.fallible { quote!(__runtime::Ok(())) } else { quote!(()) };
        quote! {
            let __outcome = match __reduction { #(#arms)* _ => #nothing };
            __outcome #check;
            __stack.reduce(__reduction)
        }
    };
    let binding = symbols.map(|symbols| {
        quote!(let #symbols = __runtime::spans::Symbols::of(__stack, __stack.lookahead.start);)
    });
    let inline = inlined_if(count <= MOST_INLINED);
    Some(quote! {
        #inline
        fn reduce(&mut self, __reduction: usize, __stack: &mut __runtime::stack::Stack)
            -> __runtime::Result<(), __runtime::ParseError> { #binding #body }
    })
}

/// The inside of the trait `Recoverable`.
fn recovery(plan: &Plan) -> TokenStream {
    let error = plan.resolved.lexicon.error();
    let shift_error = error.and_then(|error| plan.storage.field(Target::Terminal(error))).map(|stack| {
        quote!(fn shift_error(&mut self, __skipped: __runtime::Range<usize>) { self.#stack.push(__skipped); })
    });
    let arms = plan.storage.stacks.iter().enumerate().map(|(index, stack)| {
        let number = number(index + 1);
        let field = &stack.field;
        quote!(#number => ::core::mem::drop(self.#field.pop()),)
    });
    quote! {
        #shift_error
        fn discard(&mut self, __state: usize) {
            match __runtime::Tables.value_stack(__state) { #(#arms)* _ => {} }
        }
    }
}
