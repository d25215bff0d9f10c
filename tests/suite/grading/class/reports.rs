//! The table, the spreadsheet and the progress.

use super::*;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        the_manual_shows_what_happens["cc"],
        no_name_becomes_a_formula_or_steers_a_terminal,
        the_spreadsheet_is_checked_first_and_spares_the_inputs,
        a_wide_table_is_numbered_and_cut,
        a_terminal_shows_progress["script"],
    ]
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
        "Jos<0xE9>,0,1,no-program",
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
