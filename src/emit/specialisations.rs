//! What to call the [specialisations](crate::optimise::types) of one function. The C's own comments
//! say "copy", which a student knows.
//!
//! ```text
//! fun size(xs) { return len(xs) }     f_size                for lists of ints and of strings alike
//! fun twice(x) { return x + x }       f_twice_int, f_twice_string
//! ```

use rustc_hash::FxHashMap;

use crate::ir::{FunctionId, IndexVec, Program};

const LONGEST_SUFFIX: usize = 24;

pub struct Specialisations {
    /// The function whose C serves for each. For most, that is itself.
    pub served_by: IndexVec<FunctionId, FunctionId>,
    /// For a function of which the C has several specialisations: the arguments that tell this one
    /// from the others, as a parameter's name and what it holds.
    differences: FxHashMap<FunctionId, Vec<(String, String)>>,
}

impl Specialisations {
    pub fn none(program: &Program) -> Specialisations {
        Specialisations {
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

    pub fn describe(&mut self, family: &[FunctionId], program: &Program) {
        let written = family.iter().filter(|&&id| self.is_written(id));
        let written: Vec<FunctionId> = written.copied().collect();
        let holds = |server: FunctionId, position: usize| {
            let served = family.iter().filter(|&&id| self.served_by[id] == server);
            let mut words: Vec<&str> = served
                .map(|&id| program.functions[id].made_for[position].1.as_str())
                .collect();
            words.sort_unstable();
            words.dedup();
            words.join(" or ")
        };
        for &id in written.iter().filter(|_| written.len() > 1) {
            let function = &program.functions[id];
            let mut differences = Vec::new();
            for (position, (name, _)) in function.made_for.iter().enumerate() {
                let own = holds(id, position);
                if written.iter().any(|&other| holds(other, position) != own) {
                    differences.push((name.clone(), own));
                }
            }
            self.differences.insert(id, differences);
        }
    }
}
