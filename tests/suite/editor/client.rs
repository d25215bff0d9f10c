//! A stand-in for an editor. It frames its messages with rust-analyzer's library, not with ours.

use std::io::BufReader;
use std::process::{Child, ChildStdout, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::support::CHALKC;

pub struct Editor {
    pub server: Child,
    pub replies: BufReader<ChildStdout>,
    pub uri: String,
    pub legend: Value,
}

impl Editor {
    /// One that has not sent `initialize` yet.
    pub fn unannounced() -> Editor {
        let mut server = std::process::Command::new(CHALKC)
            .args(["lsp", "--stdio", "--clientProcessId=1"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        Editor {
            server,
            replies,
            uri: String::new(),
            legend: Value::Null,
        }
    }

    pub fn start() -> Editor {
        Editor::with_features(json!({
            "hover": { "contentFormat": ["markdown", "plaintext"] },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        }))
    }

    pub fn with_features(features: Value) -> Editor {
        let mut editor = Editor::unannounced();
        let welcome = editor.request(
            "initialize",
            json!({ "capabilities": { "textDocument": features } }),
        );
        editor.legend =
            welcome["result"]["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"]
                .clone();
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn send(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    pub fn receive(&mut self) -> Value {
        json!(
            Message::read(&mut self.replies)
                .unwrap()
                .expect("the server is still there")
        )
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.into(), params).into());
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(Request::new(1.into(), method.into(), params).into());
        self.receive()
    }

    /// Gives the diagnostics.
    pub fn open(&mut self, extension: &str, text: &str) -> Value {
        self.uri = format!("file:///my%20work/p.{extension}");
        self.notify(
            "textDocument/didOpen",
            json!({ "textDocument": { "uri": self.uri, "languageId": "", "version": 1, "text": text } }),
        );
        self.receive()["params"]["diagnostics"].take()
    }

    pub fn change(&mut self, change: Value) -> Value {
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": { "uri": self.uri, "version": 2 }, "contentChanges": [change] }),
        );
        self.receive()["params"]["diagnostics"].take()
    }

    pub fn ask(&mut self, feature: &str, (line, character): (u32, u32)) -> Value {
        let params = json!({ "textDocument": { "uri": self.uri }, "position": { "line": line, "character": character } });
        self.request(&format!("textDocument/{feature}"), params)["result"].take()
    }

    /// Gives the whole reply.
    pub fn ask_with(&mut self, feature: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": self.uri });
        self.request(&format!("textDocument/{feature}"), params)
    }

    pub fn hover(&mut self, at: (u32, u32)) -> String {
        self.ask("hover", at)["contents"]["value"]
            .as_str()
            .unwrap_or_default()
            .trim_matches(['`', '\n'])
            .into()
    }

    pub fn quit(mut self) {
        self.request("shutdown", Value::Null);
        self.notify("exit", Value::Null);
        assert!(self.server.wait().unwrap().success());
    }
}

pub fn range(line: u32, from: u32, to: u32) -> Value {
    json!({ "start": { "line": line, "character": from }, "end": { "line": line, "character": to } })
}
