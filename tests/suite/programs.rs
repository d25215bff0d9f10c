//! Every program in `tests/programs` and `examples`, through every back end and on every target.
//!
//! Beside NAME.EXT stand NAME.out, its exact output, and perhaps NAME.in, NAME.args (one a line), NAME.classic.out,
//! and NAME.fail: `compile` or `runtime`, then the lines on which the first error may be.

use std::path::{Path, PathBuf};

use libtest_mimic::Trial;

use crate::support::{CHALKC, Desk, ROOT, Ran, SANITIZE, STRICT, programs_in, test};

const TARGETS: [(&str, &[&str]); 7] = [
    ("cortex-m0", &["arm-none-eabi-gcc", "qemu-system-arm"]),
    ("cortex-m3", &["arm-none-eabi-gcc", "qemu-system-arm"]),
    ("cortex-m4", &["arm-none-eabi-gcc", "qemu-system-arm"]),
    ("rv32", &["riscv64-unknown-elf-gcc", "qemu-system-riscv32"]),
    ("atmega328p", &["avr-gcc", "simavr"]),
    (
        "wasm32-wasi",
        &["clang", "wasm-ld", "node", "/usr/include/wasm32-wasi"],
    ),
    (
        "aarch64-linux-gnu",
        &["aarch64-linux-gnu-gcc", "qemu-aarch64"],
    ),
];

/// These must end in a clean error where memory is short.
const LONG_CHAINS: [&str; 2] = ["pitfalls/free_deep_list.x", "x/deep_list.x"];
const DEEP_RECURSIONS: [&str; 3] = [
    "slang/deep_recursion.sl",
    "cmple/functions.cmp",
    "x/functions.x",
];

/// These print what only 64-bit floats give, so on AVR they are only run.
const PRECISE: [&str; 7] = [
    "slang/float_arithmetic.sl",
    "slang/float_format.sl",
    "cmple/numbers.cmp",
    "pitfalls/float_edges.sl",
    "optimised/whole_floats.cmp",
    "examples/factorial.sl",
    "examples/square_root.sl",
];

#[derive(Clone)]
struct Case(PathBuf);

impl Case {
    fn beside(&self, extension: &str) -> Option<String> {
        std::fs::read_to_string(self.0.with_extension(extension)).ok()
    }

    fn is_one_of(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.0.ends_with(name))
    }

    fn failure(&self) -> Vec<String> {
        self.beside("fail")
            .unwrap_or_default()
            .split_whitespace()
            .map(String::from)
            .collect()
    }

    fn with_input(&self, desk: &Desk, program: impl AsRef<std::ffi::OsStr>, first: &[&str]) -> Ran {
        let arguments = self.beside("args").unwrap_or_default();
        let arguments: Vec<&str> = first.iter().copied().chain(arguments.lines()).collect();
        desk.feed(
            program,
            &arguments,
            self.beside("in").unwrap_or_default().as_bytes(),
        )
    }

    fn run(&self, options: &[&str]) -> Ran {
        let words = [
            &["run", "--message-format", "short"],
            options,
            &[self.0.to_str().unwrap(), "--"],
        ]
        .concat();
        self.with_input(&Desk::new(), CHALKC, &words).quiet()
    }

    /// What the interpreter does, once that is seen to be right. Everything else must match it word for word.
    fn reference(&self, is_classic: bool) -> Ran {
        let ran = self.run(if is_classic {
            &["--interpret", "--classic"]
        } else {
            &["--interpret"]
        });
        // A listing beside its source is the classic one.
        let is_classic_listing =
            self.0.extension().unwrap() == "idpc" && self.beside("dpc").is_some();
        let classic = self
            .beside("classic.out")
            .filter(|_| is_classic || is_classic_listing);
        assert_eq!(
            Some(&ran.out),
            classic.or(self.beside("out")).as_ref(),
            "{}",
            ran.err
        );
        match self.failure().split_first() {
            None => assert_eq!((ran.status, ran.err.as_str()), (Some(0), "")),
            Some((kind, lines)) => {
                assert_eq!(
                    ran.status,
                    Some(if kind == "compile" { 1 } else { 70 }),
                    "{}",
                    ran.err
                );
                let line = ran
                    .err
                    .strip_prefix(self.0.to_str().unwrap())
                    .unwrap()
                    .split(':')
                    .nth(1)
                    .unwrap();
                assert!(
                    lines.is_empty() || lines.iter().any(|wanted| wanted == line),
                    "{}",
                    ran.err
                );
            }
        }
        ran
    }

    fn compiled(&self, options: &[&str]) {
        assert_eq!(self.run(options), self.reference(false));
        if self.beside("classic.out").is_some()
            && self.0.extension().unwrap() != "idpc"
            && options.is_empty()
        {
            assert_eq!(self.run(&["--classic"]), self.reference(true));
        }
    }

    fn alone_and_sanitized(&self, compiler: &str, level: &str) {
        let desk = Desk::new();
        desk.chalkc(&["emit", "c", self.0.to_str().unwrap(), "-o", "p.c"])
            .ok();
        desk.tool(
            compiler,
            &[&STRICT[..], &SANITIZE, &[level, "p.c", "-o", "p"]].concat(),
        )
        .ok();
        assert_eq!(
            self.with_input(&desk, desk.path("p"), &[]),
            self.reference(false)
        );
    }

    fn on_target(&self, target: &str) {
        let is_avr = target == "atmega328p";
        let ran = self.run(&["--target", target]);
        if self.is_one_of(&LONG_CHAINS) && (is_avr || target.starts_with("cortex")) {
            ran.fails(70, "runtime error: out of memory");
        } else if self.is_one_of(&DEEP_RECURSIONS) && (is_avr || target == "cortex-m0") {
            ran.fails(70, "runtime error: stack overflow");
        } else if is_avr && self.beside("in").is_some() {
            assert!(
                ran.status == Some(70) && ran.err.contains("runtime error"),
                "{ran:?}"
            );
        } else if is_avr && self.is_one_of(&PRECISE) {
            assert!(ran.ok().lines().count() > 2);
        } else {
            assert_eq!(ran, self.reference(false));
        }
    }
}

pub fn tests() -> Vec<Trial> {
    let mut trials = Vec::new();
    let examples = programs_in("examples")
        .into_iter()
        .filter(|path| path.with_extension("out").exists());
    for path in programs_in("tests/programs").into_iter().chain(examples) {
        let (name, case) = (
            path.strip_prefix(Path::new(ROOT))
                .unwrap()
                .display()
                .to_string(),
            Case(path.clone()),
        );
        let mut add = |how: &str, tools: &[&str], body: Box<dyn FnOnce(Case) + Send>| {
            let case = case.clone();
            trials.push(test(format!("programs::{how}::{name}"), tools, move || {
                body(case)
            }));
        };
        add("native", &["cc"], Box::new(|case| case.compiled(&[])));
        if case.failure().first().is_some_and(|kind| kind == "compile") {
            continue;
        }
        add(
            "gcc",
            &["gcc"],
            Box::new(|case| case.alone_and_sanitized("gcc", "-O1")),
        );
        add(
            "clang",
            &["clang"],
            Box::new(|case| case.alone_and_sanitized("clang", "-O0")),
        );
        add(
            "tcc",
            &["tcc"],
            Box::new(|case| case.compiled(&["--cc", "tcc"])),
        );
        for (target, tools) in TARGETS {
            add(target, tools, Box::new(move |case| case.on_target(target)));
        }
    }
    trials
}
