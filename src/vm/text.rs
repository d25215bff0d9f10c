//! Values as text.

use super::memory::extend;
use super::value::{List, Value};
use super::{Attempt, STACK_OVERFLOW};
use crate::limits;

const DIGITS: usize = 15;

/// The exact value rounded to 15 significant digits, with ties away from zero.
pub fn float_text(value: f64) -> String {
    if value.is_nan() {
        return "NaN".into();
    }
    let sign = if value < 0.0 { "-" } else { "" };
    let value = value.abs();
    if value.is_infinite() {
        return format!("{sign}Infinity");
    }
    if value < 1e15 && value.fract() == 0.0 {
        return format!("{sign}{value}");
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
    // Rust rounds ties to even, so ask it for every digit: no float has more than 767.
    let exact = format!("{value:.770e}");
    let mut exponent: i32 = exact
        .rsplit('e')
        .next()
        .and_then(|power| power.parse().ok())
        .unwrap_or(0);
    let first = exact.bytes().filter(u8::is_ascii_digit).take(DIGITS + 1);
    let rounded = ((first.fold(0, |number: u64, digit| {
        number * 10 + u64::from(digit - b'0')
    }) + 5)
        / 10)
        .to_string();
    exponent += i32::from(rounded.len() > DIGITS);
    (rounded.trim_end_matches('0').to_owned(), exponent)
}

/// Adds a statically typed value to `text`. A list is its elements with commas between them.
pub fn write_static(value: &Value, truth: [&str; 2], text: &mut Vec<u8>) -> Attempt<()> {
    match value {
        Value::Bool(value) => extend(text, truth[usize::from(*value)].as_bytes()),
        Value::Float(value) => extend(text, float_text(*value).as_bytes()),
        Value::List(list) => {
            for (index, item) in list.items.borrow().iter().enumerate() {
                extend(text, if index > 0 { b", " } else { b"" })?;
                write_static(item, truth, text)?;
            }
            Ok(())
        }
        other => write_dynamic(other, 0, text),
    }
}

/// Adds a dynamic value, which is inside `depth` lists, to `text`.
pub fn write_dynamic(value: &Value, depth: usize, text: &mut Vec<u8>) -> Attempt<()> {
    match value {
        Value::Int(value) => extend(text, value.to_string().as_bytes()),
        Value::String(bytes) if depth == 0 => extend(text, bytes),
        Value::String(bytes) => [b"\"", bytes.as_slice(), b"\""]
            .iter()
            .try_for_each(|part| extend(text, part)),
        Value::List(list) if list.is_being_shown.get() => extend(text, b"[...]"),
        Value::List(list) => write_list(list, depth, text),
        Value::Null => extend(text, b"null"),
        Value::Bool(_) | Value::Float(_) | Value::Record(_) => {
            Err("the interpreter cannot show this; please report this as a bug".into())
        }
    }
}

fn write_list(list: &List, depth: usize, text: &mut Vec<u8>) -> Attempt<()> {
    if depth == limits::LIST_DEPTH {
        return Err(STACK_OVERFLOW.into());
    }
    list.is_being_shown.set(true);
    extend(text, b"[")?;
    for (index, item) in list.items.borrow().iter().enumerate() {
        extend(text, if index > 0 { b"," } else { b"" })?;
        write_dynamic(item, depth + 1, text)?;
    }
    list.is_being_shown.set(false);
    extend(text, b"]")
}

/// Text in quotes for an error message: at most 40 bytes, cut between characters, with no control
/// characters.
pub fn quoted(bytes: &[u8]) -> String {
    let mut end = bytes.len().min(40);
    while end > 0 && bytes.get(end).is_some_and(|byte| byte & 0xC0 == 0x80) {
        end -= 1;
    }
    let shown: Vec<u8> = bytes[..end].iter().map(|&byte| byte.max(b' ')).collect();
    format!(
        "\"{}{}\"",
        String::from_utf8_lossy(&shown),
        if end < bytes.len() { "..." } else { "" }
    )
}
