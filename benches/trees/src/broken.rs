//! How much of a Lua file's tree outlives one mistake.

use crate::languages::{Language, Lua};
use fastrand::Rng;
use std::collections::HashSet;
use std::ops::Range;
use tree_sitter::Parser;

const FILES: usize = 2000;

const WORDS: &str = "and break do else elseif end false for function goto if in local nil not or repeat \
    return then true until while name 1 'text' + - * / // % ^ # & ~ | << >> == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ...";

/// The kind and the span of each node, without punctuation, keywords and comments.
type Nodes = HashSet<(String, Range<usize>)>;

pub fn run(files: &[String]) {
    let mut rng = Rng::with_seed(2);
    let mut parser = Lua::tree_sitter();
    let mut shares = [Vec::new(), Vec::new()];
    while shares[0].len() < FILES {
        let file = rng.choice(files).unwrap();
        let Some((replaced, word)) = mistake(&mut rng, file) else { continue };
        let broken = format!("{}{word}{}", &file[..replaced.start], &file[replaced.end..]);
        if Lua::tree(&broken).errors().is_empty() {
            continue;
        }
        let moved = |offset: usize| offset + word.len() - replaced.len();
        let share = |before: Nodes, after: Nodes| {
            let is_kept = |(kind, span): &&(String, Range<usize>)| {
                let start = if span.start >= replaced.end { moved(span.start) } else { span.start };
                let end = if span.end > replaced.start { moved(span.end) } else { span.end };
                after.contains(&(kind.clone(), start..end))
            };
            100.0 * before.iter().filter(is_kept).count() as f64 / before.len() as f64
        };
        shares[0].push(share(ours(file), ours(&broken)));
        shares[1].push(share(theirs(&mut parser, file), theirs(&mut parser, &broken)));
    }

    println!(
        "\n| Parser | Nodes kept, mean | In the worst hundredth of the files |\n|---|---|---|"
    );
    for (name, mut shares) in ["lrgen", "tree-sitter"].into_iter().zip(shares) {
        shares.sort_by(f64::total_cmp);
        let mean = |shares: &[f64]| shares.iter().sum::<f64>() / shares.len() as f64;
        println!("| {name} | {:.1}% | {:.1}% |", mean(&shares), mean(&shares[..FILES / 100]));
    }
}

/// A token is deleted, replaced, or has another put before it.
fn mistake(rng: &mut Rng, file: &str) -> Option<(Range<usize>, String)> {
    let tree = Lua::tree(file);
    let tokens = tree.root().walk().filter(|node| node.is_leaf() && !node.is_skipped());
    let token = rng.choice(tokens.collect::<Vec<_>>())?.span();
    let word = rng.choice(WORDS.split(' ').collect::<Vec<_>>())?;
    let (word, end) = [("", token.end), (word, token.end), (word, token.start)][rng.usize(..3)];
    Some((token.start..end, format!(" {word} ")))
}

fn ours(text: &str) -> Nodes {
    let tree = Lua::tree(text);
    let nodes = tree.root().walk().filter(|node| !node.is_leaf() && !node.span().is_empty());
    nodes.map(|node| (node.name().to_owned(), node.span())).collect()
}

fn theirs(parser: &mut Parser, text: &str) -> Nodes {
    let tree = parser.parse(text, None).unwrap();
    let mut nodes = Nodes::new();
    let mut pending = vec![tree.root_node()];
    while let Some(node) = pending.pop() {
        nodes.insert((node.kind().to_owned(), node.byte_range()));
        pending.extend(
            node.named_children(&mut node.walk()).filter(|child| child.kind() != "comment"),
        );
    }
    nodes
}
