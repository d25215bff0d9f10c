//! chalkc and its programs under the limits that a school's server or a judge sets.

use libtest_mimic::Trial;

use crate::support::{Desk, Ran, is_full_matrix, test};

/// In megabytes. At 160 and at 1060 an allocator's usual reserve would just fit, and leave nothing.
const CAPS: [usize; 5] = [128, 160, 256, 512, 1060];

/// A name, a program, and what it prints or else the error that it ends with.
const PROGRAMS: [(&str, &str, Result<&str, &str>); 5] = [
    ("small", "fun start() { println(\"Hello\") }", Ok("Hello\n")),
    (
        "deep",
        "fun f(n) { if (n == 0) { return 0 }; return f(n - 1) + 1 }\nfun start() { print(str(f(100000))) }",
        Ok("100000"),
    ),
    (
        "greedy_for_lists",
        "fun start() { a = []; while (1) { append(a, [1, 2, 3, 4, 5, 6, 7, 8]); a[0] = a[len(a) - 1] } }",
        Err("out of memory"),
    ),
    (
        "greedy_for_text",
        "fun start() { s = \"ab\"; while (len(s) > 0) { s = s + s } }",
        Err("out of memory"),
    ),
    (
        "endless",
        "fun f(n) { return f(n + 1) + 1 }\nfun start() { f(0) }",
        Err("stack overflow"),
    ),
];

pub fn tests() -> Vec<Trial> {
    let mut trials = crate::tests![
        every_command_works_under_a_cap["cc"],
        long_expressions_work_under_a_cap,
        a_program_too_large_for_the_cap_is_no_crash,
        a_cap_too_small_for_chalkc_gets_one_message,
        the_budget_can_be_chosen,
        long_sums_recurse_deeply,
        an_interrupt_works_under_a_cap,
        comparing_cycles_stops_in_a_small_stack["cc"],
        recursion_stops_in_a_small_stack_without_threads["cc"],
    ];
    let caps = if is_full_matrix() {
        &CAPS[..]
    } else {
        &CAPS[..3]
    };
    for &cap in caps {
        for (name, program, expected) in PROGRAMS {
            for (how, tools, options) in [
                ("interpreted", &[][..], "--interpret"),
                ("compiled", &["gcc"], "--cc gcc"),
            ] {
                trials.push(test(
                    format!("commands::memory::{name}::{how}::{cap}"),
                    tools,
                    move || {
                        let ran = capped(
                            &Desk::with("p.x", program),
                            cap,
                            &format!(
                                "run {options} --allow unused-result --message-format short p.x"
                            ),
                        );
                        match expected {
                            Ok(printed) => assert_eq!(ran.ok(), printed),
                            Err(error) => says_only(ran, 70, &format!(": runtime error: {error}")),
                        }
                    },
                ));
            }
        }
    }
    trials
}

fn capped(desk: &Desk, megabytes: usize, arguments: &str) -> Ran {
    desk.shell(&format!(
        "ulimit -v {}; $CHALKC {arguments}",
        megabytes * 1024
    ))
}

#[track_caller]
fn says_only(ran: Ran, status: i32, words: &str) {
    let said = ran.fails(status, words).err;
    assert_eq!(said.lines().count(), 1, "{said}");
}

fn every_command_works_under_a_cap() {
    let desk = Desk::new();
    for number in 0..4 {
        desk.write(
            &format!("class/p{number}.dpc"),
            format!("begin print({number}); end."),
        );
        desk.write(&format!("class/p{number}.out"), format!("{number}\n"));
    }
    let messages = [
        r#"{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}"#,
        r#"{"jsonrpc":"2.0","method":"initialized","params":{}}"#,
        r#"{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":
            {"uri":"file:///p.sl","languageId":"slang","version":1,"text":"PRINT n;"}}}"#,
        r#"{"jsonrpc":"2.0","id":2,"method":"shutdown"}"#,
        r#"{"jsonrpc":"2.0","method":"exit"}"#,
    ];
    let framed =
        messages.map(|message| format!("Content-Length: {}\r\n\r\n{message}", message.len()));
    desk.write("editor", framed.concat());
    for cap in CAPS {
        for (arguments, shown) in [
            ("check class/p1.dpc && echo checked", "checked"),
            ("run --trace class/p1.dpc 2>&1", "print(1)"),
            ("build class/p1.dpc && ./p1", "1"),
            ("emit tokens class/p1.dpc", "keyword"),
            ("emit ast class/p1.dpc", "number 1"),
            ("emit ir class/p1.dpc", "print#1"),
            ("emit bytecode class/p1.dpc", "print.32"),
            ("emit idpc class/p1.dpc", "BEGIN"),
            ("emit c class/p1.dpc", "int main"),
            ("test -j 8 class", "4 passed"),
            ("test -j 8 --interpret class", "4 passed"),
            ("lsp < editor", "`n` is not declared"),
            ("targets", "cortex-m3"),
            ("completions bash", "--trace"),
        ] {
            let out = capped(&desk, cap, arguments).ok();
            assert!(out.contains(shown), "{arguments} under {cap} MB: {out}");
        }
    }
}

fn long_expressions_work_under_a_cap() {
    let sum = vec!["n"; 30_000].join(" - ");
    let desk = Desk::with("p.sl", format!("NUMERIC n; n = 1; PRINT {sum};"));
    assert_eq!(capped(&desk, 128, "run --interpret p.sl").ok(), "-29998");
    assert_eq!(
        capped(&desk, 128, "run --interpret --classic p.sl").ok(),
        "0"
    );
}

fn a_program_too_large_for_the_cap_is_no_crash() {
    let large = "PRINT 1 + 2;".repeat(200_000);
    let desk = Desk::with("large.sl", &large);
    let runs_out = |arguments: &str| {
        let said = capped(&desk, 128, arguments)
            .fails(2, "memory allocation of")
            .err;
        assert!(!said.contains("panicked"), "{said}");
    };
    runs_out("check large.sl");
    runs_out("run --interpret --lang slang - < large.sl");
    runs_out("fmt large.sl");
    desk.write("large.c", "/* large.sl, compiled by chalkc */");
    runs_out("emit c large.sl -o large.c");
    assert_eq!(desk.list("."), ["large.c", "large.sl"]);
    assert_eq!(desk.read("large.c"), "/* large.sl, compiled by chalkc */");
    assert!(desk.read("large.sl") == large);
    let record = |level: usize| format!("Comp R{level} {{ R{} a, b; }}\n", level - 1);
    let variables = (0..600).map(|i| format!("R10 v{i};"));
    let short: String = (1..=10).map(record).chain(variables).collect();
    desk.write("short.cmp", format!("Comp R0 {{ Number x; }}\n{short}"));
    runs_out("check short.cmp");
    desk.write("blank.sl", "\n".repeat(16_000_000));
    says_only(
        capped(&desk, 128, "check blank.sl"),
        2,
        "out of memory for blank.sl",
    );
    desk.write("large.out", "");
    desk.write("small.sl", "PRINT 1;");
    desk.write("small.out", "1");
    let graded = capped(&desk, 128, "test --interpret .").out;
    assert!(
        graded.contains("out of memory for ./large.sl, under a limit of 128 MB")
            && graded.contains("1 passed, 0 failed, 2 skipped, 1 not graded"),
        "{graded}"
    );
}

/// Somewhere below 128 MB there is room to start, and none for the stack.
fn a_cap_too_small_for_chalkc_gets_one_message() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    let mut runs = (0..32)
        .rev()
        .map(|step| capped(&desk, 4 * step, "check p.sl"));
    let first_failure = runs.find(|ran| ran.status != Some(0)).unwrap();
    says_only(first_failure, 2, "chalkc is out of memory");
}

fn the_budget_can_be_chosen() {
    let program = "Sentence s = \"ab\";\nwhile (length(s) < 3000000) s += s;\nwrite(length(s));";
    let desk = Desk::with("p.cmp", program);
    let run = |limit: &str| {
        desk.chalkc(&[
            "run",
            "--interpret",
            "--message-format=short",
            "--memory-limit",
            limit,
            "p.cmp",
        ])
    };
    assert_eq!(run("5").ok(), "4194304");
    says_only(run("3"), 70, "p.cmp:2:31: runtime error: out of memory");
    desk.chalkc(&["run", "--memory-limit", "5", "p.cmp"])
        .fails(2, "--interpret");
}

fn long_sums_recurse_deeply() {
    let program = format!(
        "fun f(n) {{ if (n == 0) {{ return 0 }}; return f(n - 1){} }}\nfun start() {{ print(str(f(100000))) }}",
        " + 1".repeat(40)
    );
    let ran = capped(&Desk::with("p.x", program), 128, "run --interpret p.x");
    assert_eq!(ran.ok(), "4000000");
}

/// The limit on processes does not bind root, so a C file takes the threads away instead.
fn recursion_stops_in_a_small_stack_without_threads() {
    let desk = Desk::with(
        "p.x",
        "fun f(n) { return f(n + 1) + 1 }\nfun start() { f(0) }",
    );
    desk.write("refuse.c", "int pthread_create(void) { return 11; }");
    let build = "$CHALKC emit c --allow unused-result p.x -o p.c && cc p.c refuse.c -o p";
    says_only(
        desk.shell(&format!("{build} && ulimit -s 1024 && ./p")),
        70,
        "stack overflow",
    );
}

fn comparing_cycles_stops_in_a_small_stack() {
    let program = "fun start() { a = [0]; a[0] = a; b = [0]; b[0] = b; print(str(a == b)) }";
    let ran = Desk::with("p.x", program).shell("$CHALKC build -O0 p.x && ulimit -s 256 && ./p");
    says_only(ran, 70, "stack overflow");
}

fn an_interrupt_works_under_a_cap() {
    let desk = Desk::with("p.sl", "WHILE TRUE WEND");
    let script = "ulimit -v 131072; timeout -s TERM -k 30 1 $CHALKC run --interpret p.sl";
    assert_eq!(desk.shell(script).status, Some(124));
}
