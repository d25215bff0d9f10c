//! Scenes with one nested value: a grid, a list of records, a map of lists and so on.
//!
//! Its parts are read, changed, copied and shared, often while a call changes what holds them.

use crate::generator::Generator;
use crate::language::Language::*;
use crate::paths::{Path, Root};
use crate::shapes::{Keys, ODD_NUMBERS, Shape};

// `$p` is a place, and `$q` one of the same type, which may be the same. `$v` makes a value for
// them. `$z` does so after disturbing the path to `$p`, and `$c` only disturbs it. `$x` is `$p`
// with such a call in an index.

const OF_ANY_PLACE: [&str; 9] = [
    "$p = $v;",
    "$p = $z;",
    "$p = $z;",
    "$p = $q;",
    "$p = $q;\n$c",
    "$x = $v;",
    "$x = $q;",
    "$p = $x;",
    "show $x",
];

const OF_NUMBERS_AND_TEXTS: [&str; 6] = [
    "$p = $p + $z;",
    "$p = $z + $p;",
    "$p = $p + $v;",
    "$p = $q + $p;",
    "show $p + $z + $q",
    "show $p == $z",
];

const OF_CMPLE_NUMBERS: [&str; 10] = [
    "$p += $z;",
    "$p -= $z;",
    "$p *= $z;",
    "$x += $q;",
    "$p /= 2;",
    "$x %= 3;",
    "$p++;",
    "show $x-- + $q",
    "read($p);",
    "read($x);",
];

const OF_CMPLE_TEXTS: [&str; 6] = [
    "$p += $z;",
    "$p += $v;",
    "$p += $q;",
    "$x += $v;",
    "$p = $p + $v + $z;",
    "read($x);",
];

// Here `$e` makes an element, and `$y` does so after disturbing. `$k` is an index or a key that is
// there, and `$o` is a key that may not be.

const OF_LISTS: [&str; 11] = [
    "append($p, $y);",
    "insert($p, $k, $y);",
    "insert($p, $k, $q[$k]);\nshow pop($p)",
    "append($p, $e);\nshow remove_at($p, $k)",
    "append($p, $e);\n$p[$k] = pop($p);",
    "$p = copy($q);\n$c",
    "$p = filled(3, $q[$k]);\n$p[0] = $e;",
    "show join($x, \"; \")",
    "show slice($p, 1, length($p))",
    "2 < length($p) ? show $p[2]\n$c\n2 < length($p) ? show $p[2]",
    "2 < length($q) ? show $q[2]\n2 < length($p) ? $p[2] = $e;",
];

const OF_MAPS: [&str; 9] = [
    "$p[$o] = $y;",
    "$p[$o] = $e;\nshow remove($p, $o)",
    "$p[$k] = remove($p, $k);",
    "show get($p, $o, $e)\nshow get($p, $k, $y)",
    "$p[$o] = get($q, $o, $e);",
    "contains($p, $o) ? show $p[$o]\n$c\ncontains($p, $o) ? show $p[$o]",
    "$p = copy($q);\n$p[$o] = $e;",
    "show keys($x)",
    "show length($p)\n$q[$o] = $e;\nshow length($p)",
];

/// X can compare anything.
const OF_X_PLACES: [&str; 5] = [
    "show $p == $q",
    "show $p != $z",
    "show find([null, $v, $q], $p)",
    "show filled(2, $p) == [$p, $q]",
    "show type($p) + str([$p, $z])",
];

impl Generator {
    pub fn nested_scene(&mut self) -> String {
        let depth = self.pick(&[1, 1, 2, 2, 2]);
        let root = Root {
            name: self.fresh_name("nest"),
            shape: self.container_shape(depth),
            is_global: self.one_in(3),
        };
        let mut text = self.declare_root(&root);
        // Only the last statement dares, so that a failure hides no other.
        let daring = std::mem::take(&mut self.daring);
        for _ in 0..self.between(1, 3) {
            text += &self.nested_statement(&root);
        }
        text += &self.language.print(&root.name);
        self.daring = daring;
        text += &self.nested_statement(&root);
        text + &self.language.print(&root.name)
    }

    fn declare_root(&mut self, root: &Root) -> String {
        let declared = self.shaped(&root.shape, &root.name);
        let value = self.new_value(&root.shape);
        let declaration = self.language.assign(&declared, &value);
        if !root.is_global {
            return declaration;
        }
        self.prologue += &declaration;
        match self.language {
            X => format!("global {}\n", root.name),
            _ => String::new(),
        }
    }

    fn nested_statement(&mut self, root: &Root) -> String {
        let most = self.pick(&[1, 2, 2, 3, 9, 9]);
        let path = self.path_into(&root.shape, most);
        match self.below(10) {
            0 | 1 => self.nested_loops(root),
            2..=4 => self.change_through_alias(root, &path),
            // The whole value is a list or a map too.
            5 => {
                let whole = self.path_into(&root.shape, 0);
                self.use_place(root, &whole)
            }
            _ => self.use_place(root, &path),
        }
    }

    fn patterns_for(&mut self, shape: &Shape) -> &'static [&'static str] {
        match (shape, self.language, self.below(4)) {
            (_, X, _) if self.one_in(5) => &OF_X_PLACES,
            (Shape::Number, Cmple, 1 | 2) => &OF_CMPLE_NUMBERS,
            (Shape::Text, Cmple, 1 | 2) => &OF_CMPLE_TEXTS,
            (Shape::Number | Shape::Text, _, 1..) => &OF_NUMBERS_AND_TEXTS,
            (Shape::List(_), _, 1..) => &OF_LISTS,
            (Shape::Map(..), _, 1..) => &OF_MAPS,
            _ => &OF_ANY_PLACE,
        }
    }

    fn use_place(&mut self, root: &Root, path: &Path) -> String {
        let patterns = self.patterns_for(&path.end);
        let pattern = self.pick(patterns);
        let mut holes = Vec::new();
        for letter in "pqvzcxeyko".chars() {
            if pattern.contains(&format!("${letter}")) {
                holes.push((letter, self.part_of_statement(letter, root, path)));
            }
        }
        let bindings: Vec<_> = holes.iter().map(|hole| (hole.0, &*hole.1)).collect();
        self.script(pattern, &bindings)
    }

    /// What a letter of the patterns stands for.
    fn part_of_statement(&mut self, letter: char, root: &Root, path: &Path) -> String {
        // A list or a map may be disturbed itself, as well as what holds it.
        let inside = self.path_into(&path.end, 1);
        let deeper = Path {
            steps: [&path.steps[..], &inside.steps].concat(),
            end: inside.end,
        };
        let shape = match letter {
            'e' | 'y' => &deeper.end,
            _ => &path.end,
        };
        match (letter, &path.end) {
            ('q', _) => {
                let sibling = self.sibling(path);
                self.follow(&root.name, &sibling.steps)
            }
            ('v' | 'e', _) => self.new_value(shape),
            ('z' | 'y', _) => {
                let value = self.new_value(shape);
                self.disturbing_call(root, &deeper, shape, &value)
            }
            ('c', _) => self.disturbance(&root.name, &deeper),
            ('x', _) => self.place_with_call(root, path),
            ('k', container) => self.usual_choice(container),
            ('o', Shape::Map(keys, _)) => self.other_key(*keys).into(),
            _ => self.follow(&root.name, &path.steps),
        }
    }

    fn other_key(&mut self, keys: Keys) -> &'static str {
        let is_wrong = self.daring >= 50 && self.one_in(4);
        match (self.language, keys) {
            (X, _) if is_wrong => self.pick(&["null", "[1]", "map()"]),
            (Cmple, Keys::Numbers) if is_wrong => self.pick(&ODD_NUMBERS),
            (Cmple, Keys::Numbers) if self.one_in(4) => self.pick(&["0.5", "1e300"]),
            _ => self.pick(&keys.others()),
        }
    }

    fn place_with_call(&mut self, root: &Root, path: &Path) -> String {
        let mut steps = path.steps.clone();
        let levels: Vec<usize> = (0..steps.len())
            .filter(|&level| !steps[level].is_into_record())
            .collect();
        if let Some(level) = self.pick_if_any(&levels) {
            let step = &mut steps[level];
            let shape = match &step.from {
                Shape::Map(keys, _) => keys.shape(),
                _ => Shape::Number,
            };
            step.choice = self.disturbing_call(root, path, &shape, &step.choice);
        }
        self.follow(&root.name, &steps)
    }

    /// Gives a part a second name, and changes it under that name. A list or a map is shared, and
    /// a Cmple record is copied.
    fn change_through_alias(&mut self, root: &Root, path: &Path) -> String {
        let (language, alias) = (self.language, self.fresh_name("alias"));
        // A number or a text has no parts to share, so take what holds it.
        let mut path = path.clone();
        if self.path_into(&path.end, 1).steps.is_empty()
            && let Some(last) = path.steps.pop()
        {
            path.end = last.from;
        }
        let place = self.follow(&root.name, &path.steps);
        let declared = self.shaped(&path.end, &alias);
        let mut text = if self.one_in(3) {
            language.assign(&declared, &place)
        } else {
            let value = self.new_value(&path.end);
            language.assign(&declared, &value) + &language.assign(&place, &alias)
        };
        let inside = self.path_into(&path.end, 9);
        let value = match inside.end {
            Shape::Number if language == Cmple && !self.one_in(3) => self.pick(&ODD_NUMBERS).into(),
            Shape::Number => "70000".into(),
            _ => self.new_value(&inside.end),
        };
        text += &language.assign(&self.follow(&alias, &inside.steps), &value);
        match self.below(4) {
            0 if !path.steps.is_empty() => text += &self.disturbance(&root.name, &path),
            1 => text += &language.assign(&place, &alias),
            _ => {}
        }
        // The first name must show the change, and whatever was proved of it must still hold.
        let part = self.follow(&place, &inside.steps);
        text += &language.print(&part);
        if inside.end == Shape::Number {
            text += &self.script("show $p < 1000\nshow $p + 1", &[('p', &part)]);
        }
        text + &language.print(&alias)
    }
}
