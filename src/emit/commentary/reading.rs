//! A source file as two things that do not overlap: its code, and the words of its comments.

use crate::ast::Phrases;
use crate::source::{Source, Span};

pub struct Reading<'a> {
    pub source: &'a Source,
    pub phrases: &'a Phrases,
    /// In order, with their markers.
    pub comments: &'a [Span],
    pub quotes_source: bool,
}

/// One line's share of a comment.
pub struct Piece<'a> {
    /// Where the whole comment is.
    pub comment: Span,
    pub line: usize,
    pub text: &'a str,
}

impl<'a> Reading<'a> {
    pub(super) fn pieces(&self) -> Vec<Piece<'a>> {
        let mut pieces = Vec::new();
        for &comment in self.comments {
            self.add_lines(comment, &mut pieces);
        }
        pieces
    }

    fn without_markers(&self, comment: &'a str) -> &'a str {
        let Phrases {
            comment: marker,
            block_comment,
            ..
        } = *self.phrases;
        if let Some(marker) = block_comment.filter(|marker| comment.starts_with(marker)) {
            return comment.trim_matches(|c| marker.contains(c));
        }
        // `/// Words` has a longer marker, but `//////` is a rule.
        let words = comment.trim_start_matches(|c| marker.contains(c));
        if words.starts_with(' ') {
            words
        } else {
            comment.strip_prefix(marker).unwrap_or(comment)
        }
    }

    /// Takes off the margin that the lines share.
    fn add_lines(&self, comment: Span, pieces: &mut Vec<Piece<'a>>) {
        let inner = self.without_markers(self.source.slice(comment));
        let margin_of = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let later_lines = inner.split('\n').skip(1);
        let with_words = later_lines.filter(|line| !line.trim().is_empty());
        let shared = with_words.map(margin_of).min().unwrap_or(0);
        let first_line = self.source.line_number(comment);
        let last = inner.matches('\n').count();
        for (index, line) in inner.split('\n').enumerate() {
            let margin = margin_of(line).min(if index == 0 { 1 } else { shared });
            let text = line[margin..].trim_end();
            let is_bare_marker = text.is_empty() && last > 0 && (index == 0 || index == last);
            if !is_bare_marker {
                pieces.push(Piece {
                    comment,
                    line: first_line + index,
                    text,
                });
            }
        }
    }
}

/// The source, with each byte of a comment blanked out, so that all offsets still hold.
pub struct Code(String);

/// White space, of a kind that tells where a comment was.
const BLANK: char = '\x0b';

/// A word is sought no further back than this, or a gap with very many comments would take too
/// long.
const LONGEST_GAP: usize = 4096;

impl Code {
    pub fn of(reading: &Reading) -> Code {
        let text = &reading.source.text;
        let mut code = String::with_capacity(text.len());
        for comment in reading.comments {
            code += &text[code.len()..comment.start()];
            code.extend(comment.range().map(|_| BLANK));
        }
        code += &text[code.len()..];
        Code(code)
    }

    /// Without the white space and the comments at its ends.
    pub fn trimmed(&self, span: Span) -> Span {
        let from_start = self.0[span.range()].trim_start();
        let start = span.end() - from_start.len();
        Span::new(start, start + from_start.trim_end().len())
    }

    pub fn text(&self, span: Span) -> String {
        let pieces = self.0[span.range()].split(BLANK).map(str::trim);
        let pieces: Vec<&str> = pieces.filter(|piece| !piece.is_empty()).collect();
        pieces.join(" ")
    }

    /// Between two statements, any word is one such as `else` that starts or ends a block.
    pub fn last_word(&self, gap: Span) -> Option<String> {
        let start = gap.start().max(gap.end().saturating_sub(LONGEST_GAP));
        let text = self.0.get(self.0.ceil_char_boundary(start)..gap.end())?;
        let mut words = text.rsplit(|c: char| !c.is_alphabetic());
        words.find(|word| !word.is_empty()).map(String::from)
    }
}
