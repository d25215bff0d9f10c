//! Running a compiled program, directly or in an emulator, so that it behaves the same either way.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use super::process::{self, Running};
use super::{Error, while_trying_to};
use crate::target::{Runner, Target};

const BOARD_OPTIONS: &str = "-display none -monitor none -serial none -nic none -semihosting-config enable=on,target=native";

pub enum Ending {
    Status(u8),
    Signal(i32),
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
    let tools = target.runner.tools();
    match (
        tools
            .iter()
            .find_map(|tool| which::which(&tool.program).ok()),
        tools.first(),
    ) {
        (None, Some(tool)) => Err(Error::Missing {
            what: "the emulator",
            program: tool.program.clone(),
            advice: tool.advice(),
        }),
        (found, _) => Ok(found),
    }
}

/// Runs a program on our own standard streams. A board's arguments have to be built into its image.
/// A program that keeps its frames writes them to `report` if it fails.
pub fn run(
    target: &Target,
    program: &Path,
    arguments: &[OsString],
    report: Option<&Path>,
    is_verbose: bool,
) -> Result<Ending, Error> {
    let emulator = find(target)?;
    let is_node = emulator
        .as_ref()
        .is_some_and(|emulator| emulator.file_stem().is_some_and(|name| name == "node"));
    let mut command = Command::new(emulator.as_deref().unwrap_or(program));
    match &target.runner {
        Runner::Directly => command.args(arguments),
        Runner::Process(_) => command
            .arg("-L")
            .arg(format!("/usr/{}", target.name))
            .arg(program)
            .args(arguments),
        Runner::Wasi(_) if is_node => {
            // Node 20 can abort when it collects garbage during a "fast" call into WASI.
            command.args([
                "--no-warnings",
                "--no-turbo-fast-api-calls",
                "-e",
                include_str!("wasi.js"),
                "--",
            ]);
            command.arg(program).args(arguments)
        }
        Runner::Wasi(_) => command
            .args(["run", "-W", "max-wasm-stack=268435456"])
            .arg(program)
            .args(arguments),
        Runner::Board(_, board) => command
            .args(*board)
            .args(BOARD_OPTIONS.split(' '))
            .arg("-kernel")
            .arg(program),
        Runner::Simavr(_) => command
            .args(["-m", &target.name, "-f", "16000000"])
            .arg(program)
            .stdin(Stdio::null()),
    };
    command.envs(report.map(|path| ("CHALKC_REPORT", path)));
    process::show(&command, is_verbose);
    match &target.runner {
        Runner::Board(..) => relay(&mut command, without_notices),
        Runner::Simavr(_) => relay(command.stdout(Stdio::null()), unframe),
        _ => Ok(Running::start(&mut command)?.wait()?.into()),
    }
}

/// Runs an emulator with each line of its standard error going through `filter`, which may end the
/// run.
fn relay(command: &mut Command, filter: fn(&[u8]) -> Option<Ending>) -> Result<Ending, Error> {
    let mut emulator = Running::start(command.stderr(Stdio::piped()))?;
    let lines = emulator
        .child
        .stderr
        .take()
        .map_or(Box::new(io::empty()) as Box<dyn Read + Send>, |pipe| {
            Box::new(pipe)
        });
    let (sender, verdict) = mpsc::channel();
    let read = move || {
        sender.send(
            BufReader::new(lines)
                .split(b'\n')
                .map_while(Result::ok)
                .find_map(|line| filter(&line)),
        )
    };
    std::thread::Builder::new()
        .spawn(read)
        .map_err(while_trying_to("start a thread"))?;
    loop {
        match verdict.recv_timeout(Duration::from_millis(25)) {
            Ok(Some(ending)) => return Ok(ending),
            Err(mpsc::RecvTimeoutError::Timeout) if process::interrupt().is_none() => {}
            _ => return Ok(emulator.wait()?.into()),
        }
    }
}

/// QEMU remarks on a board's unconnected network chip, whatever it is told, and on being
/// interrupted.
fn without_notices(line: &[u8]) -> Option<Ending> {
    let text = String::from_utf8_lossy(line);
    // QEMU does not tell a program why a write failed, and a closed pipe is no error. Trying again
    // here shows which.
    if text.ends_with(": runtime error: cannot write the output")
        && let Err(error) = io::stdout().write_all(b"\n")
    {
        return Some(Ending::OutputFailed(error));
    }
    if !(text.starts_with("qemu-system")
        && (text.ends_with("has no peer") || text.contains("terminating on signal")))
    {
        process::pass_on(&[line, b"\n"].concat());
    }
    None
}

/// Decodes what `chalk_uart_frame` in `avr.c` wrote, from among simavr's colour codes.
fn unframe(line: &[u8]) -> Option<Ending> {
    let line = anstream::adapter::strip_bytes(line).into_vec();
    let (&kind, digits) = line.strip_suffix(b".")?.split_first()?;
    let digit = |letter: u8| letter.checked_sub(b'a').filter(|&value| value < 16);
    let bytes = digits
        .chunks_exact(2)
        .map(|pair| Some(digit(pair[0])? << 4 | digit(pair[1])?))
        .collect::<Option<Vec<u8>>>()?;
    match kind {
        b'O' => io::stdout()
            .write_all(&bytes)
            .and_then(|()| io::stdout().flush())
            .err()
            .map(Ending::OutputFailed),
        b'E' => io::stderr().write_all(&bytes).ok().and(None),
        b'X' => bytes.first().map(|&status| Ending::Status(status)),
        _ => None,
    }
}
