//! `chalkc test --cases`.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::support::{Desk, ROOT, Ran};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        a_class_with_every_kind_of_submission["cc"],
        the_manual_shows_what_happens["cc"],
        each_submission_is_compiled_once["cc"],
        a_stopped_program_shows_what_it_had_printed["cc"],
        memory_is_counted_as_it_is_taken_and_freed["cc"],
        memory_is_limited_unasked_only_with_cases["cc"],
        waiting_is_not_counted_but_does_not_go_on_for_ever["cc"],
        comparisons_forgive_more_and_more,
        cases_are_read_however_they_were_saved["cc"],
        doubtful_cases_are_pointed_out,
        cases_and_submissions_may_lie_in_one_another,
        students_files_never_become_cases,
        a_hidden_or_unusual_folder_is_not_lost,
        the_cache_may_go_during_a_run["cc"],
        a_broken_compiler_fails_nobody["cc"],
        namesakes_are_told_apart,
        a_language_can_be_chosen,
        no_name_becomes_a_formula_or_steers_a_terminal,
        the_spreadsheet_is_checked_first_and_spares_the_inputs,
        a_wide_table_is_numbered_and_cut,
        a_terminal_shows_progress["script"],
    ]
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

fn the_manual_shows_what_happens() {
    let desk = desk(&[
        ("cases/small.in", "21\n"),
        ("cases/small.out", "42\n"),
        ("cases/zero.in", "0\n"),
        ("cases/zero.out", "0\n"),
        ("class/Ada Núñez/double.x", RIGHT),
        (
            "class/Bob Li/week1/main.x",
            "fun start() { n = int(input()); print(str(2 * n)); if (n == 0) { print(\" \") }; println(\"\") }",
        ),
        ("class/Cy Okafor/double.x.txt", RIGHT),
    ]);
    let ran = grade(&desk, &["--csv", "marks.csv", "-j1"]);
    let manual = std::fs::read_to_string(format!("{ROOT}/docs/grading.md")).unwrap();
    let marks = desk.read("marks.csv").replace(['\u{feff}', '\r'], "");
    for shown in [ran.out, marks] {
        assert!(manual.contains(&format!("```text\n{shown}```")), "{shown}");
    }
}

fn each_submission_is_compiled_once() {
    let desk = with_one_case(&[
        ("cases/2.in", "1"),
        ("cases/2.out", "2\n"),
        ("class/a.x", RIGHT),
        ("class/b/a.x", RIGHT),
        // With a file in its place, there is no cache to hide a second build.
        ("cache", ""),
    ]);
    let ran = grade(&desk, &["--verbose", "-j4"]);
    assert_eq!(ran.err.matches(" -O2 ").count(), 2, "{}", ran.err);
    assert!(
        ran.ok()
            .ends_with("4 passed, 0 failed; 2 of 2 submissions passed every case\n")
    );
}

fn a_stopped_program_shows_what_it_had_printed() {
    let desk = with_one_case(&[("class/a.x", ENDLESS), ("cases/1.args", "one\ntwo words\n")]);
    for mode in ["-O2", "--interpret"] {
        let ran = grade(&desk, &[mode, "--time-limit=0.5", "--message-format=json"]);
        assert_eq!(
            json_lines(&ran)[0]["details"],
            "it was still running after 500ms\narguments: one 'two words'\ninput:\n    21\nprinted:\n    hi"
        );
    }
}

/// Makes a string of 2 to this power bytes, several times over, so freed memory must be counted too.
fn doubling(power: u32) -> String {
    format!(
        "fun start() {{ round = 0; while (round < 3) {{ s = input(); s = \"x\"; k = 0
         while (k < {power}) {{ s = s + s; k = k + 1 }}
         if (len(s) > 0) {{ round = round + 1 }} }}; println(\"42\") }}"
    )
}

fn memory_is_counted_as_it_is_taken_and_freed() {
    let runaway = "fun f(n) { return str(f(n + 1)) + \"x\" }\nfun start() { println(f(0)) }";
    let desk = with_one_case(&[
        ("class/16MB.x", &doubling(24)),
        ("class/2MB.x", &doubling(21)),
        ("class/runaway.x", runaway),
    ]);
    for mode in ["-O2", "--interpret"] {
        let small = class_rows(&desk, &[mode, "--memory-limit=15"]);
        assert_eq!(small[..2], ["2MB.x,1,1,passed", "16MB.x,0,1,memory-limit"]);
        let large = class_rows(&desk, &[mode, "--memory-limit=45"]);
        assert_eq!(
            large[1..],
            ["16MB.x,1,1,passed", "runaway.x,0,1,runtime-error"]
        );
    }
}

fn memory_is_limited_unasked_only_with_cases() {
    let desk = with_one_case(&[("class/a.x", &doubling(29)), ("class/a.out", "42\n")]);
    assert_eq!(
        rows(&desk, &["--cases=cases", "class/a.x"]),
        ["a.x,0,1,memory-limit"]
    );
    assert_eq!(rows(&desk, &["class"]), ["class/a.x,1,1,passed"]);
    let limited = rows(&desk, &["class", "--memory-limit=100"]);
    assert_eq!(limited, ["class/a.x,0,1,memory-limit"]);
}

/// A program that sleeps stands for one that is waiting for a processor.
fn waiting_is_not_counted_but_does_not_go_on_for_ever() {
    let napping = |seconds| format!("Number nap(Number s);\nwrite(nap({seconds}) + \"\\n\");");
    let desk = with_one_case(&[
        ("class/long.cmp", &napping(1000)),
        ("class/short.cmp", &napping(1)),
        (
            "nap.c",
            "#include <unistd.h>\ndouble nap(double s) { sleep((unsigned)s); return 42; }",
        ),
    ]);
    assert_eq!(
        class_rows(&desk, &["--link=nap.c", "--time-limit=0.2"]),
        ["long.cmp,0,1,time-limit", "short.cmp,1,1,passed"]
    );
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

fn cases_are_read_however_they_were_saved() {
    let program = "fun start(words) { println(words[0] + words[1] + input() + input())
        if (input() == null and words[0] == \"é\") { println(\"end\") } }";
    let desk = Desk::with("class/a.x", program);
    let texts = [
        ("args", "é\n-b\n"),
        ("in", "ç\nd\n"),
        ("out", "é-bçd\nend\n"),
    ];
    let savers: [fn(&str) -> Vec<u8>; 6] = [
        |text| format!("\u{feff}{text}").into(),
        |text| crate::encodings::utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes),
        |text| crate::encodings::utf16(text, u16::to_be_bytes),
        |text| text.chars().map(|character| character as u8).collect(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("{}\x1a", text.replace('\n', "\r\n")).into(),
    ];
    // Each file is saved in each way while the others are plain, so no two faults can cancel.
    for (number, save) in savers.iter().enumerate() {
        for (chosen, _) in texts {
            for (extension, text) in texts {
                let bytes = if extension == chosen {
                    save(text)
                } else {
                    text.into()
                };
                desk.write(&format!("cases/{chosen}{number}.{extension}"), bytes);
            }
        }
    }
    for mode in ["-O2", "--interpret"] {
        let ran = grade(&desk, &[mode]);
        assert_eq!(ran.err.matches("converted from Windows-1252").count(), 3);
        assert!(ran.out.contains("\n18 passed, 0 failed"), "{}", ran.out);
    }
}

fn doubtful_cases_are_pointed_out() {
    let with = |name: &str, text: &str| {
        grade(
            &with_one_case(&[("class/a.x", RIGHT), (name, text)]),
            &["--interpret"],
        )
    };
    with("cases/2.in", "1").fails(0, "`2` has no .out or .ans file");
    with("cases/1.args.txt", "").fails(0, "to use it, name it cases/1.args");
    with("cases/paper.out", "").fails(1, "the case `paper` has no .in file");
    with("cases/1.ans", "42\n").ok();
    with("cases/1.ans", "43\n").fails(2, "cases/1.ans and cases/1.out differ");
    with("cases/2.out", "{\\rtf1 42}").fails(2, "cases/2.out: this is a rich text document");
    with("cases/2.out", "4\x002\0\n\0").fails(2, "UTF-16 without a byte-order mark");
    with("cases/a.out", "\x7fELF\0\0\0").fails(1, "cases/a.out is not text");
    with("cases/1.args", "a\0b").fails(2, "cannot hold a zero byte");

    let desk = desk(&[("class/a.x", RIGHT)]);
    grade(&desk, &[]).fails(2, "cannot read the folder cases");
    desk.write("cases/README", "");
    grade(&desk, &[]).fails(2, "found no case in cases");
    grade(&with_one_case(&[("class/.DS_Store", "")]), &[]).fails(2, "found no submission");
    grade(&with_one_case(&[]), &[]).fails(2, "cannot read class");
}

fn cases_and_submissions_may_lie_in_one_another() {
    let desk = with_one_case(&[("class/ada/a.x", RIGHT), ("class/ada/a.out", "mine")]);
    let expected = ["ada,1,1,passed"];
    assert_eq!(
        rows(&desk, &["--interpret", "--cases=.", "class"]),
        expected
    );
    // The marks of that run are now among the submissions too.
    desk.shell("mv class/ada . && rmdir class").ok();
    assert_eq!(
        rows(&desk, &["--interpret", "--cases=cases", "."]),
        expected
    );
}

fn students_files_never_become_cases() {
    let desk = desk(&[
        ("1.in", "21"),
        ("1.out", "42\n"),
        ("ada/a.x", RIGHT),
        ("bob/a.x", RIGHT),
        ("bob/old.x", RIGHT),
        ("bob/my.out", "{\\rtf1}"),
    ]);
    // The second time, the marks are there too.
    for _ in 0..2 {
        assert_eq!(
            rows(&desk, &["--interpret", "--lang=x", "--cases=.", "."]),
            ["ada,1,1,passed", "bob,0,1,several-programs"]
        );
    }
}

fn a_hidden_or_unusual_folder_is_not_lost() {
    let desk = with_one_case(&[("class/.Net Joe/a.x", RIGHT), ("class/Mia~/a.x", RIGHT)]);
    let ran = grade(&desk, &["--interpret"]).fails(0, "class/.Net Joe is hidden");
    assert!(ran.out.contains("Mia~: passed 1 of 1"));
    desk.write("class/only.x~", RIGHT);
    desk.shell("cd class/Mia~ && ln -s a.x link.x").ok();
    assert_eq!(
        class_rows(&desk, &["--interpret"]),
        ["Mia~,1,1,passed", "only.x~,0,1,no-program"]
    );
}

fn the_cache_may_go_during_a_run() {
    let desk = with_one_case(&[
        ("cases/2.in", ""),
        ("cases/2.out", ""),
        ("class/a.x", ENDLESS),
    ]);
    let script = "$CHALKC test --cases cases class -j1 --time-limit 1 --message-format json |
        { read -r first; sleep 0.3; rm -r cache; cat; }";
    desk.write("cases/3.out", "");
    assert!(desk.shell(script).ok().contains("\"failed\":3"));
}

fn a_broken_compiler_fails_nobody() {
    let desk = with_one_case(&[
        ("class/a.x", RIGHT),
        ("class/b.cmp", "Number absent();\nwrite(absent());"),
        ("good.c", "int unused;"),
        ("slip.c", "int unused"),
    ]);
    grade(&desk, &["--link=slip.c", "--csv=marks.csv"]).fails(3, "the C compiler failed");
    assert!(!desk.path("marks.csv").exists());
    assert_eq!(
        class_rows(&desk, &["--link=good.c"]),
        ["a.x,1,1,passed", "b.cmp,0,1,compile-error"]
    );
}

fn namesakes_are_told_apart() {
    let desk = with_one_case(&[("a/ada.x", RIGHT), ("a/bob.x", RIGHT), ("b/ada.x", SPACED)]);
    assert_eq!(
        rows(
            &desk,
            &["--interpret", "--cases=cases", "a", "b", "./a/bob.x"]
        ),
        [
            "a/ada.x,1,1,passed",
            "b/ada.x,0,1,wrong-output",
            "bob.x,1,1,passed"
        ]
    );
}

fn a_language_can_be_chosen() {
    let desk = with_one_case(&[
        ("class/ada.txt", RIGHT),
        ("class/bob/answer", RIGHT),
        ("class/cy/a.x", RIGHT),
        ("class/cy/last_week.sl", "PRINT 1;"),
    ]);
    assert_eq!(
        class_rows(&desk, &["--interpret", "--lang=x"]),
        ["ada.txt,1,1,passed", "bob,1,1,passed", "cy,1,1,passed"]
    );
    let desk = with_one_case(&[("class/ada/a.dpc", "begin print(42) end.")]);
    desk.chalkc(&["emit", "idpc", "class/ada/a.dpc", "-o", "class/ada/a.idpc"])
        .ok();
    assert_eq!(
        class_rows(&desk, &["--interpret", "--lang=idpc"]),
        ["ada,1,1,passed"]
    );
}

fn no_name_becomes_a_formula_or_steers_a_terminal() {
    let desk = Desk::with("cases/-1.out", "");
    for name in [
        "=1+1",
        " +1",
        "-1",
        "@SUM(1)",
        "\t=1",
        "a;=1",
        "b,\"c\"",
        "d\n=1\x1b[2J",
    ] {
        desk.write(&format!("class/{name}/a.x"), "fun start() { }");
    }
    desk.shell("mkdir \"class/$(printf 'Jos\\351')\"").ok();
    let script = "CLICOLOR_FORCE=1 $CHALKC test --interpret --cases cases class --csv marks.csv";
    assert!(!desk.shell(script).out.contains("\x1b[2J"));
    let expected = [
        "\u{feff}submission,passed,total,'-1",
        "<tab>=1,1,1,passed",
        "' +1,1,1,passed",
        "'-1,1,1,passed",
        "'=1+1,1,1,passed",
        "'@SUM(1),1,1,passed",
        "\"a;=1\",1,1,passed",
        "\"b,\"\"c\"\"\",1,1,passed",
        "d<U+000A>=1<U+001B>[2J,1,1,passed",
        "José,0,1,no-program",
    ];
    assert_eq!(desk.read("marks.csv").lines().collect::<Vec<_>>(), expected);
}

fn the_spreadsheet_is_checked_first_and_spares_the_inputs() {
    let desk = with_one_case(&[("class/a.x", RIGHT), ("class/a.out", "42\n")]);
    for (file, words) in [
        ("missing/marks.csv", "cannot write missing/marks.csv"),
        ("class", "is a folder; choose another name with `--csv`"),
        ("book.XLSX", "name the file book.csv"),
        ("class/a.x", "would be overwritten"),
        ("cases/1.out", "would be overwritten"),
    ] {
        assert_eq!(grade(&desk, &["--csv", file]).fails(2, words).out, "");
    }
    let beside = desk.chalkc(&["test", "class", "--csv=class/a.out"]);
    beside.fails(2, "would be overwritten");
    assert_eq!(desk.list(""), ["cases", "class"]);
}

fn a_wide_table_is_numbered_and_cut() {
    let desk = desk(&[
        ("class/李小龙.x", RIGHT),
        ("class/b.x", SPACED),
        ("class/c", ""),
    ]);
    for number in 1..=14 {
        desk.write(&format!("cases/secret/{number}.in"), format!("{number}"));
        desk.write(
            &format!("cases/secret/{number}.ans"),
            format!("{}\n", 2 * number),
        );
    }
    let ran = grade(&desk, &["--interpret", "-j1", "--message-format=short"]);
    insta::assert_snapshot!("wide_class", ran.out);
}

fn a_terminal_shows_progress() {
    let desk = with_one_case(&[("class/a.x", RIGHT), ("class/b.x", RIGHT)]);
    let command = "NO_COLOR=1 $CHALKC test --interpret -j1 --cases cases class";
    let shown = desk.tool("script", &["-qec", command, "/dev/null"]).ok();
    let wiped = format!("\rgrading: 1 of 2 runs\r{:20}\r[2/2] ok   b.x", "");
    assert!(shown.contains(&wiped), "{shown:?}");
}
