//! Classes of lists.
//!
//! Lists are shared, so a write through one name shows through another. This is Steensgaard's
//! answer: lists that may ever meet in one variable form a class, and facts are about whole
//! classes. They are merged with union-find.
//!
//! A class starts with a *slot* for each position, which suits a list that is used as a record.
//! Once it may be reshaped, or is indexed by a variable, it becomes *uniform*: one slot stands for all.
//!
//! A map counts as a list of its values, which may shrink.
//!
//! ```text
//! a = ["Ann", 3]          class A has the slots {string} and {int}, and a length of 2
//! b = []
//! append(b, a)            class B is uniform, and holds lists of class A
//! c = ["Bob", null, 5]    class C
//! b[i] = c                A and C meet in B's slot: {string}, {int, null}, {int}; a length of 2 to 3
//! ```

use std::ops::RangeInclusive;

use smallvec::SmallVec;

use crate::analysis::graph::Graph;
use crate::effects::Reshape;
use crate::ir::IndexVec;
use crate::limits;

index_vec::define_index_type! { pub struct ClassId = u32; }

/// A longer list is taken for an array.
const MOST_SLOTS: usize = 8;

/// What an analysis knows about the values in a slot.
pub trait Content: Copy {
    const NOTHING: Self;
    /// That of the lists among them.
    fn class(self) -> Option<ClassId>;
    /// The join of two contents, provided that their classes are made one.
    fn overlay(self, other: Self) -> Self;
    /// Whether the two are the same, apart from which name they have for their class.
    fn agrees_with(self, other: Self) -> bool;
}

struct Class<C> {
    /// The class that this one has been merged into. The other fields count only if there is none.
    parent: Option<ClassId>,
    size: usize,
    slots: SmallVec<[C; 2]>,
    is_uniform: bool,
    /// The most that anything does to any of its lists.
    reshapes: Reshape,
    /// Of the lists as they are made.
    shortest: usize,
    longest: usize,
    /// Whether this round has relied on the slots.
    is_read: bool,
}

pub struct Classes<C> {
    classes: IndexVec<ClassId, Class<C>>,
    /// Pairs that have met, and are still to be merged.
    pending: Vec<(ClassId, ClassId)>,
    /// The content of a slot has risen after it was read.
    is_stale: bool,
}

impl<C: Content> Classes<C> {
    pub fn new() -> Classes<C> {
        Classes {
            classes: IndexVec::new(),
            pending: Vec::new(),
            is_stale: false,
        }
    }

    /// A class that has no lists yet.
    pub fn fresh(&mut self) -> ClassId {
        self.classes.push(Class {
            parent: None,
            size: 1,
            slots: SmallVec::new(),
            is_uniform: false,
            reshapes: Reshape::No,
            shortest: limits::LENGTH,
            longest: 0,
            is_read: false,
        })
    }

    /// The "find" of union-find. Merging small into large keeps the paths logarithmic.
    pub fn root(&self, mut class: ClassId) -> ClassId {
        while let Some(parent) = self.classes[class].parent {
            class = parent;
        }
        class
    }

    /// For each class, those that its lists may hold. One that has been merged holds none.
    pub fn containment(&self) -> Graph<ClassId> {
        let held = |class: &Class<C>| {
            let slots = class.slots.iter().filter(|_| class.parent.is_none());
            slots
                .filter_map(|slot| Some(self.root(slot.class()?)))
                .collect()
        };
        self.classes.iter().map(held).collect()
    }

    pub fn is_uniform(&self, class: ClassId) -> bool {
        self.classes[self.root(class)].is_uniform
    }

    pub fn may_shrink(&self, class: ClassId) -> bool {
        self.classes[self.root(class)].reshapes == Reshape::Shrinks
    }

    /// All that its lists ever have.
    pub fn lengths(&self, class: ClassId) -> RangeInclusive<usize> {
        let class = &self.classes[self.root(class)];
        match class.reshapes {
            Reshape::No => class.shortest.min(class.longest)..=class.longest,
            Reshape::Grows | Reshape::Permutes => class.shortest..=limits::LENGTH,
            Reshape::Shrinks => 0..=limits::LENGTH,
        }
    }

    pub fn slots(&self, class: ClassId) -> &[C] {
        &self.classes[self.root(class)].slots
    }

    /// Which slot an index means, given its position if that is a constant. A class has none for
    /// an access that it was never told of.
    pub fn slot_at(&self, class: ClassId, position: Option<usize>) -> Option<usize> {
        if self.is_uniform(class) {
            Some(0)
        } else {
            position.filter(|&position| position < MOST_SLOTS)
        }
    }

    pub fn content_at(&self, class: ClassId, position: Option<usize>) -> C {
        let slot = self.slot_at(class, position);
        slot.and_then(|slot| self.slots(class).get(slot).copied())
            .unwrap_or(C::NOTHING)
    }

    /// Adds a list that is made with these elements.
    pub fn make(&mut self, class: ClassId, elements: &[C]) {
        let root = self.root(class);
        self.include_lengths(root, elements.len(), elements.len());
        for (position, &element) in elements.iter().enumerate() {
            self.store(class, Some(position), element);
        }
    }

    /// Adds an empty map.
    pub fn make_map(&mut self, class: ClassId) {
        self.make(class, &[]);
        self.reshape(class, Reshape::Shrinks);
    }

    /// After that, no position is known to keep its element.
    pub fn reshape(&mut self, class: ClassId, how: Reshape) {
        let root = self.root(class);
        self.classes[root].reshapes = self.classes[root].reshapes.max(how);
        self.reach(class, None);
    }

    pub fn store(&mut self, class: ClassId, position: Option<usize>, content: C) {
        let slot = self.reach(class, position);
        self.add(self.root(class), slot, content);
        self.merge_pending();
    }

    pub fn load(&mut self, class: ClassId, position: Option<usize>) -> C {
        self.reach(class, position);
        self.rely_on(class);
        self.content_at(class, position)
    }

    /// Asks for another round if any slot of this class rises from now on.
    pub fn rely_on(&mut self, class: ClassId) {
        let root = self.root(class);
        self.classes[root].is_read = true;
    }

    pub fn join(&mut self, one: C, other: C) -> C {
        self.pending.extend(one.class().zip(other.class()));
        self.merge_pending();
        one.overlay(other)
    }

    /// Returns whether another round is needed.
    pub fn end_round(&mut self) -> bool {
        for class in &mut self.classes {
            class.is_read = false;
        }
        std::mem::take(&mut self.is_stale)
    }

    /// Gives the slot of an access, making the class uniform if the access could reach any.
    fn reach(&mut self, class: ClassId, position: Option<usize>) -> usize {
        self.slot_at(class, position).unwrap_or_else(|| {
            self.make_uniform(self.root(class));
            self.merge_pending();
            0
        })
    }

    fn include_lengths(&mut self, root: ClassId, shortest: usize, longest: usize) {
        let class = &mut self.classes[root];
        class.shortest = class.shortest.min(shortest);
        class.longest = class.longest.max(longest);
    }

    fn add(&mut self, root: ClassId, slot: usize, content: C) {
        let class = &mut self.classes[root];
        if class.slots.len() <= slot {
            class.slots.resize(slot + 1, C::NOTHING);
        }
        let old = class.slots[slot];
        class.slots[slot] = old.overlay(content);
        self.is_stale |= class.is_read && !class.slots[slot].agrees_with(old);
        self.pending.extend(old.class().zip(content.class()));
    }

    fn make_uniform(&mut self, root: ClassId) {
        if !std::mem::replace(&mut self.classes[root].is_uniform, true) {
            for content in std::mem::take(&mut self.classes[root].slots) {
                self.add(root, 0, content);
            }
        }
    }

    /// When two classes merge, so must the lists in their slots, and so on.
    fn merge_pending(&mut self) {
        while let Some((one, other)) = self.pending.pop() {
            let mut roots = [self.root(one), self.root(other)];
            roots.sort_by_key(|&root| self.classes[root].size);
            if roots[0] != roots[1] {
                self.merge(roots[0], roots[1]);
            }
        }
    }

    /// The "union" of union-find.
    fn merge(&mut self, small: ClassId, large: ClassId) {
        if self.classes[small].is_uniform || self.classes[large].is_uniform {
            self.make_uniform(small);
            self.make_uniform(large);
        }
        // Whoever has read either class has missed what only the other holds.
        for (from, to) in [(large, small), (small, large)] {
            for (slot, content) in self.classes[from].slots.clone().into_iter().enumerate() {
                self.add(to, slot, content);
            }
        }
        let merged = &self.classes[small];
        let (size, reshapes, is_read) = (merged.size, merged.reshapes, merged.is_read);
        self.include_lengths(large, merged.shortest, merged.longest);
        self.classes[small].parent = Some(large);
        self.classes[large].size += size;
        self.classes[large].reshapes = self.classes[large].reshapes.max(reshapes);
        self.classes[large].is_read |= is_read;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lengths, and the slot of position 1, of a list of two that meets one which is reshaped.
    fn after_meeting(how: Reshape) -> (RangeInclusive<usize>, Option<usize>) {
        let mut classes = Classes::<Option<ClassId>>::new();
        let [pair, alias] = [classes.fresh(), classes.fresh()];
        classes.make(pair, &[None, None]);
        classes.reshape(alias, how);
        assert_eq!(classes.slot_at(pair, Some(1)), Some(1));
        classes.join(Some(alias), Some(pair));
        (classes.lengths(pair), classes.slot_at(pair, Some(1)))
    }

    #[test]
    fn reshaping_shows_through_every_name() {
        assert_eq!(
            after_meeting(Reshape::Permutes),
            (2..=limits::LENGTH, Some(0))
        );
        assert_eq!(
            after_meeting(Reshape::Shrinks),
            (0..=limits::LENGTH, Some(0))
        );
    }
}
