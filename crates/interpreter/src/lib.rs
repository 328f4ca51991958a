//! Runs a grammar on some text, without rustc. No action runs: the answer is the reductions.
//!
//! Bytes are decoded to an [`Input`], which is read as a [`Sentence`] of tokens, by the grammar's
//! lexer or by a [`Vocabulary`] of names. A [`Parser`] accepts or refuses that. The lexer and the
//! parser are the modules of `lrgen-runtime`, which generated parsers have copies of.
//!
//! ```
//! use lrgen_frontend::{Options, Reader, Syntax};
//! use lrgen_interpreter::{Input, Parser, Reading};
//! use lrgen_syntax::Source;
//!
//! let reader = Reader { syntax: Syntax::Grammar, options: Options::default() };
//! let source = Source::new("nest.grammar", r#"pub S { "(" S ")", "x" }"#.to_owned());
//! let checked = reader.read(&source, &mut Vec::new()).unwrap();
//! let table = checked.table_by(None).unwrap();
//! let parser = Parser::new(&checked, table).unwrap();
//!
//! let input = Input::decode(&checked, Reading::Text, "input", b"(x)").unwrap();
//! let start = checked.model.grammar.starts()[0];
//! let mut sentence = parser.read(start, &input);
//! assert_eq!(parser.parse(start, &mut sentence, &mut |_| ()).unwrap().len(), 2);
//! ```

mod input;
mod lexing;
mod packed;
mod parser;
mod random;
mod refusal;
mod sample;
mod sentence;
mod significant;
mod tables;
mod trees;
mod vocabulary;

pub use input::{Input, Reading};
pub use lrgen_runtime::{node::Node, tree::Tree};
pub use parser::{Move, Parser, StackEntry, Step};
pub use random::{Drawn, Lengths, Sampler, Uncovered};
pub use refusal::{Ambiguity, Refusal};
pub use sample::Sample;
pub use sentence::{Fault, Sentence, Token};
pub use significant::{Returns, Significant};
pub use vocabulary::Vocabulary;

use lrgen_frontend::Checked;
use lrgen_grammar::resolve::patterns::Patterns;
use lrgen_lexer::Encoding;
use lrgen_syntax::Span;

/// The built-in lexer of a grammar, if it has one.
pub fn patterns(checked: &Checked) -> Option<&Patterns> {
    checked.specification()?.patterns()
}

pub fn is_bytes(checked: &Checked) -> bool {
    patterns(checked).is_some_and(|patterns| patterns.lexer.dfa.encoding == Encoding::Bytes)
}

/// Each soft keyword and what it falls back to, by their indices.
pub fn fallbacks(checked: &Checked) -> Vec<(usize, usize)> {
    let pairs =
        checked.specification().into_iter().flat_map(|specification| specification.fallbacks());
    pairs.map(|(keyword, name)| (keyword.index(), name.index())).collect()
}

/// Whether what a token is can depend on what the parser expects.
pub fn reading_needs_parser(checked: &Checked) -> bool {
    let terminals =
        checked.specification().map(|specification| &specification.resolved.lexicon.terminals);
    let has_contextual = terminals.into_iter().flatten().any(|terminal| terminal.is_contextual);
    has_contextual || !fallbacks(checked).is_empty()
}

/// Where the grammar declares a `%scanner`, if it does.
pub fn scanner(checked: &Checked) -> Option<Span> {
    Some(checked.specification()?.interface.scanner.as_ref()?.span)
}
