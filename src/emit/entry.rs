//! `main`: from the start of the process, or of the chip, to the program's top level and back.

use askama::Template;

use super::runtime::Runtime;
use super::{Emitter, literal};
use crate::analysis::globals;

/// How the outside world gets into the program.
pub struct Entry {
    /// The end of the C file.
    pub c: String,
    pub header: Option<String>,
    /// The names that the linker, or start-up code in assembly, knows it by.
    pub symbols: Vec<String>,
}

#[derive(Template)]
#[template(path = "main.c")]
struct Main<'a> {
    runtime: &'a Runtime,
    is_bare_metal: bool,
    /// Present if the program looks at its arguments: those that are built in.
    arguments: Option<Vec<String>>,
    needs_large_stack: bool,
    setup: Option<&'a str>,
    entry: &'a str,
    releases: Vec<String>,
}

const START_UP_SYMBOLS: [&str; 5] = [
    "Reset_Handler",
    "chalk_reset",
    "chalk_fault",
    "chalk_stack_margin",
    "chalk_stack_depth",
];

impl Emitter<'_> {
    pub(super) fn main(&self) -> Entry {
        let is_bare_metal = self.options.platform.is_bare_metal();
        let mut symbols = vec!["main".to_owned()];
        if is_bare_metal {
            self.runtime.need("start_up");
            symbols.extend(START_UP_SYMBOLS.map(String::from));
        }
        let built_in = self
            .options
            .emulated_with
            .iter()
            .flatten()
            .map(|argument| literal::string(argument));
        let main = Main {
            runtime: &self.runtime,
            is_bare_metal,
            arguments: self
                .runtime
                .is_needed("chalk_arguments")
                .then(|| built_in.collect()),
            needs_large_stack: self.stack.needs_large_stack && !is_bare_metal,
            setup: self.setup_name(),
            entry: &self.names.functions[self.program.entry],
            // Only a leak detector cares, and a chip has none.
            releases: if is_bare_metal {
                Vec::new()
            } else {
                self.releases_of_globals()
            },
        };
        Entry {
            c: main.to_string(),
            header: None,
            symbols,
        }
    }

    pub(super) fn setup_name(&self) -> Option<&str> {
        self.program
            .setup
            .map(|setup| self.names.functions[setup].as_str())
    }

    fn releases_of_globals(&self) -> Vec<String> {
        let uses = globals::uses(self.program);
        let mut releases = Vec::new();
        for (id, global) in self.program.globals.iter_enumerated() {
            if uses[id].is_mentioned && global.ty.is_counted(&self.program.records) {
                releases.push(format!(
                    "{}({})",
                    self.helper("release", global.ty),
                    self.names.globals[id]
                ));
            }
        }
        releases
    }
}
