//! Conditions that need statements of their own, which C's `if`, `while`, `&&` and `?:` have no room for.

use super::{Order, Rest};
use crate::ir::walk::Child;
use crate::ir::*;
use crate::source::Span;

/// `else if` becomes `else { if }` only while blocks stay this shallow, for C compilers limit their depth.
const NESTED_ELSE_DEPTH: usize = 32;

/// The longest chain of `else if`. C compilers recurse on these too.
const CHAIN: usize = 500;

/// The longest chain of `?:`, or of `&&` and `||` grouped to the right, that stays an expression.
const LAZY_CHAIN: usize = 8;

struct Arm {
    /// What runs before the condition, if no earlier arm is taken.
    prelude: Block,
    condition: Expr,
    body: Block,
}

impl Order<'_> {
    pub(super) fn block(&mut self, block: Block) -> Block {
        let mut out = Block::with_capacity(block.len());
        self.depth += 1;
        block
            .into_iter()
            .for_each(|statement| self.statement(statement, &mut out));
        self.depth -= 1;
        out
    }

    pub(super) fn statement(&mut self, Stmt { kind, span }: Stmt, out: &mut Block) {
        let kind = match kind {
            StmtKind::Assign(place, value) => StmtKind::Assign(place, self.expr(value, out).expr),
            StmtKind::Return(value) => {
                StmtKind::Return(value.map(|value| self.expr(value, out).expr))
            }
            StmtKind::Do(effect) => match self.expr(effect, out).expr {
                value if super::holding(&value, self.program) == super::Holding::Owned => {
                    return drop(self.keep(value, out));
                }
                value if value.constant().is_some() => return,
                effect => StmtKind::Do(effect),
            },
            StmtKind::If(arms, otherwise) => {
                let arms = arms.into_iter().map(|(condition, body)| {
                    let (prelude, rest) = self.apart(condition);
                    Arm {
                        prelude,
                        condition: rest.expr,
                        body: self.block(body),
                    }
                });
                let (arms, otherwise) = (arms.collect(), self.block(otherwise));
                return self.chain(arms, otherwise, span, out);
            }
            StmtKind::Loop(repeat) => StmtKind::Loop(Box::new(self.repeat(*repeat))),
            StmtKind::Breakable(block) => StmtKind::Breakable(self.block(block)),
            jump @ (StmtKind::Break | StmtKind::Continue) => jump,
        };
        out.push(Stmt::new(kind, span));
    }

    fn apart(&mut self, expr: Expr) -> (Block, Rest) {
        let mut prelude = Block::new();
        let rest = self.expr(expr, &mut prelude);
        (prelude, rest)
    }

    fn chain(&mut self, mut arms: Vec<Arm>, otherwise: Block, span: Span, out: &mut Block) {
        out.append(&mut arms[0].prelude);
        let preludes = arms.iter().filter(|arm| !arm.prelude.is_empty()).count();
        if arms.len() > CHAIN || (preludes > 0 && self.depth + preludes > NESTED_ELSE_DEPTH) {
            return self.flat_chain(arms, otherwise, span, out);
        }
        out.extend(
            runs(arms)
                .into_iter()
                .rfold(otherwise, |otherwise, (mut prelude, run)| {
                    prelude.push(Stmt::new(StmtKind::If(run, otherwise), span));
                    prelude
                }),
        );
    }

    /// First finds the number of the arm to take, then takes it. Nothing nests, however many arms there are.
    fn flat_chain(&mut self, mut arms: Vec<Arm>, otherwise: Block, span: Span, out: &mut Block) {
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
        let mut bodies = Vec::new();
        for (position, arm) in (1..).zip(&mut arms) {
            let body =
                std::mem::replace(&mut arm.body, vec![Stmt::assign(chosen, number(position))]);
            bodies.push(Arm {
                prelude: Block::new(),
                condition: is_chosen(position),
                body,
            });
        }
        bodies.push(Arm {
            prelude: Block::new(),
            condition: is_chosen(0),
            body: otherwise,
        });
        out.push(Stmt::assign(chosen, number(0)));
        for (mut prelude, run) in runs(arms) {
            prelude.push(Stmt::new(StmtKind::If(run, Block::new()), span));
            out.push(Stmt::when(is_chosen(0), prelude));
        }
        out.extend(
            runs(bodies)
                .into_iter()
                .map(|(_, run)| Stmt::new(StmtKind::If(run, Block::new()), span)),
        );
    }

    fn repeat(
        &mut self,
        Loop {
            condition,
            tests_first,
            body,
            step,
        }: Loop,
    ) -> Loop {
        let (
            mut prelude,
            Rest {
                expr: mut condition,
                ..
            },
        ) = self.apart(condition);
        let (mut body, mut step, span) = (self.block(body), self.block(step), condition.span);
        if !prelude.is_empty() && tests_first {
            let test = std::mem::replace(&mut condition, Expr::boolean(true, span));
            prelude.push(Stmt::when(
                test.negated(),
                vec![Stmt::new(StmtKind::Break, span)],
            ));
            body.splice(0..0, prelude);
        } else if !prelude.is_empty() {
            condition = self.keep(condition, &mut prelude).expr;
            step.append(&mut prelude);
        }
        // C's `for` has room for one simple step, and its `do` for none.
        if step.len() > usize::from(tests_first)
            || step
                .iter()
                .any(|step| matches!(step.kind, StmtKind::If(..)))
        {
            step_before_continue(&mut body, &step);
            body.append(&mut step);
        }
        Loop {
            condition,
            tests_first,
            body,
            step,
        }
    }

    /// `&&`, `||` and `?:`, together with any more of them in the last operand.
    #[inline(never)]
    pub(super) fn lazy(&mut self, mut expr: Expr, out: &mut Block) -> Rest {
        let (ty, span) = (expr.ty, expr.span);
        let mut links = Vec::new();
        while let ExprKind::Apply(op, operands) = &mut expr.kind
            && op.is_lazy()
        {
            let test = operands[0].take();
            let test = if links.is_empty() {
                (Block::new(), self.expr(test, out))
            } else {
                self.apart(test)
            };
            let value = (*op == Op::Choose).then(|| self.apart(operands[1].take()));
            links.push((*op, test, value));
            expr = operands.pop().unwrap_or(Expr::null(span));
        }
        let last = self.apart(expr);
        let pieces = links
            .iter()
            .flat_map(|(_, test, value)| [Some(test), value.as_ref()])
            .flatten();
        let has_prelude = pieces.chain([&last]).any(|piece| !piece.0.is_empty());
        if links.len() <= LAZY_CHAIN && !ty.is_counted(&self.program.records) && !has_prelude {
            return links.into_iter().rfold(last.1, |last, (op, test, value)| {
                let parts: Vec<Rest> = [Some(test.1), value.map(|value| value.1), Some(last)]
                    .into_iter()
                    .flatten()
                    .collect();
                let effects = parts
                    .iter()
                    .fold(Effects::default(), |all, part| all.and(part.effects));
                let height = parts
                    .iter()
                    .fold(0, |height, part| height.max(part.height + 1));
                let operands: Vec<Expr> = parts.into_iter().map(|part| part.expr).collect();
                Rest {
                    expr: Expr::apply(op, operands, ty, span),
                    effects,
                    height,
                }
            });
        }

        let result = temporary(&mut self.locals, ty);
        let giving = |mut block: Block, value: Expr| {
            block.push(Stmt::assign(result, value));
            block
        };
        let arms = links.into_iter().map(|(op, (prelude, test), value)| {
            let (before, value) = value
                .map_or((Block::new(), Expr::boolean(op == Op::Or, span)), |v| {
                    (v.0, v.1.expr)
                });
            let condition = if op == Op::And {
                test.expr.negated()
            } else {
                test.expr
            };
            Arm {
                prelude,
                condition,
                body: giving(before, value),
            }
        });
        self.chain(arms.collect(), giving(last.0, last.1.expr), span, out);
        Rest {
            expr: Expr::var(result, ty, span),
            effects: Effects::default(),
            height: 0,
        }
    }
}

/// Cuts a chain into runs that can each be one `if` with `else if`s, after a prelude.
fn runs(arms: Vec<Arm>) -> Vec<(Block, Vec<(Expr, Block)>)> {
    let mut runs: Vec<(Block, Vec<(Expr, Block)>)> = Vec::new();
    for Arm {
        prelude,
        condition,
        body,
    } in arms
    {
        match runs.last_mut() {
            Some((_, run)) if prelude.is_empty() && run.len() < CHAIN => {
                run.push((condition, body))
            }
            _ => runs.push((prelude, vec![(condition, body)])),
        }
    }
    runs
}

fn step_before_continue(block: &mut Block, step: &Block) {
    for statement in block
        .iter_mut()
        .filter(|statement| !matches!(statement.kind, StmtKind::Loop(_)))
    {
        statement.children_mut(|child| {
            if let Child::Block(inner) = child {
                step_before_continue(inner, step);
            }
        });
    }
    if let Some(jump) = block
        .iter()
        .position(|statement| matches!(statement.kind, StmtKind::Continue))
    {
        block.splice(jump..jump, step.iter().cloned());
    }
}
