//! The C as people read it: its files, its lines and its idioms. `comments.rs` has the comments.

use crate::support::{Desk, STRICT, programs_in};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        the_program_can_stand_alone["cc"],
        a_split_library_is_three_files["cc"],
        splitting_overwrites_nothing_of_the_users,
        the_first_line_says_where_the_program_starts,
        every_line_fits,
        long_things_fit_and_keep_their_meaning["cc"],
        a_condition_stays_in_its_loop["cc"],
        a_condition_may_hold_references["cc"],
        statements_keep_their_shape["cc"],
        whole_cases_make_a_switch["cc"],
        other_cases_keep_their_meaning["cc"],
        casts_stand_only_where_c_needs_them["cc"],
        copies_are_few_and_named["cc"],
    ]
}

pub fn program_alone(desk: &Desk, arguments: &str) -> String {
    desk.shell(&format!("$CHALKC emit c --split {arguments}"))
        .ok()
}

/// Builds the program's C under the strict flags, and runs it.
pub fn built_alone(desk: &Desk, arguments: &str) -> String {
    let emit = format!("$CHALKC emit c --split {arguments} -o alone.c 2>/dev/null");
    desk.shell(&format!(
        "{emit} && cc {} alone.c && ./a.out",
        STRICT.join(" ")
    ))
    .ok()
}

#[track_caller]
pub fn assert_has(c: &str, pieces: &[&str]) {
    for piece in pieces {
        assert!(c.contains(piece), "no {piece} in\n{c}");
    }
}

#[track_caller]
pub fn assert_fits(c: &str) {
    let long = c.lines().find(|line| line.chars().count() > 100);
    assert_eq!(long, None);
}

fn the_program_can_stand_alone() {
    let desk = Desk::with("p.sl", "PRINT 1 / 4;");
    desk.write("out/keep", "");
    for level in ["", "--plain"] {
        let emit = format!("$CHALKC emit c --split {level} p.sl -o 'out/my p.c'");
        let ran = desk.shell(&format!("{emit} && cc 'out/my p.c' && ./a.out"));
        assert_eq!(ran.ok(), "0.25");
    }
    assert_eq!(desk.list("out"), ["keep", "my p.c", "my p.runtime.h"]);
    let (c, runtime) = (desk.read("out/my p.c"), desk.read("out/my p.runtime.h"));
    let directives: Vec<&str> = c.lines().filter(|line| line.starts_with('#')).collect();
    assert_eq!(directives, ["#include \"my p.runtime.h\""]);
    assert!(c.lines().count() < 20 && runtime.contains("#pragma"), "{c}");

    let printed = program_alone(&desk, "--plain p.sl");
    assert_eq!(printed, c.replace("my p.runtime.h", "p.runtime.h"));
    assert_eq!(desk.list("."), ["a.out", "out", "p.sl"]);
    let piped = program_alone(&desk, "--lang slang - < p.sl");
    assert_has(&piped, &["#include \"program.runtime.h\""]);
}

fn a_split_library_is_three_files() {
    let desk = Desk::with(
        "sum.cmp",
        "Number add(Number a, Number b) { return a + b; }",
    );
    desk.write(
        "host.c",
        "#include \"sum.h\"\nint main(void) { return (int)sum_add(2, 3); }\n",
    );
    desk.chalkc(&["emit", "c", "--lib", "--split", "sum.cmp"])
        .ok();
    let files = ["host.c", "sum.c", "sum.cmp", "sum.h", "sum.runtime.h"];
    assert_eq!(desk.list("."), files);
    let build = format!("cc {} host.c sum.c && ./a.out", STRICT.join(" "));
    assert_eq!(desk.shell(&build).status, Some(5));
}

fn splitting_overwrites_nothing_of_the_users() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    let split = |name: &str| desk.chalkc(&["emit", "c", "--split", "p.sl", "-o", name]);
    desk.write("mine.runtime.h", "/* Mine. */\n");
    split("mine.c").fails(2, "mine.runtime.h was not written by chalkc");
    split("a\"b.c").fails(2, "C cannot include");
    assert_eq!(desk.list("."), ["mine.runtime.h", "p.sl"]);
    split("again.c").ok();
    split("again.c").ok();
    for option in ["--split", "--with-source"] {
        desk.chalkc(&["emit", "ir", option, "p.sl"])
            .fails(2, "goes with `emit c`");
    }
}

fn the_first_line_says_where_the_program_starts() {
    let name = format!("{}/p.sl", "folder".repeat(30));
    let desk = Desk::with(&name, "PRINT 1 / 3;");
    for options in ["", "--plain", "-g", "--target atmega328p"] {
        let c = desk.shell(&format!("$CHALKC emit c {options} {name} 2>/dev/null"));
        let c = c.ok();
        let lines: Vec<&str> = c.lines().collect();
        let first = "/* .../p.sl, compiled by chalkc. The program starts at line ";
        let number = lines[0]
            .strip_prefix(first)
            .unwrap()
            .trim_end_matches(". */");
        let start = lines[number.parse::<usize>().unwrap() - 1];
        assert_eq!(start, "/* ---- .../p.sl ---- */");
    }
}

fn every_line_fits() {
    let desk = Desk::new();
    let folders = ["examples", "benches/programs"];
    let choices = ["", "--plain --lib", "--target atmega328p", "--target rv32"];
    let programs = folders.into_iter().flat_map(programs_in);
    for (program, options) in programs.zip(choices.into_iter().cycle()) {
        let emit = format!("$CHALKC emit c {options} '{}' -o p.c", program.display());
        assert_fits(&desk.shell(&format!("{emit} && cat p.[ch]")).ok());
    }
}

fn long_things_fit_and_keep_their_meaning() {
    let name = "a_name".repeat(12);
    let text = format!(
        "{}{}",
        "word é, \\\"x\\\" ?? /* ".repeat(30),
        "\\\\".repeat(120)
    );
    let sum = vec![format!("{name} * 1.5"); 20].join(" + ");
    let nested = (0..30).fold("1".to_owned(), |inner, _| {
        format!("{name}f({inner}, \"; ) \")")
    });
    let innermost = format!("write(\"{text}\"); write({sum}); write({nested}); // {text}\n");
    let program = format!(
        "Number {name}f(Number n, Sentence s) {{ return n + length(s); }}\n\
         Number {name} = {name}f(0.5, \"{text}\");\n{}{innermost}{}",
        format!("if ({name} > 0 && {name} != 2) {{\n").repeat(40),
        "}".repeat(40)
    );
    let desk = Desk::with("p.cmp", program);
    let expected = desk.chalkc(&["run", "--interpret", "p.cmp"]).ok();
    for options in ["", "--plain --with-source"] {
        assert_eq!(built_alone(&desk, &format!("{options} p.cmp")), expected);
        assert_fits(&desk.read("alone.c"));
    }
}

fn a_condition_stays_in_its_loop() {
    let program = "Collection [Number] a = {5, 1, 7}, b = {4, 0, 9}; Number i = 0, n = 0;\n\
        Number next() { n++; return n; }\n\
        while (i < 3 && a[i] > b[i++]) write(i);\n\
        do write(n); while (next() + next() < 8);\n\
        if (n == 0) write(\"?\"); else if (next() - next() < 0) write(\"!\");";
    let desk = Desk::with("p.cmp", program);
    for options in ["p.cmp", "--plain p.cmp"] {
        assert_eq!(built_alone(&desk, options), "12024!");
        let c = desk.read("alone.c");
        assert_has(&c, &["while (v_i < 3", "} while (t", "} else if (t"]);
        assert!(!c.contains("for (;;)") && !c.contains("break"), "{c}");
    }
}

/// The list is released inside one operand, while another reads a list.
fn a_condition_may_hold_references() {
    let program = "fun start(a) { xs = [7]\n\
        println(str([xs[len(a)], len(a) == 0 and len([\"b\" + str(len(a))]) > 0])) }";
    let desk = Desk::with("p.x", program);
    for options in ["p.x", "--plain p.x"] {
        assert_eq!(built_alone(&desk, options), "[7,1]\n");
    }
}

fn statements_keep_their_shape() {
    let program = "Sentence loud(Sentence s) { if (length(s) > 1) return s + \"!\"; return \"\"; }\n\
        Number i;\nfor (i = 0; i < 2; i++) write(i);\nfor (i = 5; i < 7; i++) write(i);\n\
        write(loud(\"a\" + i) + i);";
    let desk = Desk::with("p.cmp", program);
    assert_eq!(built_alone(&desk, "p.cmp"), "0156a7!7");
    let c = desk.read("alone.c");
    assert_has(&c, &["for (v_i = 5; v_i < 7; v_i++) {"]);
    assert!(!c.contains("else"), "{c}");

    let choice = "begin { int a = 3; str w = a > 2 ? \"x\" : \"y\"; print(w); } end";
    desk.write("p.albi", choice);
    assert_eq!(built_alone(&desk, "p.albi"), "x\n");
    assert_has(&desk.read("alone.c"), &["    chalk_string *t1;\n    if ("]);
}

fn whole_cases_make_a_switch() {
    let program = "for (Number i = -1; i < 4; i += 0.5) {\n\
            switch (i * 2) {\n\
                case -2: case 0: write(\"a\");\n\
                case 1: Number half = i; if (half > 0) stop; write(\"never\");\n\
                case 5000000000: write(\"never\");\n\
                case 6: resume;\n\
                default: write(\"-\");\n\
            }\n\
            switch (i) { case 1: write(\"one\"); }\n\
            write(\" \");\n\
        }\n\
        for (Number i = 0; i < 3; i++) switch (i % 2) { case 0: write(\"e\"); case 1: write(\"o\"); }";
    let desk = Desk::with("p.cmp", program);
    let expected = "a - a  -one - - - - eoe";
    assert_eq!(desk.both(&["p.cmp"], b"").ok(), expected);
    assert_eq!(built_alone(&desk, "p.cmp"), expected);
    let pieces = [
        "switch (chalk_case_i64(v_i * 2.0)) {\n        case -2:\n        case 0:\n",
        "switch (chalk_case_i32(v_i)) {",
        "switch (v_i % 2) {",
    ];
    assert_has(&desk.read("alone.c"), &pieces);
}

fn other_cases_keep_their_meaning() {
    let huge = format!("1{}", "0".repeat(400));
    let program = format!(
        "None sort(Number n) {{ switch (n) {{ case 0: write(\"z\"); case -2147483648: write(\"m\"); default: write(\"-\"); }} }}\n\
         None least(Number n) {{ switch (n) {{ case -2147483647: write(\"l\"); default: write(\"-\"); }} }}\n\
         sort(-0); sort(-2147483648); sort(0.5); sort({huge}); sort({huge} - {huge}); least(0.5); least(-2147483647);\n\
         for (Number i = 0; i < 2; i++) {{\n\
             switch (i) {{ case 0.5: write(\"h\"); case 1: if (i > 0) stop; write(\"never\"); default: write(\"d\"); }}\n\
             switch (i) {{ case 5000000000: write(\"never\"); case 1: write(\"1\"); }}\n\
             switch (\"\" + i) {{ case \"0\": write(\"s\"); }}\n\
             switch (i) {{ default: Number j = i; write(j); }}\n\
             Number j = i + 5; write(j);\n\
         }}"
    );
    let desk = Desk::with("p.cmp", program);
    for options in ["p.cmp", "--plain p.cmp"] {
        assert_eq!(built_alone(&desk, options), "zm----lds05116");
    }
}

fn casts_stand_only_where_c_needs_them() {
    let program = "begin { int total = 0;\n\
        for (i in range(99999, 100001)) { total = total + i; print(i * i); if (total > i) { print(1); } } } end";
    let desk = Desk::with("p.albi", program);
    assert_eq!(built_alone(&desk, "p.albi"), "9999800001\n10000000000\n1\n");
    let c = desk.read("alone.c");
    assert_has(&c, &["(int64_t)v_i * v_i", "v_total > v_i"]);
    assert_eq!(c.matches("(int64_t)").count(), 1, "{c}");
}

fn copies_are_few_and_named() {
    let program = "fun size(xs) { return len(xs) }\n\
        fun count(xs, n) { if (n == 0) { return size(xs) }\nreturn count(xs, n - 1) }\n\
        fun twice(x) { return x + x }\nfun twice_int() { return 0 }\n\
        fun start() { println(str(count([1], 2) + count([\"a\", \"b\"], 2) + twice(2) + twice_int()) + twice(\"a\")) }";
    let desk = Desk::with("p.x", program);
    assert_eq!(built_alone(&desk, "p.x"), "7aa\n");
    let c = desk.read("alone.c");
    let heads = |start: &str| {
        let is_head = |line: &&str| line.starts_with("static") && line.ends_with('{');
        c.lines()
            .filter(is_head)
            .filter(|it| it.contains(start))
            .count()
    };
    assert_eq!(
        ["f_size", "f_count", "f_twice"].map(heads),
        [1, 1, 3],
        "{c}"
    );
    let pieces = [
        "/* This copy takes `x` as string. */\nstatic chalk_string *f_twice_string(",
        "/* This copy takes `x` as int. */\nstatic int32_t f_twice_int_2(",
        "f_twice_int(void) {",
    ];
    assert_has(&c, &pieces);

    let tree = program_alone(
        &desk,
        &format!("'{}/examples/tree.x'", crate::support::ROOT),
    );
    assert!(
        !tree.contains("f_insert_") && !tree.contains("f_draw_"),
        "{tree}"
    );
}
