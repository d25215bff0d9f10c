//! Makes a C constant of each global that only ever has one value, so that C can fold it.
//!
//! ```text
//! Number size = 8;            static const int32_t g_size = 8;
//! ```
//!
//! Its one assignment is of a literal and comes before anything can look, so nothing can tell that
//! the value was there from the start.

use crate::analysis::globals;
use crate::ir::{Program, Type, Var};

pub fn run(program: &mut Program) {
    let constants = globals::constants(program);
    for (global, constant) in program.globals.iter_mut().zip(constants) {
        global.constant = constant.filter(|_| global.ty.is_number() || global.ty == Type::Bool);
    }
    let is_constant =
        |var| matches!(var, Var::Global(id) if program.globals[id].constant.is_some());
    let top_level = &mut program.functions[program.entry].body;
    top_level.retain(|statement| !statement.target().is_some_and(is_constant));
}
