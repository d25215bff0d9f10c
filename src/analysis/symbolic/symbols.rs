//! The numbers that bounds are written in, each as it is just before the loop.

use super::{Polynomial, SymbolId};
use crate::analysis::ranges::{Range, exact};
use crate::ir::*;
use crate::limits;

/// A 64-bit integer or a float is a symbol only while it is whole and no larger than this, so that
/// the product of two is an exact float.
pub const SMALL: i128 = 1 << 26;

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

/// Each is a pure expression: a variable, a field or a length.
#[derive(Default)]
pub struct Symbols(IndexVec<SymbolId, Expr>);

impl Symbols {
    pub fn expr(&self, symbol: SymbolId) -> &Expr {
        &self.0[symbol]
    }

    /// Gives the symbol for an expression, and adds what has to hold of it.
    pub fn name(&mut self, expr: Expr, conditions: &mut Conditions) -> Polynomial {
        let is_wide = expr.ty != Type::I32;
        let known = self.0.position(|known| known.same_as(&expr));
        let symbol = known.unwrap_or_else(|| self.0.push(expr));
        if is_wide {
            conditions.add(Condition::IsSmall(symbol));
        }
        Polynomial::symbol(symbol)
    }

    fn range_of(&self, symbol: SymbolId) -> Range {
        let expr = &self.0[symbol];
        if expr.op() == Some(Op::Length) {
            Range::new(0, limits::LENGTH as i128)
        } else if expr.ty == Type::I32 {
            Range::of_type(Type::I32)
        } else {
            Range::new(-SMALL, SMALL)
        }
    }

    fn terms(&self, polynomial: &Polynomial) -> impl Iterator<Item = Range> {
        polynomial.terms().map(|(monomial, coefficient)| {
            let times =
                |product, &symbol| exact(Arithmetic::Multiply, product, self.range_of(symbol));
            monomial
                .iter()
                .fold(Range::new(coefficient, coefficient), times)
        })
    }

    /// All the values that a polynomial can have, whatever the symbols are.
    pub fn range(&self, polynomial: &Polynomial) -> Range {
        self.terms(polynomial).fold(Range::new(0, 0), |sum, term| {
            exact(Arithmetic::Add, sum, term)
        })
    }

    /// The most that any of its terms can add up to, in size.
    pub fn size(&self, polynomial: &Polynomial) -> i128 {
        self.terms(polynomial)
            .fold(0, |sum, term| sum.saturating_add(term.high.max(-term.low)))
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
