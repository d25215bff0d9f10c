//! The copies that [specialisation](crate::optimise::types) has made of one function: which of them
//! the C needs, and what to call them.
//!
//! ```text
//! fun size(xs) { return len(xs) }     f_size                for lists of ints and of strings alike
//! fun twice(x) { return x + x }       f_twice_int, f_twice_string
//! ```
//!
//! Copies that differ in the IR can still come out as the same C, since C has one type for all
//! lists. The same text does the same thing, so the first such copy serves for the others. Callees
//! are compared before their callers, whose text may then be the same too.

use rustc_hash::FxHashMap;

use super::Emitter;
use super::names::Names;
use super::statics::Statics;
use crate::ir::{FunctionId, IndexVec, Program};
use crate::source::Span;

const LONGEST_SUFFIX: usize = 24;

pub struct Copies {
    /// The function whose C serves for each. For most, that is itself.
    pub served_by: IndexVec<FunctionId, FunctionId>,
    /// For a function of which the C has several copies: the arguments that tell this one from the
    /// others, as a parameter's name and what it holds.
    differences: FxHashMap<FunctionId, Vec<(String, String)>>,
}

/// The functions of which there are several copies.
fn families(program: &Program) -> Vec<Vec<FunctionId>> {
    let mut by_name: FxHashMap<Span, Vec<FunctionId>> = FxHashMap::default();
    for (id, function) in program.functions.iter_enumerated() {
        if !function.made_for.is_empty() {
            by_name.entry(function.span).or_default().push(id);
        }
    }
    by_name.into_values().filter(|it| it.len() > 1).collect()
}

impl Copies {
    pub fn none(program: &Program) -> Copies {
        Copies {
            served_by: program.functions.indices().collect(),
            differences: FxHashMap::default(),
        }
    }

    pub fn is_written(&self, id: FunctionId) -> bool {
        self.served_by[id] == id
    }

    /// What follows the function's own name, as in `_list_of_int`: the fullest that is short.
    pub fn suffix(&self, id: FunctionId) -> Option<String> {
        let mut holds: Vec<&str> = self.differences.get(&id)?.iter().map(|it| &*it.1).collect();
        holds.dedup();
        let in_full = holds.iter().flat_map(|it| it.split([' ', '(', ')']));
        let in_brief = holds.iter().filter_map(|it| it.split(' ').next());
        let suffixes = [in_full.collect::<Vec<&str>>(), in_brief.collect()].map(|mut words| {
            words.retain(|word| !word.is_empty());
            words.join("_")
        });
        let is_short = |suffix: &String| (1..=LONGEST_SUFFIX).contains(&suffix.len());
        let suffix = suffixes.into_iter().find(is_short);
        Some(format!("_{}", suffix.as_deref().unwrap_or("copy")))
    }

    pub fn purpose(&self, id: FunctionId) -> Option<String> {
        let clause = |(name, holds): &(String, String)| format!("`{name}` as {holds}");
        let clauses: Vec<String> = self.differences.get(&id)?.iter().map(clause).collect();
        Some(if clauses.is_empty() {
            "Its copies differ in how the lists that they meet are stored.".into()
        } else {
            format!("This copy takes {}.", clauses.join(", and "))
        })
    }

    fn describe(&mut self, family: &[FunctionId], program: &Program) {
        let written = family.iter().filter(|&&id| self.is_written(id));
        let written: Vec<FunctionId> = written.copied().collect();
        let holds = |copy: FunctionId, position: usize| {
            let served = family.iter().filter(|&&id| self.served_by[id] == copy);
            let mut words: Vec<&str> = served
                .map(|&id| program.functions[id].made_for[position].1.as_str())
                .collect();
            words.sort_unstable();
            words.dedup();
            words.join(" or ")
        };
        for &copy in written.iter().filter(|_| written.len() > 1) {
            let function = &program.functions[copy];
            let mut differences = Vec::new();
            for (position, (name, _)) in function.made_for.iter().enumerate() {
                let own = holds(copy, position);
                if written.iter().any(|&other| holds(other, position) != own) {
                    differences.push((name.clone(), own));
                }
            }
            self.differences.insert(copy, differences);
        }
    }
}

impl Emitter<'_> {
    /// Decides which copies to write, and names every function accordingly.
    pub(super) fn choose_copies(&mut self) -> Result<(), String> {
        let families = families(self.program);
        if families.is_empty() {
            return Ok(());
        }
        // Each copy has sites of its own, and nobody reads that C.
        if self.frames.is_none() {
            self.merge_equal_copies(&families)?;
        }
        for family in &families {
            self.copies.describe(family, self.program);
        }
        self.names = Names::new(self.program, &self.copies);
        Ok(())
    }

    fn merge_equal_copies(&mut self, families: &[Vec<FunctionId>]) -> Result<(), String> {
        let component = self.calls.component_numbers();
        let mut callees_first = families.concat();
        callees_first.sort_by_key(|&id| (component[id], id));
        let (mut statics, mut first_with_text) = (Statics::default(), FxHashMap::default());
        for id in callees_first {
            // Its own name must make no difference, even where it calls itself.
            let name = std::mem::replace(&mut self.names.functions[id], "itself".into());
            let (text, _) = super::origins::unmarked(&self.function(id, &mut statics)?);
            let key = (self.program.functions[id].span, text);
            let first = *first_with_text.entry(key).or_insert(id);
            self.names.functions[id] = if first == id {
                name
            } else {
                self.names.functions[first].clone()
            };
            self.copies.served_by[id] = first;
        }
        Ok(())
    }
}
