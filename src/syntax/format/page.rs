//! The lines that the formatter has made.

use unicode_width::UnicodeWidthStr;

const INDENT: &str = "    ";

/// A longer line does not push its neighbours' comments to the right.
const WIDEST_ALIGNED: usize = 60;

#[derive(Default)]
pub struct Page {
    lines: Vec<Line>,
}

#[derive(Default)]
struct Line {
    indent: usize,
    text: String,
    /// One that follows code, and that nothing has followed yet.
    comment: Option<String>,
}

impl Line {
    /// Makes way for more.
    fn reopened(&mut self) -> &mut String {
        if let Some(comment) = self.comment.take() {
            self.text.extend([" ", &comment]);
        }
        &mut self.text
    }

    fn width(&self) -> usize {
        match self.text.rsplit_once('\n') {
            Some((_, end_of_string)) => end_of_string.width(),
            None => self.indent * INDENT.len() + self.text.width(),
        }
    }
}

impl Page {
    pub fn start_line(&mut self, indent: usize, is_after_empty_line: bool) {
        if is_after_empty_line && !self.lines.is_empty() {
            self.lines.push(Line::default());
        }
        self.lines.push(Line {
            indent,
            ..Line::default()
        });
    }

    pub fn indent(&self) -> usize {
        self.lines.last().map_or(0, |line| line.indent)
    }

    pub fn current_line(&self) -> &str {
        self.lines.last().map_or("", |line| &line.text)
    }

    pub fn add_code(&mut self, code: &str, is_spaced: bool) {
        if let Some(text) = self.lines.last_mut().map(Line::reopened) {
            if is_spaced && !text.is_empty() {
                text.push(' ');
            }
            text.push_str(code);
        }
    }

    pub fn add_comment(&mut self, comment: &str) {
        match self.lines.last_mut() {
            Some(line) if !line.text.is_empty() => {
                line.reopened();
                line.comment = Some(comment.into());
            }
            _ => self.add_code(comment, false),
        }
    }

    /// The comments beside neighbouring lines are put in one column.
    pub fn into_text(self) -> String {
        let mut text = String::new();
        let have_comments = |a: &Line, b: &Line| a.comment.is_some() && b.comment.is_some();
        for run in self.lines.chunk_by(have_comments) {
            let widths = run.iter().map(Line::width);
            let column = widths
                .filter(|&width| width <= WIDEST_ALIGNED)
                .max()
                .unwrap_or_default();
            for line in run {
                text.extend([&INDENT.repeat(line.indent), &line.text].map(String::as_str));
                if let Some(comment) = &line.comment {
                    text += &" ".repeat(column.saturating_sub(line.width()) + 1);
                    text += comment;
                }
                text.push('\n');
            }
        }
        text
    }
}
