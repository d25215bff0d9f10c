//! Removes the functions that nothing calls, which a C compiler would warn of.

use crate::ir::calls::{CallGraph, roots};
use crate::ir::{ExprKind, FunctionId, Op, Program, walk};

pub fn remove_uncalled(program: &mut Program) {
    let is_called = CallGraph::new(program).reachable_from(roots(program));
    if !is_called.contains(&false) {
        return;
    }
    let new_ids: Vec<FunctionId> = is_called
        .iter()
        .scan(0, |kept, &is_called| {
            Some(std::mem::replace(kept, *kept + usize::from(is_called)))
        })
        .collect();
    let mut is_called = is_called.into_iter();
    program.functions.retain(|_| is_called.next() == Some(true));
    program.entry = new_ids[program.entry];
    for function in &mut program.functions {
        walk::expressions_mut(&mut function.body, &mut |expr| {
            if let ExprKind::Apply(Op::Call { function, .. }, _) = &mut expr.kind {
                *function = new_ids[*function];
            }
        });
    }
}
