//! Finding a C compiler and running it.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::target::Target;
use super::{Error, image, process, while_trying_to};
use crate::emit::Platform;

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
            .filter(|name| !name.trim().is_empty() && target.compiler.is_none());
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

    /// A hash of everything that decides the result. There is none when the user's own C is involved, since that
    /// may include any other file.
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

    /// Compiles and links inside `folder`, and gives the path of the result.
    pub fn compile(&self, c: &str, folder: &Path) -> Result<PathBuf, Error> {
        let [source, script, log] = ["program.c", "image.ld", "log"].map(|name| folder.join(name));
        let output = folder.join(format!("program{}", std::env::consts::EXE_SUFFIX));
        let writing = || while_trying_to(format!("write in {}", folder.display()));
        fs::write(&source, c).map_err(writing())?;
        let mut command = self.command(folder)?;
        command
            .arg(&source)
            .args(self.linked.iter().map(|file| as_argument(file)))
            .arg("-o")
            .arg(&output);
        if let Some(memory) = self.target.memory {
            fs::write(&script, image::linker_script(memory, self.target.platform))
                .map_err(writing())?;
            command
                .arg("-T")
                .arg(self.linker_script.as_deref().map_or(script, as_argument));
        }
        command.args(self.libraries());

        let shown = process::show(&command, self.is_verbose);
        let messages = File::create(&log).map_err(writing())?;
        // With its temporary files in our folder, nothing is left behind if it has to be killed.
        command
            .env("TMPDIR", folder)
            .stdin(Stdio::null())
            .stdout(messages.try_clone().map_err(writing())?)
            .stderr(messages);
        let status = process::Running::start_apart(&mut command)?.wait()?;
        let said = String::from_utf8_lossy(&fs::read(&log).unwrap_or_default()).into_owned();
        if !status.success() || !output.is_file() {
            let status = if status.success() {
                "it made no program".into()
            } else {
                status.to_string()
            };
            let lines: Vec<String> = said
                .lines()
                .take(60)
                .map(|line| line.chars().take(400).collect())
                .collect();
            let advice = self
                .target
                .compiler
                .iter()
                .map(|tool| format!("if a part of it is missing: {}", tool.advice()));
            let output = lines
                .into_iter()
                .chain(advice)
                .collect::<Vec<String>>()
                .join("\n");
            return Err(Error::CompilerFailed {
                command: shown,
                status,
                output,
            });
        }
        if !self.linked.is_empty() {
            // The user's own C may have drawn warnings.
            process::pass_on(said.as_bytes());
        }
        self.inspect(&output)?;
        Ok(output)
    }

    fn command(&self, folder: &Path) -> Result<Command, Error> {
        // The cc crate's default flags are wrong for tcc and for several targets, so it is asked only for what it is
        // right about: the compiler's family, and on this machine the flags in the environment.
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
            command.arg("-ffp-contract=off");
        }
        if self.target.platform.is_bare_metal() {
            command.args([
                "-std=gnu99",
                "-ffreestanding",
                "-nostdlib",
                "-ffunction-sections",
                "-fdata-sections",
            ]);
            command.arg("-Wl,--gc-sections,--nmagic");
        }
        if self.target.compiler.is_none() {
            command.args(
                tool.args().iter().filter(|flag| {
                    ![OsStr::new("-w"), OsStr::new("-W0")].contains(&flag.as_os_str())
                }),
            );
        }
        Ok(command)
    }

    fn libraries(&self) -> &'static [&'static str] {
        match self.target.platform {
            Platform::Hosted if self.linked.is_empty() => &[],
            Platform::Hosted => &["-lm"],
            Platform::Semihosted => &["-lgcc"],
            // On AVR the compiler's float arithmetic is in the maths library.
            Platform::Avr if self.linked.is_empty() => &["-lm", "-lgcc"],
            Platform::Avr => &["-lm", "-lc", "-lgcc"],
        }
    }

    /// Makes sure that the result is for the right machine, and fits it.
    fn inspect(&self, output: &Path) -> Result<(), Error> {
        let Some(architecture) = self.target.architecture else {
            return Ok(());
        };
        let bytes = fs::read(output).map_err(while_trying_to("read the compiled program"))?;
        let target = self.target.name.clone();
        if image::architecture(&bytes) != Some(architecture) {
            return Err(Error::WrongMachine {
                compiler: self.program.display().to_string(),
                target,
            });
        }
        let Some((memory, image)) = self.target.memory.zip(image::Image::read(&bytes)) else {
            return Ok(());
        };
        let uses = [
            ("flash", image.flash, memory.flash.size),
            ("RAM", image.ram + image::LEAST_STACK, memory.ram.size),
        ];
        match uses
            .into_iter()
            .find(|(_, needed, available)| needed > available && self.linker_script.is_none())
        {
            Some((memory, needed, available)) => Err(Error::TooBig {
                target,
                memory,
                needed: needed.to_string(),
                available,
            }),
            None => Ok(()),
        }
    }
}

/// The only way by which a user's path reaches a command line. An absolute path cannot be taken for an option.
fn as_argument(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| Path::new(".").join(path))
}
