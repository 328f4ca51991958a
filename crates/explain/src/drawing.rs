//! A derivation as one line of the user's own symbols.

use crate::Subject;
use lrgen_core::explain::Reading;
use lrgen_core::{Nonterminal, Symbol, Terminal};
use lrgen_syntax::Span;

/// How many words are shown on each side of the point of decision: about two lines in all.
const CONTEXT: usize = 24;
const MARK: &str = "•";

/// An index into a reading's nodes.
type NodeIndex = usize;

/// A reading, with the file whose symbols it is drawn in.
#[derive(Clone, Copy)]
pub(crate) struct Drawing<'a> {
    pub(crate) subject: Subject<'a>,
    pub(crate) reading: &'a Reading,
}

/// Each reading with brackets. Rules are named unless there is only one to speak of.
pub(crate) fn side_by_side(drawings: &[Drawing]) -> Vec<String> {
    let rules: Vec<Symbol> = drawings.iter().flat_map(Drawing::bracketed_rules).collect();
    let needs_names = rules.iter().any(|&rule| rule != rules[0]);
    drawings.iter().map(|drawing| drawing.with_brackets(needs_names)).collect()
}

impl Drawing<'_> {
    /// The tokens, with the point of decision marked.
    pub(crate) fn sentence(&self) -> String {
        let word = |&terminal: &Terminal| self.subject.word(terminal);
        let mut words: Vec<String> = self.reading.sentence.iter().map(word).collect();
        words.insert(self.reading.position, MARK.to_owned());
        shortened(words, self.reading.position)
    }

    /// The leaves under the focus, with no structure.
    pub(crate) fn phrase(&self) -> String {
        self.line(&|_| None)
    }

    /// Where the item in conflict was written. For a shorthand, that is where it is used.
    pub(crate) fn place_of_conflict(&self) -> Option<Span> {
        let node = self.reading.spine[0];
        let origin = self.subject.origin(self.reading.nodes[node].production?);
        self.shorthand_use(node).or(origin)
    }

    fn with_brackets(&self, needs_names: bool) -> String {
        let opening = |node: NodeIndex| {
            if needs_names {
                let is_shown = self.is_bracketed(node) || self.is_lone_token(node);
                is_shown.then(|| format!("{}[", self.symbol_name(node)))
            } else {
                (self.is_bracketed(node) && node != self.focus()).then(|| "[".to_owned())
            }
        };
        self.line(&opening).replace("[ ", "[").replace(" ]", "]")
    }

    /// The words under the focus. `opening` gives the bracket that opens a node, if it has one.
    fn line(&self, opening: &dyn Fn(NodeIndex) -> Option<String>) -> String {
        enum Visit {
            Enter(NodeIndex),
            CloseBracket,
        }
        let mut words = Vec::new();
        let mut decision = 0;
        let mut pending = vec![Visit::Enter(self.focus())];
        while let Some(visit) = pending.pop() {
            let Visit::Enter(node) = visit else {
                words.push("]".to_owned());
                continue;
            };
            if node == self.reading.spine[0] {
                decision = words.len() + self.reading.dot;
            }
            if self.reading.nodes[node].production.is_none() {
                words.push(self.symbol_name(node));
            } else if let Some(bracket) = opening(node) {
                words.push(bracket);
                pending.push(Visit::CloseBracket);
            }
            pending.extend(self.children(node).iter().rev().copied().map(Visit::Enter));
        }
        shortened(words, decision)
    }

    fn bracketed_rules(&self) -> Vec<Symbol> {
        let mut rules = Vec::new();
        let mut pending = vec![self.focus()];
        while let Some(node) = pending.pop() {
            if node == self.focus() || self.is_bracketed(node) {
                rules.push(self.symbol(node));
            }
            pending.extend(self.children(node));
        }
        rules
    }

    /// A node with one child is left out, unless it is being reduced or is an element of a list.
    fn is_bracketed(&self, node: NodeIndex) -> bool {
        let length = self.children(node).len();
        let is_reduced = node == self.reading.spine[0] && self.reading.dot == length;
        let is_list = |parent: NodeIndex| self.subject.is_shorthand(self.symbol(parent));
        self.reading.nodes[node].production.is_some()
            && (length > 1 || is_reduced || self.parent(node).is_some_and(is_list))
    }

    /// Whether it is one token that stands among other symbols as a rule.
    fn is_lone_token(&self, node: NodeIndex) -> bool {
        let mut below = node;
        while let &[only] = self.children(below)
            && !self.is_bracketed(below)
        {
            below = only;
        }
        matches!(self.symbol(below), Symbol::Terminal(_))
            && self.parent(node).is_some_and(|parent| self.children(parent).len() > 1)
    }

    fn symbol_name(&self, node: NodeIndex) -> String {
        let symbol = self.symbol(node);
        let name = self.subject.model.grammar.name(symbol);
        let is_list = name.ends_with('+') || name.starts_with("Sep1<");
        match symbol {
            _ if name.starts_with("$@") => "{..}".to_owned(),
            Symbol::Nonterminal(rule) if is_list => self.list_name(node, rule),
            Symbol::Nonterminal(_) | Symbol::Terminal(_) => name.to_owned(),
        }
    }

    /// `X*` and `Sep` are made of `X+` and `Sep1`, but are shown as they were written.
    fn list_name(&self, node: NodeIndex, rule: Nonterminal) -> String {
        let Subject { source, model, .. } = self.subject;
        let name = model.grammar.name(rule);
        // Inside an inlined rule, the place that is known is where that rule is used.
        let first_use = model.rules.get(rule.index()).filter(|origin| !origin.is_written);
        let first_use = first_use.map(|origin| origin.span);
        let places = self.shorthand_use(node).into_iter().chain(first_use);
        let spellings: Vec<String> = places.map(|span| source.excerpt(span)).collect();
        let same = spellings.iter().find(|written| elements(written) == elements(name));
        same.or(spellings.last()).map_or(name, String::as_str).to_owned()
    }

    /// If a node's rule stands for a shorthand, where this derivation uses that.
    fn shorthand_use(&self, mut node: NodeIndex) -> Option<Span> {
        while self.subject.is_shorthand(self.symbol(node)) {
            let parent = self.parent(node)?;
            if self.symbol(parent) != self.symbol(node) {
                let place = self.children(parent).iter().position(|&child| child == node)?;
                let production = self.reading.nodes[parent].production?;
                let origin = self.subject.model.productions.get(production.index())?;
                return Some(origin.symbols[place]);
            }
            node = parent;
        }
        None
    }

    fn focus(&self) -> NodeIndex {
        self.reading.spine[self.reading.focus]
    }

    fn symbol(&self, node: NodeIndex) -> Symbol {
        self.reading.nodes[node].symbol
    }

    fn children(&self, node: NodeIndex) -> &[NodeIndex] {
        &self.reading.nodes[node].children
    }

    fn parent(&self, node: NodeIndex) -> Option<NodeIndex> {
        self.reading.nodes.iter().position(|parent| parent.children.contains(&node))
    }
}

/// What a list holds, whichever kind of list it is written as.
fn elements(list: &str) -> String {
    let arguments = list.trim_start_matches("Sep1").trim_start_matches("SepTrail");
    arguments.trim_start_matches("Sep").trim_end_matches(['*', '+']).replace(' ', "")
}

/// The words around the one at `decision`. An ellipsis never stands for a single word.
fn shortened(mut words: Vec<String>, decision: usize) -> String {
    if words.len() > decision + CONTEXT + 2 {
        words.splice(decision + CONTEXT.., ["...".to_owned()]);
    }
    if decision > CONTEXT + 1 {
        words.splice(..(decision - CONTEXT).min(words.len()), ["...".to_owned()]);
    }
    if words.is_empty() { "%empty".to_owned() } else { words.join(" ") }
}

#[cfg(test)]
mod tests {
    use super::{CONTEXT, elements, shortened};

    fn numbers(range: std::ops::Range<usize>) -> Vec<String> {
        range.map(|number| number.to_string()).collect()
    }

    #[test]
    fn a_long_line_keeps_the_words_around_the_decision() {
        let kept = numbers(100 - CONTEXT..100 + CONTEXT).join(" ");
        assert_eq!(shortened(numbers(0..200), 100), format!("... {kept} ..."));
        let just_fits = numbers(0..2 * CONTEXT + 3);
        assert_eq!(shortened(just_fits.clone(), CONTEXT + 1), just_fits.join(" "));
        assert_eq!(shortened(Vec::new(), 0), "%empty");
    }

    #[test]
    fn lists_of_one_thing_have_the_same_elements() {
        assert_eq!(elements("Item*"), elements("Item+"));
        assert_eq!(elements(r#"SepTrail<A, ",">"#), elements(r#"Sep1<A,",">"#));
        assert_ne!(elements(r#"Sep<A, ";">"#), elements(r#"Sep1<A, ",">"#));
    }
}
