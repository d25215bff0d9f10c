//! The functions of maps, and those that take a map as well as a list.

use super::Call;
use crate::vm::fault::Attempt;
use crate::vm::maps::Map;
use crate::vm::word::Word;

impl Call<'_> {
    pub(super) fn map(&self) -> Map {
        Map::of(self.arguments[0], self.heap)
    }

    /// That of the second argument, as a key of the first.
    fn position_of_key(&self) -> Attempt<Option<usize>> {
        self.map().find(self.arguments[1], self.heap)
    }

    pub(super) fn get(&mut self) -> Attempt<Word> {
        let value = match self.position_of_key()? {
            Some(position) => self.map().value_at(position, self.heap),
            None => self.arguments[2],
        };
        Ok(self.kept(value))
    }

    pub(super) fn remove(&mut self) -> Attempt<Word> {
        match self.position_of_key()? {
            Some(position) => self.map().remove(position, self.heap),
            None => {
                let reason = self.map().lacks(self.arguments[1], self.heap);
                Err(self.error(format!("has nothing to take: {reason}")))
            }
        }
    }

    pub(super) fn contains(&self) -> Attempt<bool> {
        match self.arguments[0] {
            within if within.is_map() => Ok(self.position_of_key()?.is_some()),
            within if within.is_list() || within.is_string() => Ok(self.find()?.is_some()),
            other => Err(self.refusal("a string, a list or a map", other.described())),
        }
    }

    /// Of a list, a record or a map.
    pub(super) fn copy(&mut self, original: Word) -> Attempt<Word> {
        if original.is_map() {
            Map::of(original, self.heap).copy(self.heap)
        } else if original.is_list() {
            self.heap.copy_list(original)
        } else {
            Err(self.refusal("a list or a map", original.described()))
        }
    }
}
