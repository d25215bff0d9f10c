//! The functions that read share one input with `read` and `input`, and wait for no more than they
//! need.

use crate::support::{CHALKC, Conversation, Desk};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        all_share_one_input["cc"],
        lines_and_words_may_be_long["cc"],
        a_prompt_comes_first_and_one_line_is_enough["cc"],
    ]
}

/// Each takes a letter of its argument as a step: `l`ine, `w`ord, `n`umber, the language's `o`wn
/// way to read, and in capitals whether there is a line or a word.
const STEPPERS: [(&str, &str); 2] = [
    (
        "p.cmp",
        r#"Sentence steps = argument(0); Sentence s;
        for (Number i = 0; i < length(steps); i++) {
            switch (steps[i]) {
                case "l": s = read_line();
                case "w": s = read_word();
                case "n": s = text(read_number());
                case "o": read(s);
                case "L": if (has_line()) s = "1"; else s = "0";
                case "W": if (has_word()) s = "1"; else s = "0";
            }
            write(s + "|");
        }"#,
    ),
    (
        "p.x",
        r#"fun step(letter) {
            if (letter == "l") { return read_line() }
            if (letter == "w") { return read_word() }
            if (letter == "n") { return read_number() }
            if (letter == "o") { return input() }
            if (letter == "L") { return has_line() }
            return has_word()
        }
        fun start(arguments) {
            i = 0
            while (i < len(arguments[0])) { print(str(step(arguments[0][i])) + "|"); i = i + 1 }
        }"#,
    ),
];

/// The input, the steps, what they give, and the function that then finds nothing.
const SCRIPTS: [(&str, &str, &str, Option<&str>); 20] = [
    ("", "LWl", "0|0|", Some("read_line")),
    ("", "w", "", Some("read_word")),
    (" \n\t\n", "n", "", Some("read_number")),
    ("\n", "LWLlL", "1|0|1||0|", None),
    ("a", "LlLW", "1|a|0|0|", None),
    ("a b", "wwL", "a|b|0|", None),
    ("a \t", "wL", "a|0|", None),
    ("12\nAnn Lee\n", "nlL", "12|Ann Lee|0|", None),
    ("12 \t\r\nAnn\r\n\r\n", "nooL", "12|Ann||0|", None),
    ("a \t b  c \nd\n", "wol", "a|b  c |d|", None),
    ("a\n\nb\n", "wll", "a||b|", None),
    ("\n \n  a b\n", "WWlolL", "1|1|| |  a b|0|", None),
    ("\n\n a\n \n", "WlwWlL", "1||a|0| |0|", None),
    ("\r\n\x0b\x0c\r a\x0bb\n", "wl", "a|\x0bb|", None),
    ("a\rb\r\r\nc\r", "ll", "a\rb\r|c\r|", None),
    ("a\rb\n", "wl", "a|\rb|", None),
    ("\u{feff}7\r\n\u{feff}x", "nw", "7|\u{feff}x|", None),
    ("\u{feff}", "LW", "0|0|", None),
    ("\u{feff}a\n", "Lo", "1|a|", None),
    ("a\0b \0\n\0", "wwl", "a\0b|\0|\0|", None),
];

fn all_share_one_input() {
    for (file, program) in STEPPERS {
        let desk = Desk::with(file, program);
        for (input, steps, output, failing) in SCRIPTS {
            let ran = desk.both(&[file, steps], input.as_bytes());
            assert_eq!(
                ran.out, output,
                "{steps} of {input:?} in {file}: {}",
                ran.err
            );
            match failing {
                Some(name) => _ = ran.fails(70, &format!("{name}() found no")),
                None => _ = ran.ok(),
            }
        }
    }
}

/// Longer than any buffer, with a CRLF astride the end of each likely one.
fn lines_and_words_may_be_long() {
    let (file, program) = STEPPERS[1];
    let desk = Desk::with(file, program);
    for length in [4095, 8191, 65535] {
        let (word, gap) = ("w".repeat(length), "\r\n".repeat(length / 8));
        let input = format!("{word}\r\n{word} {word}\r\n{gap}5");
        let ran = desk.both(&[file, "lwoWlnL"], input.as_bytes());
        assert!(
            ran.ok() == format!("{word}|{word}|{word}|1||5|0|"),
            "{length}"
        );
    }
}

/// The input stays open, so a step that looked further than it must would never answer.
fn a_prompt_comes_first_and_one_line_is_enough() {
    for (file, program) in STEPPERS {
        let desk = Desk::with(file, program);
        for way in ["--interpret", "-O0"] {
            let mut command = desk.command(CHALKC);
            command.args(["run", way, file, "wnLlWlwolw"]);
            let mut talk = Conversation::start(command);
            for (typed, answer) in [
                ("a \n", "a|"),
                ("5\r\n", "5|"),
                ("\n", "1||"),
                ("\nb c\n", "1||b|c|"),
                ("d\n", "d|"),
            ] {
                talk.send(typed);
                talk.expect(answer);
            }
            talk.expect_halt();
        }
    }
}
