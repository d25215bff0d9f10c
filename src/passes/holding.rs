//! The conventions of reference counting: which results come with a reference, and which operands use one up.
//! The C runtime follows the same ones.

use crate::ir::{Arithmetic, Const, Expr, ExprKind, Op, Program};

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
        ExprKind::Apply(Op::Index(_) | Op::Field(_) | Op::Letter | Op::TypeName, _) => {
            Holding::Borrowed
        }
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

/// The operand that an operation may grow in place.
pub fn extended_operand(op: Op) -> Option<usize> {
    match op {
        Op::Concat | Op::Arithmetic(Arithmetic::Add, _) => Some(0),
        Op::Prepend => Some(1),
        _ => None,
    }
}
