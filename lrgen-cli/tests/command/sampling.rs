//! `lrgen sample`.

use crate::support::{Folder, LRGEN};
use lrgen_net::{Case, Subject, Switches};
use lrgen_testkit::{derivations, random, yacc};
use serde_json::Value;
use std::collections::HashSet;
use std::path::Path;

fn samples(folder: &Folder, arguments: &str) -> Vec<Value> {
    let lines = folder.lrgen(&format!("sample {arguments} --format json")).success();
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn tokens(sample: &Value) -> Vec<&str> {
    sample["tokens"].as_array().unwrap().iter().map(|token| token.as_str().unwrap()).collect()
}

fn lines(samples: &[Value]) -> String {
    samples.iter().map(|sample| tokens(sample).join(" ") + "\n").collect()
}

const SUM: &str = r#"%skip " "; %token N = r"[0-9]+"; %nonassoc "<"; %left "+";
    pub E { E "<" E, E "+" E, "(" E ")", N }"#;

#[test]
fn a_seed_gives_the_same_sentences_everywhere() {
    let folder = Folder::with("sum.grammar", SUM);
    let text = folder.lrgen("sample sum.grammar --seed 1 --count 2 --size 6").success();
    assert_eq!(text, "002912 + ( 01498 )\n26932371 < ( 26050 < 00095889 )\n");
    assert_ne!(folder.lrgen("sample sum.grammar --seed 2 --count 2 --size 6").success(), text);
}

#[test]
fn sentences_respect_precedence_vary_and_have_about_the_size() {
    let folder = Folder::with("sum.grammar", SUM);
    let samples = samples(&folder, "sum.grammar --count 200 --size 30");
    let answers = folder.answers("sum.grammar", &lines(&samples));
    assert!(answers.iter().all(|answer| answer["error_at"].is_null()));
    assert!(samples.iter().map(tokens).collect::<HashSet<_>>().len() > 180);
    let mean = samples.iter().map(|sample| tokens(sample).len()).sum::<usize>() / samples.len();
    assert!((20..45).contains(&mean), "{mean}");
}

#[test]
fn cover_names_what_no_sentence_can_use() {
    let folder = Folder::with("a.y", "%token X Y\n%%\ns: a | b | Y s Y ;\na: X ;\nb: X ;\n");
    let ran = folder.lrgen("sample a.y --cover");
    ran.says(0, "5. b -> X");
    assert!(ran.stdout.contains('Y') && !ran.stderr.contains("4. a -> X"), "{ran:?}");
}

#[test]
fn a_cover_of_a_random_grammar_uses_each_production_or_names_it() {
    let folder = Folder::new();
    let mut covered = 0;
    for grammar in random::acyclic_grammars(150, false) {
        folder.write("a.y", yacc(&grammar));
        if folder.lrgen("check a.y --no-explain").status != Some(0) {
            continue;
        }
        let samples = samples(&folder, "a.y --cover");
        assert!(samples.iter().all(|sample| sample["text"].is_null()));
        for sample in samples.iter().filter(|sample| tokens(sample).len() < 12) {
            let sentence: Vec<_> =
                tokens(sample).iter().map(|name| grammar.terminal(name).unwrap()).collect();
            assert_eq!(derivations::count(&grammar, &sentence), 1, "{}", yacc(&grammar));
        }
        let answers = folder.answers("a.y", &lines(&samples));
        let used: HashSet<&Value> =
            answers.iter().flat_map(|answer| answer["reductions"].as_array().unwrap()).collect();
        let useful = grammar.productions().filter(|&production| grammar.is_useful(production));
        assert_eq!(used.len(), useful.count(), "{}", yacc(&grammar));
        covered += 1;
    }
    assert!(covered >= 20, "only {covered} grammars were covered");
}

/// These have modes, contextual tokens, soft keywords and `%glr`.
#[test]
fn the_texts_of_whole_random_grammars_parse_as_their_tokens_do() {
    let subject = Subject::of_this_checkout(Path::new(LRGEN), Switches::all_but(&[]));
    let folder = Folder::new();
    let mut texts = 0;
    for seed in 0..100 {
        let case = Case::new(seed, &subject);
        folder.write("a.grammar", case.text());
        let ran = folder.lrgen("sample a.grammar --count 3 --size 8 --format json");
        assert!(matches!(ran.status, Some(0 | 1)), "seed {seed}: {}", ran.stderr);
        for line in ran.stdout.lines() {
            let sample: Value = serde_json::from_str(line).unwrap();
            let by_name = folder.answers("a.grammar", &lines(std::slice::from_ref(&sample)));
            assert!(by_name[0]["reductions"].is_array(), "seed {seed}: {line} {by_name:?}");
            let Some(text) = sample["text"].as_str() else { continue };
            let bytes: Vec<u8> = match case.text().contains("%bytes") {
                true => text.chars().map(|byte| byte as u8).collect(),
                false => text.into(),
            };
            let ran = folder.run(LRGEN, "parse a.grammar --format json", &bytes);
            assert_eq!(
                serde_json::from_str::<Value>(&ran.stdout).ok(),
                by_name.first().cloned(),
                "seed {seed}: {line} {}",
                ran.stderr
            );
            texts += 1;
        }
    }
    assert!(texts > 60, "only {texts} texts were parsed");
}

#[test]
fn what_no_text_can_give_is_named() {
    let modes = r#"%token Q = "'" %push Text; %mode Text { %token C = "c"; %token Q = "'" %pop; }
        pub S { Q C Q, "!" C }"#;
    let ran = Folder::with("a.grammar", modes).lrgen("sample a.grammar --cover");
    ran.says(0, "2. S -> \"!\" C");
    assert_eq!(ran.stdout, "'c'\n");

    let extended = r#"%token LONG = "[" %extend f; pub S { "a", LONG }"#;
    let folder = Folder::with("a.grammar", extended);
    folder.lrgen("sample a.grammar").says(0, "only Rust could spell these tokens: LONG");
    assert_eq!(lines(&samples(&folder, "a.grammar --cover")), "\"a\"\nLONG\n");
}

#[test]
fn letters_beyond_ascii_vary() {
    let folder = Folder::with("a.grammar", r#"%token WORD = r"\p{Greek}+"; pub S { WORD }"#);
    let text = folder.lrgen("sample a.grammar --count 30").success();
    assert!(text.chars().collect::<HashSet<_>>().len() > 15, "{text}");
}
