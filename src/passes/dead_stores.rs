//! Removes assignments whose values are never read. The C reads better for it, and draws no warning of a variable
//! that is set but not used. A value whose computation can fail is still computed.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::walk::{self, Child, Node};
use crate::ir::{Block, Expr, ExprKind, FunctionId, Program, Stmt, StmtKind, Var};

/// A variable anywhere in the program. Globals belong to no function.
type Key = (Option<FunctionId>, Var);

fn key(function: FunctionId, var: Var) -> Key {
    (matches!(var, Var::Local(_)).then_some(function), var)
}

pub fn remove(program: &mut Program) {
    for function in &mut program.functions {
        walk::blocks_mut(&mut function.body, &mut remove_overwritten);
    }
    let mut uses = Uses::default();
    for (id, function) in program.functions.iter_mut().enumerate() {
        walk::blocks_mut(&mut function.body, &mut remove_idle);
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

/// Drops a plain assignment, such as a declaration's zero, that a later one in the block replaces unread.
fn remove_overwritten(block: &mut Block) {
    let mut unread: FxHashMap<usize, usize> = FxHashMap::default();
    let mut is_dead = vec![false; block.len()];
    for (position, statement) in block.iter().enumerate() {
        let assigned = match &statement.kind {
            StmtKind::Assign(place, value) => place.whole_local().map(|slot| (slot, value)),
            _ => None,
        };
        let mut look = |node: Node| match (node, node.var()) {
            (Node::Stmt(Stmt { kind: StmtKind::Break | StmtKind::Continue, .. }), _) if !unread.is_empty() => {
                unread = FxHashMap::default();
            }
            (_, Some(Var::Local(slot))) => drop(unread.remove(&slot)),
            _ => {}
        };
        let Some((slot, value)) = assigned else {
            walk::nodes(std::slice::from_ref(statement), &mut look);
            continue;
        };
        value.nodes(&mut look);
        unread.remove(&slot).into_iter().for_each(|earlier| is_dead[earlier] = true);
        if value.is_pure() {
            unread.insert(slot, position);
        }
    }
    let mut is_dead = is_dead.into_iter();
    block.retain(|_| is_dead.next() != Some(true));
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
