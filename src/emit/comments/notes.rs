//! The notes of one item, and the C that the templates put round its anchor.

use crate::emit::text::comment::{self, Note};

#[derive(Clone, Default)]
pub struct Notes {
    pub above: Vec<Note>,
    /// After its first line: beside that, or at the start of its block.
    pub opening: Vec<Note>,
    /// After its last line: beside that, or below it.
    pub closing: Vec<Note>,
}

impl Notes {
    /// The `level` is how far the anchor is indented.
    pub fn above(&self, level: usize) -> String {
        comment::lines(&self.above, level)
    }

    pub fn opening(&self, level: usize) -> String {
        comment::after_code(&self.opening, level + 1)
    }

    pub fn closing(&self, level: usize) -> String {
        comment::after_code(&self.closing, level)
    }

    /// For an anchor of one line.
    pub fn round(&self, line: &str, level: usize) -> String {
        self.above(level) + line + &self.opening(level) + &self.closing(level)
    }

    /// For what starts a block, or has an empty line above it anyway.
    pub fn close_up(&mut self) {
        let empty = self.above.iter().take_while(|it| it.text().is_empty());
        self.above.drain(..empty.count());
    }

    /// What the author says of a function, for a library's header.
    pub fn description(mut self) -> Notes {
        let last_gap = self.above.iter().rposition(|it| *it == Note::EmptyLine);
        self.above.drain(..last_gap.unwrap_or(0));
        self.above.retain(|it| matches!(it, Note::Comment(_)));
        self.opening.retain(|it| matches!(it, Note::Beside(_)));
        self.closing.clear();
        self
    }
}
