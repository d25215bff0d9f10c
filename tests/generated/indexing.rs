//! Loops that walk over lists by a counter, which a compiler would like to check once, beforehand.
//!
//! Each piece has a form that allows that and one that must prevent it. In a daring program the
//! lists are so short that about half of the loops step off an end, some only on their last pass.

use crate::generator::Generator;
use crate::generator::Type::*;
use crate::language::Language::*;

/// The names in one walk.
struct Walk {
    list: String,
    other: String,
    /// In X, a list of rows.
    grid: Option<String>,
    size: String,
    round: String,
    counter: String,
    index: String,
    sum: String,
    /// Added to every index.
    margin: usize,
}

impl Generator {
    pub fn walk(&mut self) -> String {
        let language = self.language;
        let is_tight = self.daring >= 50;
        let mut text = String::new();
        let mut define = |generator: &mut Generator, ty, value: &str| {
            let definition = generator.private(ty, value);
            text += &definition.text;
            definition.name
        };
        let size = self.between(1, 4).to_string();
        let empty = language.aggregate(&[]);
        let (list, other) = (define(self, Numbers, &empty), define(self, Numbers, &empty));
        let rows = format!("[{list}, {other}, {list}]");
        let walk = Walk {
            grid: (language == X).then(|| define(self, Grid, &rows)),
            list,
            other,
            size: define(self, Number, &size),
            round: define(self, Number, "0"),
            counter: define(self, Number, "0"),
            index: define(self, Number, "0"),
            sum: define(self, Number, "0"),
            margin: if is_tight { self.below(2) } else { 12 },
        };
        for list in [&walk.list, &walk.other] {
            let count = if is_tight {
                self.pick(&[2, 3, 4, 5, 6, 9, 16])
            } else {
                60
            };
            let length = language.length(list);
            let append = format!("append({list}, {length} % 3);\n");
            text += &language.repeat_while(&format!("{length} < {count}"), &append);
        }
        // The compiler must not know the size, nor in Cmple that it is whole.
        let more = match language {
            Cmple if is_tight => self.pick(&["1", "0.5", "2 / 2"]),
            Cmple => self.pick(&["1", "2 / 2"]),
            _ => "1",
        };
        let change = language.assign(&walk.size, &format!("{} + {more}", walk.size));
        text += &language.when(&self.value(Boolean, 0), &change);
        let next = language.assign(&walk.round, &format!("{} + 1", walk.round));
        let rounds = self.counted_loop(&walk) + &next;
        text += &language.repeat_while(&format!("{} < 2", walk.round), &rounds);
        for name in [&walk.sum, &walk.counter, &walk.list, &walk.other] {
            text += &language.print(name);
        }
        text
    }

    /// A loop up to a list's own length, where a proof that is off by one would show. It reaches the
    /// last element, or if it `oversteps` one more.
    pub fn sweep(&mut self, oversteps: bool) -> String {
        let language = self.language;
        let list = self.private(Numbers, &language.aggregate(&[]));
        let counter = self.private(Number, "0");
        let (text, list, counter) = (list.text + &counter.text, list.name, counter.name);
        let length = language.length(&list);
        let filling =
            language.repeat_while(&format!("{length} < 5"), &format!("append({list}, 1);\n"));
        let ahead = self.below(2);
        let beyond = usize::from(oversteps);
        let test = match self.below(3) {
            0 => format!("{counter} < {length} + {beyond} - {ahead}"),
            1 => format!("{counter} <= {length} - {}", 1 + ahead - beyond),
            _ => format!(
                "{length} - {ahead} {} {counter}",
                if oversteps { ">=" } else { ">" }
            ),
        };
        let body = language.print(&format!("{list}[{counter} + {ahead}]"))
            + &language.assign(&counter, &format!("{counter} + 1"));
        text + &filling + &language.repeat_while(&test, &body)
    }

    fn counted_loop(&mut self, walk: &Walk) -> String {
        let Walk {
            counter,
            size,
            round,
            ..
        } = walk;
        let language = self.language;
        let (start, test, sign) = match self.below(7) {
            0 => (size.clone(), format!("{counter} > 0"), "-"),
            1 => (format!("{size} - 1"), format!("{counter} >= 0"), "-"),
            2 => (round.clone(), format!("{counter} <= {size}"), "+"),
            3 => ("0".into(), format!("{counter} + 1 < {size}"), "+"),
            4 => (
                "0".into(),
                format!("{size} > {counter} {} {} < 900", language.and(), walk.sum),
                "+",
            ),
            _ => ("0".into(), format!("{counter} < {size}"), "+"),
        };
        let amount = self
            .pick(&["1", "1", "1", "2", &format!("({round} + 1)")])
            .to_owned();
        let step = language.assignment(counter, &format!("{counter} {sign} {amount}"));
        let mut body = String::new();
        for _ in 0..self.between(1, 3) {
            body += &self.step_of_walk(walk);
        }
        let first = language.assignment(counter, &start);
        match (language, self.below(4)) {
            (Cmple, 0 | 1) => format!("for ({first}; {test}; {step}) {{\n{body}}}\n"),
            (Cmple, 2) => format!("{first};\ndo {{\n{body}{step};\n}} while ({test});\n"),
            (_, 3) => format!(
                "{first};\n{}",
                language.repeat_while(&test, &format!("{step};\n{body}"))
            ),
            _ => format!(
                "{first};\n{}",
                language.repeat_while(&test, &format!("{body}{step};\n"))
            ),
        }
    }

    fn step_of_walk(&mut self, walk: &Walk) -> String {
        let Walk {
            list,
            other,
            size,
            counter,
            index,
            sum,
            ..
        } = walk;
        let language = self.language;
        let element = self.element_of_walk(walk, None);
        let add = |element: &str| language.assign(sum, &format!("({sum} + {element}) % 1000"));
        match self.below(12) {
            0 | 1 => language.assign(&element, &self.element_of_walk(walk, None)),
            2 => {
                let comparison = self.pick(&["<", "<=", ">", ">=", "!="]);
                let bound = self
                    .pick(&["0", "1", size, &format!("{size} - 1")])
                    .to_owned();
                language.when(&format!("{counter} {comparison} {bound}"), &add(&element))
            }
            // A neighbour on a ring.
            3 | 4 => {
                let (sign, test, wrapped) = match self.below(4) {
                    0 => ("-", "< 0".into(), format!("{size} - 1")),
                    1 => ("-", "== 0".into(), size.clone()),
                    2 => ("+", format!("== {size}"), "0".into()),
                    _ => ("+", format!("> {size}"), "0".into()),
                };
                language.assign(index, &format!("{counter} {sign} 1"))
                    + &language.when(
                        &format!("{index} {test}"),
                        &language.assign(index, &wrapped),
                    )
                    + &add(&self.element_of_walk(walk, Some(index)))
            }
            5 => {
                let stop = if language == X { "break;\n" } else { "stop;\n" };
                language.when(&format!("{element} == 2"), stop)
            }
            6 => add(&element) + &self.upset(walk),
            8 | 9 if self.uses_library => add(&element) + &self.reshape_in_walk(walk),
            7 => format!("append({}, 1);\n", self.pick(&[list, other])) + &add(&element),
            _ => add(&element),
        }
    }

    /// Changes something that a test before the loop would have relied on.
    fn upset(&mut self, walk: &Walk) -> String {
        let Walk {
            list, other, size, ..
        } = walk;
        let language = self.language;
        match (&walk.grid, self.below(3)) {
            (Some(grid), 0) => language.assign(&format!("{grid}[{}]", self.below(3)), other),
            (_, 0 | 1) => language.assign(list, other),
            _ => language.when(
                &format!("{size} < 4"),
                &language.assign(size, &format!("{size} + 1")),
            ),
        }
    }

    /// Shortens a list or moves its elements, which a test before the loop cannot foresee.
    fn reshape_in_walk(&mut self, walk: &Walk) -> String {
        let list = self.pick(&[&walk.list, &walk.other]);
        let script = match (&walk.grid, self.below(6)) {
            (Some(_), 0) => "insert($g, 0, $l);",
            (Some(_), 1) => "shuffle($g);",
            (Some(_), 2) => "length($g[1]) > 55 ? pop($g[1]);",
            (_, 0) => "reverse($l);",
            (_, 1 | 3) => "length($l) > 55 ? remove_at($l, 0);",
            _ => "length($l) > 55 ? pop($l);",
        };
        let grid = walk.grid.as_deref().unwrap_or_default();
        self.script(script, &[('l', list), ('g', grid)])
    }

    fn element_of_walk(&mut self, walk: &Walk, position: Option<&str>) -> String {
        let Walk {
            size,
            round,
            counter,
            margin,
            ..
        } = walk;
        let position = position
            .map(String::from)
            .unwrap_or_else(|| match self.below(10) {
                0 => format!("{counter} - 1"),
                1 => format!("{counter} + 1"),
                2 => format!("{size} - {counter}"),
                3 => format!("{round} * {size} + {counter}"),
                4 => format!("{counter} * {size} + {round}"),
                5 => format!("{counter} * ({round} - 1)"),
                6 => size.clone(),
                _ => counter.clone(),
            });
        let list = match &walk.grid {
            Some(grid) if self.one_in(2) => format!("{grid}[{round} + {}]", self.below(2)),
            _ => self.pick(&[&walk.list, &walk.other]).clone(),
        };
        match margin {
            0 => format!("{list}[{position}]"),
            _ => format!("{list}[{position} + {margin}]"),
        }
    }
}
