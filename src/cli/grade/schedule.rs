//! Doing several tasks at once, where finishing one may bring more.

use std::collections::{HashMap, VecDeque};
use std::num::NonZeroUsize;
use std::panic;
use std::sync::mpsc;
use std::thread::{self, Scope, ScopedJoinHandle};

use crate::cli::{Outcome, memory};
use crate::limits;
use crate::toolchain::while_trying_to;

/// Under a cap, fewer jobs run at once, so that each has this much for its stack and its heap.
const ADDRESS_SPACE_PER_JOB: u64 = 128 << 20;

/// Likewise under a limit on open files. A job has both ends of several pipes while it starts a child.
const FILES_PER_JOB: u64 = 10;
const OTHER_FILES: u64 = 20;

pub fn processors() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// How many tasks to do at once.
pub fn jobs(wanted: Option<NonZeroUsize>) -> usize {
    let by_memory = memory::cap().map(|cap| cap / ADDRESS_SPACE_PER_JOB);
    let by_files = most_open_files().map(|most| most.saturating_sub(OTHER_FILES) / FILES_PER_JOB);
    let wanted = wanted.map_or_else(processors, usize::from) as u64;
    let room = by_memory.into_iter().chain(by_files);
    room.fold(wanted, u64::min).max(1) as usize
}

#[cfg(unix)]
fn most_open_files() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::Nofile).current
}

#[cfg(not(unix))]
fn most_open_files() -> Option<u64> {
    None
}

/// Does each task on a thread, and hands the result to `record` on this one.
///
/// The tasks that `record` returns go before those that are waiting. So a program runs on its cases
/// before more are compiled, and few executables have to exist at one time.
pub fn work_through<Task: Send, Done: Send>(
    tasks: impl IntoIterator<Item = Task>,
    jobs: usize,
    work: impl Fn(Task) -> Outcome<Done> + Sync,
    mut record: impl FnMut(Done) -> Vec<Task>,
) -> Outcome {
    let mut waiting: VecDeque<Task> = tasks.into_iter().collect();
    let (sender, endings) = mpsc::channel();
    thread::scope(|scope| {
        let mut running = HashMap::new();
        loop {
            while running.len() < jobs
                && let Some(task) = waiting.pop_front()
            {
                let (work, sender) = (&work, sender.clone());
                let thread = start_thread(scope, limits::STACK, move || {
                    let _notice = EndNotice(sender);
                    work(task)
                })?;
                running.insert(thread.thread().id(), thread);
            }
            if running.is_empty() {
                return Ok(());
            }
            if let Some(thread) = endings.recv().ok().and_then(|id| running.remove(&id)) {
                let done = thread
                    .join()
                    .unwrap_or_else(|fault| panic::resume_unwind(fault));
                for task in record(done?).into_iter().rev() {
                    waiting.push_front(task);
                }
            }
        }
    })
}

/// Tells that a thread is ending, however it ends.
struct EndNotice(mpsc::Sender<thread::ThreadId>);

impl Drop for EndNotice {
    fn drop(&mut self) {
        let _ = self.0.send(thread::current().id());
    }
}

/// The system may refuse, under a cap on memory or on processes.
pub fn start_thread<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    stack: usize,
    work: impl FnOnce() -> T + Send + 'scope,
) -> Outcome<ScopedJoinHandle<'scope, T>> {
    let started = thread::Builder::new()
        .stack_size(stack)
        .spawn_scoped(scope, work);
    started.map_err(|error| match memory::cap() {
        Some(_) => memory::exhausted("for a thread"),
        None => while_trying_to("start a thread")(error).into(),
    })
}
