//! The one place that starts children, bounds them and ends them.
//!
//! No child outlives chalkc. A [`Running`] ends its child as it is dropped, which an
//! [interrupt](super::interrupt) waits for. If chalkc is killed outright, the
//! [guardian](super::guardian) does it. A child with [limits](TimeLimits) also has one that the
//! kernel enforces.

use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, System};
use wait_timeout::ChildExt;

use super::interrupt::{self, Hold};
use super::streams::pass_on;
use super::{Error, guardian, while_trying_to};
use crate::source::visible;

/// How long a child that has been asked to end may take to write out what it has printed.
#[cfg(unix)]
const GRACE: Duration = Duration::from_secs(2);

/// The limit that counts is on *processor* time, so that a busy machine changes nothing. A process
/// that only waits would never reach it, so there is a longer limit by the clock behind it.
#[derive(Clone, Copy, Debug)]
pub struct TimeLimits {
    pub processor: Duration,
    pub clock: Duration,
}

impl TimeLimits {
    /// A command with the same words, which is killed by the kernel a little past the limit on
    /// processor time. Whatever it starts inherits that limit, as the passes of a C compiler do.
    pub fn enforced_on(self, command: &Command) -> Command {
        let mut limited = Command::new(command.get_program());
        if cfg!(unix) {
            let script = r#"ulimit -t "$1" 2>/dev/null; shift; exec "$@""#;
            let seconds = self.processor.as_secs().min(i32::MAX as u64) + 2;
            limited = Command::new("/bin/sh");
            limited.args(["-c", script, "sh", &seconds.to_string()]);
            limited.arg(command.get_program());
        }
        limited.args(command.get_args());
        limited
    }
}

#[derive(Clone, Copy)]
pub enum End {
    Exited(ExitStatus),
    /// It has used up its processor time.
    OutOfTime,
    /// It has not, but the clock has run out.
    TooLate,
}

/// A child, which is ended when this is dropped.
pub struct Running {
    pub child: Child,
    has_own_group: bool,
    started: Instant,
    _hold: Hold,
}

impl Running {
    /// Starts a child that shares our terminal.
    pub fn start(command: &mut Command) -> Result<Running, Error> {
        Running::spawn(command, false)
    }

    /// Starts a child in a process group of its own, so that its children can be ended with it.
    pub fn start_apart(command: &mut Command) -> Result<Running, Error> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        Running::spawn(command, true)
    }

    fn spawn(command: &mut Command, has_own_group: bool) -> Result<Running, Error> {
        let _hold = Hold::new();
        if interrupt::pending().is_some() {
            return Err(Error::Interrupted);
        }
        guardian::appoint();
        let starting = while_trying_to(format!("start {}", command.get_program().display()));
        let running = Running {
            child: command.spawn().map_err(starting)?,
            has_own_group,
            started: Instant::now(),
            _hold,
        };
        guardian::watch(running.number());
        Ok(running)
    }

    /// What `kill` knows it by.
    fn number(&self) -> i64 {
        i64::from(self.child.id()) * if self.has_own_group { -1 } else { 1 }
    }

    pub fn wait(&mut self) -> Result<ExitStatus, Error> {
        loop {
            if let Some(status) = self.wait_for(Duration::from_secs(3600))? {
                return Ok(status);
            }
        }
    }

    /// A program cannot use processor time faster than the clock runs. So it is enough to look again
    /// when the time that it had left has passed, and most programs end before the first look.
    pub fn wait_within(&mut self, limits: TimeLimits) -> Result<End, Error> {
        let mut time_left = limits.processor;
        loop {
            if let Some(status) = self.wait_for(time_left)? {
                return Ok(End::Exited(status));
            }
            let used = self.processor_time().unwrap_or_else(|| self.age());
            if used >= limits.processor {
                return Ok(End::OutOfTime);
            }
            let Some(clock_left) = limits.clock.checked_sub(self.age()) else {
                return Ok(End::TooLate);
            };
            time_left = clock_left.min(limits.processor - used);
        }
    }

    /// By the clock.
    pub fn age(&self) -> Duration {
        self.started.elapsed()
    }

    /// Gives nothing if the time runs out first.
    fn wait_for(&mut self, limit: Duration) -> Result<Option<ExitStatus>, Error> {
        let start = Instant::now();
        loop {
            let status = self
                .child
                .wait_timeout(Duration::from_millis(25))
                .map_err(while_trying_to("wait for a process"))?;
            if interrupt::pending().is_some() {
                return Err(Error::Interrupted);
            }
            if status.is_some() || start.elapsed() > limit {
                return Ok(status);
            }
        }
    }

    /// Gives nothing on a system that does not tell.
    fn processor_time(&self) -> Option<Duration> {
        let process = Pid::from_u32(self.child.id());
        let wanted = ProcessRefreshKind::nothing().without_tasks().with_cpu();
        let mut system = System::new().ok()?;
        system.refresh_processes_specifics(ProcessesToUpdate::Some(&[process]), false, wanted);
        let milliseconds = system.process(process)?.accumulated_cpu_time();
        Some(Duration::from_millis(milliseconds))
    }

    /// Asks the child to end, and gives it time to. Then kills the rest of its group.
    #[cfg(unix)]
    fn end_gently(&mut self) {
        use rustix::process::{Pid, Signal, kill_process, kill_process_group};
        let id = Pid::from_child(&self.child);
        if matches!(self.child.try_wait(), Ok(None)) {
            let _ = kill_process(id, Signal::TERM);
            let _ = self.child.wait_timeout(GRACE);
        }
        if self.has_own_group {
            let _ = kill_process_group(id, Signal::KILL);
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        #[cfg(unix)]
        self.end_gently();
        let _ = (self.child.kill(), self.child.wait());
        guardian::forget(self.number());
    }
}

/// Runs all of chalkc's work.
pub fn as_parent<T>(work: impl FnOnce() -> T) -> T {
    // A handler that does nothing is enough for these two. If SIGCHLD had been ignored, the system
    // would throw each child's status away. SIGXFSZ would end chalkc in the middle of a write.
    #[cfg(unix)]
    for signal in [signal_hook::consts::SIGCHLD, signal_hook::consts::SIGXFSZ] {
        let unread = std::sync::Arc::new(std::sync::atomic::AtomicBool::new(false));
        let _ = signal_hook::flag::register(signal, unread);
    }
    let result = work();
    guardian::dismiss();
    result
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
    use signal_hook::consts::{SIGFPE, SIGILL, SIGINT, SIGSEGV, SIGTERM};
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
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    let words = words.map(|word| quoted(&word.to_string_lossy()));
    let line = words.collect::<Vec<String>>().join(" ");
    if is_verbose {
        pass_on(format!("{}\n", visible::text(&line)).as_bytes());
    }
    line
}
