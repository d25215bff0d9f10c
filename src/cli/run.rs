//! `chalkc run`.

use std::ffi::OsString;
use std::io;

use tempfile::NamedTempFile;

use super::arguments::Run;
use super::input::Input;
use super::interpret::interpret;
use super::plan::Plan;
use super::report::Reporter;
use super::{Failure, Outcome, RUN_TIME_ERROR};
use crate::toolchain;
use crate::toolchain::emulator::{self, Ending};
use crate::toolchain::interrupt::Held;

const SIGPIPE: i32 = 13;

/// As in `start32.c`.
const PROCESSOR_FAULT: u8 = 99;

pub fn run(arguments: &Run, reporter: Reporter) -> Outcome {
    let mut plan = Plan::new(&arguments.compiling, &arguments.machine)?;
    let input = Input::read(&arguments.file, &arguments.reading, reporter)?;
    let program = input.check()?;
    let bytes = |word: &OsString| word.as_encoded_bytes().to_vec();
    let words: Vec<Vec<u8>> = arguments.arguments.iter().map(bytes).collect();
    plan.emulate(&words)?;
    let compiler = if arguments.interpret || arguments.trace {
        None
    } else {
        plan.compiler_unless_optional(reporter)?
    };
    let ending = match compiler {
        None if let Some(error) = plan.missing_c(&program, true) => {
            return Err(input.fail(&[error]));
        }
        None => interpret(arguments, &input, program, words, reporter)?,
        Some(compiler) => {
            emulator::find(&plan.target)?;
            plan.emitting.keeps_frames =
                plan.target.is_host() && reporter.tells_calls() && !plan.emitting.asserts_proofs;
            let output = plan.c(&input, program)?;
            let executable = toolchain::build_cached(&compiler, &output).inspect_err(|error| {
                if let toolchain::Error::TooBig { memory: "RAM", .. } = error {
                    mention_smaller_emulator(&plan, reporter);
                }
            })?;
            // Without a file for it, there is only the first line of an error.
            let new_file = |_| Held::new(NamedTempFile::new).ok();
            let report = output.frames.as_ref().and_then(new_file);
            let report = report.as_deref().map(NamedTempFile::path);
            let ending = emulator::run(&compiler, &executable.path, &arguments.arguments, report)?;
            if let Some((frames, Ok(written))) = output.frames.zip(report.map(std::fs::read)) {
                reporter.traceback(frames.traceback(&written, &input.source), &input.source);
            }
            ending
        }
    };
    match ending {
        Ending::Status(0) | Ending::Signal(SIGPIPE) => Ok(()),
        Ending::Status(PROCESSOR_FAULT) if plan.target.board().is_some() => {
            reporter.problem("the processor faulted");
            Err(Failure::Status(PROCESSOR_FAULT))
        }
        Ending::OutOfMemory => {
            mention_smaller_emulator(&plan, reporter);
            Err(Failure::Status(RUN_TIME_ERROR))
        }
        Ending::Status(status) => Err(Failure::Status(status)),
        Ending::OutputFailed(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        Ending::OutputFailed(_) => {
            Reporter::run_time_error(&input.source.name, "cannot write the output");
            Err(Failure::Status(RUN_TIME_ERROR))
        }
        Ending::Signal(signal) => {
            reporter.problem(&killed_message(signal));
            Err(Failure::Status(128 + signal as u8))
        }
    }
}

fn mention_smaller_emulator(plan: &Plan, reporter: Reporter) {
    if let Some(board) = plan.target.board()
        && let Some(ram) = board.emulator.ram
    {
        reporter.note(&format!(
            "the emulator has {} KiB of RAM, and the real board {} KiB",
            ram >> 10,
            board.chip.memory.ram.size >> 10
        ));
    }
}

pub fn killed_message(signal: i32) -> String {
    let name = signal_hook::low_level::signal_name(signal)
        .map_or(String::new(), |name| format!(" ({name})"));
    format!("the program was killed by signal {signal}{name}")
}
