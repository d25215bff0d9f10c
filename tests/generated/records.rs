//! Cmple's records: their declarations, with defaults that may have effects, and their literals.

use crate::generator::Type::*;
use crate::generator::{Generator, Type};
use crate::variables::Role;

#[derive(Clone)]
pub struct Field {
    pub name: String,
    pub ty: Type,
}

pub struct Record {
    pub name: String,
    pub fields: Vec<Field>,
    /// Functions cannot name the type of a record that was declared in a block.
    pub is_local: bool,
}

impl Generator {
    pub fn global_record(&mut self) -> String {
        self.declare_record(Role::Global)
    }

    pub fn local_record(&mut self) -> String {
        // The block ends the life of the type as well as that of the variables.
        let (variables, records) = (self.scope.variables.len(), self.records.len());
        // A local for the defaults to read and change.
        let start = self.literal(Number);
        let local = self.define(Number, &start, Role::Local);
        self.scope.in_use = vec![local.name];
        let mut text = local.text;
        for _ in 0..self.pick(&[1, 2, 2]) {
            text += &self.declare_record(Role::Local);
        }
        text += &self.declare(Record(self.records.len() - 1));
        text += &self.statement(0);
        text += &self.print_variables(variables);
        self.scope.variables.truncate(variables);
        self.forget_records(records);
        format!("{{\n{text}}}\n")
    }

    /// `Comp` declares a type, and a variable of the same name.
    fn declare_record(&mut self, role: Role) -> String {
        let name = self.fresh_name("R");
        let mut text = format!("Comp {name} {{\n");
        let mut fields: Vec<Field> = Vec::new();
        for _ in 0..self.pick(&[1, 1, 2, 3]) {
            let ty = match self.below(6) {
                0 | 1 if !self.records.is_empty() => Record(self.records.len() - 1),
                2 if !self.records.is_empty() => Record(self.below(self.records.len())),
                0..=4 => Number,
                _ => self.any_type(),
            };
            // Two fields of one record type run the same defaults twice.
            let has_twin = matches!(ty, Record(_)) && fields.is_empty() && !self.one_in(3);
            for _ in 0..=usize::from(has_twin) {
                let name = self.fresh_name("m");
                text += &self.typed(ty, &name);
                text += &self.field_default(ty);
                fields.push(Field { name, ty });
            }
        }
        let ty = Record(self.records.len());
        self.records.push(Record {
            name: name.clone(),
            fields,
            is_local: role == Role::Local,
        });
        self.types.push(ty);
        self.add_variable(&name, ty, role);
        text += "}\n";
        // Show the defaults before anything overwrites them.
        text + &self.language.print(&name)
    }

    /// What follows a field's name.
    fn field_default(&mut self, ty: Type) -> String {
        let value = match (ty, self.below(4)) {
            (Record(_), 0..=2) | (Number | Boolean | Text, 0) => return ";\n".into(),
            (Number, 1 | 3) => self.increment(0),
            (_, 1 | 2) => self.effect(ty, 1),
            (_, 0) => Some(self.literal(ty)),
            _ => None,
        };
        format!(" = {};\n", value.unwrap_or_else(|| self.value(ty, 1)))
    }

    /// Leaves only the first `count` record types.
    fn forget_records(&mut self, count: usize) {
        self.records.truncate(count);
        self.types
            .retain(|ty| !matches!(ty, Record(id) if *id >= count));
    }

    pub fn is_local_record(&self, ty: Type) -> bool {
        matches!(ty, Record(id) if self.records[id].is_local)
    }

    pub fn record(&mut self, id: usize, depth: usize) -> String {
        let mut values = Vec::new();
        for field in self.records[id].fields.clone() {
            values.push(self.value(field.ty, depth));
        }
        self.language.aggregate(&values)
    }
}
