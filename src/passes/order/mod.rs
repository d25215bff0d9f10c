//! Makes every expression one that C can evaluate as it stands.
//!
//! C leaves the order of operands open, so an operand goes into a temporary first if a later one could tell the
//! difference, and only then. The same happens to a new string or list that would otherwise have no name to be
//! released by, and to an expression nested too deeply for a C compiler.

mod control;

use super::borrowing::{self, Summary};
use super::holding::{Holding, consumes, holding, passes_through};
use crate::ir::*;

/// The deepest expression that is left in one piece.
const HEIGHT: usize = 24;

/// A longer list is built in pieces, so that it needs little stack.
const LIST_PIECE: usize = 64;

pub fn fix(program: &mut Program) {
    borrowing::parameters(program);
    let summary = Summary::new(program);
    for id in 0..program.functions.len() {
        let function = &mut program.functions[id];
        walk::expressions_mut(&mut function.body, &mut split_long_list);
        function.number_expressions();
        let (body, locals) = (std::mem::take(&mut function.body), function.locals.clone());
        let (result, span, linkage) = (function.result, function.span, function.linkage);
        let mut order = Order {
            program,
            summary: &summary,
            locals,
            effects: Vec::new(),
            depth: 0,
        };
        walk::expressions(&body, &mut |expr| {
            order.effects.push(order.total_effects(expr))
        });
        let mut body = order.block(body);
        // Flattening a very long chain of ifs can hide from C that every path returns.
        if result != Type::Void && linkage != Linkage::Imported && exits(&body).completes {
            body.push(Stmt::new(
                StmtKind::Return(Some(Expr::zero(result, &program.records, span))),
                span,
            ));
        }
        body.pop_if(|last| matches!(last.kind, StmtKind::Return(None)));
        let locals = order.locals;
        (program.functions[id].body, program.functions[id].locals) = (body, locals);
    }
}

/// Constants need no pieces: they are written as a table.
fn split_long_list(list: &mut Expr) {
    let (ty, span) = (list.ty, list.span);
    if list.op() != Some(Op::NewList) || list.operands().len() <= LIST_PIECE || list.is_table() {
        return;
    }
    let pieces = list.operands_mut().chunks_mut(LIST_PIECE);
    let pieces = pieces.map(|piece| {
        Expr::apply(
            Op::NewList,
            piece.iter_mut().map(Expr::take).collect::<Vec<_>>(),
            ty,
            span,
        )
    });
    if let Some(joined) =
        pieces.reduce(|front, piece| Expr::apply(Op::Concat, [front, piece], ty, span))
    {
        *list = joined;
    }
}

struct Order<'a> {
    program: &'a Program,
    summary: &'a Summary,
    locals: Vec<Variable>,
    /// By expression id: the effects of the whole expression as it came in.
    effects: Vec<Effects>,
    /// How many blocks are open.
    depth: usize,
}

/// What is left of an expression once parts of it have become statements.
struct Rest {
    expr: Expr,
    effects: Effects,
    height: usize,
}

impl Order<'_> {
    fn total_effects(&self, expr: &Expr) -> Effects {
        let of = |expr: &Expr| self.effects[expr.id as usize];
        match &expr.kind {
            // A temporary is written once, before it is read.
            ExprKind::Var(Var::Local(slot)) => Effects {
                reads_locals: !self.locals[*slot].is_temporary(),
                ..Effects::default()
            },
            ExprKind::Var(Var::Global(slot)) => Effects {
                reads_locals: true,
                reads_memory: !self.summary.is_steady[*slot],
                ..Effects::default()
            },
            ExprKind::After(block, value) => {
                block
                    .iter()
                    .fold(of(value), |all, statement| match &statement.kind {
                        StmtKind::Assign(place, value) => {
                            let writes_memory = matches!(place.var, Var::Global(_));
                            all.and(of(value)).and(Effects {
                                writes_locals: true,
                                writes_memory,
                                ..Effects::default()
                            })
                        }
                        StmtKind::Do(effect) => all.and(of(effect)),
                        _ => all,
                    })
            }
            _ => expr
                .operands()
                .iter()
                .map(of)
                .fold(expr.own_effects(), Effects::and),
        }
    }

    fn keep(&mut self, value: Expr, out: &mut Block) -> Rest {
        let kept = temporary(&mut self.locals, value.ty);
        let expr = Expr::var(kept, value.ty, value.span);
        out.push(Stmt::assign(kept, value));
        Rest {
            expr,
            effects: Effects::default(),
            height: 0,
        }
    }

    /// Adds to `out` what must run before the rest of the expression.
    fn expr(&mut self, mut expr: Expr, out: &mut Block) -> Rest {
        let rest = match &mut expr.kind {
            ExprKind::Const(_) | ExprKind::Var(_) => Rest {
                effects: self.total_effects(&expr),
                expr,
                height: 0,
            },
            ExprKind::After(block, value) => {
                std::mem::take(block)
                    .into_iter()
                    .for_each(|statement| self.statement(statement, out));
                self.expr(value.take(), out)
            }
            ExprKind::Apply(op, _) if op.is_lazy() => self.lazy(expr, out),
            ExprKind::Apply(op, _) => {
                let op = *op;
                self.operation(op, expr, out)
            }
        };
        if rest.height > HEIGHT && rest.expr.ty != Type::Void {
            self.keep(rest.expr, out)
        } else {
            rest
        }
    }

    fn operation(&mut self, op: Op, mut expr: Expr, out: &mut Block) -> Rest {
        let mut later = vec![Effects::default(); expr.operands().len() + 1];
        for (position, operand) in expr.operands().iter().enumerate().rev() {
            later[position] = later[position + 1].and(self.effects[operand.id as usize]);
        }
        let (mut effects, mut height) = (expr.own_effects(), 0);
        let is_transparent = passes_through(&expr);
        for (position, operand) in expr.operands_mut().iter_mut().enumerate() {
            let mut rest = self.expr(operand.take(), out);
            let is_consumed = consumes(op, position, self.program);
            let needs_name = match holding(&rest.expr, self.program) {
                Holding::Owned => !is_consumed && !is_transparent,
                Holding::Borrowed => !is_consumed && rest.effects.reads_memory && self.may_free(op),
                Holding::Free => false,
            };
            let is_overtaken = starts_early(op, position)
                && (rest.effects.acts || (op == Op::Append && rest.effects.reads_memory));
            if needs_name || is_overtaken || rest.effects.conflicts_with(later[position + 1]) {
                rest = self.keep(rest.expr, out);
            }
            (*operand, effects, height) = (
                rest.expr,
                effects.and(rest.effects),
                height.max(rest.height + 1),
            );
        }
        Rest {
            expr,
            effects,
            height,
        }
    }

    fn may_free(&self, op: Op) -> bool {
        matches!(op, Op::Call { function, .. } if self.summary.may_free[function])
    }
}

/// Whether the C for an operation may do some of its own work before it evaluates this operand.
fn starts_early(op: Op, position: usize) -> bool {
    match op {
        // The test for a stack overflow is one more argument.
        Op::Call { recursive, .. } => recursive,
        Op::Store(_) => position == 2,
        Op::Append => position == 1,
        // A list's elements may move while an index that calls a function is computed.
        Op::Index(Check::Unchecked) => position == 1,
        Op::Print => position > 0,
        _ => false,
    }
}
