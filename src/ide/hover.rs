//! What is shown for the name under the pointer: its definition, and its type if that was inferred.

use rustc_hash::FxHashSet;

use super::{Document, Mention};
use crate::check::symbols::SymbolKind;
use crate::source::Span;

pub struct Hover {
    /// The name that is described.
    pub span: Span,
    /// Such as `NUMERIC total` or `f(p) -> int`.
    pub text: String,
}

impl Document {
    pub fn hover(&self, offset: usize) -> Option<Hover> {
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
