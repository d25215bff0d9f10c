//! Grading with `--cases`: every submission meets every case.

use std::path::Path;
use std::sync::Arc;

use super::cases::Suite;
use super::examiner::{Examiner, Runnable};
use super::grade_book::GradeBook;
use super::report::{self, Report};
use super::spreadsheet::Spreadsheet;
use super::verdict::Grade;
use super::{explain, schedule, submissions};
use crate::cli::Outcome;
use crate::cli::arguments::Test;
use crate::cli::report::Reporter;

/// Submissions and cases go by their places in their lists.
enum Task {
    Compile(usize),
    Run(usize, usize, Arc<Runnable>),
}

enum Done {
    Compiled(usize, Result<Runnable, Grade>),
    Ran(usize, usize, Grade),
}

pub fn grade(folder: &Path, arguments: &Test, reporter: Reporter) -> Outcome {
    let suite = Suite::read(folder, &arguments.paths, reporter)?;
    let submissions = submissions::find(arguments, &suite, reporter)?;
    let programs = submissions.iter().flat_map(|it| &it.program);
    let spreadsheet = Spreadsheet::prepare(arguments, programs.chain(&suite.files))?;
    let examiner = Examiner::new(arguments, reporter)?;
    let cases = &suite.cases;

    let work = |task| match task {
        Task::Compile(student) => match &submissions[student].program {
            Ok(program) => Ok(Done::Compiled(student, examiner.compile(program)?)),
            Err(grade) => Ok(Done::Compiled(student, Err(grade.clone()))),
        },
        Task::Run(student, case, program) => {
            let attempt = examiner.run(&program, &cases[case])?;
            let details = explain::fully(&attempt, &cases[case], arguments.compare);
            Ok(Done::Ran(student, case, attempt.graded(details)))
        }
    };
    let mut report = Report::default();
    let mut book = GradeBook::new(&submissions, cases, arguments, reporter.format, &mut report);
    let record = |done| match done {
        Done::Compiled(student, Ok(program)) => {
            let program = Arc::new(program);
            let run = |case| Task::Run(student, case, program.clone());
            (0..cases.len()).map(run).collect()
        }
        Done::Compiled(student, Err(grade)) => {
            (0..cases.len()).for_each(|case| book.enter(student, case, grade.clone()));
            Vec::new()
        }
        Done::Ran(student, case, grade) => {
            book.enter(student, case, grade);
            Vec::new()
        }
    };
    let tasks = (0..submissions.len()).map(Task::Compile);
    schedule::work_through(tasks, examiner.jobs, work, record)?;

    let marks = book.close();
    spreadsheet.save(&marks)?;
    report.close()?;
    report::exit_status(&marks, reporter)
}
