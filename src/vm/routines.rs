//! The rarer operations, which are kept out of the machine's loop so that it stays small.

use std::io::Write;

use super::arithmetic;
use super::bytecode::{Bytecode, Routine};
use super::fault::Attempt;
use super::heap::{ALL_TAGGED, Heap};
use super::library;
use super::text::Writer;
use super::word::{Kind, Word};
use crate::library::Builtin;

#[inline(never)]
pub fn apply(routine: Routine, value: Word, bytecode: &Bytecode, heap: &mut Heap) -> Attempt<Word> {
    match routine {
        Routine::Negate(kind, check) => arithmetic::negate(value, kind, check),
        Routine::Int32To64 => Ok(Word::from(i64::from(value.int32()))),
        Routine::Int64ToFloat => Ok(Word::from(value.int64() as f64)),
        Routine::ToText(Kind::Tagged) if value.is_string() => Ok(heap.retain(value)),
        Routine::ToText(kind) | Routine::ListToText(kind) => heap.build_string(|heap, bytes| {
            let mut writer = Writer::new(heap, bytecode, |piece| heap.budget.extend(bytes, piece));
            if matches!(routine, Routine::ToText(_)) {
                writer.value(value, kind)
            } else {
                writer.static_list(value, kind)
            }
        }),
        Routine::Expect(tag, _) if value.tag() == tag => Ok(value),
        Routine::Expect(_, Builtin::Print | Builtin::PrintLine) => {
            Err(format!("cannot print {}; use str()", value.described()).into())
        }
        Routine::Expect(_, Builtin::Remove) if value.is_list() => {
            Err(String::from("remove() takes a map, not a list; use remove_at()").into())
        }
        Routine::Expect(tag, builtin) => {
            let (name, wanted) = (builtin.row().name, tag.with_article());
            Err(format!("{name}() takes {wanted}, not {}", value.described()).into())
        }
        Routine::ExpectWhole(builtin) => library::expect_whole(builtin, value.float()),
        Routine::Unassigned => {
            let name = String::from_utf8_lossy(heap.bytes(value));
            Err(format!("{name} has not been given a value yet").into())
        }
    }
}

#[inline(never)]
pub fn print(
    value: Word,
    kind: Kind,
    bytecode: &Bytecode,
    heap: &Heap,
    output: &mut dyn Write,
) -> Attempt {
    Writer::new(heap, bytecode, |piece| Ok(output.write_all(piece)?)).value(value, kind)
}

#[inline(never)]
pub fn list_of_strings(strings: &[Vec<u8>], heap: &mut Heap) -> Attempt<Word> {
    let list = heap.new_list(&[], ALL_TAGGED)?;
    for text in strings {
        let string = heap.new_string(text)?;
        heap.append(list, string)?;
    }
    Ok(list)
}
