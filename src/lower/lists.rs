//! Keeps long list literals off the stack, where C would otherwise gather all their elements.
//!
//! ```text
//! [1, 2, 3, 4, 5, 6, 7, 8, 9] list_from_table(1, 2, ...)      copied from a static array
//! [f(1), f(2), ... f(100)]    { t = new_list(f(1), ... f(64)); concat(t, new_list(f(65), ...)) }
//! ```
//!
//! The elements are evaluated in the same order, and nothing else can see a list that is being
//! made.

use crate::ir::{Block, Expr, Locals, Op, Program, spill, walk};

/// A shorter list of constants is clearer where it stands.
const SHORTEST_TABLE: usize = 9;

const LONGEST_PIECE: usize = 64;

pub fn run(program: &mut Program) {
    for function in &mut program.functions {
        walk::expressions_mut(&mut function.body, &mut |expr| {
            if expr.op() == Some(Op::NewList) {
                *expr = lower(expr.take(), &mut function.locals);
            }
        });
    }
}

fn lower(mut list: Expr, locals: &mut Locals) -> Expr {
    let (ty, span, elements) = (list.ty, list.span, list.operands());
    if elements.len() >= SHORTEST_TABLE
        && elements
            .iter()
            .all(|element| element.table_entry().is_some())
    {
        return list.with_op(Op::ListFromTable, ty);
    }
    if elements.len() <= LONGEST_PIECE {
        return list;
    }
    // Statements, since a join inside a join could be deeper than any expression of the source.
    let mut statements = Block::new();
    let mut so_far: Option<Expr> = None;
    for chunk in list.operands_mut().chunks_mut(LONGEST_PIECE) {
        let elements: Vec<Expr> = chunk.iter_mut().map(Expr::take).collect();
        let mut longer = lower(Expr::apply(Op::NewList, elements, ty, span), locals);
        if let Some(front) = so_far {
            longer = Expr::apply(
                Op::Concat,
                [spill(front, locals, &mut statements), longer],
                ty,
                span,
            );
        }
        so_far = Some(longer);
    }
    Expr::after(statements, so_far.unwrap_or(list))
}
