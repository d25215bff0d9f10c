//! Text from bytes, as people save them: in UTF-8, UTF-16 or Windows-1252, with any line ends.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Why some bytes are no text at all.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum NotText {
    #[error("this file is larger than 16 MiB, the most that chalkc reads")]
    TooLarge,
    #[error("this is {0}, not plain text; save it as plain text")]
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

pub struct Decoded<'a> {
    /// Without its byte-order mark.
    pub text: Cow<'a, str>,
    /// The bytes were not valid Unicode, and so were taken for Windows-1252.
    pub is_guessed: bool,
    encoding: &'static Encoding,
    mark: &'a [u8],
}

impl Decoded<'_> {
    /// Another text, in the same encoding. Gives nothing if the bytes would not be read as that text.
    pub fn saved_alike(&self, text: &str) -> Option<Vec<u8>> {
        let mut bytes = self.mark.to_vec();
        if self.encoding == UTF_16LE {
            bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
        } else if self.encoding == UTF_16BE {
            bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
        } else {
            bytes.extend(&*self.encoding.encode(text).0);
        }
        decode(&bytes)
            .is_ok_and(|again| again.text == text)
            .then_some(bytes)
    }
}

pub fn decode(bytes: &[u8]) -> Result<Decoded<'_>, NotText> {
    if let Some((_, what)) = DOCUMENT_SIGNATURES
        .iter()
        .find(|(signature, _)| bytes.starts_with(signature))
    {
        return Err(NotText::Document(what));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
    let (mark, bytes) = bytes.split_at(mark);
    let exact = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    let is_guessed = exact.is_none();
    let text = match exact {
        Some(text) => text,
        None if encoding == UTF_8 => WINDOWS_1252.decode_without_bom_handling(bytes).0,
        None => return Err(NotText::Binary),
    };
    if !looks_binary(&text) {
        let encoding = if is_guessed { WINDOWS_1252 } else { encoding };
        return Ok(Decoded {
            text,
            is_guessed,
            encoding,
            mark,
        });
    }
    let is_ascii_in_pairs = bytes
        .chunks(2)
        .take(8)
        .all(|pair| pair.iter().filter(|&&byte| byte == 0).count() == 1);
    Err(if is_ascii_in_pairs && bytes.len() > 3 {
        NotText::UnmarkedUtf16
    } else {
        NotText::Binary
    })
}

/// DOS ended a file with this.
pub const CTRL_Z: char = '\x1a';

/// With LF for CRLF and CR, and without a final Ctrl-Z.
pub fn with_plain_line_ends(text: &str) -> String {
    text.trim_end_matches(CTRL_Z)
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}

/// The one that most of its lines have.
pub fn usual_line_end(text: &str) -> &'static str {
    let both = text.matches("\r\n").count();
    let [returns, feeds] = ['\r', '\n'].map(|end| text.matches(end).count() - both);
    if feeds >= both.max(returns) {
        "\n"
    } else if both >= returns {
        "\r\n"
    } else {
        "\r"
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
