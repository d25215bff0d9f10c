//! Statements, and above all the conditions with a prelude for which C's `else if` and `while`
//! have no room, even with [commas](super::comma).

use super::{Sequencer, Split};
use crate::ir::walk::Child;
use crate::ir::{Arm, Block, Comparison, Expr, Holding, Loop, Stmt, StmtKind, Type, temporary};
use crate::source::Span;

/// `else if` becomes `else { if }` only while blocks stay this shallow, for C compilers limit their
/// depth.
const NESTED_ELSE_DEPTH: usize = 32;

/// The longest chain of `else if`. C compilers recurse on these too.
const LONGEST_CHAIN: usize = 500;

pub(super) struct SplitArm {
    /// What runs before the condition, if no earlier arm is taken.
    pub prelude: Block,
    pub arm: Arm,
}

impl Sequencer<'_> {
    pub(super) fn block(&mut self, block: Block) -> Block {
        let mut out = Block::with_capacity(block.len());
        self.depth += 1;
        for statement in block {
            let busy_before = self.busy_records.len();
            self.statement(statement, &mut out);
            for local in self.busy_records.split_off(busy_before) {
                self.free_records
                    .entry(self.locals[local].ty)
                    .or_default()
                    .push(local);
            }
        }
        self.depth -= 1;
        out
    }

    pub(super) fn statement(&mut self, statement: Stmt, out: &mut Block) {
        let span = statement.span;
        let kind = match statement.kind {
            StmtKind::Assign(place, value) => StmtKind::Assign(place, self.expr(value, out).expr),
            StmtKind::Do(effect) => return self.effect(effect, span, out),
            StmtKind::If(arms, otherwise) => return self.branches(arms, otherwise, span, out),
            StmtKind::Loop(the_loop) => StmtKind::Loop(Box::new(self.loop_statement(*the_loop))),
            StmtKind::Breakable(block) => StmtKind::Breakable(self.block(block)),
            StmtKind::Return(Some(value)) => StmtKind::Return(Some(self.expr(value, out).expr)),
            jump @ (StmtKind::Break | StmtKind::Continue | StmtKind::Return(None)) => jump,
        };
        out.push(Stmt::new(kind, span));
    }

    fn effect(&mut self, effect: Expr, span: Span, out: &mut Block) {
        let effect = self.expr(effect, out).expr;
        if effect.holding(&self.program.records) == Holding::Owned {
            // It needs a name to be released by.
            self.spill(effect, out);
        } else if effect.constant().is_none() {
            out.push(Stmt::new(StmtKind::Do(effect), span));
        }
    }

    fn branches(&mut self, arms: Vec<Arm>, otherwise: Block, span: Span, out: &mut Block) {
        let outer_depth = self.depth;
        let mut split_arms = Vec::with_capacity(arms.len());
        for arm in arms {
            let is_first = split_arms.is_empty();
            let mut condition = self.split(arm.condition, usize::from(!is_first));
            if !is_first {
                condition = self.joined(condition);
            }
            let Split {
                prelude, residual, ..
            } = condition;
            // A prelude puts this arm, and all after it, inside an `else`.
            self.depth += usize::from(!is_first && !prelude.is_empty());
            let arm = Arm {
                condition: residual.expr,
                body: self.block(arm.body),
            };
            split_arms.push(SplitArm { prelude, arm });
        }
        let otherwise = self.block(otherwise);
        self.depth = outer_depth;
        self.if_statement(split_arms, otherwise, span, out);
    }

    pub(super) fn if_statement(
        &mut self,
        mut arms: Vec<SplitArm>,
        otherwise: Block,
        span: Span,
        out: &mut Block,
    ) {
        out.append(&mut arms[0].prelude);
        let preludes = arms.iter().filter(|arm| !arm.prelude.is_empty()).count();
        let would_be_deep = preludes > 0 && self.depth + preludes > NESTED_ELSE_DEPTH;
        if arms.len() > LONGEST_CHAIN || would_be_deep {
            self.flat_chain(arms, otherwise, span, out);
        } else {
            out.extend(nested_chain(arms, otherwise, span));
        }
    }

    /// Nothing nests, however many arms there are. For each arm:
    ///
    /// ```text
    /// if (chosen == 0) { prelude; if (condition) chosen = 7; }
    /// if (chosen == 7) { body }
    /// ```
    fn flat_chain(&mut self, arms: Vec<SplitArm>, otherwise: Block, span: Span, out: &mut Block) {
        let chosen = temporary(&mut self.locals, Type::I32);
        let number = |arm: i64| Expr::number(arm, Type::I32, span);
        let is_chosen = |arm: i64| {
            Expr::compare(
                Comparison::Equal,
                Expr::var(chosen, Type::I32, span),
                number(arm),
                span,
            )
        };
        out.push(Stmt::assign(chosen, number(0)));
        for (position, SplitArm { mut prelude, arm }) in (1..).zip(arms) {
            prelude.push(Stmt::when(
                arm.condition,
                vec![Stmt::assign(chosen, number(position))],
            ));
            out.push(Stmt::when(is_chosen(0), prelude));
            out.push(Stmt::when(is_chosen(position), arm.body));
        }
        if !otherwise.is_empty() {
            out.push(Stmt::when(is_chosen(0), otherwise));
        }
    }

    /// If the prelude cannot stay in the condition:
    ///
    /// ```text
    /// while (test) { body }           for (;;) { prelude; if (!test) break; body }
    /// do { body } while (test)        do { body; prelude; t = test; } while (t)
    /// ```
    fn loop_statement(&mut self, the_loop: Loop) -> Loop {
        let tests_first = the_loop.tests_first;
        let condition = self.split(the_loop.condition, 1);
        let Split {
            mut prelude,
            residual,
            ..
        } = self.joined(condition);
        let mut condition = residual.expr;
        let mut body = self.block(the_loop.body);
        let mut step = self.block(the_loop.step);
        let span = condition.span;
        if !prelude.is_empty() && tests_first {
            prelude.push(Stmt::when(
                condition.negated(),
                vec![Stmt::new(StmtKind::Break, span)],
            ));
            body.splice(0..0, prelude);
            condition = Expr::boolean(true, span);
        } else if !prelude.is_empty() {
            condition = self.spill(condition, &mut prelude).expr;
            step.append(&mut prelude);
        }
        // C's `for` has room for one simple step, and its `do` for none.
        if step.len() > usize::from(tests_first) || !step.iter().all(Stmt::is_straight_line) {
            copy_before_continues(&step, &mut body);
            body.append(&mut step);
        }
        Loop {
            condition,
            tests_first,
            body,
            step,
            remark: the_loop.remark,
        }
    }
}

/// An arm with a prelude starts a new `if`, inside the `else` of the arms before it.
fn nested_chain(arms: Vec<SplitArm>, mut otherwise: Block, span: Span) -> Block {
    let mut later_arms = Vec::new();
    for (position, SplitArm { mut prelude, arm }) in arms.into_iter().enumerate().rev() {
        later_arms.push(arm);
        if position == 0 || !prelude.is_empty() {
            later_arms.reverse();
            prelude.push(Stmt::new(
                StmtKind::If(std::mem::take(&mut later_arms), otherwise),
                span,
            ));
            otherwise = prelude;
        }
    }
    otherwise
}

/// A `continue` in an inner loop is that loop's own.
fn copy_before_continues(step: &Block, block: &mut Block) {
    for mut statement in std::mem::take(block) {
        if matches!(statement.kind, StmtKind::Continue) {
            block.extend_from_slice(step);
        } else if !matches!(statement.kind, StmtKind::Loop(_)) {
            statement.children_mut(|child| {
                if let Child::Block(inner) = child {
                    copy_before_continues(step, inner);
                }
            });
        }
        block.push(statement);
    }
}
