//! In LALRPOP an action after `=>?` gives a `Result`, and any other its value. In a `.grammar` with an
//! `%error_type` each gives its value, and `?` or `return` leaves it with a `Result`.

use super::Code;
use lrgen_syntax::TokenKind;
use std::ops::Range;

/// For an action after `=>?`.
pub(crate) fn from_result(text: &str, error_type: &str) -> String {
    let mut code = Code::new(&without_user_errors(text));
    code.unwrap_result(0..code.len(), error_type);
    code.finish()
}

/// For any other, in a file that has some of those.
pub(crate) fn from_value(text: &str, value_type: &str) -> String {
    let mut code = Code::new(text);
    let own = code.outside_closures();
    // A macro such as `bail!` may hide a `return Err(..)`, which would now fail the parse.
    let hides_return = |index| value_type.contains("Result") && code.opens_unknown_macro(index);
    if own.iter().any(|&index| code.text(index) == "?" || hides_return(index)) {
        // It is that of an `Option`, or of a `Result` that is the rule's value.
        return format!("(|| {text})()");
    }
    for index in own.into_iter().filter(|&index| code.text(index) == "return").collect::<Vec<_>>() {
        match index + 1..code.until(index, &[";", ","]) {
            value if value.is_empty() => code.replace(index..index + 1, "return Ok(())"),
            value => code.wrap(value, "Ok(", ")"),
        }
    }
    code.finish()
}

/// `ParseError::User { error: x }` becomes `x`, where it is what the action fails with.
fn without_user_errors(text: &str) -> String {
    let mut code = Code::new(text);
    for brace in 4..code.len() {
        let path = (brace - 4..brace + 2).map(|index| code.text(index));
        if !path.eq(["ParseError", ":", ":", "User", "{", "error"]) {
            continue;
        }
        let mut start = brace - 4;
        for word in [":", ":", "lalrpop_util", ":", ":"] {
            if code.before(start) != word || word == ":" && !code.is_in_path_separator(start - 1) {
                break;
            }
            start -= 1;
        }
        let is_failure = match code.before(start) {
            "(" => ["Err", "ok_or"].contains(&code.before(start - 1)),
            "{" => code.before(start - 1) == "|",
            previous => previous == "|",
        };
        let fields = code.inside(brace);
        let first = if code.text(brace + 2) == ":" { brace + 3 } else { brace + 1 };
        let value = first..fields.end - usize::from(code.before(fields.end) == ",");
        if is_failure && !value.is_empty() {
            code.unwrap(start..fields.end + 1, value);
        }
    }
    // An action's own `use` of that type would be all that is left of it.
    let text = code.finish();
    let import = "use lalrpop_util::ParseError;";
    match text.split_once(import) {
        Some((before, after))
            if !before.contains("ParseError") && !after.contains("ParseError") =>
        {
            format!("{before}{}", after.trim_start())
        }
        _ => text,
    }
}

impl Code {
    fn is_in_path_separator(&self, index: usize) -> bool {
        self.is_operator(index, "::") || index > 0 && self.is_operator(index - 1, "::")
    }

    /// The tokens that are not in a closure or a function of its own.
    fn outside_closures(&self) -> Vec<usize> {
        let mut own = Vec::new();
        let mut index = 0;
        while index < self.len() {
            let starts_operand = ["", "(", "[", "{", ",", ";", "=", ">", "move", "return"]
                .contains(&self.before(index));
            index = match self.text(index) {
                "|" if starts_operand => self.until(self.until(index + 1, &["|"]), &[",", ";"]),
                "fn" if self.text(index + 1) != "(" => self.next(self.until(index, &["{"])),
                _ => {
                    own.push(index);
                    index + 1
                }
            };
        }
        own
    }

    /// Makes an expression that gives a `Result` give its value, or leave with its error.
    fn unwrap_result(&mut self, tokens: Range<usize>, error_type: &str) {
        let Range { start, end } = tokens;
        if tokens.is_empty() {
            return;
        }
        let is_call = self.text(start + 1) == "(" && self.next(start + 1) == end;
        let is_macro = self.text(start + 1) == "!" && self.next(start + 2) == end;
        let argument = self.inside(start + 1);
        let argument = argument.start..argument.end - usize::from(self.before(argument.end) == ",");
        let is_whole_block = self.end_of_block_like(start) == Some(end);
        match self.text(start) {
            "return" => {}
            "panic" | "unreachable" | "todo" | "unimplemented" if is_macro => {}
            "Ok" if is_call && !argument.is_empty() => {
                if !self.unwrap(tokens, argument) {
                    self.replace(start..start + 1, "");
                }
            }
            "Err" if is_call => self.wrap(tokens, "return ", ""),
            "{" if is_whole_block => self.unwrap_result(self.tail(start), error_type),
            "match" if is_whole_block => {
                for arm in self.arms(self.body_of(start)) {
                    self.unwrap_result(arm, error_type);
                }
            }
            "if" if is_whole_block => {
                for body in self.branches(start) {
                    self.unwrap_result(self.tail(body), error_type);
                }
            }
            // `?` converts too, and two conversions in a row have no type between them.
            _ if tokens
                .clone()
                .any(|index| ["into", "from", "collect"].contains(&self.text(index))) =>
            {
                let binding = format!("{{ let result: core::result::Result<_, {error_type}> = ");
                self.wrap(tokens, &binding, "; result? }");
            }
            _ if self.is_postfix(tokens.clone()) => self.wrap(tokens, "", "?"),
            _ => self.wrap(tokens, "(", ")?"),
        }
    }

    /// Whether it is only a path, and calls and fields after it.
    fn is_postfix(&self, tokens: Range<usize>) -> bool {
        let is_operand = self.token(tokens.start).kind == TokenKind::Name
            && self.end_of_block_like(tokens.start).is_none();
        is_operand && self.until(tokens.start, &["as", "&", "*", "+", "|", "="]) >= tokens.end
    }

    /// The brace after `match`, `if`, `while` or `for`. One in a pattern has a `=` or `in` after it.
    fn body_of(&self, keyword: usize) -> usize {
        let mut brace = self.until(keyword, &["{"]);
        while !self.is_closing(brace) && ["=", "in"].contains(&self.text(self.next(brace))) {
            brace = self.until(self.next(brace), &["{"]);
        }
        brace
    }

    /// The braces of an `if` and of each `else` after it.
    fn branches(&self, keyword: usize) -> Vec<usize> {
        let after = |&body: &usize| {
            (self.text(self.next(body)) == "else").then(|| self.body_of(self.next(body)))
        };
        std::iter::successors(Some(self.body_of(keyword)), after).collect()
    }

    /// For an expression that needs no `;` or `,` after it.
    fn end_of_block_like(&self, start: usize) -> Option<usize> {
        let body = match self.text(start) {
            "if" => self.branches(start).pop()?,
            "{" | "match" | "for" | "while" | "loop" | "unsafe" | "fn" => self.body_of(start),
            _ => return None,
        };
        Some(self.next(body))
            .filter(|&end| self.text(body) == "{" && ![".", "?"].contains(&self.text(end)))
    }

    /// The last expression of a block, which is empty if it ends in a statement.
    fn tail(&self, brace: usize) -> Range<usize> {
        let Range { mut start, end } = self.inside(brace);
        loop {
            while self.text(start) == "#" {
                start = self.next(start + 1);
            }
            match self.end_of_block_like(start).unwrap_or_else(|| self.until(start, &[";"])) {
                after if after >= end => return start..end,
                after => start = after + usize::from(self.text(after) == ";"),
            }
        }
    }

    /// The expressions of the arms of a `match`.
    fn arms(&self, brace: usize) -> Vec<Range<usize>> {
        let Range { mut start, end } = self.inside(brace);
        let mut arms = Vec::new();
        while start < end {
            if self.is_operator(start, "=>") {
                let after =
                    self.end_of_block_like(start + 2).unwrap_or_else(|| self.end_of_arm(start + 2));
                arms.push(start + 2..after);
                start = after;
            } else {
                start = self.next(start);
            }
        }
        arms
    }

    /// The comma after an expression, which is not one in `::<A, B>`.
    fn end_of_arm(&self, mut index: usize) -> usize {
        let mut angles = 0_usize;
        while !self.is_closing(index) && (angles > 0 || self.text(index) != ",") {
            angles +=
                usize::from(self.text(index) == "<" && (angles > 0 || self.before(index) == ":"));
            angles = angles.saturating_sub(usize::from(self.text(index) == ">"));
            index = self.next(index);
        }
        index
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_result_becomes_its_value() {
        for (old, new) in [
            ("Ok(f(a)?)", "f(a)?"),
            (
                "a.parse().map_err(|_| ParseError::User { error: \"big\" })",
                "a.parse().map_err(|_| \"big\")?",
            ),
            ("{ if a { g(); } Ok(1) }", "{ if a { g(); } 1 }"),
            (
                "if let P { a } = b { Ok(a) } else { Err(::lalrpop_util::ParseError::User { error }) }",
                "if let P { a } = b { a } else { return Err(error) }",
            ),
            (
                "match a { 1 => { Ok(2) } 2 => f::<A, B>(), _ => panic!(), }",
                "match a { 1 => { 2 } 2 => f::<A, B>()?, _ => panic!(), }",
            ),
            (
                "{ log(Late { error: ParseError::User { error: e } }); return Ok(1); }",
                "{ log(Late { error: ParseError::User { error: e } }); return Ok(1); }",
            ),
        ] {
            assert_eq!(from_result(old, "E"), new);
        }
    }

    #[test]
    fn only_the_actions_own_returns_change() {
        let old = "{ if a { return b; } c.map(|d| { return d? }) }";
        assert_eq!(from_value(old, "T"), "{ if a { return Ok(b); } c.map(|d| { return d? }) }");
        assert_eq!(from_value("Some(a? + 1)", "Option<T>"), "(|| Some(a? + 1))()");
        assert_eq!(from_value("bail!(a)", "Result<T, E>"), "(|| bail!(a))()");
    }
}
