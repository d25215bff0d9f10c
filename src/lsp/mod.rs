//! The language server: the same parser and checker, answering an editor.

mod colours;
mod document;

use std::collections::HashMap;
use std::error::Error;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit, Notification as _,
    PublishDiagnostics,
};
use lsp_types::request::{
    DocumentSymbolRequest, GotoDefinition, HoverRequest, Request as _, SemanticTokensFullRequest,
};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, Position,
    PublishDiagnosticsParams, TextDocumentSyncKind, Uri,
};
use serde_json::{Value, from_value, json};

use crate::lang;
use document::Document;

pub fn serve() -> Result<(), Box<dyn Error>> {
    let (connection, threads) = Connection::stdio();
    let (id, _) = connection.initialize_start()?;
    let capabilities = json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::FULL },
        "hoverProvider": true,
        "definitionProvider": true,
        "documentSymbolProvider": true,
        "semanticTokensProvider": { "legend": { "tokenTypes": colours::LEGEND, "tokenModifiers": [] }, "full": true },
    });
    let identity = json!({ "name": "chalkc", "version": env!("CARGO_PKG_VERSION") });
    connection.initialize_finish(
        id,
        json!({ "capabilities": capabilities, "serverInfo": identity }),
    )?;

    let mut server = Server::default();
    for message in &connection.receiver {
        let reply = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => Some(server.answer(request).into()),
            Message::Notification(notice) if notice.method == Exit::METHOD => {
                return Err("told to exit before a shutdown".into());
            }
            Message::Notification(notice) => server.notice(notice).map(Message::from),
            Message::Response(_) => None,
        };
        reply
            .map(|reply| connection.sender.send(reply))
            .transpose()?;
    }
    drop(connection);
    Ok(threads.join()?)
}

#[derive(Default)]
struct Server {
    /// By URI.
    documents: HashMap<String, Document>,
}

impl Server {
    /// Follows a document's life, and gives the diagnostics to publish. Other notices are ignored.
    fn notice(&mut self, Notification { method, params }: Notification) -> Option<Notification> {
        let (uri, version): (Uri, Option<i32>) = match method.as_str() {
            DidOpenTextDocument::METHOD => {
                let opened = from_value::<DidOpenTextDocumentParams>(params)
                    .ok()?
                    .text_document;
                let language = lang::by_file_name(opened.uri.as_str())
                    .or_else(|| lang::by_name(&opened.language_id))?;
                self.documents.insert(
                    opened.uri.to_string(),
                    Document::new(opened.uri.clone(), language, &opened.text),
                );
                (opened.uri, Some(opened.version))
            }
            DidChangeTextDocument::METHOD => {
                let changed: DidChangeTextDocumentParams = from_value(params).ok()?;
                let document = self.documents.get_mut(changed.text_document.uri.as_str())?;
                changed
                    .content_changes
                    .iter()
                    .for_each(|change| document.edit(change.range, &change.text));
                (
                    changed.text_document.uri,
                    Some(changed.text_document.version),
                )
            }
            DidCloseTextDocument::METHOD => {
                let uri = from_value::<DidCloseTextDocumentParams>(params)
                    .ok()?
                    .text_document
                    .uri;
                self.documents.remove(uri.as_str());
                (uri, None)
            }
            _ => return None,
        };
        let diagnostics = self
            .documents
            .get(uri.as_str())
            .map(Document::diagnostics)
            .unwrap_or_default();
        Some(Notification::new(
            PublishDiagnostics::METHOD.into(),
            PublishDiagnosticsParams {
                uri,
                diagnostics,
                version,
            },
        ))
    }

    fn answer(&self, Request { id, method, params }: Request) -> Response {
        let document = params["textDocument"]["uri"]
            .as_str()
            .and_then(|uri| self.documents.get(uri));
        let cursor = document.zip(from_value::<Position>(params["position"].clone()).ok());
        let result: Value = match method.as_str() {
            HoverRequest::METHOD => json!(cursor.and_then(|(document, at)| document.hover(at))),
            GotoDefinition::METHOD => {
                json!(cursor.and_then(|(document, at)| document.definition(at)))
            }
            DocumentSymbolRequest::METHOD => json!(document.map(Document::outline)),
            SemanticTokensFullRequest::METHOD => json!(document.map(colours::tokens)),
            _ => {
                return Response::new_err(
                    id,
                    ErrorCode::MethodNotFound as i32,
                    format!("chalkc does not handle {method}"),
                );
            }
        };
        Response::new_ok(id, result)
    }
}
