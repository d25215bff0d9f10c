//! For the passes that give variables new types: keeps assignments and returns in step with them.

use smallvec::SmallVec;

use crate::ir::walk::Child;
use crate::ir::{Block, Expr, ExprKind, Place, Stmt, StmtKind, Type};

pub trait Retype: Sized {
    /// Rewrites an operation whose operands have been rewritten. `before` holds the types they had.
    fn operation(&self, expr: Expr, before: &[Type]) -> Expr;
    fn convert(&self, value: Expr, ty: Type) -> Expr;
    fn place_type(&self, place: &Place) -> Type;
    fn result_type(&self) -> Type;

    /// The expression keeps its id, by which the facts about it are found.
    fn expr(&self, expr: &mut Expr) {
        let (id, before): (u32, SmallVec<[Type; 4]>) = (
            expr.id,
            expr.operands().iter().map(|operand| operand.ty).collect(),
        );
        match &mut expr.kind {
            ExprKind::Const(_) => {}
            ExprKind::Var(var) => expr.ty = self.place_type(&Place::from(*var)),
            ExprKind::After(block, value) => {
                self.block(block);
                self.expr(value);
                expr.ty = value.ty;
            }
            ExprKind::Apply(_, operands) => {
                operands.iter_mut().for_each(|operand| self.expr(operand))
            }
        }
        *expr = Expr {
            id,
            ..self.operation(expr.take(), &before)
        };
    }

    fn block(&self, block: &mut Block) {
        for mut statement in std::mem::take(block) {
            statement.children_mut(|child| match child {
                Child::Expr(expr) => self.expr(expr),
                Child::Block(inner) => self.block(inner),
            });
            match &mut statement.kind {
                StmtKind::Assign(place, value) => {
                    *value = self.convert(value.take(), self.place_type(place))
                }
                StmtKind::Return(value) if self.result_type() == Type::Void => {
                    block.extend(value.take().map(Stmt::run))
                }
                StmtKind::Return(Some(value)) => {
                    *value = self.convert(value.take(), self.result_type())
                }
                _ => {}
            }
            block.push(statement);
        }
    }

    /// Converts the operands of `expr`, in order, to these types.
    fn with_operands(&self, mut expr: Expr, types: impl IntoIterator<Item = Type>) -> Expr {
        for (operand, ty) in expr.operands_mut().iter_mut().zip(types) {
            *operand = self.convert(operand.take(), ty);
        }
        expr
    }
}
