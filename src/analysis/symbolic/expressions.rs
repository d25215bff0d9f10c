//! From polynomials and conditions back to pure expressions, which are evaluated before the loop.

use super::{Condition, Monomial, Polynomial, SMALL, Symbols};
use crate::ir::{Arithmetic, Check, Comparison, Expr, Op, Type};
use crate::source::Span;

impl Symbols {
    /// Nothing overflows, since the [size](Symbols::size) of the polynomial fits 64 bits.
    pub fn to_expr(&self, polynomial: &Polynomial, span: Span) -> Expr {
        self.sum(polynomial, self.type_for(polynomial), span)
    }

    pub fn to_test(&self, condition: &Condition, span: Span) -> Vec<Expr> {
        match condition {
            Condition::IsSmall(symbol) => is_small(self.expr(*symbol), span),
            Condition::NotNegative(polynomial) => vec![self.is_not_negative(polynomial, span)],
        }
    }

    /// `length - n - 1` gives `n < length`.
    fn is_not_negative(&self, polynomial: &Polynomial, span: Span) -> Expr {
        let is_strict = polynomial
            .terms()
            .any(|(monomial, coefficient)| monomial.is_empty() && coefficient == -1);
        let polynomial = polynomial.clone().plus_constant(is_strict.into());
        let larger = polynomial.positive_part();
        let smaller = larger.minus(&polynomial);
        let is_narrow = self.type_for(&smaller) == Type::I32 && self.type_for(&larger) == Type::I32;
        let ty = if is_narrow { Type::I32 } else { Type::I64 };
        let comparison = if is_strict {
            Comparison::Less
        } else {
            Comparison::LessEqual
        };
        let [smaller, larger] = [smaller, larger].map(|side| self.sum(&side, ty, span));
        Expr::compare(comparison, smaller, larger, span)
    }

    fn type_for(&self, polynomial: &Polynomial) -> Type {
        let is_one_symbol = polynomial
            .terms()
            .map(|(monomial, coefficient)| (monomial.len(), coefficient))
            .eq([(1, 1)]);
        if is_one_symbol || self.size(polynomial) <= i32::MAX.into() {
            Type::I32
        } else {
            Type::I64
        }
    }

    fn sum(&self, polynomial: &Polynomial, ty: Type, span: Span) -> Expr {
        // The constant comes last, as people write it.
        let mut terms: Vec<(&Monomial, i128)> = polynomial.terms().collect();
        terms.sort_by_key(|&(monomial, coefficient)| (coefficient < 0, monomial.is_empty()));
        let mut sum = None;
        for (monomial, coefficient) in terms {
            let kind = if coefficient < 0 {
                Arithmetic::Subtract
            } else {
                Arithmetic::Add
            };
            sum = Some(match sum {
                Some(earlier) => {
                    let term = self.product(coefficient.abs(), monomial, ty, span);
                    unchecked(kind, earlier, term)
                }
                None => self.product(coefficient, monomial, ty, span),
            });
        }
        sum.unwrap_or(Expr::number(0, ty, span))
    }

    fn product(&self, coefficient: i128, monomial: &Monomial, ty: Type, span: Span) -> Expr {
        let number = Expr::number(coefficient as i64, ty, span);
        let symbol = |&symbol| self.expr(symbol).clone().converted(ty);
        let leading = (coefficient != 1).then(|| number.clone());
        let factors = leading.into_iter().chain(monomial.iter().map(symbol));
        factors
            .reduce(|left, right| unchecked(Arithmetic::Multiply, left, right))
            .unwrap_or(number)
    }
}

fn unchecked(kind: Arithmetic, left: Expr, right: Expr) -> Expr {
    let (ty, span) = (left.ty, left.span);
    let op = Op::Arithmetic(kind, Check::Unchecked);
    Expr::apply(op, [left, right], ty, span)
}

fn is_small(number: &Expr, span: Span) -> Vec<Expr> {
    let limit = |sign: i64| Expr::number(sign * SMALL as i64, number.ty, span);
    if number.ty == Type::Float {
        let operands = [number.clone(), limit(1)];
        return vec![Expr::apply(Op::IsWhole, operands, Type::Bool, span)];
    }
    vec![
        Expr::compare(Comparison::LessEqual, limit(-1), number.clone(), span),
        Expr::compare(Comparison::LessEqual, number.clone(), limit(1), span),
    ]
}
