//! Test programs with random damage: chalkc must not panic, and what it accepts must give C that
//! compiles.

use crate::support::{Desk, EXTENSIONS, STRICT, is_full_matrix, programs_in, test};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let extensions = EXTENSIONS
        .into_iter()
        .filter(|extension| *extension != "cmple");
    extensions
        .map(|extension| {
            test(
                format!("languages::mutation::{extension}"),
                &["cc"],
                move || mutate(extension),
            )
        })
        .collect()
}

fn mutate(extension: &str) {
    let paths = programs_in("tests/programs")
        .into_iter()
        .filter(|path| path.extension().unwrap() == extension);
    let texts: Vec<String> = paths
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    let programs: Vec<Vec<&str>> = texts
        .iter()
        .map(|text| {
            text.split_inclusive(|c: char| !c.is_alphanumeric())
                .collect()
        })
        .collect();
    let (mut random, desk) = (fastrand::Rng::with_seed(7), Desk::new());
    let (mut accepted, mut refused) = (0, 0);
    let mutants = if is_full_matrix() { 1500 } else { 100 };
    let most_given_to_cc = if is_full_matrix() { 60 } else { 5 };
    for _ in 0..mutants {
        let mut pieces = random.choice(&programs).unwrap().clone();
        for _ in 0..random.usize(1..4) {
            let (at, other) = (
                random.usize(..pieces.len()),
                *random.choice(&pieces).unwrap(),
            );
            match random.u8(..3) {
                0 => pieces[at] = "",
                1 => pieces[at] = other,
                _ => pieces.insert(at, other),
            }
        }
        let text = pieces.concat();
        let compiled = std::panic::catch_unwind(|| {
            chalkc::compile(
                &format!("p.{extension}"),
                &text,
                &chalkc::Options::default(),
            )
        });
        let Some(c) = compiled
            .unwrap_or_else(|_| panic!("chalkc panicked on:\n{text}"))
            .c
        else {
            refused += 1;
            continue;
        };
        accepted += 1;
        if accepted <= most_given_to_cc {
            let checked = desk.feed(
                "cc",
                &[&STRICT[..], &["-fsyntax-only", "-x", "c", "-"]].concat(),
                c.as_bytes(),
            );
            assert_eq!(checked.status, Some(0), "{}\n{text}", checked.err);
        }
    }
    assert!(
        accepted > mutants / 150 && refused > mutants / 150,
        "{accepted} accepted, {refused} refused"
    );
}
