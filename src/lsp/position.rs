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

pub fn whole(text: &str) -> Value {
    let last_line = text.rsplit('\n').next().unwrap_or(text);
    let end = json!({ "line": text.matches('\n').count(), "character": width(last_line) });
    json!({ "start": { "line": 0, "character": 0 }, "end": end })
}

/// A position past the end of its line means the end of that line. Gives nothing for what is no
/// position.
pub fn offset(text: &str, position: &Value) -> Option<usize> {
    let number = |field: &str| usize::try_from(position[field].as_u64()?).ok();
    let (earlier_lines, column) = (
        text.split_inclusive('\n').take(number("line")?),
        number("character")?,
    );
    let start: usize = earlier_lines.map(str::len).sum();
    let mut units = 0;
    let is_within = |character: &char| {
        units += character.len_utf16();
        units <= column && *character != '\n'
    };
    let before = text[start..].chars().take_while(is_within);
    Some(start + before.map(char::len_utf8).sum::<usize>())
}

pub fn span(text: &str, range: &Value) -> Option<Span> {
    let (start, end) = (offset(text, &range["start"])?, offset(text, &range["end"])?);
    Some(Span::new(start, end.max(start)))
}
