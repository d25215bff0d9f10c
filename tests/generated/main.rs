//! Random valid programs must behave the same interpreted, as plain C, as optimised C, and with the
//! optimiser's proofs asserted.
//!
//! | variable | meaning |
//! |---|---|
//! | `CHALKC_SEEDS=0..2000` | the seeds to try in each language; otherwise 8, or 40 under `CHALKC_MATRIX=full` |
//! | `CHALKC_UNDER_TEST=FILE` | test that chalkc instead of the one that cargo built |
//! | `CHALKC_KEEP=DIR` | only write each program, its options and the input into `DIR` |
//!
//! A failure "with 3 arguments" needs any three after the program's name: see `endings`.
//!
//! `harness` and `builds` run a program. The other modules write it: start with `generator`, then
//! `program`.

mod branches;
mod builds;
mod cycles;
mod disturbances;
mod dynamic;
mod effects;
mod endings;
mod expressions;
mod failures;
mod functions;
mod generator;
mod harness;
mod indexing;
mod input;
mod language;
mod large;
mod library;
mod list_calls;
mod lists;
mod literals;
mod loops;
mod maps;
mod mathematics;
mod narrowing;
mod nested;
mod nested_loops;
mod paths;
mod patterns;
mod program;
mod records;
mod routes;
mod scenes;
mod shapes;
mod statements;
#[path = "../support/mod.rs"]
mod support;
mod texts;
mod tuples;
mod variables;
mod whole_numbers;

use std::env;
use std::ops::Range;
use std::path::PathBuf;
use std::process::ExitCode;

use builds::Builds;
use language::Language;
use program::Program;

fn seeds() -> Range<u64> {
    if let Ok(range) = env::var("CHALKC_SEEDS") {
        let usage = "CHALKC_SEEDS is a range such as 0..100";
        let (first, end) = range.split_once("..").expect(usage);
        first.parse().expect(usage)..end.parse().expect(usage)
    } else if env::var("CHALKC_MATRIX").is_ok_and(|matrix| matrix == "full") {
        0..40
    } else {
        0..8
    }
}

fn main() -> ExitCode {
    if let Some(folder) = env::var_os("CHALKC_KEEP").map(PathBuf::from) {
        for seed in seeds() {
            for language in Language::ALL {
                harness::keep(&Program::generate(language, seed), &folder);
            }
        }
        return ExitCode::SUCCESS;
    }

    let chalkc = harness::chalkc_under_test();
    let mut trials = Vec::new();
    for seed in seeds() {
        for language in Language::ALL {
            let name = format!("{}::{seed}", language.extension());
            let builds = Builds::for_seed(seed);
            let chalkc = chalkc.clone();
            trials.push(support::test(name, &builds.tools(), move || {
                harness::compare(&chalkc, &Program::generate(language, seed), builds);
            }));
        }
    }
    support::run_all(trials)
}
