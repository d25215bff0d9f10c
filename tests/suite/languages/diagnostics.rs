//! Snapshots of what a student is told. Each file in `tests/diagnostics` holds programs separated
//! by `=====`.

use std::path::Path;

use crate::support::{CHALKC, Desk, is_sampled, programs_in, test};

const SEPARATOR: &str = "=====\n";
const INPUT: &[u8] = b"not a number\n";

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let mut trials = Vec::new();
    for path in programs_in("tests/diagnostics") {
        let name = format!(
            "languages::diagnostics::{}",
            path.file_name().unwrap().display()
        );
        let same_path = path.clone();
        trials.push(test(format!("{name}::compiled"), &["cc"], move || {
            compiled_programs_say_the_same(&same_path)
        }));
        trials.push(test(name, &[], move || messages_match_snapshot(&path)));
    }
    trials
}

/// The name under which each program of a file is saved.
fn file_name(path: &Path) -> String {
    format!("p.{}", path.extension().unwrap().display())
}

fn messages_match_snapshot(path: &Path) {
    let mut stories = Vec::new();
    for program in std::fs::read_to_string(path).unwrap().split(SEPARATOR) {
        let told = told(&file_name(path), program);
        assert!(!told.is_empty(), "nothing is wrong with:\n{program}");
        stories.push(format!("{program}-----\n{told}"));
    }
    let name = path.file_name().unwrap().to_str().unwrap();
    insta::assert_snapshot!(name, stories.join(SEPARATOR));
}

/// What the checker says, and then what the interpreter says if the program gets that far.
fn told(file: &str, program: &str) -> String {
    let desk = Desk::with(file, program);
    let checked = desk.chalkc(&["check", file]);
    if checked.status != Some(0) {
        return checked.err;
    }
    let run = ["run", "--interpret", "--message-format", "short", file];
    checked.err + &desk.feed(CHALKC, &run, INPUT).quiet().err
}

fn compiled_programs_say_the_same(path: &Path) {
    let file = file_name(path);
    let text = std::fs::read_to_string(path).unwrap();
    for (number, program) in text.split(SEPARATOR).enumerate() {
        if is_sampled(number, 3) {
            Desk::with(&file, program).both(&[&file], INPUT);
        }
    }
}
