//! Growing strings and lists so that running out of memory is a run-time error and not an abort.

use std::rc::Rc;

use super::value::Value;
use super::{Attempt, Machine};
use crate::limits;

const OUT_OF_MEMORY: &str = "out of memory";

pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> Attempt<()> {
    let fits = items.len() + more <= limits::LENGTH && items.try_reserve(more).is_ok();
    if fits {
        Ok(())
    } else {
        Err(OUT_OF_MEMORY.into())
    }
}

pub fn extend<T: Clone>(items: &mut Vec<T>, more: &[T]) -> Attempt<()> {
    reserve(items, more.len())?;
    items.extend_from_slice(more);
    Ok(())
}

/// Joins two strings or two lists, in place if nothing else holds the first.
pub fn join(left: Value, right: &Value) -> Attempt<Value> {
    match (left, right) {
        (Value::String(mut text), Value::String(more)) => {
            if Rc::get_mut(&mut text).is_none() {
                let mut copy = Vec::new();
                reserve(&mut copy, text.len() + more.len())?;
                copy.extend_from_slice(&text);
                text = Rc::new(copy);
            }
            extend(Rc::make_mut(&mut text), more)?;
            Ok(Value::String(text))
        }
        (Value::List(list), Value::List(more)) => {
            let mut items = Vec::new();
            match Rc::strong_count(&list) {
                1 => items = list.items.take(),
                _ => extend(&mut items, &list.items.borrow())?,
            }
            extend(&mut items, &more.items.borrow())?;
            Ok(Value::list(items))
        }
        (left, _) => {
            let has_string = matches!(left, Value::String(_)) || matches!(right, Value::String(_));
            Err(format!(
                "cannot add {} and {}{}",
                left.kind(),
                right.kind(),
                if has_string { "; use str()" } else { "" }
            ))
        }
    }
}

impl Machine<'_, '_> {
    /// Rust aborts when a small allocation fails, so every so often this makes sure that a large
    /// one would not.
    pub(super) fn note_allocation(&mut self) -> Attempt<()> {
        self.allocations += 1;
        if self.allocations.is_multiple_of(4096) && !is_available(80 << 20) {
            Err(OUT_OF_MEMORY.into())
        } else {
            Ok(())
        }
    }
}

/// Asks the system itself, since an allocator may keep what it is given back.
pub fn is_available(bytes: usize) -> bool {
    memmap2::MmapMut::map_anon(bytes).is_ok()
}
