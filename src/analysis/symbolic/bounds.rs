//! Interval arithmetic, with polynomials for the ends of the intervals.

use super::{Conditions, Polynomial};
use crate::ir::Comparison;

/// More candidates for one end than this would make the test before the loop too long.
const MOST_CANDIDATES: usize = 4;

/// One end of an interval: the least of some candidates, or the greatest. Which one that is may
/// depend on the symbols. Without any, the end is not known.
#[derive(Clone, Default, PartialEq)]
pub struct End(Vec<Polynomial>);

const LOW: i128 = -1;
const HIGH: i128 = 1;

impl End {
    /// `outwards` is the sign of the direction in which a candidate is looser.
    fn of(all: impl IntoIterator<Item = Polynomial>, outwards: i128) -> End {
        let mut kept: Vec<Polynomial> = Vec::new();
        for new in all {
            let covers = |one: &Polynomial, other: &Polynomial| {
                one.excess_over(other)
                    .is_some_and(|excess| excess * outwards >= 0)
            };
            if !kept.iter().any(|old| covers(old, &new)) {
                kept.retain(|old| !covers(&new, old));
                kept.push(new);
            }
        }
        if kept.len() > MOST_CANDIDATES {
            End::default()
        } else {
            End(kept)
        }
    }

    pub fn candidates(&self) -> Option<&[Polynomial]> {
        (!self.0.is_empty()).then_some(&self.0)
    }

    fn join(&self, other: &End, outwards: i128) -> End {
        if self.0.is_empty() || other.0.is_empty() {
            return End::default();
        }
        End::of(self.0.iter().chain(&other.0).cloned(), outwards)
    }

    fn pairs(
        &self,
        other: &End,
        combine: fn(&Polynomial, &Polynomial) -> Polynomial,
    ) -> Vec<Polynomial> {
        self.0
            .iter()
            .flat_map(|one| other.0.iter().map(move |another| combine(one, another)))
            .collect()
    }

    /// Takes an end that a test has shown, `gap` further in. Both ends are true, and the one that
    /// the programmer tests is more likely the one that matters, unless it is plainly looser.
    fn tighten(&mut self, shown: &End, gap: i128, outwards: i128) {
        let moved_in = |end: &Polynomial| end.clone().plus_constant(-gap * outwards);
        let shown = End(shown.0.iter().map(moved_in).collect());
        if !shown.0.is_empty() && (self.0.is_empty() || self.join(&shown, outwards) != shown) {
            *self = shown;
        }
    }

    /// Moves in by one past a value that a test has ruled out.
    fn exclude(&mut self, value: &Polynomial, outwards: i128) {
        if let [end] = &mut self.0[..]
            && end == value
        {
            *end = value.clone().plus_constant(-outwards);
        }
    }
}

/// A number with either end known is whole, or an infinity on the other side.
#[derive(Clone, Default)]
pub struct Bounds {
    pub low: End,
    pub high: End,
    /// The bounds hold only if these do.
    pub conditions: Conditions,
}

impl Bounds {
    pub fn exactly(value: Polynomial, conditions: Conditions) -> Bounds {
        Bounds {
            low: End(vec![value.clone()]),
            high: End(vec![value]),
            conditions,
        }
    }

    pub fn constant(value: i128) -> Bounds {
        Bounds::exactly(Polynomial::constant(value), Conditions::default())
    }

    pub fn is_known(&self) -> bool {
        self.all().next().is_some()
    }

    pub fn all(&self) -> impl Iterator<Item = &Polynomial> {
        self.low.0.iter().chain(&self.high.0)
    }

    pub fn exact(&self) -> Option<&Polynomial> {
        let [value] = &self.low.0[..] else {
            return None;
        };
        (self.low == self.high).then_some(value)
    }

    pub fn or_more(self) -> Bounds {
        Bounds {
            high: End::default(),
            ..self
        }
    }

    pub fn or_less(self) -> Bounds {
        Bounds {
            low: End::default(),
            ..self
        }
    }

    fn combined(&self, other: &Bounds, low: End, high: End) -> Bounds {
        let mut conditions = self.conditions.clone();
        conditions.add_all(&other.conditions);
        Bounds {
            low,
            high,
            conditions,
        }
    }

    pub fn join(&self, other: &Bounds) -> Bounds {
        let low = self.low.join(&other.low, LOW);
        let high = self.high.join(&other.high, HIGH);
        self.combined(other, low, high)
    }

    pub fn plus(&self, other: &Bounds) -> Bounds {
        let low = End::of(self.low.pairs(&other.low, Polynomial::plus), LOW);
        let high = End::of(self.high.pairs(&other.high, Polynomial::plus), HIGH);
        self.combined(other, low, high)
    }

    pub fn minus(&self, other: &Bounds) -> Bounds {
        let low = End::of(self.low.pairs(&other.high, Polynomial::minus), LOW);
        let high = End::of(self.high.pairs(&other.low, Polynomial::minus), HIGH);
        self.combined(other, low, high)
    }

    /// The signs are not known, so any corner may be either end.
    pub fn times(&self, other: &Bounds) -> Bounds {
        let mut corners = Vec::new();
        for one in [&self.low, &self.high] {
            for another in [&other.low, &other.high] {
                if one.0.is_empty() || another.0.is_empty() {
                    return Bounds::default();
                }
                corners.extend(one.pairs(another, Polynomial::times));
            }
        }
        self.combined(other, End::of(corners.clone(), LOW), End::of(corners, HIGH))
    }

    /// What is known of a whole number once it compares so with another.
    pub fn given(&self, comparison: Comparison, other: &Bounds) -> Bounds {
        let (mut low, mut high) = (self.low.clone(), self.high.clone());
        match comparison {
            Comparison::Less => high.tighten(&other.high, 1, HIGH),
            Comparison::LessEqual => high.tighten(&other.high, 0, HIGH),
            Comparison::Greater => low.tighten(&other.low, 1, LOW),
            Comparison::GreaterEqual => low.tighten(&other.low, 0, LOW),
            Comparison::NotEqual if let Some(value) = other.exact() => {
                low.exclude(value, LOW);
                high.exclude(value, HIGH);
            }
            Comparison::Equal | Comparison::NotEqual => {}
        }
        // A test that teaches nothing must not bring its conditions along.
        if low == self.low && high == self.high {
            self.clone()
        } else {
            self.combined(other, low, high)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::symbolic::SymbolId;

    fn value(polynomial: &Polynomial, symbols: [i128; 2]) -> i128 {
        let mut sum = 0;
        for (monomial, coefficient) in polynomial.terms() {
            let factors = monomial.iter().map(|symbol| symbols[symbol.index()]);
            sum += coefficient * factors.product::<i128>();
        }
        sum
    }

    fn covers(bounds: &Bounds, number: i128, symbols: [i128; 2]) -> bool {
        let value = |candidate| value(candidate, symbols);
        let low = bounds.low.0.iter().map(value).min();
        let high = bounds.high.0.iter().map(value).max();
        low.is_none_or(|low| low <= number) && high.is_none_or(|high| number <= high)
    }

    /// Builds numbers and their bounds side by side, by random operations.
    #[test]
    fn every_number_lies_within_its_bounds() {
        use Comparison::*;
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..400 {
            let symbols = [random.i128(-4..5), random.i128(-4..5)];
            let mut known: Vec<(i128, Bounds)> = (-1..2)
                .map(|number| (number, Bounds::constant(number)))
                .collect();
            for (symbol, number) in symbols.into_iter().enumerate() {
                let symbol = Polynomial::symbol(SymbolId::new(symbol));
                let bounds = Bounds::exactly(symbol, Conditions::default());
                known.push((number + random.i128(0..3), bounds.clone().or_more()));
                known.push((number, bounds));
            }
            for _ in 0..12 {
                let (a, one) = random.choice(&known).unwrap();
                let (b, other) = random.choice(&known).unwrap();
                let comparison = random
                    .choice([Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual])
                    .unwrap();
                let (number, bounds) = match random.u8(..7) {
                    0 => (a + b, one.plus(other)),
                    1 => (a - b, one.minus(other)),
                    2 => (a * b, one.times(other)),
                    3 => (if random.bool() { *a } else { *b }, one.join(other)),
                    _ if comparison.holds(a, b) => (*a, one.given(comparison, other)),
                    _ => (*a, one.given(comparison.opposite(), other)),
                };
                assert!(covers(&bounds, number, symbols));
                known.push((number, bounds));
            }
        }
    }
}
