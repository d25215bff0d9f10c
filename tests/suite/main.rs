//! The tests that drive chalkc from outside, as its users do.

mod boards;
mod c_compilers;
mod cache;
mod chips;
mod class;
mod commands;
mod comments;
mod diagnostics;
mod editor;
mod embedding;
mod encodings;
mod firmware;
mod formatting;
mod grading;
mod interpreter;
mod limits;
mod linking;
mod lints;
mod listings;
mod manual;
mod memory;
mod mutation;
mod numbers;
mod optimisation;
mod pieces;
mod plain;
mod processes;
mod programs;
mod readable_c;
mod repairs;
mod stack;
mod stopping;
mod streams;
#[path = "../support/mod.rs"]
mod support;
mod systems;
mod terminal;
mod tracebacks;
mod users_flags;
mod windows;
mod writing;

fn main() -> std::process::ExitCode {
    let groups = [
        boards::tests(),
        c_compilers::tests(),
        cache::tests(),
        chips::tests(),
        class::tests(),
        commands::tests(),
        comments::tests(),
        diagnostics::tests(),
        editor::tests(),
        embedding::tests(),
        encodings::tests(),
        firmware::tests(),
        formatting::tests(),
        grading::tests(),
        interpreter::tests(),
        limits::tests(),
        linking::tests(),
        lints::tests(),
        listings::tests(),
        manual::tests(),
        memory::tests(),
        mutation::tests(),
        numbers::tests(),
        optimisation::tests(),
        pieces::tests(),
        plain::tests(),
        processes::tests(),
        programs::tests(),
        readable_c::tests(),
        repairs::tests(),
        stack::tests(),
        stopping::tests(),
        streams::tests(),
        systems::tests(),
        terminal::tests(),
        tracebacks::tests(),
        users_flags::tests(),
        windows::tests(),
        writing::tests(),
    ];
    support::run_all(groups.into_iter().flatten().collect())
}
