//! The ledger of effects: how chalkc knows that no pass has dropped, repeated or reordered one.
//!
//! Instead of trusting each rewrite, the compiler checks its result, an idea known as translation
//! validation. When the checker is done, every operation that may fail or has a side effect gets a
//! number, in the order of evaluation:
//!
//! ```text
//! a[i + grow(a)] = 77        store#2(a, add(i, call grow#1(a)), 77)
//! print(a[0])                print#4(index#3(a, 0))
//! ```
//!
//! The numbers travel with the nodes. After any pass, [`audit`] requires that
//!
//! 1. every number is still there, so nothing has been dropped;
//! 2. the numbers rise along every path through one iteration of the loops, so nothing has been
//!    reordered or repeated (a copy on another branch is fine);
//! 3. each stands in as many loops as before, and under a condition if it did before;
//! 4. exactly the numbered operations have effects, so no check has been invented or quietly lost.
//!
//! The one way to be rid of an effect is [`Ledger::discharge`], by which a pass says that it has a
//! proof. Reads and writes of variables are not in the ledger: they are values, not effects.

use super::{
    Block, EffectId, Expr, ExprKind, Function, IndexVec, Loop, Stmt, StmtKind, index_vec, walk,
};

#[derive(Clone, Debug, Default)]
pub struct Ledger {
    entries: IndexVec<EffectId, Entry>,
}

#[derive(Clone, Debug)]
struct Entry {
    nesting: Nesting,
    is_discharged: bool,
}

#[derive(Clone, Copy, Debug, Default)]
struct Nesting {
    loops: u32,
    /// Whether a condition inside the innermost loop decides if it runs.
    is_conditional: bool,
}

impl Ledger {
    /// Strikes out the effect of this one operation, not those of its operands. The caller has
    /// proved that the operation cannot fail, or that it is never reached.
    pub fn discharge(&mut self, expr: &mut Expr) {
        if let Some(effect) = expr.effect.take() {
            self.entries[effect].is_discharged = true;
            expr.is_proved = true;
        }
    }

    /// For an operation that has been changed into one which may have no effect left.
    pub fn discharge_if_gone(&mut self, expr: &mut Expr) {
        if !expr.semantics().effects.is_observable() {
            self.discharge(expr);
        }
    }
}

/// Numbers the effects of a function that has just been written.
pub fn open(function: &mut Function) {
    let mut count = 0;
    walk::expressions_mut(&mut function.body, &mut |expr| {
        if expr.semantics().effects.is_observable() {
            expr.effect = Some(EffectId::new(count));
            count += 1;
        }
    });
    let mut entries = IndexVec::with_capacity(count);
    trace(&function.body, |expr, nesting, _| {
        if expr.effect.is_some() {
            entries.push(Entry {
                nesting,
                is_discharged: false,
            });
        }
    });
    function.ledger = Ledger { entries };
}

/// Checks the four rules above, and describes the first breach.
pub fn audit(function: &Function) -> Result<(), String> {
    let entries = &function.ledger.entries;
    let mut is_present = index_vec![false; entries.len()];
    let mut first_breach = Ok(());
    trace(&function.body, |expr, nesting, latest| {
        if let Some(present) = expr.effect.and_then(|effect| is_present.get_mut(effect)) {
            *present = true;
        }
        if first_breach.is_ok() {
            first_breach = audit_one(expr, nesting, latest, &function.ledger);
        }
    });
    first_breach?;
    for (effect, entry) in entries.iter_enumerated() {
        if !is_present[effect] && !entry.is_discharged {
            return Err(format!("effect #{} has been dropped", effect.index() + 1));
        }
    }
    Ok(())
}

fn audit_one(expr: &Expr, nesting: Nesting, latest: Latest, ledger: &Ledger) -> Result<(), String> {
    let is_observable = expr.semantics().effects.is_observable();
    let Some(effect) = expr.effect else {
        if is_observable {
            let op = expr.op();
            return Err(format!("{op:?} is an effect that the source does not have"));
        }
        return Ok(());
    };
    let breach = |what: &str| Err(format!("effect #{} {what}", effect.index() + 1));
    let Some(original) = ledger.entries.get(effect).map(|entry| entry.nesting) else {
        return breach("belongs to another function");
    };
    if !is_observable {
        breach("has lost its check without a proof")
    } else if latest == Some(effect) {
        breach("has been repeated")
    } else if latest > Some(effect) {
        breach("has been reordered")
    } else if nesting.loops != original.loops {
        breach("has been moved into or out of a loop")
    } else if original.is_conditional && !nesting.is_conditional {
        breach("has been moved out from under its condition")
    } else {
        Ok(())
    }
}

/// The highest effect on any path to some point. `None` is less than any, so `max` joins paths.
type Latest = Option<EffectId>;

/// Visits each operation in the order of evaluation, with where it stands and what precedes it.
fn trace(body: &Block, visit: impl FnMut(&Expr, Nesting, Latest)) {
    let mut tracer = Tracer {
        visit,
        at_break: None,
        at_continue: None,
    };
    tracer.block(body, Nesting::default(), None);
}

struct Tracer<F> {
    visit: F,
    at_break: Latest,
    at_continue: Latest,
}

impl Nesting {
    fn conditional(self) -> Nesting {
        Nesting {
            is_conditional: true,
            ..self
        }
    }
}

/// Each method takes the latest effect before a piece of code, and gives the latest at its end.
impl<F: FnMut(&Expr, Nesting, Latest)> Tracer<F> {
    fn block(&mut self, block: &Block, nesting: Nesting, mut latest: Latest) -> Latest {
        for statement in block {
            latest = self.statement(statement, nesting, latest);
        }
        latest
    }

    fn statement(&mut self, statement: &Stmt, nesting: Nesting, mut latest: Latest) -> Latest {
        match &statement.kind {
            StmtKind::Assign(_, value) | StmtKind::Do(value) => self.expr(value, nesting, latest),
            StmtKind::If(arms, otherwise) => {
                let (mut of_test, mut after) = (nesting, None);
                for arm in arms {
                    latest = self.expr(&arm.condition, of_test, latest);
                    of_test = nesting.conditional();
                    after = after.max(self.block(&arm.body, of_test, latest));
                }
                after.max(self.block(otherwise, of_test, latest))
            }
            StmtKind::Loop(the_loop) => self.loop_statement(the_loop, nesting, latest),
            StmtKind::Breakable(block) => {
                let outer = self.at_break.take();
                let end = self.block(block, nesting, latest);
                end.max(std::mem::replace(&mut self.at_break, outer))
            }
            StmtKind::Break => {
                self.at_break = self.at_break.max(latest);
                None
            }
            StmtKind::Continue => {
                self.at_continue = self.at_continue.max(latest);
                None
            }
            StmtKind::Return(value) => {
                if let Some(value) = value {
                    self.expr(value, nesting, latest);
                }
                None
            }
        }
    }

    fn loop_statement(&mut self, the_loop: &Loop, outside: Nesting, mut latest: Latest) -> Latest {
        let nesting = Nesting {
            loops: outside.loops + 1,
            is_conditional: false,
        };
        let (outer_break, outer_continue) = (self.at_break.take(), self.at_continue.take());
        if the_loop.tests_first {
            latest = self.expr(&the_loop.condition, nesting, latest);
        }
        let body_end = self.block(&the_loop.body, nesting, latest);
        let before_step = latest.max(body_end).max(self.at_continue);
        latest = self.block(&the_loop.step, nesting, before_step);
        if !the_loop.tests_first {
            latest = self.expr(&the_loop.condition, nesting, latest);
        }
        self.at_continue = outer_continue;
        latest.max(std::mem::replace(&mut self.at_break, outer_break))
    }

    fn expr(&mut self, expr: &Expr, nesting: Nesting, mut latest: Latest) -> Latest {
        match &expr.kind {
            ExprKind::Const(_) | ExprKind::Var(_) => latest,
            ExprKind::After(block, value) => {
                latest = self.block(block, nesting, latest);
                self.expr(value, nesting, latest)
            }
            ExprKind::Apply(op, operands) => {
                let mut of_operand = nesting;
                for operand in operands {
                    latest = self.expr(operand, of_operand, latest);
                    of_operand.is_conditional |= op.is_lazy();
                }
                (self.visit)(expr, nesting, latest);
                latest.max(expr.effect)
            }
        }
    }
}
