//! Makes a local of each global that only the top-level statements use.
//!
//! That is what such a variable is to the reader of the C and to a debugger. It also lets the
//! analyses, and the C compiler, follow its value from one statement to the next.
//!
//! Nothing else can see it, unless C calls the top level again while that is still running.

use crate::analysis::globals;
use crate::ir::{GlobalId, IndexVec, Program, Var, walk};

pub fn run(program: &mut Program) {
    if program.globals.is_empty() || program.may_be_called_back() {
        return;
    }
    let uses = globals::uses(program);
    let mut moved_to: IndexVec<GlobalId, Var> = IndexVec::new();
    for (global, variable) in std::mem::take(&mut program.globals).into_iter_enumerated() {
        moved_to.push(if uses[global].is_shared {
            Var::Global(program.globals.push(variable))
        } else {
            Var::Local(program.functions[program.entry].locals.push(variable))
        });
    }
    for function in &mut program.functions {
        walk::rename_variables(&mut function.body, &|var| match var {
            Var::Global(global) => moved_to[global],
            Var::Local(_) => var,
        });
    }
}
