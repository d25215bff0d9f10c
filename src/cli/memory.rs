//! How much memory there is, and saying so plainly when it is not enough.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

#[cfg(target_os = "linux")]
use rustix::process::{Resource, getrlimit};
use signal_hook::consts::SIGABRT;
use sysinfo::System;

use super::{Failure, Outcome, USAGE};
use crate::limits;

#[cfg(target_os = "linux")]
pub const CAPPED: [Resource; 2] = [Resource::As, Resource::Data];

/// More than compiling a program of a few hundred lines takes.
const ORDINARY_HEAP: usize = 8 << 20;

/// What an interpreted program may use, unless it is told otherwise. Linux promises memory that it
/// does not have, and then kills the process, so the program is stopped well before.
pub fn usual_budget() -> u64 {
    let Ok(mut system) = System::new() else {
        return u64::MAX;
    };
    system.refresh_memory();
    let container = system.cgroup_limits().map(|limits| limits.total_memory);
    match container.unwrap_or(system.total_memory()) {
        0 => u64::MAX,
        bytes => bytes / 2,
    }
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
    // When an allocation fails, Rust says so and aborts. This makes that an exit status, not a crash.
    let always = Arc::new(AtomicBool::new(true));
    let _ = signal_hook::flag::register_conditional_shutdown(SIGABRT, USAGE.into(), always);
}

/// mimalloc sets 128 MB or 1 GB of address space aside if it can, and glibc 64 MB for each thread,
/// which may leave none for a stack. They read their settings only as a process starts.
#[cfg(unix)]
fn restart_with_frugal_allocators() {
    use std::env;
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
