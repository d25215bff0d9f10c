//! How the time to grade a class grows with its size.

use crate::bench::{Bench, CHALKC};

const CASES: usize = 10;
const CLASS_SIZES: [usize; 2] = [30, 300];

/// Sums the numbers up to its input. No two are the same, and one in five stops too early.
fn submission(student: usize) -> String {
    let test = if student.is_multiple_of(5) { "<" } else { "<=" };
    format!(
        "fun start() {{\nn = int(input())\nsum{student} = 0\nk = 1\n\
         while (k {test} n) {{\nsum{student} = sum{student} + k\nk = k + 1\n}}\n\
         println(str(sum{student}))\n}}\n"
    )
}

impl Bench {
    pub fn grading(&self) {
        for case in 1..=CASES {
            let n = case * 1000;
            self.write(&format!("cases/{case}.in"), &format!("{n}\n"));
            self.write(
                &format!("cases/{case}.out"),
                &format!("{}\n", n * (n + 1) / 2),
            );
        }
        for size in CLASS_SIZES {
            for student in 0..size {
                self.write(
                    &format!("class{size}/{student}/sum.x"),
                    &submission(student),
                );
            }
        }
        println!(
            "\n| `test --cases`, {CASES} cases | 30 submissions | 300 | ratio | peak MB with 300 |"
        );
        println!("|---|--:|--:|--:|--:|");
        for (title, first, option) in [
            ("compiled, with an empty cache", "rm -rf cache;", ""),
            ("again, from the cache", "", ""),
            ("interpreted", "", "--interpret"),
        ] {
            let [small, large] = CLASS_SIZES.map(|size| {
                let (passed, failed) = (size * CASES / 5 * 4, size * CASES / 5);
                format!(
                    "{first} \"$0\" test {option} --cases cases --csv marks.csv class{size} |
                     grep '^{passed} passed, {failed} failed'"
                )
            });
            let [small, large] = [&small, &large].map(|script| ["sh", "-c", script, CHALKC]);
            let [short, long] = self.race(3, [&small, &large]);
            let peak = self.peak_megabytes(&large);
            println!(
                "| {title} | {short:.2} s | {long:.2} s | {:.1} | {peak:.0} |",
                long / short
            );
        }
    }
}
