//! Pipes, full disks, crashes, terminals and scarce memory.

use std::io::{Read, Write};
use std::process::Stdio;

use crate::support::{CHALKC, Desk};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        closed_pipe_ends_quietly["cc"],
        full_disk_is_an_error["cc"],
        killed_program_is_reported["cc"],
        prompt_is_shown_before_reading["cc"],
        terminal_sees_each_line_at_once["cc", "script", "timeout"],
        running_out_of_memory_is_an_error["cc"],
        scarce_stack_is_an_error["cc"],
        closed_pipe_and_full_disk_on_targets["arm-none-eabi-gcc", "qemu-system-arm"],
        dropped_values_are_freed["cc", "time"],
        small_process_stack_changes_nothing["cc"],
    ]
}

const ENDLESS: &str = "WHILE TRUE PRINTLINE 1; WEND";

fn closed_pipe_ends_quietly() {
    let desk = Desk::with("p.sl", ENDLESS);
    desk.write("long.sl", "PRINT 1;\n".repeat(20_000));
    for command in [
        "$CHALKC run p.sl",
        "$CHALKC run --interpret p.sl",
        "trap '' PIPE; $CHALKC build p.sl; ./p",
        "$CHALKC emit tokens long.sl",
    ] {
        let ran = desk.shell(&format!("({command}; echo status $? >&2) | head -n 1"));
        assert_eq!(
            (ran.err.as_str(), ran.out.lines().count()),
            ("status 0\n", 1),
            "{command}"
        );
    }
}

fn full_disk_is_an_error() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    for mode in ["", "--interpret"] {
        desk.shell(&format!("$CHALKC run {mode} p.sl > /dev/full"))
            .fails(70, "p.sl: runtime error: cannot write the output\n");
    }
    desk.shell("$CHALKC emit c p.sl > /dev/full")
        .fails(2, "No space left");
    desk.chalkc(&["build", "p.sl", "-o", "/dev/full"])
        .fails(2, "No space left");
}

fn killed_program_is_reported() {
    let desk = Desk::with("p.cmp", "None crash(); crash();");
    desk.write(
        "crash.c",
        "#include <signal.h>\nvoid crash(void) { raise(SIGSEGV); }",
    );
    desk.chalkc(&["run", "p.cmp", "--link", "crash.c"])
        .fails(139, "the program was killed by signal 11 (SIGSEGV)");
}

fn prompt_is_shown_before_reading() {
    let desk = Desk::with("p.cmp", "Number n; write(\"n? \"); read(n); write(n + 1);");
    for mode in ["-O2", "--interpret"] {
        let mut chalkc = desk
            .command(CHALKC)
            .args(["run", mode, "p.cmp"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut prompt = [0; 3];
        chalkc
            .stdout
            .as_mut()
            .unwrap()
            .read_exact(&mut prompt)
            .unwrap();
        chalkc.stdin.take().unwrap().write_all(b"41\n").unwrap();
        assert_eq!(
            (&prompt, chalkc.wait_with_output().unwrap().stdout),
            (b"n? ", b"42".to_vec())
        );
    }
}

fn terminal_sees_each_line_at_once() {
    let desk = Desk::with("p.sl", "PRINTLINE \"seen\"; WHILE TRUE WEND");
    assert!(
        desk.shell("$CHALKC build p.sl && script -qc 'timeout --foreground 2 ./p' /dev/null")
            .out
            .contains("seen")
    );
}

fn running_out_of_memory_is_an_error() {
    let desk = Desk::with(
        "double.x",
        "fun start() {\ns = \"ab\"\nwhile (len(s)) { s = s + s }\n}",
    );
    desk.write(
        "chain.x",
        "fun start() {\nc = [0]\nwhile (len(c)) { c = [c, c] }\n}",
    );
    for (file, place) in [("double.x", "3:24"), ("chain.x", "3:22")] {
        desk.chalkc(&["build", file, "-o", "p"]).ok();
        for command in ["./p".to_owned(), format!("$CHALKC run --interpret {file}")] {
            desk.shell(&format!("ulimit -v 700000; {command}"))
                .fails(70, &format!("{file}:{place}: runtime error: out of memory"));
        }
    }
}

fn scarce_stack_is_an_error() {
    let nested = format!(
        "fun f() {{ {}f(){} }}\nfun start() {{ f() }}",
        "if (1) { ".repeat(100),
        " }".repeat(100)
    );
    for mode in ["--interpret", "-O0"] {
        Desk::with("p.x", &nested)
            .shell(&format!("ulimit -v 700000; $CHALKC run {mode} p.x"))
            .fails(70, "stack overflow");
    }
}

fn closed_pipe_and_full_disk_on_targets() {
    let desk = Desk::with("p.sl", ENDLESS);
    for target in ["cortex-m3", "microbit"] {
        let run = format!("$CHALKC run --target {target} p.sl");
        assert_eq!(
            desk.shell(&format!("({run}; echo status $? >&2) | head -n 1"))
                .err,
            "status 0\n"
        );
        desk.shell(&format!("{run} > /dev/full"))
            .fails(70, "p.sl: runtime error: cannot write the output\n");
    }
}

fn dropped_values_are_freed() {
    let program = "fun start() {\ni = 0\nn = 0\nwhile (i < 10000000) {\npair = [str(i) + \"!\", [i]]\n\
        n = (n + len(pair[0])) % 1000\ni = i + 1\n}\nprintln(str(n))\n}";
    let desk = Desk::with("p.x", program);
    desk.chalkc(&["build", "p.x"]).ok();
    let ran = desk.tool("time", &["-f", "%M", "./p"]);
    assert!(ran.err.trim().parse::<u32>().unwrap() < 10_000, "{ran:?}");
    assert_eq!(ran.ok(), "890\n");
}

fn small_process_stack_changes_nothing() {
    let desk = Desk::with(
        "p.cmp",
        "Number sum(Number n) { if (n == 0) return 0; return n / 2 + sum(n - 1); }\nwrite(sum(100000));",
    );
    assert_eq!(
        desk.shell(
            "$CHALKC build -O0 p.cmp && ulimit -s 256 && ./p && $CHALKC run --interpret p.cmp"
        )
        .ok(),
        "2500025000".repeat(2)
    );
}
