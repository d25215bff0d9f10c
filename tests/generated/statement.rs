use super::Language::*;
use super::Type::*;
use super::{Function, Generator, Type, Variable};

impl Generator {
    pub fn program(&mut self) -> String {
        let mut top = String::new();
        if self.has_lists() {
            if self.language == Cmple {
                top += "Number made; Comp R { Number n = made++; Sentence s; Collection [Number] c = {1, 2}; }\n";
            }
            top.extend((0..4).map(|_| self.declare()));
        }
        let globals = self.variables.clone();
        if !matches!(self.language, DeepC | Albitor) {
            top.extend((0..self.random.u32(..4)).map(|_| self.function(&globals)));
        }
        let mut body = self.globals_line(&globals);
        body.extend((0..5).map(|_| self.declare()));
        body.extend((0..10).map(|_| self.statement(3)));
        body.extend(
            self.variables
                .clone()
                .iter()
                .map(|variable| self.print(&variable.name, variable.ty)),
        );
        match self.language {
            Slang => format!("{top}FUNCTION BOOLEAN MAIN()\n{body}END\n"),
            DeepC => format!("begin\n{}{body}end.\n", self.declarations),
            Albitor => format!("begin {{\n{body}}} end\n"),
            Cmple => top + &body,
            X => format!("{top}fun start() {{\n{body}}}\n"),
        }
    }

    fn globals_line(&self, globals: &[Variable]) -> String {
        let names: Vec<&str> = globals.iter().map(|global| global.name.as_str()).collect();
        if self.language == X {
            format!("global {}\n", names.join(", "))
        } else {
            String::new()
        }
    }

    fn any_type(&mut self) -> Type {
        match self.language {
            Cmple => self.pick(&[
                Number, Number, Number, Boolean, Text, Numbers, Texts, Record,
            ]),
            X => self.pick(&[Number, Number, Number, Text, Numbers, Texts, Grid, Mixed]),
            _ => self.pick(&[Number, Number, Number, Boolean, Text]),
        }
    }

    fn typed(&self, ty: Type, name: &str) -> String {
        let words: &[&str] = match self.language {
            Slang => &["NUMERIC", "BOOLEAN", "STRING"],
            DeepC => &["integer", "booleanValue", "string"],
            Albitor => &["int", "bool", "str"],
            Cmple => &[
                "Number",
                "Tralse",
                "Sentence",
                "Collection [Number]",
                "Collection [Sentence]",
                "R",
            ],
            X => return name.into(),
        };
        format!("{} {name}", words[ty as usize])
    }

    fn new_variable(&mut self, ty: Type, is_counter: bool) -> String {
        self.names += 1;
        self.variables.push(Variable {
            name: format!("v{}", self.names),
            ty,
            is_counter,
        });
        format!("v{}", self.names)
    }

    fn assign(&self, place: &str, value: &str) -> String {
        format!(
            "{place} {} {value};\n",
            if self.language == DeepC { ":=" } else { "=" }
        )
    }

    fn define(&mut self, ty: Type, value: &str, is_counter: bool) -> (String, String) {
        let name = self.new_variable(ty, is_counter);
        let typed = self.typed(ty, &name);
        let text = match self.language {
            Slang => format!("{typed};\n{}", self.assign(&name, value)),
            DeepC => {
                self.declarations += &format!("{typed};\n");
                self.assign(&name, value)
            }
            _ => self.assign(&typed, value),
        };
        (name, text)
    }

    fn declare(&mut self) -> String {
        let ty = self.any_type();
        let value = self.value(ty, 2);
        self.define(ty, &value, false).1
    }

    fn print(&self, value: &str, ty: Type) -> String {
        match self.language {
            Slang => format!("PRINTLINE {value};\n"),
            DeepC | Albitor => format!("print({value});\n"),
            Cmple if value.starts_with('{') => String::new(),
            Cmple => format!("write(({value}) + \"\\n\");\n"),
            X if ty == Text => format!("println({value})\n"),
            X => format!("println(str({value}))\n"),
        }
    }

    fn function(&mut self, globals: &[Variable]) -> String {
        let (name, result) = (format!("f{}", self.functions.len()), self.any_type());
        let parameters: Vec<Type> = (0..self.random.u32(..3)).map(|_| self.any_type()).collect();
        let fuel = self.new_variable(Number, true);
        let mut head = vec![self.typed(Number, &fuel)];
        for &ty in &parameters {
            let parameter = self.new_variable(ty, false);
            head.push(self.typed(ty, &parameter));
        }
        self.result = Some(result);
        let mut body = self.globals_line(globals) + &self.declare() + &self.statement(2);
        if self.random.bool() {
            let arguments: String = parameters
                .iter()
                .map(|&ty| format!(", {}", self.value(ty, 1)))
                .collect();
            let (kept, call) =
                self.define(result, &format!("{name}({fuel} - 1{arguments})"), false);
            self.variables.pop();
            body += &self.conditional(
                &[(format!("{fuel} > 0"), call + &self.print(&kept, result))],
                None,
            );
        }
        body += &format!("{}return {};\n", self.statement(2), self.value(result, 2));
        (self.result, self.variables) = (None, globals.to_vec());
        let head = format!("{}({})", self.typed(result, &name), head.join(", "));
        self.functions.push(Function {
            name,
            parameters,
            result,
        });
        match self.language {
            Slang => format!("FUNCTION {head}\n{body}END\n"),
            X => format!("fun {head} {{\n{body}}}\n"),
            _ => format!("{head} {{\n{body}}}\n"),
        }
    }

    fn block(&mut self, depth: usize) -> String {
        let outer = self.variables.len();
        let text = (0..self.random.u32(1..4))
            .map(|_| self.statement(depth))
            .collect();
        // Where names outlive their blocks, a variable may be read though its assignment never ran.
        if self.language == Cmple || (self.language == X && !self.dares()) || self.random.bool() {
            self.variables.truncate(outer);
        }
        text
    }

    fn conditional(&self, arms: &[(String, String)], otherwise: Option<&str>) -> String {
        let Some(((test, body), rest)) = arms.split_first() else {
            return otherwise.unwrap_or_default().into();
        };
        let tail = self.conditional(rest, otherwise);
        match self.language {
            Slang => format!("IF {test} THEN\n{body}ELSE\n{tail}ENDIF\n"),
            DeepC => format!("if {test} then\n{body}else\n{tail}end_if;\n"),
            _ if tail.is_empty() => format!("if ({test}) {{\n{body}}}\n"),
            X if !rest.is_empty() => format!("if ({test}) {{\n{body}}} el{tail}"),
            _ if !rest.is_empty() => format!("if ({test}) {{\n{body}}} else {tail}"),
            _ => format!("if ({test}) {{\n{body}}} else {{\n{tail}}}\n"),
        }
    }

    fn repeat(&mut self, depth: usize) -> String {
        let outer = self.variables.len();
        let (i, start) = self.define(Number, "0", true);
        let list = if self.has_lists() && self.random.bool() {
            self.variable(Numbers, false)
        } else {
            None
        };
        let and = if self.language == X { "and" } else { "&&" };
        let bound = self.random.u32(..6);
        let mut test = format!("{i} < {bound}");
        if let Some(list) = &list {
            test += &format!(" {and} {i} < {}", self.length(list));
        } else if self.random.u32(..3) == 0 {
            test += &format!(" {and} {}", self.value(Boolean, 2));
        }
        self.loops += 1;
        let body = list.map_or(String::new(), |list| {
            self.print(&format!("{list}[{i}]"), Number)
        }) + &self.block(depth);
        self.loops -= 1;
        self.variables.truncate(outer);
        let step = self.assign(&i, &format!("{i} + 1"));
        start
            + &match (self.language, self.random.u32(..3)) {
                (Slang, _) => format!("WHILE {test}\n{body}{step}WEND\n"),
                (DeepC, 0) => format!("for {i} in range(0, {bound})\n{body}end_for;\n"),
                (DeepC, _) => format!("for({i}:=0; {test}; {i}++) do\n{body}end_for;\n"),
                (Albitor, 0) => format!("for ({i} in range(0, {bound})) {{\n{body}}}\n"),
                (Cmple, 0) => format!("{i}--;\ndo {{\n{step}{body}}} while ({test});\n"),
                (Albitor | Cmple, _) => format!("for ({i} = 0; {test}; {i}++) {{\n{body}}}\n"),
                (X, _) => format!(
                    "next{i} = 0\nwhile ({test}) {{\n{i} = next{i}\nnext{i} = {i} + 1\nif (not ({test})) {{ break }}\n{body}}}\n"
                ),
            }
    }

    fn jump(&mut self) -> Option<String> {
        match (self.language, self.result) {
            (Cmple, _) if self.loops > 0 => Some(self.pick(&["stop;\n", "resume;\n"]).into()),
            (X, _) if self.loops > 0 => Some(self.pick(&["break\n", "continue\n"]).into()),
            (_, result) => result.map(|ty| format!("return {};\n", self.value(ty, 2))),
        }
    }

    fn special(&mut self, ty: Type, depth: usize) -> Option<String> {
        Some(match (self.language, self.random.u32(..6)) {
            (X | Cmple, 0 | 1) => {
                let (list, element) =
                    self.pick(&[(Numbers, Number), (Texts, Text), (Grid, Numbers)]);
                format!(
                    "append({}, {});\n",
                    self.place(list, 1)?,
                    self.value(element, 2)
                )
            }
            (Cmple, 2) => {
                format!(
                    "{} {}= {};\n",
                    self.place(Number, 1)?,
                    self.pick(&["+", "-", "*"]),
                    self.value(Number, 2)
                )
            }
            (Cmple, 3) if self.dares() => format!("read({});\n", self.place(Number, 1)?),
            (Cmple, 3) => format!("{} += {};\n", self.place(Text, 1)?, self.short_text(1)),
            (Cmple, 4) if depth > 0 => {
                let (subject, test) = (self.value(Number, 1), self.value(Boolean, 1));
                let [one, two, rest] = [(); 3].map(|()| self.block(depth - 1));
                format!(
                    "switch ({subject}) {{\ncase 0: case 1: if ({test}) stop;\n{one}default:\n{rest}case 2:\n{two}stop;\n}}\n"
                )
            }
            (X, 2) => {
                let (mixed, kept) = (
                    self.variable(Mixed, true)?,
                    self.variable(ty, true)
                        .filter(|_| matches!(ty, Number | Text))?,
                );
                format!(
                    "if (type({mixed}) == \"{}\") {{ {kept} = {mixed} }}\n",
                    if ty == Number { "int" } else { "string" }
                )
            }
            (X, 3) => {
                let mixed = self.variable(Mixed, true)?;
                let change = self
                    .pick(&["append(M, V)", "M[0] = V", "M = M + [V]"])
                    .replace('M', &mixed)
                    .replace('V', &self.value(ty, 0));
                format!("if (type({mixed}) == \"list\" and len({mixed}) < 20) {{ {change} }}\n")
            }
            (X, 4) => format!("{} = input()\n", self.variable(Mixed, true)?),
            (_, 5) => self.call(None, 2)? + ";\n",
            _ => {
                let (place, more) = (self.place(Text, 0)?, self.short_text(1));
                let joined = self.pick(&[format!("{place} + {more}"), format!("{more} + {place}")]);
                self.assign(&place, &joined)
            }
        })
    }

    fn statement(&mut self, depth: usize) -> String {
        let ty = self.any_type();
        let chosen = match self.random.u32(..14) {
            0 => Some(self.declare()),
            1..=3 => self
                .place(ty, 1)
                .map(|place| (place, self.value(ty, 3)))
                .map(|(place, value)| self.assign(&place, &value)),
            4 | 5 if depth > 0 => {
                let arms: Vec<(String, String)> = (0..self.random.u32(1..4))
                    .map(|_| (self.value(Boolean, 2), self.block(depth - 1)))
                    .collect();
                let otherwise = self.random.bool().then(|| self.block(depth - 1));
                Some(self.conditional(&arms, otherwise.as_deref()))
            }
            6 | 7 if depth > 0 && self.loops < 2 => Some(self.repeat(depth - 1)),
            8 => self
                .jump()
                .map(|jump| (self.value(Boolean, 2), jump))
                .map(|arm| self.conditional(&[arm], None)),
            9..=11 => self.special(ty, depth),
            _ => None,
        };
        chosen.unwrap_or_else(|| {
            let value = self.value(ty, 3);
            self.print(&value, ty)
        })
    }
}
