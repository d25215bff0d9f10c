//! Snapshots of what a student is told. Each file in `tests/diagnostics` holds programs separated by `=====`.

use crate::support::{Desk, programs_in, test};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let trial = |path: std::path::PathBuf| {
        let name = path.file_name().unwrap().to_str().unwrap().to_owned();
        let text = std::fs::read_to_string(&path).unwrap();
        test(format!("diagnostics::{name}"), &["cc"], move || {
            let file = format!("p.{}", path.extension().unwrap().display());
            let told = |program: &str| {
                let desk = Desk::with(&file, program);
                let checked = desk.chalkc(&["check", &file]);
                let failure = if checked.status == Some(0) {
                    desk.both(&[&file], b"not a number\n").quiet().err
                } else {
                    String::new()
                };
                assert!(
                    !checked.err.is_empty() || !failure.is_empty(),
                    "nothing is wrong with:\n{program}"
                );
                format!("{program}-----\n{}{failure}", checked.err)
            };
            insta::assert_snapshot!(
                name,
                text.split("=====\n")
                    .map(told)
                    .collect::<Vec<String>>()
                    .join("=====\n")
            );
        })
    };
    programs_in("tests/diagnostics")
        .into_iter()
        .map(trial)
        .collect()
}
