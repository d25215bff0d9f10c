//! Constant folding by the C compiler, which some get wrong.
//!
//! | who | what | so the C has |
//! |---|---|---|
//! | tcc 0.9.27 | folds floats in 80 bits, and so rounds twice | `chalk_float(9.605) / 23.14` |
//! | gcc 12 | makes `-(double)i` of `0.0 - (double)i`, a negative zero | `0.0 - chalk_float(i)` |
//! | tcc 0.9.27 | loses code after a test that ends in a constant | [a comparison](super::logic) |
//!
//! Both compilers go wrong while they parse an expression, where they cannot see into a call.
//! Inlining comes later, so `chalk_float` costs optimised code nothing.

use super::Writer;
use crate::emit::text::precedence::Code;
use crate::ir::{Arithmetic, Const, Expr, ExprKind, Op, Type};

/// Whether a C compiler might work out the value. A needless yes only makes the C longer.
pub fn may_be_folded(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Const(_) => true,
        ExprKind::Var(_) | ExprKind::Apply(Op::Call { .. } | Op::Read | Op::Library(..), _) => {
            false
        }
        ExprKind::After(_, value) => may_be_folded(value),
        // If both operands are constant, one of them is hidden.
        ExprKind::Apply(Op::Arithmetic(..), _) if is_on_two_floats(expr) => false,
        // One operand may decide these, as in `false && a`.
        ExprKind::Apply(Op::And | Op::Or | Op::Conditional, operands) => {
            operands.iter().any(may_be_folded)
        }
        ExprKind::Apply(Op::Arithmetic(kind, _), operands)
            if *kind == Arithmetic::Multiply || kind.divides() =>
        {
            // So may a 0 or a 1 here, as in `0 * a` and `a % 1`, but no larger literal.
            let is_large = |operand: &Expr| matches!(operand.constant(), Some(Const::Int(2..)));
            let may_decide = |operand: &Expr| !is_large(operand) && may_be_folded(operand);
            operands.iter().all(is_large) || operands.iter().any(may_decide)
        }
        ExprKind::Apply(_, operands) => operands.iter().all(may_be_folded),
    }
}

/// Whether it is arithmetic that has to round, and that the C compiler might do in advance.
pub fn may_be_rounded_twice(arithmetic: &Expr) -> bool {
    is_on_two_floats(arithmetic) && arithmetic.operands().iter().all(may_be_folded)
}

fn is_on_two_floats(arithmetic: &Expr) -> bool {
    arithmetic.ty == Type::Float && arithmetic.operands().len() == 2
}

impl Writer<'_> {
    /// A number as a float, about which the C compiler's parser knows nothing.
    pub(super) fn hidden_float(&mut self, number: &Expr) -> Code {
        let number = self.expression(number);
        self.call_with("chalk_float", vec![number], None)
    }
}
