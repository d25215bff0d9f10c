//! Which loops repay the work, and the longer C.

use super::checks::checks_position;
use super::slice::sensitive_operands;
use crate::analysis::calls::{CallGraph, callee};
use crate::analysis::graph;
use crate::ir::walk::{self, Child};
use crate::ir::{
    Block, Expr, ExprKind, Function, FunctionId, IndexVec, Linkage, Op, Program, Stmt, Type,
};
use crate::library::Gives;

/// The most statements and expressions in a loop that is looked at.
const LARGEST: usize = 400;

fn has_loop(function: &Function, test: impl Fn(&Stmt) -> bool) -> bool {
    let mut any = false;
    walk::statements(&function.body, &mut |statement| {
        any = any || (statement.is_loop() && test(statement));
    });
    any
}

fn any_in(the_loop: &Stmt, test: impl Fn(&Expr) -> bool) -> bool {
    let whole = std::slice::from_ref(the_loop);
    walk::any(whole, |node| node.expr().is_some_and(&test))
}

pub fn has_loop_to_analyse(function: &Function) -> bool {
    has_loop(function, analysing)
}

/// Whether some loop has a float where an integer would be much quicker.
pub fn looking_for_whole_numbers(function: &Function) -> bool {
    let is_float = |operand: &Expr| operand.ty == Type::Float;
    let is_slow = |expr: &Expr| sensitive_operands(expr).iter().any(is_float);
    has_loop(function, |the_loop| any_in(the_loop, is_slow))
}

/// A loop, with any loops inside it.
pub fn copying_a_nest(the_loop: &Stmt) -> bool {
    let mut size = 0;
    walk::nodes(std::slice::from_ref(the_loop), &mut |_| size += 1);
    size <= LARGEST && copying(the_loop)
}

/// An innermost loop with a check in it. The analysis cannot take statements inside expressions.
pub fn analysing(the_loop: &Stmt) -> bool {
    let mut room = LARGEST;
    is_small_and_innermost(the_loop, &mut room)
        && any_in(the_loop, checks_position)
        && !any_in(the_loop, |expr| matches!(expr.kind, ExprKind::After(..)))
}

/// It gives up at the first inner loop, so a deep nest is not walked once for each level.
fn is_small_and_innermost(statement: &Stmt, room: &mut usize) -> bool {
    let mut holds = true;
    statement.children(|child| match child {
        _ if !holds => {}
        Child::Expr(expr) => expr.nodes(&mut |_| *room = room.saturating_sub(1)),
        Child::Block(block) => {
            holds = block.iter().all(|inner| {
                *room = room.saturating_sub(1);
                *room > 0 && !inner.is_loop() && is_small_and_innermost(inner, room)
            });
        }
    });
    holds && *room > 0
}

/// Beside recursion, input, output or making a string or a list, a check costs nothing.
pub fn copying(the_loop: &Stmt) -> bool {
    let slow = [
        Op::Print,
        Op::Read,
        Op::Concat,
        Op::Prepend,
        Op::ToText,
        Op::NewList,
    ];
    !any_in(the_loop, |expr| {
        let is_slow = |op: Op| match op {
            Op::Library(builtin, _) => {
                let gives = builtin.row().gives;
                gives == Gives::Text || gives.is_list()
            }
            _ => slow.contains(&op),
        };
        expr.recursive_callee().is_some() || expr.op().is_some_and(is_slow)
    })
}

/// The functions that may be called many times: from a loop, by recursion, from C, or by another
/// such function. A loop that runs once takes about as long as it took to fill its lists.
pub fn repeated_functions(program: &Program) -> IndexVec<FunctionId, bool> {
    let mut roots = Vec::new();
    for (id, function) in program.functions.iter_enumerated() {
        roots.extend((function.linkage == Linkage::Exported).then_some(id));
        repeated_calls(&function.body, false, &mut roots);
    }
    graph::reachable(&CallGraph::new(program).callees, roots)
}

fn repeated_calls(block: &Block, is_in_loop: bool, callees: &mut Vec<FunctionId>) {
    for statement in block {
        let is_in_loop = is_in_loop || statement.is_loop();
        let repeated = if is_in_loop {
            callee
        } else {
            Expr::recursive_callee
        };
        statement.children(|child| match child {
            Child::Block(inner) => repeated_calls(inner, is_in_loop, callees),
            Child::Expr(expr) => {
                expr.nodes(&mut |node| callees.extend(node.expr().and_then(repeated)))
            }
        });
    }
}
