//! What C compilers are allowed to do, or do wrongly, must not change a program.

use libtest_mimic::Trial;

use crate::support::{Desk, STRICT, test};

pub fn tests() -> Vec<Trial> {
    let mut trials = crate::tests![
        long_calls_fit_tcc["tcc"],
        wide_calls_in_deep_indices_fit_tcc["tcc"],
        tests_with_constants_are_right_under_tcc["tcc"],
        tests_with_folded_arithmetic_are_right_under_tcc["tcc"],
        constant_floats_round_once["tcc"],
        zero_keeps_its_sign["gcc"],
        odd_programs_draw_no_warning["gcc", "clang"],
        no_float_is_converted_out_of_range["clang"],
        infinity_stays_out_of_static_data["tcc"],
        products_with_a_known_factor_are_right["avr-gcc", "qemu-system-avr"],
    ];
    for (compiler, flags) in [("clang", "-std=c17"), ("gcc", "-ffinite-loops")] {
        let name = format!("c::compilers::endless_loops_never_end::{compiler}");
        trials.push(test(name, &[compiler], move || {
            endless_loops_never_end(compiler, flags)
        }));
    }
    trials
}

fn endless_loops_never_end(compiler: &str, flags: &str) {
    let loops = [
        (
            "cmp",
            "None down(Number x, Tralse show) { while (x != 1) { if (show) write(x); x = x - 2; } }\nNumber n; read(n); down(n, false);",
        ),
        (
            "cmp",
            "Number x = 1; while (x > 0) { x = x / 2 + 1; } write(\"ended\");",
        ),
        (
            "cmp",
            "Number x; read(x); for (Number i = 0; i < 9; i++) { if (i > x) i--; } write(\"ended\");",
        ),
        (
            "x",
            "fun start() { i = int(input())\nwhile (i < 9) { if (i == 3) { continue }\ni = i + 1 }\nprint(\"ended\") }",
        ),
    ];
    for (extension, program) in loops {
        let desk = Desk::with(&format!("p.{extension}"), program);
        desk.shell(&format!(
            "$CHALKC emit c p.{extension} -o p.c && {compiler} -O2 {flags} p.c -o p"
        ))
        .ok();
        // 124 is how `timeout` says that it had to stop the program.
        assert_eq!(
            desk.shell("echo 2 | timeout 0.3 ./p; echo $?").ok(),
            "124\n",
            "{program}"
        );
    }
}

/// Tries `a op ((b op c) op d)`, and the same with `b ? c : c` inside, for all operators and operands.
fn tests_with_constants_are_right_under_tcc() {
    type Test = (String, bool);
    let joined = |lefts: &[Test], rights: &[Test]| {
        let mut tests = Vec::new();
        for (left, one) in lefts {
            for (right, other) in rights {
                tests.push((format!("({left} && {right})"), *one && *other));
                tests.push((format!("({left} || {right})"), *one || *other));
            }
        }
        tests
    };
    let leaves = [
        ("false", false),
        ("true", true),
        ("no", false),
        ("1 < 2", true),
    ]
    .map(|(text, value)| (text.to_owned(), value));
    let mut inner = joined(&leaves, &leaves);
    for (text, value) in &leaves {
        inner.push((format!("(no ? {text} : {text})"), *value));
    }
    let (mut prints, mut expected) = (String::new(), String::new());
    for (text, value) in joined(&leaves, &joined(&inner, &leaves)) {
        prints += &format!("print({text});\n");
        expected += &format!("{value}\n");
    }
    let desk = Desk::with(
        "p.albi",
        format!("begin {{ bool no = false;\n{prints} }} end"),
    );
    assert_eq!(
        desk.shell("$CHALKC run --plain --cc tcc p.albi").ok(),
        expected
    );
}

/// Each of these is zero, and tcc can tell some of them without knowing `n`.
fn tests_with_folded_arithmetic_are_right_under_tcc() {
    for zero in [
        "n % 1",
        "n % (3 - 2)",
        "n * 0",
        "0 * n",
        "0 / (n + 1)",
        "2 / 3",
    ] {
        let program = format!(
            "begin integer n; booleanValue no;\nfor n in range(0, 2)\n\
             print(false and ((no and {zero} == 0) or no)); print(n);\nend_for end."
        );
        let ran = Desk::with("p.dpc", program).chalkc(&["run", "--cc", "tcc", "p.dpc"]);
        assert_eq!(ran.ok(), "false\n0\nfalse\n1\n", "{zero}");
    }
}

fn constant_floats_round_once() {
    let program = "NUMERIC x; x = 9.605;\nPRINTLINE x / 23.14 == 9.605 / 23.14;\n\
                   PRINTLINE (9007199254740992 + 1.0001) - 9007199254740992;\n\
                   PRINTLINE (-(-4503599627370496 * 2) + 1.0001) - 9007199254740992;";
    let desk = Desk::with("p.sl", program);
    for level in ["", "--plain"] {
        let ran = desk.shell(&format!("$CHALKC run {level} --cc tcc p.sl"));
        assert_eq!(ran.ok(), "TRUE\n2\n2\n");
    }
}

/// Each of these is a positive zero, and `i` becomes an integer.
fn zero_keeps_its_sign() {
    let zeros = [
        "-i + 0",
        "0 + -i",
        "0 - i / 1",
        "-i - -0",
        "i * -1 + 0",
        "(i - i) + -i",
    ];
    let prints = zeros.map(|zero| format!("PRINTLINE 1 / ({zero});\n"));
    let desk = Desk::with("p.sl", format!("NUMERIC i;\n{}", prints.concat()));
    for level in ["-O0", "-O2"] {
        let ran = desk.chalkc(&["run", level, "--cc", "gcc", "p.sl"]);
        assert_eq!(ran.ok(), "Infinity\n".repeat(zeros.len()));
    }
}

fn numbered(prefix: &str, count: usize) -> String {
    let items: Vec<String> = (0..count).map(|n| format!("{prefix}{n}")).collect();
    items.join(", ")
}

fn wide_calls_in_deep_indices_fit_tcc() {
    let call = format!("f({}g({}z))", "z, ".repeat(125), "z, ".repeat(73));
    let program = format!(
        "Number f({}) {{ return 0; }}\nNumber g({}) {{ return 0; }}\n\
         Collection [Number] a = {{0}}; Number z; write({}{call}{});",
        numbered("Number p", 126),
        numbered("Number p", 74),
        "a[".repeat(22),
        "]".repeat(22)
    );
    assert_eq!(
        Desk::with("p.cmp", program)
            .both(&["--cc", "tcc", "p.cmp"], b"")
            .ok(),
        "0"
    );
}

fn odd_programs_draw_no_warning() {
    // Each `else if` here needs statements of its own, and so a block.
    let chain = |inner: String, arms: usize| {
        format!(
            "if (i++ == 1) {{ }} {} else {{ {inner} }}",
            "else if (i++ == 1) { } ".repeat(arms)
        )
    };
    let long_name = "n".repeat(4100);
    let programs = [
        (
            "cmp",
            "for (Number i = 0; i < 10; i++) { write(i); i++; }".to_owned(),
        ),
        (
            "cmp",
            format!(
                "Number f({}) {{ return p0; }} write(f({}));",
                numbered("Number p", 127),
                numbered("", 127)
            ),
        ),
        (
            "cmp",
            format!(
                "Number i; read(i); {}",
                (16..28).fold("write(i);".to_owned(), chain)
            ),
        ),
        (
            "x",
            format!("fun start(a) {{ if (len(a)) {{ {long_name} = \"\" }}\nprint({long_name}) }}"),
        ),
    ];
    for (extension, program) in programs {
        let desk = Desk::with(&format!("p.{extension}"), program);
        desk.shell(&format!("$CHALKC emit c p.{extension} -o p.c"))
            .ok();
        for compiler in ["gcc", "clang"] {
            desk.tool(compiler, &[&STRICT[..], &["-fsyntax-only", "p.c"]].concat())
                .ok();
        }
    }
}

fn long_calls_fit_tcc() {
    let nested = (0..3).fold("1".to_owned(), |inner, _| {
        format!("narrow({}, {inner})", numbered("", 119))
    });
    let program = format!(
        "fun wide({}, text) {{ if (p0 > 0) {{ return text + str(p299) }}\nreturn wide(1, {}, text + \"!\") }}\n\
         fun narrow({}, last) {{ return last + p118 }}\n\
         fun start() {{ println(wide({}, \"a\")); println(str({nested})) }}",
        numbered("p", 300),
        numbered("p", 299),
        numbered("p", 119),
        numbered("", 300),
    );
    let desk = Desk::with("p.x", program);
    for level in [&[][..], &["--plain"]] {
        assert_eq!(
            desk.both(&[level, &["--cc", "tcc", "p.x"]].concat(), b"")
                .ok(),
            "a!298\n355\n"
        );
    }
}

fn infinity_stays_out_of_static_data() {
    let program = format!(
        "Collection [Number] a = {{1, 2, 3, 4, 5, 6, 7, 8, -1{}}}; write(a[8]);",
        "0".repeat(400)
    );
    assert_eq!(
        Desk::with("p.cmp", program)
            .both(&["--cc", "tcc", "p.cmp"], b"")
            .ok(),
        "-Infinity"
    );
}

fn products_with_a_known_factor_are_right() {
    crate::c::stack::prints_its_out("large_factor.albi", "atmega328p");
}

/// `x` would not fit the parameter, which only the first call has been taken into account for.
fn no_float_is_converted_out_of_range() {
    let program = "Number f(Number a, Number b) { return a + b; }\nCollection [Number] c = {};\n\
        Number x = 100000000000000000000.5;\nwrite(f(1, 2)); write(f(x, c[0]));";
    let build =
        "$CHALKC emit c p.cmp -o p.c && clang -fsanitize=undefined -fno-sanitize-recover=all p.c";
    let ran = Desk::with("p.cmp", program).shell(&format!("{build} && ./a.out"));
    assert_eq!(
        ran.fails(70, "p.cmp:4:29: runtime error: index 0 is out of range")
            .out,
        "3"
    );
}
