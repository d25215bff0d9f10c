//! Deep recursion works where the manual says so, and a stack that runs out is always a clean
//! error, however large the C compiler makes the frames.

use libtest_mimic::Trial;

use crate::support::{Desk, QEMU_AVR, ROOT, Ran, WASM, test};

const CORTEX: &[&str] = &["arm-none-eabi-gcc", "qemu-system-arm"];

pub fn tests() -> Vec<Trial> {
    let mut trials = crate::tests![
        a_stack_that_cannot_fit_is_refused["avr-gcc"],
        unoptimised_records_recurse_deeply["clang"],
        large_globals_are_set_up_on_the_large_stack["tcc"],
        a_library_keeps_to_its_allowance["cc"],
        large_callbacks_cannot_step_over_the_limit["cc"],
    ];
    trials.push(test("c::stack::large_frames_fit_an_uno", QEMU_AVR, || {
        prints_its_out("many_record_results.cmp", "atmega328p")
    }));
    trials.push(test(
        "c::stack::many_variables_recurse_deeply",
        WASM,
        || prints_its_out("many_variables_deep.x", "wasm32-wasi"),
    ));
    trials.push(test("c::stack::runaway_with_lists", QEMU_AVR, || {
        on_chip("runaway_with_lists.x", "atmega328p").fails(70, "runaway_with_lists.x:27:");
    }));
    trials.push(test(
        "c::stack::full_engine_stack_is_an_error",
        WASM,
        full_engine_stack_is_an_error,
    ));
    for (target, tools) in [("atmega328p", QEMU_AVR), ("cortex-m0", CORTEX)] {
        trials.push(test(
            format!("c::stack::variables_survive::{target}"),
            tools,
            move || variables_survive(target),
        ));
    }
    trials
}

fn on_chip(file: &str, target: &str) -> Ran {
    Desk::new().chalkc(&[
        "run",
        "--target",
        target,
        &format!("{ROOT}/tests/chips/{file}"),
    ])
}

pub fn prints_its_out(file: &str, target: &str) {
    let expected = std::path::Path::new(ROOT)
        .join("tests/chips")
        .join(file)
        .with_extension("out");
    assert_eq!(
        on_chip(file, target).ok(),
        std::fs::read_to_string(expected).unwrap()
    );
}

/// Each call takes a frame of some size and a little heap, and checks all that the others have
/// left.
fn variables_survive(target: &str) {
    for lists in [0, 3, 9] {
        let literals = "t = t + len([n, n, n, n, n, n, n, n, n, n, n, n])\n".repeat(lists);
        let program = format!(
            "kept = []\nfun down(n) {{\nglobal kept\nt = 0\n{literals}append(kept, n)\ni = 0\n\
             while (i <= n) {{ if (kept[i] != i) {{ println(\"damaged\") }}\ni = i + 1 }}\n\
             print(\".\")\nreturn down(n + 1) + t\n}}\nfun start() {{ down(0) }}"
        );
        let ran = Desk::with("p.x", program)
            .chalkc(&["run", "--target", target, "p.x"])
            .fails(70, "runtime error: ");
        assert!(
            ran.err.ends_with("stack overflow\n") || ran.err.ends_with("out of memory\n"),
            "{ran:?}"
        );
        assert!(
            ran.out.len() > 1 && ran.out.bytes().all(|byte| byte == b'.'),
            "{ran:?}"
        );
    }
}

fn a_stack_that_cannot_fit_is_refused() {
    let fields: Vec<String> = (0..300).map(|field| format!("m{field}")).collect();
    let program = format!(
        "Comp R {{ Number {}; }}\nR copy(R r, Number n) {{ if (n == 0) return r; return copy(r, n - 1); }}\n\
         write(copy(R, 2).m7);",
        fields.join(", ")
    );
    Desk::with("p.cmp", program)
        .chalkc(&["build", "--target", "atmega328p", "p.cmp"])
        .fails(1, "bytes of RAM, and there are 2048");
}

fn unoptimised_records_recurse_deeply() {
    let file = format!("{ROOT}/tests/programs/faults/recursion_with_records");
    let ran = Desk::new().chalkc(&["run", "-g", "--cc", "clang", &format!("{file}.cmp")]);
    assert_eq!(
        ran.ok(),
        std::fs::read_to_string(format!("{file}.out")).unwrap()
    );
}

/// At `-O0` every value is a WebAssembly local, and 250,000 such frames are too many for the
/// engine.
fn full_engine_stack_is_an_error() {
    let sum = " + n * n".repeat(400);
    let desk = Desk::with(
        "p.cmp",
        format!("Number f(Number n) {{ return f(n + 0.5){sum}; }}\nwrite(\"start\"); f(0);"),
    );
    let ran = desk.chalkc(&["run", "--target", "wasm32-wasi", "-O0", "p.cmp"]);
    assert_eq!(
        ran.fails(70, "p.cmp:1:29: runtime error: stack overflow")
            .out,
        "start"
    );
}

/// The host measures, at the error, how much of its stack the library has really taken.
fn a_library_keeps_to_its_allowance() {
    let desk = Desk::with(
        "deep.cmp",
        "None again(Number n);\nNumber own(Number n) { return own(n + 0.5) / 2; }\nNone via_c(Number n) { again(n); }\nNumber fail(Number n) { return 1 / n; }",
    );
    desk.write(
        "host.c",
        r#"#include <setjmp.h>
#include <stdio.h>
#include "deep.h"
static jmp_buf recovery, inner;
static uintptr_t top;
static void hook(const char *message) {
    uintptr_t used = top - (uintptr_t)&message;
    printf("%s %d\n", message, used > 200000 && used < 400000);
    longjmp(recovery, 1);
}
/* An error that is caught on the way must not give the next call a stack of its own. */
static void quiet(const char *message) { longjmp(inner, 1); }
void again(double n) {
    deep_on_error(quiet);
    if (setjmp(inner) == 0) deep_fail(0);
    deep_on_error(hook);
    deep_via_c(n);
}
int main(void) {
    char here;
    top = (uintptr_t)&here;
    deep_on_error(hook);
    if (setjmp(recovery) == 0) deep_own(0);
    if (setjmp(recovery) == 0) deep_via_c(0);
    return 0;
}
"#,
    );
    let printed = desk.shell("$CHALKC emit c --lib deep.cmp && cc -DCHALK_STACK_BYTES=400000 host.c deep.c && ./a.out").ok();
    assert_eq!(
        printed,
        "deep.cmp:2:31: runtime error: stack overflow 1\ndeep.cmp:3:6: runtime error: stack overflow 1\n"
    );
}

/// Each round through C takes more than the reserve that the library keeps.
fn large_callbacks_cannot_step_over_the_limit() {
    let desk = Desk::with("p.cmp", "None back();\nNone go() { back(); }");
    desk.write(
        "host.c",
        "#include \"p.h\"\nvoid back(void) { volatile char frame[250000]; frame[0] = 1; p_go(); frame[1] = 1; }\n\
         int main(void) { p_go(); }",
    );
    desk.shell("$CHALKC emit c --lib p.cmp && cc -DCHALK_STACK_BYTES=400000 host.c p.c && ./a.out")
        .fails(70, "p.cmp:2:6: runtime error: stack overflow");
}

/// tcc gives each of the records inside these a copy of its own, in the frame of the set-up.
fn large_globals_are_set_up_on_the_large_stack() {
    let mut program = "show(); return;\nComp R0 { Sentence s; Number n; }\n".to_owned();
    for level in 1..=9 {
        program += &format!("Comp R{level} {{ R{} a, b; }}\n", level - 1);
    }
    let mut uses = String::new();
    for level in 10..=60 {
        program += &format!("Comp R{level} {{ R{} a; }}\n", level - 1);
        uses += &format!("n += R{level}{}.n; ", ".a".repeat(level));
    }
    program += &format!("None show() {{ Number n; {uses}write(n); }}");
    assert_eq!(
        Desk::with("p.cmp", program)
            .chalkc(&["run", "--cc", "tcc", "p.cmp"])
            .ok(),
        "0"
    );
}
