//! Rewrites that spare strings from being built or copied.

use crate::ir::walk::{self, Rewrite};
use crate::ir::*;

/// A join on the right is merged into its parent only while that is cheap.
const SHORT_JOIN: usize = 8;

pub fn simplify(program: &mut Program) {
    for function in &mut program.functions {
        walk::rewrite(
            &mut function.body,
            &mut Simplifier {
                locals: &mut function.locals,
            },
        );
    }
}

struct Simplifier<'a> {
    locals: &'a mut Vec<Variable>,
}

impl Rewrite for Simplifier<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Apply(Op::Concat, parts) if expr.ty == Type::String => {
                *parts = flatten(std::mem::take(parts))
            }
            ExprKind::Apply(Op::Print, parts) => *parts = printed_directly(std::mem::take(parts)),
            ExprKind::Apply(Op::Compare(_), sides) if sides.iter().all(is_one_byte) => {
                sides
                    .iter_mut()
                    .for_each(|side| *side = byte_of(side.take()));
            }
            _ => {}
        }
    }

    fn block(&mut self, block: &mut Block) {
        for mut statement in std::mem::take(block) {
            self.extend_in_place(&mut statement, block);
            block.push(statement);
        }
    }
}

/// One join in place of joins inside a join.
fn flatten(parts: Vec<Expr>) -> Vec<Expr> {
    let mut flat = Vec::new();
    for mut part in parts {
        match &mut part.kind {
            ExprKind::Apply(Op::Concat, inner) if flat.is_empty() => flat = std::mem::take(inner),
            ExprKind::Apply(Op::Concat, inner) if inner.len() <= SHORT_JOIN => flat.append(inner),
            _ => flat.push(part),
        }
    }
    flat
}

/// Prints the parts of a join one by one, numbers without making strings of them, and constants in a row as one.
fn printed_directly(parts: Vec<Expr>) -> Vec<Expr> {
    let mut printed: Vec<Expr> = Vec::new();
    for mut part in flatten(parts) {
        if let ExprKind::Apply(Op::ToText, value) = &mut part.kind
            && value[0].ty.is_plain()
        {
            part = value[0].take();
        }
        match (
            printed.last_mut().map(|last| &mut last.kind),
            part.constant(),
        ) {
            (Some(ExprKind::Const(Const::String(text))), Some(Const::String(more))) => {
                std::rc::Rc::make_mut(text).extend_from_slice(more);
            }
            _ => printed.push(part),
        }
    }
    printed
}

fn is_one_byte(text: &Expr) -> bool {
    text.op() == Some(Op::Letter)
        || matches!(text.constant(), Some(Const::String(bytes)) if bytes.len() == 1)
}

fn byte_of(mut text: Expr) -> Expr {
    match text.constant() {
        Some(Const::String(bytes)) => Expr::number(bytes[0].into(), Type::I32, text.span),
        _ => text.operands_mut()[0].take(),
    }
}

/// The join that a value is, perhaps under a tag.
fn join_in(value: &mut Expr) -> Option<&mut Expr> {
    match value.op()? {
        Op::Convert => join_in(&mut value.operands_mut()[0]),
        Op::Concat => Some(value),
        Op::Arithmetic(Arithmetic::Add, _) if value.ty == Type::Dynamic => Some(value),
        _ => None,
    }
}

/// For `s = s + t` and `s = t + s`: gives the join, turned so that it uses up `s`.
fn rejoin(value: &mut Expr, is_target: impl Fn(&Expr) -> bool) -> Option<&mut Expr> {
    let join = join_in(value)?;
    let (span, is_string) = (join.span, join.ty == Type::String);
    let ExprKind::Apply(op, parts) = &mut join.kind else {
        return None;
    };
    if !is_target(parts[0].unconverted()) {
        let last = parts.pop_if(|last| is_string && is_target(last.unconverted()))?;
        let mut front = std::mem::take(parts);
        let front = if front.len() == 1 {
            front.remove(0)
        } else {
            Expr::apply(Op::Concat, front, Type::String, span)
        };
        (*op, *parts) = (Op::Prepend, vec![front, last]);
    }
    Some(join)
}

impl Simplifier<'_> {
    /// A join extends its operand in place only if it holds the last reference. A local hands its reference over
    /// by itself; a global, a field or an element has to be emptied first, once all the operands are known.
    fn extend_in_place(&mut self, statement: &mut Stmt, out: &mut Block) {
        match &mut statement.kind {
            StmtKind::Assign(place, value) => {
                let (ty, span) = (value.ty, value.span);
                if let Some(join) = rejoin(value, |part| part.place().as_ref() == Some(place))
                    && place.whole_local().is_none()
                {
                    self.keep_all(join.operands_mut(), out);
                    out.push(Stmt::assign(place.clone(), Expr::zero(ty, &[], span)));
                }
            }
            StmtKind::Do(Expr {
                kind: ExprKind::Apply(op @ Op::Store(_), operands),
                span,
                ..
            }) => {
                let [list, index, value] = operands.as_mut_slice() else {
                    return;
                };
                let is_repeatable =
                    list.ty != Type::Dynamic && !list.may_assign() && !index.may_assign();
                let is_element = |part: &Expr| match (part.op(), part.operands()) {
                    (Some(Op::Index(_)), [same_list, same_index]) => {
                        list.same_as(same_list) && index.same_as(same_index)
                    }
                    _ => false,
                };
                let empty = Expr::zero(value.ty, &[], *span);
                if is_repeatable && let Some(join) = rejoin(value, is_element) {
                    self.keep_all(std::slice::from_mut(list), out);
                    self.keep_all(std::slice::from_mut(index), out);
                    self.keep_all(join.operands_mut(), out);
                    out.push(Stmt::run(Expr::apply(
                        *op,
                        [list.clone(), index.clone(), empty],
                        Type::Void,
                        *span,
                    )));
                }
            }
            _ => {}
        }
    }

    fn keep_all(&mut self, values: &mut [Expr], out: &mut Block) {
        for value in values.iter_mut().filter(|value| value.constant().is_none()) {
            let kept = temporary(self.locals, value.ty);
            out.push(Stmt::assign(
                kept,
                std::mem::replace(value, Expr::var(kept, value.ty, value.span)),
            ));
        }
    }
}
