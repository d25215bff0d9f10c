//! What each operation requires of the tags of its operands. Given others, it fails at run time.

use super::shape::{Shape, Tags};
use crate::ir::{Arithmetic, Op, Tag};
use crate::library::Builtin;

#[derive(Clone, Copy)]
pub enum Requirement {
    /// Two integers, two strings or two lists.
    Addable,
    Integers,
    /// Two integers or two strings.
    Ordered,
    /// The first operand has this tag, for this function.
    Argument(Tag, Builtin),
    /// A string, a list or a map.
    Container,
    /// A list or a map.
    Collection,
    /// A string or a list and an index, or a map and a key.
    Readable,
    /// Likewise, but no string.
    Writable,
}

impl Requirement {
    pub fn of(op: Op) -> Option<Requirement> {
        match op {
            Op::Arithmetic(Arithmetic::Add, _) => Some(Requirement::Addable),
            Op::Arithmetic(..) => Some(Requirement::Integers),
            Op::Compare(comparison) if comparison.is_equality() => None,
            Op::Compare(_) => Some(Requirement::Ordered),
            Op::Expect(tag, builtin) => Some(Requirement::Argument(tag, builtin)),
            Op::Length | Op::ExpectList => Some(Requirement::Container),
            Op::Index(_) => Some(Requirement::Readable),
            Op::Store(..) | Op::Put | Op::Vacate(_) => Some(Requirement::Writable),
            Op::Library(Builtin::Copy, _) => Some(Requirement::Collection),
            Op::Library(Builtin::Append, _) => {
                Some(Requirement::Argument(Tag::List, Builtin::Append))
            }
            // These take any dynamic value, or else none at all.
            Op::Count(_)
            | Op::IsWhole
            | Op::Not
            | Op::And
            | Op::Or
            | Op::Conditional
            | Op::Convert
            | Op::Truth
            | Op::HasTag(_)
            | Op::ExpectWhole(_)
            | Op::RequireAssigned
            | Op::Concat
            | Op::Prepend
            | Op::ToText
            | Op::ByteToString
            | Op::NewList
            | Op::ListFromTable
            | Op::NewMap
            | Op::NewRecord
            | Op::Field(_)
            | Op::Print
            | Op::Read
            | Op::Arguments
            | Op::Library(..)
            | Op::Call { .. }
            | Op::Retain
            | Op::Move
            | Op::Release => None,
        }
    }

    pub fn may_be_met_by(self, operands: &[Shape]) -> bool {
        let may_be = |operand: usize, wanted: Tags| operands[operand].may_be(wanted);
        let may_both_be = |wanted: Tags| may_be(0, operands[1].tags.only(wanted));
        let sequence = Tags::STRING.or(Tags::LIST);
        let may_find_in = |by_position: Tags| {
            (may_be(0, by_position) && may_be(1, Tags::INT))
                || (may_be(0, Tags::MAP) && may_be(1, Tags::KEY))
        };
        match self {
            Requirement::Addable => may_both_be(sequence.or(Tags::INT)),
            Requirement::Integers => operands.iter().all(|operand| operand.may_be(Tags::INT)),
            Requirement::Ordered => may_both_be(Tags::INT.or(Tags::STRING)),
            Requirement::Argument(tag, _) => may_be(0, tag.into()),
            Requirement::Container => may_be(0, sequence.or(Tags::MAP)),
            Requirement::Collection => may_be(0, Tags::COLLECTION),
            Requirement::Readable => may_find_in(sequence),
            Requirement::Writable => may_find_in(Tags::LIST),
        }
    }
}
