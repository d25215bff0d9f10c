//! What the author wrote besides code, for the emitter to carry over: comments, empty lines and, if
//! they are asked for, the source lines themselves.
//!
//! The passes know nothing of comments. They only keep each statement's place in the source. So:
//!
//! 1. `outline.rs` lists the *parts* of the program, such as its statements and functions.
//! 2. `attach.rs` gives each comment that `reading.rs` finds to a part, as a *note* on one of its
//!    sides.
//! 3. `settle.rs`, after the passes, hands the notes of a part that has no C to a neighbour.
//! 4. The emitter writes a part's notes round the C that comes from a place within it.

mod attach;
mod outline;
mod reading;
mod settle;

use rustc_hash::FxHashMap;

pub use outline::{Kind, Outline, PartId};
pub use reading::Reading;
pub use settle::Found;

use crate::source::Span;

#[derive(Clone, PartialEq, Eq)]
pub enum Note {
    EmptyLine,
    /// One line of a comment, without its markers.
    Comment(String),
    /// A line that is a comment by itself, such as one of the source with its number.
    Apart(String),
}

impl Note {
    pub fn text(&self) -> &str {
        match self {
            Note::EmptyLine => "",
            Note::Comment(text) | Note::Apart(text) => text,
        }
    }
}

fn drop_last_empty_lines(notes: &mut Vec<Note>) {
    while notes.pop_if(|note| *note == Note::EmptyLine).is_some() {}
}

/// A comment at the end of a line of code.
#[derive(Clone)]
pub struct Aside {
    pub text: String,
    /// With the code before it, as the author wrote them.
    in_context: String,
}

impl Aside {
    /// Away from its line, it has to show what it is about.
    fn displaced(self) -> Note {
        Note::Comment(self.in_context)
    }
}

/// The notes of one part.
#[derive(Clone, Default)]
pub struct Notes {
    pub above: Vec<Note>,
    /// On its first line.
    pub opening: Vec<Aside>,
    /// At the start of its first block, which may have nothing else.
    pub inside: Vec<Note>,
    /// On its last line.
    pub closing: Vec<Aside>,
    pub below: Vec<Note>,
}

#[derive(Default)]
pub struct Commentary {
    outline: Outline,
    /// On the whole file.
    pub header: Vec<Note>,
    notes: FxHashMap<PartId, Notes>,
    quotes_source: bool,
}

impl Commentary {
    /// The part that some IR comes from. What chalkc has added comes from none.
    pub fn part_at(&self, place: Span) -> Option<PartId> {
        let is_written = place != Span::default();
        is_written.then(|| self.outline.around(place.start()).within)?
    }

    pub fn kind(&self, part: PartId) -> Kind {
        self.outline.parts[part].kind
    }

    pub fn notes(&self, part: PartId) -> Option<&Notes> {
        self.notes.get(&part)
    }

    fn notes_mut(&mut self, part: PartId) -> &mut Notes {
        self.notes.entry(part).or_default()
    }

    pub fn is_empty(&self) -> bool {
        self.notes.is_empty()
    }
}
