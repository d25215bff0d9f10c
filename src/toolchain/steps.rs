//! The steps from C to a program: compiling, on a chip measuring the frames, linking, and checking
//! that the result is for the right machine and fits it.

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};

use super::process::{self, End, Running};
use super::stack_usage::{self, StackUse, Unit};
use super::{Compiler, Error, image, linker_script, prototypes, search, streams, while_trying_to};
use crate::emit::Output;
use crate::source::visible;
use crate::target::{Board, Platform};

/// The most memory that a WebAssembly program gives to its stack.
const LARGEST_WASM_STACK: u64 = 256 << 20;

impl Compiler {
    /// Compiles and links inside `folder`, and gives the path of the result.
    pub fn compile(&self, program: &Output, folder: &Path) -> Result<PathBuf, Error> {
        let output = folder.join(format!("program{}", self.target.executable_suffix()));
        let mut inputs = vec![write_in(folder, "program.c", &program.c)?];
        for file in &self.linked {
            inputs.push(as_input(file, inputs.len(), folder)?);
        }
        let undefined = self.check_prototypes(&program.imports, folder)?;
        let mut link = self.command(folder)?;
        let mut stack_depth = 0;
        match self.target.platform {
            Platform::Bare(board) => {
                let maths = &board.family().maths;
                let beyond = if program.needs_maths { maths.frame } else { 0 };
                let stack = self.compile_and_measure(board, &mut inputs, beyond, folder)?;
                link.args(self.layout_flags(board, &stack, folder)?);
                stack_depth = stack.depth;
            }
            Platform::Wasi => {
                link.args(self.wasm_stack_flags(program.stack_bytes));
            }
            Platform::Host | Platform::Linux | Platform::Windows => {}
        }
        link.args(&inputs)
            .arg("-o")
            .arg(&output)
            .args(self.libraries(program.needs_maths));
        self.run(link, &output, folder)
            .map_err(|error| self.blame_missing_maths(error, program))
            .map_err(|error| prototypes::explain(error, &undefined))?;
        self.inspect(&output, stack_depth)?;
        Ok(output)
    }

    /// For a chip: the linker script, and the measures of the stack that the runtime tests against.
    fn layout_flags(
        &self,
        board: Board,
        stack: &StackUse,
        folder: &Path,
    ) -> Result<Vec<OsString>, Error> {
        let script = match &self.linker_script {
            Some(own) => as_argument(own),
            None => write_in(folder, "image.ld", &linker_script::linker_script(board))?,
        };
        let mut flags = vec!["-T".into(), script.into()];
        let define = |name, bytes| format!("-Wl,--defsym=chalk_stack_{name}={bytes}").into();
        flags.push(define("depth", stack.depth));
        flags.push(define("margin", stack.margin));
        flags.push(define("frame", stack.frame));
        flags.extend(["-nostdlib", "-Wl,--gc-sections,--nmagic"].map(OsString::from));
        Ok(flags)
    }

    /// WASI has no threads, so it is the linker that makes room for deep recursion. What the user's
    /// own C needs is not known.
    fn wasm_stack_flags(&self, wanted: u64) -> [String; 2] {
        let bytes = if self.linked.is_empty() {
            wanted.next_multiple_of(16).min(LARGEST_WASM_STACK)
        } else {
            LARGEST_WASM_STACK
        };
        [
            format!("-DCHALK_STACK_BYTES={bytes}"),
            format!("-Wl,-z,stack-size={bytes},--stack-first"),
        ]
    }

    /// For a chip: replaces each C file among the inputs with its object, and measures their
    /// frames. A library that comes compiled may take `maths_frame` more below them.
    fn compile_and_measure(
        &self,
        board: Board,
        inputs: &mut [PathBuf],
        maths_frame: u64,
        folder: &Path,
    ) -> Result<StackUse, Error> {
        let mut units = Vec::new();
        for input in inputs.iter_mut().filter(|input| is_c(input)) {
            let object = folder.join(format!("unit{}.o", units.len()));
            let mut command = self.command(folder)?;
            command
                .args(["-DCHALK_MEASURED_STACK", "-fstack-usage", "-c"])
                .arg(&input)
                .arg("-o")
                .arg(&object);
            self.run(command, &object, folder)?;
            let reading =
                || while_trying_to("read the sizes of the frames that the C compiler made");
            let bytes = fs::read(&object).map_err(reading())?;
            self.require_right_machine(&bytes)?;
            let stack_usage = fs::read(object.with_extension("su")).map_err(reading())?;
            units.push(Unit {
                object: bytes,
                stack_usage: String::from_utf8_lossy(&stack_usage).into_owned(),
            });
            *input = object;
        }
        let mut stack =
            stack_usage::measure(&units, board.family()).ok_or_else(|| self.wrong_machine())?;
        stack.depth += maths_frame;
        stack.margin += maths_frame;
        Ok(stack)
    }

    /// Runs the compiler once, and gives all that it says.
    pub(super) fn attempt(
        &self,
        mut command: Command,
        folder: &Path,
    ) -> Result<(ExitStatus, String), Error> {
        let log = folder.join("log");
        let messages = File::create(&log).map_err(while_writing_in(folder))?;
        if let Some(limits) = self.time_limits {
            command = limits.enforced_on(&command);
        }
        if cfg!(windows) {
            search::put_own_folder_on_path(&mut command);
            command.env("TMP", folder);
        }
        // With its temporary files in our folder, nothing is left behind if it has to be killed.
        command
            .env("TMPDIR", folder)
            .stdin(Stdio::null())
            .stdout(messages.try_clone().map_err(while_writing_in(folder))?)
            .stderr(messages);
        let mut running = Running::start_apart(&mut command)?;
        let status = match self.time_limits {
            None => running.wait()?,
            Some(limits) => match running.wait_within(limits)? {
                // A late failure is that of a pass which the kernel has stopped.
                End::Exited(status) if status.success() || running.age() < limits.processor => {
                    status
                }
                _ => return Err(Error::TooSlow(limits.processor)),
            },
        };
        let said = fs::read(&log).unwrap_or_default();
        Ok((status, String::from_utf8_lossy(&said).into_owned()))
    }

    /// Runs one step, which must make `output`.
    fn run(&self, command: Command, output: &Path, folder: &Path) -> Result<(), Error> {
        let shown = process::show(&command, self.is_verbose);
        let (status, said) = self.attempt(command, folder)?;
        if !status.success() || !output.is_file() {
            let status = if status.success() {
                "it made no program".into()
            } else {
                status.to_string()
            };
            let shorten = |line: &str| line.chars().take(400).collect();
            let mut lines: Vec<String> = said.lines().take(60).map(shorten).collect();
            if let Some(tool) = &self.target.compiler {
                lines.push(format!("if a part of it is missing: {}", tool.advice()));
            }
            return Err(Error::CompilerFailed {
                command: shown,
                status,
                output: lines.join("\n"),
            });
        }
        if !self.linked.is_empty() {
            // The user's own C may have drawn warnings.
            streams::pass_on(visible::text(&said.replace("\r\n", "\n")).as_bytes());
        }
        Ok(())
    }

    fn libraries(&self, needs_maths: bool) -> Vec<&'static str> {
        let has_c_files = !self.linked.is_empty();
        let Some(board) = self.target.board() else {
            // On Windows maths is a part of the C library.
            let is_wanted = (needs_maths || has_c_files) && !self.target.is_windows();
            return Vec::from_iter(is_wanted.then_some("-lm"));
        };
        let groups = [
            (needs_maths, board.family().maths.flags),
            (has_c_files, board.chip.c_libraries),
            (true, board.family().libraries),
        ];
        let wanted = groups.into_iter().filter(|group| group.0);
        wanted.flat_map(|group| group.1).copied().collect()
    }

    /// A chip's maths library is a package of its own, which its compiler does not bring.
    fn blame_missing_maths(&self, error: Error, program: &Output) -> Error {
        let (Error::CompilerFailed { output, .. }, Some(board)) = (&error, self.target.board())
        else {
            return error;
        };
        let maths = &board.family().maths;
        let is_missed = |flag: &&str| output.contains(flag.trim_start_matches("--specs="));
        if !program.needs_maths || !maths.flags.iter().any(is_missed) {
            return error;
        }
        Error::Missing {
            what: "the maths library",
            program: maths.package.program.to_string(),
            advice: maths.package.advice(),
        }
    }

    fn wrong_machine(&self) -> Error {
        Error::WrongMachine {
            compiler: self.program.display().to_string(),
            target: self.target.name.clone(),
        }
    }

    fn require_right_machine(&self, file: &[u8]) -> Result<(), Error> {
        if image::is_for(&self.target, file) {
            Ok(())
        } else {
            Err(self.wrong_machine())
        }
    }

    /// Makes sure that the result is for the right machine, and fits it.
    fn inspect(&self, output: &Path, stack_depth: u64) -> Result<(), Error> {
        if self.target.is_host() {
            return Ok(());
        }
        let bytes = fs::read(output).map_err(while_trying_to("read the compiled program"))?;
        self.require_right_machine(&bytes)?;
        let Some((board, image)) = self.target.board().zip(image::Image::read(&bytes)) else {
            return Ok(());
        };
        if self.linker_script.is_some() {
            image.require_room_for_stack(board, stack_depth)
        } else {
            image.require_fit(board, stack_depth)
        }
    }
}

pub(super) fn is_c(file: &Path) -> bool {
    file.extension().is_some_and(|extension| extension == "c")
}

fn while_writing_in(folder: &Path) -> impl FnOnce(std::io::Error) -> Error {
    while_trying_to(format!("write in {}", folder.display()))
}

pub(super) fn write_in(folder: &Path, name: &str, text: &str) -> Result<PathBuf, Error> {
    let path = folder.join(name);
    fs::write(&path, text).map_err(while_writing_in(folder))?;
    Ok(path)
}

/// The only way by which a user's path reaches a command line. An absolute path cannot be taken for
/// an option.
pub(super) fn as_argument(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| Path::new(".").join(path))
}

/// A compiler gives a source's bare name to its passes, which take `@NAME` for a file of options.
/// So such a source is compiled by way of one that includes it.
fn as_input(file: &Path, number: usize, folder: &Path) -> Result<PathBuf, Error> {
    let path = as_argument(file);
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    match name.rsplit_once('.') {
        Some((_, kind @ ("c" | "cc" | "cpp" | "S"))) if name.starts_with('@') => {
            // An `#include` has no escapes.
            if path.to_string_lossy().contains(['"', '\n', '\r']) {
                let reason = std::io::Error::other("its name starts with `@`; rename it");
                let compiling = while_trying_to(format!("compile {}", file.display()));
                return Err(compiling(reason));
            }
            let text = format!("#include \"{}\"\n", path.display());
            write_in(folder, &format!("linked{number}.{kind}"), &text)
        }
        _ => Ok(path),
    }
}
