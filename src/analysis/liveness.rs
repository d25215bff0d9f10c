//! Liveness: a local is live at a point if some path from there reads it before assigning it.
//!
//! It is a backward dataflow analysis. From the end of a block to its start, an assignment takes
//! its target out of the live set, a read puts its variable in, and branches give the union of
//! theirs:
//!
//! ```text
//!                 {a}
//! b = a + 1       {a, b}
//! if (b > 0)
//!     a = 2       {a}
//! print(a)        {}
//! ```
//!
//! A loop needs no iteration to reach its fixed point. Whatever a second time round could read
//! before assigning it, the first time round can too.

use rustc_hash::FxHashSet;

use super::facts::Facts;
use crate::ir::walk::Node;
use crate::ir::{
    Arm, Block, Expr, ExprKind, Function, IndexVec, LocalId, Loop, Stmt, StmtKind, Var, Variable,
};
use crate::source::Span;

pub type Live = Facts<bool>;

/// What is live where `break` and `continue` lead.
#[derive(Clone)]
struct Jumps {
    at_break: Live,
    at_continue: Live,
}

impl Jumps {
    fn new(at_break: &Live, at_continue: &Live) -> Jumps {
        Jumps {
            at_break: at_break.clone(),
            at_continue: at_continue.clone(),
        }
    }
}

pub struct Liveness {
    /// The locals to follow. Others, and any added later, are never live.
    is_followed: IndexVec<LocalId, bool>,
    lenders: IndexVec<LocalId, Option<LocalId>>,
    is_temporary: IndexVec<LocalId, bool>,
    nothing: Live,
}

/// A pass that changes a function according to what is live.
pub trait Rewriter {
    /// Gives what replaces a statement that has no blocks in it. That must read and assign the same
    /// followed locals, or else be empty.
    fn statement(&mut self, statement: Stmt, live_after: &Live) -> Block;

    fn condition(&mut self, _condition: &mut Expr) {}

    /// Gives what to run on a way out of a test that has no use for some locals that another has.
    fn branch(&mut self, _live_at_test: &Live, _live_on_branch: &Live, _span: Span) -> Block {
        Block::new()
    }
}

fn union(mut one: Live, other: &Live) -> Live {
    one.merge(other, |_, _, _| true);
    one
}

impl Liveness {
    pub fn new(function: &Function, follows: impl Fn(&Variable) -> bool) -> Liveness {
        Liveness {
            is_followed: function.locals.iter().map(follows).collect(),
            lenders: function.locals.iter().map(|local| local.lender).collect(),
            is_temporary: function.locals.iter().map(Variable::is_temporary).collect(),
            nothing: Live::new(function.locals.len(), false),
        }
    }

    /// The variable as a local, if it is one that is followed.
    pub fn followed(&self, var: Var) -> Option<LocalId> {
        let Var::Local(local) = var else { return None };
        self.is_followed.get(local)?.then_some(local)
    }

    /// The followed local that a read of this variable needs: itself, or else its lender.
    pub fn needed_by(&self, var: Var) -> Option<LocalId> {
        let Var::Local(local) = var else { return None };
        self.followed(Var::Local(self.lenders.get(local)?.unwrap_or(local)))
    }

    /// What is live at the start of a function's body.
    pub fn at_entry(&self, body: &Block) -> Live {
        self.before_block(body, self.nothing.clone(), &self.no_jumps())
    }

    /// Rewrites a function's body from its end to its start, and gives what is live there.
    pub fn rewrite(&self, body: &mut Block, rewriter: &mut impl Rewriter) -> Live {
        self.rewrite_block(body, self.nothing.clone(), &self.no_jumps(), rewriter)
    }

    fn no_jumps(&self) -> Jumps {
        Jumps::new(&self.nothing, &self.nothing)
    }

    /// Rewrites the statements at the start of an expression, if it has any. After them, all that
    /// it needs is still live.
    pub fn rewrite_inside(&self, expr: &mut Expr, rewriter: &mut impl Rewriter) {
        if !matches!(expr.kind, ExprKind::After(..)) {
            return;
        }
        let live = self.with_reads(expr, self.nothing.clone());
        if let ExprKind::After(block, _) = &mut expr.kind {
            self.rewrite_block(block, live, &self.no_jumps(), rewriter);
        }
    }

    /// Visits each mention in an expression of a followed local that it needs from outside.
    ///
    /// An assignment inside an expression may be skipped, so it counts as a read, to be safe. But a
    /// temporary that is assigned there carries no value in or out.
    pub fn reads(&self, expr: &Expr, mut visit: impl FnMut(LocalId)) {
        let mut own = FxHashSet::default();
        // The walk comes to an assignment before it comes to the reads after it.
        expr.nodes(&mut |node| {
            let Some(var) = node.var() else { return };
            if let (Node::Stmt(_), Var::Local(local)) = (node, var)
                && self.is_temporary.get(local) == Some(&true)
            {
                own.insert(local);
            }
            if let Some(local) = self.needed_by(var).filter(|local| !own.contains(local)) {
                visit(local);
            }
        });
    }

    fn with_reads(&self, expr: &Expr, mut live: Live) -> Live {
        self.reads(expr, |local| live.set(local, true));
        live
    }

    fn before_block(&self, block: &Block, mut live: Live, jumps: &Jumps) -> Live {
        for statement in block.iter().rev() {
            live = self.before(statement, live, jumps);
        }
        live
    }

    /// The transfer function.
    fn before(&self, statement: &Stmt, mut after: Live, jumps: &Jumps) -> Live {
        match &statement.kind {
            StmtKind::Assign(place, value) => {
                if let Some(local) = self.followed(place.var) {
                    // Setting one field uses the rest of the record.
                    after.set(local, !place.fields.is_empty());
                }
                self.with_reads(value, after)
            }
            StmtKind::Do(effect) => self.with_reads(effect, after),
            StmtKind::Return(None) => self.nothing.clone(),
            StmtKind::Return(Some(value)) => self.with_reads(value, self.nothing.clone()),
            StmtKind::If(arms, otherwise) => {
                let mut live = self.before_block(otherwise, after.clone(), jumps);
                for arm in arms {
                    live = union(live, &self.before_block(&arm.body, after.clone(), jumps));
                    live = self.with_reads(&arm.condition, live);
                }
                live
            }
            StmtKind::Loop(the_loop) => self.at_head(the_loop, &after),
            StmtKind::Breakable(block) => {
                let jumps = Jumps::new(&after, &jumps.at_continue);
                self.before_block(block, after, &jumps)
            }
            StmtKind::Break => jumps.at_break.clone(),
            StmtKind::Continue => jumps.at_continue.clone(),
        }
    }

    /// What is live at a loop's test. A loop that tests last is taken to need as much at its start.
    fn at_head(&self, the_loop: &Loop, after: &Live) -> Live {
        let leaving = if the_loop.condition.is_true() {
            &self.nothing
        } else {
            after
        };
        let tested = self.with_reads(&the_loop.condition, leaving.clone());
        let mut jumps = Jumps::new(after, &tested);
        jumps.at_continue = self.before_block(&the_loop.step, tested.clone(), &jumps);
        let in_body = self.before_block(&the_loop.body, jumps.at_continue.clone(), &jumps);
        union(in_body, &tested)
    }

    fn rewrite_block(
        &self,
        block: &mut Block,
        mut live: Live,
        jumps: &Jumps,
        rewriter: &mut impl Rewriter,
    ) -> Live {
        let mut reversed = Block::with_capacity(block.len());
        while let Some(mut statement) = block.pop() {
            let span = statement.span;
            match &mut statement.kind {
                StmtKind::If(arms, otherwise) => {
                    live = self.rewrite_if(arms, otherwise, &live, jumps, span, rewriter);
                    reversed.push(statement);
                }
                StmtKind::Loop(the_loop) => {
                    let head = self.at_head(the_loop, &live);
                    // A `break` meets the way out of the test, so the same must be live at both.
                    let at_exit = if the_loop.condition.is_true() {
                        &live
                    } else {
                        &head
                    };
                    self.rewrite_loop(the_loop, &head, at_exit, span, rewriter);
                    reversed.extend(rewriter.branch(at_exit, &live, span).into_iter().rev());
                    reversed.push(statement);
                    live = head;
                }
                StmtKind::Breakable(inner) => {
                    let jumps = Jumps::new(&live, &jumps.at_continue);
                    live = self.rewrite_block(inner, live, &jumps, rewriter);
                    reversed.push(statement);
                }
                StmtKind::Assign(..)
                | StmtKind::Do(_)
                | StmtKind::Break
                | StmtKind::Continue
                | StmtKind::Return(_) => {
                    let before = self.before(&statement, live.clone(), jumps);
                    let returns = matches!(statement.kind, StmtKind::Return(_));
                    let replacement =
                        rewriter.statement(statement, if returns { &self.nothing } else { &live });
                    if !replacement.is_empty() {
                        live = before;
                    }
                    reversed.extend(replacement.into_iter().rev());
                }
            }
        }
        reversed.reverse();
        *block = reversed;
        live
    }

    fn rewrite_if(
        &self,
        arms: &mut [Arm],
        otherwise: &mut Block,
        after: &Live,
        jumps: &Jumps,
        span: Span,
        rewriter: &mut impl Rewriter,
    ) -> Live {
        let on_otherwise = self.rewrite_block(otherwise, after.clone(), jumps, rewriter);
        let mut at_test = on_otherwise.clone();
        let mut on_arms = Vec::with_capacity(arms.len());
        for arm in arms.iter_mut() {
            let on_arm = self.rewrite_block(&mut arm.body, after.clone(), jumps, rewriter);
            at_test = self.with_reads(&arm.condition, union(at_test, &on_arm));
            rewriter.condition(&mut arm.condition);
            on_arms.push(on_arm);
        }
        for (arm, on_arm) in arms.iter_mut().zip(&on_arms) {
            arm.body
                .splice(0..0, rewriter.branch(&at_test, on_arm, span));
        }
        otherwise.splice(0..0, rewriter.branch(&at_test, &on_otherwise, span));
        at_test
    }

    fn rewrite_loop(
        &self,
        the_loop: &mut Loop,
        head: &Live,
        at_exit: &Live,
        span: Span,
        rewriter: &mut impl Rewriter,
    ) {
        let (body, step) = (&mut the_loop.body, &mut the_loop.step);
        let mut jumps = Jumps::new(at_exit, head);
        jumps.at_continue = self.rewrite_block(step, head.clone(), &jumps, rewriter);
        let in_body = self.rewrite_block(body, jumps.at_continue.clone(), &jumps, rewriter);
        body.splice(0..0, rewriter.branch(head, &in_body, span));
        rewriter.condition(&mut the_loop.condition);
    }
}
