//! Compiling a program, and judging a run of it.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use super::cases::Case;
use super::schedule;
use super::supervise::{self, End, Run, TimeLimits};
use super::verdict::{Grade, Verdict};
use crate::cli::arguments::{Machine, Test};
use crate::cli::input::{Input, missing_c};
use crate::cli::plan::Plan;
use crate::cli::report::Reporter;
use crate::cli::run::killed_message;
use crate::cli::{Failure, Outcome, RUN_TIME_ERROR, memory};
use crate::commentary::Commentary;
use crate::diagnostic::{Diagnostic, render};
use crate::source::Source;
use crate::toolchain::process::killed_by;
use crate::toolchain::{self, Compiler, Executable};
use crate::{lang, pipeline};

/// How both the C runtime and the interpreter end their message.
const OUT_OF_MEMORY: &str = ": runtime error: out of memory";

/// Programs are always graded on this machine.
static HOST: Machine = Machine {
    target: None,
    flash: None,
    ram: None,
    linker_script: None,
    port: None,
};

pub struct Examiner<'a> {
    arguments: &'a Test,
    plan: Plan<'a>,
    /// Absent when programs are interpreted.
    compiler: Option<Compiler>,
    pub jobs: usize,
}

/// A program that is ready to run, any number of times.
pub enum Runnable {
    Compiled {
        source: PathBuf,
        executable: Executable,
    },
    /// By a second chalkc, so that it can be stopped like a compiled program.
    Interpreted {
        chalkc: PathBuf,
        arguments: Vec<OsString>,
    },
}

/// What a program did with a case.
pub struct Attempt {
    pub verdict: Verdict,
    /// Why it did not finish, if it did not.
    pub reason: String,
    pub output: Vec<u8>,
    time: Duration,
}

impl Attempt {
    pub fn graded(&self, details: String) -> Grade {
        Grade {
            verdict: self.verdict,
            details,
            time: self.time,
        }
    }
}

/// Whatever is wrong with one program is a grade, and stops no other.
pub fn blaming_the_program(failure: Failure) -> Outcome<Grade> {
    match failure {
        Failure::Usage(message) => Ok(Verdict::CompileError.because(&message)),
        Failure::Toolchain(error @ toolchain::Error::CompilerFailed { .. }) => {
            Ok(Verdict::CompileError.because(&error.to_string()))
        }
        other => Err(other),
    }
}

impl<'a> Examiner<'a> {
    pub fn new(arguments: &'a Test, reporter: Reporter) -> Outcome<Examiner<'a>> {
        let mut plan = Plan::new(&arguments.compiling, &HOST)?;
        let megabytes = arguments.memory_limit.map(u64::from);
        plan.emitting.graded_within = megabytes.map(|megabytes| megabytes << 20);
        // The stack may take half of a cap.
        if let (Some(cap), Some(limit)) = (memory::cap(), plan.emitting.graded_within)
            && cap / 2 < limit
        {
            reporter.note(&format!(
                "this process is limited to {} MB, so a program may run out of memory within its own limit",
                cap >> 20
            ));
        }
        let compiler = if arguments.interpret {
            None
        } else {
            plan.compiler_unless_optional(reporter)?
        };
        Ok(Examiner {
            arguments,
            plan,
            compiler,
            jobs: schedule::jobs(arguments.jobs),
        })
    }

    /// Gives the grade instead if the program cannot be compiled.
    pub fn compile(&self, path: &Path) -> Outcome<Result<Runnable, Grade>> {
        let input = Input::read(path, &self.arguments.reading);
        match input.and_then(|input| self.translate(&input, path)) {
            // A class must not lose its marks to a broken compiler, or a slip in the teacher's C.
            Err(failure @ Failure::Toolchain(_))
                if self.arguments.cases.is_some() && !self.can_compile_an_empty_program() =>
            {
                Err(failure)
            }
            Err(failure) => blaming_the_program(failure).map(Err),
            compiled => compiled,
        }
    }

    fn can_compile_an_empty_program(&self) -> bool {
        let name = "empty.cmp";
        lang::by_file_name(name).is_some_and(|language| {
            let input = Input {
                source: Source::new(name, ""),
                language,
                dialect: pipeline::Dialect::default(),
                allowed: Vec::new(),
            };
            self.translate(&input, Path::new(name)).is_ok()
        })
    }

    fn translate(&self, input: &Input, path: &Path) -> Outcome<Result<Runnable, Grade>> {
        let is_interpreted = self.compiler.is_none();
        let refused = |errors: &[Diagnostic]| Ok(Err(compile_error(errors, &input.source)));
        self.plan.rehearse(input, is_interpreted)?;
        let analysis = pipeline::analyse(
            &input.source,
            input.language,
            input.dialect,
            false,
            &input.allowed,
        );
        let Some(program) = analysis.program else {
            return refused(&analysis.diagnostics);
        };
        if let Some(error) = missing_c(&program, is_interpreted)
            && (is_interpreted || !self.plan.has_c_files())
        {
            return refused(&[error]);
        }
        let Some(compiler) = &self.compiler else {
            return Ok(Ok(self.interpreted(input, path)?));
        };
        let options = &self.plan.emitting;
        match pipeline::to_c(program, &input.source, Commentary::default(), options) {
            Ok(translation) => {
                let executable = toolchain::build_cached(compiler, &translation.output)?;
                Ok(Ok(Runnable::Compiled {
                    source: path.into(),
                    executable,
                }))
            }
            Err(error) => refused(&[error]),
        }
    }

    fn interpreted(&self, input: &Input, path: &Path) -> Outcome<Runnable> {
        let limit = self.arguments.memory_limit;
        let limit = limit.map(|megabytes| format!("--memory-limit={megabytes}"));
        let mut options = vec!["run", "--interpret", "--message-format", "short"];
        options.extend(limit.as_deref());
        let mut command = input.for_another_chalkc(&options)?;
        command.arg(path);
        Ok(Runnable::Interpreted {
            chalkc: command.get_program().into(),
            arguments: command.get_args().map(OsString::from).collect(),
        })
    }

    pub fn run(&self, program: &Runnable, case: &Case) -> Outcome<Attempt> {
        let attempt = self.run_once(program, case);
        // The cache may be emptied at any time.
        if let (Err(_), Runnable::Compiled { source, executable }) = (&attempt, program)
            && !executable.path.exists()
            && let Ok(again) = self.compile(source)?
        {
            return self.run_once(&again, case);
        }
        attempt
    }

    fn run_once(&self, program: &Runnable, case: &Case) -> Outcome<Attempt> {
        let (file, arguments) = match program {
            Runnable::Compiled { executable, .. } => (&executable.path, &[][..]),
            Runnable::Interpreted { chalkc, arguments } => (chalkc, &arguments[..]),
        };
        let mut command = Command::new(file);
        command.args(arguments).args(&case.arguments);
        command.stdin(case.input.open()?);
        let time_limits = TimeLimits::new(self.arguments.time_limit, self.jobs);
        let run = supervise::run(&mut command, time_limits, self.output_limit(case))?;
        let (verdict, reason) = self.judge(&run, case);
        Ok(Attempt {
            verdict,
            reason,
            output: run.output,
            time: run.time,
        })
    }

    fn output_limit(&self, case: &Case) -> usize {
        let allowance = self.arguments.output_limit as usize;
        case.answer.saved_size().saturating_add(allowance)
    }

    fn judge(&self, run: &Run, case: &Case) -> (Verdict, String) {
        let most_bytes = self.output_limit(case);
        let status = match run.end {
            _ if run.output.len() > most_bytes => {
                let reason = format!("it printed more than {most_bytes} bytes");
                return (Verdict::OutputLimit, reason);
            }
            End::Stopped(limit) => {
                let reason = format!("it was still running after {limit:?}");
                return (Verdict::TimeLimit, reason);
            }
            End::Exited(status) => status,
        };
        let errors = String::from_utf8_lossy(&run.errors);
        let error = errors.lines().last().unwrap_or_default();
        if let Some(signal) = killed_by(status) {
            (Verdict::RuntimeError, killed_message(signal))
        } else if let Some(megabytes) = self.arguments.memory_limit
            && status.code() == Some(RUN_TIME_ERROR.into())
            && let Some(place) = error.strip_suffix(OUT_OF_MEMORY)
        {
            let reason = format!("{place}: it ran out of memory; the limit is {megabytes} MB");
            (Verdict::MemoryLimit, reason)
        } else if !status.success() {
            (Verdict::RuntimeError, error.into())
        } else if case.answer.accepts(&run.output, self.arguments.compare) {
            (Verdict::Passed, String::new())
        } else {
            (Verdict::WrongOutput, String::new())
        }
    }
}

fn compile_error(diagnostics: &[Diagnostic], source: &Source) -> Grade {
    let errors = diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .map(|error| render::short(error, source));
    Verdict::CompileError.because(&errors.collect::<Vec<String>>().join("\n"))
}
