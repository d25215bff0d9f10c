//! Rewrites that spare strings from being built or copied.
//!
//! ```text
//! concat(concat(a, b), c)                 concat(a, b, c)         one allocation
//! print(concat("n = ", to_text(n)))       print("n = ", n)        none
//! equal(byte_to_string(s[i]), "a")        equal(s[i], 97)
//! ord(byte_to_string(s[i]))               s[i]
//! ```
//!
//! Each removes only pure operations on strings, which cannot change, and leaves the operands in
//! their order. [`letters`] has the first rewrite of this pass, and [`in_place`] the last.

use std::rc::Rc;

use super::{in_place, letters};
use crate::analysis::calls::CallEffects;
use crate::ir::ledger::Ledger;
use crate::ir::{Const, Expr, ExprKind, Op, Program, Type, walk};
use crate::library::Builtin;

/// A join on the right is merged into its parent only while that is cheap.
const SHORT_JOIN: usize = 8;

pub fn run(program: &mut Program) {
    let calls = CallEffects::new(program);
    for function in &mut program.functions {
        letters::keep_as_bytes(function);
        let ledger = &mut function.ledger;
        walk::expressions_mut(&mut function.body, &mut |expr| simplify(expr, ledger));
        in_place::arrange(
            function,
            &program.records,
            &program.paths,
            &calls,
            program.is_library,
        );
    }
}

fn simplify(expr: &mut Expr, ledger: &mut Ledger) {
    let ExprKind::Apply(op, operands) = &mut expr.kind else {
        return;
    };
    if *op == Op::Concat && expr.ty == Type::String {
        *operands = flatten(std::mem::take(operands));
    } else if *op == Op::Print {
        *operands = printed_directly(std::mem::take(operands));
    } else if matches!(op, Op::Compare(_)) && operands.iter().all(is_one_byte) {
        for side in operands {
            *side = byte_of(side.take());
        }
    } else if *op == Op::of(Builtin::Ord) && is_one_byte(&operands[0]) {
        // It fails only on a string of another length.
        let byte = byte_of(operands[0].take());
        ledger.discharge(expr);
        *expr = byte;
    }
}

fn flatten(parts: Vec<Expr>) -> Vec<Expr> {
    let mut flat = Vec::new();
    for part in parts {
        let is_join = part.op() == Some(Op::Concat);
        if is_join && flat.is_empty() {
            flat = part.into_operands();
        } else if is_join && part.operands().len() <= SHORT_JOIN {
            flat.extend(part.into_operands());
        } else {
            flat.push(part);
        }
    }
    flat
}

/// The parts of a join one by one, numbers without making strings of them, and literals in a row as
/// one.
fn printed_directly(parts: Vec<Expr>) -> Vec<Expr> {
    let mut printed: Vec<Expr> = Vec::new();
    for mut part in flatten(parts) {
        if part.op() == Some(Op::ToText) && part.operands()[0].ty.is_primitive() {
            part = part.operands_mut()[0].take();
        }
        if let Some(Const::String(more)) = part.constant()
            && let Some(last) = printed.last_mut()
            && let ExprKind::Const(Const::String(text)) = &mut last.kind
        {
            Rc::make_mut(text).extend_from_slice(more);
        } else {
            printed.push(part);
        }
    }
    printed
}

pub(super) fn is_one_byte(text: &Expr) -> bool {
    text.op() == Some(Op::ByteToString)
        || matches!(text.constant(), Some(Const::String(bytes)) if bytes.len() == 1)
}

pub(super) fn byte_of(mut text: Expr) -> Expr {
    if let Some(Const::String(bytes)) = text.constant() {
        return Expr::number(bytes[0].into(), Type::I32, text.span);
    }
    text.operands_mut()[0].take()
}
