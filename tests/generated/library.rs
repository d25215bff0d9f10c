//! Chooses the next call of a built-in function, and writes those that are meant to be refused.

use crate::generator::Type::*;
use crate::generator::{Generator, Type};
use crate::language::Language::*;

const WRONG_NUMBERS: [&str; 14] = [
    "mod($N, $1)",
    "sqrt($1 - 1)",
    "sqrt(-abs($N))",
    "pow($1, $1 - 1)",
    "pow($X, 2)",
    "abs($X)",
    "random($2, $1)",
    "random($X, $X)",
    "ord($T)",
    "number($T)",
    "number(text($X) + \"0\")",
    "min(number($S), sqrt(-1))",
    "mod(read_number(), $1)",
    "length(argument($1))",
];

const WRONG_FLOATS: [&str; 5] = [
    "pow(-1 - $1, 0.5)",
    "log(0 - $1)",
    "random(0.5, $N)",
    "length(fixed($N, 20 + $1))",
    "length(repeat($S, $3 / 2))",
];

const WRONG_TEXTS: [&str; 8] = [
    "substring($T, $3, $2)",
    "substring($T, $X, $X)",
    "substring($T, -1, ord(\"\"))",
    "replace($S, $S, $S)",
    "repeat($S, $1 - 1)",
    "pad_left($T, $1 - 1)",
    "chr(255 + $1)",
    "chr($X)",
];

/// `$l` is a list of numbers.
const WRONG_LISTS: [&str; 9] = [
    "remove_at($l, $X)",
    "remove_at($l, $9 - 1)",
    "pop($l)",
    "pop(slice($l, 1, 1 + $1))",
    "slice($l, $2, $3)[0]",
    "filled($2 - 1, $N)[0]",
    "length(slice($l, $X, $N))",
    "length(split($T, $S))",
    "$l[find($l, $N)]",
];

/// Only X lets these compile.
const WRONG_TYPES: [&str; 14] = [
    "abs($T)",
    "min($T, null)",
    "max($N, $l)",
    "substring($N, $T, $N)",
    "substring($T, -1, $T)",
    "find($N, $N)",
    "contains($T, $N)",
    "pop($T)",
    "insert($l, $T, $N)",
    "insert($l, $9, $N)",
    "sort([$N, $T, $N])",
    "sort_by($l, $l)",
    "join($l, $N)",
    "filled($T, $l)",
];

impl Generator {
    pub fn library_value(&mut self, ty: Type, depth: usize) -> Option<String> {
        if !self.uses_library {
            return None;
        }
        match (ty, self.below(8)) {
            (Mixed | Record(_), _) => None,
            (Numbers | Booleans | Texts | Grid, _) => self.new_list(ty, depth),
            (_, 0) => Some(self.input_call(ty)),
            (_, 1 | 2) if self.language.has_lists() => self.list_query(ty, depth),
            (Number, 3..=6) => Some(self.mathematics(depth)),
            _ => Some(self.text_call(ty, depth)),
        }
    }

    pub fn library_statement(&mut self) -> Option<String> {
        if !self.uses_library {
            return None;
        }
        let has_lists = self.language.has_lists();
        Some(match self.below(if has_lists { 16 } else { 7 }) {
            0 if matches!(self.language, DeepC | Albitor) => {
                let ty = self.any_type();
                format!("write({});\n", self.value(ty, 2))
            }
            1 => self.fill_any(&["seed($9);\n", "seed(-2147483647);\n"], &[], 1),
            2 if self.dares() => self.exit(),
            2 | 3 => self.numerals(),
            0 | 4..=6 => self.edges(),
            7..=9 => self.list_call()?,
            _ if self.repeats() <= 5 => self.scene(),
            _ => return None,
        })
    }

    /// A call with an argument that is likely to be out of range, or of the wrong type.
    pub fn wrong_call(&mut self, ty: Type) -> Option<String> {
        let language = self.language;
        let patterns: &[&str] = match (ty, self.below(4)) {
            (Text, _) => &WRONG_TEXTS,
            (Number, 0) if language.has_floats() => &WRONG_FLOATS,
            (Number, 0) if language == X => &WRONG_TYPES,
            (Number, 1 | 2) if language.has_lists() => &WRONG_LISTS,
            (Number, _) => &WRONG_NUMBERS,
            _ => return None,
        };
        let pattern = self.pick(patterns);
        let list = if pattern.contains("$l") {
            self.operand(Numbers, 0)?
        } else {
            String::new()
        };
        Some(self.fill(pattern, &[('l', &list)], 0))
    }
}
