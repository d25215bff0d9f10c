//! A stage of the compilation as text, which knows where in the source each of its lines comes from.

use super::Span;

#[derive(Default)]
pub struct Listing {
    pub text: String,
    /// From each offset on, the text comes from that span.
    changes: Vec<(usize, Option<Span>)>,
}

impl Listing {
    /// For the line that is being written, and those after it. What chalkc has made up has an empty
    /// span at the start of the file.
    pub fn set_origin(&mut self, span: Option<Span>) {
        let span = span.filter(|&span| span != Span::default());
        self.changes.push((self.text.len(), span));
    }

    pub fn origin(&self) -> Option<Span> {
        self.changes.last()?.1
    }

    pub fn add_line(&mut self, line: &str, origin: Option<Span>) {
        self.set_origin(origin);
        self.text.extend([line, "\n"]);
    }

    /// One for each line.
    #[cfg(any(test, feature = "playground"))]
    pub fn origins(&self) -> impl Iterator<Item = Option<Span>> {
        self.text.match_indices('\n').map(|(end, _)| {
            let earlier = self.changes.partition_point(|&(offset, _)| offset <= end);
            self.changes[..earlier].last()?.1
        })
    }
}
