//! The cases for the functions of numbers.

use super::Gives::*;
use super::{Call, call};
use crate::library::values::{Numbers, Value, numbers, random_floats, texts};

pub fn any_numbers(kind: Numbers) -> Vec<Call> {
    let edges = kind.edges();
    let divisors = Vec::from_iter(
        edges
            .iter()
            .filter(|it| !numbers("0 -0.0").contains(it))
            .cloned(),
    );
    let extreme = |name: &str| {
        let python = format!("nan if a != a or b != b else {name}(a, b)");
        call(&format!("{name}(a, b)"), Number, &python).on(&[&edges, &edges])
    };
    let [lows, highs] = [
        kind.pool("1 -3", "least", "-9007199254740992"),
        kind.pool("1 6", "most", "9007199254740992"),
    ];
    let wrong = kind.pool("-4", "", "1.5 nan inf 9007199254740994");
    vec![
        extreme("min"),
        extreme("max"),
        call("mod(a, b)", Number, "a % b")
            .needs("b != 0")
            .on(&[&edges, &divisors])
            .on(&[&numbers("5"), &kind.pool("0", "", "-0.0")]),
        call("random(a, b)", Number, "a if a == b else ...")
            .needs("a <= b and (bits or a % 1 == b % 1 == 0 and max(-a, b) <= 2**53)")
            .on(&[&lows, &highs])
            .on(&[&numbers("1"), &wrong])
            .on(&[&wrong, &numbers("9")]),
        call("seed(i)", Nothing, "None")
            .on(&[&[numbers("0"), kind.far(), kind.never_counts()].concat()]),
    ]
}

pub fn overflowing(kind: Numbers) -> Vec<Call> {
    vec![
        call("abs(a)", Number, "wrapped(abs(a))")
            .needs("wraps or fits(abs(a))")
            .on(&[&kind.edges()]),
        call("pow(a, b)", Number, "wrapped(pow(a, b, 2**bits))")
            .needs("b >= 0 and (wraps or abs(a) < 2 or b < 64 and fits(a**b))")
            .on(&[&kind.edges(), &numbers("1 0 2 3")])
            .on(&[&numbers("0 1 -1 3"), &kind.pool("-1 64", "most", "")])
            .on(&[&numbers("2 -2"), &numbers("30 31 32 62 63 64")])
            .on_pairs("46340 2  46341 2  65536 2  10 9  10 10  10 18  10 19  3 39  3 40  -8 21"),
    ]
}

pub fn integers(kind: Numbers) -> Vec<Call> {
    let root = call("sqrt(a)", Number, "isqrt(a)").needs("a >= 0");
    let mut all = overflowing(kind);
    all.push(root.on(&[&[kind.edges(), kind.near_squares()].concat()]));
    all
}

pub fn floats() -> Vec<Call> {
    let kind = Numbers::Floats;
    let (edges, batch) = (kind.edges(), random_floats(240));
    let spelled = |spell: fn(&f64) -> String| Vec::from_iter(batch.iter().map(spell));
    let random = numbers(&spelled(|it| format!("{it:e}")).join(" "));
    let sizes = numbers(&spelled(|it| format!("{:e}", it.abs())).join(" "));
    let ties = numbers(
        "-0.5 1.5 2.5 0.49999999999999994 -0.3 0.125 0.375 1.005 9.995 99.5 -0.004 1e21 \
         4503599627370495.5 -4503599627370497 2147483648.5 9223372036854775808",
    );
    let all = [&edges[..], &ties, &random[..40]].concat();
    let whole = |code, python: &str| {
        let python = format!("copysign({python}, a) if isfinite(a) else a");
        call(code, Number, &python).on(&[&all])
    };
    let wave = |name: &str| {
        let python = format!("{name}(a) if isfinite(a) else nan");
        call(&format!("{name}(a)"), Roughly, &python)
            .on(&[&all])
            .on(&[&numbers("3.141592653589793 1.5707963267948966")])
    };
    // Half way between 1 and the next float, and then over it by a digit that is very far away.
    let tie = "1.00000000000000011102230246251565404236316680908203125";
    let long = [
        tie.into(),
        format!("{tie}{}1", "0".repeat(1100)),
        format!("1{}e-400", "0".repeat(400)),
    ];
    let mut fixed = call("fixed(a, i)", Text, "fixed(a, i)")
        .needs("0 <= i <= 20")
        .on(&[&[&edges[..], &ties].concat(), &numbers("2 0 1 20")])
        .on(&[
            &numbers("1"),
            &[numbers("21"), kind.never_counts()].concat(),
        ]);
    let places = (0..=20)
        .cycle()
        .map(|places| Value::Number(places.to_string()));
    fixed
        .cases
        .extend(random.iter().zip(places).map(|(a, i)| vec![a.clone(), i]));
    vec![
        fixed,
        call("number(s)", Number, "float(s)")
            .on(&[&texts(&spelled(|it| format!("{it:e}")))])
            .on(&[&texts(&spelled(|it| format!("{it:.24E}"))[..80])])
            .on(&[&texts(&long)]),
        call("abs(a)", Number, "abs(a)").on(&[&edges]),
        call("pow(a, b)", Roughly, "power(a, b)")
            .needs("not (a < 0 and isfinite(b) and b % 1 or a == 0 and b < 0)")
            .on(&[&numbers("2 1 0.5 26 5e-324 1e308 inf nan"), &edges])
            .on(&[&edges, &numbers("0 1 2 3 1025 inf nan")])
            .on_pairs("-2 -3  -inf -3  0 0.5  0 -1  -0.0 -inf  -8 0.5  -inf 0.5"),
        call("pow(a, b)", Number, "float(Fraction(a) ** int(b))")
            .on(&[&numbers("10 -10 5"), &numbers("3 7 15 21 22")])
            .on_pairs("3 33  -7 17  6 33  2 53  2 1023  -2 1023  94906265 2  2 -3  -4 -5  2 -1074"),
        call("sqrt(a)", Number, "sqrt(a)")
            .needs("not a < 0")
            .on(&[&[&edges[..], &kind.near_squares(), &sizes[..80]].concat()]),
        whole("floor(a)", "floor(a)"),
        whole("ceil(a)", "ceil(a)"),
        whole("round(a)", "floor(abs(Fraction(a)) + Fraction(1, 2))"),
        wave("sin"),
        wave("cos"),
        wave("tan"),
        call("atan2(a, b)", Roughly, "atan2(a, b)").on(&[&edges, &edges]),
        call("exp(a)", Roughly, "inf if a > 709.79 else exp(a)").on(&[&[
            &all[..],
            &numbers("709 710 -746"),
        ]
        .concat()]),
        call("log(a)", Roughly, "log(a)")
            .needs("not a <= 0")
            .on(&[&[&edges[..], &sizes[..40]].concat()]),
        call("radians(a)", Number, "radians(a)")
            .on(&[&[&all[..], &numbers("90 180 360")].concat()]),
        call("random_fraction()", Number, "...").on(&[]),
    ]
}
