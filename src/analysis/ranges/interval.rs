//! The lattice of ranges: what is known about one number.

use crate::ir::{Comparison, Type, Var};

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
    pub within: Option<LengthBound>,
    /// No fact, only a hint for widening: a size at which a growing number may well stop.
    pub guess: i64,
}

/// The number is at most the length of what `container` holds, plus `offset`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LengthBound {
    pub container: Var,
    pub offset: i32,
}

impl LengthBound {
    pub fn new(container: Var, offset: i32) -> LengthBound {
        LengthBound { container, offset }
    }

    /// The bound on a number that is larger by at most this much.
    pub fn shifted(self, by: i128) -> Option<LengthBound> {
        let offset = self.offset.checked_add(by.try_into().ok()?)?;
        Some(LengthBound { offset, ..self })
    }

    fn join(self, other: LengthBound) -> Option<LengthBound> {
        let offset = self.offset.max(other.offset);
        (self.container == other.container).then_some(LengthBound { offset, ..self })
    }
}

impl Range {
    /// The bottom.
    pub const EMPTY: Range = Range {
        low: i128::MAX,
        high: i128::MIN,
        ..Range::ANY
    };

    /// The top: perhaps a fraction, an infinity, NaN, or no number at all.
    pub const ANY: Range = Range {
        low: i128::MIN,
        high: i128::MAX,
        minus_zero: false,
        within: None,
        guess: 0,
    };

    pub fn new(low: i128, high: i128) -> Range {
        Range::ANY.clamped(low, high)
    }

    pub fn of_type(ty: Type) -> Range {
        let (least, most) = ty.bounds();
        if ty.is_integer() {
            Range::new(least.into(), most.into())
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

    /// Whether it is sure to be the position of an element of what this variable holds.
    pub fn is_index_of(self, container: Var) -> bool {
        let is_below_length = |bound: LengthBound| bound.container == container && bound.offset < 0;
        self.is_whole() && self.low >= 0 && self.within.is_some_and(is_below_length)
    }

    /// The narrowest type that holds every such value of type `ty` exactly.
    pub fn narrowest(self, ty: Type) -> Type {
        let is_whole_float = ty == Type::Float && !self.minus_zero && self.is_at_most(EXACT);
        if !is_whole_float && ty != Type::I64 {
            ty
        } else if self.fits(Type::I32) {
            Type::I32
        } else {
            Type::I64
        }
    }

    pub fn join(self, other: Range) -> Range {
        if self == Range::EMPTY {
            return other;
        }
        if other == Range::EMPTY {
            return self;
        }
        if !self.is_whole() || !other.is_whole() {
            return Range::ANY;
        }
        let bounds = self.within.zip(other.within);
        Range {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
            minus_zero: self.minus_zero || other.minus_zero,
            within: bounds.and_then(|(one, other)| one.join(other)),
            guess: self.guess.max(other.guess),
        }
    }

    /// Widening with thresholds: moves each bound that has grown since `old` out to the next of a
    /// few round figures, so that it can grow only a few times.
    pub fn widened(self, old: Range, ty: Type) -> Range {
        if !self.is_whole() || !old.is_whole() {
            return self;
        }
        let widest = if ty.is_integer() {
            Range::of_type(ty)
        } else {
            Range::new(-EXACT, EXACT)
        };
        let guess = widest.high.min(self.guess.into());
        let lows = [
            old.low,
            0,
            -1,
            -guess,
            -(1 << 15),
            i32::MIN.into(),
            widest.low,
        ];
        let highs = [old.high, guess, 1 << 15, i32::MAX.into(), widest.high];
        let low = lows.into_iter().find(|&low| low <= self.low);
        let high = highs.into_iter().find(|&high| high >= self.high);
        let (Some(low), Some(high)) = (low, high) else {
            return Range::of_type(ty);
        };
        Range {
            low,
            high,
            within: self.within.filter(|_| self.within == old.within),
            ..self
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
        if self.is_at_most(FOLLOWED) {
            Range {
                low: self.low as f64 as i128,
                high: self.high as f64 as i128,
                ..self
            }
        } else if self == Range::EMPTY {
            self
        } else {
            Range::ANY
        }
    }

    /// What is left of a whole number once it is known to compare so with another.
    pub fn given(self, comparison: Comparison, other: Range) -> Range {
        match comparison {
            Comparison::Less => self.at_most(other, -1),
            Comparison::LessEqual => self.at_most(other, 0),
            Comparison::Greater => self.clamped(other.low + 1, self.high),
            Comparison::GreaterEqual => self.clamped(other.low, self.high),
            Comparison::Equal => self.clamped(other.low, other.high),
            Comparison::NotEqual if other.low != other.high => self,
            Comparison::NotEqual if self.low == other.low => self.clamped(self.low + 1, self.high),
            Comparison::NotEqual if self.high == other.low => self.clamped(self.low, self.high - 1),
            // As in `if (row == 8) return; place(row + 1);`.
            Comparison::NotEqual => Range {
                guess: other.low.abs().try_into().unwrap_or(0),
                ..self
            },
        }
    }

    /// Given that it is at most `other + offset`. It keeps one length bound: the newer, unless the
    /// older says more about the same container.
    fn at_most(mut self, other: Range, offset: i128) -> Range {
        if let Some(new) = other.within.and_then(|bound| bound.shifted(offset))
            && self
                .within
                .is_none_or(|old| old.container != new.container || new.offset < old.offset)
        {
            self.within = Some(new);
        }
        self.clamped(self.low, other.high + offset)
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::ir::LocalId;

    const LIST: Var = Var::Local(LocalId::from_raw_unchecked(0));
    const COMPARISONS: [Comparison; 6] = [
        Comparison::Equal,
        Comparison::NotEqual,
        Comparison::Less,
        Comparison::LessEqual,
        Comparison::Greater,
        Comparison::GreaterEqual,
    ];

    /// The length that `covers` takes the list to have.
    const LENGTH: i128 = 2;

    pub fn covers(range: Range, value: i128) -> bool {
        let allows = |bound: LengthBound| value <= LENGTH + i128::from(bound.offset);
        range.contains(value) && range.within.is_none_or(allows)
    }

    /// Every small range, with and without a length bound, and each value that it covers.
    pub fn samples() -> Vec<(Range, i128)> {
        let mut samples = Vec::new();
        for (low, high) in (-3..=3).flat_map(|low| (low..=3).map(move |high| (low, high))) {
            for offset in [None, Some(-1), Some(0)] {
                let range = Range {
                    within: offset.map(|offset| LengthBound::new(LIST, offset)),
                    ..Range::new(low, high)
                };
                let covered = (low..=high).filter(|&value| covers(range, value));
                samples.extend(covered.map(|value| (range, value)));
            }
        }
        samples
    }

    #[test]
    fn joining_widening_and_refining_lose_no_value() {
        let samples = samples();
        for &(left, a) in &samples {
            assert!(!left.is_index_of(LIST) || (0..LENGTH).contains(&a));
            for &(right, b) in &samples {
                let widened = left.join(right).widened(left, Type::I32);
                assert!(
                    covers(widened, a) && covers(widened, b),
                    "{left:?} {right:?}"
                );
                for comparison in COMPARISONS.into_iter().filter(|it| it.holds(&a, &b)) {
                    let refined = left.given(comparison, right);
                    assert!(covers(refined, a), "{left:?} {comparison:?} {right:?}");
                }
            }
        }
    }

    #[test]
    fn an_index_below_a_length_is_in_range() {
        let length = Range {
            within: Some(LengthBound::new(LIST, 0)),
            ..Range::new(0, 99)
        };
        let is_index = |low, test| Range::new(low, 200).given(test, length).is_index_of(LIST);
        assert!(is_index(0, Comparison::Less));
        assert!(!is_index(0, Comparison::LessEqual));
        assert!(!is_index(-1, Comparison::Less));
    }

    #[test]
    fn widening_reaches_the_top_in_a_few_steps() {
        let mut range = Range::new(0, 0);
        let mut highs = Vec::new();
        while range != Range::ANY {
            range = Range::new(0, range.high + 1).widened(range, Type::Float);
            highs.push(range.high);
        }
        assert_eq!(highs, [1 << 15, i32::MAX.into(), EXACT, i128::MAX]);
    }
}
