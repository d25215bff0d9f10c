//! Trying a repair on the parser.

use std::cell::Cell;

use crate::diagnostic::Edit;

/// All the trials for a file may read it this many times, and this much besides. So explaining takes
/// linear time, and for a file of ordinary size nothing is left untried.
const READINGS: usize = 6;
const SPARE_BYTES: usize = 4 << 20;

/// How far the parser gets in a text without errors.
pub const ALL_THE_WAY: usize = usize::MAX;

pub struct Trials {
    /// Gives the offset of the first error.
    parse: fn(&str) -> Option<usize>,
    bytes_left: Cell<usize>,
}

impl Trials {
    pub fn new(text: &str, parse: fn(&str) -> Option<usize>) -> Trials {
        Trials {
            parse,
            bytes_left: Cell::new(READINGS * text.len() + SPARE_BYTES),
        }
    }

    pub fn spend(&self, bytes: usize) {
        self.bytes_left.update(|left| left.saturating_sub(bytes));
    }

    pub fn are_over(&self) -> bool {
        self.bytes_left.get() == 0
    }

    /// How far into `text` the parser gets once it is edited. Nowhere, once the trials are over.
    pub fn progress(&self, text: &str, edits: &[Edit]) -> usize {
        if self.are_over() {
            return 0;
        }
        let error = (self.parse)(&edited(text, edits));
        // Copying the rest is far quicker than parsing it.
        self.spend(error.unwrap_or(text.len()) + text.len() / 64);
        error.map_or(ALL_THE_WAY, |offset| offset_before(offset, edits))
    }
}

/// The edits are in order and do not overlap. The result has the lines that the text had, so that a
/// message about it can name them.
pub fn edited(text: &str, edits: &[Edit]) -> String {
    let on_one_line = |edit: &Edit| Edit::new(edit.span, edit.text.replace('\n', " "));
    Edit::apply_all(&edits.iter().map(on_one_line).collect::<Vec<Edit>>(), text)
}

/// Where a place in an edited text was before. What was put in belongs where it was put.
pub fn offset_before(mut offset: usize, edits: &[Edit]) -> usize {
    for Edit { span, text } in edits {
        if offset <= span.start() {
            break;
        }
        if offset < span.start() + text.len() {
            return span.start();
        }
        offset = offset - text.len() + span.range().len();
    }
    offset
}
