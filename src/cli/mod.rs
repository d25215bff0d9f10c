//! The command line: it reads the arguments, runs one command, and turns the outcome into an exit
//! status.
//!
//! Only this module, `toolchain` and `lsp` print, touch files or start processes.

mod arguments;
mod build;
mod destination;
mod emit;
mod files;
mod format;
mod grade;
mod input;
mod interpret;
mod memory;
mod plan;
mod replace;
mod report;
mod run;
mod targets;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue};
use clap::{CommandFactory, Parser};

use crate::source::visible;
use crate::toolchain::{Error, process};
use crate::{lang, lsp};
use arguments::{Check, Cli, Command};
use input::Input;
use report::Reporter;

/// Why a command did not succeed.
enum Failure {
    /// Whatever there was to say has been said.
    Status(u8),
    Usage(String),
    /// A file could not be read or written, or memory ran out.
    Machine(String),
    Toolchain(Error),
}

const PROGRAM_HAS_ERRORS: Failure = Failure::Status(1);
const USAGE: u8 = 2;
const TOOLCHAIN: u8 = 3;
const RUN_TIME_ERROR: u8 = 70;

type Outcome<T = ()> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Toolchain(error)
    }
}

/// Runs chalkc with the arguments of this process.
pub fn main() -> ExitCode {
    memory::prepare_for_cap();
    let parse =
        || Cli::try_parse().unwrap_or_else(|error| with_missing_command(made_safe(error)).exit());
    // Even this can outgrow a small `ulimit -s`. If there is no room, that is reported below.
    let cli = memory::with_room(|| Ok(parse())).unwrap_or_else(|_| parse());
    let reporter = Reporter {
        format: cli.message_format,
    };
    let outcome = process::as_parent(|| memory::with_room(|| obey(cli.command, reporter)));
    ExitCode::from(exit_status(outcome, reporter))
}

fn obey(command: Command, reporter: Reporter) -> Outcome {
    match command {
        Command::Run(arguments) => run::run(&arguments, reporter),
        Command::Build(arguments) => build::build(&arguments, reporter),
        Command::Emit(arguments) => emit::emit(&arguments, reporter),
        Command::Check(arguments) => check(&arguments, reporter),
        Command::Fmt(arguments) => format::format(&arguments, reporter),
        Command::Test(arguments) => grade::grade(&arguments, reporter),
        Command::Targets => files::print(targets::table().as_bytes()),
        Command::Lsp { .. } => lsp::serve().map_err(|error| {
            reporter.problem(&format!("the language server stopped: {error}"));
            Failure::Status(1)
        }),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "chalkc", &mut script);
            files::print(&script)
        }
    }
}

/// clap quotes what was typed, which may be a student's file name by way of a `*`.
fn made_safe(mut error: clap::Error) -> clap::Error {
    let quoted: Vec<(ContextKind, String)> = (error.context())
        .map(|(kind, value)| (kind, value.to_string()))
        .filter(|(kind, text)| *kind != ContextKind::Usage && visible::inline(text) != *text)
        .collect();
    for (kind, text) in quoted {
        error.insert(kind, ContextValue::String(visible::inline(&text)));
        // Its tip would quote the same again.
        error.remove(ContextKind::Suggested);
    }
    error
}

/// For `chalkc hello.cmp`, which other compilers would take.
fn with_missing_command(mut error: clap::Error) -> clap::Error {
    if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
        && (lang::by_file_name(word).is_some() || Path::new(word).is_file())
    {
        let tip = format!("to run the program, write 'chalkc run {word}'");
        error.remove(ContextKind::SuggestedSubcommand);
        error.insert(
            ContextKind::Suggested,
            ContextValue::StyledStrs(vec![tip.into()]),
        );
    }
    error
}

fn exit_status(outcome: Outcome, reporter: Reporter) -> u8 {
    let (message, status) = match outcome {
        Ok(()) => return 0,
        Err(Failure::Status(status)) => return status,
        Err(Failure::Usage(message) | Failure::Machine(message)) => (message, USAGE),
        Err(Failure::Toolchain(error)) => match error {
            Error::TooBig { .. } | Error::Mismatch(_) => (error.to_string(), 1),
            Error::CompilerFailed { .. } if memory::cap().is_some() => {
                let cure =
                    "if the limit on memory is to blame, `run --interpret` needs no C compiler";
                (
                    format!("{}\n{cure}", error.to_string().trim_end()),
                    TOOLCHAIN,
                )
            }
            _ => (error.to_string(), TOOLCHAIN),
        },
    };
    reporter.problem(&message);
    status
}

fn check(arguments: &Check, reporter: Reporter) -> Outcome {
    for_each_program(&arguments.files, reporter, |file| {
        Input::read(file, &arguments.reading, reporter)?
            .check()
            .map(drop)
    })
}

/// Goes through every file, and every program in the folders, and ends with the worst status.
fn for_each_program(
    paths: &[PathBuf],
    reporter: Reporter,
    visit: impl Fn(&Path) -> Outcome,
) -> Outcome {
    let mut worst = 0;
    let mut record = |outcome| worst = worst.max(exit_status(outcome, reporter));
    for path in paths {
        match files::programs_at(path) {
            Ok(programs) if programs.is_empty() => {
                let message = format!("found no program in {}", path.display());
                record(Err(Failure::Usage(message)));
            }
            Ok(programs) => programs.iter().for_each(|program| record(visit(program))),
            Err(failure) => record(Err(failure)),
        }
    }
    match worst {
        0 => Ok(()),
        status => Err(Failure::Status(status)),
    }
}
