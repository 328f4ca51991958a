//! Checks that need Bison, Graphviz, Node.js or `../shared`. `.ci/run` runs them, with `--ignored`.

#[path = "../support/mod.rs"]
mod support;

mod bison;
mod corpus;
mod fixing;
mod lalrpop;
mod report;
mod yacc_files;
mod yacc_reader;

use support::Folder;

/// Compiles `main.rs` unoptimised, and runs it.
fn run_rust(folder: &Folder, input: &str) -> String {
    folder.run("rustc", "--edition 2024 -Dwarnings main.rs -o main", b"").success();
    folder.run(&folder.path("main").to_string_lossy(), "", input.as_bytes()).success()
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_accepts_the_graphs_and_keeps_their_names() {
    let folder = Folder::with("names.bnf", "S -> </script> \" '|' , =1+1 &amp; \\ \\n");
    let svg = |arguments: &str| {
        let graph = folder.lrgen(&format!("graph {arguments}")).success();
        folder.run("dot", "-Tsvg", graph.as_bytes()).success()
    };
    for arguments in [
        "expression.bnf",
        "two_runs.bnf --merged",
        "mutual.bnf --state 5",
        "list.bnf --algorithm precedence",
    ] {
        assert!(svg(arguments).contains("</svg>"));
    }
    let drawn = svg("names.bnf");
    for text in ["&lt;/script&gt;", "&quot;", "|", ",", "=1+1", "&amp;amp;", "\\", "\\n"] {
        assert!(drawn.contains(&format!(">{text}</text>")), "{text}");
    }
}
