//! Editors differ in what they send, and in what they can take.

use std::io::Write;

use serde_json::{Value, json};

use super::client::{Editor, range};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        a_uri_is_kept_as_it_was_sent,
        requests_out_of_turn_get_errors,
        half_an_emoji_and_broken_json_are_survived,
        a_simple_editor_gets_simple_answers,
    ]
}

fn a_uri_is_kept_as_it_was_sent() {
    let mut editor = Editor::start();
    for (uri, language) in [
        ("file:///week [1]/é%5B.SL", ""),
        ("untitled:Untitled-1", "chalkc-slang"),
    ] {
        editor.uri = uri.into();
        let file =
            json!({ "uri": uri, "languageId": language, "version": 1, "text": "NUMERIC n;" });
        editor.notify("textDocument/didOpen", json!({ "textDocument": file }));
        assert_eq!(editor.receive()["params"]["uri"], uri);
        assert_eq!(editor.ask("definition", (0, 8))["uri"], uri);
    }
    editor.quit();
}

fn requests_out_of_turn_get_errors() {
    let mut editor = Editor::unannounced();
    let code =
        |editor: &mut Editor, method| editor.request(method, json!({}))["error"]["code"].take();
    assert_eq!(code(&mut editor, "textDocument/hover"), -32002);
    assert_eq!(code(&mut editor, "initialize"), Value::Null);
    assert_eq!(code(&mut editor, "shutdown"), Value::Null);
    assert_eq!(code(&mut editor, "textDocument/hover"), -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(0));

    let mut abrupt = Editor::start();
    abrupt.notify("exit", Value::Null);
    assert_eq!(abrupt.server.wait().unwrap().code(), Some(1));
}

fn half_an_emoji_and_broken_json_are_survived() {
    let mut editor = Editor::start();
    let mut send = |body: &str| {
        let input = editor.server.stdin.as_mut().unwrap();
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    };
    send(
        r#"{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":
        {"uri":"file:///p.sl","version":1,"text":"PRINT \"\ude00\ud83d\ude00\\ud83d\ud83d\" + n;"}}}"#,
    );
    send("{ not JSON");
    let found = editor.receive()["params"]["diagnostics"].take();
    assert_eq!(found[0]["range"], range(0, 21, 22));
    // The library has no place for a reply with a null id, so it only shows that one came.
    let reply = lsp_server::Message::read(&mut editor.replies).unwrap_err();
    assert!(reply.to_string().contains("-32700"), "{reply}");
    editor.quit();
}

fn a_simple_editor_gets_simple_answers() {
    let mut editor = Editor::with_features(json!({}));
    editor.open("cmp", "Number f(Number n) { return n; }");
    let plain = json!({ "kind": "plaintext", "value": "Number n" });
    assert_eq!(editor.ask("hover", (0, 16))["contents"], plain);
    let location = |range| json!({ "uri": "file:///my%20work/p.cmp", "range": range });
    assert_eq!(
        editor.ask("documentSymbol", (0, 0)),
        json!([
            { "name": "f", "kind": 12, "location": location(range(0, 0, 32)) },
            { "name": "n", "kind": 13, "location": location(range(0, 16, 17)), "containerName": "f" },
        ])
    );
    editor.quit();
}
