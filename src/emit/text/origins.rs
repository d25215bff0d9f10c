//! Which line of C comes from where in the source, for showing the two side by side.
//!
//! The C goes through templates and is then broken into lines, so nobody knows its line numbers
//! while it is written. Instead each statement gets a *mark* in its text, wherever a debugger would
//! get a `#line`, and the marks are taken out at the end. A mark is a span between two control
//! characters, which the C cannot otherwise hold.

use super::line_breaks;
use crate::source::Span;
#[cfg(any(test, feature = "playground"))]
use crate::source::listing::Listing;

const FENCE: char = '\u{1}';

pub fn mark(span: Span) -> String {
    format!("{FENCE}{} {}{FENCE}", span.start(), span.end())
}

/// The code, and the span of its last mark.
pub fn unmarked(text: &str) -> (String, Option<Span>) {
    let span = |mark: &str| {
        let (start, end) = mark.split_once(' ')?;
        Some(Span::new(start.parse().ok()?, end.parse().ok()?))
    };
    let last_mark = text.split(FENCE).skip(1).step_by(2).last();
    (
        text.split(FENCE).step_by(2).collect(),
        last_mark.and_then(span),
    )
}

/// Like [`line_breaks::fit`]. Each piece of a long line gets that line's mark.
pub fn fit(marked: &str) -> String {
    let mut fitted = String::new();
    for line in marked.lines() {
        let (code, origin) = unmarked(line);
        let mark = origin.map(mark).unwrap_or_default();
        for piece in line_breaks::fit(&(code + "\n")).lines() {
            fitted.extend([&mark, piece, "\n"]);
        }
    }
    fitted
}

/// For C that was made with [`marks_origins`](crate::emit::Options::marks_origins).
#[cfg(any(test, feature = "playground"))]
pub fn listing(marked: &str) -> Listing {
    let mut listing = Listing::default();
    let mut last_by_margin = rustc_hash::FxHashMap::default();
    for line in marked.lines() {
        let (code, mut origin) = unmarked(line);
        let margin = code.len() - code.trim_start().len();
        // A closing brace belongs to the line that it is under.
        if code.trim() == "}" || (origin.is_none() && code.trim_start().starts_with('}')) {
            origin = last_by_margin.get(&margin).copied().flatten();
        } else if origin.is_some() || code.ends_with('{') {
            last_by_margin.insert(margin, origin);
        }
        listing.add_line(&code, origin);
    }
    listing
}

#[cfg(test)]
mod tests {
    use crate::emit::Options;
    use crate::source::Source;
    use crate::{lang, limits, pipeline, samples};

    #[test]
    fn marks_leave_the_c_as_it_is() {
        let mut compared = 0;
        for (file, text) in samples::programs().into_iter().step_by(3) {
            let (source, language) = (
                Source::new(&file, &text),
                lang::by_file_name(&file).unwrap(),
            );
            let c = |marks_origins| {
                let analysis = pipeline::analyse(&source, language, Default::default(), false, &[]);
                let comments = pipeline::comments(analysis.outline, &source, language, false);
                let options = Options {
                    marks_origins,
                    ..Options::default()
                };
                Some(
                    pipeline::to_c(analysis.program?, &source, comments, &options)
                        .ok()?
                        .output
                        .c,
                )
            };
            if let Some((marked, plain)) = limits::with_stack(|| c(true).zip(c(false))) {
                let listing = super::listing(&marked);
                assert!(listing.text == plain, "{file}");
                assert!(
                    listing
                        .origins()
                        .flatten()
                        .all(|span| span.end() <= text.len()),
                    "{file}"
                );
                compared += 1;
            }
        }
        assert!(compared > 60, "{compared}");
    }
}
