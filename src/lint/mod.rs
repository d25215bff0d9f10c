//! Warnings that are found in the IR: a file for each, and a row in one of the two tables here.

mod certain_failure;
mod missing_input;
mod narrow_floats;

use crate::analysis::types::InferredTypes;
use crate::diagnostic::Diagnostic;
use crate::emit::Options;
use crate::ir::Program;

type OfProgram = fn(&Program, &InferredTypes) -> Vec<Diagnostic>;
type OfTarget = fn(&Program, &Options) -> Option<Diagnostic>;

/// These look at the program as the checker left it.
const OF_PROGRAM: [OfProgram; 1] = [certain_failure::find];

/// These look at what is left after the passes, for what the target cannot do.
const OF_TARGET: [OfTarget; 2] = [narrow_floats::find, missing_input::find];

pub fn of_program(program: &Program, types: &InferredTypes) -> Vec<Diagnostic> {
    OF_PROGRAM
        .iter()
        .flat_map(|find| find(program, types))
        .collect()
}

pub fn of_target(program: &Program, options: &Options) -> Vec<Diagnostic> {
    OF_TARGET
        .iter()
        .filter_map(|find| find(program, options))
        .collect()
}
