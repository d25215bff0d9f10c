//! The interpreter's half of the [built-in functions](crate::library). Each borrows its arguments,
//! and gives a value with a reference of its own.

use super::fault::Attempt;
use super::heap::Heap;
use super::input;
use super::word::Word;
use crate::library::Builtin;

/// Registers that are no arguments may follow those that are.
#[inline(never)]
pub fn call(builtin: Builtin, arguments: &[Word], heap: &mut Heap) -> Attempt<Word> {
    match builtin {
        Builtin::Type => heap.new_string(arguments[0].tag().name().as_bytes()),
        Builtin::Int => input::parse_integer(heap.bytes(arguments[0])),
        Builtin::Floor => Ok(Word::from(arguments[0].float().floor())),
        Builtin::Length
        | Builtin::Str
        | Builtin::Print
        | Builtin::PrintLine
        | Builtin::Append
        | Builtin::Input => Err(format!("{builtin:?} has an instruction of its own").into()),
    }
}
