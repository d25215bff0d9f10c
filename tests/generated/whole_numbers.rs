//! Cmple's loops over numbers that may or may not be whole, which only a test at run time can tell.

use crate::generator::Generator;
use crate::generator::Type::*;
use crate::language::Language::*;

/// On both sides of each limit that such a test has.
const STARTS: [&str; 16] = [
    "360",
    "-84",
    "7",
    "0",
    "-0",
    "12.5",
    "67108864",
    "67108865",
    "-2147483647",
    "2147483648",
    "562949953421312",
    "562949953421313",
    "9007199254740992",
    "9007199254740994",
    "-90071992547409920",
    "123456789012",
];

impl Generator {
    pub fn whole_number_loop(&mut self) -> String {
        let (start, divisor) = (
            self.pick(&STARTS),
            self.pick(&["2", "3", "-2", "10", "1.5"]),
        );
        let number = self.unknown_number(start);
        let divisor = self.unknown_number(divisor);
        let (count, sum) = (self.private(Number, "0"), self.private(Number, "0"));
        let mut text = [number.0, divisor.0, count.text, sum.text].concat();
        let (n, d, count, sum) = (number.1, divisor.1, count.name, sum.name);
        let mut body = String::new();
        for _ in 0..self.between(1, 3) {
            body += &self.step_with_remainder(&n, &d, &sum);
        }
        let header = format!("for ({count} = 0; {count} < 5; {count}++)");
        let repeated = match self.below(4) {
            0 => format!("{header} for (Number pass = 0; pass < 2; pass++) {{\n{body}}}\n"),
            1 => format!("{header} {{\n{body}if ({n} % 7 == 3) stop;\n}}\n"),
            _ => format!("{header} {{\n{body}}}\n"),
        };
        text += &repeated;
        text + &Cmple.print(&format!("{n} + \" \" + {d} + \" \" + {sum}"))
    }

    /// Its declaration and its name. Most hide the value behind a division.
    fn unknown_number(&mut self, value: &str) -> (String, String) {
        let value = match self.below(4) {
            0 => value.into(),
            _ => format!("{value} * 2 / 2"),
        };
        let number = self.private(Number, &value);
        (number.text, number.name)
    }

    fn step_with_remainder(&mut self, n: &str, d: &str, sum: &str) -> String {
        let by = self.pick(&[d, d, "10", "2"]);
        // Now and then the second divisor is not the first, and the division not even.
        let again = if self.one_in(3) { "4" } else { by };
        match self.below(13) {
            0 => format!("{sum} += {n} % {by};\n"),
            2 => format!("{n} = floor({n} / {by});\n"),
            1 | 3 => format!("{n} = ({n} - {n} % {by}) / {again};\n"),
            4 => format!("if ({n} % {by} == 0) {n} = {n} / {again};\n"),
            5 => format!(
                "if ({n} % {by} != 0) {n}--; else {{ {n} /= {again}; {sum} += {n} / {by}; }}\n"
            ),
            6 => format!("if ({n} % {by} == 0) {{ {n}++; {n} = {n} / {by}; }}\n"),
            7 => format!("{sum} += {n} * {d} % 1000;\n"),
            8 => format!("{n} = ({n} * 75 + 74) % 65537;\n"),
            9 => format!("{n} = 3 * {n} + {n} % 2;\n"),
            10 => format!("{sum} += {n}++ % {by};\n"),
            11 => format!("{sum} = {sum}-- + {n} % {by} + {n}--;\n"),
            _ => format!("{sum} += odd[floor({n} % 3 * ({n} % 3) % 5)];\n"),
        }
    }
}
