//! Analyses what is left of a half-typed file without its faulty lines, so that the rest still has
//! names and types.

use crate::lang::Language;
use crate::pipeline::{Analysis, Dialect, analyse};
use crate::source::Source;

/// How many faulty lines are set aside in search of something that parses.
const REPAIRS: usize = 6;

/// Faulty lines are overwritten with spaces, which keeps every offset.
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
        let line = source.line_at(faulty.start().min(text.len())).range();
        text.replace_range(line.clone(), &" ".repeat(line.len()));
        let blanked = Source::new(&source.name, &text);
        let repaired = analyse(&blanked, language, Dialect::default(), false, &[]);
        analysis = Analysis {
            symbols: analysis.symbols.or(repaired.symbols),
            ..repaired
        };
    }
    analysis
}
