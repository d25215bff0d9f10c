//! `not a == b` in a dynamic language, where it is `(not a) == b` and no type error. `not a == not b`
//! passes.

use super::Subject;
use crate::ast::{Expr, ExprKind, UnaryOp};
use crate::diagnostic::Diagnostic;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    if !subject.rules.is_dynamic() {
        return Vec::new();
    }
    let expressions = subject.expressions.iter().copied();
    expressions.filter_map(check).collect()
}

fn check(expression: &Expr) -> Option<Diagnostic> {
    let ExprKind::Binary(by, left, right) = &expression.kind else {
        return None;
    };
    let is_negated = |side: &Expr| matches!(side.kind, ExprKind::Unary(UnaryOp::Not, _));
    (by.op.is_comparison() && is_negated(left) && !is_negated(right)).then(|| {
        Diagnostic::warning(left.span, "this `not` applies before the comparison does")
            .hint("to negate the comparison, write `not (a == b)`")
    })
}
