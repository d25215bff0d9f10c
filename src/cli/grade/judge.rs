//! What a run says about a program, and when it says something only about the machine.

use std::process::ExitStatus;

use super::cases::Case;
use super::explain;
use super::supervise::Run;
use super::verdict::{Grade, Verdict};
use crate::cli::arguments::{Test, bytes_in};
use crate::cli::run::killed_message;
use crate::cli::{RUN_TIME_ERROR, memory};
use crate::toolchain::process::{End, TimeLimits, killed_by};

/// How both the C runtime and the interpreter end their messages.
const OUT_OF_MEMORY: &str = ": runtime error: out of memory";
const STACK_OVERFLOW: &str = ": runtime error: stack overflow";

const SIGKILL: i32 = 9;

/// How a shell says that it cannot start a program. The runtime says so too, if it gets no stack.
const NOT_STARTED: [i32; 2] = [126, 127];

pub struct Judge<'a> {
    pub arguments: &'a Test,
    pub case: &'a Case,
    pub limits: TimeLimits,
    /// Only then can a program wait, crash, or end with any status that it likes.
    pub calls_c: bool,
    pub calls_exit: bool,
    /// It is interpreted, and the limits were meant for compiled programs.
    pub is_handicapped: bool,
}

impl Judge<'_> {
    pub fn output_limit(&self) -> usize {
        let allowance = self.arguments.output_limit as usize;
        self.case.answer.size().saturating_add(allowance)
    }

    pub fn grade(&self, run: &Run) -> Grade {
        let (verdict, reason) = self.judge(run);
        let comparison = self.arguments.compare;
        Grade {
            verdict,
            details: explain::details(verdict, &reason, &run.output, self.case, comparison),
            time: run.time,
        }
    }

    /// The verdict, and why the program did not finish, if it did not.
    fn judge(&self, run: &Run) -> (Verdict, String) {
        let (verdict, reason) = self.by_its_end(run);
        let lacked_memory = verdict == Verdict::MemoryLimit
            || reason.ends_with(OUT_OF_MEMORY)
            || reason.ends_with(STACK_OVERFLOW);
        // The stack may take half of a cap.
        let limit = self.arguments.memory_limit.map_or(u64::MAX, bytes_in);
        let excuse = match memory::cap().filter(|cap| cap / 2 < limit) {
            _ if self.is_handicapped && (lacked_memory || verdict == Verdict::TimeLimit) => {
                "it was interpreted, since it could not be compiled".into()
            }
            Some(cap) if lacked_memory => format!(
                "chalkc may use only {} MB here; give a `--memory-limit` of at most half of that",
                cap >> 20
            ),
            _ => return (verdict, reason),
        };
        (Verdict::NotGraded, format!("{reason}\nbut {excuse}"))
    }

    fn by_its_end(&self, run: &Run) -> (Verdict, String) {
        let most_bytes = self.output_limit();
        let after = |limit| format!("it was still running after {limit:?}");
        match run.end {
            _ if run.output.len() > most_bytes => (
                Verdict::OutputLimit,
                format!("it printed more than {most_bytes} bytes"),
            ),
            End::OutOfTime => (Verdict::TimeLimit, after(self.arguments.time_limit)),
            // Wine does not tell a program's processor time.
            End::TooLate if self.calls_c || cfg!(windows) => {
                (Verdict::TimeLimit, after(self.limits.clock))
            }
            End::TooLate => {
                let reason =
                    after(self.limits.clock) + ", but the machine had given it too little time";
                (Verdict::NotGraded, reason)
            }
            End::Exited(status) => self.by_its_status(run, status),
        }
    }

    fn by_its_status(&self, run: &Run, status: ExitStatus) -> (Verdict, String) {
        let errors = String::from_utf8_lossy(&run.errors);
        let error = errors.lines().last().unwrap_or_default();
        let blame = |could_be_its_own| {
            if could_be_its_own {
                Verdict::RuntimeError
            } else {
                Verdict::NotGraded
            }
        };
        if let Some(signal) = killed_by(status) {
            let verdict = blame(self.calls_c && signal != SIGKILL);
            return (verdict, killed_message(signal));
        }
        let is_right = || {
            self.case
                .answer
                .accepts(&run.output, self.arguments.compare)
        };
        match (status.code().unwrap_or(1), self.arguments.memory_limit) {
            (0, _) if is_right() => (Verdict::Passed, String::new()),
            (0, _) => (Verdict::WrongOutput, String::new()),
            (_, Some(megabytes)) if let Some(place) = error.strip_suffix(OUT_OF_MEMORY) => {
                let reason = format!("{place}: it ran out of memory; the limit is {megabytes} MB");
                (Verdict::MemoryLimit, reason)
            }
            (code, _) if code == i32::from(RUN_TIME_ERROR) => (Verdict::RuntimeError, error.into()),
            (code @ 1..=63, _) if self.calls_exit => (
                Verdict::RuntimeError,
                format!("it ended with the status {code}, and not 0"),
            ),
            (code, _) => (
                blame(self.calls_c && !NOT_STARTED.contains(&code)),
                error.into(),
            ),
        }
    }
}
