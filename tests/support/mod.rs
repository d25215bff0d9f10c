//! What the test files share: running chalkc, and tests that need a tool which may be missing.
#![allow(dead_code, reason = "each test file uses its own part of this")]

mod conversation;

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::Duration;

use libtest_mimic::{Arguments, Trial};
use wait_timeout::ChildExt;

#[allow(unused_imports, reason = "as above")]
pub use conversation::Conversation;

pub const CHALKC: &str = env!("CARGO_BIN_EXE_chalkc");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");
pub const STRICT: [&str; 5] = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"];
pub const SANITIZE: [&str; 2] = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];
pub const EXTENSIONS: [&str; 7] = ["sl", "dpc", "idpc", "albi", "cmp", "cmple", "x"];

/// The compiler and the emulator for some targets.
pub const QEMU_ARM: &[&str] = &["arm-none-eabi-gcc", "qemu-system-arm"];
pub const QEMU_AVR: &[&str] = &["avr-gcc", "qemu-system-avr"];
pub const WASM: &[&str] = &["clang", "wasm-ld", "node", "/usr/include/wasm32-wasi"];
pub const WINE: &[&str] = &["x86_64-w64-mingw32-gcc", "wine"];

/// The tests' own Windows, so that the user's is left alone.
const WINE_PREFIX: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/wine");

const TIME_LIMIT: Duration = Duration::from_secs(240);

/// Whether `CHALKC_MATRIX=full` asks for every combination. Otherwise the slow groups of tests take
/// a sample.
pub fn is_full_matrix() -> bool {
    match std::env::var("CHALKC_MATRIX").as_deref() {
        Ok("full") => true,
        Ok("") | Err(_) => false,
        Ok(other) => panic!("CHALKC_MATRIX is `full` or empty, not `{other}`"),
    }
}

/// Whether to run the case with this number: one in `every` is, and in the full matrix all are.
pub fn is_sampled(number: usize, every: usize) -> bool {
    is_full_matrix() || number.is_multiple_of(every)
}

/// A test that shows as ignored if one of its tools (programs, or paths) is missing. In CI it runs,
/// and fails.
pub fn test(
    name: impl Into<String>,
    tools: &[&str],
    body: impl FnOnce() + Send + 'static,
) -> Trial {
    let is_missing = tools.iter().any(|tool| {
        which::which(tool).is_err() && !(tool.starts_with('/') && Path::new(tool).exists())
    });
    test_where(name, !is_missing, body)
}

/// Likewise, for a test that needs something else of the machine.
pub fn test_where(
    name: impl Into<String>,
    is_possible: bool,
    body: impl FnOnce() + Send + 'static,
) -> Trial {
    let trial = Trial::test(name, || {
        body();
        Ok(())
    });
    trial.with_ignored_flag(!is_possible && std::env::var_os("CI").is_none())
}

/// Lists test functions, each with the tools that it needs.
#[macro_export]
macro_rules! tests {
    ($($function:ident $([$($tool:literal),*])?),* $(,)?) => {
        vec![$($crate::support::test(format!("{}::{}", module_path!().trim_start_matches("suite::"), stringify!($function)), &[$($($tool),*)?], $function)),*]
    };
}

/// Wine says a few lines when it is first set up, and its services take a second to start, and may
/// complain. This gets all that out of the way, and keeps it ready until it has been idle for half
/// a minute. So after a pause it has to be done again.
pub fn start_wine() {
    static STARTED: std::sync::Mutex<Option<std::time::Instant>> = std::sync::Mutex::new(None);
    let mut started = STARTED.lock().unwrap();
    if started.is_none_or(|time| time.elapsed().as_secs() >= 10) {
        let script =
            "mkdir -p \"$WINEPREFIX\"; exec >/dev/null 2>&1; wineserver -p30; wine cmd /c exit";
        Desk::new().shell(script).ok();
        *started = Some(std::time::Instant::now());
    }
}

pub fn run_all(trials: Vec<Trial>) -> std::process::ExitCode {
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

#[derive(Debug, PartialEq, Eq)]
pub struct Ran {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Ran {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran {
            status: output.status.code(),
            out: text(&output.stdout),
            err: text(&output.stderr),
        }
    }
}

impl Ran {
    /// The standard output of a run that succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, Some(0), "{:.3000}", self.err);
        self.out
    }

    #[track_caller]
    pub fn fails(self, status: i32, words: &str) -> Ran {
        assert!(
            self.status == Some(status) && self.err.contains(words),
            "{:?}: {:.3000}",
            self.status,
            self.err
        );
        self
    }

    /// Without the compiler's warnings, which leaves what the program itself wrote.
    pub fn quiet(self) -> Ran {
        let is_ours = |line: &&str| !line.contains(": warning: ") && !line.starts_with("note: ");
        Ran {
            err: self.err.split_inclusive('\n').filter(is_ours).collect(),
            ..self
        }
    }
}

/// Runs a command to its end. One that takes too long is killed, and so has no status.
pub fn finish(mut command: Command, input: &[u8]) -> Ran {
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let stdout = child.stdout.take().unwrap();
    let stderr = child.stderr.take().unwrap();
    // Each pipe has a thread, so that a full one cannot hold up the others.
    std::thread::scope(|scope| {
        // A program need not read all of its input, so this write may fail.
        scope.spawn(move || stdin.write_all(input));
        let stdout = scope.spawn(|| read_all(stdout));
        let stderr = scope.spawn(|| read_all(stderr));
        if child.wait_timeout(TIME_LIMIT).unwrap().is_none() {
            child.kill().unwrap();
        }
        Ran::from(Output {
            status: child.wait().unwrap(),
            stdout: stdout.join().unwrap(),
            stderr: stderr.join().unwrap(),
        })
    })
}

fn read_all(mut pipe: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    pipe.read_to_end(&mut bytes).unwrap();
    bytes
}

/// An empty folder to work in, with a cache of its own.
pub struct Desk(tempfile::TempDir);

impl Desk {
    pub fn new() -> Desk {
        Desk(tempfile::tempdir().unwrap())
    }

    pub fn with(name: &str, text: impl AsRef<[u8]>) -> Desk {
        let desk = Desk::new();
        desk.write(name, text);
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), text).unwrap();
    }

    /// Writes a shell script that can be run. A shell does it, since a child of another thread could
    /// inherit a file that is open here, and keep it from running.
    pub fn script(&self, name: &str, text: &str) {
        let copy = format!("cat > {name} && chmod +x {name}");
        self.feed(
            "sh",
            &["-c", &copy],
            format!("#!/bin/sh\n{text}\n").as_bytes(),
        )
        .ok();
    }

    /// The file must be C++ too, with no warning from either compiler.
    #[track_caller]
    pub fn require_strict_cpp(&self, file: &str) {
        let flags = [
            &STRICT[1..],
            &["-std=c++11", "-fsyntax-only", "-xc++", file],
        ]
        .concat();
        for compiler in ["g++", "clang++"] {
            self.tool(compiler, &flags).ok();
        }
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in one of its folders, in order.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.path(folder)).into_iter().flatten();
        let mut names: Vec<String> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.0.path())
            .env("CHALKC_CACHE_DIR", self.path("cache"))
            .env("WINEPREFIX", WINE_PREFIX)
            .env("CHALKC", CHALKC);
        for variable in ["CC", "CFLAGS", "CPPFLAGS", "NO_COLOR", "CLICOLOR_FORCE"] {
            command.env_remove(variable);
        }
        command
    }

    pub fn feed(
        &self,
        program: impl AsRef<std::ffi::OsStr>,
        arguments: &[&str],
        input: &[u8],
    ) -> Ran {
        let mut command = self.command(program);
        command.args(arguments);
        finish(command, input)
    }

    pub fn tool(&self, program: &str, arguments: &[&str]) -> Ran {
        self.feed(program, arguments, b"")
    }

    pub fn chalkc(&self, arguments: &[&str]) -> Ran {
        self.tool(CHALKC, arguments)
    }

    /// Runs a shell script, in which `$CHALKC` is the compiler.
    pub fn shell(&self, script: &str) -> Ran {
        self.tool("sh", &["-c", script])
    }

    /// Runs a program in the interpreter and compiled, which must agree in everything.
    #[track_caller]
    pub fn both(&self, arguments: &[&str], input: &[u8]) -> Ran {
        let run = |mode: &[&str]| {
            self.feed(
                CHALKC,
                &[&["run", "--message-format", "short"], mode, arguments].concat(),
                input,
            )
        };
        let (interpreted, compiled) = (run(&["--interpret"]), run(&[]));
        assert!(
            interpreted == compiled,
            "interpreted: {:.2000}\ncompiled: {:.2000}",
            format!("{interpreted:?}"),
            format!("{compiled:?}")
        );
        compiled
    }
}

/// Waits for up to a minute.
#[track_caller]
pub fn wait_until(condition: impl Fn() -> bool) {
    assert!((0..6000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        condition()
    }));
}

pub fn is_alive(process: &str) -> bool {
    let status = std::fs::read_to_string(format!("/proc/{}/status", process.trim()));
    status.is_ok_and(|status| !status.contains("zombie"))
}

/// The programs in a folder of the project and those below it, in order.
pub fn programs_in(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = std::fs::read_dir(Path::new(ROOT).join(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let is_program = |path: &Path| {
        path.extension()
            .is_some_and(|extension| EXTENSIONS.iter().any(|known| extension == *known))
    };
    paths
        .into_iter()
        .flat_map(|path| {
            if path.is_dir() {
                programs_in(path)
            } else {
                vec![path]
            }
        })
        .filter(|path| is_program(path))
        .collect()
}
