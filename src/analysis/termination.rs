//! Which loops are sure to end.
//!
//! Since C11 a compiler may assume that a loop without input or output ends, and so delete one that
//! would not have. A print is no protection, since the compiler may find that it never runs.
//! The emitter forbids that for every loop that is not known to end.
//!
//! The proof is a loop variant: an integer that moves the same way on every iteration, and cannot
//! wrap round, runs out of values.
//!
//! ```text
//! while (i < n) { ...; i = i + 1; }       ends: i only rises, and rises each time
//! while (x > 0) { x = x / 2 + 1; }        not known to end
//! ```

use crate::ir::{
    Arithmetic, Check, Const, Direction, Expr, LocalId, Loop, Op, Place, Stmt, Var, statement_exits,
};

pub fn surely_ends(the_loop: &Loop) -> bool {
    // A `continue` skips the rest of the body, but not the step.
    let cannot_skip = |statement: &&Stmt| !statement_exits(statement).continues;
    let unskipped = the_loop.body.iter().take_while(cannot_skip);
    let always_run = the_loop.step.iter().chain(unskipped);
    let candidates = always_run.filter_map(|statement| {
        let (place, value) = statement.assignment()?;
        Some((place.whole_local()?, direction(place, value)?))
    });
    // Trying every candidate could take quadratic time, and a counter is nearly always among these.
    candidates
        .take(8)
        .any(|(local, way)| moves_only(local, way, the_loop))
}

/// Which way `place = value` moves an integer, if it adds or subtracts a positive literal.
fn direction(place: &Place, value: &Expr) -> Option<Direction> {
    let (Op::Arithmetic(kind, check), [left, right]) = (value.op()?, value.operands()) else {
        return None;
    };
    let is_positive = matches!(right.constant(), Some(Const::Int(1..)));
    if check == Check::Wrapping || !is_positive || left.place().as_ref() != Some(place) {
        return None;
    }
    match kind {
        Arithmetic::Add => Some(Direction::Up),
        Arithmetic::Subtract => Some(Direction::Down),
        Arithmetic::Multiply
        | Arithmetic::Divide
        | Arithmetic::Remainder
        | Arithmetic::FloorDivide
        | Arithmetic::FloorRemainder
        | Arithmetic::Negate => None,
    }
}

fn moves_only(local: LocalId, way: Direction, the_loop: &Loop) -> bool {
    let mut holds = true;
    the_loop.nodes(&mut |node| {
        if let Some((place, value)) = node.assignment() {
            holds &= place.var != Var::Local(local) || direction(place, value) == Some(way);
        }
    });
    holds
}
