//! `extern`.

use crate::lalrpop::draft::Draft;
use crate::lalrpop::survey::Survey;
use crate::lalrpop::tree::{Conversion, Extern, TokenEnum};
use lrgen_syntax::Span;

const ADAPTER: &str = "Give the parser `lexer.map(|(start, token, end)| (Ok(token), start..end))`.";
const FALLIBLE_ADAPTER: &str = "Give the parser `lexer.map(|item| match item { Ok((start, token, end)) => (Ok(token), \
    start..end), Err(error) => (Err(error), 0..0) })`. If an error knows its range, put that for `0..0`, or its \
    message points at the start of the input.";

pub(super) fn rewrite(survey: &Survey, block: &Extern, draft: &mut Draft) {
    let source = survey.source;
    let Some(tokens) = &block.tokens else {
        // Its error type stands with the other directives.
        return draft.remove_with_blanks_after(block.span);
    };
    let error = block.error.map(|span| format!("%lexer_error {};\n", source.slice(span)));
    let head = format!("{}%extern {} ", error.unwrap_or_default(), source.slice(tokens.token_type));
    draft.replace(Span::new(block.span.start, tokens.body.start), head);
    draft.outdent(tokens.body, source.indentation(tokens.body.start));
    draft.replace(Span::new(tokens.body.end, block.span.end), "");
    tokens.conversions.iter().for_each(|conversion| convert(survey, tokens, conversion, draft));

    draft.task_at(block.span, if block.error.is_some() { FALLIBLE_ADAPTER } else { ADAPTER });
    if let Some((span, name)) = block.location.zip(survey.location_type) {
        let task = format!(
            "A location is a `usize` here. Give the parser offsets, and define `fn location(offset: usize) -> {name}` \
             in the module that includes it, which the actions call for `@L` and `@R`."
        );
        draft.task_at(span, task);
    }
}

fn convert(survey: &Survey, tokens: &TokenEnum, conversion: &Conversion, draft: &mut Draft) {
    let name = survey.spelling(&conversion.terminal);
    let head = match survey.types.of_payload(conversion) {
        Some(payload) => format!("{name}: {payload} ="),
        // With no payload its value is the whole token.
        None if survey.valued.contains(&conversion.terminal) => {
            format!("{name}: {} = _ @", survey.source.slice(tokens.token_type))
        }
        None => format!("{name} ="),
    };
    draft.replace(conversion.head, head);
    conversion.payloads.iter().for_each(|&span| draft.replace(span, "_"));
    // Here each `_` would be a part of the value.
    for (number, &span) in
        conversion.wildcards.iter().enumerate().filter(|_| !conversion.payloads.is_empty())
    {
        draft.replace(span, format!("_field{}", number + 1));
    }
}
