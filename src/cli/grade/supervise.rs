//! Running one process, within limits on its time and its output.
//!
//! The limit that counts is on *processor* time, so that a busy machine fails nobody. A process
//! that only waits would never reach it, so there is a longer limit by the clock behind it.

use std::io::Read;
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, System};

use super::schedule::{self, start_thread};
use crate::cli::Outcome;
use crate::toolchain::process::Running;

/// For a thread that only reads a pipe.
const SMALL_STACK: usize = 256 << 10;

const MOST_ERROR_BYTES: usize = 1 << 20;

/// How many times slower than its fair share of the processors a program may be, for other work on
/// the machine, and the time that is added for starting it.
const TOLERATED_SLOWDOWN: u32 = 4;
const TIME_TO_START: Duration = Duration::from_secs(5);

#[derive(Clone, Copy)]
pub struct TimeLimits {
    pub processor: Duration,
    pub clock: Duration,
}

impl TimeLimits {
    pub fn new(processor: Duration, jobs: usize) -> TimeLimits {
        let sharers = u32::try_from(jobs.div_ceil(schedule::processors())).unwrap_or(u32::MAX);
        let clock = processor
            .saturating_mul(sharers)
            .saturating_mul(TOLERATED_SLOWDOWN)
            .saturating_add(TIME_TO_START);
        TimeLimits { processor, clock }
    }
}

#[derive(Clone, Copy)]
pub enum End {
    Exited(ExitStatus),
    /// It was stopped at this limit.
    Stopped(Duration),
}

pub struct Run {
    pub end: End,
    /// At most one byte more than its limit.
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
    /// By the clock.
    pub time: Duration,
}

pub fn run(command: &mut Command, limits: TimeLimits, output_limit: usize) -> Outcome<Run> {
    let start = Instant::now();
    let mut running = Running::start_apart(command.stdout(Stdio::piped()).stderr(Stdio::piped()))?;
    let (stdout, stderr) = (running.child.stdout.take(), running.child.stderr.take());
    std::thread::scope(|scope| {
        // However this ends, the program is stopped before the threads are waited for.
        let mut running = running;
        let output = start_thread(scope, SMALL_STACK, || capture(stdout, output_limit))?;
        let errors = start_thread(scope, SMALL_STACK, || capture(stderr, MOST_ERROR_BYTES))?;
        let end = wait(&mut running, limits)?;
        drop(running);
        Ok(Run {
            end,
            output: output.join().unwrap_or_default(),
            errors: errors.join().unwrap_or_default(),
            time: start.elapsed(),
        })
    })
}

/// A program cannot use processor time faster than the clock runs. So it is enough to look again
/// when the time that it had left has passed, and most programs end before the first look.
fn wait(running: &mut Running, limits: TimeLimits) -> Outcome<End> {
    let start = Instant::now();
    let mut time_left = limits.processor;
    loop {
        if let Some(status) = running.wait_for(time_left)? {
            return Ok(End::Exited(status));
        }
        let used = processor_time(running.child.id()).unwrap_or_else(|| start.elapsed());
        if used >= limits.processor {
            return Ok(End::Stopped(limits.processor));
        }
        let Some(clock_left) = limits.clock.checked_sub(start.elapsed()) else {
            return Ok(End::Stopped(limits.clock));
        };
        time_left = clock_left.min(limits.processor - used);
    }
}

/// Gives nothing on a system that does not tell.
fn processor_time(process: u32) -> Option<Duration> {
    let process = Pid::from_u32(process);
    let wanted = ProcessRefreshKind::nothing().without_tasks().with_cpu();
    let mut system = System::new().ok()?;
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[process]), false, wanted);
    let milliseconds = system.process(process)?.accumulated_cpu_time();
    Some(Duration::from_millis(milliseconds))
}

/// Reads one byte more than the limit at most. Closing the pipe then ends a program that prints on.
fn capture(pipe: Option<impl Read>, limit: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    let _ = pipe.map(|pipe| pipe.take(limit as u64 + 1).read_to_end(&mut bytes));
    bytes
}
