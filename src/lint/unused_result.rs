//! A statement that only computes a value, and throws it away.
//!
//! A function that prints, reads, or changes a list or a global may be called for that alone, and `int()`
//! to see that it does not fail. `ready and go()` is a way to write an `if`.

use super::Subject;
use super::subject::{bare, returns_value};
use crate::analysis::calls::callee;
use crate::ast::{self, BinaryOp, ExprKind as Written};
use crate::diagnostic::Diagnostic;
use crate::ir::{FunctionId, IndexVec, Op, StmtKind, walk};
use crate::library;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let functions = &subject.program.functions;
    let has_result: IndexVec<FunctionId, bool> = functions.iter().map(returns_value).collect();
    let idle = library::TABLE.iter().filter(|row| row.effects.is_pure());
    let idle_builtins: Vec<_> = idle.map(|row| Some(Op::of(row.builtin))).collect();
    let mut warnings = Vec::new();
    for function in functions {
        walk::statements(&function.body, &mut |statement| {
            let StmtKind::Do(call) = &statement.kind else {
                return;
            };
            let is_idle = match callee(call) {
                // The checker's call of `main` stands at that function's name.
                Some(id) => has_result[id] && !subject.acts[id] && functions[id].span != call.span,
                None => idle_builtins.contains(&bare(call).op()),
            };
            if is_idle {
                let name = subject.source.slice(call.span);
                let title = format!("the result of `{name}` is not used");
                warnings.push(Diagnostic::warning(call.span, title).hint(KEEP_IT));
            }
        });
    }
    // In a static language these are errors.
    if subject.rules.is_dynamic() {
        let statements = subject.blocks.iter().copied().flatten();
        warnings.extend(statements.filter_map(not_a_call));
    }
    warnings
}

const KEEP_IT: &str = "assign it to a variable, or print it";

fn not_a_call(statement: &ast::Stmt) -> Option<Diagnostic> {
    let ast::StmtKind::Expression(expression) = &statement.kind else {
        return None;
    };
    let warning = Diagnostic::warning(expression.span, "the value of this expression is not used");
    match last_step(expression) {
        Written::Call(..) => None,
        Written::Binary(by, ..) if by.op == BinaryOp::Equal => {
            Some(warning.hint("to assign, write `=`"))
        }
        _ => Some(warning.hint(KEEP_IT)),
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
