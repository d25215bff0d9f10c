//! The outline of a whole program: globals and records, functions, then the main part.
//!
//! The main part works, prints all its variables, and only then does what is likely to fail. So a
//! failure hides nothing else.

use crate::builds::{Build, Builds};
use crate::generator::Type::*;
use crate::generator::{Generator, Type};
use crate::language::Language::{self, *};

pub struct Program {
    pub file: String,
    pub text: String,
    /// For chalkc's command line.
    pub options: Vec<&'static str>,
    /// It has this many [endings](crate::endings), one for each count of arguments from 1 on.
    pub endings: usize,
}

impl Program {
    pub fn generate(language: Language, seed: u64) -> Program {
        let mut generator = Generator::new(language, seed);
        let mut options = match generator.below(5) {
            0 => vec!["--classic"],
            1 => vec!["--overflow", "wrap"],
            _ => Vec::new(),
        };
        generator.wraps = options.contains(&"wrap");
        options.push(generator.pick(&["--seed=1", "--seed=2", "--seed=-7", "--seed=4294967296"]));
        generator.is_sanitized = matches!(Builds::for_seed(seed).optimised, Build::Sanitized);
        generator.choose_character();
        let text = generator.program();
        let extension = language.extension();
        Program {
            file: format!("{extension}-{seed}.{extension}"),
            text: indent(&text),
            options,
            endings: generator.count_of_endings(),
        }
    }
}

impl Generator {
    /// Each program leaves much out. That keeps it small, and makes what it does use meet more
    /// often.
    fn choose_character(&mut self) {
        let (lists, others): (&[Type], &[Type]) = match self.language {
            Cmple => (&[Numbers], &[Boolean, Text, Texts, Booleans]),
            X => (&[Numbers], &[Text, Texts, Grid, Mixed]),
            Slang | DeepC | Albitor => (&[], &[Boolean, Boolean, Text, Text]),
        };
        self.types = [&[Number, Number], lists].concat();
        for &ty in others {
            if self.one_in(2) {
                self.types.push(ty);
            }
        }
        self.has_functions = match self.language {
            Slang => !self.one_in(8),
            DeepC | Albitor => false,
            Cmple | X => true,
        };
        self.uses_library = !self.one_in(5);
        self.helpers_left = self.below(3);
        self.large_left = self.below(2);
        self.daring = self.pick(&[0, 0, 0, 0, 2]);
    }

    fn program(&mut self) -> String {
        let mut top = self.globals();
        if self.has_functions {
            for _ in 0..self.below(3) {
                self.helpers_left += 1;
                top += &self.function();
            }
        }
        let body = self.main_part();
        let language = self.language;
        let main = match language {
            Slang if self.has_functions => format!("FUNCTION BOOLEAN MAIN()\n{body}END\n"),
            Cmple if self.one_in(2) => format!("None work() {{\n{body}}}\nwork();\n"),
            Slang | Cmple => body,
            DeepC => return format!("begin\n{}{body}end.\n", self.prologue),
            Albitor => format!("begin {{\n{body}}} end\n"),
            X if self.one_in(6) => {
                let arguments = X.print("arguments");
                format!("fun start(arguments) {{\n{arguments}{body}}}\n")
            }
            X => format!("fun start() {{\n{body}}}\n"),
        };
        format!("{}{top}{main}{}", self.prologue, self.epilogue)
    }

    fn globals(&mut self) -> String {
        let mut text = String::new();
        if !self.language.has_lists() {
            return text;
        }
        text += &self.declare_global(Number);
        if self.language == Cmple {
            for _ in 0..self.pick(&[0, 0, 1, 2, 2, 3]) {
                text += &self.global_record();
            }
        }
        for _ in 0..self.between(1, 3) {
            let ty = self.any_type();
            text += &self.declare_global(ty);
        }
        if self.language == X && self.one_in(4) {
            text += &self.late_global();
        }
        text
    }

    fn main_part(&mut self) -> String {
        let mut text = self.global_line();
        self.scope.outer_variables = self.scope.variables.len();
        for _ in 0..3 {
            let ty = self.any_type();
            text += &self.declare(ty);
        }
        for _ in 0..self.between(4, 7) {
            // Helpers are handed out bit by bit, or the first statements would use them all up.
            self.helpers_left = self.below(3);
            text += &self.statement(2);
        }
        if self.uses_library && self.language.has_lists() {
            // One scene with cycles at most, since a second would bring the collector in anyway.
            text += &if self.language == X && (self.is_sanitized || self.one_in(4)) {
                self.cycle_scene()
            } else {
                self.any_scene()
            };
        }
        text += &self.call_each();
        text += &self.large_statement().unwrap_or_default();
        text += &self.print_variables(0);
        text += &self.language.print("\"ending\"");
        text += &self.endings();
        let daring = self.daring_part();
        // Leaks are looked for only after a run without an error, so leave one such run.
        if self.is_sanitized && self.uses_library && self.language.has_lists() {
            return text + &self.language.when("argument_count() > 0", &daring);
        }
        text + &daring
    }

    fn daring_part(&mut self) -> String {
        let mut text = String::new();
        if self.one_in(2) {
            text += &self.language.print("\"now daring\"");
            self.daring = self.pick(&[60, 150, 300]);
            self.helpers_left = 1;
            if self.language.has_lists() && self.one_in(2) {
                text += &self.walk();
            }
            self.large_left = self.below(2);
            text += &self.large_statement().unwrap_or_default();
            for _ in 0..2 {
                text += &self.statement(1);
            }
            text += &self.language.print("\"survived\"");
        }
        if self.language.has_lists() {
            let oversteps = self.one_in(2);
            text += &self.sweep(oversteps);
        }
        text
    }
}

/// Indents by the words and braces that open and close blocks, for whoever has to read a failing
/// program.
fn indent(text: &str) -> String {
    let closers = ["}", "END", "WEND", "ELSE", "end", "else"];
    let openers = ["FUNCTION", "IF", "WHILE", "ELSE", "begin", "else", "for "];
    let mut result = String::new();
    let mut level: usize = 0;
    for line in text.lines() {
        if closers.iter().any(|word| line.starts_with(word)) {
            level = level.saturating_sub(1);
        }
        result += &format!("{}{line}\n", "  ".repeat(level.min(8)));
        let starts_open = openers.iter().any(|word| line.starts_with(word));
        let ends_open = ["{", " then", " do"].iter().any(|end| line.ends_with(end));
        if starts_open || ends_open {
            level += 1;
        }
    }
    result
}
