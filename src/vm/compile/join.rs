//! Joining strings and lists, in place where nobody can tell.
//!
//! `s = s + a + b` in a loop must not copy `s` each time round. The heap grows a string in place if
//! there is only one reference to it, but `s` holds one until the assignment. So either the join
//! works on the variable's own register, or the target is *vacated* once `s` and `a` are known:
//!
//! ```text
//! a local       extend   s, a         a global    load.global   %0, s
//!               extend   s, b                     share         %0, %0
//!                                                 share         %1, a
//!                                                 replace.global s, unset    vacated
//!                                                 extend        %0, %1
//!                                                 ...
//! ```
//!
//! Both change the target early. That cannot be seen, because no part that is evaluated afterwards
//! may read the target, and because an error ends the program. Someone who watches the variables
//! could see it, so a watched program does neither.

use super::elements::Slot;
use super::registers::{Destination, Operand, Reference};
use super::{Compiled, Compiler};
use crate::ir::{Arithmetic, Check, Expr, ExprKind, LocalId, Op, Place, Type, Var};
use crate::vm::bytecode::{Binary, Instruction, Register, Unary};
use crate::vm::word::{Kind, Word};

/// What a value is about to replace.
#[derive(Clone, Copy)]
pub enum Target<'a> {
    Place(&'a Place),
    Element(Slot<'a>),
}

/// One of the later parts of a join, with the expression that adds it.
#[derive(Clone, Copy)]
struct Link<'a> {
    join: &'a Expr,
    part: &'a Expr,
}

/// Takes `a + b + c` apart into `a` and its links. There are none if it is no join.
fn chain(mut value: &Expr) -> (&Expr, Vec<Link<'_>>) {
    let mut links = Vec::new();
    while matches!(
        (value.op(), value.ty),
        (Some(Op::Concat), _) | (Some(Op::Arithmetic(Arithmetic::Add, _)), Type::Dynamic)
    ) {
        let later = value.operands()[1..].iter().rev();
        links.extend(later.map(|part| Link { join: value, part }));
        value = &value.operands()[0];
    }
    links.reverse();
    (value, links)
}

/// An expression without the test, if any, that its variable has a value.
fn unguarded(expr: &Expr) -> &Expr {
    match &expr.kind {
        ExprKind::After(block, value) if block.iter().all(|s| s.target().is_none()) => value,
        _ => expr,
    }
}

fn mentions(expr: &Expr, var: Var) -> bool {
    expr.any(|node| node.var() == Some(var))
}

impl Compiler<'_> {
    pub(super) fn concat(&mut self, join: &Expr, destination: Destination) -> Compiled<Operand> {
        let text = self.push(&join.operands()[0])?.register;
        for part in &join.operands()[1..] {
            self.add_part(text, Link { join, part })?;
        }
        Ok(self.deliver(Reference::Owned.in_register(text), destination))
    }

    pub(super) fn dynamic_add(
        &mut self,
        sum: &Expr,
        check: Check,
        destination: Destination,
    ) -> Compiled<Operand> {
        let [left, right] = self.pair(sum.operands())?;
        let add = |to: Register| {
            let (left, right) = (left.register, right.register);
            Instruction::AddDynamic(Binary { to, left, right }, check)
        };
        self.span = sum.span;
        Ok(match (left.reference, right.reference) {
            // If one is an integer, so is the other, or the program ends.
            (Reference::None, _) | (_, Reference::None) => {
                self.finish(destination, &[], Reference::None, add)
            }
            (Reference::Literal | Reference::Borrowed, _) => {
                self.finish(destination, &[right], Reference::Owned, add)
            }
            (Reference::Owned, _) => {
                self.extend(left.register, right, sum);
                self.deliver(left, destination)
            }
        })
    }

    /// Adds an operand to what a register owns.
    fn extend(&mut self, to: Register, part: Operand, join: &Expr) {
        let from = part.register;
        let operands = Unary { to, from };
        self.span = join.span;
        self.emit(match join.op() {
            Some(Op::Arithmetic(_, check)) => Instruction::ExtendDynamic(operands, check),
            _ => Instruction::Extend(operands),
        });
        self.release(&[part]);
    }

    fn add_part(&mut self, to: Register, link: Link) -> Compiled {
        let start = self.top;
        let part = self.evaluate(link.part, None)?;
        self.extend(to, part, link.join);
        self.top = start;
        Ok(())
    }

    /// Compiles `local = value` on the local's own register, if the value only adds to it.
    pub(super) fn extend_variable(&mut self, local: LocalId, value: &Expr) -> Compiled<bool> {
        let (first, links) = chain(value);
        let Some((second, later)) = links.split_first() else {
            return Ok(false);
        };
        let reads_it = |link: &Link| mentions(link.part, Var::Local(local));
        if self.is_watched
            || unguarded(first).local() != Some(local)
            || self.hazards[second.part.id].assigns
            || later.iter().any(reads_it)
        {
            return Ok(false);
        }
        let variable = self.evaluate(first, None)?.register;
        for link in links {
            self.add_part(variable, link)?;
        }
        Ok(true)
    }

    /// Evaluates a value for the instruction that writes it to the target.
    pub(super) fn replacement(&mut self, value: &Expr, target: Target) -> Compiled<Register> {
        let (first, links) = chain(value);
        // The parts that are evaluated before the target is vacated. Strings cannot change, and a
        // `Concat` fails only for lack of memory, so all of its parts can be. A dynamic `+` has to
        // report its error, or copy its lists, before the next part is evaluated.
        let early_count = if value.ty == Type::String {
            links.len()
        } else {
            links.len().min(1)
        };
        let (early, late) = links.split_at(early_count);
        let is_worth_it = may_be_held_by(unguarded(first), target)
            && early.first().is_some_and(|it| !is_surely_number(it.part));
        if self.is_watched
            || !is_worth_it
            || !late.iter().all(|link| self.cannot_see(link.part, target))
        {
            return self.given(value);
        }
        let joined = self.push(first)?.register;
        let parts = self.push_all(early.iter().map(|link| link.part))?;
        self.vacate(target, joined);
        for (part, link) in parts.into_iter().zip(early) {
            self.extend(joined, part, link.join);
        }
        for &link in late {
            self.add_part(joined, link)?;
        }
        Ok(joined)
    }

    fn cannot_see(&self, part: &Expr, target: Target) -> bool {
        match target {
            Target::Place(place) => !self.hazards[part.id].releases && !mentions(part, place.var),
            Target::Element(_) => part.unconverted().constant().is_some(),
        }
    }

    /// `joined` and the register after it hold the first two parts.
    fn vacate(&mut self, target: Target, joined: Register) {
        if let Target::Element(slot) = target
            && slot.path().is_none()
        {
            return self.emit(Instruction::Vacate(slot.with(joined), slot.index_kind()));
        }
        let unset = self.temporary();
        self.emit(Instruction::Load(unset, Word::UNSET, Kind::Tagged));
        match target {
            Target::Place(place) => self.store(place, unset),
            // Only strings are joined in a field, which cannot fail. So the error, if the element is
            // not there, may as well come now.
            Target::Element(slot) => self.write_slot(slot, unset),
        }
    }
}

fn is_surely_number(expr: &Expr) -> bool {
    expr.unconverted().ty.is_number()
        || matches!(expr.op(), Some(Op::Arithmetic(kind, _)) if kind != Arithmetic::Add)
}

/// Whether the target may be all that refers to a value. A wrong answer only costs time.
fn may_be_held_by(value: &Expr, target: Target) -> bool {
    match (value.place(), target) {
        (Some(place), Target::Place(target)) => place == *target,
        (Some(_), Target::Element(_)) => false,
        (None, Target::Place(_)) if matches!(value.op(), Some(Op::Index(_))) => false,
        (None, _) => !is_surely_number(value) && value.unconverted().constant().is_none(),
    }
}
