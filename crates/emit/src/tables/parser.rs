//! The parser's tables, and the methods that read them.

use super::Parts;
use crate::plan::Plan;
use crate::plan::storage::StackId;
use crate::runtime::Modules;
use crate::text::arrays::{array, integer_type, matrix, narrow};
use crate::text::{label, number};
use lrgen_core::pack::Actions;
use lrgen_grammar::resolve::lexicon::TerminalId;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub(super) fn write(plan: &Plan, modules: &Modules, parts: &mut Parts) {
    let packed = &plan.packed;
    let state_type = format_ident!("{}", integer_type(packed.state_count()));
    let extent = match (plan.features.spans, plan.features.splits) {
        (true, _) => quote!(super::spans::Bounds),
        (false, true) => quote!(super::starts::Start),
        (false, false) => quote!(()),
    };
    parts.items.extend(quote! {
        pub type StoredState = #state_type;
        pub type FrameExtent = #extent;
    });
    let max_depth =
        plan.interface.max_depth.map(number).map_or(quote!(usize::MAX), |limit| quote!(#limit));
    let [end, invalid] = [plan.end(), plan.invalid()].map(number);
    parts.methods.extend(quote! {
        #[inline(always)] pub fn end(&self) -> usize { #end }
        #[inline(always)] pub fn invalid(&self) -> usize { #invalid }
        #[inline(always)] pub fn max_depth(&self) -> usize { #max_depth }
    });
    actions(plan, parts);
    reductions(plan, parts);
    if modules.has("glance") {
        let glances = plan.optimisations.glance;
        parts.methods.extend(quote!(#[inline(always)] pub fn glances(&self) -> bool { #glances }));
    }
    if modules.has("timing") {
        listening(plan, modules, parts);
    }
    if plan.features.recovers() {
        recovery(plan, parts);
    }
}

fn actions(plan: &Plan, parts: &mut Parts) {
    let packed = &plan.packed;
    let states = packed.state_count();
    let encoding = "`Tables::action` decodes it.";
    let lookup = match &packed.actions {
        Actions::Dense(columns) => {
            for state in 0..states {
                parts.arrays += &format!("// {}\n", label(&describe_state(plan, state)));
            }
            let doc = format!("By column and state: the action. {encoding}");
            parts.arrays +=
                &matrix(&doc, "ACTION", columns, |column| describe_column(plan, column));
            quote!(match ACTION[column][state] as usize)
        }
        Actions::Paged { rows, pages, places, cells, defaults } => {
            let by_state: Vec<[u32; 2]> =
                rows.iter().zip(defaults).map(|(&row, &default)| [row, default]).collect();
            let doc =
                "By state: where its row starts in PAGES, and the action where that has none.";
            parts.arrays += &matrix(doc, "STATES", &by_state, |state| describe_state(plan, state));
            let doc = format!("A page for each {} columns of a row. Rows overlap.", Actions::PAGE);
            parts.arrays += &array(&doc, "PAGES", pages);
            parts.arrays += &array("By page: its place in its own rows.", "PAGE_PLACE", places);
            let doc = format!("By page: its actions, or 0 for none. {encoding}");
            parts.arrays += &matrix(&doc, "ACTION", cells, |page| format!("page {page}"));
            let page = number(Actions::PAGE);
            quote! {
                let [row, default] = STATES[state];
                let place = column / #page;
                let page = PAGES[row as usize + place] as usize;
                let cell = ACTION[page][column % #page];
                let is_own = (cell != 0) & (PAGE_PLACE[page] as usize == place);
                let action = core::hint::select_unpredictable(is_own, cell as usize, default as usize);
                match action
            }
        }
    };
    let decoding = decoding(plan);
    parts.items.extend(quote!(
        use super::driver::Action;
    ));
    parts.methods.extend(quote! {
        #[inline(always)] pub fn action(&self, state: usize, column: usize) -> Action {
            #lookup { #decoding }
        }
    });
}

/// The arms of a `match` from the number of an action to the action.
pub(super) fn decoding(plan: &Plan) -> TokenStream {
    let has_reductions = !plan.packed.reductions.is_empty();
    let [states, accept] = [plan.packed.state_count(), plan.packed.accept()].map(number);
    let reduce =
        has_reductions.then(|| quote!(action @ ..#accept => Action::Reduce(action - #states),));
    quote!(action @ ..#states => Action::Shift(action), #reduce #accept => Action::Accept, _ => Action::Refuse)
}

fn reductions(plan: &Plan, parts: &mut Parts) {
    let packed = &plan.packed;
    // An array cannot be indexed if it is empty.
    let mut rows: Vec<[u32; 2]> = packed
        .reductions
        .iter()
        .map(|reduction| [reduction.length as u32, reduction.goto_offset as u32])
        .collect();
    rows.resize(rows.len().max(1), [0, 0]);
    let describe = |number: usize| match packed.reductions.get(number) {
        Some(reduction) => {
            format!("reduction {number}: {}", plan.describe(reduction.production.index()))
        }
        None => "there is none".to_owned(),
    };
    let doc =
        "By reduction: how many symbols it takes, and where its rule's column starts in GOTO.";
    parts.arrays += &matrix(doc, "REDUCTIONS", &rows, describe);
    let doc = "By rule and uncovered state: the next state. The columns overlap where a parser never looks.";
    parts.arrays += &array(doc, "GOTO", &packed.gotos);
    parts.methods.extend(quote! {
        #[inline(always)] pub fn length(&self, reduction: usize) -> usize { REDUCTIONS[reduction][0] as usize }
        #[inline(always)] pub fn goto(&self, reduction: usize, uncovered: usize) -> usize {
            GOTO[REDUCTIONS[reduction][1] as usize + uncovered] as usize
        }
    });
}

/// For the loops that do more between two tokens than read the next.
fn listening(plan: &Plan, modules: &Modules, parts: &mut Parts) {
    let features = &plan.features;
    let unread = number(plan.unread());
    let unread = if features.has_yacc_timing() { quote!(Some(#unread)) } else { quote!(None) };
    let mut fallback = quote!(None);
    if features.fallback {
        let mut columns: Vec<usize> = (0..=plan.unread()).collect();
        for &(keyword, name) in &plan.resolved.lexicon.fallbacks {
            columns[keyword.index()] = name.index();
        }
        parts.arrays +=
            &array("By column: what it falls back to, or itself.", "FALLBACK", &narrow(columns));
        fallback = quote!(Some(FALLBACK[column] as usize).filter(|&other| other != column));
    }
    parts.methods.extend(quote! {
        #[inline(always)] pub fn unread(&self) -> Option<usize> { #unread }
        #[inline(always)] pub fn fallback(&self, column: usize) -> Option<usize> { #fallback }
    });
    if modules.has("listening") {
        early(plan, parts);
    }
    if modules.has("listening") || features.tree {
        let empty =
            number(plan.packed.reductions.iter().filter(|reduction| reduction.length == 0).count());
        parts.methods.extend(quote! {
            #[inline(always)] pub fn is_empty(&self, reduction: usize) -> bool { (0..#empty).contains(&reduction) }
        });
    }
}

/// The column of the unread token is asked after each shift, so it is never left in pages.
fn early(plan: &Plan, parts: &mut Parts) {
    let packed = &plan.packed;
    let unread = number(plan.unread());
    let body = match packed.actions {
        _ if !plan.features.has_yacc_timing() => quote!(Action::Refuse),
        Actions::Dense(_) => quote!(self.action(state, #unread)),
        Actions::Paged { .. } => {
            let column =
                (0..packed.state_count()).map(|state| packed.actions.get(state, plan.unread()));
            let doc = "By state: its action before the next token is read.";
            parts.arrays += &array(doc, "EARLY", &narrow(column));
            let decoding = decoding(plan);
            quote!(match EARLY[state] as usize { #decoding })
        }
    };
    parts
        .methods
        .extend(quote!(#[inline(always)] pub fn early(&self, state: usize) -> Action { #body }));
}

fn recovery(plan: &Plan, parts: &mut Parts) {
    let stacks = plan.packed.symbols.iter().map(|&symbol| {
        let stack = symbol.and_then(|symbol| plan.storage.stack_of_symbol(symbol));
        stack.map_or(0, |StackId(stack)| stack + 1)
    });
    let doc = "By state: the stack of its symbol's value, or 0 if it has none.";
    parts.arrays += &array(doc, "VALUE_STACK", &narrow(stacks));
    parts.methods.extend(quote!(
        pub fn value_stack(&self, state: usize) -> usize {
            VALUE_STACK[state] as usize
        }
    ));
    if let Some(error) = plan.resolved.lexicon.error().map(TerminalId::index).map(number) {
        let reduces = plan.interface.on_error_reduce.is_some();
        parts.methods.extend(quote! {
            pub fn error(&self) -> usize { #error }
            pub fn on_error_reduce(&self) -> bool { #reduces }
        });
    }
}

pub(super) fn describe_state(plan: &Plan, state: usize) -> String {
    let grammar = plan.table.grammar();
    let (production, dot) = plan.packed.items[state];
    let mut words: Vec<&str> =
        grammar.right(production).iter().map(|&symbol| grammar.name(symbol)).collect();
    words.insert(dot, ".");
    format!("state {state}: {} -> {}", grammar.name(grammar.left(production)), words.join(" "))
}

fn describe_column(plan: &Plan, column: usize) -> String {
    match plan.resolved.lexicon.terminals.get(TerminalId::new(column)) {
        Some(terminal) if column < plan.end() => terminal.name(),
        _ if column == plan.end() => "the end of the input".to_owned(),
        _ if column == plan.invalid() => "an invalid token".to_owned(),
        _ => "before the next token is read".to_owned(),
    }
}
