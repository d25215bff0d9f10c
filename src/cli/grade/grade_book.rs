//! Taking in a class's grades as they arrive, in any order, and reporting on them.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal};

use super::cases::Case;
use super::marks::{Marks, Row};
use super::report::{self, Report};
use super::submissions::Submission;
use super::table;
use super::verdict::Grade;
use crate::cli::arguments::{Format, Test};
use crate::cli::report::json_line;
use crate::diagnostic::count;
use crate::source::visible;
use crate::toolchain::streams;

pub struct GradeBook<'a> {
    submissions: &'a [Submission],
    cases: &'a [Case],
    format: Format,
    report: &'a mut Report,
    /// Each submission's grades by case, until it has them all and is reported.
    pending: Vec<BTreeMap<usize, Grade>>,
    marks: Marks,
    finished_runs: usize,
    finished_submissions: usize,
    status: StatusLine,
}

impl<'a> GradeBook<'a> {
    pub fn new(
        submissions: &'a [Submission],
        cases: &'a [Case],
        arguments: &Test,
        format: Format,
        report: &'a mut Report,
    ) -> GradeBook<'a> {
        let row = |submission: &Submission| Row {
            submission: submission.name.clone(),
            verdicts: Vec::new(),
        };
        let mut book = GradeBook {
            submissions,
            cases,
            format,
            report,
            pending: vec![BTreeMap::new(); submissions.len()],
            marks: Marks {
                cases: cases.iter().map(|case| case.name.clone()).collect(),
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
        };
        book.show_status();
        book
    }

    pub fn enter(&mut self, student: usize, case: usize, grade: Grade) {
        self.finished_runs += 1;
        if self.format == Format::Json {
            let submission = &self.submissions[student];
            let mut line = report::grade_as_json(submission.file(), &grade);
            line["submission"] = submission.name.as_str().into();
            line["case"] = self.cases[case].name.as_str().into();
            self.report.show(&json_line(&line));
        }
        self.pending[student].insert(case, grade);
        if self.pending[student].len() == self.cases.len() {
            self.finish(student);
        }
        self.show_status();
    }

    fn show_status(&mut self) {
        let runs = self.submissions.len() * self.cases.len();
        let done = self.finished_runs;
        self.status.show(&format!("grading: {done} of {runs} runs"));
    }

    fn finish(&mut self, student: usize) {
        let grades = std::mem::take(&mut self.pending[student]);
        let grades: Vec<Grade> = grades.into_values().collect();
        self.marks.rows[student].verdicts = grades.iter().map(|grade| grade.verdict).collect();
        self.finished_submissions += 1;
        if self.format == Format::Json {
            return;
        }
        let row = &self.marks.rows[student];
        let (done, total) = (self.finished_submissions, self.submissions.len());
        let progress = report::progress(done, total, !row.is_flawless());
        let (result, details) = match row.obstacle() {
            Some(verdict) => (verdict.in_words(), report::indented(&grades[0].details)),
            None => (
                format!("passed {} of {}", row.passed(), row.total()),
                self.failures(student, &grades),
            ),
        };
        let details = if self.format == Format::Human {
            &details
        } else {
            ""
        };
        let name = visible::name(&row.submission);
        self.status.clear();
        self.report
            .show(&format!("{progress} {name}: {result}{details}"));
    }

    fn failures(&self, student: usize, grades: &[Grade]) -> String {
        let describe = |(case, grade): (&Case, &Grade)| {
            let (name, verdict) = (visible::name(&case.name), grade.verdict.in_words());
            let details = report::indented(&grade.details);
            report::indented(&format!("case {name}: {verdict}{details}"))
        };
        let graded = self.cases.iter().zip(grades);
        let failed = graded.filter(|(_, grade)| grade.verdict.is_failure());
        let failures: String = failed.map(describe).collect();
        let choice = self.submissions[student].choice();
        match choice {
            Some(choice) if !failures.is_empty() => report::indented(&choice) + &failures,
            _ => failures,
        }
    }

    /// Shows the table and the summary.
    pub fn close(self) -> Marks {
        drop(self.status);
        let marks = self.marks;
        let flawless = marks.rows.iter().filter(|row| row.is_flawless()).count();
        self.report.show(&match self.format {
            Format::Json => report::summary_as_json(&marks).to_string(),
            _ => format!(
                "\n{}\n\n{}; {flawless} of {} passed every case",
                table::table(&marks),
                report::summary(&marks),
                count(marks.rows.len(), "submission")
            ),
        });
        marks
    }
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
