//! How fast chalkc compiles.

use crate::bench::{Bench, CHALKC, TUNED, program};

impl Bench {
    pub fn latency(&self) {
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

    pub fn throughput(&self) {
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
