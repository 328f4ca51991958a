//! Lays generated code out on lines.

use super::TAB;
use lrgen_grammar::rust::printing::{Atom, atoms, write_atom};
use proc_macro2::TokenStream;

/// A group that would pass this column is broken up.
const WIDTH: usize = 130;
/// Deeper code is indented no further, so that it still has room.
const DEEPEST: usize = 16;

/// Items, with a blank line between those that take several lines.
pub(crate) fn items(tokens: TokenStream) -> String {
    let mut page = Page { text: String::new(), line_start: 0, indentation: 0 };
    page.lines(&atoms(tokens), 0);
    // Each line was started with a line end, and should end with one.
    page.text.strip_prefix('\n').map_or(String::new(), |text| format!("{text}\n"))
}

struct Page {
    text: String,
    line_start: usize,
    /// How many tabs the line starts with.
    indentation: usize,
}

impl Page {
    fn new_line(&mut self, depth: usize) {
        self.text.push('\n');
        self.line_start = self.text.len();
        self.indentation = depth.min(DEEPEST);
        self.text.push_str(&"\t".repeat(self.indentation));
    }

    fn column(&self) -> usize {
        self.text.len() - self.line_start + self.indentation * (TAB.len() - 1)
    }

    /// The inside of a group, with a line for each item, statement, arm or element.
    fn lines(&mut self, mut rest: &[Atom], depth: usize) {
        let mut wants_blank = false;
        while !rest.is_empty() {
            if std::mem::take(&mut wants_blank) {
                self.text.push('\n');
            }
            self.new_line(depth);
            let (line, after) = rest.split_at(line_length(rest));
            rest = after;
            if let Some(comment) = as_comment(line) {
                self.text.push_str(&comment);
                continue;
            }
            let first_line = self.line_start;
            self.line(line, depth);
            let is_item = depth == 0 || line.iter().take(2).any(|atom| atom.text == "fn");
            let is_attribute = line[0].text == "#";
            wants_blank = is_item && !is_attribute && self.line_start != first_line;
        }
    }

    fn line(&mut self, atoms: &[Atom], depth: usize) {
        for (index, atom) in atoms.iter().enumerate() {
            let column = self.column();
            if atom.space_before && index > 0 {
                match column + atom.text.len() > WIDTH {
                    true => self.new_line(depth + 1),
                    false => self.text.push(' '),
                }
            }
            match &atom.group {
                Some(inner) if !inner.is_empty() && !fits(atom, WIDTH.saturating_sub(column)) => {
                    self.text.push_str(&atom.text);
                    if is_list(atom, inner, &atoms[..index]) {
                        self.filled(inner, depth + 1);
                    } else {
                        self.lines(inner, depth + 1);
                        self.new_line(depth);
                    }
                    self.text.push_str(atom.closer());
                }
                _ => write_atom(atoms, index, &mut self.text),
            }
        }
    }

    /// The elements of a list, as many on a line as fit.
    fn filled(&mut self, atoms: &[Atom], depth: usize) {
        for (index, element) in atoms.split_inclusive(|atom| atom.text == ",").enumerate() {
            let column = self.column();
            match width(element, WIDTH.saturating_sub(column + 1)) {
                Some(_) if index > 0 => self.text.push(' '),
                None if index > 0 || element.iter().all(|atom| atom.group.is_none()) => {
                    self.new_line(depth)
                }
                _ => {}
            }
            // An only argument is indented as if it stood alone.
            self.line(element, depth - usize::from(element.len() == atoms.len()));
        }
    }
}

/// An array, arguments or imports, with no comment or statement inside.
fn is_list(group: &Atom, inner: &[Atom], before: &[Atom]) -> bool {
    let is_imports = before.last().is_some_and(|last| matches!(&*last.text, "::" | "use"));
    let has_statements = inner.iter().any(|part| matches!(&*part.text, "#" | ";"));
    (group.text != "{" || is_imports) && !has_statements
}

/// How many atoms make the first line, were it of any width.
fn line_length(atoms: &[Atom]) -> usize {
    if atoms[0].text == "#" {
        let brackets = atoms.iter().position(|atom| atom.group.is_some()).unwrap_or(0);
        // A short attribute shares the line of its item.
        if brackets != 1 || !is_short_attribute(&atoms[1]) || atoms.len() == 2 {
            return brackets + 1;
        }
    }
    let mut open_angles = 0usize;
    let mut is_in_where = false;
    for (index, atom) in atoms.iter().enumerate() {
        let next = atoms.get(index + 1).map_or("", |next| &next.text);
        match &*atom.text {
            "<" => open_angles += 1,
            ">" => open_angles = open_angles.saturating_sub(1),
            "where" => is_in_where = true,
            ";" => return index + 1,
            "," if open_angles == 0 && !is_in_where => return index + 1,
            "{" if !matches!(
                next,
                "," | ";" | "." | "?" | "=" | "=>" | "|" | ">" | "else" | "if"
            ) =>
            {
                return index + 1;
            }
            _ => {}
        }
    }
    atoms.len()
}

fn is_short_attribute(brackets: &Atom) -> bool {
    brackets
        .group
        .as_ref()
        .and_then(|inner| inner.first())
        .is_some_and(|name| matches!(&*name.text, "inline" | "derive" | "non_exhaustive"))
}

/// `#[doc = ".."]` and `#[comment = ".."]` as comments.
fn as_comment(line: &[Atom]) -> Option<String> {
    let [name, _, text] = &line.last()?.group.as_ref().filter(|_| line[0].text == "#")?[..] else {
        return None;
    };
    let marker = match &*name.text {
        "doc" if line.len() == 3 => "//!",
        "doc" => "///",
        "comment" => "//",
        _ => return None,
    };
    let text = match text.text.strip_prefix('r') {
        Some(raw) => raw.trim_matches('#')[1..].strip_suffix('"')?.to_owned(),
        None => syn::parse_str::<syn::LitStr>(&text.text).ok()?.value(),
    };
    Some(format!("{marker}{text}"))
}

fn fits(group: &Atom, room: usize) -> bool {
    width(std::slice::from_ref(group), room).is_some()
}

/// How wide the atoms are on one line. `None` if that is over `room`, or if they need several.
fn width(atoms: &[Atom], room: usize) -> Option<usize> {
    let mut total = 0;
    for atom in atoms {
        total += usize::from(atom.space_before) + atom.text.len();
        if let Some(inner) = &atom.group {
            let is_block = atom.text == "{";
            if is_block && inner.iter().any(|part| matches!(&*part.text, ";" | "#")) {
                return None;
            }
            total += width(inner, room.checked_sub(total)?)? + if is_block { 3 } else { 1 };
        }
        if total > room || atom.text == "#" {
            return None;
        }
    }
    Some(total)
}

#[cfg(test)]
mod tests {
    use super::*;
    use quote::quote;

    #[test]
    fn statements_and_comments_get_lines_of_their_own() {
        let text = items(quote! {
            /// Says "hi".
            fn f<A, B>(a: A) -> Map<A, B> where A: X, B: Y { let b = g(a); match b { 0 => 1, _ => 2 } }
            #[comment = " A \"note\""]
            const C: u8 = 1;
        });
        let wanted = "/// Says \"hi\".\nfn f<A, B>(a: A) -> Map<A, B> where A: X, B: Y {\n\tlet b = g(a);\n\t\
            match b { 0 => 1, _ => 2 }\n}\n\n// A \"note\"\nconst C: u8 = 1;\n";
        assert_eq!(text, wanted);
    }

    #[test]
    fn long_lists_are_broken_and_keep_their_tokens() {
        let cases: Vec<usize> = (0..300).collect();
        let tokens = quote!(static A: [u8; 300] = [#(#cases),*]; fn f() { match g(#(#cases),*) { #(#cases)|* => () } });
        let text = items(tokens.clone());
        assert!(text.lines().all(|line| line.len() <= WIDTH + 2), "{text}");
        assert_eq!(text.parse::<TokenStream>().unwrap().to_string(), tokens.to_string());
    }
}
