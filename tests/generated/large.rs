//! Ordinary constructs at sizes where a compiler changes its method, or meets a limit of C.

use std::mem;

use crate::branches::Arm;
use crate::functions::Function;
use crate::generator::Type::*;
use crate::generator::{Generator, Type};
use crate::language::Language::*;
use crate::variables::Role;

impl Generator {
    pub fn large_statement(&mut self) -> Option<String> {
        if self.large_left == 0 {
            return None;
        }
        self.large_left -= 1;
        Some(match self.below(10) {
            0..=4 if self.language.has_lists() => self.long_list(),
            0 | 5 if self.has_functions => self.many_arguments(),
            1 | 6 if self.has_functions && self.repeats() == 1 && !self.scope.may_return => {
                self.large_frames()
            }
            2 | 7 => self.long_chain(),
            3 | 8 => self.long_text(),
            _ => self.deep_expression(),
        })
    }

    /// A literal that is constant throughout, or in all but a few places.
    fn long_list(&mut self) -> String {
        let (ty, element) = match (self.language, self.below(5)) {
            (X, 0..=2) => (Mixed, Mixed),
            (Cmple, 0) => (Booleans, Boolean),
            (_, 3) => (Texts, Text),
            _ => (Numbers, Number),
        };
        let mut elements = Vec::new();
        for _ in 0..self.pick(&[9, 10, 12, 17, 65, 70]) {
            let ty = match element {
                Mixed => self.pick(&[Number, Number, Text]),
                _ => element,
            };
            elements.push(self.literal(ty));
        }
        for _ in 0..self.pick(&[0, 1, 1, 2]) {
            let position = self.below(elements.len());
            elements[position] = self.odd_element(element);
        }
        let list = self.private(ty, &self.language.aggregate(&elements));
        let mut text = list.text + &self.language.print(&list.name);
        // If this runs again, the literal must not remember the store.
        let (first, value) = (format!("{}[0]", list.name), self.literal(element));
        if self.one_in(2) {
            text += &self.language.assign(&first, &value);
        }
        self.add_variable(&list.name, ty, Role::Local);
        text
    }

    /// An element that is not a plain literal, though it may look constant.
    fn odd_element(&mut self, ty: Type) -> String {
        if self.daring >= 50
            && self.one_in(2)
            && let Some(failure) = self.failure(ty)
        {
            return failure;
        }
        match (ty, self.below(4)) {
            (Mixed, 0) => self.pick(&["null", "[]", "[1, 2]"]).into(),
            (Number | Mixed, 1 | 2) if self.language == X => {
                let operator = self.pick(&["not ", "not ", "not not ", "-", "1 < ", "2 * "]);
                format!("{operator}({})", self.literal(Number))
            }
            (Number, 0 | 1) if self.language == Cmple => self.extreme_number(),
            (Boolean, 0) => "!true".into(),
            (Text, 0) => "\"a\" + \"b\"".into(),
            (Mixed, _) => self.value(Number, 1),
            _ => self.value(ty, 1),
        }
    }

    /// C99 promises string literals of only 4,095 bytes.
    fn long_text(&mut self) -> String {
        let length = self.pick(&[70, 300, 600, 5000]);
        let mut text = String::new();
        while text.len() < length {
            text += self.awkward_characters();
            text += &"text ".repeat(self.below(12));
        }
        let variable = self.private(Text, &format!("\"{text}\""));
        let more = self.join_onto(&variable.name, Text, 1);
        variable.text + &more + &self.language.print(&variable.name)
    }

    fn long_chain(&mut self) -> String {
        let count = self.pick(&[10, 20, 70]);
        let value = self.below(count + 1).to_string();
        let subject = self.private(Number, &value);
        let mut text = subject.text + &self.add_to(&subject.name);
        let compares_text = self.one_in(2);
        let mut arms = Vec::new();
        for number in 0..count {
            let case = if self.one_in(count / 3) {
                self.value(Number, 1)
            } else {
                number.to_string()
            };
            // A new string needs a statement of its own in C, for which `else if` has no room.
            let name = &subject.name;
            let test = match self.language {
                Cmple if compares_text => format!("\"\" + {name} == \"\" + ({case})"),
                X if compares_text => format!("str({name}) == str({case})"),
                _ => format!("{name} == {case}"),
            };
            arms.push(Arm {
                test,
                body: self.language.print(&number.to_string()),
            });
        }
        let otherwise = self.language.print("\"none\"");
        text += &self.chain(&arms, Some(otherwise));
        text
    }

    /// Nests to the left, to the right, or both by turns.
    fn deep_expression(&mut self) -> String {
        let (ty, operators): (Type, &[&str]) = match self.below(4) {
            0 => (Boolean, &[self.language.and(), self.language.or(), "=="]),
            1 => (Text, &["+"]),
            _ => (Number, &["+", "-"]),
        };
        let lean = self.below(3);
        let mut text = self.value(ty, 1);
        for _ in 0..self.pick(&[12, 35, 70]) {
            let operand = match ty {
                Text => self.short_text(0),
                _ => self.value(ty, 0),
            };
            let operator = self.pick(operators);
            text = if self.below(2) < lean {
                format!("({text} {operator} {operand})")
            } else {
                format!("({operand} {operator} {text})")
            };
        }
        self.language.print(&text)
    }

    /// A type for a parameter or a local of a function at the end of the file.
    fn global_type(&mut self) -> Type {
        let ty = self.any_type();
        if self.is_local_record(ty) { Number } else { ty }
    }

    fn many_arguments(&mut self) -> String {
        let caller = mem::take(&mut self.scope);
        let mut function = Function {
            name: self.fresh_name("wide"),
            result: Some(Number),
            ..Function::default()
        };
        let mut body = String::new();
        let mut types = Vec::new();
        for _ in 0..self.pick(&[7, 9, 17, 40, 130]) {
            let ty = self.global_type();
            let parameter = self.parameter(ty);
            // The others are unused, but their arguments must still be evaluated.
            if self.one_in(2) {
                body += &self.language.print(&parameter.name);
            }
            types.push(ty);
            function.parameters.push(parameter);
        }
        self.scope = caller;
        self.epilogue += &self.function_text(&function, &(body + "return 1;\n"));
        let mut arguments = Vec::new();
        for ty in types {
            arguments.push(self.value(ty, 0));
        }
        format!("{}({});\n", function.name, arguments.join(", "))
    }

    /// A deep recursion whose many locals all live across the call.
    fn large_frames(&mut self) -> String {
        let (language, name) = (self.language, self.fresh_name("deep"));
        let locals = self.pick(&[2, 12, 30, 60]);
        let depth = self.pick(&[100, 10_000, 60_000]) / locals;
        let caller = mem::take(&mut self.scope);
        let level = self.parameter(Number);
        let n = level.name.clone();
        let mut body = String::new();
        let mut prints = String::new();
        for number in 0..locals {
            let ty = self.global_type();
            let value = match ty {
                Number => format!("{n} + {number}"),
                _ => self.literal(ty),
            };
            let local = self.private(ty, &value);
            body += &local.text;
            prints += &language.print(&local.name);
        }
        self.scope = caller;
        body += &language.when(&format!("{n} == 0"), "return 0;\n");
        let below = self.private(Number, &format!("{name}({n} - 1)"));
        body += &below.text;
        body += &language.when(&format!("{} == 1", below.name), &prints);
        body += &format!("return {} + 1;\n", below.name);
        let function = Function {
            name,
            parameters: vec![level],
            result: Some(Number),
            ..Function::default()
        };
        self.epilogue += &self.function_text(&function, &body);
        language.print(&format!("{}({depth})", function.name))
    }
}
