//! Runs one program in four ways, to each of its endings, and compares output, error and exit status with the
//! interpreter's.

use std::fs;
use std::path::{self, Path};

use crate::builds::{Build, Builds};
use crate::endings::EXIT_STATUSES;
use crate::input::input;
use crate::program::Program;
use crate::support::{CHALKC, Desk, Ran, finish};

/// Runs its arguments. The limits on seconds and on output stop a program that was miscompiled into
/// an endless loop.
const LIMITED: &str = r#"ulimit -t 20; ulimit -f 65536; exec "$@" >out 2>err"#;

/// The path of the chalkc to test.
pub fn chalkc_under_test() -> String {
    let Some(other) = std::env::var_os("CHALKC_UNDER_TEST") else {
        return CHALKC.into();
    };
    // Each trial runs in a folder of its own, where a relative path would mean something else.
    let found = which::which(other).expect("CHALKC_UNDER_TEST names a program");
    path::absolute(found).unwrap().display().to_string()
}

/// Writes `x-7.x`, its options as one line of `x-7.options`, and the `input` that all programs
/// share.
pub fn keep(program: &Program, folder: &Path) {
    let file = folder.join(&program.file);
    let options = program.options.join(" ") + "\n";
    fs::create_dir_all(folder).unwrap();
    fs::write(&file, &program.text).unwrap();
    fs::write(file.with_extension("options"), options).unwrap();
    fs::write(folder.join("input"), input()).unwrap();
}

pub fn compare(chalkc: &str, program: &Program, builds: Builds) {
    let trial = Trial {
        chalkc,
        program,
        desk: Desk::with(&program.file, &program.text),
    };
    if let Err(problem) = trial.compare(builds) {
        let options = program.options.join(" ");
        panic!("{problem}\n\n{} {options}\n{}", program.file, program.text);
    }
}

struct Trial<'a> {
    chalkc: &'a str,
    program: &'a Program,
    desk: Desk,
}

impl Trial<'_> {
    fn compare(&self, builds: Builds) -> Result<(), String> {
        let expected: Vec<Ran> = (0..=self.program.endings)
            .map(|ending| self.interpret(ending))
            .collect::<Result<_, _>>()?;
        let (option, build) = (builds.plain_option, builds.plain);
        self.check_c(&[option], build, &expected)
            .map_err(|problem| format!("{option} C, {build:?}: {problem}"))?;
        self.check_c(&["--assert-proofs"], builds.asserted, &expected)
            .map_err(|problem| format!("C that asserts its proofs: {problem}"))?;
        let build = builds.optimised;
        self.check_c(&[], build, &expected)
            .map_err(|problem| format!("optimised C, {build:?}: {problem}"))
    }

    fn interpret(&self, ending: usize) -> Result<Ran, String> {
        let ran = self
            .chalkc(&["run", "--interpret"], &arguments_for(ending))
            .quiet();
        // 70 is a run-time error, which a valid program may well end with.
        match ran.status {
            Some(status) if status == 70 || EXIT_STATUSES.contains(&status) => Ok(ran),
            _ => Err(failed("the interpreter", &ran)),
        }
    }

    /// `expected` has a run for each ending.
    fn check_c(&self, mode: &[&str], build: Build, expected: &[Ran]) -> Result<(), String> {
        let emitted = self.chalkc(&[&["emit", "c", "-o", "p.c"], mode].concat(), &[]);
        if emitted.status != Some(0) {
            return Err(failed("chalkc", &emitted.quiet()));
        }
        let arguments = [&build.flags()[..], &["p.c", "-o", "p", "-lm"]].concat();
        let built = self.desk.tool(build.compiler(), &arguments);
        if built.status != Some(0) {
            return Err(failed(build.compiler(), &built));
        }
        for (ending, expected) in expected.iter().enumerate() {
            let found = self.run(&[&["./p"], &arguments_for(ending)[..]].concat());
            if found != *expected {
                return Err(format!(
                    "with {ending} arguments {}",
                    difference(expected, &found)
                ));
            }
        }
        Ok(())
    }

    fn chalkc(&self, command: &[&str], arguments: &[&str]) -> Ran {
        let mut words = [&[self.chalkc], command, &self.program.options].concat();
        words.extend(["--message-format", "short", &self.program.file]);
        if !arguments.is_empty() {
            words.push("--");
            words.extend(arguments);
        }
        self.run(&words)
    }

    fn run(&self, words: &[&str]) -> Ran {
        let mut command = self.desk.command("sh");
        command.args(["-c", LIMITED, "sh"]).args(words);
        command.env("ASAN_OPTIONS", "detect_leaks=1");
        // glibc then scribbles on freed memory, so that using it shows without a sanitizer too.
        command.env("MALLOC_PERTURB_", "165");
        Ran {
            status: finish(command, input().as_bytes()).status,
            out: self.read_bytes("out"),
            err: self.read_bytes("err"),
        }
    }

    /// One character for each byte, because a program may print half of a UTF-8 sequence.
    fn read_bytes(&self, file: &str) -> String {
        let bytes = fs::read(self.desk.path(file)).unwrap();
        bytes.into_iter().map(char::from).collect()
    }
}

fn arguments_for(ending: usize) -> Vec<&'static str> {
    vec!["word"; ending]
}

fn failed(who: &str, ran: &Ran) -> String {
    format!("{who} ended with {:?}\n{:.2000}", ran.status, ran.err)
}

/// Shows how both runs ended, and the first line of output on which they disagree.
fn difference(expected: &Ran, found: &Ran) -> String {
    let mut report = String::from("it differs from the interpreter\n");
    let mut expected_lines = expected.out.split_inclusive('\n');
    let mut found_lines = found.out.split_inclusive('\n');
    for number in 1.. {
        let wanted = expected_lines.next().unwrap_or_default();
        let got = found_lines.next().unwrap_or_default();
        if wanted != got {
            report += &format!("line {number} should be: {:.300}\n", format!("{wanted:?}"));
            report += &format!("line {number} is:        {:.300}\n", format!("{got:?}"));
        }
        if wanted != got || wanted.is_empty() {
            break;
        }
    }
    report + &failed("the interpreter", expected) + &failed("the C", found)
}
