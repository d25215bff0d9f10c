//! A loop whose condition nothing changes, so that once it starts it never ends.
//!
//! A loop with a way out of its own passes, `exit` included, and so does one on a constant, which is
//! meant. The input and chance can change a condition by themselves.

use rustc_hash::FxHashSet;

use super::Subject;
use crate::diagnostic::Diagnostic;
use crate::ir::walk::{self, Node};
use crate::ir::{Expr, Function, Loop, Op, StmtKind, Var, exits};

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let check = |&(function, the_loop)| check(subject, function, the_loop);
    subject.loops.iter().filter_map(check).collect()
}

fn check(subject: &Subject, function: &Function, the_loop: &Loop) -> Option<Diagnostic> {
    let (mut tested, mut first) = (FxHashSet::default(), None);
    let (mut may_change, mut sees_lists) = (false, false);
    the_loop.condition.nodes(&mut |node| {
        let Node::Expr(expr) = node else { return };
        may_change |= expr.semantics().effects.reads_outside;
        sees_lists |= looks_into_list(expr);
        let is_written = |&var: &Var| subject.program.variable(function, var).scope.is_some();
        if let Some(var) = node.var().filter(is_written) {
            tested.insert(var);
            first.get_or_insert(var);
        }
    });
    let sees_globals = tested.iter().any(|var| matches!(var, Var::Global(_)));
    the_loop.nodes(&mut |node| {
        may_change |= subject.may_exit(node);
        may_change |= match node {
            Node::Stmt(statement) => statement.target().is_some_and(|var| tested.contains(&var)),
            Node::Expr(expr) => {
                (sees_lists && expr.direct_effects().writes_memory)
                    || ((sees_lists || sees_globals) && subject.is_acting_call(node))
            }
        };
    });
    if may_change {
        return None;
    }
    let is_return = |node| matches!(node, Node::Stmt(it) if matches!(it.kind, StmtKind::Return(_)));
    if walk::any(&the_loop.body, is_return) || exits(&the_loop.body).breaks {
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
    let warning = Diagnostic::warning(the_loop.condition.span, title);
    Some(warning.hint(format!("change `{name}` inside the loop")))
}

/// A dynamic `i + 1 < n` might be given lists too, but it does not test what they hold.
fn looks_into_list(expr: &Expr) -> bool {
    match expr.op() {
        Some(Op::Arithmetic(..)) => false,
        Some(Op::Compare(comparison)) if !comparison.is_equality() => false,
        _ => expr.direct_effects().reads_memory,
    }
}
