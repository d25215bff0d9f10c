//! Conversions between numbers, with a cast only where C would not make the same one by itself.
//!
//! C converts a value to the type of the variable, parameter or result that it is given to, and the
//! narrower operand of an operator to the type of the wider. A cast that narrows a computed value is
//! kept, except in a subscript: it tells the reader that chalkc has proved that the value fits.

use super::Writer;
use super::arithmetic::may_be_narrow;
use crate::emit::text::literal;
use crate::emit::text::precedence::Code;
use crate::emit::types::Tagging;
use crate::ir::{Const, Expr, Op, Type};

/// The number inside a conversion to a wider type, or else the expression itself.
pub fn unwidened(expr: &Expr) -> &Expr {
    match (expr.op(), expr.operands(), expr.ty) {
        (Some(Op::Convert), [inner], Type::I64) if inner.ty == Type::I32 => inner,
        (Some(Op::Convert), [inner], Type::Float) if inner.ty.is_integer() => inner,
        _ => expr,
    }
}

/// Whether C computes it in just the type that it has in the IR, without the help of a cast.
fn sets_type(operand: &Expr) -> bool {
    std::ptr::eq(unwidened(operand), operand) && !may_be_narrow(operand)
}

impl Writer<'_> {
    pub(super) fn convert(&mut self, expr: &Expr) -> Code {
        let value = &expr.operands()[0];
        if value.ty == Type::Dynamic {
            self.member(value, &format!(".as.{}", Tagging::of_type(expr.ty).member))
        } else if expr.ty == Type::Dynamic {
            self.call(Tagging::of_type(value.ty).maker, expr)
        } else if expr.ty == Type::Float && self.emitter.sees_minus_zero {
            self.hidden_float(value)
        } else {
            self.cast(&self.emitter.c_type(expr.ty), value)
        }
    }

    /// A value that is assigned, passed to a function, or returned.
    pub(super) fn given(&mut self, value: &Expr) -> String {
        match (value.op(), value.operands()) {
            // A choice between literals has no width of its own to cut down.
            (Some(Op::Convert), [choice]) if value.ty.is_integer() && may_be_narrow(choice) => {
                self.expression(choice)
            }
            _ => self.expression(unwidened(value)),
        }
    }

    /// C takes any integer between square brackets, but no float.
    pub(super) fn subscript(&mut self, index: &Expr) -> String {
        match (index.op(), index.operands()) {
            (Some(Op::Convert), [inner]) if inner.ty.is_integer() => self.expression(inner),
            _ => self.expression(index),
        }
    }

    /// The operands of arithmetic, or the two values of a `?:`. One at least keeps the type of
    /// both.
    pub(super) fn balanced<'e>(&self, left: &'e Expr, right: &'e Expr) -> [&'e Expr; 2] {
        if left.ty == Type::Float && self.emitter.sees_minus_zero {
            // Such a conversion has to be [hidden](super::folding).
            [left, right]
        } else if sets_type(right) {
            [unwidened(left), right]
        } else if may_be_narrow(left) {
            [left, right]
        } else {
            [left, unwidened(right)]
        }
    }

    /// The operands of a comparison of numbers. Integers compare rightly whatever their widths.
    pub(super) fn compared<'e>(&self, left: &'e Expr, right: &'e Expr) -> [&'e Expr; 2] {
        if left.ty.is_integer() || sets_type(right) {
            [unwidened(left), unwidened(right)]
        } else {
            [left, unwidened(right)]
        }
    }

    /// A constant as a character, if it meets a byte of a string and can be read so.
    pub(super) fn as_character(&self, constant: &Expr, other: &Expr) -> Option<String> {
        let is_byte = match other.op() {
            Some(Op::Index(_)) => other.operands()[0].ty == Type::String,
            _ => other
                .local()
                .is_some_and(|local| self.function.locals[local].is_letter),
        };
        match constant.constant()? {
            &Const::Int(code @ (0x09 | 0x0a | 0x20..=0x7e)) if is_byte => {
                Some(literal::character(code as u8))
            }
            _ => None,
        }
    }
}
