//! Keeps long list literals off the stack, where C would otherwise gather all their elements.
//!
//! ```text
//! [1, 2, 3, 4, 5, 6, 7, 8, 9]         list_from_table(1, 2, ...)      copied from a static array
//! [f(1), f(2), ... f(100)]            concat(new_list(f(1), ... f(64)), new_list(f(65), ...))
//! ```
//!
//! The elements are evaluated in the same order, and nothing else can see a list that is being made.

use crate::ir::*;

/// A shorter list of constants is clearer where it stands.
const SHORTEST_TABLE: usize = 9;

const LONGEST_PIECE: usize = 64;

pub fn run(program: &mut Program) {
    for function in &mut program.functions {
        walk::expressions_mut(&mut function.body, &mut |expr| {
            if expr.op() == Some(Op::NewList) {
                *expr = lower(expr.take());
            }
        });
    }
}

fn lower(mut list: Expr) -> Expr {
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
    let mut pieces = Vec::new();
    for chunk in list.operands_mut().chunks_mut(LONGEST_PIECE) {
        let elements: Vec<Expr> = chunk.iter_mut().map(Expr::take).collect();
        pieces.push(lower(Expr::apply(Op::NewList, elements, ty, span)));
    }
    let join = |front, piece| Expr::apply(Op::Concat, [front, piece], ty, span);
    pieces.into_iter().reduce(join).unwrap_or(list)
}
