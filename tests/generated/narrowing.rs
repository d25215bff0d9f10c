//! Values that a compiler may keep in a smaller form than they are written in, and those just past
//! what that form holds.

use crate::generator::Generator;
use crate::generator::Type::*;
use crate::language::Language::*;

impl Generator {
    /// Repeated squaring. The product is exact as a float for the smaller moduli only.
    pub fn modular_power(&mut self) -> String {
        let language = self.language;
        let moduli: &[&str] = match language {
            Cmple => &[
                "7",
                "-7",
                "64",
                "65537",
                "67108859",
                "94906297",
                "1000000007",
            ],
            _ if self.dares() => &["65537"],
            _ => &["7", "-7", "251", "256", "46337"],
        };
        let (modulus, start) = (self.pick(moduli), self.pick(&["3", "-5", "10"]));
        let (power, count) = (self.private(Number, start), self.private(Number, "0"));
        let body = language.assign(&power.name, &format!("{0} * {0} % {modulus}", power.name))
            + &language.assign(&count.name, &format!("{} + 1", count.name));
        let repeat = language.repeat_while(&format!("{} < 9", count.name), &body);
        power.text + &count.text + &repeat + &language.print(&power.name)
    }

    /// Cmple's lists of numbers: one of small ones, and one that it may or may not meet.
    pub fn lists_of_two_kinds(&mut self) -> String {
        let odd_one = self.pick(&[
            "0.5",
            "2147483648",
            "9007199254740991",
            "-0",
            "1000000000000000",
        ]);
        let small = self.private(Numbers, "{1, 0, 2}");
        let other = self.private(Numbers, &format!("{{{odd_one}, 1}}"));
        let (a, b) = (&small.name, &other.name);
        let mut text = small.text + &other.text;
        for _ in 0..self.between(1, 3) {
            text += &match self.below(6) {
                0 => Cmple.when(&self.value(Boolean, 0), &Cmple.assign(a, b)),
                1 => format!("{a}[1] = {b}[{}];\n", self.below(2)),
                2 => format!("append({b}, {a}[0]);\n"),
                3 => format!("{b}[0] = {b}[0] + 1;\n"),
                4 => format!("{b}[1]++;\n"),
                _ => Cmple.print(&format!("{b}[length({a}) % length({b})] / 2")),
            };
        }
        text + &Cmple.print(a) + &Cmple.print(b)
    }

    /// A variable that holds one byte of a string, unless something else is assigned to it too.
    pub fn letter(&mut self) -> String {
        let language = self.language;
        let value = format!("({} + \"ab\")[{}]", self.short_text(0), self.small_index(0));
        let letter = self.private(Text, &value);
        let name = &letter.name;
        let other = self.pick(&["\"b\"", "\"b\"", "\"xy\"[1]", "\"\"", "\"é\""]);
        let change = language.when(&self.value(Boolean, 0), &language.assign(name, other));
        let test = format!("{name} {} \"b\"", self.pick(&["==", "!=", "<", ">="]));
        letter.text
            + &change
            + &language.print(&test)
            + &language.print(&format!("{name} + {name}"))
    }
}
