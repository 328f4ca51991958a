//! Gives an action the values that no binding holds any more, such as those of `@L` and `@R`.

use super::Code;
use lrgen_syntax::TokenKind;

/// A pattern of the old alternative, and the expression for it.
pub(crate) struct Definition {
    pub(crate) pattern: String,
    pub(crate) value: String,
}

/// Each value takes the place of its variable where that is plainly right, and otherwise gets a `let`.
pub(crate) fn define(text: &str, definitions: &[Definition]) -> String {
    let mut code = Code::new(text);
    let mut statements = Vec::new();
    for Definition { pattern, value } in definitions {
        match code
            .plain_uses(pattern)
            .filter(|uses| is_short(value) && (uses.len() == 1 || value.contains("span!")))
        {
            Some(uses) => uses.into_iter().for_each(|index| code.replace(index..index + 1, value)),
            None => statements.push(format!("let {pattern} = {value};")),
        }
    }
    let is_block = code.is_block();
    let mut text = code.finish();
    for span in definitions.iter().filter_map(|definition| definition.value.strip_suffix(".start"))
    {
        text = with_whole_spans(&text, span);
    }
    if statements.is_empty() {
        text
    } else if is_block {
        let rest = &text[1..];
        let blanks = &rest[..rest.len() - rest.trim_start().len()];
        let blanks = &blanks[blanks.rfind('\n').unwrap_or(0)..];
        format!("{{{blanks}{}{rest}", statements.join(blanks))
    } else {
        format!("{{ {} {text} }}", statements.join(" "))
    }
}

/// Writes a span for the range between its two ends, where that is a whole expression.
fn with_whole_spans(text: &str, span: &str) -> String {
    let range = format!("{span}.start..{span}.end");
    let mut folded = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once(&range) {
        folded += before;
        let earlier = folded.trim_end();
        let starts_there = earlier.is_empty()
            || earlier.ends_with(['(', '[', '{', ',', ';', ':', '='])
            || earlier.ends_with("=>");
        let ends_there =
            after.trim_start().chars().next().is_none_or(|next| ")]},;".contains(next));
        folded += if starts_there && ends_there { span } else { &range };
        rest = after;
    }
    folded + rest
}

fn is_short(value: &str) -> bool {
    !value.contains('{')
}

/// Whether it may read a variable of that name.
pub(crate) fn reads(text: &str, variable: &str) -> bool {
    let code = Code::new(text);
    (0..code.len()).any(|index| {
        code.text(index) == variable && !code.is_member(index) && code.text(index + 1) != ":"
    })
}

impl Code {
    fn is_member(&self, index: usize) -> bool {
        self.before(index) == "." && (index < 2 || self.text(index - 2) != ".")
    }

    /// `None` if the word may be bound again, is short for a field, or is in a format string or a macro of the user's.
    fn plain_uses(&self, variable: &str) -> Option<Vec<usize>> {
        if variable.contains([' ', '(']) {
            return None;
        }
        let mut uses = Vec::new();
        // The tokens that open the brackets around the one at hand.
        let mut open = Vec::new();
        for index in 0..self.len() {
            match self.token(index).kind {
                TokenKind::Open(_) => open.push(index),
                TokenKind::Close => drop(open.pop()),
                TokenKind::Text | TokenKind::RawString
                    if self.text(index).contains(&format!("{{{variable}"))
                        || self.text(index).contains(&format!("{variable}$")) =>
                {
                    return None;
                }
                _ if self.text(index) != variable || self.is_member(index) => {}
                _ => {
                    let is_field = open.last().is_some_and(|&brace| self.text(brace) == "{")
                        && ["{", ","].contains(&self.before(index));
                    let is_pattern =
                        open.iter().chain([&index]).any(|&start| self.may_be_pattern(start));
                    let is_in_macro = open.iter().any(|&start| self.opens_unknown_macro(start));
                    if is_field
                        || is_pattern
                        || is_in_macro
                        || ["(", "!"].contains(&self.text(index + 1))
                    {
                        return None;
                    }
                    uses.push(index);
                }
            }
        }
        Some(uses)
    }

    /// Whether what follows it is what follows a pattern.
    fn may_be_pattern(&self, start: usize) -> bool {
        let is_in_closure_head = self.text(self.until(start, &["|", ";", "=", "."])) == "|";
        let after = self.next(start);
        is_in_closure_head || ["=", "in", "if", "@", ":"].contains(&self.text(after))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_location(text: &str) -> String {
        let define_as = |pattern: &str, value: &str| Definition {
            pattern: pattern.into(),
            value: value.into(),
        };
        define(text, &[define_as("l", "span!().start"), define_as("r", "span!().end")])
    }

    #[test]
    fn a_value_stands_in_only_for_a_plain_use() {
        assert_eq!(with_location("f(l..r, a.l)"), "f(span!(), a.l)");
        assert_eq!(
            with_location("At { l, end: r }"),
            "{ let l = span!().start; At { l, end: span!().end } }"
        );
        assert_eq!(
            with_location("format!(\"{l}\", r)"),
            "{ let l = span!().start; format!(\"{l}\", span!().end) }"
        );
        for shadowing in ["|a, l| l", "|(l, b)| l", "match a { Some(l) => l }", "for l in a { l }"]
        {
            assert!(with_location(shadowing).contains("let l ="), "{shadowing}");
        }
        for by_name in ["own!(l)", "stringify!(l)", "format!(\"{:l$}\", a)"] {
            assert!(with_location(by_name).contains("let l ="), "{by_name}");
        }
    }

    #[test]
    fn a_range_is_a_span_only_as_a_whole() {
        assert_eq!(with_location("&a[l..r]"), "&a[span!()]");
        assert_eq!(with_location("&a[l..r - 1]"), "&a[span!().start..span!().end - 1]");
        assert_eq!(with_location("1 + l..r"), "1 + span!().start..span!().end");
        assert_eq!(with_location("l..r.min(9)"), "span!().start..span!().end.min(9)");
    }
}
