//! Each rule, as its productions and as a railroad diagram.

use super::{escape, link};
use lrgen_core::{Grammar, Nonterminal, Symbol};
use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Sequence, SimpleEnd, SimpleStart, Stack,
    Terminal,
};

/// A longer alternative goes on in a row below.
const SYMBOLS_IN_A_ROW: usize = 8;

pub(super) fn rules(grammar: &Grammar) -> String {
    let article = |rule: Nonterminal| {
        let production = |&production: &lrgen_core::Production| {
            let right: Vec<String> =
                grammar.right(production).iter().map(|&symbol| link(grammar, symbol)).collect();
            let (number, right) = (
                production.number(),
                if right.is_empty() { "ε".to_owned() } else { right.join(" ") },
            );
            let note = if grammar.is_useful(production) { "" } else { " <em>useless</em>" };
            format!("<li id=\"production-{number}\" value=\"{number}\">{right}{note}</li>")
        };
        let productions: String = grammar.productions_of(rule).iter().map(production).collect();
        let (index, name, diagram) =
            (rule.index(), escape(grammar.name(rule)), diagram(grammar, rule));
        format!(
            "<article id=\"rule-{index}\" data-search><h3>{name}</h3><ol>{productions}</ol><div class=\"scroll\">{diagram}</div></article>\n"
        )
    };
    grammar.nonterminals().map(article).collect()
}

fn diagram(grammar: &Grammar, rule: Nonterminal) -> String {
    let station = |&symbol: &Symbol| -> Box<dyn Node> {
        let name = grammar.name(symbol).to_owned();
        match symbol {
            Symbol::Terminal(_) => Box::new(Terminal::new(name)),
            Symbol::Nonterminal(rule) => {
                Box::new(Link::new(NonTerminal::new(name), format!("#rule-{}", rule.index())))
            }
        }
    };
    let row = |symbols: &[Symbol]| Sequence::new(symbols.iter().map(station).collect());
    let track = |&production| -> Box<dyn Node> {
        match grammar.right(production) {
            [] => Box::new(Empty),
            right => Box::new(Stack::new(right.chunks(SYMBOLS_IN_A_ROW).map(row).collect())),
        }
    };
    let choice = Choice::new(grammar.productions_of(rule).iter().map(track).collect());
    let line: Sequence<Box<dyn Node>> =
        Sequence::new(vec![Box::new(SimpleStart), Box::new(choice), Box::new(SimpleEnd)]);
    let (width, mut diagram) = (line.width() + 20, Diagram::new(line));
    diagram.attr("width".to_owned()).or_insert(width.to_string());
    diagram.to_string()
}
