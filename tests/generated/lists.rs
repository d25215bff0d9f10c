//! Lists: their literals and indices, and statements that share them, grow them and join onto them.

use crate::generator::Type::*;
use crate::generator::{Generator, Type};
use crate::language::Language::*;
use crate::variables::Role;

impl Generator {
    pub fn list(&mut self, ty: Type, depth: usize) -> String {
        match (self.language, self.below(6)) {
            (Cmple, 0) if ty == Numbers => "odd".into(),
            (X, 0) => format!("({} + {})", self.value(ty, depth), self.short_list(ty, 0)),
            (X, 1) => format!("({} + {})", self.short_list(ty, 0), self.value(ty, depth)),
            _ => self.short_list(ty, depth),
        }
    }

    fn short_list(&mut self, ty: Type, depth: usize) -> String {
        let mut elements = Vec::new();
        for _ in 0..self.between(2, 3) {
            elements.push(self.value(ty.element().unwrap(), depth));
        }
        self.language.aggregate(&elements)
    }

    /// An index that is in range for `list`, unless the program dares.
    pub fn index(&mut self, list: &str, depth: usize) -> String {
        if self.dares() {
            return self.bad_index();
        }
        let role = Role::IndexOf(list.into());
        let walker = self.scope.variables.iter().rfind(|v| v.role == role);
        if let Some(counter) = walker.map(|variable| variable.name.clone()) {
            match self.below(5) {
                0..=2 if depth > 0 => {
                    let (operator, zero) = (self.pick(&["+", "-"]), self.disguised(0, depth));
                    return format!("{counter} {operator} {zero}");
                }
                0..=3 => return counter,
                _ => {}
            }
        }
        // Repeating a call in the index might name another list.
        if self.one_in(5) && !list.contains(['(', '[']) {
            return format!("{} - 1", self.language.length(list));
        }
        if self.uses_library && depth > 0 && self.one_in(6) && !list.contains(['(', '[']) {
            return self.computed_index(list, depth - 1);
        }
        self.small_index(depth)
    }

    /// 0 or 1.
    pub fn small_index(&mut self, depth: usize) -> String {
        let number = self.below(2);
        match self.below(6) {
            _ if self.dares() => self.bad_index(),
            0..=2 if depth > 0 => self.disguised(number, depth),
            3 if depth > 0 && self.language == X => {
                format!("(not {})", self.value(Boolean, depth - 1))
            }
            3 if depth > 0 => format!("length({}) % 2", self.value(Text, depth - 1)),
            4 if depth > 0 && self.uses_library => self.count(1, depth),
            _ => number.to_string(),
        }
    }

    pub fn list_statement(&mut self) -> Option<String> {
        let ty = self.list_type()?;
        let element = ty.element().unwrap();
        let list = self.operand(ty, 1)?;
        Some(match self.below(7) {
            0 => self.define(ty, &list, Role::Local).text,
            1 => self.fill_from_empty(ty),
            2 | 3 => self.append(&list, ty, 2),
            _ => {
                let place = self.part_of(list, ty, element, 1);
                self.language.assign(&place, &self.value(element, 2))
            }
        })
    }

    pub fn append(&mut self, list: &str, ty: Type, depth: usize) -> String {
        let value = self.value(ty.element().unwrap(), depth);
        format!("append({list}, {value});\n")
    }

    fn fill_from_empty(&mut self, ty: Type) -> String {
        let list = self.private(ty, &self.language.aggregate(&[]));
        let mut text = list.text + &self.language.print(&list.name);
        for _ in 0..2 {
            text += &self.append(&list.name, ty, 1);
        }
        self.add_variable(&list.name, ty, Role::Local);
        text
    }

    /// Appends so much that the elements have to move in memory, unless the list is long already.
    pub fn grow(&mut self, list: &str, ty: Type) -> String {
        let language = self.language;
        let length = language.length(list);
        let goal = self.private(Number, &format!("{length} * 2 + 9"));
        let test = format!("{length} < {} {} {length} < 150", goal.name, language.and());
        let append = format!("append({list}, {});\n", self.literal(ty.element().unwrap()));
        goal.text + &language.repeat_while(&test, &append)
    }

    /// Joins onto a variable, an element or a field, which a compiler would like to do in place.
    pub fn join_statement(&mut self) -> Option<String> {
        let language = self.language;
        let ty = match language {
            X if self.one_in(2) => self.list_type()?,
            _ => Text,
        };
        let place = self.place(ty, 1)?;
        if !self.one_in(4) {
            return Some(self.join_onto(&place, ty, 1));
        }
        // With two long operands it could double on every pass, so it needs a guard, or must run
        // only once.
        let other = match self.below(2) {
            0 => place.clone(),
            _ => self.place(ty, 0)?,
        };
        let language = self.language;
        let join = language.assign(&place, &format!("{other} + {place}"));
        if language.has_lists() {
            let length = language.length(&format!("{other} + {place}"));
            Some(language.when(&format!("{length} < 60"), &join))
        } else {
            (self.scope.loops.is_empty() && !self.scope.may_return).then_some(join)
        }
    }

    pub fn join_onto(&mut self, place: &str, ty: Type, depth: usize) -> String {
        let more = match (ty, self.language) {
            (Text, _) => self.short_text(depth),
            (_, X) => self.short_list(ty, depth),
            // Cmple cannot join lists.
            _ => return self.append(place, ty, depth),
        };
        let joined = match self.below(6) {
            0 if self.language == Cmple => return format!("{place} += {more};\n"),
            1 | 2 => format!("{more} + {place}"),
            3 if ty == Text => format!("{more} + {place} + {}", self.short_text(depth)),
            4 if ty == Text => format!("{place} + {more} + {}", self.short_text(depth)),
            _ => format!("{place} + {more}"),
        };
        self.language.assign(place, &joined)
    }
}
