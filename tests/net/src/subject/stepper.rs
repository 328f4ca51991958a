//! Compares the script of the report with the reference, and its reductions with the command's.

use super::command::{self, Question};
use super::{Subject, output};
use crate::coverage::{Feature, Features};
use crate::failure::{Failure, Kind};
use crate::outcome::Request;
use crate::reference::Reference;
use serde_json::{Value, json};
use std::process::Command;

/// Gives a result for each request that can be typed into the page.
pub fn check(
    subject: &Subject,
    reference: &Reference,
    requests: &[Request],
) -> Vec<Result<Features, Failure>> {
    let questions = requests.iter().filter_map(|request| Question::new(reference, request));
    let questions: Vec<Question> =
        questions.filter(|question| str::from_utf8(&question.input).is_ok()).collect();
    if questions.is_empty() {
        return Vec::new();
    }
    let answers = match answers(subject, reference, &questions) {
        Ok(answers) => answers,
        Err(messages) => {
            return vec![Err(Failure::new(Kind::Stepper, messages).on(questions[0].request))];
        }
    };

    // Only lrgen knows how it numbers productions, and running it takes long.
    let accepted = questions.iter().filter(|question| question.is_accepted());
    let longest = accepted.max_by_key(|question| question.prediction.tree.len());
    let compare = |(question, answer): (&Question, Value)| {
        let (wanted, agrees) = if longest.is_some_and(|longest| std::ptr::eq(longest, question)) {
            let wanted = command::answer(subject, question);
            (wanted.to_string(), answer["reductions"].is_array() && answer == wanted)
        } else if question.is_accepted() {
            ("accepted".to_owned(), answer["reductions"].is_array())
        } else {
            (question.refusal().to_string(), answer == question.refusal())
        };
        let detail = format!("wanted:  {wanted}\nstepper: {answer}");
        let failure = Failure::new(Kind::Stepper, detail).on(question.request);
        agrees.then(|| Features::from([Feature::Stepper])).ok_or(failure)
    };
    questions.iter().zip(answers).map(compare).collect()
}

fn answers(
    subject: &Subject,
    reference: &Reference,
    questions: &[Question],
) -> Result<Vec<Value>, String> {
    let grammar = subject.write_grammar("report", reference);
    let report = output(subject.command().arg("report").arg(grammar));
    let page = String::from_utf8_lossy(&report.stdout);
    let Some((engine, data)) = script(&page, "engine").zip(script(&page, "data")) else {
        return Err(format!("there is no script\n{}", String::from_utf8_lossy(&report.stderr)));
    };
    let arguments = questions.iter().map(|question| {
        json!([String::from_utf8_lossy(&question.input), {"start": question.request.entry.name()}])
    });
    let arguments: Value = arguments.collect();
    let program = format!(
        "{engine}
        const data = {data};
        console.log(JSON.stringify({arguments}.map((given) => answer(data, ...given))));"
    );
    let result = output(Command::new("node").arg(subject.write("page.cjs", program)));
    let answers: Vec<Value> = serde_json::from_slice(&result.stdout).unwrap_or_default();
    match answers.len() == questions.len() {
        true => Ok(answers),
        false => Err(String::from_utf8_lossy(&result.stderr).into_owned()),
    }
}

fn script<'a>(page: &'a str, id: &str) -> Option<&'a str> {
    let (_, element) = page.split_once(&format!("<script id=\"{id}\""))?;
    let (_, text) = element.split_once('>')?;
    Some(text.split_once("</script>")?.0)
}
