//! Conditionals and loops. The four kinds of loop become one.

use rustc_hash::FxHashMap;

use super::symbols::SymbolKind;
use super::{Checker, collect_all};
use crate::ast::{self, BinaryOp, Operator};
use crate::ir::{
    self, Arithmetic, Arm, Block, Comparison, Const, Expr, ExprKind, Loop, Op, Stmt, StmtKind, Var,
};
use crate::source::Span;

fn new_loop(condition: Expr, tests_first: bool, body: Block, step: Block) -> StmtKind {
    // A loop on a constant expression that is true has no end, which matters to the check for a
    // missing result.
    let condition = if evaluate(&condition, &mut FxHashMap::default()) == Some(1.0) {
        Expr::boolean(true, condition.span)
    } else {
        condition
    };
    StmtKind::Loop(Box::new(Loop {
        condition,
        tests_first,
        body,
        step,
        remark: None,
    }))
}

/// Constant folding: the value of an expression of float and boolean literals, with booleans as 0
/// and 1. If it comes in pieces, their values are kept in `pieces`.
fn evaluate(expr: &Expr, pieces: &mut FxHashMap<Var, f64>) -> Option<f64> {
    if let ExprKind::Var(var) = expr.kind {
        return pieces.get(&var).copied();
    }
    if let ExprKind::After(block, value) = &expr.kind {
        for statement in block {
            let (StmtKind::Assign(_, piece) | StmtKind::Do(piece)) = &statement.kind else {
                return None;
            };
            let piece = evaluate(piece, pieces)?;
            pieces.extend(statement.target().map(|var| (var, piece)));
        }
        return evaluate(value, pieces);
    }
    if let (Some(Op::Compare(comparison)), [left, right]) = (expr.op(), expr.operands())
        && let (Some(Const::String(left)), Some(Const::String(right))) =
            (left.constant(), right.constant())
    {
        return Some(f64::from(comparison.holds(left, right)));
    }
    let values: Vec<f64> = expr
        .operands()
        .iter()
        .map(|operand| evaluate(operand, pieces))
        .collect::<Option<_>>()?;
    match expr.constant() {
        Some(&Const::Float(value)) => Some(value),
        Some(&Const::Bool(value)) => Some(f64::from(value)),
        _ => operate(expr.op()?, &values),
    }
}

fn operate(op: Op, operands: &[f64]) -> Option<f64> {
    use Arithmetic::*;
    Some(match (op, operands) {
        (Op::Compare(comparison), [left, right]) => f64::from(comparison.holds(left, right)),
        (Op::Not, [value]) => 1.0 - value,
        (Op::And | Op::Arithmetic(Multiply, _), [left, right]) => left * right,
        (Op::Or, [left, right]) => left.max(*right),
        (Op::Arithmetic(Add, _), [left, right]) => left + right,
        (Op::Arithmetic(Subtract, _), [left, right]) => left - right,
        (Op::Arithmetic(Negate, _), [value]) => -value,
        (Op::Arithmetic(Divide, _), [left, right]) if *right != 0.0 => left / right,
        (Op::Arithmetic(Remainder, _), [left, right]) if *right != 0.0 => left % right,
        _ => return None,
    })
}

impl Checker<'_> {
    pub(super) fn if_statement(
        &mut self,
        arms: &[(ast::Expr, ast::Block)],
        otherwise: &ast::Block,
    ) -> Option<StmtKind> {
        let arms = collect_all(arms.iter().map(|(condition, arm)| {
            let (condition, body) = (self.condition(condition), self.block(arm));
            Some(Arm {
                condition: condition?,
                body,
            })
        }));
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
        Some(new_loop(condition?, true, body, Block::new()))
    }

    pub(super) fn do_loop(&mut self, body: &ast::Block, condition: &ast::Expr) -> Option<StmtKind> {
        let (body, condition) = (self.loop_body(body), self.condition(condition));
        Some(new_loop(condition?, false, body, Block::new()))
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
        if matches!(&body[..], [only] if self.source.slice(only.span) == ";") {
            self.body.empty_loop = Some(span);
        }
        out.extend(self.statements(start));
        let condition = match condition {
            Some(condition) => self.condition(condition),
            None => Some(Expr::boolean(true, span)),
        };
        let (step, body) = (self.statements(step), self.loop_body(body));
        Some(self.counting_loop(condition?, body, step))
    }

    fn counting_loop(&self, condition: Expr, body: Block, mut step: Block) -> StmtKind {
        if self.rules.steps_first {
            step.extend(body);
            return new_loop(condition, true, step, Block::new());
        }
        new_loop(condition, true, body, step)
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
            before = self.spill(before, &mut saving);
            body.splice(0..0, saving);
        }
        let op = BinaryOp::Add;
        let next = self.binary(Operator { op, span }, before, Expr::number(1, ty, span))?;
        out.push(Stmt::assign(place.clone(), from));
        let condition = Expr::compare(Comparison::Less, current, to, span);
        Some(self.counting_loop(condition, body, vec![Stmt::assign(place, next)]))
    }
}
