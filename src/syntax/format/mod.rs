//! The formatter. It keeps every token and comment, and decides the white space between them.
//!
//! ```text
//! while(n>0){n=n-1;   // down        while (n > 0) {
//! if(n==3){stop;}                        n = n - 1; // down
//!       }                                if (n == 3) { stop; }
//!                                    }
//! ```
//!
//! 1. `atoms` cuts the text into tokens, and notes each one's role in the grammar and its statement.
//! 2. `breaks` says where a line must end, and how far the next is indented.
//! 3. `spacing` says which neighbours on a line have a space between them.
//! 4. `page` collects the lines.
//!
//! Like gofmt, it never breaks or joins the lines of an expression: the author knows best where.
//! It knows a grammar only by its [roles](super::roles), so it serves every language.

mod atoms;
mod breaks;
mod page;
mod spacing;

use super::Grammar;
use crate::source::{Source, Span};
use atoms::{Atom, Atoms};
use breaks::{Boundary, Break, Placement};
use page::Page;

/// Gives nothing if the grammar does not match the text.
pub fn format<G: Grammar>(source: &Source) -> Option<String> {
    let atoms = atoms::read::<G>(source)?;
    let mut writer = Writer {
        text: &source.text,
        page: Page::default(),
        end: 0,
        bracket_indents: Vec::new(),
    };
    for (index, atom) in atoms.code.iter().enumerate() {
        let is_spaced = index > 0 && spacing::is_spaced::<G>(&atoms, index);
        writer.write(atom, writer.placement(&atoms, index), is_spaced);
    }
    writer.write_comments(&atoms.last_comments, 0, false);
    Some(writer.page.into_text())
}

struct Writer<'a> {
    text: &'a str,
    page: Page,
    /// How far the text has been written.
    end: usize,
    /// For each bracket that is open, the indent of its line.
    bracket_indents: Vec<usize>,
}

impl Writer<'_> {
    fn placement(&self, atoms: &Atoms, index: usize) -> Placement {
        match self.bracket_indents.last() {
            Some(&indent) => breaks::in_brackets(&atoms.code[index], indent),
            None => breaks::placement(atoms, index, self.page.current_line() == "}"),
        }
    }

    /// How many line ends the author has put before this.
    fn line_ends_before(&self, span: Span) -> usize {
        self.text[self.end..span.start()].matches('\n').count()
    }

    fn write(&mut self, atom: &Atom, placement: Placement, is_spaced: bool) {
        let opens_block =
            placement.boundary == Boundary::OpensBlock || self.page.current_line().ends_with('{');
        let has_new_line =
            self.write_comments(&atom.comments, placement.comment_indent, opens_block);
        let follows_comment = !atom.comments.is_empty();
        let line_ends = self.line_ends_before(atom.span);
        let starts_line = match placement.line_break {
            // A comment such as `~ first ~ n = 1;` may have started the line already.
            Break::Needed => line_ends > 0 || !has_new_line,
            Break::Allowed => line_ends > 0,
            Break::Unwanted => line_ends > 0 && follows_comment,
        };
        if starts_line {
            let is_at_edge =
                placement.boundary == Boundary::ClosesBlock || (opens_block && !has_new_line);
            self.page
                .start_line(placement.indent, line_ends > 1 && !is_at_edge);
        }
        let is_spaced = is_spaced || (follows_comment && !atom.clings_to_left());
        self.page.add_code(atom.text, is_spaced);
        self.end = atom.span.end();
        if atom.opens_bracket() {
            self.bracket_indents.push(self.page.indent());
        } else if atom.closes_bracket() {
            self.bracket_indents.pop();
        }
    }

    /// Each stays beside its code, or on its own line. Gives whether any has started a line.
    fn write_comments(&mut self, comments: &[Span], indent: usize, opens_block: bool) -> bool {
        let mut has_new_line = false;
        for &comment in comments {
            let line_ends = self.line_ends_before(comment);
            if line_ends > 0 || self.end == 0 {
                let is_at_edge = opens_block && !has_new_line;
                self.page.start_line(indent, line_ends > 1 && !is_at_edge);
                has_new_line = true;
            }
            self.page.add_comment(self.text[comment.range()].trim_end());
            self.end = comment.end();
        }
        has_new_line
    }
}
