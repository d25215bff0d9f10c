//! Which part a comment belongs to, and on which side, judged as a reader judges it.
//!
//! ```text
//! // Sums.                      the header, since an empty line follows
//!
//! // Count down.                above the loop
//! while (n > 0) {   // n >= 0   opening the loop
//!     n = n - 1;    // step     opening the assignment, which is all on one line
//!     // Try more here.         below the assignment, since its block ends
//! }                 // done     closing the loop
//! ```

use super::outline::{Kind, Outline, PartId, Surroundings};
use super::{Aside, Commentary, Note, Notes};
use crate::ast::Phrases;
use crate::source::{Source, Span};

/// An aside repeats at most this many characters of its line.
const LONGEST_CODE: usize = 60;

pub struct Reading<'a> {
    pub source: &'a Source,
    pub phrases: &'a Phrases,
    /// In order, with their markers.
    pub comments: &'a [Span],
    pub quotes_source: bool,
}

struct Attacher<'a> {
    source: &'a Source,
    /// The source with spaces in place of its comments.
    code: String,
    commentary: Commentary,
}

/// One line's share of a comment.
struct Piece<'a> {
    /// Where the whole comment is.
    comment: Span,
    line: usize,
    text: &'a str,
}

impl Commentary {
    pub fn new(mut outline: Outline, reading: &Reading) -> Commentary {
        let source = reading.source;
        let code = without_comments(&source.text, reading.comments);
        for part in &mut outline.parts {
            // A grammar's rule may take in the space after it.
            let length = code[part.span.range()].trim_end().len();
            part.span = Span::new(part.span.start(), part.span.start() + length);
        }
        let commentary = Commentary {
            outline,
            quotes_source: reading.quotes_source,
            ..Commentary::default()
        };
        let mut attacher = Attacher {
            source,
            code,
            commentary,
        };
        let pieces = reading.comments.iter().flat_map(|&it| pieces(it, reading));
        attacher.lines(&pieces.collect::<Vec<Piece>>());
        attacher.commentary
    }
}

fn without_comments(text: &str, comments: &[Span]) -> String {
    let mut code = String::with_capacity(text.len());
    for comment in comments {
        code += &text[code.len()..comment.start()];
        let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
        code.extend(text[comment.range()].bytes().map(blank));
    }
    code += &text[code.len()..];
    code
}

/// The lines of a comment, without its markers and the margin that they share.
fn pieces<'a>(comment: Span, reading: &Reading<'a>) -> Vec<Piece<'a>> {
    let (whole, phrases) = (reading.source.slice(comment), reading.phrases);
    let inner = match phrases.block_comment {
        Some(marker) if whole.starts_with(marker) => whole.trim_matches(|c| marker.contains(c)),
        _ => whole.strip_prefix(phrases.comment).unwrap_or(whole),
    };
    let margin_of = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let later_lines = inner.split('\n').skip(1);
    let with_words = later_lines.filter(|line| !line.trim().is_empty());
    let margin = with_words.map(margin_of).min().unwrap_or(0);
    let first_line = reading.source.position(comment.start()).line;
    let last = inner.matches('\n').count();
    let mut pieces = Vec::new();
    for (index, line) in inner.split('\n').enumerate() {
        let text = line[margin_of(line).min(if index == 0 { 1 } else { margin })..].trim_end();
        let is_bare_marker = text.is_empty() && last > 0 && (index == 0 || index == last);
        if !is_bare_marker {
            let line = first_line + index;
            pieces.push(Piece {
                comment,
                line,
                text,
            });
        }
    }
    pieces
}

impl Attacher<'_> {
    /// Goes through the file, so that the notes on each side are in the author's order.
    fn lines(&mut self, mut pieces: &[Piece]) {
        // The notes since the last line of code, and the column of each.
        let mut waiting: Vec<(Note, usize)> = Vec::new();
        let mut is_at_start = true;
        for number in 1..=self.source.position(self.code.len()).line {
            let line = self.source.line(number);
            let on_line;
            (on_line, pieces) = pieces.split_at(pieces.partition_point(|it| it.line <= number));
            let code = self.code[line.range()].trim_start();
            if code.is_empty() {
                waiting.extend(on_line.iter().map(|piece| self.on_own_line(piece)));
                if self.source.slice(line).trim().is_empty() && on_line.is_empty() {
                    waiting.push((Note::EmptyLine, usize::MAX));
                    if is_at_start {
                        let header = waiting.drain(..).map(|(note, _)| note);
                        self.commentary.header.extend(header);
                    }
                }
                continue;
            }
            let start = line.end() - code.len();
            // What stands above a word such as `begin` is about the whole program too.
            if std::mem::take(&mut is_at_start)
                && self.commentary.outline.around(start).within.is_none()
            {
                self.commentary
                    .header
                    .extend(waiting.drain(..).map(|(note, _)| note));
            }
            let (before, after) =
                on_line.split_at(on_line.partition_point(|it| it.comment.start() < start));
            waiting.extend(before.iter().map(|piece| self.on_own_line(piece)));
            self.before_code(std::mem::take(&mut waiting), start);
            if self.commentary.quotes_source {
                self.quote(number, Span::new(start, line.end()));
            }
            for piece in after {
                self.after_code(piece, start);
            }
        }
        self.before_code(waiting, self.code.len());
    }

    fn on_own_line(&self, piece: &Piece) -> (Note, usize) {
        let column = self.source.position(piece.comment.start()).column;
        (Note::Comment(piece.text.to_owned()), column)
    }

    fn span(&self, part: PartId) -> Span {
        self.commentary.outline.parts[part].span
    }

    fn line_of(&self, offset: usize) -> usize {
        self.source.position(offset).line
    }

    fn notes(&mut self, part: PartId) -> &mut Notes {
        self.commentary.notes.entry(part).or_default()
    }

    /// The surroundings of the gap just before `start`.
    fn before(&self, start: usize) -> Surroundings {
        let mut around = self.commentary.outline.around(start);
        while let Some(part) = around.within.filter(|&it| self.span(it).start() == start) {
            around = Surroundings {
                within: self.commentary.outline.parts[part].parent,
                previous: None,
                next: Some(part),
            };
        }
        around
    }

    /// Notes on lines of their own, before the code at `start`.
    fn before_code(&mut self, waiting: Vec<(Note, usize)>, start: usize) {
        let around = self.before(start);
        // Before a word such as `else`, what is indented like the block above still belongs to it.
        let block_margin = around.previous.map_or(usize::MAX, |previous| {
            self.source.position(self.span(previous).start()).column
        });
        let belongs_to_block = |(note, column): &(Note, usize)| {
            *note != Note::EmptyLine && (around.next.is_none() || *column >= block_margin)
        };
        let last_of_block = waiting.iter().rposition(belongs_to_block);
        for (index, (note, _)) in waiting.into_iter().enumerate() {
            match (around.previous, around.next, around.within) {
                (Some(previous), ..) if Some(index) <= last_of_block => {
                    self.notes(previous).below.push(note);
                }
                (_, Some(next), _) => self.notes(next).above.push(note),
                _ if note == Note::EmptyLine => {}
                (.., Some(within)) => self.notes(within).above.push(note),
                (.., None) => self.commentary.header.push(note),
            }
        }
    }

    /// A comment on a line whose code begins at `start`.
    fn after_code(&mut self, piece: &Piece, start: usize) {
        let around = self.commentary.outline.around(piece.comment.start());
        let code = self.code[start..piece.comment.start()].chars();
        let aside = Aside {
            text: piece.text.trim_start().to_owned(),
            code: code.take(LONGEST_CODE).collect(),
        };
        let starts_here = |part: &PartId| self.span(*part).start() >= start;
        let previous = around.previous.filter(|&it| self.span(it).end() > start);
        if aside.text.is_empty() {
        } else if let Some(part) = previous.or(around.within).filter(starts_here) {
            self.notes(part).opening.push(aside);
        } else if let Some(part) = previous.filter(|&it| self.has_blocks(it)) {
            self.notes(part).closing.push(aside);
        } else if let Some(part) = previous {
            self.notes(part).above.push(aside.displaced());
        } else if let Some(part) = around.next {
            self.notes(part).above.push(Note::Comment(aside.text));
        } else if let Some(part) = around.previous {
            self.notes(part).below.push(Note::Comment(aside.text));
        } else if let Some(part) = around.within {
            self.notes(part).above.push(aside.displaced());
        } else {
            self.commentary.header.push(Note::Comment(aside.text));
        }
    }

    fn has_blocks(&self, part: PartId) -> bool {
        !self.commentary.outline.parts[part].blocks.is_empty()
    }

    fn quote(&mut self, number: usize, line: Span) {
        let code = self.code[line.range()].trim_end();
        if !code.contains(|c: char| !c.is_whitespace() && !"{}()[];".contains(c)) {
            return;
        }
        let quote = Note::Apart(format!("{number}: {code}"));
        let around = self.before(line.start());
        let is_on_line = |part: &PartId| self.line_of(self.span(*part).start()) == number;
        let is_function = |part: &PartId| self.commentary.kind(*part) == Kind::Function;
        match (around.next, around.previous, around.within) {
            (Some(next), ..) if is_on_line(&next) => self.notes(next).above.push(quote),
            (Some(next), Some(_), _) => self.notes(next).above.push(quote),
            (None, Some(previous), _) => self.notes(previous).below.push(quote),
            // A further line of a head, or of a simple statement.
            (_, None, Some(within)) if around.next.is_none() || is_function(&within) => {
                self.notes(within).above.push(quote);
            }
            (Some(next), None, _) => self.notes(next).above.push(quote),
            (None, None, _) => self.commentary.header.push(quote),
        }
    }
}
