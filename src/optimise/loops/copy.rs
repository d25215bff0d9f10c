//! Puts two copies of a loop side by side, each with its own locals, so that the C declares them
//! where the source does.

use rustc_hash::FxHashMap;

use crate::analysis::liveness::{Live, Liveness};
use crate::ir::*;

const WITHOUT_CHECKS: &str =
    "This loop stands twice. Here the test above has made some checks needless.";
const WITH_CHECKS: &str = "The same loop with those checks, to stop at the very access that fails.";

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

    pub fn choice(&mut self, test: Expr, mut fast: Block, mut careful: Block) -> Stmt {
        self.renew_private_locals(&mut fast);
        for (block, remark) in [(&mut fast, WITHOUT_CHECKS), (&mut careful, WITH_CHECKS)] {
            if let Some(Stmt {
                kind: StmtKind::Loop(the_loop),
                ..
            }) = block.last_mut()
            {
                the_loop.remark = Some(remark);
            }
        }
        let span = test.span;
        Stmt::new(
            StmtKind::If(
                vec![Arm {
                    condition: test,
                    body: fast,
                }],
                careful,
            ),
            span,
        )
    }

    /// A local that stands nowhere else, and is always assigned before it is read, carries no value
    /// from one copy to the other.
    fn renew_private_locals(&mut self, block: &mut Block) {
        let mut here: Vec<(LocalId, usize)> = mentions(block).into_iter().collect();
        here.sort_unstable();
        let mut renewed = FxHashMap::default();
        for (local, count) in here {
            if count == self.mentions[&local]
                && local.index() >= self.parameters
                && !self.live_at_entry.get(local)
            {
                let twin = self.locals.push(self.locals[local].clone());
                renewed.insert(Var::Local(local), Var::Local(twin));
            }
        }
        walk::rename_variables(block, &|var| renewed.get(&var).copied().unwrap_or(var));
    }
}
