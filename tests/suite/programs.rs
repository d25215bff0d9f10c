//! Every program in `tests/programs` and `examples`, through every back end and on every target.
//!
//! Beside NAME.EXT stand NAME.out, its exact output, and perhaps NAME.in, NAME.args (one a line),
//! NAME.classic.out, and NAME.fail: `compile` or `runtime`, then the lines on which the first error
//! may be. If 32-bit floats change its output, `tests/avr/NAME.EXT.out` is what it prints on AVR.
//! As under `chalkc test`, random numbers have the seed 1.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use libtest_mimic::Trial;

use crate::support::{
    CHALKC, Desk, QEMU_ARM, QEMU_AVR, ROOT, Ran, SANITIZE, STRICT, WASM, WINE, is_sampled,
    programs_in, start_wine, test,
};

/// One way to run a program.
struct Configuration {
    name: &'static str,
    tools: &'static [&'static str],
    /// Outside the full matrix, one program in this many is run.
    every: usize,
    check: fn(&Case),
}

const ON_THE_HOST: [Configuration; 10] = [
    Configuration {
        name: "interpreter",
        tools: &[],
        every: 1,
        check: Case::interpreted,
    },
    Configuration {
        name: "native",
        tools: &["cc"],
        every: 8,
        check: |case| case.compiled_in_each_dialect(&[]),
    },
    Configuration {
        name: "plain",
        tools: &["cc"],
        every: 6,
        check: |case| case.compiled_in_each_dialect(&["--plain", "-O0"]),
    },
    Configuration {
        name: "quick",
        tools: &["cc"],
        every: 1,
        check: Case::compiled_quickly,
    },
    Configuration {
        name: "proofs",
        tools: &["tcc"],
        every: 1,
        check: |case| case.compiled_in_each_dialect(&["--cc", "tcc", "--assert-proofs"]),
    },
    Configuration {
        name: "gcc",
        tools: &["gcc"],
        every: 64,
        check: |case| case.alone_and_sanitized(&[], "gcc", "-O1"),
    },
    Configuration {
        name: "clang",
        tools: &["clang"],
        every: 32,
        check: |case| case.alone_and_sanitized(&[], "clang", "-O0"),
    },
    Configuration {
        name: "plain-alone",
        tools: &["gcc", "clang"],
        every: 32,
        check: Case::plain_alone,
    },
    Configuration {
        name: "debug",
        tools: &["gcc"],
        every: 32,
        check: |case| case.alone_and_sanitized(&["-g"], "gcc", "-O0"),
    },
    Configuration {
        name: "cpp",
        tools: &["g++", "clang++"],
        every: 48,
        check: Case::library_as_cpp,
    },
];

const TARGETS: [(&str, &[&str]); 13] = [
    ("uno", QEMU_AVR),
    ("nano", QEMU_AVR),
    ("mega", QEMU_AVR),
    ("microbit", QEMU_ARM),
    ("bluepill", QEMU_ARM),
    ("x86_64-windows-gnu", WINE),
    ("cortex-m0", QEMU_ARM),
    ("cortex-m3", QEMU_ARM),
    ("cortex-m4", QEMU_ARM),
    ("rv32", &["riscv64-unknown-elf-gcc", "qemu-system-riscv32"]),
    ("atmega328p", QEMU_AVR),
    ("wasm32-wasi", WASM),
    (
        "aarch64-linux-gnu",
        &["aarch64-linux-gnu-gcc", "qemu-aarch64"],
    ),
];

const AVR_TARGETS: [&str; 4] = ["uno", "nano", "mega", "atmega328p"];

/// Those with 20 KiB of RAM or less.
const TINY_TARGETS: [&str; 7] = [
    "uno",
    "nano",
    "mega",
    "atmega328p",
    "microbit",
    "bluepill",
    "cortex-m0",
];

/// Outside the full matrix, each target runs one program in this many.
const ON_A_TARGET_EVERY: usize = 48;

/// These get nearly the same C as another target, so even in the full matrix they run only one
/// program in four.
const NEAR_TWINS: [&str; 4] = ["nano", "atmega328p", "cortex-m0", "cortex-m4"];

/// These must end in a clean error where memory is short.
const LONG_CHAINS: [&str; 2] = ["pitfalls/free_deep_list.x", "x/deep_list.x"];
const DEEP_RECURSIONS: [&str; 5] = [
    "faults/default_calls_counted.cmp",
    "faults/recursion_with_large_helper.x",
    "slang/deep_recursion.sl",
    "cmple/functions.cmp",
    "x/functions.x",
];

/// Large frames, 100,000 calls deep or more: only the RISC-V board has the memory for them.
const DEEPEST_RECURSIONS: [&str; 1] = ["faults/recursion_with_records.cmp"];

/// These cannot run without C files of their own, and have tests of their own.
const NEEDS_C: [&str; 1] = ["examples/blink/blink.cmp"];

pub fn tests() -> Vec<Trial> {
    let mut trials = Vec::new();
    let paths = [programs_in("tests/programs"), programs_in("examples")].concat();
    for (number, path) in paths.into_iter().enumerate() {
        let name = path.strip_prefix(ROOT).unwrap().display().to_string();
        let case = Arc::new(Case::new(path));
        if case.is_one_of(&NEEDS_C) {
            continue;
        }
        let compiles = case.failure().first().is_none_or(|kind| kind != "compile");
        // Adding `turn` gives each configuration a different sample.
        for (turn, how) in ON_THE_HOST.into_iter().enumerate() {
            let gets_far_enough = compiles || ["interpreter", "native"].contains(&how.name);
            if gets_far_enough && is_sampled(number + turn, how.every) {
                let case = Arc::clone(&case);
                let name = format!("programs::{}::{name}", how.name);
                trials.push(test(name, how.tools, move || (how.check)(&case)));
            }
        }
        for (turn, (target, tools)) in TARGETS.into_iter().enumerate() {
            let has_turn = !NEAR_TWINS.contains(&target) || (number + turn).is_multiple_of(4);
            if compiles && has_turn && is_sampled(number + turn, ON_A_TARGET_EVERY) {
                let case = Arc::clone(&case);
                let name = format!("programs::{target}::{name}");
                trials.push(test(name, tools, move || case.on_target(target)));
            }
        }
    }
    trials
}

/// One program, shared by all of its trials so that the interpreter runs it only once.
struct Case {
    path: PathBuf,
    reference: OnceLock<Ran>,
    classic_reference: OnceLock<Ran>,
}

impl Case {
    fn new(path: PathBuf) -> Case {
        Case {
            path,
            reference: OnceLock::new(),
            classic_reference: OnceLock::new(),
        }
    }

    fn file(&self) -> &str {
        self.path.to_str().unwrap()
    }

    fn beside(&self, extension: &str) -> Option<String> {
        std::fs::read_to_string(self.path.with_extension(extension)).ok()
    }

    fn is_one_of(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.path.ends_with(name))
    }

    fn is_listing(&self) -> bool {
        self.path.extension().unwrap() == "idpc"
    }

    fn failure(&self) -> Vec<String> {
        let text = self.beside("fail").unwrap_or_default();
        text.split_whitespace().map(String::from).collect()
    }

    /// Runs a command with the program's input, and its arguments after the command's own.
    fn start(&self, command: impl AsRef<OsStr>, first: &[&str]) -> Ran {
        let input = self.beside("in").unwrap_or_default();
        let own = self.beside("args").unwrap_or_default();
        let mut arguments = first.to_vec();
        arguments.extend(own.lines());
        Desk::new().feed(command, &arguments, input.as_bytes())
    }

    fn run(&self, options: &[&str]) -> Ran {
        let run = ["run", "--seed=1", "--message-format", "short"];
        let words = [&run, options, &[self.file(), "--"]].concat();
        self.start(CHALKC, &words).quiet()
    }

    /// What the interpreter does, once that is seen to be right. Everything else must match it word
    /// for word.
    fn reference(&self) -> &Ran {
        self.reference.get_or_init(|| {
            let mut expected = self.beside("out");
            // A listing beside its source is the classic one.
            if self.is_listing() && self.beside("dpc").is_some() {
                expected = self.beside("classic.out").or(expected);
            }
            let expected = expected.expect("a program has its output beside it, in NAME.out");
            self.verified(self.run(&["--interpret"]), &expected)
        })
    }

    /// The same under `--classic`, for a program that says what it prints there.
    fn classic_reference(&self) -> Option<&Ran> {
        if self.is_listing() {
            return None;
        }
        let expected = self.beside("classic.out")?;
        let run = || self.verified(self.run(&["--interpret", "--classic"]), &expected);
        Some(self.classic_reference.get_or_init(run))
    }

    /// Checks a run against the expected output and NAME.fail.
    fn verified(&self, ran: Ran, expected: &str) -> Ran {
        assert_eq!(ran.out, expected, "{}", ran.err);
        let failure = self.failure();
        let Some((kind, lines)) = failure.split_first() else {
            assert_eq!((ran.status, ran.err.as_str()), (Some(0), ""));
            return ran;
        };
        let status = if kind == "compile" { 1 } else { 70 };
        assert_eq!(ran.status, Some(status), "{}", ran.err);
        let is_on = |line: &String| ran.err.starts_with(&format!("{}:{line}:", self.file()));
        assert!(ran.err.starts_with(self.file()), "{}", ran.err);
        assert!(lines.is_empty() || lines.iter().any(is_on), "{}", ran.err);
        ran
    }

    /// The references check themselves against the files beside the program.
    fn interpreted(&self) {
        self.reference();
        self.classic_reference();
    }

    fn compiled_in_each_dialect(&self, options: &[&str]) {
        assert_eq!(&self.run(options), self.reference());
        if let Some(reference) = self.classic_reference() {
            assert_eq!(&self.run(&[options, &["--classic"]].concat()), reference);
        }
    }

    /// tcc is quick enough to try the C of every program. Without it, `cc` has to do.
    fn compiled_quickly(&self) {
        match which::which("tcc") {
            Ok(_) => self.compiled_in_each_dialect(&["--cc", "tcc"]),
            Err(_) => self.compiled_in_each_dialect(&["--cc", "cc", "-O0"]),
        }
    }

    /// The C file, built without chalkc, must draw no warning and trip no sanitizer.
    fn alone_and_sanitized(&self, options: &[&str], compiler: &str, level: &str) {
        let desk = Desk::new();
        let emit = [
            &["emit", "c", "--seed=1", self.file(), "-o", "p.c"],
            options,
        ]
        .concat();
        desk.chalkc(&emit).ok();
        let mut flags = [&STRICT[..], &SANITIZE, &[level, "p.c", "-o", "p"]].concat();
        flags.extend(desk.read("p.c").contains("with -lm").then_some("-lm"));
        desk.tool(compiler, &flags).ok();
        let ran = self.start(desk.path("p"), &[]);
        assert_eq!(&ran, self.reference());
    }

    /// One sanitized run is enough, but each compiler has warnings of its own.
    fn plain_alone(&self) {
        self.alone_and_sanitized(&["--plain"], "gcc", "-O0");
        let desk = Desk::new();
        desk.chalkc(&["emit", "c", "--plain", self.file(), "-o", "p.c"])
            .ok();
        desk.tool("clang", &[&STRICT[..], &["-fsyntax-only", "p.c"]].concat())
            .ok();
    }

    fn library_as_cpp(&self) {
        let desk = Desk::new();
        desk.chalkc(&["emit", "c", "--lib", "--prefix=p", self.file(), "-o", "p.c"])
            .ok();
        desk.require_strict_cpp("p.c");
    }

    fn output_with_small_floats(&self) -> Option<String> {
        let name = self.path.file_name().unwrap().display();
        std::fs::read_to_string(Path::new(ROOT).join(format!("tests/avr/{name}.out"))).ok()
    }

    fn on_target(&self, target: &str) {
        if target.contains("windows") {
            start_wine();
        }
        let is_avr = AVR_TARGETS.contains(&target);
        let ran = self.run(&["--target", target]);
        let is_tiny = TINY_TARGETS.contains(&target);
        let is_small = is_tiny || target.starts_with("cortex");
        let is_too_deep = (is_small && self.is_one_of(&DEEPEST_RECURSIONS))
            || (is_tiny && self.is_one_of(&DEEP_RECURSIONS));
        if is_small && self.is_one_of(&LONG_CHAINS) {
            ran.fails(70, "runtime error: out of memory");
        } else if is_too_deep {
            ran.fails(70, "runtime error: stack overflow");
        } else if is_avr && let Some(expected) = self.output_with_small_floats() {
            self.verified(ran, &expected);
        } else {
            assert_eq!(&ran, self.reference());
        }
    }
}
