//! Reading and writing the elements of lists, the values of maps, and the bytes of strings.

use super::fault::{Attempt, Fault};
use super::heap::{Heap, are_joinable};
use super::maps::Map;
use super::number_text::float_text;
use super::word::{Kind, Word};
use crate::diagnostic::count;

/// The position that an index stands for, which may lie past the end. `kind` says whether the index
/// is a float or dynamic.
#[inline(always)]
pub fn position(index: Word, kind: Kind) -> Option<usize> {
    if kind == Kind::Float {
        let whole = index.float() as i32;
        (f64::from(whole) == index.float()).then_some(whole as usize)
    } else {
        index.is_int().then_some(index.int32() as usize)
    }
}

#[inline(always)]
pub fn element(list: Word, index: Word, kind: Kind, heap: &Heap) -> Attempt<Word> {
    let items = heap.items(list);
    match position(index, kind).and_then(|position| items.get(position)) {
        Some(&item) => Ok(item),
        None => Err(bad_index(list, index, kind, items.len())),
    }
}

#[inline(always)]
pub fn letter(string: Word, index: Word, kind: Kind, heap: &Heap) -> Attempt<Word> {
    let bytes = heap.bytes(string);
    match position(index, kind).and_then(|position| bytes.get(position)) {
        Some(&byte) => Ok(Word::letter(byte)),
        None => Err(bad_index(string, index, kind, bytes.len())),
    }
}

#[inline(always)]
pub fn dynamic_element(container: Word, index: Word, heap: &Heap) -> Attempt<Word> {
    if container.is_list() {
        element(container, index, Kind::Tagged, heap)
    } else if container.is_string() {
        letter(container, index, Kind::Tagged, heap)
    } else if container.is_map() {
        lookup(container, index, heap)
    } else {
        Err(not_a_list(container))
    }
}

#[inline(never)]
pub fn lookup(map: Word, key: Word, heap: &Heap) -> Attempt<Word> {
    let map = Map::of(map, heap);
    Ok(map.value_at(map.position_of(key, heap)?, heap))
}

/// Writes the value of a key that must be there, and gives the one that it had.
#[inline(never)]
pub fn exchange_value(map: Word, key: Word, new: Word, heap: &mut Heap) -> Attempt<Word> {
    let map = Map::of(map, heap);
    Ok(map.exchange(map.position_of(key, heap)?, new, heap))
}

/// Writes the value of any key, and gives the one that it had, or else null.
#[inline(never)]
pub fn put(map: Word, key: Word, new: Word, heap: &mut Heap) -> Attempt<Word> {
    Map::of(map, heap).put(key, new, heap)
}

/// Writes an element, and gives the one that was there.
#[inline(always)]
pub fn exchange(list: Word, index: Word, kind: Kind, new: Word, heap: &mut Heap) -> Attempt<Word> {
    if kind == Kind::Tagged && !list.is_list() {
        return match list.is_map() {
            true => put(list, index, new, heap),
            false => Err(not_a_list(list)),
        };
    }
    let items = heap.items_mut(list);
    let length = items.len();
    match position(index, kind).and_then(|position| items.get_mut(position)) {
        Some(item) => Ok(std::mem::replace(item, new)),
        None => Err(bad_index(list, index, kind, length)),
    }
}

/// Prepares for `list[index] = left + right`, by giving up the element's reference to `left`. The
/// join must not be able to see the gap, so neither operand may be the list itself. Any error is
/// left for the join or the store to report.
pub fn vacate(list: Word, index: Word, kind: Kind, [left, right]: [Word; 2], heap: &mut Heap) {
    let (items, at) = if list.is_map() {
        let map = Map::of(list, heap);
        (map.values(), map.find(index, heap).unwrap_or(None))
    } else {
        (list, position(index, kind))
    };
    if items.is_list()
        && are_joinable(left, right)
        && left != list
        && right != list
        && let Some(item) = at.and_then(|at| heap.items_mut(items).get_mut(at))
        && *item == left
    {
        *item = Word::UNSET;
        heap.release(left);
    }
}

#[inline(always)]
pub fn length(container: Word, heap: &Heap) -> Attempt<Word> {
    let length = if container.is_list() {
        heap.items(container).len()
    } else if container.is_string() {
        heap.bytes(container).len()
    } else if container.is_map() {
        Map::of(container, heap).length(heap)
    } else {
        return Err(no_length(container));
    };
    Ok(Word::from(length as i32))
}

/// Goes through the elements of a list, or the keys and values of a map. `next` starts at 0.
pub fn next_member(
    collection: Word,
    next: &mut usize,
    heap: &Heap,
) -> Option<(Option<Word>, Word)> {
    let (member, position) = if collection.is_map() {
        let map = Map::of(collection, heap);
        let position = map.positions_from(*next, heap).next()?;
        (
            (
                Some(map.key_at(position, heap)),
                map.value_at(position, heap),
            ),
            position,
        )
    } else {
        ((None, *heap.items(collection).get(*next)?), *next)
    };
    *next = position + 1;
    Some(member)
}

#[inline(always)]
pub fn append(list: Word, item: Word, heap: &mut Heap) -> Attempt {
    if list.is_list() {
        heap.append(list, item)
    } else {
        Err(cannot_append(list))
    }
}

#[cold]
fn no_length(value: Word) -> Fault {
    format!("{} has no length", value.described()).into()
}

#[cold]
fn cannot_append(value: Word) -> Fault {
    format!("cannot append to {}", value.described()).into()
}

#[cold]
fn not_a_list(value: Word) -> Fault {
    Fault::Error(if value.is_string() {
        "a string cannot be changed; build a new one with +".into()
    } else {
        format!("{} has no elements", value.described())
    })
}

#[cold]
fn bad_index(container: Word, index: Word, kind: Kind, length: usize) -> Fault {
    let number = match kind {
        Kind::Float => index.float(),
        _ if index.is_int() => index.int32().into(),
        _ => return format!("an index must be an int, not {}", index.described()).into(),
    };
    let shown = float_text(number);
    Fault::Error(if (0.0..length as f64).contains(&number) {
        format!("index {shown} is not a whole number")
    } else if container.is_list() {
        let elements = count(length, "element");
        format!("index {shown} is out of range: the list has {elements}")
    } else {
        let bytes = count(length, "byte");
        format!("index {shown} is out of range: the string has {bytes}")
    })
}
