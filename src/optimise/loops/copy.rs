//! Puts two copies of a loop side by side, each with its own locals, so that the C declares them
//! where the source does.

use rustc_hash::FxHashMap;

use crate::analysis::liveness::{Live, Liveness};
use crate::ir::{Arm, Block, Expr, Function, LocalId, Locals, Op, Stmt, StmtKind, Type, Var, walk};

/// What the C says about each copy.
pub struct Remarks {
    pub fast: &'static str,
    pub general: &'static str,
}

/// Runs `body`, the fast copy, if all the tests pass. Without any there is nothing to choose.
pub fn choice(
    tests: Vec<Expr>,
    mut body: Block,
    mut general: Block,
    remarks: &Remarks,
) -> Option<Stmt> {
    let span = tests.first()?.span;
    let both = |all, test| Expr::apply(Op::And, [all, test], Type::Bool, span);
    let condition = tests.into_iter().reduce(both)?;
    set_remark(&mut body, Some(remarks.fast));
    set_remark(&mut general, Some(remarks.general));
    let fast = Arm { condition, body };
    Some(Stmt::new(StmtKind::If(vec![fast], general), span))
}

pub fn set_remark(copy: &mut Block, remark: Option<&'static str>) {
    for statement in copy {
        if let StmtKind::Loop(the_loop) = &mut statement.kind {
            the_loop.remark = remark;
        }
    }
}

pub struct Copier {
    pub locals: Locals,
    parameters: usize,
    /// How often each local stands in the whole function.
    mentions: FxHashMap<LocalId, usize>,
    live_at_entry: Live,
}

fn mentions(block: &Block) -> FxHashMap<LocalId, usize> {
    let mut counts = FxHashMap::default();
    walk::nodes(block, &mut |node| {
        if let Some(Var::Local(local)) = node.var() {
            *counts.entry(local).or_default() += 1;
        }
    });
    counts
}

impl Copier {
    pub fn new(function: &Function) -> Copier {
        Copier {
            locals: function.locals.clone(),
            parameters: function.parameters,
            mentions: mentions(&function.body),
            live_at_entry: Liveness::new(function, |_| true).at_entry(&function.body),
        }
    }

    /// A local that stands nowhere else, and is always assigned before it is read, carries no value
    /// from one copy to the other. The copy gets a new one.
    pub fn copy(&mut self, block: &Block) -> Block {
        let mut here: Vec<(LocalId, usize)> = mentions(block).into_iter().collect();
        here.sort_unstable();
        let mut renewed = FxHashMap::default();
        for (local, count) in here {
            let is_assigned_first =
                self.locals[local].is_temporary() || !self.live_at_entry.get(local);
            if count == self.mentions[&local]
                && local.index() >= self.parameters
                && is_assigned_first
            {
                let twin = self.locals.push(self.locals[local].clone());
                renewed.insert(Var::Local(local), Var::Local(twin));
            }
        }
        let mut copy = block.clone();
        walk::rename_variables(&mut copy, &|var| renewed.get(&var).copied().unwrap_or(var));
        copy
    }
}
