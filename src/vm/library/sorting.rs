//! `sort` and `sort_by`.

use std::cmp::Ordering;

use super::Call;
use crate::vm::fault::Attempt;
use crate::vm::word::{Kind, Word};

/// A key, where it stood, and the element that goes with it.
type Entry = (Word, u32, Word);

impl Call<'_> {
    pub(super) fn sort_by(&mut self) -> Attempt {
        let (list, keys) = (self.arguments[0], self.arguments[1]);
        let [length, count] = [list, keys].map(|it| self.heap.items(it).len());
        if list == keys {
            return Err(self.refusal("two lists", "the same one twice"));
        }
        if length != count {
            let found = format!("{count} for {length}");
            return Err(self.refusal("one key for each element", found));
        }
        self.sort(list, keys)
    }

    /// Sorts the keys, and moves the elements of `list`, which may be the same, with them.
    pub(super) fn sort(&mut self, list: Word, keys: Word) -> Attempt {
        self.require_order(self.heap.items(keys))?;
        // Rust's stable sort would take memory that is outside the budget.
        let mut entries: Vec<Entry> = Vec::new();
        let (items, all_keys) = (self.heap.items(list), self.heap.items(keys));
        self.heap.budget.reserve(&mut entries, items.len())?;
        entries.extend((0..items.len()).map(|at| (all_keys[at], at as u32, items[at])));
        entries.sort_unstable_by(|a, b| self.order(a.0, b.0).then(a.1.cmp(&b.1)));
        for (position, &(key, _, item)) in entries.iter().enumerate() {
            self.heap.items_mut(keys)[position] = key;
            self.heap.items_mut(list)[position] = item;
        }
        self.heap.budget.give_back(entries);
        Ok(())
    }

    fn require_order(&self, keys: &[Word]) -> Attempt {
        let (Kind::Tagged, [first, rest @ ..]) = (self.element, keys) else {
            return Ok(());
        };
        let has_order = first.is_int() || first.is_string();
        match rest
            .iter()
            .find(|key| !has_order || key.tag() != first.tag())
        {
            Some(other) => {
                let found = format!("{} and {}", first.described(), other.described());
                Err(self.refusal("only ints or only strings", found))
            }
            None => Ok(()),
        }
    }

    /// NaN comes last.
    fn order(&self, a: Word, b: Word) -> Ordering {
        if self.element == Kind::Float {
            let (a, b) = (a.float(), b.float());
            a.partial_cmp(&b).unwrap_or(a.is_nan().cmp(&b.is_nan()))
        } else if a.is_string() {
            self.heap.bytes(a).cmp(self.heap.bytes(b))
        } else {
            a.int32().cmp(&b.int32())
        }
    }
}
