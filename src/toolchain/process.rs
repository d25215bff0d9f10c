//! Child processes that never outlive chalkc, and Ctrl-C.
//!
//! Once there is anything to clean up, an interrupt only sets a flag. Whoever is waiting for a
//! child then kills it and returns an error, temporary folders go as that unwinds, and `main`
//! raises the signal again.

use std::process::{Child, Command, ExitStatus};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGINT, SIGTERM};
use wait_timeout::ChildExt;

use super::streams::pass_on;
use super::{Error, while_trying_to};

static INTERRUPT: OnceLock<Arc<AtomicUsize>> = OnceLock::new();

pub fn catch_interrupts() {
    INTERRUPT.get_or_init(|| {
        let flag = Arc::new(AtomicUsize::new(0));
        for signal in [SIGINT, SIGTERM] {
            // Without the handler an interrupt still ends chalkc, only less tidily.
            let _ = signal_hook::flag::register_usize(signal, flag.clone(), signal as usize);
        }
        flag
    });
}

/// The signal that has asked chalkc to stop.
pub fn interrupt() -> Option<i32> {
    INTERRUPT
        .get()
        .map(|flag| flag.load(Ordering::SeqCst) as i32)
        .filter(|&signal| signal != 0)
}

/// The signal that killed a process.
#[cfg(unix)]
pub fn killed_by(status: ExitStatus) -> Option<i32> {
    std::os::unix::process::ExitStatusExt::signal(&status)
}

/// Windows has none, but gives a process that crashed the exception's code as its status. This is
/// the nearest signal.
#[cfg(not(unix))]
pub fn killed_by(status: ExitStatus) -> Option<i32> {
    use signal_hook::consts::{SIGFPE, SIGILL, SIGSEGV};
    match status.code()? as u32 {
        0xC000_001D => Some(SIGILL),
        0xC000_0094 => Some(SIGFPE),
        0xC000_013A => Some(SIGINT),
        0xC000_0005 | 0xC000_00FD => Some(SIGSEGV),
        0xC000_0000..0xD000_0000 => Some(SIGTERM),
        _ => None,
    }
}

/// A word as it could be typed into this system's shell.
pub fn quoted(word: &str) -> String {
    let is_plain =
        |c: char| c.is_alphanumeric() || "-_./=,:+".contains(c) || (cfg!(windows) && c == '\\');
    if !word.is_empty() && word.chars().all(is_plain) {
        word.into()
    } else if cfg!(windows) {
        format!("\"{}\"", word.replace('"', "\\\""))
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

/// A command as it could be typed. With `is_verbose` it is also printed.
pub fn show(command: &Command, is_verbose: bool) -> String {
    let words = std::iter::once(command.get_program())
        .chain(command.get_args())
        .map(|word| quoted(&word.to_string_lossy()));
    let line = words.collect::<Vec<String>>().join(" ");
    if is_verbose {
        pass_on(format!("{line}\n").as_bytes());
    }
    line
}

/// A child, which is killed if this is dropped before it has ended.
pub struct Running {
    pub child: Child,
    has_own_group: bool,
}

impl Running {
    /// Starts a child that shares our terminal.
    pub fn start(command: &mut Command) -> Result<Running, Error> {
        catch_interrupts();
        let child = command.spawn().map_err(while_trying_to(format!(
            "start {}",
            command.get_program().display()
        )))?;
        Ok(Running {
            child,
            has_own_group: false,
        })
    }

    /// Starts a child in a process group of its own, so that its children can be killed with it.
    pub fn start_apart(command: &mut Command) -> Result<Running, Error> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let mut running = Running::start(command)?;
        running.has_own_group = true;
        Ok(running)
    }

    pub fn wait(&mut self) -> Result<ExitStatus, Error> {
        loop {
            if let Some(status) = self.wait_for(Duration::from_secs(3600))? {
                return Ok(status);
            }
        }
    }

    /// Gives nothing if the time runs out first.
    pub fn wait_for(&mut self, limit: Duration) -> Result<Option<ExitStatus>, Error> {
        let start = Instant::now();
        loop {
            let status = self
                .child
                .wait_timeout(Duration::from_millis(25))
                .map_err(while_trying_to("wait for a process"))?;
            if interrupt().is_some() {
                return Err(Error::Interrupted);
            }
            if status.is_some() || start.elapsed() > limit {
                return Ok(status);
            }
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        if !matches!(self.child.try_wait(), Ok(None)) {
            return;
        }
        #[cfg(unix)]
        if self.has_own_group {
            use rustix::process::{Pid, Signal, kill_process_group};
            let _ = kill_process_group(Pid::from_child(&self.child), Signal::KILL);
        }
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
