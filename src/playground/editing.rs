//! What the page's editor shows and offers.

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::Program;
use crate::check::symbols::SymbolKind;
use crate::diagnostic::{Diagnostic, Edit};
use crate::ide::{Colour, Fix};
use crate::limits;
use crate::pipeline::wrong_language;

#[wasm_bindgen]
impl Program {
    /// Its errors and warnings.
    pub fn problems(&self) -> String {
        let problems = self.document.problems.iter().map(|it| self.problem(it));
        problems.collect::<Value>().to_string()
    }

    /// The stretches of text that have a colour.
    pub fn colours(&self) -> String {
        let coloured = self.document.colours().into_iter().filter_map(|token| {
            let colour = match token.colour {
                Colour::Keyword => "keyword",
                Colour::Comment => "comment",
                Colour::String => "string",
                Colour::Number | Colour::Name(SymbolKind::Member) => "number",
                Colour::Name(SymbolKind::Function) => "function",
                Colour::Name(SymbolKind::Record | SymbolKind::Enumeration) => "type",
                Colour::Name(_) | Colour::Operator => return None,
            };
            Some(json!({ "range": self.range(token.span), "colour": colour }))
        });
        coloured.collect::<Value>().to_string()
    }

    /// What the name at a position is, or null.
    pub fn hover(&self, position: usize) -> String {
        let hover = self.document.hover(self.offset(position));
        json!(hover.map(|it| json!({ "range": self.range(it.span), "text": it.text }))).to_string()
    }

    /// The words that could be typed at a position.
    pub fn completions(&self, position: usize) -> String {
        let completions = self.document.completions(self.offset(position)).into_iter();
        let completions = completions.map(|it| json!({ "label": it.word, "detail": it.detail }));
        completions.collect::<Value>().to_string()
    }

    /// The text, as `chalkc fmt` would leave it.
    pub fn formatted(&self) -> Result<String, String> {
        let formatted = limits::with_stack(|| self.document.formatted());
        formatted.ok_or_else(|| "Mend the syntax errors before formatting.".into())
    }
}

impl Program {
    fn problem(&self, problem: &Diagnostic) -> Value {
        let edit = |edit: &Edit| json!({ "range": self.range(edit.span), "text": edit.text });
        let fix = Fix::of(problem, &self.document.source).map(|fix| {
            json!({ "title": fix.title, "edits": fix.edits.iter().map(edit).collect::<Value>() })
        });
        json!({
            "range": self.range(problem.span),
            "line": self.line(problem.span),
            "severity": problem.severity.to_string(),
            "message": problem.title,
            "hint": problem.hint.as_deref().map(for_the_page),
            "fix": fix,
        })
    }
}

/// Here a program has no file name to change.
fn for_the_page(hint: &str) -> String {
    match hint.split_once(wrong_language::RENAME) {
        Some((finding, _)) => format!("{finding}choose that language in the menu above"),
        None => hint.into(),
    }
}
