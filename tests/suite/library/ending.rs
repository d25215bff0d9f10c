//! `exit`, and counts that no memory can hold.

use serde_json::Value;

use crate::support::{CHALKC, Desk, STRICT};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        exit_flushes_and_passes_its_status_on["cc"],
        exit_is_a_runtime_error_for_a_grade["cc"],
        exit_in_a_library_ends_the_process["cc"],
        huge_counts_run_out_of_memory["cc"],
    ]
}

/// From within a call, in an expression, in a loop, with a line unfinished.
fn exit_flushes_and_passes_its_status_on() {
    for (file, program) in [
        (
            "p.sl",
            "FUNCTION NUMERIC f() exit(read_number()); RETURN 1; END
             FUNCTION BOOLEAN MAIN() PRINT \"so far\"; WHILE TRUE PRINT 1 + f(); WEND END",
        ),
        (
            "p.cmp",
            "Sentence f() { exit(read_number()); return \"never\"; }
             write(\"so far\"); while (true) write(\"not this\" + f());",
        ),
        (
            "p.x",
            "fun f(list) { return [list, exit(read_number())] }
             fun start() { print(\"so far\"); while (1) { print(str(f([\"held\"]))) } }",
        ),
    ] {
        let desk = Desk::with(file, program);
        for status in [0, 1, 2, 63] {
            let ran = desk.both(&[file], status.to_string().as_bytes()).quiet();
            assert_eq!(
                (ran.status, &*ran.out, &*ran.err),
                (Some(status), "so far", "")
            );
        }
    }
}

fn exit_is_a_runtime_error_for_a_grade() {
    let desk = Desk::new();
    for status in [0, 1, 63] {
        desk.write(
            &format!("class/p{status}.sl"),
            format!("PRINT 1; exit({status}); PRINT 2;"),
        );
        desk.write(&format!("class/p{status}.out"), "1");
    }
    for way in ["-O0", "--interpret"] {
        let ran = desk.chalkc(&["test", way, "class", "--jobs=1", "--message-format=json"]);
        let lines = ran
            .out
            .lines()
            .map(|line| serde_json::from_str::<Value>(line).unwrap());
        let grades = Vec::from_iter(lines.filter_map(|line| line.get("result").cloned()));
        assert_eq!(
            grades,
            ["passed", "runtime-error", "runtime-error"],
            "{}",
            ran.out
        );
    }
}

fn exit_in_a_library_ends_the_process() {
    let desk = Desk::with(
        "p.cmp",
        "Number leave(Number status) { write(\"bye\"); exit(status); return 0; }",
    );
    desk.write(
        "host.c",
        "#include <stdio.h>\n#include \"p.h\"\n\
         static void hook(const char *message) { puts(message); }\n\
         int main(void) { p_on_error(hook); p_leave(5); puts(\"returned\"); return 0; }\n",
    );
    desk.chalkc(&["emit", "c", "--lib", "p.cmp"]).ok();
    desk.tool("cc", &[&STRICT[..], &["host.c", "p.c"]].concat())
        .ok();
    let ran = desk.feed(desk.path("a.out"), &[], b"");
    assert_eq!((ran.status, &*ran.out, &*ran.err), (Some(5), "bye", ""));
}

/// Some would be small if they were cut to 32 bits, or multiplied in 64.
fn huge_counts_run_out_of_memory() {
    let calls = [
        "repeat(\"abcd\", n)",
        "pad_left(\"a\", n)",
        "pad_right(\"a\", n)",
        "filled(n, 1)",
        "filled(n, \"a\")",
    ];
    let branch = |(number, call)| format!("if (which == {number}) write(length({call}));\n");
    let branches = String::from_iter(calls.iter().enumerate().map(branch));
    let desk = Desk::with(
        "p.cmp",
        format!("Number which = read_number(); Number n = read_number();\n{branches}"),
    );
    for which in 0..calls.len() {
        for count in [1_u64 << 31, (1 << 32) + 1, 1 << 62] {
            let ran = desk.both(&["p.cmp"], format!("{which} {count}").as_bytes());
            let line = format!("p.cmp:{}:", which + 2);
            assert!(
                ran.fails(70, "runtime error: out of memory")
                    .err
                    .starts_with(&line)
            );
        }
    }
    // The interpreter's own limit holds for what a function builds by degrees.
    for call in [
        "replace(repeat(\"a\", 9999), \"a\", repeat(\"b\", 9999))",
        "join(filled(9999, 0), repeat(\"b\", 9999))",
        "filled(9999, filled(9999, 0))",
    ] {
        desk.write(
            "p.x",
            format!("fun start() {{ print(str(length({call}))) }}"),
        );
        desk.tool(CHALKC, &["run", "--interpret", "--memory-limit=4", "p.x"])
            .fails(70, "out of memory");
    }
}
