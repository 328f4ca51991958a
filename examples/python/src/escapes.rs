//! Decodes the text between the quotes of a string.

use crate::Mistake;
use std::borrow::Cow;

/// What the letters before a string's quote say.
#[derive(Clone, Copy, Default)]
pub struct Prefix {
    pub is_raw: bool,
    pub is_bytes: bool,
}

/// Every line break becomes `\n`. With `is_bytes`, each character stands for one byte.
pub fn decode(text: &str, prefix: Prefix) -> Result<Cow<'_, str>, Mistake> {
    if memchr::memchr2(b'\\', b'\r', text.as_bytes()).is_none() {
        return Ok(Cow::Borrowed(text));
    }
    let text = with_line_feeds(text);
    if prefix.is_raw {
        return Ok(text);
    }
    let mut decoded = String::with_capacity(text.len());
    let mut rest = &*text;
    while let Some(backslash) = memchr::memchr(b'\\', rest.as_bytes()) {
        decoded += &rest[..backslash];
        rest = &rest[backslash + 1..];
        let (character, length) = escape(rest, prefix)?;
        decoded.extend(character);
        rest = &rest[length..];
    }
    Ok(Cow::Owned(decoded + rest))
}

fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        Cow::Owned(text.replace("\r\n", "\n").replace('\r', "\n"))
    } else {
        Cow::Borrowed(text)
    }
}

/// What a backslash before `rest` stands for, and how many bytes of `rest` it takes.
fn escape(rest: &str, prefix: Prefix) -> Result<(Option<char>, usize), Mistake> {
    let (character, length) = match rest.bytes().next() {
        Some(b'\n') => return Ok((None, 1)),
        Some(itself @ (b'\\' | b'\'' | b'"')) => (char::from(itself), 1),
        Some(b'a') => ('\x07', 1),
        Some(b'b') => ('\x08', 1),
        Some(b'f') => ('\x0c', 1),
        Some(b'n') => ('\n', 1),
        Some(b'r') => ('\r', 1),
        Some(b't') => ('\t', 1),
        Some(b'v') => ('\x0b', 1),
        Some(b'0'..=b'7') => octal(rest),
        Some(b'x') => hexadecimal(rest, 2).ok_or(Mistake("`\\x` needs two hexadecimal digits"))?,
        Some(b'u') if !prefix.is_bytes => {
            hexadecimal(rest, 4).ok_or(Mistake("`\\u` needs four hexadecimal digits"))?
        }
        Some(b'U') if !prefix.is_bytes => hexadecimal(rest, 8)
            .ok_or(Mistake("`\\U` needs eight hexadecimal digits, up to 0010ffff"))?,
        Some(b'N') if !prefix.is_bytes => {
            named(rest).ok_or(Mistake("`\\N` needs the name of a Unicode character, in braces"))?
        }
        // An unknown escape keeps its backslash.
        _ => ('\\', 0),
    };
    Ok((Some(character), length))
}

fn octal(rest: &str) -> (char, usize) {
    let digits = rest.chars().take(3).map_while(|digit| digit.to_digit(8));
    let code = digits.clone().fold(0, |code, digit| code * 8 + digit);
    (character(code), digits.count())
}

/// `rest` starts with the escape's letter.
fn hexadecimal(rest: &str, count: usize) -> Option<(char, usize)> {
    let mut digits = rest.get(1..=count)?.chars();
    let code = digits.try_fold(0, |code, digit| Some(code * 16 + digit.to_digit(16)?))?;
    (code <= u32::from(char::MAX)).then_some((character(code), count + 1))
}

fn named(rest: &str) -> Option<(char, usize)> {
    let (name, _) = rest.strip_prefix("N{")?.split_once('}')?;
    Some((unicode_names2::character(name)?, name.len() + "N{}".len()))
}

fn character(code: u32) -> char {
    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
}
