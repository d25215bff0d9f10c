//! Running a compiled program, directly or in an emulator, so that it behaves the same either way.

use std::ffi::OsString;
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};

use super::process::{self, Running};
use super::{Compiler, Error, relay, search, serial, streams, while_trying_to};
use crate::target::{Board, Platform, Target};

pub enum Ending {
    Status(u8),
    Signal(i32),
    /// An emulated board has reported a run-time error for want of memory.
    OutOfMemory,
    /// The program's output came through chalkc, which could not pass it on.
    OutputFailed(io::Error),
}

impl From<ExitStatus> for Ending {
    fn from(status: ExitStatus) -> Ending {
        process::killed_by(status).map_or(
            Ending::Status(status.code().unwrap_or(1) as u8),
            Ending::Signal,
        )
    }
}

/// The emulator for a target, or nothing if it needs none.
pub fn find(target: &Target) -> Result<Option<PathBuf>, Error> {
    let tools = &target.emulators;
    let found = tools.iter().find_map(|tool| search::locate(&tool.program));
    match (found, tools.first()) {
        (None, Some(tool)) => Err(Error::Missing {
            what: "the emulator",
            program: tool.program.to_string(),
            advice: tool.advice(),
        }),
        (found, _) => Ok(found),
    }
}

/// Runs a program on our own standard streams. A board's arguments have to be built into its image.
/// A program that keeps its frames writes them to `report` if it fails.
pub fn run(
    compiler: &Compiler,
    program: &Path,
    arguments: &[OsString],
    report: Option<&Path>,
) -> Result<Ending, Error> {
    let (target, is_verbose) = (&compiler.target, compiler.is_verbose);
    let mut command = match (find(target)?, target.platform) {
        (None, _) => Command::new(program),
        (Some(emulator), Platform::Bare(board)) => {
            return run_board(board, &emulator, program, is_verbose);
        }
        (Some(emulator), Platform::Wasi) => engine(&emulator, program),
        (Some(emulator), Platform::Windows) => wine(&emulator, program)?,
        (Some(emulator), Platform::Linux | Platform::Host) => qemu_user(target, &emulator, program),
    };
    command.args(arguments);
    command.envs(report.map(|path| ("CHALKC_REPORT", path)));
    process::show(&command, is_verbose);
    Ok(Running::start(&mut command)?.wait()?.into())
}

fn qemu_user(target: &Target, qemu: &Path, program: &Path) -> Command {
    let root = format!("/usr/{}", target.name);
    let mut command = Command::new(qemu);
    // Left to itself the loader may pair with a C library of this machine's, such as that in /lib32.
    command.args(["-L", &root, "-E", &format!("LD_LIBRARY_PATH={root}/lib")]);
    command.arg(program);
    command
}

fn engine(engine: &Path, program: &Path) -> Command {
    let mut command = Command::new(engine);
    if engine.file_stem().is_some_and(|name| name == "node") {
        // Node 20 can abort when it collects garbage during a "fast" call into WASI.
        command.args(["--no-warnings", "--no-turbo-fast-api-calls"]);
        command.args(["-e", include_str!("wasi.js"), "--"]);
    } else {
        command.args(["run", "-W", "max-wasm-stack=268435456"]);
    }
    command.arg(program);
    command
}

fn wine(wine: &Path, program: &Path) -> Result<Command, Error> {
    let mut command = Command::new(wine);
    // Wine reads the arguments in the locale's encoding, and would add remarks of its own.
    command.env("LC_ALL", "C.UTF-8");
    if std::env::var_os("WINEDEBUG").is_none() {
        command.env("WINEDEBUG", "-all");
    }
    command.arg(program).stdin(input()?);
    Ok(command)
}

fn input() -> Result<Stdio, Error> {
    streams::blocking_input().map_err(while_trying_to("pass the input on"))
}

fn run_board(
    board: Board,
    emulator: &Path,
    image: &Path,
    is_verbose: bool,
) -> Result<Ending, Error> {
    let mut command = Command::new(emulator);
    command.args(board.emulator.arguments).arg(image);
    command.args(["-display", "none", "-monitor", "none", "-nic", "none"]);
    if board.serial_line.is_none() {
        command.args(["-serial", "none"]).stdin(input()?);
        command.args(["-semihosting-config", "enable=on,target=native"]);
        process::show(&command, is_verbose);
        return relay::run(&mut command);
    }
    // QEMU does not notice when a chip turns its receiver on, but a multiplexer is always
    // listening. No byte is 256, so none is taken for its escape key.
    command.args(["-chardev", "stdio,id=line,mux=on", "-echr", "256"]);
    command.args(["-serial", "chardev:line"]);
    process::show(&command, is_verbose);
    serial::run(&mut command)
}

/// For a program that has no chance of its own. The keys of Rust's hashing come from the system.
pub fn fresh_seed() -> i64 {
    RandomState::new().hash_one(()) as i64
}
