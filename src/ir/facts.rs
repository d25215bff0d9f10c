//! A fact about each local of a function, at one point in it.
//!
//! An analysis copies its facts at every branch and merges them at every join. With plain vectors that would
//! cost variables times branches. This is a tree whose copies share what has not changed, so a copy is free and
//! a merge visits only the differences.

use std::rc::Rc;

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

    pub fn get(&self, index: usize) -> T {
        let (mut node, mut shift) = (&self.root, self.shift);
        loop {
            match &**node {
                Node::Leaf(facts) => return facts[index % WIDTH],
                Node::Branch(children) => {
                    (node, shift) = (&children[(index >> shift) % WIDTH], shift - BITS)
                }
            }
        }
    }

    pub fn set(&mut self, index: usize, fact: T) {
        if self.get(index) == fact {
            return;
        }
        let (mut node, mut shift) = (&mut self.root, self.shift);
        loop {
            match Rc::make_mut(node) {
                Node::Leaf(facts) => return facts[index % WIDTH] = fact,
                Node::Branch(children) => {
                    (node, shift) = (&mut children[(index >> shift) % WIDTH], shift - BITS)
                }
            }
        }
    }

    /// The indices, in order, at which two copies disagree.
    pub fn differences(&self, other: &Facts<T>) -> Vec<usize> {
        let mut found = Vec::new();
        collect_differences(&self.root, &other.root, 0, &mut found);
        found
    }

    /// Combines the facts that disagree. Returns whether that changed any.
    pub fn merge(&mut self, other: &Facts<T>, mut combine: impl FnMut(usize, T, T) -> T) -> bool {
        let mut changed = false;
        for index in self.differences(other) {
            let merged = combine(index, self.get(index), other.get(index));
            changed |= merged != self.get(index);
            self.set(index, merged);
        }
        changed
    }
}

fn collect_differences<T: PartialEq>(
    one: &Rc<Node<T>>,
    other: &Rc<Node<T>>,
    path: usize,
    found: &mut Vec<usize>,
) {
    if Rc::ptr_eq(one, other) {
        return;
    }
    for slot in 0..WIDTH {
        match (&**one, &**other) {
            (Node::Branch(these), Node::Branch(those)) => {
                collect_differences(&these[slot], &those[slot], path * WIDTH + slot, found);
            }
            (Node::Leaf(these), Node::Leaf(those)) if these[slot] != those[slot] => {
                found.push(path * WIDTH + slot)
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Facts;

    #[test]
    fn copies_are_independent_and_know_where_they_differ() {
        let original = Facts::new(5000, 0);
        let mut copy = original.clone();
        for index in [4999, 0, 64, 7] {
            copy.set(index, index + 1);
        }
        assert_eq!(original.differences(&copy), [0, 7, 64, 4999]);
        assert_eq!((original.get(64), copy.get(64), copy.get(65)), (0, 65, 0));
    }
}
