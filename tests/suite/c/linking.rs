//! Where a program meets the user's own C, nothing is silently cut, changed or left out.

use crate::support::{Desk, QEMU_ARM, STRICT, WASM, test};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let mut trials = crate::tests![
        only_the_file_that_defines_a_function_is_held_to_it["cc"],
        a_missing_function_is_named["cc"],
        the_c_library_is_held_to_its_types["cc"],
        a_port_is_held_to_its_types["cc"],
        a_string_with_a_nul_is_not_cut["cc"],
        a_file_may_be_named_like_a_list_of_options["cc"],
        the_cc_crate_says_nothing["cc"],
        no_private_name_meets_an_exported_one["cc"],
        a_parameter_may_be_given_another_type["cc"],
        each_function_that_is_left_out_gets_a_note,
    ];
    for (way, tools) in [
        ("--cc=cc", &["cc"][..]),
        ("--cc=clang", &["clang"]),
        ("--cc=tcc", &["tcc"]),
        ("--target=cortex-m3", QEMU_ARM),
        ("--target=wasm32-wasi", WASM),
    ] {
        let name = format!("c::linking::other_types_are_refused::{way}");
        trials.push(test(name, tools, move || other_types_are_refused(way)));
    }
    trials
}

const TWICE: &str = "Number twice(Number n); write(twice(21));";

fn other_types_are_refused(way: &str) {
    let desk = Desk::with("p.cmp", TWICE);
    let run = |c: &str| {
        desk.write("c.c", c);
        desk.chalkc(&["run", way, "p.cmp", "--link", "c.c"])
    };
    for wrong in [
        "int twice(int n) { return 2 * n; }",
        "double twice(void) { return 1; }",
        "double twice = 1;",
        "static int ptrdiff_t, size_t; int twice(int n) { return 2 * n; }",
    ] {
        let said = "c.c: `twice` has other types than the program calls it with\nin C it must be: double twice(double)\n";
        assert_eq!(run(wrong).fails(1, said).out, "");
    }
    assert_eq!(
        run("typedef int bool;\ndouble twice(double n) { return 2 * n; }").ok(),
        "42"
    );
}

fn a_missing_function_is_named() {
    let desk = Desk::with("p.cmp", TWICE);
    desk.write("c.c", "double twise(double n) { return 2 * n; }");
    desk.chalkc(&["run", "p.cmp", "--link=c.c"])
        .fails(1, "`twice` has no body, and none of the C files defines it");
}

fn only_the_file_that_defines_a_function_is_held_to_it() {
    let desk = Desk::with("p.cmp", TWICE);
    desk.write(
        "a.c",
        "static int twice(int n) { return n; }\nint other(void) { return twice(1); }",
    );
    desk.write("b.c", "double twice(double n) { return 2 * n; }");
    assert_eq!(
        desk.chalkc(&["run", "p.cmp", "--link=a.c", "--link=b.c"])
            .ok(),
        "42"
    );
}

fn the_c_library_is_held_to_its_types() {
    let desk = Desk::with(
        "p.cmp",
        "Number sqrt(Number n); Number abs(Number n); write(sqrt(abs(-16)));",
    );
    let run = |c: &str| {
        desk.write("c.c", c);
        desk.chalkc(&["run", "p.cmp", "--link=c.c"])
    };
    run("int unused;").fails(1, "the C library's `abs` has other types");
    assert_eq!(run("double abs(double n) { return -n; }").ok(), "4");
}

fn a_port_is_held_to_its_types() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    desk.write("port.c", "void chalk_port_write(const char *bytes) { }");
    desk.chalkc(&["run", "p.sl", "--port=port.c"]).fails(
        1,
        "bool chalk_port_write(int stream, const char *bytes, size_t count)",
    );
}

/// The error comes at the call, and so after all its arguments.
fn a_string_with_a_nul_is_not_cut() {
    let program = "None show(Number a, Sentence s, Number b);
Number note(Number n) { write(n); return n; }
show(note(1), \"a\\0b\", note(2));";
    let desk = Desk::with("p.cmp", program);
    desk.write("c.c", "void show(double a, const char *s, double b) { }");
    let said = "runtime error: cannot give C a string that holds a NUL";
    let ran = desk.chalkc(&["run", "p.cmp", "--link=c.c"]);
    assert_eq!(ran.fails(70, &format!("p.cmp:3:1: {said}")).out, "12");

    desk.write("lib.cmp", "Sentence text() { return \"a\\0b\"; }");
    desk.write(
        "host.c",
        "#include \"lib.h\"\nint main(void) { return *lib_text(); }",
    );
    desk.shell("$CHALKC emit c --lib lib.cmp && cc host.c lib.c && ./a.out")
        .fails(70, said);
}

fn a_file_may_be_named_like_a_list_of_options() {
    let desk = Desk::with("p.cmp", TWICE);
    desk.write(
        "@l.c",
        "#include \"l.h\"\ndouble twice(double n) { return TWO * n; }",
    );
    desk.write("l.h", "#define TWO 2");
    desk.write("l.c", "one -fno-such-option");
    assert_eq!(desk.chalkc(&["run", "p.cmp", "--link", "@l.c"]).ok(), "42");
}

fn the_cc_crate_says_nothing() {
    let ran = Desk::with("p.sl", "PRINT 1;").shell("CC_ENABLE_DEBUG_OUTPUT=1 $CHALKC run p.sl");
    assert_eq!((&*ran.out, &*ran.err), ("1", ""));
}

/// What a library prints under a host that makes these calls.
fn hosted(file: &str, program: &str, prefix: &str, calls: &str) -> String {
    let desk = Desk::with(file, program);
    desk.write(
        "host.c",
        format!("#include <stdio.h>\n#include \"p.h\"\nint main(void) {{ {calls} }}\n"),
    );
    let flags = STRICT.join(" ");
    desk.shell(&format!(
        "$CHALKC emit c --lib --prefix {prefix} {file} && cc {flags} host.c p.c && ./a.out"
    ))
    .ok()
}

fn no_private_name_meets_an_exported_one() {
    let program = "Sentence name = \"x\"; None setup() { name += \"y\"; } None set_up_globals() { write(name); }";
    let calls = "program_main(); program_setup(); program_set_up_globals();";
    assert_eq!(hosted("p.cmp", program, "program", calls), "xy");
}

fn a_parameter_may_be_given_another_type() {
    let program = "fun text(v) { v = str(v); return v }\nfun start() { print(text(3)) }";
    assert_eq!(
        hosted("p.x", program, "p", "p_main(); puts(p_text(45));"),
        "345\n"
    );
}

fn each_function_that_is_left_out_gets_a_note() {
    let cmple =
        "Comp Stat { Number low; }\nNumber size(Collection [Number] all) { return length(all); }
Stat range() { return Stat; }\nNumber one() { return 1; }";
    let desk = Desk::with("p.cmp", cmple);
    let why = "and C can share only numbers, booleans and strings";
    assert_eq!(
        desk.chalkc(&["emit", "c", "--lib", "p.cmp"]).err,
        format!(
            "note: p.cmp:2:8: `size` is not exported: `all` is a list, {why}\n\
             note: p.cmp:3:6: `range` is not exported: its result is a record, {why}\n"
        )
    );
    assert!(desk.read("p.h").contains("/* Call p_main first"));

    let x = "fun show(v) { print(str(v)) }\nfun find(n) { if (n > 0) { return n } }
fun start(words) { show(len(words)); show(\"a\") }";
    desk.write("p.x", x);
    assert_eq!(
        desk.chalkc(&["emit", "c", "--lib", "--allow=no-result", "p.x"])
            .err,
        format!(
            "note: p.x:1:5: `show` is not exported: it is called with several sets of types, and C needs one\n\
             note: p.x:2:5: `find` is not exported: its result is null, or of several types, {why}\n"
        )
    );
}
