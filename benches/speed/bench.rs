//! Running and timing commands, in a folder of their own.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

pub const CHALKC: &str = env!("CARGO_BIN_EXE_chalkc");
/// The programs that chalkc was tuned on.
pub const TUNED: &str = "fib.sl mandel.sl strings.sl collatz.dpc gcd_sum.albi matmul.cmp sieve.cmp queens.x \
    sort.x trees.x subsequence.cmp permutations.cmp takeuchi.sl euclid.cmp modpow.cmp ranking.cmp \
    spectral.cmp ledger.x life.x search_tree.x tape.x";
/// These were written after the tuning, and show how far it carries.
pub const UNTUNED: &str = "heap.cmp orbit.cmp sudoku.x tally.x perfect.albi";
pub const OTHERS: &str = "knapsack.x report.x lines.albi";

pub struct Bench {
    pub folder: tempfile::TempDir,
    /// The programs to run; all of them if it is empty.
    pub chosen: Vec<String>,
}

pub fn program(name: &str, extension: Option<&str>) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("benches/programs")
        .join(name);
    extension
        .map_or(path.clone(), |extension| path.with_extension(extension))
        .display()
        .to_string()
}

impl Bench {
    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn command(&self, words: &[&str]) -> Command {
        let mut command = Command::new(words[0]);
        command
            .args(&words[1..])
            .current_dir(self.folder.path())
            .stdin(File::open(self.path("input")).map_or(Stdio::null(), Stdio::from))
            .env("CHALKC_CACHE_DIR", self.path("cache"));
        command
    }

    pub fn output(&self, words: &[&str]) -> Vec<u8> {
        let done = self
            .command(words)
            .output()
            .unwrap_or_else(|error| panic!("cannot run {}: {error}", words[0]));
        assert!(
            done.status.success(),
            "{words:?}: {}",
            String::from_utf8_lossy(&done.stderr)
        );
        done.stdout
    }

    /// The least wall time of each command, in seconds. They take turns, so that noise falls on all
    /// alike.
    pub fn race<const N: usize>(&self, rounds: usize, commands: [&[&str]; N]) -> [f64; N] {
        let mut best = [f64::INFINITY; N];
        for _ in 0..rounds {
            for (words, best) in commands.iter().zip(&mut best) {
                let start = Instant::now();
                assert!(
                    self.command(words)
                        .stdout(Stdio::null())
                        .status()
                        .is_ok_and(|status| status.success()),
                    "{words:?}"
                );
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
        best
    }

    pub fn peak_megabytes(&self, words: &[&str]) -> f64 {
        self.output_and_peak(words).1
    }

    pub fn output_and_peak(&self, words: &[&str]) -> (Vec<u8>, f64) {
        let output = self.output(&[&["time", "-f", "%M", "-o", "peak"], words].concat());
        let kilobytes = std::fs::read_to_string(self.path("peak"))
            .ok()
            .and_then(|text| text.trim().parse::<f64>().ok());
        (
            output,
            kilobytes.expect("GNU time reports the peak") / 1024.0,
        )
    }

    pub fn programs(&self, names: &'static str) -> Vec<&'static str> {
        let is_chosen = |name: &&str| {
            self.chosen.is_empty() || self.chosen.iter().any(|chosen| name.starts_with(chosen))
        };
        names.split_whitespace().filter(is_chosen).collect()
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap_or(&path))
            .and_then(|()| std::fs::write(&path, text))
            .expect("the temporary folder can be written");
    }
}
