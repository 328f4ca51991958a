//! From the bytes of a file to its text, as PEP 263 has it.

use encoding_rs::Encoding;
use std::borrow::Cow;

/// Why a file is no Python text.
#[derive(Debug, PartialEq)]
pub struct Undecodable {
    /// From 1.
    pub line: usize,
    pub message: String,
}

/// UTF-8, unless a comment in the first two lines names another encoding. A byte-order mark is dropped.
pub fn decode(file: &[u8]) -> Result<Cow<'_, str>, Undecodable> {
    let unmarked = file.strip_prefix(b"\xef\xbb\xbf");
    let bytes = unmarked.unwrap_or(file);
    let refusal = |offset: usize, message: String| Undecodable {
        line: lines(&bytes[..offset]).count(),
        message,
    };
    if let Some(offset) = memchr::memchr(0, bytes) {
        let message = "a null byte: this is a binary file, or UTF-16, which Python does not read";
        return Err(refusal(offset, message.to_owned()));
    }
    let (line, name) = declaration(bytes).unwrap_or((1, "utf-8".to_owned()));
    let is_of_family = |family: &str| name == family || name.starts_with(&format!("{family}-"));
    if is_of_family("utf-8") || (unmarked.is_none() && ["utf8", "u8", "utf"].contains(&&*name)) {
        return str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
            let message = "this is not UTF-8: save it so, or start it with `# coding: latin-1`";
            refusal(error.valid_up_to(), message.to_owned())
        });
    }
    let text = if unmarked.is_some() {
        Err(format!("the byte-order mark says UTF-8, but this says `{name}`"))
    } else if ["latin-1", "iso-8859-1", "iso-latin-1"].into_iter().any(is_of_family) {
        Ok(latin_1(bytes))
    } else {
        decode_as(&name, bytes)
    };
    text.map_err(|message| Undecodable { line, message })
}

fn latin_1(bytes: &[u8]) -> Cow<'_, str> {
    bytes.iter().copied().map(char::from).collect()
}

fn decode_as<'a>(name: &str, bytes: &'a [u8]) -> Result<Cow<'a, str>, String> {
    // The web's standard, which `encoding_rs` follows, takes the first two kinds for Windows-1252.
    let label = match name {
        "latin1" | "latin" | "l1" | "iso8859-1" | "8859" | "cp819" => return Ok(latin_1(bytes)),
        "ascii" | "us-ascii" | "646" if !bytes.is_ascii() => {
            return Err("the file is not ASCII, as this line says".to_owned());
        }
        "646" => "ascii",
        "latin9" => "iso-8859-15",
        "cp874" => "windows-874",
        "cp932" => "shift-jis",
        "cp936" => "gbk",
        "cp949" | "euckr" => "euc-kr",
        "cp950" => "big5",
        "eucjp" => "euc-jp",
        "mac-roman" | "macroman" => "macintosh",
        "mac-cyrillic" => "x-mac-cyrillic",
        other => other,
    };
    let encoding = Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.output_encoding() == *encoding)
        .ok_or_else(|| format!("the encoding `{name}` is not known: save the file as UTF-8"))?;
    encoding
        .decode_without_bom_handling_and_without_replacement(bytes)
        .ok_or_else(|| format!("the file is not in `{name}`, as this line says"))
}

/// A line ends at `\n`, `\r\n` or `\r`.
fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let by_line_feed = bytes.split(|&byte| byte == b'\n');
    let trimmed = by_line_feed.map(|line| line.strip_suffix(b"\r").unwrap_or(line));
    trimmed.flat_map(|line| line.split(|&byte| byte == b'\r'))
}

/// The line that names an encoding, and the name in small letters and with hyphens.
fn declaration(bytes: &[u8]) -> Option<(usize, String)> {
    let first_two = lines(bytes).take(2).map(<[u8]>::trim_ascii_start);
    let comments = first_two.take_while(|line| line.is_empty() || line.starts_with(b"#"));
    (1..).zip(comments).find_map(|(line, comment)| Some((line, declared_name(comment)?)))
}

fn declared_name(comment: &[u8]) -> Option<String> {
    let comment = String::from_utf8_lossy(comment);
    let is_in_name = |next: char| next.is_ascii_alphanumeric() || "-_.".contains(next);
    comment.split("coding").skip(1).find_map(|after| {
        let value = after.strip_prefix([':', '='])?.trim_start_matches([' ', '\t']);
        let name = value.split(|next| !is_in_name(next)).next().filter(|name| !name.is_empty())?;
        Some(name.to_ascii_lowercase().replace('_', "-"))
    })
}
