//! `chalkc test --cases`.

mod finding;
mod limits;
mod machine;
mod reports;

use std::collections::BTreeMap;

use serde_json::Value;

use crate::support::{Desk, ROOT, Ran};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let own = crate::tests![
        a_class_with_every_kind_of_submission["cc"],
        comparisons_forgive_more_and_more,
    ];
    [
        own,
        finding::tests(),
        limits::tests(),
        machine::tests(),
        reports::tests(),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// Reads a number and prints twice that, in each way.
const RIGHT: &str = "fun start() { println(str(2 * int(input()))) }";
const SPACED: &str = "fun start() { println(str(2 * int(input())) + \" \") }";
const HOG: &str = "fun start() { println(\"hi\"); a = []; while (1) { append(a, str(len(a))) } }";
const ENDLESS: &str = "fun start() { println(\"hi\"); while (1) { } }";

fn desk(files: &[(&str, &str)]) -> Desk {
    let desk = Desk::new();
    for (name, text) in files {
        desk.write(name, text);
    }
    desk
}

/// With one case, in which 21 gives 42.
fn with_one_case(files: &[(&str, &str)]) -> Desk {
    desk(&[files, &[("cases/1.in", "21\n"), ("cases/1.out", "42\n")]].concat())
}

fn grade(desk: &Desk, options: &[&str]) -> Ran {
    desk.chalkc(&[&["test", "--cases", "cases", "class"], options].concat())
}

fn json_lines(ran: &Ran) -> Vec<Value> {
    let lines = ran.out.lines();
    lines.map(|it| serde_json::from_str(it).unwrap()).collect()
}

/// The lines of the CSV, after its heading.
fn rows(desk: &Desk, arguments: &[&str]) -> Vec<String> {
    let ran = desk.chalkc(&[&["test", "--csv", "marks.csv"], arguments].concat());
    assert!(matches!(ran.status, Some(0 | 1)), "{ran:?}");
    let marks = desk.read("marks.csv");
    marks.lines().skip(1).map(String::from).collect()
}

fn class_rows(desk: &Desk, options: &[&str]) -> Vec<String> {
    rows(desk, &[&["--cases", "cases", "class"], options].concat())
}

fn a_class_with_every_kind_of_submission() {
    let desk = desk(&[
        ("cases/2.in", "21\n"),
        ("cases/2.out", "42\n"),
        ("cases/10.in", "0\n"),
        ("cases/10.ans", "0\n"),
        ("cases/secret/BIG.IN", "1000\n"),
        ("cases/secret/BIG.OUT", "2000\n"),
        ("cases/__MACOSX/._2.out", "litter"),
        ("class/ada.x", RIGHT),
        ("class/Zoë Müller/week 1/final/Main.X", RIGHT),
        ("class/Zoë Müller/week 1/final/._Main.X", "litter"),
        ("class/Zoë Müller/__MACOSX/Main.x", "litter"),
        ("class/Zoë Müller/notes.txt", "It works."),
        (
            "class/bob.cmp",
            "Number n; read(n); write(n * n / n * 2 + \"\\n\");",
        ),
        ("class/broken.sl", "PRINTLINE 42"),
        ("class/endless.x", ENDLESS),
        ("class/flood.sl", "WHILE TRUE PRINTLINE 42; WEND"),
        ("class/hog.x", HOG),
        ("class/listing/a.dpc", "begin print(42) end."),
        ("class/listing/a.idpc", "made by `emit idpc`"),
        ("class/misnamed.x.txt", RIGHT),
        ("class/nothing/essay.docx", "PK"),
        ("class/packed.zip", "PK"),
        ("class/spaced.x", SPACED),
        ("class/twice/a.x", RIGHT),
        ("class/twice/old/a.x", RIGHT),
        ("class/word.x", "PK\x03\x04"),
        ("class/.DS_Store", ""),
        ("class/Thumbs.db", ""),
        ("class/ada.x~", ""),
        ("class/__MACOSX/ada.x", ""),
    ]);
    std::fs::create_dir(desk.path("class/empty")).unwrap();
    let thrice = |result: &str| [result; 3].join(",");
    let expected = [
        format!("ada.x,3,3,{}", thrice("passed")),
        "bob.cmp,2,3,passed,runtime-error,passed".into(),
        format!("broken.sl,0,3,{}", thrice("compile-error")),
        format!("empty,0,3,{}", thrice("no-program")),
        format!("endless.x,0,3,{}", thrice("time-limit")),
        format!("flood.sl,0,3,{}", thrice("output-limit")),
        format!("hog.x,0,3,{}", thrice("memory-limit")),
        "listing,1,3,passed,wrong-output,wrong-output".into(),
        format!("misnamed.x.txt,0,3,{}", thrice("no-program")),
        format!("nothing,0,3,{}", thrice("no-program")),
        format!("packed.zip,0,3,{}", thrice("no-program")),
        format!("spaced.x,0,3,{}", thrice("wrong-output")),
        format!("twice,0,3,{}", thrice("several-programs")),
        format!("word.x,0,3,{}", thrice("compile-error")),
        format!("Zoë Müller,3,3,{}", thrice("passed")),
    ];
    let limits = [
        "--time-limit=1",
        "--memory-limit=1",
        "--output-limit=99",
        "--csv=marks.csv",
    ];
    let heading = "\u{feff}submission,passed,total,2,10,secret/BIG";
    let csv = format!("{heading}\r\n{}\r\n", expected.join("\r\n"));

    let compiled = grade(&desk, &[&limits[..], &["-j1"]].concat());
    assert_eq!((compiled.status, &*compiled.err), (Some(1), ""));
    assert_eq!(desk.read("marks.csv"), csv);
    insta::assert_snapshot!("class", compiled.out);

    std::fs::remove_file(desk.path("marks.csv")).unwrap();
    let options = ["--interpret", "--message-format=json", "-j3"];
    let mut lines = json_lines(&grade(&desk, &[&limits[..], &options].concat()));
    assert_eq!(desk.read("marks.csv"), csv);
    let summary = serde_json::json!({ "type": "summary", "passed": 9, "failed": 36, "skipped": 0 });
    assert_eq!(lines.pop(), Some(summary));
    let key = |line: &Value| format!("{} {}", line["submission"], line["case"]).replace('"', "");
    let lines: BTreeMap<String, Value> = lines.into_iter().map(|it| (key(&it), it)).collect();
    assert_eq!(lines.len(), 45);
    let line = &lines["Zoë Müller secret/BIG"];
    assert_eq!(line["file"], "class/Zoë Müller/week 1/final/Main.X");
    assert_eq!(line["passed"], true);
    assert_eq!(lines["twice 10"]["result"], "several-programs");
}

fn comparisons_forgive_more_and_more() {
    let printing = |text: &str| format!("fun start() {{ print(\"{text}\") }}");
    let desk = Desk::with("cases/1.out", "a b\nc\n");
    for (name, text) in [
        ("exact", r"a b\nc\n"),
        ("lines", r"a b \nc\n\n"),
        ("words", r" a\n\nb  c"),
        ("wrong", r"ab\nc\n"),
    ] {
        desk.write(&format!("class/{name}.x"), printing(text));
        desk.write(&format!("beside/{name}.x"), printing(text));
        desk.write(&format!("beside/{name}.out"), "a b\nc\n");
    }
    for (options, passes) in [
        (&[][..], 1),
        (&["--compare=exact"], 1),
        (&["--compare=lines"], 2),
        (&["--compare=words"], 3),
    ] {
        for place in [&["--cases=cases", "class"][..], &["beside"]] {
            let rows = rows(&desk, &[options, place, &["--interpret"]].concat());
            let passed: Vec<bool> = rows.iter().map(|row| row.ends_with(",passed")).collect();
            assert_eq!(passed, [0, 1, 2, 3].map(|row| row < passes), "{options:?}");
        }
    }
}
