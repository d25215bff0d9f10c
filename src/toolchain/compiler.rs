//! Finding a C compiler, and telling whether it would make the same program again.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::SystemTime;

use super::process::TimeLimits;
use super::{Error, search};
use crate::target::{HOST_COMPILER, Target, Tool};

const USUAL_COMPILERS: &[&str] = if cfg!(windows) {
    &["gcc", "clang", "cc", "tcc"]
} else {
    &["cc", "gcc", "clang", "tcc"]
};

/// The variables from which the cc crate takes flags, and those that change what a compiler finds.
const ENVIRONMENT: [&str; 9] = [
    "CFLAGS",
    "CPPFLAGS",
    "CCC_OVERRIDE_OPTIONS",
    "COMPILER_PATH",
    "GCC_EXEC_PREFIX",
    "CPATH",
    "C_INCLUDE_PATH",
    "LIBRARY_PATH",
    "SDKROOT",
];

#[derive(Clone, Debug)]
pub struct Compiler {
    pub target: Target,
    pub program: PathBuf,
    /// Any further words of `--cc` or `CC`, as in `ccache gcc`.
    pub(super) leading_arguments: Vec<String>,
    pub optimisation: String,
    pub for_debugger: bool,
    /// C files to compile and link with the program.
    pub linked: Vec<PathBuf>,
    pub linker_script: Option<PathBuf>,
    pub is_verbose: bool,
    /// For each step.
    pub time_limits: Option<TimeLimits>,
    /// Its options, once they have been worked out.
    pub(super) flags: OnceLock<Vec<String>>,
}

impl Compiler {
    /// `CC` counts only for this machine: for another it would quietly give a program for this one.
    pub fn find(target: Target, chosen: Option<&str>) -> Result<Compiler, Error> {
        let variable = std::env::var("CC")
            .ok()
            .filter(|name| !name.trim().is_empty() && target.is_host());
        let candidates = match (chosen.or(variable.as_deref()), &target.compiler) {
            (Some(chosen), _) => vec![chosen],
            (None, Some(tool)) => vec![&*tool.program],
            (None, None) => USUAL_COMPILERS.to_vec(),
        };
        let found = candidates.iter().find_map(|candidate| {
            let mut words = candidate.split_whitespace().map(String::from);
            let whole = search::locate(candidate).map(|program| (program, Vec::new()));
            whole.or_else(|| Some((search::locate(&words.next()?)?, words.collect())))
        });
        let Some((program, leading_arguments)) = found else {
            return Err(Error::Missing {
                what: "the C compiler",
                program: candidates[0].into(),
                advice: (target.compiler.as_ref()).map_or_else(advice_for_host, Tool::advice),
            });
        };
        Ok(Compiler {
            optimisation: if target.board().is_some() { "s" } else { "2" }.into(),
            target,
            program,
            leading_arguments,
            for_debugger: false,
            linked: Vec::new(),
            linker_script: None,
            is_verbose: false,
            time_limits: None,
            flags: OnceLock::new(),
        })
    }

    /// A hash of everything that decides the result. There is none when the user's own C is
    /// involved, since that may include any other file.
    pub fn fingerprint(&self, c: &str) -> Option<String> {
        if !self.linked.is_empty() || self.linker_script.is_some() {
            return None;
        }
        // Behind a wrapper such as `env`, any word may name the real compiler.
        let wrapped = self.leading_arguments.iter().flat_map(which::which);
        let others = wrapped.chain(std::env::current_exe());
        let mut programs = vec![identity(&self.program)?];
        programs.extend(others.filter_map(|program| identity(&program)));
        let is_read = |name: &str| ENVIRONMENT.iter().any(|known| name.contains(known));
        let mut variables: Vec<(OsString, OsString)> = std::env::vars_os().collect();
        variables.retain(|(name, _)| is_read(&name.to_string_lossy()));
        variables.sort();
        let settings = Compiler {
            is_verbose: false,
            time_limits: None,
            flags: OnceLock::new(),
            ..self.clone()
        };
        let version = env!("CARGO_PKG_VERSION");
        let whole = format!("{version} {settings:?} {programs:?} {variables:?} {c}");
        Some(blake3::hash(whole.as_bytes()).to_hex()[..40].to_owned())
    }
}

/// What changes when a program is replaced.
fn identity(program: &Path) -> Option<(PathBuf, u64, SystemTime)> {
    let (path, file) = (fs::canonicalize(program).ok()?, fs::metadata(program).ok()?);
    Some((path, file.len(), file.modified().ok()?))
}

fn advice_for_host() -> String {
    let install = if cfg!(target_os = "macos") {
        "`xcode-select --install`".into()
    } else {
        HOST_COMPILER.advice()
    };
    format!("{install}; or use `chalkc run --interpret`, which needs none")
}
