//! From a changed text back to bytes, in the encoding and with the line ends that the file had.

use crate::source::Source;
use std::collections::{HashMap, VecDeque};

impl Source {
    /// `text` is a changed copy of what [`decode`](Source::decode) made of `original`.
    pub fn encode_like(original: &[u8], text: &str) -> Vec<u8> {
        let verbatim =
            Source::decode_verbatim("", original).map(|source| source.text).unwrap_or_default();
        let text = text.replace('\n', usual_line_end(&verbatim));
        let units =
            |unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
        match original {
            [0xff, 0xfe, ..] => [&original[..2], &units(u16::to_le_bytes)].concat(),
            [0xfe, 0xff, ..] => [&original[..2], &units(u16::to_be_bytes)].concat(),
            [0xef, 0xbb, 0xbf, rest @ ..] => {
                [&original[..3], &with_legacy_bytes(rest, &text)].concat()
            }
            _ => with_legacy_bytes(original, &text),
        }
    }
}

fn usual_line_end(text: &str) -> &'static str {
    let pairs = text.matches("\r\n").count();
    let counts = [
        (text.matches('\r').count() - pairs, "\r"),
        (pairs, "\r\n"),
        (text.matches('\n').count() - pairs, "\n"),
    ];
    counts.into_iter().max_by_key(|&(count, _)| count).map_or("\n", |(_, end)| end)
}

/// Bytes that are not UTF-8 have become characters, which other bytes may have become too. So the
/// n-th of each character is written as the n-th was.
fn with_legacy_bytes(original: &[u8], text: &str) -> Vec<u8> {
    if std::str::from_utf8(original).is_ok() {
        return text.as_bytes().to_vec();
    }
    let mut legacy: HashMap<char, VecDeque<Option<u8>>> = HashMap::new();
    for chunk in original.utf8_chunks() {
        for character in chunk.valid().chars().filter(|character| !character.is_ascii()) {
            legacy.entry(character).or_default().push_back(None);
        }
        for &byte in chunk.invalid() {
            legacy
                .entry(crate::encoding::legacy_character(byte))
                .or_default()
                .push_back(Some(byte));
        }
    }
    let mut bytes = Vec::new();
    for character in text.chars() {
        let next = |queue: &mut VecDeque<_>| {
            if queue.len() > 1 { queue.pop_front() } else { queue.front().copied() }
        };
        match legacy.get_mut(&character).and_then(next).flatten() {
            Some(byte) => bytes.push(byte),
            None => bytes.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unchanged_text_gives_the_same_bytes() {
        let files: [&[u8]; 6] = [
            b"a\r\nb\r\n",
            b"a\rb",
            b"\xef\xbb\xbfa\n",
            b"\xff\xfea\0\r\0\n\0\xe9\0",
            b"\xfe\xff\0a\0\n",
            b"\xe9 \x93\xc3\xa9\x94\n",
        ];
        for bytes in files {
            assert_eq!(Source::encode_like(bytes, &Source::decode("", bytes).unwrap().text), bytes);
        }
    }
}
