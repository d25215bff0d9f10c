//! A file's definitions as a tree: a function holds its parameters and variables, a record its
//! fields.

use super::Document;
use crate::check::symbols::Definition;

pub struct Heading<'a> {
    pub definition: &'a Definition,
    /// In the order of the text.
    pub children: Vec<Heading<'a>>,
}

impl Document {
    pub fn outline(&self) -> Vec<Heading<'_>> {
        let definitions = &self.symbols.definitions;
        let mut outermost = Vec::new();
        let mut children_of: Vec<Vec<Heading>> = Vec::new();
        children_of.resize_with(definitions.len(), Vec::new);
        // A definition comes after the one it belongs to, so going backwards finds the children
        // first.
        for (index, definition) in definitions.iter().enumerate().rev() {
            let heading = Heading {
                definition,
                children: in_order(std::mem::take(&mut children_of[index])),
            };
            match definition.parent {
                Some(parent) => children_of[parent].push(heading),
                None => outermost.push(heading),
            }
        }
        in_order(outermost)
    }
}

fn in_order(mut headings: Vec<Heading>) -> Vec<Heading> {
    headings.sort_by_key(|heading| heading.definition.extent.start());
    headings
}
