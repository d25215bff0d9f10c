//! Arithmetic and comparisons: C's own operators where nothing can go wrong, and else the runtime's
//! functions.

use super::Writer;
use super::folding::may_be_rounded_twice;
use crate::emit::text::precedence::{Code, Precedence};
use crate::ir::{Arithmetic, Check, Comparison, Expr, ExprKind, Op, Type};

/// Whether C gives it the type `int`, or a literal's, which may be narrower than it stands for.
pub fn may_be_narrow(expr: &Expr) -> bool {
    if let ExprKind::After(_, value) = &expr.kind {
        return may_be_narrow(value);
    }
    if expr.op() == Some(Op::Conditional) {
        return expr.operands()[1..].iter().all(may_be_narrow);
    }
    expr.constant().is_some() && expr.ty.is_integer()
}

impl Writer<'_> {
    pub(super) fn arithmetic(&mut self, kind: Arithmetic, check: Check, expr: &Expr) -> Code {
        let emitter = self.emitter;
        // A remainder never overflows, so it has no wrapping form.
        let is_remainder = matches!(kind, Arithmetic::Remainder | Arithmetic::FloorRemainder);
        match check {
            Check::Unchecked => self.unchecked(kind, expr),
            Check::Wrapping if !is_remainder => {
                let function = emitter.helper(&format!("wrapping_{}", kind.name()), expr.ty);
                if expr.semantics().effects.may_fail {
                    self.call_at(&function, expr)
                } else {
                    self.call(&function, expr)
                }
            }
            Check::Checked | Check::Wrapping => {
                self.call_at(&emitter.helper(kind.name(), expr.ty), expr)
            }
        }
    }

    fn unchecked(&mut self, kind: Arithmetic, expr: &Expr) -> Code {
        match kind {
            Arithmetic::Add | Arithmetic::Subtract => {
                self.infix(kind, expr, Precedence::Sum, Precedence::Product)
            }
            Arithmetic::Remainder if expr.ty == Type::Float => self.call("chalk_fmod", expr),
            Arithmetic::Multiply | Arithmetic::Divide | Arithmetic::Remainder => {
                self.infix(kind, expr, Precedence::Product, Precedence::Prefix)
            }
            Arithmetic::FloorRemainder if let Some(mask) = expr.operands()[1].low_bits_mask() => {
                let dividend = self.first_operand(expr, &expr.operands()[0]);
                let text = format!("{} & {mask}", dividend.at(Precedence::Prefix));
                Code::new(Precedence::Mask, text)
            }
            // C's operators round the other way.
            Arithmetic::FloorDivide | Arithmetic::FloorRemainder => {
                self.arithmetic(kind, Check::Checked, expr)
            }
            Arithmetic::Negate => {
                let value = self.first_operand(expr, &expr.operands()[0]);
                // Two minus signs in a row would be a decrement.
                let text = if value.text.starts_with('-') {
                    format!("({})", value.text)
                } else {
                    value.at(Precedence::Prefix)
                };
                Code::prefix(format!("-{text}"))
            }
        }
    }

    /// Operators group to the left, so the right operand has to hold together more tightly.
    fn infix(
        &mut self,
        kind: Arithmetic,
        expr: &Expr,
        own: Precedence,
        tighter: Precedence,
    ) -> Code {
        let [left, right] = self.balanced(&expr.operands()[0], &expr.operands()[1]);
        let left = self.first_operand(expr, left).at(own);
        let right = self.operand(right, tighter);
        Code::new(own, format!("{left} {} {right}", kind.symbol()))
    }

    /// With a cast, if no operand would make C compute in the right type; hidden, if C might
    /// [fold](super::folding) the operation wrongly.
    fn first_operand(&mut self, expr: &Expr, first: &Expr) -> Code {
        if expr.operands().iter().all(may_be_narrow) {
            self.cast(&self.emitter.c_type(expr.ty), first)
        } else if may_be_rounded_twice(expr) {
            self.hidden_float(first)
        } else {
            self.code(first)
        }
    }

    pub(super) fn comparison(&mut self, comparison: Comparison, expr: &Expr) -> Code {
        let (left, right) = (&expr.operands()[0], &expr.operands()[1]);
        let symbol = comparison.symbol();
        if left.ty.is_number() || left.ty == Type::Bool {
            // C compilers ask for brackets round `!` and comparisons inside a comparison.
            let precedence = if left.ty == Type::Bool {
                Precedence::Postfix
            } else {
                Precedence::Sum
            };
            let [left, right] = self.compared(left, right);
            let [left, right] = [(left, right), (right, left)].map(|(side, other)| {
                self.as_character(side, other)
                    .unwrap_or_else(|| self.operand(side, precedence))
            });
            return Code::new(Precedence::Comparison, format!("{left} {symbol} {right}"));
        }
        let verb = if comparison.is_equality() {
            "same"
        } else {
            "order"
        };
        let function = self.emitter.helper(verb, left.ty);
        let call = if left.ty == Type::Dynamic {
            self.call_at(&function, expr)
        } else {
            self.call(&function, expr)
        };
        match comparison {
            Comparison::Equal => call,
            Comparison::NotEqual => Code::prefix(format!("!{}", call.text)),
            Comparison::Less
            | Comparison::LessEqual
            | Comparison::Greater
            | Comparison::GreaterEqual => {
                Code::new(Precedence::Comparison, format!("{} {symbol} 0", call.text))
            }
        }
    }
}
