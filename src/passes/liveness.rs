//! Which locals still have a use ahead of them, worked out from the end of a block to its start.

use crate::ir::{Block, Expr, Facts, Loop, Stmt, StmtKind, Var};

pub type Live = Facts<bool>;

/// What is live where `break` and `continue` lead.
#[derive(Clone)]
pub struct Jumps {
    pub at_break: Live,
    pub at_continue: Live,
}

pub struct Liveness {
    /// By slot: the locals to follow.
    pub is_followed: Vec<bool>,
    pub nothing: Live,
}

pub fn union(mut one: Live, other: &Live) -> Live {
    one.merge(other, |_, _, _| true);
    one
}

impl Liveness {
    pub fn new(is_followed: Vec<bool>) -> Liveness {
        Liveness {
            nothing: Live::new(is_followed.len(), false),
            is_followed,
        }
    }

    /// For the body of a function, which is in no loop.
    pub fn no_jumps(&self) -> Jumps {
        Jumps {
            at_break: self.nothing.clone(),
            at_continue: self.nothing.clone(),
        }
    }

    pub fn followed(&self, var: Option<Var>) -> Option<usize> {
        if let Some(Var::Local(slot)) = var {
            self.is_followed.get(slot)?.then_some(slot)
        } else {
            None
        }
    }

    pub fn with_reads(&self, expr: &Expr, mut live: Live) -> Live {
        expr.nodes(&mut |node| {
            self.followed(node.var())
                .into_iter()
                .for_each(|slot| live.set(slot, true))
        });
        live
    }

    pub fn before_block(&self, block: &Block, after: Live, jumps: &Jumps) -> Live {
        block.iter().rfold(after, |after, statement| {
            self.before(statement, after, jumps)
        })
    }

    pub fn before(&self, statement: &Stmt, mut after: Live, jumps: &Jumps) -> Live {
        match &statement.kind {
            StmtKind::Assign(place, value) => {
                // Setting one field uses the rest of the record.
                self.followed(Some(place.var))
                    .into_iter()
                    .for_each(|slot| after.set(slot, !place.fields.is_empty()));
                self.with_reads(value, after)
            }
            StmtKind::Do(effect) => self.with_reads(effect, after),
            StmtKind::Return(value) => value.iter().fold(self.nothing.clone(), |live, value| {
                self.with_reads(value, live)
            }),
            StmtKind::If(arms, otherwise) => arms.iter().fold(
                self.before_block(otherwise, after.clone(), jumps),
                |live, (condition, arm)| {
                    self.with_reads(
                        condition,
                        union(live, &self.before_block(arm, after.clone(), jumps)),
                    )
                },
            ),
            StmtKind::Loop(repeat) => self.at_head(repeat, &after),
            StmtKind::Breakable(block) => self.before_block(
                block,
                after.clone(),
                &Jumps {
                    at_break: after,
                    ..jumps.clone()
                },
            ),
            StmtKind::Break => jumps.at_break.clone(),
            StmtKind::Continue => jumps.at_continue.clone(),
        }
    }

    /// What is live at a loop's test. Going round once finds it all: a second pass reads nothing that the first cannot.
    pub fn at_head(&self, repeat: &Loop, after: &Live) -> Live {
        let leaving = if repeat.condition.is_true() {
            self.nothing.clone()
        } else {
            after.clone()
        };
        let tested = self.with_reads(&repeat.condition, leaving);
        let mut jumps = Jumps {
            at_break: after.clone(),
            at_continue: tested.clone(),
        };
        jumps.at_continue = self.before_block(&repeat.step, tested.clone(), &jumps);
        union(
            self.before_block(&repeat.body, jumps.at_continue.clone(), &jumps),
            &tested,
        )
    }
}
