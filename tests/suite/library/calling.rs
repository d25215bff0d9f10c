//! What is so for a call of any built-in function, and the arguments of a program.

use crate::support::{Desk, Ran, STRICT};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        arguments_arrive_as_they_were_given["cc"],
        every_argument_is_evaluated_before_one_is_refused["cc"],
        a_later_argument_may_change_a_list["cc"],
        a_programs_own_function_wins["cc"],
        a_function_without_a_body_wins["cc"],
        only_filled_copies_the_lists_inside["cc"],
        lists_of_one_type_have_every_function["cc"],
        a_very_long_number_takes_no_exponent["cc"],
        huge_bounds_draw_no_warning["gcc"],
        a_language_says_why_it_lacks_a_function,
    ]
}

fn arguments_arrive_as_they_were_given() {
    let program =
        "begin for i in range(0, argument_count()) print(\"[\" + argument(i) + \"]\") end_for end.";
    let desk = Desk::with("p.dpc", program);
    assert_eq!(desk.both(&["p.dpc"], b"").ok(), "");
    let ran = desk.both(&["p.dpc", "--", "", "a b", "--seed", "é\"*", "\n"], b"");
    assert_eq!(ran.ok(), "[]\n[a b]\n[--seed]\n[é\"*]\n[\n]\n");
}

/// Runs a program interpreted, optimised and plain.
#[track_caller]
fn run(file: &str, program: &str) -> Ran {
    let desk = Desk::with(file, program);
    let ran = desk.both(&[file], b"");
    assert_eq!(
        desk.chalkc(&["run", "--message-format=short", "--plain", "-O0", file]),
        ran
    );
    ran
}

fn every_argument_is_evaluated_before_one_is_refused() {
    let cmple = "Number say(Number n) { write(n + \" \"); return n; }";
    let x = "fun say(v) { print(str(v) + \" \"); return v }";
    for (file, program, output, error) in [
        (
            "p.cmp",
            format!("{cmple} write(substring(\"abc\", say(0.5), say(1.5)));"),
            "0.5 1.5 ",
            "substring() takes a whole number, not 0.5",
        ),
        (
            "p.cmp",
            format!("{cmple} write(filled(say(0.5), say(2)));"),
            "0.5 2 ",
            "filled() takes a whole number, not 0.5",
        ),
        (
            "p.x",
            format!("{x} fun start() {{ s = replace(say(1), say(null), say(\"c\")) }}"),
            "1 null c ",
            "not an int",
        ),
        (
            "p.x",
            format!("{x} fun start() {{ insert(say(null), say(\"b\"), say(3)) }}"),
            "null b 3 ",
            "not null",
        ),
    ] {
        assert_eq!(run(file, &program).fails(70, error).out, output);
    }
}

/// A text is the one from before, and a list is checked as it is after.
fn a_later_argument_may_change_a_list() {
    let program = "Sentence s = repeat(\"ab\", 2); Collection [Sentence] w = {s, upper(s), \"c\"};
        Number change() { s = \"other\"; w[0] = \"new\"; return 3; }
        write(substring(w[0], 0, change()) + \" \");
        insert(w, 0, pop(w)); write(w);
        insert(w, 3, pop(w));";
    assert_eq!(
        run("p.cmp", program).fails(70, "insert() at 3").out,
        "aba c, new, ABAB"
    );
}

fn a_programs_own_function_wins() {
    for (file, program) in [
        (
            "p.sl",
            "FUNCTION NUMERIC Sqrt(NUMERIC a, NUMERIC b) RETURN MIN(a, b); END
             FUNCTION BOOLEAN MAIN() NUMERIC abs; abs = ABS(-7); PRINT sqrt(abs, 9); END",
        ),
        (
            "p.cmp",
            "Number abs = abs(-7); None exit(Number n) { write(n); }
             Number sin(Number n) { return n; } exit(sin(abs));",
        ),
        (
            "p.x",
            "fun pop(v) { return v }\nfun start() { abs = abs(-7); print(str(pop(abs))) }",
        ),
        (
            "p.dpc",
            "begin integer abs := abs(-7); write(max(abs, 1)) end.",
        ),
        (
            "p.albi",
            "begin { int max = abs(-7); write(max(max, 1)); } end",
        ),
    ] {
        assert_eq!(run(file, program).ok(), "7", "{file}");
    }
}

fn a_function_without_a_body_wins() {
    let desk = Desk::with("p.cmp", "Number radians(Number n); write(radians(6));");
    desk.write("c.c", "double radians(double n) { return n + 1; }");
    assert_eq!(desk.chalkc(&["run", "p.cmp", "--link=c.c"]).ok(), "7");
}

fn only_filled_copies_the_lists_inside() {
    let program = "fun start() {
        row = [0]
        grid = filled(2, [row, row]); twin = copy(grid); part = slice(grid, 0, 1)
        grid[0][0][0] = 1; pop(twin); append(part, 2)
        print(str([row, grid, twin, part]))
        append(row, [row])
        print(str(filled(1, row)))
    }";
    let ran = run("p.x", program).fails(70, "filled() cannot copy a list that contains itself");
    assert_eq!(
        ran.out,
        "[[0],[[[1],[0]],[[0],[0]]],[[[1],[0]]],[[[1],[0]],2]]"
    );
}

/// The C for a list depends on its elements: the other tests have no truths, and their lists in X
/// hold anything.
fn lists_of_one_type_have_every_function() {
    let steps = "append(c, B); insert(c, 1, B); reverse(c); sort_by(c, k);
        PRINT(join(c, \" \") + \"/\" + text(find(c, B)));
        PRINT(\"/\" + join(slice(copy(c), 1, 3), \" \"));
        PRINT(\"/\" + text(remove_at(c, 1)) + \" \" + text(pop(c)));
        PRINT(\"/\" + join(filled(2, A), \" \"));
        if (contains(c, A)) { shuffle(c); PRINT(\"/\" + text(length(c))); }";
    let cmple = "Collection [Tralse] c = {A, A}; Collection [Number] k = {3, 1, 2, 1}; STEPS";
    let x = "fun start() { c = [A, A]; k = [3, 1, 2, 1]; STEPS }";
    for (file, frame, print, [a, b]) in [
        ("p.cmp", cmple, "write", ["true", "false"]),
        ("p.x", x, "print", ["7", "-8"]),
        ("p.x", x, "print", ["\"a\"", "\"b\""]),
    ] {
        let spell = |text: &str| text.replace('A', a).replace('B', b);
        let program = spell(&frame.replace("STEPS", &steps.replace("PRINT", print)));
        let expected = spell("A A B B/2/A B/A B/A A/2").replace('"', "");
        assert_eq!(run(file, &program).ok(), expected);
    }
}

fn a_language_says_why_it_lacks_a_function() {
    for (file, program, why) in [
        (
            "p.albi",
            "begin { print(split(\"a\")); } end",
            "Albitor has no lists",
        ),
        ("p.sl", "PRINT filled(1, 2);", "SLANG has no lists"),
        ("p.dpc", "begin print(sin(1)) end.", "deepC has "),
        ("p.x", "fun start() { n = round(1) }", "X has "),
    ] {
        Desk::with(file, program)
            .chalkc(&["check", file])
            .fails(1, why);
    }
}

/// The interpreter would get a long enough one wrong, so all stop at one length.
fn a_very_long_number_takes_no_exponent() {
    let program = r#"Sentence one(Number zeros) { return "1" + repeat("0", zeros) + "e-" + zeros; }
        write(number(one(9993)) + " " + is_number(one(9994)) + " " + is_number(one(700000)));
        write(" " + number("1." + repeat("0", 700000)) + " " + number("1e-99999999999"));"#;
    assert_eq!(run("p.cmp", program).ok(), "1 false false 1 0");
}

fn huge_bounds_draw_no_warning() {
    let program = "begin { print(substring(read_line(), 2147483648, 9223372036854775807)); } end";
    let desk = Desk::with("p.albi", program);
    desk.chalkc(&["emit", "c", "p.albi", "-o", "p.c"]).ok();
    let flags = [&STRICT[..], &["-O2", "p.c", "-o", "p"]].concat();
    desk.tool("gcc", &flags).ok();
    desk.feed(desk.path("p"), &[], b"abc")
        .fails(70, "is out of range: the string has 3 bytes");
}
