//! `not a == b` in a dynamic language, where it is `(not a) == b` and no type error. `not a == not b`
//! passes.

use super::Subject;
use crate::ast::{BinaryOp::*, ExprKind, UnaryOp};
use crate::diagnostic::Diagnostic;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let expressions = subject
        .expressions
        .iter()
        .filter(|_| subject.rules.is_dynamic());
    let warnings = expressions.filter_map(|expression| match &expression.kind {
        ExprKind::Binary(by, left, right)
            if matches!(
                by.op,
                Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual
            ) && matches!(left.kind, ExprKind::Unary(UnaryOp::Not, _))
                && !matches!(right.kind, ExprKind::Unary(UnaryOp::Not, _)) =>
        {
            let warning =
                Diagnostic::warning(left.span, "this `not` applies before the comparison does");
            Some(warning.hint("to negate the comparison, write `not (a == b)`"))
        }
        _ => None,
    });
    warnings.collect()
}
