//! Sets a module of the runtime in the style of the generated code around it, which is closer than
//! rustfmt's. Only white space changes.

use super::TAB;

/// Lines are joined up to this length.
const WIDTH: usize = 130;

pub(crate) fn condensed(module: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    let mut rest = module.lines().peekable();
    while let Some(line) = rest.next() {
        let last = lines.last().map_or("", |last| last.trim_start());
        let is_import = |line: &str| line.starts_with("use ");
        if line.is_empty()
            && (last.starts_with("//!") || is_import(last))
            && !rest.peek().is_some_and(|next| next.starts_with("//!"))
        {
            continue;
        }
        let is_attribute = last.starts_with("#[") && last.ends_with(']');
        let is_bound = last.ends_with("where") || line == "where" || line == "{";
        let continues = is_import(last) && is_import(line) || is_attribute || is_bound;
        lines.push(line.to_owned());
        if continues {
            join_last(&mut lines, 2);
        }
        if let [.., head, body, tail] = &lines[..]
            && is_short_block(head, body, tail)
        {
            join_last(&mut lines, 3);
        }
    }
    let mut text = String::new();
    for line in &lines {
        let code = line.trim_start_matches(TAB);
        text += &"\t".repeat((line.len() - code.len()) / TAB.len());
        text += code;
        text.push('\n');
    }
    text
}

/// A function of one expression, or an arm.
fn is_short_block(head: &str, body: &str, tail: &str) -> bool {
    let is_function = head.contains("fn ") || head.ends_with("=> {");
    is_function && head.ends_with('{') && !body.ends_with(';') && tail.trim_start() == "}"
}

fn join_last(lines: &mut Vec<String>, count: usize) {
    let first = lines.len() - count;
    let parts: Vec<&str> = lines[first + 1..].iter().map(|line| line.trim_start()).collect();
    let joined = format!("{} {}", lines[first], parts.join(" "));
    if joined.len() <= WIDTH && !joined.contains("//") {
        lines.truncate(first);
        lines.push(joined);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_module_gets_shorter_and_keeps_its_words() {
        for &(name, text) in lrgen_runtime::MODULES {
            let short = condensed(text);
            assert!(short.lines().count() < text.lines().count(), "{name}");
            assert!(short.split_whitespace().eq(text.split_whitespace()), "{name}");
            let tokens = |text: &str| text.parse::<proc_macro2::TokenStream>().unwrap().to_string();
            assert_eq!(tokens(&short), tokens(text), "{name}");
        }
    }
}
