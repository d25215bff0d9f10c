//! What is known about a number, and arithmetic on that knowledge.

use crate::ir::{Arithmetic, Comparison, Type, Var};

/// Every whole number up to this size is a float, and the next one is not.
pub const EXACT: i128 = 1 << 53;

/// Past this size a float is not followed, well before it could become infinite.
const FOLLOWED: i128 = 1 << 100;

/// A whole number from `low` to `high`, unless it is [`Range::ANY`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub low: i128,
    pub high: i128,
    /// A float that may be negative zero, which no integer can stand for.
    pub minus_zero: bool,
    /// The value is at most the length of what this variable holds, plus the offset.
    pub within: Option<(Var, i32)>,
}

impl Range {
    pub const EMPTY: Range = Range {
        low: i128::MAX,
        high: i128::MIN,
        minus_zero: false,
        within: None,
    };

    /// Perhaps a fraction, an infinity, NaN, or no number at all.
    pub const ANY: Range = Range {
        low: i128::MIN,
        high: i128::MAX,
        minus_zero: false,
        within: None,
    };

    pub fn new(low: i128, high: i128) -> Range {
        if low > high {
            Range::EMPTY
        } else {
            Range {
                low,
                high,
                ..Range::ANY
            }
        }
    }

    pub fn of_type(ty: Type) -> Range {
        if ty.is_integer() {
            Range::new(ty.bounds().0.into(), ty.bounds().1.into())
        } else {
            Range::ANY
        }
    }

    pub fn is_whole(self) -> bool {
        self.low <= self.high && self.low != i128::MIN
    }

    pub fn contains(self, value: i128) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// Whether it is a whole number no larger in size than `limit`.
    pub fn is_at_most(self, limit: i128) -> bool {
        self.is_whole() && -limit <= self.low && self.high <= limit
    }

    pub fn fits(self, ty: Type) -> bool {
        let room = Range::of_type(ty);
        self.is_whole() && room.low <= self.low && self.high <= room.high
    }

    /// The narrowest type that holds every such value of type `ty` exactly.
    pub fn narrowest(self, ty: Type) -> Type {
        match ty {
            Type::Float if self.minus_zero || !self.is_at_most(EXACT) => Type::Float,
            Type::Float | Type::I64 if self.fits(Type::I32) => Type::I32,
            Type::Float => Type::I64,
            other => other,
        }
    }

    pub fn join(self, other: Range) -> Range {
        if self == Range::EMPTY || other == Range::EMPTY {
            return if self == Range::EMPTY { other } else { self };
        }
        if !self.is_whole() || !other.is_whole() {
            return Range::ANY;
        }
        let within = self
            .within
            .zip(other.within)
            .filter(|(one, other)| one.0 == other.0);
        Range {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
            minus_zero: self.minus_zero || other.minus_zero,
            within: within.map(|(one, other)| (one.0, one.1.max(other.1))),
        }
    }

    /// Moves each bound that has grown since `old` out to the next round figure.
    pub fn widened(self, old: Range, ty: Type) -> Range {
        if !self.is_whole() || !old.is_whole() {
            return self;
        }
        let (least, most) = if ty.is_integer() {
            (Range::of_type(ty).low, Range::of_type(ty).high)
        } else {
            (-EXACT, EXACT)
        };
        let lows = [old.low, 0, -1, -(1 << 15), i32::MIN.into(), least];
        let highs = [old.high, 1 << 15, i32::MAX.into(), most];
        match (
            lows.into_iter().find(|&low| low <= self.low),
            highs.into_iter().find(|&high| high >= self.high),
        ) {
            (Some(low), Some(high)) => Range {
                low,
                high,
                within: self.within.filter(|_| self.within == old.within),
                ..self
            },
            _ => Range::of_type(ty),
        }
    }

    pub fn clamped(self, low: i128, high: i128) -> Range {
        let (low, high) = (self.low.max(low), self.high.min(high));
        if low > high {
            Range::EMPTY
        } else {
            Range { low, high, ..self }
        }
    }

    /// After rounding to a float. Rounding keeps order, so it is enough to round the bounds.
    pub fn rounded(self) -> Range {
        match self.is_at_most(FOLLOWED) {
            true => Range {
                low: self.low as f64 as i128,
                high: self.high as f64 as i128,
                ..self
            },
            false if self == Range::EMPTY => self,
            false => Range::ANY,
        }
    }

    /// What is left of a whole number once it is known to compare so with another.
    pub fn given(self, comparison: Comparison, other: Range) -> Range {
        let at_most = |gap: i32| {
            let within = other
                .within
                .map(|(list, offset)| (list, offset.saturating_sub(gap)));
            let is_better = |new: &(Var, i32)| {
                self.within
                    .is_none_or(|old| old.0 != new.0 || new.1 < old.1)
            };
            Range {
                within: within.filter(is_better).or(self.within),
                ..self
            }
            .clamped(self.low, other.high - i128::from(gap))
        };
        match comparison {
            Comparison::Less => at_most(1),
            Comparison::LessEqual => at_most(0),
            Comparison::Greater => self.clamped(other.low + 1, self.high),
            Comparison::GreaterEqual => self.clamped(other.low, self.high),
            Comparison::Equal => self.clamped(other.low, other.high),
            Comparison::NotEqual if other.low != other.high => self,
            Comparison::NotEqual => self.clamped(
                self.low + i128::from(self.low == other.low),
                self.high - i128::from(self.high == other.low),
            ),
        }
    }
}

/// The mathematical results of an operation on whole numbers, leaving out division by zero.
/// `Negate` ignores `right`.
pub fn exact(kind: Arithmetic, left: Range, right: Range) -> Range {
    let corners = |right: Range, apply: fn(i128, i128) -> i128| {
        let values = [
            (left.low, right.low),
            (left.low, right.high),
            (left.high, right.low),
            (left.high, right.high),
        ];
        let values = values
            .into_iter()
            .filter(|_| right != Range::EMPTY)
            .map(|(a, b)| apply(a, b).clamp(-1 << 126, 1 << 126));
        values.fold(Range::EMPTY, |range, value| {
            range.join(Range::new(value, value))
        })
    };
    let quotients = |divide: fn(i128, i128) -> i128| {
        corners(right.clamped(1, i128::MAX), divide)
            .join(corners(right.clamped(i128::MIN, -1), divide))
    };
    let shifted = |range: Range, by: i128| {
        let within = left
            .within
            .and_then(|(list, offset)| Some((list, offset.checked_add(by.try_into().ok()?)?)));
        Range { within, ..range }
    };
    let largest_remainder = right.low.abs().max(right.high.abs()) - 1;
    match kind {
        Arithmetic::Add => shifted(corners(right, |a, b| a + b), right.high),
        Arithmetic::Subtract => shifted(corners(right, |a, b| a - b), -right.low),
        Arithmetic::Multiply => corners(right, i128::saturating_mul),
        Arithmetic::Negate => Range::new(-left.high, -left.low),
        Arithmetic::Divide => quotients(|a, b| a / b),
        Arithmetic::FloorDivide => quotients(|a, b| (a * b.signum()).div_euclid(b.abs())),
        _ if largest_remainder < 0 => Range::EMPTY,
        Arithmetic::Remainder => Range::new(
            left.low.clamp(-largest_remainder, 0),
            left.high.clamp(0, largest_remainder),
        ),
        Arithmetic::FloorRemainder => Range::new((right.low + 1).min(0), (right.high - 1).max(0)),
    }
}

/// Whether an operation on whole floats can give negative zero.
pub fn gives_minus_zero(kind: Arithmetic, left: Range, right: Range) -> bool {
    let is_negative = |range: Range| range.low < 0 || range.minus_zero;
    match kind {
        Arithmetic::Add => left.minus_zero && right.minus_zero,
        Arithmetic::Subtract => left.minus_zero,
        Arithmetic::Negate => left.contains(0),
        Arithmetic::Remainder | Arithmetic::FloorRemainder => is_negative(left),
        _ => (left.contains(0) || right.contains(0)) && (is_negative(left) || is_negative(right)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_result_lies_in_the_predicted_range() {
        let ranges = || (-4..=4).flat_map(|low| (low..=4).map(move |high| Range::new(low, high)));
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
        for (kind, apply) in operations {
            for (left, right) in ranges().flat_map(|left| ranges().map(move |right| (left, right)))
            {
                for (a, b) in (left.low..=left.high)
                    .flat_map(|a| (right.low..=right.high).map(move |b| (a, b)))
                {
                    let result = apply(a as f64, b as f64);
                    if b == 0 && kind.divides() {
                        continue;
                    }
                    assert!(
                        exact(kind, left, right).contains(result as i128),
                        "{a} {kind:?} {b}"
                    );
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
