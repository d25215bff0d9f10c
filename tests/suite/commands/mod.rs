//! The command line, and how chalkc behaves among files, pipes and processes.

mod cache;
mod formatting;
mod interpreter;
mod memory;
mod options;
mod processes;
mod stopping;
mod streams;
mod terminal;
mod tracebacks;
mod writing;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let groups = [
        cache::tests(),
        formatting::tests(),
        interpreter::tests(),
        memory::tests(),
        options::tests(),
        processes::tests(),
        stopping::tests(),
        streams::tests(),
        terminal::tests(),
        tracebacks::tests(),
        writing::tests(),
    ];
    groups.into_iter().flatten().collect()
}
