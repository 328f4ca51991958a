//! Plain productions for a grammar: each instance and shorthand becomes a nonterminal, and then
//! those that are inlined are written out in full, however many cases that makes.

use super::Flaw;
use super::values::Recipe;
use crate::coverage::Feature;
use crate::grammar::{Grammar, Place, Ranked, Repetition, RuleId, Separation, Symbol, TerminalId};
use std::collections::BTreeMap;
use std::ops::Index;

/// Several times the number at which lrgen stops writing cases out, and still quick to analyse.
const MOST_CASES: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NonterminalId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ProductionId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Target {
    Terminal(TerminalId),
    Nonterminal(NonterminalId),
}

pub struct Production {
    pub left: NonterminalId,
    pub right: Vec<Target>,
    pub case: Case,
    /// The index of its level of precedence.
    pub rank: Option<usize>,
    /// The alternative that it comes from. For a list, that is the first to use it.
    pub place: Place,
    /// How many productions that alternative has become.
    pub case_count: usize,
    /// Its rule, if that is written and has no parameters.
    pub plain_rule: Option<RuleId>,
}

/// An alternative, with a choice made for each inlined symbol in it.
#[derive(Clone)]
pub struct Case {
    pub recipe: Recipe,
    pub feature: Option<Feature>,
    /// Which alternative of its rule or shorthand it is.
    index: usize,
    dprec: Option<usize>,
    /// The name of the node that it makes in a tree.
    pub node: Option<String>,
    /// Unless it is of a shorthand.
    pub place: Option<Place>,
    /// Its symbols, before any is written out.
    pub written: Vec<Target>,
    pub parts: Vec<Part>,
}

#[derive(Clone)]
pub enum Part {
    Symbol(Target),
    Inlined(Case),
}

#[derive(Default)]
pub struct Productions {
    all: Vec<Production>,
    by_left: BTreeMap<NonterminalId, Vec<ProductionId>>,
    /// By nonterminal, the inlined too: its written rule, and the symbols of its alternatives.
    definitions: BTreeMap<NonterminalId, (Option<RuleId>, Vec<Vec<Target>>)>,
    /// For each entry point, an added production: the rule, and then the end of the input.
    pub starts: BTreeMap<RuleId, ProductionId>,
}

impl Productions {
    pub fn new(grammar: &Grammar) -> Result<Productions, Flaw> {
        let mut expander = Expander { grammar, meanings: Vec::new(), definitions: BTreeMap::new() };
        let mut productions = Productions::default();
        for rule in grammar.entries() {
            expander.nonterminal(Meaning::Start(rule), Place { rule, alternative: 0 });
        }
        for (&left, sequences) in &expander.definitions {
            let rule = expander.rule_of(left).map(|(rule, _)| rule);
            let written = sequences.iter().map(|sequence| sequence.targets.clone()).collect();
            productions.definitions.insert(left, (rule, written));
            if expander.is_inline(left) {
                continue;
            }
            for sequence in sequences {
                let cases = expander.cases(left, sequence).ok_or(Flaw::in_place(sequence.place))?;
                for case in &cases {
                    let id = ProductionId(productions.all.len());
                    productions.all.push(expander.production(left, sequence, case, cases.len()));
                    productions.by_left.entry(left).or_default().push(id);
                    if let Meaning::Start(rule) = expander.meanings[left.0] {
                        productions.starts.insert(rule, id);
                    }
                }
            }
        }
        Ok(productions)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Production> {
        self.all.iter()
    }

    pub fn of(&self, left: NonterminalId) -> &[ProductionId] {
        &self.by_left[&left]
    }

    pub fn rule_of(&self, target: Target) -> Option<RuleId> {
        let Target::Nonterminal(id) = target else { return None };
        self.definitions[&id].0
    }

    pub fn can_start(&self, target: Target, terminal: TerminalId) -> bool {
        let mut firsts = vec![target];
        let mut next = 0;
        while let Some(&first) = firsts.get(next) {
            for sequence in self.sequences(first) {
                let empties = sequence.iter().take_while(|&&it| self.is_nullable(it, &[])).count();
                for &symbol in sequence.iter().take(empties + 1) {
                    firsts.extend((!firsts.contains(&symbol)).then_some(symbol));
                }
            }
            next += 1;
        }
        firsts.contains(&Target::Terminal(terminal))
    }

    fn sequences(&self, target: Target) -> &[Vec<Target>] {
        let Target::Nonterminal(id) = target else { return &[] };
        &self.definitions[&id].1
    }

    fn is_nullable(&self, target: Target, around: &[Target]) -> bool {
        let inside = [around, &[target]].concat();
        let is_empty =
            |sequence: &Vec<Target>| sequence.iter().all(|&it| self.is_nullable(it, &inside));
        !around.contains(&target) && self.sequences(target).iter().any(is_empty)
    }
}

impl Index<ProductionId> for Productions {
    type Output = Production;

    fn index(&self, production: ProductionId) -> &Production {
        &self.all[production.0]
    }
}

/// What a nonterminal stands for. Symbols that mean the same share one.
#[derive(Clone, PartialEq)]
enum Meaning {
    Start(RuleId),
    Instance(RuleId, Vec<Target>),
    Group(Vec<(Vec<Target>, Recipe)>),
    Repeated(Repetition, Target),
    Separated(Separation, Target, Target),
}

/// An alternative of a nonterminal.
struct Sequence {
    targets: Vec<Target>,
    recipe: Recipe,
    feature: Option<Feature>,
    place: Place,
    index: usize,
    dprec: Option<usize>,
}

struct Expander<'a> {
    grammar: &'a Grammar,
    /// By nonterminal.
    meanings: Vec<Meaning>,
    definitions: BTreeMap<NonterminalId, Vec<Sequence>>,
}

impl Expander<'_> {
    fn target(&mut self, symbol: &Symbol, arguments: &[Target], place: Place) -> Target {
        let mut target = |symbol| self.target(symbol, arguments, place);
        let meaning = match symbol {
            Symbol::Named(id) | Symbol::Quoted(id) => return Target::Terminal(*id),
            Symbol::Parameter(index) => return arguments[*index],
            Symbol::Rule(rule, own) => Meaning::Instance(*rule, own.iter().map(target).collect()),
            Symbol::Repeated(repetition, item) => Meaning::Repeated(*repetition, target(item)),
            Symbol::Separated(separation, item, separator) => {
                Meaning::Separated(*separation, target(item), target(separator))
            }
            Symbol::Group(sequences) => {
                let choices = sequences.iter().map(|sequence| {
                    let recipe = match Symbol::is_choice_of_tokens(sequences) {
                        true => Recipe::Select(vec![0]),
                        false => Recipe::by_default(sequence.iter()),
                    };
                    (sequence.iter().map(&mut target).collect(), recipe)
                });
                Meaning::Group(choices.collect())
            }
        };
        self.nonterminal(meaning, place)
    }

    fn nonterminal(&mut self, meaning: Meaning, place: Place) -> Target {
        if let Some(index) = self.meanings.iter().position(|known| *known == meaning) {
            return Target::Nonterminal(NonterminalId(index));
        }
        let id = NonterminalId(self.meanings.len());
        self.meanings.push(meaning.clone());
        let sequences = self.define(Target::Nonterminal(id), meaning, place);
        self.definitions.insert(id, sequences);
        Target::Nonterminal(id)
    }

    fn define(&mut self, itself: Target, meaning: Meaning, place: Place) -> Vec<Sequence> {
        let feature = match &meaning {
            Meaning::Start(_) | Meaning::Instance(..) => None,
            Meaning::Group(_) => Some(Feature::Group),
            Meaning::Repeated(Repetition::Optional, _) => Some(Feature::Option),
            Meaning::Repeated(..) => Some(Feature::List),
            Meaning::Separated(..) => Some(Feature::SeparatedList),
        };
        let first = || Recipe::Select(vec![0]);
        let choices = match meaning {
            Meaning::Instance(rule, arguments) => return self.instance(rule, &arguments),
            Meaning::Start(rule) => {
                let rule = self.nonterminal(Meaning::Instance(rule, Vec::new()), place);
                vec![(vec![rule, Target::Terminal(TerminalId::END)], first())]
            }
            Meaning::Group(choices) => choices,
            Meaning::Repeated(Repetition::Optional, item) => {
                vec![(vec![], Recipe::Option), (vec![item], Recipe::Option)]
            }
            Meaning::Repeated(Repetition::ZeroOrMore, item) => {
                let list = self.nonterminal(Meaning::Repeated(Repetition::OneOrMore, item), place);
                vec![(vec![], Recipe::List), (vec![list], first())]
            }
            Meaning::Repeated(Repetition::OneOrMore, item) => {
                vec![(vec![item], Recipe::List), (vec![itself, item], Recipe::Append)]
            }
            Meaning::Separated(Separation::OneOrMore, item, separator) => {
                vec![(vec![item], Recipe::List), (vec![itself, separator, item], Recipe::Append)]
            }
            Meaning::Separated(separation, item, separator) => {
                let list = Meaning::Separated(Separation::OneOrMore, item, separator);
                let list = self.nonterminal(list, place);
                let mut choices = vec![(vec![], Recipe::List), (vec![list], first())];
                if separation == Separation::Trailing {
                    choices.push((vec![list, separator], first()));
                }
                choices
            }
        };
        let sequence = |(index, (targets, recipe))| Sequence {
            targets,
            recipe,
            feature,
            place,
            index,
            dprec: None,
        };
        choices.into_iter().enumerate().map(sequence).collect()
    }

    fn instance(&mut self, rule: RuleId, arguments: &[Target]) -> Vec<Sequence> {
        let grammar = self.grammar;
        let feature = (!arguments.is_empty()).then_some(Feature::Parameters);
        let sequence = |place: Place| {
            let symbols = grammar[place].symbols();
            let targets = symbols.map(|symbol| self.target(symbol, arguments, place)).collect();
            Sequence {
                targets,
                recipe: Recipe::of(grammar, place),
                feature,
                place,
                index: place.alternative,
                dprec: grammar[place].dprec,
            }
        };
        grammar.places_of(rule).map(sequence).collect()
    }

    fn is_inline(&self, nonterminal: NonterminalId) -> bool {
        match self.meanings[nonterminal.0] {
            Meaning::Start(_) => false,
            Meaning::Instance(rule, _) => self.grammar[rule].is_inline,
            Meaning::Group(_) => true,
            Meaning::Repeated(repetition, _) => repetition != Repetition::OneOrMore,
            Meaning::Separated(separation, ..) => separation != Separation::OneOrMore,
        }
    }

    /// Its rule, if that is written, and whether it is neither inlined nor has parameters.
    fn rule_of(&self, nonterminal: NonterminalId) -> Option<(RuleId, bool)> {
        let Meaning::Instance(rule, arguments) = &self.meanings[nonterminal.0] else { return None };
        Some((*rule, arguments.is_empty() && !self.grammar[*rule].is_inline))
    }

    fn node(&self, left: NonterminalId, sequence: &Sequence) -> Option<String> {
        let (rule, is_plain) = self.rule_of(left)?;
        let makes_one = is_plain && !self.is_one_node(&sequence.targets, self.meanings.len());
        self.grammar[sequence.place].node_name().or(makes_one.then(|| rule.name()))
    }

    /// Whether they are just a rule that always gives one node. Only a cycle outlasts `depth`.
    fn is_one_node(&self, targets: &[Target], depth: usize) -> bool {
        let (&[Target::Nonterminal(id)], 1..) = (targets, depth) else { return false };
        let gives_one = |sequence: &Sequence| {
            self.grammar[sequence.place].node.is_some()
                || self.is_one_node(&sequence.targets, depth - 1)
        };
        self.rule_of(id)
            .is_some_and(|(_, is_plain)| is_plain || self.definitions[&id].iter().all(gives_one))
    }

    /// `None` if there are too many.
    fn cases(&self, left: NonterminalId, sequence: &Sequence) -> Option<Vec<Case>> {
        let recipe = sequence.recipe.clone();
        let Sequence { feature, index, dprec, .. } = *sequence;
        let node = self.node(left, sequence);
        let place = self.rule_of(left).map(|_| sequence.place);
        let mut cases = vec![Case {
            recipe,
            feature,
            index,
            dprec,
            node,
            place,
            written: sequence.targets.clone(),
            parts: Vec::new(),
        }];
        for &target in &sequence.targets {
            let choices = self.choices(target)?;
            if cases.len() * choices.len() > MOST_CASES {
                return None;
            }
            for case in std::mem::take(&mut cases) {
                for choice in &choices {
                    let mut longer = case.clone();
                    longer.parts.push(choice.clone());
                    cases.push(longer);
                }
            }
        }
        Some(cases)
    }

    fn choices(&self, target: Target) -> Option<Vec<Part>> {
        match target {
            Target::Nonterminal(id) if self.is_inline(id) => {
                let mut choices = Vec::new();
                for sequence in &self.definitions[&id] {
                    choices.extend(self.cases(id, sequence)?.into_iter().map(Part::Inlined));
                }
                Some(choices)
            }
            _ => Some(vec![Part::Symbol(target)]),
        }
    }

    fn production(
        &self,
        left: NonterminalId,
        sequence: &Sequence,
        case: &Case,
        case_count: usize,
    ) -> Production {
        let place = sequence.place;
        let right = case.targets();
        let (declared, plain_rule) = match &self.meanings[left.0] {
            Meaning::Instance(rule, arguments) => {
                (self.grammar[place].precedence, arguments.is_empty().then_some(*rule))
            }
            _ => (None, None),
        };
        let last_terminal = right.iter().rev().find_map(|target| match target {
            Target::Terminal(terminal) => Some(Ranked::Terminal(*terminal)),
            Target::Nonterminal(_) => None,
        });
        let rank = declared.or(last_terminal).and_then(|ranked| self.grammar.rank(ranked));
        Production { left, right, case: case.clone(), rank, place, case_count, plain_rule }
    }
}

impl Production {
    /// Of two that conflict, the lower wins.
    pub fn order(&self) -> (Place, Place) {
        (self.case.innermost_place().unwrap_or(self.place), self.place)
    }

    /// Whether `%dprec` prefers it, at the first alternative in which the two differ.
    pub fn outranks(&self, other: &Production) -> bool {
        let mut choices = self.case.choices().into_iter().zip(other.case.choices());
        let parting = choices.find(|(own, other)| own.index != other.index);
        let dprecs = parting.and_then(|(own, other)| own.dprec.zip(other.dprec));
        dprecs.is_some_and(|(own, other)| own > other)
    }
}

impl Case {
    /// A case that is nothing but an inlined rule stands where that rule's alternative does.
    fn innermost_place(&self) -> Option<Place> {
        match self.parts.last() {
            Some(Part::Inlined(last)) if last.targets().len() == self.targets().len() => {
                last.innermost_place().or(self.place)
            }
            _ => self.place,
        }
    }

    /// Itself, and then those that are inlined into it, as they are written.
    fn choices(&self) -> Vec<&Case> {
        let inlined = self.parts.iter().flat_map(|part| match part {
            Part::Symbol(_) => Vec::new(),
            Part::Inlined(case) => case.choices(),
        });
        [self].into_iter().chain(inlined).collect()
    }

    fn targets(&self) -> Vec<Target> {
        let targets = |part: &Part| match part {
            Part::Symbol(target) => vec![*target],
            Part::Inlined(case) => case.targets(),
        };
        self.parts.iter().flat_map(targets).collect()
    }
}
