//! What a teacher is shown of a failure.
//!
//! ```text
//! line 2, column 2: expected the end of the line, but found a space
//! input:
//!     3 4
//! printed:
//!     sum
//!     7·
//! expected (-) and printed (+):
//!     1   sum
//!     2 - 7
//!     2 + 7·
//! `--compare lines` would accept it
//! ```

use std::ops::Range;

use similar::{Algorithm, DiffTag};

use super::cases::Case;
use super::compare::pieces;
use super::verdict::{Verdict, shortened};
use crate::cli::arguments::Comparison;
use crate::diagnostic::count;
use crate::source::visible::{self, Symbol};
use crate::toolchain::process::quoted;

/// How many lines are shown of an input or an output, of one change, and of a whole diff.
const EXCERPT_LINES: usize = 8;
const CHANGE_LINES: usize = 6;
const DIFF_LINES: usize = 20;

/// How many equal pieces are shown on each side of a change.
const CONTEXT: usize = 2;

/// A diff takes time by the square of its length, so it looks only this far past the first change.
const COMPARED_PIECES: usize = 200;

/// `reason` is why the program did not finish, if it did not.
pub fn details(
    verdict: Verdict,
    reason: &str,
    output: &[u8],
    case: &Case,
    comparison: Comparison,
) -> String {
    let mut circumstances = Vec::new();
    if !case.arguments.is_empty() {
        let words: Vec<String> = case.arguments.iter().map(|word| quoted(word)).collect();
        let words = visible::line(words.join(" ").as_bytes(), 0);
        circumstances.push(format!("arguments: {words}"));
    }
    circumstances.push(format!("input:{}", case.input.excerpt));
    circumstances.push(format!("printed:{}", excerpt(output)));
    let circumstances = circumstances.join("\n");
    match verdict {
        Verdict::Passed => String::new(),
        Verdict::WrongOutput => {
            let mismatch = Mismatch::new(case.answer.text(), output, comparison);
            let (sentence, diff) = (mismatch.sentence(), mismatch.diff());
            let advice = if case.answer.accepts(output, Comparison::Lines) {
                "\n`--compare lines` would accept it"
            } else if case.answer.accepts(output, Comparison::Words) {
                "\n`--compare words` would accept it"
            } else {
                ""
            };
            format!("{sentence}\n{circumstances}\n{diff}{advice}")
        }
        _ => format!("{}\n{circumstances}", shortened(reason)),
    }
}

/// The first lines of a text, to follow a heading.
pub fn excerpt(text: &[u8]) -> String {
    if text.is_empty() {
        return " nothing".into();
    }
    let text = text.strip_suffix(b"\n").unwrap_or(text);
    let mut lines = text.split(|&byte| byte == b'\n');
    let mut shown = String::new();
    for line in lines.by_ref().take(EXCERPT_LINES) {
        shown += &format!("\n    {}", visible::line(line, 0));
    }
    match lines.count() {
        0 => shown,
        more => format!("{shown}\n    ... and {}", count(more, "more line")),
    }
}

/// An answer and an output, in pieces, and where they first differ.
struct Mismatch<'a> {
    comparison: Comparison,
    expected: Vec<&'a [u8]>,
    printed: Vec<&'a [u8]>,
    piece: usize,
    column: usize,
}

fn common_length<T: PartialEq>(a: impl Iterator<Item = T>, b: impl Iterator<Item = T>) -> usize {
    a.zip(b).take_while(|(a, b)| a == b).count()
}

impl<'a> Mismatch<'a> {
    fn new(answer: &'a [u8], output: &'a [u8], comparison: Comparison) -> Mismatch<'a> {
        let (expected, printed) = (pieces(answer, comparison), pieces(output, comparison));
        let piece = common_length(expected.iter(), printed.iter());
        let pair = expected.get(piece).zip(printed.get(piece));
        let column = pair.map_or(0, |(expected, printed)| {
            common_length(visible::symbols(expected), visible::symbols(printed))
        });
        Mismatch {
            comparison,
            expected,
            printed,
            piece,
            column,
        }
    }

    fn sentence(&self) -> String {
        let (unit, part, piece_end) = match self.comparison {
            Comparison::Exact => ("line", "column", "the end of the output"),
            Comparison::Lines => ("line", "column", "the end of the line"),
            Comparison::Words => ("word", "character", "the end of the word"),
        };
        let describe = |piece: &[u8]| {
            let symbol = visible::symbols(piece).nth(self.column);
            symbol.map_or(piece_end.into(), Symbol::in_words)
        };
        let number = self.piece + 1;
        match (self.expected.get(self.piece), self.printed.get(self.piece)) {
            (Some(expected), Some(printed)) => format!(
                "{unit} {number}, {part} {}: expected {}, but found {}",
                self.column + 1,
                describe(expected),
                describe(printed)
            ),
            (Some(_), None) => format!("the output ends before {unit} {number}"),
            (None, _) => format!("the output should have ended before {unit} {number}"),
        }
    }

    fn diff(&self) -> String {
        let window = |pieces: &[&[u8]]| {
            self.piece.saturating_sub(CONTEXT)..pieces.len().min(self.piece + COMPARED_PIECES)
        };
        let (old, new) = (window(&self.expected), window(&self.printed));
        let is_whole = old.end == self.expected.len() && new.end == self.printed.len();
        let changes =
            similar::capture_diff(Algorithm::Myers, &self.expected, old, &self.printed, new);
        let mut hunks = similar::group_diff_ops(changes, CONTEXT);
        if !is_whole {
            // The last may come only of where the window was cut.
            hunks.truncate(hunks.len().saturating_sub(1).max(1));
        }
        let mut rows = Vec::new();
        for (tag, old, new) in hunks.iter().flatten().map(|change| change.as_tag_tuple()) {
            if tag == DiffTag::Equal {
                rows.extend(self.rows(' ', &self.expected, old));
            } else {
                rows.extend(self.rows('-', &self.expected, old));
                rows.extend(self.rows('+', &self.printed, new));
            }
        }
        if rows.len() > DIFF_LINES {
            rows.truncate(DIFF_LINES);
            rows.push("        ...".into());
        }
        format!("expected (-) and printed (+):\n{}", rows.join("\n"))
    }

    fn rows(&self, sign: char, pieces: &[&[u8]], range: Range<usize>) -> Vec<String> {
        let row = |index: usize| {
            let piece = pieces[index];
            let line = piece.strip_suffix(b"\n");
            let remark = match line {
                None if self.comparison == Comparison::Exact => "<no line end>",
                _ if line.unwrap_or(piece).is_empty() => "<empty line>",
                _ => "",
            };
            // The first difference has to be in view, even far along a line.
            let is_far = index == self.piece && self.column > visible::WIDTH * 3 / 4;
            let start = if is_far {
                self.column - visible::WIDTH / 4
            } else {
                0
            };
            let text = visible::line(line.unwrap_or(piece), start);
            format!("{:>5} {sign} {text}{remark}", index + 1)
        };
        let mut rows: Vec<String> = range.clone().take(CHANGE_LINES).map(row).collect();
        if range.len() > CHANGE_LINES {
            rows.push(format!("      {sign} ..."));
        }
        rows
    }
}

#[cfg(test)]
mod tests {
    use super::super::compare::Answer;
    use super::*;

    fn explained(answer: &str, output: &str, comparison: Comparison) -> String {
        let mismatch = Mismatch::new(answer.as_bytes(), output.as_bytes(), comparison);
        format!("{}\n{}\n", mismatch.sentence(), mismatch.diff())
    }

    #[test]
    fn every_kind_of_difference_can_be_seen() {
        let counted = |numbers: Range<u32>| numbers.map(|n| format!("{n}\n")).collect::<String>();
        let long = "x".repeat(500);
        let explanations = [
            explained("sum\n7\n", "sum\n7 \n", Comparison::Exact),
            explained("7\n", "7", Comparison::Exact),
            explained("7\n", "7\n\n", Comparison::Exact),
            explained("7\n", "7\r\n", Comparison::Exact),
            explained("7\n", "", Comparison::Exact),
            explained("a b\n", "a\tb\n", Comparison::Lines),
            explained("a\n\nb\n", "a \nb\n", Comparison::Lines),
            explained("caf\u{e9}\n", "cafe\u{301}\n", Comparison::Lines),
            explained("1 2 30 4", "1\n2  3 4", Comparison::Words),
            explained(
                &format!("{long}a\n"),
                &format!("{long}b\n"),
                Comparison::Exact,
            ),
            explained(&counted(1..900), &counted(0..900), Comparison::Exact),
            explained(&counted(1..900), &counted(1000..1900), Comparison::Exact),
        ];
        insta::assert_snapshot!(explanations.join("\n"));
    }

    #[test]
    fn a_diff_always_shows_a_change() {
        let mut random = fastrand::Rng::with_seed(17);
        let mut text = || {
            let letters = (0..random.usize(..12)).map(|_| ["a", " ", "\n"][random.usize(..3)]);
            letters.collect::<String>()
        };
        for _ in 0..2000 {
            let (answer, output) = (text(), text());
            for comparison in [Comparison::Exact, Comparison::Lines, Comparison::Words] {
                if !Answer::new(answer.clone().into()).accepts(output.as_bytes(), comparison) {
                    let shown = explained(&answer, &output, comparison);
                    assert!(shown.contains(" - ") || shown.contains(" + "), "{shown}");
                }
            }
        }
    }
}
