//! The built-in functions of numbers, and chance.
//!
//! A result that the maths library may get wrong in the last digit is rounded before it is used.

use crate::generator::Generator;
use crate::generator::Type::*;
use crate::language::Language::*;

const OF_ANY_NUMBER: [&str; 10] = [
    "abs($N)",
    "min($N, $N)",
    "max($N, $N)",
    "mod($N, $D)",
    "sqrt(abs($N))",
    "pow($9 - 4, $3)",
    "pow(mod($N, 50), 2)",
    "random(-3, $9)",
    "random($1, 1000)",
    "(random(1, 6) - random(1, 6))",
];

const OF_FLOATS: [&str; 13] = [
    "floor($N)",
    "ceil($N / $D)",
    "round($N / 2)",
    "round($N)",
    "pow(2, $9 - 4)",
    "random_fraction()",
    "radians($N)",
    "round(100 * sin($N))",
    "round(100 * cos($N))",
    "round(100 * tan($9))",
    "round(10 * atan2($N, $N))",
    "round(exp(min($N, 5)))",
    "round(10 * log(abs($N) + 1))",
];

/// These take `$a` and `$b` at any value.
const AT_EDGES: [&str; 9] = [
    "min($a, $b)",
    "max($a, $b)",
    "mod($a, $D)",
    "mod($a, $X)",
    "mod($a, -1)",
    "sqrt(max($a, 0))",
    "abs(max($a, -2147483647))",
    "pow($a, $1)",
    "pow(-1, mod($1 + 2147483645, 2147483647))",
];

const OVERFLOWING: [&str; 4] = [
    "abs($a)",
    "pow($a, 2)",
    "pow(2, 30 + $2)",
    "pow(-2, 62 + $2)",
];

const FLOATS_AT_EDGES: [&str; 8] = [
    "floor($a / $D)",
    "ceil($a / $D)",
    "round($a / $D)",
    "round($a)",
    "ceil($a)",
    "abs($a * $b)",
    "min($a * 0, $b * 0)",
    "random(-9007199254740992, 9007199254740992)",
];

const INTEGERS_AT_EDGES: [&str; 3] = [
    "random(min($a, $b), max($a, $b))",
    "random(-2147483648, 2147483647)",
    "number(text($a))",
];

impl Generator {
    pub fn mathematics(&mut self, depth: usize) -> String {
        if self.language.has_floats() && self.one_in(2) {
            self.fill_any(&OF_FLOATS, &[], depth)
        } else {
            self.fill_any(&OF_ANY_NUMBER, &[], depth)
        }
    }

    pub fn modulus(&mut self, depth: usize) -> String {
        match self.below(4) {
            0 => format!("({} + 1)", self.count(3, depth)),
            _ => self.pick(&["2", "3", "26", "-2", "-7", "1000"]).into(),
        }
    }

    /// A whole number from 0 to `most`, as the compiler may work out from the ranges of functions.
    pub fn count(&mut self, most: usize, depth: usize) -> String {
        let number = self.below(most + 1);
        let has_floats = self.language.has_floats();
        let pattern = match self.below(12) {
            0 | 1 => "random(0, $m)",
            2 => "abs(random(-$m, $m))",
            3 if has_floats => "floor(random_fraction() * ($m + 1))",
            3 => "sqrt(random(0, $m * $m))",
            _ if depth == 0 => return number.to_string(),
            4 if has_floats => "round(random_fraction() * $m)",
            4 => "max(0, min($N, $m))",
            5 if has_floats => "mod(read_number(), $m + 1)",
            5 => "mod($N, $m + 1)",
            6 => "min(length($T), $m)",
            7 => "mod(find($T, $S), $m + 1)",
            8 | 9 => return self.disguised(number, depth),
            _ => return number.to_string(),
        };
        let most = most.to_string();
        self.fill(pattern, &[('m', &most)], depth.saturating_sub(1))
    }

    /// Calls on variables whose ranges reach an edge, and tests that a wrong range would decide.
    pub fn edges(&mut self) -> String {
        let language = self.language;
        let (a, b) = (self.edge_variable(), self.edge_variable());
        let mut text = a.0 + &b.0;
        for _ in 0..self.between(1, 3) {
            let may_overflow = self.wraps || language.has_floats() || self.daring >= 50;
            let patterns: &[&str] = match self.below(6) {
                0 | 1 if may_overflow => &OVERFLOWING,
                2 | 3 if language.has_floats() => &FLOATS_AT_EDGES,
                2 => &INTEGERS_AT_EDGES,
                _ => &AT_EDGES,
            };
            let call = self.fill_any(patterns, &[('a', &a.1), ('b', &b.1)], 0);
            let result = self.private(Number, &call);
            // Printing does not show the sign of a zero.
            let sign = match language {
                Slang if self.one_in(2) => "1 / $r",
                Slang | Cmple => "round(atan2($r, -1))",
                _ => "$r < 0",
            };
            let test = self.pick(&["$r >= 0", "$r > 2147483646", "$r == $a", "$r < $b"]);
            let bindings = [('r', result.name.as_str()), ('a', &a.1), ('b', &b.1)];
            text += &result.text;
            text += &self.script(&format!("show $r\nshow {sign}\nshow {test}"), &bindings);
        }
        text
    }

    /// Its declaration and its name. It has one of two values.
    fn edge_variable(&mut self) -> (String, String) {
        let language = self.language;
        let values = [(); 2].map(|()| match self.below(5) {
            0 | 1 => self.extreme_number(),
            2 if language.has_floats() => self.pick(&["-0", "-0.5", "0.5", "-0.2", "2.5"]).into(),
            _ => self.pick(&["0", "0", "1", "-1", "4", "-6"]).into(),
        });
        let variable = self.private(Number, &values[0]);
        let change = language.assign(&variable.name, &values[1]);
        let text = variable.text + &language.when("random(0, 1) == 0", &change);
        (text, variable.name)
    }
}
