//! The input that all programs share, and the built-in functions that read it.

use crate::generator::Type::*;
use crate::generator::{Generator, Type};

/// Numbers, so that any program can read them, and enough that few programs meet the odd lines at
/// the end.
pub fn input() -> String {
    "3\n-2\n 7 \n0\r\n12\n+5\n1\n40\n".repeat(100) + "two  words\n\n\té\r\nlast \n \t"
}

impl Generator {
    pub fn input_call(&mut self, ty: Type) -> String {
        let calls: &[&str] = match ty {
            Number if self.one_in(8) => &["argument_count()"],
            Number => &["read_number()", "read_number()", "number(read_line())"],
            Text => &["read_line()", "read_word()"],
            _ => &["has_line()", "has_word()"],
        };
        self.pick(calls).into()
    }

    pub fn read_to_the_end(&mut self) -> String {
        let language = self.language;
        let (test, read) = self.pick(&[
            ("has_line()", "read_line()"),
            ("has_word()", "read_word()"),
            ("has_word()", "read_line()"),
            ("has_line()", "read_word()"),
        ]);
        let piece = self.private(Text, "\"\"");
        let shown = language.when(
            &format!("is_number({}) == false", piece.name),
            &language.print(&piece.name),
        );
        let body = language.assign(&piece.name, read) + &shown;
        let after = "show has_word()\nshow has_line()\nhas_line() ? show read_line()";
        piece.text + &language.repeat_while(test, &body) + &self.script(after, &[])
    }
}
