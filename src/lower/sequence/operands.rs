//! Which operands go into temporaries.

use super::{Residual, Sequencer, waiting};
use crate::effects::Effects;
use crate::ir::{Block, Expr, ExprKind, Holding, Provenance, Type};

/// The deepest expression that is left in one piece.
const HEIGHT: usize = 24;

/// The most operands that may wait for an inner operation. tcc has room for 256, and lazy
/// operations may add three at each level.
const WIDTH: usize = 160;

impl Sequencer<'_> {
    /// Adds the expression's prelude to `out`.
    pub(super) fn expr(&mut self, mut expr: Expr, out: &mut Block) -> Residual {
        let residual = match &mut expr.kind {
            ExprKind::Const(_) | ExprKind::Var(_) => {
                let effects = self.effects_of_whole(&expr);
                Residual::leaf(expr, effects)
            }
            ExprKind::After(block, value) => {
                for statement in std::mem::take(block) {
                    self.statement(statement, out);
                }
                self.expr(value.take(), out)
            }
            ExprKind::Apply(op, _) if op.is_lazy() => self.lazy(expr, out),
            ExprKind::Apply(..) => self.strict(expr, out),
        };
        if residual.height > HEIGHT && residual.expr.ty != Type::Void {
            return self.spill(residual.expr, out);
        }
        residual
    }

    fn strict(&mut self, mut expr: Expr, out: &mut Block) -> Residual {
        let count = expr.operands().len();
        // By position: the effects of all the operands to its right.
        let mut later = vec![Effects::NONE; count];
        for position in (1..count).rev() {
            later[position - 1] = later[position].and(self.effects[expr.operands()[position].id]);
        }
        let semantics = expr.semantics();
        let mut operands = Vec::with_capacity(count);
        for (position, later) in later.into_iter().enumerate() {
            let operand = self.expr(expr.operands_mut()[position].take(), out);
            let is_order_visible = operand
                .effects
                .conflicts_with(later.and(semantics.before_operand(position)));
            let needs_name = !semantics.consumes(position, self.program)
                && self.needs_name(&operand, &expr, semantics.gives);
            let is_too_wide = waiting(&expr, position) + operand.width > WIDTH;
            if is_order_visible || needs_name || is_too_wide {
                operands.push(self.spill(operand.expr, out));
            } else {
                operands.push(operand);
            }
        }
        Residual::of_operation(expr, operands)
    }

    /// Whether an operand that `user` only looks at needs a variable to hold a reference to it.
    fn needs_name(&self, operand: &Residual, user: &Expr, gives: Provenance) -> bool {
        match operand.expr.holding(&self.program.records) {
            Holding::Free => false,
            // To be released by, unless the reference is passed on.
            Holding::Owned => gives != Provenance::Operand,
            // To outlast a call that may overwrite the global or the element that it came from.
            Holding::Borrowed => operand.effects.reads_memory && self.calls.may_free_during(user),
        }
    }
}
