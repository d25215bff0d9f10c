//! Several ways for one program to end. The number of its arguments chooses one.
//!
//! A check that was wrongly dropped shows only where it would have failed, and a run fails only
//! once. Running a program again costs much less than compiling another.

use crate::generator::Generator;
use crate::generator::Type::*;

/// Not 1 or 2, with which chalkc refuses a program or its command line.
pub const EXIT_STATUSES: [i32; 3] = [0, 3, 63];

/// Indices of a list of two, `$p`, whose ranges reach just past one of its ends. `$i` counts up.
const JUST_OUTSIDE: [&str; 12] = [
    "random(0, 2)",
    "random(-1, 1)",
    "mod($i, 3)",
    "mod($i, -2)",
    "abs(random(-2, 1))",
    "min($i, 2)",
    "max(1 - $i, -1)",
    "sqrt(min($i * $i, 4))",
    "pow(2, min($i, 1))",
    "min(find($p, $i), 1)",
    "min(find(\"01\", text($i)), 1)",
    "max(ord(chr(min(253 + $i, 255))) - 253, 0)",
];

const ROUNDED_OUTSIDE: [&str; 3] = [
    "round(random_fraction() * 1.9)",
    "ceil(random_fraction() * 1.9)",
    "floor(random_fraction() - 0.5)",
];

impl Generator {
    pub fn count_of_endings(&self) -> usize {
        match (self.uses_library, self.language.has_lists()) {
            (false, _) => 0,
            (true, false) => 3,
            (true, true) => 8,
        }
    }

    pub fn endings(&mut self) -> String {
        let mut text = String::new();
        let daring = self.daring;
        for number in 1..=self.count_of_endings() {
            self.start_statement();
            self.daring = 50;
            let ending = match (number, self.below(6)) {
                (3, _) if self.language.has_lists() => self.index_at_an_edge(),
                (4..=6, _) if self.language.has_lists() => self.scene(),
                (7, _) => self.nested_scene(),
                (8, _) => self.any_scene(),
                (1, 0 | 1) => self.exit(),
                (1, 2 | 3) => self.read_to_the_end(),
                (_, 4) => self.edges(),
                _ => self.refusals(),
            };
            let test = format!("argument_count() == {number}");
            text += &self.language.when(&test, &ending);
        }
        self.daring = daring;
        text
    }

    pub fn exit(&mut self) -> String {
        let status = match self.below(6) {
            0 => 64,
            _ => self.pick(&EXIT_STATUSES),
        };
        let exit = format!("exit({});\n", self.disguised(status as usize, 1));
        self.language.when(&self.condition(), &exit)
    }

    fn index_at_an_edge(&mut self) -> String {
        let language = self.language;
        let pair = self.private(Numbers, &language.aggregate(&["0".into(), "1".into()]));
        let counter = self.private(Number, "0");
        let mut script = String::from("while ($i < 9) {\n");
        for _ in 0..2 {
            let index = if language.has_floats() && self.one_in(5) {
                self.pick(&ROUNDED_OUTSIDE)
            } else {
                self.pick(&JUST_OUTSIDE)
            };
            script += &format!("show $p[{index}]\n");
        }
        script += "$i = $i + 1;\n}";
        let body = self.script(&script, &[('p', &pair.name), ('i', &counter.name)]);
        pair.text + &counter.text + &body
    }

    /// Calls that are likely to be refused. The second makes no use of its result.
    fn refusals(&mut self) -> String {
        let ty = self.pick(&[Number, Number, Text]);
        let shown = self.wrong_call(ty).map(|call| self.language.print(&call));
        let unused = self.wrong_call(ty).map(|call| self.private(ty, &call).text);
        shown.into_iter().chain(unused).collect()
    }
}
