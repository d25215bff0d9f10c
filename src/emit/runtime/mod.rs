//! The C runtime, of which a program gets only the parts that the emitter asks for by name, and
//! those that they use. `docs/internals/runtime.md` has the rules for editing it.

mod files;
mod parts;

use std::cell::{Cell, RefCell};
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::options::Options;
pub use files::{Behaviour, Elements, Settings};
use parts::Part;

pub struct Runtime {
    /// Each after those that it uses.
    parts: Vec<Part>,
    /// The parts from here on are for the program's own records, and so stand after its structs.
    first_for_records: usize,
    is_needed: Vec<Cell<bool>>,
    by_name: FxHashMap<String, Vec<usize>>,
    /// A name that was asked for in vain.
    unknown: RefCell<Option<String>>,
}

impl Runtime {
    pub fn new(
        options: &Options,
        settings: &Settings,
        behaviour: Behaviour,
        records: &[Elements],
    ) -> Result<Runtime, String> {
        let mut parts = Vec::new();
        let holds = |condition: &str| files::holds(condition, options, behaviour);
        for file in files::for_program(options, settings) {
            parts.extend(parts::split(&file, holds)?);
        }
        let first_for_records = parts.len();
        for record in records {
            parts.extend(parts::split(&record.to_string(), holds)?);
        }
        let mut by_name: FxHashMap<String, Vec<usize>> = FxHashMap::default();
        for (index, part) in parts.iter().enumerate() {
            for name in &part.names {
                by_name.entry(name.clone()).or_default().push(index);
            }
        }
        let is_needed = vec![Cell::new(false); parts.len()];
        Ok(Runtime {
            parts,
            first_for_records,
            is_needed,
            by_name,
            unknown: RefCell::new(None),
        })
    }

    /// Asks for a part, and gives its name back to be written into the C.
    pub fn need<'n>(&self, name: &'n str) -> &'n str {
        if !self.include(name) {
            self.unknown.replace(Some(name.to_owned()));
        }
        name
    }

    /// Returns whether there is such a part.
    fn include(&self, name: &str) -> bool {
        let Some(indices) = self.by_name.get(name) else {
            return false;
        };
        for &index in indices {
            if !self.is_needed[index].replace(true) && !files::is_setting(name) {
                for word in self.parts[index].words() {
                    self.include(word);
                }
            }
        }
        true
    }

    pub fn is_needed(&self, name: &str) -> bool {
        self.by_name
            .get(name)
            .is_some_and(|indices| self.is_needed[indices[0]].get())
    }

    /// The C of all that has been asked for, and goes before the program.
    pub fn text(&self) -> Result<String, String> {
        if let Some(name) = self.unknown.take() {
            return Err(format!("the runtime has no part called `{name}`"));
        }
        Ok(self.text_of(0..self.first_for_records))
    }

    pub fn text_for_records(&self) -> String {
        self.text_of(self.first_for_records..self.parts.len())
    }

    fn text_of(&self, parts: Range<usize>) -> String {
        let needed = parts.filter(|&index| self.is_needed[index].get());
        let texts: Vec<&str> = needed.map(|index| &*self.parts[index].text).collect();
        texts.join("\n\n")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::emit::stack::StackSizes;
    use crate::target::BOARDS;

    fn runtime(options: &Options, is_dynamic: bool) -> Runtime {
        let settings = Settings::new(
            "chalk_floor",
            ["no", "yes"],
            StackSizes {
                likely_frame: 64,
                all_frames: 64,
            },
            1,
            options,
        );
        let behaviour = Behaviour {
            calls_c: true,
            reads: true,
            reads_ahead: true,
            runs_long: true,
            is_dynamic,
            has_maps: true,
            stores_records: !is_dynamic,
            may_form_cycles: is_dynamic,
        };
        Runtime::new(options, &settings, behaviour, &[]).unwrap()
    }

    #[test]
    fn a_part_brings_what_it_uses_and_no_more() {
        let runtime = runtime(&Options::default(), false);
        runtime.need("chalk_add_i64");
        assert!(runtime.is_needed("chalk_print_i64") && runtime.is_needed("chalk_port_write"));
        assert!(!runtime.is_needed("chalk_print_i32") && !runtime.is_needed("chalk_floor"));
        assert!(runtime.text().is_ok());
        runtime.need("chalk_add_i16");
        assert!(runtime.text().is_err());
    }

    /// The runtime with and without each board: a program's, an emulated one's and a library's.
    fn every_runtime() -> Vec<Runtime> {
        let mut runtimes = Vec::new();
        for board in BOARDS.map(Some).into_iter().chain([None]) {
            let kinds = [
                (None, None),
                (Some(Vec::new()), None),
                (None, Some("lib".into())),
            ];
            for (emulated_with, library) in kinds {
                let options = Options {
                    board,
                    emulated_with,
                    library,
                    ..Options::default()
                };
                runtimes.extend([false, true].map(|is_dynamic| runtime(&options, is_dynamic)));
            }
        }
        runtimes
    }

    #[test]
    fn every_part_says_what_it_does_in_lines_that_fit() {
        for part in every_runtime().iter().flat_map(|runtime| &runtime.parts) {
            assert!(part.text.starts_with("/* "), "{}", part.text);
            assert_eq!(part.text.lines().find(|line| line.len() > 100), None);
        }
    }

    #[test]
    fn every_part_uses_only_parts_that_come_before_it() {
        for runtime in every_runtime() {
            for (index, part) in runtime.parts.iter().enumerate() {
                for word in part.words().filter(|_| !files::is_setting(&part.names[0])) {
                    let first = runtime.by_name.get(word).map_or(0, |indices| indices[0]);
                    assert!(first <= index, "{:?} uses {word} too early", part.names);
                }
            }
        }
    }
}
