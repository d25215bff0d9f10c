//! The C that comes out, and what other C and other compilers make of it.

mod comments;
mod compilers;
mod embedding;
mod linking;
mod optimisation;
mod plain;
mod proofs;
mod readability;
mod stack;
mod users_flags;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let groups = [
        comments::tests(),
        compilers::tests(),
        embedding::tests(),
        linking::tests(),
        optimisation::tests(),
        plain::tests(),
        proofs::tests(),
        readability::tests(),
        stack::tests(),
        users_flags::tests(),
    ];
    groups.into_iter().flatten().collect()
}
