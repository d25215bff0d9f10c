//! Statements that choose a way: `if` with its chain of others, ternaries, `switch` and jumps.

use crate::generator::Generator;
use crate::generator::Type::*;
use crate::language::Language::*;

pub struct Arm {
    pub test: String,
    pub body: String,
}

impl Generator {
    pub fn branch(&mut self, depth: usize) -> String {
        let mut arms = Vec::new();
        for _ in 0..self.pick(&[1, 1, 2, 3]) {
            let test = self.condition();
            let body = self.block(depth);
            arms.push(Arm { test, body });
        }
        let otherwise = self.one_in(2).then(|| self.block(depth));
        self.chain(&arms, otherwise)
    }

    pub fn condition(&mut self) -> String {
        if self.language == X && self.one_in(6) {
            let ty = self.any_type();
            return self.value(ty, 1);
        }
        // Comparing a variable with a literal tells the compiler its range in both arms.
        if self.one_in(4)
            && let Some(variable) = self.variable(Number)
        {
            let operator = self.pick(&["<", "<=", ">", ">=", "==", "!="]);
            return format!("({variable} {operator} {})", self.literal(Number));
        }
        self.value(Boolean, 2)
    }

    pub fn chain(&mut self, arms: &[Arm], otherwise: Option<String>) -> String {
        let language = self.language;
        let (first, rest) = arms.split_first().unwrap();
        if matches!(language, Slang | DeepC) {
            // These have no `else if`, so the rest of the chain is nested.
            let tail = match rest {
                [] => otherwise,
                _ => Some(self.chain(rest, otherwise)),
            };
            let keyword = if language == Slang { "ELSE" } else { "else" };
            let body = match tail {
                Some(tail) => format!("{}{keyword}\n{tail}", first.body),
                None => first.body.clone(),
            };
            return language.when(&first.test, &body);
        }
        let mut text = format!("if ({}) {{\n{}}}", first.test, first.body);
        for Arm { test, body } in rest {
            text += &match language {
                X => format!(" elif ({test}) {{\n{body}}}"),
                Cmple if self.one_in(2) => format!(" otherwise ({test}) then {{\n{body}}}"),
                _ => format!(" else if ({test}) {{\n{body}}}"),
            };
        }
        if let Some(body) = otherwise {
            text += &format!(" else {{\n{body}}}");
        }
        text + "\n"
    }

    /// `c ? … : …` as a statement, in deepC and Albitor.
    pub fn ternary_statement(&mut self) -> Option<String> {
        let test = self.condition();
        if self.language == Albitor {
            let (yes, no) = (self.block(0), self.block(0));
            return Some(format!("{test} ? {{\n{yes}}} : {{\n{no}}};\n"));
        }
        let (assigned, stepped) = (self.place(Number, 0)?, self.place(Number, 0)?);
        let (keyword, value) = (self.pick(&["", "if "]), self.value(Number, 1));
        Some(format!(
            "{keyword}{test} ? {assigned} := {value} : {stepped}++;\n"
        ))
    }

    /// Cmple's `switch`, over numbers, sentences or the members of an `Item`.
    pub fn switch(&mut self, depth: usize) -> String {
        let mut text = String::new();
        let mut subject = match self.below(3) {
            0 => self.value(Number, 1),
            1 => self.small_index(1),
            _ => format!("{} % 3", self.value(Number, 1)),
        };
        let mut cases = match self.below(4) {
            0 => {
                subject = self.short_text(1);
                ["\"a\"", "\"h\"", "\"\"", "\"bc\""].map(String::from)
            }
            1 => {
                let item = self.fresh_name("item");
                text += &format!("Item {item} {{\"low\", middle, high, if}};\n");
                ["low", "middle", "high", "if"].map(|member| format!("{item}.{member}"))
            }
            2 => ["0", "1", "-1", "0.5"].map(String::from),
            _ => ["0", "1", "2", "kelvin"].map(String::from),
        };
        cases.rotate_left(self.below(4));

        text += &format!("switch ({subject}) {{\n");
        // Where `default` stands. Past the last case, there is none.
        let default = self.below(5);
        for (position, case) in cases.iter().enumerate() {
            if position == default {
                text += "default:\n";
            } else {
                text += &format!("case {case}:\n");
            }
            // A case without statements shares those of the next.
            if self.one_in(3) {
                continue;
            }
            if self.one_in(3) {
                text += &format!("if ({}) stop;\n", self.value(Boolean, 1));
            }
            text += &self.block(depth);
        }
        text + "}\n"
    }

    /// Leaves a loop, a pass or the function, under some condition.
    pub fn jump(&mut self) -> Option<String> {
        let is_in_loop = !self.scope.loops.is_empty();
        let continues = self.scope.may_continue && self.one_in(2);
        let language = self.language;
        let jump = match language {
            Cmple if is_in_loop && continues => "resume;\n".into(),
            Cmple if is_in_loop => "stop;\n".into(),
            X if is_in_loop && continues => "continue;\n".into(),
            X if is_in_loop => "break;\n".into(),
            _ if self.scope.may_return => self.return_statement(),
            // This ends the whole program.
            Cmple | X if self.dares() => "return;\n".into(),
            _ => return None,
        };
        Some(self.language.when(&self.condition(), &jump))
    }
}
