//! Scenes in which a list shrinks, or its elements move, while the code around relies on it.
//!
//! A scene has a list of its own and one kind of change, so the compiler knows all else about it.
//! Its guards repeat what held before the change: a compiler that misses the change drops them. A
//! daring scene has no guards, and must fail cleanly.

use crate::generator::Type::*;
use crate::generator::{Generator, Type};
use crate::language::Language::*;
use crate::list_calls::KEYS;

// In the scripts `$a` is the list, `$i`, `$n` and `$r` are numbers, `$s` is an element, and `$v` makes a
// new one. `$c` is a statement that changes the list, and `$z` does so too and gives 0. `$t` takes
// out an element and gives it.

const OF_ANY_LIST: [&str; 12] = [
    "1 < length($a) ? show $a[1]\n$c\n0 < length($a) ? show $a[0]\n1 < length($a) ? show $a[1]",
    "$c\n0 < length($a) ? show $a[0]\n$c\n2 < length($a) ? show $a[2]",
    "0 < length($a) ? $s = $a[0];\n$c\n$c\n$c\nshow $v\nshow $s",
    "0 < length($a) ? $s = $a[length($a) - 1];\n$c\nshow $v\nshow $s",
    "while ($i < length($a)) {\n$c\n$i < length($a) ? show $a[$i]\n$i = $i + 1;\n}",
    "while ($i < length($a)) {\n$s = $a[$i];\n$c\nshow $v\nshow $s\n$i = $i + 1;\n}",
    "while ($i < length($a)) {\n$i + 1 < length($a) ? $a[$i + $z] = $v;\n$i = $i + 1;\n}",
    "while ($i < length($a)) {\n$i + 1 < length($a) ? show $a[$z + $i]\n$i = $i + 1;\n}",
    "$n = length($a);\nwhile ($i < $n) {\n$i < length($a) ? show $a[$i]\n$c\n$i = $i + 1;\n}",
    "$i = length($a) - 1;\nwhile ($i >= 0) {\n$c\n$i < length($a) ? show $a[$i]\n$i = $i - 1;\n}",
    "$n = length($a);\n$c\nshow $n - length($a)\nshow length($a) + $z - length($a)",
    "while ($i < 4) {\n0 < length($a) ? show $a[0]\n$c\nshow length($a)\n$i = $i + 1;\n}",
];

const TAKING: [&str; 7] = [
    "while (length($a) > 0) {\nshow $t\n}\n0 < length($a) ? show $a[0]",
    "while (length($a) > 1) {\n$s = $a[0];\n$t;\nshow $s\n}\n1 < length($a) ? show $a[1]",
    "while ($i < length($a)) {\n$i + 1 < length($a) ? $a[$i] = $t;\n$i = $i + 1;\n}",
    "1 < length($a) ? $a[length($a) - 2] = $t;\n2 < length($a) ? $a[1] = $t;",
    "1 < length($a) ? show text($a[length($a) - 1]) + text($t) + text($a[0])",
    "0 < length($a) ? show $a[0] == $t\n1 < length($a) ? show $t == $t",
    "0 < length($a) ? insert($a, length($a) - 1, $t);\n0 < length($a) ? append($a, $t);",
];

/// For elements that `+` takes.
const ADDING: [&str; 5] = [
    "0 < length($a) ? show $a[length($a) - 1] + $t",
    "1 < length($a) ? show $t + $a[length($a) - 1]",
    "2 < length($a) ? $a[1] = $a[1] + $t;\n1 < length($a) ? $a[0] = $t + $a[0];",
    "while ($i < length($a)) {\n$i + 1 < length($a) ? $a[$i] = $a[$i] + $t;\n$i = $i + 1;\n}",
    "while (length($a) > 1) {\n$a[0] = $a[0] + $t;\n}",
];

/// For numbers: the range of one position decides whether a check is needed.
const AS_INDEX: [&str; 2] = [
    "$c\nif (0 < length($a)) {\nabs($a[0] - 1) == 1 ? show \"abc\"[$a[0]]\n}",
    "$c\n0 < length($a) ? $n = $a[0];\n$n < 1000 ? show $n * 70000",
];

/// For X's lists of rows, which differ in length.
const OF_ROWS: [&str; 3] = [
    "while ($i < 3) {\nif (0 < length($a)) {\n$i < length($a[0]) ? show $a[0][$i]\n}\n$c\n$i = $i + 1;\n}",
    "if (1 < length($a)) {\nshow $a[0][$z]\n$a[0][$z] = 77;\n}",
    "if (1 < length($a)) {\n$n = length($a[0]);\n$c\n$n <= length($a[0]) ? show $a[0][$n - 1]\n}",
];

/// A loop stands twice only if it is repeated, and prints nothing. These go into [`REPEATED`].
const QUIET: [&str; 3] = [
    "$n = length($a);\nwhile ($i < $n) {\n$i < length($a) ? $s = $a[$i];\n$c\n$i = $i + 1;\n}",
    "while ($i < length($a)) {\n$c\n$i < length($a) ? $s = $a[$i];\n$i = $i + 1;\n}",
    "while ($i < 2) {\n$c\n$i < length($a) ? $a[$i] = $s;\n$i = $i + 1;\n}",
];

const QUIET_ROWS: &str = "$n = 0;\n0 < length($a) ? $n = length($a[0]);\nwhile ($i < $n) {
    0 < length($a) and $i < length($a[0]) ? $s = $a[0][$i];\n$c\n$i = $i + 1;\n}";

const REPEATED: &str = "while ($r < 2) {\n$i = 0;\nLOOP\nshow $s\n$r = $r + 1;\n}";

impl Generator {
    /// A scene of this kind, or one with a map or a nested value.
    pub fn any_scene(&mut self) -> String {
        match self.below(8) {
            0 => self.scene(),
            1..=3 => self.map_scene(),
            _ => self.nested_scene(),
        }
    }

    pub fn scene(&mut self) -> String {
        let ty = match self.language {
            X => self.pick(&[Numbers, Texts, Grid, Grid, Mixed, Mixed]),
            _ => self.pick(&[Numbers, Numbers, Texts, Texts, Booleans]),
        };
        self.scope.work += 20 * self.repeats();
        let (made, element) = (self.list_for_scene(ty), self.new_element(ty));
        let list = self.private(ty, &made);
        let route = self.route(&list.name, ty);
        let (counter, size) = (self.private(Number, "0"), self.private(Number, "0"));
        let round = self.private(Number, "0");
        let element_type = ty.element().unwrap_or(Mixed);
        let saved = self.private(element_type, &element);

        let scripts: &[&str] = match (ty, self.below(9)) {
            (Grid, 0 | 1) => &OF_ROWS,
            (Grid, 2 | 5..=7) => &[QUIET_ROWS],
            (_, 8) => &QUIET,
            (Numbers, 0 | 1) => &AS_INDEX,
            (Numbers | Texts | Grid, 3) => &ADDING,
            (_, 4) => &TAKING,
            // Only constant indices leave each position a type of its own.
            (Mixed, _) | (_, 5 | 6) => &OF_ANY_LIST[..3],
            _ => &OF_ANY_LIST,
        };
        let mut script = self.pick(scripts).to_owned();
        if script == QUIET_ROWS || QUIET.contains(&script.as_str()) {
            script = REPEATED.replace("LOOP", &script);
        }
        let change = self.change_for_scene(ty, &element);
        let (mut statement, mut zero, mut taken) = Default::default();
        if script.contains("$t") {
            let take = self.pick(&["pop($l)", "pop($l)", "remove_at($l, 0)"]);
            taken = if self.one_in(2) {
                self.fill(take, &[('l', &route.outside)], 0)
            } else {
                self.callee(&route, "", element_type, take)
            };
        } else if script.contains("$z") || self.one_in(2) {
            zero = self.callee(&route, &change, Number, "0");
            statement = format!("{zero};");
        } else {
            statement = self.fill(&change, &[('l', &route.outside)], 0);
        }
        let bindings = [
            ('a', list.name.as_str()),
            ('i', &counter.name),
            ('n', &size.name),
            ('r', &round.name),
            ('s', &saved.name),
            ('v', &element),
            ('c', &statement),
            ('z', &zero),
            ('t', &taken),
        ];
        // The last line reaches an element that a list from a literal began with.
        script += "\nshow length($a) < 2\nshow $a\n1 < length($a) ? show $a[1]";
        let body = self.script(&script, &bindings);
        let declarations = [list.text, counter.text, size.text, round.text, saved.text].concat();
        declarations + &route.setup + &body
    }

    /// An expression without effects. A text or a row is new each time, so that it can be freed.
    fn new_element(&mut self, ty: Type) -> String {
        let number = self.pick(&[0, 1, 2, 7, -5, 300, 70000]);
        match ty {
            Numbers if self.language == Cmple && self.one_in(8) => {
                self.pick(&["0.5", "-0", "4294967296"]).into()
            }
            Numbers => number.to_string(),
            Booleans => self.literal(Boolean),
            Texts => format!("upper(\"name {number}\")"),
            Grid => X.aggregate(&vec![number.to_string(); self.between(1, 4)]),
            _ if self.one_in(6) => "null".into(),
            _ => {
                let ty = self.pick(&[Numbers, Numbers, Texts, Texts, Grid]);
                self.new_element(ty)
            }
        }
    }

    fn list_for_scene(&mut self, ty: Type) -> String {
        let mut elements = Vec::new();
        for _ in 0..self.between(2, 5) {
            elements.push(self.new_element(ty));
        }
        if ty == Numbers && self.one_in(2) {
            // It is an index of any list, and the last element is of none.
            elements[0] = "0".into();
            elements.push("70000".into());
        }
        if ty == Grid && !self.one_in(3) {
            // Its indices fit no other row.
            elements[0] = "[1, 2, 3, 4, 5, 6]".into();
        }
        let literal = self.language.aggregate(&elements);
        // Cmple cannot tell the type of braces in an argument.
        let whole = match (self.language, ty) {
            (X, _) => literal.clone(),
            (_, Numbers) => "odd".into(),
            _ => format!("filled(3, {})", elements[0]),
        };
        let pattern = match self.below(10) {
            0 => "copy($l)",
            1 => "slice($l, $1, 1 + $1)",
            2 => "filled($3, $e)",
            3 | 4 if ty == Texts => "split(repeat(\"one two \", $2))",
            _ => return literal,
        };
        self.fill(pattern, &[('l', &whole), ('e', &elements[1])], 0)
    }

    /// A statement on `$l` that cannot fail, and takes out one element at most.
    fn change_for_scene(&mut self, ty: Type, element: &str) -> String {
        let is_sortable = matches!(ty, Numbers | Texts);
        // Only a shorter list makes an index fail, unless the elements are rows.
        let kinds = if self.daring >= 50 && ty != Grid && self.one_in(3) {
            6
        } else {
            14
        };
        let (guard, call) = match self.below(kinds) {
            0..=2 => ("length($l) > 0", "pop($l)".into()),
            3 | 4 => ("length($l) > 0", "remove_at($l, 0)".into()),
            5 => ("length($l) > 1", "remove_at($l, 1)".into()),
            6 | 7 => ("length($l) < 12", format!("insert($l, 0, {element})")),
            8 => ("", "shuffle($l)".into()),
            9 => ("", format!("sort_by($l, {KEYS})")),
            10 if is_sortable => ("", "sort($l)".into()),
            11 if is_sortable => ("", "sort_by(filled(length($l), 0), $l)".into()),
            _ => ("", "reverse($l)".into()),
        };
        match guard {
            "" => format!("{call};"),
            _ => format!("if ({guard}) {{ {call}; }}"),
        }
    }
}
