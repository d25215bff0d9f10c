//! Analyses what is left of a half-typed file without its faulty lines, so that the rest still has
//! names and types.

use super::Document;
use crate::diagnostic::{Diagnostic, Edit};
use crate::lang::Language;
use crate::pipeline::{Analysis, Dialect, analyse};
use crate::source::{Source, Span};

/// How many faulty lines are set aside in search of something that parses.
const REPAIRS: usize = 6;

impl Document {
    /// For a file with errors: the same without the line that is being typed, and with the blocks
    /// closed that are still open there. Gives the offset that stands for this one in it.
    pub(super) fn without_line_at(&self, mut offset: usize) -> Option<(Document, usize)> {
        self.first_error()?;
        let (line, mut text) = (self.source.line_at(offset), self.source.text.clone());
        let end_of_earlier_code = text[..line.start()].trim_end().len();
        blank_out(&mut text, line);
        let read = |text: &str| Document::new(&self.source.name, self.language, text);
        let mut document = read(&text);
        for _ in 0..REPAIRS {
            let Some(Diagnostic { edits, .. }) = document.first_error() else {
                break;
            };
            let is_later = |edit: &&Edit| edit.span.start() >= end_of_earlier_code;
            let Some(first) = edits.first().filter(is_later) else {
                break;
            };
            offset = offset.min(first.span.start());
            document = read(&Edit::apply_all(edits, &document.source.text));
        }
        Some((document, offset))
    }
}

/// Overwrites a line with spaces, which keeps every offset.
fn blank_out(text: &mut String, line: Span) {
    text.replace_range(line.range(), &" ".repeat(line.range().len()));
}

/// Sets faulty lines aside, one at a time, until the rest can be analysed.
pub fn salvage(source: &Source, language: &Language, mut analysis: Analysis) -> Analysis {
    let mut text = source.text.clone();
    for _ in 0..REPAIRS {
        let Some(error) = analysis.diagnostics.iter().find(|found| found.is_error()) else {
            break;
        };
        // Declared types are known once a file parses. Inferred ones need a file without errors.
        let has_parsed = analysis.symbols.is_some();
        if has_parsed && !(language.rules)(false).is_dynamic() {
            break;
        }
        // For a block that is never closed, the line to set aside is its opener's.
        let faulty = match error.related.first() {
            Some(&(opener, _)) if !has_parsed => opener,
            _ => error.span,
        };
        let line = source.line_at(faulty.start().min(text.len()));
        blank_out(&mut text, line);
        let blanked = Source::new(&source.name, &text);
        let repaired = analyse(&blanked, language, Dialect::default(), false, &[]);
        analysis = Analysis {
            symbols: analysis.symbols.or(repaired.symbols),
            ..repaired
        };
    }
    analysis
}
