//! Interval arithmetic. Each operation here is monotone in each operand while the other keeps its
//! sign, so its extremes lie at the corners: `[2, 3] * [-1, 4]` spans -3 to 12.

use super::interval::Range;
use crate::ir::Arithmetic;

/// Far past anything that is followed, and far from overflowing.
const HUGE: i128 = 1 << 126;

/// The mathematical results of an operation on whole numbers, leaving out division by zero.
/// `Negate` ignores `right`.
pub fn exact(kind: Arithmetic, left: Range, right: Range) -> Range {
    let shifted = |by: i128| left.within.and_then(|bound| bound.shifted(by));
    match kind {
        Arithmetic::Add => Range {
            within: shifted(right.high),
            guess: left.guess,
            ..corners(left, right, |a, b| a + b)
        },
        Arithmetic::Subtract => Range {
            within: shifted(-right.low),
            guess: left.guess,
            ..corners(left, right, |a, b| a - b)
        },
        Arithmetic::Multiply => corners(left, right, i128::saturating_mul),
        Arithmetic::Negate => Range::new(-left.high, -left.low),
        Arithmetic::Divide => quotients(left, right, |a, b| a / b),
        Arithmetic::FloorDivide => {
            quotients(left, right, |a, b| (a * b.signum()).div_euclid(b.abs()))
        }
        Arithmetic::Remainder | Arithmetic::FloorRemainder => remainders(kind, left, right),
    }
}

fn remainders(kind: Arithmetic, left: Range, right: Range) -> Range {
    let largest = right.low.abs().max(right.high.abs()) - 1;
    if largest < 0 {
        return Range::EMPTY;
    }
    let range = if kind == Arithmetic::Remainder {
        Range::new(left.low.clamp(-largest, 0), left.high.clamp(0, largest))
    } else {
        Range::new((right.low + 1).min(0), (right.high - 1).max(0))
    };
    Range {
        // So `a[i % length(a)]` is in range.
        within: right
            .within
            .filter(|_| right.low >= 0)
            .and_then(|bound| bound.shifted(-1)),
        // Rounded up, so that a divisor that grows with the remainder gives only a few guesses.
        guess: ((largest as u128 + 1).next_power_of_two() - 1)
            .try_into()
            .unwrap_or(0),
        ..range
    }
}

fn corners(left: Range, right: Range, apply: fn(i128, i128) -> i128) -> Range {
    let mut result = Range::EMPTY;
    if right == Range::EMPTY {
        return result;
    }
    for a in [left.low, left.high] {
        for b in [right.low, right.high] {
            let value = apply(a, b).clamp(-HUGE, HUGE);
            result = result.join(Range::new(value, value));
        }
    }
    result
}

fn quotients(left: Range, right: Range, divide: fn(i128, i128) -> i128) -> Range {
    let by_positive = corners(left, right.clamped(1, i128::MAX), divide);
    by_positive.join(corners(left, right.clamped(i128::MIN, -1), divide))
}

/// Whether an operation on whole floats can give negative zero.
pub fn gives_minus_zero(kind: Arithmetic, left: Range, right: Range) -> bool {
    let is_negative = |range: Range| range.low < 0 || range.minus_zero;
    match kind {
        Arithmetic::Add => left.minus_zero && right.minus_zero,
        Arithmetic::Subtract => left.minus_zero,
        Arithmetic::Negate => left.contains(0),
        Arithmetic::Remainder | Arithmetic::FloorRemainder => is_negative(left),
        Arithmetic::Multiply | Arithmetic::Divide | Arithmetic::FloorDivide => {
            (left.contains(0) || right.contains(0)) && (is_negative(left) || is_negative(right))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::interval::tests::{covers, samples};
    use super::*;

    #[test]
    fn every_result_lies_in_the_predicted_range() {
        type Operation = fn(f64, f64) -> f64;
        let operations: [(Arithmetic, Operation); 8] = [
            (Arithmetic::Add, |a, b| a + b),
            (Arithmetic::Subtract, |a, b| a - b),
            (Arithmetic::Multiply, |a, b| a * b),
            (Arithmetic::Negate, |a, _| -a),
            (Arithmetic::Divide, |a, b| (a / b).trunc()),
            (Arithmetic::Remainder, |a, b| a % b),
            (Arithmetic::FloorDivide, |a, b| (a / b).floor()),
            (Arithmetic::FloorRemainder, |a, b| a - (a / b).floor() * b),
        ];
        let samples = samples();
        for (kind, apply) in operations {
            for &(left, a) in &samples {
                for &(right, b) in samples.iter().filter(|it| it.1 != 0 || !kind.divides()) {
                    let result = apply(a as f64, b as f64);
                    let predicted = exact(kind, left, right);
                    assert!(covers(predicted, result as i128), "{a} {kind:?} {b}");
                    let is_minus_zero =
                        result == 0.0 && result.is_sign_negative() && kind != Arithmetic::Divide;
                    assert!(
                        !is_minus_zero || gives_minus_zero(kind, left, right),
                        "{a} {kind:?} {b}"
                    );
                }
            }
        }
    }
}
