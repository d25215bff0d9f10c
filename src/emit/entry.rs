//! `main`: from the start of the process, or of the chip, to the program's top level and back.

use askama::Template;

use super::Emitter;
use super::runtime::Runtime;
use super::text::literal;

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
    keeps_tiny_floats: bool,
    needs_large_stack: bool,
    entry: &'a str,
    /// The calls that set up the globals, run the entry, and release the globals.
    steps: Vec<String>,
}

const START_UP_SYMBOLS: [&str; 8] = [
    "Reset_Handler",
    "chalk_entry",
    "chalk_leave_handler",
    "chalk_reset",
    "chalk_fault",
    "chalk_stack_margin",
    "chalk_stack_depth",
    "chalk_stack_frame",
];

impl Emitter<'_> {
    pub(super) fn main(&self) -> Entry {
        let is_bare_metal = self.options.is_bare_metal();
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
        let entry = &self.names.functions[self.program.entry];
        let mut steps = Vec::from_iter(self.setup_name().map(|setup| format!("{setup}()")));
        steps.push(format!("{entry}()"));
        // Only a leak detector cares, and a chip has none.
        if !is_bare_metal {
            steps.extend(self.releases_of_globals());
            if self.runtime.is_needed("chalk_collect_cycles") {
                steps.push(format!("{}()", self.runtime.need("chalk_collect_at_end")));
            }
        }
        // The runtime recurses too, over lists inside one another.
        let is_deep = self.stack.needs_large_stack || self.runtime.is_needed("chalk_stack_is_full");
        let main = Main {
            runtime: &self.runtime,
            is_bare_metal,
            arguments: self
                .runtime
                .is_needed("chalk_argument_words")
                .then(|| built_in.collect()),
            keeps_tiny_floats: self.usage.uses_floats && !is_bare_metal,
            needs_large_stack: is_deep && !is_bare_metal,
            entry,
            steps,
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
        let mut releases = Vec::new();
        for &id in &self.globals {
            let (ty, name) = (self.program.globals[id].ty, &self.names.globals[id]);
            if ty.is_counted(&self.program.records) {
                releases.push(format!("{}({name})", self.helper("release", ty)));
            }
        }
        releases
    }
}
