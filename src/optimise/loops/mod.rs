//! Loop versioning: a loop stands twice, and one test before it chooses the copy that may assume
//! more. `whole.rs` assumes that floats are whole, and `bounds.rs` that indices are in range.

pub mod bounds;
mod checks;
mod copy;
mod slice;
pub mod whole;
mod worth;

use crate::ir::{Block, Expr, LocalId, Locals, Stmt};

/// Takes the statement that sets a loop's counter off the end of the block, so that it is copied
/// too.
fn take_start(before: &mut Block, statement: &Stmt, locals: &Locals) -> Option<Stmt> {
    let condition = &statement.as_loop()?.condition;
    let is_counter = |local: LocalId| {
        condition.contains(&|part| part.local() == Some(local)) && !locals[local].is_temporary()
    };
    before.pop_if(|last| literal_assigned(last).is_some_and(|(local, _)| is_counter(local)))
}

fn literal_assigned(statement: &Stmt) -> Option<(LocalId, &Expr)> {
    let (place, value) = statement.assignment()?;
    (value.ty.is_number() && value.constant().is_some()).then_some((place.whole_local()?, value))
}
