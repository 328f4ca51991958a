//! Each file in `golden/` is a list of cases:
//!
//! ```text
//! ==== the arguments, of which the second names a file
//! that file, unless it is a textbook grammar
//! ---- the exit status
//! standard output, then standard error
//! ```
//!
//! With `UPDATE_GOLDEN=1` the tests write what they get. Read the difference before you commit it.

use crate::support::Folder;
use std::fs;

pub struct Case {
    pub arguments: String,
    pub file: String,
    answer: String,
}

fn path(topic: &str) -> String {
    format!("{}/tests/golden/{topic}.txt", env!("CARGO_MANIFEST_DIR"))
}

pub fn cases(topic: &str) -> Vec<Case> {
    let case = |text: &str| {
        let (arguments, rest) = text.split_once('\n').unwrap();
        let answer = if rest.starts_with("---- ") {
            Some(0)
        } else {
            rest.find("\n---- ").map(|offset| offset + 1)
        };
        let (file, answer) = rest.split_at(answer.unwrap_or(rest.len()));
        Case {
            arguments: arguments.to_owned(),
            file: file.to_owned(),
            answer: answer.trim_end().to_owned(),
        }
    };
    format!("\n{}", fs::read_to_string(path(topic)).unwrap())
        .split("\n==== ")
        .skip(1)
        .map(|text| case(&format!("{text}\n")))
        .collect()
}

impl Case {
    pub fn file_name(&self) -> &str {
        self.arguments.split(' ').nth(1).unwrap()
    }

    pub fn folder(&self) -> Folder {
        let folder = Folder::new();
        if !folder.path(self.file_name()).exists() {
            folder.write(self.file_name(), &self.file);
        }
        folder
    }
}

fn check(topic: &str) {
    let mut updated = Vec::new();
    for case in cases(topic) {
        let ran = case.folder().lrgen(&case.arguments);
        let answer = format!("---- {}\n{}{}", ran.status.unwrap(), ran.stdout, ran.stderr)
            .trim_end()
            .to_owned();
        if std::env::var_os("UPDATE_GOLDEN").is_none() {
            assert!(
                answer == case.answer,
                "{}\nwanted:\n{}\ngot:\n{answer}",
                case.arguments,
                case.answer
            );
        }
        updated.push(format!("==== {}\n{}{answer}\n", case.arguments, case.file));
    }
    if std::env::var_os("UPDATE_GOLDEN").is_some() {
        fs::write(path(topic), updated.join("\n")).unwrap();
    }
}

#[test]
fn conflicts() {
    check("conflicts");
}

#[test]
fn faults_in_grammars() {
    check("faults");
}

#[test]
fn habits_from_other_generators() {
    check("habits");
}

#[test]
fn other_notations() {
    check("notations");
}

#[test]
fn views() {
    check("views");
}

#[test]
fn names_and_hints() {
    check("wording");
}
