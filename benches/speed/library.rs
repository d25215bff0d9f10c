//! The built-in functions against C's library, on a large input and on a tenth of it.

use crate::bench::{Bench, CHALKC};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/library");
const ON_NUMBERS: &str = "numbers.cmp integers.x";
const ON_TEXT: &str = "split.x find.cmp replace.sl join.cmp";

/// Ordinary English.
const PROSE: &str = include_str!("../../docs/languages.md");

const SIZE: usize = 1_000_000;

/// One to a line.
fn numbers(count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let line = |_| format!("{}\n", random.i32(-1_000_000..1_000_000));
    (0..count).map(line).collect()
}

/// One line of so many words.
fn text(count: usize) -> String {
    let words: Vec<&str> = PROSE.split_whitespace().collect();
    let mut random = fastrand::Rng::with_seed(1);
    let drawn = (0..count).map(|_| words[random.usize(..words.len())]);
    drawn.collect::<Vec<&str>>().join(" ") + "\n"
}

impl Bench {
    pub fn library(&self) {
        println!(
            "\n| program | time | to C | to a tenth of the input | C, likewise | interpreted, likewise |"
        );
        println!("|---|--:|--:|--:|--:|--:|");
        for (group, input) in [(ON_NUMBERS, numbers as fn(_) -> _), (ON_TEXT, text)] {
            for name in self.programs(group) {
                let source = format!("{FOLDER}/{name}");
                let twin = std::path::Path::new(&source).with_extension("c");
                self.output(&["gcc", "-O2", &twin.to_string_lossy(), "-o", "twin"]);
                self.output(&[CHALKC, "build", "--cc", "gcc", &source, "-o", "ours"]);
                let interpreter = [CHALKC, "run", "--interpret", &source];
                let [small, large] = [SIZE / 10, SIZE].map(|size| {
                    self.write("input", &input(size));
                    assert!(
                        self.output(&["./ours"]) == self.output(&["./twin"]),
                        "{name}"
                    );
                    self.race(5, [&["./ours"], &["./twin"], &interpreter])
                });
                let (time, ratio) = (large[0], large[0] / large[1]);
                let [ours, twin, interpreted] = [0, 1, 2].map(|it| large[it] / small[it]);
                println!(
                    "| {name} | {time:.2} s | {ratio:.2} | {ours:.1} | {twin:.1} | {interpreted:.1} |"
                );
            }
        }
    }
}
