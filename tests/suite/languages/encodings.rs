//! Files as people save them, in every language.

use crate::support::Desk;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        every_way_of_saving_means_the_same,
        pasted_characters_get_one_warning,
        columns_count_characters,
        a_stray_byte_is_harmless_in_a_comment,
        elsewhere_a_stray_byte_is_an_error,
        other_files_are_to_be_saved_as_text,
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
            assert_eq!(ran.err, "");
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

/// The text with one word in place of bytes that are not UTF-8.
fn with_bytes(text: &str, word: &str, bytes: &[u8]) -> Vec<u8> {
    let (before, after) = text.split_once(word).unwrap();
    [before.as_bytes(), bytes, after.as_bytes()].concat()
}

fn a_stray_byte_is_harmless_in_a_comment() {
    for (extension, text) in PROGRAMS {
        let file = format!("p.{extension}");
        let bytes = with_bytes(text, "one", b"caf\xE9 \xCF\xF0\xE8\xE2");
        for start in [&b""[..], b"#!/caf\xE9\n", b"\xEF\xBB\xBF"] {
            let desk = Desk::with(&file, [start, &bytes].concat());
            let ran = desk.chalkc(&["run", "--interpret", &file]);
            assert_eq!((&*ran.err, &*ran.out), ("", "é\n7\n"));
        }
    }
    // A U+FFFD that the file really holds is no stray byte.
    let desk = Desk::with(
        "p.cmp",
        with_bytes("~ one ~ write(\"\u{fffd}\");", "one", b"\xE9"),
    );
    assert_eq!(
        desk.chalkc(&["run", "--interpret", "p.cmp"]).ok(),
        "\u{fffd}"
    );
}

fn elsewhere_a_stray_byte_is_an_error() {
    for (extension, text) in PROGRAMS {
        let file = format!("p.{extension}");
        let desk = Desk::with(&file, with_bytes(text, "é", b"\xCF\xF0\xE8"));
        desk.write("p.out", "");
        let column = text.lines().nth(1).unwrap().find('é').unwrap() + 1;
        let said = format!(
            "{file}:2:{column}: error: this byte is not UTF-8; save the file as plain text in UTF-8\n"
        );
        for command in [
            &["run"][..],
            &["check"],
            &["emit", "tokens"],
            &["emit", "c"],
        ] {
            let ran = desk.chalkc(&[command, &["--message-format=short", &file]].concat());
            assert_eq!((ran.status, &*ran.out, &*ran.err), (Some(1), "", &*said));
        }
        assert!(
            desk.chalkc(&["test", "--interpret", &file])
                .out
                .contains(&said)
        );
    }
    let listing = Desk::with("p.idpc", b"BEGIN ~ \xE9\nPRINT_STRING a~\xE9\nEND\n");
    listing.chalkc(&["check", "p.idpc"]).fails(1, "p.idpc:2:16");
    let mut half_a_pair = utf16("PRINT \"a\";", u16::to_le_bytes);
    half_a_pair[17] = 0xD8;
    Desk::with("p.sl", half_a_pair)
        .chalkc(&["check", "p.sl"])
        .fails(1, "p.sl:1:8");
}

fn other_files_are_to_be_saved_as_text() {
    let unmarked = utf16("PRINT 1;", u16::to_le_bytes);
    let files: [&[u8]; 3] = [
        b"PK\x03\x04\x14\x00\xDF\xA4\xD2word/document.xml",
        b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0",
        &unmarked[2..],
    ];
    for bytes in files {
        let ran = Desk::with("p.sl", bytes).chalkc(&["run", "p.sl"]);
        ran.fails(1, "save the file as plain text in UTF-8");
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
