//! `chalkc test`: runs many programs against their expected output, and reports on each.
//!
//! There are two ways to pair programs with cases. In `beside`, each program has one case, in the
//! files next to it. In `class`, every submission meets every case of `--cases`. Both give their
//! work to `schedule`, which has an `examiner` compile and run several programs at once.

mod beside;
mod cases;
mod class;
mod compare;
mod dry_run;
mod examiner;
mod explain;
mod folders;
mod grade_book;
mod judge;
mod marks;
mod report;
mod schedule;
mod spreadsheet;
mod submissions;
mod supervise;
mod table;
mod verdict;

use super::Outcome;
use super::arguments::Test;
use super::report::Reporter;

pub fn grade(arguments: &Test, reporter: Reporter) -> Outcome {
    match &arguments.cases {
        Some(folder) => class::grade(folder, arguments, reporter),
        None => beside::grade(arguments, reporter),
    }
}
