//! Rewrites the body of a function whose variables have been given narrower types.

use super::plan::{Known, PRINTS_AS_INTEGER, Plan};
use crate::analysis::ranges::{EXACT, Range, Ranges};
use crate::analysis::solver::ExprFacts;
use crate::ir::ledger::Ledger;
use crate::ir::{
    Arithmetic, Check, Const, Element, Expr, FieldId, Function, FunctionId, Op, Program, Stmt, Type,
};
use crate::library::{Builtin, Gives, Takes};
use crate::optimise::retype::Retype;

pub struct Narrower<'a> {
    pub program: &'a Program,
    pub id: FunctionId,
    /// Absent if there is no solution.
    pub ranges: Option<&'a Ranges>,
    /// Absent if the function is never reached, or there is no solution.
    pub facts: Option<&'a ExprFacts<Range>>,
    pub ledger: &'a mut Ledger,
}

/// The type of a value in this list or map, given the type that it had.
fn stored(list: Type, before: Type) -> Type {
    if let Some(element @ (Element::I32 | Element::I64)) = list.elements() {
        element.ty()
    } else {
        before
    }
}

/// The type in which two numbers can be compared or chosen between.
fn common(one: &Expr, other: &Expr) -> Type {
    let types = [one.ty, other.ty];
    [Type::Float, Type::I64]
        .into_iter()
        .find(|wide| types.contains(wide))
        .unwrap_or(one.ty)
}

/// Converts a number. A sum that had a wide operand cut down for it is simply left wide, which
/// gives the same value since the narrow sum could not overflow.
fn widened(mut value: Expr, ty: Type) -> Expr {
    let is_sum = [Arithmetic::Add, Arithmetic::Subtract]
        .into_iter()
        .any(|kind| value.op() == Some(Op::Arithmetic(kind, Check::Unchecked)));
    let is_cut =
        |operand: &Expr| operand.op() == Some(Op::Convert) && operand.operands()[0].ty == ty;
    if !(ty == Type::I64 && value.ty == Type::I32 && is_sum && value.operands().iter().any(is_cut))
    {
        return value.converted(ty);
    }
    for operand in value.operands_mut() {
        *operand = match operand.constant() {
            _ if is_cut(operand) => operand.operands_mut()[0].take(),
            Some(&Const::Int(number)) => Expr::number(number, ty, operand.span),
            _ => operand.take().converted(ty),
        };
    }
    Expr { ty, ..value }
}

impl Narrower<'_> {
    /// No rewrite follows from an empty range.
    fn range(&self, expr: &Expr) -> Range {
        self.facts.map_or(Range::EMPTY, |facts| facts.of(expr))
    }

    fn arithmetic(&mut self, mut expr: Expr, kind: Arithmetic, check: Check) -> Expr {
        let (operands, ty) = (expr.operands(), expr.ty);
        let known = Known {
            kind,
            check,
            ty,
            operands,
            left: self.range(&operands[0]),
            right: self.range(&operands[operands.len() - 1]),
            result: self.range(&expr),
        };
        match known.plan() {
            Plan::Fold(value, ty) => {
                self.ledger.discharge(&mut expr);
                Expr::number(value, ty, expr.span)
            }
            Plan::Integer(kind, check, ty) => self.computed_in(ty, kind, check, expr),
            Plan::Count(direction) => {
                let counter = self.convert(expr.operands_mut()[0].take(), Type::I64);
                Expr::apply(Op::Count(direction), [counter], Type::I64, expr.span)
            }
            Plan::Sticking(results) => {
                let mut sum = self.computed_in(Type::I64, kind, Check::Unchecked, expr);
                for (builtin, limit) in [(Builtin::Min, EXACT), (Builtin::Max, -EXACT)] {
                    if results.contains(limit + limit.signum()) {
                        let (span, op) = (sum.span, Op::of(builtin));
                        let limit = Expr::number(limit as i64, Type::I64, span);
                        sum = Expr::apply(op, [sum, limit], Type::I64, span);
                    }
                }
                sum
            }
            Plan::AsWritten(check) if ty == Type::Float && kind == Arithmetic::FloorDivide => self
                .computed_in(ty, Arithmetic::Divide, check, expr)
                .then(Op::of(Builtin::Floor), ty),
            Plan::AsWritten(check) => self.computed_in(ty, kind, check, expr),
        }
    }

    fn computed_in(&mut self, ty: Type, kind: Arithmetic, check: Check, mut expr: Expr) -> Expr {
        if check == Check::Unchecked {
            self.ledger.discharge(&mut expr);
        }
        self.with_operands(expr.with_op(Op::Arithmetic(kind, check), ty), [ty, ty])
    }

    /// A float variable may be known to be whole here, though it is not everywhere. If it bounds a
    /// counter, a C compiler can then tell how often the loop runs.
    fn compared_in(&self, left: &Expr, right: &Expr) -> Type {
        let is_narrow = |side: &Expr| self.range(side).fits(Type::I32);
        if [left.ty, right.ty].contains(&Type::I32)
            && [left.ty, right.ty].contains(&Type::Float)
            && is_narrow(left)
            && is_narrow(right)
        {
            Type::I32
        } else {
            common(left, right)
        }
    }

    fn is_in_range(&self, access: &Expr) -> bool {
        let Some((container, index)) = access.positional_access() else {
            return false;
        };
        let is_index = |ranges: &Ranges| ranges.is_index_of(self.id, container, self.range(index));
        index.ty.is_integer() && container.ty != Type::Dynamic && self.ranges.is_some_and(is_index)
    }

    /// An index is used in whatever type it now has.
    fn index(&mut self, mut expr: Expr, mut check: Check, container: Type) -> Expr {
        if self.is_in_range(&expr) {
            self.ledger.discharge(&mut expr);
            check = Check::Unchecked;
        }
        let element = stored(container, expr.ty);
        expr.with_op(Op::Index(check), element)
    }

    fn store(&mut self, expr: Expr, mut op: Op, before: &[Type]) -> Expr {
        let (list, index) = (before[0], expr.operands()[1].ty);
        let mut value = stored(list, before[2]);
        if let Op::Store(check, path) = &mut op {
            if self.is_in_range(&expr) {
                *check = Check::Unchecked;
            }
            if let Some(path) = *path {
                let (record, field) = self.program.paths[path].last;
                value = record.field(&[field], &self.program.records);
            }
        }
        self.with_operands(expr.with_op(op, Type::Void), [list, index, value])
    }

    fn library(&mut self, mut call: Expr, builtin: Builtin, check: Check, before: &[Type]) -> Expr {
        let row = builtin.row();
        let list = match row.gives {
            Gives::Filled => Some(call.ty),
            _ => before.first().copied(),
        };
        if let Some(element @ (Element::I32 | Element::I64)) = list.and_then(Type::elements) {
            return self.with_element(call, row, element.ty(), before);
        }
        if row.position_of(Takes::Key).is_some() {
            let element = call.ty;
            return self.with_element(call, row, element, before);
        }
        if row.gives == Gives::Rounded && call.operands()[0].ty.is_integer() {
            return call.operands_mut()[0].take();
        }
        let result = self.range(&call);
        let ranges = call.operands().iter().map(|operand| self.range(operand));
        let all = ranges.fold(result, Range::join);
        let ty = all.narrowest(call.ty);
        if row.gives != Gives::Exact || result == Range::EMPTY || !ty.is_integer() || !all.fits(ty)
        {
            return self.with_operands(call, before.iter().copied());
        }
        // Of these only `abs` overflows, and only on the least integer.
        let may_overflow = all.contains(ty.bounds().0.into());
        let check = if may_overflow {
            check
        } else {
            Check::Unchecked
        };
        let mut call = call.with_op(Op::Library(builtin, check), ty);
        self.ledger.discharge_if_gone(&mut call);
        self.with_operands(call, [ty, ty])
    }

    /// A float that has become an integer is shown as one, if that looks the same.
    fn shown(&self, expr: Expr, before: &[Type]) -> Expr {
        let mut types = Vec::new();
        for (part, &written) in expr.operands().iter().zip(before) {
            let looks_the_same = self.range(part).is_at_most(PRINTS_AS_INTEGER);
            types.push(if looks_the_same { part.ty } else { written });
        }
        self.with_operands(expr, types)
    }
}

impl Retype for Narrower<'_> {
    fn rewrite(&mut self, mut expr: Expr, before: &[Type]) -> Expr {
        let (ty, operands) = (expr.ty, expr.operands());
        if expr.constant().is_some() {
            let narrowest = self.range(&expr).narrowest(ty);
            return self.convert(expr, narrowest);
        }
        let Some(op) = expr.op() else { return expr };
        match op {
            Op::Arithmetic(kind, check) if ty.is_number() => self.arithmetic(expr, kind, check),
            Op::Compare(_) if before[0].is_number() => {
                let ty = self.compared_in(&operands[0], &operands[1]);
                self.with_operands(expr, [ty, ty])
            }
            Op::Conditional if ty.is_number() => {
                let ty = common(&operands[1], &operands[2]);
                self.with_operands(expr.with_op(op, ty), [Type::Bool, ty, ty])
            }
            // Whoever uses the value converts it to the type that they need.
            Op::Convert if operands[0].ty.is_integer() && ty.is_number() => {
                expr.operands_mut()[0].take()
            }
            Op::Index(check) => self.index(expr, check, before[0]),
            Op::Store(..) | Op::Put => self.store(expr, op, before),
            Op::ExpectWhole(_) if operands[0].ty.is_integer() => {
                self.ledger.discharge(&mut expr);
                expr.operands_mut()[0].take()
            }
            Op::Library(builtin, check) => self.library(expr, builtin, check, before),
            Op::NewList => self.with_operands(expr, before.iter().map(|&value| stored(ty, value))),
            Op::Field(field) => expr.with_op(op, before[0].field(&[field], &self.program.records)),
            Op::NewRecord => {
                let field_type = |field| ty.field(&[FieldId::new(field)], &self.program.records);
                self.with_operands(expr, (0..before.len()).map(field_type))
            }
            Op::Print | Op::ToText => self.shown(expr, before),
            Op::Call { function, .. } => {
                let callee = &self.program.functions[function];
                self.with_operands(expr.with_op(op, callee.result), callee.parameter_types())
            }
            // Anything else stays as it was, and has its operands widened again.
            Op::Arithmetic(..)
            | Op::Count(_)
            | Op::Compare(_)
            | Op::IsWhole
            | Op::Not
            | Op::And
            | Op::Or
            | Op::Conditional
            | Op::Convert
            | Op::Truth
            | Op::HasTag(_)
            | Op::Expect(..)
            | Op::ExpectWhole(_)
            | Op::ExpectList
            | Op::RequireAssigned
            | Op::Concat
            | Op::Prepend
            | Op::ByteToString
            | Op::Length
            | Op::Vacate(_)
            | Op::ListFromTable
            | Op::NewMap
            | Op::Read
            | Op::Arguments
            | Op::Retain
            | Op::Move
            | Op::Release => self.with_operands(expr, before.iter().copied()),
        }
    }

    fn convert(&self, value: Expr, ty: Type) -> Expr {
        if value.ty == ty {
            return value;
        }
        let may_be_cut = value.ty == Type::Float
            || (ty == Type::I32 && value.ty == Type::I64 && self.range(&value) != Range::EMPTY);
        if may_be_cut && value.constant().is_none() && !self.range(&value).fits(ty) {
            // Its user never runs, because another operand fails. But C may get to this one first,
            // and converting a number that does not fit is undefined, or up to the compiler.
            let zero = Expr::number(0, ty, value.span);
            return Expr::after(vec![Stmt::run(value)], zero);
        }
        let mut number = match value.constant() {
            Some(&Const::Int(number)) => number,
            Some(&Const::Float(number)) => number as i64,
            Some(Const::Null | Const::Bool(_) | Const::String(_)) | None => {
                return widened(value, ty);
            }
        };
        if ty.is_integer() {
            // Only in code that is never reached can a constant fail to fit.
            let (least, most) = ty.bounds();
            number = number.clamp(least, most);
        }
        Expr::number(number, ty, value.span)
    }

    fn context(&self) -> (&Program, &Function) {
        (self.program, &self.program.functions[self.id])
    }
}
