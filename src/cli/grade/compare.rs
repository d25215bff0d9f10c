//! Whether an output is the answer.
//!
//! Each way of comparing cuts both into *pieces*, which have to be the same. For `"1  2 \n\n"`:
//!
//! | `--compare` | pieces |
//! |---|---|
//! | `exact` | `"1  2 \n"`, `"\n"` |
//! | `lines` | `"1  2"` |
//! | `words` | `"1"`, `"2"` |

use crate::cli::arguments::Comparison;
use crate::source::encoding;

/// An expected output.
pub struct Answer {
    /// A program may print a byte-order mark or CRLF on purpose, so this is right too.
    saved: Vec<u8>,
    text: String,
}

impl Answer {
    pub fn new(saved: Vec<u8>) -> Answer {
        let text = plain_text(&saved);
        Answer { saved, text }
    }

    pub fn size(&self) -> usize {
        self.saved.len().max(self.text.len())
    }

    pub fn text(&self) -> &[u8] {
        self.text.as_bytes()
    }

    pub fn accepts(&self, output: &[u8], comparison: Comparison) -> bool {
        let printed = pieces(output, comparison);
        let is_printed = |reading| pieces(reading, comparison) == printed;
        is_printed(self.text()) || (self.saved != self.text() && is_printed(&self.saved))
    }
}

/// The text of a case, with LF for its line ends. In a file that has LFs, a lone CR is there on
/// purpose, as for a progress bar.
pub fn plain_text(saved: &[u8]) -> String {
    let text = encoding::decode(saved).text;
    if text.contains('\n') {
        text.trim_end_matches(encoding::CTRL_Z)
            .replace("\r\n", "\n")
    } else {
        encoding::with_plain_line_ends(&text)
    }
}

pub fn pieces(text: &[u8], comparison: Comparison) -> Vec<&[u8]> {
    fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
        text.split_inclusive(|&byte| byte == b'\n')
    }
    match comparison {
        Comparison::Exact => lines(text).collect(),
        Comparison::Lines => lines(text.trim_ascii_end())
            .map(<[u8]>::trim_ascii_end)
            .collect(),
        Comparison::Words => text
            .split(u8::is_ascii_whitespace)
            .filter(|word| !word.is_empty())
            .collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_comparison_forgives_only_what_it_says() {
        let answer = Answer::new(b"1 2\n\n3\n".into());
        for (output, expected) in [
            ("1 2\n\n3\n", [true, true, true]),
            ("1 2\n\n3", [false, true, true]),
            ("1 2 \t\r\n \n3\n\n  \n", [false, true, true]),
            (" 1 2\n\n3\n", [false, false, true]),
            ("\n1 2\n\n3\n", [false, false, true]),
            ("1  2\n\n3\n", [false, false, true]),
            ("1 2\n3\n", [false, false, true]),
            ("1\n2 3", [false, false, true]),
            ("12\n\n3\n", [false, false, false]),
            ("1\u{a0}2\n\n3\n", [false, false, false]),
            ("1 2\n\n3\n4\n", [false, false, false]),
            ("", [false, false, false]),
        ] {
            let found = [Comparison::Exact, Comparison::Lines, Comparison::Words]
                .map(|comparison| answer.accepts(output.as_bytes(), comparison));
            assert_eq!(found, expected, "{output:?}");
        }
    }

    #[test]
    fn an_answer_is_read_however_it_was_saved() {
        let accepts = |saved: &[u8], output: &[u8]| {
            Answer::new(saved.into()).accepts(output, Comparison::Exact)
        };
        for saved in [
            &b"\xEF\xBB\xBF\xC3\xA9\r\n"[..],
            b"\xC3\xA9\r\n\x1A",
            b"\xC3\xA9\r",
            b"\xFF\xFE\xE9\0\r\0\n\0",
            b"\xFE\xFF\0\xE9\0\n",
        ] {
            assert!(accepts(saved, "é\n".as_bytes()), "{saved:?}");
            assert!(!accepts(saved, "è\n".as_bytes()), "{saved:?}");
        }
        assert!(accepts(b"50%\r100%\r\n", b"50%\r100%\n"));
        assert!(!accepts(b"50%\r100%\n", b"50%\n100%\n"));
        assert!(accepts(b"a\0\x01\r\n", b"a\0\x01\r\n"));
    }
}
