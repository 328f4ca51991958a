//! Names for what the file leaves unnamed.

use std::collections::HashMap;

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static \
    struct super trait true try type typeof unsafe unsized use virtual where while yield";

/// The names that are taken, each with the last number that has been put after it.
#[derive(Default)]
pub(super) struct Names(HashMap<String, usize>);

impl Names {
    pub(super) fn take(&mut self, name: &str) {
        self.0.entry(name.to_owned()).or_insert(1);
    }

    /// `wanted`, with a number after it if it is taken.
    pub(super) fn fresh(&mut self, wanted: &str) -> String {
        let joint = if wanted.ends_with(|last: char| last.is_ascii_digit()) { "_" } else { "" };
        let mut name = wanted.to_owned();
        while self.0.contains_key(&name) {
            let number = self.0.entry(wanted.to_owned()).or_insert(1);
            *number += 1;
            name = format!("{wanted}{joint}{number}");
        }
        self.take(&name);
        name
    }
}

/// The runs of letters, digits and `_`, in strings and comments too.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|next: char| !next.is_alphanumeric() && next != '_').filter(|word| !word.is_empty())
}

/// `None` if the text has no word that could start a name.
pub(super) fn snake_case(text: &str) -> Option<String> {
    let mut name = String::new();
    let mut previous = '_';
    for character in text.chars() {
        let character = if character.is_ascii_alphanumeric() { character } else { '_' };
        if character.is_uppercase() && (previous.is_lowercase() || previous.is_numeric()) {
            name.push('_');
        }
        if character != '_' || previous != '_' {
            name.push(character.to_ascii_lowercase());
        }
        previous = character;
    }
    Some(name.trim_end_matches('_').to_owned()).filter(|name| name.starts_with(char::is_alphabetic))
}

pub(super) fn camel_case(text: &str) -> Option<String> {
    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    Some(snake_case(text)?.split('_').map(capitalised).collect())
}

pub(super) fn variable(text: &str) -> Option<String> {
    let name = snake_case(text)?;
    Some(if KEYWORDS.split(' ').any(|keyword| keyword == name) { name + "_" } else { name })
}
