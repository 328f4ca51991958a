//! Ten real grammars, with Bison's recorded verdicts.

use crate::run_rust;
use crate::support::Folder;
use serde_json::Value;
use std::fs;

const CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/corpus");
const NAMES: [&str; 10] =
    ["awk", "jq", "jsonpath", "mruby", "pcap", "php", "plpgsql", "postgres", "thrift", "yara"];

fn grammar(name: &str) -> String {
    fs::read_to_string(format!("{CORPUS}/{name}.y")).unwrap()
}

/// Answers each line with the index of the token that is refused, or with `ok`.
const MAIN: &str = r#"
    mod parser { include!("parser.rs"); }
    fn main() {
        let work = || for line in std::io::stdin().lines() {
            let line = line.unwrap();
            match parser::ENTRY(line.split_whitespace().map(|name| parser::Terminal::from_name(name).unwrap())) {
                Ok(_) => println!("ok"),
                Err(error) => println!("{}", error.span().start),
            }
        };
        std::thread::Builder::new().stack_size(1 << 20).spawn(work).unwrap().join().unwrap();
    }
"#;

/// Gives every rule a value and every alternative an action, as a finished grammar has.
fn with_actions(imported: &str) -> String {
    let line = |line: &str| match (line.strip_suffix(" {"), line.strip_suffix(',')) {
        (Some(head), _) => format!("{head}: String {{\n"),
        (_, Some(symbols)) if line.starts_with(' ') && !line.contains('%') => {
            format!(
                "first:{} => format!(\"{{:.9}}\", format!(\"{{first:?}}\")),\n",
                symbols.trim_start()
            )
        }
        (_, Some(symbols)) if line.starts_with(' ') => format!("{symbols} => String::new(),\n"),
        _ => format!("{line}\n"),
    };
    imported.lines().map(line).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn each_grammar_is_imported_compiled_and_run_on_a_small_stack() {
    for name in NAMES {
        let record: Value =
            serde_json::from_str(&fs::read_to_string(format!("{CORPUS}/{name}.json")).unwrap())
                .unwrap();
        let cases = record["sentences"].as_array().unwrap();
        assert!(cases.len() >= 200, "{name} has only {} sentences", cases.len());
        let sentences: String =
            cases.iter().map(|case| format!("{}\n", case["tokens"].as_str().unwrap())).collect();
        let folder = Folder::with("original.y", grammar(name));
        let imported = folder.lrgen("import original.y").success();
        let start = imported
            .lines()
            .find_map(|line| line.strip_prefix("pub ")?.strip_suffix(" {"))
            .unwrap();
        let imported =
            format!("{imported}\npub Entry {{\n    {start},\n}}").replacen("\npub ", "\n", 1);
        folder.write("main.rs", MAIN.replace("ENTRY", "parse_entry"));

        for (algorithm, text) in [("lalr", imported.clone()), ("ielr", with_actions(&imported))] {
            folder.write("parser.grammar", text);
            folder
                .lrgen(&format!("generate parser.grammar --algorithm {algorithm} -o parser.rs"))
                .success();
            let wanted = cases
                .iter()
                .map(|case| case.get(algorithm).unwrap_or(&case["lalr"]).get("error_at"));
            let wanted: String = wanted
                .map(|index| index.map_or("ok\n".to_owned(), |index| format!("{index}\n")))
                .collect();
            assert!(run_rust(&folder, &sentences) == wanted, "{name} under {algorithm}");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_conflict_has_an_example() {
    let mut explained = 0;
    for name in NAMES {
        let report = Folder::with("original.y", grammar(name)).json("check original.y");
        let conflicts = report["conflicts"].as_array().unwrap();
        assert!(conflicts.iter().all(|conflict| conflict["example"].is_array()), "{name}");
        if name == "pcap" {
            assert_eq!(
                conflicts.iter().filter(|conflict| conflict["ambiguous"] == true).count(),
                38
            );
        }
        explained += conflicts.len();
    }
    assert_eq!(explained, 129 + 16 + 38 + 2 + 1);
}

#[test]
#[ignore = "needs ../shared"]
fn postgres_without_precedence_fails_briefly() {
    let is_level = |line: &&str| {
        ["%left", "%right", "%nonassoc", "%precedence"]
            .iter()
            .any(|directive| line.starts_with(directive))
    };
    let text: Vec<String> =
        grammar("postgres").lines().filter(|line| !is_level(line)).map(String::from).collect();
    let ran = Folder::with("unranked.y", text.join("\n")).lrgen("check unranked.y");
    ran.says(1, "is ambiguous");
    assert!(ran.stderr.lines().count() < 300);
}

#[test]
#[ignore = "needs ../shared"]
fn skipping_unit_reductions_leaves_postgres_small() {
    let folder = Folder::with("postgres.y", grammar("postgres"));
    assert_eq!(folder.lrgen("generate postgres.y -o parser.rs").status, Some(0));
    let size = folder.read("parser.rs").len();
    assert!(size < 1_600_000, "it has {size} bytes");
}

#[test]
#[ignore = "needs ../shared"]
fn canonical_postgres_stops_at_the_limit_within_four_gigabytes() {
    let folder = Folder::with("postgres.y", grammar("postgres"));
    folder.write(
        "capped.sh",
        format!(
            "ulimit -v 4000000; exec \"{}\" check postgres.y --algorithm lr1",
            crate::support::LRGEN
        ),
    );
    let ran = folder.run("sh", "capped.sh", b"");
    ran.says(1, "limit of 1000000 states");
    ran.says(1, "use `ielr`");
}
