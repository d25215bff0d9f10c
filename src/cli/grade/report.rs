//! What both ways of grading write.

use std::io;
use std::path::Path;

use serde_json::{Value, json};

use super::marks::{Marks, Row};
use super::verdict::{Grade, Verdict};
use crate::cli::report::{BAD, GOOD, Reporter, line_for};
use crate::cli::{Failure, Outcome, TOOLCHAIN, files};
use crate::diagnostic::count;

/// Standard output. If that cannot be written, grading goes on, so that the marks are still saved.
#[derive(Default)]
pub struct Report {
    failure: Option<Failure>,
}

impl Report {
    pub fn show(&mut self, text: &str) {
        if self.failure.is_none() {
            self.failure = files::print(&line_for(io::stdout(), text)).err();
        }
    }

    pub fn close(self) -> Outcome {
        self.failure.map_or(Ok(()), Err)
    }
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
    let mut summary = json!({
        "type": "summary",
        "passed": marks.sum(Row::passed),
        "failed": marks.sum(Row::failed),
        "skipped": marks.sum(Row::skipped),
    });
    if let runs @ 1.. = marks.sum(Row::not_graded) {
        summary["not_graded"] = runs.into();
    }
    summary
}

pub fn summary(marks: &Marks) -> String {
    let (passed, failed) = (marks.sum(Row::passed), marks.sum(Row::failed));
    let mut summary = format!("{passed} passed, {failed} failed");
    for (runs, word) in [
        (marks.sum(Row::skipped), "skipped"),
        (marks.sum(Row::not_graded), "not graded"),
    ] {
        if runs > 0 {
            summary += &format!(", {runs} {word}");
        }
    }
    summary
}

pub fn exit_status(marks: &Marks, reporter: Reporter) -> Outcome {
    match (marks.sum(Row::not_graded), marks.sum(Row::failed)) {
        (0, 0) => Ok(()),
        (0, _) => Err(Failure::Status(1)),
        (runs, _) => {
            reporter.problem(&format!(
                "{} could not be graded on this machine; mend the cause, and grade again",
                count(runs, "run")
            ));
            Err(Failure::Status(TOOLCHAIN))
        }
    }
}
