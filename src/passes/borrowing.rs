//! Finds the variables that need no reference of their own, because something else is sure to keep their values
//! alive. They cost no counting at all, which matters in hot loops.

use super::holding::{Holding, extended_operand, holding};
use super::liveness::Liveness;
use crate::ir::calls::CallGraph;
use crate::ir::walk::{self, Node};
use crate::ir::{Expr, ExprKind, FunctionId, Op, Program, Var, Variable};

/// What calls can do to their callers.
pub struct Summary {
    /// By global: only the top level assigns it, so no call changes it.
    pub is_steady: Vec<bool>,
    /// By function: it may overwrite, and so free, something that a global or a list holds.
    pub may_free: Vec<bool>,
}

impl Summary {
    pub fn new(program: &Program) -> Summary {
        let mut is_steady = vec![true; program.globals.len()];
        let mut may_free = vec![false; program.functions.len()];
        for (id, function) in program.functions.iter().enumerate() {
            walk::nodes(&function.body, &mut |node| match (node, node.var()) {
                (Node::Stmt(_), Some(Var::Global(slot))) => {
                    is_steady[slot] &= id == program.entry || Some(id) == program.setup;
                    may_free[id] |= program.globals[slot].ty.is_counted(&program.records);
                }
                (Node::Expr(store), _) if matches!(store.op(), Some(Op::Store(_))) => {
                    may_free[id] |= store.operands()[2].ty.is_counted(&program.records);
                }
                _ => {}
            });
        }
        Summary {
            is_steady,
            may_free: CallGraph::new(program).spread_to_callers(may_free),
        }
    }
}

/// A function borrows a parameter, which costs no counting, unless it assigns to it or might extend it in place.
pub fn parameters(program: &mut Program) {
    let is_counted = |variable: &Variable| variable.ty.is_counted(&program.records);
    for function in program
        .functions
        .iter_mut()
        .filter(|function| function.parameters().iter().any(is_counted))
    {
        let mut is_owned = vec![false; function.locals.len()];
        walk::assignments(&function.body, &mut |place, _| {
            if let Var::Local(slot) = place.var {
                is_owned[slot] = true;
            }
        });
        walk::expressions(&function.body, &mut |expr| {
            let extended = expr
                .op()
                .and_then(extended_operand)
                .filter(|_| !expr.ty.is_number());
            if let Some(slot) =
                extended.and_then(|position| expr.operands()[position].unconverted().local())
            {
                is_owned[slot] = true;
            }
        });
        for (parameter, is_owned) in function.locals[..function.parameters]
            .iter_mut()
            .zip(is_owned)
        {
            parameter.borrowed = !is_owned && is_counted(parameter);
        }
    }
}

/// A local borrows if it only ever holds literals, other borrowed values, or parts of those that cannot be freed.
pub fn locals(program: &mut Program) {
    let summary = Summary::new(program);
    for id in 0..program.functions.len() {
        let function = &program.functions[id];
        let is_counted: Vec<bool> = function
            .locals
            .iter()
            .map(|local| local.ty.is_counted(&program.records))
            .collect();
        if !is_counted[function.parameters..].contains(&true) {
            continue;
        }
        let liveness = Liveness::new(is_counted.clone());
        let unassigned = liveness.before_block(
            &function.body,
            liveness.nothing.clone(),
            &liveness.no_jumps(),
        );
        let owns = |slot: &usize| {
            if *slot < function.parameters {
                !function.locals[*slot].borrowed
            } else {
                unassigned.get(*slot)
            }
        };
        let mut owners: Vec<usize> = (0..is_counted.len()).filter(owns).collect();
        // By slot: the locals that must own if this one does.
        let mut dependants = vec![Vec::new(); is_counted.len()];
        walk::assignments(&function.body, &mut |place, value| match (
            place.var,
            lender(value, id, program, &summary),
        ) {
            (Var::Global(_), _) => {}
            (Var::Local(slot), lender) if lender == Lender::Nobody || !place.fields.is_empty() => {
                owners.push(slot)
            }
            (Var::Local(slot), Lender::Local(lender)) => dependants[lender].push(slot),
            _ => {}
        });
        let mut borrows = is_counted;
        while let Some(slot) = owners.pop() {
            borrows[slot] = false;
            owners.append(&mut dependants[slot]);
        }
        program.functions[id]
            .locals
            .iter_mut()
            .zip(borrows)
            .for_each(|(local, borrows)| local.borrowed = borrows);
    }
}

/// What keeps a value alive for the rest of a call.
#[derive(PartialEq)]
enum Lender {
    Nobody,
    Program,
    /// This local does, if it borrows in its turn.
    Local(usize),
}

fn lender(value: &Expr, function: FunctionId, program: &Program, summary: &Summary) -> Lender {
    match (holding(value, program), &value.kind) {
        (Holding::Owned, _) => Lender::Nobody,
        (Holding::Free, _)
        | (_, ExprKind::Const(_) | ExprKind::Apply(Op::Letter | Op::TypeName, _)) => {
            Lender::Program
        }
        (_, ExprKind::Var(Var::Local(slot))) => Lender::Local(*slot),
        (_, ExprKind::Var(Var::Global(slot)))
            if summary.is_steady[*slot] && function != program.entry =>
        {
            Lender::Program
        }
        (_, ExprKind::Apply(Op::Index(_), _)) if summary.may_free[function] => Lender::Nobody,
        (_, ExprKind::Apply(_, operands)) => lender(&operands[0], function, program, summary),
        _ => Lender::Nobody,
    }
}
