//! Keeping one huge submission from costing a whole class its marks.
//!
//! When an allocation fails, Rust aborts, and safe code cannot step in. What a program needs cannot
//! be told from its size either. So under a cap on memory a second chalkc translates each program
//! first, silently and with a little less memory.

use std::io::Write;
use std::process::Stdio;

use crate::cli::input::Input;
use crate::cli::{Outcome, USAGE, memory};
use crate::toolchain::process::Running;

/// Fails if a chalkc with these arguments would run out of memory on this input.
pub fn require_memory(input: &Input, arguments: &[&str]) -> Outcome {
    if memory::cap().is_none() {
        return Ok(());
    }
    let mut command = input.for_another_chalkc(arguments)?;
    command.arg("-").stdin(Stdio::piped());
    command.stdout(Stdio::null()).stderr(Stdio::null());
    // There may be a limit on processes too, which is no reason to give up.
    let Ok(mut second) = Running::start_apart(&mut command) else {
        return Ok(());
    };
    // It waits for its source, so it has not yet begun.
    #[cfg(target_os = "linux")]
    lower_cap(&second.child);
    if let Some(mut stdin) = second.child.stdin.take() {
        let _ = stdin.write_all(input.source.text.as_bytes());
    }
    if second.wait()?.code() == Some(USAGE.into()) {
        return Err(memory::exhausted(&format!("for {}", input.source.name)));
    }
    Ok(())
}

#[cfg(target_os = "linux")]
fn lower_cap(child: &std::process::Child) {
    use rustix::process::{Pid, getrlimit, prlimit};
    for resource in memory::CAPPED {
        let mut limit = getrlimit(resource);
        limit.current = limit.current.map(|bytes| bytes - bytes / 16);
        let _ = prlimit(Some(Pid::from_child(child)), resource, limit);
    }
}
