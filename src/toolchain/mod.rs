//! From C to something that runs: compilers, the build cache and emulators.

mod cache;
mod compiler;
pub mod emulator;
mod flags;
pub mod flashing;
mod guardian;
pub mod image;
pub mod interrupt;
mod linker_script;
pub mod process;
mod prototypes;
pub mod receipts;
mod relay;
mod search;
mod serial;
mod stack_usage;
mod steps;
pub mod streams;

use std::io;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::emit::Output;
pub use compiler::Compiler;
use interrupt::Held;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{what} `{program}` was not found\nto get it: {advice}")]
    Missing {
        what: &'static str,
        program: String,
        advice: String,
    },
    #[error("the C compiler failed ({status})\ncommand: {command}\n{output}")]
    CompilerFailed {
        command: String,
        status: String,
        output: String,
    },
    #[error(
        "`{compiler}` did not make a program for {target}\nleave out `--cc`, or name a compiler for that target"
    )]
    WrongMachine { compiler: String, target: String },
    #[error(
        "the program is too big for {target}: it needs {needed} bytes of {memory}, and there are {available}"
    )]
    TooBig {
        target: String,
        memory: &'static str,
        needed: String,
        available: u64,
    },
    #[error("the C compiler was still at work after {0:?}")]
    TooSlow(std::time::Duration),
    /// The user's C does not agree with the program, or with the target.
    #[error("{0}")]
    Mismatch(String),
    /// chalkc could not make the C.
    #[error("{0}")]
    OwnFault(String),
    #[error("cannot {action}: {source}")]
    Io { action: String, source: io::Error },
    #[error("interrupted")]
    Interrupted,
}

/// For `map_err`: says what was being done.
pub fn while_trying_to(action: impl Into<String>) -> impl FnOnce(io::Error) -> Error {
    move |source| Error::Io {
        action: action.into(),
        source,
    }
}

/// A compiled program. If it is in a temporary folder, that goes when this does.
pub struct Executable {
    pub path: PathBuf,
    _folder: Option<Held<TempDir>>,
}

fn work_folder(parent: &Path) -> io::Result<Held<TempDir>> {
    Held::new(|| TempDir::with_prefix_in("chalkc-", std::path::absolute(parent)?))
}

pub fn build(compiler: &Compiler, program: &Output) -> Result<Executable, Error> {
    let folder =
        work_folder(&std::env::temp_dir()).map_err(while_trying_to("make a temporary folder"))?;
    Ok(Executable {
        path: compiler.compile(program, folder.path())?,
        _folder: Some(folder),
    })
}

/// Like [`build`], by way of the cache if there is one that can be used.
pub fn build_cached(compiler: &Compiler, program: &Output) -> Result<Executable, Error> {
    let cache = cache::Cache::open(compiler.target.executable_suffix());
    let Some((cache, key)) = cache.zip(compiler.fingerprint(&program.c)) else {
        return build(compiler, program);
    };
    let cached = |path| Executable {
        path,
        _folder: None,
    };
    if let Some(path) = cache.find(&key) {
        return Ok(cached(path));
    }
    let Ok(folder) = work_folder(&cache.folder) else {
        return build(compiler, program);
    };
    let built = match compiler.compile(program, folder.path()) {
        // The cache's disk may be full.
        Err(Error::Io { .. } | Error::CompilerFailed { .. }) => {
            drop(folder);
            return build(compiler, program);
        }
        built => built?,
    };
    Ok(match cache.store(&key, &built) {
        Ok(path) => cached(path),
        Err(_) => Executable {
            path: built,
            _folder: Some(folder),
        },
    })
}
