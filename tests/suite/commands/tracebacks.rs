//! What follows the first line of a run-time error, which is the same compiled and interpreted.

use crate::support::{CHALKC, Desk, is_sampled, programs_in};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        calls_are_listed_from_the_innermost["cc"],
        one_recursion_inside_another_keeps_both["cc"],
        a_missing_key_is_traced_through_calls["cc"],
        runaway_recursion_is_folded["cc"],
        a_pure_recursion_is_only_counted["cc"],
        every_failing_program_tells_the_same_both_ways["cc"],
        only_a_human_is_told_and_only_by_run["cc"],
    ]
}

/// The lines after the first, if the interpreter and each kind of C agree on them.
fn told(file: &str, text: &[u8], input: &[u8]) -> String {
    let desk = Desk::with(file, text);
    let run = |how: &str| {
        let said = desk
            .feed(CHALKC, &["run", how, file], input)
            .fails(70, "runtime error")
            .err;
        said.split_once(": runtime error: ")
            .unwrap()
            .1
            .split_once('\n')
            .unwrap()
            .1
            .to_owned()
    };
    let interpreted = run("--interpret");
    for how in ["-O2", "--plain"] {
        assert_eq!(run(how), interpreted, "{file} with {how}");
    }
    interpreted
}

fn calls_are_listed_from_the_innermost() {
    let program = "Comp R { Number n = ratio(1, 1); }\n\
        Number ratio(Number a, Number b) { return a / b; }\n\
        Number mean(Number count) {\n\
        return ratio(ratio(6, 2), count);\n\
        }\n\
        write(mean(1));\n\
        Number n; read(n); write(mean(mean(2) * n));\n";
    assert_eq!(
        told("p.cmp", program.as_bytes(), b"0\n"),
        "  |\n\
         2 | Number ratio(Number a, Number b) { return a / b; }\n  \
           |                                             ^\n  \
           |\n  \
           = in `ratio`, called from line 4: return ratio(ratio(6, 2), count);\n  \
           = in `mean`, called from line 7: Number n; read(n); write(mean(mean(2) * n));\n"
    );
}

fn a_missing_key_is_traced_through_calls() {
    let program = "Comp P { Number age; }\n\
        Map [Sentence, Collection [P]] m;\n\
        P older() { m[\"a\"][0].age += 1; return P; }\n\
        write(m);\n\
        write(older());\n";
    assert_eq!(
        told("p.cmp", program.as_bytes(), b""),
        "  |\n\
         3 | P older() { m[\"a\"][0].age += 1; return P; }\n  \
           |              ^\n  \
           |\n  \
           = in `older`, called from line 5: write(older());\n"
    );
}

fn one_recursion_inside_another_keeps_both() {
    let program = "fun inner(n, a) { if (n == 0) { return a[0] }\nreturn inner(n - 1, a) }\n\
        fun even(n, a) { if (n == 0) { return inner(2, a) }\nreturn odd(n - 1, a) }\n\
        fun odd(n, a) { inner(5, [1])\nreturn even(n - 1, a) }\n\
        fun start() { even(8, \"x\")\nprint(even(4, [])) }";
    let calls = told("p.x", program.as_bytes(), b"");
    let calls: Vec<&str> = calls
        .lines()
        .filter_map(|line| line.strip_prefix("  = in ")?.split(':').next())
        .collect();
    assert_eq!(
        calls,
        [
            "`inner`, called 2 times from line 2",
            "`inner`, called from line 3",
            "`even`, called 2 times from line 6",
            "`odd`, called 2 times from line 4",
            "`even`, called from line 8",
            "`start`, where the program starts"
        ]
    );
}

fn runaway_recursion_is_folded() {
    let program = "FUNCTION NUMERIC Down(NUMERIC n)\nRETURN Down(n - 1);\nEND\nFUNCTION BOOLEAN MAIN()\nPRINT Down(3);\nEND";
    let said = told("p.sl", program.as_bytes(), b"");
    assert!(
        said.contains("in `Down`, called 250000 times from line 2"),
        "{said}"
    );
    assert!(
        said.contains("`Down` keeps being called; does it have a base case")
            && said.lines().count() == 8,
        "{said}"
    );
}

fn a_pure_recursion_is_only_counted() {
    let program = |effect: &str| {
        format!(
            "Number f(Number n) {{ {effect} if (n < 2) return 1 / n;\n\
             if (n > 4) return f(n - 1);\n\
             return f(n - 2); }}\n\
             write(f(f(3) + 5));"
        )
    };
    let acting = told("p.cmp", program("write(\"\");").as_bytes(), b"");
    assert!(
        acting.contains("2 times from line 3") && acting.contains("2 times from line 2"),
        "{acting}"
    );
    let pure = Desk::with("p.cmp", program(""))
        .chalkc(&["run", "p.cmp"])
        .err;
    assert!(
        pure.contains("called 4 times from line 2 or 3\n  = in `f`, called from line 4"),
        "{pure}"
    );
}

fn every_failing_program_tells_the_same_both_ways() {
    let fails_at_run_time = |path: &std::path::PathBuf| {
        std::fs::read_to_string(path.with_extension("fail"))
            .is_ok_and(|kind| kind.starts_with("runtime"))
    };
    let failing = programs_in("tests/programs")
        .into_iter()
        .filter(fails_at_run_time);
    for (_, path) in failing
        .enumerate()
        .filter(|&(number, _)| is_sampled(number, 6))
    {
        let input = std::fs::read(path.with_extension("in")).unwrap_or_default();
        let file = path.file_name().unwrap().to_str().unwrap();
        assert!(
            told(file, &std::fs::read(&path).unwrap(), &input).contains('^'),
            "{file}"
        );
    }
}

fn only_a_human_is_told_and_only_by_run() {
    let desk = Desk::with(
        "p.cmp",
        "Number f(Number n) { return 1 / n; }\nwrite(f(0));",
    );
    let first_line = "p.cmp:1:31: runtime error: division by zero: 1 / 0\n";
    assert!(desk.chalkc(&["run", "p.cmp"]).err.starts_with(first_line));
    for format in ["short", "json"] {
        assert_eq!(
            desk.chalkc(&["run", "--message-format", format, "p.cmp"])
                .err,
            first_line
        );
    }
    assert_eq!(desk.shell("$CHALKC build p.cmp && ./p").err, first_line);
    assert!(
        !desk
            .chalkc(&["emit", "c", "p.cmp"])
            .ok()
            .contains("chalk_frames")
    );
}
