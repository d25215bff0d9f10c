//! What a built-in function does to [classes](super::classes), by its [row](crate::library).
//!
//! ```text
//! insert(a, 0, x)       a's class becomes uniform, and holds x too
//! b = copy(a)           b is of a's class, since it has the same elements, stored in the same way
//! c = slice(a, i, j)    so is c; the class now has lists of any length
//! d = filled(n, a)      d has a class of its own; the copies in it are of a's
//! ```

use super::{ClassId, Classes, Content};
use crate::effects::Reshape;
use crate::library::{Gives, Row, Takes};

impl<C: Content> Classes<C> {
    /// Gives the class of the list that the function makes, or else of the one that it takes first.
    /// `fresh` is a class for the former, which is used unless that belongs with the latter.
    pub fn apply(&mut self, row: &Row, operands: &[C], fresh: Option<ClassId>) -> Option<ClassId> {
        let list = match row.gives {
            Gives::Filled | Gives::Texts => fresh?,
            _ => operands[0].class()?,
        };
        if matches!(row.gives, Gives::Part | Gives::Filled | Gives::Texts) {
            self.make(list, &[]);
            self.reshape(list, Reshape::Grows);
        }
        for (kind, &operand) in row.kinds().zip(operands) {
            match (kind, operand.class()) {
                (Takes::Element | Takes::Filling, _) => self.store(list, None, operand),
                (Takes::List | Takes::Sortable, Some(class)) if row.effects.writes_memory => {
                    self.reshape(class, row.effects.reshapes)
                }
                _ => {}
            }
        }
        Some(list)
    }
}
