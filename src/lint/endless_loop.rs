//! A loop whose condition nothing changes, so that once it starts it never ends.
//!
//! A loop with a way out of its own passes, and so does one on a constant, which is meant.

use rustc_hash::FxHashSet;

use super::Subject;
use crate::analysis::calls::callee;
use crate::diagnostic::Diagnostic;
use crate::ir::walk::{self, Node};
use crate::ir::{Function, Loop, Op, StmtKind, Type, Var, exits};

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    subject
        .loops
        .iter()
        .filter_map(|&(function, the_loop)| check(subject, function, the_loop))
        .collect()
}

fn check(subject: &Subject, function: &Function, the_loop: &Loop) -> Option<Diagnostic> {
    let (mut tested, mut first) = (FxHashSet::default(), None);
    let (mut calls, mut sees_lists) = (false, false);
    the_loop.condition.nodes(&mut |node| {
        let Node::Expr(expr) = node else { return };
        calls |= callee(expr).is_some() || expr.op() == Some(Op::Read);
        sees_lists |= matches!(expr.op(), Some(Op::Index(_) | Op::Length | Op::ToText))
            || (expr.ty == Type::Dynamic && matches!(expr.op(), Some(Op::NewList)))
            || matches!(expr.op(), Some(Op::Compare(comparison)) if comparison.is_equality() && subject.program.is_dynamic);
        if let Some(var) = node.var().filter(|&var| subject.program.variable(function, var).scope.is_some()) {
            tested.insert(var);
            first.get_or_insert(var);
        }
    });
    let sees_globals = tested.iter().any(|var| matches!(var, Var::Global(_)));
    let mut may_change = calls;
    the_loop.nodes(&mut |node| {
        may_change |= match node {
            Node::Stmt(statement) => statement.target().is_some_and(|var| tested.contains(&var)),
            Node::Expr(expr) => {
                (sees_lists && matches!(expr.op(), Some(Op::Store(_) | Op::Append)))
                    || ((sees_lists || sees_globals) && subject.is_acting_call(node))
            }
        };
    });
    if may_change {
        return None;
    }
    let mut returns = false;
    walk::statements(&the_loop.body, &mut |statement| {
        returns |= matches!(statement.kind, StmtKind::Return(_))
    });
    if returns || exits(&the_loop.body).breaks {
        return None;
    }
    let name = &subject.program.variable(function, first?).name;
    let when = if the_loop.tests_first {
        "starts"
    } else {
        "repeats"
    };
    let title =
        format!("nothing in this loop changes its condition, so once it {when} it never ends");
    Some(
        Diagnostic::warning(the_loop.condition.span, title)
            .hint(format!("change `{name}` inside the loop")),
    )
}
