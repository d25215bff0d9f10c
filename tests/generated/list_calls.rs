//! Built-in functions on the lists that the rest of the program uses, which keep two elements.

use crate::generator::Type::*;
use crate::generator::{Generator, Type};
use crate::language::Language::*;

/// Keys for `sort_by`, as many as `$l` has elements.
pub const KEYS: &str = "slice(split(repeat(\"c a b \", length($l))), 0, length($l))";

/// A list of whole numbers may be stored as integers, which these are not, or only just.
const SOUGHT: [&str; 6] = ["0.5", "1.5", "-0", "4294967297", "4294967296", "$X"];

impl Generator {
    pub fn new_list(&mut self, ty: Type, depth: usize) -> Option<String> {
        Some(match self.below(5) {
            0 | 1 if ty == Texts => {
                let patterns = ["split($T + \" a  b\")", "split($T + \"a\", \"a\")"];
                self.fill_any(&patterns, &[], depth)
            }
            0 | 2 => {
                let element = self.value(ty.element().unwrap(), depth);
                self.fill("filled(2 + $3, $e)", &[('e', &element)], depth)
            }
            _ => {
                let list = self.operand(ty, depth)?;
                self.fill_any(&["copy($l)", "slice($l, 0, 2)"], &[('l', &list)], depth)
            }
        })
    }

    /// A number, a text or a truth that comes from a list.
    pub fn list_query(&mut self, ty: Type, depth: usize) -> Option<String> {
        if ty == Text {
            // Joining texts could double them.
            let list = self.operand(Numbers, depth)?;
            return Some(self.fill_any(&["join($l, $S)", "text($l)"], &[('l', &list)], depth));
        }
        let list_type = self.list_type()?;
        let list = self.operand(list_type, depth)?;
        let sought = match (self.language, list_type) {
            (Cmple, Numbers) if self.one_in(2) => self.fill_any(&SOUGHT, &[], 0),
            (X, _) if self.one_in(4) => self.value(Mixed, depth),
            _ => self.value(list_type.element().unwrap(), depth),
        };
        let function = if ty == Number { "find" } else { "contains" };
        Some(format!("{function}({list}, {sought})"))
    }

    /// An index that is in range for the variable `list`.
    pub fn computed_index(&mut self, list: &str, depth: usize) -> String {
        let patterns = [
            "random(0, length($l) - 1)",
            "mod($9 - 4, length($l))",
            "min($9, length($l) - 1)",
            "find($l, $l[$1]) * 0",
        ];
        self.fill_any(&patterns, &[('l', list)], depth)
    }

    pub fn list_call(&mut self) -> Option<String> {
        let list = self.choose_variable(|variable| variable.ty.element().is_some())?;
        let call = self.reshape(&list.name, list.ty, 1);
        Some(call + &self.script("show join($l, $S)", &[('l', &list.name)]))
    }

    /// Moves the elements of `list`, which must name the same list each time that it is evaluated.
    pub fn reshape(&mut self, list: &str, ty: Type, depth: usize) -> String {
        let is_sortable = matches!(ty, Numbers | Texts);
        let element = self.value(ty.element().unwrap(), depth);
        let keys = self.fill(KEYS, &[('l', list)], 0);
        let pattern = match self.below(12) {
            0 | 1 if is_sortable => "sort($l);",
            2 => "sort_by($l, $k);",
            3 => "shuffle($l);",
            4 | 5 => "insert($l, $2, $e);",
            6 => "insert($l, 0, pop($l));",
            7 => "append($l, remove_at($l, $1));",
            8 => "append($l, $e);\nshow remove_at($l, $2)",
            // This may leave a counter, or an index that has been computed, out of range.
            9 => "length($l) > 2 ? pop($l);",
            _ => "reverse($l);",
        };
        self.script(pattern, &[('l', list), ('e', &element), ('k', &keys)])
    }
}
