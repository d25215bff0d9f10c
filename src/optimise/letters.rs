//! Keeps a local that only ever holds a string of one byte as that byte.
//!
//! ```text
//! op = byte_to_string(code[i])        op = code[i]
//! if equal(op, "+")                   if equal(byte_to_string(op), "+")
//! ```
//!
//! The comparison then becomes one of bytes. Making such a string is pure, so it may be done at
//! each use instead of at the assignment.

use super::strings::{byte_of, is_one_byte};
use crate::analysis::liveness::Liveness;
use crate::ir::{
    Block, Expr, Function, IndexVec, LocalId, Op, StmtKind, Type, Var, index_vec, walk,
};

pub fn keep_as_bytes(function: &mut Function) {
    let is_letter = letters(function);
    if !is_letter.contains(&true) {
        return;
    }
    for (local, &is_letter) in function.locals.iter_mut().zip(&is_letter) {
        if is_letter {
            (local.ty, local.is_letter) = (Type::I32, true);
        }
    }
    let mut read = |expr: &mut Expr| {
        if let Some(local) = expr.local().filter(|&local| is_letter[local]) {
            *expr = Expr::var(Var::Local(local), Type::I32, expr.span)
                .then(Op::ByteToString, Type::String);
        }
    };
    let mut write = |block: &mut Block| {
        for statement in block {
            if let StmtKind::Assign(place, value) = &mut statement.kind
                && place.whole_local().is_some_and(|local| is_letter[local])
            {
                *value = byte_of(value.take());
            }
        }
    };
    walk::rewrite(&mut function.body, &mut read, &mut write);
}

fn letters(function: &Function) -> IndexVec<LocalId, bool> {
    // One that is only given literals has no string to be spared, and reads better as it is.
    let mut is_letter = index_vec![false; function.locals.len()];
    let mut others: Vec<LocalId> = function.parameter_ids().collect();
    walk::assignments(
        &function.body,
        &mut |place, value| match place.whole_local() {
            Some(local) if is_one_byte(value) => is_letter[local] |= value.constant().is_none(),
            Some(local) => others.push(local),
            None => {}
        },
    );
    for local in others {
        is_letter[local] = false;
    }
    if is_letter.contains(&true) {
        // A string that is read before it is assigned is empty.
        let live =
            Liveness::new(function, |local| local.ty == Type::String).at_entry(&function.body);
        for (local, is_letter) in is_letter.iter_mut_enumerated() {
            *is_letter &= !live.get(local);
        }
    }
    is_letter
}
