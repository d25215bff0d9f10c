//! The string literals and tables of constants that the functions use, gathered as they are
//! written.

use std::rc::Rc;

use askama::Template;
use rustc_hash::FxHashMap;

use super::runtime::Runtime;
use super::text::names::Namer;
use super::text::{comment, literal};

#[derive(Default, Template)]
#[template(path = "statics.c")]
pub struct Statics {
    texts: Vec<Text>,
    tables: Vec<Table>,
    names: FxHashMap<Rc<Vec<u8>>, String>,
    /// By the type of the items, and the items.
    table_names: FxHashMap<(String, String), String>,
    namer: Namer,
}

struct Text {
    name: String,
    gloss: Option<String>,
    spelling: Spelling,
}

enum Spelling {
    Literal(String),
    /// For text too long for a literal.
    Characters(Vec<String>),
}

struct Table {
    declaration: String,
    items: String,
}

impl Statics {
    pub fn is_empty(&self) -> bool {
        self.texts.is_empty() && self.tables.is_empty()
    }

    /// The address of a string with these bytes, which is named after them.
    pub fn string(&mut self, bytes: &Rc<Vec<u8>>, runtime: &Runtime) -> String {
        if let Some(name) = self.names.get(bytes) {
            return format!("&{name}");
        }
        // A name never ends in `_`, which leaves that one for the array of bytes.
        let start = String::from_utf8_lossy(&bytes[..bytes.len().min(20)]).replace('_', " ");
        let fallback = if bytes.is_empty() { "empty" } else { "text" };
        let has_word = start.contains(|c: char| c.is_ascii_alphanumeric());
        let name = self
            .namer
            .name("s_", if has_word { &start } else { fallback });
        // This brings the parts for the long spelling along.
        runtime.need("CHALK_LITERAL");
        let spelling = if bytes.len() <= literal::LONGEST_STRING {
            Spelling::Literal(literal::string(bytes))
        } else {
            Spelling::Characters(bytes.iter().map(|&byte| literal::character(byte)).collect())
        };
        self.names.insert(bytes.clone(), name.clone());
        self.texts.push(Text {
            name: name.clone(),
            gloss: comment::gloss(bytes),
            spelling,
        });
        format!("&{name}")
    }

    /// The name of a constant array.
    pub fn table(&mut self, c_type: String, items: Vec<String>) -> String {
        let contents = (c_type, items.join(", "));
        if let Some(name) = self.table_names.get(&contents) {
            return name.clone();
        }
        let name = format!("table{}", self.tables.len() + 1);
        let declaration = match contents.0.as_str() {
            pointer if pointer.ends_with('*') => format!("{pointer}const {name}"),
            plain => format!("const {plain} {name}"),
        };
        self.tables.push(Table {
            declaration,
            items: contents.1.clone(),
        });
        self.table_names.insert(contents, name.clone());
        name
    }
}
