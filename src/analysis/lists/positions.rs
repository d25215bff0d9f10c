//! Which indices are constants: `account[1]`, and `account[BALANCE]` if that global never changes.

use crate::analysis::globals;
use crate::ir::{Const, Expr, ExprKind, GlobalId, IndexVec, Program, Var};

pub struct Positions {
    globals: IndexVec<GlobalId, Option<Const>>,
}

impl Positions {
    pub fn new(program: &Program) -> Positions {
        Positions {
            globals: globals::constants(program),
        }
    }

    pub fn of(&self, index: &Expr) -> Option<usize> {
        let index = index.unconverted();
        let constant = if let ExprKind::Var(Var::Global(global)) = index.kind {
            self.globals[global].as_ref()
        } else {
            index.constant()
        };
        match *constant? {
            Const::Int(position) => position.try_into().ok(),
            Const::Float(position) if position >= 0.0 && position.fract() == 0.0 => {
                Some(position as usize)
            }
            Const::Float(_) | Const::Null | Const::Bool(_) | Const::String(_) => None,
        }
    }
}
