//! What must be known of the whole file before any part is rewritten.

use super::flags::Flags;
use super::names::{Names, snake_case, words};
use super::reach::Reach;
use super::tree::{
    ActionKind, File, Item, Mark, Rule, Symbol, SymbolKind, Terminal, selected, settle,
};
use super::types::Types;
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Source, Span, quoted};
use std::collections::{HashMap, HashSet};

pub(super) struct Survey<'a> {
    pub(super) source: &'a Source,
    pub(super) file: &'a File,
    pub(super) types: Types<'a>,
    pub(super) flags: Flags,
    pub(super) reach: Reach<'a>,
    /// Of rules and tokens.
    pub(super) names: Names,
    /// The terminals that cannot keep their spelling, and their new names.
    renamed: HashMap<Terminal, String>,
    /// The terminals that rules have, in order, each with where it first is.
    pub(super) used: Vec<(Terminal, Span)>,
    /// The terminals whose values something may take.
    pub(super) valued: HashSet<Terminal>,
    /// The same for groups, by their text.
    valued_groups: HashSet<String>,
    /// The rules that can match nothing, and those that are inlined.
    nullable: HashSet<&'a str>,
    inlined: HashSet<&'a str>,
    /// The rules that have an `@L` or an `@R`.
    pub(super) with_locations: HashSet<&'a str>,
    /// The type of `=>?`, if an action has that.
    pub(super) error_type: Option<&'a str>,
    /// The type of `@L` and `@R`, unless it is `usize`.
    pub(super) location_type: Option<&'a str>,
}

impl<'a> Survey<'a> {
    pub(super) fn new(source: &'a Source, file: &'a File) -> Result<Survey<'a>, Diagnostic> {
        let outside = file.outside.as_ref();
        let error_type = outside.and_then(|outside| outside.error).map(|span| source.slice(span));
        let location_type =
            outside.and_then(|outside| outside.location).map(|span| source.slice(span));
        let can_fail = file.actions().any(|action| action.kind == ActionKind::Fallible);
        let is_inline =
            |rule: &&Rule| rule.attributes.iter().any(|attribute| attribute.name == "inline");
        let has_location =
            |rule: &&Rule| rule.symbols().any(|it| matches!(it.kind, SymbolKind::Location(_)));
        let mut survey = Survey {
            source,
            file,
            types: Types::new(source, file),
            flags: Flags::new(file)?,
            reach: Reach::new(file),
            names: Names::default(),
            with_locations: file
                .rules
                .iter()
                .filter(has_location)
                .map(|rule| &*rule.name)
                .collect(),
            renamed: HashMap::new(),
            used: Vec::new(),
            valued: HashSet::new(),
            valued_groups: HashSet::new(),
            nullable: HashSet::new(),
            inlined: file.rules.iter().filter(is_inline).map(|rule| &*rule.name).collect(),
            error_type: can_fail.then_some(error_type.unwrap_or("&'static str")),
            location_type: location_type.filter(|&name| name != "usize"),
        };
        settle(file, |rule| {
            let is_empty =
                |items: &[Item]| items.iter().all(|item| survey.can_be_empty(&item.symbol));
            let is_nullable =
                rule.alternatives.iter().any(|alternative| is_empty(&alternative.items));
            survey.nullable.extend(is_nullable.then_some(&*rule.name));
            is_nullable
        });
        survey.take_names();
        survey.name_terminals();
        file.rules.iter().for_each(|rule| survey.note_values(rule));
        Ok(survey)
    }

    fn take_names(&mut self) {
        let file = self.file;
        let rules = file.rules.iter().flat_map(|rule| rule.parameters.iter().chain([&rule.name]));
        let matched =
            file.tiers.iter().flat_map(|tier| &tier.entries).flat_map(|entry| &entry.terminal);
        let converted = file.token_enum().into_iter().flat_map(|tokens| &tokens.conversions);
        let terminals = matched.chain(converted.map(|conversion| &conversion.terminal));
        let bare = terminals.filter_map(|terminal| match terminal {
            Terminal::Bare(name) => Some(name),
            Terminal::Quoted(_) | Terminal::Regex(_) => None,
        });
        rules.chain(bare).for_each(|name| self.names.take(name));
        // That word is yacc's recovery symbol here.
        self.names.take("error");
        self.renamed.insert(Terminal::Bare("error".to_owned()), self.names.fresh("error_"));
    }

    /// A regex needs a name, which it takes from the first rule that has it. So does a quoted
    /// terminal that stands for other text than its own, and one that no entry point leads to: the
    /// lexer would leave that out, and it would no longer be reserved.
    fn name_terminals(&mut self) {
        let file = self.file;
        let mut seen = HashSet::new();
        for rule in &file.rules {
            let only_flags = self.flags.arguments_without_value(rule);
            for symbol in rule.symbols().filter(|symbol| !only_flags.contains(&symbol.span)) {
                let SymbolKind::Terminal(terminal) = &symbol.kind else { continue };
                if seen.insert(terminal) {
                    self.used.push((terminal.clone(), symbol.span));
                    let is_only_reserved = file.token_enum().is_none()
                        && self.reach.always_lexed.contains(terminal)
                        && !self.reach.parsed.contains(terminal);
                    match terminal {
                        Terminal::Regex(_) => self.rename(terminal, &rule.name),
                        Terminal::Quoted(text) if is_only_reserved => self.rename(terminal, text),
                        Terminal::Quoted(_) | Terminal::Bare(_) => {}
                    }
                }
            }
        }
        for entry in file.tiers.iter().flat_map(|tier| &tier.entries) {
            match &entry.terminal {
                Some(terminal @ Terminal::Regex(_)) => self.rename(terminal, "token"),
                Some(terminal @ Terminal::Quoted(text))
                    if entry.pattern != entry.terminal
                        || !seen.contains(terminal)
                        || !self.reach.parsed.contains(terminal) =>
                {
                    self.rename(terminal, text);
                }
                _ => {}
            }
        }
        for conversion in file.token_enum().into_iter().flat_map(|tokens| &tokens.conversions) {
            if let Terminal::Regex(text) = &conversion.terminal {
                self.rename(&conversion.terminal, text);
            }
        }
    }

    fn rename(&mut self, terminal: &Terminal, after: &str) {
        if !self.renamed.contains_key(terminal) {
            let wanted = snake_case(after).unwrap_or_else(|| "token".to_owned()).to_uppercase();
            self.renamed.insert(terminal.clone(), self.names.fresh(&wanted));
        }
    }

    pub(super) fn is_renamed(&self, terminal: &Terminal) -> bool {
        self.renamed.contains_key(terminal)
    }

    /// How the new file writes a terminal, or the name of a rule.
    pub(super) fn spelling(&self, terminal: &Terminal) -> String {
        match (self.renamed.get(terminal), terminal) {
            (Some(name), _) | (None, Terminal::Bare(name)) => name.clone(),
            (None, Terminal::Quoted(text) | Terminal::Regex(text)) => quoted(text),
        }
    }

    pub(super) fn name(&self, name: &str) -> String {
        self.spelling(&Terminal::Bare(name.to_owned()))
    }

    /// The arguments of a macro are taken to have tokens.
    pub(super) fn can_be_empty(&self, symbol: &Symbol) -> bool {
        match &symbol.kind {
            SymbolKind::Terminal(_) | SymbolKind::Error => false,
            SymbolKind::Name(name, _) => self.nullable.contains(&**name),
            SymbolKind::Group(items) => items.iter().all(|item| self.can_be_empty(&item.symbol)),
            SymbolKind::Repeat(inner, mark) => *mark != '+' || self.can_be_empty(inner),
            SymbolKind::Location(_) => true,
        }
    }

    pub(super) fn is_inline(&self, rule: &str) -> bool {
        self.inlined.contains(rule)
    }

    /// Whether, with no action, the new file leaves it out of the value.
    pub(super) fn is_left_out(&self, symbol: &Symbol) -> bool {
        match &symbol.kind {
            SymbolKind::Terminal(terminal) => !self.is_renamed(terminal),
            SymbolKind::Error => true,
            _ => symbol.is_void(),
        }
    }

    /// Beside the items: whether the action, or with none the rule, takes its value.
    pub(super) fn taken(&self, rule: &Rule, items: &[Item], code: Option<Span>) -> Vec<bool> {
        let code = code.map(|span| self.source.slice(span));
        let takes_all =
            code.map_or(self.types.of_rule(rule) != Some("()"), |code| code.contains("<>"));
        let mentioned: HashSet<&str> = words(code.unwrap_or_default()).collect();
        let is_mentioned = |item: &Item| match item.mark {
            Mark::Bound(pattern) => words(self.source.slice(pattern))
                .any(|word| word != "mut" && mentioned.contains(word)),
            Mark::None | Mark::Chosen => false,
        };
        let is_taken = |(item, is_selected)| is_selected && takes_all || is_mentioned(item);
        items.iter().zip(selected(items)).map(is_taken).collect()
    }

    fn note_values(&mut self, rule: &Rule) {
        for alternative in &rule.alternatives {
            let code = alternative.action.as_ref().map(|action| action.code);
            let taken = self.taken(rule, &alternative.items, code);
            for (item, is_taken) in alternative.items.iter().zip(taken) {
                self.note_value(&item.symbol, is_taken);
            }
        }
    }

    fn note_value(&mut self, symbol: &Symbol, is_taken: bool) {
        match &symbol.kind {
            SymbolKind::Terminal(terminal) => {
                self.valued.extend(is_taken.then(|| terminal.clone()))
            }
            SymbolKind::Name(name, arguments) => {
                self.valued.extend(is_taken.then(|| Terminal::Bare(name.clone())));
                // The macro's actions may take them.
                arguments.iter().for_each(|argument| self.note_value(argument, true));
            }
            SymbolKind::Group(items) => {
                self.valued_groups.extend(is_taken.then(|| self.source.excerpt(symbol.span)));
                for (item, is_selected) in items.iter().zip(selected(items)) {
                    self.note_value(&item.symbol, is_taken && is_selected);
                }
            }
            SymbolKind::Repeat(inner, _) => self.note_value(inner, is_taken),
            SymbolKind::Location(_) | SymbolKind::Error => {}
        }
    }

    /// Equal groups must stay equal, or lists of them would conflict. So this goes by their text.
    pub(super) fn is_valued(&self, group: &Symbol) -> bool {
        self.valued_groups.contains(&self.source.excerpt(group.span))
    }
}
