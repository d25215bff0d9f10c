//! Every row of the library's table gives the same results and errors, however it is run.

use std::collections::BTreeSet;
use std::ops::Range;

use libtest_mimic::Trial;

use super::calls::ARGUMENTS;
use super::sheet::{Case, Outcome, Sheet, assert_none, sheets};
use super::values::{Numbers, Value};
use crate::support::{
    Desk, QEMU_ARM, QEMU_AVR, Ran, SANITIZE, STRICT, WASM, WINE, is_full_matrix, start_wine, test,
};

const RV32: &[&str] = &["riscv64-unknown-elf-gcc", "qemu-system-riscv32"];

pub const TARGETS: [(&str, &[&str]); 6] = [
    ("cortex-m3", QEMU_ARM),
    ("rv32", RV32),
    ("wasm32-wasi", WASM),
    ("x86_64-windows-gnu", WINE),
    (
        "aarch64-linux-gnu",
        &["aarch64-linux-gnu-gcc", "qemu-aarch64"],
    ),
    ("uno", QEMU_AVR),
];

/// How many calls fit an Uno together. Each byte that their texts hold keeps a little of its RAM.
const CALLS_ON_AN_UNO: usize = 5;

pub fn tests() -> Vec<Trial> {
    let mut trials = crate::tests![every_row_has_cases];
    for sheet in sheets() {
        let mut add = |way: &str, tools: &[&str], check: Box<dyn FnOnce() + Send>| {
            trials.push(test(
                format!("library::rows::{way}::{}", sheet.name),
                tools,
                check,
            ));
        };
        add("errors", &[], Box::new(|| errors_say_what_and_where(sheet)));
        add("native", &["cc"], Box::new(|| built(sheet, &[])));
        add(
            "plain",
            &["cc"],
            Box::new(|| built(sheet, &["--plain", "-O0"])),
        );
        add(
            "gcc",
            &["gcc"],
            Box::new(|| alone_and_sanitized(sheet, "gcc")),
        );
        add(
            "cpp",
            &["g++", "clang++"],
            Box::new(|| library_as_cpp(sheet)),
        );
        if !is_full_matrix() {
            continue;
        }
        add(
            "clang",
            &["clang"],
            Box::new(|| alone_and_sanitized(sheet, "clang")),
        );
        add(
            "proofs",
            &["tcc"],
            Box::new(|| built(sheet, &["--cc=tcc", "--assert-proofs"])),
        );
        add("strict", &["gcc", "clang"], Box::new(|| strict_c(sheet)));
        for (target, tools) in TARGETS {
            if target != "uno" || sheet.language.numbers != Numbers::Floats {
                add(target, tools, Box::new(move || on_target(sheet, target)));
            }
        }
    }
    trials
}

fn every_row_has_cases() {
    let table = include_str!("../../../src/library/table.rs");
    let entries = table.split_once("\ntable! {").unwrap().1.lines();
    let signature = |line: &'static str| {
        let (name, rest) = line.split_once(" = ")?.1.split_once('(')?;
        Some((name, rest.split_once(')')?.0.matches(':').count()))
    };
    let rows = BTreeSet::from_iter(entries.filter_map(signature));
    let calls = sheets()
        .iter()
        .flat_map(|sheet| &sheet.calls)
        .filter(|call| !call.cases.is_empty());
    let mut tried = BTreeSet::from_iter(calls.map(|call| (call.name(), call.letters().len())));
    // What these give depends on all the calls before, so `data::maps` tries them against a model.
    tried.extend([("map", 0), ("get", 3), ("remove", 2), ("keys", 1)]);
    let odd = Vec::from_iter(rows.symmetric_difference(&tried));
    assert!(
        odd.is_empty(),
        "in only one of table.rs and calls/: {odd:?}"
    );
}

/// An error stands at its call, names the function, and shows a number that it was given.
fn errors_say_what_and_where(sheet: &Sheet) {
    let program = sheet.program(&(0..sheet.calls.len()), true);
    let lines = Vec::from_iter(program.lines());
    let mut faults = Vec::new();
    for (case, outcome) in sheet.cases.iter().zip(sheet.reference()) {
        let Outcome::Ended(Ran {
            status: Some(70),
            err,
            ..
        }) = outcome
        else {
            continue;
        };
        let (place, message) = err.split_once(": runtime error: ").unwrap();
        let place = Vec::from_iter(
            place
                .split(':')
                .skip(1)
                .map(|it| it.parse::<usize>().unwrap()),
        );
        let name = format!("{}(", sheet.calls[case.call].name());
        let is_at_call = lines[place[0] - 1][place[1] - 1..].starts_with(&name);
        // These have words of their own, such as "null has no length".
        let is_named = message.contains(&name)
            || ["int(", "length(", "append(", "print(", "println("].contains(&&*name);
        let numbers = Vec::from_iter(case.values.iter().filter_map(|value| match value {
            Value::Number(number) => Some(number.replace("nan", "NaN").replace("inf", "Infinity")),
            _ => None,
        }));
        // Large floats are rounded, and a zero loses its sign.
        let is_shown = |number: &String| {
            message.contains(number.trim_start_matches('-').trim_end_matches(".0"))
        };
        let has_value = case.has_wrong_type
            || numbers.is_empty()
            || numbers.iter().any(is_shown)
            || message.contains("E+");
        if !(is_at_call && is_named && has_value) {
            faults.push(format!("{}: {err}", sheet.describe(case)));
        }
    }
    assert_none(&faults);
}

/// Runs the cases that are wanted, which must do as they did in the interpreter.
fn compare(
    sheet: &Sheet,
    mut is_wanted: impl FnMut(&Case, &Outcome) -> bool,
    start: impl Fn(&[u8]) -> Ran,
) {
    let mut pairs = Vec::from_iter(sheet.cases.iter().zip(sheet.reference()));
    pairs.retain(|(case, expected)| is_wanted(case, expected));
    // Those that return go first, in a run that ends well, since only that is searched for leaks.
    let (returning, ending): (Vec<_>, Vec<_>) = pairs
        .into_iter()
        .partition(|it| matches!(it.1, Outcome::Printed(_)));
    let mut faults = Vec::new();
    for batch in [&returning[..]].into_iter().chain(ending.chunks(1)) {
        let cases = Vec::from_iter(batch.iter().map(|it| it.0));
        for (&(case, expected), found) in batch.iter().zip(sheet.outcomes(&cases, &start)) {
            let is_same = match (expected, &found) {
                (Outcome::Printed(one), Outcome::Printed(other)) => sheet.agree(case, one, other),
                _ => *expected == found,
            };
            if !is_same {
                let [found, expected] = [&found, expected].map(|it| format!("{it:?}"));
                faults.push(format!(
                    "{}: {found:.300}, not {expected:.300}",
                    sheet.describe(case)
                ));
            }
        }
    }
    assert_none(&faults);
}

fn desk_with_all(sheet: &Sheet) -> Desk {
    Desk::with(&sheet.file(), sheet.program(&(0..sheet.calls.len()), true))
}

fn built(sheet: &Sheet, options: &[&str]) {
    let desk = desk_with_all(sheet);
    sheet
        .chalkc(&desk, &["build", "-o", "p"], options, b"")
        .ok();
    compare(
        sheet,
        |_, _| true,
        |input| desk.feed(desk.path("p"), &ARGUMENTS, input),
    );
}

/// For where starting is slow: every case that returns, and the first of each call that does not.
fn with_few_endings() -> impl FnMut(&Case, &Outcome) -> bool {
    let mut has_ended = BTreeSet::new();
    move |case, outcome| matches!(outcome, Outcome::Printed(_)) || has_ended.insert(case.call)
}

fn alone_and_sanitized(sheet: &Sheet, compiler: &str) {
    let desk = desk_with_all(sheet);
    sheet
        .chalkc(&desk, &["emit", "c"], &["-o", "p.c"], b"")
        .ok();
    let flags = [&STRICT[..], &SANITIZE, &["p.c", "-o", "p", "-lm"]].concat();
    desk.tool(compiler, &flags).ok();
    let mut is_sampled = with_few_endings();
    let is_wanted = |case: &Case, outcome: &Outcome| is_full_matrix() || is_sampled(case, outcome);
    compare(sheet, is_wanted, |input| {
        desk.feed(desk.path("p"), &ARGUMENTS, input)
    });
}

fn library_as_cpp(sheet: &Sheet) {
    let desk = Desk::with(&sheet.file(), sheet.program(&(0..sheet.calls.len()), false));
    sheet
        .chalkc(&desk, &["emit", "c"], &["--lib", "-o", "p.c"], b"")
        .ok();
    desk.require_strict_cpp("p.c");
}

/// Some warnings come only with optimisation, and some only without.
fn strict_c(sheet: &Sheet) {
    let desk = desk_with_all(sheet);
    for (layout, level) in [
        (&[][..], "-O2"),
        (&["--split"], "-O0"),
        (&["--plain"], "-O0"),
    ] {
        sheet
            .chalkc(&desk, &["emit", "c", "-o", "p.c"], layout, b"")
            .ok();
        for compiler in ["gcc", "clang"] {
            desk.tool(compiler, &[&STRICT[..], &[level, "-c", "p.c"]].concat())
                .ok();
        }
    }
}

fn on_target(sheet: &Sheet, target: &str) {
    if target.contains("windows") {
        start_wine();
    }
    let is_tiny = target == "uno";
    let together = if is_tiny {
        CALLS_ON_AN_UNO
    } else {
        sheet.calls.len()
    };
    for first in (0..sheet.calls.len()).step_by(together) {
        let calls: Range<usize> = first..first + together;
        let desk = Desk::with(&sheet.file(), sheet.program(&calls, false));
        let mut is_sampled = with_few_endings();
        let is_wanted = |case: &Case, outcome: &Outcome| {
            let is_long = matches!(outcome, Outcome::Printed(text) if text.len() > 100);
            let is_too_big = is_tiny && is_long;
            calls.contains(&case.call)
                && !case.is_literal
                && !is_too_big
                && is_sampled(case, outcome)
        };
        compare(sheet, is_wanted, |input| {
            sheet.run(&desk, &["--target", target], input)
        });
    }
}
