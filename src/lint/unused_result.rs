//! A statement that only computes a value, and throws it away.
//!
//! A function that prints, reads, or changes a list or a global may be called for that alone, and `int()`
//! or `number()` to see that it does not fail. `ready and go()` is a way to write an `if`.

use super::Subject;
use super::subject::returns_value;
use crate::analysis::calls::callee;
use crate::ast::{self, BinaryOp, ExprKind as Written};
use crate::diagnostic::Diagnostic;
use crate::ir::{FunctionId, IndexVec, StmtKind, walk};
use crate::library::{Builtin, Gives, Takes};
use crate::source::Span;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let functions = &subject.program.functions;
    let has_result: IndexVec<FunctionId, bool> = functions.iter().map(returns_value).collect();
    let mut warnings = Vec::new();
    for function in functions {
        walk::statements(&function.body, &mut |statement| {
            let StmtKind::Do(call) = &statement.kind else {
                return;
            };
            // The checker's call of `main` stands at that function's name.
            let is_idle = |&id: &FunctionId| {
                has_result[id] && !subject.acts[id] && functions[id].span != call.span
            };
            warnings.extend(
                callee(call)
                    .filter(is_idle)
                    .map(|_| of_call(subject, call.span)),
            );
        });
    }
    for statement in subject.blocks.iter().copied().flatten() {
        if let ast::StmtKind::Expression(expression) = &statement.kind {
            warnings.extend(match last_step(expression) {
                Written::Call(name, _) => of_builtin(subject, name),
                // In a static language that is an error, or a step.
                _ => subject.rules.is_dynamic().then(|| not_a_call(expression)),
            });
        }
    }
    warnings
}

const KEEP_IT: &str = "assign it to a variable, or print it";

fn of_call(subject: &Subject, name: Span) -> Diagnostic {
    let title = format!("the result of `{}` is not used", subject.source.slice(name));
    Diagnostic::warning(name, title).hint(KEEP_IT)
}

fn of_builtin(subject: &Subject, name: &ast::Name) -> Option<Diagnostic> {
    let builtin = subject.builtin_called(name)?;
    let row = builtin.row();
    if row.effects.has_side_effect || matches!(builtin, Builtin::Int | Builtin::Number) {
        return None;
    }
    let warning = of_call(subject, name.span);
    Some(match (row.takes, row.gives) {
        ([(_, Takes::Text), ..], Gives::Text) => {
            warning.hint(format!("it gives a new text, and changes none; {KEEP_IT}"))
        }
        _ => warning,
    })
}

fn not_a_call(expression: &ast::Expr) -> Diagnostic {
    let warning = Diagnostic::warning(expression.span, "the value of this expression is not used");
    match expression.root() {
        Written::Binary(by, ..) if by.op == BinaryOp::Equal => warning.hint("to assign, write `=`"),
        _ => warning.hint(KEEP_IT),
    }
}

/// What gives an expression its value, if `and` and `or` let it get that far.
fn last_step(expression: &ast::Expr) -> &Written {
    match expression.root() {
        Written::Group(inner) => last_step(inner),
        Written::Binary(by, _, right) if by.op.is_logical() => last_step(right),
        last => last,
    }
}
