//! Using the value of a call that gives none: `a = append(a, 1)`, or a function without a `return`.
//!
//! Passing it on with `return`, or asking whether it is null, passes, and so does the statement
//! `ready and go()`. The checker warns under the same name of a typed function that can reach its end.

use rustc_hash::FxHashSet;

use super::Subject;
use super::subject::returns_value;
use crate::analysis::calls::callee;
use crate::diagnostic::Diagnostic;
use crate::ir::walk::{self, Node};
use crate::ir::{Const, Expr, ExprKind, FunctionId, IndexVec, Op, StmtKind, index_vec};
use crate::library::Builtin;
use crate::source::Span;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let functions = &subject.program.functions;
    if !subject.program.is_dynamic {
        return Vec::new();
    }
    let mut first_uses: IndexVec<FunctionId, Option<Span>> = index_vec![None; functions.len()];
    let mut warnings = Vec::new();
    for function in functions {
        let mut discarded = FxHashSet::default();
        walk::statements(&function.body, &mut |statement| {
            if let StmtKind::Do(value) = &statement.kind {
                discarded.insert(last_step(value).span);
            }
        });
        walk::nodes(&function.body, &mut |node| {
            let used = match node {
                Node::Stmt(statement) if let Some((_, value)) = statement.assignment() => {
                    std::slice::from_ref(value)
                }
                Node::Expr(expr)
                    if !matches!(
                        expr.op(),
                        Some(Op::HasTag(_) | Op::Library(Builtin::Type, _))
                    ) =>
                {
                    expr.operands()
                }
                Node::Stmt(_) | Node::Expr(_) => &[],
            };
            for value in used.iter().filter(|it| !discarded.contains(&it.span)) {
                if let Some(id) = callee(value) {
                    first_uses[id].get_or_insert(value.span);
                }
                warnings.extend(of_builtin(subject, value));
            }
        });
    }
    for (function, first_use) in functions.iter().zip(first_uses) {
        if let Some(call) = first_use.filter(|_| !returns_value(function)) {
            let name = &function.name;
            let title = format!("`{name}` returns no value, so a call of it gives null");
            let warning =
                Diagnostic::warning(function.span, title).related(call, "its result is used here");
            warnings.push(warning.hint("end it with `return` and the result"));
        }
    }
    warnings
}

/// What gives an expression its value, if `and` and `or` let it get that far.
fn last_step(value: &Expr) -> &Expr {
    match (value.op(), value.operands()) {
        (Some(Op::And | Op::Or | Op::Truth | Op::Convert), [.., last]) => last_step(last),
        _ => value,
    }
}

/// The checker makes `{ append(...); null }` of a built-in function without a result.
fn of_builtin(subject: &Subject, value: &Expr) -> Option<Diagnostic> {
    let ExprKind::After(_, result) = &value.kind else {
        return None;
    };
    (result.constant() == Some(&Const::Null)).then(|| {
        let name = subject.source.slice(value.span);
        let title = format!("`{name}` gives no value, only null");
        Diagnostic::warning(value.span, title)
            .hint("it does its work in place; call it as a statement")
    })
}
