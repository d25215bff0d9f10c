//! Finding a C compiler, and telling whether it would make the same program again.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::process::TimeLimits;
use super::{Error, search};
use crate::target::{HOST_COMPILER, Target};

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
    /// The program and its options, once they have been worked out.
    pub(super) words: OnceLock<Vec<OsString>>,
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
            let advice = target
                .compiler
                .as_ref()
                .map_or_else(advice_for_host, |tool| tool.advice());
            return Err(Error::Missing {
                what: "the C compiler",
                program: candidates[0].into(),
                advice,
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
            words: OnceLock::new(),
        })
    }

    /// A hash of everything that decides the result. There is none when the user's own C is
    /// involved, since that may include any other file.
    pub fn fingerprint(&self, c: &str) -> Option<String> {
        if !self.linked.is_empty() || self.linker_script.is_some() {
            return None;
        }
        let identity = |program: &Path| {
            let file = fs::metadata(program).ok()?;
            Some((
                fs::canonicalize(program).ok()?,
                file.len(),
                file.modified().ok()?,
            ))
        };
        // Behind a wrapper such as `env`, any word may name the real compiler.
        let wrapped: Vec<_> = self
            .leading_arguments
            .iter()
            .map(|word| identity(&which::which(word).ok()?))
            .collect();
        let mut variables: Vec<(OsString, OsString)> = std::env::vars_os().collect();
        variables.retain(|(name, _)| {
            ENVIRONMENT
                .iter()
                .any(|known| name.to_string_lossy().contains(known))
        });
        variables.sort();
        let settings = Compiler {
            is_verbose: false,
            time_limits: None,
            words: OnceLock::new(),
            ..self.clone()
        };
        let chalkc = (
            env!("CARGO_PKG_VERSION"),
            std::env::current_exe()
                .ok()
                .and_then(|path| identity(&path)),
        );
        let context = format!(
            "{:?}",
            (
                chalkc,
                settings,
                identity(&self.program)?,
                wrapped,
                variables
            )
        );
        Some(
            blake3::Hasher::new()
                .update(context.as_bytes())
                .update(c.as_bytes())
                .finalize()
                .to_hex()[..40]
                .to_owned(),
        )
    }
}

fn advice_for_host() -> String {
    let install = if cfg!(target_os = "macos") {
        "`xcode-select --install`".into()
    } else {
        HOST_COMPILER.advice()
    };
    format!("{install}; or use `chalkc run --interpret`, which needs none")
}
