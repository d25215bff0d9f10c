//! Expressions, with the ways to build them and to ask about them.

use std::rc::Rc;

use super::{Block, Comparison, Op, Place, Record, Type, Var};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    /// Where a run-time error is reported.
    pub span: Span,
    /// Lets an analysis keep notes on expressions in a table: see [`number_expressions`](super::Function::number_expressions).
    pub id: u32,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Const(Const),
    Var(Var),
    /// Operands are evaluated left to right, and all of them unless the operation [is lazy](Op::is_lazy).
    Apply(Op, Vec<Expr>),
    /// Runs some assignments and stores, then gives a value.
    After(Block, Box<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Const {
    Null,
    Bool(bool),
    Int(i64),
    Float(f64),
    String(Rc<Vec<u8>>),
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type, span: Span) -> Expr {
        Expr {
            kind,
            ty,
            span,
            id: 0,
        }
    }

    pub fn apply(op: Op, operands: impl Into<Vec<Expr>>, ty: Type, span: Span) -> Expr {
        Expr::new(ExprKind::Apply(op, operands.into()), ty, span)
    }

    pub fn var(var: Var, ty: Type, span: Span) -> Expr {
        Expr::new(ExprKind::Var(var), ty, span)
    }

    pub fn boolean(value: bool, span: Span) -> Expr {
        Expr::new(ExprKind::Const(Const::Bool(value)), Type::Bool, span)
    }

    /// A whole number of any numeric type.
    pub fn number(value: i64, ty: Type, span: Span) -> Expr {
        let constant = if ty == Type::Float {
            Const::Float(value as f64)
        } else {
            Const::Int(value)
        };
        Expr::new(ExprKind::Const(constant), ty, span)
    }

    pub fn string(text: impl Into<Vec<u8>>, span: Span) -> Expr {
        Expr::new(
            ExprKind::Const(Const::String(Rc::new(text.into()))),
            Type::String,
            span,
        )
    }

    pub fn null(span: Span) -> Expr {
        Expr::new(ExprKind::Const(Const::Null), Type::Dynamic, span)
    }

    pub fn compare(comparison: Comparison, left: Expr, right: Expr, span: Span) -> Expr {
        Expr::apply(Op::Compare(comparison), [left, right], Type::Bool, span)
    }

    /// What a variable of this type holds before anything is assigned to it.
    pub fn zero(ty: Type, records: &[Record], span: Span) -> Expr {
        match ty {
            Type::Bool => Expr::boolean(false, span),
            Type::I32 | Type::I64 | Type::Float => Expr::number(0, ty, span),
            Type::String => Expr::string("", span),
            Type::List(_) => Expr::apply(Op::NewList, [], ty, span),
            Type::Record(id) => {
                let fields = records[id as usize]
                    .fields
                    .iter()
                    .map(|field| Expr::zero(field.ty, records, span));
                Expr::apply(Op::NewRecord, fields.collect::<Vec<Expr>>(), ty, span)
            }
            Type::Dynamic | Type::Void => Expr::null(span),
        }
    }

    pub fn after(statements: Block, value: Expr) -> Expr {
        let (ty, span) = (value.ty, value.span);
        if statements.is_empty() {
            value
        } else {
            Expr::new(ExprKind::After(statements, Box::new(value)), ty, span)
        }
    }

    /// Applies an operation to this one operand.
    pub fn then(self, op: Op, ty: Type) -> Expr {
        let span = self.span;
        Expr::apply(op, [self], ty, span)
    }

    pub fn converted(self, ty: Type) -> Expr {
        if self.ty == ty {
            self
        } else {
            self.then(Op::Convert, ty)
        }
    }

    pub fn negated(mut self) -> Expr {
        match &mut self.kind {
            ExprKind::Apply(Op::Not, operands) => operands[0].take(),
            ExprKind::Const(Const::Bool(value)) => Expr::boolean(!*value, self.span),
            _ => self.then(Op::Not, Type::Bool),
        }
    }

    /// Moves the expression out of a tree that is being rebuilt.
    pub fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::null(self.span))
    }

    pub fn op(&self) -> Option<Op> {
        if let ExprKind::Apply(op, _) = self.kind {
            Some(op)
        } else {
            None
        }
    }

    pub fn operands(&self) -> &[Expr] {
        if let ExprKind::Apply(_, operands) = &self.kind {
            operands
        } else {
            &[]
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Expr] {
        if let ExprKind::Apply(_, operands) = &mut self.kind {
            operands
        } else {
            &mut []
        }
    }

    pub fn constant(&self) -> Option<&Const> {
        if let ExprKind::Const(constant) = &self.kind {
            Some(constant)
        } else {
            None
        }
    }

    pub fn is_true(&self) -> bool {
        self.constant() == Some(&Const::Bool(true))
    }

    pub fn local(&self) -> Option<usize> {
        if let ExprKind::Var(Var::Local(index)) = self.kind {
            Some(index)
        } else {
            None
        }
    }

    /// The operand inside any conversions.
    pub fn unconverted(&self) -> &Expr {
        if self.op() == Some(Op::Convert) {
            self.operands()[0].unconverted()
        } else {
            self
        }
    }

    /// Whether this is a new list of several constants, which can be copied from a table.
    pub fn is_table(&self) -> bool {
        let is_constant = |element: &Expr| element.unconverted().constant().is_some();
        self.op() == Some(Op::NewList)
            && self.operands().len() > 8
            && self.operands().iter().all(is_constant)
    }

    /// The place that this expression reads, if it is a variable or a field of one.
    pub fn place(&self) -> Option<Place> {
        match &self.kind {
            ExprKind::Var(var) => Some(Place::from(*var)),
            ExprKind::Apply(Op::Field(field), operands) => {
                let mut place = operands[0].place()?;
                place.fields.push(*field as usize);
                Some(place)
            }
            _ => None,
        }
    }

    /// Whether two expressions are written alike.
    pub fn same_as(&self, other: &Expr) -> bool {
        match (&self.kind, &other.kind) {
            (ExprKind::Const(one), ExprKind::Const(another)) => one == another,
            (ExprKind::Var(one), ExprKind::Var(another)) => one == another,
            (ExprKind::Apply(op, these), ExprKind::Apply(other_op, those)) => {
                op == other_op
                    && these.len() == those.len()
                    && these.iter().zip(those).all(|(a, b)| a.same_as(b))
            }
            _ => false,
        }
    }
}
