//! `cargo bench` measures chalkc against its peers, all in one run, and prints the tables of
//! `docs/performance.md`. After `--`, name sections or programs to run only those. It needs gcc,
//! clang, luajit, lua5.4 and GNU time.

mod bench;
mod compiling;
mod data;
mod grading;
mod library;
mod running;

use bench::Bench;

type Section = (&'static str, fn(&Bench));

const SECTIONS: [Section; 8] = [
    ("programs", Bench::compiled),
    ("library", Bench::library),
    ("data", Bench::data),
    ("calls", Bench::calls),
    ("interpreter", Bench::interpreter),
    ("latency", Bench::latency),
    ("throughput", Bench::throughput),
    ("grading", Bench::grading),
];

fn main() {
    let words = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'));
    let (sections, chosen): (Vec<String>, Vec<String>) =
        words.partition(|word| SECTIONS.iter().any(|(name, _)| name == word));
    let bench = Bench {
        folder: tempfile::tempdir().expect("there is a temporary folder"),
        chosen,
    };
    for (name, measure) in SECTIONS {
        if sections.is_empty() || sections.iter().any(|section| section == name) {
            measure(&bench);
        }
    }
}
