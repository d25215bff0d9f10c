//! Gives a first value to each global that C would start as a null pointer, unless the program is
//! sure to assign it first. A string that is read before its declaration has run is empty.

use crate::analysis::globals;
use crate::ir::{Expr, Function, Program, Stmt, Type, Var};
use crate::source::Span;

pub fn run(program: &mut Program) {
    let (uses, is_assigned_first) = (globals::uses(program), globals::assigned_first(program));
    let mut setup = Function::new("set_up_globals", Span::default(), Type::Void);
    for (global, variable) in program.globals.iter_enumerated() {
        if uses[global].is_mentioned
            && !is_assigned_first[global]
            && variable.ty.is_counted(&program.records)
        {
            let zero = Expr::zero(variable.ty, &program.records, setup.span);
            setup.body.push(Stmt::assign(Var::Global(global), zero));
        }
    }
    if !setup.body.is_empty() {
        program.setup = Some(program.functions.push(setup));
    }
}
