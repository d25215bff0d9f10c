//! Value ranges. Floats that are provably whole and exact become integers, 64-bit integers that fit become 32-bit
//! ones, and overflow, zero and bounds checks that cannot fail are dropped.

mod domain;
mod interval;

use super::retype::Retype;
use super::solver::solve;
use crate::ir::*;
use domain::Ranges;
use interval::{EXACT, Range, exact};

/// From here up a float prints with an exponent, and so unlike an integer.
const PRINTS_AS_INTEGER: i128 = 999_999_999_999_999;

pub fn narrow(program: &mut Program) {
    program
        .functions
        .iter_mut()
        .for_each(|function| walk::expressions_mut(&mut function.body, &mut fuse_floor));
    let domain = Ranges::new(program);
    let mut facts: Vec<Vec<Range>> = vec![Vec::new(); program.functions.len()];
    if let Some(solution) = solve(program, domain) {
        if solution.domain.float_elements().narrowest(Type::Float) == Type::I32 {
            store_floats_as_integers(program);
        }
        for (global, cell) in program.globals.iter_mut().zip(&solution.globals) {
            global.ty = cell.fact.narrowest(global.ty);
        }
        for instance in solution
            .instances
            .into_iter()
            .filter(|instance| instance.is_live)
        {
            let function = &mut program.functions[instance.function];
            let is_private = function.linkage == Linkage::Private;
            if is_private {
                function.result = instance.result.fact.narrowest(function.result);
            }
            let locals = function.locals.iter_mut().zip(instance.findings.locals);
            for (local, range) in locals.skip(if is_private { 0 } else { function.parameters }) {
                local.ty = range.narrowest(local.ty);
            }
            facts[instance.function] = instance.findings.facts;
        }
    }
    for (id, facts) in facts.iter().enumerate() {
        let mut body = std::mem::take(&mut program.functions[id].body);
        Narrower {
            program,
            function: &program.functions[id],
            facts,
        }
        .block(&mut body);
        program.functions[id].body = body;
    }
}

/// Lists are passed around freely, so either all the program's lists of floats become lists of integers, or none.
fn store_floats_as_integers(program: &mut Program) {
    let narrow = |ty: &mut Type| {
        if *ty == Type::List(Element::Float) {
            *ty = Type::List(Element::I32);
        }
    };
    program
        .globals
        .iter_mut()
        .for_each(|global| narrow(&mut global.ty));
    program
        .records
        .iter_mut()
        .flat_map(|record| &mut record.fields)
        .for_each(|field| narrow(&mut field.ty));
    for function in &mut program.functions {
        narrow(&mut function.result);
        function
            .locals
            .iter_mut()
            .for_each(|local| narrow(&mut local.ty));
        walk::expressions_mut(&mut function.body, &mut |expr| narrow(&mut expr.ty));
    }
}

/// The type of a number in this list, given the type that it had.
fn stored(list: Type, before: Type) -> Type {
    if list == Type::List(Element::I32) {
        Type::I32
    } else {
        before
    }
}

/// `floor(a / b)` is whole even though `a / b` is not, so the analysis sees it as one operation.
fn fuse_floor(expr: &mut Expr) {
    if let ExprKind::Apply(Op::Floor, operands) = &mut expr.kind
        && let ExprKind::Apply(Op::Arithmetic(kind @ Arithmetic::Divide, Check::Checked), _) =
            &mut operands[0].kind
    {
        *kind = Arithmetic::FloorDivide;
        *expr = operands[0].take();
    }
}

struct Narrower<'a> {
    program: &'a Program,
    function: &'a Function,
    /// Empty for a function that is never reached.
    facts: &'a [Range],
}

impl Narrower<'_> {
    fn range(&self, expr: &Expr) -> Range {
        self.facts
            .get(expr.id as usize)
            .copied()
            .unwrap_or(Range::EMPTY)
    }

    fn rebuilt(&self, mut expr: Expr, op: Op, ty: Type) -> Expr {
        if let ExprKind::Apply(old, _) = &mut expr.kind {
            *old = op;
        }
        self.with_operands(Expr { ty, ..expr }, [ty, ty])
    }

    fn arithmetic(&self, expr: Expr, kind: Arithmetic, check: Check) -> Expr {
        let operands = expr.operands();
        let (left, right) = (
            self.range(&operands[0]),
            self.range(&operands[operands.len() - 1]),
        );
        let (ty, found) = (expr.ty, self.range(&expr));
        if !(left.is_whole() && right.is_whole() && found.is_whole())
            || left.minus_zero
            || right.minus_zero
        {
            return self.unchanged(expr, kind, check, right);
        }
        let result = exact(kind, left, right);
        // C computes the quotient on the way to a remainder, so that has to fit as well.
        let quotient = if kind.divides() {
            exact(Arithmetic::Divide, left, right)
        } else {
            result
        };
        let all = left.join(right).join(result).join(quotient);
        let narrow = Range {
            minus_zero: found.minus_zero,
            ..all
        }
        .narrowest(ty);
        if narrow.is_integer() && all.fits(narrow) {
            return self.on_integers(expr, kind, narrow, [left, right], check);
        }
        // A counter that nothing bounds would stick at 2^53 as a float, so an integer that does the same is exact.
        let is_step = matches!(kind, Arithmetic::Add | Arithmetic::Subtract)
            && (right.low, right.high) == (1, 1);
        if ty == Type::Float && is_step && left.is_at_most(EXACT) {
            return self.rebuilt(expr, Op::Arithmetic(kind, Check::Saturating), Type::I64);
        }
        self.unchanged(expr, kind, check, right)
    }

    /// An operation whose result is known to fit the integer type `ty`.
    fn on_integers(
        &self,
        expr: Expr,
        kind: Arithmetic,
        ty: Type,
        [left, right]: [Range; 2],
        check: Check,
    ) -> Expr {
        let result = self.range(&expr);
        if result.low == result.high
            && expr
                .operands()
                .iter()
                .all(|operand| operand.constant().is_some())
        {
            return Expr::number(result.low as i64, ty, expr.span);
        }
        let kind = match kind {
            Arithmetic::FloorDivide if left.low >= 0 && right.low >= 0 => Arithmetic::Divide,
            Arithmetic::FloorRemainder if left.low >= 0 && right.low >= 0 => Arithmetic::Remainder,
            other => other,
        };
        let may_fail = kind.divides() && right.contains(0);
        if may_fail && expr.ty == Type::Float && !left.is_at_most(PRINTS_AS_INTEGER) {
            // The message would show the dividend differently.
            let Some(Op::Arithmetic(written, _)) = expr.op() else {
                return expr;
            };
            return self.unchanged(expr, written, check, right);
        }
        // The runtime's functions for rounding down always check.
        let floors = matches!(kind, Arithmetic::FloorDivide | Arithmetic::FloorRemainder);
        self.rebuilt(
            expr,
            Op::Arithmetic(
                kind,
                if may_fail || floors {
                    Check::Checked
                } else {
                    Check::Unchecked
                },
            ),
            ty,
        )
    }

    fn unchanged(&self, expr: Expr, kind: Arithmetic, mut check: Check, right: Range) -> Expr {
        let ty = expr.ty;
        if ty != Type::Float {
            return self.rebuilt(expr, Op::Arithmetic(kind, check), ty);
        }
        let constant = expr.operands().last().and_then(Expr::constant);
        if (right.is_whole() && !right.contains(0))
            || matches!(constant, Some(Const::Float(divisor)) if *divisor != 0.0)
        {
            check = Check::Unchecked;
        }
        match kind {
            Arithmetic::FloorDivide => self
                .rebuilt(expr, Op::Arithmetic(Arithmetic::Divide, check), ty)
                .then(Op::Floor, ty),
            _ => self.rebuilt(expr, Op::Arithmetic(kind, check), ty),
        }
    }

    /// An element is read or written with its index in whatever type that now has.
    fn access(&self, mut expr: Expr, before: &[Type]) -> Expr {
        let [container, index, ..] = expr.operands() else {
            return expr;
        };
        let (range, index_type) = (self.range(index), index.ty);
        let is_inside =
            |(var, offset): (Var, i32)| offset < 0 && container.place() == Some(var.into());
        let is_safe = index_type.is_integer()
            && range.is_whole()
            && range.low >= 0
            && range.within.is_some_and(is_inside);
        if is_safe && let ExprKind::Apply(Op::Index(check) | Op::Store(check), _) = &mut expr.kind {
            *check = Check::Unchecked;
        }
        let value = before.get(2).map(|&value| stored(before[0], value));
        expr.ty = if value.is_some() {
            expr.ty
        } else {
            stored(before[0], expr.ty)
        };
        self.with_operands(expr, [before[0], index_type].into_iter().chain(value))
    }
}

/// The type in which two numbers can be compared or chosen between.
fn common(one: Type, other: Type) -> Type {
    [Type::Float, Type::I64]
        .into_iter()
        .find(|wide| [one, other].contains(wide))
        .unwrap_or(one)
}

impl Retype for Narrower<'_> {
    fn operation(&self, mut expr: Expr, before: &[Type]) -> Expr {
        let (range, ty) = (self.range(&expr), expr.ty);
        if expr.constant().is_some() {
            return self.convert(expr, range.narrowest(ty));
        }
        match (expr.op(), expr.operands_mut()) {
            (Some(Op::Arithmetic(kind, check)), _) if ty.is_number() => {
                self.arithmetic(expr, kind, check)
            }
            (Some(Op::Compare(_)), [left, right]) if left.ty.is_number() => {
                let ty = common(left.ty, right.ty);
                self.with_operands(expr, [ty, ty])
            }
            (Some(Op::Choose), [_, one, other]) if ty.is_number() => {
                let ty = common(one.ty, other.ty);
                self.with_operands(Expr { ty, ..expr }, [Type::Bool, ty, ty])
            }
            (Some(Op::Convert | Op::Floor), [value]) if value.ty.is_integer() && ty.is_number() => {
                value.take()
            }
            (Some(Op::Index(_) | Op::Store(_)), _) => self.access(expr, before),
            (Some(Op::Append), _) => {
                self.with_operands(expr, [before[0], stored(before[0], before[1])])
            }
            (Some(Op::NewList), _) => {
                self.with_operands(expr, before.iter().map(|&value| stored(ty, value)))
            }
            (Some(Op::Print | Op::ToText), parts) => {
                let prints_alike = |part: &Expr| self.range(part).is_at_most(PRINTS_AS_INTEGER);
                let types = parts
                    .iter()
                    .zip(before)
                    .map(|(part, &ty)| if prints_alike(part) { part.ty } else { ty });
                let types: Vec<Type> = types.collect();
                self.with_operands(expr, types)
            }
            (Some(Op::Call { function, .. }), _) => {
                let callee = &self.program.functions[function];
                self.with_operands(
                    Expr {
                        ty: callee.result,
                        ..expr
                    },
                    callee.parameters().iter().map(|p| p.ty),
                )
            }
            _ => self.with_operands(expr, before.iter().copied()),
        }
    }

    fn convert(&self, value: Expr, ty: Type) -> Expr {
        // Only in code that is never reached can a constant fail to fit.
        let fitted = |number: i64| {
            if ty.is_integer() {
                number.clamp(ty.bounds().0, ty.bounds().1)
            } else {
                number
            }
        };
        match value.constant() {
            _ if value.ty == ty => value,
            Some(&Const::Int(number)) => Expr::number(fitted(number), ty, value.span),
            Some(&Const::Float(number)) => Expr::number(fitted(number as i64), ty, value.span),
            _ => value.converted(ty),
        }
    }

    fn place_type(&self, place: &Place) -> Type {
        self.program
            .variable(self.function, place.var)
            .ty
            .field(&place.fields, &self.program.records)
    }

    fn result_type(&self) -> Type {
        self.function.result
    }
}
