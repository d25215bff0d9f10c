//! The only way by which a program's names get into C. Each class of name has a prefix, so none can
//! meet a keyword, a macro or a library's name.
//!
//! The exception is a function written in C, which the linker knows by its own name. If something
//! of ours has that name too, ours gives way.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::emit::specialisations::Specialisations;
use crate::ir::{
    FieldId, Function, FunctionId, GlobalId, IndexVec, Linkage, Program, Record, RecordId,
    Variable, index_vec,
};

/// Longer names are cut; they are made different again like any others.
const LONGEST: usize = 48;

/// How the names of our functions and static variables start.
pub const SYMBOL_STARTS: [&str; 6] = ["f_", "g_", "s_", "chalk_", "table", "program"];

/// Hands out names that are all different.
#[derive(Default)]
pub struct Namer {
    taken: FxHashSet<String>,
    next_number: FxHashMap<String, usize>,
}

impl Namer {
    pub fn name(&mut self, prefix: &str, text: &str) -> String {
        let words = text
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty());
        let is_name = text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let mut base = if is_name {
            text.to_owned()
        } else {
            words.collect::<Vec<&str>>().join("_")
        };
        base.truncate(LONGEST);
        base.insert_str(0, prefix);
        let mut name = base.clone();
        while !self.taken.insert(name.clone()) {
            let number = self.next_number.entry(base.clone()).or_insert(1);
            *number += 1;
            name = format!("{base}_{number}");
        }
        name
    }
}

pub struct Names {
    pub functions: IndexVec<FunctionId, String>,
    pub globals: IndexVec<GlobalId, String>,
    pub records: IndexVec<RecordId, String>,
    pub fields: IndexVec<RecordId, IndexVec<FieldId, String>>,
}

impl Names {
    pub fn new(program: &Program, specialisations: &Specialisations) -> Names {
        let mut namer = Namer::default();
        let mut functions = index_vec![String::new(); program.functions.len()];
        // The author's own names come first, so that none has to give way to a specialisation.
        let mut written: Vec<FunctionId> = program.functions.indices().collect();
        written.retain(|&id| specialisations.is_written(id));
        written.sort_by_key(|&id| specialisations.suffix(id).is_some());
        for id in written {
            let function = &program.functions[id];
            let prefix = match function.linkage {
                // `program` needs none: every name that a library exports has a `_` in it.
                Linkage::Private if id == program.entry => "",
                Linkage::Private if program.is_top_level(id) => "chalk_",
                Linkage::Private | Linkage::Exported => "f_",
                Linkage::Imported => "c_",
            };
            let name = function.name.clone() + &specialisations.suffix(id).unwrap_or_default();
            functions[id] = namer.name(prefix, &name);
        }
        for (id, &server) in specialisations.served_by.iter_enumerated() {
            functions[id] = functions[server].clone();
        }
        let fields = |record: &Record| {
            let mut namer = Namer::default();
            record
                .fields
                .iter()
                .map(|field| namer.name("m_", &field.name))
                .collect()
        };
        Names {
            functions,
            globals: program
                .globals
                .iter()
                .map(|global| namer.name("g_", &global.name))
                .collect(),
            records: program
                .records
                .iter()
                .map(|record| namer.name("r_", &record.name))
                .collect(),
            fields: program.records.iter().map(fields).collect(),
        }
    }
}

/// Names the locals of one function as they come into scope, so that two loops can each have a
/// `v_i`.
#[derive(Default)]
pub struct LocalNamer {
    namer: Namer,
    temporaries: usize,
}

impl LocalNamer {
    pub fn name(&mut self, variable: &Variable) -> String {
        if !variable.is_temporary() {
            return self.namer.name("v_", &variable.name);
        }
        self.temporaries += 1;
        format!("t{}", self.temporaries)
    }

    pub fn leave_scope(&mut self, name: &str) {
        self.namer.taken.remove(name);
    }
}

pub fn parameters(function: &Function) -> impl Iterator<Item = (&Variable, String)> {
    let mut namer = LocalNamer::default();
    function
        .parameters()
        .iter()
        .map(move |parameter| (parameter, namer.name(parameter)))
}

/// What a library's names start with: `wanted` as an identifier, clear of the prefixes above and of
/// C's own names.
pub fn library_prefix(wanted: &str) -> String {
    let prefix = Namer::default().name("", wanted);
    let first_word = prefix
        .split('_')
        .next()
        .unwrap_or_default()
        .to_ascii_lowercase();
    let is_taken =
        ["", "c", "f", "g", "m", "r", "s", "v", "chalk", "table"].contains(&first_word.as_str());
    let starts_with_digit = prefix.starts_with(|first: char| first.is_ascii_digit());
    if is_taken || starts_with_digit {
        format!("lib{prefix}_")
    } else {
        format!("{prefix}_")
    }
}
