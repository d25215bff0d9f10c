//! The facts of the range analysis, for the solver.

use super::interval::{EXACT, Range, exact, gives_minus_zero};
use crate::ir::{
    Arithmetic, Check, Const, Element, Expr, ExprKind, Function, Linkage, Op, Program, Type, Var,
    calls, walk,
};
use crate::limits;
use crate::passes::solver::{Cell, Domain, Lesson, Site};

pub struct Ranges {
    /// Negative zero prints as `0` and equals zero, so only dividing by it, or C code, can tell the two apart.
    sees_minus_zero: bool,
    /// By function and slot: assigned in one place only. Lists never shrink, so a bound in terms of such a
    /// variable's length lasts for as long as control cannot come round to that place.
    fixed_locals: Vec<Vec<bool>>,
    fixed_globals: Vec<bool>,
    /// Everything that is ever stored in any list of integers, and in any list of floats.
    elements: [Cell<Range>; 2],
}

impl Ranges {
    pub fn new(program: &Program) -> Ranges {
        let mut sees_minus_zero = program
            .functions
            .iter()
            .any(|function| function.linkage != Linkage::Private);
        let mut global_writes = vec![0; program.globals.len()];
        let mut fixed_locals = Vec::new();
        for function in &program.functions {
            let mut writes: Vec<usize> = (0..function.locals.len())
                .map(|slot| usize::from(slot < function.parameters))
                .collect();
            walk::assignments(&function.body, &mut |place, _| match place.var {
                Var::Local(slot) => writes[slot] += 1,
                Var::Global(slot) => global_writes[slot] += 1,
            });
            fixed_locals.push(writes.into_iter().map(|writes| writes <= 1).collect());
            walk::expressions(&function.body, &mut |expr| {
                sees_minus_zero |= expr.op()
                    == Some(Op::Arithmetic(Arithmetic::Divide, Check::Unchecked))
                    && !matches!(expr.operands()[1].constant(), Some(Const::Float(divisor)) if *divisor != 0.0);
            });
        }
        let fixed_globals = calls::globals_set_first(program)
            .into_iter()
            .zip(global_writes);
        let fixed_globals = fixed_globals
            .map(|(is_set_first, writes)| is_set_first && writes == 1)
            .collect();
        Ranges {
            sees_minus_zero,
            fixed_locals,
            fixed_globals,
            elements: [Cell::new(Range::EMPTY); 2],
        }
    }

    pub fn float_elements(&self) -> Range {
        self.elements[1].fact
    }

    /// A length, as a bound for whatever is compared with it.
    fn length_of(&self, site: Site, container: &Expr) -> Range {
        let fixed = match container.kind {
            ExprKind::Var(var @ Var::Local(slot)) if self.fixed_locals[site.function][slot] => {
                Some(var)
            }
            ExprKind::Var(var @ Var::Global(slot)) if self.fixed_globals[slot] => Some(var),
            _ => None,
        };
        Range {
            within: fixed.map(|var| (var, 0)),
            ..Range::new(0, limits::LENGTH as i128)
        }
    }

    fn elements_of(&mut self, list: Type) -> Option<&mut Cell<Range>> {
        match list {
            Type::List(Element::I32) | Type::Dynamic => Some(&mut self.elements[0]),
            Type::List(Element::Float) => Some(&mut self.elements[1]),
            _ => None,
        }
    }

    fn store(&mut self, list: Type, value: &Expr, facts: &[Range]) {
        // A dynamic store may go into a list of integers.
        let (fact, ty) = match (list, value.unconverted().ty) {
            (Type::Dynamic, Type::I32 | Type::Bool | Type::Dynamic) => {
                (Range::of_type(Type::I32), Type::I32)
            }
            (Type::Dynamic, _) => return,
            _ => (facts[value.id as usize], value.ty),
        };
        if let Some(&mut mut cell) = self.elements_of(list) {
            cell.admit(fact, ty, self);
            self.elements_of(list)
                .into_iter()
                .for_each(|kept| *kept = cell);
        }
    }

    fn arithmetic(
        &self,
        kind: Arithmetic,
        check: Check,
        ty: Type,
        left: Range,
        right: Range,
    ) -> Range {
        if !left.is_whole() || !right.is_whole() {
            return Range::of_type(ty);
        }
        let result = exact(kind, left, right);
        let room = Range::of_type(ty);
        match (ty, kind) {
            (Type::Float, Arithmetic::Divide) => Range::ANY,
            _ if result == Range::EMPTY => result,
            // A larger quotient could round up to a whole number before it is floored.
            (Type::Float, Arithmetic::FloorDivide)
                if !left.is_at_most(EXACT / 2) || !right.is_at_most(EXACT) =>
            {
                Range::ANY
            }
            (Type::Float, _) => {
                let within = result.within.filter(|_| result.is_at_most(EXACT));
                Range {
                    minus_zero: self.sees_minus_zero && gives_minus_zero(kind, left, right),
                    within,
                    ..result
                }
                .rounded()
            }
            _ if check == Check::Wrapping && !result.fits(ty) => room,
            _ => result.clamped(room.low, room.high),
        }
    }
}

impl Domain for Ranges {
    type Fact = Range;
    const NOTHING: Range = Range::EMPTY;

    fn join(&mut self, one: Range, other: Range) -> Range {
        one.join(other)
    }

    fn widen(&self, old: Range, joined: Range, ty: Type) -> Range {
        joined.widened(old, ty)
    }

    fn foreign(&mut self, ty: Type) -> Range {
        Range::of_type(ty)
    }

    fn unassigned(&self, ty: Type) -> Range {
        if ty.is_number() {
            Range::new(0, 0)
        } else {
            Range::ANY
        }
    }

    fn constant(&self, constant: &Const) -> Range {
        match *constant {
            Const::Int(value) => Range::new(value.into(), value.into()),
            Const::Float(value) if value.fract() == 0.0 => {
                let minus_zero = self.sees_minus_zero && value == 0.0 && value.is_sign_negative();
                Range {
                    minus_zero,
                    ..Range::new(value as i128, value as i128)
                }
                .rounded()
            }
            _ => Range::ANY,
        }
    }

    fn apply(&mut self, site: Site, op: Op, expr: &Expr, facts: &[Range]) -> Range {
        let operands = expr.operands();
        let fact = |expr: &Expr| facts[expr.id as usize];
        match (op, operands) {
            _ if operands.iter().any(|operand| fact(operand) == Range::EMPTY) => {
                return Range::EMPTY;
            }
            (Op::Arithmetic(kind, check), [left, .., right] | [left @ right])
                if expr.ty.is_number() =>
            {
                return self.arithmetic(kind, check, expr.ty, fact(left), fact(right));
            }
            (Op::Convert, [value]) if value.ty == Type::Bool => return Range::new(0, 1),
            (Op::Convert | Op::Floor, [value]) if value.ty.is_number() && expr.ty.is_number() => {
                return fact(value);
            }
            (Op::Length, [container]) => return self.length_of(site, container),
            (Op::Index(_), [text, _]) if text.ty == Type::String => return Range::new(0, 255),
            (Op::Index(_), [list, _]) if expr.ty.is_number() => {
                return self.elements_of(list.ty).map_or(Range::ANY, Cell::read);
            }
            (Op::Store(_) | Op::Append, [list, .., value]) => self.store(list.ty, value, facts),
            (Op::NewList, _) => operands
                .iter()
                .for_each(|value| self.store(expr.ty, value, facts)),
            _ => {}
        }
        Range::of_type(expr.ty)
    }

    fn learn(&mut self, site: Site, test: &Expr, outcome: bool, facts: &[Range]) -> Lesson<Range> {
        use crate::ir::Comparison::{GreaterEqual, Less};
        let fact = |expr: &Expr| facts[expr.id as usize];
        let learnt = match (test.op(), test.operands()) {
            (Some(Op::Compare(comparison)), [left, right])
                if fact(left).is_whole() && fact(right).is_whole() =>
            {
                let comparison = if outcome {
                    comparison
                } else {
                    comparison.opposite()
                };
                let about_right = fact(right).given(comparison.mirrored(), fact(left));
                vec![
                    (left, fact(left).given(comparison, fact(right))),
                    (right, about_right),
                ]
            }
            (Some(Op::Index(_) | Op::Store(_)), [container, index, ..]) => {
                let valid = |index: Range| {
                    index
                        .given(GreaterEqual, Range::new(0, 0))
                        .given(Less, self.length_of(site, container))
                };
                fact(index)
                    .is_whole()
                    .then(|| (index, valid(fact(index))))
                    .into_iter()
                    .collect()
            }
            _ => Vec::new(),
        };
        let is_possible = learnt.iter().all(|(_, range)| *range != Range::EMPTY);
        is_possible.then(|| {
            learnt
                .into_iter()
                .filter_map(|(expr, range)| Some((expr.local()?, range)))
                .collect()
        })
    }

    fn outside(&self, fact: Range) -> Range {
        Range {
            within: None,
            ..fact
        }
    }

    fn is_root(&self, function: &Function, _: bool) -> bool {
        function.linkage == Linkage::Exported
    }

    fn take_stale(&mut self) -> bool {
        self.elements[0].take_stale() | self.elements[1].take_stale()
    }
}
