//! How much memory there is, and saying so plainly when it is not enough.

use std::env;
use std::io::Write;
use std::process::{Child, Stdio};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

#[cfg(target_os = "linux")]
use rustix::process::{Pid, Resource, Rlimit, getrlimit, prlimit};
use signal_hook::consts::SIGABRT;

use super::input::Input;
use super::{Failure, Outcome, USAGE};
use crate::limits;
use crate::toolchain::process::Running;

#[cfg(target_os = "linux")]
const CAPPED: [Resource; 2] = [Resource::As, Resource::Data];

/// More than compiling a program of a few hundred lines takes.
const ORDINARY_HEAP: usize = 8 << 20;

/// Set in the environment of a rehearsal.
const REHEARSAL: &str = "CHALKC_REHEARSAL";

/// Where Linux says how much the machine has, and what a container is allowed, in each version of
/// control groups.
const MEMINFO: &str = "/proc/meminfo";
const CONTAINER_LIMITS: [&str; 2] = [
    "/sys/fs/cgroup/memory.max",
    "/sys/fs/cgroup/memory/memory.limit_in_bytes",
];

/// What an interpreted program may use, unless it is told otherwise. Linux promises memory that it
/// does not have, and then kills the process, so there the program is stopped well before.
pub fn usual_budget() -> u64 {
    let first_number = |path: &str| {
        let text = std::fs::read_to_string(path).ok()?;
        text.split_whitespace()
            .find_map(|word| word.parse::<u64>().ok())
    };
    let installed = first_number(MEMINFO).map(|kilobytes| kilobytes.saturating_mul(1024));
    let limits = CONTAINER_LIMITS.into_iter().filter_map(first_number);
    limits
        .chain(installed)
        .min()
        .map_or(u64::MAX, |bytes| bytes / 2)
}

/// The cap on this process's address space, as `ulimit -v` or `ulimit -d` sets it.
pub fn cap() -> Option<u64> {
    #[cfg(target_os = "linux")]
    return CAPPED
        .into_iter()
        .filter_map(|resource| getrlimit(resource).current)
        .min();
    #[cfg(not(target_os = "linux"))]
    return None;
}

/// `task` is what chalkc was doing, such as "for hello.sl".
pub fn exhausted(task: &str) -> Failure {
    let limit = cap().map_or(String::new(), |bytes| {
        format!(", under a limit of {} MB", bytes >> 20)
    });
    Failure::Machine(format!("chalkc is out of memory {task}{limit}"))
}

/// Fails unless the system has this much to give.
pub fn require(bytes: usize, task: &str) -> Outcome {
    if cap().is_none() || limits::is_available(bytes + 1) {
        Ok(())
    } else {
        Err(exhausted(task))
    }
}

/// Runs `work` on the compiler's stack, if there is room for that and for an ordinary program.
pub fn with_room<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    require(limits::STACK + ORDINARY_HEAP, "as it starts")?;
    limits::with_stack(work)
}

/// Does nothing unless there is a cap.
pub fn prepare_for_cap() {
    if cap().is_none() {
        return;
    }
    #[cfg(unix)]
    restart_with_frugal_allocators();
    // The last resort: a failed allocation then ends in an exit status, and not in a crash.
    let always = Arc::new(AtomicBool::new(true));
    let _ = signal_hook::flag::register_conditional_shutdown(SIGABRT, USAGE.into(), always);
}

/// mimalloc sets 128 MB or 1 GB of address space aside if it can, and glibc 64 MB for each thread,
/// which may leave none for a stack. They read their settings only as a process starts.
#[cfg(unix)]
fn restart_with_frugal_allocators() {
    use std::os::unix::process::CommandExt;
    const SETTINGS: [(&str, &str); 2] =
        [("MIMALLOC_ARENA_RESERVE", "0"), ("MALLOC_ARENA_MAX", "1")];
    let mut words = env::args_os();
    if env::var_os(SETTINGS[0].0).is_none()
        && let (Ok(chalkc), Some(name)) = (env::current_exe(), words.next())
    {
        // It returns only if it fails, and then this process does as well as it can.
        let _ = std::process::Command::new(chalkc)
            .arg0(name)
            .args(words)
            .envs(SETTINGS)
            .exec();
    }
}

/// Fails if a chalkc with these arguments would run out of memory on this input.
///
/// When an allocation fails, Rust prints a note for programmers and aborts, and safe code cannot
/// step in. What a program needs cannot be told from its size either. So under a cap the work
/// is first *rehearsed* by a second chalkc, silently and with a little less memory.
pub fn rehearse(input: &Input, arguments: &[&str]) -> Outcome {
    let Some(cap) = cap().filter(|_| env::var_os(REHEARSAL).is_none()) else {
        return Ok(());
    };
    let mut command = input.for_another_chalkc(arguments)?;
    command
        .arg("-")
        .env(REHEARSAL, "1")
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    // There may be a limit on processes too, which is no reason to give up.
    let Ok(mut second) = Running::start_apart(&mut command) else {
        return Ok(());
    };
    // It waits for its source, so it has not yet begun.
    lower_cap(&second.child, cap - cap / 16);
    if let Some(mut stdin) = second.child.stdin.take() {
        let _ = stdin.write_all(input.source.text.as_bytes());
    }
    if second
        .wait()
        .is_ok_and(|status| status.code() == Some(USAGE.into()))
    {
        return Err(exhausted(&format!("for {}", input.source.name)));
    }
    Ok(())
}

#[cfg(target_os = "linux")]
fn lower_cap(child: &Child, bytes: u64) {
    for resource in CAPPED {
        let old = getrlimit(resource);
        let current = old.current.map(|old| old.min(bytes));
        let _ = prlimit(
            Some(Pid::from_child(child)),
            resource,
            Rlimit { current, ..old },
        );
    }
}

#[cfg(not(target_os = "linux"))]
fn lower_cap(_child: &Child, _bytes: u64) {}
