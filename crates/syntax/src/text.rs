//! Text from a file, made safe to show.

/// The text with an escape for each character that could end a line, drive a terminal or reorder
/// what is shown.
pub fn printable(text: &str) -> String {
    if is_plain(text.as_bytes()) {
        return text.to_owned();
    }
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control()
            || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// This is quick even without optimisation.
fn is_plain(mut bytes: &[u8]) -> bool {
    while let [b' '..=b'~', rest @ ..] = bytes {
        bytes = rest;
    }
    bytes.is_empty()
}

/// A literal's name: its text in double quotes, as Rust would write it.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", printable(&text.replace('\\', "\\\\").replace('"', "\\\"")))
}

/// The text as a raw string, with as few hashes as it allows.
pub fn raw_string(text: &str) -> String {
    let hashes_after = |rest: &str| rest.len() - rest.trim_start_matches('#').len();
    let needed = text.split('"').skip(1).map(|rest| hashes_after(rest) + 1).max();
    let hashes = "#".repeat(needed.unwrap_or(0));
    format!("r{hashes}\"{text}\"{hashes}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quoting_escapes_what_would_mislead() {
        assert_eq!(quoted("a\"\\\n\u{202e}é"), r#""a\"\\\n\u{202e}é""#);
    }

    #[test]
    fn a_raw_string_has_one_hash_more_than_any_quote_in_it() {
        assert_eq!(raw_string(r"\d#"), r##"r"\d#""##);
        assert_eq!(raw_string("\""), r##"r#"""#"##);
        assert_eq!(raw_string("\"#"), r###"r##""#"##"###);
    }
}
