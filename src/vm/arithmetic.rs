//! Arithmetic. Each function is inlined into the machine's loop, where its `kind` is a constant, so
//! that only the one operation and its test remain. Whatever fails that test is computed again in
//! 128 bits, where nothing overflows, and then fitted.

use super::fault::{Attempt, Fault};
use super::number_text::float_text;
use super::word::{Kind, Word};
use crate::ir::{Arithmetic, Check};

#[inline(always)]
pub fn int32(kind: Arithmetic, check: Check, left: Word, right: Word) -> Attempt<Word> {
    let (left, right) = (left.int32(), right.int32());
    let usual = match kind {
        Arithmetic::Add => left.checked_add(right),
        Arithmetic::Subtract => left.checked_sub(right),
        Arithmetic::Multiply => left.checked_mul(right),
        Arithmetic::Divide if right > 0 => Some(left / right),
        Arithmetic::Remainder if right > 0 => Some(left % right),
        _ => None,
    };
    Ok(match usual {
        Some(result) => result.into(),
        None => exactly(kind, check, 32, left.into(), right.into())?,
    })
}

#[inline(always)]
pub fn int64(kind: Arithmetic, check: Check, left: Word, right: Word) -> Attempt<Word> {
    let (left, right) = (left.int64(), right.int64());
    let usual = match kind {
        Arithmetic::Add => left.checked_add(right),
        Arithmetic::Subtract => left.checked_sub(right),
        Arithmetic::Multiply => left.checked_mul(right),
        Arithmetic::FloorDivide if right > 0 => Some(left.div_euclid(right)),
        Arithmetic::FloorRemainder if right > 0 => Some(left.rem_euclid(right)),
        _ => None,
    };
    Ok(match usual {
        Some(result) => result.into(),
        None => exactly(kind, check, 64, left, right)?,
    })
}

/// Any operation but `+`, which takes more than integers.
#[inline(always)]
pub fn dynamic(kind: Arithmetic, check: Check, left: Word, right: Word) -> Attempt<Word> {
    if left.is_int() && right.is_int() {
        int32(kind, check, left, right)
    } else {
        Err(not_integers(kind, left, right))
    }
}

#[cold]
fn not_integers(kind: Arithmetic, left: Word, right: Word) -> Fault {
    let (symbol, left, right) = (kind.symbol(), left.described(), right.described());
    format!("cannot use {symbol} on {left} and {right}; it takes two ints").into()
}

#[cold]
fn exactly(kind: Arithmetic, check: Check, bits: u32, left: i64, right: i64) -> Attempt<Word> {
    let operation = || format!("{left} {} {right}", kind.symbol());
    if right == 0 && kind.divides() {
        return Err(format!("division by zero: {}", operation()).into());
    }
    let (a, b) = (i128::from(left), i128::from(right));
    let floored = || a / b - i128::from(a % b != 0 && (a < 0) != (b < 0));
    let exact = match kind {
        Arithmetic::Add => a + b,
        Arithmetic::Subtract | Arithmetic::Negate => a - b,
        Arithmetic::Multiply => a * b,
        Arithmetic::Divide => a / b,
        Arithmetic::Remainder => a % b,
        Arithmetic::FloorDivide => floored(),
        Arithmetic::FloorRemainder => a - floored() * b,
    };
    fit(exact, check, bits, operation)
}

fn fit(exact: i128, check: Check, bits: u32, operation: impl Fn() -> String) -> Attempt<Word> {
    let (wrapped, fits) = if bits == 64 {
        (Word::from(exact as i64), i64::try_from(exact).is_ok())
    } else {
        (Word::from(exact as i32), i32::try_from(exact).is_ok())
    };
    if fits || check == Check::Wrapping {
        return Ok(wrapped);
    }
    let operation = operation();
    Err(format!("integer overflow: {operation} does not fit in {bits} bits").into())
}

pub fn negate(value: Word, kind: Kind, check: Check) -> Attempt<Word> {
    let (number, bits) = match kind {
        Kind::Float => return Ok(Word::from(-value.float())),
        Kind::Int64 => (value.int64(), 64),
        _ if value.is_int() => (value.int32().into(), 32),
        _ => return Err(format!("cannot negate {}", value.described()).into()),
    };
    fit(-i128::from(number), check, bits, || format!("-({number})"))
}

/// `/` or `%`.
#[inline(always)]
pub fn divide_floats(kind: Arithmetic, check: Check, left: Word, right: Word) -> Attempt<Word> {
    let (left, right) = (left.float(), right.float());
    if right == 0.0 && check == Check::Checked {
        return Err(division_by_zero(kind, left));
    }
    Ok(Word::from(if kind == Arithmetic::Divide {
        left / right
    } else {
        remainder(left, right)
    }))
}

#[cold]
fn division_by_zero(kind: Arithmetic, left: f64) -> Fault {
    format!("division by zero: {} {} 0", float_text(left), kind.symbol()).into()
}

/// Most floats are whole, and the remainder of integers is many times quicker.
fn remainder(left: f64, right: f64) -> f64 {
    let (dividend, divisor) = (left as i64, right as i64);
    // A conversion stops at the largest integer, which no float equals exactly.
    let is_whole = |whole: i64, float: f64| (1..i64::MAX).contains(&whole) && whole as f64 == float;
    if is_whole(dividend, left) && is_whole(divisor, right) {
        (dividend % divisor) as f64
    } else {
        left % right
    }
}
