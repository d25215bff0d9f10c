//! deepC's intermediate code, in both directions.

use crate::support::{Desk, programs_in};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        every_program_survives_its_listing,
        classic_listing_is_the_published_form,
        original_faults_are_read,
        calls_are_written,
        long_arguments_survive_their_listing,
        a_listing_that_needs_an_option_says_so,
        pasted_characters_are_read
    ]
}

fn every_program_survives_its_listing() {
    let programs = [programs_in("tests/programs"), programs_in("examples")].concat();
    let mut compared = 0;
    for path in programs
        .iter()
        .filter(|path| path.extension().unwrap() == "dpc")
    {
        for options in [&[][..], &["--classic"]] {
            let (desk, path) = (Desk::new(), path.to_str().unwrap());
            let run = |file: &str| desk.chalkc(&[&["run", "--interpret", file], options].concat());
            let (direct, emitted) = (
                run(path),
                desk.chalkc(&[&["emit", "idpc", path, "-o", "p.idpc"], options].concat()),
            );
            assert_eq!(
                direct.status == Some(1),
                emitted.status == Some(1),
                "{path}"
            );
            if direct.status != Some(1) {
                let listed = run("p.idpc");
                assert_eq!(
                    (listed.out, listed.status),
                    (direct.out, direct.status),
                    "{path}: {}",
                    listed.err
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 20);
}

fn classic_listing_is_the_published_form() {
    let path = format!("{}/tests/programs/deepc/nested_loops", crate::support::ROOT);
    let written = Desk::new()
        .chalkc(&["emit", "idpc", "--classic", &format!("{path}.dpc")])
        .ok();
    assert_eq!(
        written,
        std::fs::read_to_string(format!("{path}.idpc")).unwrap()
    );
}

fn original_faults_are_read() {
    let listing = "BEGIN \r\nTRUE true\r\nASSIGNBOOLEAN a true \r\nSTORE true\r\nNEGATE \r\nASSIGNBOOLEAN b not(true)\r\n\
        STORE not(true)\r\nPRINT a\r\nPRINT b \r\nEND \r\n";
    assert_eq!(
        Desk::with("p.idpc", listing)
            .chalkc(&["run", "--interpret", "p.idpc"])
            .ok(),
        "true\nfalse\n"
    );
}

fn pasted_characters_are_read() {
    let listing = "BEGIN\nASSIGNINT\u{a0}n −5\nPRINT n\nPUSH –7\nPRINT_VALUE\nCOMPARE n –4\nPRINT_VALUE\n\
        PUSH_STRING “a – b”\nPRINT_VALUE\nEND\n";
    let ran = Desk::with("p.idpc", listing).chalkc(&["run", "--interpret", "p.idpc"]);
    assert_eq!(ran.err.matches("warning").count(), 1, "{}", ran.err);
    assert_eq!(ran.ok(), "-5\n-7\ntrue\na – b\n");
}

fn a_listing_that_needs_an_option_says_so() {
    let desk = Desk::with("p.dpc", "begin integer n := 2147483647; n++; print(n) end.");
    for option in ["--classic", "--overflow wrap"] {
        let ran = desk.shell(&format!(
            "$CHALKC emit idpc {option} p.dpc -o p.idpc && $CHALKC run --interpret {option} p.idpc"
        ));
        let said = format!(
            "note: a listing cannot say that integers wrap round, so it needs `{option}` too"
        );
        assert_eq!(ran.fails(0, &said).out, "-2147483648\n");
    }
    assert_eq!(desk.chalkc(&["emit", "idpc", "p.dpc"]).err, "");
}

fn calls_are_written() {
    let desk = Desk::with("p.dpc", "begin write(max(1, read_number())) end.");
    assert_eq!(
        desk.chalkc(&["emit", "idpc", "p.dpc"]).ok(),
        "BEGIN\nPUSH 1\nCALL read_number 0\nCALL max 2\nCALL_STATEMENT write 1\nEND\n"
    );
}

/// Each is cut into pieces, which a listing's call shares between its arguments.
fn long_arguments_survive_their_listing() {
    let sum = "n + ".repeat(999) + "n";
    let program = format!("begin integer n := 1; write(pow({sum}, ({sum}) / 500) + {sum}) end.");
    let desk = Desk::with("p.dpc", program);
    desk.chalkc(&["emit", "idpc", "p.dpc", "-o", "p.idpc"]).ok();
    assert_eq!(
        desk.chalkc(&["run", "--interpret", "p.idpc"]).ok(),
        "1001000"
    );
    desk.chalkc(&["emit", "c", "p.idpc"]).ok();
    desk.chalkc(&["emit", "idpc", "p.idpc", "-o", "q.idpc"])
        .ok();
    assert_eq!(
        desk.chalkc(&["run", "--interpret", "q.idpc"]).ok(),
        "1001000"
    );
}
