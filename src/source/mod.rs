//! Source text, and turning offsets into lines and columns.

pub mod encoding;
pub mod escapes;
pub mod listing;
pub mod visible;

use std::ops::Range;

use crate::limits;
use encoding::Decoded;

#[derive(Debug, thiserror::Error)]
#[error("this file is larger than 16 MiB, the most that chalkc reads")]
pub struct TooLarge;

/// A range of bytes in [`Source::text`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span {
            start: start as u32,
            end: end as u32,
        }
    }

    pub fn at(offset: usize) -> Span {
        Span::new(offset, offset)
    }

    pub fn of_length(start: usize, length: usize) -> Span {
        Span::new(start, start + length)
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// Such as the `;` of a statement. The span must not be empty.
    pub fn last_byte(self) -> Span {
        Span::new(self.end() - 1, self.end())
    }

    /// Whether an offset is inside it, or at either end.
    pub fn touches(self, offset: usize) -> bool {
        (self.start()..=self.end()).contains(&offset)
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span {
            start: self.start.min(other.start),
            end: self.end.max(other.end),
        }
    }
}

/// A line and a column, both from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl std::fmt::Display for Position {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// One file, as UTF-8 with LF line ends.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// Where a U+FFFD stands for bytes that did not decode, in order.
    pub undecoded: Vec<Span>,
    line_starts: Vec<u32>,
    /// Bytes that do not start a character, so that a column takes two searches however long its
    /// line is.
    continuation_bytes: Vec<u32>,
}

impl Source {
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Source, TooLarge> {
        if bytes.len() > limits::SOURCE_BYTES {
            return Err(TooLarge);
        }
        Ok(Source::of(name, &encoding::decode(bytes)))
    }

    pub fn of(name: &str, decoded: &Decoded) -> Source {
        let mut source = Source::new(name, &decoded.text);
        // From the end, since a `#!` line has gone from the start.
        let replacements = source.text.rmatch_indices(char::REPLACEMENT_CHARACTER);
        for ((at, text), is_error) in replacements.zip(decoded.replacements().into_iter().rev()) {
            if is_error {
                source.undecoded.push(Span::of_length(at, text.len()));
            }
        }
        source.undecoded.reverse();
        source
    }

    pub fn new(name: &str, text: &str) -> Source {
        let mut text = encoding::with_plain_line_ends(text);
        if text.starts_with("#!") {
            text.replace_range(..text.find('\n').unwrap_or(text.len()), "");
        }
        let (mut line_starts, mut continuation_bytes) = (vec![0], Vec::new());
        for (at, byte) in (0u32..).zip(text.bytes()) {
            match byte {
                b'\n' => line_starts.push(at + 1),
                0x80..=0xBF => continuation_bytes.push(at),
                _ => {}
            }
        }
        Source {
            name: name.to_owned(),
            text,
            undecoded: Vec::new(),
            line_starts,
            continuation_bytes,
        }
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self
            .line_starts
            .partition_point(|&start| start as usize <= offset);
        let characters_before = |at: usize| {
            at - self
                .continuation_bytes
                .partition_point(|&byte| (byte as usize) < at)
        };
        Position {
            line,
            column: characters_before(offset) - characters_before(self.line(line).start()) + 1,
        }
    }

    /// `FILE:LINE:COLUMN`, for a message.
    pub fn place(&self, span: Span) -> String {
        let name = visible::inline(&self.name);
        format!("{name}:{}", self.position(span.start()))
    }

    /// The line with this number, without its line end. Lines past the last are empty.
    pub fn line(&self, number: usize) -> Span {
        let start_of = |index: usize| self.line_starts.get(index).map(|&start| start as usize);
        let start = start_of(number - 1).unwrap_or(self.text.len());
        let end = start_of(number).map_or(self.text.len(), |next| next - 1);
        Span::new(start, end)
    }

    /// Of the line where a span starts.
    pub fn line_number(&self, span: Span) -> usize {
        self.position(span.start()).line
    }

    pub fn line_at(&self, offset: usize) -> Span {
        self.line(self.position(offset).line)
    }
}
