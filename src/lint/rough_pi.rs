//! A `pi` of only three digits in the argument of `sin`, `cos` or `tan`, so that `sin(pi)` is 0.0016.
//!
//! Elsewhere, as in the area of a circle, it passes: there the error is small beside the result.

use super::Subject;
use crate::ast::{Expr, ExprKind};
use crate::diagnostic::Diagnostic;
use crate::library::Builtin;
use crate::source::Span;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let Some(pi) = subject.rules.phrases.rough_pi else {
        return Vec::new();
    };
    let mut warnings = Vec::new();
    for expression in &subject.expressions {
        if let ExprKind::Call(name, arguments) = &expression.kind
            && let Some(Builtin::Sin | Builtin::Cos | Builtin::Tan) = subject.builtin_called(name)
            && let Some(span) = arguments.iter().find_map(|it| first_use(subject, it, pi))
        {
            let title = format!("`{pi}` is only 3.14, so this `{}` is not exact", name.text);
            let hint = "`radians(degrees)` gives an exact angle, and `radians(180)` is π";
            warnings.push(Diagnostic::warning(span, title).hint(hint));
        }
    }
    warnings
}

/// The parser has put the constant's digits in its place. A call has its own warning, if any.
fn first_use(subject: &Subject, angle: &Expr, pi: &str) -> Option<Span> {
    match angle.kind {
        ExprKind::Number(_) => (subject.source.slice(angle.span) == pi).then_some(angle.span),
        ExprKind::Call(..) => None,
        _ => {
            let mut parts = angle.children().into_iter();
            parts.find_map(|part| first_use(subject, part, pi))
        }
    }
}
