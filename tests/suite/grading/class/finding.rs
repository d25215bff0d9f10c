//! Which files are cases and submissions, and how they are read.

use super::*;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        cases_are_read_however_they_were_saved["cc"],
        a_case_that_does_not_decode_stops_the_grading,
        a_case_beside_its_program_is_decoded_too,
        doubtful_cases_are_pointed_out,
        cases_and_submissions_may_lie_in_one_another,
        students_files_never_become_cases,
        a_hidden_or_unusual_folder_is_not_lost,
        namesakes_are_told_apart,
        a_language_can_be_chosen,
    ]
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
    let savers: [fn(&str) -> Vec<u8>; 5] = [
        |text| format!("\u{feff}{text}").into(),
        |text| crate::languages::encodings::utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes),
        |text| crate::languages::encodings::utf16(text, u16::to_be_bytes),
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
        assert!(ran.out.contains("\n15 passed, 0 failed"), "{}", ran.out);
    }
}

fn a_case_that_does_not_decode_stops_the_grading() {
    for extension in ["in", "out", "args"] {
        for (stem, place) in [("cases/1", &["--cases=cases"][..]), ("class/z", &[])] {
            let desk = with_one_case(&[
                ("class/a.x", RIGHT),
                ("class/a.out", ""),
                ("class/z.x", RIGHT),
                ("class/z.out", ""),
            ]);
            desk.write(&format!("{stem}.{extension}"), b"1\ncaf\xE9\n");
            let said = format!("{stem}.{extension}:2:4: this byte is not UTF-8; save the file as");
            let ran = desk.chalkc(&[&["test", "--interpret", "class"], place].concat());
            assert_eq!(ran.fails(2, &said).out, "");
        }
    }
}

fn a_case_beside_its_program_is_decoded_too() {
    let desk = desk(&[("a.x", RIGHT), ("a.out", "42\n")]);
    desk.write(
        "a.in",
        crate::languages::encodings::utf16("21\r\n", u16::to_le_bytes),
    );
    assert_eq!(rows(&desk, &["--interpret", "a.x"]), ["a.x,1,1,passed"]);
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
