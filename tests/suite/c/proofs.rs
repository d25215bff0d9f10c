//! `--assert-proofs`: it notices a check that was wrongly dropped, and the benchmarks have none.
//! The generated programs and those of `tests/programs` run that way too.

use std::path::Path;

use crate::support::{CHALKC, Desk, Ran, SANITIZE, STRICT, is_sampled, programs_in, test};

/// A right program, and an edit of its C that makes one of the optimiser's proofs wrong.
struct Planted {
    name: &'static str,
    file: &'static str,
    program: &'static str,
    /// A statement that is put in just after "go" is printed.
    fault: &'static str,
    complaint: &'static str,
}

const PLANTED: [Planted; 6] = [
    // As if a `pop` had been taken for harmless. The element is still there, in the spare room.
    Planted {
        name: "a_list_that_shrinks",
        file: "p.cmp",
        program: "Collection [Number] a = {5, 6, 7}; write(\"go\"); write(a[2]);",
        fault: "v_a->length--;",
        complaint: "p.cmp:1:56: wrong proof: runtime error: index 2 is out of range",
    },
    Planted {
        name: "a_counter_that_overflows",
        file: "p.x",
        program: "fun start() {\n i = 0\n while (i < 7) { print(\"go\")\n i = i + 1 }\n}",
        fault: "v_i = INT32_MAX;",
        complaint: "p.x:4:8: wrong proof: runtime error: integer overflow",
    },
    Planted {
        name: "a_divisor_of_zero",
        file: "p.cmp",
        program: "Number d = 2; write(\"go\"); write(0.5 / d);",
        fault: "v_d = 0;",
        complaint: "p.cmp:1:38: wrong proof: runtime error: division by zero",
    },
    Planted {
        name: "a_list_of_another_kind",
        file: "p.cmp",
        program: "Collection [Number] a = {1}; write(\"go\"); append(a, 3); write(a);",
        fault: "v_a->kind = CHALK_BOOL;",
        complaint: "wrong proof: runtime error: the list stores another kind of element",
    },
    // As if a `reverse` had been.
    Planted {
        name: "a_position_with_another_tag",
        file: "p.x",
        program: "fun start() {\n a = [\"Ann\", 3]\n print(\"go\")\n print(str(a[1]))\n}",
        fault: "((chalk_value *)v_a->items)[1].tag = CHALK_NULL;",
        complaint: "wrong proof: runtime error: the value has another type",
    },
    Planted {
        name: "a_value_with_another_tag",
        file: "p.x",
        program: "fun start() {\n s = input()\n if (s != null) { print(\"go\")\n print(s) }\n}",
        fault: "v_s.tag = CHALK_NULL;",
        complaint: "wrong proof: runtime error: the value has another type",
    },
];

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let mut trials = crate::tests![the_sanitizers_miss_a_dropped_bounds_check["gcc"], a_value_that_never_arrives_is_no_alarm["gcc", "clang"]];
    for planted in &PLANTED {
        let name = format!("c::proofs::it_catches::{}", planted.name);
        trials.push(test(name, &["cc"], move || {
            let ran = planted.run(&["--assert-proofs"], "cc", &[]);
            ran.fails(70, planted.complaint);
        }));
    }
    for (number, path) in programs_in("benches/programs").into_iter().enumerate() {
        if is_sampled(number, 16) {
            let name = format!("c::proofs::{}", path.file_name().unwrap().display());
            trials.push(test(name, &["cc"], move || prints_as_its_twin(&path)));
        }
    }
    trials
}

impl Planted {
    fn run(&self, options: &[&str], compiler: &str, flags: &[&str]) -> Ran {
        let desk = Desk::with(self.file, self.program);
        let c = desk
            .chalkc(&[&["emit", "c", self.file], options].concat())
            .ok();
        let go = "CHALK_PRINT(\"go\");";
        assert!(c.contains(go), "{c}");
        desk.write("p.c", c.replace(go, &format!("{go} {}", self.fault)));
        desk.tool(
            compiler,
            &[&STRICT[..], flags, &["p.c", "-o", "p"]].concat(),
        )
        .ok();
        desk.feed(desk.path("p"), &[], b"line\n")
    }
}

fn the_sanitizers_miss_a_dropped_bounds_check() {
    assert_eq!(PLANTED[0].run(&[], "gcc", &SANITIZE).ok(), "go7");
}

/// The index is sure to fail, so the value was left out of the list's type. C may get to it first.
fn a_value_that_never_arrives_is_no_alarm() {
    let desk = Desk::with(
        "p.x",
        "fun start() {\ne = []\na = [1]\nx = input()\na[e[0]] = x\nprint(str(a))\n}",
    );
    desk.write("p.cmp", "Collection [Number] a = {1};\nfor (Number i = 5; i < 7; i++) a[i % 0] = i * 1000000000;\nwrite(a);");
    for (file, error) in [
        ("p.x", "p.x:5:4: runtime error: index 0"),
        ("p.cmp", "p.cmp:2:36: runtime error: division by zero"),
    ] {
        for compiler in ["gcc", "clang"] {
            desk.chalkc(&["run", "--assert-proofs", "--cc", compiler, file])
                .fails(70, error);
        }
    }
}

fn prints_as_its_twin(benchmark: &Path) {
    let (desk, twin) = (Desk::new(), benchmark.with_extension("c"));
    let input = std::fs::read(benchmark.with_extension("in")).unwrap_or_default();
    desk.tool("cc", &["-O2", twin.to_str().unwrap(), "-o", "twin", "-lm"])
        .ok();
    let expected = desk.feed(desk.path("twin"), &[], &input).ok();
    let arguments = ["run", "--assert-proofs", benchmark.to_str().unwrap()];
    assert!(desk.feed(CHALKC, &arguments, &input).ok() == expected);
}
