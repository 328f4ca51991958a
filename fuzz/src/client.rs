//! An editor, for a language server on a thread of this process.

use crate::LIMITS;
use lsp_server::{Message, Notification, Request};
use serde_json::Value;
use std::io::{self, BufReader, PipeReader, PipeWriter, pipe};

pub struct Client {
    to_server: PipeWriter,
    from_server: BufReader<PipeReader>,
}

impl Client {
    pub fn start() -> Client {
        let (input, to_server) = pipe().unwrap();
        let (from_server, mut output) = pipe().unwrap();
        let serve = move || lrgen_editor::serve(BufReader::new(input), &mut output, LIMITS);
        std::thread::spawn(|| LIMITS.with_stack(serve));
        Client { to_server, from_server: BufReader::new(from_server) }
    }

    /// Reads on until the server has ended. Writing to a closed pipe would end the whole process.
    pub fn hang_up(mut self) {
        drop(self.to_server);
        io::copy(&mut self.from_server, &mut io::sink()).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification::new(format!("textDocument/{method}"), params).into());
    }

    /// Waits for the answer.
    pub fn ask(&mut self, method: &str, params: Value) {
        self.send(Request::new(0.into(), format!("textDocument/{method}"), params).into());
        while !matches!(self.receive(), Message::Response(_)) {}
    }

    pub fn wait_for_diagnostics(&mut self, uri: &str) {
        while !matches!(self.receive(), Message::Notification(notice) if notice.params["uri"] == uri)
        {
        }
    }

    fn send(&mut self, message: Message) {
        message.write(&mut self.to_server).unwrap();
    }

    fn receive(&mut self) -> Message {
        Message::read(&mut self.from_server).unwrap().expect("no document ends the server")
    }
}
