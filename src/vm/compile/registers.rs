//! Temporaries, and the references in them.
//!
//! Temporaries are used as a stack: an expression leaves its value in at most one, the first that
//! was free when it began. The machine knows nothing of what they hold, so the compiler keeps
//! track, and sees to it that each owned reference is taken or released exactly once:
//!
//! ```text
//! n = length(names[0] + f())     element       %0, names, 0     borrowed
//!                                share         %0, %0           owned, since `f` might replace it
//!                                call          %1, f()          owned
//!                                extend        %0, %1
//!                                release       %1
//!                                length        %1, %0
//!                                release       %0
//! ```

use super::hazards::Hazards;
use super::{Compiled, Compiler, is_tagged};
use crate::ir::{Expr, Type};
use crate::vm::bytecode::{Instruction, Register, Unary};

/// What a register has by way of a reference.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reference {
    /// A number, a boolean or null.
    None,
    /// A string that is not counted.
    Literal,
    /// Something else keeps the value alive.
    Borrowed,
    Owned,
}

impl Reference {
    /// This, if a value of the type can be a reference at all.
    pub fn if_tagged(self, ty: Type) -> Reference {
        if is_tagged(ty) && ty != Type::Void {
            self
        } else {
            Reference::None
        }
    }

    pub fn in_register(self, register: Register) -> Operand {
        Operand {
            register,
            reference: self,
        }
    }
}

/// Where the value of an expression is.
#[derive(Clone, Copy)]
pub struct Operand {
    pub register: Register,
    pub reference: Reference,
}

impl Operand {
    pub fn is_owned(&self) -> bool {
        self.reference == Reference::Owned
    }
}

/// Where the result of an expression is to go.
#[derive(Clone, Copy)]
pub struct Destination {
    /// The first temporary that was free when the expression began.
    pub start: Register,
    /// Better than that. It is written only once every operand has been read.
    pub wanted: Option<Register>,
}

impl Compiler<'_> {
    pub(super) fn temporary(&mut self) -> Register {
        self.top += 1;
        self.frame_size = self.frame_size.max(self.top.index());
        self.top - 1
    }

    pub(super) fn destination(&self, wanted: Option<Register>) -> Destination {
        Destination {
            start: self.top,
            wanted,
        }
    }

    /// Frees the temporaries of an expression's operands, and gives the register for its result.
    pub(super) fn claim(&mut self, destination: Destination) -> Register {
        self.top = destination.start;
        destination.wanted.unwrap_or_else(|| self.temporary())
    }

    pub(super) fn release(&mut self, operands: &[Operand]) {
        for operand in operands.iter().filter(|it| it.is_owned()) {
            self.emit(Instruction::Release(operand.register));
        }
    }

    /// Puts a value into `to`, with a reference of its own.
    pub(super) fn transfer(&mut self, value: Operand, to: Register) -> Operand {
        let from = value.register;
        if value.reference == Reference::Borrowed {
            self.emit(Instruction::Share(Unary { to, from }));
            return Reference::Owned.in_register(to);
        }
        if from != to {
            self.emit(Instruction::Move(Unary { to, from }));
        }
        value.reference.in_register(to)
    }

    /// Puts the value of an expression where it is to go, with a reference of its own.
    pub(super) fn deliver(&mut self, value: Operand, destination: Destination) -> Operand {
        let to = self.claim(destination);
        self.transfer(value, to)
    }

    /// Evaluates an expression into `to`, with a reference of its own.
    pub(super) fn put(&mut self, expr: &Expr, to: Register) -> Compiled<Operand> {
        let start = self.top;
        let value = self.evaluate(expr, Some(to))?;
        self.top = start;
        Ok(self.transfer(value, to))
    }

    /// Evaluates an expression into the next temporary, with a reference of its own.
    pub(super) fn push(&mut self, expr: &Expr) -> Compiled<Operand> {
        let destination = self.destination(None);
        let value = self.evaluate(expr, Some(destination.start))?;
        Ok(self.deliver(value, destination))
    }

    pub(super) fn push_all<'e>(
        &mut self,
        row: impl IntoIterator<Item = &'e Expr>,
    ) -> Compiled<Vec<Operand>> {
        row.into_iter().map(|expr| self.push(expr)).collect()
    }

    /// Evaluates an expression for an instruction that takes its value.
    pub(super) fn given(&mut self, expr: &Expr) -> Compiled<Register> {
        let destination = self.destination(None);
        let value = self.evaluate(expr, None)?;
        if value.reference != Reference::Borrowed {
            return Ok(value.register);
        }
        Ok(self.deliver(value, destination).register)
    }

    /// Evaluates an operand that has to last while the `later` ones are evaluated.
    pub(super) fn operand(&mut self, expr: &Expr, later: &[Expr]) -> Compiled<Operand> {
        let destination = self.destination(None);
        let value = self.evaluate(expr, None)?;
        let hazards = later
            .iter()
            .fold(Hazards::default(), |all, expr| all | self.hazards[expr.id]);
        let is_at_risk = if value.register < self.function.locals.len() {
            hazards.assigns
        } else {
            hazards.releases && value.reference == Reference::Borrowed
        };
        if !is_at_risk {
            return Ok(value);
        }
        Ok(self.deliver(value, destination))
    }

    /// Evaluates the two operands of an expression.
    pub(super) fn pair(&mut self, operands: &[Expr]) -> Compiled<[Operand; 2]> {
        let left = self.operand(&operands[0], &operands[1..])?;
        Ok([left, self.evaluate(&operands[1], None)?])
    }

    /// Adds the instruction that computes a result, and then releases what it has borrowed.
    pub(super) fn finish(
        &mut self,
        destination: Destination,
        operands: &[Operand],
        gives: Reference,
        instruction: impl FnOnce(Register) -> Instruction,
    ) -> Operand {
        if !operands.iter().any(Operand::is_owned) {
            let to = self.claim(destination);
            self.emit(instruction(to));
            return gives.in_register(to);
        }
        // The result must not overwrite an operand that is still to be released, nor borrow from it.
        let aside = self.temporary();
        self.emit(instruction(aside));
        let result = self.transfer(gives.in_register(aside), aside);
        self.release(operands);
        self.deliver(result, destination)
    }
}
