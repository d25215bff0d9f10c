//! Dead store elimination: removes assignments whose values are never read. The C reads better for
//! it, and draws no warning of a variable that is set but not used.
//!
//! ```text
//! a = 0                   overwritten: a is not live after it
//! a = 5                   a = 5
//! n = n + f(a)            f(a)            faint: n is read only to compute n
//! print(a)                print(a)
//! ```
//!
//! 1. Liveness finds the assignments to locals that are overwritten before any read.
//! 2. A search from the reads that matter finds the *faint* variables, globals too.
//!
//! Only pure work goes. [`keep_effects`] leaves everything else of a value where it was, in order.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::liveness::{Live, Liveness, Rewriter};
use crate::ir::walk::{self, Child};
use crate::ir::{
    Block, Expr, ExprKind, FunctionId, GlobalId, LocalId, Op, Program, Stmt, StmtKind, Var,
};

pub fn run(program: &mut Program) {
    let mut uses = Uses::default();
    for (id, function) in program.functions.iter_mut_enumerated() {
        walk::blocks_mut(&mut function.body, &mut remove_idle);
        Liveness::new(function, |_| true).rewrite(&mut function.body, &mut RemoveOverwritten);
        uses.block(id, &function.body);
    }
    let needed = uses.needed();
    for (id, function) in program.functions.iter_mut_enumerated() {
        walk::blocks_mut(&mut function.body, &mut |block| {
            for statement in std::mem::take(block) {
                let is_faint = |var| !needed.contains(&Name::new(id, var));
                if statement.target().is_some_and(is_faint)
                    && let StmtKind::Assign(_, value) = statement.kind
                {
                    keep_effects(value, block);
                } else {
                    block.push(statement);
                }
            }
        });
    }
}

/// Drops `x = x`, and whatever is evaluated for an effect that it does not have.
fn remove_idle(block: &mut Block) {
    for statement in std::mem::take(block) {
        if let Some((place, value)) = statement.assignment()
            && value.place().as_ref() == Some(place)
        {
            continue;
        }
        if let StmtKind::Do(effect) = statement.kind {
            keep_effects(effect, block);
        } else {
            block.push(statement);
        }
    }
}

/// Whether an operation has to stay, with its operands, even if its value is not needed.
fn must_stay(expr: &Expr) -> bool {
    let is_lazy = |expr: &Expr| expr.op().is_some_and(Op::is_lazy);
    // Looking into each link of a long chain of `&&` would take quadratic time, so a chain stays.
    let may_act = |operand: &Expr| is_lazy(operand) || !operand.is_pure();
    !expr.semantics().effects.is_pure() || (is_lazy(expr) && expr.operands().iter().any(may_act))
}

/// Adds to `out` what is left of an expression whose value is not needed.
fn keep_effects(expr: Expr, out: &mut Block) {
    if must_stay(&expr) {
        out.push(Stmt::run(expr));
        return;
    }
    match expr.kind {
        ExprKind::Const(_) | ExprKind::Var(_) => {}
        ExprKind::After(statements, value) => {
            out.extend(statements);
            keep_effects(*value, out);
        }
        ExprKind::Apply(_, operands) => {
            for operand in operands {
                keep_effects(operand, out);
            }
        }
    }
}

struct RemoveOverwritten;

impl Rewriter for RemoveOverwritten {
    fn statement(&mut self, statement: Stmt, live_after: &Live) -> Block {
        if let Some((place, value)) = statement.assignment()
            && let Some(local) = place.whole_local()
            && !live_after.get(local)
            && value.is_pure()
        {
            return Block::new();
        }
        vec![statement]
    }
}

/// A variable anywhere in the program.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Name {
    Local(FunctionId, LocalId),
    Global(GlobalId),
}

impl Name {
    fn new(function: FunctionId, var: Var) -> Name {
        match var {
            Var::Local(local) => Name::Local(function, local),
            Var::Global(global) => Name::Global(global),
        }
    }
}

#[derive(Default)]
struct Uses {
    /// Read by something that stays, whatever else goes.
    certain: Vec<Name>,
    /// What is read only to compute each variable.
    feeding: FxHashMap<Name, Vec<Name>>,
}

impl Uses {
    fn block(&mut self, function: FunctionId, block: &Block) {
        for statement in block {
            let target = statement.target().map(|var| Name::new(function, var));
            statement.children(|child| match child {
                Child::Expr(expr) => self.expr(function, expr, target),
                Child::Block(inner) => self.block(function, inner),
            });
        }
    }

    /// `target` is the variable for whose sake alone the expression is evaluated.
    fn expr(&mut self, function: FunctionId, expr: &Expr, target: Option<Name>) {
        match &expr.kind {
            ExprKind::Const(_) => {}
            ExprKind::Var(var) => {
                let readers = match target {
                    Some(target) => self.feeding.entry(target).or_default(),
                    None => &mut self.certain,
                };
                readers.push(Name::new(function, *var));
            }
            ExprKind::After(block, value) => {
                self.block(function, block);
                self.expr(function, value, target);
            }
            ExprKind::Apply(_, operands) => {
                let target = target.filter(|_| !must_stay(expr));
                for operand in operands {
                    self.expr(function, operand, target);
                }
            }
        }
    }

    fn needed(mut self) -> FxHashSet<Name> {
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
