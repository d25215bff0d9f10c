//! The functions of lists, but for sorting.

use rustc_hash::FxHashSet;

use super::Call;
use crate::limits;
use crate::vm::compare::are_equal;
use crate::vm::fault::{Attempt, Fault};
use crate::vm::heap::tagged_for;
use crate::vm::maps::Map;
use crate::vm::text::Writer;
use crate::vm::word::{Kind, Word};

impl Call<'_> {
    fn items(&self) -> &[Word] {
        self.heap.items(self.arguments[0])
    }

    /// An element, with a reference of its own.
    pub(super) fn kept(&mut self, value: Word) -> Word {
        if self.element == Kind::Tagged {
            self.heap.retain(value)
        } else {
            value
        }
    }

    /// The second argument, which must be less than `limit`.
    fn position(&self, limit: usize) -> Attempt<usize> {
        let (index, length) = (self.whole(1), self.items().len());
        let position = usize::try_from(index).ok().filter(|&it| it < limit);
        position.ok_or_else(|| self.out_of_range(format!("at {index}"), length))
    }

    pub(super) fn insert(&mut self) -> Attempt {
        let (list, position) = (self.arguments[0], self.position(self.items().len() + 1)?);
        let item = self.kept(self.arguments[2]);
        self.heap.insert(list, position, item)
    }

    pub(super) fn remove_at(&mut self) -> Attempt<Word> {
        let position = self.position(self.items().len())?;
        Ok(self.heap.remove(self.arguments[0], position))
    }

    pub(super) fn pop(&mut self) -> Attempt<Word> {
        match self.items().len().checked_sub(1) {
            Some(last) => Ok(self.heap.remove(self.arguments[0], last)),
            None => Err(self.error("has nothing to take: the list is empty")),
        }
    }

    pub(super) fn find(&self) -> Attempt<Option<usize>> {
        let (within, sought) = (self.arguments[0], self.arguments[1]);
        if within.is_string() {
            return self.find_in_text();
        }
        if !within.is_list() {
            return Err(self.refusal("a string or a list", within.described()));
        }
        for (position, &item) in self.items().iter().enumerate() {
            let is_equal = match self.element {
                Kind::Float => item.float() == sought.float(),
                Kind::Tagged => are_equal(item, sought, self.heap)?,
                Kind::Bool | Kind::Int32 | Kind::Int64 => item == sought,
            };
            if is_equal {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    pub(super) fn slice(&mut self) -> Attempt<Word> {
        let range = self.range(self.items().len())?;
        self.heap.slice(self.arguments[0], range)
    }

    pub(super) fn join(&mut self) -> Attempt<Word> {
        let (list, separator) = (self.arguments[0], self.arguments[1]);
        let (bytecode, kind) = (self.bytecode, self.element);
        self.heap.build_string(|heap, bytes| {
            let mut writer = Writer::new(heap, bytecode, |piece| heap.budget.extend(bytes, piece));
            writer.joined(list, kind, heap.bytes(separator))
        })
    }

    pub(super) fn filled(&mut self) -> Attempt<Word> {
        let (count, value) = (self.amount(0, "count")?, self.arguments[1]);
        let is_tagged = self.element == Kind::Tagged;
        let list = self.heap.new_list(&[], tagged_for(self.element))?;
        self.heap.reserve(list, count)?;
        for _ in 0..count {
            let item = if is_tagged && value.has_items() {
                self.deep_copy(value)?
            } else {
                self.kept(value)
            };
            self.heap.append(list, item)?;
        }
        Ok(list)
    }

    /// Copies a list, a record or a map, and then replaces each of those in the copy with a copy of
    /// that, depth first.
    fn deep_copy(&mut self, outermost: Word) -> Attempt<Word> {
        let whole = self.copy(outermost)?;
        // Those that are being copied, each with the items of its copy and the next position.
        let mut open = vec![(outermost, self.items_of(whole), 0)];
        let mut is_open = FxHashSet::from_iter([outermost]);
        while let Some((original, items, next)) = open.pop() {
            let rest = &self.heap.tagged_items(items)[next..];
            let Some(position) = rest
                .iter()
                .position(|it| it.has_items())
                .map(|at| next + at)
            else {
                is_open.remove(&original);
                continue;
            };
            open.push((original, items, position + 1));
            let inner = self.heap.items(items)[position];
            if is_open.contains(&inner) {
                let what = inner.described();
                return Err(self.error(format!("cannot copy {what} that contains itself")));
            } else if open.len() == limits::LIST_DEPTH {
                return Err(Fault::StackOverflow);
            } else if open.try_reserve(1).is_err() || is_open.try_reserve(1).is_err() {
                return Err(Fault::OutOfMemory);
            }
            let inner_copy = self.copy(inner)?;
            self.heap.items_mut(items)[position] = inner_copy;
            self.heap.release(inner);
            open.push((inner, self.items_of(inner_copy), 0));
            is_open.insert(inner);
        }
        Ok(whole)
    }

    fn items_of(&self, collection: Word) -> Word {
        if collection.is_map() {
            Map::of(collection, self.heap).values()
        } else {
            collection
        }
    }
}
