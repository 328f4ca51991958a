//! What messages and repairs make of each token.

use super::Plan;
use lrgen_collections::sort_by_key;
use lrgen_grammar::resolve::Target;
use lrgen_grammar::resolve::lexicon::{Terminal, Value};
use lrgen_syntax::printable;

pub struct TokenFacts {
    /// What a message calls it.
    pub name: String,
    /// Whether it is a fixed token that ends an alternative of several symbols, and no operator.
    pub is_closing: bool,
}

/// By column, up to the last token.
pub(crate) fn facts(plan: &Plan) -> Vec<TokenFacts> {
    let lexicon = &plan.resolved.lexicon;
    let mut closes = vec![false; lexicon.terminals.len()];
    for production in &plan.expanded.productions {
        if let [_, .., (Target::Terminal(last), _)] = production.symbols[..] {
            let terminal = &lexicon.terminals[last];
            closes[last.index()] = terminal.literal.is_some() && !terminal.has_precedence;
        }
    }
    let facts = |(token, is_closing): (&Terminal, bool)| {
        let name = printable(&token.description.clone().unwrap_or_else(|| token.name()));
        TokenFacts { name, is_closing }
    };
    lexicon.tokens().zip(closes).map(facts).collect()
}

/// A token that a repair may insert.
pub struct Insertion {
    pub column: usize,
    /// Its text, with a blank on either side.
    pub padded: Vec<u8>,
}

/// The likeliest first. `%recover` inserts only what has no value to invent: a token with fixed text,
/// or one that the grammar knows only by name and never looks at. A tree has no values, so there the
/// other tokens follow, with no text.
pub(crate) fn insertions(plan: &Plan, is_for_tree: bool) -> Vec<Insertion> {
    let is_text = plan.features.is_text();
    let text = |token: &Terminal| match (&token.value, &token.literal) {
        (Value::Payload(_), _) => None,
        (_, Some(literal)) if !is_text || !token.is_open => Some(literal.as_bytes().to_vec()),
        _ if is_text || token.is_wanted || token.is_open => None,
        _ => Some(Vec::new()),
    };
    let mut tokens: Vec<_> = plan.resolved.lexicon.tokens().enumerate().collect();
    // Of equal repairs the earlier wins, and a comma is a likelier guess than an operator.
    sort_by_key(&mut tokens, |(_, token)| (text(token).is_none(), token.has_precedence));
    let insertion = |(column, token)| {
        let text = text(token).or(is_for_tree.then(Vec::new))?;
        Some(Insertion { column, padded: [b" ", &*text, b" "].concat() })
    };
    tokens.into_iter().filter_map(insertion).collect()
}
