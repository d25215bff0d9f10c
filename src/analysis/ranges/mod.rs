//! Value ranges (interval analysis), as a domain for the [solver](super::solver).
//!
//! The fact about a number is a [`Range`]: that it is whole, between which bounds, and perhaps how
//! it compares with the length of a list.
//!
//! ```text
//! for (i = 0; i < length(a); i++)      length(a): 0..2147483647, and at most length(a) + 0
//!     write(a[i]);                     i:         0..2147483646, and at most length(a) - 1
//! ```
//!
//! So `i` fits 32 bits though it was declared a float, `i++` cannot overflow, and `a[i]` is in
//! range.

mod arithmetic;
mod elements;
mod fields;
mod interval;
mod library;
mod multiples;
mod relations;

use rustc_hash::FxHashMap;

use super::globals;
use super::lists::{Sites, Slot};
use super::solver::{Domain, ExprFacts, Refinement, Site, Summary};
use crate::ir::{
    Arithmetic, Check, Comparison, Const, Expr, FieldId, Function, GlobalId, IndexVec, Linkage,
    LocalId, Op, Program, Type,
};
use crate::library::Builtin;
use crate::limits;
pub use arithmetic::exact;
use arithmetic::gives_minus_zero;
pub use interval::{EXACT, LengthBound, Range};

pub struct Ranges {
    sees_minus_zero: bool,
    /// Whatever has been compared with the length of a [fixed](globals::fixed) global was compared
    /// with the list that it holds now.
    fixed_globals: IndexVec<GlobalId, bool>,
    pub sites: Sites,
    /// Every number that is ever stored in a slot.
    elements: FxHashMap<Slot, Summary<Range>>,
    pub fields: fields::Fields,
    even_divisions: multiples::Divisions,
}

/// Negative zero prints as `0` and equals zero, so only dividing by it, `atan2` or C can tell them
/// apart.
pub fn sees_minus_zero(program: &Program) -> bool {
    let meets_c = |function: &Function| function.linkage != Linkage::Private;
    program.may_have_floats()
        && (program.functions.iter().any(meets_c) || program.find(shows_sign_of_zero).is_some())
}

fn shows_sign_of_zero(expr: &Expr) -> bool {
    let divides_quietly = expr.op() == Some(Op::Arithmetic(Arithmetic::Divide, Check::Unchecked))
        && expr.ty == Type::Float
        && !matches!(expr.operands()[1].constant(), Some(Const::Float(divisor)) if *divisor != 0.0);
    divides_quietly || expr.op() == Some(Op::of(Builtin::Atan2))
}

impl Ranges {
    pub fn new(program: &mut Program) -> Ranges {
        Ranges {
            sees_minus_zero: sees_minus_zero(program),
            fixed_globals: globals::fixed(program),
            sites: Sites::new(program),
            elements: FxHashMap::default(),
            fields: fields::unassigned(&program.records),
            even_divisions: multiples::even_divisions(program),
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
        let room = Range::of_type(ty);
        if !ty.is_number() || !left.is_whole() || !right.is_whole() {
            room
        } else if ty == Type::Float {
            self.float_arithmetic(kind, left, right)
        } else {
            let result = exact(kind, left, right);
            let may_wrap = check == Check::Wrapping && result != Range::EMPTY && !result.fits(ty);
            // A checked result outside its type stops the program, and so goes no further.
            if may_wrap {
                room
            } else {
                result.clamped(room.low, room.high)
            }
        }
    }

    /// What is known of a float that has passed [`Op::IsWhole`], as negative zero does.
    fn once_whole(&self, mut range: Range, limit: i128) -> Range {
        range.minus_zero |= self.sees_minus_zero && !range.is_whole();
        range.clamped(-limit, limit)
    }

    /// It is given a `Divide` only if that leaves no remainder.
    fn float_arithmetic(&self, kind: Arithmetic, left: Range, right: Range) -> Range {
        let mut result = exact(kind, left, right);
        if result == Range::EMPTY {
            return result;
        }
        // A larger quotient could round up to a whole number before it is floored.
        if kind == Arithmetic::FloorDivide
            && !(left.is_at_most(EXACT / 2) && right.is_at_most(EXACT))
        {
            return Range::ANY;
        }
        if !result.is_at_most(EXACT) {
            result.within = None;
        }
        result.minus_zero = self.sees_minus_zero && gives_minus_zero(kind, left, right);
        result.rounded()
    }
}

impl Domain for Ranges {
    type Fact = Range;
    const BOTTOM: Range = Range::EMPTY;

    fn top(&mut self, ty: Type) -> Range {
        Range::of_type(ty)
    }

    fn join(&mut self, one: Range, other: Range) -> Range {
        one.join(other)
    }

    fn widen(&self, old: Range, joined: Range, ty: Type) -> Range {
        joined.widened(old, ty)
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
                let mut range = Range::new(value as i128, value as i128);
                range.minus_zero = self.sees_minus_zero && value == 0.0 && value.is_sign_negative();
                range.rounded()
            }
            Const::Float(_) | Const::Null | Const::Bool(_) | Const::String(_) => Range::ANY,
        }
    }

    fn transfer(&mut self, site: Site, op: Op, expr: &Expr, facts: &ExprFacts<Range>) -> Range {
        let operands = expr.operands();
        if operands.iter().any(|it| facts.of(it) == Range::EMPTY) {
            return Range::EMPTY;
        }
        let anything = Range::of_type(expr.ty);
        // An operation without operands uses neither.
        let first = operands.first().unwrap_or(expr);
        let last = operands.last().unwrap_or(expr);
        match op {
            Op::Arithmetic(Arithmetic::Divide, _) if expr.ty == Type::Float => {
                let (left, right) = (facts.of(first), facts.of(last));
                let is_even = self.even_divisions.contains(&(site.function, site.expr));
                if is_even && left.is_at_most(EXACT) && right.is_at_most(EXACT) {
                    self.float_arithmetic(Arithmetic::Divide, left, right)
                } else {
                    Range::ANY
                }
            }
            Op::Arithmetic(kind, check) => {
                self.arithmetic(kind, check, expr.ty, facts.of(first), facts.of(last))
            }
            Op::Convert if first.ty == Type::Bool => Range::new(0, 1),
            Op::Convert if first.ty.is_number() && expr.ty.is_number() => facts.of(first),
            Op::Length => self.length_of(site.function, first),
            Op::Index(_) => self.load(site, expr, self.sites.position(last)),
            Op::Store(_, Some(path)) | Op::Vacate(Some(path)) => {
                let (record, field) = self.sites.field_at(path);
                self.write_field(record, field, last, facts.of(last));
                anything
            }
            Op::Store(_, None) | Op::Vacate(None) | Op::Put => {
                self.store_key(site, first, &operands[1], facts);
                self.store(site, first, self.sites.position(&operands[1]), last, facts);
                anything
            }
            Op::Library(builtin, check) => self.library(site, builtin, check, expr, facts),
            Op::NewList | Op::ListFromTable => {
                for (position, value) in operands.iter().enumerate() {
                    self.store(site, expr, Some(position), value, facts);
                }
                anything
            }
            Op::Field(field) => self.read_field(expr, field),
            Op::NewRecord => {
                for (field, value) in operands.iter().enumerate() {
                    self.write_field(expr.ty, FieldId::new(field), value, facts.of(value));
                }
                anything
            }
            // These put no new number in any list, and nothing is known of a number that they give.
            Op::Count(_)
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
            | Op::ToText
            | Op::ByteToString
            | Op::Print
            | Op::Read
            | Op::Arguments
            | Op::NewMap
            | Op::Call { .. }
            | Op::Retain
            | Op::Move
            | Op::Release => anything,
        }
    }

    fn refine(
        &mut self,
        test: &Expr,
        outcome: bool,
        facts: &ExprFacts<Range>,
    ) -> Refinement<Range> {
        let mut refined: Vec<(&Expr, Range)> = Vec::new();
        if let (Some(Op::Compare(comparison)), [left, right]) = (test.op(), test.operands()) {
            let (of_left, of_right) = (facts.of(left), facts.of(right));
            if of_left.is_whole() && of_right.is_whole() {
                let holds = comparison.with_outcome(outcome);
                refined.push((left, of_left.given(holds, of_right)));
                refined.push((right, of_right.given(holds.mirrored(), of_left)));
            }
        } else if let (Some(Op::IsWhole), [number, limit], true) =
            (test.op(), test.operands(), outcome)
        {
            let whole = self.once_whole(facts.of(number), facts.of(limit).high);
            refined.push((number, whole));
        }
        let mut implied = Vec::new();
        for (expr, range) in refined {
            if range == Range::EMPTY {
                return Refinement::Impossible;
            }
            implied.extend(expr.local().map(|local| (local, range)));
        }
        Refinement::Implies(implied)
    }

    fn after_access(
        &mut self,
        site: Site,
        container: &Expr,
        index: &Expr,
        facts: &ExprFacts<Range>,
    ) -> Option<(LocalId, Range)> {
        let before = Some(facts.of(index)).filter(|range| range.is_whole())?;
        let in_range = before
            .given(Comparison::GreaterEqual, Range::new(0, 0))
            .given(Comparison::Less, self.length_of(site.function, container));
        // An access that cannot succeed stops the program, and then any fact will do.
        (in_range != Range::EMPTY).then_some((index.local()?, in_range))
    }

    /// Once `filled(n, v)` has made its list, `n` is known to be a length, though it was read.
    fn after_call(&self, call: &Expr, facts: &ExprFacts<Range>) -> Option<(LocalId, Range)> {
        let is_filled = call.op() == Some(Op::of(Builtin::Filled));
        let tested = call.operands().first().filter(|_| is_filled)?;
        let (Op::ExpectWhole(_), [count]) = (tested.op()?, tested.operands()) else {
            return None;
        };
        let longest = limits::LENGTH as i128;
        let length = self
            .once_whole(facts.of(count), longest)
            .clamped(0, longest);
        (length != Range::EMPTY).then_some((count.local()?, length))
    }

    fn assign_field(&mut self, record: Type, field: FieldId, value: &Expr, fact: Range) {
        self.write_field(record, field, value, fact);
    }

    fn related_local(&self, fact: Range) -> Option<LocalId> {
        relations::related_local(fact)
    }

    fn keeps_relations(&self, local: LocalId, value: &Expr) -> bool {
        relations::only_lengthens(local, value)
    }

    fn unrelated(&self, mut fact: Range) -> Range {
        if self.related_local(fact).is_some() {
            fact.within = None;
        }
        fact
    }

    fn passed(&self, fact: Range, arguments: &[Expr]) -> Range {
        relations::passed(fact, arguments)
    }

    fn is_root(&self, function: &Function, _: bool) -> bool {
        function.linkage == Linkage::Exported
    }

    fn end_round(&mut self) -> bool {
        let mut is_stale = false;
        let fields = self.fields.iter_mut().flatten();
        for summary in self.elements.values_mut().chain(fields) {
            is_stale |= summary.end_round();
        }
        is_stale
    }
}
