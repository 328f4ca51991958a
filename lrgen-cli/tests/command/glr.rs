//! `%glr`, beside a plain count of derivations.

use crate::support::Folder;
use lrgen_core::{Algorithm, Grammar, Symbol, Table, Terminal};
use lrgen_testkit::{Rng, derivations, has_hidden_left_recursion, random, yacc};
use serde_json::Value;

fn with_conflicts(has_precedence: bool) -> impl Iterator<Item = Grammar> {
    random::acyclic_grammars(usize::MAX, has_precedence)
        .filter(|grammar| !Table::new(grammar, Algorithm::Lalr).unwrap().conflicts().is_empty())
}

fn lines(grammar: &Grammar, inputs: &[Vec<Terminal>]) -> String {
    let line = |input: &Vec<Terminal>| {
        input.iter().map(|&token| format!("{} ", grammar.name(token))).collect::<String>() + "\n"
    };
    inputs.iter().map(line).collect()
}

/// The sentence that reductions derive, read backwards as a rightmost derivation.
fn derived(grammar: &Grammar, reductions: &[Value]) -> Vec<Symbol> {
    let mut form = vec![Symbol::from(grammar.starts()[0])];
    for number in reductions.iter().rev() {
        let production = grammar.productions().nth(number.as_u64().unwrap() as usize - 1).unwrap();
        let last =
            form.iter().rposition(|symbol| matches!(symbol, Symbol::Nonterminal(_))).unwrap();
        assert_eq!(form[last], grammar.left(production).into());
        form.splice(last..=last, grammar.right(production).iter().copied());
    }
    form
}

#[test]
fn none_is_an_error_one_is_that_parse_and_more_are_ambiguous() {
    let mut rng = Rng::with_seed(15);
    let mut tally = [0; 3];
    let mut with_hidden_recursion = 0;
    let hidden = with_conflicts(false).filter(has_hidden_left_recursion).take(40);
    let grammars = with_conflicts(false).take(160).chain(hidden);
    for (grammar, algorithm) in grammars.zip(Algorithm::ALL.iter().cycle()) {
        let table = Table::new(&grammar, *algorithm).unwrap();
        // A method with too little lookahead can loop where it has no conflict, and is refused.
        let is_weak = matches!(algorithm, Algorithm::Lr0 | Algorithm::Slr);
        if is_weak && table.endless_reduction_beside(&table.splits(None)).is_some() {
            continue;
        }
        with_hidden_recursion += usize::from(has_hidden_left_recursion(&grammar));
        let text = format!("%glr-parser\n{}", yacc(&grammar));
        let mut inputs = random::inputs(&grammar, &mut rng, 30);
        inputs.retain(|input| input.len() <= 10);
        let arguments = format!("random.y --algorithm {algorithm}");
        let answers =
            Folder::with("random.y", &text).answers(&arguments, &lines(&grammar, &inputs));
        for (input, answer) in inputs.iter().zip(answers) {
            let number = |value: &Value| value.as_u64().map(|number| number as usize);
            let count = derivations::count(&grammar, input);
            let agrees = match count {
                0 => number(&answer["error_at"]).is_some_and(|at| {
                    derivations::is_prefix(&grammar, &input[..at])
                        && (at == input.len() || !derivations::is_prefix(&grammar, &input[..=at]))
                }),
                1 => answer["reductions"].as_array().is_some_and(|reductions| {
                    derived(&grammar, reductions)
                        .into_iter()
                        .eq(input.iter().copied().map(Symbol::from))
                }),
                _ => number(&answer["ambiguous"][0])
                    .zip(number(&answer["ambiguous"][1]))
                    .is_some_and(|(from, to)| {
                        grammar.nonterminals().any(|rule| {
                            derivations::count_from(&grammar, rule, &input[from..to]) > 1
                        })
                    }),
            };
            let shown = lines(&grammar, std::slice::from_ref(input));
            assert!(agrees, "{algorithm}: {count} derivations, but {answer} for {shown}{text}");
            tally[usize::from(count)] += 1;
        }
    }
    assert!(tally.iter().all(|&count| count > 500), "{tally:?}");
    assert!(with_hidden_recursion >= 30, "{with_hidden_recursion}");
}

#[test]
fn an_import_decides_alike_and_its_advice_is_true() {
    let mut rng = Rng::with_seed(16);
    let mut advised = 0;
    for grammar in with_conflicts(true).take(120) {
        let text = yacc(&grammar);
        let (head, rules) = text.split_once("%%\n").unwrap();
        let ranked = |rule: &str| rule.replace(';', &format!(" %dprec {};\n", rng.usize(0..=3)));
        let mut rules: Vec<String> = rules.lines().map(ranked).collect();
        rng.shuffle(&mut rules);
        let text = format!("%glr-parser\n%start S\n{head}%%\n{}", rules.concat());
        let folder = Folder::with("random.y", &text);
        if folder.lrgen("parse random.y --text a").stderr.contains("for ever") {
            continue;
        }
        folder.lrgen("import random.y -o random.grammar").success();
        let sentences = lines(&grammar, &random::inputs(&grammar, &mut rng, 30));
        let [before, after] = ["random.y", "random.grammar"].map(|name| {
            let verdict = |answer: &Value| {
                (answer["error_at"].clone(), answer["reductions"].as_array().map(Vec::len))
            };
            folder.answers(name, &sentences).iter().map(verdict).collect::<Vec<_>>()
        });
        assert_eq!(before, after, "{text}");

        let checked = folder.lrgen("check random.grammar");
        assert_eq!(checked.status, Some(0), "{text}\n{}", checked.stderr);
        let whole_lines = checked.stderr.lines().filter(|line| !line.contains("..."));
        for example in whole_lines.filter_map(|line| line.split_once("= example: ")) {
            let answers = folder.answers("random.grammar", &(example.1.replace('•', "") + "\n"));
            assert!(answers[0]["ambiguous"].is_array(), "{answers:?}\n{text}\n{}", checked.stderr);
            advised += 1;
        }
    }
    assert!(advised > 30, "only {advised} examples were tried");
}
