//! The limits on time and memory.

use super::*;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        each_submission_is_compiled_once["cc"],
        a_stopped_program_shows_what_it_had_printed["cc"],
        memory_is_counted_as_it_is_taken_and_freed["cc"],
        memory_is_limited_unasked_only_with_cases["cc"],
        waiting_is_not_counted_but_does_not_go_on_for_ever["cc"],
        a_stopped_program_loses_none_of_it["cc"],
    ]
}

fn each_submission_is_compiled_once() {
    let desk = with_one_case(&[
        ("cases/2.in", "1"),
        ("cases/2.out", "2\n"),
        ("class/a.x", RIGHT),
        ("class/b/a.x", RIGHT),
        // With a file in its place, there is no cache to hide a second build.
        ("cache", ""),
    ]);
    let ran = grade(&desk, &["--verbose", "-j4"]);
    assert_eq!(ran.err.matches(" -O2 ").count(), 2, "{}", ran.err);
    assert!(
        ran.ok()
            .ends_with("4 passed, 0 failed; 2 of 2 submissions passed every case\n")
    );
}

fn a_stopped_program_shows_what_it_had_printed() {
    let desk = with_one_case(&[("class/a.x", ENDLESS), ("cases/1.args", "one\ntwo words\n")]);
    for mode in ["-O2", "--interpret"] {
        let ran = grade(&desk, &[mode, "--time-limit=0.5", "--message-format=json"]);
        assert_eq!(
            json_lines(&ran)[0]["details"],
            "it was still running after 500ms\narguments: one 'two words'\ninput:\n    21\nprinted:\n    hi"
        );
    }
}

fn a_stopped_program_loses_none_of_it() {
    let program = "for (Number i = 0; i < 5000; i++) write(\"a\\n\"); while (true) { }";
    let desk = with_one_case(&[("class/a.cmp", program)]);
    for mode in ["-O2", "--interpret"] {
        let ran = grade(&desk, &[mode, "--time-limit=0.5"]);
        assert!(ran.out.contains("... and 4992 more lines"), "{}", ran.out);
    }
}

/// Makes a string of 2 to this power bytes, several times over, so freed memory must be counted too.
fn doubling(power: u32) -> String {
    format!(
        "fun start() {{ round = 0; while (round < 3) {{ s = input(); s = \"x\"; k = 0
         while (k < {power}) {{ s = s + s; k = k + 1 }}
         if (len(s) > 0) {{ round = round + 1 }} }}; println(\"42\") }}"
    )
}

fn memory_is_counted_as_it_is_taken_and_freed() {
    let runaway = "fun f(n) { return str(f(n + 1)) + \"x\" }\nfun start() { println(f(0)) }";
    let desk = with_one_case(&[
        ("class/16MB.x", &doubling(24)),
        ("class/2MB.x", &doubling(21)),
        ("class/runaway.x", runaway),
    ]);
    for mode in ["-O2", "--interpret"] {
        let small = class_rows(&desk, &[mode, "--memory-limit=15"]);
        assert_eq!(small[..2], ["2MB.x,1,1,passed", "16MB.x,0,1,memory-limit"]);
        let large = class_rows(&desk, &[mode, "--memory-limit=45"]);
        assert_eq!(
            large[1..],
            ["16MB.x,1,1,passed", "runaway.x,0,1,runtime-error"]
        );
    }
}

fn memory_is_limited_unasked_only_with_cases() {
    let desk = with_one_case(&[("class/a.x", &doubling(29)), ("class/a.out", "42\n")]);
    assert_eq!(
        rows(&desk, &["--cases=cases", "class/a.x"]),
        ["a.x,0,1,memory-limit"]
    );
    assert_eq!(rows(&desk, &["class"]), ["class/a.x,1,1,passed"]);
    let limited = rows(&desk, &["class", "--memory-limit=100"]);
    assert_eq!(limited, ["class/a.x,0,1,memory-limit"]);
}

/// A program that sleeps stands for one that is waiting for a processor.
fn waiting_is_not_counted_but_does_not_go_on_for_ever() {
    let napping = |seconds| format!("Number nap(Number s);\nwrite(nap({seconds}) + \"\\n\");");
    let desk = with_one_case(&[
        ("class/long.cmp", &napping(1000)),
        ("class/short.cmp", &napping(1)),
        (
            "nap.c",
            "#include <unistd.h>\ndouble nap(double s) { sleep((unsigned)s); return 42; }",
        ),
    ]);
    assert_eq!(
        class_rows(&desk, &["--link=nap.c", "--time-limit=0.2"]),
        ["long.cmp,0,1,time-limit", "short.cmp,1,1,passed"]
    );
}
