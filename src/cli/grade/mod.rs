//! `chalkc test`: runs many programs against their expected output, and reports on each.

mod trial;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread::{Scope, ScopedJoinHandle};

use serde_json::json;

use super::arguments::{Format, Machine, Test};
use super::plan::Plan;
use super::report::{BAD, GOOD, Reporter};
use super::{Failure, Outcome, files, memory};
use crate::limits;
use crate::toolchain::while_trying_to;
use trial::{Examiner, Grade, Verdict};

/// Under a cap, fewer jobs run at once, so that each has this much for its stack and its heap.
const ADDRESS_SPACE_PER_JOB: u64 = 128 << 20;

pub fn grade(arguments: &Test, reporter: Reporter) -> Outcome {
    let mut programs = Vec::new();
    for path in &arguments.paths {
        if path.is_dir() {
            files::search(path, &mut programs)?
        } else {
            files::require_file(path).map(|()| programs.push(path.clone()))?
        }
    }
    let machine = Machine::default();
    let plan = Plan::new(&arguments.compiling, &machine)?;
    let compiler = if arguments.interpret {
        None
    } else {
        plan.compiler_unless_optional(reporter)?
    };
    let examiner = Examiner {
        arguments,
        plan,
        compiler,
    };

    let (mut passed, mut failed, mut skipped) = (0, 0, 0);
    in_parallel(&programs, arguments, &examiner, |program, grade| {
        *match grade.verdict {
            Verdict::Passed => &mut passed,
            Verdict::Skipped => &mut skipped,
            _ => &mut failed,
        } += 1;
        let progress = format!("[{}/{}]", passed + failed + skipped, programs.len());
        show(&describe(program, &grade, &progress, reporter.format))
    })?;
    if passed + failed == 0 {
        return Err(Failure::Usage(
            "found no program with a .out file beside it".into(),
        ));
    }
    show(&match reporter.format {
        Format::Json => {
            json!({ "type": "summary", "passed": passed, "failed": failed, "skipped": skipped })
                .to_string()
        }
        _ if skipped > 0 => format!("{passed} passed, {failed} failed, {skipped} skipped"),
        _ => format!("{passed} passed, {failed} failed"),
    })?;
    if failed == 0 {
        Ok(())
    } else {
        Err(Failure::Status(1))
    }
}

/// Hands each grade to `record` as soon as it is known.
fn in_parallel(
    programs: &[PathBuf],
    arguments: &Test,
    examiner: &Examiner,
    mut record: impl FnMut(&Path, Grade) -> Outcome,
) -> Outcome {
    let jobs = arguments
        .jobs
        .or(std::thread::available_parallelism().ok())
        .map_or(1, usize::from);
    let room = memory::cap().map_or(u64::MAX, |cap| cap / ADDRESS_SPACE_PER_JOB);
    let jobs = (jobs as u64).min(room.max(1)) as usize;
    let next = AtomicUsize::new(0);
    std::thread::scope(|scope| {
        let (sender, grades) = mpsc::channel();
        for sender in vec![sender; jobs.min(programs.len())] {
            let queue = std::iter::from_fn(|| programs.get(next.fetch_add(1, Ordering::Relaxed)));
            let mut results = queue.map(|program| (program, examiner.examine(program)));
            start_thread(scope, limits::STACK, move || {
                results.try_for_each(|result| sender.send(result).map_err(drop))
            })?;
        }
        grades
            .into_iter()
            .try_for_each(|(program, grade)| record(program, grade?))
    })
}

/// The system may refuse, under a cap on memory or on processes.
fn start_thread<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    stack: usize,
    work: impl FnOnce() -> T + Send + 'scope,
) -> Outcome<ScopedJoinHandle<'scope, T>> {
    let started = std::thread::Builder::new()
        .stack_size(stack)
        .spawn_scoped(scope, work);
    started.map_err(|error| match memory::cap() {
        Some(_) => memory::exhausted("for a thread"),
        None => while_trying_to("start a thread")(error).into(),
    })
}

fn describe(program: &Path, grade: &Grade, progress: &str, format: Format) -> String {
    let (file, verdict) = (program.to_string_lossy(), grade.verdict.name());
    if format == Format::Json {
        let passed = grade.verdict == Verdict::Passed;
        let seconds = grade.time.as_millis() as f64 / 1000.0;
        let details = &grade.details;
        return json!({ "type": "test", "file": file, "passed": passed, "result": verdict, "seconds": seconds, "details": details })
            .to_string();
    }
    let mut text = match grade.verdict {
        Verdict::Passed => format!("{progress} {GOOD}ok{GOOD:#}   {file}"),
        Verdict::Skipped => format!("{progress} skip {file}: it has no .out file"),
        _ => format!(
            "{progress} {BAD}FAIL{BAD:#} {file}: {}",
            verdict.replace('-', " ")
        ),
    };
    if format == Format::Human {
        for line in grade.details.lines() {
            text.extend(["\n    ", line]);
        }
    }
    text
}

fn show(line: &str) -> Outcome {
    let mut styled =
        anstream::AutoStream::new(Vec::new(), anstream::AutoStream::choice(&std::io::stdout()));
    let _ = writeln!(styled, "{line}");
    files::print(&styled.into_inner())
}
