//! The author's [notes](crate::emit::commentary) as C comments, for the templates to put round the code.

use super::Emitter;
use super::commentary::{Note, Notes};
use super::text::{comment, line_breaks};
use crate::ir::FunctionId;

/// Notes as C, ready to be put round some lines.
#[derive(Default)]
pub struct Remarks {
    /// Whole lines.
    pub above: String,
    /// For the end of the first line, and perhaps for lines just after it.
    pub beside: String,
    /// For the end of the last line.
    pub closing: String,
    /// Lines, each after a line end.
    pub below: String,
}

/// Notes for the lines that follow one, each after a line end.
fn following(notes: &[Note], level: usize) -> String {
    match comment::lines(notes, line_breaks::margin(level)).trim_end() {
        "" => String::new(),
        lines => format!("\n{lines}"),
    }
}

impl Remarks {
    /// `level` is how far the lines are indented.
    pub fn new(notes: &Notes, level: usize) -> Remarks {
        Remarks {
            above: comment::lines(&notes.above, line_breaks::margin(level)),
            beside: comment::beside(&notes.opening) + &following(&notes.inside, level + 1),
            closing: comment::beside(&notes.closing),
            below: following(&notes.below, level),
        }
    }

    /// For what starts a block, or has an empty line above it anyway.
    pub fn close_up(&mut self) {
        self.above = self.above.trim_start_matches('\n').to_owned();
    }

    pub fn round(&self, line: &str) -> String {
        [&self.above, line, &self.beside, &self.closing, &self.below].concat()
    }
}

impl Emitter<'_> {
    /// What the author says of a function, for a library's header.
    pub(super) fn description(&self, id: FunctionId) -> Remarks {
        let part = self
            .annotations
            .part_of_function(&self.program.functions[id]);
        let Notes {
            mut above, opening, ..
        } = self.annotations.of(part);
        let paragraph = above.iter().rposition(|note| *note == Note::EmptyLine);
        above.drain(..paragraph.map_or(0, |empty| empty + 1));
        above.retain(|note| matches!(note, Note::Comment(_)));
        let own = Notes {
            above,
            opening,
            ..Notes::default()
        };
        Remarks::new(&own, 0)
    }

    pub(super) fn remarks_of_function(&self, id: FunctionId) -> Remarks {
        let part = self
            .annotations
            .part_of_function(&self.program.functions[id]);
        let mut notes = self.annotations.of(part);
        notes.above.extend(self.copies.purpose(id).map(Note::Apart));
        let mut remarks = Remarks::new(&notes, 0);
        remarks.close_up();
        remarks
    }
}
