//! IR to IR: what makes the checker's program fast, and then fit to be written as C.
//! No pass may change what a program prints, or where and how it fails.

mod borrowing;
mod dead_stores;
mod globals;
mod holding;
mod liveness;
mod order;
mod ownership;
mod prune;
mod ranges;
mod retype;
mod solver;
mod strings;
pub mod types;

use crate::ir::{Program, verify::verify};

pub type Pass = fn(&mut Program);

/// In the order in which they run, under the names that `emit ir --after` takes.
pub const PASSES: [(&str, Pass); 10] = [
    ("types", types::specialise),
    ("prune", prune::remove_uncalled),
    ("localise", globals::localise),
    ("ranges", ranges::narrow),
    ("strings", strings::simplify),
    ("dead-stores", dead_stores::remove),
    ("initialise", globals::initialise),
    ("order", order::fix),
    ("borrowing", borrowing::locals),
    ("ownership", ownership::count_references),
];

/// Runs the passes up to and including `last`, or all of them. For a debugger, every assignment is kept.
pub fn run(program: &mut Program, last: Option<&str>, for_debugger: bool) {
    debug_assert_eq!(verify(program), Ok(()), "after the checker");
    for (name, pass) in PASSES
        .into_iter()
        .filter(|(name, _)| !(for_debugger && *name == "dead-stores"))
    {
        pass(program);
        debug_assert_eq!(verify(program), Ok(()), "after the pass {name}");
        if last == Some(name) {
            break;
        }
    }
}
