//! The C for `!`, `&&`, `||` and `?:`.

use super::Writer;
use super::folding::may_be_folded;
use crate::emit::text::precedence::{Code, Precedence};
use crate::ir::{Expr, ExprKind, Op, Type};

impl Writer<'_> {
    pub(super) fn not(&mut self, value: &Expr) -> Code {
        if let Some(Op::HasTag(tag)) = value.op() {
            return self.tag_test(&value.operands()[0], "!=", tag);
        }
        Code::prefix(format!("!{}", self.tested(value, Precedence::Prefix)))
    }

    pub(super) fn and(&mut self, operands: &[Expr]) -> Code {
        self.chain(Op::And, " && ", Precedence::And, operands)
    }

    pub(super) fn or(&mut self, operands: &[Expr]) -> Code {
        self.chain(Op::Or, " || ", Precedence::Or, operands)
    }

    fn chain(&mut self, op: Op, symbol: &str, own: Precedence, operands: &[Expr]) -> Code {
        let mut sides = Vec::new();
        for side in operands {
            sides.push(if side.op() == Some(op) {
                self.operand(side, own)
            } else {
                // C compilers ask for brackets round `&&` inside `||`.
                self.tested(side, Precedence::Comparison)
            });
        }
        Code::new(own, sides.join(symbol))
    }

    pub(super) fn conditional(&mut self, operands: &[Expr]) -> Code {
        let condition = self.tested(&operands[0], Precedence::Or);
        let [one, other] = self.balanced(&operands[1], &operands[2]);
        let one = self.tested(one, Precedence::Or);
        let other = self.tested(other, Precedence::Conditional);
        Code::new(
            Precedence::Conditional,
            format!("{condition} ? {one} : {other}"),
        )
    }

    /// An operand that the C compiler may turn into a jump instead of a value.
    ///
    /// When tcc 0.9.27 jumps on a test that ends in a constant, it can take the rest of the
    /// function for unreachable and make no code for it: `true || ((a || false) && b)` is enough,
    /// and so is `(a ? false : false) ? b : c`. Comparing such a test with `false` makes it a value
    /// first.
    fn tested(&mut self, operand: &Expr, precedence: Precedence) -> String {
        if !is_test_that_may_end_in_a_constant(operand) {
            return self.operand(operand, precedence);
        }
        let test = self.operand(operand, Precedence::Sum);
        Code::new(Precedence::Comparison, format!("{test} != false")).at(precedence)
    }
}

fn is_test_that_may_end_in_a_constant(expr: &Expr) -> bool {
    if let ExprKind::After(_, value) = &expr.kind {
        return is_test_that_may_end_in_a_constant(value);
    }
    let is_lazy = matches!(expr.op(), Some(Op::And | Op::Or | Op::Conditional));
    is_lazy && expr.ty == Type::Bool && expr.operands()[1..].iter().any(may_be_folded)
}
