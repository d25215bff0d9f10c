//! Ctrl-C, and the other signals that ask chalkc to stop.
//!
//! Such a signal ends chalkc at once, unless something has to be tidied first: a child, a temporary
//! file, or output that is still in a buffer. Each of those keeps a [`Hold`]. The signal is then only
//! noted, whoever is waiting gives up with an error, and chalkc dies of the signal as the last hold
//! goes. That tells a calling shell to stop as well.

use std::ops::Deref;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex, Once, PoisonError};
use std::thread;
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::guardian;

/// The longest that tidying may take. It may be stuck, as in writing to a pipe that nobody reads.
const PATIENCE: Duration = Duration::from_secs(5);

static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
static HOLDS: Mutex<usize> = Mutex::new(0);
/// Whether there are none, in a form that a signal's handler can read.
static IS_TIDY: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// The signal that has asked chalkc to stop.
pub fn pending() -> Option<i32> {
    Some(SIGNAL.load(SeqCst) as i32).filter(|&signal| signal != 0)
}

/// Puts off an interrupt for as long as it exists.
pub struct Hold(());

impl Hold {
    pub fn new() -> Hold {
        static CAUGHT: Once = Once::new();
        let mut holds = HOLDS.lock().unwrap_or_else(PoisonError::into_inner);
        *holds += 1;
        IS_TIDY.store(false, SeqCst);
        CAUGHT.call_once(catch_signals);
        Hold(())
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        let mut holds = HOLDS.lock().unwrap_or_else(PoisonError::into_inner);
        *holds -= 1;
        if *holds == 0 {
            IS_TIDY.store(true, SeqCst);
            if let Some(signal) = pending() {
                guardian::dismiss();
                die_of(signal);
            }
        }
    }
}

/// Something that tidies up as it is dropped, and is given the chance to.
pub struct Held<T> {
    item: T,
    _hold: Hold,
}

impl<T> Held<T> {
    pub fn new<Error>(make: impl FnOnce() -> Result<T, Error>) -> Result<Held<T>, Error> {
        let _hold = Hold::new();
        Ok(Held {
            item: make()?,
            _hold,
        })
    }
}

impl<T> Deref for Held<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.item
    }
}

fn die_of(signal: i32) {
    let _ = signal_hook::low_level::emulate_default_handler(signal);
}

/// If any of this fails, an interrupt still ends chalkc, only less tidily.
fn catch_signals() {
    for signal in signals() {
        let _ = flag::register_usize(signal, SIGNAL.clone(), signal as usize);
        let _ = flag::register_conditional_default(signal, IS_TIDY.clone());
    }
    let _ = thread::Builder::new().stack_size(64 << 10).spawn(|| {
        loop {
            thread::sleep(Duration::from_millis(200));
            if let Some(signal) = pending() {
                thread::sleep(PATIENCE);
                die_of(signal);
            }
        }
    });
}

#[cfg(not(unix))]
fn signals() -> Vec<i32> {
    vec![SIGINT, SIGTERM]
}

/// `nohup` has SIGHUP ignored, and a shell SIGQUIT for a job in the background. Catching them would
/// undo that, and only Linux tells safe code whether it would. Elsewhere the two are left alone, and
/// the guardian ends the children.
#[cfg(unix)]
fn signals() -> Vec<i32> {
    use signal_hook::consts::{SIGHUP, SIGQUIT};
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let ignored = ignored.and_then(|bits| u64::from_str_radix(bits.trim(), 16).ok());
    let is_heeded = |signal: &i32| ignored.is_some_and(|bits| bits & (1 << (signal - 1)) == 0);
    let heeded = [SIGHUP, SIGQUIT].into_iter().filter(is_heeded);
    heeded.chain([SIGINT, SIGTERM]).collect()
}
