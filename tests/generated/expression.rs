use super::Language::*;
use super::Type::*;
use super::{Generator, Type};

impl Generator {
    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    pub fn dares(&mut self) -> bool {
        self.random.u32(..1000) < self.daring
    }

    pub fn has_lists(&self) -> bool {
        matches!(self.language, Cmple | X)
    }

    pub fn variable(&mut self, ty: Type, to_assign: bool) -> Option<String> {
        let fitting = self
            .variables
            .iter()
            .filter(|variable| variable.ty == ty && !(to_assign && variable.is_counter));
        let names: Vec<String> = fitting.map(|variable| variable.name.clone()).collect();
        self.random.choice(names)
    }

    pub fn length(&self, container: &str) -> String {
        format!(
            "{}({container})",
            if self.language == X { "len" } else { "length" }
        )
    }

    /// Lists start with two elements at least, and never shrink.
    pub fn element(&mut self, list: &str, depth: usize) -> String {
        let dares = self.dares();
        let index = match self.random.u32(..4) {
            _ if dares => self.value(Number, depth),
            0 => format!("{} - 1", self.length(list)),
            1 if let Some(counter) =
                self.variables.iter().rfind(|variable| variable.is_counter) =>
            {
                format!("{} % {}", counter.name, self.length(list))
            }
            _ => self.random.u32(..2).to_string(),
        };
        format!("{list}[{index}]")
    }

    fn number_literal(&mut self) -> String {
        let floats = [
            "0.5",
            "0.1",
            "2.25",
            "9007199254740991",
            "999999999999999",
            "2147483647",
            "-2147483648",
            "94906267",
            "-0",
        ];
        let language = self.language;
        match language {
            Slang | Cmple if self.random.u32(..7) == 0 => self.pick(&floats).into(),
            Albitor if self.dares() => self
                .pick(&[
                    "9223372036854775807",
                    "-9223372036854775808",
                    "3037000500",
                    "2147483648",
                ])
                .into(),
            _ if self.dares() => self
                .pick(&["2147483647", "-2147483648", "46341", "65536", "-1"])
                .into(),
            _ => self
                .pick(&["0", "1", "1", "2", "3", "5", "7", "10", "100", "-1", "-3"])
                .into(),
        }
    }

    pub fn call(&mut self, result: Option<Type>, depth: usize) -> Option<String> {
        let fitting = (0..self.functions.len())
            .filter(|&id| result.is_none_or(|ty| self.functions[id].result == ty));
        let id = self
            .random
            .choice(fitting.collect::<Vec<usize>>())
            .filter(|_| self.loops < 2)?;
        // The first parameter bounds the recursion.
        let mut arguments = vec![self.random.u32(..3).to_string()];
        arguments.extend(
            self.functions[id]
                .parameters
                .clone()
                .into_iter()
                .map(|ty| self.value(ty, depth)),
        );
        Some(format!(
            "{}({})",
            self.functions[id].name,
            arguments.join(", ")
        ))
    }

    pub fn value(&mut self, ty: Type, depth: usize) -> String {
        let inner = depth.saturating_sub(1);
        let ty = if self.language == X && self.dares() && self.random.u32(..4) == 0 {
            Mixed
        } else {
            ty
        };
        let special = match self.random.u32(..12) {
            0 | 1 if depth > 0 => self.call(Some(ty), inner),
            2 if depth > 0 && self.language == Albitor => Some(format!(
                "({} ? {} : {})",
                self.value(Boolean, inner),
                self.value(ty, inner),
                self.value(ty, inner)
            )),
            choice if choice > 8 || (depth == 0 && choice > 3) => self.variable(ty, false),
            _ => None,
        };
        special.unwrap_or_else(|| match ty {
            Number if depth == 0 => self.number_literal(),
            Number => self.number(inner),
            Boolean if depth == 0 => self.pick(&["true", "false"]).into(),
            Boolean => self.boolean(inner),
            Text if depth == 0 => self
                .pick(&[
                    "\"\"",
                    "\"a\"",
                    "\"b\"",
                    "\"ab\"",
                    "\"a long piece of text\"",
                ])
                .into(),
            Text => self.text(inner),
            Numbers => self.list(Number, inner),
            Texts => self.list(Text, inner),
            Grid => self.list(Numbers, inner),
            Record => format!(
                "{{{}, {}, {}}}",
                self.value(Number, inner),
                self.value(Text, inner),
                self.value(Numbers, inner)
            ),
            Mixed => match self.pick(&[
                None,
                Some(Number),
                Some(Text),
                Some(Numbers),
                Some(Texts),
                Some(Mixed),
            ]) {
                Some(Mixed) if depth > 0 => self.list(Mixed, inner),
                Some(Mixed) | None => "null".into(),
                Some(ty) => self.value(ty, inner),
            },
        })
    }

    fn list(&mut self, element: Type, depth: usize) -> String {
        let count = if depth == 0 {
            self.pick(&[2, 2, 3, 10])
        } else {
            2
        };
        let elements = (0..count)
            .map(|_| self.value(element, depth))
            .collect::<Vec<String>>()
            .join(", ");
        match self.language {
            X if depth > 0 && self.random.bool() => {
                format!("({} + [{elements}])", self.list(element, 0))
            }
            X => format!("[{elements}]"),
            _ => format!("{{{elements}}}"),
        }
    }

    /// A variable, an element or a field.
    pub fn place(&mut self, ty: Type, depth: usize) -> Option<String> {
        match (self.random.u32(..5), ty) {
            (0, Number | Text | Numbers) if self.has_lists() => {
                let list = self.place(
                    [Numbers, Texts, Grid]
                        [usize::from(ty == Text) + 2 * usize::from(ty == Numbers)],
                    depth,
                )?;
                Some(self.element(&list, depth))
            }
            (1, Number | Text | Numbers) if self.language == Cmple => Some(
                self.variable(Record, true)?
                    + [".n", ".s", ".c"][usize::from(ty == Text) + 2 * usize::from(ty == Numbers)],
            ),
            _ => self.variable(ty, true),
        }
    }

    fn number(&mut self, depth: usize) -> String {
        let left = self.value(Number, depth);
        let divisor = if self.dares() {
            self.value(Number, depth)
        } else {
            self.pick(&["2", "3", "7", "-2", "1000"]).into()
        };
        let special = match self.random.u32(..16) {
            0 => Some(format!("-({left})")),
            1 => Some(format!("({left} / {divisor})")),
            2 if self.language == Slang => {
                Some(format!("({left} / {})", self.value(Number, depth)))
            }
            2 | 3 if self.language != Slang => Some(format!("({left} % {divisor})")),
            4 if self.language == Cmple => Some(format!("floor({left} / {divisor})")),
            5 if self.language == Cmple => self
                .place(Number, 0)
                .map(|place| format!("({place}{})", self.pick(&["++", "--"]))),
            4 if self.language == X => Some(self.boolean(depth)),
            5 if self.language == X => Some(format!("int(str({left}))")),
            6 | 7 => self.place(Number, depth),
            8 if self.has_lists() => {
                let ty = self.pick(&[Numbers, Texts, Text]);
                self.place(ty, depth)
                    .map(|container| self.length(&container))
            }
            _ => None,
        };
        special.unwrap_or_else(|| {
            let sum = format!(
                "{left} {} {}",
                self.pick(&["+", "+", "-", "*"]),
                self.value(Number, depth)
            );
            if self.random.bool() {
                format!("({sum})")
            } else {
                sum
            }
        })
    }

    fn boolean(&mut self, depth: usize) -> String {
        let (and, or, not) = if self.language == X {
            ("and", "or", "not ")
        } else {
            ("&&", "||", "!")
        };
        let (ty, operators) = match self.random.u32(..10) {
            0 => return format!("({not}{})", self.value(Boolean, depth)),
            1 | 2 => (Boolean, vec![and, or, and, or, "=="]),
            3 if self.has_lists() => (Text, vec!["==", "!=", "<", ">="]),
            3 => (Text, vec!["==", "!="]),
            4 if self.language == X => (Mixed, vec!["==", "!="]),
            _ => (Number, vec!["==", "!=", "<", "<=", ">", ">="]),
        };
        format!(
            "({} {} {})",
            self.value(ty, depth),
            self.pick(&operators),
            self.value(ty, depth)
        )
    }

    /// At most one operand of a join is long, so that no string doubles in a loop.
    fn text(&mut self, depth: usize) -> String {
        let (long, short) = (self.value(Text, depth), self.short_text(depth));
        match self.random.u32(..4) {
            0 => format!("({short} + {long})"),
            1 => self.place(Text, depth).unwrap_or(long),
            _ => format!("{long} + {short}"),
        }
    }

    pub fn short_text(&mut self, depth: usize) -> String {
        let ty = self.pick(&[Number, Boolean]);
        match (self.language, self.random.u32(..5)) {
            (X, 0) => format!("str({})", self.value(ty, depth)),
            (X, 1) => format!("type({})", self.value(Mixed, depth)),
            (Cmple, 0) => format!("(\"\" + ({}))", self.value(ty, depth)),
            (X | Cmple, 2) => format!(
                "({} + \"xy\")[{}]",
                self.value(Text, depth),
                self.random.u32(..2)
            ),
            _ => self.pick(&["\"a\"", "\"bc\"", "\"\""]).into(),
        }
    }
}
