//! A derivation, as its sentential forms or as a tree.

use super::trace::windowed;
use lrgen_core::{Grammar, Production, Symbol};
use std::io::{self, Write};

/// Deeper nodes are indented no further, or a long list would print a square.
const DEEPEST_INDENT: usize = 100;

pub(super) struct Derivation<'a> {
    grammar: &'a Grammar,
    /// From the start symbol on.
    productions: Vec<Production>,
    is_leftmost: bool,
}

impl<'a> Derivation<'a> {
    pub(super) fn leftmost(grammar: &'a Grammar, expansions: &[Production]) -> Self {
        Derivation { grammar, productions: expansions.to_vec(), is_leftmost: true }
    }

    pub(super) fn rightmost(grammar: &'a Grammar, reductions: &[Production]) -> Self {
        Derivation {
            grammar,
            productions: reductions.iter().rev().copied().collect(),
            is_leftmost: false,
        }
    }

    /// A right side with the symbol that is derived first at the end.
    fn stacked<T>(&self, mut right: Vec<T>) -> Vec<T> {
        if self.is_leftmost {
            right.reverse();
        }
        right
    }

    pub(super) fn print_steps(&self, out: &mut dyn Write) -> io::Result<()> {
        let start = self.grammar.left(self.productions[0]);
        let side = if self.is_leftmost { "Leftmost" } else { "Rightmost" };
        writeln!(out, "\n{side} derivation:\n   {}", self.grammar.name(start))?;
        // The form is cut in two where the next step happens.
        let (mut pending, mut done) = (vec![Symbol::from(start)], Vec::new());
        for &production in &self.productions {
            pending.pop();
            pending.extend(self.stacked(self.grammar.right(production).to_vec()));
            done.extend(std::iter::from_fn(|| {
                pending.pop_if(|it| matches!(it, Symbol::Terminal(_)))
            }));
            let near = |half: &[Symbol]| {
                windowed(half.iter().rev().map(|&it| self.grammar.name(it).to_owned()))
            };
            let (mut left, right) = if self.is_leftmost {
                (near(&done), near(&pending))
            } else {
                (near(&pending), near(&done))
            };
            left.reverse();
            let form = [left, right].concat().join(" ");
            writeln!(out, "=> {}", if form.is_empty() { "ε" } else { &form })?;
        }
        Ok(())
    }

    /// `texts` has each token's text, where there is one to show.
    pub(super) fn print_tree(
        &self,
        texts: &[Option<String>],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut nodes = vec![(Symbol::from(self.grammar.left(self.productions[0])), Vec::new())];
        let mut pending = vec![0];
        for &production in &self.productions {
            let children: Vec<usize> =
                (nodes.len()..).take(self.grammar.right(production).len()).collect();
            nodes.extend(self.grammar.right(production).iter().map(|&symbol| (symbol, Vec::new())));
            let Some(parent) = pending.pop() else { break };
            pending.extend(
                self.stacked(children.clone())
                    .into_iter()
                    .filter(|&it| matches!(nodes[it].0, Symbol::Nonterminal(_))),
            );
            nodes[parent].1 = children;
        }

        let (mut texts, mut lines) = (texts.iter(), Vec::<&str>::new());
        let mut pending = vec![(0, 0, true)];
        while let Some((node, depth, is_last)) = pending.pop() {
            let (symbol, children) = &nodes[node];
            let name = self.grammar.name(*symbol);
            let suffix = match symbol {
                Symbol::Terminal(_) => {
                    texts.next().and_then(Option::as_deref).filter(|&text| text != name)
                }
                Symbol::Nonterminal(_) => children.is_empty().then_some("ε"),
            };
            lines.truncate(usize::saturating_sub(depth, 1));
            let branch = if depth == 0 {
                ""
            } else if is_last {
                "└─ "
            } else {
                "├─ "
            };
            let indent = lines[lines.len().saturating_sub(DEEPEST_INDENT)..].concat();
            writeln!(
                out,
                "{indent}{branch}{name}{}",
                suffix.map(|it| format!(" {it}")).unwrap_or_default()
            )?;
            lines.extend((depth > 0).then_some(if is_last { "   " } else { "│  " }));
            pending.extend(
                children
                    .iter()
                    .rev()
                    .enumerate()
                    .map(|(from_end, &child)| (child, depth + 1, from_end == 0)),
            );
        }
        Ok(())
    }
}
