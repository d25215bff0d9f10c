//! Unary and binary operators.

use super::Checker;
use super::dynamic::{boxed, compare};
use crate::ast::{self, BinaryOp, Numbers, Operator, UnaryOp};
use crate::diagnostic::Diagnostic;
use crate::ir::{Arithmetic, Block, Check, Comparison, Expr, ExprKind, Op, Type};
use crate::library::Builtin;
use crate::source::Span;
use crate::syntax::foreign;

fn comparison(op: BinaryOp) -> Option<Comparison> {
    Some(match op {
        BinaryOp::Less => Comparison::Less,
        BinaryOp::LessEqual => Comparison::LessEqual,
        BinaryOp::Greater => Comparison::Greater,
        BinaryOp::GreaterEqual => Comparison::GreaterEqual,
        BinaryOp::Equal => Comparison::Equal,
        BinaryOp::NotEqual => Comparison::NotEqual,
        BinaryOp::Add
        | BinaryOp::Subtract
        | BinaryOp::Multiply
        | BinaryOp::Divide
        | BinaryOp::Remainder
        | BinaryOp::And
        | BinaryOp::Or => return None,
    })
}

impl Checker<'_> {
    pub(super) fn unary(&mut self, op: UnaryOp, operand: &ast::Expr, span: Span) -> Option<Expr> {
        if op == UnaryOp::Not {
            return Some(self.condition(operand)?.negated());
        }
        let ty = self.operand_type();
        let operand = self.expect(operand, Some(ty), &|| "a sign".into())?;
        Some(if op == UnaryOp::Plus {
            operand
        } else {
            self.arithmetic(Arithmetic::Negate, vec![operand], span)
        })
    }

    pub(super) fn operation(
        &mut self,
        operator: Operator,
        left: &ast::Expr,
        right: &ast::Expr,
    ) -> Option<Expr> {
        if matches!(operator.op, BinaryOp::And | BinaryOp::Or) {
            if let Some(error) = self.shortened_comparison(operator, left, right) {
                self.condition(left);
                return self.report(error);
            }
            let (left, right) = (self.condition(left), self.condition(right));
            return Some(self.logical(operator, left?, right?));
        }
        let (left, right) = (self.value(left), self.value(right));
        self.binary(operator, left?, right?)
    }

    /// `x == 0 || 1`, where a condition has to be a boolean.
    fn shortened_comparison(
        &self,
        joint: Operator,
        left: &ast::Expr,
        right: &ast::Expr,
    ) -> Option<Diagnostic> {
        let ast::ExprKind::Binary(by, subject, _) = &left.kind else {
            return None;
        };
        (right.is_number_or_string() && by.op.is_comparison() && !self.rules.is_dynamic()).then(
            || {
                let [left, joint, subject, by, value] =
                    [left.span, joint.span, subject.span, by.span, right.span]
                        .map(|span| self.source.slice(span));
                Diagnostic::error(right.span, format!("`{value}` alone is no condition")).hint(
                    format!("compare on each side: `{left} {joint} {subject} {by} {value}`"),
                )
            },
        )
    }

    fn logical(&mut self, operator: Operator, mut left: Expr, mut right: Expr) -> Expr {
        let mut both = Block::new();
        if !self.rules.short_circuits && !right.is_pure() {
            (left, right) = (self.spill(left, &mut both), self.spill(right, &mut both));
        }
        let op = match operator.op {
            BinaryOp::And => Op::And,
            _ => Op::Or,
        };
        let result = Expr::apply(op, [left, right], Type::Bool, operator.span);
        Expr::after(both, result)
    }

    /// Arithmetic, a comparison, or the joining of strings.
    pub(super) fn binary(
        &mut self,
        operator: Operator,
        mut left: Expr,
        mut right: Expr,
    ) -> Option<Expr> {
        if self.rules.is_dynamic() {
            (left, right) = (boxed(left), boxed(right));
        }
        let span = operator.span;
        let is_same = left.ty == right.ty;
        let are_numbers = is_same && (left.ty.is_number() || left.ty == Type::Dynamic);
        let has_string = left.ty == Type::String || right.ty == Type::String;
        let floors = self.rules.numbers == Numbers::FlooredInt64;
        let kind = match operator.op {
            op if let Some(comparison) = comparison(op) => {
                let is_ordered =
                    are_numbers || (is_same && has_string && self.rules.orders_strings);
                if is_ordered || (comparison.is_equality() && is_same && left.ty.is_primitive()) {
                    return Some(compare(comparison, left, right, span));
                }
                return self.mismatch(operator, left.ty, right.ty);
            }
            BinaryOp::Add if has_string && (is_same || self.rules.plus_converts) => {
                return Some(concat(self.text(left), self.text(right), span));
            }
            _ if !are_numbers => return self.mismatch(operator, left.ty, right.ty),
            BinaryOp::Add => Arithmetic::Add,
            BinaryOp::Subtract => Arithmetic::Subtract,
            BinaryOp::Multiply => Arithmetic::Multiply,
            BinaryOp::Divide if floors => Arithmetic::FloorDivide,
            BinaryOp::Divide => Arithmetic::Divide,
            BinaryOp::Remainder if floors => Arithmetic::FloorRemainder,
            BinaryOp::Remainder => Arithmetic::Remainder,
            BinaryOp::Less
            | BinaryOp::LessEqual
            | BinaryOp::Greater
            | BinaryOp::GreaterEqual
            | BinaryOp::Equal
            | BinaryOp::NotEqual
            | BinaryOp::And
            | BinaryOp::Or => return self.mismatch(operator, left.ty, right.ty),
        };
        Some(self.arithmetic(kind, vec![left, right], span))
    }

    fn arithmetic(&self, kind: Arithmetic, operands: Vec<Expr>, span: Span) -> Expr {
        let check = match self.rules.numbers {
            Numbers::CheckedFloat if kind.divides() => Check::Checked,
            Numbers::Float | Numbers::CheckedFloat => Check::Unchecked,
            Numbers::Int32 | Numbers::FlooredInt64 if self.rules.wraps => Check::Wrapping,
            Numbers::Int32 | Numbers::FlooredInt64 => Check::Checked,
        };
        let ty = operands[0].ty;
        Expr::apply(Op::Arithmetic(kind, check), operands, ty, span)
    }

    fn mismatch(&mut self, operator: Operator, left: Type, right: Type) -> Option<Expr> {
        let symbol = self.source.slice(operator.span);
        let (one, other) = (self.with_article(left), self.with_article(right));
        let title = format!("`{symbol}` does not work on {one} and {other}");
        let (number, and) = (self.rules.words.number, self.rules.phrases.and);
        let has_string = left == Type::String || right == Type::String;
        let has_number = left.is_number() || right.is_number();
        let of_text = foreign::call(Builtin::Number, "s", self.rules);
        let has_list = matches!(left, Type::List(_)) || matches!(right, Type::List(_));
        let hint = match comparison(operator.op) {
            Some(_) if left == Type::Bool && right.is_number() => {
                format!("write two comparisons, joined by `{and}`")
            }
            Some(_) if has_string && has_number => {
                format!(
                    "both sides must have the same type; `{of_text}` gives the number in a text"
                )
            }
            Some(_) if left != right => "both sides must have the same type".into(),
            Some(_) if has_string => {
                let code = foreign::call(Builtin::Ord, "s", self.rules);
                format!("texts can only be equal or not; `{code}` gives a letter's code to compare")
            }
            Some(_) if left.is_primitive() => {
                "values of this type can only be tested for being equal or not".into()
            }
            Some(_) if left.is_map() => {
                "go through `keys(m)`, and compare their values one by one".into()
            }
            Some(_) => "compare their elements or fields one by one".into(),
            None if operator.op == BinaryOp::Add && has_string => {
                let text = foreign::call(Builtin::Text, "n", self.rules);
                format!("`+` joins only two texts; make one of the other value, as in `{text}`")
            }
            None if operator.op == BinaryOp::Multiply && has_string && has_number => {
                let repeat = foreign::call(Builtin::Repeat, "s, n", self.rules);
                format!("`{repeat}` repeats a text, and `{of_text}` gives the number in one")
            }
            None if operator.op == BinaryOp::Multiply && has_list && has_number => {
                let filled = foreign::call(Builtin::Filled, "n, v", self.rules);
                format!("for many elements of one value, write `{filled}`")
            }
            None if has_string => {
                format!("arithmetic needs {number} values; `{of_text}` gives the one in a text")
            }
            None if left.is_collection() || right.is_collection() => {
                format!(
                    "arithmetic needs {number} values on both sides; an index picks one element"
                )
            }
            None => format!("arithmetic needs {number} values on both sides"),
        };
        self.report(Diagnostic::error(operator.span, title).hint(hint))
    }
}

/// A chain of `+` on strings is one operation, so that it needs one allocation.
pub fn concat(mut left: Expr, right: Expr, span: Span) -> Expr {
    if let ExprKind::Apply(Op::Concat, parts) = &mut left.kind {
        parts.push(right);
        return left;
    }
    Expr::apply(Op::Concat, [left, right], Type::String, span)
}
