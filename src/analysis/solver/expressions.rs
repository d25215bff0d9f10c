//! Finds the facts about expressions, and refines the facts about locals from what tests prove.

use super::statements::{Branches, FunctionSolver, State};
use super::{Domain, Refinement, Site};
use crate::analysis::facts::Facts;
use crate::ir::{Block, Expr, ExprKind, Op, Stmt, StmtKind, Var};

/// Whether an expression is all of a statement's, or an operand.
///
/// Once `a[i]` has succeeded, `i` is known to be in range. But C may evaluate operands in any
/// order, so nothing that one operand has proved may be used for another. Such knowledge is used
/// only after the whole expression.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Whole,
    Operand,
}

/// An assignment inside a test outdates what its other parts have read, so it teaches nothing.
fn assigns(expr: &Expr) -> bool {
    expr.contains(&|part| match &part.kind {
        ExprKind::After(block, value) => !block.iter().all(only_evaluates) || assigns(value),
        ExprKind::Const(_) | ExprKind::Var(_) | ExprKind::Apply(..) => false,
    })
}

fn only_evaluates(statement: &Stmt) -> bool {
    matches!(&statement.kind, StmtKind::Do(effect) if !assigns(effect))
}

impl<D: Domain> FunctionSolver<'_, '_, D> {
    fn site(&self, expr: &Expr) -> Site {
        let function = self.solver.solution.specialisations[self.id].function;
        Site {
            function,
            specialisation: self.id,
            expr: expr.id,
        }
    }

    pub fn whole_expression(&mut self, expr: &Expr, state: &mut Facts<D::Fact>) -> D::Fact {
        let fact = self.expr(expr, state);
        if !assigns(expr) {
            self.refine_by_accesses(expr, state);
        }
        fact
    }

    pub fn whole_condition(
        &mut self,
        condition: &Expr,
        state: State<D::Fact>,
    ) -> Branches<D::Fact> {
        self.condition(condition, Position::Whole, state)
    }

    fn condition(
        &mut self,
        condition: &Expr,
        position: Position,
        state: State<D::Fact>,
    ) -> Branches<D::Fact> {
        let Some(state) = state else {
            return Branches::new(None, None);
        };
        if condition.is_true() {
            return Branches::new(Some(state), None);
        }
        let (op, operands) = (condition.op(), condition.operands());
        if op == Some(Op::Not) {
            let inner = self.condition(&operands[0], position, Some(state));
            Branches::new(inner.if_false, inner.if_true)
        } else if op == Some(Op::And) {
            let left = self.condition(&operands[0], position, Some(state));
            let right = self.condition(&operands[1], position, left.if_true);
            Branches::new(right.if_true, self.join(left.if_false, right.if_false))
        } else if op == Some(Op::Or) {
            let left = self.condition(&operands[0], position, Some(state));
            let right = self.condition(&operands[1], position, left.if_false);
            Branches::new(self.join(left.if_true, right.if_true), right.if_false)
        } else {
            self.test(condition, position, state)
        }
    }

    /// A condition that is not made of other conditions.
    #[inline(never)]
    fn test(
        &mut self,
        test: &Expr,
        position: Position,
        mut state: Facts<D::Fact>,
    ) -> Branches<D::Fact> {
        self.expr(test, &mut state);
        if assigns(test) {
            return Branches::new(Some(state.clone()), Some(state));
        }
        if position == Position::Whole {
            self.refine_by_accesses(test, &mut state);
        }
        Branches::new(
            self.refined(test, true, state.clone()),
            self.refined(test, false, state),
        )
    }

    fn refined(&mut self, test: &Expr, outcome: bool, mut state: Facts<D::Fact>) -> State<D::Fact> {
        let domain = &mut self.solver.solution.domain;
        match domain.refine(test, outcome, &self.found.facts) {
            Refinement::Impossible => None,
            Refinement::Implies(facts) => {
                for (local, fact) in facts {
                    self.set(local, fact, &mut state);
                }
                Some(state)
            }
        }
    }

    /// Only the accesses that are sure to have run count, so none under a lazy operation does.
    fn refine_by_accesses(&mut self, expr: &Expr, state: &mut Facts<D::Fact>) {
        if expr.op().is_none_or(Op::is_lazy) {
            return;
        }
        for operand in expr.operands() {
            self.refine_by_accesses(operand, state);
        }
        let (site, facts) = (self.site(expr), &self.found.facts);
        let domain = &mut self.solver.solution.domain;
        let implied = match expr.positional_access() {
            Some((container, index)) => domain.after_access(site, container, index, facts),
            None => domain.after_call(expr, facts),
        };
        if let Some((local, fact)) = implied {
            self.set(local, fact, state);
        }
    }

    fn expr(&mut self, expr: &Expr, state: &mut Facts<D::Fact>) -> D::Fact {
        self.solver.spend(1);
        let fact = match &expr.kind {
            ExprKind::Const(constant) => self.domain().constant(constant),
            ExprKind::Var(Var::Global(global)) => self.solver.solution.globals[*global].read(),
            ExprKind::Var(Var::Local(local)) => {
                self.note_held(*local, state.get(*local));
                state.get(*local)
            }
            ExprKind::After(block, value) => {
                self.straight_line(block, state);
                self.expr(value, state)
            }
            ExprKind::Apply(Op::Conditional, operands) => self.conditional(operands, state),
            ExprKind::Apply(Op::And | Op::Or, _) => self.logical(expr, state),
            ExprKind::Apply(op, operands) => {
                for operand in operands {
                    self.expr(operand, state);
                }
                self.apply(*op, expr)
            }
        };
        self.found.facts.0[expr.id] = fact;
        fact
    }

    /// The statements inside an expression, which only assign and evaluate.
    fn straight_line(&mut self, block: &Block, state: &mut Facts<D::Fact>) {
        for statement in block {
            if let Some((place, value)) = statement.assignment() {
                let fact = self.expr(value, state);
                self.assign(place, value, fact, state);
            } else if let StmtKind::Do(effect) = &statement.kind {
                self.expr(effect, state);
            }
        }
    }

    #[inline(never)]
    fn logical(&mut self, expr: &Expr, state: &mut Facts<D::Fact>) -> D::Fact {
        let branches = self.condition(expr, Position::Operand, Some(state.clone()));
        self.rejoin(branches, state);
        self.domain().top(expr.ty)
    }

    #[inline(never)]
    fn conditional(&mut self, operands: &[Expr], state: &mut Facts<D::Fact>) -> D::Fact {
        let mut branches = self.condition(&operands[0], Position::Operand, Some(state.clone()));
        let mut fact = D::BOTTOM;
        let states = [&mut branches.if_true, &mut branches.if_false];
        for (value, branch) in operands[1..].iter().zip(states) {
            if let Some(state) = branch {
                let chosen = self.expr(value, state);
                fact = self.domain().join(fact, chosen);
            }
        }
        self.rejoin(branches, state);
        fact
    }

    fn rejoin(&mut self, branches: Branches<D::Fact>, state: &mut Facts<D::Fact>) {
        if let Some(joined) = self.join(branches.if_false, branches.if_true) {
            *state = joined;
        }
    }

    /// An operation whose operands have their facts.
    #[inline(never)]
    fn apply(&mut self, op: Op, expr: &Expr) -> D::Fact {
        let (site, facts) = (self.site(expr), &self.found.facts);
        let domain = &mut self.solver.solution.domain;
        let Op::Call { function, .. } = op else {
            return domain.transfer(site, op, expr, facts);
        };
        let passed = |argument| domain.passed(facts.of(argument), expr.operands());
        let arguments: Vec<D::Fact> = expr.operands().iter().map(passed).collect();
        if arguments.contains(&D::BOTTOM) {
            return D::BOTTOM;
        }
        let callee = self.solver.call(function, &arguments);
        self.found.callees.insert(expr.id, callee);
        self.solver.solution.specialisations[callee].result.read()
    }
}
