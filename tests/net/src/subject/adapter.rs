//! The Rust that stands beside each generated parser, and calls it for the probe.

use crate::grammar::{Input, RuleId};
use crate::outcome::{Method, Request};
use crate::reference::Reference;
use crate::switches::{Switch, Switches};

/// A module called `name`, which includes `name.rs` and has a [`probe::Adapter`](crate::probe::Adapter).
pub fn module(name: &str, reference: &Reference, switches: &Switches) -> String {
    let grammar = &reference.grammar;
    let adapter = Adapter { reference, switches };
    let mut arms = String::new();
    for entry in grammar.entries() {
        for method in reference.methods() {
            let function = Request { method, entry, input: Vec::new() }.function();
            arms += &format!("{function:?} => {{ {} }}\n", adapter.call(method, entry));
        }
    }
    let words = match grammar.has_wording() {
        true => "probe::report_words(&error.message(), error.hint());",
        false => "",
    };
    let repairs = if grammar.options.repairs { REPORT_REPAIRS } else { "" };
    let terminals = if grammar.input == Input::Terminals { PLAIN_TERMINALS } else { "" };
    let check = if grammar.options.has_parameter { "probe::check_parameter(calls);" } else { "" };
    let decode =
        if grammar.options.reads_bytes { "" } else { "let input = probe::as_text(input);" };
    let scanner = adapter.scanner();
    let trees = adapter.trees();
    format!(
        r#"mod {name} {{
            use probe::Show;
            mod parser {{ include!("{name}.rs"); }}
            use parser::{{ParseError, Terminal}};

            impl Show for Terminal {{
                fn show(&self) -> String {{ self.name().to_owned() }}
            }}

            fn report(error: &ParseError) {{
                probe::report_error(error.kind(), error.span(), error.expected().show());
                {words}
                {repairs}
            }}

            {terminals}
            {scanner}
            {trees}

            pub fn run(function: &str, input: &[u8]) {{
                {decode}
                let mut calls = 0_usize;
                match function {{ {arms} _ => unreachable!() }}
                {check}
            }}
        }}
        "#
    )
}

const REPORT_REPAIRS: &str = "
    for repair in error.repairs() {
        let inserted = match repair.inserted() { Some(terminal) => Some(terminal.name()), None => None };
        probe::report_repair(repair.span(), repair.text().as_ref(), inserted);
    }";

const PLAIN_TERMINALS: &str = r#"
    fn terminals(input: &str) -> Vec<Terminal> {
        let mut terminals = Vec::new();
        for word in probe::words(input) {
            if let Some(terminal) = Terminal::from_name(&format!("T{}", word.kind.unwrap_or(99))) {
                terminals.push(terminal);
            }
        }
        terminals
    }"#;

const REPORT_RESULT: &str = "{
    Ok(value) => probe::report_value(&value),
    Err(error) => report(&error),
}";

const LEX: &str = "
    for (token, span) in parser::tokens(input) {
        match token {
            Ok(token) => {
                let name = token.terminal().name();
                probe::report_step(&probe::show_token(name, token.text().as_ref(), &span));
            }
            Err(error) => report(&error),
        }
    }";

const LIST_NODES: &str = "
    let mut nodes = Vec::new();
    let mut path = Vec::new();
    for (node, depth) in self.0.root().walk_with_depths() {
        path.truncate(depth);
        assert!(node.parent() == path.last().copied(), \"the parent of {node:?}\");
        path.push(node);
        let (name, span, is_leaf) = (node.name(), node.span(), node.is_leaf());
        assert!(!is_leaf || span.is_empty() || self.0.leaf_at(span.start) == Some(node));
        let (is_skipped, is_missing) = (node.is_skipped(), node.is_missing());
        nodes.push(probe::Listed { name, span, depth, is_leaf, is_skipped, is_missing });
    }
    nodes";

struct Adapter<'a> {
    reference: &'a Reference,
    switches: &'a Switches,
}

impl Adapter<'_> {
    /// The type that `%scanner` names, which translates for the probe's.
    fn scanner(&self) -> String {
        let grammar = &self.reference.grammar;
        let Some(options) = &grammar.options.scanner else { return String::new() };
        let habits = &options.habits;
        let numbers = self.reference.scanned_terminals();
        let without_patterns = self.reference.terminals_without_patterns();
        let names = self.names();
        format!(
            "#[derive(Clone, Default, PartialEq)]
            pub struct Scanner(probe::Scanner);

            impl Scanner {{
                fn scan(&mut self, next: &parser::Next<'_>) -> parser::Scanned {{
                    use probe::Habit::*;
                    let script = probe::Script {{
                        habits: &{habits:?},
                        terminals: &{numbers:?},
                        without_patterns: &{without_patterns:?},
                    }};
                    let terminal = |number| Terminal::from_name(script.name(&{names:?}, number)).unwrap();
                    let proposal = next.terminal();
                    let next = probe::Next {{
                        terminal: script.find(&|number| Some(terminal(number)) == proposal),
                        span: next.span(),
                        text: next.text().as_ref(),
                        gap: next.gap(),
                        input: next.input().as_ref(),
                        can: &|number| next.can(terminal(number)),
                    }};
                    probe::count_token();
                    let (answer, line) = self.0.scan(&script, &next);
                    probe::report_step(&line);
                    match answer {{
                        probe::Scanned::Keep => parser::Scanned::Keep,
                        probe::Scanned::Token(number, range) => parser::Scanned::Token(terminal(number), range),
                        probe::Scanned::Error(range) => parser::Scanned::Error(probe::Unreadable, range),
                    }}
                }}
            }}"
        )
    }

    /// A tree with the function that made it, for the probe.
    fn trees(&self) -> String {
        let options = &self.reference.grammar.options;
        if !options.has_tree {
            return String::new();
        }
        let (source, decode) =
            if options.reads_bytes { ("[u8]", "") } else { ("str", "probe::as_text") };
        format!(
            "struct Tree(parser::Tree, fn(&{source}) -> parser::Tree);

            impl probe::Edited for Tree {{
                fn list(&self) -> Vec<probe::Listed> {{ {LIST_NODES} }}
                fn edit(&mut self, replaced: std::ops::Range<usize>, inserted: usize, text: &[u8]) -> std::ops::Range<usize> {{
                    self.0.edit(replaced, inserted, {decode}(text))
                }}
                fn is_that_of(&self, text: &[u8]) -> bool {{ self.0 == self.1({decode}(text)) }}
            }}"
        )
    }

    /// Of the terminals and the end, as `from_name` takes them.
    fn names(&self) -> Vec<String> {
        let grammar = &self.reference.grammar;
        let names = self.reference.terminals.iter().map(|&terminal| grammar.name(terminal));
        names.chain(["$".to_owned()]).collect()
    }

    fn call(&self, method: Method, entry: RuleId) -> String {
        let grammar = &self.reference.grammar;
        let name = entry.name().to_lowercase();
        let tag = if grammar.options.generics.is_some() { "function, " } else { "" };
        let calls = if grammar.options.has_parameter { "&mut calls, " } else { "" };
        let parameter = format!("{tag}{calls}");
        let input = match grammar.input {
            Input::Text => "input",
            Input::Outside => "probe::Counted(probe::outside_tokens(input).into_iter())",
            Input::Terminals => "probe::Counted(terminals(input).into_iter())",
        };
        match method {
            Method::Lex => LEX.to_owned(),
            Method::Parse => {
                format!("match parser::parse_{name}({parameter}{input}) {REPORT_RESULT}")
            }
            Method::Recover => format!(
                "let (value, errors) = parser::recover_{name}({parameter}{input});
                if let Some(value) = &value {{ probe::report_value(value); }}
                for error in &errors {{ report(error); }}"
            ),
            Method::Tree => format!(
                "let tree = Tree(parser::tree_{name}(input), parser::tree_{name});
                probe::report_tree(&tree, input.as_ref());
                for error in tree.0.errors() {{ report(error); }}"
            ),
            Method::Edit => format!(
                "let mut tree = Tree(parser::tree_{name}(input), parser::tree_{name});
                probe::check_edits(&mut tree, input.as_ref());"
            ),
            Method::Push => self.push(&format!("parser::{}Parser::new({parameter})", entry.name())),
        }
    }

    fn push(&self, new: &str) -> String {
        let has_accepts = self.switches.has(Switch::Accepts);
        let each_token = match self.reference.grammar.input {
            Input::Text if has_accepts => {
                "for (token, span) in parser::tokens(input) {
                    let Ok(mut token) = token else { continue };
                    if span.start % 2 == 1 { token = parser::Token::new(token.terminal(), token.text()); }"
            }
            Input::Text => {
                "for (token, span) in parser::tokens(input) { let Ok(token) = token else { continue };"
            }
            Input::Outside => {
                "for (token, span) in probe::outside_tokens(input) {
                    let Ok(token) = token else { continue };"
            }
            Input::Terminals => {
                "let mut count = 0;
                for token in terminals(input) { let span = count..count + 1; count += 1;"
            }
        };
        let step = format!(
            "let expected = stream.expected();
            probe::report_step(&expected.show());
            {}
            probe::count_token();",
            if has_accepts { self.check_accepts() } else { String::new() }
        );
        format!(
            "'run: {{
                let mut stream = {new};
                {each_token}
                    {step}
                    if let Err(error) = stream.push(token, span) {{
                        report(&error);
                        if !matches!(error.kind(), parser::ParseErrorKind::UnexpectedToken) {{
                            assert!(stream.expected().is_empty(), \"nothing follows a failure\");
                            break 'run;
                        }}
                    }}
                }}
                {step}
                match stream.finish() {REPORT_RESULT}
            }}"
        )
    }

    fn check_accepts(&self) -> String {
        let names = self.names();
        format!(
            "for name in &{names:?}[..] {{
                let terminal = Terminal::from_name(name).unwrap();
                assert!(stream.accepts(terminal) == expected.contains(&terminal), \"accepts {{name}}\");
            }}"
        )
    }
}
