//! Conditionals and loops. The four kinds of loop become one, and a switch becomes a chain of ifs.

use rustc_hash::FxHashMap;

use super::symbols::SymbolKind;
use super::{Checker, all};
use crate::ast::{self, BinaryOp, Operator};
use crate::diagnostic::Diagnostic;
use crate::ir::{self, Arithmetic, Block, Comparison, Const, Expr, Loop, Op, Stmt, StmtKind, Type};
use crate::source::Span;

fn repeat(condition: Expr, tests_first: bool, body: Block, step: Block) -> StmtKind {
    // A loop on a constant expression that is true has no end, which matters to the check for a missing result.
    let condition = if evaluate(&condition) == Some(1.0) {
        Expr::boolean(true, condition.span)
    } else {
        condition
    };
    StmtKind::Loop(Box::new(Loop {
        condition,
        tests_first,
        body,
        step,
    }))
}

/// The value of an expression of literals, with booleans as 0 and 1.
fn evaluate(expr: &Expr) -> Option<f64> {
    if let (Some(Op::Compare(comparison)), [left, right]) = (expr.op(), expr.operands())
        && let (Some(Const::String(left)), Some(Const::String(right))) =
            (left.constant(), right.constant())
    {
        return Some(f64::from(comparison.holds(left, right)));
    }
    let values: Vec<f64> = expr
        .operands()
        .iter()
        .map(evaluate)
        .collect::<Option<_>>()?;
    Some(match (expr.constant(), expr.op(), values.as_slice()) {
        (Some(&Const::Float(value)), ..) => value,
        (Some(&Const::Bool(value)), ..) => f64::from(value),
        (_, Some(Op::Compare(comparison)), [left, right]) => {
            f64::from(comparison.holds(left, right))
        }
        (_, Some(Op::Not), [value]) => 1.0 - value,
        (_, Some(Op::And | Op::Arithmetic(Arithmetic::Multiply, _)), [left, right]) => left * right,
        (_, Some(Op::Or), [left, right]) => left.max(*right),
        (_, Some(Op::Arithmetic(Arithmetic::Add, _)), [left, right]) => left + right,
        (_, Some(Op::Arithmetic(Arithmetic::Subtract, _)), [left, right]) => left - right,
        (_, Some(Op::Arithmetic(Arithmetic::Negate, _)), [value]) => -value,
        (_, Some(Op::Arithmetic(Arithmetic::Divide, _)), [left, right]) if *right != 0.0 => {
            left / right
        }
        (_, Some(Op::Arithmetic(Arithmetic::Remainder, _)), [left, right]) if *right != 0.0 => {
            left % right
        }
        _ => return None,
    })
}

/// Joins conditions with `or`, as a balanced tree so that very many do not make a deep one.
fn any_of(mut tests: Vec<Expr>, span: Span) -> Expr {
    if tests.len() < 2 {
        return tests.pop().unwrap_or(Expr::boolean(false, span));
    }
    let later = tests.split_off(tests.len().div_ceil(2));
    Expr::apply(
        Op::Or,
        [any_of(tests, span), any_of(later, span)],
        Type::Bool,
        span,
    )
}

impl Checker<'_> {
    pub(super) fn if_statement(
        &mut self,
        arms: &[(ast::Expr, ast::Block)],
        otherwise: &ast::Block,
    ) -> Option<StmtKind> {
        let arms = all(arms
            .iter()
            .map(|(condition, arm)| self.condition(condition).zip(Some(self.block(arm)))));
        let otherwise = self.block(otherwise);
        Some(StmtKind::If(arms?, otherwise))
    }

    fn loop_body(&mut self, body: &ast::Block) -> Block {
        self.body.loops += 1;
        let body = self.block(body);
        self.body.loops -= 1;
        body
    }

    pub(super) fn while_loop(
        &mut self,
        condition: &ast::Expr,
        body: &ast::Block,
    ) -> Option<StmtKind> {
        let (condition, body) = (self.condition(condition), self.loop_body(body));
        Some(repeat(condition?, true, body, Block::new()))
    }

    pub(super) fn do_loop(&mut self, body: &ast::Block, condition: &ast::Expr) -> Option<StmtKind> {
        let (body, condition) = (self.loop_body(body), self.condition(condition));
        Some(repeat(condition?, false, body, Block::new()))
    }

    pub(super) fn for_loop(
        &mut self,
        start: &ast::Block,
        condition: Option<&ast::Expr>,
        step: &ast::Block,
        body: &ast::Block,
        span: Span,
        out: &mut Block,
    ) -> Option<StmtKind> {
        out.extend(self.statements(start));
        let condition = condition.map_or(Some(Expr::boolean(true, span)), |condition| {
            self.condition(condition)
        });
        let (step, body) = (self.statements(step), self.loop_body(body));
        Some(self.counting_loop(condition?, body, step))
    }

    fn counting_loop(&self, condition: Expr, body: Block, mut step: Block) -> StmtKind {
        if self.rules.steps_first {
            step.extend(body);
            return repeat(condition, true, step, Block::new());
        }
        repeat(condition, true, body, step)
    }

    pub(super) fn range_loop(
        &mut self,
        counter: &ast::Name,
        from: &ast::Expr,
        to: &ast::Expr,
        body: &ast::Block,
        out: &mut Block,
    ) -> Option<StmtKind> {
        let (ty, span) = (self.number_type(), counter.span);
        let from = self.expect(from, Some(ty), &|| "the start of a range".into());
        if self.find(&counter.text).is_none() {
            self.declare(counter, Some(ty), SymbolKind::Variable);
        }
        let current = self.expect(&counter.to_expr(), Some(ty), &|| {
            "the counter of a range".into()
        });
        let to = self.expect(to, Some(ty), &|| "the end of a range".into());
        let mut body = self.loop_body(body);
        let (current, from, to) = (current?, from?, to?);
        let place = current.place()?;

        let mut is_written = false;
        ir::walk::assignments(&body, &mut |target, _| is_written |= *target == place);
        let mut before = current.clone();
        if is_written && self.rules.range_restores_counter {
            let mut saving = Block::new();
            before = self.keep(before, &mut saving);
            body.splice(0..0, saving);
        }
        let next = self.binary(
            Operator {
                op: BinaryOp::Add,
                span,
            },
            before,
            Expr::number(1, ty, span),
        )?;
        out.push(Stmt::assign(place.clone(), from));
        Some(self.counting_loop(
            Expr::compare(Comparison::Less, current, to, span),
            body,
            vec![Stmt::assign(place, next)],
        ))
    }

    pub(super) fn switch(
        &mut self,
        subject: &ast::Expr,
        cases: &[ast::Case],
        span: Span,
        out: &mut Block,
    ) -> Option<()> {
        let subject = self.switch_subject(subject, out);
        let (mut arms, mut otherwise) = (Vec::new(), Block::new());
        let mut seen = FxHashMap::default();
        // Cases without statements share the next one's, so their tests gather here.
        let (mut tests, mut is_default) = (Vec::new(), false);
        for case in cases {
            let label = case
                .label
                .as_ref()
                .map(|label| self.case_label(label, subject.as_ref().map(|s| s.ty)));
            let at = case.label.as_ref().map_or(case.span, |label| label.span);
            let key = match &label {
                Some(label) => label
                    .as_ref()
                    .map(|label| format!("{:?}", label.constant())),
                None => Some("default".into()),
            };
            if let Some(first) = key.and_then(|key| seen.insert(key, at)) {
                self.diagnostics.push(
                    Diagnostic::error(at, "this case is repeated").related(first, "first here"),
                );
            }
            is_default |= label.is_none();
            let sides = subject.clone().zip(label.flatten());
            tests.extend(
                sides.map(|(subject, label)| Expr::compare(Comparison::Equal, subject, label, at)),
            );
            if case.body.is_empty() && !std::ptr::eq(case, &cases[cases.len() - 1]) {
                continue;
            }
            self.body.switches += 1;
            let mut body = self.block(&case.body);
            self.body.switches -= 1;
            body.pop_if(|last| matches!(last.kind, StmtKind::Break));
            match (std::mem::take(&mut tests), std::mem::take(&mut is_default)) {
                (_, true) => otherwise = body,
                (tests, false) => arms.push((any_of(tests, at), body)),
            }
        }
        let chain = if arms.is_empty() {
            otherwise
        } else {
            vec![Stmt::new(StmtKind::If(arms, otherwise), span)]
        };
        match ir::exits(&chain).breaks {
            true => out.push(Stmt::new(StmtKind::Breakable(chain), span)),
            false => out.extend(chain),
        }
        Some(())
    }

    fn switch_subject(&mut self, written: &ast::Expr, out: &mut Block) -> Option<Expr> {
        let subject = self.value(written)?;
        if !subject.ty.is_number() && subject.ty != Type::String {
            let (number, string) = (self.a(self.number_type()), self.a(Type::String));
            return self.error(
                written.span,
                format!(
                    "a switch takes {number} or {string}, not {}",
                    self.a(subject.ty)
                ),
            );
        }
        Some(if subject.place().is_some() {
            subject
        } else {
            self.keep(subject, out)
        })
    }

    fn case_label(&mut self, written: &ast::Expr, ty: Option<Type>) -> Option<Expr> {
        let label = self.expect(written, ty, &|| "a case of this switch".into())?;
        match label.constant() {
            Some(Const::Float(0.0)) => Some(Expr::number(0, label.ty, label.span)),
            Some(_) => Some(label),
            None => self.report(
                Diagnostic::error(written.span, "a case must be a literal or a constant")
                    .hint("to compare with a variable, use `if`"),
            ),
        }
    }
}
