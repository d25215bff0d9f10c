//! The command line: its options, and bad input.

use crate::support::{CHALKC, Desk};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        unreadable_input_is_a_usage_error,
        output_never_overwrites_the_source,
        build_names_its_output_after_the_source["cc"],
        missing_compiler_says_how_to_get_one,
        failing_compiler_is_shown_and_leaves_nothing,
        run_falls_back_to_the_interpreter,
        standard_input_needs_a_language["cc"],
        arguments_reach_the_program["cc"],
        check_goes_through_every_file,
        json_is_one_object_a_line,
        colour_is_only_for_terminals["script"],
        help_and_completions,
        debugger_steps_through_the_source["gcc", "gdb"],
        debugger_shows_a_string_to_the_end_of_its_scope["gcc", "gdb"],
        awkward_paths_and_names_stay_text["cc"],
    ]
}

const HELLO: &str = "PRINTLINE \"Hello\";\n";

fn unreadable_input_is_a_usage_error() {
    let desk = Desk::with("folder.sl/notes.txt", HELLO);
    desk.chalkc(&["run", "absent.sl"])
        .fails(2, "cannot read absent.sl: No such file or directory\n");
    desk.chalkc(&["run", "folder.sl"])
        .fails(2, "folder.sl is a folder");
    desk.chalkc(&["run", "folder.sl/notes.txt"])
        .fails(2, ".sl .dpc .idpc .albi .cmp .cmple .x");
    desk.chalkc(&[
        "run",
        "--lang",
        "slang",
        "folder.sl/notes.txt",
        "--link",
        "absent.c",
    ])
    .fails(2, "absent.c");
    desk.chalkc(&["emit", "idpc", "--lang", "slang", "folder.sl/notes.txt"])
        .fails(2, "SLANG has no intermediate code");
}

fn output_never_overwrites_the_source() {
    let desk = Desk::with("p.sl", HELLO);
    desk.shell("ln -s p.sl soft && ln p.sl hard && cp p.sl bare")
        .ok();
    for output in ["p.sl", "./p.sl", "soft", "hard"] {
        desk.chalkc(&["build", "p.sl", "-o", output])
            .fails(2, "would be overwritten");
        desk.chalkc(&["emit", "c", "p.sl", "-o", output])
            .fails(2, "would be overwritten");
    }
    desk.write("other.x", "fun start() {}");
    desk.write("p.c", "/* by hand */");
    desk.chalkc(&["emit", "c", "p.sl", "-o", "other.x"])
        .fails(2, "would be overwritten");
    desk.chalkc(&["build", "p.sl", "-o", "p.c"])
        .fails(2, "p.c was not written by chalkc");
    desk.chalkc(&["emit", "c", "--lib", "p.sl"])
        .fails(2, "p.c was not written by chalkc");
    desk.shell("rm p.c && $CHALKC emit c --lib p.sl && $CHALKC emit c --lib p.sl")
        .ok();
    desk.chalkc(&["build", "--lang", "slang", "bare"])
        .fails(2, "would be overwritten");
    assert_eq!(
        (desk.read("p.sl"), desk.read("bare")),
        (HELLO.into(), HELLO.into())
    );
}

fn build_names_its_output_after_the_source() {
    let desk = Desk::with("src/greet.sl", HELLO);
    let built = desk.chalkc(&["build", "-v", "-O1", "src/greet.sl"]);
    assert!(built.err.contains(" -O1 "), "{built:?}");
    assert_eq!(desk.shell("./greet").ok(), "Hello\n");
}

fn missing_compiler_says_how_to_get_one() {
    let desk = Desk::with("p.sl", HELLO);
    desk.chalkc(&["run", "--cc", "no-such-cc", "p.sl"])
        .fails(3, "`no-such-cc` was not found");
    desk.shell("PATH= $CHALKC build p.sl")
        .fails(3, "apt install gcc");
    desk.shell("PATH= $CHALKC build --target rv32 p.sl")
        .fails(3, "apt install gcc-riscv64-unknown-elf");
    assert!(
        desk.shell("PATH= $CHALKC targets")
            .ok()
            .contains("missing    apt install gcc-avr avr-libc")
    );
}

fn failing_compiler_is_shown_and_leaves_nothing() {
    let desk = Desk::with("p.sl", HELLO);
    desk.write(
        "bad-cc",
        "#!/bin/sh\nwhile [ $# -gt 1 ]; do [ $1 = -o ] && echo half > $2; shift; done\necho oh no >&2\nexit 9\n",
    );
    desk.write("p", "\0asm, the earlier build");
    let failed = desk
        .shell("chmod +x bad-cc && $CHALKC build --cc ./bad-cc p.sl")
        .fails(3, "oh no");
    assert!(
        failed.err.contains("command: ") && failed.err.contains("bad-cc -O2"),
        "{}",
        failed.err
    );
    desk.chalkc(&[
        "build",
        "--cc",
        "./bad-cc",
        "--target",
        "wasm32-wasi",
        "p.sl",
    ])
    .fails(3, "wasi-libc");
    assert_eq!(desk.read("p"), "\0asm, the earlier build");
    assert_eq!(desk.list("."), ["bad-cc", "p", "p.sl"]);
}

fn run_falls_back_to_the_interpreter() {
    let ran = Desk::with("p.sl", HELLO).shell("PATH= $CHALKC run p.sl");
    assert_eq!(
        ran.err,
        "note: no C compiler was found, so the interpreter is used, which is slower\n"
    );
    assert_eq!(ran.ok(), "Hello\n");
}

fn standard_input_needs_a_language() {
    let desk = Desk::new();
    desk.feed(CHALKC, &["run", "-"], b"").fails(2, "--lang");
    assert_eq!(
        desk.both(&["--lang", "slang", "-"], HELLO.as_bytes()).ok(),
        "Hello\n"
    );
}

fn arguments_reach_the_program() {
    let desk = Desk::with("p.x", "fun start(words) { println(str(words)) }");
    assert_eq!(
        desk.both(&["p.x", "a", "-5", "--classic", "--", "", "--b"], b"")
            .ok(),
        "[\"a\",\"-5\",\"\",\"--b\"]\n"
    );
}

fn check_goes_through_every_file() {
    let desk = Desk::with("good.sl", HELLO);
    desk.write("a.sl", "PRINT a;");
    desk.write("b.sl", "PRINT b;");
    assert_eq!(desk.chalkc(&["check", "good.sl"]).ok(), "");
    desk.chalkc(&["check", "a.sl", "good.sl", "b.sl"])
        .fails(1, "`a` is not")
        .fails(1, "`b` is not");
}

fn json_is_one_object_a_line() {
    let ran = Desk::with("p.sl", "NUMERIC total;\nPRINT totl;").chalkc(&[
        "check",
        "--message-format",
        "json",
        "p.sl",
        "absent.sl",
    ]);
    let objects: Vec<serde_json::Value> = ran
        .err
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let expected = serde_json::json!({
        "file": "p.sl", "line": 2, "column": 7, "end_line": 2, "end_column": 11, "severity": "error",
        "message": "`totl` is not declared", "hint": "did you mean `total`?", "related": [], "edits": [], "lint": null,
    });
    assert_eq!(
        (&objects[0], objects[1]["severity"].as_str(), ran.status),
        (&expected, Some("error"), Some(2))
    );
}

fn colour_is_only_for_terminals() {
    let desk = Desk::with("p.sl", "PRINT a;");
    let on_terminal = |setting: &str| {
        desk.shell(&format!(
            "TERM=xterm {setting} script -qc '$CHALKC check p.sl' /dev/null"
        ))
        .out
    };
    assert!(on_terminal("").contains("\x1b["));
    assert!(on_terminal("NO_COLOR=1").starts_with("error: `a` is not declared"));
    assert!(
        desk.chalkc(&["check", "p.sl"])
            .err
            .starts_with("error: `a` is not declared")
    );
}

fn help_and_completions() {
    let desk = Desk::new();
    for command in ["run", "build", "emit", "check", "test"] {
        assert!(
            desk.chalkc(&[command, "--help"])
                .ok()
                .contains(&format!("\n  chalkc {command} "))
        );
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            desk.chalkc(&["completions", shell])
                .ok()
                .contains("interpret")
        );
    }
}

fn debugger_steps_through_the_source() {
    let program = "FUNCTION NUMERIC Twice(NUMERIC n)\nNUMERIC unused;\nunused = 7;\nRETURN n * 2;\nEND\n\
        FUNCTION BOOLEAN MAIN()\nNUMERIC a;\na = Twice(21);\nPRINTLINE a;\nEND\n";
    let desk = Desk::with("my p.sl", program);
    desk.chalkc(&["build", "-g", "--cc", "gcc", "my p.sl", "-o", "p"])
        .ok();
    let script = [
        "break 'my p.sl':8",
        "run",
        "step",
        "next",
        "next",
        "print v_unused",
        "finish",
        "next",
        "print v_a",
    ];
    let arguments: Vec<&str> = script
        .iter()
        .flat_map(|line| ["-ex", line])
        .chain(["-batch", "-nx", "./p"])
        .collect();
    let session = desk.tool("gdb", &arguments).ok();
    let expected = [
        "8\ta = Twice(21);",
        "(v_n=21)",
        "my p.sl:2",
        "3\tunused = 7;",
        "4\tRETURN n * 2;",
        "= 7",
        "9\tPRINTLINE a;",
        "= 42",
    ];
    let rest = expected.iter().try_fold(session.as_str(), |rest, next| {
        Some(rest.split_once(next)?.1)
    });
    assert!(rest.is_some(), "{session}");
}

fn debugger_shows_a_string_to_the_end_of_its_scope() {
    let program = "Number other(Number n) {
    Sentence filler = \"xxxxxxxx\" + n;
    return length(filler);
}
Sentence then_more(Sentence s) { s = \"then\"; return s + \" \" + other(1); }
Number f(Number n) {
    Sentence s = \"number \" + n;
    write(s);
    s = then_more(s);
    for (Number i = 0; i < 1; i++) {
        Sentence inner = s + \"!\";
        write(other(i));
    }
    return other(2);
}
write(f(1));";
    let desk = Desk::with("p.cmp", program);
    desk.chalkc(&["build", "-g", "--cc", "gcc", "p.cmp"]).ok();
    let show = |name: &str| {
        format!(
            "-ex 'frame function f_f' -ex 'print *v_{name}->bytes@v_{name}->length' -ex continue"
        )
    };
    let (s, inner) = (show("s"), show("inner"));
    let session = desk.shell(&format!(
        "gdb -batch -nx -ex 'break p.cmp:3' -ex run {s} {inner} {s} ./p"
    ));
    let shown: Vec<&str> = session
        .out
        .lines()
        .filter(|line| line.starts_with('$'))
        .collect();
    assert_eq!(
        shown,
        ["$1 = \"number 1\"", "$2 = \"then 9!\"", "$3 = \"then 9\""]
    );
}

fn awkward_paths_and_names_stay_text() {
    let program = "Number chalk_add_i32 = 0; Comp R { Number a; }\nwrite(\"chalk_concat ??/ */\");\nwrite(1 / chalk_add_i32);";
    for path in [
        "a b.cmp",
        "q\"uo'te.cmp",
        "back\\slash.cmp",
        "x*/y.cmp",
        "??(.cmp",
        "%s%n.cmp",
        "-dash.cmp",
        "größe.cmp",
        "a\nb.cmp",
    ] {
        let desk = Desk::with(path, program);
        let ran = desk.both(&["-g", "--", path], b"");
        assert_eq!(ran.out, "chalk_concat ??/ */");
        let shown = path.replace('\n', "<U+000A>");
        assert_eq!(
            ran.err,
            format!("{shown}:3:9: runtime error: division by zero: 1 / 0\n")
        );
        desk.write("p.c", desk.chalkc(&["emit", "c", "-g", "--", path]).ok());
        desk.tool(
            "cc",
            &[&crate::support::STRICT[..], &["-fsyntax-only", "p.c"]].concat(),
        )
        .ok();
    }
    let desk = Desk::with("p.cmp", "Number one(); write(one());");
    desk.write("-o.c", "double one(void) { return 1; }");
    assert_eq!(desk.chalkc(&["run", "p.cmp", "--link=-o.c"]).ok(), "1");
}
