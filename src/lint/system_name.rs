//! A library's function that gets the name of one in the system's C library. The linker takes ours
//! without a word, and everything else in the program then calls it too. So this is the one lint that
//! is an error unless it is allowed.
//!
//! The names are those of POSIX and glibc that a prefix and a function's name can make between
//! them.

use super::Target;
use crate::diagnostic::Diagnostic;
use crate::ir::Program;

const NAMES: &str = include_str!("system_names.txt");

/// The system has so many names that start with these that all are taken for its own.
const FAMILIES: [&str; 3] = ["pthread_", "posix_", "inet6_"];

fn is_taken(name: &str) -> bool {
    FAMILIES.iter().any(|family| name.starts_with(family))
        || NAMES.split_whitespace().any(|known| known == name)
}

pub fn find(program: &Program, target: &Target) -> Option<Diagnostic> {
    let (id, name) = target.exported.iter().find(|(_, name)| is_taken(name))?;
    let title = format!("this is called `{name}` in C, where the system's library has that name");
    let error = Diagnostic::error(program.functions[*id].span, title);
    Some(error.hint("it would replace the system's; give the library another `--prefix`"))
}
