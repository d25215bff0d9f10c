//! Going on after a syntax error, and the edits that come with messages.

use serde_json::Value;

use crate::support::{Desk, EXTENSIONS, is_full_matrix, programs_in};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        each_separate_error_is_reported_once,
        edits_cure_what_they_come_with,
        one_slip_seldom_gives_two_errors,
        recovery_takes_linear_time,
        check_takes_folders,
        a_file_without_a_command_is_answered,
    ]
}

fn errors(file: &str, text: &str) -> Vec<Value> {
    let ran = Desk::with(file, text).chalkc(&["check", "--message-format", "json", file]);
    assert!(matches!(ran.status, Some(0 | 1)), "{text}\n{}", ran.err);
    let messages = ran
        .err
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap());
    messages
        .filter(|message| message["severity"] == "error")
        .collect()
}

/// The text with the edits of one message made.
fn edited(text: &str, message: &Value) -> String {
    let offset = |line: &Value, column: &Value| {
        let start: usize = text
            .split_inclusive('\n')
            .take(line.as_u64().unwrap() as usize - 1)
            .map(str::len)
            .sum();
        start
            + text[start..]
                .chars()
                .take(column.as_u64().unwrap() as usize - 1)
                .map(char::len_utf8)
                .sum::<usize>()
    };
    let mut result = text.to_owned();
    for edit in message["edits"].as_array().unwrap().iter().rev() {
        let range =
            offset(&edit["line"], &edit["column"])..offset(&edit["end_line"], &edit["end_column"]);
        result.replace_range(range, edit["text"].as_str().unwrap());
    }
    result
}

fn has_edits(message: &Value) -> bool {
    !message["edits"].as_array().unwrap().is_empty()
}

fn each_separate_error_is_reported_once() {
    let wrong = "Number f(Number n) {\n    if (n => 1) {\n        write('é');\n    return n\n}\nwrite(f(1);\n";
    let right = "Number f(Number n) {\n    if (n >= 1) {\n        write(\"é\");\n    }\n    return n\n}\nwrite(f(1));\n";
    let found = errors("p.cmp", wrong);
    let lines: Vec<&Value> = found.iter().map(|error| &error["line"]).collect();
    assert_eq!(lines, [2, 3, 4, 6]);
    // Every place is one in the file as it stands, so the edits can be made from the last up.
    assert_eq!(
        found
            .iter()
            .rev()
            .fold(wrong.to_owned(), |text, error| edited(&text, error)),
        right
    );
}

fn edits_cure_what_they_come_with() {
    let mut cured = 0;
    for path in programs_in("tests/diagnostics") {
        let file = format!("p.{}", path.extension().unwrap().display());
        for text in std::fs::read_to_string(&path).unwrap().split("=====\n") {
            let before = errors(&file, text);
            for error in before.iter().filter(|error| has_edits(error)) {
                let result = edited(text, error);
                let is_same = |other: &&Value| other["message"] == error["message"];
                let left = errors(&file, &result).iter().filter(is_same).count();
                assert!(
                    left < before.iter().filter(is_same).count(),
                    "{error}\n{result}"
                );
                cured += 1;
            }
        }
    }
    assert!(cured > 100, "{cured}");
}

/// A sign is left out of an example, or one is put in.
fn one_slip_seldom_gives_two_errors() {
    let mut random = fastrand::Rng::with_seed(1);
    let (mut faulty, mut cascades) = (0, Vec::new());
    for path in programs_in("examples") {
        let file = format!("p.{}", path.extension().unwrap().display());
        let text = std::fs::read_to_string(&path).unwrap();
        let signs: Vec<usize> = text
            .match_indices(|c: char| ";,(){}[]\"=".contains(c))
            .map(|(at, _)| at)
            .collect();
        for _ in 0..if is_full_matrix() { 60 } else { 15 } {
            let (at, mut slipped) = (signs[random.usize(..signs.len())], text.clone());
            match random
                .choice([";", ",", "(", ")", "{", "}", "", "", "", ""])
                .unwrap()
            {
                "" => drop(slipped.remove(at)),
                sign => slipped.insert_str(at, sign),
            }
            if Desk::with(&file, &slipped)
                .chalkc(&["emit", "ast", &file])
                .status
                == Some(1)
            {
                faulty += 1;
                cascades.extend(errors(&file, &slipped).get(1).cloned());
            }
        }
    }
    assert!(
        faulty > 80 && cascades.len() * 25 < faulty,
        "{faulty}: {cascades:#?}"
    );
}

fn recovery_takes_linear_time() {
    let long_line = format!(
        "Number a; for (a = 0; a < 1; a++) a++; {}a = = 1;",
        "a = 1; ".repeat(5_000)
    );
    Desk::with("p.cmp", long_line)
        .shell("ulimit -t 60; $CHALKC check p.cmp")
        .fails(1, "found `=`");
    let lines = [
        "PRINT 1 2;\n",
        "n := 1 + ;\n",
        "PUSH $\n",
        "n = 1 2;\n",
        "n = 1 2;\n",
        "n = 1 2;\n",
        "n = 1 2\n",
    ];
    let starts = ["", "begin\n", "BEGIN\n", "begin {\n", "", "", ""];
    for ((extension, line), start) in EXTENSIONS.iter().zip(lines).zip(starts) {
        let file = format!("p.{extension}");
        let desk = Desk::with(&file, start.to_owned() + &line.repeat(3_000));
        let ran = desk.shell(&format!(
            "ulimit -t 60; $CHALKC check --message-format short {file}"
        ));
        let reported = ran.fails(1, "error").err.lines().count();
        assert!(
            reported <= 50 && (reported == 50 || *extension == "idpc"),
            "{file}: {reported}"
        );
    }
}

fn check_takes_folders() {
    let desk = Desk::with("class/ann/p.sl", "PRINT a;");
    desk.write("class/bob.x", "fun start() { b }");
    desk.write("class/notes.txt", "PRINT c;");
    desk.write("empty/.hidden.sl", "PRINT d;");
    let said = desk
        .chalkc(&["check", "--message-format", "short", "class"])
        .fails(1, "")
        .err;
    let files: Vec<&str> = said
        .lines()
        .map(|line| line.split(':').next().unwrap())
        .collect();
    assert_eq!(files, ["class/ann/p.sl", "class/bob.x"]);
    desk.chalkc(&["check", "empty"])
        .fails(2, "found no program in empty");
}

fn a_file_without_a_command_is_answered() {
    Desk::new()
        .chalkc(&["hello.cmp"])
        .fails(2, "chalkc run hello.cmp");
    Desk::new().chalkc(&["chek"]).fails(2, "'check'");
}
