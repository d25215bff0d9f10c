//! The options that a C compiler is given.
//!
//! The cc crate's default flags are wrong for tcc and for several targets, so it is asked only for
//! what it is right about: the flags that the environment has for this machine.

use std::path::Path;
use std::process::Command;

use super::steps::write_in;
use super::{Compiler, Error, while_trying_to};
use crate::target::Platform;

const HOST: &str = env!("CHALKC_HOST");

#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    Gcc,
    Clang,
    Other,
}

/// Preprocessing this leaves one word.
const FAMILY_PROBE: &str = "#if defined(__clang__)\nfamily_clang\n\
    #elif defined(__GNUC__) && !defined(__TINYC__)\nfamily_gcc\n#endif\n";

impl Compiler {
    /// The compiler with its options, and no files yet.
    pub(super) fn command(&self, folder: &Path) -> Result<Command, Error> {
        let mut command = Command::new(&self.program);
        command.args(&self.leading_arguments);
        match self.flags.get() {
            Some(flags) => command.args(flags),
            None => match self.family(folder)? {
                Some(family) => {
                    let flags = self.flags_for(family, folder)?;
                    command.args(self.flags.get_or_init(|| flags))
                }
                // If it fails at this, it will at the real work too, and can say why there.
                None => command.args(self.flags_for(Family::Other, folder)?),
            },
        };
        Ok(command)
    }

    fn flags_for(&self, family: Family, folder: &Path) -> Result<Vec<String>, Error> {
        let optimisation = format!("-O{}", self.optimisation);
        let triple = format!("--target={}", self.target.name);
        let mut flags = vec![&*optimisation];
        flags.extend(self.target.flags);
        flags.extend(self.for_debugger.then_some("-g"));
        if family == Family::Clang {
            flags.push("-fbracket-depth=1024");
            match self.target.platform {
                Platform::Linux => flags.push(&triple),
                Platform::Windows => flags.push("--target=x86_64-w64-windows-gnu"),
                _ => {}
            }
        }
        if self.target.board().is_some() {
            flags.extend(["-std=gnu99", "-ffreestanding"]);
            flags.extend(["-ffunction-sections", "-fdata-sections"]);
        }
        let mut users_flags = Vec::new();
        if self.target.is_host() {
            users_flags = with_quoting(folder)?;
        }
        flags.extend(users_flags.iter().map(String::as_str));
        if family != Family::Other {
            // With `-pipe` the assembler starts while the compiler is still at work.
            flags.push("-pipe");
            flags.extend(exact_float_flags(
                &[&users_flags[..], &self.leading_arguments].concat(),
            ));
        }
        Ok(flags.into_iter().map(String::from).collect())
    }

    /// The whole command is asked, since in `env clang` the first word says nothing.
    fn family(&self, folder: &Path) -> Result<Option<Family>, Error> {
        let probe = write_in(folder, "family.c", FAMILY_PROBE)?;
        let mut command = Command::new(&self.program);
        command.args(&self.leading_arguments).arg("-E").arg(probe);
        let (status, said) = self.attempt(command, folder)?;
        let family = said.lines().find_map(|line| match line.trim() {
            "family_clang" => Some(Family::Clang),
            "family_gcc" => Some(Family::Gcc),
            _ => None,
        });
        Ok(status.success().then(|| family.unwrap_or(Family::Other)))
    }
}

/// cc would start the compiler to learn its family, and nothing could bound or end that child. So it
/// is given one that does not exist.
fn flags_in_environment(folder: &Path, as_a_shell: bool) -> Result<Vec<String>, Error> {
    let tool = cc::Build::new()
        .compiler(folder.join("absent-gcc"))
        .out_dir(folder)
        .host(HOST)
        .target(HOST)
        .opt_level(0)
        .debug(false)
        .no_default_flags(true)
        .warnings(false)
        .extra_warnings(false)
        .cargo_metadata(false)
        .cargo_warnings(false)
        .cargo_debug(false)
        .shell_escaped_flags(as_a_shell)
        .try_get_compiler()
        .map_err(std::io::Error::other)
        .map_err(while_trying_to("read the flags for the C compiler"))?;
    let words = tool.args().iter().filter(|it| *it != "-w" && *it != "-W0");
    Ok(words.map(|it| it.display().to_string()).collect())
}

/// These come after the user's own flags, and so undo any that would change a float.
fn exact_float_flags(users_flags: &[String]) -> Vec<&'static str> {
    let mut flags = Vec::new();
    if !users_flags.is_empty() {
        flags.extend(["-fno-fast-math", "-DCHALK_NOT_FUSED"]);
    }
    let asks_for_x87 = |flag: &String| flag == "-m32" || flag == "-mfpmath=387";
    if HOST.starts_with("i686")
        || (HOST.starts_with("x86_64") && users_flags.iter().any(asks_for_x87))
    {
        flags.extend(["-msse2", "-mfpmath=sse"]);
    }
    flags.push("-ffp-contract=off");
    flags
}

/// The flags in the environment, as a shell reads them.
///
/// So `-I"a  b"` is one flag. But `-DNAME="text"` keeps its quotes and defines a C string, and
/// where a quote has no partner, as in `-I/home/o'neill`, none is special. cc gives flags only once
/// it has split them, and each of its two ways loses something that the other keeps.
fn with_quoting(folder: &Path) -> Result<Vec<String>, Error> {
    let words = flags_in_environment(folder, false)?;
    let is_special = |c: char| c == '"' || c == '\'' || (c == '\\' && cfg!(unix));
    let line = words.join(" ");
    if !line.contains(is_special) || shlex::split(&line).is_none() {
        return Ok(words);
    }
    let mut flags = flags_in_environment(folder, true)?;
    for definition in words.iter().filter(|word| defines_literal(word)) {
        let unquoted = shlex::split(definition).unwrap_or_default().concat();
        for flag in flags.iter_mut().filter(|flag| **flag == unquoted) {
            flag.clone_from(definition);
        }
    }
    Ok(flags)
}

/// Whether a flag is like `-DNAME="text"` or `-DNAME='c'`.
fn defines_literal(flag: &str) -> bool {
    let value = flag
        .strip_prefix("-D")
        .and_then(|rest| rest.split_once('='));
    value.is_some_and(|(_, value)| matches!(value.as_bytes(), [b'"', .., b'"'] | [b'\'', _, b'\'']))
}
