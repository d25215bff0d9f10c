//! Places the reference counting. The rule: a local owns a reference exactly as long as it has a use ahead.
//!
//! So a last use that needs a reference takes the local's own (a move), any other such use retains, and a local
//! is released after a last use that only looked at it, or at the start of a branch that does not use it.
//! Globals, fields and elements release their old value when they are assigned, which the emitter sees to.

use rustc_hash::FxHashMap;

use super::holding::{Holding, consumes, holding, passes_through};
use super::liveness::{Jumps, Live, Liveness, union};
use crate::ir::*;
use crate::source::Span;

pub fn count_references(program: &mut Program) {
    for id in 0..program.functions.len() {
        let body = std::mem::take(&mut program.functions[id].body);
        let function = &program.functions[id];
        let owns = function
            .locals
            .iter()
            .map(|local| !local.borrowed && local.ty.is_counted(&program.records));
        let mut counter = Counter {
            program,
            locals: function.locals.clone(),
            liveness: Liveness::new(owns.collect()),
        };
        let (mut body, live) = counter.block(
            body,
            counter.liveness.nothing.clone(),
            &counter.liveness.no_jumps(),
        );
        body.splice(0..0, counter.prologue(function, &live));
        let locals = counter.locals;
        (program.functions[id].body, program.functions[id].locals) = (body, locals);
    }
}

struct Counter<'a> {
    program: &'a Program,
    locals: Vec<Variable>,
    liveness: Liveness,
}

/// The locals whose last use is in one expression, each with the number of times it is mentioned there.
type Dying = FxHashMap<usize, usize>;

impl Counter<'_> {
    /// Releases the parameters that are never used, and fills the locals that are used before they are assigned.
    fn prologue(&self, function: &Function, live: &Live) -> Block {
        let followed = (0..function.locals.len()).filter(|&slot| self.liveness.is_followed[slot]);
        let fixes =
            followed.filter_map(|slot| match (slot < function.parameters, live.get(slot)) {
                (true, false) => Some(self.release(slot, function.span)),
                (false, true) => {
                    let mut zero =
                        Expr::zero(self.locals[slot].ty, &self.program.records, function.span);
                    self.take_references(&mut zero, true, &mut Dying::default());
                    Some(Stmt::assign(Var::Local(slot), zero))
                }
                _ => None,
            });
        fixes.collect()
    }

    fn release(&self, slot: usize, span: Span) -> Stmt {
        Stmt::run(
            Expr::var(Var::Local(slot), self.locals[slot].ty, span).then(Op::Release, Type::Void),
        )
    }

    /// Releases what is `held` but not `needed`.
    fn releases(&self, held: &Live, needed: &Live, span: Span) -> Block {
        held.differences(needed)
            .into_iter()
            .filter(|&slot| held.get(slot))
            .map(|slot| self.release(slot, span))
            .collect()
    }

    /// Gives the block with its counting, and what is live before it.
    fn block(&mut self, block: Block, mut live: Live, jumps: &Jumps) -> (Block, Live) {
        let mut reversed = Block::with_capacity(block.len());
        for statement in block.into_iter().rev() {
            let (statements, before) = self.statement(statement, live, jumps);
            reversed.extend(statements.into_iter().rev());
            live = before;
        }
        reversed.reverse();
        (reversed, live)
    }

    fn statement(&mut self, mut statement: Stmt, after: Live, jumps: &Jumps) -> (Block, Live) {
        let span = statement.span;
        let before = match &mut statement.kind {
            StmtKind::If(arms, otherwise) => self.branches(arms, otherwise, &after, jumps, span),
            StmtKind::Loop(repeat) => {
                let (head, leftovers) = self.repeat(repeat, &after, span);
                return (std::iter::once(statement).chain(leftovers).collect(), head);
            }
            StmtKind::Breakable(block) => {
                let jumps = Jumps {
                    at_break: after.clone(),
                    ..jumps.clone()
                };
                let before;
                (*block, before) = self.block(std::mem::take(block), after, &jumps);
                before
            }
            _ => {
                let before = self.liveness.before(&statement, after.clone(), jumps);
                return (self.simple(statement, after), before);
            }
        };
        (vec![statement], before)
    }

    fn branches(
        &mut self,
        arms: &mut [(Expr, Block)],
        otherwise: &mut Block,
        after: &Live,
        jumps: &Jumps,
        span: Span,
    ) -> Live {
        let mut before = self.liveness.nothing.clone();
        for (condition, _) in arms.iter_mut() {
            before = self.liveness.with_reads(condition, before);
            self.take_references(condition, false, &mut Dying::default());
        }
        let mut blocks = Vec::new();
        for block in arms.iter_mut().map(|(_, arm)| arm).chain([otherwise]) {
            let needed;
            (*block, needed) = self.block(std::mem::take(block), after.clone(), jumps);
            blocks.push((block, needed));
        }
        // Merging into a copy of a branch's set keeps the sharing that makes comparing them cheap.
        let mut held = blocks
            .iter()
            .fold(blocks[0].1.clone(), |held, (_, needed)| union(held, needed));
        before
            .differences(&self.liveness.nothing)
            .into_iter()
            .for_each(|slot| held.set(slot, true));
        for (block, needed) in blocks {
            block.splice(0..0, self.releases(&held, &needed, span));
        }
        held
    }

    /// Gives what is live before the loop, and the releases that follow it.
    fn repeat(&mut self, repeat: &mut Loop, after: &Live, span: Span) -> (Live, Block) {
        let head = self.liveness.at_head(repeat, after);
        // A `break` joins the exit from the test, so it must hold the same.
        let at_break = if repeat.condition.is_true() {
            after.clone()
        } else {
            head.clone()
        };
        let mut jumps = Jumps {
            at_break,
            at_continue: head.clone(),
        };
        let needed;
        (repeat.step, jumps.at_continue) =
            self.block(std::mem::take(&mut repeat.step), head.clone(), &jumps);
        (repeat.body, needed) = self.block(
            std::mem::take(&mut repeat.body),
            jumps.at_continue.clone(),
            &jumps,
        );
        repeat
            .body
            .splice(0..0, self.releases(&head, &needed, span));
        self.take_references(&mut repeat.condition, false, &mut Dying::default());
        let leftovers = self.releases(&jumps.at_break, after, span);
        (head, leftovers)
    }

    fn simple(&mut self, mut statement: Stmt, mut after: Live) -> Block {
        let span = statement.span;
        let target = self.liveness.followed(walk::Node::Stmt(&statement).var());
        let is_unused = target.is_some_and(|slot| !after.get(slot));
        let (value, is_consumed, replaced, returns) = match &mut statement.kind {
            StmtKind::Assign(place, value) => {
                let replaced = place.whole_local();
                (
                    value,
                    !replaced.is_some_and(|slot| self.locals[slot].borrowed),
                    replaced,
                    false,
                )
            }
            StmtKind::Return(Some(value)) => (value, true, None, true),
            StmtKind::Do(effect) => (effect, false, None, false),
            _ => return vec![statement],
        };
        if returns {
            after = self.liveness.nothing.clone();
        }
        // The old value of a variable that is replaced has no use ahead; that of a record that loses a field has.
        target
            .into_iter()
            .for_each(|slot| after.set(slot, replaced.is_none()));
        let mut dying = Dying::default();
        value.nodes(&mut |node| {
            if let Some(slot) = self
                .liveness
                .followed(node.var())
                .filter(|&slot| !after.get(slot))
            {
                *dying.entry(slot).or_default() += 1;
            }
        });
        self.take_references(value, is_consumed, &mut dying);
        let mut dying: Vec<usize> = dying.into_keys().collect();
        dying.sort_unstable();
        let releases = dying
            .iter()
            .map(|&slot| self.release(slot, span))
            .collect::<Block>();

        let mut out = Block::new();
        if (returns && !dying.is_empty()) || replaced.is_some_and(|slot| dying.contains(&slot)) {
            let kept = temporary(&mut self.locals, value.ty);
            out.push(Stmt::new(
                StmtKind::Assign(
                    kept.into(),
                    std::mem::replace(value, Expr::var(kept, value.ty, span)),
                ),
                span,
            ));
            out.extend(releases);
            out.push(statement);
        } else {
            out.push(statement);
            out.extend(releases);
        }
        out.extend(
            target
                .filter(|_| is_unused)
                .map(|slot| self.release(slot, span)),
        );
        out
    }

    /// Finds a reference for each part of `expr` that needs one. A local that is moved leaves `dying`.
    fn take_references(&self, expr: &mut Expr, is_consumed: bool, dying: &mut Dying) {
        if passes_through(expr) && expr.ty.is_counted(&self.program.records) {
            return self.take_references(&mut expr.operands_mut()[0], is_consumed, dying);
        }
        // With a second mention C might evaluate the move first, and the other would see freed memory.
        if let Some(slot) = expr
            .local()
            .filter(|slot| is_consumed && dying.get(slot) == Some(&1))
        {
            dying.remove(&slot);
            return;
        }
        if let Some(op) = expr.op().filter(|_| !expr.is_table()) {
            for (position, operand) in expr.operands_mut().iter_mut().enumerate() {
                // An operand that may not be evaluated cannot be trusted with a move.
                let dying = if op.is_lazy() && position > 0 {
                    &mut Dying::default()
                } else {
                    &mut *dying
                };
                self.take_references(operand, consumes(op, position, self.program), dying);
            }
        }
        if is_consumed && holding(expr, self.program) == Holding::Borrowed {
            let ty = expr.ty;
            *expr = expr.take().then(Op::Retain, ty);
        }
    }
}
