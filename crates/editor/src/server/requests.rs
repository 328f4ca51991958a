//! What the server can do, and which function does it.

use super::documents::{Documents, path_of};
use super::project::{File, Project};
use super::{Server, colours, completion, hover, navigation, positions};
use lrgen_syntax::Span;
use lsp_server::{ErrorCode, Request, Response};
use lsp_types::request::{self as requests, Request as Method};
use lsp_types::{
    CodeActionProviderCapability, CompletionOptions, HoverProviderCapability, InitializeResult,
    OneOf, Position, RenameOptions, SemanticTokensFullOptions, SemanticTokensOptions,
    ServerCapabilities, ServerInfo, TextDocumentIdentifier, TextDocumentPositionParams,
    TextDocumentSyncKind, TextDocumentSyncOptions, TextEdit,
};
use serde_json::{Value, json};

/// A place in a file of a grammar.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) documents: &'a Documents,
    pub(super) project: &'a Project,
    pub(super) file: &'a File,
    pub(super) offset: usize,
}

type Answer = Result<Value, (ErrorCode, String)>;

impl Server {
    pub(super) fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let answer = match &*method {
            _ if self.is_shut_down => {
                Err((ErrorCode::InvalidRequest, "the server has been shut down".to_owned()))
            }
            requests::Initialize::METHOD => {
                self.configure(&params["initializationOptions"]);
                let server_info = ServerInfo {
                    name: "lrgen".to_owned(),
                    version: Some(env!("CARGO_PKG_VERSION").to_owned()),
                };
                Ok(json!(InitializeResult {
                    capabilities: capabilities(),
                    server_info: Some(server_info)
                }))
            }
            requests::Shutdown::METHOD => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            _ => self.query(&method, params),
        };
        match answer {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        }
    }

    fn query(&self, method: &str, params: Value) -> Answer {
        use requests::*;
        match method {
            GotoDefinition::METHOD => with::<GotoDefinition>(params, |it| {
                self.at(&it.text_document_position_params, navigation::definition)
            }),
            References::METHOD => with::<References>(params, |it| {
                self.at(&it.text_document_position, |cursor| {
                    navigation::references(cursor, it.context.include_declaration)
                })
            }),
            PrepareRenameRequest::METHOD => {
                with::<PrepareRenameRequest>(params, |it| self.at(&it, navigation::renamable))
            }
            Rename::METHOD => {
                let it = parameters::<Rename>(params)?;
                let edit = self.at(&it.text_document_position, |cursor| {
                    navigation::rename(cursor, &it.new_name)
                });
                Ok(json!(edit.transpose().map_err(|reason| (ErrorCode::RequestFailed, reason))?))
            }
            HoverRequest::METHOD => with::<HoverRequest>(params, |it| {
                self.at(&it.text_document_position_params, hover::hover)
            }),
            Completion::METHOD => with::<Completion>(params, |it| {
                self.at(&it.text_document_position, completion::complete)
            }),
            DocumentSymbolRequest::METHOD => with::<DocumentSymbolRequest>(params, |it| {
                self.within(it.text_document, navigation::outline)
            }),
            SemanticTokensFullRequest::METHOD => with::<SemanticTokensFullRequest>(params, |it| {
                self.within(it.text_document, colours::colours)
            }),
            Formatting::METHOD => {
                with::<Formatting>(params, |it| self.within(it.text_document, formatted))
            }
            CodeActionRequest::METHOD => with::<CodeActionRequest>(params, |it| {
                Some(self.published.quick_fixes(
                    &path_of(&it.text_document.uri),
                    it.range,
                    &self.documents,
                ))
            }),
            _ => Err((ErrorCode::MethodNotFound, format!("lrgen does not know `{method}`"))),
        }
    }

    fn at<T>(
        &self,
        place: &TextDocumentPositionParams,
        work: impl FnOnce(Cursor) -> Option<T>,
    ) -> Option<T> {
        let path = path_of(&place.text_document.uri);
        let project = Project::around(&self.documents, &path);
        let file = project.file(&path)?;
        let offset = positions::offset(&file.index.source.text, place.position);
        work(Cursor { documents: &self.documents, project: &project, file, offset })
    }

    fn within<T>(
        &self,
        document: TextDocumentIdentifier,
        work: impl FnOnce(Cursor) -> Option<T>,
    ) -> Option<T> {
        self.at(&TextDocumentPositionParams::new(document, Position::default()), work)
    }
}

fn parameters<M: Method>(params: Value) -> Result<M::Params, (ErrorCode, String)> {
    serde_json::from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
}

fn with<M: Method>(params: Value, work: impl FnOnce(M::Params) -> M::Result) -> Answer {
    Ok(json!(work(parameters::<M>(params)?)))
}

/// A text with syntax errors is left alone.
fn formatted(Cursor { documents, file, .. }: Cursor) -> Option<Vec<TextEdit>> {
    let source = &file.index.source;
    let start =
        usize::from(documents.get(&file.path).is_some_and(|document| document.has_byte_order_mark));
    let text = crate::format(source, documents.limits.nesting).ok()?;
    let range =
        positions::range(source, Span::new(start.min(source.text.len()), source.text.len()));
    let edit = TextEdit { range, new_text: documents.in_style_of(&file.path, &text) };
    Some(Vec::from_iter((source.text.get(start..) != Some(&text)).then_some(edit)))
}

fn capabilities() -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..TextDocumentSyncOptions::default()
    };
    let colours = SemanticTokensOptions {
        legend: colours::legend(),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..SemanticTokensOptions::default()
    };
    let renaming = RenameOptions {
        prepare_provider: Some(true),
        work_done_progress_options: Default::default(),
    };
    ServerCapabilities {
        text_document_sync: Some(sync.into()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Right(renaming)),
        hover_provider: Some(HoverProviderCapability::Simple(true)),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(vec!["%".to_owned()]),
            ..CompletionOptions::default()
        }),
        document_symbol_provider: Some(OneOf::Left(true)),
        semantic_tokens_provider: Some(colours.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        code_action_provider: Some(CodeActionProviderCapability::Simple(true)),
        ..ServerCapabilities::default()
    }
}
