//! What lists hold.
//!
//! Lists are shared, so a write through one name shows through another. This is Steensgaard's
//! answer: lists that may ever meet in one variable form a class, and a class has one fact for all
//! its elements. Classes are merged with union-find.
//!
//! ```text
//! a = [1]                 class A holds {int}
//! b = ["x"]               class B holds {string}
//! c = [[2], [3]]          class C holds {list}; its two inner lists meet, and become one class
//! if (...) { a = b }      A and B meet in `a`, and become one class that holds {int, string}
//! ```

use rustc_hash::FxHashMap;

use super::shape::{Shape, Tags};
use crate::analysis::solver::Site;
use crate::ir::IndexVec;

index_vec::define_index_type! { pub struct ClassId = u32; }

struct Class {
    /// The class that this one has been merged into. The other fields count only if there is none.
    parent: Option<ClassId>,
    size: usize,
    elements: Shape,
    /// Whether this round has relied on `elements`.
    is_read: bool,
}

#[derive(Default)]
pub struct Classes {
    classes: IndexVec<ClassId, Class>,
    /// By allocation site, or `None` for lists from outside the program.
    made_at: FxHashMap<Option<Site>, ClassId>,
    /// The elements of a class have risen after they were read.
    is_stale: bool,
}

impl Classes {
    /// The "find" of union-find. Merging small into large keeps the paths logarithmic.
    fn root(&self, mut class: ClassId) -> ClassId {
        while let Some(parent) = self.classes[class].parent {
            class = parent;
        }
        class
    }

    pub fn elements(&self, list: Shape) -> Shape {
        match list.class {
            Some(class) => self.classes[self.root(class)].elements,
            None => Shape::of(Tags::NONE),
        }
    }

    pub fn read_elements(&mut self, list: Shape) -> Shape {
        if let Some(class) = list.class {
            let root = self.root(class);
            self.classes[root].is_read = true;
        }
        self.elements(list)
    }

    pub fn new_list(&mut self, site: Site, elements: &[Shape]) -> Shape {
        let list = self.list_made_at(Some(site));
        for &element in elements {
            self.add_element(list, element);
        }
        list
    }

    pub fn any_value(&mut self) -> Shape {
        let any = Shape {
            tags: Tags::ANY,
            ..self.list_made_at(None)
        };
        self.add_element(any, any);
        any
    }

    fn list_made_at(&mut self, site: Option<Site>) -> Shape {
        let empty = Class {
            parent: None,
            size: 1,
            elements: Shape::of(Tags::NONE),
            is_read: false,
        };
        let class = *self
            .made_at
            .entry(site)
            .or_insert_with(|| self.classes.push(empty));
        Shape {
            tags: Tags::LIST,
            class: Some(self.root(class)),
        }
    }

    pub fn add_element(&mut self, list: Shape, element: Shape) {
        let Some(class) = list.class else { return };
        let root = self.root(class);
        let old = self.classes[root].elements;
        self.set_elements(root, overlay(old, element));
        self.unify(old.class, element.class);
    }

    pub fn join(&mut self, one: Shape, other: Shape) -> Shape {
        self.unify(one.class, other.class);
        overlay(one, other)
    }

    /// The "union" of union-find. When two classes merge, so must the lists inside them, and so on.
    fn unify(&mut self, mut one: Option<ClassId>, mut other: Option<ClassId>) {
        while let (Some(this), Some(that)) = (one, other) {
            let mut roots = [self.root(this), self.root(that)];
            roots.sort_by_key(|&root| self.classes[root].size);
            let [small, large] = roots;
            if small == large {
                return;
            }
            let (in_small, in_large) = (self.classes[small].elements, self.classes[large].elements);
            // Whoever has read either class has missed what only the other holds.
            for root in roots {
                self.set_elements(root, overlay(in_large, in_small));
            }
            self.classes[small].parent = Some(large);
            self.classes[large].size += self.classes[small].size;
            self.classes[large].is_read |= self.classes[small].is_read;
            (one, other) = (in_large.class, in_small.class);
        }
    }

    fn set_elements(&mut self, root: ClassId, elements: Shape) {
        let class = &mut self.classes[root];
        self.is_stale |= class.is_read && class.elements.tags != elements.tags;
        class.elements = elements;
    }

    /// Returns whether another round is needed.
    pub fn end_round(&mut self) -> bool {
        for class in &mut self.classes {
            class.is_read = false;
        }
        std::mem::take(&mut self.is_stale)
    }
}

/// The join of two shapes, provided that their classes are made one.
fn overlay(one: Shape, other: Shape) -> Shape {
    Shape {
        tags: one.tags.or(other.tags),
        class: one.class.or(other.class),
    }
}
