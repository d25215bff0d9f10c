//! Stopping chalkc: nothing that it has started goes on, and nothing that was printed is lost.

use std::fs::File;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};

use crate::support::{CHALKC, Desk, WASM, WINE, is_alive, start_wine, test, wait_until};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let mut trials = crate::tests![
        no_compiler_or_file_is_left["cc"],
        no_program_is_left["cc", "pgrep"],
        the_kernel_limits_a_graded_program["cc", "pgrep"],
        a_hangup_is_ignored_under_nohup["cc", "pgrep", "nohup"],
        a_reader_that_stalls_holds_nothing_up["cc"],
        nothing_is_printed_twice["cc"],
        a_built_program_keeps_its_output["cc"],
        c_that_crashes_loses_no_output["cc"],
        a_slow_reader_gets_all_of_it["cc"],
        formatting_stops_between_files,
        children_are_waited_for_with_sigchld_ignored["cc", "python3"],
    ];
    for (way, tools) in [
        ("--interpret", &[][..]),
        ("--cc=cc", &["cc"]),
        ("--cc=tcc", &["tcc"]),
        ("--link=c.c", &["cc"]),
        ("--target=wasm32-wasi", WASM),
        ("--target=x86_64-windows-gnu", WINE),
    ] {
        let name = format!("commands::stopping::what_was_printed_is_kept::{way}");
        trials.push(test(name, tools, move || what_was_printed_is_kept(way)));
    }
    trials
}

const SIGNALS: [i32; 5] = [HUP, INT, QUIT, KILL, TERM];
const HUP: i32 = 1;
const INT: i32 = 2;
const QUIT: i32 = 3;
const KILL: i32 = 9;
const TERM: i32 = 15;

/// Starts a command that writes to the file `log`.
fn start(desk: &Desk, command: &str) -> Child {
    let mut shell = desk.command("sh");
    shell.args([
        "-c",
        &format!("ulimit -c 0; exec env --default-signal {command}"),
    ]);
    shell
        .stdin(Stdio::piped())
        .stdout(File::create(desk.path("log")).unwrap());
    shell.spawn().unwrap()
}

/// It has to die of the very signal.
#[track_caller]
fn stop(desk: &Desk, mut child: Child, signal: i32) {
    desk.shell(&format!("kill -{signal} {}", child.id())).ok();
    assert_eq!(child.wait().unwrap().signal(), Some(signal));
}

/// The process of a compiled program, once there is one.
fn program_of(desk: &Desk, chalkc: &Child) -> String {
    let find = || {
        desk.shell(&format!(
            "pgrep -P {} -f '^[^ ]*/programs/[0-9a-f]{{40}}'",
            chalkc.id()
        ))
    };
    wait_until(|| find().status == Some(0));
    find().ok().trim().into()
}

fn no_compiler_or_file_is_left() {
    // It hangs as it compiles, or as soon as it is asked anything.
    for (signal, step) in SIGNALS.map(|it| [(it, "*program.c*"), (it, "*")]).concat() {
        let desk = Desk::with("p.sl", "PRINT 1;");
        desk.script(
            "slow-cc",
            &format!(
                "case $* in {step}) mktemp; sleep 500 & echo $! > id; mv id sleeper; wait; esac"
            ),
        );
        desk.shell("mkdir tmp").ok();
        let chalkc = start(&desk, "env TMPDIR=tmp $CHALKC build p.sl --cc ./slow-cc");
        wait_until(|| desk.path("sleeper").exists());
        stop(&desk, chalkc, signal);
        wait_until(|| !is_alive(&desk.read("sleeper")));
        assert!(!desk.path("p").exists());
        assert_eq!(desk.list("tmp").is_empty(), signal != KILL);
    }
}

fn endless() -> Desk {
    let desk = Desk::with("p.sl", "WHILE TRUE WEND");
    desk.write("p.out", "");
    desk
}

fn no_program_is_left() {
    let desk = endless();
    for command in ["run", "test --time-limit 500"] {
        for signal in SIGNALS {
            let chalkc = start(
                &desk,
                &format!("$CHALKC {command} --allow endless-loop p.sl"),
            );
            let program = program_of(&desk, &chalkc);
            // The guardian is told of a child just after it has started.
            std::thread::sleep(std::time::Duration::from_millis(if signal == KILL {
                500
            } else {
                0
            }));
            stop(&desk, chalkc, signal);
            assert!(signal == KILL || !is_alive(&program));
            wait_until(|| !is_alive(&program));
        }
    }
}

fn the_kernel_limits_a_graded_program() {
    let desk = endless();
    let chalkc = start(&desk, "$CHALKC test --time-limit 500 p.sl");
    let limits = std::fs::read_to_string(format!("/proc/{}/limits", program_of(&desk, &chalkc)));
    stop(&desk, chalkc, TERM);
    let words: Vec<String> = limits
        .unwrap()
        .split_whitespace()
        .map(String::from)
        .collect();
    assert!(words.join(" ").contains("Max cpu time 502 502 seconds"));
}

fn a_hangup_is_ignored_under_nohup() {
    let desk = Desk::with("p.cmp", "Number n; read(n); while (n > 0) write(n--);");
    let mut chalkc = start(&desk, "nohup $CHALKC run p.cmp");
    let program = program_of(&desk, &chalkc);
    desk.shell(&format!("kill -HUP {} {program}", chalkc.id()))
        .ok();
    std::io::Write::write_all(&mut chalkc.stdin.take().unwrap(), b"3\n").unwrap();
    assert!(chalkc.wait().unwrap().success());
    assert_eq!(desk.read("log"), "321");
}

/// It prints a `?`, which reading sends out, and then more, which has to wait in a buffer.
const PRINTS_AND_HANGS: &str = "Sentence s; write(\"?\"); read(s);
    for (Number i = 0; i < 3000; i++) write(i % 10); write(\"end\"); while (true) { }";

fn expect_all_output(desk: &Desk, command: &str, signal: i32) {
    let mut child = start(desk, command);
    wait_until(|| desk.read("log") == "?");
    std::io::Write::write_all(child.stdin.as_mut().unwrap(), b"\n").unwrap();
    std::thread::sleep(std::time::Duration::from_secs(2));
    stop(desk, child, signal);
    assert_eq!(
        desk.read("log"),
        format!("?{}end", "0123456789".repeat(300))
    );
}

fn what_was_printed_is_kept(way: &str) {
    if way.contains("windows") {
        start_wine();
    }
    let calls_c = if way.contains("link") {
        "None c(); c();"
    } else {
        ""
    };
    let desk = Desk::with("p.cmp", format!("{calls_c}{PRINTS_AND_HANGS}"));
    desk.write("c.c", "void c(void) { }");
    expect_all_output(
        &desk,
        &format!("$CHALKC run --allow endless-loop {way} p.cmp"),
        INT,
    );
}

fn a_built_program_keeps_its_output() {
    let desk = Desk::with("p.cmp", PRINTS_AND_HANGS);
    desk.shell("$CHALKC emit c p.cmp -o p.c && cc -std=c99 -O2 p.c -o p")
        .ok();
    expect_all_output(&desk, "./p", TERM);
}

/// Its names are those that the runtime would use to catch a signal.
fn c_that_crashes_loses_no_output() {
    let desk = Desk::with(
        "p.cmp",
        "None crash(); for (Number i = 0; i < 3; i++) write(i); crash();",
    );
    desk.write(
        "c.c",
        "double signal, alarm;\nvoid crash(void) { *(volatile int *)0 = 0; }",
    );
    let ran = desk.chalkc(&["run", "p.cmp", "--link=c.c"]);
    assert_eq!(ran.fails(139, "SIGSEGV").out, "012");
}

/// Strict C does not start a write again once a signal has broken into it.
fn a_slow_reader_gets_all_of_it() {
    let desk = Desk::with("p.cmp", "Number n; while (true) write(n++ + \"\\n\");");
    desk.shell("$CHALKC emit c p.cmp -o p.c && cc -std=c99 p.c -o p")
        .ok();
    let mut command = desk.command(desk.path("p"));
    let program = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    desk.shell(&format!(
        "sleep 1; kill {0}; sleep 0.1; kill {0}",
        program.id()
    ))
    .ok();
    let ended = program.wait_with_output().unwrap();
    assert_eq!(
        (ended.status.signal(), &ended.stderr[..]),
        (Some(TERM), &b""[..])
    );
    assert_counts(&String::from_utf8(ended.stdout).unwrap());
}

#[track_caller]
fn assert_counts(output: &str) {
    let whole_lines = &output[..output.rfind('\n').unwrap()];
    assert!(
        whole_lines
            .lines()
            .zip(0..)
            .all(|(line, n)| line.parse() == Ok(n))
    );
}

/// With recursion the program has a thread of its own, and the signal goes to the other.
fn nothing_is_printed_twice() {
    let counting = "Number n; while (true) write(n++ + \"\\n\");";
    let recursive = "Number f(Number n) { if (n > 0) return f(n - 1); return 0; } f(9);";
    for start_of_program in ["", recursive] {
        let desk = Desk::with("p.cmp", format!("{start_of_program}{counting}"));
        desk.chalkc(&["build", "p.cmp"]).ok();
        for _ in 0..5 {
            let program = start(&desk, "./p");
            wait_until(|| desk.path("log").metadata().unwrap().len() > 0);
            stop(&desk, program, TERM);
            assert_counts(&desk.read("log"));
        }
    }
}

fn a_reader_that_stalls_holds_nothing_up() {
    let desk = Desk::with("p.sl", "WHILE TRUE PRINTLINE 1; WEND");
    for way in ["-O2", "--interpret"] {
        let mut command = desk.command(CHALKC);
        command.args(["run", way, "--allow=endless-loop", "p.sl"]);
        let mut chalkc = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut output = chalkc.stdout.take().unwrap();
        std::io::Read::read_exact(&mut output, &mut [0]).unwrap();
        std::thread::sleep(std::time::Duration::from_millis(500));
        stop(&desk, chalkc, TERM);
    }
}

fn formatting_stops_between_files() {
    let desk = Desk::new();
    let (messy, tidy) = ("PRINT   1;".repeat(50), "PRINT 1;\n".repeat(50));
    let names: Vec<String> = (1000..4000)
        .map(|number| format!("all/{number}.sl"))
        .collect();
    names.iter().for_each(|name| desk.write(name, &messy));
    let chalkc = start(&desk, "$CHALKC fmt all");
    wait_until(|| desk.read(&names[0]) == tidy);
    stop(&desk, chalkc, TERM);
    assert_eq!(
        (desk.list("all").len(), &desk.read(&names[2999])),
        (3000, &messy)
    );
    assert!(
        names
            .iter()
            .all(|name| [&messy, &tidy].contains(&&desk.read(name)))
    );
}

fn children_are_waited_for_with_sigchld_ignored() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    desk.write("p.out", "1");
    let ignoring = "import os, signal, sys
signal.signal(signal.SIGCHLD, signal.SIG_IGN)
os.execv(sys.argv[1], sys.argv[1:])";
    let run = |command| {
        desk.tool("python3", &["-c", ignoring, CHALKC, command, "p.sl"])
            .ok()
    };
    assert_eq!(
        [run("run"), run("build"), desk.shell("./p").ok()],
        ["1", "", "1"]
    );
    assert!(run("test").ends_with("1 passed, 0 failed\n"));
}
