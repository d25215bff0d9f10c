//! Grids, collections of records and maps against C twins, and how maps and cycles scale.

use crate::bench::{Bench, CHALKC};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/data");
/// Each reads its sizes from the file beside it.
const GRIDS_AND_RECORDS: &str = "heat.cmp life.cmp paths.cmp balls.cmp pupils.cmp ordering.cmp";
const WORD_COUNTS: &str = "words.cmp words.x";
/// A program, and what it reads before the size.
const SCALED: [(&str, &str); 5] = [
    ("keys.x", "sequence"),
    ("keys.x", "multiples"),
    ("keys.x", "prefixes"),
    ("keys.x", "churn"),
    ("rings.x", ""),
];

const SIZE: usize = 1_000_000;

/// A million words, of which a few are common and most are rare, as in prose (Zipf's law).
fn words(vocabulary: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let mut word = |_| {
        (0..random.usize(2..11))
            .map(|_| random.lowercase())
            .collect()
    };
    let known: Vec<String> = (0..vocabulary).map(&mut word).collect();
    let rank = |_| (vocabulary as f64).powf(random.f64()) as usize - 1;
    (0..SIZE)
        .map(rank)
        .map(|it| format!("{}\n", known[it]))
        .collect()
}

impl Bench {
    pub fn data(&self) {
        println!("\n| program | time | to C, gcc | to C, clang | peak MB | C's peak MB |");
        println!("|---|--:|--:|--:|--:|--:|");
        for name in self.programs(GRIDS_AND_RECORDS) {
            let input = std::path::Path::new(FOLDER).join(name).with_extension("in");
            self.write(
                "input",
                &std::fs::read_to_string(input).expect("it has an input"),
            );
            self.row_beside_twin(name, name);
        }
        for name in self.programs(WORD_COUNTS) {
            for vocabulary in [30_000, SIZE] {
                self.write("input", &words(vocabulary));
                self.row_beside_twin(name, &format!("{name}, from {vocabulary} words"));
            }
        }
        println!("\n| program | time | to a tenth of the size | interpreted, likewise | peak MB |");
        println!("|---|--:|--:|--:|--:|");
        for (name, pattern) in SCALED
            .into_iter()
            .filter(|it| !self.programs(it.0).is_empty())
        {
            self.scaled(name, pattern);
        }
    }

    fn row_beside_twin(&self, name: &str, title: &str) {
        let source = format!("{FOLDER}/{name}");
        let twin = std::path::Path::new(&source).with_extension("c");
        let [clang, gcc] = ["clang", "gcc"].map(|compiler| {
            self.output(&[compiler, "-O2", &twin.to_string_lossy(), "-o", "twin"]);
            self.output(&[CHALKC, "build", "--cc", compiler, &source, "-o", "ours"]);
            assert!(
                self.output(&["./ours"]) == self.output(&["./twin"]),
                "{name}"
            );
            self.race(9, [&["./ours"], &["./twin"]])
        });
        let (time, by_gcc, by_clang) = (gcc[0], gcc[0] / gcc[1], clang[0] / clang[1]);
        let [ours, twin] = ["./ours", "./twin"].map(|it| self.peak_megabytes(&[it]));
        println!("| {title} | {time:.2} s | {by_gcc:.2} | {by_clang:.2} | {ours:.1} | {twin:.1} |");
    }

    fn scaled(&self, name: &str, pattern: &str) {
        let source = format!("{FOLDER}/{name}");
        self.output(&[CHALKC, "build", "--cc", "gcc", &source, "-o", "ours"]);
        let [small, large] = [SIZE / 10, SIZE].map(|size| {
            self.write("input", &format!("{pattern} {size}\n"));
            self.race(5, [&["./ours"], &[CHALKC, "run", "--interpret", &source]])
        });
        let (time, peak) = (large[0], self.peak_megabytes(&["./ours"]));
        let [ours, interpreted] = [0, 1].map(|it| large[it] / small[it]);
        let title = format!("{name} {pattern}");
        println!(
            "| {} | {time:.2} s | {ours:.1} | {interpreted:.1} | {peak:.1} |",
            title.trim()
        );
    }
}
