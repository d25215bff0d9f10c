//! What one loop may change, and so what is *invariant* in it.

use crate::analysis::calls::{CallEffects, callee};
use crate::effects::Reshape;
use crate::ir::walk::Node;
use crate::ir::{Expr, LocalId, Loop, Program, Var};

pub struct Changes<'a> {
    calls: &'a CallEffects,
    /// Each assignment in the loop, with the value if it replaces the whole variable.
    assignments: Vec<(Var, Option<&'a Expr>)>,
    has_calls: bool,
    pub reshapes: Reshape,
    pub may_replace_rows: bool,
}

impl<'a> Changes<'a> {
    pub fn of(the_loop: &'a Loop, program: &Program, calls: &'a CallEffects) -> Changes<'a> {
        let mut changes = Changes {
            calls,
            assignments: Vec::new(),
            has_calls: false,
            reshapes: Reshape::No,
            may_replace_rows: false,
        };
        the_loop.nodes(&mut |node| changes.note(node, program));
        changes
    }

    fn note(&mut self, node: Node<'a>, program: &Program) {
        if let Some((place, value)) = node.assignment() {
            let whole = place.fields.is_empty().then_some(value);
            self.assignments.push((place.var, whole));
        } else if let Node::Expr(expr) = node {
            self.has_calls |= callee(expr).is_some();
            self.reshapes = self.reshapes.max(self.calls.reshapes(expr));
            self.may_replace_rows |=
                self.reshapes >= Reshape::Permutes || self.calls.may_free_in(node, program);
        }
    }

    pub fn is_invariant(&self, var: Var) -> bool {
        let is_assigned_by_calls =
            matches!(var, Var::Global(global) if self.has_calls && self.calls.may_assign(global));
        !is_assigned_by_calls && self.values_of(var).next().is_none()
    }

    pub fn assigned_locals(&self) -> Vec<LocalId> {
        let mut locals = Vec::new();
        for (var, _) in &self.assignments {
            if let Var::Local(local) = var
                && !locals.contains(local)
            {
                locals.push(*local);
            }
        }
        locals
    }

    pub fn values_of(&self, var: Var) -> impl Iterator<Item = Option<&'a Expr>> {
        self.assignments
            .iter()
            .filter(move |(target, _)| *target == var)
            .map(|(_, value)| *value)
    }
}
