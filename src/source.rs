//! Source text: decoding the bytes as people save them, and turning offsets into lines and columns.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use crate::limits;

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

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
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

/// Why some bytes are no program text at all.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum NotText {
    #[error("this file is larger than 16 MiB, the most that chalkc reads")]
    TooLarge,
    #[error("this is {0}, not plain text; save the program as plain text")]
    Document(&'static str),
    #[error("this looks like UTF-16 without a byte-order mark; save it as UTF-8")]
    UnmarkedUtf16,
    #[error("this is a binary file, not the text of a program")]
    Binary,
}

const DOCUMENT_SIGNATURES: [(&[u8], &str); 4] = [
    (
        b"PK\x03\x04",
        "a Word document (.docx) or another ZIP archive",
    ),
    (b"\xD0\xCF\x11\xE0", "a Word document (.doc)"),
    (b"{\\rtf", "a rich text document (.rtf)"),
    (b"%PDF-", "a PDF document"),
];

/// One file, as UTF-8 with LF line ends.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// The first character whose meaning was guessed, if the bytes were not valid Unicode.
    pub guessed: Option<Span>,
    line_starts: Vec<u32>,
    /// Bytes that do not start a character, so that a column takes two searches however long its
    /// line is.
    continuation_bytes: Vec<u32>,
}

impl Source {
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Source, NotText> {
        if bytes.len() > limits::SOURCE_BYTES {
            return Err(NotText::TooLarge);
        }
        if let Some((_, what)) = DOCUMENT_SIGNATURES
            .iter()
            .find(|(signature, _)| bytes.starts_with(signature))
        {
            return Err(NotText::Document(what));
        }
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
        let bytes = &bytes[mark..];
        let exact = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        let guessed = exact.is_none();
        let text: Cow<str> = match exact {
            Some(text) => text,
            None if encoding == UTF_8 => WINDOWS_1252.decode_without_bom_handling(bytes).0,
            None => return Err(NotText::Binary),
        };
        if looks_binary(&text) {
            let ascii_in_pairs = bytes
                .chunks(2)
                .take(8)
                .all(|pair| pair.iter().filter(|&&b| b == 0).count() == 1);
            return Err(if ascii_in_pairs && bytes.len() > 3 {
                NotText::UnmarkedUtf16
            } else {
                NotText::Binary
            });
        }
        let mut source = Source::new(name, &text);
        if guessed {
            let first = source
                .text
                .char_indices()
                .find(|(_, character)| !character.is_ascii());
            source.guessed = first.map(|(at, character)| Span::new(at, at + character.len_utf8()));
        }
        Ok(source)
    }

    pub fn new(name: &str, text: &str) -> Source {
        let mut text = text
            .trim_end_matches('\x1a')
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        if text.starts_with("#!") {
            text.replace_range(..text.find('\n').unwrap_or(text.len()), "");
        }
        let offsets = |wanted: fn(u8) -> bool| {
            (0u32..)
                .zip(text.bytes())
                .filter(move |&(_, byte)| wanted(byte))
        };
        let line_starts = std::iter::once(0)
            .chain(offsets(|byte| byte == b'\n').map(|(at, _)| at + 1))
            .collect();
        let continuation_bytes = offsets(|byte| byte & 0xC0 == 0x80)
            .map(|(at, _)| at)
            .collect();
        Source {
            name: name.to_owned(),
            text,
            guessed: None,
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

    /// The line with this number, without its line end. Lines past the last are empty.
    pub fn line(&self, number: usize) -> Span {
        let start = self
            .line_starts
            .get(number - 1)
            .map_or(self.text.len(), |&start| start as usize);
        let end = self
            .line_starts
            .get(number)
            .map_or(self.text.len(), |&next| next as usize - 1);
        Span::new(start, end)
    }

    pub fn line_at(&self, offset: usize) -> Span {
        self.line(self.position(offset).line)
    }
}

/// A stray control character may sit in a string or a comment; a binary file is full of them.
fn looks_binary(text: &str) -> bool {
    let start = &text.as_bytes()[..text.len().min(4096)];
    let controls = start
        .iter()
        .filter(|byte| matches!(byte, 0..=8 | 14..=25 | 28..=31))
        .count();
    controls > 1 && controls * 25 > start.len()
}
