//! Text from bytes: UTF-8, or what a byte-order mark says, with any line ends. Nothing is guessed.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// What to do about bytes that do not decode.
pub const CURE: &str = "save the file as plain text in UTF-8";

pub struct Decoded<'a> {
    /// Without its byte-order mark, and with U+FFFD for what does not decode.
    pub text: Cow<'a, str>,
    pub has_errors: bool,
    encoding: &'static Encoding,
    bytes: &'a [u8],
}

pub fn decode(bytes: &[u8]) -> Decoded<'_> {
    let (text, encoding, has_errors) = UTF_8.decode(bytes);
    Decoded {
        text,
        has_errors,
        encoding,
        bytes,
    }
}

impl Decoded<'_> {
    /// For each U+FFFD of the text, whether it stands for an error. A file may hold that character.
    pub fn replacements(&self) -> Vec<bool> {
        let count = |text: &str| text.matches(char::REPLACEMENT_CHARACTER).count();
        if !self.has_errors || self.encoding != UTF_8 {
            return vec![self.has_errors; count(&self.text)];
        }
        let mut are_errors = Vec::new();
        for chunk in self.bytes.utf8_chunks() {
            are_errors.resize(are_errors.len() + count(chunk.valid()), false);
            are_errors.extend((!chunk.invalid().is_empty()).then_some(true));
        }
        are_errors
    }

    /// Another text, with the same encoding and byte-order mark.
    pub fn saved_alike(&self, text: &str) -> Vec<u8> {
        let mark = Encoding::for_bom(self.bytes).map_or(0, |(_, length)| length);
        let mut bytes = self.bytes[..mark].to_vec();
        if self.encoding == UTF_16LE {
            bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
        } else if self.encoding == UTF_16BE {
            bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
        } else {
            bytes.extend(text.bytes());
        }
        bytes
    }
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
