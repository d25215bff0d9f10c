//! Decides which parameters are borrowed: the caller keeps the value alive for the whole call, so
//! passing it costs no counting.
//!
//! ```text
//! fun size(list) { return len(list) }         borrowed
//! fun shout(text) { return text + "!" }       owned, so that it can be grown in place
//! ```
//!
//! This comes before sequencing, which has to know whose job it is to release each argument.

use crate::ir::*;

pub fn run(program: &mut Program) {
    for function in &mut program.functions {
        if !function
            .parameters()
            .iter()
            .any(|parameter| parameter.ty.is_counted(&program.records))
        {
            continue;
        }
        let must_own = assigned_or_grown(function);
        for (local, parameter) in function
            .locals
            .iter_mut_enumerated()
            .take(function.parameters)
        {
            parameter.borrowed = !must_own[local] && parameter.ty.is_counted(&program.records);
        }
    }
}

fn assigned_or_grown(function: &Function) -> IndexVec<LocalId, bool> {
    let mut is_changed = index_vec![false; function.locals.len()];
    walk::assignments(&function.body, &mut |place, _| {
        if let Var::Local(local) = place.var {
            is_changed[local] = true;
        }
    });
    walk::expressions(&function.body, &mut |expr| {
        if let Some(position) = expr.semantics().grows()
            && let Some(local) = expr.operands()[position].unconverted().local()
        {
            is_changed[local] = true;
        }
    });
    is_changed
}
