//! Floats as text.

const DIGITS: usize = 15;

/// The exact value rounded to 15 significant digits, with ties away from zero.
pub fn float_text(value: f64) -> String {
    if let Some(whole) = short_whole(value) {
        return whole.to_string();
    }
    if value.is_nan() {
        return "NaN".into();
    }
    let sign = if value < 0.0 { "-" } else { "" };
    let value = value.abs();
    if value.is_infinite() {
        return format!("{sign}Infinity");
    }
    let (digits, exponent) = rounded_digits(value);
    let (whole, fraction) = match exponent {
        0..15 => (
            format!("{digits:0<15}")[..=exponent as usize].to_owned(),
            digits.get(exponent as usize + 1..),
        ),
        -4..0 => return format!("{sign}0.{}{digits}", "0".repeat((-exponent - 1) as usize)),
        _ => (digits[..1].to_owned(), digits.get(1..)),
    };
    let fraction = fraction
        .filter(|fraction| !fraction.is_empty())
        .map_or(String::new(), |f| format!(".{f}"));
    let power = if (0..15).contains(&exponent) {
        String::new()
    } else {
        format!("E{exponent:+03}")
    };
    format!("{sign}{whole}{fraction}{power}")
}

/// The significant digits without trailing zeros, and the power of ten of the first.
fn rounded_digits(value: f64) -> (String, i32) {
    // Rust rounds ties to even. Two more digits tell whether this may be one, and only then is it
    // worth asking for every digit: no float has more than 767.
    let mut exact = format!("{value:.16e}");
    if exact.contains("50e") {
        exact = format!("{value:.770e}");
    }
    let power = exact.rsplit('e').next().unwrap_or_default();
    let mut exponent: i32 = power.parse().unwrap_or(0);
    let first = exact.bytes().filter(u8::is_ascii_digit).take(DIGITS + 1);
    let unrounded = first.fold(0, |number, digit| number * 10 + u64::from(digit - b'0'));
    let rounded = ((unrounded + 5) / 10).to_string();
    exponent += i32::from(rounded.len() > DIGITS);
    (rounded.trim_end_matches('0').to_owned(), exponent)
}

/// The integer that a float prints as, if it prints as one.
pub fn short_whole(value: f64) -> Option<i64> {
    let whole = value as i64;
    (value.abs() < 1e15 && whole as f64 == value).then_some(whole)
}
