//! Every program in the README and the manual is run.
//!
//! A fenced block whose language is a file extension is a program. An `output` block after it is what it must print,
//! errors included; a `c` block directly after it is a piece of its C; an `input` block between is its input.
//! A program without an `output` block must at least have no errors.

use std::path::Path;

use crate::support::{CHALKC, Desk, EXTENSIONS, ROOT, test};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let pages = std::fs::read_dir(Path::new(ROOT).join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut trials = Vec::new();
    for page in pages.chain([Path::new(ROOT).join("README.md")]) {
        let text = std::fs::read_to_string(&page).unwrap();
        let blocks: Vec<(&str, &str)> = text
            .split("```")
            .skip(1)
            .step_by(2)
            .map(|block| block.split_once('\n').unwrap())
            .collect();
        for (index, &(extension, program)) in blocks
            .iter()
            .enumerate()
            .filter(|(_, block)| EXTENSIONS.contains(&block.0))
        {
            let companions = blocks[index + 1..]
                .iter()
                .take_while(|block| ["input", "output", "c"].contains(&block.0));
            let companion = |kind: &str| {
                companions
                    .clone()
                    .find(|block| block.0 == kind)
                    .map(|block| block.1.to_owned())
            };
            let (input, output, c) = (companion("input"), companion("output"), companion("c"));
            let (file, program) = (format!("example.{extension}"), program.to_owned());
            let name = format!("manual::{}::{index}", page.file_name().unwrap().display());
            trials.push(test(name, &["cc"], move || {
                let desk = Desk::with(&file, program);
                match output {
                    Some(output) => {
                        let ran = desk.feed(
                            CHALKC,
                            &["run", &file],
                            input.unwrap_or_default().as_bytes(),
                        );
                        assert_eq!((ran.out + &ran.err).trim_end(), output.trim_end());
                    }
                    None => drop(desk.chalkc(&["check", &file]).ok()),
                }
                if let Some(piece) = c {
                    let whole = desk.chalkc(&["emit", "c", &file]).ok();
                    assert!(whole.contains(&piece), "{whole}");
                }
            }));
        }
    }
    trials
}
