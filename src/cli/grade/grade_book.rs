//! Taking in grades as they arrive, in any order, and reporting on them.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal};

use serde_json::json;

use super::cases::Case;
use super::marks::{Marks, Row};
use super::submissions::Submission;
use super::table;
use super::verdict::{Grade, Verdict};
use crate::cli::arguments::{Format, Test};
use crate::cli::report::{BAD, GOOD, json_line, line_for};
use crate::cli::{Outcome, files};
use crate::diagnostic::count;
use crate::source::visible;
use crate::toolchain::streams;

pub struct GradeBook<'a> {
    submissions: &'a [Submission],
    /// Whether they all meet the same cases. If not, each has at most one, and there is no table.
    is_class: bool,
    format: Format,
    /// Each submission's grades by case, until it has them all and is reported.
    pending: Vec<BTreeMap<usize, Grade>>,
    marks: Marks,
    finished_runs: usize,
    finished_submissions: usize,
    status: StatusLine,
    /// If standard output cannot be written, grading goes on, so that the marks are still saved.
    printed: Outcome,
}

impl<'a> GradeBook<'a> {
    pub fn new(
        submissions: &'a [Submission],
        cases: &[Case],
        arguments: &Test,
        format: Format,
    ) -> GradeBook<'a> {
        let is_class = arguments.cases.is_some();
        let columns = cases.iter().take(if is_class { cases.len() } else { 1 });
        let row = |submission: &Submission| Row {
            submission: submission.name.clone(),
            verdicts: Vec::new(),
        };
        let mut book = GradeBook {
            submissions,
            is_class,
            format,
            pending: vec![BTreeMap::new(); submissions.len()],
            marks: Marks {
                cases: columns.map(|case| case.name.clone()).collect(),
                rows: submissions.iter().map(row).collect(),
            },
            finished_runs: 0,
            finished_submissions: 0,
            status: StatusLine {
                is_wanted: io::stderr().is_terminal()
                    && format != Format::Json
                    && !arguments.compiling.verbose,
                length: 0,
            },
            printed: Ok(()),
        };
        book.show_status();
        book
    }

    /// For a submission that cannot be run.
    pub fn enter_for_every_case(&mut self, student: usize, grade: &Grade) {
        for case in 0..self.marks.cases.len() {
            self.enter(student, case, grade.clone());
        }
    }

    pub fn enter(&mut self, student: usize, case: usize, grade: Grade) {
        self.finished_runs += 1;
        if self.format == Format::Json {
            let submission = &self.submissions[student];
            let mut line = json!({
                "type": "test",
                "file": submission.file().to_string_lossy(),
                "passed": grade.verdict == Verdict::Passed,
                "result": grade.verdict.name(),
                "seconds": grade.time.as_millis() as f64 / 1000.0,
                "details": grade.details,
            });
            if self.is_class {
                line["submission"] = submission.name.as_str().into();
                line["case"] = self.marks.cases[case].as_str().into();
            }
            self.print(&json_line(&line));
        }
        self.pending[student].insert(case, grade);
        if self.pending[student].len() == self.marks.cases.len() {
            self.finish(student);
        }
        self.show_status();
    }

    fn print(&mut self, text: &str) {
        self.status.clear();
        if self.printed.is_ok() {
            self.printed = files::print(&line_for(io::stdout(), text));
        }
    }

    fn show_status(&mut self) {
        let runs = self.submissions.len() * self.marks.cases.len();
        let done = self.finished_runs;
        self.status.show(&format!("grading: {done} of {runs} runs"));
    }

    fn finish(&mut self, student: usize) {
        let grades = std::mem::take(&mut self.pending[student]);
        let grades: Vec<Grade> = grades.into_values().collect();
        self.marks.rows[student].verdicts = grades.iter().map(|grade| grade.verdict).collect();
        self.finished_submissions += 1;
        let progress = format!("[{}/{}]", self.finished_submissions, self.submissions.len());
        let (headline, details) = self.describe(student, &grades);
        match self.format {
            Format::Human => self.print(&format!("{progress} {headline}{}", indented(&details))),
            Format::Short => self.print(&format!("{progress} {headline}")),
            Format::Json => {}
        }
    }

    /// A line such as `ok   ada.sl: passed 2 of 2`, and what goes below it.
    fn describe(&self, student: usize, grades: &[Grade]) -> (String, String) {
        let (row, first) = (&self.marks.rows[student], &grades[0]);
        let name = visible::name(&row.submission);
        let start = if row.is_flawless() {
            format!("{GOOD}ok{GOOD:#}   {name}")
        } else {
            format!("{BAD}FAIL{BAD:#} {name}")
        };
        if self.is_class && row.obstacle().is_none() {
            let headline = format!("{start}: passed {} of {}", row.passed(), row.total());
            return (headline, self.failures(student, grades));
        }
        let headline = match first.verdict {
            Verdict::Passed => start,
            Verdict::Skipped => format!("skip {name}: it has no .out file"),
            verdict => format!("{start}: {}", verdict.in_words()),
        };
        (headline, first.details.clone())
    }

    fn failures(&self, student: usize, grades: &[Grade]) -> String {
        let describe = |(case, grade): (&String, &Grade)| {
            let (name, verdict) = (visible::name(case), grade.verdict.in_words());
            format!("case {name}: {verdict}{}\n", indented(&grade.details))
        };
        let graded = self.marks.cases.iter().zip(grades);
        let failed = graded.filter(|(_, grade)| grade.verdict.is_failure());
        let failures: String = failed.map(describe).collect();
        match self.submissions[student].choice() {
            Some(choice) if !failures.is_empty() => format!("{choice}\n{failures}"),
            _ => failures,
        }
    }

    /// Prints the table and the summary. Gives the marks, and whether all could be printed.
    pub fn close(mut self) -> (Marks, Outcome) {
        let marks = &self.marks;
        let flawless = marks.rows.iter().filter(|row| row.is_flawless()).count();
        self.print(&match self.format {
            Format::Json => marks.summary_as_json().to_string(),
            _ if !self.is_class => marks.summary(),
            _ => format!(
                "\n{}\n\n{}; {flawless} of {} passed every case",
                table::table(marks),
                marks.summary(),
                count(marks.rows.len(), "submission")
            ),
        });
        (self.marks, self.printed)
    }
}

/// Lines to go below another.
fn indented(details: &str) -> String {
    details.lines().flat_map(|line| ["\n    ", line]).collect()
}

/// A line at the foot of a terminal, which is written over as the work goes on.
struct StatusLine {
    is_wanted: bool,
    length: usize,
}

impl StatusLine {
    /// The text must be no shorter than the last.
    fn show(&mut self, text: &str) {
        if self.is_wanted {
            streams::pass_on(format!("\r{text}").as_bytes());
            self.length = text.len();
        }
    }

    fn clear(&mut self) {
        let length = std::mem::take(&mut self.length);
        if length > 0 {
            streams::pass_on(format!("\r{:length$}\r", "").as_bytes());
        }
    }
}

impl Drop for StatusLine {
    fn drop(&mut self) {
        self.clear();
    }
}
