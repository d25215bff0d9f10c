//! The compiler as the web page in `playground` calls it, built for WebAssembly.
//!
//! Whatever is more than a string or a number goes as JSON, in the shapes that
//! `playground/src/compiler/types.ts` declares. An error is a sentence to show.

mod editing;
mod execution;
mod stages;

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::ide::Document;
use crate::pipeline::passes::PASSES;
use crate::pipeline::{self, Analysis, Dialect};
use crate::source::Span;
use crate::{ir, lang, limits};

/// The languages and the passes.
#[wasm_bindgen]
pub fn catalogue() -> String {
    let languages = lang::LANGUAGES.iter().map(|language| {
        json!({
            "name": language.name,
            "title": language.title,
            "extension": language.extensions.first(),
            "comment": (language.rules)(false).phrases.comment,
        })
    });
    let passes = PASSES.map(|pass| pass.name);
    json!({ "languages": languages.collect::<Value>(), "passes": &passes[..] }).to_string()
}

/// One version of the text in the editor.
#[wasm_bindgen]
pub struct Program {
    document: Document,
    /// For each byte of the source, and its end, how many UTF-16 units come before it in the editor.
    positions: Vec<usize>,
}

#[wasm_bindgen]
impl Program {
    /// The text's line ends must be LF.
    #[wasm_bindgen(constructor)]
    pub fn new(language: &str, text: &str) -> Result<Program, String> {
        let language = lang::by_name(language).ok_or("chalkc does not know this language.")?;
        let name = format!("program.{}", language.extensions[0]);
        let document = limits::with_stack(|| Document::new(&name, language, text));
        // The source lacks a `#!` line.
        let first_line = text
            .lines()
            .next()
            .filter(|line| line.trim_start_matches('\u{feff}').starts_with("#!"));
        let mut units = first_line.map_or(0, |line| line.encode_utf16().count());
        let mut positions = Vec::new();
        for character in document.source.text.chars() {
            positions.extend(std::iter::repeat_n(units, character.len_utf8()));
            units += character.len_utf16();
        }
        positions.push(units);
        Ok(Program {
            document,
            positions,
        })
    }
}

impl Program {
    fn range(&self, span: Span) -> Value {
        json!({ "from": self.positions[span.start()], "to": self.positions[span.end()] })
    }

    fn offset(&self, position: usize) -> usize {
        let offset = self.positions.partition_point(|&units| units < position);
        offset.min(self.document.source.text.len())
    }

    fn line(&self, span: Span) -> usize {
        self.document.source.line_number(span)
    }

    fn analyse(&self) -> Analysis {
        let (source, language) = (&self.document.source, self.document.language);
        pipeline::analyse(source, language, Dialect::default(), false, &[])
    }

    fn checked(&self) -> Result<ir::Program, String> {
        self.analyse().program.ok_or_else(has_errors)
    }
}

fn has_errors() -> String {
    "The program has errors, so the compiler does not get this far.".into()
}
