//! Expressions that are likely to end the program with a run-time error.
//!
//! The message names the place, so it shows whether the operation ran at all, and which of two ran
//! first.

use crate::functions::Function;
use crate::generator::Type::*;
use crate::generator::{Generator, Type};
use crate::language::Language::*;

impl Generator {
    pub fn failure(&mut self, ty: Type) -> Option<String> {
        // The operands of a failure are tame, or this could go on for ever.
        let daring = std::mem::take(&mut self.daring);
        let failure = match ty {
            Number | Text if self.uses_library && self.one_in(2) => self.wrong_call(ty),
            _ if self.language == X && self.one_in(2) => Some(self.type_error(ty)),
            Number => self.failing_number(),
            Boolean => self
                .failing_number()
                .map(|number| format!("({number} > 0)")),
            Text if self.language.has_lists() => {
                Some(format!("{}[{}]", self.value(Text, 0), self.bad_index()))
            }
            _ => None,
        };
        self.daring = daring;
        failure
    }

    fn failing_number(&mut self) -> Option<String> {
        let (language, number) = (self.language, self.value(Number, 0));
        Some(match self.below(8) {
            0 if self.has_functions && self.one_in(8) => self.runaway_recursion(),
            // No operator can fail in SLANG.
            _ if language == Slang => return None,
            0..=2 if language.has_lists() => {
                format!("{}[{}]", self.operand(Numbers, 0)?, self.bad_index())
            }
            3 if language == X => format!("int({})", self.value(Text, 0)),
            0..=4 if !language.has_floats() => {
                let operator = self.pick(&["+", "-", "*", "*"]);
                format!("({} {operator} {number})", self.extreme_number())
            }
            _ => {
                let operator = self.pick(&["/", "%"]);
                format!("({number} {operator} {})", self.disguised(0, 0))
            }
        })
    }

    pub fn bad_index(&mut self) -> String {
        match self.below(4) {
            0 => self.extreme_number(),
            1 if self.language == X => self.pick(&["null", "\"0\""]).into(),
            1 => "0.5".into(),
            _ => self.pick(&["-1", "2", "3", "1000"]).into(),
        }
    }

    /// In X, an operation on a value of a type that it does not take.
    fn type_error(&mut self, ty: Type) -> String {
        let value = self.value(ty, 0);
        let error = match self.below(6) {
            // This one fails later, wherever the value is used.
            0 => return "null".into(),
            1 => format!("({value} + null)"),
            2 => format!("(\"a\" * {value})"),
            3 => format!("([1] < {value})"),
            4 => format!("len(7 == {value})"),
            _ => format!("null[{value}]"),
        };
        if self.one_in(2) {
            return error;
        }
        // The compiler may see that this function never returns.
        let name = self.fresh_name("fail");
        let body = self.pick(&["1 + \"a\"", "-[]", "[][0]", "print(0)", "append(1, 2)"]);
        self.epilogue += &format!("fun {name}() {{\nreturn {body};\n}}\n");
        format!("{name}()")
    }

    fn runaway_recursion(&mut self) -> String {
        let function = Function {
            name: self.fresh_name("runaway"),
            result: Some(Number),
            ..Function::default()
        };
        let call = format!("{}()", function.name);
        let body = format!("return {call}{};\n", self.pick(&["", " + 1", " * 0"]));
        self.epilogue += &self.function_text(&function, &body);
        call
    }
}
