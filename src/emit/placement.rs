//! Where each local is declared: at its first assignment if all its uses are in that assignment's scope, in the
//! head of a `for` if they are all in that loop, and otherwise at the top of the function.

use crate::ir::walk::Child;
use crate::ir::{Block, Function, Stmt, StmtKind, Var};

#[derive(Clone, Copy)]
pub enum Home<'a> {
    Unused,
    Top,
    At(&'a Stmt),
}

pub struct Placement<'a> {
    pub homes: Vec<Home<'a>>,
    is_in_scope: Vec<bool>,
    /// Counts mentions, to tell whether a variable's last one comes before the end of a loop.
    clock: usize,
    last_mention: Vec<usize>,
    /// By slot: when the loop ends that directly follows its declaration.
    loop_end: Vec<usize>,
}

impl<'a> Placement<'a> {
    pub fn new(function: &'a Function) -> Placement<'a> {
        let count = function.locals.len();
        let mut placement = Placement {
            homes: vec![Home::Unused; count],
            is_in_scope: vec![false; count],
            clock: 0,
            last_mention: vec![0; count],
            loop_end: vec![0; count],
        };
        placement.block(&function.body, function.parameters);
        placement
    }

    /// The local that this statement declares.
    pub fn declared_by(&self, statement: &Stmt) -> Option<usize> {
        let StmtKind::Assign(place, _) = &statement.kind else {
            return None;
        };
        place.whole_local().filter(
            |&slot| matches!(self.homes[slot], Home::At(home) if std::ptr::eq(home, statement)),
        )
    }

    pub fn ends_with_next_loop(&self, slot: usize) -> bool {
        self.last_mention[slot] <= self.loop_end[slot]
    }

    fn mention(&mut self, var: Option<Var>) {
        let Some(Var::Local(slot)) = var else { return };
        self.clock += 1;
        self.last_mention[slot] = self.clock;
        if !self.is_in_scope[slot] {
            self.homes[slot] = Home::Top;
        }
    }

    fn block(&mut self, block: &'a Block, parameters: usize) {
        let (mut declared, mut just_declared) = (Vec::new(), None);
        for statement in block {
            statement.children(|child| match (child, &statement.kind) {
                (Child::Expr(expr), _) => expr.nodes(&mut |node| self.mention(node.var())),
                // A step is an expression in C, and cannot declare.
                (Child::Block(step), StmtKind::Loop(repeat))
                    if std::ptr::eq(step, &repeat.step) =>
                {
                    crate::ir::walk::nodes(step, &mut |node| self.mention(node.var()));
                }
                (Child::Block(inner), _) => self.block(inner, parameters),
            });
            match (&statement.kind, just_declared.take()) {
                (StmtKind::Assign(place, _), _) => {
                    let is_new = |slot: &usize| {
                        *slot >= parameters && matches!(self.homes[*slot], Home::Unused)
                    };
                    just_declared = place.whole_local().filter(is_new);
                    if let Some(slot) = just_declared {
                        (self.homes[slot], self.is_in_scope[slot]) = (Home::At(statement), true);
                        declared.push(slot);
                    }
                    self.mention(Some(place.var));
                }
                (StmtKind::Loop(_), Some(slot)) => self.loop_end[slot] = self.clock,
                _ => {}
            }
        }
        declared
            .into_iter()
            .for_each(|slot| self.is_in_scope[slot] = false);
    }
}
