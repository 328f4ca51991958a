//! The values of numbers.

use crate::ast::Constant;
use std::borrow::Cow;

/// `text` is a `NUMBER`.
pub fn value(text: &str) -> Constant<'_> {
    if let Ok(integer) = text.parse() {
        return Constant::Integer(integer);
    }
    let plain = if text.contains('_') { Cow::Owned(text.replace('_', "")) } else { text.into() };
    let integer = |digits, radix| {
        u64::from_str_radix(digits, radix).map_or(Constant::LargeInteger(text), Constant::Integer)
    };
    let float = |digits: &str| digits.parse().expect("Rust reads every float that Python does");
    match plain.as_bytes() {
        [b'0', b'b' | b'B', ..] => integer(&plain[2..], 2),
        [b'0', b'o' | b'O', ..] => integer(&plain[2..], 8),
        [b'0', b'x' | b'X', ..] => integer(&plain[2..], 16),
        [.., b'j' | b'J'] => Constant::Imaginary(float(&plain[..plain.len() - 1])),
        _ if plain.contains(['.', 'e', 'E']) => Constant::Float(float(&plain)),
        _ => integer(&plain, 10),
    }
}

/// Whether a number may stand directly before this text. `1if x else 2` is still allowed.
pub fn may_touch(number: &str, rest: &str) -> bool {
    const KEYWORDS: [&str; 8] = ["and", "else", "for", "if", "in", "is", "not", "or"];
    let is_word = rest.starts_with(|first: char| first.is_ascii_alphanumeric() || first == '_');
    if !is_word {
        return true;
    }
    let starts_octal = number == "0" && rest.starts_with('o');
    !starts_octal && KEYWORDS.iter().any(|keyword| rest.starts_with(keyword))
}
