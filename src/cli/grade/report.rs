//! What both ways of grading write.

use std::io;
use std::path::Path;

use serde_json::{Value, json};

use super::marks::{Marks, Row};
use super::verdict::{Grade, Verdict};
use crate::cli::report::{BAD, GOOD, line_for};
use crate::cli::{Failure, Outcome, files};

pub fn show(text: &str) -> Outcome {
    files::print(&line_for(io::stdout(), text))
}

/// The start of a line such as `[3/30] ok   ada.sl`.
pub fn progress(done: usize, total: usize, has_failed: bool) -> String {
    if has_failed {
        format!("[{done}/{total}] {BAD}FAIL{BAD:#}")
    } else {
        format!("[{done}/{total}] {GOOD}ok{GOOD:#}  ")
    }
}

/// Lines to go below another.
pub fn indented(details: &str) -> String {
    details.lines().flat_map(|line| ["\n    ", line]).collect()
}

pub fn grade_as_json(file: &Path, grade: &Grade) -> Value {
    json!({
        "type": "test",
        "file": file.to_string_lossy(),
        "passed": grade.verdict == Verdict::Passed,
        "result": grade.verdict.name(),
        "seconds": grade.time.as_millis() as f64 / 1000.0,
        "details": grade.details,
    })
}

pub fn summary_as_json(marks: &Marks) -> Value {
    json!({
        "type": "summary",
        "passed": marks.sum(Row::passed),
        "failed": marks.sum(Row::failed),
        "skipped": marks.sum(Row::skipped),
    })
}

pub fn summary(marks: &Marks) -> String {
    let (passed, failed) = (marks.sum(Row::passed), marks.sum(Row::failed));
    match marks.sum(Row::skipped) {
        0 => format!("{passed} passed, {failed} failed"),
        skipped => format!("{passed} passed, {failed} failed, {skipped} skipped"),
    }
}

pub fn exit_status(marks: &Marks) -> Outcome {
    match marks.sum(Row::failed) {
        0 => Ok(()),
        _ => Err(Failure::Status(1)),
    }
}
