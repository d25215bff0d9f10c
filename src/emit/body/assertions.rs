//! Testing the optimiser's proofs. With `--assert-proofs`, each check that a pass has dropped is
//! written after all, as an assertion:
//!
//! ```text
//! v_i + 1                           chalk_add_i32(v_i, 1, CHALK_PROVED_AT(3, 9))
//! CHALK_ITEMS(double, v_a)[v_i]     CHALK_ITEM_I64(double, chalk_proved_list(v_a, ...), v_i, ...)
//! v_x.as.integer                    chalk_proved_value(v_x, CHALK_INT, ...).as.integer
//! ```
//!
//! The IR is the same, so it is the very proofs of the real program that are tested. A sanitizer
//! could not do this: a list has spare room, in which an index that is out of range goes unnoticed.

use super::Writer;
use crate::emit::text::precedence::Code;
use crate::emit::types::Tagging;
use crate::ir::{Check, Element, Expr, Op, Type};
use crate::library::Builtin;

impl Writer<'_> {
    /// The C for an operation that rests on a proof, but for an element of a list.
    pub(super) fn asserted(&mut self, op: Op, expr: &Expr) -> Option<Code> {
        let (emitter, operands) = (self.emitter, expr.operands());
        let from = operands.first()?.ty;
        let part = match op {
            // Other arithmetic on floats never had a check.
            Op::Arithmetic(kind, Check::Unchecked) if from.is_integer() || expr.is_proved => {
                emitter.helper(kind.name(), from)
            }
            Op::Index(Check::Unchecked) if from == Type::String => {
                emitter.helper("byte", Type::I64)
            }
            Op::Library(Builtin::Abs, Check::Unchecked) if from.is_integer() => {
                emitter.helper("abs", from)
            }
            Op::Convert => return self.asserted_conversion(&operands[0], expr),
            _ => return None,
        };
        let arguments = self.expressions(operands);
        Some(self.assertion(&part, arguments, expr))
    }

    fn asserted_conversion(&mut self, value: &Expr, conversion: &Expr) -> Option<Code> {
        let narrowings: &[Type] = match (value.ty, conversion.ty) {
            (Type::Dynamic, ty) => {
                let value = self.expression(value);
                return Some(self.untagged("chalk_proved_value", value, ".", ty, conversion));
            }
            (Type::Float, Type::I32) => &[Type::I64, Type::I32],
            (Type::Float, Type::I64) => &[Type::I64],
            (Type::I64, Type::I32) => &[Type::I32],
            _ => return None,
        };
        let mut code = self.expression(value);
        for &ty in narrowings {
            let part = self.emitter.helper("proved", ty);
            code = self.assertion(&part, vec![code], conversion).text;
        }
        Some(Code::postfix(code))
    }

    /// The element of type `ty` that an access without a check names.
    pub(super) fn asserted_item(&mut self, access: &Expr, ty: Type) -> Code {
        let (list, index) = (&access.operands()[0], &access.operands()[1]);
        let arguments = vec![
            self.emitter.item_type(ty),
            self.macro_argument(list),
            self.macro_argument(index),
        ];
        self.assertion("CHALK_ITEM_I64", arguments, access)
    }

    /// Whatever is given a typed list trusts the type for how its elements are stored.
    pub(super) fn asserted_list(&self, list: Code, element: Element, at: &Expr) -> Code {
        let kind = self.emitter.element_kind(element);
        let has_slots = (element == Element::Slots).to_string();
        self.assertion("chalk_proved_list", vec![list.text, kind, has_slots], at)
    }

    /// What a slot holds, where its tag is neither tested nor written.
    pub(super) fn asserted_slot(&self, slot: &str, ty: Type, access: &Expr) -> Code {
        self.untagged("chalk_proved_place", format!("&{slot}"), "->", ty, access)
    }

    fn untagged(&self, part: &str, value: String, dot: &str, ty: Type, at: &Expr) -> Code {
        let Tagging { kind, member, .. } = Tagging::of_type(ty);
        let arguments = vec![value, self.emitter.runtime.need(kind).into()];
        let tested = self.assertion(part, arguments, at).text;
        Code::postfix(format!("{tested}{dot}as.{member}"))
    }

    fn assertion(&self, part: &str, mut arguments: Vec<String>, at: &Expr) -> Code {
        let position = self.emitter.source.position(at.span.start());
        let numbers = vec![position.line.to_string(), position.column.to_string()];
        arguments.push(self.call_with("CHALK_PROVED_AT", numbers, None).text);
        self.call_with(part, arguments, None)
    }
}
