//! Values as the text that a program prints.

use rustc_hash::FxHashSet;

use super::bytecode::Bytecode;
use super::elements::next_member;
use super::fault::{Attempt, Fault};
use super::heap::Heap;
use super::number_text::{float_text, short_whole};
use super::word::{Kind, Word};
use crate::ir::Tag;
use crate::limits;

/// Hands text, a piece at a time, to `sink`, which may fail to stop it.
pub struct Writer<'a, Sink> {
    heap: &'a Heap,
    /// How false and true print.
    truth: [&'static str; 2],
    sink: Sink,
}

impl<'a, Sink: FnMut(&[u8]) -> Attempt> Writer<'a, Sink> {
    pub fn new(heap: &'a Heap, bytecode: &Bytecode, sink: Sink) -> Self {
        let truth = bytecode.truth;
        Writer { heap, truth, sink }
    }

    fn put(&mut self, text: &str) -> Attempt {
        (self.sink)(text.as_bytes())
    }

    fn integer(&mut self, number: i64) -> Attempt {
        self.put(itoa::Buffer::new().format(number))
    }

    pub fn value(&mut self, value: Word, kind: Kind) -> Attempt {
        match kind {
            Kind::Bool => self.put(self.truth[usize::from(value.is_true())]),
            Kind::Int32 => self.integer(value.int32().into()),
            Kind::Int64 => self.integer(value.int64()),
            Kind::Float => match short_whole(value.float()) {
                Some(whole) => self.integer(whole),
                None => self.put(&float_text(value.float())),
            },
            Kind::Tagged => match value.tag() {
                Tag::Int => self.integer(value.int32().into()),
                Tag::String => (self.sink)(self.heap.bytes(value)),
                Tag::List | Tag::Map => self.dynamic_collection(value),
                Tag::Null => self.put("null"),
            },
        }
    }

    /// `1, 2, 3`.
    pub fn static_list(&mut self, list: Word, kind: Kind) -> Attempt {
        self.joined(list, kind, b", ")
    }

    pub fn joined(&mut self, list: Word, kind: Kind, separator: &[u8]) -> Attempt {
        for (position, &item) in self.heap.items(list).iter().enumerate() {
            (self.sink)(if position > 0 { separator } else { b"" })?;
            self.value(item, kind)?;
        }
        Ok(())
    }

    /// `[1,"a",{2:null}]`, with `[...]` or `{...}` for a list or a map inside itself.
    fn dynamic_collection(&mut self, outermost: Word) -> Attempt {
        let brackets = |it: Word| if it.is_map() { ["{", "}"] } else { ["[", "]"] };
        // Those that have been opened and not closed, each with its next position.
        let mut open = vec![(outermost, 0)];
        let mut is_open = FxHashSet::from_iter([outermost]);
        self.put(brackets(outermost)[0])?;
        while let Some((collection, next)) = open.last_mut() {
            let separator = if *next > 0 { "," } else { "" };
            let Some((key, item)) = next_member(*collection, next, self.heap) else {
                self.put(brackets(*collection)[1])?;
                is_open.remove(collection);
                open.pop();
                continue;
            };
            self.put(separator)?;
            if let Some(key) = key {
                self.quoted_if_string(key)?;
                self.put(":")?;
            }
            if !item.has_items() {
                self.quoted_if_string(item)?;
            } else if is_open.contains(&item) {
                self.put(&brackets(item).join("..."))?;
            } else if open.len() == limits::LIST_DEPTH {
                return Err(Fault::StackOverflow);
            } else if open.try_reserve(1).is_err() || is_open.try_reserve(1).is_err() {
                return Err(Fault::OutOfMemory);
            } else {
                open.push((item, 0));
                is_open.insert(item);
                self.put(brackets(item)[0])?;
            }
        }
        Ok(())
    }

    fn quoted_if_string(&mut self, value: Word) -> Attempt {
        let quote = if value.is_string() { "\"" } else { "" };
        self.put(quote)?;
        self.value(value, Kind::Tagged)?;
        self.put(quote)
    }
}
