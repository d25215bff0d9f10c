//! A program's input as people save it, and pipes that do not block.

use crate::languages::encodings::utf16;
use crate::support::{CHALKC, Desk, QEMU_ARM, QEMU_AVR, WASM, WINE, start_wine, test};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let ways = [
        ("--interpret", &[][..]),
        ("--cc=cc", &["cc"]),
        ("--cc=tcc", &["tcc"]),
        ("--target=wasm32-wasi", WASM),
        ("--target=x86_64-windows-gnu", WINE),
        ("--target=cortex-m3", QEMU_ARM),
        ("--target=uno", QEMU_AVR),
    ];
    let mut trials =
        crate::tests![input_is_bytes["cc"], a_program_with_c_waits_for_input["cc", "python3"]];
    for (way, tools) in ways {
        let name = format!("commands::streams::input_is_read_however_it_was_saved::{way}");
        trials.push(test(name, tools, move || {
            input_is_read_however_it_was_saved(way)
        }));
        // Wine and semihosting do the writing themselves, and report a full pipe as an error.
        let writes_itself = ["--target=x86_64-windows-gnu", "--target=cortex-m3"].contains(&way);
        let name = format!("commands::streams::a_non_blocking_pipe_is_waited_for::{way}");
        trials.push(test(name, &[tools, &["python3"]].concat(), move || {
            a_non_blocking_pipe_is_waited_for(
                &Desk::new(),
                way,
                if writes_itself { 9 } else { 2000 },
            )
        }));
    }
    trials
}

const ECHO: &str = "fun start() { line = input()
    while (line != null) { println(str(len(line)) + \":\" + line); line = input() } }";

fn input_is_read_however_it_was_saved(way: &str) {
    if way.contains("windows") {
        start_wine();
    }
    let desk = Desk::with("echo.x", ECHO);
    let text = "21\r\né 😀\n\n\u{feff}last";
    let run = |input: &[u8]| desk.feed(CHALKC, &["run", way, "echo.x"], input);
    assert_eq!(
        run(format!("\u{feff}{text}").as_bytes()).ok(),
        "2:21\n7:é 😀\n0:\n7:\u{feff}last\n"
    );
    for input in [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)] {
        let said = "echo.x:1:22: runtime error: cannot read: the input is UTF-16; save it as UTF-8";
        assert_eq!(run(&input).fails(70, said).out, "");
    }
}

fn input_is_bytes() {
    let desk = Desk::with("echo.x", ECHO);
    let run = |input: &[u8]| desk.both(&["echo.x"], input).ok();
    assert_eq!(
        run(b"\xFF\n\xFF\xFE\0"),
        "1:\u{fffd}\n3:\u{fffd}\u{fffd}\0\n"
    );
    // An empty file holds no line, with a mark or without.
    assert_eq!([run(b""), run(b"\xEF\xBB\xBF")], ["", ""]);
    // A message shows only UTF-8, and no control character.
    desk.write("number.cmp", "Number n; read(n);");
    let ran = desk.both(&["number.cmp"], b"\xC3\xA9\x9B\xC2\x9B\xED\xA0\xE2\x82");
    ran.fails(70, "read \"é\u{fffd} \u{fffd}\u{fffd}\u{fffd}\"\n");
}

/// Answers late, and then reads late, when the pipe has long been full.
const SLOW_PARTNER: &str = r#"
import fcntl, os, subprocess, sys, time
(their_input, our_output), (our_input, their_output) = os.pipe(), os.pipe()
fcntl.fcntl(their_output, 1031, 4096)  # F_SETPIPE_SZ
os.set_blocking(their_input, False)
os.set_blocking(their_output, False)
child = subprocess.Popen(sys.argv[2:], stdin=their_input, stdout=their_output)
os.close(their_output)
said = os.read(our_input, 2)
time.sleep(0.3)
os.write(our_output, sys.argv[1].encode() + b"\n")
time.sleep(0.7)
sys.stdout.buffer.write(said + os.fdopen(our_input, "rb").read())
sys.exit(child.wait())
"#;

fn a_non_blocking_pipe_is_waited_for(desk: &Desk, way: &str, count: u32) {
    if way.contains("windows") {
        start_wine();
    }
    let program = "fun start() { println(\"?\"); n = int(input())
        while (n > 0) { println(str(n)); n = n - 1 } }";
    desk.write("count.x", program);
    let ran = desk.tool(
        "python3",
        &[
            "-c",
            SLOW_PARTNER,
            &count.to_string(),
            CHALKC,
            "run",
            way,
            "count.x",
        ],
    );
    let numbers: String = (1..=count).rev().map(|n| format!("{n}\n")).collect();
    assert!(ran.ok() == format!("?\n{numbers}"));
}

fn a_program_with_c_waits_for_input() {
    a_non_blocking_pipe_is_waited_for(&Desk::with("c.c", "int unused;"), "--link=c.c", 9);
}
