//! A table of counted vectors, found by their handles. Free entries form a chain, the *free list*,
//! and are used again.

use std::mem::take;

use super::budget::Budget;
use super::fault::Attempt;
use super::word::{Handle, Word};

/// Ends a chain of entries.
pub const END: Handle = Handle::MAX;

/// A free entry keeps a buffer up to this size for its next use, which saves most allocations.
const KEPT_BYTES: usize = 64;

pub struct Entry<T> {
    pub items: Vec<T>,
    /// In an entry that has died, the next one of its chain instead.
    pub references: u32,
    /// How many of the first items are tagged words, which may be references themselves.
    pub tagged: u32,
}

impl<T> Entry<T> {
    /// Those that may be references.
    pub fn tagged_items(&self) -> &[T] {
        &self.items[..self.items.len().min(self.tagged as usize)]
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + self.items.capacity() * size_of::<T>()
    }
}

pub struct Table<T> {
    entries: Vec<Entry<T>>,
    first_free: Handle,
    /// What the free entries take together.
    free_bytes: usize,
}

impl<T: Copy> Table<T> {
    pub fn new() -> Table<T> {
        Table {
            entries: Vec::new(),
            first_free: END,
            free_bytes: 0,
        }
    }

    #[inline]
    pub fn entry(&mut self, handle: Handle) -> &mut Entry<T> {
        &mut self.entries[handle as usize]
    }

    #[inline]
    pub fn items(&self, handle: Handle) -> &[T] {
        &self.entries[handle as usize].items
    }

    /// Free ones included, which have no items.
    pub fn entries(&self) -> &[Entry<T>] {
        &self.entries
    }

    pub fn free_handles(&self) -> impl Iterator<Item = Handle> {
        let link = |handle: Handle| (handle != END).then_some(handle);
        let next = move |&free: &Handle| link(self.entries[free as usize].references);
        std::iter::successors(link(self.first_free), next)
    }

    /// What it has taken from the budget, and is keeping for later.
    #[inline]
    pub fn idle_bytes(&self) -> u64 {
        let spare = self.entries.capacity() - self.entries.len();
        (self.free_bytes + spare * size_of::<Entry<T>>()) as u64
    }

    /// An empty entry with one reference.
    #[inline]
    pub fn allocate(&mut self, tagged: u32, budget: &Budget) -> Attempt<Handle> {
        let handle = self.first_free;
        if handle == END {
            let entry = Entry {
                items: Vec::new(),
                references: 1,
                tagged,
            };
            budget.push(&mut self.entries, entry)?;
            return Ok(self.entries.len() as Handle - 1);
        }
        let entry = &mut self.entries[handle as usize];
        entry.tagged = tagged;
        self.free_bytes -= entry.bytes();
        self.first_free = std::mem::replace(&mut entry.references, 1);
        Ok(handle)
    }

    /// Takes one reference away. Returns whether it was the last.
    #[inline]
    pub fn release(&mut self, handle: Handle) -> bool {
        let entry = self.entry(handle);
        entry.references -= 1;
        entry.references == 0
    }

    pub fn free(&mut self, handle: Handle, budget: &Budget) {
        let next = std::mem::replace(&mut self.first_free, handle);
        let entry = &mut self.entries[handle as usize];
        entry.references = next;
        entry.items.clear();
        if entry.items.capacity() * size_of::<T>() > KEPT_BYTES {
            budget.give_back(take(&mut entry.items));
        }
        self.free_bytes += entry.bytes();
    }

    /// Adds the items of one entry to another, or to itself.
    #[inline]
    pub fn extend(&mut self, handle: Handle, more: Handle, budget: &Budget) -> Attempt {
        match self
            .entries
            .get_disjoint_mut([handle, more].map(|at| at as usize))
        {
            Ok([entry, more]) => budget.extend(&mut entry.items, &more.items),
            Err(_) => {
                let items = &mut self.entry(handle).items;
                budget.reserve(items, items.len())?;
                items.extend_from_within(..);
                Ok(())
            }
        }
    }

    /// A new entry with the items of these, one after the other.
    pub fn joined(&mut self, parts: &[Word], budget: &Budget) -> Attempt<Handle> {
        let tagged = self.entry(parts[0].handle()).tagged;
        let lengths = parts
            .iter()
            .map(|part| self.entry(part.handle()).items.len());
        let length = lengths.sum();
        let handle = self.allocate(tagged, budget)?;
        budget.reserve(&mut self.entry(handle).items, length)?;
        for part in parts {
            self.extend(handle, part.handle(), budget)?;
        }
        Ok(handle)
    }

    #[cfg(test)]
    pub fn population(&self) -> usize {
        self.entries.len() - self.free_handles().count()
    }
}
