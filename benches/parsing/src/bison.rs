//! Bison's parsers are programs of their own, which time themselves with warm caches.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

pub fn run(name: &str, text: &str) -> (u64, Duration) {
    let mut command = Command::new(format!("{}/{name}", env!("OUT_DIR")));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    let (result, nanoseconds) = output.split_once(' ').expect("Bison refused the input");
    (result.parse().unwrap(), Duration::from_nanos(nanoseconds.parse().unwrap()))
}
