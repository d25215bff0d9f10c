//! Which statements and operations may stand where, in each form.

use super::{Form, Verdict, each_node, require};
use crate::ir::walk::{self, Node};
use crate::ir::{
    Expr, ExprKind, Function, IndexVec, Linkage, LocalId, Op, Stmt, StmtKind, Type, Var, exits,
    index_vec,
};

pub fn verify(function: &Function, form: Form) -> Verdict {
    let needs_result = function.result != Type::Void && function.linkage != Linkage::Imported;
    let exits = exits(&function.body);
    let falls_off = needs_result && exits.completes;
    require(!falls_off, "the end can be reached without a result")?;
    let jumps = exits.breaks || exits.continues;
    require(!jumps, "a jump stands outside any loop")?;
    each_node(function, |node| match node {
        Node::Stmt(statement) => verify_statement(statement, form),
        Node::Expr(expr) => verify_expr(expr, form),
    })?;
    if form == Form::Nested {
        verify_temporaries(function)?;
    }
    Ok(())
}

fn verify_statement(statement: &Stmt, form: Form) -> Verdict {
    if let StmtKind::If(arms, _) = &statement.kind {
        require(!arms.is_empty(), "an `if` has no arm")?;
    }
    if let Some(the_loop) = statement.as_loop() {
        let is_straight = the_loop.step.iter().all(Stmt::is_straight_line);
        require(is_straight, "a loop's step branches or jumps")?;
        let fits_c = the_loop.tests_first || the_loop.step.is_empty();
        require(
            form == Form::Nested || fits_c,
            "a loop that tests last has a step, and C's `do` has none",
        )?;
    }
    Ok(())
}

fn verify_expr(expr: &Expr, form: Form) -> Verdict {
    if let ExprKind::After(block, _) = &expr.kind {
        require(
            block.iter().all(Stmt::is_straight_line),
            "a statement inside an expression branches or jumps",
        )?;
    }
    let counts_references = matches!(expr.op(), Some(Op::Retain | Op::Move | Op::Release));
    let is_early = counts_references && form != Form::Counted;
    require(!is_early, "references are counted too early")
}

/// A temporary is assigned in one place, ahead of its reads. Sequencing relies on it: no operand
/// can overwrite a temporary that an earlier operand has read.
fn verify_temporaries(function: &Function) -> Verdict {
    let mut is_mentioned: IndexVec<LocalId, bool> = index_vec![false; function.locals.len()];
    let mut is_overwritten = false;
    walk::nodes(&function.body, &mut |node| {
        if let Some(Var::Local(local)) = node.var()
            && function.locals[local].is_temporary()
        {
            is_overwritten |= is_mentioned[local] && matches!(node, Node::Stmt(_));
            is_mentioned[local] = true;
        }
    });
    require(!is_overwritten, "a temporary is overwritten")
}
