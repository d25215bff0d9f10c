//! Reads a source file as lines of code, each with the notes above it and beside it.

use super::outline::Outline;
use crate::ast::Phrases;
use crate::emit::text::comment::Note;
use crate::source::{Source, Span};

/// The default has none, for C that nobody will read.
#[derive(Default)]
pub struct Comments {
    pub(super) outline: Outline,
    pub(super) lines: Vec<Line>,
}

#[derive(Default)]
pub struct Line {
    /// Empty at the end of the file.
    pub code: Span,
    pub above: Vec<Note>,
    /// How many of those come before the first comment that is indented no further than the code.
    pub indented: usize,
    /// The line itself, if the source is to be shown.
    pub quote: Option<Note>,
    pub beside: Vec<String>,
}

impl Comments {
    /// The `spans` are those of the comments, in order and with their markers.
    pub fn new(
        mut outline: Outline,
        source: &Source,
        spans: &[Span],
        phrases: &Phrases,
        quotes_source: bool,
    ) -> Comments {
        // The source with its comments blanked out, so that all offsets still hold.
        let mut code = source.text.clone();
        let mut comments = Vec::new();
        for &span in spans {
            code.replace_range(span.range(), &" ".repeat(span.range().len()));
            let texts = without_margin(without_markers(source.slice(span), phrases));
            for (number, text) in (source.line_number(span)..).zip(texts) {
                comments.extend(text.map(|text| (number, span, text)));
            }
        }
        for item in &mut outline.items {
            // A grammar's rule may take in the space after it.
            item.span = trimmed(&code, item.span);
        }
        let lines = lines(source, &code, &comments, quotes_source);
        Comments { outline, lines }
    }
}

/// For each line of a comment, `comments` has its number, the whole comment, and its words.
fn lines(source: &Source, code: &str, comments: &[(usize, Span, &str)], quotes: bool) -> Vec<Line> {
    let mut comments = comments.iter().peekable();
    let (mut lines, mut line) = (Vec::new(), Line::default());
    let column = |span: Span| source.position(span.start()).column;
    // Of each comment above the line: how many notes there are up to it, and its column.
    let mut columns = Vec::new();
    for number in 1..=source.position(code.len()).line {
        line.code = trimmed(code, source.line(number));
        let mut is_empty = source.slice(source.line(number)).trim().is_empty();
        while let Some(&(_, comment, words)) = comments.next_if(|it| it.0 == number) {
            is_empty = false;
            if comment.start() < line.code.start() {
                line.above.push(Note::Comment(words.into()));
                columns.push((line.above.len(), column(comment)));
            } else if !words.is_empty() {
                line.beside.push(words.trim_start().into());
            }
        }
        let text = &code[line.code.range()];
        if quotes && !text.chars().all(|c| "{}()[]; ".contains(c)) {
            line.quote = Some(Note::Apart(format!("{number}: {text}")));
        }
        if !text.is_empty() {
            let indented = columns.drain(..).take_while(|it| it.1 > column(line.code));
            line.indented = indented.last().map_or(0, |it| it.0);
            lines.push(std::mem::take(&mut line));
        } else if is_empty && line.above.last() != Some(&Note::EmptyLine) {
            line.above.push(Note::EmptyLine);
        }
    }
    line.code = Span::at(code.len());
    lines.push(line);
    lines
}

fn trimmed(text: &str, span: Span) -> Span {
    let from_start = text[span.range()].trim_start();
    let start = span.end() - from_start.len();
    Span::new(start, start + from_start.trim_end().len())
}

fn without_markers<'a>(comment: &'a str, phrases: &Phrases) -> &'a str {
    if let Some(marker) = phrases.block_comment.filter(|it| comment.starts_with(it)) {
        return comment.trim_matches(|c| marker.contains(c));
    }
    // `/// Words` has a longer marker, but `//////` is a rule.
    let words = comment.trim_start_matches(|c| phrases.comment.contains(c));
    if words.starts_with(' ') {
        words
    } else {
        comment.strip_prefix(phrases.comment).unwrap_or(comment)
    }
}

/// Each line without the margin that they share, or nothing for one that had only a marker.
fn without_margin(words: &str) -> impl Iterator<Item = Option<&str>> {
    let margin_of = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let later_lines = words.split('\n').skip(1);
    let with_words = later_lines.filter(|line| !line.trim().is_empty());
    let shared = with_words.map(margin_of).min().unwrap_or(0);
    let last = words.matches('\n').count();
    words.split('\n').enumerate().map(move |(index, line)| {
        let margin = margin_of(line).min(if index == 0 { 1 } else { shared });
        let text = line[margin..].trim_end();
        let is_bare_marker = text.is_empty() && last > 0 && (index == 0 || index == last);
        (!is_bare_marker).then_some(text)
    })
}
