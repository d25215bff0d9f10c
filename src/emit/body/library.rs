//! Calls of [built-in functions](crate::library), and the tests of their arguments.

use super::Writer;
use crate::emit::text::literal;
use crate::emit::text::precedence::Code;
use crate::ir::{Check, Expr, Type};
use crate::library::{self, Builtin, Gives, Row, Takes};

impl Writer<'_> {
    /// Such as `CHALK_STRING_FOR("upper", v_s, at)`.
    pub(super) fn expect(&mut self, wanted: &str, builtin: Builtin, test: &Expr) -> Code {
        let function = literal::string(builtin.row().name.as_bytes());
        let arguments = vec![function, self.macro_argument(&test.operands()[0])];
        let part = format!("CHALK_{}_FOR", wanted.to_uppercase());
        self.call_with(&part, arguments, Some(test.span))
    }

    pub(super) fn library(&mut self, row: &Row, check: Check, call: &Expr) -> Code {
        let part = self.part_for(row, check, call);
        let takes_memory = row.gives == Gives::Text
            || row.gives.is_list()
            || row.position_of(Takes::Element).is_some();
        let mut arguments = Vec::new();
        for (kind, operand) in row.kinds().zip(call.operands()) {
            arguments.push(match kind {
                Takes::Key => self.key(operand),
                _ => self.given(operand),
            });
        }
        let needs_place = takes_memory || call.semantics().effects.may_fail;
        self.call_with(&part, arguments, needs_place.then_some(call.span))
    }

    fn part_for(&self, row: &Row, check: Check, call: &Expr) -> String {
        let emitter = self.emitter;
        let first = call.operands().first().map(|first| first.ty);
        let number = first.filter(|ty| ty.is_number());
        let number = number.unwrap_or(emitter.program.number_type);
        match row.code {
            // The verifier lets no intrinsic through.
            library::Code::Intrinsic => row.name.into(),
            library::Code::Plain(verb) if first == Some(Type::Dynamic) && row.has_collections() => {
                format!("chalk_{verb}_dynamic")
            }
            library::Code::Plain(verb) => format!("chalk_{verb}"),
            library::Code::ByNumber(verb) => emitter.helper(verb, number),
            library::Code::Overflows(verb) => match check {
                Check::Wrapping => emitter.helper(&format!("wrapping_{verb}"), number),
                Check::Unchecked if number.is_integer() => {
                    emitter.helper(&format!("unchecked_{verb}"), number)
                }
                Check::Checked | Check::Unchecked => emitter.helper(verb, number),
            },
            library::Code::ByElement(verb) => match call.element_of_call(row) {
                Some(element) => emitter.helper(verb, element.ty()),
                None if first == Some(Type::Dynamic) => format!("chalk_{verb}_dynamic"),
                None => format!("chalk_{verb}"),
            },
        }
    }
}
