//! A fact about each local of a function, at one point in it.
//!
//! An analysis copies its facts at every branch and merges them at every join. With plain vectors
//! that would cost variables times branches. This is a persistent tree, whose copies share what has
//! not changed, so a copy is free and a merge visits only the differences.

use std::rc::Rc;

use crate::ir::LocalId;

const BITS: u32 = 3;
const WIDTH: usize = 1 << BITS;

#[derive(Clone)]
pub struct Facts<T> {
    root: Rc<Node<T>>,
    /// The position of the bits of an index that choose a child of the root.
    shift: u32,
}

#[derive(Clone)]
enum Node<T> {
    Leaf([T; WIDTH]),
    Branch([Rc<Node<T>>; WIDTH]),
}

impl<T: Copy + PartialEq> Facts<T> {
    pub fn new(length: usize, fact: T) -> Facts<T> {
        let mut facts = Facts {
            root: Rc::new(Node::Leaf([fact; WIDTH])),
            shift: 0,
        };
        while WIDTH << facts.shift < length {
            facts.root = Rc::new(Node::Branch(std::array::from_fn(|_| facts.root.clone())));
            facts.shift += BITS;
        }
        facts
    }

    pub fn get(&self, local: LocalId) -> T {
        let (mut node, mut shift) = (&self.root, self.shift);
        loop {
            let slot = (local.index() >> shift) % WIDTH;
            match &**node {
                Node::Leaf(facts) => return facts[slot],
                Node::Branch(children) => node = &children[slot],
            }
            shift -= BITS;
        }
    }

    pub fn set(&mut self, local: LocalId, fact: T) {
        if self.get(local) == fact {
            return;
        }
        let (mut node, mut shift) = (&mut self.root, self.shift);
        loop {
            let slot = (local.index() >> shift) % WIDTH;
            match Rc::make_mut(node) {
                Node::Leaf(facts) => {
                    facts[slot] = fact;
                    return;
                }
                Node::Branch(children) => node = &mut children[slot],
            }
            shift -= BITS;
        }
    }

    /// The locals, in order, about which two copies disagree.
    pub fn differences(&self, other: &Facts<T>) -> Vec<LocalId> {
        let mut found = Vec::new();
        collect_differences(&self.root, &other.root, 0, &mut found);
        found
    }

    /// Combines the facts that disagree. Returns whether that changed any.
    pub fn merge(&mut self, other: &Facts<T>, mut combine: impl FnMut(LocalId, T, T) -> T) -> bool {
        let mut changed = false;
        for local in self.differences(other) {
            let merged = combine(local, self.get(local), other.get(local));
            changed |= merged != self.get(local);
            self.set(local, merged);
        }
        changed
    }
}

fn collect_differences<T: PartialEq>(
    one: &Rc<Node<T>>,
    other: &Rc<Node<T>>,
    path: usize,
    found: &mut Vec<LocalId>,
) {
    if Rc::ptr_eq(one, other) {
        return;
    }
    for slot in 0..WIDTH {
        let path = path * WIDTH + slot;
        if let (Node::Branch(these), Node::Branch(those)) = (&**one, &**other) {
            collect_differences(&these[slot], &those[slot], path, found);
        } else if let (Node::Leaf(these), Node::Leaf(those)) = (&**one, &**other)
            && these[slot] != those[slot]
        {
            found.push(LocalId::new(path));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Facts, LocalId};

    #[test]
    fn copies_are_independent_and_know_where_they_differ() {
        let original = Facts::new(5000, 0);
        let mut copy = original.clone();
        for index in [4999, 0, 64, 7] {
            copy.set(LocalId::new(index), index + 1);
        }
        assert_eq!(
            original.differences(&copy),
            [0, 7, 64, 4999].map(LocalId::new)
        );
        assert_eq!(original.get(LocalId::new(64)), 0);
        assert_eq!([64, 65].map(|index| copy.get(LocalId::new(index))), [65, 0]);
    }
}
