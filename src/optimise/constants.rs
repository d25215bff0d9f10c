//! Makes a C constant of each global that only ever has one value, so that C can fold it.
//!
//! ```text
//! Number size = 8;            static const int32_t g_size = 8;
//! ```
//!
//! Its one assignment is of a literal and comes before anything can look, so nothing can tell that
//! the value was there from the start.

use crate::analysis::globals;
use crate::ir::*;

pub fn run(program: &mut Program) {
    let (uses, is_assigned_first) = (globals::uses(program), globals::assigned_first(program));
    let body = &mut program.functions[program.entry].body;
    for statement in std::mem::take(body) {
        if let StmtKind::Assign(
            Place {
                var: Var::Global(global),
                ..
            },
            value,
        ) = &statement.kind
            && is_assigned_first[*global]
            && uses[*global].assignments == 1
            && (value.ty.is_number() || value.ty == Type::Bool)
            && let Some(constant) = value.constant().filter(|constant| constant.is_static())
        {
            program.globals[*global].constant = Some(constant.clone());
        } else {
            body.push(statement);
        }
    }
}
