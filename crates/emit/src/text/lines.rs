//! Puts pieces of code on the lines of the grammar that they came from, so that rustc reports a
//! fault in an action at that action's line.
//!
//! Where that would make a line too long, our part of each piece on it moves into a macro further
//! down, and only the user's part stays.

use super::layout;
use lrgen_collections::{SortedMap, sort_by_key};
use lrgen_grammar::rust::{map_group, one_line};
use lrgen_syntax::{Source, Span};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::collections::HashMap;

const LONGEST_LINE: usize = 200;
const HOLE: &str = "__hole_";

/// Code of ours, with holes for the user's.
#[derive(Default)]
pub(crate) struct Holes(Vec<String>);

impl Holes {
    /// What to put in the code in place of `text`, which may have several lines.
    pub fn add(&mut self, text: String) -> Ident {
        let known = self.0.iter().position(|other| *other == text);
        let number = known.unwrap_or_else(|| {
            self.0.push(text);
            self.0.len() - 1
        });
        format_ident!("{HOLE}{number}")
    }
}

struct Piece {
    /// It starts on the line of this offset in the grammar.
    offset: usize,
    text: String,
    /// The same, for a line that is too long.
    apart: Option<(TokenStream, Holes)>,
}

pub(crate) struct Lines<'a> {
    source: &'a Source,
    /// Where each `super::super` starts.
    grandparent_paths: &'a [usize],
    pieces: Vec<Piece>,
}

/// The lines, and the macros that they call.
pub(crate) struct Written {
    pub lines: String,
    /// Those for each included file, after its name.
    pub included: Vec<(String, String)>,
    pub macros: String,
}

impl<'a> Lines<'a> {
    pub fn new(source: &'a Source, grandparent_paths: &'a [usize]) -> Self {
        Lines { source, grandparent_paths, pieces: Vec::new() }
    }

    /// Adds text that has no more lines than the stretch of the grammar that it stands for.
    pub fn add_text(&mut self, offset: usize, text: String) {
        self.pieces.push(Piece { offset, text, apart: None });
    }

    /// Adds items. A hole with several lines may stand only once in them, unless they are `apart`.
    pub fn add(&mut self, offset: usize, items: TokenStream, holes: Holes) {
        let items = self.rehomed(items);
        let text = filled(&one_line(&items), &holes);
        self.pieces.push(Piece { offset, text, apart: Some((items, holes)) });
    }

    /// Adds items that go into a macro however short they are, since they repeat the user's text.
    pub fn add_apart(&mut self, offset: usize, items: TokenStream, holes: Holes) {
        let apart = Some((self.rehomed(items), holes));
        self.pieces.push(Piece { offset, text: String::new(), apart });
    }

    /// The user's own text. `super` finds a mirror of the right module, but its parent is another.
    pub fn verbatim(&self, span: Span) -> String {
        let mut text = String::new();
        let mut copied = span.start;
        let first_from = |start| self.grandparent_paths.partition_point(|&offset| offset < start);
        for &offset in &self.grandparent_paths[first_from(span.start)..first_from(span.end)] {
            text += &self.source.text[copied..offset];
            text += "super::super::";
            copied = offset;
        }
        text + &self.source.text[copied..span.end]
    }

    /// The same for the user's types and patterns, wherever they stand in `tokens`.
    pub fn rehomed(&self, tokens: TokenStream) -> TokenStream {
        if self.grandparent_paths.is_empty() { tokens } else { two_further_up(tokens) }
    }

    /// `taken` is how much of the first line is in use.
    pub fn finish(mut self, taken: usize) -> Written {
        sort_by_key(&mut self.pieces, |piece| piece.offset);
        let mut by_file: SortedMap<usize, Vec<Piece>> = SortedMap::default();
        by_file.insert(0, Vec::new());
        for piece in std::mem::take(&mut self.pieces) {
            by_file.get_or_insert(self.source.file_number(piece.offset), Vec::new()).push(piece);
        }
        let mut macros = Vec::new();
        let mut included = Vec::new();
        for pieces in by_file.into_values() {
            let (file, _) = self.source.locate(pieces.first().map_or(0, |piece| piece.offset));
            included.push((file.name.clone(), self.placed(pieces, taken, &mut macros)));
        }
        let (_, lines) = included.remove(0);
        Written { lines, included, macros: layout::items(macros.into_iter().collect()) }
    }

    /// The lines of one file.
    fn placed(&self, pieces: Vec<Piece>, taken: usize, macros: &mut Vec<TokenStream>) -> String {
        let mut lengths = HashMap::from([(1, taken)]);
        for piece in &pieces {
            for (index, part) in piece.text.split('\n').enumerate() {
                *lengths.entry(self.source.line(piece.offset) + index).or_default() +=
                    part.len() + 1;
            }
        }

        let mut lines = String::new();
        let mut line = 1;
        for Piece { offset, mut text, apart } in pieces {
            let first = self.source.line(offset);
            let last = first + text.matches('\n').count();
            let is_long = lengths[&first].max(lengths[&last]) > LONGEST_LINE;
            if let Some((items, holes)) = apart.filter(|_| is_long || text.is_empty()) {
                let name = format_ident!("__fn{}", macros.len());
                let arguments: Vec<String> =
                    holes.0.iter().map(|hole| format!("[{hole}]")).collect();
                text = format!("{name}!({});", arguments.join(" "));
                macros.push(definition(&name, items, holes.0.len()));
            }
            let missing = first.saturating_sub(line);
            lines += &"\n".repeat(missing);
            lines += if missing == 0 { " " } else { "" };
            lines += &text;
            line += missing + text.matches('\n').count();
        }
        lines + "\n"
    }
}

/// In one pass, since the user's text may look like a hole.
fn filled(code: &str, holes: &Holes) -> String {
    let mut parts = code.split(HOLE);
    let mut text = parts.next().unwrap_or("").to_owned();
    for part in parts {
        let rest = part.trim_start_matches(|character: char| character.is_ascii_digit());
        let hole = part[..part.len() - rest.len()]
            .parse()
            .ok()
            .and_then(|number: usize| holes.0.get(number));
        text += &hole.map_or(format!("{HOLE}{part}"), |hole| format!("{hole}{rest}"));
    }
    text
}

fn definition(name: &Ident, items: TokenStream, holes: usize) -> TokenStream {
    let holes = (0..holes).map(|number| format_ident!("{HOLE}{number}"));
    let items = with_repetitions(items);
    quote! {
        macro_rules! #name { (#([$($#holes:tt)*])*) => { #items }; }
        pub(super) use #name;
    }
}

fn with_repetitions(tokens: TokenStream) -> TokenStream {
    let replace = |tree: TokenTree| match &tree {
        TokenTree::Ident(name) if name.to_string().starts_with(HOLE) => quote!($($#name)*),
        TokenTree::Group(group) => map_group(group, with_repetitions).into(),
        _ => tree.into(),
    };
    tokens.into_iter().flat_map(replace).collect()
}

/// Lengthens each path that starts with `super::super`.
fn two_further_up(tokens: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let is_super =
        |index: usize| matches!(trees.get(index), Some(TokenTree::Ident(word)) if word == "super");
    let is_colon = |index: usize| matches!(trees.get(index), Some(TokenTree::Punct(mark)) if mark.as_char() == ':');
    let starts_pair = |index: usize| is_super(index) && is_colon(index + 1) && is_super(index + 3);
    let mut result = TokenStream::new();
    for (index, tree) in trees.iter().enumerate() {
        if starts_pair(index) && !index.checked_sub(3).is_some_and(starts_pair) {
            result.extend(quote!(super::super::));
        }
        result.extend([match tree {
            TokenTree::Group(group) => map_group(group, two_further_up),
            _ => tree.clone(),
        }]);
    }
    result
}
