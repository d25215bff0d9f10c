//! Loops over every level of a nested value, such as `pupils[i].marks[j]`.
//!
//! They are repeated and print nothing, which tempts a compiler to take their checks out.

use crate::generator::Generator;
use crate::generator::Type::Number;
use crate::language::Language::*;
use crate::paths::Root;
use crate::shapes::Shape;

const COUNTING: &str = "$d\nwhile ($i < $n) {\n$b\n$i = $i + 1;\n}";

/// The head of one loop.
struct Level {
    setup: String,
    counter: String,
    bound: String,
}

impl Generator {
    pub fn nested_loops(&mut self, root: &Root) -> String {
        let language = self.language;
        let fixed = self.path_into(&root.shape, 9);
        let total = self.private(Number, "0");
        let mut steps = fixed.steps.clone();
        let mut levels = vec![self.level("2".into())];
        // Together they say that the element is there.
        let mut guards = Vec::new();
        let disturbs = self.one_in(2);
        let mut needs_guards = disturbs;
        for depth in 0..steps.len() {
            let container = self.follow(&root.name, &steps[..depth]);
            match steps[depth].from {
                Shape::List(_) => {
                    // Rows differ in length, so the length of one proves nothing of another.
                    let mut measured = container.clone();
                    if depth > 0 && self.one_in(4) {
                        measured = self.follow(&root.name, &fixed.steps[..depth]);
                        needs_guards = true;
                    }
                    let mut level = self.level(language.length(&measured));
                    // An outer element may be gone by the time that its length is asked for again.
                    if (depth > 0 && needs_guards) || self.one_in(3) {
                        self.measure_once(&mut level, &guards);
                    }
                    guards.push(format!("{} < length({container})", level.counter));
                    steps[depth].choice = level.counter.clone();
                    levels.push(level);
                }
                Shape::Map(keys, _) if depth == 0 => {
                    let (name, list) = (self.fresh_name("keys"), Box::new(keys.shape()));
                    let mut level = self.level(language.length(&name));
                    let declared = self.shaped(&Shape::List(list), &name);
                    level.setup += &language.assign(&declared, &format!("keys({container})"));
                    steps[depth].choice = format!("{name}[{}]", level.counter);
                    guards.push(format!("contains({container}, {})", steps[depth].choice));
                    levels.push(level);
                }
                _ => {}
            }
        }

        let mut body = self.use_element(&self.follow(&root.name, &steps), &fixed.end, &total.name);
        if needs_guards && self.daring < 50 {
            body = language.when(&guards.join(&format!(" {} ", language.and())), &body);
        }
        if disturbs {
            body += &if self.one_in(2) {
                self.disturbance(&root.name, &fixed)
            } else {
                self.disturbing_call(root, &fixed, &Shape::Number, "0") + ";\n"
            };
        }
        for level in levels.iter().rev() {
            let bindings = [
                ('d', level.setup.trim_end()),
                ('i', &level.counter),
                ('n', &level.bound),
                ('b', body.trim_end()),
            ];
            body = self.script(COUNTING, &bindings);
        }
        total.text + &body + &language.print(&total.name)
    }

    fn level(&mut self, bound: String) -> Level {
        let counter = self.private(Number, "0");
        Level {
            setup: counter.text,
            counter: counter.name,
            bound,
        }
    }

    /// Makes the bound of a loop safe to evaluate, whatever has become of the outer elements.
    fn measure_once(&mut self, level: &mut Level, guards: &[String]) {
        let language = self.language;
        let size = self.private(Number, "0");
        let mut measure = language.assign(&size.name, &level.bound);
        if !guards.is_empty() {
            measure = language.when(&guards.join(&format!(" {} ", language.and())), &measure);
        }
        level.setup += &(size.text + &measure);
        level.bound = size.name;
    }

    /// What a pass does with its element.
    fn use_element(&mut self, element: &str, shape: &Shape, total: &str) -> String {
        let patterns: &[&str] = match (shape, self.language) {
            (Shape::Number, Cmple) => &["$t += $p;", "$p++;", "$p = $t % 5;\n$t++;", "$p *= 3;"],
            (Shape::Number, _) => &["$t = $t + $p % 1000;", "$p = $p + 1;"],
            (Shape::Text, Cmple) => &["$t += length($p);", "$p += \"!\";", "$p = $p + $t;"],
            (Shape::Text, _) => &["$t = $t + len($p);", "$p = $p + \"!\";"],
            _ => &["$t = $t + length(text($p));"],
        };
        self.fill_any(patterns, &[('p', element), ('t', total)], 0) + "\n"
    }
}
