//! What a seed gives is a stored format: teachers keep outputs that depend on it. If one of these
//! tests fails, it is chalkc that must change.

use super::rows::TARGETS;
use crate::support::{CHALKC, Desk, QEMU_ARM, is_full_matrix, start_wine, test};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let mut trials = crate::tests![
        the_model_is_the_published_generator,
        ranges_are_fixed_in_every_language["cc"],
        fractions_are_fixed["cc"],
        shuffles_are_fixed["cc"],
        the_option_is_a_call_of_seed["cc"],
        grading_starts_from_seed_one["cc"],
    ];
    let mut ways: Vec<(String, &[&str])> =
        vec![("--interpret".into(), &[]), ("-O0".into(), &["cc"])];
    if is_full_matrix() {
        let targets = TARGETS.into_iter().chain([("microbit", QEMU_ARM)]);
        ways.extend(targets.map(|(target, tools)| (format!("--target={target}"), tools)));
    }
    for (way, tools) in ways {
        let name = format!("library::chance::only_a_seed_repeats::{way}");
        trials.push(test(name, tools, move || only_a_seed_repeats(&way)));
    }
    trials
}

/// SplitMix64, in numbers that are wide enough never to wrap.
struct Model(u128);

const ALL: u128 = 1 << 64;

impl Model {
    fn seeded(seed: i64) -> Model {
        Model(i128::from(seed).rem_euclid(ALL as i128) as u128)
    }

    fn next(&mut self) -> u128 {
        self.0 = (self.0 + 0x9e3779b97f4a7c15) % ALL;
        let rounds = [(30, 0xbf58476d1ce4e5b9), (27, 0x94d049bb133111eb), (31, 1)];
        let mix = |z: u128, (shift, factor): (u32, u128)| (z ^ (z >> shift)) * factor % ALL;
        rounds.into_iter().fold(self.0, mix)
    }

    /// The first number below the greatest multiple of the count of choices decides.
    fn between(&mut self, low: i64, high: i64) -> i128 {
        let choices = u128::from(high.abs_diff(low)) + 1;
        let fair = std::iter::repeat_with(|| self.next()).find(|&it| it < ALL - ALL % choices);
        i128::from(low) + (fair.unwrap() % choices) as i128
    }

    fn shuffled(&mut self, length: usize) -> Vec<String> {
        let mut items = Vec::from_iter((0..length).map(|item| item.to_string()));
        for last in (1..length).rev() {
            items.swap(last, self.between(0, last as i64) as usize);
        }
        items
    }
}

fn the_model_is_the_published_generator() {
    let mut model = Model::seeded(1234567);
    let known = [
        6457827717110365317,
        3203168211198807973,
        9817491932198370423,
    ];
    assert_eq!([(); 3].map(|()| model.next()), known);
}

/// Each reads a seed and two ends, and draws 12 times, as long as it has input. They take numbers
/// of up to so many bits.
const DRAWING: [(&str, u32, &str); 5] = [
    (
        "p.sl",
        53,
        "NUMERIC a; NUMERIC b; NUMERIC i;
         WHILE has_word() seed(read_number()); a = read_number(); b = read_number(); i = 0;
         WHILE i < 12 PRINTLINE fixed(random(a, b), 0); i = i + 1; WEND WEND",
    ),
    (
        "p.cmp",
        53,
        "while (has_word()) { seed(read_number());
         Number a = read_number(); Number b = read_number();
         for (Number i = 0; i < 12; i++) write(fixed(random(a, b), 0) + \"\\n\"); }",
    ),
    (
        "p.dpc",
        31,
        "begin integer a; integer b;
         while has_word() do seed(read_number()); a := read_number(); b := read_number();
         for i in range(0, 12) print(random(a, b)) end_for end_while end.",
    ),
    (
        "p.x",
        31,
        "fun start() { while (has_word()) { seed(read_number())
         a = read_number(); b = read_number()
         i = 0; while (i < 12) { println(str(random(a, b))); i = i + 1 } } }",
    ),
    (
        "p.albi",
        63,
        "begin { while (has_word()) { seed(read_number());
         int a = read_number(); int b = read_number();
         for (i in range(0, 12)) { print(random(a, b)); } } } end",
    ),
];

/// The input for one of those programs, and what it must print.
fn draws(bits: u32) -> (String, String) {
    let (least, most) = (i64::MIN >> (63 - bits), i64::MAX >> (63 - bits));
    // With 64 bits, the last range has almost half of the numbers drawn again.
    let ranges = [
        (1, 6),
        (0, 1),
        (5, 5),
        (-1000, 999_999_999),
        (least, most),
        (least, 0),
    ];
    let (mut input, mut output) = (String::new(), String::new());
    for seed in [1, 0, -1, 2024, least, most] {
        for (low, high) in ranges {
            input += &format!("{seed} {low} {high}\n");
            let mut model = Model::seeded(seed);
            output.extend((0..12).map(|_| format!("{}\n", model.between(low, high))));
        }
    }
    (input, output)
}

fn ranges_are_fixed_in_every_language() {
    for (file, bits, program) in DRAWING {
        let (input, output) = draws(bits);
        let ran = Desk::with(file, program).both(&[file], input.as_bytes());
        assert_eq!(ran.ok(), output, "{file}");
    }
}

/// A fraction is the top 53 bits of one number.
fn fractions_are_fixed() {
    let mut model = Model::seeded(-5);
    let expected = String::from_iter((0..20).map(|_| format!("{} ", model.next() >> 11)));
    let whole = "fixed(random_fraction() * 9007199254740992, 0) + \" \"";
    for (file, program) in [
        (
            "p.sl",
            format!("NUMERIC i; seed(-5); WHILE i < 20 PRINT {whole}; i = i + 1; WEND"),
        ),
        (
            "p.cmp",
            format!("seed(-5); for (Number i = 0; i < 20; i++) write({whole});"),
        ),
    ] {
        assert_eq!(Desk::with(file, program).both(&[file], b"").ok(), expected);
    }
}

/// The number that is drawn after each shuffle shows how many that took.
fn shuffles_are_fixed() {
    let (mut model, mut expected) = (Model::seeded(7), String::new());
    for length in [0, 1, 2, 3, 52, 300] {
        let [numbers, texts] = [(); 2].map(|()| model.shuffled(length).join(" "));
        expected += &format!("{numbers}/{texts}/{}\n", model.between(1, 1000));
    }
    let steps = "shuffle(c); shuffle(w);";
    let line = "join(c, \" \") + \"/\" + join(w, \" \") + \"/\" + text(random(1, 1000)) + \"\\n\"";
    let fill = "while (length(c) < n) { append(w, text(length(c))); append(c, length(c)); }";
    let cmple = format!(
        "seed(7); while (has_word()) {{ Number n = read_number();
         Collection [Number] c; Collection [Sentence] w; {fill} {steps} write({line}); }}"
    );
    let x = format!(
        "fun start() {{ seed(7); while (has_word()) {{ n = read_number(); c = []; w = []
         {fill}\n{steps} print({line}) }} }}"
    );
    for (file, program) in [("p.cmp", cmple), ("p.x", x)] {
        let ran = Desk::with(file, program).both(&[file], b"0 1 2 3 52 300");
        assert_eq!(ran.ok(), expected, "{file}");
    }
}

const ONE_DRAW: &str = "begin print(random(1, 1000000000)) end.";

fn first_draw(seed: i64) -> String {
    format!("{}\n", Model::seeded(seed).between(1, 1_000_000_000))
}

fn the_option_is_a_call_of_seed() {
    let draw = "print(random(1, 1000000000))";
    let desk = Desk::with("p.dpc", format!("begin {draw}; seed(3); {draw} end."));
    for seed in [0, -1, i64::MIN, i64::MAX] {
        let ran = desk.both(&["--seed", &seed.to_string(), "p.dpc"], b"");
        assert_eq!(ran.ok(), first_draw(seed) + &first_draw(3));
    }
    // A global's first value is computed before `start`.
    desk.write(
        "p.x",
        "n = random(1, 1000000000)\nfun start() { global n; println(str(n)) }",
    );
    assert_eq!(desk.both(&["--seed=9", "p.x"], b"").ok(), first_draw(9));
}

fn grading_starts_from_seed_one() {
    let desk = Desk::with("p.dpc", ONE_DRAW);
    for way in ["-O0", "--interpret"] {
        for (seed, options, status) in [(1, &[][..], 0), (-2, &["--seed", "-2"], 0), (-2, &[], 1)] {
            desk.write("p.out", first_draw(seed));
            let ran = desk.chalkc(&[&["test", way, "p.dpc"], options].concat());
            assert_eq!(ran.status, Some(status), "{way} {options:?}: {}", ran.out);
        }
    }
}

fn only_a_seed_repeats(way: &str) {
    if way.contains("windows") {
        start_wine();
    }
    let draw = "print(random(0, 9223372036854775807));";
    let desk = Desk::with("free.albi", format!("begin {{ {draw} }} end"));
    let [one, other] = [(); 2].map(|()| desk.chalkc(&["run", way, "free.albi"]).ok());
    assert_ne!(one, other);
    let (file, bits, program) = DRAWING[4];
    let (input, output) = draws(bits);
    desk.write(file, program);
    assert_eq!(
        desk.feed(CHALKC, &["run", way, file], input.as_bytes())
            .ok(),
        output
    );
}
