//! Makes a failing grammar and its input as small as it can, for a person to read.

use crate::compare::compare;
use crate::failure::{Failure, Kind};
use crate::grammar::*;
use crate::outcome::Request;
use crate::reference::Reference;
use crate::subject::command::{self, Question};
use crate::subject::{Batch, Subject, stepper};

/// Each try runs rustc, so this is about a minute.
const MOST_TRIES: usize = 120;

pub struct Example {
    pub reference: Reference,
    pub failure: Failure,
}

pub fn shrink(subject: &mut Subject, mut example: Example) -> Example {
    let mut tries = 0;
    let mut has_shrunk = true;
    while std::mem::take(&mut has_shrunk) {
        example.failure = shrink_input(subject, &example);
        // The edits that failed come first in the next list too, so they are passed over.
        let mut passed = 0;
        while let Some(grammar) =
            smaller_grammars(&example.reference.grammar).into_iter().nth(passed)
        {
            passed += 1;
            let Some(reference) = Reference::new(grammar).filter(|new| is_promising(&example, new))
            else {
                continue;
            };
            tries += 1;
            if tries > MOST_TRIES {
                return example;
            }
            let requests = Vec::from_iter(example.failure.request.clone());
            if let Some(failure) =
                Trial::new(subject, &reference, example.failure.kind).run(&requests)
            {
                example = Example { reference, failure };
                has_shrunk = true;
                passed -= 1;
            }
        }
    }
    example
}

/// Whether the new grammar is another one, and does as much with the input. Most edits break the
/// input, and this finds that out without rustc.
fn is_promising(example: &Example, new: &Reference) -> bool {
    let old = &example.reference;
    let Some(request) = &example.failure.request else { return new.text != old.text };
    let progress = |reference: &Reference| {
        let prediction = reference.predict(request);
        (prediction.outcome.value.is_some(), prediction.terminals_taken.len())
    };
    new.text != old.text
        && new.grammar.entries().any(|entry| entry == request.entry)
        && new.methods().contains(&request.method)
        && progress(new) == progress(old)
}

fn shrink_input(subject: &mut Subject, example: &Example) -> Failure {
    let trial = Trial::new(subject, &example.reference, example.failure.kind);
    let mut failure = example.failure.clone();
    while let Some(request) = &failure.request
        && let Some(smaller) = trial.run(&shorter_requests(&example.reference.grammar, request))
    {
        failure = smaller;
    }
    failure
}

/// The input without some stretch of it, the longest first.
fn shorter_requests(grammar: &Grammar, request: &Request) -> Vec<Request> {
    let characters = grammar.characters(&request.input);
    let mut requests = Vec::new();
    for length in [64, 32, 16, 8, 6, 4, 3, 2, 1] {
        for start in (0..characters.len()).step_by(1 + length / 4) {
            let rest = characters.iter().skip(start + length);
            let input = characters[..start].iter().chain(rest).flatten().copied().collect();
            requests.push(Request { input, ..request.clone() });
        }
    }
    requests
}

/// A grammar that is ready to be tried for one kind of failure.
struct Trial<'a> {
    reference: &'a Reference,
    kind: Kind,
    batch: Batch<'a>,
}

impl<'a> Trial<'a> {
    fn new(subject: &'a mut Subject, reference: &'a Reference, kind: Kind) -> Trial<'a> {
        let parsers =
            if matches!(kind, Kind::Command | Kind::Stepper) { &[][..] } else { &[reference] };
        Trial { reference, kind, batch: Batch::compile(subject, parsers) }
    }

    /// The first failure of that kind.
    fn run(&self, requests: &[Request]) -> Option<Failure> {
        let is_same = |failure: &Failure| failure.kind == self.kind;
        let subject = self.batch.subject();
        if self.kind == Kind::Command {
            let questions = requests.iter().map(|request| Question::new(self.reference, request));
            return questions
                .flatten()
                .find_map(|question| command::check(subject, &question).err());
        }
        if self.kind == Kind::Stepper {
            let results = stepper::check(subject, self.reference, requests);
            return results.into_iter().find_map(Result::err);
        }
        match self.batch.run(0, requests) {
            Err(failure) => Some(failure).filter(is_same),
            Ok(outcomes) => requests.iter().zip(&outcomes).find_map(|(request, outcome)| {
                compare(self.reference, request, outcome).err().filter(is_same)
            }),
        }
    }
}

/// The grammar after each single edit, the boldest first. Many are not valid.
fn smaller_grammars(grammar: &Grammar) -> Vec<Grammar> {
    let mut grammars = Vec::new();
    let mut add = |edit: &dyn Fn(&mut Grammar)| {
        let mut edited = grammar.clone();
        edit(&mut edited);
        grammars.push(edited);
    };
    add(&|edited| edited.options.repairs = false);
    add(&|edited| edited.options.streams = false);
    add(&|edited| edited.options.has_tree = false);
    add(&|edited| edited.options.is_in_pieces = false);
    add(&|edited| edited.options.scanner = None);
    add(&|edited| edited.terminals.iter_mut().for_each(|terminal| terminal.is_contextual = false));
    for rule in grammar.rule_ids() {
        add(&|edited| edited[rule].is_entry = false);
    }
    for place in grammar.places().filter(|place| grammar[place.rule].alternatives.len() > 1) {
        add(&|edited| _ = edited[place.rule].alternatives.remove(place.alternative));
    }
    for place in grammar.places() {
        for (index, item) in grammar[place].items.iter().enumerate() {
            add(&|edited| _ = edited[place].items.remove(index));
            for part in item.symbol.parts() {
                add(&|edited| edited[place].items[index].symbol = part.clone());
            }
        }
    }
    add(&|edited| {
        let is_needed = |pattern: &Pattern| pattern.terminal.is_none_or(|id| grammar.uses(id));
        edited.patterns.retain(is_needed);
    });
    add(&|edited| {
        edited.patterns.retain(|pattern| pattern.mode == ModeId::MAIN && !pattern.changes_mode());
    });
    add(&|edited| edited.parents.clear());
    add(&|edited| edited.options.names_super = false);
    add(&|edited| edited.options.generics = None);
    add(&|edited| edited.options.max_depth = None);
    add(&|edited| edited.options.max_work = None);
    add(&|edited| edited.levels.clear());
    add(&|edited| edited.fallbacks.clear());
    add(&|edited| edited.options.switched_off.clear());
    add(&|edited| edited.options.algorithm = Algorithm::default());
    add(&|edited| edited.options.ignores_case = false);
    add(&|edited| edited.options.actions_can_fail = false);
    add(&|edited| edited.options.has_parameter = false);
    add(&|edited| edited.options.reduces_on_error = false);
    for index in 0..grammar.patterns.len() {
        add(&|edited| _ = edited.patterns.remove(index));
    }
    for rule in grammar.rule_ids() {
        add(&|edited| {
            edited[rule].declared_type = Some(Type::UNIT);
            edited[rule].alternatives.iter_mut().for_each(|alternative| alternative.action = None);
        });
    }
    grammars
}
