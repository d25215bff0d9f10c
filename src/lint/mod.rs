//! Warnings: a file for each, and a row in one of the tables here.
//!
//! A false alarm costs a beginner more than a miss, so each lint asks for what a right program
//! would not have, and says at its head what it lets pass.

mod always_same;
mod backslash_n;
mod certain_failure;
mod empty_body;
mod encoding;
mod endless_loop;
mod guards;
mod misleading_indentation;
mod missing_global;
mod narrow_floats;
mod no_result;
mod octal_escape;
mod past_the_end;
mod rough_pi;
mod single_pass;
mod subject;
mod system_name;
mod tight_not;
mod unassigned;
mod uncalled_main;
mod unreachable;
mod unused_result;
mod unused_value;

pub use subject::Subject;

use crate::diagnostic::{Diagnostic, lints};
use crate::ir::{FunctionId, Program};

/// Where the C is going.
pub struct Target {
    pub has_narrow_floats: bool,
    /// The functions of a library, each with its name in C.
    pub exported: Vec<(FunctionId, String)>,
}

type OfProgram = fn(&Subject) -> Vec<Diagnostic>;
type OfTarget = fn(&Program, &Target) -> Option<Diagnostic>;

/// These look at a program without errors, as it was parsed and as the checker left it.
const OF_PROGRAM: [(&str, OfProgram); 19] = [
    ("empty-body", empty_body::find),
    ("misleading-indentation", misleading_indentation::find),
    ("endless-loop", endless_loop::find),
    ("single-pass", single_pass::find),
    ("past-the-end", past_the_end::find),
    ("unused-result", unused_result::find),
    ("unused-value", unused_value::find),
    ("missing-global", missing_global::find),
    (lints::UNASSIGNED, unassigned::find),
    (lints::NO_RESULT, no_result::find),
    ("always-same", always_same::find),
    ("tight-not", tight_not::find),
    ("unreachable", unreachable::find),
    ("uncalled-main", uncalled_main::find),
    ("backslash-n", backslash_n::find),
    ("octal-escape", octal_escape::find),
    ("rough-pi", rough_pi::find),
    ("encoding", encoding::find),
    ("certain-failure", certain_failure::find),
];

/// These look at what is left after the passes, for what the target cannot do.
const OF_TARGET: [(&str, OfTarget); 2] = [
    ("narrow-floats", narrow_floats::find),
    ("system-name", system_name::find),
];

/// What `--allow` takes.
pub fn names() -> impl Iterator<Item = &'static str> {
    let of_program = OF_PROGRAM.iter().map(|row| row.0);
    let all = of_program.chain(OF_TARGET.iter().map(|row| row.0));
    all.chain([lints::PASTED_TEXT, lints::BARE_TEXT])
}

pub fn of_program(subject: &Subject) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for (lint, find) in OF_PROGRAM {
        warnings.extend(find(subject).into_iter().map(|it| it.of_lint(lint)));
    }
    warnings
}

pub fn of_target(program: &Program, target: &Target) -> Vec<Diagnostic> {
    OF_TARGET
        .iter()
        .filter_map(|&(lint, find)| Some(find(program, target)?.of_lint(lint)))
        .collect()
}

/// Drops the warnings of the lints that have been named.
pub fn silence(diagnostics: &mut Vec<Diagnostic>, allowed: &[String]) {
    let is_allowed = |lint: &str| allowed.iter().any(|name| name == lint);
    diagnostics.retain(|found| !found.lint.is_some_and(is_allowed));
}
