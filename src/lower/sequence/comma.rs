//! C's comma operator, which gives a condition room for a short prelude.
//!
//! ```text
//! while (j >= 0 && a[j] > b[j])       while (j >= 0 && (t1 = a[j], t1 > b[j]))
//! ```
//!
//! This is done where a prelude has no place of its own: in the condition of a loop or of an
//! `else if`, and in an operand that may be skipped. The prelude still runs just before its
//! residual, and exactly when that does, since C evaluates round a comma from left to right.

use super::{Residual, Sequencer, Split, waiting};
use crate::ir::walk::{self, Node};
use crate::ir::{Block, Expr, ExprKind, LocalId, Stmt, StmtKind, Var};

/// Beyond these, statements are easier to read. They also bound how deeply commas nest.
const MOST_STATEMENTS: usize = 8;
const MOST_NODES: usize = 100;

impl Sequencer<'_> {
    /// Whether a prelude can stand inside its expression. It must leave every variable with the
    /// references that it had, so it may keep one only in a temporary that nothing else reads.
    pub(super) fn can_join(&self, split: &Split) -> bool {
        let is_counted = |value: &Expr| value.ty.is_counted(&self.program.records);
        let fits = |statement: &Stmt| match &statement.kind {
            StmtKind::Assign(place, value) if is_counted(value) => place
                .whole_local()
                .is_some_and(|local| self.is_own_temporary(local, split)),
            _ => statement.is_straight_line(),
        };
        let is_short = || {
            let mut nodes = split.residual.expr.node_count();
            walk::nodes(&split.prelude, &mut |_| nodes += 1);
            nodes <= MOST_NODES
        };
        split.prelude.is_empty()
            || (split.prelude.len() <= MOST_STATEMENTS
                && !is_counted(&split.residual.expr)
                && is_short()
                && split.prelude.iter().all(fits))
    }

    /// Whether a local is a temporary, and all its reads are here. Those that sequencing has added
    /// always are.
    fn is_own_temporary(&self, local: LocalId, split: &Split) -> bool {
        let mut reads = 0;
        let mut count = |node: Node| {
            reads += usize::from(matches!(node, Node::Expr(read) if read.local() == Some(local)));
        };
        walk::nodes(&split.prelude, &mut count);
        split.residual.expr.nodes(&mut count);
        self.locals[local].is_temporary() && self.reads.get(local).is_none_or(|&all| all == reads)
    }

    /// Moves the prelude into the residual, if it can be.
    pub(super) fn joined(&mut self, split: Split) -> Split {
        if split.prelude.is_empty() || !self.can_join(&split) {
            return split;
        }
        let (mut prelude, mut value) = (split.prelude, split.residual.expr);
        // The prelude's references are released within it, so the value must be ready by then.
        if self.looks_at_counted_temporary(&value) {
            value = self.spill(value, &mut prelude).expr;
        }
        let expr = Expr::after(prelude, value);
        let residual = Residual {
            effects: split.effects,
            height: split.residual.height + 1,
            width: width(&expr),
            expr,
        };
        Split {
            prelude: Block::new(),
            residual,
            ..split
        }
    }

    fn looks_at_counted_temporary(&self, value: &Expr) -> bool {
        let mut looks = false;
        value.nodes(&mut |node| {
            if let Some(Var::Local(local)) = node.var() {
                let local = &self.locals[local];
                looks |= local.is_temporary() && local.ty.is_counted(&self.program.records);
            }
        });
        looks
    }
}

/// As in [`Residual`].
fn width(expr: &Expr) -> usize {
    let mut widest = 1;
    if let ExprKind::After(block, value) = &expr.kind {
        widest = width(value);
        for statement in block {
            if let StmtKind::Assign(_, part) | StmtKind::Do(part) = &statement.kind {
                widest = widest.max(1 + width(part));
            }
        }
    }
    for (position, operand) in expr.operands().iter().enumerate() {
        widest = widest.max(waiting(expr, position) + width(operand));
    }
    widest
}
