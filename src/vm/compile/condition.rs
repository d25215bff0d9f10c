//! Conditions, as *jumping code*. No boolean is computed for them, and `not`, `and` and `or` only
//! change where the jumps go:
//!
//! ```text
//! if (a < b and not done) { ... }      jump.32   to 9 unless a < b
//!                                      jump      to 9 if done
//! ```

use super::registers::Operand;
use super::{Compiled, Compiler, Label};
use crate::ir::{Const, Expr, Op, Type};
use crate::vm::bytecode::{Instruction, Test};
use crate::vm::compare::Outcomes;

fn comparing(ty: Type) -> fn(Test, Outcomes) -> Instruction {
    match ty {
        Type::Bool | Type::I32 => Instruction::Jump32,
        Type::I64 => Instruction::Jump64,
        Type::Float => Instruction::JumpFloat,
        Type::String => Instruction::JumpString,
        Type::Dynamic | Type::Void | Type::List(_) | Type::Map(..) | Type::Record(_) => {
            Instruction::JumpDynamic
        }
    }
}

impl Compiler<'_> {
    /// Jumps to `label` if the condition has this `truth`, and otherwise goes on.
    pub(super) fn jump_if(&mut self, condition: &Expr, truth: bool, label: Label) -> Compiled {
        let start = self.top;
        // The parts of a condition may stand on several lines, as the cases of a switch do.
        if !matches!(condition.op(), Some(Op::Not | Op::And | Op::Or)) {
            self.announce(condition.span);
        }
        match (condition.op(), condition.operands()) {
            _ if let Some(&Const::Bool(value)) = condition.constant() => {
                if value == truth {
                    self.jump(label);
                }
            }
            (Some(Op::Not), [inner]) => self.jump_if(inner, !truth, label)?,
            (Some(op @ (Op::And | Op::Or)), [left, right]) => {
                // The value of the left side that settles the whole.
                let settling = op == Op::Or;
                let past = self.new_label();
                self.jump_if(left, settling, if truth == settling { label } else { past })?;
                self.jump_if(right, truth, label)?;
                self.place_label(past);
            }
            (Some(Op::Compare(comparison)), operands @ [first, _]) => {
                let both = self.pair(operands)?;
                let [left, right] = both.map(|operand| operand.register);
                self.span = condition.span;
                self.test(&both, truth, label, |truth, Label(target)| {
                    let test = Test {
                        left,
                        right,
                        target,
                    };
                    comparing(first.ty)(test, Outcomes::of(comparison, truth))
                });
            }
            (Some(Op::HasTag(tag)), [value]) => {
                let value = self.evaluate(value, None)?;
                self.span = condition.span;
                self.test(&[value], truth, label, |truth, Label(target)| {
                    Instruction::JumpIfTag(value.register, tag, truth, target)
                });
            }
            (op, operands) => {
                let tested = if op == Some(Op::Truth) {
                    &operands[0]
                } else {
                    condition
                };
                let value = self.evaluate(tested, None)?;
                self.span = condition.span;
                self.test(&[value], truth, label, |truth, Label(target)| {
                    Instruction::JumpIf(value.register, truth, target)
                });
            }
        }
        self.top = start;
        Ok(())
    }

    /// Adds a conditional jump, and releases its operands on both ways out.
    fn test(
        &mut self,
        operands: &[Operand],
        truth: bool,
        label: Label,
        jump_if: impl FnOnce(bool, Label) -> Instruction,
    ) {
        if !operands.iter().any(Operand::is_owned) {
            return self.emit(jump_if(truth, label));
        }
        let past = self.new_label();
        self.emit(jump_if(!truth, past));
        self.release(operands);
        self.jump(label);
        self.place_label(past);
        self.release(operands);
    }
}
