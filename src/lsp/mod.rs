//! The language server: it keeps the open files, and carries an editor's questions to `ide`.

mod answers;
mod position;

use std::collections::HashMap;
use std::error::Error;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use crate::ide::Document;
use crate::lang;

pub fn serve() -> Result<(), Box<dyn Error>> {
    let (connection, threads) = Connection::stdio();
    let (id, _) = connection.initialize_start()?;
    connection.initialize_finish(id, welcome())?;

    let mut server = Server::default();
    for message in &connection.receiver {
        match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => connection.sender.send(server.answer(request).into())?,
            Message::Notification(notice) if notice.method == "exit" => {
                return Err("told to exit before a shutdown".into());
            }
            Message::Notification(notice) => {
                if let Some(diagnostics) = server.notice(&notice) {
                    connection.sender.send(diagnostics.into())?;
                }
            }
            Message::Response(_) => {}
        }
    }
    drop(connection);
    Ok(threads.join()?)
}

/// The answer to `initialize`: what this server can do.
fn welcome() -> Value {
    const SEND_WHOLE_TEXT: u8 = 1;
    let token_types = answers::LEGEND.map(|(_, name)| name);
    json!({
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": SEND_WHOLE_TEXT },
            "hoverProvider": true,
            "definitionProvider": true,
            "documentSymbolProvider": true,
            "semanticTokensProvider": {
                "legend": { "tokenTypes": token_types, "tokenModifiers": [] },
                "full": true,
            },
        },
        "serverInfo": { "name": "chalkc", "version": env!("CARGO_PKG_VERSION") },
    })
}

#[derive(Default)]
struct Server {
    /// By URI.
    documents: HashMap<String, Document>,
}

impl Server {
    /// Follows a document's life, and gives the diagnostics to publish.
    /// Other notices are ignored, and so are malformed ones, since a notice has no reply.
    fn notice(&mut self, notice: &Notification) -> Option<Notification> {
        let file = &notice.params["textDocument"];
        let uri = file["uri"].as_str()?;
        match notice.method.as_str() {
            "textDocument/didOpen" => {
                let language = lang::by_file_name(uri)
                    .or_else(|| lang::by_name(file["languageId"].as_str()?))?;
                let document = Document::new(uri, language, file["text"].as_str()?);
                self.documents.insert(uri.to_owned(), document);
            }
            "textDocument/didChange" => {
                let document = self.documents.get_mut(uri)?;
                for change in notice.params["contentChanges"].as_array()? {
                    *document = edited(document, change)?;
                }
            }
            "textDocument/didClose" => {
                self.documents.remove(uri);
            }
            _ => return None,
        }
        let mut published = json!({ "uri": uri, "diagnostics": [] });
        if let Some(document) = self.documents.get(uri) {
            published["diagnostics"] = answers::diagnostics(document);
            published["version"] = file["version"].clone();
        }
        Some(Notification {
            method: "textDocument/publishDiagnostics".into(),
            params: published,
        })
    }

    /// The answer is null if the file is not open, or if there is nothing at the position.
    fn answer(&self, Request { id, method, params }: Request) -> Response {
        let question = match method.as_str() {
            "textDocument/hover" => hover,
            "textDocument/definition" => definition,
            "textDocument/documentSymbol" => outline,
            "textDocument/semanticTokens/full" => colours,
            _ => {
                let message = format!("chalkc does not handle {method}");
                return Response::new_err(id, ErrorCode::MethodNotFound as i32, message);
            }
        };
        let uri = params["textDocument"]["uri"].as_str().unwrap_or_default();
        let document = self.documents.get(uri);
        let result = document.and_then(|document| question(document, &params));
        Response::new_ok(id, result)
    }
}

/// A change replaces its range, or the whole text if it has none.
fn edited(document: &Document, change: &Value) -> Option<Document> {
    let source = &document.source;
    let range = &change["range"];
    let mut replaced = 0..source.text.len();
    if !range.is_null() {
        let start = position::offset(source, &range["start"])?;
        let end = position::offset(source, &range["end"])?;
        replaced = start..end.max(start);
    }
    let mut text = source.text.clone();
    text.replace_range(replaced, change["text"].as_str()?);
    Some(Document::new(&source.name, document.language, &text))
}

fn hover(document: &Document, params: &Value) -> Option<Value> {
    let offset = position::offset(&document.source, &params["position"])?;
    Some(answers::hover(&document.source, &document.hover(offset)?))
}

fn definition(document: &Document, params: &Value) -> Option<Value> {
    let offset = position::offset(&document.source, &params["position"])?;
    let name = document.definition(offset)?;
    Some(answers::location(&document.source, name))
}

fn outline(document: &Document, _params: &Value) -> Option<Value> {
    let entries = document.outline();
    Some(answers::document_symbols(&document.source, &entries))
}

fn colours(document: &Document, _params: &Value) -> Option<Value> {
    let tokens = document.colours();
    Some(answers::semantic_tokens(&document.source, &tokens))
}
