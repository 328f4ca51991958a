//! The rules, with their old actions as comments.

use super::names::Names;
use super::order::Block;
use crate::written::Written;
use lrgen_core::{Grammar, Nonterminal, Production, Symbol};
use lrgen_model::Model;
use lrgen_syntax::{Source, printable};
use std::collections::HashMap;

/// A paragraph for each block. A rule's later blocks are inlined rules, which its first one lists,
/// so that their productions keep their place in the order.
pub(super) fn write(
    source: &Source,
    written: &Written,
    model: &Model,
    blocks: &[Block],
    names: &mut Names,
) -> Vec<Vec<String>> {
    let grammar = &model.grammar;
    let mut later_blocks: HashMap<Nonterminal, Vec<String>> = HashMap::new();
    let mut heads = Vec::new();
    for &Block { rule, .. } in blocks {
        let name = names.of(rule).to_owned();
        if let Some(later) = later_blocks.get_mut(&rule) {
            let part = names.fresh(&format!("{name}_more"));
            heads.push(format!("#[inline] {part}"));
            later.push(part);
        } else {
            heads.push(if grammar.starts().contains(&rule) { format!("pub {name}") } else { name });
            later_blocks.insert(rule, Vec::new());
        }
    }

    let mut paragraphs = Vec::new();
    for (Block { rule, productions }, head) in blocks.iter().zip(heads) {
        let mut lines = vec![format!("{head} {{")];
        for &production in productions {
            let original = &written.alternatives[production.index()];
            let dprec = original.dprec.filter(|_| written.is_glr).map(|(dprec, _)| dprec);
            let line = alternative(grammar, production, dprec, names);
            match original.action {
                Some(action) => lines.extend(with_comment(line, source.slice(action))),
                None => lines.push(line),
            }
        }
        let parts = later_blocks.remove(rule).unwrap_or_default();
        lines.extend(parts.iter().map(|part| format!("    {part},")));
        lines.push("}".to_owned());
        if !grammar.is_productive(*rule) {
            lines.iter_mut().for_each(|line| line.insert_str(0, "// "));
        }
        paragraphs.push(lines);
    }
    paragraphs
}

fn alternative(
    grammar: &Grammar,
    production: Production,
    dprec: Option<usize>,
    names: &Names,
) -> String {
    let right = grammar.right(production);
    let mut words: Vec<&str> = right.iter().map(|&symbol| names.of(symbol)).collect();
    if right.is_empty() {
        words.push("%empty");
    }
    if let Some(name) = precedence_mark(grammar, production, names) {
        words.extend(["%prec", name]);
    }
    let dprec = dprec.map(|dprec| format!("%dprec {dprec}"));
    words.extend(dprec.as_deref());
    let is_unproductive = |symbol: &Symbol| matches!(*symbol, Symbol::Nonterminal(rule) if !grammar.is_productive(rule));
    let comment_mark = if right.iter().any(is_unproductive) { "// " } else { "" };
    format!("    {comment_mark}{},", words.join(" "))
}

/// What `%prec` must name, if the production is not to have the precedence of its last terminal.
fn precedence_mark<'a>(
    grammar: &Grammar,
    production: Production,
    names: &'a Names,
) -> Option<&'a str> {
    let last = grammar.right(production).iter().rev().find_map(|&symbol| match symbol {
        Symbol::Terminal(terminal) => Some(terminal),
        Symbol::Nonterminal(_) => None,
    });
    match grammar.precedence_terminal(production) {
        Some(terminal) => (Some(terminal) != last).then(|| names.of(terminal)),
        None => grammar.precedence(last?).and(names.unranked.as_deref()),
    }
}

/// An action of one line goes beside its alternative, and a longer one below it.
fn with_comment(line: String, code: &str) -> Vec<String> {
    let code = code.replace('\t', "    ");
    let indentation = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let later_lines = code.lines().skip(1).filter(|line| !line.trim().is_empty());
    let Some(margin) = later_lines.map(indentation).min() else {
        return vec![format!("{line} // {}", printable(&code))];
    };
    let comment = |line: &str| {
        let text = printable(&line[margin.min(indentation(line))..]);
        format!("        // {text}").trim_end().to_owned()
    };
    std::iter::once(line).chain(code.lines().map(comment)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_action_keeps_its_shape_without_its_margin() {
        let lines = with_comment("a,".to_owned(), "{\n\t\tf();\n\n\t}");
        let wanted = ["a,", "        // {", "        //     f();", "        //", "        // }"];
        assert_eq!(lines, wanted);
    }
}
