//! `lrgen sample`: random sentences that the parser accepts.

use crate::arguments::{Format, Sample};
use crate::console::{self, CommandResult, json_line, refusal, refusals};
use crate::load::Loaded;
use crate::parse::entry_point;
use crate::views::names;
use lrgen_interpreter::{Drawn, Parser, Sampler, Uncovered};
use lrgen_syntax::Limits;
use lrgen_syntax::diagnostic::Diagnostic;
use serde_json::json;
use std::io::Write;

pub fn run(sample: &Sample, limits: Limits, out: &mut dyn Write) -> CommandResult {
    sample.view.grammar.require_lr()?;
    let loaded = sample.view.grammar.load(limits)?;
    let start = entry_point(&loaded, sample.start.as_deref())?;
    let parser =
        Parser::new(&loaded, loaded.table()?).map_err(|loops| refusals(&loops, &loaded.source))?;
    let mut sampler = Sampler::new(&parser, start, sample.seed);
    let size = sample.size as usize;
    if sample.cover {
        let (sentences, uncovered) = sampler.cover(size);
        sentences.iter().try_for_each(|drawn| print(&loaded, drawn, sample.view.format, out))?;
        out.flush()?;
        name_uncovered(&loaded, &uncovered);
        return Ok(());
    }
    let unspelt = names(loaded.grammar(), sampler.unspelt());
    if !unspelt.is_empty() {
        let message = format!("only Rust could spell these tokens: {}", unspelt.join(", "));
        let warning = Diagnostic::warning(message).note("sentences leave them out where they can");
        console::warn(warning.help("`--cover` uses them, in sentences that have no text"));
    }
    for _ in 0..sample.count {
        let Some(drawn) = sampler.draw(size) else {
            let error = Diagnostic::error(format!(
                "no sentence of `{}` was found",
                loaded.grammar().name(start)
            ));
            return Err(refusal(
                error.help("`lrgen check` may show why, or `lrgen sample --cover`"),
                None,
            ));
        };
        print(&loaded, &drawn, sample.view.format, out)?;
    }
    Ok(())
}

fn print(loaded: &Loaded, drawn: &Drawn, format: Format, out: &mut dyn Write) -> CommandResult {
    let tokens = names(loaded.grammar(), drawn.tokens.iter().copied());
    match (format, &drawn.text) {
        (Format::Json, text) => return json_line(&json!({"tokens": tokens, "text": text}), out),
        (Format::Text, Some(text)) if lrgen_interpreter::is_bytes(loaded) => {
            out.write_all(&text.chars().map(|byte| byte as u8).collect::<Vec<_>>())?;
        }
        (Format::Text, Some(text)) => out.write_all(text.as_bytes())?,
        (Format::Text, None) => out.write_all(tokens.join(" ").as_bytes())?,
    }
    Ok(writeln!(out)?)
}

fn name_uncovered(loaded: &Loaded, uncovered: &[Uncovered]) {
    let line = |&Uncovered { production, reason }: &Uncovered| {
        let place =
            loaded.source.line_in_words(loaded.model.productions[production.index()].span.start);
        format!(
            "{}. {}, on {place}: {reason}",
            production.number(),
            loaded.grammar().describe(production)
        )
    };
    if !uncovered.is_empty() {
        let warning = Diagnostic::warning("no sentence uses these productions");
        console::warn(warning.note(uncovered.iter().map(line).collect::<Vec<_>>().join("\n")));
    }
}
