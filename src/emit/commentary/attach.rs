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

use super::outline::{Kind, Outline, Part, PartId, Surroundings};
use super::reading::{Code, Piece, Reading};
use super::{Aside, Commentary, Note, drop_last_empty_lines};
use crate::source::{Source, Span};

struct Attacher<'a> {
    source: &'a Source,
    code: Code,
    commentary: Commentary,
}

/// A note from a line without code.
struct Waiting {
    note: Note,
    column: usize,
}

impl Commentary {
    pub fn new(mut outline: Outline, reading: &Reading) -> Commentary {
        let (source, code) = (reading.source, Code::of(reading));
        for part in &mut outline.parts {
            // A grammar's rule may take in the space after it.
            part.span = code.trimmed(part.span);
            let head = Span::new(part.span.start(), part.head_end.max(part.span.start()));
            part.head_end = code.trimmed(head).end();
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
        attacher.lines(&reading.pieces());
        attacher.commentary
    }
}

impl Attacher<'_> {
    /// Goes through the file, so that the notes on each side are in the author's order.
    fn lines(&mut self, mut pieces: &[Piece]) {
        let (mut waiting, mut is_at_start) = (Vec::new(), true);
        let end = self.source.text.len();
        for number in 1..=self.source.position(end).line {
            let line = self.source.line(number);
            let (on_line, rest) = pieces.split_at(pieces.partition_point(|it| it.line <= number));
            pieces = rest;
            let code = self.code.trimmed(line);
            let has_code = !code.range().is_empty();
            let is_before_code = |it: &Piece| !has_code || it.comment.start() < code.start();
            let (before, after) = on_line.split_at(on_line.partition_point(is_before_code));
            waiting.extend(before.iter().map(|piece| Waiting {
                note: Note::Comment(piece.text.to_owned()),
                column: self.source.position(piece.comment.start()).column,
            }));
            let is_empty = self.source.slice(line).trim().is_empty() && on_line.is_empty();
            if is_empty {
                let note = Note::EmptyLine;
                waiting.push(Waiting { note, column: 0 });
            }
            // What stands above a word such as `begin` is about the whole program too.
            let starts_no_part = || {
                self.commentary
                    .outline
                    .around(code.start())
                    .within
                    .is_none()
            };
            if is_at_start && (is_empty || (has_code && starts_no_part())) {
                let header = waiting.drain(..).map(|it| it.note);
                self.commentary.header.extend(header);
            }
            if has_code {
                is_at_start = false;
                self.before_code(std::mem::take(&mut waiting), code.start());
                self.quote(number, code);
                self.after_code(after, code.start(), line.end());
            }
        }
        self.before_code(waiting, end);
    }

    fn part(&self, part: PartId) -> &Part {
        &self.commentary.outline.parts[part]
    }

    /// The surroundings of the gap just before the code at `start`.
    fn before(&self, start: usize) -> Surroundings {
        let around = self.commentary.outline.around(start);
        match around.within.map(|within| (within, self.part(within))) {
            Some((next, part)) if part.span.start() == start => Surroundings {
                within: part.parent,
                previous: None,
                next: Some(next),
            },
            _ => around,
        }
    }

    /// The part that has this place in its head, or, if it has no blocks, anywhere in it.
    fn in_head(&self, around: &Surroundings, offset: usize) -> Option<PartId> {
        let part = self.part(around.within?);
        (part.blocks.is_empty() || offset < part.head_end).then_some(around.within?)
    }

    /// Notes on lines of their own, before the code at `start`.
    fn before_code(&mut self, waiting: Vec<Waiting>, start: usize) {
        if waiting.is_empty() {
            return;
        }
        let around = self.before(start);
        // Before a word such as `else`, what is indented like the block above still belongs to it.
        let margin = around.previous.or(around.within).map_or(0, |part| {
            let column = self.source.position(self.part(part).span.start()).column;
            column + usize::from(around.previous.is_none())
        });
        let is_inside = |it: &Waiting| around.next.is_none() || it.column >= margin;
        let inside = waiting.iter().rposition(is_inside).map_or(0, |it| it + 1);
        let mut notes: Vec<Note> = waiting.into_iter().map(|it| it.note).collect();
        let later = notes.split_off(inside);
        self.in_gap(notes, &around, start);
        if let Some(next) = around.next {
            self.commentary.notes_mut(next).above.extend(later);
        }
    }

    /// Notes that stand at `offset`, between the parts of a block or where it has none.
    fn in_gap(&mut self, mut notes: Vec<Note>, around: &Surroundings, offset: usize) {
        let start = match (around.previous, around.within) {
            (Some(previous), _) => self.part(previous).span.end(),
            (None, Some(within)) => self.part(within).head_end.min(offset),
            (None, None) => offset,
        };
        let end = around.next.map_or(offset, |it| self.part(it).span.start());
        let (word_before, word_after) = (
            self.code.last_word(Span::new(start, offset)),
            self.code.last_word(Span::new(offset, end)),
        );
        let in_head = self.in_head(around, offset);
        if let Some(next) = around
            .next
            .filter(|_| in_head.is_none() && word_after.is_none())
        {
            return self.commentary.notes_mut(next).above.extend(notes);
        }
        drop_last_empty_lines(&mut notes);
        match (around.previous, around.within) {
            _ if notes.is_empty() => {}
            _ if let Some(part) = in_head => self.commentary.notes_mut(part).above.extend(notes),
            (Some(heading), _) if self.part(heading).kind == Kind::Heading => {
                self.commentary.notes_mut(heading).inside.extend(notes);
            }
            // An `else` with nothing but comments has no C, so they follow the whole statement.
            (Some(_), Some(within))
                if let Some(word) = word_before
                    && around.next.is_none() =>
            {
                let below = &mut self.commentary.notes_mut(within).below;
                let label = Note::Comment(format!("{word}:"));
                below.extend((!below.contains(&label)).then_some(label));
                below.extend(notes);
            }
            (Some(previous), _) => self.commentary.notes_mut(previous).below.extend(notes),
            (None, Some(within)) => self.commentary.notes_mut(within).inside.extend(notes),
            (None, None) => self.commentary.header.extend(notes),
        }
    }

    /// The comments on a line whose code begins at `start`.
    fn after_code(&mut self, pieces: &[Piece], start: usize, line_end: usize) {
        let mut shown = start;
        for piece in pieces.iter().filter(|piece| !piece.text.trim().is_empty()) {
            let text = piece.text.trim_start().to_owned();
            let end = piece.comment.end().min(line_end);
            let in_context = if self.commentary.quotes_source {
                text.clone()
            } else {
                self.source.text[shown..end].trim().to_owned()
            };
            shown = end;
            self.aside(Aside { text, in_context }, piece.comment.start(), start);
        }
    }

    fn aside(&mut self, aside: Aside, offset: usize, start: usize) {
        let outline = &self.commentary.outline;
        let around = outline.around(offset);
        let ended_here = around
            .previous
            .filter(|&it| self.part(it).span.end() > start);
        let has_longer_head = |part: PartId| {
            let Part { span, head_end, .. } = *self.part(part);
            let line_end = self.source.line_at(offset).end();
            start < head_end && (span.start() < start || head_end > line_end)
        };
        let started_here = outline.last_started(start, offset);
        let nearest = started_here.or(ended_here).or(around.within);
        if let Some(part) = nearest.filter(|&part| has_longer_head(part)) {
            self.commentary
                .notes_mut(part)
                .above
                .push(aside.displaced());
        } else if let Some(part) = started_here {
            self.commentary.notes_mut(part).opening.push(aside);
        } else if let Some(part) = ended_here {
            self.commentary.notes_mut(part).closing.push(aside);
        } else {
            self.in_gap(vec![Note::Comment(aside.text)], &around, offset);
        }
    }

    fn quote(&mut self, number: usize, line: Span) {
        let Some(code) = self.commentary.quotes_source.then(|| self.code.text(line)) else {
            return;
        };
        if code.chars().all(|c| "{}()[]; ".contains(c)) {
            return;
        }
        let quote = Note::Apart(format!("{number}: {code}"));
        let around = self.before(line.start());
        match (around.next, around.previous, around.within) {
            _ if let Some(part) = self.in_head(&around, line.start()) => {
                self.commentary.notes_mut(part).above.push(quote);
            }
            (Some(next), ..) => self.commentary.notes_mut(next).above.push(quote),
            // The line that ends a block, or that opens an empty one.
            (None, _, Some(within)) => self.commentary.notes_mut(within).below.push(quote),
            (None, Some(previous), None) => self.commentary.notes_mut(previous).below.push(quote),
            (None, None, None) => self.commentary.header.push(quote),
        }
    }
}
