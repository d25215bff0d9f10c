//! Changes to the lists and maps along a path, made while a statement is using that path.
//!
//! Afterwards the path is valid again, though it may lead to another place. In a daring program it
//! may lead nowhere.

use crate::generator::Generator;
use crate::language::Language::*;
use crate::list_calls::KEYS;
use crate::paths::{Path, Root};
use crate::shapes::Shape;

// `$l` is the list or the map, and `$w` makes another. `$k` is the path's index or key, `$o` is a
// key that may be missing, and `$v` makes an element.

const OF_LISTS: [&str; 13] = [
    "$l = $w;",
    "$l[$k] = $v;",
    "$l[$k] = $l[1 - $k];",
    "$l = slice($l, 0, 2);",
    "$l = filled(2, $l[$k]);",
    "reverse($l);",
    "shuffle($l);",
    "sort_by($l, $s);",
    "if (length($l) > 2) { pop($l); }",
    "if (length($l) > 2) { remove_at($l, 0); }",
    "if (length($l) < 6) { insert($l, 0, $v); }",
    "while (length($l) < 9) { append($l, $l[0]); }",
    "while (length($l) > 0) { pop($l); }\nappend($l, $v);\ninsert($l, 0, $v);",
];

const OF_MAPS: [&str; 8] = [
    "$l = $w;",
    "$l = copy($l);",
    "$l[$k] = $v;",
    "$l[$o] = $v;",
    "$l[$o] = $l[$k];",
    "remove($l, $k);\n$l[$k] = $v;",
    "$l[$o] = remove($l, $k);\n$l[$k] = $v;",
    "if (contains($l, $o)) { remove($l, $o); }",
];

const HARMING_LISTS: [&str; 3] = [
    "pop($l);",
    "while (length($l) > $k) { pop($l); }",
    "$l = slice($l, 0, $k);",
];

const HARMING_MAPS: [&str; 2] = ["remove($l, $k);", "$l[$o] = remove($l, $k);"];

impl Generator {
    /// Statements that change something on the path from `start`.
    pub fn disturbance(&mut self, start: &str, path: &Path) -> String {
        let level = self.below(path.steps.len());
        let step = &path.steps[level];
        let container = self.follow(start, &path.steps[..level]);
        let harms = self.daring >= 50 && !self.one_in(3);
        let (patterns, inner, other): (&[&str], _, _) = match &step.from {
            Shape::List(inner) if harms => (&HARMING_LISTS, inner, ""),
            Shape::List(inner) => (&OF_LISTS, inner, ""),
            Shape::Map(keys, inner) if harms => (&HARMING_MAPS, inner, keys.others()[0]),
            Shape::Map(keys, inner) => (&OF_MAPS, inner, self.pick(&keys.others())),
            _ => {
                let value = self.new_value(&path.end);
                return self
                    .language
                    .assign(&self.follow(start, &path.steps), &value);
            }
        };
        let pattern = self.pick(patterns);
        let whole = self.value_if(pattern.contains("$w"), &step.from);
        let element = self.value_if(pattern.contains("$v"), inner);
        let keys = self.fill(KEYS, &[('l', &container)], 0);
        let bindings = [
            ('l', container.as_str()),
            ('w', &whole),
            ('k', &step.choice),
            ('o', other),
            ('v', &element),
            ('s', &keys),
        ];
        self.fill(pattern, &bindings, 0) + "\n"
    }

    /// A value that is not needed would still leave its functions in the program.
    pub fn value_if(&mut self, is_needed: bool, shape: &Shape) -> String {
        if is_needed {
            self.new_value(shape)
        } else {
            String::new()
        }
    }

    /// A call that disturbs the path, and then gives `result`.
    pub fn disturbing_call(
        &mut self,
        root: &Root,
        path: &Path,
        shape: &Shape,
        result: &str,
    ) -> String {
        let (opening, parameter, argument, start) = match (root.is_global, self.language) {
            (true, X) => (
                format!("global {}\n", root.name),
                "".into(),
                "",
                &*root.name,
            ),
            (true, _) => (String::new(), "".into(), "", &*root.name),
            _ => {
                let parameter = self.shaped(&root.shape, "held");
                (String::new(), parameter, &*root.name, "held")
            }
        };
        let change = self.disturbance(start, path);
        let body = format!("{opening}{change}return {result};\n");
        let name = self.add_function("disturb", shape, &parameter, &body);
        format!("{name}({argument})")
    }
}
