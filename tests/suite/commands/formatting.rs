//! `chalkc fmt`, and what it does to files. `src/pipeline/formatting.rs` tests the layout.

use crate::languages::encodings::utf16;
use crate::support::{CHALKC, Desk};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        a_file_keeps_its_encoding_and_line_ends,
        check_lists_and_changes_nothing,
        a_faulty_file_is_left_alone_and_stops_no_other,
        a_file_is_replaced_whole_and_only_if_it_changes,
        standard_input_goes_to_standard_output,
        deep_and_long_programs_are_formatted,
    ]
}

const MESSY: &str = "// é\nPRINT 1+2 ;PRINT\"é\";\n";
const TIDY: &str = "// é\nPRINT 1 + 2;\nPRINT \"é\";\n";

fn a_file_keeps_its_encoding_and_line_ends() {
    let savers: [fn(&str) -> Vec<u8>; 7] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes),
        |text| utf16(text, u16::to_be_bytes),
        |text| text.replace('\n', "\r").into(),
        |text| format!("{}\x1a", text.replace('\n', "\r\n")).into(),
        |text| format!("#!/usr/bin/env -S chalkc run\n{text}").into(),
    ];
    for save in savers {
        let desk = Desk::with("p.sl", save(MESSY));
        assert_eq!(desk.chalkc(&["fmt", "p.sl"]).ok(), "");
        assert_eq!(std::fs::read(desk.path("p.sl")).unwrap(), save(TIDY));
        desk.chalkc(&["fmt", "--check", "p.sl"]).ok();
    }
    let undecodable = b"PRINT   1; // caf\xE9\n";
    let desk = Desk::with("p.sl", undecodable);
    desk.chalkc(&["fmt", "p.sl"])
        .fails(1, "plain text in UTF-8");
    assert_eq!(std::fs::read(desk.path("p.sl")).unwrap(), undecodable);
}

fn check_lists_and_changes_nothing() {
    let desk = Desk::with("work/a.sl", TIDY);
    desk.write("work/more/b.sl", MESSY);
    desk.write("work/notes.txt", MESSY);
    let ran = desk.chalkc(&["fmt", "--check", "work"]).fails(1, "");
    assert_eq!(
        (&*ran.out, &*desk.read("work/more/b.sl")),
        ("work/more/b.sl\n", MESSY)
    );
    desk.chalkc(&["fmt", "work"]).ok();
    assert_eq!(
        [desk.read("work/more/b.sl"), desk.read("work/notes.txt")],
        [TIDY, MESSY]
    );
}

fn a_faulty_file_is_left_alone_and_stops_no_other() {
    let desk = Desk::with("a.sl", "PRINT   1");
    desk.write("b.sl", "PRINT   undeclared;");
    desk.chalkc(&["fmt", "a.sl", "b.sl"])
        .fails(1, "a `;` is missing");
    assert_eq!(
        [desk.read("a.sl"), desk.read("b.sl")],
        ["PRINT   1", "PRINT undeclared;\n"]
    );
}

fn a_file_is_replaced_whole_and_only_if_it_changes() {
    let desk = Desk::with("real.sl", MESSY);
    desk.write("locked.sl", MESSY);
    let script = "chmod 750 real.sl; ln -s real.sl link.sl; ln real.sl twin; $CHALKC fmt link.sl
        touch -d @7 real.sl; $CHALKC fmt real.sl; stat -c '%a %h %Y' real.sl; readlink link.sl";
    assert_eq!(desk.shell(script).ok(), "750 2 7\nreal.sl\n");
    assert_eq!([desk.read("real.sl"), desk.read("twin")], [TIDY, TIDY]);
    desk.shell("chmod 444 locked.sl; $CHALKC fmt locked.sl")
        .fails(2, "it is read-only");
    assert_eq!(desk.list(""), ["link.sl", "locked.sl", "real.sl", "twin"]);
}

fn standard_input_goes_to_standard_output() {
    for text in [MESSY, TIDY] {
        let ran = Desk::new().feed(CHALKC, &["fmt", "--lang", "slang", "-"], text.as_bytes());
        assert_eq!(ran.ok(), TIDY);
    }
}

fn deep_and_long_programs_are_formatted() {
    let format =
        |text: String| Desk::new().feed(CHALKC, &["fmt", "--lang=cmple", "-"], text.as_bytes());
    let nested = |depth| format!("{}write(1);{}", "{".repeat(depth), "}".repeat(depth));
    assert_eq!(format(nested(200)).ok().lines().count(), 399);
    format(nested(100_000)).fails(1, "nested");
    let sum = format(format!("write(1{});", "+1".repeat(40_000))).ok();
    assert!(sum == format!("write(1{});\n", " + 1".repeat(40_000)));
}
