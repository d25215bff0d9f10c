//! Passing on what an emulator writes, where that is not just what its program wrote.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use super::emulator::Ending;
use super::process::Running;
use super::{Error, interrupt, streams, while_trying_to};

/// Runs `listen` until it ends, perhaps with the program's ending. It has a thread, so that an
/// interrupt is noticed while it waits for a pipe.
pub fn attend(
    listen: impl FnOnce() -> Option<Ending> + Send + 'static,
) -> Result<Option<Ending>, Error> {
    let (sender, verdict) = mpsc::channel();
    std::thread::Builder::new()
        .spawn(move || sender.send(listen()))
        .map_err(while_trying_to("start a thread"))?;
    loop {
        match verdict.recv_timeout(Duration::from_millis(25)) {
            Ok(ending) => return Ok(ending),
            Err(RecvTimeoutError::Timeout) if interrupt::pending().is_none() => {}
            Err(_) => return Ok(None),
        }
    }
}

/// Runs an emulator whose program talks by semihosting, and so shares standard error with it.
pub fn run(command: &mut Command) -> Result<Ending, Error> {
    let mut emulator = Running::start(command.stderr(Stdio::piped()))?;
    let pipe = emulator.child.stderr.take();
    let ending = attend(move || {
        let mut lines = BufReader::new(pipe?).split(b'\n').map_while(Result::ok);
        lines.find_map(|line| without_notices(&line))
    })?;
    ending.map_or_else(|| Ok(emulator.wait()?.into()), Ok)
}

/// QEMU remarks on a board's unconnected network chip, whatever it is told, and on being
/// interrupted.
fn without_notices(line: &[u8]) -> Option<Ending> {
    let text = String::from_utf8_lossy(line);
    // QEMU does not tell a program why a write failed, and a closed pipe is no error. Trying again
    // here shows which.
    if text.ends_with(": runtime error: cannot write the output")
        && let Err(error) = streams::output().write_all(b"\n")
    {
        return Some(Ending::OutputFailed(error));
    }
    if !(text.starts_with("qemu-system")
        && (text.ends_with("has no peer") || text.contains("terminating on signal")))
    {
        streams::pass_on(&[line, b"\n"].concat());
    }
    None
}
