//! Files as people save them, in every language.

use crate::support::Desk;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        every_way_of_saving_means_the_same,
        pasted_characters_get_one_warning,
        columns_count_characters,
        other_files_get_one_line,
        wrong_language_gets_a_hint,
    ]
}

/// Each prints `é` and 7, and has a string and a minus on its second line.
const PROGRAMS: [(&str, &str); 5] = [
    ("sl", "// one\nPRINTLINE \"é\"; PRINTLINE 9 - 2;\n"),
    ("dpc", "begin ~ one\nprint(\"é\"); print(9 - 2)\nend.\n"),
    (
        "albi",
        "begin { // one\nprint(\"é\"); print(9 - 2);\n} end\n",
    ),
    ("cmp", "// one\nwrite(\"é\\n\"); write(9 - 2 + \"\\n\");\n"),
    (
        "x",
        "fun start() { # one\nprintln(\"é\"); println(str(9 - 2))\n}\n",
    ),
];

pub fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(bytes)
        .collect()
}

/// Each form with the number of lines that it puts in front.
fn forms(text: &str) -> Vec<(Vec<u8>, usize)> {
    vec![
        (format!("\u{feff}{text}").into(), 0),
        (utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes), 0),
        (utf16(text, u16::to_be_bytes), 0),
        (text.chars().map(|character| character as u8).collect(), 0),
        (text.replace('\n', "\r\n").into(), 0),
        (text.replace('\n', "\r").into(), 0),
        (text.trim_end().into(), 0),
        (format!("{text}\x1a").into(), 0),
        (text.replace(' ', "\t").into(), 0),
        (format!("#!/usr/bin/env -S chalkc run\n{text}").into(), 1),
    ]
}

fn every_way_of_saving_means_the_same() {
    for (extension, text) in PROGRAMS {
        let file = format!("P.{}", extension.to_uppercase());
        for (bytes, _) in forms(text) {
            let ran = Desk::with(&file, &bytes).chalkc(&["run", "--interpret", &file]);
            assert_eq!(
                ran.err.contains("Windows-1252"),
                bytes.contains(&0xE9) && !bytes.contains(&0)
            );
            assert_eq!(ran.ok(), "é\n7\n", "{bytes:?}");
        }
        let broken = text.replace("9 - 2", "9 - $");
        let column = broken
            .lines()
            .nth(1)
            .unwrap()
            .chars()
            .position(|character| character == '$')
            .unwrap()
            + 1;
        for (bytes, extra_lines) in forms(&broken) {
            let place = format!("{file}:{}:{column}: error", 2 + extra_lines);
            Desk::with(&file, bytes)
                .chalkc(&["check", "--message-format", "short", &file])
                .fails(1, &place);
        }
    }
}

fn pasted_characters_get_one_warning() {
    for (extension, text) in PROGRAMS {
        let file = format!("p.{extension}");
        let pasted = text
            .replacen('"', "“", 1)
            .replacen('"', "”", 1)
            .replace("9 - 2", "9\u{a0}–\u{a0}1 − 1");
        let ran = Desk::with(&file, pasted).chalkc(&["run", "--interpret", &file]);
        assert_eq!(ran.err.matches("warning").count(), 1, "{}", ran.err);
        assert_eq!(ran.ok(), "é\n7\n");
    }
    let inside = Desk::with("p.x", "# “ –\nfun start() { println(\"“a” – b\") }").chalkc(&[
        "run",
        "--interpret",
        "p.x",
    ]);
    assert_eq!(
        (inside.err.as_str(), inside.out.as_str()),
        ("", "“a” – b\n")
    );
}

fn columns_count_characters() {
    let ran = Desk::with("p.sl", "\tPRINT \"漢字😀\" + x;")
        .chalkc(&["check", "p.sl"])
        .fails(1, "p.sl:1:16");
    // A tab is shown four wide, and each of those three characters takes two cells.
    assert!(
        ran.err.contains(&format!(
            "1 |     PRINT \"漢字😀\" + x;\n  | {}^\n",
            " ".repeat(21)
        )),
        "{}",
        ran.err
    );
}

fn other_files_get_one_line() {
    let unmarked: Vec<u8> =
        utf16(PROGRAMS[0].1.replace('é', "e").as_str(), u16::to_le_bytes)[2..].into();
    let files: [(&[u8], &str); 4] = [
        (
            b"PK\x03\x04\x14\x00word/document.xml",
            "a Word document (.docx)",
        ),
        (
            b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0",
            "a binary file",
        ),
        (b"{\\rtf1\\ansi PRINT 1;}", "a rich text document"),
        (&unmarked, "UTF-16 without a byte-order mark"),
    ];
    for (bytes, words) in files {
        assert_eq!(
            Desk::with("p.sl", bytes)
                .chalkc(&["run", "p.sl"])
                .fails(2, words)
                .err
                .lines()
                .count(),
            1
        );
    }
}

fn wrong_language_gets_a_hint() {
    for (right, text) in PROGRAMS {
        for (wrong, _) in PROGRAMS.iter().filter(|other| other.0 != right) {
            let file = format!("p.{wrong}");
            Desk::with(&file, text)
                .chalkc(&["check", &file])
                .fails(1, &format!("end the file's name with `.{right}`"));
        }
    }
}
