//! Strings and lists, in two tables, with a count of the references to each.
//!
//! A word holds a handle where other interpreters have a pointer. So a register can be copied
//! freely, every allocation can fail cleanly, and dropping the machine frees everything, cycles
//! included. A record is a list of its fields, and a [map](super::maps) a list of its parts.

use std::mem::take;
use std::ops::Range;
use std::rc::Rc;

use super::budget::Budget;
use super::cycles;
use super::fault::{Attempt, Fault};
use super::table::{END, Table};
use super::word::{Handle, Kind, Word};

/// For a list in which every element is tagged, however long it grows.
pub const ALL_TAGGED: u32 = u32::MAX;

/// How many items are tagged, in a list whose elements are of this kind.
pub fn tagged_for(kind: Kind) -> u32 {
    if kind == Kind::Tagged { ALL_TAGGED } else { 0 }
}

pub struct Heap {
    strings: Table<u8>,
    lists: Table<Word>,
    pub budget: Budget,
    /// How many bytes may be in use before it looks for cycles.
    next_collection: u64,
}

impl Heap {
    /// Only a dynamic program can form a cycle.
    pub fn new(budget: Budget, is_dynamic: bool) -> Heap {
        Heap {
            strings: Table::new(),
            lists: Table::new(),
            budget,
            next_collection: if is_dynamic { 0 } else { u64::MAX },
        }
    }

    /// Gives the first handles to the literals, in the order that `word.rs` promises.
    pub fn add_literals(&mut self, own: &[Rc<Vec<u8>>]) -> Attempt {
        for byte in 0..=u8::MAX {
            self.new_string(&[byte])?;
        }
        self.new_string(b"")?;
        own.iter()
            .try_for_each(|text| self.new_string(text).map(drop))
    }

    #[inline]
    pub fn bytes(&self, string: Word) -> &[u8] {
        self.strings.items(string.handle())
    }

    #[inline]
    pub fn items(&self, list: Word) -> &[Word] {
        self.lists.items(list.handle())
    }

    #[inline]
    pub fn items_mut(&mut self, list: Word) -> &mut [Word] {
        &mut self.lists.entry(list.handle()).items
    }

    /// The first items of a list, which may be references.
    pub fn tagged_items(&self, list: Word) -> &[Word] {
        self.lists.entries()[list.handle() as usize].tagged_items()
    }

    /// How the elements of a list are to be read, as far as the heap knows.
    pub fn has_tagged_items(&self, list: Word) -> bool {
        self.lists.entries()[list.handle() as usize].tagged != 0
    }

    pub fn new_string(&mut self, text: &[u8]) -> Attempt<Word> {
        self.build_string(|heap, bytes| heap.budget.extend(bytes, text))
    }

    /// A new string, whose bytes `write` adds within the budget.
    pub fn build_string(
        &mut self,
        write: impl FnOnce(&Heap, &mut Vec<u8>) -> Attempt,
    ) -> Attempt<Word> {
        self.collect_if_due();
        let handle = self.strings.allocate(0, &self.budget)?;
        let mut bytes = take(&mut self.strings.entry(handle).items);
        write(self, &mut bytes)?;
        self.strings.entry(handle).items = bytes;
        Ok(Word::string(handle))
    }

    /// The list takes over the references of its items.
    pub fn new_list(&mut self, items: &[Word], tagged: u32) -> Attempt<Word> {
        self.collect_if_due();
        let handle = self.lists.allocate(tagged, &self.budget)?;
        self.budget
            .extend(&mut self.lists.entry(handle).items, items)?;
        Ok(Word::list(handle))
    }

    /// The list takes over the item's reference.
    #[inline]
    pub fn append(&mut self, list: Word, item: Word) -> Attempt {
        let items = &mut self.lists.entry(list.handle()).items;
        if items.len() < items.capacity() {
            items.push(item);
            return Ok(());
        }
        self.insert(list, self.items(list).len(), item)
    }

    /// Likewise, at any position.
    pub fn insert(&mut self, list: Word, position: usize, item: Word) -> Attempt {
        self.reserve(list, 1)?;
        self.lists.entry(list.handle()).items.insert(position, item);
        Ok(())
    }

    /// The item comes with the list's reference.
    pub fn remove(&mut self, list: Word, position: usize) -> Word {
        self.lists.entry(list.handle()).items.remove(position)
    }

    pub fn reserve(&mut self, list: Word, more: usize) -> Attempt {
        self.collect_if_due();
        let items = &mut self.lists.entry(list.handle()).items;
        self.budget.reserve(items, more)
    }

    /// Cuts off items whose references have gone elsewhere.
    pub fn truncate(&mut self, list: Word, length: usize) {
        self.lists.entry(list.handle()).items.truncate(length);
    }

    /// Makes a list of untagged words this long.
    pub fn resize(&mut self, list: Word, length: usize, filling: Word) -> Attempt {
        self.reserve(list, length.saturating_sub(self.items(list).len()))?;
        self.lists
            .entry(list.handle())
            .items
            .resize(length, filling);
        Ok(())
    }

    /// A new list with some of the items of one.
    pub fn slice(&mut self, list: Word, range: Range<usize>) -> Attempt<Word> {
        self.collect_if_due();
        let mut items = Vec::new();
        self.budget.extend(&mut items, &self.items(list)[range])?;
        let tagged = self.lists.entry(list.handle()).tagged;
        let handle = self.lists.allocate(tagged, &self.budget)?;
        let old = std::mem::replace(&mut self.lists.entry(handle).items, items);
        self.budget.give_back(old);
        self.retain_items(handle, 0);
        Ok(Word::list(handle))
    }

    /// A new list or record with the same items.
    pub fn copy_list(&mut self, list: Word) -> Attempt<Word> {
        self.collect_if_due();
        let copy = self.lists.joined(&[list], &self.budget)?;
        self.retain_items(copy, 0);
        Ok(Word::list(copy))
    }

    #[inline]
    fn references(&mut self, counted: Word) -> &mut u32 {
        if counted.has_items() {
            &mut self.lists.entry(counted.handle()).references
        } else {
            &mut self.strings.entry(counted.handle()).references
        }
    }

    fn is_unique(&mut self, tagged: Word) -> bool {
        tagged.is_counted() && *self.references(tagged) == 1
    }

    /// Gives a tagged word back, with one more reference.
    #[inline]
    pub fn retain(&mut self, tagged: Word) -> Word {
        if tagged.is_counted() {
            *self.references(tagged) += 1;
        }
        tagged
    }

    #[inline]
    pub fn release(&mut self, tagged: Word) {
        if tagged.is_counted() {
            self.release_counted(tagged);
        }
    }

    fn release_counted(&mut self, counted: Word) {
        if !counted.has_items() {
            self.release_string(counted.handle());
        } else if self.lists.release(counted.handle()) {
            self.free_lists(counted.handle());
        }
    }

    fn release_string(&mut self, handle: Handle) {
        if self.strings.release(handle) {
            self.strings.free(handle, &self.budget);
        }
    }

    /// Frees a list, and all that only it kept alive. Those that wait their turn are chained
    /// through their own entries, so this takes no memory, however deep the lists are nested.
    fn free_lists(&mut self, first: Handle) {
        let mut waiting = first;
        self.lists.entry(first).references = END;
        while waiting != END {
            let list = waiting;
            waiting = self.lists.entry(list).references;
            for position in 0..self.tagged_length(list) {
                let item = self.lists.entry(list).items[position];
                if item.has_items() {
                    if self.lists.release(item.handle()) {
                        self.lists.entry(item.handle()).references = waiting;
                        waiting = item.handle();
                    }
                } else if item.is_counted() {
                    self.release_string(item.handle());
                }
            }
            self.lists.free(list, &self.budget);
        }
    }

    fn tagged_length(&mut self, list: Handle) -> usize {
        self.lists.entry(list).tagged_items().len()
    }

    #[inline]
    fn bytes_in_use(&self) -> u64 {
        self.budget.spent() - self.strings.idle_bytes() - self.lists.idle_bytes()
    }

    /// Whatever takes memory starts with this, while every reference is counted.
    #[inline]
    fn collect_if_due(&mut self) {
        if self.bytes_in_use() > self.next_collection {
            self.collect_cycles();
        }
    }

    #[cold]
    pub fn collect_cycles(&mut self) {
        let is_garbage = cycles::garbage(&self.lists).unwrap_or_default();
        for list in (0..is_garbage.len() as Handle).filter(|&it| is_garbage[it as usize]) {
            for position in 0..self.tagged_length(list) {
                let item = self.lists.entry(list).items[position];
                if !(item.has_items() && is_garbage[item.handle() as usize]) {
                    self.release(item);
                }
            }
            self.lists.free(list, &self.budget);
        }
        let (in_use, limit) = (self.bytes_in_use(), self.budget.total());
        self.next_collection = cycles::next_collection(in_use, &self.lists, limit);
    }

    /// Counts the references in the items that have been copied into a list, from `start` on.
    fn retain_items(&mut self, list: Handle, start: usize) {
        for position in start..self.tagged_length(list) {
            let item = self.lists.entry(list).items[position];
            self.retain(item);
        }
    }

    /// A new string or list: `left`, then `right`.
    pub fn join(&mut self, left: Word, right: Word) -> Attempt<Word> {
        require_joinable(left, right)?;
        self.collect_if_due();
        if left.is_string() {
            return Ok(Word::string(
                self.strings.joined(&[left, right], &self.budget)?,
            ));
        }
        let list = self.lists.joined(&[left, right], &self.budget)?;
        self.retain_items(list, 0);
        Ok(Word::list(list))
    }

    /// Like [`Heap::join`], but it uses up a reference to `left`. If that was the only one, nobody
    /// can tell that `left` grows in place.
    pub fn extend(&mut self, left: Word, right: Word) -> Attempt<Word> {
        if !self.is_unique(left) {
            let joined = self.join(left, right)?;
            self.release(left);
            return Ok(joined);
        }
        require_joinable(left, right)?;
        self.collect_if_due();
        if left.is_string() {
            self.strings
                .extend(left.handle(), right.handle(), &self.budget)?;
        } else {
            let start = self.items(left).len();
            self.lists
                .extend(left.handle(), right.handle(), &self.budget)?;
            self.retain_items(left.handle(), start);
        }
        Ok(left)
    }

    /// Trades a reference to a record for the only one to an equal record. Copying only now, just
    /// before a write, makes a shared record behave as a copy (*copy on write*).
    pub fn unshare(&mut self, record: Word) -> Attempt<Word> {
        if self.is_unique(record) {
            return Ok(record);
        }
        let copy = self.copy_list(record)?;
        self.release(record);
        Ok(copy)
    }

    /// How many strings and lists are alive, with the literals.
    #[cfg(test)]
    pub fn population(&self) -> usize {
        self.strings.population() + self.lists.population()
    }
}

pub fn are_joinable(left: Word, right: Word) -> bool {
    (left.is_string() && right.is_string()) || (left.is_list() && right.is_list())
}

#[inline]
fn require_joinable(left: Word, right: Word) -> Attempt {
    if are_joinable(left, right) {
        Ok(())
    } else {
        Err(cannot_add(left, right))
    }
}

#[cold]
fn cannot_add(left: Word, right: Word) -> Fault {
    let has_string = left.is_string() || right.is_string();
    let cure = if has_string { "; use str()" } else { "" };
    let (left, right) = (left.described(), right.described());
    format!("cannot add {left} and {right}{cure}").into()
}
