//! Numbers in the C runtime against numbers in Rust.

use fastrand::Rng;

use crate::support::{CHALKC, Desk, SANITIZE, is_sampled};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        floats_print_as_in_rust["cc"],
        decimals_parse_as_in_rust["cc"],
        numerals_stay_inside_their_room["gcc"],
        remainders_and_floors_are_exact["cc"],
        integer_edges_agree_with_built_ins["cc"],
        integer_edges_agree_without_built_ins["tcc"],
        wide_integer_edges_agree["cc", "tcc"],
    ]
}

/// Floats of every size, everyday decimals, and exact ties in the sixteenth digit.
fn floats(count: usize) -> Vec<f64> {
    let mut random = Rng::with_seed(1);
    let mut values = Vec::new();
    while values.len() < count {
        let value = match random.u8(..3) {
            0 => f64::from_bits(random.u64(..)),
            1 => f64::from(random.i32(..)) / 10f64.powi(random.i32(0..20)),
            _ => random.u64(100_000_000_000_000..1_000_000_000_000_000) as f64 + 0.5,
        };
        if value.is_finite() {
            values.push(value);
        }
    }
    values.extend([
        f64::MAX,
        f64::MIN_POSITIVE,
        5e-324,
        1e15,
        999_999_999_999_999.9,
        1e-4,
        9.999_999_999_999_999e-5,
    ]);
    values
}

/// Runs `body` on each line of input, which is in `line`.
fn for_each_line(body: &str, lines: &[String]) -> String {
    let desk = Desk::with(
        "p.cmp",
        format!(
            "Number line, other; for (Number i = 0; i < {}; i++) {{ read(line); {body} }}",
            lines.len()
        ),
    );
    desk.both(&["p.cmp"], lines.join("\n").as_bytes()).ok()
}

/// What the manual says a float prints as. Rust's formatter does the rounding, which chalkc never
/// asks it to do.
fn fifteen_digits(value: f64) -> String {
    let sign = if value < 0.0 { "-" } else { "" };
    let mut size = value.abs();
    // Rust sends a tie to the even digit and chalkc away from zero, so a tie is nudged up first.
    let exact = format!("{size:.800e}");
    let dropped = &exact["0.".len() + 14..exact.find('e').unwrap()];
    if dropped.trim_end_matches('0') == "5" {
        size = size.next_up();
    }
    let rounded = format!("{size:.14e}");
    let (digits, exponent) = rounded.split_once('e').unwrap();
    let exponent: i32 = exponent.parse().unwrap();
    if (-4..15).contains(&exponent) {
        // Fifteen digits survive the trip through a float, which Rust shows without an exponent.
        return format!("{sign}{}", rounded.parse::<f64>().unwrap());
    }
    let digits = digits.trim_end_matches('0').trim_end_matches('.');
    format!("{sign}{digits}E{exponent:+03}")
}

fn floats_print_as_in_rust() {
    let values = floats(3000);
    let lines: Vec<String> = values.iter().map(f64::to_string).collect();
    let printed = for_each_line("write(line + \"\\n\");", &lines);
    assert_eq!(printed.lines().count(), values.len());
    for (line, value) in printed.lines().zip(values) {
        assert_eq!(line, fifteen_digits(value), "for {value:e}");
    }
}

/// Perhaps a sign, then up to thirty digits on each side of the point.
fn long_decimal(random: &mut Rng) -> String {
    let mut text = String::from(["", "-", "+"][random.usize(..3)]);
    for _ in 0..random.usize(1..=30) {
        text.push(random.digit(10));
    }
    text.push('.');
    for _ in 0..random.usize(0..=30) {
        text.push(random.digit(10));
    }
    text
}

/// The decimal exactly half-way between a positive float and the next.
fn midpoint(value: f64) -> String {
    let [low, high] = [value, value.next_up()]
        .map(|bound| format!("{bound:01400.1080}").replace('.', "").into_bytes());
    let mut sum: Vec<u8> = low
        .iter()
        .zip(high)
        .map(|(a, b)| a + b - 2 * b'0')
        .collect();
    for i in (1..sum.len()).rev() {
        (sum[i - 1], sum[i]) = (sum[i - 1] + sum[i] / 10, sum[i] % 10);
    }
    let halve = |carry: &mut u8, digit: &u8| {
        let part = *carry * 10 + digit;
        *carry = part % 2;
        Some(char::from(b'0' + part / 2))
    };
    let digits: String = sum.iter().scan(0, halve).collect();
    format!(
        "{}.{}",
        &digits[..digits.len() - 1080],
        &digits[digits.len() - 1080..]
    )
}

fn decimals_parse_as_in_rust() {
    let ties = floats(150)
        .into_iter()
        .filter(|value| value.abs() < 1e308)
        .map(|value| midpoint(value.abs()));
    let mut texts: Vec<String> = ties.flat_map(|tie| [format!("{tie}1"), tie]).collect();
    let mut random = Rng::with_seed(2);
    for _ in 0..600 {
        texts.push(long_decimal(&mut random));
    }
    let pairs = texts
        .iter()
        .map(|text| format!("{text}\n{}", text.parse::<f64>().unwrap()))
        .collect::<Vec<_>>();
    // The difference shows what fifteen digits would hide.
    assert_eq!(
        for_each_line("read(other); write(line - other);", &pairs),
        "0".repeat(texts.len())
    );
}

/// The room for a numeral goes by the length of its text. These fill the most of it.
fn numerals_stay_inside_their_room() {
    let mut texts = Vec::new();
    for length in 1..170 {
        let (nines, zeros) = ("9".repeat(length), "0".repeat(length));
        texts.extend([format!("0.{zeros}1"), format!("1.{nines}"), nines]);
    }
    let lines: String = texts
        .iter()
        .map(|text| format!("{text}\n{:.400}\n", text.parse::<f64>().unwrap()))
        .collect();
    let count = texts.len();
    let program = format!(
        "Number a, b; for (Number i = 0; i < {count}; i++) {{ read(a); read(b); write(a - b); }}"
    );
    let desk = Desk::with("p.cmp", program);
    desk.chalkc(&["emit", "c", "p.cmp", "-o", "p.c"]).ok();
    desk.tool("gcc", &[&SANITIZE[..], &["p.c", "-o", "p"]].concat())
        .ok();
    let printed = desk.feed(desk.path("p"), &[], lines.as_bytes()).ok();
    assert_eq!(printed, "0".repeat(count));
}

fn remainders_and_floors_are_exact() {
    let values: Vec<f64> = floats(1500)
        .into_iter()
        .filter(|value| *value != 0.0)
        .collect();
    let lines: Vec<String> = values
        .windows(2)
        .map(|v| format!("{}\n{}\n{}\n{}", v[0], v[1], v[0] % v[1], v[0].floor()))
        .collect();
    let body = "read(other); Number rest, whole; read(rest); read(whole); write(line % other == rest && floor(line) == whole);";
    assert_eq!(for_each_line(body, &lines), "true".repeat(lines.len()));
}

fn edges(least: i128) -> [i128; 9] {
    let root = (-least).isqrt() + 1;
    [least, least + 1, -root, -1, 0, 1, 2, root, -least - 1]
}

/// What `a op b` prints, or the words of its error.
fn expected(a: i128, op: &str, b: i128, bits: u32, wraps: bool) -> Result<String, String> {
    if b == 0 && "/%".contains(op) {
        return Err(format!("division by zero: {a} {op} 0"));
    }
    let quotient = || {
        if bits == 64 {
            (a * b.signum()).div_euclid(b.abs())
        } else {
            a / b
        }
    };
    let exact = match op {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => quotient(),
        _ => a - quotient() * b,
    };
    let wrapped = exact << (128 - bits) >> (128 - bits);
    if wrapped == exact || wraps {
        Ok(format!("{wrapped}\n"))
    } else {
        Err(format!(
            "integer overflow: {a} {op} {b} does not fit in {bits} bits"
        ))
    }
}

#[track_caller]
fn verify(ran: crate::support::Ran, expected: Result<String, String>) {
    match expected {
        Ok(printed) => assert_eq!(ran.ok(), printed),
        Err(words) => drop(ran.fails(70, &format!("runtime error: {words}\n"))),
    }
}

/// Each pair costs several processes, so outside the full matrix only some are tried.
fn each_pair(bits: u32, mut check: impl FnMut(i128, i128)) {
    let edges = edges(-1 << (bits - 1));
    for (row, &a) in edges.iter().enumerate() {
        for (column, &b) in edges.iter().enumerate() {
            // The sample has each edge once on each side, and holds the least integer with -1.
            if is_sampled(row + column + 6, edges.len()) {
                check(a, b);
            }
        }
    }
}

const OPERATORS: [&str; 5] = ["+", "-", "*", "/", "%"];
const MODES: [(&str, bool); 2] = [("error", false), ("wrap", true)];

/// X can read its operands, so one executable serves every pair.
fn integer_edges(build: &str, is_interpreted_too: bool) {
    let arms: String = OPERATORS
        .iter()
        .map(|op| format!("if (w[1] == \"{op}\") {{ println(str(int(w[0]) {op} int(w[2]))) }}\n"))
        .collect();
    let desk = Desk::with("p.x", format!("fun start(w) {{\n{arms}}}"));
    for (mode, wraps) in MODES {
        desk.shell(&format!(
            "$CHALKC emit c --overflow {mode} p.x -o p.c && {build} p.c -o p"
        ))
        .ok();
        each_pair(32, |a, b| {
            for op in OPERATORS {
                let words = [&a.to_string(), op, &b.to_string()];
                verify(
                    desk.feed(desk.path("p"), &words, b""),
                    expected(a, op, b, 32, wraps),
                );
                if is_interpreted_too {
                    let run = [
                        &["run", "--interpret", "--overflow", mode, "p.x", "--"][..],
                        &words,
                    ]
                    .concat();
                    verify(desk.tool(CHALKC, &run), expected(a, op, b, 32, wraps));
                }
            }
        });
    }
}

fn integer_edges_agree_with_built_ins() {
    integer_edges(
        &format!(
            "cc -O2 {}",
            SANITIZE[0].replace("address,", "") + " " + SANITIZE[1]
        ),
        true,
    );
}

fn integer_edges_agree_without_built_ins() {
    integer_edges("tcc", false);
}

/// Albitor has no input, so each failing pair needs a program, which tcc compiles quickly; the rest
/// share one.
fn wide_integer_edges_agree() {
    // The loop hides the operands from the range analysis, which would otherwise drop the checks.
    let hide = "int a = 0; int b = 0; int far = 0; while (far * far < 1) { far++; } far = far * far * far - 1;";
    for (mode, wraps) in MODES {
        let (mut statements, mut printed) = (String::new(), String::new());
        each_pair(64, |a, b| {
            for op in OPERATORS {
                let statement = format!("a = {a} + far; b = {b} + far; print(a {op} b);\n");
                match expected(a, op, b, 64, wraps) {
                    Ok(line) => {
                        (statements, printed) = (
                            format!("{statements}{statement}"),
                            format!("{printed}{line}"),
                        )
                    }
                    error => {
                        let desk =
                            Desk::with("p.albi", format!("begin {{ {hide} {statement} }} end"));
                        verify(
                            desk.both(&["--cc", "tcc", "--overflow", mode, "p.albi"], b""),
                            error,
                        );
                    }
                }
            }
        });
        let desk = Desk::with("p.albi", format!("begin {{ {hide} {statements} }} end"));
        for compiler in ["cc", "tcc"] {
            assert_eq!(
                desk.both(&["--cc", compiler, "--overflow", mode, "p.albi"], b"")
                    .ok(),
                printed
            );
        }
    }
}
