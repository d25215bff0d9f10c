//! The steps from C to a program: compiling, on a chip measuring the frames, linking, and checking
//! that the result is for the right machine and fits it.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::frames::{self, StackUse, Unit};
use super::{Compiler, Error, image, layout, process, search, streams, while_trying_to};
use crate::emit::Output;
use crate::target::{Board, Platform};

/// The most memory that a WebAssembly program gives to its stack.
const LARGEST_WASM_STACK: u64 = 256 << 20;

impl Compiler {
    /// Compiles and links inside `folder`, and gives the path of the result.
    pub fn compile(&self, program: &Output, folder: &Path) -> Result<PathBuf, Error> {
        let source = folder.join("program.c");
        let output = folder.join(format!("program{}", self.target.executable_suffix()));
        fs::write(&source, &program.c).map_err(while_writing_in(folder))?;
        let mut inputs = vec![source];
        inputs.extend(self.linked.iter().map(|file| as_argument(file)));
        let compiler = self.command(folder)?;
        let mut link = copy_of(&compiler);
        let mut stack_depth = 0;
        match self.target.platform {
            Platform::Bare(board) => {
                let stack = self.compile_and_measure(board, &compiler, &mut inputs, folder)?;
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
            .args(self.libraries());
        self.run(link, &output, folder)?;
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
            None => {
                let script = folder.join("image.ld");
                fs::write(&script, layout::linker_script(board))
                    .map_err(while_writing_in(folder))?;
                script
            }
        };
        let mut flags = vec!["-T".into(), script.into()];
        for (name, bytes) in [
            ("depth", stack.depth),
            ("margin", stack.margin),
            ("frame", stack.frame),
        ] {
            flags.push(format!("-Wl,--defsym=chalk_stack_{name}={bytes}").into());
        }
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
    /// frames.
    fn compile_and_measure(
        &self,
        board: Board,
        compiler: &Command,
        inputs: &mut [PathBuf],
        folder: &Path,
    ) -> Result<StackUse, Error> {
        let mut units = Vec::new();
        for input in inputs
            .iter_mut()
            .filter(|input| input.extension() == Some(OsStr::new("c")))
        {
            let object = folder.join(format!("unit{}.o", units.len()));
            let mut command = copy_of(compiler);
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
        frames::measure(&units, board.family()).ok_or_else(|| self.wrong_machine())
    }

    /// Runs one step, which must make `output`.
    fn run(&self, mut command: Command, output: &Path, folder: &Path) -> Result<(), Error> {
        let log = folder.join("log");
        let shown = process::show(&command, self.is_verbose);
        let messages = File::create(&log).map_err(while_writing_in(folder))?;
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
            streams::pass_on(said.as_bytes());
        }
        Ok(())
    }

    fn libraries(&self) -> Vec<&'static str> {
        let has_c_files = !self.linked.is_empty();
        match self.target.board() {
            Some(board) if has_c_files => {
                [board.chip.c_libraries, board.family().libraries].concat()
            }
            Some(board) => board.family().libraries.to_vec(),
            // On Windows maths is a part of the C library.
            None if has_c_files && !self.target.is_windows() => vec!["-lm"],
            None => Vec::new(),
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

fn while_writing_in(folder: &Path) -> impl FnOnce(std::io::Error) -> Error {
    while_trying_to(format!("write in {}", folder.display()))
}

fn copy_of(command: &Command) -> Command {
    let mut copy = Command::new(command.get_program());
    copy.args(command.get_args());
    copy
}

/// The only way by which a user's path reaches a command line. An absolute path cannot be taken for
/// an option.
fn as_argument(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| Path::new(".").join(path))
}
