//! Goes through one loop, and removes the checks that conditions before it can make needless.

use crate::analysis::symbolic::{Conditions, LoopAnalysis, State};
use crate::ir::ledger::Ledger;
use crate::ir::{Arithmetic, Block, Check, Expr, Loop, Op, Stmt, StmtKind, Type, exits};

pub struct CheckRemover<'a> {
    pub analysis: LoopAnalysis<'a>,
    pub ledger: &'a mut Ledger,
    /// If not, only the checks go that need no condition.
    pub may_assume: bool,
    pub assumed: Conditions,
}

impl CheckRemover<'_> {
    pub fn whole_loop(&mut self, the_loop: &mut Loop, head: State) {
        self.expr(&mut the_loop.condition, &head);
        // The head's bounds hold anywhere, so the step needs nothing from the ways to reach it.
        self.block(&mut the_loop.step, Some(head.clone()));
        let in_body = if the_loop.tests_first {
            self.analysis.refined(head, &the_loop.condition, true)
        } else {
            head
        };
        self.block(&mut the_loop.body, Some(in_body));
    }

    /// Gives the state at its end, if that can be reached.
    fn block(&mut self, block: &mut Block, mut state: Option<State>) -> Option<State> {
        for statement in block {
            state = self.statement(statement, state?);
        }
        state
    }

    fn statement(&mut self, statement: &mut Stmt, mut state: State) -> Option<State> {
        match &mut statement.kind {
            StmtKind::Assign(place, value) => {
                self.expr(value, &state);
                if let Some(local) = place.whole_local() {
                    state.set(local, self.analysis.bounds(value, &state));
                }
                Some(state)
            }
            StmtKind::Do(effect) => {
                self.expr(effect, &state);
                Some(state)
            }
            StmtKind::If(arms, otherwise) => {
                let mut ends = Vec::new();
                for arm in arms {
                    self.expr(&mut arm.condition, &state);
                    let taken = self.analysis.refined(state.clone(), &arm.condition, true);
                    ends.extend(self.block(&mut arm.body, Some(taken)));
                    state = self.analysis.refined(state, &arm.condition, false);
                }
                ends.extend(self.block(otherwise, Some(state)));
                ends.into_iter().reduce(|all, end| all.join(&end))
            }
            StmtKind::Breakable(block) if !exits(block).breaks => self.block(block, Some(state)),
            // What these do is not followed.
            StmtKind::Loop(_) | StmtKind::Breakable(_) => Some(State::default()),
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(_) => None,
        }
    }

    fn expr(&mut self, expr: &mut Expr, state: &State) {
        let Some(op) = expr.op() else { return };
        if let (Op::And | Op::Or, [left, right]) = (op, expr.operands_mut()) {
            self.expr(left, state);
            let undecided = self.analysis.refined(state.clone(), left, op == Op::And);
            return self.expr(right, &undecided);
        }
        for operand in expr.operands_mut() {
            self.expr(operand, state);
        }
        if checks_position(expr) {
            self.access(expr, op, state);
        } else {
            self.overflow(expr, state, false);
        }
    }

    fn access(&mut self, access: &mut Expr, op: Op, state: &State) {
        let conditions = self.analysis.in_range(access, state);
        if !self.accept(conditions, self.may_assume) {
            return;
        }
        // An index that is in range has not overflowed, but its parts might have.
        let index = &mut access.operands_mut()[1];
        for part in index.operands_mut() {
            self.part_of_index(part, state);
        }
        self.remove_overflow_check(index);
        if index.ty == Type::Float {
            *index = index.take().converted(Type::I64);
        }
        let unchecked = match op {
            Op::Store(_, path) => Op::Store(Check::Unchecked, path),
            _ => Op::Index(Check::Unchecked),
        };
        self.replace(access, unchecked);
    }

    fn part_of_index(&mut self, part: &mut Expr, state: &State) {
        for inner in part.operands_mut() {
            self.part_of_index(inner, state);
        }
        self.overflow(part, state, self.may_assume);
    }

    fn overflow(&mut self, expr: &mut Expr, state: &State, may_assume: bool) {
        if may_overflow(expr).is_some() {
            let conditions = self.analysis.fits(expr, state);
            if self.accept(conditions, may_assume) {
                self.remove_overflow_check(expr);
            }
        }
    }

    fn accept(&mut self, conditions: Option<Conditions>, may_assume: bool) -> bool {
        let accepted = conditions.filter(|conditions| may_assume || conditions.all().is_empty());
        accepted
            .inspect(|conditions| self.assumed.add_all(conditions))
            .is_some()
    }

    fn remove_overflow_check(&mut self, expr: &mut Expr) {
        if let Some(kind) = may_overflow(expr) {
            self.replace(expr, Op::Arithmetic(kind, Check::Unchecked));
        }
    }

    fn replace(&mut self, expr: &mut Expr, unchecked: Op) {
        let ty = expr.ty;
        *expr = expr.take().with_op(unchecked, ty);
        self.ledger.discharge_if_gone(expr);
    }
}

pub fn checks_position(expr: &Expr) -> bool {
    expr.positional_access().is_some()
        && matches!(
            expr.op(),
            Some(Op::Index(Check::Checked) | Op::Store(Check::Checked, _))
        )
}

/// The kind of arithmetic, if overflow is its only way to fail.
fn may_overflow(expr: &Expr) -> Option<Arithmetic> {
    let Op::Arithmetic(kind, Check::Checked) = expr.op()? else {
        return None;
    };
    (expr.ty.is_integer() && !kind.divides()).then_some(kind)
}
