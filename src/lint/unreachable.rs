//! A statement that can never run, because the one before it always leaves.
//!
//! A `return` or a `break` there passes: many write one after every case, or at every function's end.

use super::Subject;
use crate::ast::{Block, ExprKind, Stmt, StmtKind};
use crate::diagnostic::Diagnostic;
use crate::library::Builtin;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let blocks = subject.blocks.iter();
    blocks.filter_map(|block| check(subject, block)).collect()
}

fn check(subject: &Subject, block: &Block) -> Option<Diagnostic> {
    let (_, before_last) = block.split_last()?;
    let last_run = before_last
        .iter()
        .position(|it| never_completes(subject, it))?;
    let does_something = |statement: &&Stmt| match &statement.kind {
        StmtKind::Function(_)
        | StmtKind::Record { .. }
        | StmtKind::Enumeration { .. }
        | StmtKind::Global(_) => false,
        StmtKind::Return(_) | StmtKind::Break => false,
        StmtKind::Block(inner) => !inner.is_empty(),
        _ => true,
    };
    let lost = block[last_run + 1..].iter().find(does_something)?;
    let warning = Diagnostic::warning(lost.span, "this is unreachable, so it never runs")
        .related(block[last_run].span, "nothing after this does");
    Some(warning.hint("move it up, or remove it"))
}

fn never_completes(subject: &Subject, statement: &Stmt) -> bool {
    let ends = |block: &Block| block.iter().any(|it| never_completes(subject, it));
    match &statement.kind {
        StmtKind::Return(_) | StmtKind::Break | StmtKind::Continue => true,
        StmtKind::Block(block) => ends(block),
        StmtKind::If {
            arms, otherwise, ..
        } => ends(otherwise) && arms.iter().all(|(_, body)| ends(body)),
        StmtKind::While { condition, body } => {
            matches!(condition.kind, ExprKind::Boolean(true)) && !body.iter().any(may_break)
        }
        StmtKind::Expression(call) if let ExprKind::Call(name, _) = call.root() => {
            subject.builtin_called(name) == Some(Builtin::Exit)
        }
        _ => false,
    }
}

/// Whether there is a `break` in it, even one that an inner loop or switch takes.
fn may_break(statement: &Stmt) -> bool {
    matches!(statement.kind, StmtKind::Break)
        || statement.kind.blocks().into_iter().flatten().any(may_break)
}
