//! A rule of the file is a *template*. It has an *instance* for each list of arguments that it is
//! used with, and so just one if it has no parameters.

use super::shorthand::Shorthands;
use super::store::{Built, Store, TYPE_BYTES_PER_SYMBOL};
use crate::resolve::lexicon::TerminalId;
use crate::resolve::names::{Meaning, Names};
use crate::resolve::rules::{
    Alternative, Function, FunctionId, Hint, Recipe, Rule, RuleId, Target,
};
use crate::rust::Type;
use crate::tree::{self, Action, Name, SymbolKind, TemplateId, TokenName};
use lrgen_collections::ById;
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Limits, Span};
use std::collections::{HashMap, VecDeque};
use std::ops::Range;

/// What an alternative costs besides its symbols, counted in symbols.
const ALTERNATIVE_COST: usize = 8;

pub(in crate::resolve) struct Instances {
    pub(in crate::resolve) rules: ById<RuleId, Rule>,
    pub(in crate::resolve) functions: ById<FunctionId, Function>,
    /// The `pub` rules.
    pub(in crate::resolve) entries: Vec<RuleId>,
}

pub(in crate::resolve) fn all(names: &Names, limits: &Limits) -> Result<Instances, Diagnostic> {
    let mut instantiator = Instantiator {
        names,
        store: Store::new(names.lexicon, limits),
        shorthands: Shorthands::default(),
        instances: HashMap::new(),
        pending: VecDeque::new(),
    };
    let mut entries = Vec::new();
    for (id, template) in names.file.rules.entries() {
        if template.parameters.is_empty() && names.is_first(id) {
            let rule = instantiator.instance(id, Vec::new(), template.name.span)?;
            entries.extend(template.is_public.then_some(rule));
        }
    }
    while let Some(instance) = instantiator.pending.pop_front() {
        instantiator.add_alternatives(&instance)?;
    }
    let Store { rules, functions, .. } = instantiator.store;
    Ok(Instances { rules, functions, entries })
}

struct Instantiator<'a> {
    names: &'a Names<'a>,
    store: Store<'a>,
    shorthands: Shorthands,
    /// By template and arguments.
    instances: HashMap<(TemplateId, Vec<Argument>), RuleId>,
    /// Those whose alternatives are still to be made.
    pending: VecDeque<Instance<'a>>,
}

struct Instance<'a> {
    template: &'a tree::Rule,
    arguments: Vec<Argument>,
    rule: RuleId,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Argument {
    Symbol(Target),
    /// For `#[when]`.
    Flag(bool),
}

impl Argument {
    fn target(self) -> Option<Target> {
        match self {
            Argument::Symbol(target) => Some(target),
            Argument::Flag(_) => None,
        }
    }
}

impl Instantiator<'_> {
    /// `span` is where it is used.
    fn instance(&mut self, id: TemplateId, arguments: Vec<Argument>, span: Span) -> Built<RuleId> {
        let key = (id, arguments.clone());
        if let Some(&rule) = self.instances.get(&key) {
            return Ok(rule);
        }
        let template = &self.names.file.rules[id];
        let mut name = template.name.text.clone();
        let mut value_type = template.value_type.clone();
        if !arguments.is_empty() {
            let names: Vec<String> =
                arguments.iter().map(|&argument| self.name(argument)).collect();
            name = format!("{name}<{}>", names.join(", "));
            value_type = self.substituted_type(template, &arguments, span)?;
            if !value_type.is_valid() {
                return Err(invalid_type(&name, &value_type, template, span));
            }
        }
        let symbols: Vec<Target> =
            arguments.iter().filter_map(|argument| argument.target()).collect();
        let rule = self.store.add(name, value_type, &symbols, span)?;
        let added = &mut self.store.rules[rule];
        added.span = template.name.span;
        added.template = Some(id);
        added.description = template.description.clone();
        added.is_inline = template.is_inline && !template.is_public;
        self.instances.insert(key, rule);
        self.pending.push_back(Instance { template, arguments, rule });
        Ok(rule)
    }

    fn name(&self, argument: Argument) -> String {
        match argument {
            Argument::Symbol(target) => self.store.name(target),
            Argument::Flag(is_set) => is_set.to_string(),
        }
    }

    fn substituted_type(
        &mut self,
        template: &tree::Rule,
        arguments: &[Argument],
        span: Span,
    ) -> Built<Type> {
        let types: Vec<Option<Type>> = arguments
            .iter()
            .map(|argument| Some(self.store.value_type(argument.target()?)))
            .collect();
        // Paid before it is built, since a type can mention a parameter many times.
        let longest =
            types.iter().flatten().map(|argument| argument.text().len()).max().unwrap_or(0);
        let most_bytes = longest.saturating_mul(template.value_type.text().len());
        self.store.spend(most_bytes / TYPE_BYTES_PER_SYMBOL, span)?;
        Ok(template
            .value_type
            .substitute(&|name| types[template.parameter(&name.to_string())?].clone()))
    }

    fn add_alternatives(&mut self, instance: &Instance) -> Built<()> {
        for (written_at, written) in instance.template.alternatives.iter().enumerate() {
            if !self.applies(written, instance)? {
                continue;
            }
            let mut alternative = Alternative { written_at, ..self.sequence(written, instance)? };
            match &written.action {
                Some(action) => self.call(action, &mut alternative, written, instance),
                None => self.store.fit(&mut alternative, instance.rule)?,
            }
            self.store.rules[instance.rule].alternatives.push(alternative);
        }
        Ok(())
    }

    /// Whether its `#[when]` holds in this instance.
    fn applies(&mut self, written: &tree::Alternative, instance: &Instance) -> Built<bool> {
        let Some(when) = &written.when else { return Ok(true) };
        self.store.spend(when.flags.len() + 1, written.span)?;
        let mut set = Vec::new();
        for flag in &when.flags {
            match instance.template.parameter(&flag.text).map(|place| instance.arguments[place]) {
                Some(Argument::Flag(is_set)) => set.extend(is_set.then_some(flag.span)),
                Some(symbol) => {
                    let error = self.misuse(
                        "`#[when]` needs `true` or `false`",
                        flag.span,
                        symbol,
                        instance,
                    );
                    return Err(error.help(
                        "a rule or a token that is called `true` or `false` wins over that value",
                    ));
                }
                // That has been reported.
                None => return Ok(true),
            }
        }
        Ok(when.condition.holds(&|flag| set.binary_search(&flag).is_ok()))
    }

    /// The error for an argument of the wrong kind.
    fn misuse(
        &self,
        message: &str,
        span: Span,
        argument: Argument,
        instance: &Instance,
    ) -> Diagnostic {
        let rule = &self.store.rules[instance.rule].name;
        Diagnostic::error(message)
            .label(span, format!("in `{rule}` this is `{}`", self.name(argument)))
    }

    /// An alternative with the value that it has when there is no action.
    fn sequence(&mut self, written: &tree::Alternative, instance: &Instance) -> Built<Alternative> {
        if !instance.arguments.is_empty() {
            self.store.spend(written.items.len() + ALTERNATIVE_COST, written.span)?;
        }
        let mut items = Vec::new();
        let mut operands = Vec::new();
        let mut hints = Vec::new();
        for (place, tree::Item { symbol, hint, .. }) in written.items.iter().enumerate() {
            if let Some((text, span)) = hint.clone() {
                self.store.spend(text.len() / TYPE_BYTES_PER_SYMBOL, span)?;
                hints.push(Hint { place, text, span });
            }
            items.push((self.symbol(symbol, instance)?, symbol.span));
            let has_value = match &symbol.kind {
                SymbolKind::Literal(_) => false,
                SymbolKind::Named(name, _) => name.text != "error",
                SymbolKind::Group(_) | SymbolKind::Repeat(..) => true,
            };
            operands.extend(has_value.then_some(place));
        }
        let precedence = match &written.precedence {
            Some(name) => Some(self.precedence(name, instance)?),
            None => None,
        };
        let dprec = written.dprec.map(|(dprec, _)| dprec);
        Ok(Alternative {
            span: written.span,
            written_at: 0,
            items,
            hints,
            precedence,
            dprec,
            operands,
            discarded: Vec::new(),
            recipe: Recipe::Tuple,
        })
    }

    fn symbol(&mut self, symbol: &tree::Symbol, instance: &Instance) -> Built<Target> {
        let argument = self.argument(symbol, instance)?;
        argument.target().ok_or_else(|| {
            self.misuse("`true` and `false` match no text", symbol.span, argument, instance)
                .help("they are for `#[when(..)]`, or to be passed on; for the word itself, write it in quotes")
        })
    }

    fn argument(&mut self, symbol: &tree::Symbol, instance: &Instance) -> Built<Argument> {
        let target = match &symbol.kind {
            SymbolKind::Literal(literal) => {
                Target::Terminal(self.names.lexicon.by_spelling[&literal.spelling()])
            }
            SymbolKind::Named(name, arguments) => {
                return self.reference(name, arguments, symbol.span, instance);
            }
            SymbolKind::Group(choices) => {
                Target::Rule(self.group(choices, symbol.span, instance)?)
            }
            SymbolKind::Repeat(inner, repeat) => {
                let item = self.symbol(inner, instance)?;
                Target::Rule(self.shorthands.repeat(&mut self.store, item, *repeat, symbol.span)?)
            }
        };
        Ok(Argument::Symbol(target))
    }

    fn reference(
        &mut self,
        name: &Name,
        written: &[tree::Symbol],
        span: Span,
        instance: &Instance,
    ) -> Built<Argument> {
        let meaning = self.names.meaning(instance.template, &name.text);
        let mut arguments = Vec::new();
        if !matches!(meaning, Some(Meaning::BuiltIn(_))) {
            for argument in written {
                arguments.push(self.argument(argument, instance)?);
            }
        }
        let target = match meaning.filter(|&meaning| self.names.arity(meaning) == written.len()) {
            None => Target::Terminal(self.names.lexicon.stand_in()),
            Some(Meaning::Terminal(terminal)) => Target::Terminal(terminal),
            Some(Meaning::Flag(is_set)) => return Ok(Argument::Flag(is_set)),
            Some(Meaning::Parameter(place)) => return Ok(instance.arguments[place]),
            Some(Meaning::Rule(template)) => {
                Target::Rule(self.instance(template, arguments, span)?)
            }
            Some(Meaning::BuiltIn(kind)) => {
                let symbols =
                    [self.symbol(&written[0], instance)?, self.symbol(&written[1], instance)?];
                Target::Rule(self.shorthands.separated(&mut self.store, kind, symbols, span)?)
            }
        };
        Ok(Argument::Symbol(target))
    }

    fn group(
        &mut self,
        choices: &[tree::Alternative],
        span: Span,
        instance: &Instance,
    ) -> Built<RuleId> {
        let mut alternatives = Vec::new();
        let mut literal_count = 0;
        for choice in choices {
            alternatives.push(self.sequence(choice, instance)?);
            if let [only] = &choice.items[..] {
                literal_count += usize::from(matches!(only.symbol.kind, SymbolKind::Literal(_)));
            }
        }
        self.shorthands.group(&mut self.store, alternatives, literal_count, span)
    }

    /// The terminal that the name after `%prec` stands for.
    fn precedence(&self, name: &TokenName, instance: &Instance) -> Built<TerminalId> {
        let lexicon = self.names.lexicon;
        let Some(place) = instance.template.parameter(&name.spelling) else {
            return Ok(lexicon.find(name).unwrap_or(lexicon.stand_in()));
        };
        match instance.arguments[place] {
            Argument::Symbol(Target::Terminal(terminal)) => Ok(terminal),
            argument => {
                Err(self.misuse("only a token has a precedence", name.span, argument, instance).help(
                    "remove the `%prec`: a group or an inlined rule passes on its token's precedence by itself",
                ))
            }
        }
    }

    /// Makes the action the recipe of the alternative.
    fn call(
        &mut self,
        action: &Action,
        alternative: &mut Alternative,
        written: &tree::Alternative,
        instance: &Instance,
    ) {
        alternative.operands.clear();
        let mut arguments = Vec::new();
        for (place, item) in written.items.iter().enumerate() {
            if let Some(binding) = &item.binding {
                let (target, _) = alternative.items[place];
                alternative.operands.push(place);
                arguments.push((Some(binding.clone()), self.store.value_type(target)));
            }
        }
        let mut rule_parameters = Vec::new();
        for (parameter, &argument) in instance.template.parameters.iter().zip(&instance.arguments) {
            let value_type = argument.target().map(|target| self.store.value_type(target));
            rule_parameters
                .extend(value_type.map(|value_type| (parameter.text.clone(), value_type)));
        }
        alternative.recipe = Recipe::Call(self.store.functions.push(Function {
            rule: instance.rule,
            span: written.span,
            action: Some(action.clone()),
            arguments,
            rule_parameters,
            spans: distinct_spans(action, &written.items),
        }));
    }
}

/// See [`Function::spans`].
fn distinct_spans(action: &Action, items: &[tree::Item]) -> Vec<(Option<Name>, Range<usize>)> {
    let mut seen = Vec::new();
    let mut spans = Vec::new();
    for argument in &action.spans {
        let variable = argument.as_ref().map(|name| &*name.text);
        if seen.contains(&variable) {
            continue;
        }
        seen.push(variable);
        let place =
            variable.and_then(|variable| items.iter().position(|item| item.binds(variable)));
        spans.push((argument.clone(), place.map_or(0..items.len(), |place| place..place + 1)));
    }
    spans
}

fn invalid_type(name: &str, value_type: &Type, template: &tree::Rule, used_at: Span) -> Diagnostic {
    Diagnostic::error(format!(
        "`{name}` would have the type `{:.80}`, which is not valid Rust",
        value_type.text()
    ))
    .at(template.name.span)
    .label(used_at, "it is used here")
    .help("a parameter stands for a whole type; rename it if something else is meant")
}
