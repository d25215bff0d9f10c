//! Literals and named constants, from the everyday ones to those at the edge of their type.

use crate::generator::Type::*;
use crate::generator::{Generator, Type};
use crate::language::Language::*;

impl Generator {
    /// A value that needs no variable and has no effect.
    pub fn literal(&mut self, ty: Type) -> String {
        match ty {
            Number => self.number_literal(),
            Boolean if self.language == X => self.pick(&["true", "False", "1", "0"]).into(),
            Boolean => self.pick(&["true", "false"]).into(),
            Text => self.text_literal(),
            Numbers | Booleans | Texts | Grid => {
                let mut elements = Vec::new();
                for _ in 0..self.pick(&[2, 2, 3, 3, 4, if ty == Grid { 2 } else { 9 }]) {
                    elements.push(self.literal(ty.element().unwrap()));
                }
                self.language.aggregate(&elements)
            }
            Mixed if self.one_in(4) => "null".into(),
            Mixed => {
                let ty = self.pick(&[Number, Number, Text, Text, Numbers, Texts]);
                self.literal(ty)
            }
            Record(id) => {
                let mut fields = Vec::new();
                for field in self.records[id].fields.clone() {
                    fields.push(self.literal(field.ty));
                }
                self.language.aggregate(&fields)
            }
        }
    }

    fn number_literal(&mut self) -> String {
        // An extreme integer soon overflows, whereas an extreme float does no harm.
        if self.dares() || (self.language.has_floats() && self.one_in(25)) {
            return self.extreme_number();
        }
        let language = self.language;
        let choices: &[&str] = match language {
            Slang if self.one_in(12) => &["0.5", "0.1", "2.250", "3.", "-0"],
            Cmple if self.one_in(12) => &[".5", "0.1", "5.", "-0", "pi", "euler", "kelvin"],
            _ => &[
                "0", "1", "1", "2", "3", "5", "7", "10", "012", "100", "-1", "-3",
            ],
        };
        self.pick(choices).into()
    }

    pub fn extreme_number(&mut self) -> String {
        let sign = self.pick(&["", "", "-"]);
        if self.language.has_floats() && self.one_in(3) {
            // A 1 with 309 zeros is infinite.
            let zeros = "0".repeat(self.pick(&[4, 15, 19, 22, 308, 309, 322]));
            return if self.one_in(4) {
                format!("{sign}0.{zeros}1")
            } else {
                format!("{sign}1{zeros}")
            };
        }
        let mut choices = vec!["2147483647", "-2147483648", "46341", "65536", "32768"];
        if self.language == Albitor {
            choices = vec!["9223372036854775807", "-9223372036854775808"];
            choices.extend(["4611686018427387904", "3037000500", "2147483648"]);
        } else if self.language.has_floats() {
            choices.extend(["9007199254740991", "-9007199254740992", "94906267"]);
            choices.extend(["999999999999999", "9223372036854775808"]);
        }
        self.pick(&choices).into()
    }

    fn text_literal(&mut self) -> String {
        let language = self.language;
        match language {
            Cmple if self.one_in(20) => "Alphabet".into(),
            X if self.one_in(10) => "'single'".into(),
            _ if self.one_in(6) => format!("\"{}\"", self.awkward_characters()),
            _ => {
                let text = self.pick(&["", "a", "b", "ab", "12", "a longer piece of text"]);
                format!("\"{text}\"")
            }
        }
    }

    /// Characters that mean something to C: in a string, a format, a trigraph or a comment.
    pub fn awkward_characters(&mut self) -> &'static str {
        if self.one_in(2) {
            self.pick(&["%s%d", "??!", "/* */", "é€", "x y"])
        } else if self.language == Slang {
            self.pick(&["\\", "\\n", "'", "two\nlines"])
        } else {
            self.pick(&["\\n", "\\t\\r", "a\\0b", "\\01", "\\\\", "\\\"\\'"])
        }
    }
}
