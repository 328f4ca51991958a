//! Golden files of wrong programs. A case is `====`, the program, `----`, and what is said of it.
//!
//! With `UPDATE_GOLDEN=1` the test writes what it gets. Read the difference before you commit it.

use std::fs;

/// The programs of a file.
pub fn programs(path: &str) -> Vec<String> {
    let text = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let program = |case: &str| case.split("----\n").next().unwrap().to_owned();
    text.split("====\n").skip(1).map(program).collect()
}

pub fn check(path: &str, message: impl Fn(&str) -> String) {
    let case = |program: &String| format!("====\n{program}----\n{}\n", message(program));
    let seen: String = programs(path).iter().map(case).collect();
    if std::env::var_os("UPDATE_GOLDEN").is_some() {
        fs::write(path, &seen).unwrap();
    }
    let wanted = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    for (seen, wanted) in seen.split("====\n").zip(wanted.split("====\n")) {
        assert_eq!(seen, wanted);
    }
}
