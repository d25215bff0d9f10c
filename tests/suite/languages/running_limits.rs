//! The limits that a program meets as it runs: the stack, the depth of its lists, and time.

use libtest_mimic::Trial;

use super::limits::capped;
use crate::support::Desk;

pub fn tests() -> Vec<Trial> {
    crate::tests![
        recursion_stops_at_the_same_call_everywhere["cc"],
        large_frames_stay_inside_the_stack["cc"],
        deep_lists_give_a_result_or_an_error["cc"],
        appending_takes_linear_time["cc"],
    ]
}

fn recursion_stops_at_the_same_call_everywhere() {
    let program = "fun down(n) {\nif (n >= 249999) { println(str(n)) }\ndown(n + 1)\n}\nfun start() { down(0) }";
    assert_eq!(
        Desk::with("p.x", program)
            .both(&["p.x"], b"")
            .fails(70, "p.x:3:1: runtime error: stack overflow")
            .out,
        "249999\n250000\n"
    );
}

fn large_frames_stay_inside_the_stack() {
    for (locals, depth, status) in [
        (150, 100_000, 0),
        (150, 1_000_000, 70),
        (1500, 1_000_000, 70),
    ] {
        let declarations: String = (0..locals)
            .map(|i| format!("Number a{i} = n / {};\n", i + 2))
            .collect();
        let sum: String = (0..locals).map(|i| format!(" + a{i}")).collect();
        let program = format!(
            "Number f(Number n) {{\nif (n == 0) return 0;\n{declarations}return f(n - 1){sum};\n}}\nwrite(f({depth}) > 0);"
        );
        let ran = Desk::with("p.cmp", program).chalkc(&["run", "-O0", "p.cmp"]);
        assert_eq!(
            (ran.status, ran.err.contains("stack overflow")),
            (Some(status), status == 70),
            "{ran:?}"
        );
    }
}

fn deep_lists_give_a_result_or_an_error() {
    let program = |depth: usize, last: &str| {
        format!(
            "fun chain() {{ c = 0; i = 0; while (i < {depth}) {{ c = [c]; i = i + 1 }}; return c }}\nfun start() {{ {last} }}"
        )
    };
    for (last, printed) in [
        ("print(str(len(str(chain()))))", "20001"),
        ("print(str(chain() == chain()))", "1"),
    ] {
        assert_eq!(
            Desk::with("p.x", program(10_000, last))
                .both(&["p.x"], b"")
                .ok(),
            printed
        );
        Desk::with("p.x", program(10_001, last))
            .both(&["p.x"], b"")
            .fails(70, "stack overflow");
    }
    let cycles = program(
        0,
        "a = [0]; a[0] = a; b = [0]; b[0] = b; print(str(a == b))",
    );
    Desk::with("p.x", cycles)
        .both(&["p.x"], b"")
        .fails(70, "stack overflow");
}

/// Copying each time would move about ten terabytes.
fn appending_takes_linear_time() {
    let program = "Sentence g; Comp R { Sentence s; } Collection [Sentence] c = {\"\"};\n\
        Sentence piece() { return \"0123456789\"; }\n\
        Number all() { Sentence s;\n\
        for (Number i = 0; i < 700000; i++) { s = s + piece(); g += piece(); R.s = R.s + \"01234\" + \"56789\"; c[0] += piece(); }\n\
        return length(s) + length(g) + length(R.s) + length(c[0]); }\nwrite(all());";
    let desk = Desk::with("p.cmp", program);
    desk.write(
        "front.sl",
        "STRING s; NUMERIC i; WHILE i < 3000000 s = \"abc\" + s; s = s + \"d\"; i = i + 1; WEND PRINT s == \"\";",
    );
    assert_eq!(capped(&desk, "run p.cmp").ok(), "28000000");
    assert_eq!(capped(&desk, "run --interpret p.cmp").ok(), "28000000");
    assert_eq!(capped(&desk, "run front.sl").ok(), "FALSE");
}
