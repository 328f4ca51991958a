//! Random rules.
//!
//! Nearly every grammar that is drawn blindly has a conflict, and those that have none are dull. So
//! a grammar grows by one alternative at a time, and each is kept if the reference finds no flaw.

use super::lexicon::Vocabulary;
use super::{one_in, pick, pick_any};
use crate::grammar::*;
use crate::reference::{Flaw, check_rules};
use fastrand::Rng;

/// How deep shorthands and arguments nest.
const DEEPEST_SYMBOL: usize = 2;

/// How often an alternative is drawn, and how often each is mended, before it is given up.
const TRIES: usize = 4;

/// The kinds of alternative.
#[derive(Clone, Copy)]
enum Form {
    Any,
    Operation,
    Recovery,
    Bracketed,
    Wide,
    /// A new rule that matches what another alternative does.
    Twin,
}

/// Adds rules to a grammar that has its terminals.
pub fn draw(rng: &mut Rng, grammar: Grammar, vocabulary: Vocabulary) -> Grammar {
    let options = &grammar.options;
    let has_error_rules = options.reduces_on_error || one_in(rng, 6);
    let mut forms = vec![Form::Any; rng.usize(3..=6)];
    forms.extend([Form::Operation].repeat(grammar.levels.len()));
    forms.extend([Form::Bracketed].repeat(vocabulary.brackets.len()));
    forms.extend([Form::Recovery].repeat(if has_error_rules { rng.usize(1..=3) } else { 0 }));
    forms.extend([Form::Twin].repeat(if options.expects_conflicts { 2 } else { 0 }));
    rng.shuffle(&mut forms);
    // It comes last, since every check after it is slow.
    let counts_states = options.expects_conflicts || options.max_depth.is_some();
    forms.extend((!counts_states && one_in(rng, 4)).then_some(Form::Wide));

    let mut rules = Rules { grammar, rng, vocabulary, modes: Vec::new(), room: 0, action_count: 0 };
    for _ in 0..pick(rules.rng, &[1, 1, 2, 3]) {
        rules.grow(|rules| {
            rules.add_rule(Rule { is_entry: true, ..Rule::default() }, ModeId::MAIN);
        });
    }
    for form in forms {
        rules.grow(|rules| rules.extend_a_rule(form));
    }
    rules.grammar
}

struct Rules<'a> {
    grammar: Grammar,
    rng: &'a mut Rng,
    vocabulary: Vocabulary,
    /// By rule: the mode that the lexer is in where it starts and ends.
    modes: Vec<ModeId>,
    /// How many more rules this step of growth may add.
    room: usize,
    action_count: usize,
}

impl Rules<'_> {
    /// Makes a change that leaves no flaw, or none at all.
    fn grow(&mut self, change: impl Fn(&mut Self)) {
        let before = self.grammar.clone();
        for _ in 0..TRIES {
            self.room = 2;
            change(self);
            for _ in 0..TRIES {
                match check_rules(&self.grammar) {
                    Ok(_) => return,
                    Err(flaw) => self.mend(&flaw),
                }
            }
            self.grammar = before.clone();
            self.modes.truncate(before.rules.len());
        }
    }

    /// A rare token at either end of an alternative settles most conflicts.
    fn mend(&mut self, flaw: &Flaw) {
        let place = pick(self.rng, &flaw.suspects);
        let token = self.rare_token(place.rule);
        let item = self.item(token);
        let items = &mut self.grammar[place].items;
        items.insert(pick(self.rng, &[0, items.len()]), item);
        self.fit(place);
    }

    fn extend_a_rule(&mut self, form: Form) {
        let is_fit = |&id: &RuleId| {
            let rule = &self.grammar[id];
            let is_plain = !rule.is_inline && rule.parameter_count == 0;
            match form {
                Form::Any | Form::Recovery | Form::Bracketed => true,
                Form::Twin => is_plain,
                Form::Operation => !rule.is_inline && self.modes[id.0] == ModeId::MAIN,
                Form::Wide => is_plain && self.vocabulary.terminals[&self.modes[id.0]].len() > 5,
            }
        };
        let rules: Vec<RuleId> = self.grammar.rule_ids().filter(is_fit).collect();
        if let Some(rule) = self.rng.choice(rules) {
            self.add_alternative(rule, form);
        }
    }

    fn add_rule(&mut self, rule: Rule, mode: ModeId) -> RuleId {
        let id = RuleId(self.grammar.rules.len());
        let types = [Type::Node, Type::Node, Type::BoxedNode, Type::Borrowing, Type::Checksum];
        let declared_type = match self.rng.usize(..8) {
            0 => Some(Type::UNIT),
            1 | 2 => None,
            _ => Some(pick(self.rng, &types)),
        };
        let count = if declared_type.is_none() { 1 } else { self.rng.usize(1..=2) };
        self.grammar.rules.push(Rule { declared_type, ..rule });
        self.modes.push(mode);
        self.room = self.room.saturating_sub(1);
        for _ in 0..count {
            self.add_alternative(id, Form::Any);
        }
        id
    }

    fn add_alternative(&mut self, rule: RuleId, form: Form) {
        let alternative = self.alternative(rule, form);
        self.grammar[rule].alternatives.push(alternative);
        self.fit(Place { rule, alternative: self.grammar[rule].alternatives.len() - 1 });
    }

    /// Gives an alternative an action, if its symbols do not have the type of its rule. If the rule
    /// needs a new type for that, other alternatives need actions too.
    fn fit(&mut self, changed: Place) {
        let others: Vec<Place> = self.grammar.places().collect();
        for place in [changed].into_iter().chain(others) {
            if !self.grammar.is_well_typed(place) {
                self.grammar[place.rule].declared_type.get_or_insert(Type::Node);
                self.grammar[place].action = Some(self.action());
            }
        }
    }

    fn action(&mut self) -> Action {
        self.action_count += 1;
        Action {
            number: self.action_count,
            takes_span: one_in(self.rng, 3),
            can_fail: self.rng.bool(),
            steers: self.rng.bool(),
            names_parameters: one_in(self.rng, 4),
        }
    }

    fn item(&mut self, symbol: Symbol) -> Item {
        let gives_value = !one_in(self.rng, if symbol.counts_as_value() { 6 } else { 2 });
        Item { symbol, gives_value, gives_span: one_in(self.rng, 8), has_hint: false }
    }

    fn alternative(&mut self, rule: RuleId, form: Form) -> Alternative {
        let Rule { is_inline, parameter_count, .. } = self.grammar[rule];
        let is_first = self.grammar[rule].alternatives.is_empty();
        let mut symbols = match form {
            Form::Wide => self.wide(rule),
            Form::Twin => self.twin(rule),
            Form::Operation => self.operation(rule),
            Form::Recovery => self.recovery(rule),
            Form::Bracketed => self.bracketed(rule),
            Form::Any => {
                let length = pick(self.rng, &[0, 1, 1, 1, 1, 2, 2, 2, 3, 4]);
                (0..length).map(|_| self.symbol(rule, 0)).collect()
            }
        };
        for parameter in 0..parameter_count {
            if is_first || self.rng.bool() {
                symbols.insert(self.rng.usize(..=symbols.len()), Symbol::Parameter(parameter));
            }
        }
        let ranked = self.grammar.levels.iter().flat_map(|level| level.members.clone());
        let precedence = pick_any(self.rng, ranked);
        let has_action = self.grammar[rule].declared_type.is_some() && self.rng.bool();
        Alternative {
            items: symbols.into_iter().map(|symbol| self.item(symbol)).collect(),
            precedence: precedence.filter(|_| !is_inline && one_in(self.rng, 6)),
            dprec: self.dprec(),
            node: None,
            action: has_action.then(|| self.action()),
        }
    }

    fn dprec(&mut self) -> Option<usize> {
        (self.grammar.options.is_glr && !one_in(self.rng, 5)).then(|| self.rng.usize(1..=6))
    }

    /// More optional and inlined parts than lrgen writes out in full.
    fn wide(&mut self, rule: RuleId) -> Vec<Symbol> {
        let mode = self.modes[rule.0];
        let mut terminals = self.vocabulary.terminals[&mode].clone();
        self.rng.shuffle(&mut terminals);
        terminals.truncate(self.rng.usize(6..=7));
        let mut symbols = Vec::new();
        for terminal in terminals {
            let token = self.spelt(terminal);
            symbols.push(match self.rng.usize(..6) {
                0 | 1 => Symbol::Repeated(Repetition::Optional, Box::new(token)),
                2 => Symbol::Repeated(Repetition::ZeroOrMore, Box::new(token)),
                _ => self.inlined_option(token, mode),
            });
        }
        if self.rng.bool() {
            let other = self.token(rule);
            symbols.insert(self.rng.usize(..=symbols.len()), other);
        }
        symbols
    }

    /// An inlined rule with two actions: one for the token, and one for nothing or for two of it.
    fn inlined_option(&mut self, token: Symbol, mode: ModeId) -> Symbol {
        let mut alternatives = Vec::new();
        for length in [1, pick(self.rng, &[0, 0, 2])] {
            let items = (0..length).map(|_| self.item(token.clone())).collect();
            alternatives.push(Alternative {
                items,
                action: Some(self.action()),
                ..Alternative::default()
            });
        }
        let declared_type = Some(pick(self.rng, &[Type::Node, Type::UNIT]));
        self.grammar.rules.push(Rule {
            is_inline: true,
            declared_type,
            alternatives,
            ..Rule::default()
        });
        self.modes.push(mode);
        Symbol::Rule(RuleId(self.grammar.rules.len() - 1), Vec::new())
    }

    /// A use of a new rule that has the symbols of one of this rule's alternatives, so that the two
    /// are finished at the same place. What follows it may tell them apart, but too late.
    fn twin(&mut self, rule: RuleId) -> Vec<Symbol> {
        let original = pick(self.rng, &self.grammar[rule].alternatives);
        let alternative = Alternative { action: Some(self.action()), ..original };
        let twin = RuleId(self.grammar.rules.len());
        self.grammar.rules.push(Rule {
            declared_type: Some(Type::Node),
            alternatives: vec![alternative],
            ..Rule::default()
        });
        self.modes.push(self.modes[rule.0]);
        let mut symbols = vec![Symbol::Rule(twin, Vec::new())];
        symbols.extend((0..self.rng.usize(..=2)).map(|_| self.token(rule)));
        symbols
    }

    /// An infix, prefix or postfix operator, which only precedence can settle.
    fn operation(&mut self, rule: RuleId) -> Vec<Symbol> {
        let mut operators = self.vocabulary.terminals[&self.modes[rule.0]].clone();
        operators.retain(|&terminal| self.grammar.rank(Ranked::Terminal(terminal)).is_some());
        self.rng.shuffle(&mut operators);
        operators.truncate(self.rng.usize(1..=3));
        let choices: Vec<_> = operators.into_iter().map(|id| vec![self.spelt(id)]).collect();
        let operator = match &choices[..] {
            [] => self.token(rule),
            [only] => only[0].clone(),
            _ => Symbol::Group(choices),
        };
        let parameters = (0..self.grammar[rule].parameter_count).map(Symbol::Parameter);
        let itself = Symbol::Rule(rule, parameters.collect());
        match self.rng.usize(..5) {
            0 => vec![operator, itself],
            1 => vec![itself, operator],
            _ => vec![itself.clone(), operator, itself],
        }
    }

    fn recovery(&mut self, rule: RuleId) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        symbols.extend(one_in(self.rng, 3).then(|| self.symbol(rule, 1)));
        symbols.push(Symbol::Named(TerminalId::ERROR));
        symbols.extend((!one_in(self.rng, 4)).then(|| self.token(rule)));
        symbols
    }

    fn bracketed(&mut self, rule: RuleId) -> Vec<Symbol> {
        let mode = self.modes[rule.0];
        let brackets = self.vocabulary.brackets.iter().filter(|bracket| bracket.outside == mode);
        let Some(&bracket) = pick_any(self.rng, brackets) else {
            return vec![self.token(rule)];
        };
        let mut inside = match self.existing_rule(rule, bracket.inside) {
            Some(known) if self.grammar[known].parameter_count == 0 => Symbol::Rule(known, vec![]),
            _ => Symbol::Rule(self.add_rule(Rule::default(), bracket.inside), Vec::new()),
        };
        if self.rng.bool() {
            inside = Symbol::Repeated(Repetition::ZeroOrMore, Box::new(inside));
        }
        vec![self.spelt(bracket.open), inside, self.spelt(bracket.close)]
    }

    fn symbol(&mut self, rule: RuleId, depth: usize) -> Symbol {
        use {Repetition as R, Separation as S};
        let kinds = if depth < DEEPEST_SYMBOL { 16 } else { 11 };
        match self.rng.usize(..kinds) {
            0..6 => self.token(rule),
            6..11 => self.use_of_rule(rule, depth),
            11..14 => {
                let repetition = pick(self.rng, &[R::Optional, R::ZeroOrMore, R::OneOrMore]);
                match self.symbol(rule, depth + 1) {
                    repeated @ Symbol::Repeated(..) => repeated,
                    item => Symbol::Repeated(repetition, Box::new(item)),
                }
            }
            14 => {
                let separation = pick(self.rng, &[S::ZeroOrMore, S::OneOrMore, S::Trailing]);
                let item = self.symbol(rule, depth + 1);
                Symbol::Separated(separation, Box::new(item), Box::new(self.token(rule)))
            }
            _ => self.group(rule, depth + 1),
        }
    }

    /// Its sequences are to have one type, so they are tokens, or differ in one.
    fn group(&mut self, rule: RuleId, depth: usize) -> Symbol {
        let shared: Vec<_> = (0..self.rng.usize(..=2)).map(|_| self.symbol(rule, depth)).collect();
        let mut sequences = vec![shared; self.rng.usize(1..=3)];
        for sequence in &mut sequences {
            sequence.insert(self.rng.usize(..=sequence.len()), self.token(rule));
        }
        Symbol::Group(sequences)
    }

    fn use_of_rule(&mut self, user: RuleId, depth: usize) -> Symbol {
        let mode = self.modes[user.0];
        let used = if self.room > 0 && !one_in(self.rng, 4) {
            let is_inline = one_in(self.rng, 3);
            let parameter_count = pick(self.rng, &[0, 0, 0, 1, 1, 2]);
            Some(self.add_rule(Rule { is_inline, parameter_count, ..Rule::default() }, mode))
        } else {
            self.existing_rule(user, mode)
        };
        let Some(used) = used else { return self.token(user) };
        let arguments = (0..self.grammar[used].parameter_count).map(|_| match depth {
            DEEPEST_SYMBOL.. => self.token(user),
            _ => self.symbol(user, depth + 1),
        });
        Symbol::Rule(used, arguments.collect())
    }

    /// A rule that is written out, or has instances, is used only by the rules before it. So
    /// neither goes on without end.
    fn existing_rule(&mut self, user: RuleId, mode: ModeId) -> Option<RuleId> {
        let is_usable = |&used: &RuleId| {
            let Rule { is_inline, parameter_count, .. } = self.grammar[used];
            self.modes[used.0] == mode && (used > user || !is_inline && parameter_count == 0)
        };
        let usable: Vec<RuleId> = self.grammar.rule_ids().filter(is_usable).collect();
        self.rng.choice(usable)
    }

    fn token(&mut self, rule: RuleId) -> Symbol {
        let terminal = pick(self.rng, &self.vocabulary.terminals[&self.modes[rule.0]]);
        self.spelt(terminal)
    }

    fn rare_token(&mut self, rule: RuleId) -> Symbol {
        let symbols: Vec<&Symbol> = self.grammar.rules.iter().flat_map(Rule::symbols).collect();
        let uses = |&id: &TerminalId| {
            symbols.iter().filter(|symbol| symbol.terminal() == Some(id)).count()
        };
        let mut terminals = self.vocabulary.terminals[&self.modes[rule.0]].clone();
        self.rng.shuffle(&mut terminals);
        terminals.sort_by_key(uses);
        self.spelt(terminals[0])
    }

    fn spelt(&mut self, terminal: TerminalId) -> Symbol {
        let Terminal { is_named, literal, .. } = &self.grammar[terminal];
        let is_in_main = self.vocabulary.terminals[&ModeId::MAIN].contains(&terminal);
        if !is_named || literal.is_some() && is_in_main && self.rng.bool() {
            Symbol::Quoted(terminal)
        } else {
            Symbol::Named(terminal)
        }
    }
}
