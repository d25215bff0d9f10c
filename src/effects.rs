//! The words in which `ir/semantics.rs` says what an operation may do, and the library what a
//! built-in function may.

/// What evaluating something may do or depend on. Running out of memory does not count, since that
/// can happen anywhere.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effects {
    /// May stop the program with a run-time error.
    pub may_fail: bool,
    /// May do input or output, run for ever, or change what outlasts the current call.
    pub has_side_effect: bool,
    /// Memory is what a call can change: the contents of lists, and some globals.
    pub reads_memory: bool,
    pub writes_memory: bool,
    /// Variables are what only an assignment in the same function can change.
    pub reads_variables: bool,
    pub writes_variables: bool,
    /// What may happen to the lists that it works on, or in a call to any list.
    pub reshapes: Reshape,
    /// Such a list may give up an element, which may then be freed.
    pub replaces_elements: bool,
    /// It depends on the world outside the program, so it may give another value each time.
    pub reads_outside: bool,
}

impl Effects {
    pub const NONE: Effects = Effects {
        may_fail: false,
        has_side_effect: false,
        reads_memory: false,
        writes_memory: false,
        reads_variables: false,
        writes_variables: false,
        reshapes: Reshape::No,
        replaces_elements: false,
        reads_outside: false,
    };
    pub const FAILS: Effects = Effects {
        may_fail: true,
        ..Effects::NONE
    };
    pub const ACTS: Effects = Effects {
        has_side_effect: true,
        ..Effects::NONE
    };
    pub const READS: Effects = Effects {
        reads_memory: true,
        ..Effects::NONE
    };
    pub const WRITES: Effects = Effects {
        writes_memory: true,
        ..Effects::NONE
    };
    pub const TAKES_INPUT: Effects = Effects {
        reads_outside: true,
        ..Effects::ACTS
    };

    /// Whatever changes a list has to say how, since proofs rest on it. A list that shrinks
    /// gives up an element.
    pub const fn changes_list(reshapes: Reshape, replaces_elements: bool) -> Effects {
        Effects {
            reshapes,
            replaces_elements: replaces_elements || matches!(reshapes, Reshape::Shrinks),
            ..Effects::ACTS.and(Effects::READS).and(Effects::WRITES)
        }
    }

    pub const fn and(self, other: Effects) -> Effects {
        Effects {
            may_fail: self.may_fail || other.may_fail,
            has_side_effect: self.has_side_effect || other.has_side_effect,
            reads_memory: self.reads_memory || other.reads_memory,
            writes_memory: self.writes_memory || other.writes_memory,
            reads_variables: self.reads_variables || other.reads_variables,
            writes_variables: self.writes_variables || other.writes_variables,
            reshapes: if self.reshapes as u8 > other.reshapes as u8 {
                self.reshapes
            } else {
                other.reshapes
            },
            replaces_elements: self.replaces_elements || other.replaces_elements,
            reads_outside: self.reads_outside || other.reads_outside,
        }
    }

    pub fn when(self, condition: bool) -> Effects {
        if condition { self } else { Effects::NONE }
    }

    /// Whether the program's user could tell if it were dropped, repeated or moved.
    pub fn is_observable(self) -> bool {
        self.may_fail || self.has_side_effect
    }

    /// Whether it can be skipped when its value is not needed.
    pub fn is_pure(self) -> bool {
        !(self.is_observable() || self.writes_memory || self.writes_variables)
    }

    /// Whether it matters which of the two comes first.
    pub fn conflicts_with(self, other: Effects) -> bool {
        (self.is_observable() && other.is_observable())
            || self.disturbs(other)
            || other.disturbs(self)
    }

    fn disturbs(self, other: Effects) -> bool {
        (self.writes_memory && (other.reads_memory || other.writes_memory))
            || (self.writes_variables && (other.reads_variables || other.writes_variables))
    }
}

/// What may happen to a list, besides a store. Each includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reshape {
    #[default]
    No,
    /// It gets more elements, at its end.
    Grows,
    /// Its elements move to other positions.
    Permutes,
    /// It gets shorter.
    Shrinks,
}
