//! The C of a program carries what it calls and no more, and needs a maths library only for that.

use super::sheet::{Sheet, sheets};
use super::values::Numbers;
use crate::support::{Desk, STRICT, is_sampled, test};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let mut trials = crate::tests![
        the_maths_library_is_named_in_each_layout,
        what_is_never_called_is_left_out,
        a_missing_maths_library_is_named["arm-none-eabi-gcc", "riscv64-unknown-elf-gcc"],
    ];
    for sheet in sheets() {
        let name = format!("library::carrying::each_alone::{}", sheet.name);
        trials.push(test(name, &["gcc", "clang"], || each_alone(sheet)));
    }
    trials
}

const FROM_THE_MATHS_LIBRARY: [&str; 8] =
    ["sqrt", "pow", "sin", "cos", "tan", "atan2", "exp", "log"];

fn asks_for_maths(c: &str) -> bool {
    c.lines().take(3).any(|line| line.contains("-lm"))
}

/// With only one call, a part that is missing is not brought by another, and one that is needless
/// draws a warning.
fn each_alone(sheet: &Sheet) {
    let desk = Desk::new();
    for (number, call) in sheet.calls.iter().enumerate() {
        let needs_maths = sheet.language.numbers == Numbers::Floats
            && FROM_THE_MATHS_LIBRARY.contains(&call.name());
        let program = sheet.language.alone(call);
        desk.write(&sheet.file(), &program);
        let c = sheet
            .chalkc(&desk, &["emit", "c", "--plain"], &[], b"")
            .ok();
        assert_eq!(asks_for_maths(&c), needs_maths, "{program}");
        if is_sampled(number + sheet.calls.len(), 12) {
            desk.write("p.c", c);
            let libraries: &[&str] = if needs_maths { &["-lm"] } else { &[] };
            for (compiler, last) in [("gcc", libraries), ("clang", &["-fsyntax-only"])] {
                let ran = desk.tool(compiler, &[&STRICT[..], &["p.c"], last].concat());
                assert_eq!(ran.status, Some(0), "{program}\n{}", ran.err);
            }
        }
    }
}

fn the_maths_library_is_named_in_each_layout() {
    for layout in [&[][..], &["--split"], &["--lib"]] {
        for (function, needs_maths) in [("sin", true), ("round", false)] {
            let desk = Desk::with("p.sl", format!("PRINT {function}(read_number());"));
            desk.chalkc(&[&["emit", "c", "p.sl", "-o", "p.c"], layout].concat())
                .ok();
            assert_eq!(
                asks_for_maths(&desk.read("p.c")),
                needs_maths,
                "{function} {layout:?}"
            );
        }
    }
}

fn what_is_never_called_is_left_out() {
    let parts = [
        "chalk_upper",
        "chalk_replace",
        "chalk_random",
        "chalk_sort",
        "chalk_fixed",
        "chalk_has_word",
        "math.h",
    ];
    let uses = [
        "write(upper(s));",
        "write(replace(s, s, s));",
        "write(random(1, 6));",
        "Collection [Sentence] w = {s, s}; sort(w); write(w);",
        "write(fixed(length(s), 2));",
        "write(has_word());",
        "write(log(length(s)));",
    ];
    for (part, call) in parts.into_iter().zip(uses) {
        let idle = "Number idle(Number n) { return exp(random(1, n)); }";
        let desk = Desk::with("p.cmp", format!("{idle} Sentence s = read_line(); {call}"));
        let c = desk.chalkc(&["emit", "c", "p.cmp"]).ok();
        assert_eq!(
            Vec::from_iter(parts.into_iter().filter(|it| c.contains(it))),
            [part]
        );
        assert_eq!(asks_for_maths(&c), part == "math.h");
    }
}

fn a_missing_maths_library_is_named() {
    for (target, compiler, flag, complaint, library) in [
        (
            "cortex-m3",
            "arm-none-eabi-gcc",
            "-lm",
            "ld: cannot find -lm: No such file or directory",
            "libnewlib-arm-none-eabi",
        ),
        (
            "rv32",
            "riscv64-unknown-elf-gcc",
            "--specs=picolibc.specs",
            "fatal error: cannot read spec file picolibc.specs: No such file or directory",
            "picolibc-riscv64-unknown-elf",
        ),
    ] {
        let desk = Desk::with("sine.sl", "PRINT sin(read_number());");
        desk.write("whole.sl", "PRINT fixed(round(mod(read_number(), 3)), 2);");
        let refuse =
            format!("case \" $* \" in *' {flag} '*) echo '{complaint}' >&2; exit 1;; esac");
        desk.script("bare-gcc", &format!("{refuse}\nexec {compiler} \"$@\""));
        let build = |file| desk.chalkc(&["build", "--target", target, "--cc", "./bare-gcc", file]);
        build("whole.sl").ok();
        let ran = build("sine.sl");
        assert_ne!(ran.status, Some(0));
        assert!(
            ran.err.contains("the maths library") && ran.err.contains(library),
            "{}",
            ran.err
        );
    }
}
