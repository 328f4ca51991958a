//! Reads messages. The reader of `lsp-server` gives up at the first that is malformed, and this goes on.

use super::Event;
use serde_json::json;
use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::Sender;

const LONGEST_HEADER: u64 = 1 << 16;
const LONGEST_MESSAGE: u64 = 1 << 28;
const LENGTH: &str = "content-length:";

pub(super) fn listen(mut input: impl BufRead, events: &Sender<Event>) {
    while let Ok(Some(event)) = next(&mut input) {
        if events.send(event).is_err() {
            return;
        }
    }
    // If nobody listens, the server has ended already.
    let _ = events.send(Event::Closed);
}

/// `None` at the end of the input.
fn next(input: &mut impl BufRead) -> io::Result<Option<Event>> {
    let mut length: Option<u64> = None;
    let length = loop {
        let mut line = Vec::new();
        if input.take(LONGEST_HEADER).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        // What is left of a message that had no header may come first on the line.
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match (line.rsplit_once(LENGTH), length) {
            (Some((_, number)), _) => {
                length = number.trim().parse().ok().filter(|&length| length <= LONGEST_MESSAGE)
            }
            (None, Some(length)) if line.trim().is_empty() => break length,
            (None, _) => {}
        }
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok(Some(parse(&body).unwrap_or_else(|error| Event::Unreadable(error.to_string()))))
}

fn parse(body: &[u8]) -> serde_json::Result<Event> {
    serde_json::from_slice(body).map(Event::Message)
}

/// The answer to what is no message. It has no id, which `lsp-server` cannot say.
pub(super) fn refuse(reason: &str, output: &mut dyn Write) -> io::Result<()> {
    let error = json!({"code": lsp_server::ErrorCode::ParseError as i32, "message": reason});
    let body = json!({"jsonrpc": "2.0", "id": null, "error": error}).to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
