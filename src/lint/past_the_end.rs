//! An index that is the list's length, one more than the last: `a[length(a)]`, or `a[i]` in a loop
//! that lets `i` get that far.
//!
//! In a loop, only an access counts that each pass makes before anything could leave the loop or
//! change the list or the counter. So `i <= length(a)` with `a[i - 1]` passes.

use super::Subject;
use super::subject::bare;
use crate::diagnostic::Diagnostic;
use crate::effects::Reshape;
use crate::ir::walk::{self, Node};
use crate::ir::{Block, Comparison, Expr, Loop, Op, Place, Stmt, StmtKind, Var};
use crate::source::Span;

pub fn find(subject: &Subject) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for (_, the_loop) in &subject.loops {
        warnings.extend(counts_too_far(subject, the_loop));
    }
    for function in &subject.program.functions {
        walk::expressions(&function.body, &mut |expr| {
            if let Some((list, index)) = access(subject, expr)
                && measured(index) == Some(list)
            {
                warnings.push(too_far(expr.span).hint("the last index is the length minus 1"));
            }
        });
        let mut check = |block: &Block| {
            for pair in block.windows(2) {
                warnings.extend(starts_too_far(subject, &pair[0], &pair[1]));
            }
        };
        check(&function.body);
        walk::statements(&function.body, &mut |it| it.blocks(&mut check));
    }
    warnings
}

fn too_far(span: Span) -> Diagnostic {
    Diagnostic::warning(span, "this goes one past the end, since indices start at 0")
}

fn access<'e>(subject: &Subject, expr: &'e Expr) -> Option<(Place, &'e Expr)> {
    let (container, index) = expr.positional_access()?;
    Some((bare(container).place()?, index)).filter(|_| !subject.types.may_be_map(container))
}

fn reads(expr: &Expr, place: &Place) -> bool {
    bare(expr).place().as_ref() == Some(place)
}

fn reshapes(expr: &Expr) -> bool {
    expr.direct_effects().reshapes != Reshape::No
}

/// The `a` of `length(a)`.
fn measured(expr: &Expr) -> Option<Place> {
    let length = bare(expr);
    (length.op() == Some(Op::Length)).then(|| bare(&length.operands()[0]).place())?
}

fn counts_too_far(subject: &Subject, the_loop: &Loop) -> Option<Diagnostic> {
    let test = &the_loop.condition;
    let (counter, length, ours) = match (test.op()?, test.operands()) {
        (Op::Compare(Comparison::LessEqual), [counter, length]) => (counter, length, "<"),
        (Op::Compare(Comparison::GreaterEqual), [length, counter]) => (counter, length, ">"),
        _ => return None,
    };
    let (counter, list) = (bare(counter).place()?, measured(length)?);
    let mut may_change = false;
    the_loop.nodes(&mut |node| {
        may_change |= match node {
            Node::Stmt(statement) => statement.target() == Some(list.var),
            // Under any name, that may end the loop before the counter gets so far.
            Node::Expr(expr) if subject.calls().reshapes(expr) == Reshape::Shrinks => true,
            Node::Expr(expr) if reshapes(expr) => reads(&expr.operands()[0], &list),
            Node::Expr(_) => subject.is_acting_call(node) && matches!(counter.var, Var::Global(_)),
        };
    });
    let at = first_access(subject, &the_loop.body, &list, &counter).filter(|_| !may_change)?;
    let warning = too_far(test.span).related(at, "in the last pass, this index is the length");
    let hint = format!("write `{ours}`; the last index is the length minus 1");
    Some(warning.hint(hint).edit(test.span, ours))
}

/// `i = length(a)`, and then a loop that starts with `a[i]`.
fn starts_too_far(subject: &Subject, start: &Stmt, next: &Stmt) -> Option<Diagnostic> {
    let ((counter, length), the_loop) = (start.assignment()?, next.as_loop()?);
    let at = first_access(subject, &the_loop.body, &measured(length)?, counter)?;
    let warning = too_far(length.span).related(at, "in the first pass, this index is the length");
    counts_down(&the_loop.condition, counter)
        .then(|| warning.hint("start at the last index, the length minus 1"))
}

/// Whether a test is `counter > 0`, or the like.
fn counts_down(test: &Expr, counter: &Place) -> bool {
    let Some(Op::Compare(Comparison::Greater | Comparison::GreaterEqual)) = test.op() else {
        return false;
    };
    reads(&test.operands()[0], counter) && bare(&test.operands()[1]).constant().is_some()
}

/// Where a body is sure to use `list[counter]`, while both are as they were at its start.
fn first_access(subject: &Subject, body: &Block, list: &Place, counter: &Place) -> Option<Span> {
    for statement in body {
        let (mut changes, mut is_last) = (false, false);
        walk::nodes(std::slice::from_ref(statement), &mut |node| match node {
            Node::Stmt(inner) => {
                is_last |= inner.target() == Some(list.var);
                changes |= inner.target() == Some(counter.var) && !std::ptr::eq(inner, statement);
                is_last |= inner.is_jump();
            }
            Node::Expr(expr) => {
                is_last |= reshapes(expr) || subject.is_acting_call(node) || subject.may_exit(node)
            }
        });
        let evaluated = match &statement.kind {
            StmtKind::Assign(_, value) | StmtKind::Do(value) if !changes => Some(value),
            StmtKind::If(arms, _) if !changes => arms.first().map(|arm| &arm.condition),
            _ => None,
        };
        if let Some(at) = evaluated.and_then(|expr| sure_access(subject, expr, list, counter)) {
            return Some(at);
        }
        if changes || is_last || statement.target() == Some(counter.var) {
            break;
        }
    }
    None
}

fn sure_access(subject: &Subject, expr: &Expr, list: &Place, counter: &Place) -> Option<Span> {
    if access(subject, expr)
        .is_some_and(|(accessed, index)| accessed == *list && reads(index, counter))
    {
        return Some(expr.span);
    }
    let sure = if expr.op()?.is_lazy() { 1 } else { usize::MAX };
    let mut evaluated = expr.operands().iter().take(sure);
    evaluated.find_map(|operand| sure_access(subject, operand, list, counter))
}
