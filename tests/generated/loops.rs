//! Loops. All end after a few passes, but they differ in how much of that the compiler can see.

use crate::generator::Generator;
use crate::generator::Type::*;
use crate::language::Language::*;
use crate::variables::{Definition, Role, Variable};

/// What a loop is made of, whichever way it is spelled.
struct Loop {
    counter: String,
    passes: usize,
    test: String,
    /// The assignment that advances the counter.
    step: String,
    /// What each pass begins with.
    opening: String,
}

impl Generator {
    /// A loop, often with a sum that grows in it. Both sum and counter are printed afterwards.
    pub fn repeat(&mut self, depth: usize) -> String {
        if self.language.has_lists() && self.one_in(8) {
            return self.over_text();
        }
        let outer = self.scope.variables.len();
        let passes = self.pick(&[0, 1, 2, 3, 3, 4, 5]);
        let mut text = String::new();
        let mut sum = None;
        if self.one_in(2) {
            let start = self.literal(Number);
            let definition = self.define(Number, &start, Role::ReadOnly);
            text += &definition.text;
            sum = Some(definition.name);
        }
        let counter = self.define(Number, "0", Role::ReadOnly);
        text += &counter.text;
        let own_variables = self.scope.variables.len();

        self.scope.loops.push(passes.max(1));
        let mut parts = Loop {
            test: format!("{} < {passes}", counter.name),
            step: self.step(&counter.name),
            counter: counter.name,
            passes,
            opening: String::new(),
        };
        text += &self.vary(&mut parts);
        if let Some(sum) = &sum {
            self.start_statement();
            parts.opening += &self.add_to(sum);
        }
        let outer_may_continue = self.scope.may_continue;
        text += &self.spell(parts, depth);
        self.scope.may_continue = outer_may_continue;
        self.scope.loops.pop();

        self.scope.variables.truncate(own_variables);
        text += &self.print_variables(outer);
        self.scope.variables.truncate(outer);
        text
    }

    /// Goes through the bytes of a string, skipping some. In Cmple the loop declares its counter,
    /// and its step may need several statements of C, which `resume` must not skip.
    fn over_text(&mut self) -> String {
        let language = self.language;
        let letters = format!("{} + \"abc\"", self.short_text(1));
        let text = self.private(Text, &letters);
        let (counter, length) = (self.fresh_name("at"), language.length(&text.name));
        let letter = format!("{}[{counter}]", text.name);
        let (skips, shown) = (format!("{letter} == \"b\""), language.print(&letter));
        if language == X {
            let body = language.when(&format!("not ({skips})"), &shown);
            let body = format!("{body}{counter} = {counter} + 1\n");
            let test = format!("{counter} < {length}");
            return format!(
                "{}{counter} = 0\n{}",
                text.text,
                language.repeat_while(&test, &body)
            );
        }
        let amount = self.pick(&["1", "length(\"\" + 7)"]);
        let head = format!("Number {counter} = 0; {counter} < {length}; {counter} += {amount}");
        format!(
            "{}for ({head}) {{\nif ({skips}) resume;\n{shown}}}\n",
            text.text
        )
    }

    fn step(&mut self, counter: &str) -> String {
        let amount = match self.below(6) {
            0 | 1 => self.disguised(1, 1),
            2 => "2".into(),
            _ => "1".into(),
        };
        let next = format!("{counter} + {amount}");
        self.language.assignment(counter, &next)
    }

    /// Changes the plain `i < passes` into another test, and gives what has to stand before the
    /// loop.
    fn vary(&mut self, parts: &mut Loop) -> String {
        let (language, counter) = (self.language, parts.counter.clone());
        let and = language.and();
        let choice = self.below(6);
        if choice < 4
            && let Some(list) = self.choose_variable(|variable| variable.ty.element().is_some())
        {
            let in_range = format!("{counter} < {}", language.length(&list.name));
            self.scope.variables.last_mut().unwrap().role = Role::IndexOf(list.name.clone());
            parts.opening += &self.visit(&list);
            if choice < 3 {
                parts.test = format!("{} {and} {in_range}", parts.test);
                return String::new();
            }
            // The body may append to the list, so its length alone might never end the loop.
            let fuel = self.fuel(parts);
            parts.test = format!("{in_range} {and} {} > 0", fuel.name);
            return fuel.text;
        }
        match self.below(5) {
            0 => parts.test = format!("{} {and} {}", parts.test, self.value(Boolean, 2)),
            1 => {
                let (first, or) = (self.value(Boolean, 1), language.or());
                parts.test = format!("({first} {or} true) {and} {}", parts.test);
            }
            2 => parts.test = format!("{counter} < {}", self.disguised(parts.passes, 1)),
            3 => {
                // No test mentions the counter, so nothing bounds it.
                let fuel = self.fuel(parts);
                parts.test = format!("{} > 0", fuel.name);
                return fuel.text;
            }
            _ => {}
        }
        String::new()
    }

    /// Reads and writes a list at an index that needs no check, while something else may change the
    /// list.
    fn visit(&mut self, list: &Variable) -> String {
        let mut text = String::new();
        self.helpers_left += 1;
        for _ in 0..self.between(1, 2) {
            self.start_statement();
            let element = format!("{}[{}]", list.name, self.index(&list.name, 1));
            let ty = list.ty.element().unwrap();
            text += &match self.below(4) {
                0 => self.language.print(&element),
                1 => self.language.assign(&element, &self.value(ty, 1)),
                _ => self.language.assign(&element, &self.literal(ty)),
            };
        }
        text + &self.language.print(&list.name)
    }

    /// A variable that counts the passes down.
    fn fuel(&mut self, parts: &mut Loop) -> Definition {
        let fuel = self.private(Number, &parts.passes.to_string());
        let less = format!("{} - 1", fuel.name);
        parts.opening += &self.language.assign(&fuel.name, &less);
        fuel
    }

    fn spell(&mut self, parts: Loop, depth: usize) -> String {
        let language = self.language;
        let (counter, test, step) = (&parts.counter, &parts.test, &parts.step);
        let style = self.below(5);
        if style == 0 && matches!(language, DeepC | Albitor) {
            return self.range_loop(parts, depth);
        }
        let is_for = style > 2 && matches!(language, DeepC | Albitor | Cmple);
        let steps_first = style == 1 && language.has_lists();
        // `continue` would skip a step that ends the body.
        self.scope.may_continue = is_for || steps_first;
        if steps_first {
            // After the step, the counter is no longer known to be an index.
            self.scope.variables.last_mut().unwrap().role = Role::ReadOnly;
        }
        let (opening, body) = (&parts.opening, self.block(depth));
        let start = language.assignment(counter, "0");
        match language {
            DeepC if is_for => {
                format!("for({start}; {test}; {step}) do\n{opening}{body}end_for;\n")
            }
            _ if is_for => format!("for ({start}; {test}; {step}) {{\n{opening}{body}}}\n"),
            Cmple if steps_first && self.one_in(2) => {
                format!("do {{\n{opening}{step};\n{body}}} while ({test});\n")
            }
            Cmple if steps_first => {
                format!("for (;;) {{\nif (!({test})) stop;\n{opening}{step};\n{body}}}\n")
            }
            _ if steps_first => language.repeat_while(test, &format!("{opening}{step};\n{body}")),
            _ => language.repeat_while(test, &format!("{opening}{body}{step};\n")),
        }
    }

    fn range_loop(&mut self, parts: Loop, depth: usize) -> String {
        let (counter, opening) = (parts.counter, parts.opening);
        let first = self.pick(&["0", "0", "1", "-1"]);
        let end = match self.below(3) {
            0 => self.disguised(parts.passes, 1),
            // The bound is evaluated before each pass, and the body may change it.
            1 => format!("({} % 5)", self.value(Number, 1)),
            _ => parts.passes.to_string(),
        };
        if self.language == DeepC {
            let body = self.block(depth);
            return format!("for {counter} in range({first}, {end})\n{opening}{body}end_for;\n");
        }
        // Albitor drops what the body writes to the counter.
        let mut writes = String::new();
        if self.one_in(2) {
            self.scope.variables.last_mut().unwrap().role = Role::Local;
            writes = self.add_to(&counter) + &Albitor.print(&counter);
        }
        let body = self.block(depth);
        format!("for ({counter} in range({first}, {end})) {{\n{opening}{writes}{body}}}\n")
    }
}
