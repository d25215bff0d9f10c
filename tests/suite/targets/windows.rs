//! Programs for Windows, under Wine. `.ci/windows` tries chalkc itself there.

use crate::support::{CHALKC, Conversation, Desk, Ran, STRICT, WINE, start_wine, test};

const TARGET: &str = "--target=x86_64-windows-gnu";

const TESTS: [(&str, fn()); 10] = [
    ("bytes_pass_unchanged", bytes_pass_unchanged),
    ("arguments_are_unicode", arguments_are_unicode),
    ("recursion_has_its_full_depth", recursion_has_its_full_depth),
    ("lists_nest_to_their_limit", lists_nest_to_their_limit),
    ("output_is_buffered", output_is_buffered),
    ("closed_pipe_ends_quietly", closed_pipe_ends_quietly),
    (
        "console_shows_and_reads_accents",
        console_shows_and_reads_accents,
    ),
    ("programs_are_named_exe", programs_are_named_exe),
    ("own_c_and_port_link", own_c_and_port_link),
    ("plain_c_builds_silently", plain_c_builds_silently),
];

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let with_wine = |(name, body): (&str, fn())| {
        test(format!("targets::windows::{name}"), WINE, move || {
            start_wine();
            body();
        })
    };
    TESTS.map(with_wine).into()
}

const COPY: &str =
    "fun start() { line = input()\nwhile (line != null) { println(line)\nline = input() } }";

const DEEP: &str = "fun down(n) { if (n == 0) { return 0 } return 1 + down(n - 1) }\n\
    fun start(words) { println(str(down(int(words[0]))))\nprint(str(input())) }";

fn run(program: &str, arguments: &[&str], input: &str) -> Ran {
    let words = [&["run", TARGET, "p.x", "--"], arguments].concat();
    Desk::with("p.x", program).feed(CHALKC, &words, input.as_bytes())
}

fn bytes_pass_unchanged() {
    let text = "é\na\x1ab\n\x1a\nc\rd\n";
    assert_eq!(run(COPY, &[], text).ok(), text);
}

fn arguments_are_unicode() {
    let program =
        "fun start(words) { i = 0\nwhile (i < len(words)) { println(words[i])\ni = i + 1 } }";
    let words = ["é", "日本😀", "a \"b\"", "", "*", "x\\"];
    assert_eq!(run(program, &words, "").ok(), words.join("\n") + "\n");
}

fn recursion_has_its_full_depth() {
    assert_eq!(run(DEEP, &["249999"], "").ok(), "249999\nnull");
    let failed = run(DEEP, &["250001"], "").fails(70, "");
    assert_eq!(failed.err, "p.x:1:51: runtime error: stack overflow\n");
}

fn lists_nest_to_their_limit() {
    let program = "fun start() { a = []; b = []; i = 0\nwhile (i < 9990) { a = [a]; b = [b]; i = i + 1 }\n\
        print(str(a == b) + \" \" + str(len(str(a)))) }";
    assert_eq!(run(program, &[], "").ok(), "1 19982");
}

fn output_is_buffered() {
    let desk = Desk::with(
        "p.cmp",
        // With a loop, a thread would send the buffer from time to time.
        "write(\"ab\\n\");".repeat(1000),
    );
    let port = "#include <stdio.h>\n\
        _Bool chalk_port_write(int s, const char *b, size_t n) { return printf(\"%d \", (int)n); }";
    desk.write("port.c", port);
    assert_eq!(
        desk.chalkc(&["run", TARGET, "p.cmp", "--port", "port.c"])
            .ok(),
        "3000 "
    );
}

fn closed_pipe_ends_quietly() {
    let desk = Desk::with("p.cmp", "while (true) write(\"y\\n\");");
    let run = format!("$CHALKC run {TARGET} p.cmp");
    let ran = desk.shell(&format!("({run}; echo status $? >&2) | head -n 1"));
    assert_eq!((ran.out.as_str(), ran.err.as_str()), ("y\n", "status 0\n"));
    // This reader leaves in the middle of a write, once the pipe is full.
    let reader = "(head -c 5000; sleep 1) >/dev/null";
    let ran = desk.shell(&format!("({run}; echo status $? >&2) | {reader}"));
    assert_eq!(ran.err, "status 0\n");
    desk.shell(&format!("{run} >/dev/full"))
        .fails(70, "cannot write the output");
}

/// On a terminal, Wine gives a program a console.
fn console_shows_and_reads_accents() {
    let program = "fun start() { print(\"né?\")\nline = input()\n\
        if (line == \"ñж\") { if (input() == null) { println(\"right\") } } }";
    let desk = Desk::with("p.x", program);
    let mut script = desk.command("script");
    let command = format!("stty raw -echo cols 80 rows 24; $CHALKC run {TARGET} p.x");
    script.args(["-qc", &command, "/dev/null"]);
    let mut console = Conversation::start(script);
    console.await_text("né?");
    console.send("ñж\r\x1a\r");
    console.await_text("right");
}

fn programs_are_named_exe() {
    let desk = Desk::with("p.v2.sl", "PRINT \"a\";");
    for output in ["", "-o q", "-o r.EXE", "-o /dev/null"] {
        desk.shell(&format!("$CHALKC build {TARGET} p.v2.sl {output}"))
            .ok();
    }
    assert_eq!(desk.list("."), ["p.v2.exe", "p.v2.sl", "q.exe", "r.EXE"]);
    assert_eq!(desk.tool("wine", &["q.exe"]).ok(), "a");
    desk.chalkc(&["build", TARGET, "--cc", "cc", "p.v2.sl"])
        .fails(3, "did not make a program for x86_64-windows-gnu");
}

fn own_c_and_port_link() {
    let desk = Desk::with(
        "p.cmp",
        "Number root(Number x); write(\"a\\n\"); write(root(2.25));",
    );
    let c = "#include <math.h>\n#include <stdio.h>\ndouble root(double x) { puts(\"b\"); return sqrt(x); }";
    desk.write("c.c", c);
    assert_eq!(
        desk.chalkc(&["run", TARGET, "p.cmp", "--link", "c.c"]).ok(),
        "a\nb\n1.5"
    );
}

/// The C that is written for no target at all does the same, by hand, with no flags or libraries.
fn plain_c_builds_silently() {
    let desk = Desk::with("p.x", DEEP);
    desk.shell("$CHALKC emit c p.x -o p.c && $CHALKC emit c --lib p.x -o lib")
        .ok();
    for rest in [["p.c", "-op.exe"], ["-c", "lib.c"]] {
        desk.tool(WINE[0], &[&STRICT[..], &rest].concat()).ok();
    }
    let ran = desk.feed("wine", &["p.exe", "200000"], b"\x1a\r\n");
    assert_eq!(ran.ok(), "200000\n\x1a");
}
