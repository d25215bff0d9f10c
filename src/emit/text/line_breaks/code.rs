//! Breaks a long statement as a person would: at its loosest joints first, and inside a piece only
//! if that piece is too long for a line of its own.
//!
//! ```text
//! if (v_low <= v_high                         before an operator, in line with the first operand
//!     && f_fits(v_low, v_high)) {
//! int32_t v_total =                           after `=`, if that keeps the value in one piece
//!     chalk_add_i32(v_one, v_other, ...);
//! f_report(v_name, v_total,                   after a comma, in line with the first argument
//!          v_count);
//! f_a_long_name(                              after the bracket, if an argument needs the room
//!     f_another_long_name(v_name, v_total));
//! ```

use super::scan;
use crate::emit::text::precedence::Precedence;

const STEP: usize = 4;

/// A value of this length looks lost on a line of its own.
const SHORT: usize = 16;

/// Lines are not aligned with anything further right than this.
const LAST_ALIGNMENT: usize = 56;

/// No line is indented further.
const WIDEST_MARGIN: &str = "                                                            ";

pub fn spaces(count: usize) -> &'static str {
    &WIDEST_MARGIN[..count.min(WIDEST_MARGIN.len())]
}

/// The text, which starts at column `margin`, with line ends and margins put in.
pub fn broken(text: &str, margin: usize, width: usize) -> String {
    let (body, end) = match text.strip_suffix(" {") {
        Some(head) => (head, " {"),
        None => text.split_at(text.trim_end_matches(';').len()),
    };
    let mut breaker = Breaker {
        out: String::new(),
        column: margin,
        width,
    };
    // A head's further lines must not look like the first of its block.
    let base = margin + if end == " {" { STEP } else { 0 };
    let body = body.strip_prefix("return ").map_or(body, |value| {
        breaker.push("return ");
        value
    });
    breaker.piece(body, base, end.len());
    breaker.word(end, base);
    breaker.out
}

struct Breaker {
    out: String,
    column: usize,
    width: usize,
}

/// The text between the spaces at these offsets.
fn split_at_spaces<'t>(text: &'t str, offsets: &[usize]) -> Vec<&'t str> {
    let starts = [0].into_iter().chain(offsets.iter().map(|space| space + 1));
    let ends = offsets.iter().copied().chain([text.len()]);
    starts.zip(ends).map(|(from, to)| &text[from..to]).collect()
}

/// In each method `base` is the column from which further lines are indented, and `tail` is the
/// room to leave for what follows the text on its last line.
impl Breaker {
    fn push(&mut self, text: &str) {
        self.out += text;
        self.column += text.len();
    }

    fn new_line(&mut self, column: usize) {
        self.out.truncate(self.out.trim_end().len());
        self.out.push('\n');
        self.column = 0;
        self.push(spaces(column));
    }

    fn fits_at(&self, column: usize, length: usize) -> bool {
        column + length <= self.width
    }

    fn piece(&mut self, text: &str, base: usize, tail: usize) {
        if self.fits_at(self.column, text.len() + tail) {
            return self.push(text);
        }
        let shape = scan::shape(text);
        if let Some((joint, offsets)) = shape.joints {
            if joint == Precedence::Assignment {
                self.assignment(&text[..offsets[0]], &text[offsets[0] + 1..], base, tail);
            } else {
                self.row(joint, &split_at_spaces(text, &offsets), base, tail);
            }
        } else if let Some(inside) = shape.bracketed {
            let (head, end) = (&text[..inside.start], &text[inside.end..]);
            self.bracketed(head, &text[inside], end, base, tail);
        } else {
            self.words(text, base, tail);
        }
    }

    fn assignment(&mut self, target: &str, value: &str, base: usize, tail: usize) {
        let is_short = value.len() <= SHORT;
        let kept_together = if is_short { 1 + value.len() + tail } else { 0 };
        self.piece(target, base + STEP, kept_together);
        let first_length = match scan::shape(value) {
            scan::Shape {
                joints: Some((_, offsets)),
                ..
            } => longest(&split_at_spaces(value, &offsets)) + tail,
            shape => shape.bracketed.map_or(value.len(), |inside| inside.start),
        };
        let fits_below = !self.fits_at(self.column + 1, value.len() + tail)
            && self.fits_at(base + STEP, value.len() + tail);
        if !value.starts_with('{') && (fits_below || !self.fits_at(self.column + 1, first_length)) {
            self.new_line(base + STEP);
            self.piece(value, base + STEP, tail);
        } else {
            self.push(" ");
            self.piece(value, base, tail);
        }
    }

    /// Pieces of equal rank, each under the first. Those of a `for`, a `?:` or a comma expression
    /// get a line each.
    fn row(&mut self, joint: Precedence, pieces: &[&str], base: usize, tail: usize) {
        let column = if self.column <= LAST_ALIGNMENT {
            self.column
        } else {
            base + STEP
        };
        let is_assignment =
            |piece| matches!(scan::shape(piece).joints, Some((Precedence::Assignment, _)));
        let are_statements = joint == Precedence::Comma && is_assignment(pieces[0]);
        let mut must_break = false;
        for (index, piece) in pieces.iter().enumerate() {
            let tail = if index + 1 == pieces.len() { tail } else { 0 };
            if index > 0 && (must_break || !self.fits_at(self.column + 1, piece.len() + tail)) {
                self.new_line(column);
            } else if index > 0 {
                self.push(" ");
            }
            let start = self.out.len();
            match piece.strip_suffix([',', ';']) {
                Some(item) if joint <= Precedence::Comma => {
                    self.piece(item, column, 1);
                    self.word(&piece[item.len()..], column);
                }
                _ if index > 0 && joint > Precedence::Comma => {
                    let (operator, operand) =
                        piece.split_at(piece.find(' ').map_or(0, |it| it + 1));
                    self.push(operator);
                    self.piece(operand, column, tail);
                }
                _ => self.piece(piece, column, tail),
            }
            let is_next_short = pieces.get(index + 1).is_some_and(|it| it.len() <= SHORT);
            must_break = match joint {
                Precedence::Semicolon | Precedence::Conditional => true,
                Precedence::Comparison if is_next_short => false,
                // What follows a broken piece would be overlooked at the end of it.
                _ => are_statements || self.out[start..].contains('\n'),
            };
        }
    }

    /// `head` ends with the opening bracket, and `end` starts with the closing one.
    fn bracketed(&mut self, head: &str, inside: &str, end: &str, base: usize, tail: usize) {
        let (name, opener) = head.split_at(head.len() - 1);
        self.piece(name, base + STEP, 1);
        self.word(opener, base);
        // A long end, such as a second pair of brackets, can be broken by itself.
        let tail_inside = (end.len() + tail).min(self.width / 4);
        let pieces = match scan::shape(inside).joints {
            Some((_, offsets)) => split_at_spaces(inside, &offsets),
            None => vec![inside],
        };
        let is_list = opener == "{" && (name.is_empty() || pieces.len() > 8);
        let is_call = name.ends_with(|last: char| !" !-".contains(last));
        let last_length = pieces.last().map_or(0, |last| last.len() + tail_inside);
        let has_room = self.fits_at(self.column, longest(&pieces).max(last_length));
        let is_aligned = self.column <= LAST_ALIGNMENT && (has_room || !is_call) && !is_list;
        if !is_aligned && self.column > base + STEP {
            self.new_line(base + STEP);
        }
        self.piece(inside, self.column.min(LAST_ALIGNMENT), tail_inside);
        if is_list && name.is_empty() {
            self.new_line(base);
        }
        self.word(&end[..1], base);
        self.piece(&end[1..], base, tail);
    }

    /// Text without joints or brackets, such as a declaration, a chain of fields or a literal.
    fn words(&mut self, text: &str, base: usize, tail: usize) {
        let literal = text.strip_suffix('"').and_then(|it| it.split_once('"'));
        let plain = literal.map_or(text, |(before, _)| before);
        let mut start = 0;
        let has_character = plain.contains('\'');
        for (offset, _) in plain.match_indices(' ').chain(plain.match_indices(".m_")) {
            if offset > start && !has_character {
                self.word(&plain[start..offset], base);
                start = offset;
            }
        }
        self.word(&plain[start..], base);
        if let Some((_, contents)) = literal {
            self.literal(contents, base, tail);
        }
    }

    /// What cannot be broken goes on a new line if it must, as far left as it has to.
    fn word(&mut self, word: &str, base: usize) {
        if self.fits_at(self.column, word.len()) {
            return self.push(word);
        }
        let word = word.trim_start();
        self.new_line((base + STEP).min(self.width.saturating_sub(word.len())));
        self.push(word);
    }

    /// C joins neighbouring literals, so a long one is cut: after a line end, or else after a
    /// space.
    fn literal(&mut self, mut contents: &str, base: usize, tail: usize) {
        if self.column > LAST_ALIGNMENT {
            self.new_line(base + STEP);
        }
        let column = self.column;
        let room = self.width - column - "\"\"".len();
        while contents.len() + tail.min(room / 2) > room {
            let limit = room.min(contents.len() - 1);
            let cuts: Vec<usize> = scan::cuts(contents).take_while(|&it| it <= limit).collect();
            let after = |end: &str| cuts.iter().rfind(|&&cut| contents[..cut].ends_with(end));
            let best = after("\\n").or(after(" ").filter(|&&cut| cut > room / 2));
            let Some(&cut) = best.or(cuts.last()) else {
                break;
            };
            self.push(&format!("\"{}\"", &contents[..cut]));
            self.new_line(column);
            contents = &contents[cut..];
        }
        self.push(&format!("\"{contents}\""));
    }
}

fn longest(pieces: &[&str]) -> usize {
    pieces.iter().map(|piece| piece.len()).max().unwrap_or(0)
}
