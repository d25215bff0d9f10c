//! Offsets to and from the protocol's positions, which count from 0 and measure columns in UTF-16
//! units.

use serde_json::{Value, json};

use crate::source::{Source, Span};

pub fn width(text: &str) -> usize {
    text.encode_utf16().count()
}

fn position(source: &Source, offset: usize) -> Value {
    let line = source.position(offset).line;
    let before = &source.text[source.line(line).start()..offset];
    json!({ "line": line - 1, "character": width(before) })
}

pub fn range(source: &Source, span: Span) -> Value {
    json!({ "start": position(source, span.start()), "end": position(source, span.end()) })
}

/// A position past the end of its line means the end of that line. Gives nothing for what is no
/// position.
pub fn offset(source: &Source, position: &Value) -> Option<usize> {
    let number = |field: &str| usize::try_from(position[field].as_u64()?).ok();
    let line = source.line(number("line")?.saturating_add(1));
    let column = number("character")?;
    let mut units = 0;
    for (at, character) in source.slice(line).char_indices() {
        units += character.len_utf16();
        if units > column {
            return Some(line.start() + at);
        }
    }
    Some(line.end())
}
