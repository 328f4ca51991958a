//! The values that actions make, and how every value is shown.

use super::{ACTIONS_RUN, LIVE_NODES, TOKENS_READ, Token, report};
use std::fmt::{self, Debug, Display};
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;

/// [`Show`] is implemented for tuples up to this length.
pub const LONGEST_TUPLE: usize = 5;

/// Often enough to be seen, and seldom enough that most parses get through.
const ONE_FAILURE_IN: u32 = 6;

/// A value as the text that the reference works with. Spans, and nothing else, are in `«»`.
pub trait Show {
    fn show(&self) -> String;
}

pub fn show_text(text: &[u8]) -> String {
    match str::from_utf8(text) {
        Ok(text) if !text.contains(['«', '»']) => format!("{text:?}"),
        _ => format!("b\"{}\"", text.escape_ascii()),
    }
}

pub fn show_span(span: &Range<usize>) -> String {
    format!("«{span:?}»")
}

pub fn show_action(number: usize, values: &[String], spans: &[Range<usize>]) -> String {
    format!("a{number}{}({})", spans.iter().map(show_span).collect::<String>(), values.join(", "))
}

pub fn without_spans(shown: &str) -> String {
    shown.split(['«', '»']).step_by(2).collect()
}

/// It leaves out spans, so that a repaired text has the checksums of the text that it came from.
pub fn checksum(shown: &str) -> u32 {
    mix(0x811c_9dc5, without_spans(shown).as_bytes()) >> 16
}

/// The FNV-1a hash.
pub(super) fn mix(sum: u32, bytes: &[u8]) -> u32 {
    bytes.iter().fold(sum, |sum, &byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// Whether an action that can fail does so, having made this.
pub fn fails(shown: &str) -> bool {
    checksum(shown).is_multiple_of(ONE_FAILURE_IN)
}

/// The one action: it reports all that it was given, and makes a value of it.
pub fn act(number: usize, values: &[&dyn Show], spans: &[Range<usize>]) -> Node {
    let values: Vec<String> = values.iter().map(|value| value.show()).collect();
    let shown = show_action(number, &values, spans);
    ACTIONS_RUN.fetch_add(1, Relaxed);
    report(format_args!("action\t{shown}\t{}", TOKENS_READ.load(Relaxed)));
    Node::new(shown)
}

/// A value that cannot be cloned, and counts its drops.
pub struct Node(String);

impl Node {
    pub(super) fn new(shown: String) -> Node {
        LIVE_NODES.fetch_add(1, Relaxed);
        Node(shown)
    }

    pub fn checksum(self) -> u32 {
        checksum(&self.0)
    }

    pub fn checked(self) -> Result<Node, Failure> {
        if fails(&self.0) { Err(Failure(checksum(&self.0))) } else { Ok(self) }
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        LIVE_NODES.fetch_sub(1, Relaxed);
    }
}

pub struct Borrowing<'input>(Node, PhantomData<&'input str>);

impl Borrowing<'_> {
    pub fn new(node: Node) -> Self {
        Borrowing(node, PhantomData)
    }
}

/// The bound in `%generics`.
pub trait Tag {}

impl Tag for str {}

/// A value whose type has the grammar's generics, and needs their bound.
pub struct Tagged<'a, T: Tag + ?Sized>(Node, PhantomData<&'a T>);

impl<'a, T: Tag + ?Sized> Tagged<'a, T> {
    pub fn new(_tag: &'a T, node: Node) -> Self {
        Tagged(node, PhantomData)
    }
}

#[derive(Debug)]
pub struct Failure(pub u32);

impl Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(self, formatter)
    }
}

macro_rules! show {
    ($([$($generics:tt)*] $type:ty: |$value:pat_param| $text:expr;)*) => {$(
        impl<$($generics)*> Show for $type {
            fn show(&self) -> String {
                let $value = self;
                $text
            }
        }
    )*};
}

show! {
    [] Node: |node| node.0.clone();
    [] Box<Node>: |node| node.0.clone();
    [] Borrowing<'_>: |borrowing| borrowing.0.show();
    [T: Tag + ?Sized] Tagged<'_, T>: |tagged| tagged.0.show();
    [] Token<'_>: |token| token.node.show();
    [] u32: |number| number.to_string();
    [] &str: |text| show_text(text.as_bytes());
    [] &[u8]: |bytes| show_text(bytes);
    [] Range<usize>: |span| show_span(span);
    [T: Show] Option<T>: |option| show_option(option.as_ref().map(T::show));
    [T: Show] Vec<T>: |list| list[..].show();
    [T: Show] [T]: |list| show_list(list.len(), &|index| list[index].show());
    [] (): |()| show_tuple(&[]);
    [A: Show, B: Show] (A, B): |(a, b)| show_tuple(&[a, b]);
    [A: Show, B: Show, C: Show] (A, B, C): |(a, b, c)| show_tuple(&[a, b, c]);
    [A: Show, B: Show, C: Show, D: Show] (A, B, C, D): |(a, b, c, d)| show_tuple(&[a, b, c, d]);
    [A: Show, B: Show, C: Show, D: Show, E: Show] (A, B, C, D, E):
        |(a, b, c, d, e)| show_tuple(&[a, b, c, d, e]);
}

pub fn show_option(shown: Option<String>) -> String {
    shown.map_or("None".to_owned(), |shown| format!("Some({shown})"))
}

pub fn show_list(length: usize, show: &dyn Fn(usize) -> String) -> String {
    format!("[{}]", (0..length).map(show).collect::<Vec<_>>().join(", "))
}

fn show_tuple(fields: &[&dyn Show]) -> String {
    format!("({})", fields.iter().map(|field| field.show()).collect::<Vec<_>>().join(", "))
}
