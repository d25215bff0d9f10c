//! One fact for all the values that ever reach a global, a parameter, a result or a list.

use super::Domain;
use crate::ir::Type;

/// A few exact rises come first, so that three calls with constants give a tight fact.
const RISES_BEFORE_WIDENING: u32 = 4;

#[derive(Clone, Copy)]
pub struct Summary<F> {
    pub fact: F,
    rises: u32,
    /// In this round.
    is_read: bool,
    /// It rose after it had been read, so its readers need another round.
    is_stale: bool,
}

impl<F: Copy + PartialEq> Summary<F> {
    pub const fn new(fact: F) -> Summary<F> {
        Summary {
            fact,
            rises: 0,
            is_read: false,
            is_stale: false,
        }
    }

    pub fn read(&mut self) -> F {
        self.is_read = true;
        self.fact
    }

    /// Makes it cover one more value. Returns whether it rose.
    pub fn join<D: Domain<Fact = F>>(&mut self, fact: F, ty: Type, domain: &mut D) -> bool {
        let mut joined = domain.join(self.fact, fact);
        if joined == self.fact {
            return false;
        }
        if self.rises >= RISES_BEFORE_WIDENING {
            joined = domain.widen(self.fact, joined, ty);
        }
        self.fact = joined;
        self.rises += 1;
        self.is_stale |= self.is_read;
        true
    }

    /// Returns whether another round is needed for its sake.
    pub fn end_round(&mut self) -> bool {
        self.is_read = false;
        std::mem::take(&mut self.is_stale)
    }
}
