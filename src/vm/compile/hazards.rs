//! What evaluating an expression may do to an operand that was evaluated before it.
//!
//! In `i + i++` the first `i` cannot stay in its variable's register, and in `a[0] + clear(a)` the
//! element cannot stay borrowed. Most operands can.

use std::ops::BitOr;

use crate::ir::walk::{self, Child};
use crate::ir::{ExprId, ExprKind, Function, IndexVec};

#[derive(Clone, Copy, Default)]
pub struct Hazards {
    /// It may assign one of the function's variables.
    pub assigns: bool,
    /// It may make a variable, a field or an element give up its reference.
    pub releases: bool,
}

impl BitOr for Hazards {
    type Output = Hazards;

    fn bitor(self, other: Hazards) -> Hazards {
        Hazards {
            assigns: self.assigns || other.assigns,
            releases: self.releases || other.releases,
        }
    }
}

/// The expressions must have been numbered, which goes in the order of this walk.
pub fn of_each_expression(function: &Function) -> IndexVec<ExprId, Hazards> {
    let mut all = IndexVec::<ExprId, Hazards>::new();
    walk::expressions(&function.body, &mut |expr| {
        let mut hazards = Hazards {
            assigns: false,
            releases: expr.semantics().effects.replaces_elements,
        };
        for operand in expr.operands() {
            hazards = hazards | all[operand.id];
        }
        if let ExprKind::After(block, value) = &expr.kind {
            hazards = all[value.id];
            for statement in block {
                if statement.target().is_some() {
                    (hazards.assigns, hazards.releases) = (true, true);
                }
                statement.children(|child| {
                    if let Child::Expr(inner) = child {
                        hazards = hazards | all[inner.id];
                    }
                });
            }
        }
        all.push(hazards);
    });
    all
}
