//! What is shown for the name under the pointer: its definition, and its type if that was inferred.

use rustc_hash::FxHashSet;

use super::{Document, Mention};
use crate::check::symbols::SymbolKind;
use crate::library::{Builtin, Row};
use crate::source::Span;

pub struct Hover {
    /// The name that is described.
    pub span: Span,
    /// Such as `NUMERIC total` or `f(p) -> int`.
    pub text: String,
}

/// Such as `len(v): the number of bytes ...`, with a line for each way to call it.
pub fn describe(name: &str, builtin: Builtin) -> String {
    let line = |row: &Row| format!("{}: {}", row.signature(name), row.about);
    let lines: Vec<String> = builtin.namesakes().map(line).collect();
    lines.join("\n")
}

impl Document {
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        let mut builtins = self.symbols.builtins.iter();
        if let Some(&(span, builtin)) = builtins.find(|(span, _)| span.touches(offset)) {
            let text = describe(self.source.slice(span), builtin);
            return Some(Hover { span, text });
        }
        let mention = self.mention_at(offset)?;
        let definition = &self.symbols.definitions[mention.definition];
        let detail = &definition.detail;
        let text = match self.inferred_type(&mention) {
            Some(ty) if definition.kind == SymbolKind::Function => format!("{detail} -> {ty}"),
            Some(ty) => format!("{detail}: {ty}"),
            None => detail.clone(),
        };
        Some(Hover {
            span: mention.span,
            text,
        })
    }

    fn inferred_type(&self, mention: &Mention) -> Option<String> {
        if let Some(ty) = self.types.describe(|span| span == mention.span) {
            return Some(ty);
        }
        // Where nothing is known at this very place, as for a parameter, its uses tell what it
        // holds.
        let mut uses = FxHashSet::default();
        for &(span, definition) in &self.symbols.mentions {
            if definition == mention.definition {
                uses.insert(span);
            }
        }
        self.types.describe(|span| uses.contains(&span))
    }
}
