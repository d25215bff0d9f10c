//! Scenes with one map: many keys that come and go, keys that serve as indices, and in X a map
//! that shares its variable with other types.

use crate::generator::Generator;
use crate::generator::Type::*;
use crate::language::Language::*;
use crate::shapes::{Keys, ODD_NUMBERS, Shape};

// `$m` is the map and `$i` a counter. `$k` and `$o` are keys that depend on it, and `$v` makes a
// value.

const PUTTING: [&str; 3] = [
    "$m[$k] = $v;",
    "$m[$k] = get($m, $o, $v);",
    "$m[$k] = $v;\n$m[$o] = $m[$k];",
];

const REMOVING: [&str; 6] = [
    "if (contains($m, $o)) { remove($m, $o); }",
    "if (contains($m, $o)) { $m[$k] = remove($m, $o); }",
    "if ($i % 3 == 0) { remove($m, keys($m)[0]); }",
    "if ($i % 2 == 0) { remove($m, keys($m)[length($m) - 1]); }",
    "if (length($m) > 5) { remove($m, keys($m)[$i % 5]); }",
    "if ($i % 16 == 15) { $m = copy($m); remove($m, $k); }",
];

const DRAINING: &str = "while (length($m) > 0) {
    show remove($m, keys($m)[length($m) * 7 % 11 % length($m)])\n}\n$m[$k] = $v;\nshow $m";

/// `$a` is another name for the map, `$o` an odd key, and `$s` the keys.
const KEYS_AS_INDICES: &str = "$m[1] = 0;\nwhile ($i < 3) {\n$m[$k] = $i;\n$i = $i + 1;\n}
    $a[$o] = 1;\n$d = keys($m);\n$i = 0;\nwhile ($i < length($s)) {
    $s[$i] == 0 $r $s[$i] == 1 $r $s[$i] == 2 ? show $l[$s[$i]]
    show $s[$i] < 3\nshow $m[$s[$i]]\n$i = $i + 1;\n}";

/// The bodies of X functions whose parameter `v` may have any type.
const FOR_ANY_TYPE: [&str; 6] = [
    "if (type(v) == \"map\") { v[len(v)] = str(v) }\nreturn v;",
    "if (type(v) == \"map\") { return keys(v) }\nm = map();\nm[type(v)] = v;\nreturn m;",
    "if (type(v) == \"map\" or type(v) == \"list\") { v[0] = null; return copy(v) }\nreturn 0;",
    "if (type(v) == \"map\" or type(v) == \"list\") { return contains(v, 1) }\nreturn [v];",
    "m = map();\nif (type(v) == \"int\" or type(v) == \"string\") { m[v] = [v] }\nreturn m;",
    "if (v == null) { return map() }\nif (v == map()) { return null }\nreturn filled(2, v);",
];

impl Generator {
    pub fn map_scene(&mut self) -> String {
        match (self.language, self.below(4)) {
            (X, 0) => self.map_among_other_types(),
            (_, 0 | 1) => self.keys_as_indices(),
            _ => self.busy_map(),
        }
    }

    /// The table grows several times, and removals move its entries.
    fn busy_map(&mut self) -> String {
        let (keys, depth) = (self.kind_of_keys(), self.below(2));
        let value_shape = self.shape(depth);
        let (name, counter) = (self.fresh_name("table"), self.private(Number, "0"));
        let value = match value_shape {
            Shape::Number => counter.name.clone(),
            Shape::Text => format!("text({})", counter.name),
            _ => self.new_value(&value_shape),
        };
        let shape = Shape::Map(keys, Box::new(value_shape));
        let key = self.changing_key(keys, &counter.name);
        let other = self.changing_key(keys, &counter.name);
        let (put, remove) = (self.pick(&PUTTING), self.pick(&REMOVING));
        let passes = self.pick(&[12, 40, 150]);
        let script = format!(
            "while ($i < {passes}) {{\n{put}\n{remove}\n$i = $i + 1;\n}}\nshow $m\n{DRAINING}"
        );
        let bindings = [
            ('m', name.as_str()),
            ('i', &counter.name),
            ('k', &key),
            ('o', &other),
            ('v', &value),
        ];
        let body = self.script(&script, &bindings);
        self.empty_map(&shape, &name) + &counter.text + &body
    }

    fn changing_key(&mut self, keys: Keys, counter: &str) -> String {
        let (step, modulus) = (self.pick(&[1, 3, 7]), self.pick(&[5, 17, 37, 64]));
        let number = format!("({counter} * {step} % {modulus})");
        let patterns: &[&str] = match (keys, self.language) {
            (Keys::Numbers, Cmple) => &["$n", "$n", "-$n", "$n / 4", "$n * 4294967296"],
            (Keys::Numbers, _) => &["$n", "$n", "$n - 9", "$n * 1024"],
            (Keys::Texts, _) => &["text($n)"],
            (Keys::Both, _) => &["$n", "text($n)", "[$n, text($n)][$i % 2]"],
        };
        self.fill_any(patterns, &[('n', &number), ('i', counter)], 0)
    }

    /// The range of the keys decides whether an index is checked. One key spoils it.
    fn keys_as_indices(&mut self) -> String {
        let language = self.language;
        let shape = Shape::Map(Keys::Numbers, Box::new(Shape::Number));
        let (name, alias) = (self.fresh_name("table"), self.fresh_name("alias"));
        let mut text = self.empty_map(&shape, &name);
        let shared = self.fill_any(&["$m", "$m", "copy($m)"], &[('m', &name)], 0);
        text += &language.assign(&self.shaped(&shape, &alias), &shared);
        let counter = self.private(Number, "0");
        let list = self.private(Numbers, &language.aggregate(&["5, 6, 7".into()]));
        let odd = match self.below(4) {
            0 if language == Cmple => self.pick(&ODD_NUMBERS[..5]),
            1 | 2 if language == Cmple => self.pick(&["$i / 2", "$i * 1e10"]),
            _ => self.pick(&["2", "3", "-1", "$i", "-$i", "$i * 1000"]),
        };
        let key = self.pick(&["$i", "$i % 2", "2 - $i", "1"]);
        let script = KEYS_AS_INDICES.replace("$o", odd).replace("$k", key);
        let keys = self.fresh_name("keys");
        let declared = self.typed(Numbers, &keys);
        let bindings = [
            ('m', name.as_str()),
            ('a', &alias),
            ('i', &counter.name),
            ('l', &list.name),
            ('s', &keys),
            ('d', &declared),
            ('r', language.or()),
        ];
        let body = self.script(&script, &bindings);
        text + &counter.text + &list.text + &body
    }

    fn map_among_other_types(&mut self) -> String {
        let body = format!("{}\n", self.pick(&FOR_ANY_TYPE));
        let function = self.add_function("sort_out", &Shape::Any, "v", &body);
        let (name, mut text) = (self.fresh_name("anything"), String::new());
        for round in 0..self.between(2, 4) {
            let shape = match round {
                0 => Shape::Map(self.kind_of_keys(), Box::new(self.shape(1))),
                _ => Shape::Any,
            };
            let assignment = X.assign(&name, &self.new_value(&shape));
            text += &match round {
                0 => assignment,
                _ => X.when("random(0, 2) > 0", &assignment),
            };
            let script = "show $f($v)\ntype($v) == \"map\" ? show get($v, 1, $v)";
            text += &self.script(script, &[('f', &function), ('v', &name)]);
        }
        text + &X.print(&name)
    }
}
