//! How fast programs run, compiled and interpreted.

use std::path::Path;

use crate::bench::{Bench, CHALKC, OTHERS, TUNED, UNTUNED, program};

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

    pub fn compiled(&self) {
        println!(
            "\n| program | time | to C, gcc | to C, clang | to LuaJIT | peak MB | C's peak MB |"
        );
        println!("|---|--:|--:|--:|--:|--:|--:|");
        let (mut all, mut untuned) = (Vec::new(), Vec::new());
        for group in [TUNED, UNTUNED, OTHERS] {
            for name in self.programs(group) {
                let clang = self.against_twin("clang", name).ratio;
                let Figures { seconds, ratio } = self.against_twin("gcc", name);
                let lua = self
                    .against_lua(name)
                    .map_or(String::new(), |ratio| format!("{ratio:.2}"));
                let [peak, twin_peak] =
                    ["./ours", "./twin"].map(|executable| self.peak_megabytes(&[executable]));
                let mark = if group == UNTUNED { " (untuned)" } else { "" };
                println!(
                    "| {name}{mark} | {seconds:.2} s | {ratio:.2} | {clang:.2} | {lua} | {peak:.1} | {twin_peak:.1} |"
                );
                all.push((ratio, clang));
                untuned.extend((group == UNTUNED).then_some((ratio, clang)));
            }
        }
        for (which, ratios) in [("the untuned", untuned), ("all", all)] {
            let (gcc, clang): (Vec<f64>, Vec<f64>) = ratios.into_iter().unzip();
            if !gcc.is_empty() {
                let (gcc, clang) = (slowdown(&gcc), slowdown(&clang));
                println!("| **slowdown of {which}** | | **{gcc:.2}** | **{clang:.2}** | | | |");
            }
        }
    }

    /// What it costs `run` to keep the calls in progress, which it does only in the human format.
    pub fn calls(&self) {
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
    pub fn interpreter(&self) {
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
        println!("| **slowdown** | | **{:.2}** | | |", slowdown(&ratios));
    }
}
