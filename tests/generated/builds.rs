//! Which C compiler builds the program of each seed.
//!
//! tcc is some twenty times faster than the others, so it does most of the work, and the others
//! take turns.

use crate::support::{SANITIZE, STRICT};

#[derive(Clone, Copy, Debug)]
pub enum Build {
    /// Evaluates arguments from left to right.
    Tcc,
    /// Evaluates arguments from right to left.
    GccUnoptimised,
    GccOptimised,
    Clang,
    Sanitized,
}

impl Build {
    pub fn compiler(self) -> &'static str {
        match self {
            Build::Tcc => "tcc",
            Build::GccUnoptimised | Build::GccOptimised | Build::Sanitized => "gcc",
            Build::Clang => "clang",
        }
    }

    pub fn flags(self) -> Vec<&'static str> {
        match self {
            // tcc does not take the strict flags.
            Build::Tcc => Vec::new(),
            Build::GccUnoptimised => [&STRICT[..], &["-O0"]].concat(),
            Build::GccOptimised | Build::Clang => [&STRICT[..], &["-O2"]].concat(),
            Build::Sanitized => [&STRICT[..], &SANITIZE, &["-O0"]].concat(),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Builds {
    pub plain: Build,
    /// How the plain C is asked for. With `-g` it also keeps each variable's value alive.
    pub plain_option: &'static str,
    pub optimised: Build,
    /// Of the optimised C with `--assert-proofs`.
    pub asserted: Build,
}

impl Builds {
    /// The first eight seeds, which a plain `cargo test` runs, meet every kind of build.
    pub fn for_seed(seed: u64) -> Builds {
        let plain = match seed % 20 {
            5 => Build::GccUnoptimised,
            _ => Build::Tcc,
        };
        let optimised = match seed % 20 {
            0 | 10 => Build::Sanitized,
            2 => Build::GccOptimised,
            4 => Build::Clang,
            6 | 12 | 16 => Build::GccUnoptimised,
            _ => Build::Tcc,
        };
        Builds {
            plain,
            plain_option: if seed % 3 == 1 { "-g" } else { "--plain" },
            optimised,
            asserted: if seed % 4 == 3 {
                Build::GccUnoptimised
            } else {
                Build::Tcc
            },
        }
    }

    pub fn tools(self) -> Vec<&'static str> {
        let builds = [self.plain, self.optimised, self.asserted];
        [&["sh"], &builds.map(Build::compiler)[..]].concat()
    }
}
