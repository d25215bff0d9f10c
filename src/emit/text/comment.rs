//! The only way by which an author's words get into a C comment. Nothing in them can end the
//! comment, carry it on to a line of code, or draw a warning.

use crate::emit::commentary::{Aside, Note};
use crate::source::visible;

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
pub fn lines(notes: &[Note], margin: &str) -> String {
    let belong_together = |one: &Note, other: &Note| {
        matches!(
            (one, other),
            (Note::Comment(_), Note::Comment(_)) | (Note::EmptyLine, Note::EmptyLine)
        )
    };
    let mut c = String::new();
    for group in notes.chunk_by(belong_together) {
        let words: Vec<String> = group.iter().map(|note| safe(note.text())).collect();
        let words = words.join("\n");
        let mut lines = words.trim_matches('\n').lines();
        if let Some(first) = lines.next() {
            c.extend([margin, "/* ", first]);
            for line in lines {
                c.extend([
                    "\n",
                    margin,
                    if line.is_empty() { " *" } else { " * " },
                    line,
                ]);
            }
            c += " */";
        }
        c += "\n";
    }
    c
}

/// What follows the code on a line.
pub fn beside(asides: &[Aside]) -> String {
    if asides.is_empty() {
        return String::new();
    }
    let texts: Vec<&str> = asides.iter().map(|aside| aside.text.as_str()).collect();
    format!(" /* {} */", safe(&texts.join("; ")))
}

/// A string as people read it, if its literal spells letters in escapes.
pub fn gloss(bytes: &[u8]) -> Option<String> {
    let text = str::from_utf8(bytes).ok().filter(|text| !text.is_ascii())?;
    Some(safe(&format!("\"{}\"", text.replace('\n', "\\n"))))
}
