//! What a name is: its declaration and comment, and for a rule what it starts with and a shortest sentence.

use super::analysis;
use super::positions::range;
use super::requests::Cursor;
use crate::index::{Kind, Space};
use lrgen_core::{Grammar, GrammarBuilder, Nonterminal, Sets, Symbol};
use lrgen_grammar::resolve::{Resolved, Target};
use lrgen_interpreter::Lengths;
use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind};

/// Of a FIRST set or a sentence.
const MOST_TOKENS: usize = 40;

pub(super) fn hover(cursor: Cursor) -> Option<Hover> {
    let mention = cursor.mention()?;
    let (file, _, declaration) = cursor.project.declaration(cursor.file, &mention.name)?;
    let mut parts = vec![code("lrgen", file.index.source.slice(declaration.head).trim())];
    let comment = file.index.comment_before(declaration.whole.start);
    parts.extend(
        (!comment.is_empty() && declaration.kind != Kind::Parameter)
            .then(|| as_plain_text(&comment)),
    );
    if declaration.kind == Kind::Rule && mention.name.space == Space::Symbol {
        parts.extend(derivations(cursor, &mention.name.text));
    }
    let contents = HoverContents::Markup(MarkupContent {
        kind: MarkupKind::Markdown,
        value: parts.join("\n\n"),
    });
    Some(Hover { contents, range: Some(range(&cursor.file.index.source, mention.span)) })
}

/// The fence is longer than any run of backticks in the text.
fn code(language: &str, text: &str) -> String {
    let longest = text.split(|next| next != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{text}\n{fence}")
}

/// A comment may have emphasis and code, but no HTML, image or link. Nor has it a table or a fence, which
/// would change where its code ends.
fn as_plain_text(comment: &str) -> String {
    let escape = |line: &str| {
        let is_balanced = line.matches('`').count().is_multiple_of(2)
            && !line.contains("``")
            && !line.contains("\\`");
        let part = |(index, part): (usize, &str)| match index % 2 == 1 && is_balanced {
            true => part.to_owned(),
            false => ['\\', '<', '[', '|', '~']
                .iter()
                .fold(part.to_owned(), |text, &mark| text.replace(mark, &format!("\\{mark}"))),
        };
        line.split('`').enumerate().map(part).collect::<Vec<_>>().join(if is_balanced {
            "`"
        } else {
            "\\`"
        })
    };
    comment.lines().map(escape).collect::<Vec<_>>().join("\n")
}

/// `None` while the grammar has errors. Of a rule with parameters it tells of the first instance.
fn derivations(cursor: Cursor, rule: &str) -> Option<String> {
    let opened = analysis::open(cursor.documents, &cursor.project.files[0].path).ok()?;
    let checked = opened.read(&mut Vec::new())?;
    let resolved = &checked.specification()?.resolved;
    let is_it = |name: &str| name.split('<').next() == Some(rule);
    let (id, instance) =
        resolved.rules.entries().find(|(_, it)| it.template.is_some() && is_it(&it.name))?;
    let start = Nonterminal::from_index(id.index());
    let grammar = as_written(resolved, start)?;

    let names = |terminals: &mut dyn Iterator<Item = _>| {
        let mut names: Vec<&str> =
            terminals.take(MOST_TOKENS + 1).map(|terminal| grammar.name(terminal)).collect();
        if let Some(last) = names.get_mut(MOST_TOKENS) {
            *last = "..";
        }
        if names.is_empty() { "%empty".to_owned() } else { names.join(" ") }
    };
    let first = names(&mut Sets::new(&grammar).first(start));
    let lengths = Lengths::new(&grammar, |terminal| grammar.name(terminal) != "error");
    let shortest = lengths
        .shortest_sentence(start, MOST_TOKENS + 1)
        .map(|sentence| names(&mut sentence.into_iter()));
    let of = if instance.name == rule { String::new() } else { format!("In {}:\n", instance.name) };
    Some(code(
        "text",
        &format!(
            "{of}FIRST: {first}\nShortest: {}",
            shortest.as_deref().unwrap_or("none without `error`")
        ),
    ))
}

/// With the inlined rules, which the model no longer has. Rules and terminals keep their numbers.
fn as_written(resolved: &Resolved, start: Nonterminal) -> Option<Grammar> {
    let mut builder = GrammarBuilder::new();
    let terminals: Vec<_> = resolved
        .lexicon
        .terminals
        .iter()
        .map(|terminal| builder.terminal(&terminal.name()))
        .collect();
    let rules: Vec<_> =
        resolved.rules.ids().map(|rule| builder.nonterminal(&rule.index().to_string())).collect();
    let symbol = |target| match target {
        Target::Terminal(terminal) => Symbol::from(terminals[terminal.index()]),
        Target::Rule(rule) => Symbol::from(rules[rule.index()]),
    };
    for (id, rule) in resolved.rules.entries() {
        for alternative in &rule.alternatives {
            builder.production(rules[id.index()], alternative.targets().map(symbol));
        }
    }
    builder.start(start);
    builder.build().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_users_text_stays_text() {
        assert_eq!(
            as_plain_text("`Vec<T>` <img> ![a](b)\n`<b>"),
            "`Vec<T>` \\<img> !\\[a](b)\n\\`\\<b>"
        );
        assert_eq!(as_plain_text("~~~\n-|-\n`a|b`"), "\\~\\~\\~\n-\\|-\n`a|b`");
        assert_eq!(code("", "a ``` b"), "````\na ``` b\n````");
    }
}
