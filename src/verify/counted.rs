//! In the counted form: every reference is given up exactly once, and not before its last use.
//!
//! This runs the function on one fact about each local, whether it holds a reference now. Paths
//! that meet must agree, since C cannot know which of them it came by.

use super::{Verdict, require};
use crate::analysis::facts::Facts;
use crate::ir::{
    Block, Evaluation, Expr, ExprKind, Function, Holding, Linkage, LocalId, Loop, Op, Place,
    Program, Stmt, StmtKind, Var,
};

/// Which locals hold a reference.
type Held = Facts<bool>;

/// Absent where control cannot be.
type State = Option<Held>;

pub fn verify(program: &Program, function: &Function) -> Verdict {
    let nothing = Held::new(function.locals.len(), false);
    let mut verifier = Verifier {
        program,
        function,
        nothing: nothing.clone(),
        at_break: None,
        at_continue: None,
    };
    let mut held = nothing;
    for local in function.parameter_ids() {
        held.set(local, verifier.owns(local));
    }
    if function.linkage == Linkage::Imported {
        return verifier.leave(&held);
    }
    match verifier.block(&function.body, Some(held))? {
        Some(held) => verifier.leave(&held),
        None => Ok(()),
    }
}

fn meet(one: State, other: State) -> Result<State, String> {
    if let (Some(one), Some(other)) = (&one, &other) {
        let agree = one.differences(other).is_empty();
        require(agree, "paths that meet hold different references")?;
    }
    Ok(one.or(other))
}

struct Verifier<'a> {
    program: &'a Program,
    function: &'a Function,
    nothing: Held,
    at_break: State,
    at_continue: State,
}

impl Verifier<'_> {
    fn owns(&self, local: LocalId) -> bool {
        self.function.locals[local].owns_reference(&self.program.records)
    }

    fn leave(&self, held: &Held) -> Verdict {
        let holds_none = held.differences(&self.nothing).is_empty();
        require(holds_none, "a reference is never released")
    }

    fn block(&mut self, block: &Block, mut state: State) -> Result<State, String> {
        for statement in block {
            let Some(held) = state else { break };
            state = self.statement(statement, held)?;
        }
        Ok(state)
    }

    fn statement(&mut self, statement: &Stmt, mut held: Held) -> Result<State, String> {
        match &statement.kind {
            StmtKind::Assign(..) | StmtKind::Do(_) => {
                self.straight_line(statement, &mut held)?;
                Ok(Some(held))
            }
            StmtKind::If(arms, otherwise) => {
                let mut after = None;
                for arm in arms {
                    self.evaluate(&arm.condition, &mut held)?;
                    after = meet(after, self.block(&arm.body, Some(held.clone()))?)?;
                }
                meet(after, self.block(otherwise, Some(held))?)
            }
            StmtKind::Loop(the_loop) => self.loop_statement(the_loop, held),
            StmtKind::Breakable(block) => {
                let outer = self.at_break.take();
                let end = self.block(block, Some(held))?;
                meet(end, std::mem::replace(&mut self.at_break, outer))
            }
            StmtKind::Break => {
                self.at_break = meet(self.at_break.take(), Some(held))?;
                Ok(None)
            }
            StmtKind::Continue => {
                self.at_continue = meet(self.at_continue.take(), Some(held))?;
                Ok(None)
            }
            StmtKind::Return(value) => {
                if let Some(value) = value {
                    self.evaluate(value, &mut held)?;
                    self.consume(value)?;
                }
                self.leave(&held)?;
                Ok(None)
            }
        }
    }

    /// The same references are held each time that the test, or the start of the body, is reached.
    fn loop_statement(&mut self, the_loop: &Loop, head: Held) -> Result<State, String> {
        let (outer_break, outer_continue) = (self.at_break.take(), self.at_continue.take());
        let mut tested = head.clone();
        self.evaluate(&the_loop.condition, &mut tested)?;
        let tested = meet(Some(head), Some(tested))?;
        let body_end = self.block(&the_loop.body, tested.clone())?;
        let at_continue = std::mem::replace(&mut self.at_continue, outer_continue);
        let before_step = meet(body_end, at_continue)?;
        let tested = meet(tested, self.block(&the_loop.step, before_step)?)?;
        let at_break = std::mem::replace(&mut self.at_break, outer_break);
        if the_loop.condition.is_true() {
            Ok(at_break)
        } else {
            meet(tested, at_break)
        }
    }

    fn straight_line(&self, statement: &Stmt, held: &mut Held) -> Verdict {
        match &statement.kind {
            StmtKind::Assign(place, value) => self.assign(place, value, held),
            StmtKind::Do(effect) => self.evaluate(effect, held),
            _ => Err("a statement inside an expression branches or jumps".into()),
        }
    }

    fn assign(&self, place: &Place, value: &Expr, held: &mut Held) -> Verdict {
        self.evaluate(value, held)?;
        if self.program.variable(self.function, place.var).borrowed {
            let is_owned = value.holding(&self.program.records) == Holding::Owned;
            return require(
                !is_owned && place.fields.is_empty(),
                "a borrowed variable is given a reference",
            );
        }
        self.consume(value)?;
        if let Var::Local(local) = place.var
            && self.owns(local)
        {
            if place.fields.is_empty() {
                require(!held.get(local), "a reference is overwritten")?;
            } else {
                require(held.get(local), "a field of a released record is assigned")?;
            }
            held.set(local, true);
        }
        Ok(())
    }

    fn consume(&self, value: &Expr) -> Verdict {
        let is_lent = value.holding(&self.program.records) == Holding::Borrowed;
        require(!is_lent, "a reference is kept without being retained")
    }

    /// C may evaluate a move before any other operand, so the moves count as coming first.
    fn evaluate(&self, expr: &Expr, held: &mut Held) -> Verdict {
        self.give_up(expr, held)?;
        self.look(expr, held)
    }

    fn give_up(&self, expr: &Expr, held: &mut Held) -> Verdict {
        if let Some(local) = given_up(expr) {
            require(held.get(local), "a reference is given up that is not held")?;
            held.set(local, false);
        }
        for operand in expr.operands() {
            self.give_up(operand, held)?;
        }
        Ok(())
    }

    fn look(&self, expr: &Expr, held: &Held) -> Verdict {
        if given_up(expr).is_some() {
            return Ok(());
        }
        if let Some(local) = expr.local() {
            let keeper = self.function.locals[local].lender.unwrap_or(local);
            let is_alive = held.get(keeper) || !self.owns(keeper);
            return require(is_alive, "a value is used after its release");
        }
        if let ExprKind::After(block, value) = &expr.kind {
            let mut inside = held.clone();
            for statement in block {
                self.straight_line(statement, &mut inside)?;
            }
            self.evaluate(value, &mut inside)?;
            return require(
                inside.differences(held).is_empty(),
                "statements inside an expression change which references are held",
            );
        }
        let semantics = expr.semantics();
        for (position, operand) in expr.operands().iter().enumerate() {
            if semantics.consumes(position, self.program) {
                self.consume(operand)?;
            }
            if semantics.evaluation == Evaluation::Lazy && position > 0 {
                let moves = operand.contains(&|part| given_up(part).is_some());
                require(!moves, "a move may be skipped")?;
            }
            self.look(operand, held)?;
        }
        Ok(())
    }
}

/// The local whose reference this expression moves or releases.
fn given_up(expr: &Expr) -> Option<LocalId> {
    if matches!(expr.op(), Some(Op::Move | Op::Release)) {
        expr.operands()[0].local()
    } else {
        None
    }
}
