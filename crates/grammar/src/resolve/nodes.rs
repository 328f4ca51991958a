//! `%tree`: which alternatives make a node, and what the node and its parts are called.

use super::lexicon::{Input, Lexicon};
use super::rules::{Alternative, Rule, RuleId, Target};
use crate::tree::{self, File, Name};
use lrgen_collections::{ById, Id, Interner, id};
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::Diagnostic;

id! {
    /// A kind of node.
    pub struct KindId;
}

id! {
    /// The name of a binding. Bindings of one name share it, whatever their nodes.
    pub struct FieldId;
}

pub struct Nodes {
    pub kinds: ById<KindId, String>,
    pub fields: ById<FieldId, String>,
    /// By entry point: the kind of the root, where its alternative makes no node.
    pub roots: Vec<KindId>,
    /// By rule: whether it always gives exactly one node.
    pub is_one_node: ById<RuleId, bool>,
    /// By rule and alternative.
    pub shapes: ById<RuleId, Vec<Shape>>,
}

pub struct Shape {
    /// The node that the alternative makes, if it makes one.
    pub kind: Option<KindId>,
    /// By item.
    pub fields: Vec<Option<FieldId>>,
}

/// `None` without `%tree`.
pub(super) fn build(
    file: &File,
    lexicon: &Lexicon,
    rules: &ById<RuleId, Rule>,
    entries: &[RuleId],
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Nodes> {
    let mut names = file.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|it| &it.node);
    let Some(directive) = file.interface.tree else {
        diagnostics.extend(names.next().map(without_tree));
        return None;
    };
    let skip_names = file.tokens.iter().flat_map(|token| &token.skip_name);
    diagnostics.extend(names.chain(skip_names).filter(|name| name.text == "error").map(reserved));
    diagnostics.extend(forbidden_pair(file, lexicon, directive));

    let is_one_node = rules_of_one_node(file, rules);
    let mut kinds = Interner::default();
    let mut fields = Interner::default();
    let mut shapes = ById::default();
    for rule in rules.iter() {
        let shape = |alternative: &Alternative| {
            let Some(template) = rule.template.map(|template| &file.rules[template]) else {
                return Shape { kind: None, fields: vec![None; alternative.items.len()] };
            };
            let written = &template.alternatives[alternative.written_at];
            let makes_node = is_plain(template) && !is_forward(alternative, &is_one_node);
            let name = written.node.as_ref().or(makes_node.then_some(&template.name));
            let field = |item| Some(number(&mut fields, sole_variable(item)?));
            Shape {
                kind: name.map(|name| number(&mut kinds, name)),
                fields: written.items.iter().map(field).collect(),
            }
        };
        shapes.push(rule.alternatives.iter().map(shape).collect());
    }
    let templates = entries.iter().filter_map(|&entry| rules[entry].template);
    let roots = templates.map(|template| number(&mut kinds, &file.rules[template].name)).collect();
    Some(Nodes { kinds: texts(&kinds), fields: texts(&fields), roots, is_one_node, shapes })
}

/// Whether its alternatives make nodes without being named.
fn is_plain(template: &tree::Rule) -> bool {
    !template.is_inline && template.parameters.is_empty()
}

/// Whether it is just another rule, whose node then stands for it.
fn is_forward(alternative: &Alternative, is_one_node: &ById<RuleId, bool>) -> bool {
    matches!(alternative.items[..], [(Target::Rule(rule), _)] if is_one_node[rule])
}

fn rules_of_one_node(file: &File, rules: &ById<RuleId, Rule>) -> ById<RuleId, bool> {
    let mut is_one_node: ById<_, _> = rules.iter().map(|rule| rule.template.is_some()).collect();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (id, rule) in rules.entries().rev() {
            let Some(template) = rule.template.map(|template| &file.rules[template]) else {
                continue;
            };
            let mut pairs =
                rule.alternatives.iter().map(|it| (&template.alternatives[it.written_at], it));
            let gives_parts = !is_plain(template)
                && pairs
                    .any(|(written, it)| written.node.is_none() && !is_forward(it, &is_one_node));
            if gives_parts && is_one_node[id] {
                is_one_node[id] = false;
                has_changed = true;
            }
        }
    }
    is_one_node
}

/// A pattern with several variables takes a value apart, and a tree has no values.
fn sole_variable(item: &tree::Item) -> Option<&Name> {
    match &item.binding.as_ref()?.names[..] {
        [only] => Some(only),
        _ => None,
    }
}

fn number<I: Id>(names: &mut Interner<u8>, name: &Name) -> I {
    I::from_index(names.intern(name.text.as_bytes()) as usize)
}

fn texts<I: Id>(names: &Interner<u8>) -> ById<I, String> {
    (0..names.len()).map(|index| String::from_utf8_lossy(&names[index]).into_owned()).collect()
}

fn without_tree(name: &Name) -> Diagnostic {
    Diagnostic::advice("`#[node]` does nothing without `%tree`").at(name.span).help("add `%tree;`")
}

fn reserved(name: &Name) -> Diagnostic {
    Diagnostic::error("`error` is the node for what a repair has deleted")
        .at(name.span)
        .help("choose another name")
}

fn forbidden_pair(file: &File, lexicon: &Lexicon, directive: Span) -> Option<Diagnostic> {
    let (other, span) = match (&file.interface.outside, lexicon.input) {
        (Some(outside), _) => ("`%extern`", outside.keyword()),
        (None, Input::Bare) => ("a `%token` that has no pattern", file.tokens.first()?.span),
        (None, Input::Text | Input::Outside) => return None,
    };
    let error = Diagnostic::error(format!("`%tree` does not go with {other}"))
        .label(directive, "a tree holds every byte of a text")
        .label(span, "but here the parser is given tokens, and no text");
    Some(error.help("give the tokens patterns. What no pattern can match, a `%scanner` can"))
}
