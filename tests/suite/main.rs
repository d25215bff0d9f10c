//! The tests that drive chalkc from outside, as its users do.

mod c;
mod commands;
mod data;
mod editor;
mod grading;
mod languages;
mod layers;
mod library;
mod manual;
mod programs;
#[path = "../support/mod.rs"]
mod support;
mod targets;

fn main() -> std::process::ExitCode {
    let groups = [
        c::tests(),
        commands::tests(),
        data::tests(),
        editor::tests(),
        grading::tests(),
        languages::tests(),
        layers::tests(),
        library::tests(),
        manual::tests(),
        programs::tests(),
        targets::tests(),
    ];
    support::run_all(groups.into_iter().flatten().collect())
}
