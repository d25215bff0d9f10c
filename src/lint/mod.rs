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
mod misleading_indentation;
mod missing_global;
mod missing_input;
mod narrow_floats;
mod no_result;
mod octal_escape;
mod past_the_end;
mod single_pass;
mod subject;
mod system_name;
mod tight_not;
mod unassigned;
mod uncalled_main;
mod unreachable;
mod unused_result;
mod unused_value;

pub use no_result::LINT as NO_RESULT;
pub use subject::Subject;
pub use unassigned::LINT as UNASSIGNED;

use crate::diagnostic::{Diagnostic, Lint};
use crate::emit::Options;
use crate::ir::Program;

type OfProgram = fn(&Subject) -> Vec<Diagnostic>;
type OfTarget = fn(&Program, &Options) -> Option<Diagnostic>;

/// These look at a program without errors, as it was parsed and as the checker left it.
const OF_PROGRAM: [(&Lint, OfProgram); 18] = [
    (&empty_body::LINT, empty_body::find),
    (&misleading_indentation::LINT, misleading_indentation::find),
    (&endless_loop::LINT, endless_loop::find),
    (&single_pass::LINT, single_pass::find),
    (&past_the_end::LINT, past_the_end::find),
    (&unused_result::LINT, unused_result::find),
    (&unused_value::LINT, unused_value::find),
    (&missing_global::LINT, missing_global::find),
    (&unassigned::LINT, unassigned::find),
    (&no_result::LINT, no_result::find),
    (&always_same::LINT, always_same::find),
    (&tight_not::LINT, tight_not::find),
    (&unreachable::LINT, unreachable::find),
    (&uncalled_main::LINT, uncalled_main::find),
    (&backslash_n::LINT, backslash_n::find),
    (&octal_escape::LINT, octal_escape::find),
    (&encoding::LINT, encoding::find),
    (&certain_failure::LINT, certain_failure::find),
];

/// These look at what is left after the passes, for what the target cannot do.
const OF_TARGET: [(&Lint, OfTarget); 3] = [
    (&narrow_floats::LINT, narrow_floats::find),
    (&missing_input::LINT, missing_input::find),
    (&system_name::LINT, system_name::find),
];

/// These are found as the text is read, before there is a program to look at.
pub const PASTED_TEXT: Lint = Lint {
    name: "pasted-text",
};
pub const BARE_TEXT: Lint = Lint { name: "bare-text" };

/// What `--allow` takes.
pub fn names() -> impl Iterator<Item = &'static str> {
    let of_program = OF_PROGRAM.iter().map(|row| row.0);
    let all = of_program.chain(OF_TARGET.iter().map(|row| row.0));
    all.chain([&PASTED_TEXT, &BARE_TEXT]).map(|lint| lint.name)
}

pub fn of_program(subject: &Subject) -> Vec<Diagnostic> {
    let named = |&(lint, find): &(&'static Lint, OfProgram)| {
        find(subject)
            .into_iter()
            .map(move |warning| warning.of_lint(lint))
    };
    OF_PROGRAM.iter().flat_map(named).collect()
}

pub fn of_target(program: &Program, options: &Options) -> Vec<Diagnostic> {
    OF_TARGET
        .iter()
        .filter_map(|&(lint, find)| Some(find(program, options)?.of_lint(lint)))
        .collect()
}

/// Drops the warnings of the lints that have been named.
pub fn silence(diagnostics: &mut Vec<Diagnostic>, allowed: &[String]) {
    diagnostics.retain(|found| {
        found
            .lint
            .is_none_or(|lint| !allowed.iter().any(|name| name == lint.name))
    });
}
