//! Running one program, within limits on its time and its output.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Duration;

use super::schedule::{self, start_thread};
use crate::cli::Outcome;
use crate::toolchain::process::{End, Running, TimeLimits};

/// For a thread that only reads a pipe.
const SMALL_STACK: usize = 256 << 10;

const MOST_ERROR_BYTES: usize = 1 << 20;

/// How many times slower than its fair share of the processors a program may be, for other work on
/// the machine, and the time that is added for starting it.
const TOLERATED_SLOWDOWN: u32 = 4;
const TIME_TO_START: Duration = Duration::from_secs(5);

/// What compiling may take, unless a run may take more. An everyday program needs a fiftieth of it.
const TIME_TO_COMPILE: Duration = Duration::from_secs(10);

/// How many jobs share a processor.
fn sharers(jobs: usize) -> u32 {
    u32::try_from(jobs.div_ceil(schedule::processors())).unwrap_or(u32::MAX)
}

pub fn limits_for_running(processor: Duration, jobs: usize) -> TimeLimits {
    let clock = processor
        .saturating_mul(sharers(jobs))
        .saturating_mul(TOLERATED_SLOWDOWN)
        .saturating_add(TIME_TO_START);
    TimeLimits { processor, clock }
}

/// These give no mark, so the clock need not be as patient.
pub fn limits_for_compiling(for_running: Duration, jobs: usize) -> TimeLimits {
    let processor = for_running.max(TIME_TO_COMPILE);
    let clock = processor.saturating_mul(sharers(jobs)).saturating_mul(2);
    TimeLimits { processor, clock }
}

pub struct Run {
    pub end: End,
    /// At most one byte more than its limit.
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
    /// By the clock.
    pub time: Duration,
}

/// The command is one that the limits are [enforced on](TimeLimits::enforced_on).
pub fn run(command: &mut Command, limits: TimeLimits, output_limit: usize) -> Outcome<Run> {
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut running = Running::start_apart(command)?;
    let (stdout, stderr) = (running.child.stdout.take(), running.child.stderr.take());
    std::thread::scope(|scope| {
        // However this ends, the program is stopped before the threads are waited for.
        let mut running = running;
        let output = start_thread(scope, SMALL_STACK, || capture(stdout, output_limit))?;
        let errors = start_thread(scope, SMALL_STACK, || capture(stderr, MOST_ERROR_BYTES))?;
        let end = running.wait_within(limits)?;
        let time = running.age();
        drop(running);
        Ok(Run {
            end,
            output: output.join().unwrap_or_default(),
            errors: errors.join().unwrap_or_default(),
            time,
        })
    })
}

/// Reads one byte more than the limit at most. Closing the pipe then ends a program that prints on.
fn capture(pipe: Option<impl Read>, limit: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    let _ = pipe.map(|pipe| pipe.take(limit as u64 + 1).read_to_end(&mut bytes));
    bytes
}
