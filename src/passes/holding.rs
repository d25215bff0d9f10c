//! The conventions of reference counting: which results come with a reference, and which operands use one up.
//! The C runtime follows the same ones.

use crate::ir::{Arithmetic, Const, Expr, ExprKind, Op, Program, Var, walk};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holding {
    /// There is nothing to count.
    Free,
    /// Something else holds the reference, for now.
    Borrowed,
    /// The value comes with a reference, which must be passed on or released.
    Owned,
}

/// Whether an operation gives back the very reference that it is given.
pub fn passes_through(expr: &Expr) -> bool {
    matches!(expr.op(), Some(Op::Convert | Op::ExpectString(_)))
}

pub fn holding(expr: &Expr, program: &Program) -> Holding {
    match &expr.kind {
        _ if !expr.ty.is_counted(&program.records) => Holding::Free,
        ExprKind::Const(Const::Null) => Holding::Free,
        _ if passes_through(expr) => holding(&expr.operands()[0], program),
        ExprKind::Apply(Op::Index(_) | Op::Field(_) | Op::Letter | Op::TypeName, _) => Holding::Borrowed,
        ExprKind::Apply(..) => Holding::Owned,
        _ => Holding::Borrowed,
    }
}

/// Whether an operation takes over the reference of its operand at this position.
pub fn consumes(op: Op, position: usize, program: &Program) -> bool {
    match op {
        Op::NewList | Op::NewRecord => true,
        Op::Call { function, .. } => !program.functions[function].locals[position].borrowed,
        Op::Append => position == 1,
        Op::Store(_) => position == 2,
        _ => extended_operand(op) == Some(position),
    }
}

fn extended_operand(op: Op) -> Option<usize> {
    match op {
        Op::Concat | Op::Arithmetic(Arithmetic::Add, _) => Some(0),
        Op::Prepend => Some(1),
        _ => None,
    }
}

/// A function borrows a parameter, which costs no counting, unless it assigns to it or might extend it in place.
pub fn choose_borrowed_parameters(program: &mut Program) {
    for function in &mut program.functions {
        let mut is_owned = vec![false; function.locals.len()];
        walk::assignments(&function.body, &mut |place, _| {
            if let Var::Local(slot) = place.var {
                is_owned[slot] = true;
            }
        });
        walk::expressions(&function.body, &mut |expr| {
            let extended = expr.op().and_then(extended_operand).filter(|_| !expr.ty.is_number());
            if let Some(slot) = extended.and_then(|position| expr.operands()[position].unconverted().local()) {
                is_owned[slot] = true;
            }
        });
        for (parameter, is_owned) in function.locals[..function.parameters].iter_mut().zip(is_owned) {
            parameter.borrowed = !is_owned && parameter.ty.is_counted(&program.records);
        }
    }
}
