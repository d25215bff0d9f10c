//! From the sequenced form on: C may evaluate operands in any order, so no order may matter, and
//! no value may be left without somebody to keep it alive or to release it.

use super::{Verdict, each_node, require};
use crate::analysis::calls::CallEffects;
use crate::effects::Effects;
use crate::ir::walk::{Child, Node};
use crate::ir::{
    Evaluation, Expr, ExprKind, Function, Holding, LocalId, Op, Program, Provenance, Stmt,
    StmtKind, Var,
};

pub fn verify(program: &Program, function: &Function, calls: &CallEffects) -> Verdict {
    let verifier = Verifier {
        program,
        function,
        calls,
    };
    each_node(function, |node| match node {
        Node::Stmt(statement) => verifier.statement(statement),
        Node::Expr(_) => Ok(()),
    })
}

struct Verifier<'a> {
    program: &'a Program,
    function: &'a Function,
    calls: &'a CallEffects,
}

impl Verifier<'_> {
    fn statement(&self, statement: &Stmt) -> Verdict {
        if let StmtKind::Do(effect) = &statement.kind {
            let is_owned = effect.holding(&self.program.records) == Holding::Owned;
            require(!is_owned, "a new reference is thrown away")?;
        }
        let has_conditions = matches!(statement.kind, StmtKind::If(..) | StmtKind::Loop(_));
        let mut verdict = Ok(());
        statement.children(|child| {
            if let Child::Expr(expr) = child
                && let Err(breach) = self.effects_at(expr, has_conditions)
            {
                verdict = Err(breach);
            }
        });
        verdict
    }

    /// Like `effects`, for an expression that may have statements inside it if `is_in_order`.
    fn effects_at(&self, expr: &Expr, is_in_order: bool) -> Result<Effects, String> {
        let ExprKind::After(block, value) = &expr.kind else {
            return self.effects(expr);
        };
        require(
            is_in_order && !value.ty.is_counted(&self.program.records),
            "statements are left inside an expression",
        )?;
        let mut all = self.effects(value)?;
        for statement in block {
            // What is released here was also taken here, so no other operand can be looking at it.
            if let StmtKind::Assign(_, part) | StmtKind::Do(part) = &statement.kind
                && part.op() != Some(Op::Release)
            {
                all = all.and(self.effects(part)?);
            }
            match statement.target() {
                Some(Var::Global(_)) => all.writes_memory = true,
                Some(Var::Local(local)) => all.writes_variables |= !self.is_temporary(local),
                None => {}
            }
        }
        Ok(all)
    }

    fn is_temporary(&self, local: LocalId) -> bool {
        self.function.locals[local].is_temporary()
    }

    /// The effects of a whole expression, if it keeps the contract.
    fn effects(&self, expr: &Expr) -> Result<Effects, String> {
        if let ExprKind::Var(Var::Global(global)) = expr.kind {
            return Ok(Effects {
                reads_memory: self.calls.may_assign(global),
                ..Effects::NONE
            });
        }
        if let Some(local) = expr.local() {
            return Ok(Effects {
                reads_variables: !self.is_temporary(local),
                ..Effects::NONE
            });
        }
        let semantics = expr.semantics();
        let mut of_operands = Effects::NONE;
        for (position, operand) in expr.operands().iter().enumerate() {
            let effects = self.effects_at(operand, semantics.evaluation == Evaluation::Lazy)?;
            if semantics.evaluation == Evaluation::Lazy {
                let is_counted = operand.ty.is_counted(&self.program.records);
                require(!is_counted, "a lazy operand is counted")?;
            } else {
                let conflicts = effects.conflicts_with(of_operands);
                require(!conflicts, "the order of two operands matters")?;
                let is_overtaken = effects.conflicts_with(semantics.before_operand(position));
                require(!is_overtaken, "an operation may overtake its own operand")?;
            }
            if !semantics.consumes(position, self.program) {
                self.only_looked_at(expr, operand, effects)?;
            }
            of_operands = of_operands.and(effects);
        }
        Ok(of_operands.and(semantics.effects))
    }

    fn only_looked_at(&self, user: &Expr, operand: &Expr, effects: Effects) -> Verdict {
        match operand.holding(&self.program.records) {
            Holding::Free => Ok(()),
            Holding::Owned => require(
                user.semantics().gives == Provenance::Operand,
                "a new reference has no name to be released by",
            ),
            Holding::Borrowed => require(
                !(effects.reads_memory && self.calls.may_free_during(user)),
                "a call may free its own argument",
            ),
        }
    }
}
