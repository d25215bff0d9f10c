//! What can become of one program on one case.

use std::time::Duration;

use crate::source::visible;

/// How much of a message is kept.
const MOST_LINES: usize = 40;
const MOST_COLUMNS: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Passed,
    Skipped,
    /// The machine has failed, which says nothing about the program.
    NotGraded,
    NoProgram,
    SeveralPrograms,
    CompileError,
    WrongOutput,
    RuntimeError,
    TimeLimit,
    MemoryLimit,
    OutputLimit,
}

impl Verdict {
    /// For JSON and CSV. Scripts rely on these.
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Passed => "passed",
            Verdict::Skipped => "skipped",
            Verdict::NotGraded => "not-graded",
            Verdict::NoProgram => "no-program",
            Verdict::SeveralPrograms => "several-programs",
            Verdict::CompileError => "compile-error",
            Verdict::WrongOutput => "wrong-output",
            Verdict::RuntimeError => "runtime-error",
            Verdict::TimeLimit => "time-limit",
            Verdict::MemoryLimit => "memory-limit",
            Verdict::OutputLimit => "output-limit",
        }
    }

    pub fn in_words(self) -> String {
        self.name().replace('-', " ")
    }

    pub fn is_failure(self) -> bool {
        !matches!(self, Verdict::Passed | Verdict::Skipped)
    }

    /// Whether it says that there was nothing to run, on any case.
    pub fn rules_out_running(self) -> bool {
        matches!(
            self,
            Verdict::NoProgram | Verdict::SeveralPrograms | Verdict::CompileError
        )
    }

    /// The grade of a program that did not run.
    pub fn because(self, reason: &str) -> Grade {
        Grade {
            verdict: self,
            details: shortened(reason),
            time: Duration::ZERO,
        }
    }
}

#[derive(Clone)]
pub struct Grade {
    pub verdict: Verdict,
    pub details: String,
    pub time: Duration,
}

/// A message that quotes a student's text, cut to size, and with nothing to steer a terminal.
pub fn shortened(message: &str) -> String {
    let shorten = |line: &str| visible::text(&line.chars().take(MOST_COLUMNS).collect::<String>());
    let mut lines: Vec<String> = message.lines().take(MOST_LINES).map(shorten).collect();
    lines.extend(message.lines().nth(MOST_LINES).map(|_| "...".into()));
    lines.join("\n")
}
