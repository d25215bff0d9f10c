//! Assignments, of which the first to a local also declares it.

use super::Writer;
use crate::ir::{Arithmetic, Check, Const, Expr, LocalId, Op, Place, Type};

impl Writer<'_> {
    /// Brings a local into scope, and gives its type and name.
    pub(super) fn declare(&mut self, local: LocalId) -> String {
        self.declarations += 1;
        let ty = self.function.locals[local].ty;
        self.emitter.declaration(ty, self.scopes.declare(local))
    }

    pub(super) fn assignment(&mut self, place: &Place, value: &Expr) -> String {
        let local = place.whole_local();
        if let Some(local) = local.filter(|&local| !self.scopes.is_declared(local)) {
            return format!("{} = {}", self.declare(local), self.initialiser(value));
        }
        let target = self.place(place);
        if let Some(update) = self.update(value, |part| part.place().as_ref() == Some(place)) {
            target + &update
        } else if local.is_some() {
            // The ownership pass has already released a local's old value.
            format!("{target} = {}", self.given(value))
        } else {
            self.set(&target, value)
        }
    }

    /// In a declaration, braces alone make a record.
    fn initialiser(&mut self, value: &Expr) -> String {
        if value.op() == Some(Op::NewRecord) {
            self.braces(value)
        } else {
            self.given(value)
        }
    }

    /// The `++` or `*= 2` that follows the target, if the assignment can be written so.
    pub(super) fn update(
        &mut self,
        value: &Expr,
        reads_target: impl Fn(&Expr) -> bool,
    ) -> Option<String> {
        let (Some(Op::Arithmetic(kind, Check::Unchecked)), [left, right]) =
            (value.op(), value.operands())
        else {
            return None;
        };
        let has_operator = match kind {
            Arithmetic::Add | Arithmetic::Subtract | Arithmetic::Multiply | Arithmetic::Divide => {
                true
            }
            Arithmetic::Remainder => value.ty != Type::Float,
            Arithmetic::FloorDivide | Arithmetic::FloorRemainder | Arithmetic::Negate => false,
        };
        if !has_operator || self.emitter.options.asserts_proofs || !reads_target(left) {
            return None;
        }
        let symbol = kind.symbol();
        let is_by_one = matches!(right.constant(), Some(Const::Int(1) | Const::Float(1.0)));
        Some(match kind {
            Arithmetic::Add | Arithmetic::Subtract if is_by_one => format!("{symbol}{symbol}"),
            _ => format!(
                " {symbol}= {}",
                self.expression(self.balanced(left, right)[1])
            ),
        })
    }

    /// Stores a value in a place, and releases what was there.
    pub(super) fn set(&mut self, target: &str, value: &Expr) -> String {
        let text = self.given(value);
        if value.ty.is_counted(&self.emitter.program.records) {
            format!(
                "{}(&{target}, {text})",
                self.emitter.helper("set", value.ty)
            )
        } else {
            format!("{target} = {text}")
        }
    }
}
