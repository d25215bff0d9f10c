//! The options that a C compiler is given.
//!
//! The cc crate's default flags are wrong for tcc and for several targets, so it is asked only for
//! what it is right about: the flags that the environment has for this machine.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use super::process::words_of;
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
        let words = match self.words.get() {
            Some(words) => words,
            None => {
                // If it fails at this, it will at the real work too, and can say why there.
                let Some(family) = self.family(folder)? else {
                    return self.new_command(Family::Other, folder);
                };
                let command = self.new_command(family, folder)?;
                self.words
                    .get_or_init(|| words_of(&command).map(OsString::from).collect())
            }
        };
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]);
        Ok(command)
    }

    fn new_command(&self, family: Family, folder: &Path) -> Result<Command, Error> {
        let mut command = Command::new(&self.program);
        command.args(&self.leading_arguments);
        command.arg(format!("-O{}", self.optimisation));
        command.args(self.target.flags);
        command.args(self.for_debugger.then_some("-g"));
        if family == Family::Clang {
            command.arg("-fbracket-depth=1024");
            command.args(match self.target.platform {
                Platform::Linux => Some(format!("--target={}", self.target.name)),
                Platform::Windows => Some("--target=x86_64-w64-windows-gnu".into()),
                _ => None,
            });
        }
        if self.target.board().is_some() {
            command.args(["-std=gnu99", "-ffreestanding"]);
            command.args(["-ffunction-sections", "-fdata-sections"]);
        }
        let mut users_flags = Vec::new();
        if self.target.is_host() {
            users_flags = flags_in_environment(folder)?;
        }
        command.args(&users_flags);
        if family != Family::Other {
            // With `-pipe` the assembler starts while the compiler is still at work.
            command.arg("-pipe");
            users_flags.extend(self.leading_arguments.iter().map(OsString::from));
            command.args(exact_float_flags(&users_flags));
        }
        Ok(command)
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
fn flags_in_environment(folder: &Path) -> Result<Vec<OsString>, Error> {
    let mut build = cc::Build::new();
    build.compiler(folder.join("absent-gcc")).out_dir(folder);
    build.host(HOST).target(HOST).opt_level(0).debug(false);
    build
        .no_default_flags(true)
        .warnings(false)
        .extra_warnings(false);
    build
        .cargo_metadata(false)
        .cargo_warnings(false)
        .cargo_debug(false);
    let tool = examine(build.shell_escaped_flags(false))?;
    let mut flags = with_quoting(tool.args(), &mut build)?;
    flags.retain(|flag| flag != "-w" && flag != "-W0");
    Ok(flags)
}

fn examine(build: &cc::Build) -> Result<cc::Tool, Error> {
    build
        .try_get_compiler()
        .map_err(std::io::Error::other)
        .map_err(while_trying_to("read the flags for the C compiler"))
}

/// These come after the user's own flags, and so undo any that would change a float.
fn exact_float_flags(users_flags: &[OsString]) -> Vec<&'static str> {
    let mut flags = Vec::new();
    if !users_flags.is_empty() {
        flags.extend(["-fno-fast-math", "-DCHALK_NOT_FUSED"]);
    }
    let asks_for_x87 = |flag: &OsString| flag == "-m32" || flag == "-mfpmath=387";
    if HOST.starts_with("i686")
        || (HOST.starts_with("x86_64") && users_flags.iter().any(asks_for_x87))
    {
        flags.extend(["-msse2", "-mfpmath=sse"]);
    }
    flags.push("-ffp-contract=off");
    flags
}

/// The flags in the environment as a shell reads them, given the same flags split at every space.
///
/// So `-I"a b"` is one flag. But `-DNAME="text"` keeps its quotes and defines a C string, and
/// where a quote has no partner, as in `-I/home/o'neill`, none is special.
fn with_quoting(words: &[OsString], build: &mut cc::Build) -> Result<Vec<OsString>, Error> {
    let texts: Vec<&str> = words.iter().filter_map(|word| word.to_str()).collect();
    let is_special = |c: char| c == '"' || c == '\'' || (c == '\\' && cfg!(unix));
    let line = texts.join(" ");
    if !line.contains(is_special) || shlex::split(&line).is_none() {
        return Ok(words.to_vec());
    }
    let mut flags = examine(build.shell_escaped_flags(true))?.args().to_vec();
    for definition in texts.into_iter().filter(|text| defines_literal(text)) {
        let unquoted = shlex::split(definition).unwrap_or_default().concat();
        for flag in flags.iter_mut().filter(|flag| **flag == *unquoted) {
            *flag = definition.into();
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
