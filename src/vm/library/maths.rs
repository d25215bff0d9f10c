//! The functions of numbers.

use super::{Call, error};
use crate::ir::Check;
use crate::library::Builtin;
use crate::vm::fault::{Attempt, Fault};
use crate::vm::number_text::float_text;
use crate::vm::word::{Kind, Word};

/// Every whole number up to this size is a float, and the next one is not.
const EXACT: f64 = (1_u64 << 53) as f64;

/// A float that a function takes as a count or a position.
pub fn expect_whole(builtin: Builtin, number: f64) -> Attempt<Word> {
    let is_small = number.abs() < -(i64::MIN as f64);
    if is_small && number.fract() == 0.0 {
        return Ok(Word::from(number as i64));
    }
    let shown = float_text(number);
    let complaint = if is_small {
        format!("takes a whole number, not {shown}; use floor() or round()")
    } else if number.is_nan() {
        format!("takes a whole number, not {shown}")
    } else {
        format!("takes a whole number within 64 bits, not {shown}")
    };
    Err(error(builtin, complaint))
}

impl Call<'_> {
    /// Computes in 64 bits, and then sees whether the result fits the language's own.
    pub(super) fn of_integers(&mut self) -> Attempt<Word> {
        let last = self.builtin.row().takes.len() - 1;
        let (a, b) = (self.whole(0), self.whole(last));
        let (result, has_overflowed) = match self.builtin {
            Builtin::Abs => a.overflowing_abs(),
            Builtin::Min => (a.min(b), false),
            Builtin::Max => (a.max(b), false),
            Builtin::Mod if b == 0 => return Err(self.zero_divisor()),
            Builtin::Mod => match a.wrapping_rem(b) {
                rest if rest != 0 && (rest < 0) != (b < 0) => (rest + b, false),
                rest => (rest, false),
            },
            Builtin::Pow if b < 0 => return Err(self.refusal("an exponent of 0 or more", b)),
            Builtin::Pow => integer_power(a, b),
            Builtin::Sqrt if a < 0 => return Err(self.refusal("a number of 0 or more", a)),
            Builtin::Sqrt => (a.isqrt(), false),
            Builtin::Random => (self.random(a, b)?, false),
            _ => return Err(self.error("is not for integers")),
        };
        let (word, fits, bits) = match self.bytecode.number {
            Kind::Int32 => (Word::from(result as i32), i32::try_from(result).is_ok(), 32),
            _ => (Word::from(result), true, 64),
        };
        if self.check == Check::Wrapping || (fits && !has_overflowed) {
            return Ok(word);
        }
        let call = match self.builtin {
            Builtin::Abs => format!("abs({a})"),
            _ => format!("pow({a}, {b})"),
        };
        Err(format!("integer overflow: {call} does not fit in {bits} bits").into())
    }

    pub(super) fn of_floats(&mut self) -> Attempt<f64> {
        let last = self.builtin.row().takes.len() - 1;
        let (a, b) = (self.arguments[0].float(), self.arguments[last].float());
        Ok(match self.builtin {
            Builtin::Abs => a.abs(),
            Builtin::Min if b < a || b.is_nan() => b,
            Builtin::Max if b > a || b.is_nan() => b,
            Builtin::Min | Builtin::Max => a,
            Builtin::Mod if b == 0.0 => return Err(self.zero_divisor()),
            Builtin::Mod => match a % b {
                0.0 => 0_f64.copysign(b),
                rest if (rest < 0.0) != (b < 0.0) => rest + b,
                rest => rest,
            },
            Builtin::Pow => float_power(a, b)?,
            Builtin::Sqrt if a < 0.0 => {
                return Err(self.refusal("a number of 0 or more", float_text(a)));
            }
            Builtin::Sqrt => a.sqrt(),
            Builtin::Floor => a.floor(),
            Builtin::Ceil => a.ceil(),
            Builtin::Round => a.round(),
            Builtin::Sin => a.sin(),
            Builtin::Cos => a.cos(),
            Builtin::Tan => a.tan(),
            Builtin::Atan2 => a.atan2(b),
            Builtin::Exp => a.exp(),
            Builtin::Log if a <= 0.0 => return Err(self.refusal("a number above 0", float_text(a))),
            Builtin::Log => a.ln(),
            Builtin::Radians => a.to_radians(),
            Builtin::Random => self.random(self.end_of_range(a)?, self.end_of_range(b)?)? as f64,
            _ => return Err(self.error("is not for floats")),
        })
    }

    fn end_of_range(&self, end: f64) -> Attempt<i64> {
        if end.fract() == 0.0 && end.abs() <= EXACT {
            Ok(end as i64)
        } else {
            Err(self.refusal("whole numbers from -2^53 to 2^53", float_text(end)))
        }
    }

    fn random(&mut self, low: i64, high: i64) -> Attempt<i64> {
        if low > high {
            return Err(self.error(format!("from {low} to {high} goes backwards")));
        }
        Ok(self.outside.chance.between(low, high))
    }

    fn zero_divisor(&self) -> Fault {
        self.error("cannot divide by 0")
    }
}

/// By repeated squaring: 3^13 is 3 * 3^4 * 3^8, since 13 is 1101 in binary. Gives the lowest 64
/// bits, and whether there are more.
fn integer_power(mut base: i64, mut exponent: i64) -> (i64, bool) {
    let (mut power, mut has_overflowed) = (1_i64, false);
    let mut times = |a: i64, b: i64| {
        let (product, overflows) = a.overflowing_mul(b);
        has_overflowed |= overflows;
        product
    };
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = times(power, base);
        }
        exponent /= 2;
        if exponent > 0 {
            base = times(base, base);
        }
    }
    (power, has_overflowed)
}

fn float_power(a: f64, b: f64) -> Attempt<f64> {
    if a.is_nan() || b.is_nan() {
        return Ok(f64::NAN);
    }
    if (a < 0.0 && b.floor() != b) || (a == 0.0 && b < 0.0) {
        let (a, b) = (float_text(a), float_text(b));
        return Err(format!("pow({a}, {b}) has no real value").into());
    }
    Ok(exact_power(a, b).unwrap_or_else(|| a.powf(b)))
}

/// A square, or a power of whole numbers that a float can hold. A maths library may be a little
/// out even for those, and multiplying is not.
fn exact_power(a: f64, b: f64) -> Option<f64> {
    if b == 2.0 {
        return Some(a * a);
    }
    if a == 0.0 || a.fract() != 0.0 || b.fract() != 0.0 || !(0.0..=1024.0).contains(&b) {
        return None;
    }
    // Factors of two go into the exponent, so only the odd part has to fit the mantissa.
    let mut odd = a.abs();
    while odd % 2.0 == 0.0 {
        odd /= 2.0;
    }
    let power = |base: f64| (0..b as u32).fold(1.0, |product, _| product * base);
    (power(odd) < EXACT).then(|| power(a))
}
