//! The rarer operations, which are kept out of the machine's loop so that it stays small.

use std::io::Write;

use super::bytecode::{Builtin, Bytecode};
use super::fault::{Attempt, Fault};
use super::heap::{ALL_TAGGED, Heap};
use super::text::Writer;
use super::word::{Kind, Word};
use super::{arithmetic, input};
use crate::ir::StringUser;

#[inline(never)]
pub fn apply(builtin: Builtin, value: Word, bytecode: &Bytecode, heap: &mut Heap) -> Attempt<Word> {
    match builtin {
        Builtin::Negate(kind, check) => arithmetic::negate(value, kind, check),
        Builtin::Floor => Ok(Word::from(value.float().floor())),
        Builtin::Int32To64 => Ok(Word::from(i64::from(value.int32()))),
        Builtin::Int64ToFloat => Ok(Word::from(value.int64() as f64)),
        Builtin::ToText(Kind::Tagged) if value.is_string() => Ok(heap.retain(value)),
        Builtin::ToText(kind) | Builtin::ListToText(kind) => heap.build_string(|heap, bytes| {
            let mut writer = Writer {
                heap,
                truth: bytecode.truth,
                sink: |piece: &[u8]| heap.budget.extend(bytes, piece),
            };
            if matches!(builtin, Builtin::ToText(_)) {
                writer.value(value, kind)
            } else {
                writer.static_list(value, kind)
            }
        }),
        Builtin::ParseInteger => input::parse_integer(heap.bytes(value)),
        Builtin::TypeName => heap.new_string(value.tag().name().as_bytes()),
        Builtin::ExpectString(_) if value.is_string() => Ok(value),
        Builtin::ExpectString(user) => Err(Fault::Error(match user {
            StringUser::Print => format!("cannot print {}; use str()", value.described()),
            StringUser::ParseInteger => format!("int() takes a string, not {}", value.described()),
        })),
        Builtin::Unassigned => {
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
    let mut writer = Writer {
        heap,
        truth: bytecode.truth,
        sink: |piece: &[u8]| Ok(output.write_all(piece)?),
    };
    writer.value(value, kind)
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
