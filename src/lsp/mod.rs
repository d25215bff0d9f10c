//! The language server: it keeps the open files, and carries an editor's questions to `ide`.

mod answers;
mod capabilities;
mod position;
mod questions;
mod transport;

use std::collections::HashMap;
use std::io::{self, BufReader};

use serde_json::{Value, json};

use crate::ide::Document;
use crate::lang;
use crate::source::encoding;
use crate::toolchain::streams;
use capabilities::Client;
use questions::Question;

/// The protocol's codes for errors.
const PARSE_ERROR: i32 = -32700;
const INVALID_REQUEST: i32 = -32600;
const METHOD_NOT_FOUND: i32 = -32601;
const NOT_INITIALIZED: i32 = -32002;
const REQUEST_FAILED: i32 = -32803;

type Reply = Result<Value, (i32, String)>;

pub fn serve() -> io::Result<()> {
    let mut input = BufReader::new(streams::input());
    let mut server = Server::default();
    while let Some(message) = transport::receive(&mut input)? {
        let outgoing = match message {
            Err(error) => Some(response(
                &Value::Null,
                Err((PARSE_ERROR, error.to_string())),
            )),
            Ok(message) => match (message["method"].as_str(), message.get("id")) {
                (Some("exit"), None) if server.is_shut_down => break,
                (Some("exit"), None) => {
                    return Err(io::Error::other("told to exit before a shutdown"));
                }
                (Some(method), None) => server.notice(method, &message["params"]),
                (Some(method), Some(id)) => {
                    Some(response(id, server.answer(method, &message["params"])))
                }
                (None, _) => None,
            },
        };
        if let Some(outgoing) = outgoing {
            transport::send(&mut streams::output(), outgoing)?;
        }
    }
    Ok(())
}

fn response(id: &Value, reply: Reply) -> Value {
    match reply {
        Ok(result) => json!({ "id": id, "result": result }),
        Err((code, message)) => json!({ "id": id, "error": { "code": code, "message": message } }),
    }
}

#[derive(Default)]
struct Server {
    /// Absent until it has introduced itself.
    client: Option<Client>,
    is_shut_down: bool,
    /// By URI, exactly as the editor wrote it.
    documents: HashMap<String, Document>,
}

impl Server {
    /// Follows a document's life, and gives the diagnostics to publish.
    /// Other notices are ignored, and so are malformed ones, since a notice has no reply.
    fn notice(&mut self, method: &str, params: &Value) -> Option<Value> {
        let file = &params["textDocument"];
        let uri = file["uri"].as_str()?;
        match method {
            _ if self.client.is_none() || self.is_shut_down => return None,
            "textDocument/didOpen" => {
                let named = || lang::by_name(file["languageId"].as_str()?.rsplit('-').next()?);
                let language = lang::by_file_name(uri).or_else(named)?;
                let document = Document::new(uri, language, file["text"].as_str()?);
                self.documents.insert(uri.to_owned(), document);
            }
            "textDocument/didChange" => {
                let document = self.documents.get_mut(uri)?;
                for change in params["contentChanges"].as_array()? {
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
            let problems = document.problems.iter();
            published["diagnostics"] = problems
                .map(|it| answers::diagnostic(&document.source, it))
                .collect();
            published["version"] = file["version"].clone();
        }
        Some(json!({ "method": "textDocument/publishDiagnostics", "params": published }))
    }

    fn answer(&mut self, method: &str, params: &Value) -> Reply {
        match (method, &self.client) {
            _ if self.is_shut_down => Err((INVALID_REQUEST, "the server has shut down".into())),
            ("initialize", None) => {
                let client = self.client.insert(Client::new(&params["capabilities"]));
                Ok(capabilities::welcome(client))
            }
            (_, None) => Err((NOT_INITIALIZED, "`initialize` must come first".into())),
            ("shutdown", _) => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            (_, Some(client)) => {
                let handler = questions::handler(method).ok_or_else(|| {
                    (METHOD_NOT_FOUND, format!("chalkc does not handle {method}"))
                })?;
                let uri = params["textDocument"]["uri"].as_str().unwrap_or_default();
                let Some(document) = self.documents.get(uri) else {
                    return Ok(Value::Null);
                };
                match handler(&Question {
                    document,
                    params,
                    client,
                }) {
                    Some(answer) => answer.map_err(|reason| (REQUEST_FAILED, reason)),
                    None => Ok(Value::Null),
                }
            }
        }
    }
}

/// A change replaces its range, or the whole text if it has none.
fn edited(document: &Document, change: &Value) -> Option<Document> {
    let mut text = encoding::with_plain_line_ends(&document.text);
    let replaced = match &change["range"] {
        Value::Null => 0..text.len(),
        range => position::span(&text, range)?.range(),
    };
    text.replace_range(replaced, change["text"].as_str()?);
    Some(Document::new(
        &document.source.name,
        document.language,
        &text,
    ))
}
