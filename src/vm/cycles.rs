//! Finds the lists and maps that only one another keep alive, which counting alone never frees.
//!
//! This is *trial deletion*. A list that has more references than the other lists account for is
//! held by a register or a global. All that such a list leads to is alive, and the rest is garbage.
//!
//! ```text
//! v -> A -> B      C <-> D        references            A 1   B 1   C 1   D 1
//!                                 those from lists      A 0   B 1   C 1   D 1
//!                                 alive                 A, and so B
//! ```

use super::table::{Entry, Table};
use super::word::{Handle, Word};

/// The least that is taken between two collections.
const LEAST_GROWTH: u64 = 256 << 10;

/// A collection takes time in proportion to the memory in use, and to the size of the table, which
/// never shrinks. Taking as much again before the next one keeps the total linear. Near the limit
/// they come sooner, so that garbage does not fill it.
pub fn next_collection(in_use: u64, lists: &Table<Word>, limit: u64) -> u64 {
    let room = (limit.saturating_sub(in_use) / 4).max(limit / 64);
    // The whole of it would leave too few free entries, so the table would grow every time.
    let part_of_table = size_of_val(lists.entries()) as u64 / 4;
    in_use + room.min(in_use + part_of_table + LEAST_GROWTH)
}

/// For each entry, whether it is garbage. Gives nothing if there is no memory to find out.
pub fn garbage(lists: &Table<Word>) -> Option<Vec<bool>> {
    let entries = lists.entries();
    let mut from_outside: Vec<u32> = with_room(entries.len())?;
    from_outside.extend(entries.iter().map(|entry| entry.references));
    let mut is_garbage: Vec<bool> = with_room(entries.len())?;
    is_garbage.resize(entries.len(), true);
    for free in lists.free_handles() {
        (from_outside[free as usize], is_garbage[free as usize]) = (0, false);
    }
    for inner in entries.iter().flat_map(inner_lists) {
        from_outside[inner] -= 1;
    }

    let mut waiting: Vec<Handle> = with_room(entries.len())?;
    for held in (0..entries.len()).filter(|&list| from_outside[list] > 0) {
        is_garbage[held] = false;
        waiting.push(held as Handle);
    }
    while let Some(alive) = waiting.pop() {
        for inner in inner_lists(&entries[alive as usize]) {
            if std::mem::take(&mut is_garbage[inner]) {
                waiting.push(inner as Handle);
            }
        }
    }
    Some(is_garbage)
}

fn inner_lists(list: &Entry<Word>) -> impl Iterator<Item = usize> {
    let inner = list.tagged_items().iter().filter(|item| item.has_items());
    inner.map(|item| item.handle() as usize)
}

fn with_room<T>(length: usize) -> Option<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(length).ok()?;
    Some(items)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vm::budget::Budget;

    #[test]
    fn a_large_table_is_gone_through_seldom_even_when_it_is_empty() {
        let (mut lists, budget) = (Table::new(), Budget::new(1 << 30));
        assert_eq!(next_collection(0, &lists, 1 << 30), LEAST_GROWTH);
        let handles: Vec<Handle> = (0..100_000)
            .map(|_| lists.allocate(0, &budget).unwrap())
            .collect();
        handles
            .into_iter()
            .for_each(|handle| lists.free(handle, &budget));
        assert!(next_collection(0, &lists, 1 << 30) > LEAST_GROWTH + 400_000);
    }
}
