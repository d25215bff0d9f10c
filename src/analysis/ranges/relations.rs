//! Relations between numbers and lengths: which there can be, and how long they last.
//!
//! Strings never change, and most [classes](crate::analysis::lists) of lists never shrink. For
//! those, `i < length(a)` stays true until `a` is assigned something else. Even then it does if that
//! is a join with `a` itself. A call takes the relation along if it passes both:
//!
//! ```text
//! if (i < length(a)) show(a, i);      None show(Collection [Number] list, Number at)
//!                                     at: at most length(list) - 1
//! ```

use super::{LengthBound, Range, Ranges};
use crate::ir::{Const, Expr, ExprKind, FunctionId, LocalId, Op, Type, Var};
use crate::limits;

/// Searching all the arguments of a call for each of them would take quadratic time.
const MOST_SEARCHED: usize = 16;

impl Ranges {
    /// Whether a number in this range is sure to be the position of an element.
    pub fn is_index_of(&self, function: FunctionId, container: &Expr, index: Range) -> bool {
        let shortest = self.length_of(function, container).low;
        let is_below_shortest = index.is_whole() && index.low >= 0 && index.high < shortest;
        let is_below_length = |var| index.is_index_of(var);
        is_below_shortest || container.variable().is_some_and(is_below_length)
    }

    /// A length, as a bound for whatever is compared with it.
    pub(super) fn length_of(&self, function: FunctionId, container: &Expr) -> Range {
        let class = self.sites.of(function, container);
        let lengths = match (container.constant(), class) {
            (Some(Const::String(text)), _) => text.len()..=text.len(),
            // A dynamic value may be a string instead.
            (_, Some(class)) if container.ty != Type::Dynamic => self.sites.lengths(class),
            _ => 0..=limits::LENGTH,
        };
        let within = match container.kind {
            _ if class.is_some_and(|class| self.sites.may_shrink(class)) => None,
            ExprKind::Var(Var::Global(global)) if !self.fixed_globals[global] => None,
            ExprKind::Var(container) => Some(LengthBound::new(container, 0)),
            ExprKind::Const(_) | ExprKind::Apply(..) | ExprKind::After(..) => None,
        };
        Range {
            within,
            ..Range::new(*lengths.start() as i128, *lengths.end() as i128)
        }
    }
}

/// The local whose length a range is related to.
pub fn related_local(range: Range) -> Option<LocalId> {
    match range.within?.container {
        Var::Local(local) => Some(local),
        Var::Global(_) => None,
    }
}

/// Whether `local = value` leaves it at least as long as it was.
pub fn only_lengthens(local: LocalId, value: &Expr) -> bool {
    let is_or_extends = |part: &Expr| part.local() == Some(local) || only_lengthens(local, part);
    value.op() == Some(Op::Concat) && value.operands().iter().any(is_or_extends)
}

/// The range of an argument, in the callee's terms.
pub fn passed(range: Range, arguments: &[Expr]) -> Range {
    let Some(bound) = range.within else {
        return range;
    };
    let is_container = |argument: &Expr| argument.variable() == Some(bound.container);
    let within = match arguments.iter().take(MOST_SEARCHED).position(is_container) {
        Some(at) => Some(LengthBound::new(Var::Local(LocalId::new(at)), bound.offset)),
        None => related_local(range).is_none().then_some(bound),
    };
    Range { within, ..range }
}
