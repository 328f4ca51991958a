//! Beside Bison itself.

use crate::run_rust;
use crate::support::Folder;
use lrgen_core::{Algorithm, Grammar, Table, Terminal};
use lrgen_testkit::{Rng, has_hidden_left_recursion, random, yacc};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::path::PathBuf;

/// Bison's counts for a file, in the terms of `check --format json`.
pub fn counts(folder: &Folder, name: &str, flags: &str) -> Value {
    let report = |more: &str| {
        let ran = folder.run(
            "bison",
            &format!(
                "{flags} {more} -Wnone --report=state --report-file=report -o parser.out {name}"
            ),
            b"",
        );
        assert!(folder.path("report").exists(), "{}", ran.stderr);
        folder.read("report")
    };
    let kept = report("-Flr.keep-unreachable-state=true");
    let states = kept
        .lines()
        .filter(|line| {
            line.strip_prefix("State ").is_some_and(|number| number.parse::<u32>().is_ok())
        })
        .count();
    let pruned = report("");
    let words: Vec<&str> = pruned
        .lines()
        .filter(|line| line.contains(" conflicts: "))
        .flat_map(|line| line.split([' ', ',']))
        .collect();
    let sum = |kind: &str| {
        words
            .windows(2)
            .filter(|pair| pair[1] == kind)
            .map(|pair| pair[0].parse::<usize>().unwrap())
            .sum::<usize>()
    };
    json!([states - 1, sum("shift/reduce"), sum("reduce/reduce")])
}

pub fn our_counts(folder: &Folder, arguments: &str) -> Value {
    let report = folder.json(&format!("check {arguments} --no-explain"));
    json!([report["states"], report["shift_reduce"], report["reduce_reduce"]])
}

#[test]
#[ignore = "needs Bison"]
fn the_examples_of_bison_have_its_counts() {
    let mut pending = vec![PathBuf::from("/usr/share/doc/bison/examples")];
    let mut compared = 0;
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if let Some(extension @ ("y" | "yy")) =
            path.extension().and_then(|extension| extension.to_str())
        {
            let name = format!("example.{extension}");
            let folder = Folder::with(&name, std::fs::read(&path).unwrap());
            assert_eq!(
                our_counts(&folder, &name),
                counts(&folder, &name, ""),
                "{}",
                path.display()
            );
            folder.lrgen(&format!("import {name} -o example.grammar")).success();
            assert_eq!(
                our_counts(&folder, "example.grammar"),
                our_counts(&folder, &name),
                "{}",
                path.display()
            );
            folder.lrgen("check example.grammar").success();
            compared += 1;
        }
    }
    assert!(compared >= 12, "only {compared} examples were found");
}

/// Parses each line, in which a letter is a token, and prints what the actions and `yyerror` do.
const C_DRIVER: &str = r#"
%%
#include <string.h>
static char line[1000], *next;
static int position;
int yylex(void) { position++; return *next == '\n' ? 0 : 300 + *next++ - 'a'; }
void yyerror(const char *message) {
    if (strcmp(message, "syntax error")) printf("%s ", message);
    else printf("e%d ", position - (yychar != YYEMPTY));
}
int main(void) {
    while (position = 0, next = fgets(line, sizeof line, stdin)) puts(yyparse() ? "failed" : "ok");
}
"#;

/// The output of Bison's parser. Each action prints its production's number.
fn run_bison(folder: &Folder, grammar: &str, flags: &str, input: &str) -> String {
    let (head, rules) = grammar.split_once("%%\n").unwrap();
    let rules: String = (1..)
        .zip(rules.lines())
        .map(|(number, rule)| rule.replace(';', &format!(" {{ printf(\"{number} \"); }};\n")))
        .collect();
    let prologue = "%{\n#include <stdio.h>\nint yylex(void); void yyerror(const char *);\n%}\n%token a 300 b 301 c 302 d 303 e 304";
    folder.write("driver.y", format!("{prologue}\n{head}%%\n{rules}{C_DRIVER}"));
    folder.run("bison", &format!("{flags} -Wnone driver.y -o driver.c"), b"").success();
    folder.run("cc", "driver.c -o driver", b"").success();
    folder.run(&folder.path("driver").to_string_lossy(), "", input.as_bytes()).success()
}

fn spelt(grammar: &Grammar, input: &[Terminal], gap: &str) -> String {
    input.iter().map(|&token| grammar.name(token)).collect::<Vec<_>>().join(gap)
}

/// `None` if its parser would not stop.
fn prepared(text: &str, algorithm: &str) -> Option<Folder> {
    let folder = Folder::with("random.y", text);
    let ran = folder.lrgen(&format!("parse random.y --algorithm {algorithm} --text a"));
    (!ran.stderr.contains("for ever")).then_some(folder)
}

#[test]
#[ignore = "needs Bison and a C compiler"]
fn random_grammars_are_counted_and_parsed_as_bison_does() {
    let algorithms = [("lalr", "lalr"), ("ielr", "ielr"), ("lr1", "canonical-lr")];
    let cases = random::acyclic_grammars(usize::MAX, true).zip(algorithms.into_iter().cycle());
    // Beyond LALR, Bison 3.8.2 can lose a lookahead when it has had useless rules to remove.
    let cases = cases.filter(|(grammar, (algorithm, _))| {
        *algorithm == "lalr"
            || grammar.productions().all(|production| grammar.is_useful(production))
    });
    let mut counted = 0;
    let mut parsed = 0;
    for (grammar, (algorithm, kind)) in cases.take(500) {
        let text = yacc(&grammar);
        let flags = format!("-Flr.type={kind}");
        let Some(folder) = prepared(&text, algorithm) else { continue };
        let arguments = format!("random.y --algorithm {algorithm}");
        // Which states IELR splits depends on the order in which they are met.
        if algorithm != "ielr" {
            assert_eq!(
                our_counts(&folder, &arguments),
                counts(&folder, "random.y", &flags),
                "{algorithm}\n{text}"
            );
            counted += 1;
        }

        let inputs = random::inputs(&grammar, &mut Rng::with_seed(10), 40);
        let lines = |gap: &str| -> String {
            inputs.iter().map(|input| spelt(&grammar, input, gap) + "\n").collect()
        };
        let theirs = run_bison(
            &folder,
            &text,
            &format!("{flags} -Flr.default-reduction=accepting"),
            &lines(""),
        );
        assert_eq!(theirs.lines().count(), inputs.len(), "{text}");
        for (answer, line) in folder.answers(&arguments, &lines(" ")).iter().zip(theirs.lines()) {
            let agrees = match answer["reductions"].as_array() {
                Some(numbers) => {
                    line == numbers.iter().map(|number| format!("{number} ")).collect::<String>()
                        + "ok"
                }
                None => line.ends_with(&format!("e{} failed", answer["error_at"])),
            };
            assert!(agrees, "{algorithm}: {answer} against {line}\n{text}");
            parsed += 1;
        }
    }
    assert!(counted >= 300, "only {counted} tables were counted");
    assert!(parsed >= 15_000, "only {parsed} inputs were parsed");
}

/// Bison can stop at an ambiguity that a later error makes moot, or that a third alternative decides.
#[test]
#[ignore = "needs Bison and a C compiler"]
fn several_readings_end_as_in_bison() {
    // On hidden left recursion its parser may never stop.
    let has_conflicts = |grammar: &Grammar| {
        !has_hidden_left_recursion(grammar)
            && !Table::new(grammar, Algorithm::Lalr).unwrap().conflicts().is_empty()
            && grammar.productions().all(|production| grammar.is_useful(production))
    };
    let mut rng = Rng::with_seed(12);
    let mut tally: BTreeMap<&str, usize> = BTreeMap::new();
    for grammar in random::acyclic_grammars(usize::MAX, true).filter(has_conflicts).take(120) {
        let is_ranked = rng.bool();
        let mut text = "%glr-parser\n".to_owned();
        for line in yacc(&grammar).lines() {
            let rank =
                if is_ranked { format!(" %dprec {};", rng.usize(1..=9)) } else { ";".into() };
            text += &format!("{}\n", line.replace(';', &rank));
        }
        let Some(folder) = prepared(&text, "lalr") else { continue };
        let mut inputs = random::inputs(&grammar, &mut rng, 40);
        // Bison's stacks can be exponential.
        inputs.retain(|input| input.len() <= 8);
        let lines = |gap: &str| -> String {
            inputs.iter().map(|input| spelt(&grammar, input, gap) + "\n").collect()
        };
        let theirs = run_bison(&folder, &text, "", &lines(""));
        assert_eq!(theirs.lines().count(), inputs.len(), "{text}");
        for (answer, line) in folder.answers("random.y", &lines(" ")).iter().zip(theirs.lines()) {
            let reductions = answer["reductions"].as_array().into_iter().flatten();
            let accepted = reductions.map(|number| format!("{number} ")).collect::<String>() + "ok";
            let verdict = match line {
                _ if line == accepted => "accepted",
                _ if line.ends_with(&format!("e{} failed", answer["error_at"])) => "refused",
                _ if line.contains("exhausted") => "too much for Bison",
                _ if line.contains("ambiguous") && answer["ambiguous"].is_array() => "ambiguous",
                _ if line.contains("ambiguous") && answer["error_at"].is_number() => "moot",
                _ if line.contains("ambiguous") && is_ranked => "decided by a third",
                _ => panic!("{answer} against {line}\n{text}"),
            };
            *tally.entry(verdict).or_default() += 1;
        }
    }
    println!("{tally:?}");
    assert!(
        tally["accepted"] > 1000 && tally["refused"] > 500 && tally["ambiguous"] > 100,
        "{tally:?}"
    );
    assert!(tally.get("decided by a third").is_none_or(|&count| count < 50), "{tally:?}");
}

const RUST_DRIVER: &str = r#"
    mod parser { include!("parser.rs"); }
    fn main() {
        for line in std::io::stdin().lines() {
            let line = line.unwrap();
            let mut log = Vec::<u8>::new();
            let tokens = line.chars().map(|letter| parser::Terminal::from_name(&letter.to_string()).unwrap());
            let (value, errors) = parser::recover_s(&mut log, tokens);
            log.iter().for_each(|number| print!("{number} "));
            errors.iter().for_each(|error| print!("e{} ", error.span().start));
            println!("{}", if value.is_some() { "ok" } else { "failed" });
        }
    }
"#;

#[test]
#[ignore = "needs Bison and a C compiler"]
fn error_rules_recover_as_in_bison() {
    let is_whole = |grammar: &Grammar| {
        let uses_error = |production| {
            grammar
                .terminal("c")
                .is_some_and(|error| grammar.right(production).contains(&error.into()))
        };
        grammar.productions().all(|production| grammar.is_useful(production))
            && grammar.productions().any(uses_error)
    };
    let mut compared = 0;
    let mut recovered = 0;
    for grammar in random::acyclic_grammars(usize::MAX, true).filter(is_whole).take(60) {
        let rename = |line: &str| {
            line.split_inclusive([' ', ';'])
                .map(|word| {
                    if word.trim_end_matches([' ', ';']) == "c" {
                        word.replace('c', "error")
                    } else {
                        word.into()
                    }
                })
                .collect::<String>()
        };
        let text: String = yacc(&grammar).lines().map(|line| rename(line) + "\n").collect();
        let text = format!("%define lr.default-reduction consistent\n{text}");
        let Some(folder) = prepared(&text, "lalr") else { continue };

        // Each rule is in one block, so importing keeps the numbers.
        let mut number = 0;
        let with_action =
            |line: &str| match line.strip_suffix(',').filter(|_| line.starts_with(' ')) {
                Some(symbols) => format!("{symbols} => log.push({}),\n", {
                    number += 1;
                    number
                }),
                None => format!("{line}\n"),
            };
        let imported: String =
            folder.lrgen("import random.y").success().lines().map(with_action).collect();
        folder.write("parser.grammar", imported + "%param log: &mut Vec<u8>;");
        folder.lrgen("generate parser.grammar -o parser.rs").success();
        folder.write("main.rs", RUST_DRIVER);

        let mut rng = Rng::with_seed(11);
        let inputs = random::inputs(&grammar, &mut rng, 80);
        let line = |input: &Vec<Terminal>| {
            let mistake = ["", "a", "ba", "bbb"][rng.usize(..4)];
            spelt(&grammar, input, "").replace('c', mistake) + "\n"
        };
        let input: String = inputs.iter().map(line).collect();
        let theirs = run_bison(&folder, &text, "", &input);
        let ours = run_rust(&folder, &input);
        assert_eq!([ours.lines().count(), theirs.lines().count()], [inputs.len(); 2], "{text}");
        compared += inputs.len();
        for ((ours, theirs), input) in ours.lines().zip(theirs.lines()).zip(input.lines()) {
            // The errors come after the reductions in our output, and among them in Bison's.
            let mut words: Vec<&str> = theirs.split(' ').collect();
            words.sort_by_key(|word| !word.starts_with(|first: char| first.is_ascii_digit()));
            assert_eq!(ours, words.join(" "), "{input}\n{text}");
            recovered += usize::from(ours.contains(" e") && ours.ends_with("ok"));
        }
    }
    assert!(compared >= 4000, "only {compared} inputs were compared");
    assert!(recovered > 500, "only {recovered} inputs were recovered from");
}
