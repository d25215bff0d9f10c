//! Where each local is declared: as late, and in as small a scope, as C allows.
//!
//! ```text
//! int32_t v_best = 0;                         Top: assigned in a branch, and read after it
//! for (int32_t v_i = 0; v_i < 9; v_i++) {     ForHead: assigned just before a loop, unused after
//!     int32_t v_square = v_i * v_i;           FirstAssignment: all its uses are in this block
//!     if (...) { v_best = v_square; }
//! }
//! ```
//!
//! A local starts in the smallest home that its first mention allows, and moves out whenever a
//! later mention lies outside that.

use crate::ir::walk::{self, Child, Node};
use crate::ir::{Block, Function, IndexVec, LocalId, Stmt, StmtKind, Var, index_vec};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Home {
    Unused,
    ForHead,
    FirstAssignment,
    Top,
}

pub struct Placement {
    pub homes: IndexVec<LocalId, Home>,
    /// How often each is read or assigned.
    pub mentions: IndexVec<LocalId, usize>,
}

impl Placement {
    pub fn of(function: &Function) -> Placement {
        let count = function.locals.len();
        let mut placer = Placer {
            function,
            homes: index_vec![Home::Unused; count],
            mentions: index_vec![0; count],
            is_in_scope: index_vec![false; count],
        };
        placer.block(&function.body);
        Placement {
            homes: placer.homes,
            mentions: placer.mentions,
        }
    }
}

/// The temporaries that are assigned inside a statement's own expressions, or in all its branches,
/// and so are declared just before it.
pub fn inner_temporaries(statement: &Stmt, function: &Function) -> Vec<LocalId> {
    let mut temporaries = Vec::new();
    statement.children(|child| {
        let Child::Expr(expr) = child else { return };
        expr.nodes(&mut |node| {
            if let (Node::Stmt(_), Some(Var::Local(local))) = (node, node.var())
                && function.locals[local].is_temporary()
            {
                temporaries.push(local);
            }
        });
    });
    // The result of a choice is the last thing that each branch assigns.
    let last_target = |block: &Block| block.iter().rev().find_map(Stmt::target);
    if let StmtKind::If(arms, otherwise) = &statement.kind
        && let Some(result @ Var::Local(local)) = last_target(otherwise)
        && function.locals[local].is_temporary()
        && arms
            .iter()
            .all(|arm| last_target(&arm.body) == Some(result))
    {
        temporaries.push(local);
    }
    temporaries
}

struct Placer<'a> {
    function: &'a Function,
    homes: IndexVec<LocalId, Home>,
    mentions: IndexVec<LocalId, usize>,
    /// The block of its first assignment is still open.
    is_in_scope: IndexVec<LocalId, bool>,
}

impl Placer<'_> {
    fn mention(&mut self, node: Node) {
        if let Some(Var::Local(local)) = node.var() {
            self.mentions[local] += 1;
            self.homes[local] = if self.is_in_scope[local] {
                Home::FirstAssignment
            } else {
                Home::Top
            };
        }
    }

    fn block(&mut self, block: &Block) {
        let mut declared = Vec::new();
        let mut just_declared = None;
        for statement in block {
            for local in inner_temporaries(statement, self.function) {
                if self.homes[local] == Home::Unused {
                    self.homes[local] = Home::FirstAssignment;
                    self.is_in_scope[local] = true;
                    declared.push(local);
                }
            }
            self.inside(statement);
            if let (Some(the_loop), Some(counter)) = (statement.as_loop(), just_declared)
                && the_loop.tests_first
                && !the_loop.step.is_empty()
            {
                self.homes[counter] = Home::ForHead;
            }
            just_declared = self.declared_by(statement);
            if let Some(local) = just_declared {
                self.is_in_scope[local] = true;
                declared.push(local);
            }
            self.mention(Node::Stmt(statement));
        }
        for local in declared {
            self.is_in_scope[local] = false;
        }
    }

    fn inside(&mut self, statement: &Stmt) {
        let step = statement.as_loop().map(|the_loop| &the_loop.step);
        statement.children(|child| match child {
            Child::Expr(expr) => expr.nodes(&mut |node| self.mention(node)),
            // A step is an expression in C, and cannot declare.
            Child::Block(block) if step.is_some_and(|step| std::ptr::eq(step, block)) => {
                walk::nodes(block, &mut |node| self.mention(node));
            }
            Child::Block(block) => self.block(block),
        });
    }

    fn declared_by(&self, statement: &Stmt) -> Option<LocalId> {
        statement.assigned_local().filter(|&local| {
            self.homes[local] == Home::Unused && !self.function.is_parameter(local)
        })
    }
}
