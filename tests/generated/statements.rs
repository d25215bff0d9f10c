//! Chooses the next statement, and writes the simple ones: assignments, input and output.

use crate::generator::Type::*;
use crate::generator::{Generator, Type};
use crate::language::Language::*;
use crate::variables::Role;

impl Generator {
    /// A statement, or a few that belong together, with blocks at most `depth` deep.
    pub fn statement(&mut self, depth: usize) -> String {
        self.start_statement();
        let (ty, has_lists) = (self.any_type(), self.language.has_lists());
        let chosen = match self.below(31) {
            0 => Some(self.declare(ty)),
            1..=3 => self.assignment(ty),
            4..=6 if depth > 0 => Some(self.repeat(depth - 1)),
            7 | 8 if depth > 0 => Some(self.branch(depth - 1)),
            9 => self.jump(),
            10 => self.unused_value(),
            11 => self.redeclare(),
            12 => self.join_statement(),
            13 => self.update(),
            14 if self.one_in(3) => self.large_statement(),
            15..=17 if has_lists => self.list_statement(),
            21 if depth > 0 => Some(self.repeat(0)),
            18..=20 => self.own_statement(depth),
            24 | 25 if self.repeats() == 1 => self.tempting_statement(),
            26..=30 => self.library_statement(),
            4..=8 => self.assignment(ty),
            _ => None,
        };
        chosen.unwrap_or_else(|| self.print_value(ty))
    }

    /// Something that one optimisation in particular is meant for.
    fn tempting_statement(&mut self) -> Option<String> {
        Some(match (self.language, self.below(8)) {
            (Slang, _) => return None,
            (DeepC | Albitor, _) | (_, 0) => self.modular_power(),
            (_, 1) => self.letter(),
            (Cmple, 2 | 3) => self.lists_of_two_kinds(),
            (Cmple, 4 | 5) => self.whole_number_loop(),
            (X, 2..=4) => self.tuples(),
            (Cmple | X, _) => self.walk(),
        })
    }

    pub fn start_statement(&mut self) {
        self.scope.work += self.repeats();
        // The lists that the loops around walk over count as in use all along.
        self.scope.in_use.clear();
        for variable in &self.scope.variables {
            if let Role::IndexOf(list) = &variable.role {
                self.scope.in_use.push(list.clone());
            }
        }
    }

    pub fn block(&mut self, depth: usize) -> String {
        let variables = self.scope.variables.len();
        let outer = std::mem::replace(&mut self.scope.outer_variables, variables);
        let mut text = String::new();
        for _ in 0..self.between(1, 2) {
            text += &self.statement(depth);
        }
        // Where a name outlives its block, it may be read although its assignment never ran.
        let names_live_on = match self.language {
            Slang | DeepC | Albitor => self.one_in(2),
            Cmple => false,
            X => self.dares(),
        };
        if !names_live_on {
            text += &self.print_variables(variables);
            self.scope.variables.truncate(variables);
        }
        self.scope.outer_variables = outer;
        text
    }

    pub fn print_value(&mut self, ty: Type) -> String {
        let value = match self.operand(ty, 2) {
            Some(value) => value,
            None => self.value(Number, 2),
        };
        let language = self.language;
        match language {
            Slang if self.one_in(4) => format!("print {value};\n"),
            Cmple if self.one_in(2) => {
                // The left side becomes text before the right side can change it.
                format!(
                    "write({value} + \" \" + {} + \"\\n\");\n",
                    self.short_text(1)
                )
            }
            X if ty == Text => format!("{}({value});\n", self.pick(&["print", "println"])),
            _ => self.language.print(&value),
        }
    }

    pub fn assignment(&mut self, ty: Type) -> Option<String> {
        let place = self.place(ty, 1)?;
        let mut value = self.value(ty, 2);
        // Integers that feed back into themselves would soon overflow.
        if ty == Number && !self.language.has_floats() && self.repeats() > 1 && !self.one_in(3) {
            value = format!("{value} % 1000");
        }
        Some(self.language.assign(&place, &value))
    }

    /// `x = x + e`, in any of the ways that the language can say it.
    fn update(&mut self) -> Option<String> {
        let place = self.place(Number, 1)?;
        Some(match (self.language, self.below(4)) {
            (DeepC | Albitor | Cmple, 0) => format!("{place}{};\n", self.pick(&["++", "--"])),
            (Cmple, 1) => format!("{place} {}= {};\n", self.pick(&["/", "%"]), self.divisor(1)),
            (Cmple, 2) => format!("{place} *= {};\n", self.value(Number, 1)),
            _ => self.add_to(&place),
        })
    }

    /// Adds or subtracts something, which is often a constant in disguise.
    pub fn add_to(&mut self, place: &str) -> String {
        let amount = if self.one_in(2) {
            let number = self.pick(&[0, 1, 1, 2]);
            self.disguised(number, 1)
        } else {
            self.value(Number, 1)
        };
        let operator = self.pick(&["+", "+", "-"]);
        let sum = match self.below(4) {
            0 | 1 if self.language == Cmple => return format!("{place} {operator}= {amount};\n"),
            2 => format!("{amount} {operator} {place}"),
            _ => format!("{place} {operator} {amount}"),
        };
        self.language.assign(place, &sum)
    }

    /// A statement that only this language has.
    fn own_statement(&mut self, depth: usize) -> Option<String> {
        match (self.language, self.below(6)) {
            (X, _) => self.dynamic_statement(),
            (Cmple, 0) => self.read(),
            (Cmple, 1) if depth > 0 => self.shadow(),
            (Cmple, 2 | 5) if depth > 0 => Some(self.local_record()),
            (Cmple, 3 | 4) if depth > 0 => Some(self.switch(depth - 1)),
            (DeepC, 0) => Some("print(Bare   words 2);\n".into()),
            (DeepC, 1) => Some(DeepC.assign(&self.place(Text, 0)?, "some bare text")),
            (DeepC | Albitor, 2 | 3) => self.ternary_statement(),
            _ => self.update(),
        }
    }

    fn read(&mut self) -> Option<String> {
        // The input holds no truth values.
        let ty = if self.dares() {
            Boolean
        } else {
            self.pick(&[Number, Text])
        };
        Some(format!("read({});\n", self.place(ty, 1)?))
    }
}
