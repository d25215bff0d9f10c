//! Finding a C compiler, and the options that it is given.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Error, while_trying_to};
use crate::target::Target;

const HOST: &str = env!("CHALKC_HOST");
const USUAL_COMPILERS: [&str; 4] = ["cc", "gcc", "clang", "tcc"];
const HOST_ADVICE: &str = "`sudo apt install gcc` on Debian or Ubuntu, `xcode-select --install` on macOS; \
    or use `chalkc run --interpret`, which needs none";

/// The variables from which the cc crate takes flags, and those that change what a compiler finds.
const ENVIRONMENT: [&str; 5] = [
    "CFLAGS",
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
    leading_arguments: Vec<String>,
    pub optimisation: String,
    pub for_debugger: bool,
    /// C files to compile and link with the program.
    pub linked: Vec<PathBuf>,
    pub linker_script: Option<PathBuf>,
    pub is_verbose: bool,
}

impl Compiler {
    /// `CC` counts only for this machine: for another it would quietly give a program for this one.
    pub fn find(target: Target, chosen: Option<&str>) -> Result<Compiler, Error> {
        let variable = std::env::var("CC")
            .ok()
            .filter(|name| !name.trim().is_empty() && target.is_host());
        let candidates = match (chosen.or(variable.as_deref()), &target.compiler) {
            (Some(chosen), _) => vec![chosen],
            (None, Some(tool)) => vec![tool.program.as_str()],
            (None, None) => USUAL_COMPILERS.to_vec(),
        };
        let found = candidates.iter().find_map(|candidate| {
            let mut words = candidate.split_whitespace().map(String::from);
            let whole = which::which(candidate)
                .ok()
                .map(|program| (program, Vec::new()));
            whole.or_else(|| Some((which::which(words.next()?).ok()?, words.collect())))
        });
        let Some((program, leading_arguments)) = found else {
            let advice = target
                .compiler
                .as_ref()
                .map_or(HOST_ADVICE.into(), |tool| tool.advice());
            return Err(Error::Missing {
                what: "the C compiler",
                program: candidates[0].into(),
                advice,
            });
        };
        Ok(Compiler {
            optimisation: if target.platform.is_bare_metal() {
                "s"
            } else {
                "2"
            }
            .into(),
            target,
            program,
            leading_arguments,
            for_debugger: false,
            linked: Vec::new(),
            linker_script: None,
            is_verbose: false,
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
        let wrapped = self
            .leading_arguments
            .first()
            .and_then(|word| identity(&which::which(word).ok()?));
        let mut variables: Vec<(OsString, OsString)> = std::env::vars_os().collect();
        variables.retain(|(name, _)| {
            ENVIRONMENT
                .iter()
                .any(|known| name.to_string_lossy().contains(known))
        });
        variables.sort();
        let settings = Compiler {
            is_verbose: false,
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

    /// The compiler with its options, and no files yet.
    pub(super) fn command(&self, folder: &Path) -> Result<Command, Error> {
        // The cc crate's default flags are wrong for tcc and for several targets, so it is asked
        // only for what it is right about: the compiler's family, and on this machine the flags in
        // the environment.
        let mut build = cc::Build::new();
        build
            .compiler(&self.program)
            .host(HOST)
            .target(HOST)
            .opt_level(0)
            .debug(false)
            .out_dir(folder);
        build
            .no_default_flags(true)
            .warnings(false)
            .extra_warnings(false)
            .cargo_metadata(false)
            .cargo_warnings(false);
        let tool = build
            .try_get_compiler()
            .map_err(std::io::Error::other)
            .map_err(while_trying_to("examine the C compiler"))?;
        let mut command = Command::new(tool.path());
        command
            .args(&self.leading_arguments)
            .arg(format!("-O{}", self.optimisation))
            .args(self.target.flags);
        command.args(self.for_debugger.then_some("-g"));
        if tool.is_like_clang() {
            command.arg("-fbracket-depth=1024");
            command.args(
                self.target
                    .name
                    .contains("-linux-")
                    .then(|| format!("--target={}", self.target.name)),
            );
        }
        if tool.is_like_gnu() || tool.is_like_clang() {
            // With `-pipe` the assembler starts while the compiler is still at work.
            command.args(["-ffp-contract=off", "-pipe"]);
        }
        if self.target.platform.is_bare_metal() {
            command.args([
                "-std=gnu99",
                "-ffreestanding",
                "-ffunction-sections",
                "-fdata-sections",
            ]);
        }
        if self.target.is_host() {
            command.args(
                tool.args().iter().filter(|flag| {
                    ![OsStr::new("-w"), OsStr::new("-W0")].contains(&flag.as_os_str())
                }),
            );
        }
        Ok(command)
    }
}
