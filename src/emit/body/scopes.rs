//! What lasts until the end of a block of C: the names of locals, and the taking of notes.

use rustc_hash::FxHashSet;

use crate::emit::comments::ItemId;
use crate::emit::text::names::LocalNamer;
use crate::ir::{Function, IndexVec, LocalId, index_vec};

pub struct Scopes<'a> {
    function: &'a Function,
    namer: LocalNamer,
    /// Empty for a local that is not in scope.
    names: IndexVec<LocalId, String>,
    noted: FxHashSet<ItemId>,
    /// In the order in which they came about.
    entries: Vec<Entry>,
}

enum Entry {
    Local(LocalId),
    Noted(ItemId),
}

/// The start of a block.
pub struct Mark(usize);

impl<'a> Scopes<'a> {
    pub fn new(function: &'a Function) -> Scopes<'a> {
        Scopes {
            function,
            namer: LocalNamer::default(),
            names: index_vec![String::new(); function.locals.len()],
            noted: FxHashSet::default(),
            entries: Vec::new(),
        }
    }

    pub fn enter(&self) -> Mark {
        Mark(self.entries.len())
    }

    pub fn leave(&mut self, mark: Mark) {
        for entry in self.entries.drain(mark.0..) {
            match entry {
                Entry::Local(local) => {
                    self.namer
                        .leave_scope(&std::mem::take(&mut self.names[local]));
                }
                Entry::Noted(item) => drop(self.noted.remove(&item)),
            }
        }
    }

    pub fn declare(&mut self, local: LocalId) -> &str {
        self.entries.push(Entry::Local(local));
        self.names[local] = self.namer.name(&self.function.locals[local]);
        &self.names[local]
    }

    pub fn is_declared(&self, local: LocalId) -> bool {
        !self.names[local].is_empty()
    }

    pub fn name(&self, local: LocalId) -> &str {
        &self.names[local]
    }

    /// Returns whether they were still there to take.
    pub fn take_notes_of(&mut self, item: ItemId) -> bool {
        let is_new = self.noted.insert(item);
        self.entries.extend(is_new.then_some(Entry::Noted(item)));
        is_new
    }
}
