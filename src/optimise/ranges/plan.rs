//! Decides how to compute one arithmetic operation, given the ranges of its operands.

use crate::analysis::ranges::{EXACT, Range, exact};
use crate::ir::{Arithmetic, Check, Const, Direction, Expr, Type};

/// From here up a float prints with an exponent, and so unlike an integer.
pub const PRINTS_AS_INTEGER: i128 = 999_999_999_999_999;

pub enum Plan {
    /// `2 * 3`: the operands are literals, and the result is this.
    Fold(i64, Type),
    /// `i + 1` for i in 0..9: the operands and the result all fit this integer type.
    Integer(Arithmetic, Check, Type),
    /// `n + 1` for a whole float that nothing bounds. A float would stick at 2^53, so an integer
    /// that does the same is exact.
    Count(Direction),
    /// `n + cell` likewise, for a cell from -1 to 1: the sum of two integers, which has this range,
    /// is cut off where a float would stick.
    Sticking(Range),
    /// In the type that it was written in, with this check.
    AsWritten(Check),
}

/// An arithmetic operation, with what is known of it. `Negate` has one operand as both sides.
pub struct Known<'a> {
    pub kind: Arithmetic,
    pub check: Check,
    pub ty: Type,
    pub operands: &'a [Expr],
    pub left: Range,
    pub right: Range,
    pub result: Range,
}

impl Known<'_> {
    pub fn plan(&self) -> Plan {
        let is_integral = |range: Range| range.is_whole() && !range.minus_zero;
        if !is_integral(self.left) || !is_integral(self.right) || !self.result.is_whole() {
            return self.as_written();
        }
        if let Some(ty) = self.integer_type() {
            return self.on_integers(ty);
        }
        match self.counting() {
            Some(direction) => Plan::Count(direction),
            None if self.sticks() => Plan::Sticking(exact(self.kind, self.left, self.right)),
            None => self.as_written(),
        }
    }

    /// The narrowest integer type in which nothing can overflow.
    fn integer_type(&self) -> Option<Type> {
        let results = exact(self.kind, self.left, self.right);
        let mut all = self.left.join(self.right).join(results);
        if self.kind.divides() {
            // C computes the quotient on the way to a remainder, so that has to fit as well.
            all = all.join(exact(Arithmetic::Divide, self.left, self.right));
        }
        all.minus_zero = self.result.minus_zero;
        let ty = all.narrowest(self.ty);
        (ty.is_integer() && all.fits(ty)).then_some(ty)
    }

    fn on_integers(&self, ty: Type) -> Plan {
        let are_literals = self.operands.iter().all(|it| it.constant().is_some());
        if are_literals && self.result.low == self.result.high {
            return Plan::Fold(self.result.low as i64, ty);
        }
        let may_fail = self.kind.divides() && self.right.contains(0);
        if may_fail && self.ty == Type::Float && !self.left.is_at_most(PRINTS_AS_INTEGER) {
            // The message would show the dividend differently.
            return self.as_written();
        }
        let check = if may_fail {
            Check::Checked
        } else {
            Check::Unchecked
        };
        // With no negative number about, rounding down is C's own rounding towards zero.
        let truncates = self.left.low >= 0 && self.right.low >= 0;
        match self.kind {
            // That is a mask in C, which a C compiler cannot make of `%` without knowing the sign.
            Arithmetic::Remainder if truncates && self.operands[1].low_bits_mask().is_some() => {
                Plan::Integer(Arithmetic::FloorRemainder, Check::Unchecked, ty)
            }
            Arithmetic::FloorDivide if truncates => Plan::Integer(Arithmetic::Divide, check, ty),
            Arithmetic::FloorRemainder if truncates => {
                Plan::Integer(Arithmetic::Remainder, check, ty)
            }
            // The runtime's functions for rounding down always check.
            Arithmetic::FloorDivide | Arithmetic::FloorRemainder => {
                Plan::Integer(self.kind, Check::Checked, ty)
            }
            Arithmetic::Add
            | Arithmetic::Subtract
            | Arithmetic::Multiply
            | Arithmetic::Divide
            | Arithmetic::Remainder
            | Arithmetic::Negate => Plan::Integer(self.kind, check, ty),
        }
    }

    /// Counting has no right operand. So it is not enough that its value is 1: it must be pure.
    fn counting(&self) -> Option<Direction> {
        let is_by_one =
            (self.right.low, self.right.high) == (1, 1) && self.operands.last()?.is_pure();
        if self.ty != Type::Float || !is_by_one || !self.left.is_at_most(EXACT) {
            None
        } else if self.kind == Arithmetic::Add {
            Some(Direction::Up)
        } else {
            (self.kind == Arithmetic::Subtract).then_some(Direction::Down)
        }
    }

    /// 2^53 + 1 is the only such sum that is no float, and it rounds to 2^53.
    fn sticks(&self) -> bool {
        let is_sum = matches!(self.kind, Arithmetic::Add | Arithmetic::Subtract);
        let is_exact = self.left.is_at_most(EXACT) && !self.result.minus_zero;
        self.ty == Type::Float && is_sum && is_exact && self.right.is_at_most(1)
    }

    /// Arithmetic on floats can fail only by a divisor of zero.
    fn as_written(&self) -> Plan {
        let literal = self.operands.last().and_then(Expr::constant);
        let is_not_zero = (self.right.is_whole() && !self.right.contains(0))
            || matches!(literal, Some(Const::Float(divisor)) if *divisor != 0.0);
        Plan::AsWritten(if self.ty == Type::Float && is_not_zero {
            Check::Unchecked
        } else {
            self.check
        })
    }
}
