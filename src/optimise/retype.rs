//! For the passes that give variables new types: rewrites a body from its leaves up, and converts
//! each value that is assigned or returned to the type that is now wanted there.

use crate::ir::walk::Child;
use crate::ir::{Block, Expr, ExprKind, Function, Place, Program, Stmt, StmtKind, Type};
use crate::library::{Gives, Row, Takes};

pub trait Retype: Sized {
    /// Rewrites an expression whose operands have been rewritten. `before` has the types they had.
    fn rewrite(&mut self, expr: Expr, before: &[Type]) -> Expr;
    fn convert(&self, value: Expr, ty: Type) -> Expr;
    /// The program and the function, with the new types of their variables.
    fn context(&self) -> (&Program, &Function);

    fn place_type(&self, place: &Place) -> Type {
        let (program, function) = self.context();
        program.place_type(function, place)
    }

    /// What replaces an expression gets its id, by which the facts about its value are found.
    fn expr(&mut self, expr: &mut Expr) {
        let id = expr.id;
        let before = expr.operand_types();
        match &mut expr.kind {
            ExprKind::Const(_) => {}
            ExprKind::Var(var) => expr.ty = self.place_type(&Place::from(*var)),
            ExprKind::After(block, value) => {
                self.block(block);
                self.expr(value);
                expr.ty = value.ty;
            }
            ExprKind::Apply(_, operands) => {
                for operand in operands {
                    self.expr(operand);
                }
            }
        }
        *expr = self.rewrite(expr.take(), &before);
        expr.id = id;
    }

    fn block(&mut self, block: &mut Block) {
        for mut statement in std::mem::take(block) {
            statement.children_mut(|child| match child {
                Child::Expr(expr) => self.expr(expr),
                Child::Block(inner) => self.block(inner),
            });
            if let StmtKind::Assign(place, value) = &mut statement.kind {
                *value = self.convert(value.take(), self.place_type(place));
            } else if let StmtKind::Return(result) = &mut statement.kind
                && let Some(value) = result.take()
            {
                let (_, function) = self.context();
                if function.result == Type::Void {
                    block.push(Stmt::run(value));
                } else {
                    *result = Some(self.convert(value, function.result));
                }
            }
            block.push(statement);
        }
    }

    /// A call of a built-in function whose lists have their new types. Those that it takes first,
    /// or makes, now have elements of this type.
    fn with_element(&self, mut call: Expr, row: &Row, element: Type, before: &[Type]) -> Expr {
        let mut types = Vec::new();
        for ((kind, operand), &before) in row.kinds().zip(call.operands()).zip(before) {
            types.push(match kind {
                _ if kind.may_be_collection() => operand.ty,
                _ if kind.is_like_element() => element,
                Takes::Key => key_type(operand),
                _ => before,
            });
        }
        match row.gives {
            Gives::Element => call.ty = element,
            Gives::Copy | Gives::Part => call.ty = types[0],
            _ => {}
        }
        self.with_operands(call, types)
    }

    /// Converts the operands of `expr`, in order, to these types.
    fn with_operands(&self, mut expr: Expr, types: impl IntoIterator<Item = Type>) -> Expr {
        for (operand, ty) in expr.operands_mut().iter_mut().zip(types) {
            *operand = self.convert(operand.take(), ty);
        }
        expr
    }
}

/// A key is used in whatever type it now has. One that no key has keeps its tag, and fails by that.
pub fn key_type(key: &Expr) -> Type {
    if key.ty.is_taken_as(Takes::Key) {
        key.ty
    } else {
        Type::Dynamic
    }
}
