//! Maps: hash tables that keep their keys in the order in which they were put in.
//!
//! A map is made of three ordinary lists and a count, so the heap frees and collects it like any
//! other list. The index is searched by *linear probing*: from the slot that the hash names to the
//! first empty one.
//!
//! ```text
//! keys      "Ann"   gone   "Cy"         "Bo" has been taken out
//! values    20      -      31
//! index     -  2  1  -  -  0  -  -      positions in those lists
//! ```
//!
//! A key that is taken out leaves a gap. The gaps are closed when the index is full, or they
//! outnumber the keys. That takes linear time, and comes only after as many operations.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::fault::{Attempt, Fault};
use super::heap::{ALL_TAGGED, Heap, tagged_for};
use super::input::quoted;
use super::number_text::float_text;
use super::word::{Kind, Word};

// The positions of a map's parts.
const KEYS: usize = 0;
const VALUES: usize = 1;
const INDEX: usize = 2;
const LENGTH: usize = 3;

/// In the index.
const EMPTY: i32 = -1;

/// The parts of one map, which stay the same lists for as long as it lives.
#[derive(Clone, Copy)]
pub struct Map {
    whole: Word,
    keys: Word,
    values: Word,
    index: Word,
    /// Keys are floats, or else tagged.
    pub key_kind: Kind,
}

/// What comes of looking for a key.
enum Search {
    Found(usize),
    /// The slot of the index that it would get.
    Missing(usize),
}

pub fn new_map(key: Kind, value: Kind, heap: &mut Heap) -> Attempt<Word> {
    let keys = heap.new_list(&[], tagged_for(key))?;
    let values = heap.new_list(&[], tagged_for(value))?;
    let index = heap.new_list(&[Word::from(EMPTY)], 0)?;
    from_parts([keys, values, index, Word::from(0)], heap)
}

fn from_parts(parts: [Word; 4], heap: &mut Heap) -> Attempt<Word> {
    Ok(Word::map(heap.new_list(&parts, ALL_TAGGED)?.handle()))
}

impl Map {
    #[inline]
    pub fn of(whole: Word, heap: &Heap) -> Map {
        let parts = heap.items(whole);
        let has_tags = heap.has_tagged_items(parts[KEYS]);
        Map {
            whole,
            keys: parts[KEYS],
            values: parts[VALUES],
            index: parts[INDEX],
            key_kind: if has_tags { Kind::Tagged } else { Kind::Float },
        }
    }

    pub fn length(self, heap: &Heap) -> usize {
        heap.items(self.whole)[LENGTH].int32() as usize
    }

    /// The list of its values, in which a gap holds no reference.
    pub fn values(self) -> Word {
        self.values
    }

    /// Those of its keys, in their order.
    pub fn positions_from(self, start: usize, heap: &Heap) -> impl Iterator<Item = usize> {
        let keys = heap.items(self.keys);
        (start..keys.len()).filter(move |&position| keys[position] != self.gone())
    }

    pub fn key_at(self, position: usize, heap: &Heap) -> Word {
        heap.items(self.keys)[position]
    }

    pub fn value_at(self, position: usize, heap: &Heap) -> Word {
        heap.items(self.values)[position]
    }

    /// The position of a key, if it has that key.
    pub fn find(self, key: Word, heap: &Heap) -> Attempt<Option<usize>> {
        Ok(match self.search(self.checked(key)?, heap) {
            Search::Found(position) => Some(position),
            Search::Missing(_) => None,
        })
    }

    /// The position of a key that it must have.
    pub fn position_of(self, key: Word, heap: &Heap) -> Attempt<usize> {
        let found = self.find(key, heap)?;
        found.ok_or_else(|| self.lacks(key, heap).into())
    }

    #[cold]
    pub fn lacks(self, key: Word, heap: &Heap) -> String {
        let shown = match self.key_kind {
            Kind::Float => float_text(key.float()),
            _ if key.is_int() => key.int32().to_string(),
            _ => quoted(heap.bytes(key)),
        };
        format!("the map has no key {shown}")
    }

    /// Replaces the value at a position, and gives the one that was there.
    pub fn exchange(self, position: usize, value: Word, heap: &mut Heap) -> Word {
        std::mem::replace(&mut heap.items_mut(self.values)[position], value)
    }

    /// Takes the value, and borrows the key. Gives the value that was there, or else null.
    pub fn put(self, key: Word, value: Word, heap: &mut Heap) -> Attempt<Word> {
        let key = self.checked(key)?;
        let slot = match self.search(key, heap) {
            Search::Found(position) => return Ok(self.exchange(position, value, heap)),
            Search::Missing(slot) => slot,
        };
        let position = heap.items(self.keys).len();
        if 2 * (position + 1) > heap.items(self.index).len() {
            self.rebuild(heap)?;
            return self.put(key, value, heap);
        }
        self.retain_key(key, heap);
        heap.append(self.keys, key)?;
        heap.append(self.values, value)?;
        heap.items_mut(self.index)[slot] = Word::from(position as i32);
        self.set_length(self.length(heap) + 1, heap);
        Ok(Word::NULL)
    }

    /// Gives the value, with the map's reference.
    pub fn remove(self, position: usize, heap: &mut Heap) -> Attempt<Word> {
        let key = std::mem::replace(&mut heap.items_mut(self.keys)[position], self.gone());
        if self.key_kind == Kind::Tagged {
            heap.release(key);
        }
        let value = self.exchange(position, Word::NULL, heap);
        self.set_length(self.length(heap) - 1, heap);
        if heap.items(self.keys).len() > 2 * self.length(heap) + 8 {
            self.rebuild(heap)?;
        }
        Ok(value)
    }

    /// A new list.
    pub fn keys(self, heap: &mut Heap) -> Attempt<Word> {
        let list = heap.new_list(&[], tagged_for(self.key_kind))?;
        heap.reserve(list, self.length(heap))?;
        for position in 0..heap.items(self.keys).len() {
            let key = self.key_at(position, heap);
            if key != self.gone() {
                self.retain_key(key, heap);
                heap.append(list, key)?;
            }
        }
        Ok(list)
    }

    /// A new map of the same keys and values.
    pub fn copy(self, heap: &mut Heap) -> Attempt<Word> {
        let keys = heap.copy_list(self.keys)?;
        let values = heap.copy_list(self.values)?;
        let index = heap.copy_list(self.index)?;
        let length = heap.items(self.whole)[LENGTH];
        from_parts([keys, values, index, length], heap)
    }

    /// What stands in a gap. It equals no key.
    fn gone(self) -> Word {
        match self.key_kind {
            Kind::Float => Word::from(f64::NAN),
            _ => Word::UNSET,
        }
    }

    /// A key in the one form that it is kept in.
    fn checked(self, key: Word) -> Attempt<Word> {
        match self.key_kind {
            Kind::Float if key.float().is_nan() => Err(Fault::Error("NaN cannot be a key".into())),
            // Adding 0 turns -0 into 0, and changes nothing else.
            Kind::Float => Ok(Word::from(key.float() + 0.0)),
            _ if key.is_int() || key.is_string() => Ok(key),
            _ => Err(format!("a key must be an int or a string, not {}", key.described()).into()),
        }
    }

    fn is_text(self, key: Word) -> bool {
        self.key_kind == Kind::Tagged && key.is_string()
    }

    fn search(self, key: Word, heap: &Heap) -> Search {
        let (index, keys) = (heap.items(self.index), heap.items(self.keys));
        let text = self.is_text(key).then(|| heap.bytes(key));
        let hash = text.map_or(key.int64() as u64, |text| FxBuildHasher.hash_one(text));
        // Whole floats differ only in their high bits, and multiples of 1,024 not in their low ones.
        let hash = (hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
        let (mut slot, mut first_gap) = (hash as usize, None);
        loop {
            slot &= index.len() - 1;
            if index[slot].int32() == EMPTY {
                return Search::Missing(first_gap.unwrap_or(slot));
            }
            let position = index[slot].int32() as usize;
            let known = keys[position];
            if known == key || text.is_some_and(|it| known.is_string() && heap.bytes(known) == it) {
                return Search::Found(position);
            }
            // Or else a key that is put in and taken out in turn would lengthen its own search.
            first_gap = first_gap.or((known == self.gone()).then_some(slot));
            slot += 1;
        }
    }

    /// Closes the gaps, and makes an index with room for half as many keys again at least.
    #[cold]
    fn rebuild(self, heap: &mut Heap) -> Attempt {
        let slots = (3 * self.length(heap) + 2).next_power_of_two();
        heap.resize(self.index, slots, Word::from(EMPTY))?;
        heap.items_mut(self.index).fill(Word::from(EMPTY));
        let mut length = 0;
        for position in 0..heap.items(self.keys).len() {
            let (key, value) = (self.key_at(position, heap), self.value_at(position, heap));
            if key != self.gone()
                && let Search::Missing(slot) = self.search(key, heap)
            {
                heap.items_mut(self.index)[slot] = Word::from(length as i32);
                heap.items_mut(self.keys)[length] = key;
                heap.items_mut(self.values)[length] = value;
                length += 1;
            }
        }
        heap.truncate(self.keys, length);
        heap.truncate(self.values, length);
        Ok(())
    }

    fn retain_key(self, key: Word, heap: &mut Heap) {
        if self.key_kind == Kind::Tagged {
            heap.retain(key);
        }
    }

    fn set_length(self, length: usize, heap: &mut Heap) {
        heap.items_mut(self.whole)[LENGTH] = Word::from(length as i32);
    }
}
