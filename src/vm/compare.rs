//! Comparisons. One instruction serves for all six, and for their negations: it finds out which of
//! four outcomes holds, and looks whether that is among those that it was given.

use super::elements::{length, next_member};
use super::fault::{Attempt, Fault};
use super::heap::Heap;
use super::maps::Map;
use super::word::Word;
use crate::ir::Comparison;
use crate::limits;

// The number of an outcome's bit is 1 if `left <= right`, plus 2 if `left >= right`.
/// One side is NaN.
const UNORDERED: u8 = 1 << 0;
const LESS: u8 = 1 << 1;
const GREATER: u8 = 1 << 2;
const EQUAL: u8 = 1 << 3;

/// A set of outcomes. `<=` is less or equal; "not `<=`" is greater or unordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcomes(u8);

impl Outcomes {
    /// Those in which the comparison gives `result`.
    pub fn of(comparison: Comparison, result: bool) -> Outcomes {
        let when_true = match comparison {
            Comparison::Less => LESS,
            Comparison::LessEqual => LESS | EQUAL,
            Comparison::Equal => EQUAL,
            Comparison::NotEqual => LESS | GREATER | UNORDERED,
            Comparison::GreaterEqual => GREATER | EQUAL,
            Comparison::Greater => GREATER,
        };
        Outcomes(if result { when_true } else { 15 - when_true })
    }

    /// A comparison, and the result that it has in just these outcomes.
    pub fn written(self) -> (&'static str, bool) {
        let is_negated = self.0 & UNORDERED != 0;
        match if is_negated { 15 - self.0 } else { self.0 } {
            EQUAL if is_negated => ("!=", true),
            EQUAL => ("==", true),
            LESS => ("<", !is_negated),
            GREATER => (">", !is_negated),
            outcomes if outcomes & LESS != 0 => ("<=", !is_negated),
            _ => (">=", !is_negated),
        }
    }

    fn is_equality(self) -> bool {
        (self.0 & LESS == 0) == (self.0 & GREATER == 0)
    }

    #[inline(always)]
    pub fn hold<T: PartialOrd>(self, left: T, right: T) -> bool {
        let outcome = u8::from(left <= right) + 2 * u8::from(left >= right);
        self.0 >> outcome & 1 != 0
    }

    #[inline]
    pub fn hold_for_strings(self, left: Word, right: Word, heap: &Heap) -> bool {
        match (left.as_letter(), right.as_letter()) {
            (Some(left), Some(right)) => self.hold(left, right),
            _ => self.hold(heap.bytes(left).cmp(heap.bytes(right)) as i8, 0),
        }
    }

    #[inline(always)]
    pub fn hold_for_dynamic(self, left: Word, right: Word, heap: &Heap) -> Attempt<bool> {
        if left.is_int() && right.is_int() {
            Ok(self.hold(left.int32(), right.int32()))
        } else {
            self.hold_for_others(left, right, heap)
        }
    }

    fn hold_for_others(self, left: Word, right: Word, heap: &Heap) -> Attempt<bool> {
        if left.is_string() && right.is_string() {
            Ok(self.hold_for_strings(left, right, heap))
        } else if self.is_equality() {
            Ok(are_equal(left, right, heap)? == (self.0 & EQUAL != 0))
        } else {
            let (left, right) = (left.described(), right.described());
            Err(format!("cannot order {left} and {right}; compare two ints or two strings").into())
        }
    }
}

/// Two lists or two maps of one length that are being compared, and how far that has got.
struct Pair {
    left: Word,
    right: Word,
    next: usize,
}

/// What comes next in such a pair.
enum Step {
    Compare(Word, Word),
    KeyIsMissing,
    End,
}

impl Pair {
    fn step(&mut self, heap: &Heap) -> Attempt<Step> {
        let Some((key, value)) = next_member(self.left, &mut self.next, heap) else {
            return Ok(Step::End);
        };
        let Some(key) = key else {
            return Ok(Step::Compare(value, heap.items(self.right)[self.next - 1]));
        };
        let other = Map::of(self.right, heap);
        Ok(match other.find(key, heap)? {
            Some(position) => Step::Compare(value, other.value_at(position, heap)),
            None => Step::KeyIsMissing,
        })
    }
}

/// Compares dynamic values by content, depth first.
pub fn are_equal(mut left: Word, mut right: Word, heap: &Heap) -> Attempt<bool> {
    let mut open: Vec<Pair> = Vec::new();
    loop {
        if left != right {
            if left.has_items() && left.tag() == right.tag() {
                if length(left, heap)? != length(right, heap)? {
                    return Ok(false);
                }
                if open.len() == limits::LIST_DEPTH {
                    return Err(Fault::StackOverflow);
                }
                open.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
                open.push(Pair {
                    left,
                    right,
                    next: 0,
                });
            } else if !left.is_string()
                || !right.is_string()
                || heap.bytes(left) != heap.bytes(right)
            {
                return Ok(false);
            }
        }
        (left, right) = loop {
            let Some(innermost) = open.last_mut() else {
                return Ok(true);
            };
            match innermost.step(heap)? {
                Step::Compare(this, that) => break (this, that),
                Step::KeyIsMissing => return Ok(false),
                Step::End => open.pop(),
            };
        };
    }
}
