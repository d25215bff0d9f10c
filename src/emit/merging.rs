//! Writes equal functions once, which linkers call identical code folding.
//!
//! Specialisations that differ in the IR can still come out as the same C, since C has one type for
//! all lists. The same text does the same thing, so the first of them serves for the others.
//! Callees are compared before their callers, whose text may then be the same too.

use rustc_hash::FxHashMap;

use super::Emitter;
use super::statics::Statics;
use super::text::names::Names;
use super::text::origins;
use crate::ir::{FunctionId, Program};
use crate::source::Span;

/// The functions of which there are several specialisations.
fn families(program: &Program) -> Vec<Vec<FunctionId>> {
    let mut by_name: FxHashMap<Span, Vec<FunctionId>> = FxHashMap::default();
    for (id, function) in program.functions.iter_enumerated() {
        if !function.made_for.is_empty() {
            by_name.entry(function.span).or_default().push(id);
        }
    }
    by_name.into_values().filter(|it| it.len() > 1).collect()
}

impl Emitter<'_> {
    /// Decides which specialisations to write, and names every function accordingly.
    pub(super) fn choose_specialisations(&mut self) -> Result<(), String> {
        let families = families(self.program);
        if families.is_empty() {
            return Ok(());
        }
        // Each one has sites of its own, and nobody reads that C.
        if self.frames.is_none() {
            self.merge_equal_specialisations(&families)?;
        }
        for family in &families {
            self.specialisations.describe(family, self.program);
        }
        self.names = Names::new(self.program, &self.specialisations);
        Ok(())
    }

    fn merge_equal_specialisations(&mut self, families: &[Vec<FunctionId>]) -> Result<(), String> {
        let component = self.calls.component_numbers();
        let mut callees_first = families.concat();
        callees_first.sort_by_key(|&id| (component[id], id));
        let (mut statics, mut first_with_text) = (Statics::default(), FxHashMap::default());
        for id in callees_first {
            // Its own name must make no difference, even where it calls itself.
            let name = std::mem::replace(&mut self.names.functions[id], "itself".into());
            let (text, _) = origins::unmarked(&self.function(id, &mut statics)?);
            let key = (self.program.functions[id].span, text);
            let first = *first_with_text.entry(key).or_insert(id);
            self.names.functions[id] = if first == id {
                name
            } else {
                self.names.functions[first].clone()
            };
            self.specialisations.served_by[id] = first;
        }
        Ok(())
    }
}
