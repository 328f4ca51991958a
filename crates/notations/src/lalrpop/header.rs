//! The line that starts with `grammar`, and all before it.

use super::draft::Draft;
use super::names::{snake_case, words};
use super::rules::Rewritten;
use super::survey::Survey;
use super::tree::{Attribute, SymbolKind};

/// These choose how LALRPOP builds its parser, and mean nothing here.
const METHODS: [&str; 4] = ["LALR", "table_driven", "recursive_ascent", "test_all"];

pub(super) fn rewrite(survey: &Survey, rewritten: &Rewritten, draft: &mut Draft) {
    let Survey { source, file, .. } = survey;
    for attribute in &file.attributes {
        if METHODS.contains(&&*attribute.name) {
            draft.remove_line(attribute.span);
            draft.task_at(
                attribute.span,
                format!("Nothing. `#[{}]` is left out, and is not needed.", attribute.name),
            );
        } else {
            leave_out(survey, attribute, draft);
        }
    }
    for &span in file.uses.iter().filter(|&&span| source.slice(span).contains("lalrpop_util")) {
        let mut names =
            words(source.slice(span)).filter(|word| word.starts_with(char::is_uppercase));
        if source.slice(span).contains('*') || names.any(|name| rewritten.mentions(survey, name)) {
            draft.task_at(span, LALRPOP_TYPES);
        } else {
            draft.remove_line(span);
        }
    }

    let mut lines = Vec::from_iter(generics(survey));
    lines
        .extend(file.head.parameters.iter().map(|&span| format!("%param {};", source.slice(span))));
    if rewritten.reads_input && file.token_enum().is_none() {
        lines.push("%param input: &'input str;".to_owned());
        draft.task("Pass the text twice: actions read `input`, which is now a `%param` too.");
    }
    if let Some(error_type) = survey.error_type {
        lines.push(format!("%error_type {error_type};"));
        let written = file.outside.as_ref().and_then(|outside| outside.error);
        if let Some(span) = written.filter(|_| error_type.replace("'static", "").contains('\'')) {
            draft.task_at(span, "An error type cannot borrow. Make it own its text.");
        }
        if let Some(span) = written.filter(|_| !["String", "&'static str"].contains(&error_type)) {
            draft.task_at(span, "Give the error type a `Display`, if it has none.");
        }
    }
    let mut symbols = file.rules.iter().flat_map(|rule| rule.symbols());
    let recovers = symbols.any(|symbol| matches!(symbol.kind, SymbolKind::Error));
    lines.extend(recovers.then(|| "%on_error_reduce;".to_owned()));
    match lines.is_empty() && (file.token_enum().is_some() || !file.tiers.is_empty()) {
        true => draft.remove_with_blanks_after(file.head.span),
        false => draft.replace(file.head.span, lines.join("\n")),
    }

    if let Some(rule) = file.rules.iter().find(|rule| rule.visibility.is_some()) {
        let verb = if recovers { "recover" } else { "parse" };
        let function = format!("{verb}_{}", snake_case(&rule.name).unwrap_or_default());
        draft.task(format!(
            "Call `{function}(..)` in place of `{}Parser::new().parse(..)`, and the like.",
            rule.name
        ));
    }
}

pub(super) const LALRPOP_TYPES: &str = "This names a type of `lalrpop_util`. Use one of your own, or keep that \
    crate. An action that fails now gives just the `%error_type`.";

/// Makes a comment of an attribute that a `.grammar` does not have.
pub(super) fn leave_out(survey: &Survey, attribute: &Attribute, draft: &mut Draft) {
    draft.replace(
        attribute.span,
        format!(
            "/* {} */",
            survey.source.excerpt(attribute.span).replace("*/", "* /").replace("/*", "/ *")
        ),
    );
    draft.task_at(attribute.span, "This attribute is now a comment. A lint can be allowed on the module that includes the parser.");
}

fn generics(Survey { source, file, .. }: &Survey) -> Option<String> {
    let all = file.head.generics.iter().map(|&span| source.slice(span));
    let own: Vec<&str> = all.filter(|&name| name != "'input").collect();
    let bounds =
        file.head.bounds.map(|span| format!(" {}", source.excerpt(span).trim_end_matches(',')));
    (!own.is_empty() || bounds.is_some())
        .then(|| format!("%generics <{}>{};", own.join(", "), bounds.unwrap_or_default()))
}
