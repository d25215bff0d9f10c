//! Compiling a program, and running it on a case.
//!
//! A failure of the machine is never a mark. The C of a program without errors always compiles, so
//! if the C compiler fails, or takes too long, the interpreter runs the program instead. Where nothing
//! helps, the result is [`Verdict::NotGraded`], and the rest of the class goes on.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use super::cases::Case;
use super::judge::Judge;
use super::verdict::{Grade, Verdict};
use super::{dry_run, schedule, supervise};
use crate::cli::arguments::{Machine, Test, bytes_in};
use crate::cli::input::Input;
use crate::cli::plan::Plan;
use crate::cli::report::Reporter;
use crate::cli::{Failure, Outcome};
use crate::diagnostic::{Diagnostic, render};
use crate::emit::Error::{Internal, Refused};
use crate::emit::comments::Comments;
use crate::optimise::Level;
use crate::source::Source;
use crate::toolchain::{self, Compiler, Error, Executable};
use crate::{ir, lang, pipeline};

pub struct Examiner<'a> {
    arguments: &'a Test,
    plan: Plan,
    /// Absent when programs are interpreted.
    compiler: Option<Compiler>,
    reporter: Reporter,
    pub jobs: usize,
}

/// A program that is ready to run, any number of times.
pub struct Runnable {
    source: PathBuf,
    /// Starts the executable, or else a second chalkc that interprets the program, so that it can be
    /// stopped like a compiled one.
    command: Command,
    executable: Option<Executable>,
    /// The second chalkc has to check the program again, which is no part of the program's own time.
    time_to_start: Duration,
    calls_c: bool,
    calls_exit: bool,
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
        // Programs are always graded on this machine.
        let mut plan = Plan::new(&arguments.compiling, &Machine::default())?;
        plan.emitting.graded_within = arguments.memory_limit.map(bytes_in);
        // Marks must not depend on luck.
        plan.emitting.seed.get_or_insert(1);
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
            Ok(checked) => checked,
            Err(failure) => return as_grade(failure).map(Err),
        };
        let time_to_check = start.elapsed();
        let calls_c = pipeline::needed_import(&program).is_some();
        let calls_exit = program.find(ir::Expr::is_exit).is_some();
        let built = (self.compiler.as_ref()).map(|it| (it, self.build(it, program, &input.source)));
        let executable = match built {
            None => None,
            Some((_, Ok(executable))) => Some(executable),
            Some((_, Err(error @ (Error::Interrupted | Error::Mismatch(_))))) => {
                return as_grade(error.into()).map(Err);
            }
            Some((compiler, Err(error))) => {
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
                None
            }
        };
        let (command, time_to_start) = match &executable {
            Some(executable) => (Command::new(&executable.path), Duration::ZERO),
            None => (self.interpreter(&input, path)?, 2 * time_to_check),
        };
        Ok(Ok(Runnable {
            source: path.into(),
            command,
            executable,
            time_to_start,
            calls_c,
            calls_exit,
        }))
    }

    fn check(&self, path: &Path) -> Outcome<(Input, ir::Program)> {
        let input = Input::read(path, &self.arguments.reading, self.reporter)?;
        let is_interpreted = self.compiler.is_none();
        let translation: &[&str] = match self.plan.emitting.level {
            _ if is_interpreted => &["emit", "bytecode"],
            Level::Plain => &["emit", "c", "--plain"],
            _ => &["emit", "c"],
        };
        dry_run::require_memory(&input, translation)?;
        let analysis = input.analyse(false);
        let Some(program) = analysis.program else {
            return Err(refusal(&analysis.diagnostics, &input.source));
        };
        match self.plan.missing_c(&program, is_interpreted) {
            Some(error) => Err(refusal(&[error], &input.source)),
            None => Ok((input, program)),
        }
    }

    fn build(
        &self,
        compiler: &Compiler,
        program: ir::Program,
        source: &Source,
    ) -> Result<Executable, Error> {
        let translation =
            pipeline::translate(program, source, Comments::default(), &self.plan.emitting);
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

    fn interpreter(&self, input: &Input, path: &Path) -> Outcome<Command> {
        let limit = self.arguments.memory_limit;
        let limit = limit.map(|megabytes| format!("--memory-limit={megabytes}"));
        let mut options = vec!["run", "--interpret", "--message-format", "short"];
        let seed = self.plan.emitting.seed.map(|seed| format!("--seed={seed}"));
        options.extend(limit.as_deref().into_iter().chain(seed.as_deref()));
        let mut command = input.for_another_chalkc(&options)?;
        command.arg(path);
        Ok(command)
    }

    pub fn run(&self, program: &Runnable, case: &Case) -> Outcome<Grade> {
        let grade = self.run_once(program, case)?;
        if grade.verdict != Verdict::NotGraded {
            return Ok(grade);
        }
        // The trouble may have passed, and the cache may be emptied at any time.
        if matches!(&program.executable, Some(executable) if !executable.path.exists())
            && let Ok(again) = self.compile(&program.source)?
        {
            return self.run_once(&again, case);
        }
        self.run_once(program, case)
    }

    fn run_once(&self, program: &Runnable, case: &Case) -> Outcome<Grade> {
        let time = self
            .arguments
            .time_limit
            .saturating_add(program.time_to_start);
        let limits = supervise::limits_for_running(time, self.jobs);
        let judge = Judge {
            arguments: self.arguments,
            case,
            limits,
            calls_c: program.calls_c,
            calls_exit: program.calls_exit,
            is_handicapped: self.compiler.is_some() && program.executable.is_none(),
        };
        let mut command = limits.enforced_on(&program.command);
        command.args(&case.arguments);
        let run = |input| supervise::run(command.stdin(input), limits, judge.output_limit());
        match case.input.open().and_then(run) {
            Ok(run) => Ok(judge.grade(&run)),
            Err(failure) => as_grade(failure),
        }
    }
}

fn refusal(diagnostics: &[Diagnostic], source: &Source) -> Failure {
    let errors = diagnostics.iter().filter(|it| it.is_error());
    let lines: Vec<String> = errors.map(|error| render::short(error, source)).collect();
    Failure::Usage(lines.join("\n"))
}
