//! Compiling a program, and running it on a case.
//!
//! A failure of the machine is never a mark. The C of a program without errors always compiles, so
//! if the C compiler fails, or takes too long, the interpreter runs the program instead. Where nothing
//! helps, the result is [`Verdict::NotGraded`], and the rest of the class goes on.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use super::cases::Case;
use super::judge::Judge;
use super::verdict::{Grade, Verdict};
use super::{dry_run, schedule, supervise};
use crate::cli::arguments::{Machine, Test};
use crate::cli::input::{Input, missing_c};
use crate::cli::plan::Plan;
use crate::cli::report::Reporter;
use crate::cli::{Failure, Outcome};
use crate::diagnostic::{Diagnostic, render};
use crate::emit::Error::{Internal, Refused};
use crate::emit::commentary::Commentary;
use crate::optimise::Level;
use crate::source::Source;
use crate::toolchain::{self, Compiler, Error, Executable};
use crate::{ir, lang, pipeline};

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
    reporter: Reporter,
    pub jobs: usize,
}

/// A program that is ready to run, any number of times.
pub struct Runnable {
    source: PathBuf,
    form: Form,
    calls_c: bool,
    /// It is interpreted only because it could not be compiled.
    is_handicapped: bool,
}

enum Form {
    Compiled(Executable),
    /// By a second chalkc, so that it can be stopped like a compiled program.
    Interpreted {
        chalkc: PathBuf,
        arguments: Vec<OsString>,
        /// That has to check the program again, which is no part of the program's own time.
        time_to_start: Duration,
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

/// What has gone wrong with one program stops no other, unless it is an interrupt.
fn as_grade(failure: Failure) -> Outcome<Grade> {
    match failure {
        Failure::Status(_) | Failure::Toolchain(Error::Interrupted) => Err(failure),
        Failure::Usage(reason) | Failure::Toolchain(Error::Mismatch(reason)) => {
            Ok(Verdict::CompileError.because(&reason))
        }
        Failure::Machine(reason) => Ok(Verdict::NotGraded.because(&reason)),
        Failure::Toolchain(error) => Ok(Verdict::NotGraded.because(&error.to_string())),
    }
}

impl<'a> Examiner<'a> {
    pub fn new(arguments: &'a Test, reporter: Reporter) -> Outcome<Examiner<'a>> {
        let mut plan = Plan::new(&arguments.compiling, &HOST)?;
        let megabytes = arguments.memory_limit.map(u64::from);
        plan.emitting.graded_within = megabytes.map(|megabytes| megabytes << 20);
        let jobs = schedule::jobs(arguments.jobs);
        let mut compiler = if arguments.interpret {
            None
        } else {
            plan.compiler_unless_optional(reporter)?
        };
        if let Some(compiler) = &mut compiler {
            compiler.time_limits =
                Some(supervise::limits_for_compiling(arguments.time_limit, jobs));
        }
        Ok(Examiner {
            arguments,
            plan,
            compiler,
            reporter,
            jobs,
        })
    }

    /// Gives the grade instead if the program cannot be run.
    pub fn compile(&self, path: &Path) -> Outcome<Result<Runnable, Grade>> {
        let start = Instant::now();
        let (input, program) = match self.check(path) {
            Ok(Ok(checked)) => checked,
            Ok(Err(grade)) => return Ok(Err(grade)),
            Err(failure) => return as_grade(failure).map(Err),
        };
        let time_to_start = 2 * start.elapsed();
        let calls_c = pipeline::needed_import(&program).is_some();
        let runnable = |form, is_handicapped| Runnable {
            source: path.into(),
            form,
            calls_c,
            is_handicapped,
        };
        let Some(compiler) = &self.compiler else {
            return Ok(Ok(runnable(
                self.interpreted(&input, path, time_to_start)?,
                false,
            )));
        };
        let error = match self.build(compiler, program, &input.source) {
            Ok(executable) => return Ok(Ok(runnable(Form::Compiled(executable), false))),
            Err(error @ (Error::Interrupted | Error::Mismatch(_))) => {
                return as_grade(error.into()).map(Err);
            }
            Err(error) => error,
        };
        let is_too_slow = matches!(error, Error::TooSlow(_));
        // A broken compiler, or a slip in the teacher's C, has to be mended first.
        if !is_too_slow && !self.can_compile_an_empty_program(compiler) {
            return Err(error.into());
        }
        if calls_c {
            return as_grade(error.into()).map(Err);
        }
        let reason = error.to_string();
        let reason = reason.lines().next().unwrap_or_default();
        self.reporter
            .note(&format!("{} is interpreted: {reason}", path.display()));
        Ok(Ok(runnable(
            self.interpreted(&input, path, time_to_start)?,
            true,
        )))
    }

    fn check(&self, path: &Path) -> Outcome<Result<(Input, ir::Program), Grade>> {
        let input = Input::read(path, &self.arguments.reading)?;
        let is_interpreted = self.compiler.is_none();
        let refused = |errors: &[Diagnostic]| Ok(Err(compile_error(errors, &input.source)));
        let translation: &[&str] = match self.plan.emitting.level {
            _ if is_interpreted => &["emit", "bytecode"],
            Level::Plain => &["emit", "c", "--plain"],
            _ => &["emit", "c"],
        };
        dry_run::require_memory(&input, translation)?;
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
        Ok(Ok((input, program)))
    }

    fn build(
        &self,
        compiler: &Compiler,
        program: ir::Program,
        source: &Source,
    ) -> Result<Executable, Error> {
        let translation =
            pipeline::translate(program, source, Commentary::default(), &self.plan.emitting);
        let refused = |error| match error {
            Refused(error) => Error::Mismatch(render::short(&error, source)),
            Internal(fault) => Error::OwnFault(pipeline::internal_error(fault).title),
        };
        toolchain::build_cached(compiler, &translation.map_err(refused)?.output)
    }

    fn can_compile_an_empty_program(&self, compiler: &Compiler) -> bool {
        let source = Source::new("empty.cmp", "");
        let check = |language| pipeline::analyse(&source, language, Default::default(), false, &[]);
        let program = lang::by_file_name(&source.name).and_then(|language| check(language).program);
        program.is_some_and(|program| self.build(compiler, program, &source).is_ok())
    }

    fn interpreted(&self, input: &Input, path: &Path, time_to_start: Duration) -> Outcome<Form> {
        let limit = self.arguments.memory_limit;
        let limit = limit.map(|megabytes| format!("--memory-limit={megabytes}"));
        let mut options = vec!["run", "--interpret", "--message-format", "short"];
        options.extend(limit.as_deref());
        let mut command = input.for_another_chalkc(&options)?;
        command.arg(path);
        Ok(Form::Interpreted {
            chalkc: command.get_program().into(),
            arguments: command.get_args().map(OsString::from).collect(),
            time_to_start,
        })
    }

    pub fn run(&self, program: &Runnable, case: &Case) -> Outcome<Attempt> {
        let attempt = self.run_once(program, case)?;
        if attempt.verdict != Verdict::NotGraded {
            return Ok(attempt);
        }
        // The trouble may have passed, and the cache may be emptied at any time.
        if matches!(&program.form, Form::Compiled(executable) if !executable.path.exists())
            && let Ok(again) = self.compile(&program.source)?
        {
            return self.run_once(&again, case);
        }
        self.run_once(program, case)
    }

    fn run_once(&self, program: &Runnable, case: &Case) -> Outcome<Attempt> {
        let (file, arguments, time_to_start) = match &program.form {
            Form::Compiled(executable) => (&executable.path, &[][..], Duration::ZERO),
            Form::Interpreted {
                chalkc,
                arguments,
                time_to_start,
            } => (chalkc, &arguments[..], *time_to_start),
        };
        let time_limit = self.arguments.time_limit.saturating_add(time_to_start);
        let mut command = Command::new(file);
        command.args(arguments).args(&case.arguments);
        let judge = Judge {
            arguments: self.arguments,
            case,
            limits: supervise::limits_for_running(time_limit, self.jobs),
            calls_c: program.calls_c,
            is_handicapped: program.is_handicapped,
        };
        let run = |input| supervise::run(&command, input, judge.limits, judge.output_limit());
        Ok(match case.input.open().and_then(run) {
            Ok(run) => {
                let (verdict, reason) = judge.judge(&run);
                Attempt {
                    verdict,
                    reason,
                    output: run.output,
                    time: run.time,
                }
            }
            Err(failure) => Attempt {
                verdict: Verdict::NotGraded,
                reason: as_grade(failure)?.details,
                output: Vec::new(),
                time: Duration::ZERO,
            },
        })
    }
}

fn compile_error(diagnostics: &[Diagnostic], source: &Source) -> Grade {
    let errors = diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .map(|error| render::short(error, source));
    Verdict::CompileError.because(&errors.collect::<Vec<String>>().join("\n"))
}
