//! Grading one program.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use similar::TextDiff;

use super::start_thread;
use crate::cli::arguments::Test;
use crate::cli::input::{Input, missing_c};
use crate::cli::plan::Plan;
use crate::cli::run::killed_message;
use crate::cli::{Failure, Outcome, files};
use crate::commentary::Commentary;
use crate::diagnostic::{Diagnostic, render};
use crate::pipeline;
use crate::source::Source;
use crate::toolchain::process::{Running, killed_by};
use crate::toolchain::{self, Compiler};

/// How much of a diff, or of a program's standard error, is shown.
const SHOWN_LINES: usize = 40;

/// For a thread that only reads a pipe.
const SMALL_STACK: usize = 256 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Passed,
    Skipped,
    WrongOutput,
    CompileError,
    RuntimeError,
    TimeLimit,
    OutputLimit,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Passed => "passed",
            Verdict::Skipped => "skipped",
            Verdict::WrongOutput => "wrong-output",
            Verdict::CompileError => "compile-error",
            Verdict::RuntimeError => "runtime-error",
            Verdict::TimeLimit => "time-limit",
            Verdict::OutputLimit => "output-limit",
        }
    }

    fn because(self, details: &str) -> Grade {
        let shorten = |line: &str| {
            line.chars()
                .take(200)
                .map(|c| {
                    if c.is_control() && c != '\t' {
                        '\u{fffd}'
                    } else {
                        c
                    }
                })
                .collect()
        };
        let mut lines: Vec<String> = details.lines().take(SHOWN_LINES).map(shorten).collect();
        lines.extend(details.lines().nth(SHOWN_LINES).map(|_| "...".into()));
        Grade {
            verdict: self,
            details: lines.join("\n"),
            time: Duration::ZERO,
        }
    }
}

pub struct Grade {
    pub verdict: Verdict,
    pub details: String,
    pub time: Duration,
}

pub struct Examiner<'a> {
    pub arguments: &'a Test,
    pub plan: Plan<'a>,
    /// Absent when programs are interpreted.
    pub compiler: Option<Compiler>,
}

impl Examiner<'_> {
    /// Whatever is wrong with one program, or with the files beside it, is a grade and stops no
    /// other.
    pub fn examine(&self, path: &Path) -> Outcome<Grade> {
        match self.compile_and_run(path) {
            Err(Failure::Usage(message)) => Ok(Verdict::CompileError.because(&message)),
            Err(Failure::Toolchain(error @ toolchain::Error::CompilerFailed { .. })) => {
                Ok(Verdict::CompileError.because(&error.to_string()))
            }
            graded => graded,
        }
    }

    fn compile_and_run(&self, path: &Path) -> Outcome<Grade> {
        let answer = beside(path, "out");
        if !answer.exists() {
            return Ok(Verdict::Skipped.because(""));
        }
        let expected = fs::read(&answer).map_err(files::cannot("read", &answer))?;
        let input = Input::read(path, &self.arguments.reading)?;
        self.plan.rehearse(&input, self.compiler.is_none())?;
        let analysis = pipeline::analyse(
            &input.source,
            input.language,
            input.dialect,
            false,
            &input.allowed,
        );
        let Some(program) = analysis.program else {
            return Ok(compile_error(&analysis.diagnostics, &input.source));
        };
        if let Some(error) = missing_c(&program, self.compiler.is_none())
            .filter(|_| self.compiler.is_none() || !self.plan.has_c_files())
        {
            return Ok(compile_error(&[error], &input.source));
        }
        let Some(compiler) = &self.compiler else {
            // A separate process, so that it can be stopped like a compiled program.
            let mut interpreter =
                input.for_another_chalkc(&["run", "--interpret", "--message-format", "short"])?;
            return self.run(interpreter.arg(path), path, &expected);
        };
        let output = match pipeline::to_c(
            program,
            &input.source,
            Commentary::default(),
            &self.plan.emitting,
        ) {
            Ok(translation) => translation.output,
            Err(error) => return Ok(compile_error(&[error], &input.source)),
        };
        let executable = toolchain::build_cached(compiler, &output)?;
        self.run(&mut Command::new(&executable.path), path, &expected)
    }

    fn run(&self, command: &mut Command, path: &Path, expected: &[u8]) -> Outcome<Grade> {
        let stdin = File::open(beside(path, "in")).map_or(Stdio::null(), Stdio::from);
        command.args(
            encoding_rs::UTF_8
                .decode(&fs::read(beside(path, "args")).unwrap_or_default())
                .0
                .lines(),
        );
        let start = Instant::now();
        let mut running = Running::start_apart(
            command
                .stdin(stdin)
                .stdout(Stdio::piped())
                .stderr(Stdio::piped()),
        )?;
        let (stdout, stderr) = (running.child.stdout.take(), running.child.stderr.take());
        let limit = expected.len() + self.arguments.output_limit as usize;
        let (status, output, errors) = std::thread::scope(|scope| -> Outcome<_> {
            // However this ends, the program is stopped before the threads are waited for.
            let mut running = running;
            let output = start_thread(scope, SMALL_STACK, || capture(stdout, limit))?;
            let errors = start_thread(scope, SMALL_STACK, || capture(stderr, 1 << 20))?;
            let status = running.wait_for(self.arguments.time_limit)?;
            drop(running);
            Ok((
                status,
                output.join().unwrap_or_default(),
                errors.join().unwrap_or_default(),
            ))
        })?;
        let time = start.elapsed();
        let grade = match status {
            _ if output.len() > limit => {
                Verdict::OutputLimit.because(&format!("it printed more than {limit} bytes"))
            }
            None => Verdict::TimeLimit.because(&format!(
                "it was still running after {:?}",
                self.arguments.time_limit
            )),
            Some(status) if let Some(signal) = killed_by(status) => {
                Verdict::RuntimeError.because(&killed_message(signal))
            }
            Some(status) if !status.success() => {
                let errors = String::from_utf8_lossy(&errors);
                Verdict::RuntimeError.because(errors.lines().last().unwrap_or_default())
            }
            Some(_) => compare(expected, &output),
        };
        Ok(Grade { time, ..grade })
    }
}

/// The file with the program's name and this extension, in lower case or else in upper.
fn beside(program: &Path, extension: &str) -> PathBuf {
    Some(program.with_extension(extension))
        .filter(|file| file.exists())
        .unwrap_or(program.with_extension(extension.to_uppercase()))
}

/// Reads one byte more than the limit at most. Closing the pipe then ends a program that prints on.
fn capture(pipe: Option<impl Read>, limit: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    let _ = pipe.map(|pipe| pipe.take(limit as u64 + 1).read_to_end(&mut bytes));
    bytes
}

fn compile_error(diagnostics: &[Diagnostic], source: &Source) -> Grade {
    let errors = diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .map(|error| render::short(error, source));
    Verdict::CompileError.because(&errors.collect::<Vec<String>>().join("\n"))
}

/// The expected output may have been saved by any editor, so its encoding and line ends are
/// forgiven.
fn compare(expected: &[u8], output: &[u8]) -> Grade {
    let saved = encoding_rs::UTF_8.decode(expected).0.replace("\r\n", "\n");
    if output == expected || output == saved.as_bytes() {
        return Verdict::Passed.because("");
    }
    let output = String::from_utf8_lossy(output);
    let diff = TextDiff::configure()
        .timeout(Duration::from_secs(1))
        .diff_lines(saved.as_str(), &*output);
    Verdict::WrongOutput.because(
        &diff
            .unified_diff()
            .context_radius(2)
            .header("expected", "printed")
            .to_string(),
    )
}
