//! The numbers that bounds are written in, each as it is just before the loop.

use super::{Polynomial, SymbolId};
use crate::analysis::ranges::{Range, exact};
use crate::ir::{Arithmetic, Expr, IndexVec, Type};

/// A 64-bit integer or a float is a symbol only while it is whole and no larger than this, so that
/// the product of two is an exact float.
pub const SMALL: i128 = 1 << 26;

/// Looking for needless conditions takes cubic time.
const MOST_COMPARED: usize = 16;

/// Something that a test before the loop can make sure of.
#[derive(Clone, PartialEq)]
pub enum Condition {
    /// The symbol is a whole number from `-SMALL` to `SMALL`.
    IsSmall(SymbolId),
    NotNegative(Polynomial),
}

/// Conditions in the order in which they must be tested: the length of `grid[i]` can be asked for
/// only once `i` is known to be in range.
#[derive(Clone, Default)]
pub struct Conditions(Vec<Condition>);

impl Conditions {
    pub fn all(&self) -> &[Condition] {
        &self.0
    }

    pub fn add_all(&mut self, more: &Conditions) {
        for condition in &more.0 {
            self.add(condition.clone());
        }
    }

    /// Of two that differ by a constant, only the stricter is kept.
    pub fn add(&mut self, new: Condition) {
        for old in &mut self.0 {
            if let (Condition::NotNegative(known), Condition::NotNegative(wanted)) = (&*old, &new)
                && let Some(slack) = known.excess_over(wanted)
            {
                if slack > 0 {
                    *old = new;
                }
                return;
            }
        }
        if !self.0.contains(&new) {
            self.0.push(new);
        }
    }
}

struct Symbol {
    /// A variable, a field or a length.
    expr: Expr,
    range: Range,
}

#[derive(Default)]
pub struct Symbols(IndexVec<SymbolId, Symbol>);

impl Symbols {
    pub fn expr(&self, symbol: SymbolId) -> &Expr {
        &self.0[symbol].expr
    }

    /// Gives the symbol for an expression whose value is in this range, and adds what else has to
    /// hold of it.
    pub fn name(&mut self, expr: Expr, range: Range, conditions: &mut Conditions) -> Polynomial {
        let is_narrow = range.fits(Type::I32);
        let range = if is_narrow {
            range
        } else {
            range.clamped(-SMALL, SMALL)
        };
        let known = self.0.position(|known| known.expr.same_as(&expr));
        let symbol = known.unwrap_or_else(|| self.0.push(Symbol { expr, range }));
        if !is_narrow {
            conditions.add(Condition::IsSmall(symbol));
        }
        Polynomial::symbol(symbol)
    }

    /// All the values that a polynomial can have, whatever the symbols are.
    pub fn range(&self, polynomial: &Polynomial) -> Range {
        let mut sum = Range::new(0, 0);
        for (monomial, coefficient) in polynomial.terms() {
            let mut term = Range::new(coefficient, coefficient);
            for &symbol in monomial {
                term = exact(Arithmetic::Multiply, term, self.0[symbol].range);
            }
            sum = exact(Arithmetic::Add, sum, term);
        }
        sum
    }

    /// The most that any of its terms can add up to, in size, or their factors multiply to on the
    /// way. So a factor that is always zero counts as 1.
    pub fn size(&self, polynomial: &Polynomial) -> i128 {
        let mut sum: i128 = 0;
        for (monomial, coefficient) in polynomial.terms() {
            let mut term = coefficient.saturating_abs();
            for &symbol in monomial {
                let range = self.0[symbol].range;
                term = term.saturating_mul(range.high.max(-range.low).max(1));
            }
            sum = sum.saturating_add(term);
        }
        sum
    }

    /// The conditions without those that follow from earlier ones, as `0 < length` does from
    /// `0 < n` and `n <= length`. Each can then still rely on all that came before it.
    pub fn essential<'c>(&self, conditions: &'c Conditions) -> Vec<&'c Condition> {
        let zero = Polynomial::default();
        let mut known = vec![&zero];
        let mut essential = Vec::new();
        for condition in conditions.all() {
            if let Condition::NotNegative(wanted) = condition {
                let follows =
                    |one: &Polynomial, other| self.range(&wanted.minus(&one.plus(other))).low >= 0;
                let helps = |one: &&Polynomial| known.iter().any(|other| follows(one, other));
                if known.len() <= MOST_COMPARED && known.iter().any(helps) {
                    continue;
                }
                known.push(wanted);
            }
            essential.push(condition);
        }
        essential
    }

    /// Adds the condition that a polynomial is not negative, unless it never is. Gives nothing if
    /// it always is, or if testing it could overflow.
    pub fn require(&self, polynomial: Polynomial, conditions: &mut Conditions) -> Option<()> {
        if self.size(&polynomial) > i64::MAX.into() {
            return None;
        }
        let range = self.range(&polynomial);
        if range.low < 0 {
            conditions.add(Condition::NotNegative(polynomial));
        }
        (range.high >= 0).then_some(())
    }
}
