//! Decides which parameters are borrowed: the caller keeps the value alive for the whole call, so
//! passing it costs no counting.
//!
//! ```text
//! fun size(list) { return len(list) }         borrowed
//! fun shout(text) { return text + "!" }       owned, so that it can be grown in place
//! fun last(node) { ... node = node[1] ... }   borrowed, if the call overwrites no element
//! ```
//!
//! This comes before sequencing, which has to know whose job it is to release each argument.

use crate::analysis::calls::CallEffects;
use crate::ir::{Expr, Function, IndexVec, LocalId, Op, Program, Var, index_vec, walk};

pub fn run(program: &mut Program) {
    let calls = CallEffects::new(program);
    for (id, function) in program.functions.iter_mut_enumerated() {
        if !function
            .parameters()
            .iter()
            .any(|parameter| parameter.ty.is_counted(&program.records))
        {
            continue;
        }
        let must_own = replaced_or_grown(function, calls.may_free(id));
        for (local, parameter) in function
            .locals
            .iter_mut_enumerated()
            .take(function.parameters)
        {
            parameter.borrowed = !must_own[local] && parameter.ty.is_counted(&program.records);
        }
    }
}

fn replaced_or_grown(function: &Function, may_free: bool) -> IndexVec<LocalId, bool> {
    let mut is_changed = index_vec![false; function.locals.len()];
    walk::assignments(&function.body, &mut |place, value| {
        if let Var::Local(local) = place.var {
            is_changed[local] |= may_free || !place.fields.is_empty() || !is_inside(value, local);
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

/// Whether a value is an element of what this local holds, at any depth.
fn is_inside(value: &Expr, local: LocalId) -> bool {
    if matches!(
        value.op(),
        Some(Op::Index(_) | Op::Convert | Op::ExpectList)
    ) {
        is_inside(&value.operands()[0], local)
    } else {
        value.local() == Some(local)
    }
}
