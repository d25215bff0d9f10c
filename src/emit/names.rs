//! The only way by which a program's names get into C. Each class of name has a prefix, so none can meet a keyword,
//! a macro or a library's name.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{Element, Function, Linkage, Program, Type, Variable};

/// Longer names are cut; they are made different again like any others.
const LONGEST: usize = 48;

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
    pub functions: Vec<String>,
    pub globals: Vec<String>,
    pub records: Vec<String>,
    /// By record.
    pub fields: Vec<Vec<String>>,
}

impl Names {
    pub fn new(program: &Program) -> Names {
        let mut namer = Namer::default();
        let function = |(id, function): (usize, &Function)| match function.linkage {
            _ if id == program.entry || Some(id) == program.setup => function.name.clone(),
            Linkage::Imported => namer.name("c_", &function.name),
            _ => namer.name("f_", &function.name),
        };
        let fields = |record: &crate::ir::Record| {
            let mut namer = Namer::default();
            record
                .fields
                .iter()
                .map(|field| namer.name("m_", &field.name))
                .collect()
        };
        Names {
            functions: program.functions.iter().enumerate().map(function).collect(),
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

    pub fn c_type(&self, ty: Type) -> String {
        match ty {
            Type::Void => "void".into(),
            Type::Bool => "bool".into(),
            Type::I32 => "int32_t".into(),
            Type::I64 => "int64_t".into(),
            Type::Float => "double".into(),
            Type::String => "chalk_string *".into(),
            Type::List(_) => "chalk_list *".into(),
            Type::Dynamic => "chalk_value".into(),
            Type::Record(id) => format!("struct {}", self.records[id as usize]),
        }
    }

    pub fn declaration(&self, ty: Type, name: &str) -> String {
        declare(&self.c_type(ty), name)
    }

    /// As a function of foreign C code declares it.
    pub fn foreign_declaration(&self, ty: Type, name: &str) -> String {
        if ty == Type::String {
            declare("const char *", name)
        } else {
            self.declaration(ty, name)
        }
    }

    /// What the runtime's functions for a type end in, as in `chalk_release_string`.
    pub fn suffix(&self, ty: Type) -> &str {
        match ty {
            Type::Void | Type::Dynamic => "value",
            Type::Bool => "bool",
            Type::I32 => "i32",
            Type::I64 => "i64",
            Type::Float => "float",
            Type::String => "string",
            Type::List(_) => "list",
            Type::Record(id) => &self.records[id as usize],
        }
    }
}

fn declare(c_type: &str, name: &str) -> String {
    format!(
        "{c_type}{}{name}",
        if c_type.ends_with('*') { "" } else { " " }
    )
}

/// Names the locals of one function as they come into scope, so that two loops can each have their `v_i`.
#[derive(Default)]
pub struct Locals {
    namer: Namer,
    temporaries: usize,
}

impl Locals {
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
    let mut locals = Locals::default();
    function
        .parameters()
        .iter()
        .map(move |parameter| (parameter, locals.name(parameter)))
}

/// The runtime's `chalk_kind` for the elements of a list.
pub fn kind(element: Element) -> &'static str {
    match element {
        Element::Bool => "CHALK_BOOL",
        Element::I32 => "CHALK_INT",
        Element::Float => "CHALK_FLOAT",
        Element::String => "CHALK_STRING",
        Element::List => "CHALK_LIST",
        Element::Dynamic => "CHALK_VALUE",
    }
}

/// What a library's names start with: `wanted` as an identifier, clear of the prefixes above and of C's own names.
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
