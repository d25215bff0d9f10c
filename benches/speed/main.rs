//! `cargo bench` measures chalkc against its peers, all in one run, and prints the tables of
//! `docs/performance.md`. After `--`, name sections (`programs`, `calls`, `interpreter`, `latency`,
//! `throughput`) or programs to run only those. It needs gcc, clang, luajit, lua5.4 and GNU time.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

const CHALKC: &str = env!("CARGO_BIN_EXE_chalkc");
const SECTIONS: [&str; 5] = ["programs", "calls", "interpreter", "latency", "throughput"];
/// The programs that chalkc was tuned on.
const TUNED: &str = "fib.sl mandel.sl strings.sl collatz.dpc gcd_sum.albi matmul.cmp sieve.cmp queens.x \
    sort.x trees.x subsequence.cmp permutations.cmp takeuchi.sl euclid.cmp modpow.cmp ranking.cmp \
    spectral.cmp ledger.x life.x search_tree.x tape.x";
/// These were written after the tuning, and show how far it carries.
const UNTUNED: &str = "heap.cmp orbit.cmp sudoku.x tally.x perfect.albi";
const OTHERS: &str = "knapsack.x report.x lines.albi";

struct Bench {
    folder: tempfile::TempDir,
    /// The programs to run; all of them if it is empty.
    chosen: Vec<String>,
}

fn program(name: &str, extension: Option<&str>) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("benches/programs")
        .join(name);
    extension
        .map_or(path.clone(), |extension| path.with_extension(extension))
        .display()
        .to_string()
}

/// The geometric mean, with a ratio under 1 counted as 1 so that no win hides a loss.
fn slowdown(ratios: &[f64]) -> f64 {
    let losses: Vec<f64> = ratios.iter().map(|ratio| ratio.max(1.0)).collect();
    geometric_mean(&losses)
}

fn geometric_mean(ratios: &[f64]) -> f64 {
    let logarithms = ratios.iter().map(|ratio| ratio.ln());
    (logarithms.sum::<f64>() / ratios.len() as f64).exp()
}

/// One program, compiled by one C compiler.
struct Figures {
    seconds: f64,
    ratio: f64,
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

    fn output(&self, words: &[&str]) -> Vec<u8> {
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
    fn race<const N: usize>(&self, rounds: usize, commands: [&[&str]; N]) -> [f64; N] {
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

    fn peak_megabytes(&self, words: &[&str]) -> f64 {
        self.output_and_peak(words).1
    }

    fn output_and_peak(&self, words: &[&str]) -> (Vec<u8>, f64) {
        let output = self.output(&[&["time", "-f", "%M", "-o", "peak"], words].concat());
        let kilobytes = std::fs::read_to_string(self.path("peak"))
            .ok()
            .and_then(|text| text.trim().parse::<f64>().ok());
        (
            output,
            kilobytes.expect("GNU time reports the peak") / 1024.0,
        )
    }

    fn programs(&self, names: &'static str) -> Vec<&'static str> {
        let is_chosen = |name: &&str| {
            self.chosen.is_empty() || self.chosen.iter().any(|chosen| name.starts_with(chosen))
        };
        names.split_whitespace().filter(is_chosen).collect()
    }

    /// Builds `twin`, and gives it the program's input.
    fn build_twin(&self, compiler: &str, name: &str) {
        self.output(&[
            compiler,
            "-O2",
            &program(name, Some("c")),
            "-o",
            "twin",
            "-lm",
        ]);
        self.give_input(name);
    }

    /// Puts a program's input where every command will read it.
    fn give_input(&self, name: &str) {
        self.write(
            "input",
            &std::fs::read_to_string(program(name, Some("in"))).unwrap_or_default(),
        );
    }

    fn against_twin(&self, compiler: &str, name: &str) -> Figures {
        self.build_twin(compiler, name);
        self.output(&[
            CHALKC,
            "build",
            "--cc",
            compiler,
            &program(name, None),
            "-o",
            "ours",
        ]);
        assert!(
            self.output(&["./ours"]) == self.output(&["./twin"]),
            "{name} prints otherwise"
        );
        let [seconds, twin] = self.race(5, [&["./ours"], &["./twin"]]);
        Figures {
            seconds,
            ratio: seconds / twin,
        }
    }

    /// The ratio of `ours` to the program's twin in Lua, if it has one.
    fn against_lua(&self, name: &str) -> Option<f64> {
        let lua = ["luajit", &program(name, Some("lua"))];
        Path::new(lua[1]).exists().then(|| {
            assert!(
                self.output(&lua) == self.output(&["./ours"]),
                "{name} prints otherwise in Lua"
            );
            let [ours, lua] = self.race(2, [&["./ours"], &lua]);
            ours / lua
        })
    }

    fn compiled(&self) {
        println!(
            "\n| program | time | to C, gcc | to C, clang | to LuaJIT | peak MB | C's peak MB |"
        );
        println!("|---|--:|--:|--:|--:|--:|--:|");
        let (mut with_gcc, mut with_clang) = (Vec::new(), Vec::new());
        for group in [TUNED, UNTUNED, OTHERS].map(|group| self.programs(group)) {
            for name in &group {
                let clang = self.against_twin("clang", name).ratio;
                let Figures { seconds, ratio } = self.against_twin("gcc", name);
                let lua = self
                    .against_lua(name)
                    .map_or(String::new(), |ratio| format!("{ratio:.2}"));
                let [peak, twin_peak] =
                    ["./ours", "./twin"].map(|executable| self.peak_megabytes(&[executable]));
                println!(
                    "| {name} | {seconds:.2} s | {ratio:.2} | {clang:.2} | {lua} | {peak:.1} | {twin_peak:.1} |"
                );
                with_gcc.push(ratio);
                with_clang.push(clang);
            }
            if !group.is_empty() {
                let (count, gcc, clang) =
                    (with_gcc.len(), slowdown(&with_gcc), slowdown(&with_clang));
                println!(
                    "| **slowdown of the first {count}** | | **{gcc:.2}** | **{clang:.2}** | | | |"
                );
            }
        }
    }

    /// What it costs `run` to keep the calls in progress, which it does only in the human format.
    fn calls(&self) {
        println!("\n| program | keeping its calls, to not |\n|---|--:|");
        let mut ratios = Vec::new();
        for name in [TUNED, UNTUNED, OTHERS]
            .into_iter()
            .flat_map(|group| self.programs(group))
        {
            self.give_input(name);
            let keeping = [CHALKC, "run", &program(name, None)];
            let plain = [&keeping[..], &["--message-format=short"]].concat();
            // The first runs fill the cache.
            assert!(
                self.output(&keeping) == self.output(&plain),
                "{name} prints otherwise"
            );
            // The difference is smaller than a busy machine's drift, which two runs in a row share.
            let pairs = (0..9).map(|_| self.race(1, [&keeping, &plain]));
            let mut each: Vec<f64> = pairs.map(|[with, without]| with / without).collect();
            each.sort_by(f64::total_cmp);
            let median = each[each.len() / 2];
            println!("| {name} | {median:.2} |");
            ratios.push(median);
        }
        println!("| **slowdown** | **{:.2}** |", slowdown(&ratios));
    }

    /// Every program that has a twin in Lua.
    fn interpreter(&self) {
        println!("\n| interpreted | time | to Lua 5.4 | peak MB | Lua's peak MB |");
        println!("|---|--:|--:|--:|--:|");
        let mut ratios = Vec::new();
        for name in [TUNED, UNTUNED, OTHERS]
            .into_iter()
            .flat_map(|group| self.programs(group))
        {
            let ours = [CHALKC, "run", "--interpret", &program(name, None)];
            let lua = ["lua5.4", &program(name, Some("lua"))];
            if !Path::new(lua[1]).exists() {
                continue;
            }
            let (printed, peak) = self.output_and_peak(&ours);
            let (expected, lua_peak) = self.output_and_peak(&lua);
            assert!(printed == expected, "{name} prints otherwise in Lua");
            let [seconds, lua] = self.race(2, [&ours, &lua]);
            let ratio = seconds / lua;
            println!("| {name} | {seconds:.2} s | {ratio:.2} | {peak:.1} | {lua_peak:.1} |");
            ratios.push(ratio);
        }
        println!(
            "| **geometric mean** | | **{:.2}** | | |",
            geometric_mean(&ratios)
        );
        println!(
            "| **with no win counted** | | **{:.2}** | | |",
            slowdown(&ratios)
        );
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).expect("the temporary folder can be written");
    }

    fn latency(&self) {
        self.write("hello.sl", "PRINTLINE \"Hello\";\n");
        self.write(
            "hello.c",
            "#include <stdio.h>\nint main(void) { puts(\"Hello\"); return 0; }\n",
        );
        let [ours, gcc] = self.race(
            30,
            [
                &[CHALKC, "build", "--cc", "gcc", "hello.sl"],
                &["gcc", "-O2", "hello.c"],
            ],
        );
        let [cached, direct] = self.race(100, [&[CHALKC, "run", "hello.sl"], &["./hello"]]);
        println!("\n| | chalkc | peer | |\n|---|--:|--:|--:|");
        println!(
            "| cold `build` of hello, against `gcc -O2` on C's | {:.1} ms | {:.1} ms | ratio {:.2} |",
            ours * 1e3,
            gcc * 1e3,
            ours / gcc
        );
        self.cold_builds();
        let (cached, direct) = (cached * 1e3, direct * 1e3);
        println!(
            "| cached `run` of hello, against the executable | {cached:.1} ms | {direct:.1} ms | adds {:.1} ms |",
            cached - direct
        );
    }

    fn cold_builds(&self) {
        let names = self.programs(TUNED);
        let mut logarithms = [0.0; 2];
        for name in &names {
            let ours = [
                CHALKC,
                "build",
                "--cc",
                "gcc",
                &program(name, None),
                "-o",
                "ours",
            ];
            let twin = ["gcc", "-O2", &program(name, Some("c")), "-o", "twin", "-lm"];
            for (sum, seconds) in logarithms.iter_mut().zip(self.race(5, [&ours, &twin])) {
                *sum += seconds.ln();
            }
        }
        let [ours, gcc] = logarithms.map(|sum| (sum / names.len() as f64).exp() * 1e3);
        let count = names.len();
        println!(
            "| the same for the first {count} programs (geometric mean) | {ours:.1} ms | {gcc:.1} ms | ratio {:.2} |",
            ours / gcc
        );
    }

    fn throughput(&self) {
        println!(
            "\n| `emit c` | lines | lines a second | peak MB | time, to a tenth of the input | memory, likewise |"
        );
        println!("|---|--:|--:|--:|--:|--:|");
        for (title, file, generate) in SHAPES {
            let [small, large] = ["small", "large"].map(|size| format!("{size}.{file}"));
            self.write(&small, &generate(1000));
            self.write(&large, &generate(10_000));
            let commands = [&small, &large].map(|file| [CHALKC, "emit", "c", file, "-o", "out.c"]);
            let [short, long] = self.race(3, [&commands[0], &commands[1]]);
            let [less, more] = commands.map(|command| self.peak_megabytes(&command));
            let lines = generate(10_000).lines().count();
            println!(
                "| {title} | {lines} | {:.0} | {more:.0} | {:.1} | {:.1} |",
                lines as f64 / long,
                long / short,
                more / less
            );
        }
    }
}

/// A title, an extension, and a program of about ten lines for each unit of size.
type Shape = (&'static str, &'static str, fn(usize) -> String);

const SHAPES: [Shape; 4] = [
    ("SLANG, many functions", "sl", |size| {
        let function = |i: usize| {
            format!(
                "FUNCTION NUMERIC F{i}(NUMERIC n)\nNUMERIC k;\nWHILE k < n\nIF k * 2 > {i} THEN\nPRINTLINE k;\nENDIF\n\
                 k = k + 1;\nWEND\nRETURN F{}(n) + k;\nEND\n",
                i + 1
            )
        };
        let last = format!(
            "FUNCTION NUMERIC F{size}(NUMERIC n) RETURN n; END\nFUNCTION BOOLEAN MAIN() PRINT F0(3); END\n"
        );
        (0..size).map(function).collect::<String>() + &last
    }),
    ("X, many functions", "x", |size| {
        let function = |i: usize| {
            format!(
                "fun f{i}(items) {{\nk = 0\ntext = \"\"\nwhile (k < len(items)) {{\ntext = text + str(items[k] * {i})\n\
                 k = k + 1\n}}\nreturn text\n}}\n"
            )
        };
        let calls: String = (0..size)
            .map(|i| format!("println(f{i}([1, 2]))\n"))
            .collect();
        format!(
            "{}fun start() {{\n{calls}}}\n",
            (0..size).map(function).collect::<String>()
        )
    }),
    ("Cmple, one function", "cmp", |size| {
        let part = |i: usize| {
            format!(
                "Number a{i} = total % 7;\nSentence s{i} = \"n\" + a{i};\nif (a{i} > 3) {{\ns{i} += \"!\";\n}} else {{\n\
                 total += {i};\n}}\nfor (Number k = 0; k < a{i}; k++) {{\nwrite(s{i} + k);\n}}\n"
            )
        };
        format!(
            "Number total = 1;\n{}",
            (0..size).map(part).collect::<String>()
        )
    }),
    ("X, one function", "x", |size| {
        let part = |i: usize| {
            format!(
                "a{i} = [total, {i}]\nif (total % 2 == 0) {{\nappend(a{i}, 3)\n}}\nk = 0\nwhile (k < len(a{i})) {{\n\
                 total = (total + a{i}[k]) % 1000\nk = k + 1\n}}\nprintln(str(total))\n"
            )
        };
        format!(
            "fun start() {{\ntotal = 1\n{}}}\n",
            (0..size).map(part).collect::<String>()
        )
    }),
];

fn main() {
    let words = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'));
    let (sections, chosen): (Vec<String>, Vec<String>) =
        words.partition(|word| SECTIONS.contains(&word.as_str()));
    let bench = Bench {
        folder: tempfile::tempdir().expect("there is a temporary folder"),
        chosen,
    };
    for section in SECTIONS
        .into_iter()
        .filter(|section| sections.is_empty() || sections.iter().any(|name| name == section))
    {
        match section {
            "calls" => bench.calls(),
            "interpreter" => bench.interpreter(),
            "latency" => bench.latency(),
            "throughput" => bench.throughput(),
            _ => bench.compiled(),
        }
    }
}
