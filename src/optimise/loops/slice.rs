//! Which variables a loop would need to be whole, for it to compute with integers.
//!
//! The *backward slice* of an operation is everything that its operands are computed from:
//!
//! ```text
//! for (i = 0; i < n; i++)             i, and n, which is all that bounds i
//!     sum += a[i * step];             the index is a float: its slice has i and step, but not sum
//! ```
//!
//! What is found here is only a proposal. The range analysis proves whatever follows from it.

use crate::analysis::ranges::{EXACT, Range};
use crate::analysis::solver::ExprFacts;
use crate::analysis::symbolic::SMALL;
use crate::ir::walk::{self, Node};
use crate::ir::{Arithmetic, Expr, ExprKind, Loop, Op, Stmt, Type, Var};

/// Limits on the size of a variable, under which it is an exact float even as a sum of several,
/// times a literal, or times another variable.
const AS_A_TERM: i64 = 1 << 49;
const TIMES_A_LITERAL: i64 = i32::MAX as i64;
const TIMES_A_VARIABLE: i64 = SMALL as i64;

/// The operands that make an operation slow if they are floats: of `%`, of a division that is
/// rounded down, or an index.
pub fn sensitive_operands(expr: &Expr) -> &[Expr] {
    match expr.op() {
        Some(Op::Arithmetic(Arithmetic::Remainder | Arithmetic::FloorDivide, _)) => expr.operands(),
        _ if expr.positional_access().is_some() => &expr.operands()[1..2],
        _ => &[],
    }
}

/// What would be quicker as integers, and will not all become integers, with the limit that would
/// let them.
pub fn slow_operands<'e>(node: Node<'e>, facts: &ExprFacts<Range>) -> (&'e [Expr], i64) {
    let (operands, limit) = match node {
        Node::Expr(expr) => (sensitive_operands(expr), AS_A_TERM),
        Node::Stmt(statement) => {
            let bounds = statement.as_loop().and_then(test_of_grid_loop);
            (bounds.unwrap_or_default(), TIMES_A_VARIABLE)
        }
    };
    let stays_a_float = |operand: &Expr| {
        let range = facts.of(operand);
        range != Range::EMPTY && range.narrowest(operand.ty) == Type::Float
    };
    let is_slow = operands.iter().any(stays_a_float);
    (if is_slow { operands } else { &[] }, limit)
}

/// The sides of `y < height`, in a loop whose counter goes through a grid. While a float bounds it,
/// the counter has to stick at 2^53, so `grid[y + 1]` is not known to be one row.
fn test_of_grid_loop(the_loop: &Loop) -> Option<&[Expr]> {
    let test = &the_loop.condition;
    let (Op::Compare(_), sides @ [counter, _]) = (test.op()?, test.operands()) else {
        return None;
    };
    let counter = counter.local()?;
    let indexes_grid = |node: Node| {
        let Some((row, column)) = node.expr().and_then(Expr::positional_access) else {
            return false;
        };
        let has_counter = |index: &Expr| index.contains(&|part| part.local() == Some(counter));
        row.positional_access()
            .is_some_and(|(_, y)| has_counter(y) || has_counter(column))
    };
    walk::any(&the_loop.body, indexes_grid).then_some(sides)
}

pub struct Slice<'a> {
    facts: &'a ExprFacts<Range>,
    /// What each variable is assigned in the loop, or compared with in the test of a loop.
    sources: Vec<(Var, &'a Expr)>,
    /// In the order in which they were found, each with the limit on its size.
    pub variables: Vec<(Var, i64)>,
    /// Expressions still to be followed, likewise.
    pending: Vec<(&'a Expr, i64)>,
}

impl<'a> Slice<'a> {
    /// Of all the slow operations in a block. Gives nothing if there are none, or if one depends on
    /// a number that no test before the block could vouch for.
    pub fn of(block: &'a [Stmt], facts: &'a ExprFacts<Range>) -> Option<Slice<'a>> {
        let mut slice = Slice {
            facts,
            sources: Vec::new(),
            variables: Vec::new(),
            pending: Vec::new(),
        };
        walk::nodes(block, &mut |node| {
            let (operands, limit) = slow_operands(node, facts);
            slice.add(operands, limit);
            if let Node::Stmt(statement) = node {
                slice.note_sources(statement);
            }
        });
        while let Some((expr, limit)) = slice.pending.pop() {
            slice.follow(expr, limit)?;
        }
        (!slice.variables.is_empty()).then_some(slice)
    }

    fn note_sources(&mut self, statement: &'a Stmt) {
        if let Some((place, value)) = statement.assignment() {
            self.sources.push((place.var, value));
        } else if let Some(the_loop) = statement.as_loop() {
            the_loop.condition.nodes(&mut |node| {
                if let Node::Expr(test) = node
                    && let (Some(Op::Compare(_)), [left, right]) = (test.op(), test.operands())
                {
                    for (side, other) in [(left, right), (right, left)] {
                        self.sources
                            .extend(side.local().map(|local| (Var::Local(local), other)));
                    }
                }
            });
        }
    }

    fn add(&mut self, exprs: &'a [Expr], limit: i64) {
        self.pending.extend(exprs.iter().map(|expr| (expr, limit)));
    }

    fn follow(&mut self, expr: &'a Expr, limit: i64) -> Option<()> {
        let range = self.facts.of(expr);
        if range == Range::EMPTY || range.fits(Type::I32) {
            return Some(());
        }
        if let ExprKind::Var(var) = expr.kind {
            self.follow_variable(var, limit);
        } else if let Some(Op::Arithmetic(kind, _)) = expr.op() {
            let has_literal = expr.operands().iter().any(|side| side.constant().is_some());
            let of_operands = match kind {
                Arithmetic::Multiply if has_literal => limit.min(TIMES_A_LITERAL),
                Arithmetic::Multiply => TIMES_A_VARIABLE,
                _ => limit,
            };
            self.add(expr.operands(), of_operands);
        } else if !range.is_at_most(EXACT) {
            return None;
        }
        Some(())
    }

    /// It is followed again each time that its limit falls.
    fn follow_variable(&mut self, var: Var, limit: i64) {
        match self.variables.iter_mut().find(|(known, _)| *known == var) {
            Some((_, earlier)) if *earlier <= limit => return,
            Some((_, earlier)) => *earlier = limit,
            None => self.variables.push((var, limit)),
        }
        let sources = self.sources.iter().filter(|(target, _)| *target == var);
        self.pending
            .extend(sources.map(|&(_, source)| (source, limit)));
    }
}
