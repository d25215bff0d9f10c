//! Removes assignments whose values are never read. The C reads better for it, and draws no warning of a variable
//! that is set but not used. A value whose computation can fail is still computed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::liveness::{Jumps, Live, Liveness, union};
use crate::ir::walk::{self, Child};
use crate::ir::{Block, Expr, ExprKind, FunctionId, Op, Program, Stmt, StmtKind, Var};

/// A variable anywhere in the program. Globals belong to no function.
type Key = (Option<FunctionId>, Var);

fn key(function: FunctionId, var: Var) -> Key {
    (matches!(var, Var::Local(_)).then_some(function), var)
}

pub fn remove(program: &mut Program) {
    let mut uses = Uses::default();
    for (id, function) in program.functions.iter_mut().enumerate() {
        walk::blocks_mut(&mut function.body, &mut remove_idle);
        let liveness = Liveness::new(vec![true; function.locals.len()]);
        remove_overwritten(
            &mut function.body,
            liveness.nothing.clone(),
            &liveness.no_jumps(),
            &liveness,
        );
        uses.block(id, &function.body);
    }
    let needed = uses.needed();
    for (id, function) in program.functions.iter_mut().enumerate() {
        walk::blocks_mut(&mut function.body, &mut |block| {
            for statement in std::mem::take(block) {
                match statement.kind {
                    StmtKind::Assign(place, value) if !needed.contains(&key(id, place.var)) => {
                        keep_effects(value, block)
                    }
                    _ => block.push(statement),
                }
            }
        });
    }
}

/// Drops `x = x`, and whatever is evaluated for an effect that it does not have.
fn remove_idle(block: &mut Block) {
    for statement in std::mem::take(block) {
        match statement.kind {
            StmtKind::Do(effect) => keep_effects(effect, block),
            StmtKind::Assign(ref place, ref value) if value.place().as_ref() == Some(place) => {}
            _ => block.push(statement),
        }
    }
}

/// Whether an operation has to stay whole even if its value is not needed.
fn must_stay(expr: &Expr) -> bool {
    // Looking into each link of a long chain of `&&` would take quadratic time.
    let may_act = |operand: &Expr| operand.op().is_some_and(Op::is_lazy) || !operand.is_pure();
    expr.own_effects().acts
        || (expr.op().is_some_and(Op::is_lazy) && expr.operands().iter().any(may_act))
}

fn keep_effects(effect: Expr, out: &mut Block) {
    match effect.kind {
        _ if must_stay(&effect) => out.push(Stmt::run(effect)),
        ExprKind::After(statements, value) => {
            out.extend(statements);
            keep_effects(*value, out);
        }
        ExprKind::Apply(op, operands) if !op.is_lazy() => operands
            .into_iter()
            .for_each(|operand| keep_effects(operand, out)),
        _ => {}
    }
}

/// Drops the plain assignments, such as a declaration's zero, that no path reads before the next one.
/// Gives what is live before the block.
fn remove_overwritten(
    block: &mut Block,
    mut live: Live,
    jumps: &Jumps,
    liveness: &Liveness,
) -> Live {
    block.reverse();
    block.retain_mut(|statement| {
        let after = live.clone();
        live = match &mut statement.kind {
            StmtKind::Assign(place, value)
                if place.whole_local().is_some_and(|slot| !after.get(slot)) && value.is_pure() =>
            {
                return false;
            }
            StmtKind::If(arms, otherwise) => arms.iter_mut().fold(
                remove_overwritten(otherwise, after.clone(), jumps, liveness),
                |live, (test, arm)| {
                    liveness.with_reads(
                        test,
                        union(
                            live,
                            &remove_overwritten(arm, after.clone(), jumps, liveness),
                        ),
                    )
                },
            ),
            StmtKind::Loop(repeat) => {
                let head = liveness.at_head(repeat, &after);
                let mut jumps = Jumps {
                    at_break: after,
                    at_continue: head.clone(),
                };
                jumps.at_continue =
                    remove_overwritten(&mut repeat.step, head.clone(), &jumps, liveness);
                remove_overwritten(
                    &mut repeat.body,
                    jumps.at_continue.clone(),
                    &jumps,
                    liveness,
                );
                head
            }
            _ => liveness.before(statement, after, jumps),
        };
        true
    });
    block.reverse();
    live
}

#[derive(Default)]
struct Uses {
    /// Read by something that stays, whatever else goes.
    certain: Vec<Key>,
    /// What is read only to compute each variable.
    feeding: FxHashMap<Key, Vec<Key>>,
}

impl Uses {
    fn block(&mut self, function: FunctionId, block: &Block) {
        for statement in block {
            let target = walk::Node::Stmt(statement)
                .var()
                .map(|var| key(function, var));
            statement.children(|child| match child {
                Child::Expr(expr) => self.expr(function, expr, target),
                Child::Block(inner) => self.block(function, inner),
            });
        }
    }

    /// `target` is the variable for whose sake alone the expression is evaluated.
    fn expr(&mut self, function: FunctionId, expr: &Expr, target: Option<Key>) {
        match &expr.kind {
            ExprKind::Var(var) => {
                target
                    .map_or(&mut self.certain, |target| {
                        self.feeding.entry(target).or_default()
                    })
                    .push(key(function, *var));
            }
            ExprKind::After(block, value) => {
                self.block(function, block);
                self.expr(function, value, target);
            }
            _ => {
                let target = target.filter(|_| !must_stay(expr));
                expr.operands()
                    .iter()
                    .for_each(|operand| self.expr(function, operand, target));
            }
        }
    }

    fn needed(mut self) -> FxHashSet<Key> {
        let mut needed = FxHashSet::default();
        while let Some(variable) = self.certain.pop() {
            if needed.insert(variable) {
                self.certain
                    .extend(self.feeding.remove(&variable).unwrap_or_default());
            }
        }
        needed
    }
}
