//! The only way by which an author's words get into a C comment. Nothing in them can end the
//! comment, carry it on to a line of code, or draw a warning.

use super::line_breaks;
use crate::source::visible;

/// Something that the C shows besides code.
#[derive(Clone, PartialEq, Eq)]
pub enum Note {
    EmptyLine,
    /// One line of a comment, without its markers.
    Comment(String),
    /// A comment at the end of a line of code.
    Beside(String),
    /// A line that is a comment by itself, such as one of the source with its number.
    Apart(String),
}

impl Note {
    pub fn text(&self) -> &str {
        match self {
            Note::EmptyLine => "",
            Note::Comment(text) | Note::Beside(text) | Note::Apart(text) => text,
        }
    }
}

/// Text that is safe between `/* ` and ` */`, on one line.
///
/// A backslash is harmless even at the end of a line: the comment is still open there, and its next
/// line starts with a space.
pub fn safe(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        let makes_marker = match character {
            '/' => safe.ends_with('*') || safe.ends_with("??"),
            '*' => safe.ends_with('/'),
            _ => false,
        };
        if makes_marker {
            safe.push(' ');
        }
        match character {
            '\t' => safe += "    ",
            // Such a character does in an editor what it does on a terminal.
            _ if visible::steers(character) => safe.push('\u{fffd}'),
            _ => safe.push(character),
        }
    }
    safe
}

/// Whole lines, each with its line end. Neighbouring lines of the author's make one comment.
pub fn lines(notes: &[Note], level: usize) -> String {
    let belong_together = |one: &Note, other: &Note| match one {
        Note::Comment(_) | Note::Beside(_) => matches!(other, Note::Comment(_) | Note::Beside(_)),
        Note::EmptyLine => one == other,
        Note::Apart(_) => false,
    };
    let margin = line_breaks::margin(level);
    let mut c = String::new();
    for group in notes.chunk_by(belong_together) {
        let words: Vec<String> = group.iter().map(|note| safe(note.text())).collect();
        let words = words.join("\n");
        let mut lines = words.trim_matches('\n').lines();
        if let Some(first) = lines.next() {
            c.extend([margin, "/* ", first]);
            for line in lines {
                let star = if line.is_empty() { " *" } else { " * " };
                c.extend(["\n", margin, star, line]);
            }
            c += " */";
        }
        c += "\n";
    }
    c
}

/// What follows the code on a line, and perhaps more lines. It has no line end of its own.
pub fn after_code(notes: &[Note], level: usize) -> String {
    let is_beside = |note: &Note| matches!(note, Note::Beside(_));
    let (beside, below): (Vec<Note>, Vec<Note>) = notes.iter().cloned().partition(is_beside);
    let mut c = String::new();
    if !beside.is_empty() {
        let texts: Vec<&str> = beside.iter().map(Note::text).collect();
        c = format!(" /* {} */", safe(&texts.join("; ")));
    }
    c.extend(["\n", &lines(&below, level)]);
    c.trim_end().to_owned()
}

/// A string as people read it, if its literal spells letters in escapes.
pub fn gloss(bytes: &[u8]) -> Option<String> {
    let text = str::from_utf8(bytes).ok().filter(|text| !text.is_ascii())?;
    Some(safe(&format!("\"{}\"", text.replace('\n', "\\n"))))
}
