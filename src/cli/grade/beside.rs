//! Grading without `--cases`: each program meets the one case in the files beside it.

use std::path::{Path, PathBuf};

use super::cases::{Case, Group};
use super::examiner::Examiner;
use super::marks::{Marks, Row};
use super::report::{self, Report};
use super::spreadsheet::Spreadsheet;
use super::verdict::{Grade, Verdict};
use super::{explain, schedule};
use crate::cli::arguments::{Format, Test};
use crate::cli::report::{Reporter, json_line};
use crate::cli::{Failure, Outcome, files};
use crate::source::visible;

pub fn grade(arguments: &Test, reporter: Reporter) -> Outcome {
    let programs = find_programs(&arguments.paths)?;
    let groups: Vec<Group> = programs.iter().map(|it| Case::files_beside(it)).collect();
    let read = |group| Case::read(String::new(), group);
    let cases: Vec<Option<Case>> = groups.iter().map(read).collect::<Outcome<_>>()?;
    let case_files = groups.iter().flat_map(Group::values);
    let spreadsheet = Spreadsheet::prepare(arguments, programs.iter().chain(case_files))?;
    let examiner = Examiner::new(arguments, reporter)?;
    let row = |program: &PathBuf| Row {
        submission: program.to_string_lossy().into(),
        verdicts: Vec::new(),
    };
    let mut marks = Marks {
        cases: vec!["result".into()],
        rows: programs.iter().map(row).collect(),
    };
    let work = |index: usize| {
        let grade = examine(&examiner, &programs[index], cases[index].as_ref())?;
        Ok((index, grade))
    };
    let (mut report, mut done) = (Report::default(), 0);
    schedule::work_through(0..programs.len(), examiner.jobs, work, |(index, grade)| {
        done += 1;
        marks.rows[index].verdicts.push(grade.verdict);
        let progress = (done, programs.len());
        report.show(&describe(
            &programs[index],
            &grade,
            progress,
            reporter.format,
        ));
        Vec::new()
    })?;
    if marks.sum(Row::total) == 0 {
        return Err(Failure::Usage(
            "found no program with a .out file beside it\nto run every program on the same cases, give `--cases DIR`".into(),
        ));
    }
    report.show(&match reporter.format {
        Format::Json => report::summary_as_json(&marks).to_string(),
        _ => report::summary(&marks),
    });
    spreadsheet.save(&marks)?;
    report.close()?;
    report::exit_status(&marks, reporter)
}

fn find_programs(paths: &[PathBuf]) -> Outcome<Vec<PathBuf>> {
    let mut programs = Vec::new();
    for path in paths {
        if path.is_dir() {
            files::search(path, &mut programs)?;
        } else {
            files::require_file(path)?;
            programs.push(path.clone());
        }
    }
    Ok(programs)
}

fn examine(examiner: &Examiner, program: &Path, case: Option<&Case>) -> Outcome<Grade> {
    let Some(case) = case else {
        return Ok(Verdict::Skipped.because(""));
    };
    let attempt = match examiner.compile(program)? {
        Ok(runnable) => examiner.run(&runnable, case)?,
        Err(grade) => return Ok(grade),
    };
    Ok(attempt.graded(explain::briefly(&attempt, &case.answer)))
}

fn describe(
    program: &Path,
    grade: &Grade,
    (done, total): (usize, usize),
    format: Format,
) -> String {
    let file = visible::name(&program.to_string_lossy());
    let progress = report::progress(done, total, grade.verdict.is_failure());
    let headline = match grade.verdict {
        Verdict::Passed => format!("{progress} {file}"),
        Verdict::Skipped => format!("[{done}/{total}] skip {file}: it has no .out file"),
        verdict => format!("{progress} {file}: {}", verdict.in_words()),
    };
    match format {
        Format::Human => headline + &report::indented(&grade.details),
        Format::Short => headline,
        Format::Json => json_line(&report::grade_as_json(program, grade)),
    }
}
