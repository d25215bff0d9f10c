//! The budget of memory. Whatever can grow without limit while a program runs is a vector that
//! grows here, so running out is a run-time error, whether the budget or the system refuses.

use std::cell::Cell;

use super::fault::{Attempt, Fault};
use crate::limits;

/// A reference takes eight bytes, so within this much no count of them overflows 32 bits.
const LARGEST_BUDGET: u64 = 32 << 30;

/// An allocator hands out no less.
const SMALLEST_BLOCK: usize = 16;

pub struct Budget {
    bytes: u64,
    bytes_left: Cell<u64>,
}

impl Budget {
    pub fn new(bytes: u64) -> Budget {
        let bytes = bytes.min(LARGEST_BUDGET);
        Budget {
            bytes,
            bytes_left: Cell::new(bytes),
        }
    }

    pub fn total(&self) -> u64 {
        self.bytes
    }

    #[inline]
    pub fn spent(&self) -> u64 {
        self.bytes - self.bytes_left.get()
    }

    /// Makes room for `more` items.
    #[inline]
    pub fn reserve<T>(&self, items: &mut Vec<T>, more: usize) -> Attempt {
        if more <= items.capacity() - items.len() || self.grow(items, more) {
            Ok(())
        } else {
            Err(Fault::OutOfMemory)
        }
    }

    #[inline]
    pub fn push<T>(&self, items: &mut Vec<T>, item: T) -> Attempt {
        self.reserve(items, 1)?;
        items.push(item);
        Ok(())
    }

    #[inline]
    pub fn extend<T: Copy>(&self, items: &mut Vec<T>, more: &[T]) -> Attempt {
        self.reserve(items, more.len())?;
        items.extend_from_slice(more);
        Ok(())
    }

    /// Frees a vector that grew here.
    pub fn give_back<T>(&self, items: Vec<T>) {
        let bytes = (items.capacity() * size_of::<T>()) as u64;
        self.bytes_left.update(|left| left + bytes);
    }

    /// Doubles the capacity, or else adds an eighth. Either way, growing step by step takes linear
    /// time.
    #[cold]
    fn grow<T>(&self, items: &mut Vec<T>, more: usize) -> bool {
        let (old, needed) = (items.capacity(), items.len().saturating_add(more));
        if needed > limits::LENGTH {
            return false;
        }
        let least = needed.max(SMALLEST_BLOCK / size_of::<T>());
        for headroom in [old, old / 8] {
            let new = (old + headroom).clamp(least, limits::LENGTH);
            let cost = (new - old) as u64 * size_of::<T>() as u64;
            if cost <= self.bytes_left.get() && items.try_reserve_exact(new - items.len()).is_ok() {
                self.bytes_left.update(|left| left - cost);
                return true;
            }
        }
        false
    }
}
