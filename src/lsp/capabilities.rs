//! What the editor and the server each tell the other that they can do.

use serde_json::{Value, json};

use super::answers;

pub struct Client {
    pub shows_markdown: bool,
    pub nests_symbols: bool,
    prepares_renames: bool,
}

impl Client {
    pub fn new(capabilities: &Value) -> Client {
        let features = &capabilities["textDocument"];
        Client {
            // Its favourite comes first.
            shows_markdown: features["hover"]["contentFormat"][0] == "markdown",
            nests_symbols: features["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            prepares_renames: features["rename"]["prepareSupport"] == true,
        }
    }
}

/// The answer to `initialize`.
pub fn welcome(client: &Client) -> Value {
    const SEND_WHOLE_TEXT: u8 = 1;
    let token_types = answers::LEGEND.map(|(_, name)| name);
    let rename = if client.prepares_renames {
        json!({ "prepareProvider": true })
    } else {
        json!(true)
    };
    json!({
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": SEND_WHOLE_TEXT },
            "hoverProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "renameProvider": rename,
            "completionProvider": { "triggerCharacters": ["."] },
            "codeActionProvider": true,
            "documentFormattingProvider": true,
            "documentSymbolProvider": true,
            "semanticTokensProvider": {
                "legend": { "tokenTypes": token_types, "tokenModifiers": [] },
                "full": true,
            },
        },
        "serverInfo": { "name": "chalkc", "version": env!("CARGO_PKG_VERSION") },
    })
}
