//! The language server.
//!
//! One thread reads messages, a few analyse grammars, and this loop hears from them all. It answers requests
//! itself, from the syntax alone, so it never waits for a table.

mod analysis;
mod colours;
mod completion;
mod documents;
mod hover;
mod navigation;
mod positions;
mod project;
mod publishing;
mod requests;
mod transport;

use analysis::{Analysts, Report};
use documents::Documents;
use lrgen_syntax::Limits;
use lsp_server::{ErrorCode, Message, Notification, Response};
use lsp_types::notification::{self as notices, Notification as Notice};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
};
use publishing::Published;
use serde_json::{Value, from_value};
use std::io::{self, BufRead, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::mpsc;

enum Event {
    Message(Message),
    /// With the reason.
    Unreadable(String),
    Analysed(Box<Report>),
    Closed,
}

struct Server {
    documents: Documents,
    analysts: Analysts,
    published: Published,
    is_shut_down: bool,
}

/// Serves until the client says `exit` or hangs up. Says whether it had asked for a shutdown, as it should.
///
/// # Errors
/// If the output cannot be written.
pub fn serve(
    input: impl BufRead + Send + 'static,
    mut output: &mut dyn Write,
    limits: Limits,
) -> io::Result<bool> {
    let (sender, events) = mpsc::channel();
    let analysts = Analysts::start(&sender);
    std::thread::spawn(move || transport::listen(input, &sender));
    let mut server = Server {
        documents: Documents::new(limits),
        analysts,
        published: Published::default(),
        is_shut_down: false,
    };
    for event in events {
        let answers = match event {
            Event::Closed => break,
            Event::Message(Message::Notification(notice))
                if notice.method == notices::Exit::METHOD =>
            {
                break;
            }
            Event::Message(Message::Request(request)) => {
                let id = request.id.clone();
                let failed = |_| {
                    Response::new_err(
                        id,
                        ErrorCode::InternalError as i32,
                        "lrgen has a fault here".to_owned(),
                    )
                };
                vec![
                    catch_unwind(AssertUnwindSafe(|| server.answer(request)))
                        .unwrap_or_else(failed)
                        .into(),
                ]
            }
            Event::Message(Message::Notification(notice)) => {
                catch_unwind(AssertUnwindSafe(|| server.take_note(notice)))
                    .ok()
                    .flatten()
                    .unwrap_or_default()
            }
            Event::Message(Message::Response(_)) => Vec::new(),
            Event::Unreadable(reason) => {
                transport::refuse(&reason, output)?;
                Vec::new()
            }
            Event::Analysed(report) if report.is_stale() => Vec::new(),
            Event::Analysed(report) => server.published.update(*report, &server.documents),
        };
        answers.into_iter().try_for_each(|message: Message| message.write(&mut output))?;
    }
    Ok(server.is_shut_down)
}

impl Server {
    /// `None` for one that is not understood.
    fn take_note(&mut self, Notification { method, params }: Notification) -> Option<Vec<Message>> {
        match &*method {
            notices::DidOpenTextDocument::METHOD => {
                self.documents
                    .open(from_value::<DidOpenTextDocumentParams>(params).ok()?.text_document);
            }
            notices::DidChangeTextDocument::METHOD => {
                let change: DidChangeTextDocumentParams = from_value(params).ok()?;
                self.documents.change(&change.text_document, change.content_changes);
            }
            notices::DidCloseTextDocument::METHOD => {
                self.documents.close(
                    &from_value::<DidCloseTextDocumentParams>(params).ok()?.text_document.uri,
                );
            }
            notices::DidChangeConfiguration::METHOD => self.configure(&params["settings"]["lrgen"]),
            notices::DidSaveTextDocument::METHOD | notices::DidChangeWatchedFiles::METHOD => {}
            _ => return None,
        }
        let roots: Vec<PathBuf> = project::roots(&self.documents);
        self.analysts.keep_up(&roots, &self.documents);
        Some(self.published.keep_only(&roots, &self.documents))
    }

    fn configure(&mut self, settings: &Value) {
        if let Ok(features) = from_value(settings["features"].clone()) {
            self.documents.features = features;
        }
    }
}
