//! The ranges of what built-in functions give.
//!
//! ```text
//! i: -5..3      abs(i): 0..5      max(i, 1): 1..3      mod(i, 4): 0..3      random(i, 9): -5..9
//! ```

use super::{EXACT, Range, Ranges, exact};
use crate::analysis::solver::{ExprFacts, Site};
use crate::ir::{Arithmetic, Check, Expr, Type};
use crate::library::{Builtin, Gives, Takes};

impl Ranges {
    pub(super) fn library(
        &mut self,
        site: Site,
        builtin: Builtin,
        check: Check,
        call: &Expr,
        facts: &ExprFacts<Range>,
    ) -> Range {
        let (row, operands) = (builtin.row(), call.operands());
        // What is sought counts as stored, so that the type of the elements can hold it too.
        if let Some(position) = row.kinds().position(Takes::is_like_element) {
            let is_new = row.gives == Gives::Filled;
            let list = if is_new { call } else { &operands[0] };
            self.store(site, list, None, &operands[position], facts);
        }
        let anything = Range::of_type(call.ty);
        match row.gives {
            Gives::Between(low, high) => Range::new(low.into(), high.into()),
            Gives::Rounded => facts.of(&operands[0]),
            Gives::Element => self.load(site, call, None),
            Gives::Keys => {
                self.list_keys(site, call);
                anything
            }
            Gives::Exact => {
                let (first, last) = (&operands[0], &operands[operands.len() - 1]);
                let result = self.of_numbers(builtin, call.ty, facts.of(first), facts.of(last));
                if check == Check::Wrapping && !result.fits(call.ty) {
                    anything
                } else {
                    result.clamped(anything.low, anything.high)
                }
            }
            Gives::Nothing
            | Gives::Truth
            | Gives::Number
            | Gives::Text
            | Gives::Literal
            | Gives::Copy
            | Gives::Part
            | Gives::Filled
            | Gives::Texts
            | Gives::Any => anything,
        }
    }

    /// A function of one number has it as both `a` and `b`.
    fn of_numbers(&self, builtin: Builtin, ty: Type, a: Range, b: Range) -> Range {
        let is_float = ty == Type::Float;
        let is_exact = |range: Range| !is_float || range.is_at_most(EXACT);
        match builtin {
            // It fails unless its ends are whole and exact, whatever is known of them.
            Builtin::Random => {
                let range = Range {
                    within: b.within,
                    ..Range::new(a.low, b.high)
                };
                let limit = if is_float { EXACT } else { i128::MAX };
                range.clamped(-limit, limit)
            }
            _ if !a.is_whole() || !b.is_whole() => Range::ANY,
            Builtin::Abs => Range::new(a.low.max(-a.high).max(0), a.high.max(-a.low)),
            Builtin::Min => Range {
                high: a.high.min(b.high),
                within: a.within.or(b.within),
                ..a.join(b)
            },
            Builtin::Max => Range {
                low: a.low.max(b.low),
                ..a.join(b)
            },
            Builtin::Mod if is_exact(a) && is_exact(b) => Range {
                minus_zero: is_float && self.sees_minus_zero && b.low < 0,
                ..exact(Arithmetic::FloorRemainder, a, b)
            },
            _ => Range::ANY,
        }
    }
}
