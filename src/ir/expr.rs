//! Expressions, with the ways to build them and to ask about their shape.

use std::rc::Rc;

use smallvec::SmallVec;

use super::{
    Block, CallKind, Comparison, EffectId, Element, ExprId, Field, FieldId, FunctionId, LocalId,
    Op, Place, Records, Type, Var,
};
use crate::library::{Builtin, Row};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    /// Where a run-time error is reported.
    pub span: Span,
    /// Lets an analysis keep its facts in a table. Each analysis numbers expressions afresh.
    pub id: ExprId,
    /// Its entry in the [ledger](super::ledger), if its operation may fail or has a side effect.
    pub effect: Option<EffectId>,
    /// It had an entry, which a pass has [discharged](super::ledger::Ledger::discharge).
    pub is_proved: bool,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Const(Const),
    Var(Var),
    /// Operands are evaluated left to right, and all of them unless the operation is lazy.
    Apply(Op, Vec<Expr>),
    /// Runs straight-line statements, then gives a value. `i++` is `{ old = i; i = old + 1; old }`.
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

impl Const {
    /// Whether C99 can initialise a static variable with it. It has no constant for infinity.
    pub fn is_static(&self) -> bool {
        match self {
            Const::Float(value) => value.is_finite(),
            Const::Null | Const::Bool(_) | Const::Int(_) | Const::String(_) => true,
        }
    }
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type, span: Span) -> Expr {
        Expr {
            kind,
            ty,
            span,
            id: ExprId::UNNUMBERED,
            effect: None,
            is_proved: false,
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
        let constant = Const::String(Rc::new(text.into()));
        Expr::new(ExprKind::Const(constant), Type::String, span)
    }

    pub fn null(span: Span) -> Expr {
        Expr::new(ExprKind::Const(Const::Null), Type::Dynamic, span)
    }

    pub fn compare(comparison: Comparison, left: Expr, right: Expr, span: Span) -> Expr {
        Expr::apply(Op::Compare(comparison), [left, right], Type::Bool, span)
    }

    /// What a variable of this type holds before anything is assigned to it.
    pub fn zero(ty: Type, records: &Records, span: Span) -> Expr {
        match ty {
            Type::Bool => Expr::boolean(false, span),
            Type::I32 | Type::I64 | Type::Float => Expr::number(0, ty, span),
            Type::String => Expr::string("", span),
            Type::List(_) => Expr::apply(Op::NewList, [], ty, span),
            Type::Map(..) => Expr::apply(Op::NewMap, [], ty, span),
            Type::Record(id) => {
                let zero = |field: &Field| Expr::zero(field.ty, records, span);
                let zeros: Vec<Expr> = records[id].fields.iter().map(zero).collect();
                Expr::apply(Op::NewRecord, zeros, ty, span)
            }
            Type::Dynamic | Type::Void => Expr::null(span),
        }
    }

    pub fn after(statements: Block, value: Expr) -> Expr {
        if statements.is_empty() {
            return value;
        }
        let (ty, span) = (value.ty, value.span);
        Expr::new(ExprKind::After(statements, Box::new(value)), ty, span)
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
        if self.op() == Some(Op::Not) {
            self.operands_mut()[0].take()
        } else if let Some(&Const::Bool(value)) = self.constant() {
            Expr::boolean(!value, self.span)
        } else {
            self.then(Op::Not, Type::Bool)
        }
    }

    /// The same operands, and the same entry in the ledger, under another operation.
    pub fn with_op(mut self, op: Op, ty: Type) -> Expr {
        if let ExprKind::Apply(old, _) = &mut self.kind {
            *old = op;
        }
        Expr { ty, ..self }
    }

    /// Moves the expression out of a tree that is being rebuilt.
    pub fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::null(self.span))
    }

    pub fn op(&self) -> Option<Op> {
        match self.kind {
            ExprKind::Apply(op, _) => Some(op),
            _ => None,
        }
    }

    pub fn operands(&self) -> &[Expr] {
        match &self.kind {
            ExprKind::Apply(_, operands) => operands,
            _ => &[],
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Expr] {
        match &mut self.kind {
            ExprKind::Apply(_, operands) => operands,
            _ => &mut [],
        }
    }

    pub fn into_operands(self) -> Vec<Expr> {
        match self.kind {
            ExprKind::Apply(_, operands) => operands,
            _ => Vec::new(),
        }
    }

    pub fn is_exit(&self) -> bool {
        self.op() == Some(Op::of(Builtin::Exit))
    }

    /// For a call of a built-in function: how the list that it makes stores its elements, or else
    /// the last list or map that it takes.
    pub fn element_of_call(&self, row: &Row) -> Option<Element> {
        let taken = row
            .kinds()
            .zip(self.operands())
            .filter(|it| it.0.may_be_collection());
        let list = if row.gives.is_list() {
            self
        } else {
            taken.last()?.1
        };
        list.ty.elements()
    }

    pub fn operand_types(&self) -> SmallVec<[Type; 4]> {
        self.operands().iter().map(|operand| operand.ty).collect()
    }

    pub fn constant(&self) -> Option<&Const> {
        match &self.kind {
            ExprKind::Const(constant) => Some(constant),
            _ => None,
        }
    }

    /// For a literal that is a power of two from 4 up, one less. (`% 2` is nearly always compared
    /// with zero, which C compilers do well, and reads better as it is.)
    pub fn low_bits_mask(&self) -> Option<i64> {
        let &Const::Int(power) = self.constant()? else {
            return None;
        };
        (power >= 4 && power.count_ones() == 1).then(|| power - 1)
    }

    pub fn is_true(&self) -> bool {
        self.constant() == Some(&Const::Bool(true))
    }

    pub fn variable(&self) -> Option<Var> {
        let ExprKind::Var(var) = self.kind else {
            return None;
        };
        Some(var)
    }

    pub fn local(&self) -> Option<LocalId> {
        let Var::Local(local) = self.variable()? else {
            return None;
        };
        Some(local)
    }

    /// The function that it calls, if that may lead back to its caller.
    pub fn recursive_callee(&self) -> Option<FunctionId> {
        let Op::Call { function, kind } = self.op()? else {
            return None;
        };
        (kind == CallKind::Recursive).then_some(function)
    }

    /// The tests that `or` joins, at any depth, or else just this one.
    pub fn alternatives(&self) -> Vec<&Expr> {
        if self.op() == Some(Op::Or) {
            let sides = self.operands().iter();
            sides.flat_map(Expr::alternatives).collect()
        } else {
            vec![self]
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

    /// What this is as an entry of a static table: a constant, under a tag at most.
    pub fn table_entry(&self) -> Option<&Expr> {
        let is_tagged = self.op() == Some(Op::Convert) && self.ty == Type::Dynamic;
        let entry = if is_tagged { &self.operands()[0] } else { self };
        entry.constant()?.is_static().then_some(entry)
    }

    /// The place that this expression reads, if it is a variable or a field of one.
    pub fn place(&self) -> Option<Place> {
        if let ExprKind::Var(var) = self.kind {
            return Some(Place::from(var));
        }
        let Op::Field(field) = self.op()? else {
            return None;
        };
        let mut place = self.operands()[0].place()?;
        place.fields.push(field);
        Some(place)
    }

    /// What is left of `a[i].b.c` without the fields at its end, and those fields.
    pub fn without_fields(&self) -> (&Expr, Vec<FieldId>) {
        let (mut whole, mut fields) = (self, Vec::new());
        while let Some(Op::Field(field)) = whole.op() {
            fields.push(field);
            whole = &whole.operands()[0];
        }
        fields.reverse();
        (whole, fields)
    }

    /// The string or list and the position, if this reads or replaces an element by its position.
    /// A dynamic container may yet turn out to be a map.
    pub fn positional_access(&self) -> Option<(&Expr, &Expr)> {
        match (self.op()?, self.operands()) {
            (Op::Index(_) | Op::Store(..), [container, index, ..]) if !container.ty.is_map() => {
                Some((container, index))
            }
            _ => None,
        }
    }

    /// Whether two expressions are written alike.
    pub fn same_as(&self, other: &Expr) -> bool {
        match &self.kind {
            ExprKind::Const(constant) => other.constant() == Some(constant),
            ExprKind::Var(var) => other.variable() == Some(*var),
            ExprKind::Apply(op, operands) => {
                let mut pairs = operands.iter().zip(other.operands());
                other.op() == Some(*op)
                    && operands.len() == other.operands().len()
                    && pairs.all(|(a, b)| a.same_as(b))
            }
            ExprKind::After(..) => false,
        }
    }
}
