//! What only the interpreter has: its listing and its trace. Each program in `tests/traces` has a
//! snapshot of both.

use std::io::{Read, Write};
use std::path::Path;
use std::process::Stdio;

use libtest_mimic::Trial;

use crate::support::{CHALKC, Desk, programs_in, test};

pub fn tests() -> Vec<Trial> {
    let mut trials = crate::tests![
        a_trace_leaves_the_output_alone,
        an_endless_trace_ends_with_its_reader,
        a_trace_cannot_move_the_cursor,
        a_failed_join_changes_nothing,
        a_question_is_shown_before_its_answer_is_awaited,
        joins_grow_their_target_in_place,
    ];
    for path in programs_in("tests/traces") {
        let name = format!(
            "commands::interpreter::{}",
            path.file_name().unwrap().display()
        );
        trials.push(test(name, &[], move || matches_snapshot(&path)));
    }
    trials
}

fn matches_snapshot(path: &Path) {
    let file = path.file_name().unwrap().to_str().unwrap();
    let desk = Desk::with(file, std::fs::read(path).unwrap());
    let trace = desk
        .shell(&format!("echo Ann | $CHALKC run --trace {file} 2>&1"))
        .out;
    let listing = desk.chalkc(&["emit", "bytecode", file]).ok();
    insta::with_settings!({snapshot_path => "../../traces", prepend_module_to_snapshot => false, omit_expression => true}, {
        insta::assert_snapshot!(file, format!("{trace}-----\n{listing}"));
    });
}

fn a_trace_leaves_the_output_alone() {
    let desk = Desk::with("p.sl", "NUMERIC n;\nPRINT n;\nPRINT 1;");
    let ran = desk.chalkc(&["run", "--trace", "p.sl"]);
    assert_eq!(
        ran.err,
        "1  NUMERIC n;        n = 0\n2  PRINT n;\n3  PRINT 1;\n"
    );
    assert_eq!(ran.ok(), "01");
}

fn an_endless_trace_ends_with_its_reader() {
    let desk = Desk::with("p.sl", "WHILE TRUE WEND");
    let script = "{ timeout 60 $CHALKC run --trace p.sl 2>&1; echo $? > status; } | head -n 2";
    assert_eq!(desk.shell(script).ok(), "1  WHILE TRUE WEND\n".repeat(2));
    assert_eq!(desk.read("status"), "0\n");
}

fn a_trace_cannot_move_the_cursor() {
    let desk = Desk::with("p.x", "fun start() {\n\ts = input()\n}");
    let trace = desk
        .feed(CHALKC, &["run", "--trace", "p.x"], b"\x1b[2J\xff\t\n")
        .err;
    assert!(
        trace.contains("2  |     s = input()      s = \"<U+001B>[2J\u{fffd}\\t\"\n"),
        "{trace}"
    );
}

fn a_failed_join_changes_nothing() {
    for (failure, variables) in [
        ("n = n + 10 + \"a\"", "n = 1, a"),
        ("a[0] = a[0] + \"y\" + 1", "a = [\"x\"]"),
    ] {
        let desk = Desk::with(
            "p.x",
            format!("fun start() {{ n = 1; a = [\"x\"]\n{failure} }}"),
        );
        let trace = desk
            .chalkc(&["run", "--trace", "p.x"])
            .fails(70, "cannot add")
            .err;
        assert!(
            trace
                .split_once("stopped at")
                .unwrap()
                .1
                .contains(variables),
            "{trace}"
        );
    }
}

fn a_question_is_shown_before_its_answer_is_awaited() {
    let desk = Desk::with("p.cmp", "Number n; write(\"n? \"); read(n); write(n + 1);");
    for how in ["--interpret", "--trace"] {
        let mut command = desk.command("timeout");
        command
            .args(["60", CHALKC, "run", how, "p.cmp"])
            .stderr(Stdio::null());
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut question = [0; 3];
        child
            .stdout
            .as_mut()
            .unwrap()
            .read_exact(&mut question)
            .unwrap();
        assert_eq!(&question, b"n? ");
        child.stdin.take().unwrap().write_all(b"41\n").unwrap();
        assert_eq!(child.wait_with_output().unwrap().stdout, b"42");
    }
}

/// A copy would need room for two, so the budget shows that there is none.
fn joins_grow_their_target_in_place() {
    for (target, join) in [
        ("s", "s + \"a\" + str(1) + \"b\""),
        ("g", "g + \"a\" + str(1) + \"b\""),
        ("g", "get() + \"abc\""),
        ("a[0]", "a[len(a) - 1] + \"abc\""),
        ("a[0]", "a[0] + str(12) + \"b\""),
    ] {
        let program = format!(
            "g = 0\nfun get() {{ global g; return g }}\nfun big() {{ s = \"ab\"; while (len(s) < 4000000) {{ s = s + s }}; return s }}\n\
             fun start() {{ global g; a = [0]; {target} = big(); {target} = {join}; print(str(len({target}))) }}"
        );
        let run = ["run", "--interpret", "--memory-limit", "6", "p.x"];
        assert_eq!(
            Desk::with("p.x", program).chalkc(&run).ok(),
            "4194307",
            "{join}"
        );
    }
}
