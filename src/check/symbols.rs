//! What each name in a file refers to, for an editor.

use crate::library::Builtin;
use crate::source::Span;

#[derive(Default)]
pub struct Symbols {
    pub definitions: Vec<Definition>,
    /// Each place where a name stands, its definition included, with an index into `definitions`.
    pub mentions: Vec<(Span, usize)>,
    /// Each call of a built-in function, by where its name stands.
    pub builtins: Vec<(Span, Builtin)>,
}

pub struct Definition {
    pub kind: SymbolKind,
    pub name: Span,
    /// The whole of a function or a record, or else just the name.
    pub extent: Span,
    /// The definition as the language would write it, such as `NUMERIC total`.
    pub detail: String,
    /// The function, record or enumeration that it belongs to.
    pub parent: Option<usize>,
    /// Where its name alone means it, as far as that is inside its parent. Absent for a field.
    pub scope: Option<Span>,
    pub members: Option<Members>,
    /// It is a function without a body, which is found in C by its name.
    pub is_imported: bool,
}

/// What may follow a name and a dot.
#[derive(Clone, Copy)]
pub struct Members {
    /// The record or enumeration that they belong to.
    pub owner: usize,
    /// How many stand before the dot: one in `pupils[i].age`.
    pub indices: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Function,
    Parameter,
    Variable,
    Record,
    Field,
    Enumeration,
    Member,
}

impl Symbols {
    pub fn define(
        &mut self,
        kind: SymbolKind,
        name: Span,
        detail: String,
        parent: Option<usize>,
    ) -> usize {
        self.mentions.push((name, self.definitions.len()));
        self.definitions.push(Definition {
            kind,
            name,
            extent: name,
            detail,
            parent,
            scope: None,
            members: None,
            is_imported: false,
        });
        self.definitions.len() - 1
    }

    pub fn mention(&mut self, span: Span, definition: usize) {
        self.mentions.push((span, definition));
    }
}
