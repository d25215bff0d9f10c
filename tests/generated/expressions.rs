//! Expressions of a given type.
//!
//! Every operand comes from `value`, which may give an effect or a failure instead of something
//! ordinary. That is how those reach every position of every construct.

use crate::generator::Type::*;
use crate::generator::{Generator, Type};
use crate::language::Language::*;

impl Generator {
    /// An expression whose operators nest about `depth` deep. In Cmple it may be `{…}`, which is no
    /// operand.
    pub fn value(&mut self, ty: Type, depth: usize) -> String {
        if self.one_in(2)
            && let Some(planted) = self.scope.planted.take_if(|planted| planted.ty == ty)
        {
            return planted.text;
        }
        let inner = depth.saturating_sub(1);
        let special = match self.below(16) {
            _ if self.dares() => self.failure(ty),
            0 | 1 => self.effect(ty, depth),
            2 if depth > 0 => self.call_giving(ty, inner),
            3 if depth > 0 && self.language == Albitor => {
                let test = self.value(Boolean, inner);
                let (yes, no) = (self.value(ty, inner), self.value(ty, inner));
                Some(format!("({test} ? {yes} : {no})"))
            }
            3 if depth > 0 => self.part_of_result(ty, inner),
            4 | 5 => self.place(ty, inner),
            6 | 7 => self.variable(ty),
            8..=11 if depth == 0 => self.variable(ty),
            8..=10 => self.library_value(ty, inner),
            _ => None,
        };
        if let Some(special) = special {
            return special;
        }
        match ty {
            _ if depth == 0 => self.literal(ty),
            Number => self.number(inner),
            Boolean => self.boolean(inner),
            Text => self.text(inner),
            Numbers | Booleans | Texts | Grid => self.list(ty, inner),
            Mixed => self.mixed(inner),
            Record(id) => self.record(id, inner),
        }
    }

    /// A value that may stand anywhere, also where Cmple could not tell the type of `{…}`.
    pub fn operand(&mut self, ty: Type, depth: usize) -> Option<String> {
        let value = self.value(ty, depth);
        if value.starts_with('{') {
            self.place(ty, depth.saturating_sub(1))
        } else {
            Some(value)
        }
    }

    /// An element or a field of something that need not be a variable, such as `f()[0]`.
    fn part_of_result(&mut self, ty: Type, depth: usize) -> Option<String> {
        let mut wholes = self.types.clone();
        wholes.retain(|&whole| whole != ty && self.holds(whole, ty));
        let whole = self.pick_if_any(&wholes)?;
        let operand = self.operand(whole, depth.max(1))?;
        Some(self.part_of(operand, whole, ty, depth))
    }

    fn number(&mut self, depth: usize) -> String {
        if let Some(special) = self.special_number(depth) {
            return special;
        }
        let left = self.value(Number, depth);
        match self.below(12) {
            0 => format!("(-({left}))"),
            1 if self.language != X && self.language != DeepC => format!("(+({left}))"),
            2 if self.language == Cmple => format!("floor({left} / {})", self.divisor(depth)),
            2 | 3 => format!("({left} / {})", self.divisor(depth)),
            4 | 5 if self.language != Slang => format!("({left} % {})", self.divisor(depth)),
            6 => format!("({left} * {})", self.value(Number, 0)),
            7 => {
                // Without brackets, so that precedence and grouping decide.
                let (middle, right) = (self.value(Number, 0), self.value(Number, 0));
                let first = self.pick(&["+", "-"]);
                let second = self.pick(&["+", "-", "*"]);
                format!("({left} {first} {middle} {second} {right})")
            }
            _ => {
                let operator = self.pick(&["+", "+", "-"]);
                format!("({left} {operator} {})", self.value(Number, depth))
            }
        }
    }

    fn special_number(&mut self, depth: usize) -> Option<String> {
        match (self.language, self.below(14)) {
            (_, 0) => {
                let number = self.below(3);
                Some(self.disguised(number, depth))
            }
            (Cmple | X, 1) => {
                let list = self.list_type()?;
                let ty = self.pick(&[list, list, Text]);
                let container = self.operand(ty, depth)?;
                Some(self.language.length(&container))
            }
            (Cmple, 2) => self.increment(depth),
            (X, 2) => Some(self.boolean(depth)),
            (X, 3) => Some(format!("int(str({}))", self.value(Number, depth))),
            _ => None,
        }
    }

    /// Cmple's `x++` or `x--`.
    pub fn increment(&mut self, depth: usize) -> Option<String> {
        let place = self.place(Number, depth)?;
        Some(format!("({place}{})", self.pick(&["++", "--"])))
    }

    /// Seldom zero, though the compiler cannot always tell.
    pub fn divisor(&mut self, depth: usize) -> String {
        match self.below(5) {
            _ if self.dares() => self.value(Number, depth),
            0 | 1 if self.language == Slang => self.value(Number, depth),
            0 => format!("(({} % 5) + 6)", self.value(Number, depth)),
            1 => {
                let number = self.between(1, 2);
                self.disguised(number, depth)
            }
            _ => self.pick(&["2", "3", "4", "7", "-2", "-1", "1000"]).into(),
        }
    }

    fn boolean(&mut self, depth: usize) -> String {
        let language = self.language;
        let has_words = language == X || (matches!(language, DeepC | Albitor) && self.one_in(2));
        let (and, or, not) = if has_words {
            ("and", "or", "not ")
        } else {
            ("&&", "||", "!")
        };
        // X takes any value for a truth value.
        let truth = if language == X && self.one_in(3) {
            self.any_type()
        } else {
            Boolean
        };
        let unequal = if language == Slang { "<>" } else { "!=" };
        let comparisons = ["==", unequal, "<", "<=", ">", ">="];
        let (ty, operators): (Type, &[&str]) = match self.below(12) {
            0 => return format!("({not}{})", self.value(truth, depth)),
            1..=3 => (truth, &[and, or]),
            4 => (Boolean, &comparisons[..2]),
            5 if language.has_lists() => (Text, &comparisons),
            5 => (Text, &comparisons[..2]),
            6 | 7 if language == X => (self.any_type(), &comparisons[..2]),
            _ => (Number, &comparisons),
        };
        let (left, right) = (self.value(ty, depth), self.value(ty, depth));
        format!("({left} {} {right})", self.pick(operators))
    }

    fn text(&mut self, depth: usize) -> String {
        let (long, short) = (self.value(Text, depth), self.short_text(depth));
        match self.below(6) {
            0 | 1 => format!("({short} + {long})"),
            2 => format!("({short} + {long} + {})", self.short_text(0)),
            3 if self.language == Cmple => format!("({long} + {})", self.value(Number, depth)),
            _ => format!("({long} + {short})"),
        }
    }

    /// A string of a few bytes, however long the program's other strings have grown.
    pub fn short_text(&mut self, depth: usize) -> String {
        let special = match (self.language, self.below(7)) {
            (_, 0 | 1) => self.helper_giving(Text, "\"h\"", depth),
            (Cmple | X, 2) => {
                let ty = self.pick(&[Number, Number, Boolean]);
                let value = self.value(ty, depth);
                Some(self.language.as_text(&value))
            }
            (Cmple | X, 3) => {
                let text = self.value(Text, depth);
                Some(format!("({text} + \"xy\")[{}]", self.small_index(depth)))
            }
            (X, 4) => {
                let ty = self.any_type();
                Some(format!("type({})", self.value(ty, depth)))
            }
            _ => None,
        };
        special.unwrap_or_else(|| self.pick(&["\"a\"", "\"bc\"", "\"\""]).into())
    }
}
