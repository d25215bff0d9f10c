//! A program's input as people save it, and pipes that do not block.

use crate::encodings::utf16;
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
    let mut trials = crate::tests![any_bytes_after_a_mark_are_read_alike["cc"]];
    for (way, tools) in ways {
        let name = format!("streams::input_is_read_however_it_was_saved::{way}");
        trials.push(test(name, tools, move || {
            input_is_read_however_it_was_saved(way)
        }));
        // Wine and semihosting do the reading and writing themselves.
        if !["--target=x86_64-windows-gnu", "--target=cortex-m3"].contains(&way) {
            let name = format!("streams::a_non_blocking_pipe_is_waited_for::{way}");
            let tools = [tools, &["python3"]].concat();
            trials.push(test(name, &tools, move || {
                a_non_blocking_pipe_is_waited_for(way)
            }));
        }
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
    // In UTF-16, Ċ and ਗ have a byte that looks like LF.
    let text = "21\r\né Ċਗ😀\n\n\u{feff}last";
    for input in [
        format!("\u{feff}{text}").into(),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
    ] {
        let ran = desk.feed(CHALKC, &["run", way, "echo.x"], &input);
        assert_eq!(
            ran.ok(),
            "2:21\n12:é Ċਗ😀\n0:\n7:\u{feff}last\n",
            "{input:?}"
        );
    }
}

fn any_bytes_after_a_mark_are_read_alike() {
    let desk = Desk::with("echo.x", ECHO);
    let run = |input: &[u8]| desk.both(&["echo.x"], input).ok();
    assert_eq!(
        run(b"\xFF\xFE\x3D\xD8a\0\n\0b"),
        "4:\u{fffd}a\n3:\u{fffd}\n"
    );
    // An empty file holds no line, with a mark or without.
    for mark in [&b""[..], b"\xFF\xFE", b"\xFE\xFF", b"\xEF\xBB\xBF"] {
        assert_eq!(run(mark), "", "{mark:?}");
    }
    let mut random = fastrand::Rng::with_seed(16);
    let bytes = [0, 0, b'\n', b'\r', b'a', 0xD8, 0xDC, 0xFE, 0xFF];
    for round in 0..30 {
        let mut input = [[0xFF, 0xFE], [0xFE, 0xFF], [0xFF, b'\n']][round % 3].to_vec();
        input.extend((0..random.usize(..200)).map(|_| bytes[random.usize(..bytes.len())]));
        run(&input);
    }
}

/// Answers late, and then reads late, when the pipe has long been full.
const SLOW_PARTNER: &str = r#"
import fcntl, os, subprocess, sys, time
(their_input, our_output), (our_input, their_output) = os.pipe(), os.pipe()
fcntl.fcntl(their_output, 1031, 4096)  # F_SETPIPE_SZ
os.set_blocking(their_input, False)
os.set_blocking(their_output, False)
child = subprocess.Popen(sys.argv[1:], stdin=their_input, stdout=their_output)
os.close(their_output)
said = os.read(our_input, 2)
time.sleep(0.3)
os.write(our_output, b"2000\n")
time.sleep(0.7)
sys.stdout.buffer.write(said + os.fdopen(our_input, "rb").read())
sys.exit(child.wait())
"#;

fn a_non_blocking_pipe_is_waited_for(way: &str) {
    let program = "fun start() { println(\"?\"); n = int(input())
        while (n > 0) { println(str(n)); n = n - 1 } }";
    let desk = Desk::with("count.x", program);
    let ran = desk.tool(
        "python3",
        &["-c", SLOW_PARTNER, CHALKC, "run", way, "count.x"],
    );
    let numbers: String = (1..=2000).rev().map(|n| format!("{n}\n")).collect();
    assert!(ran.ok() == format!("?\n{numbers}"));
}
