//! `chalkc test`: runs many programs against their expected output, and reports on each.
//!
//! With `--cases`, every submission meets every case of that suite. Without it, each program has one
//! case of its own, in the files beside it. Either way `schedule` has an `examiner` compile and run
//! several programs at once, and the `grade_book` reports each grade as it arrives.

mod cases;
mod compare;
mod dry_run;
mod examiner;
mod explain;
mod folders;
mod grade_book;
mod judge;
mod marks;
mod schedule;
mod spreadsheet;
mod submissions;
mod supervise;
mod table;
mod verdict;

use std::sync::Arc;

use super::arguments::Test;
use super::report::Reporter;
use super::{Failure, Outcome, TOOLCHAIN};
use crate::diagnostic::count;
use examiner::{Examiner, Runnable};
use grade_book::GradeBook;
use marks::Row;
use spreadsheet::Spreadsheet;
use verdict::Grade;

/// Submissions and their cases go by their places in their lists.
enum Task {
    Compile(usize),
    Run(usize, usize, Arc<Runnable>),
}

enum Done {
    Compiled(usize, Result<Arc<Runnable>, Grade>),
    Ran(usize, usize, Grade),
}

pub fn grade(arguments: &Test, reporter: Reporter) -> Outcome {
    let (submissions, suite) = match &arguments.cases {
        Some(folder) => submissions::of_a_class(arguments, folder, reporter)?,
        None => submissions::with_own_cases(&arguments.paths)?,
    };
    let programs = submissions.iter().flat_map(|it| &it.program);
    let spreadsheet = Spreadsheet::prepare(arguments, programs.chain(&suite.files))?;
    let examiner = Examiner::new(arguments, reporter)?;
    let cases_of = |student: usize| &suite.cases[submissions[student].cases.clone()];

    let work = |task| match task {
        Task::Compile(student) => match &submissions[student].program {
            Ok(file) => Ok(Done::Compiled(
                student,
                examiner.compile(file)?.map(Arc::new),
            )),
            Err(grade) => Ok(Done::Compiled(student, Err(grade.clone()))),
        },
        Task::Run(student, case, program) => {
            let grade = examiner.run(&program, &cases_of(student)[case])?;
            Ok(Done::Ran(student, case, grade))
        }
    };
    let mut book = GradeBook::new(&submissions, &suite.cases, arguments, reporter.format);
    let record = |done| {
        match done {
            Done::Compiled(student, Ok(program)) => {
                let run = |case| Task::Run(student, case, program.clone());
                return (0..cases_of(student).len()).map(run).collect();
            }
            Done::Compiled(student, Err(grade)) => book.enter_for_every_case(student, &grade),
            Done::Ran(student, case, grade) => book.enter(student, case, grade),
        }
        Vec::new()
    };
    let tasks = (0..submissions.len()).map(Task::Compile);
    schedule::work_through(tasks, examiner.jobs, work, record)?;

    let (marks, printed) = book.close();
    spreadsheet.save(&marks)?;
    printed?;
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
