//! `chalkc test`, with the cases beside the programs.

use serde_json::Value;

use crate::support::Desk;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        each_program_gets_its_own_grade["cc"],
        report_shows_progress_a_diff_and_a_summary["cc"]
    ]
}

fn homework() -> Desk {
    let desk = Desk::new();
    let programs = [
        ("right.cmp", "Number n; read(n); write(n * 2 + \"\\n\");"),
        ("wrong.sl", "PRINTLINE 41;"),
        ("broken.sl", "PRINTLINE 42"),
        ("endless.dpc", "begin while true do end_while end."),
        ("more/flood.sl", "WHILE TRUE PRINTLINE 42; WEND"),
        (
            "more/failing.x",
            "fun start() { println(\"42\"); print(1) }",
        ),
    ];
    for (name, text) in programs {
        desk.write(&format!("class/{name}"), text);
        desk.write(
            &format!("class/{}.out", name.split('.').next().unwrap()),
            "42\r\n",
        );
    }
    desk.write("class/right.IN", "\u{feff}21\r\n");
    desk.write("class/notes.sl", "PRINT 1;");
    desk
}

fn each_program_gets_its_own_grade() {
    for mode in ["-O2", "--interpret"] {
        let ran = homework().chalkc(&[
            "test",
            "class",
            mode,
            "--time-limit",
            "2",
            "--output-limit",
            "999",
            "--message-format",
            "json",
        ]);
        let mut lines: Vec<Value> = ran
            .out
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect();
        assert_eq!(
            lines.pop(),
            Some(serde_json::json!({ "type": "summary", "passed": 1, "failed": 5, "skipped": 1 }))
        );
        let keys: Vec<&String> = lines[0].as_object().unwrap().keys().collect();
        assert_eq!(
            keys,
            ["details", "file", "passed", "result", "seconds", "type"]
        );
        let mut grades: Vec<String> = lines
            .iter()
            .map(|line| format!("{} {}", line["file"], line["result"]).replace('"', ""))
            .collect();
        grades.sort();
        let expected = [
            "class/broken.sl compile-error",
            "class/endless.dpc time-limit",
            "class/more/failing.x runtime-error",
            "class/more/flood.sl output-limit",
            "class/notes.sl skipped",
            "class/right.cmp passed",
            "class/wrong.sl wrong-output",
        ];
        assert_eq!(
            (grades, ran.status),
            (expected.map(String::from).into(), Some(1))
        );
    }
}

fn report_shows_progress_a_diff_and_a_summary() {
    let desk = homework();
    let report = desk
        .chalkc(&[
            "test",
            "-j1",
            "class/right.cmp",
            "class/wrong.sl",
            "class/broken.sl",
        ])
        .out;
    insta::assert_snapshot!("grading", report);
    assert!(
        desk.chalkc(&["test", "class/right.cmp"])
            .ok()
            .ends_with("1 passed, 0 failed\n")
    );
    assert_eq!(
        desk.chalkc(&["test", "-j1", "class/notes.sl", "class/right.cmp"])
            .ok(),
        "[1/2] skip class/notes.sl: it has no .out file\n[2/2] ok   class/right.cmp\n1 passed, 0 failed, 1 skipped\n"
    );
    desk.chalkc(&["test", "class/notes.sl"])
        .fails(2, "no program with a .out file");
}
