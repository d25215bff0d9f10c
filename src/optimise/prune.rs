//! Dead function elimination: removes the functions that nothing calls. They never run, so no
//! effect goes with them.

use crate::analysis::calls::CallGraph;
use crate::ir::{ExprKind, FunctionId, IndexVec, Op, Program, walk};

pub fn run(program: &mut Program) {
    let is_reachable = CallGraph::new(program).reachable(program);
    if !is_reachable.contains(&false) {
        return;
    }
    // A function that goes gets the id of the next that stays, which nothing will ask for.
    let mut new_ids: IndexVec<FunctionId, FunctionId> = IndexVec::new();
    for (id, function) in std::mem::take(&mut program.functions).into_iter_enumerated() {
        new_ids.push(program.functions.next_idx());
        if is_reachable[id] {
            program.functions.push(function);
        }
    }
    program.entry = new_ids[program.entry];
    program.setup = program.setup.map(|setup| new_ids[setup]);
    for function in &mut program.functions {
        walk::expressions_mut(&mut function.body, &mut |expr| {
            if let ExprKind::Apply(Op::Call { function, .. }, _) = &mut expr.kind {
                *function = new_ids[*function];
            }
        });
    }
}
