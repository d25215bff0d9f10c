//! The string literals and tables of constants that the functions refer to, gathered as they are written.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::literal;
use super::names::Namer;

#[derive(Default)]
pub struct Statics {
    pub declarations: Vec<String>,
    strings: FxHashMap<Rc<Vec<u8>>, String>,
    namer: Namer,
    tables: usize,
}

impl Statics {
    /// The address of a string with these bytes, which is named after them.
    pub fn string(&mut self, bytes: &Rc<Vec<u8>>) -> String {
        if let Some(address) = self.strings.get(bytes) {
            return address.clone();
        }
        // A name never ends in `_`, which leaves that one for the array of bytes.
        let start = String::from_utf8_lossy(&bytes[..bytes.len().min(20)]).replace('_', " ");
        let fallback = if bytes.is_empty() { "empty" } else { "text" };
        let name = self.namer.name(
            "s_",
            if start.contains(|c: char| c.is_ascii_alphanumeric()) {
                &start
            } else {
                fallback
            },
        );
        if bytes.len() <= literal::LONGEST_STRING {
            self.declarations
                .push(format!("CHALK_LITERAL({name}, {})", literal::string(bytes)));
        } else {
            self.declarations.push(format!(
                "static const char {name}_[] CHALK_FLASH = {}",
                literal::characters(bytes)
            ));
            self.declarations
                .push(format!("CHALK_LITERAL_OF({name}, {name}_)"));
        }
        self.strings.insert(bytes.clone(), format!("&{name}"));
        format!("&{name}")
    }

    /// The name of a constant array.
    pub fn table(&mut self, c_type: &str, items: &[String]) -> String {
        self.tables += 1;
        let rows: Vec<String> = items
            .chunks(8)
            .map(|row| format!("    {},\n", row.join(", ")))
            .collect();
        self.declarations.push(format!(
            "static {c_type} const table{}[] = {{\n{}}}",
            self.tables,
            rows.concat()
        ));
        format!("table{}", self.tables)
    }
}
