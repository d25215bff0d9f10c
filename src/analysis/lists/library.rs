//! What a built-in function does to [classes](super::classes), by its [row](crate::library).
//!
//! ```text
//! insert(a, 0, x)       a's class becomes uniform, and holds x too
//! b = copy(a)           b is of a's class, since it has the same elements, stored in the same way
//! c = slice(a, i, j)    so is c; the class now has lists of any length
//! d = filled(n, a)      d has a class of its own; the copies in it are of a's
//! v = get(m, k, x)      m's class holds x too, so that the result has one type either way
//! ```

use super::{Classes, Content};
use crate::effects::Reshape;
use crate::library::{Gives, Row, Takes};

impl<C: Content> Classes<C> {
    /// `list` is the one that it makes, if that is of its own, and otherwise its first operand.
    pub fn apply(&mut self, row: &Row, list: C, operands: &[C]) {
        let Some(list) = list.class() else { return };
        // Only a copy is as long as the original, and has everything at the same position.
        if row.gives.is_list() && row.gives != Gives::Copy {
            self.make(list, &[]);
            self.reshape(list, Reshape::Grows);
        }
        for (kind, &operand) in row.kinds().zip(operands) {
            match (kind, operand.class()) {
                (Takes::Element | Takes::Filling | Takes::Fallback, _) => {
                    self.store(list, None, operand)
                }
                (_, Some(class)) if kind.is_collection() && row.effects.writes_memory => {
                    self.reshape(class, row.effects.reshapes)
                }
                _ => {}
            }
        }
    }
}
