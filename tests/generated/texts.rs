//! The built-in functions of text. None of these calls makes a long text much longer.

use crate::generator::Type::*;
use crate::generator::{Generator, Type};

const TEXTS: [&str; 15] = [
    "substring($T + \"abc\", $1, 1 + $2)",
    "substring(\"a longer piece\", $3, 3 + $9)",
    "replace($T, \"a\", chr(97 + $2))",
    "replace($T, $S + \"e\", \"\")",
    "replace(\"banana\", \"an\", $S)",
    "repeat($S, $3)",
    "upper($T)",
    "lower($T + \"Q\")",
    "trim($T)",
    "trim(\" \" + $T + chr(9 + $4))",
    "pad_left($T, $9)",
    "pad_right($T, $9)",
    "chr(28 * $9)",
    "text($N)",
    "text($N < $N)",
];

const NUMBERS: [&str; 6] = [
    "length($T)",
    "find($T, $S)",
    "find($T, $T)",
    "ord(substring($T + \"é\", 0, 1))",
    "ord(chr(255 - $9))",
    "number(\" -\" + text($9))",
];

const TRUTHS: [&str; 7] = [
    "contains($T, $S)",
    "starts_with($T, $S)",
    "ends_with($T, $T)",
    "is_digit($T)",
    "is_letter($T)",
    "is_number($T)",
    "is_number(text($N))",
];

/// Each is a number in some of the languages at most.
const NUMERALS: [&str; 14] = [
    "\" +12 \"",
    "\"-0\"",
    "\"2.5\"",
    "\".5\"",
    "\"5.\"",
    "\"1E+15\"",
    "\"1e999\"",
    "\"1e\"",
    "\"2147483648\"",
    "\"-9223372036854775808\"",
    "\"0x10\"",
    "text($X)",
    "text($X) + $S",
    "read_word()",
];

impl Generator {
    pub fn text_call(&mut self, ty: Type, depth: usize) -> String {
        let patterns: &[&str] = match ty {
            Text if self.language.has_floats() && self.one_in(6) => &["fixed($N / $D, 2 * $9)"],
            Text => &TEXTS,
            Number => &NUMBERS,
            _ => &TRUTHS,
        };
        self.fill_any(patterns, &[], depth)
    }

    pub fn numerals(&mut self) -> String {
        let value = self.fill_any(&NUMERALS, &[], 1);
        let numeral = self.private(Text, &value);
        let script = "show is_number($t)\nis_number($t) ? show number($t)";
        numeral.text + &self.script(script, &[('t', &numeral.name)])
    }
}
