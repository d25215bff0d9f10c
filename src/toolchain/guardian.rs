//! Ends chalkc's children if chalkc itself is killed outright, and so cannot.
//!
//! The guardian is a small shell script that reads from a pipe. It is sent the list of the children
//! each time that changes. However chalkc ends, the system closes the pipe, and the guardian kills
//! whoever was on the last list. Windows has no such shell, and there this does nothing.

use std::io::Write;
use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

const SCRIPT: &str = r#"
while read -r list; do last=$list; done
[ -n "$last" ] || exit
kill -s TERM -- $last; sleep 1; kill -s KILL -- $last
"#;

struct Guardian {
    shell: Option<Child>,
    /// As `kill` takes them: a process by its number, and a group by that with a minus.
    wards: Vec<i64>,
}

fn guardian() -> MutexGuard<'static, Guardian> {
    static GUARDIAN: Mutex<Guardian> = Mutex::new(Guardian {
        shell: None,
        wards: Vec::new(),
    });
    GUARDIAN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Comes before a child is started. There may be a limit on processes, which is no reason to give up.
pub fn appoint() {
    let mut guardian = guardian();
    if cfg!(unix) && guardian.shell.is_none() {
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", SCRIPT]).stdin(Stdio::piped());
        shell.stdout(Stdio::null()).stderr(Stdio::null());
        // What is sent to chalkc's whole group must not reach it.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut shell, 0);
        guardian.shell = shell.spawn().ok();
    }
}

pub fn watch(ward: i64) {
    change(|wards| wards.push(ward));
}

pub fn forget(ward: i64) {
    change(|wards| wards.retain(|&other| other != ward));
}

fn change(change: impl FnOnce(&mut Vec<i64>)) {
    let Guardian { shell, wards } = &mut *guardian();
    change(wards);
    let list: String = wards.iter().map(|ward| format!("{ward} ")).collect();
    if let Some(pipe) = shell.as_mut().and_then(|shell| shell.stdin.as_mut()) {
        let _ = pipe.write_all((list + "\n").as_bytes());
    }
}

/// For when chalkc is about to end, and has no other child left.
pub fn dismiss() {
    if let Some(mut shell) = guardian().shell.take() {
        let _ = (shell.kill(), shell.wait());
    }
}
