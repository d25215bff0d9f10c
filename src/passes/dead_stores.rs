//! Removes assignments whose values are never read. The C reads better for it, and draws no warning of a variable
//! that is set but not used. A value whose computation can fail is still computed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::liveness::{Jumps, Live, Liveness, union};
use crate::ir::walk::{self, Child};
use crate::ir::{Block, Expr, ExprKind, FunctionId, Program, Stmt, StmtKind, Var};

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
        remove_overwritten(&mut function.body, liveness.nothing.clone(), &liveness.no_jumps(), &liveness);
        uses.block(id, &function.body);
    }
    let needed = uses.needed();
    for (id, function) in program.functions.iter_mut().enumerate() {
        walk::blocks_mut(&mut function.body, &mut |block| {
            block.retain_mut(|statement| match &mut statement.kind {
                StmtKind::Assign(place, value) if !needed.contains(&key(id, place.var)) => {
                    let is_pure = value.is_pure();
                    statement.kind = StmtKind::Do(value.take());
                    !is_pure
                }
                _ => true,
            });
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

fn keep_effects(effect: Expr, out: &mut Block) {
    match effect.kind {
        ExprKind::After(statements, value) => {
            out.extend(statements);
            keep_effects(*value, out);
        }
        _ if effect.is_pure() => {}
        _ => out.push(Stmt::run(effect)),
    }
}

/// Drops the plain assignments, such as a declaration's zero, that no path reads before the next one.
/// Gives what is live before the block.
fn remove_overwritten(block: &mut Block, mut live: Live, jumps: &Jumps, liveness: &Liveness) -> Live {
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
                    liveness.with_reads(test, union(live, &remove_overwritten(arm, after.clone(), jumps, liveness)))
                },
            ),
            StmtKind::Loop(repeat) => {
                let head = liveness.at_head(repeat, &after);
                let mut jumps = Jumps { at_break: after, at_continue: head.clone() };
                jumps.at_continue = remove_overwritten(&mut repeat.step, head.clone(), &jumps, liveness);
                remove_overwritten(&mut repeat.body, jumps.at_continue.clone(), &jumps, liveness);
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
            match &statement.kind {
                StmtKind::Assign(place, value) if value.is_pure() => {
                    let readers = self.feeding.entry(key(function, place.var)).or_default();
                    value.nodes(&mut |node| readers.extend(node.var().map(|var| key(function, var))));
                }
                _ => statement.children(|child| match child {
                    Child::Expr(expr) => self.expr(function, expr),
                    Child::Block(inner) => self.block(function, inner),
                }),
            }
        }
    }

    fn expr(&mut self, function: FunctionId, expr: &Expr) {
        match &expr.kind {
            ExprKind::Var(var) => self.certain.push(key(function, *var)),
            ExprKind::After(block, value) => {
                self.block(function, block);
                self.expr(function, value);
            }
            _ => expr.operands().iter().for_each(|operand| self.expr(function, operand)),
        }
    }

    fn needed(mut self) -> FxHashSet<Key> {
        let mut needed = FxHashSet::default();
        while let Some(variable) = self.certain.pop() {
            if needed.insert(variable) {
                self.certain.extend(self.feeding.remove(&variable).unwrap_or_default());
            }
        }
        needed
    }
}
