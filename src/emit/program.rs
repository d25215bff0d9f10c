//! The program's own part of the file: its records, static data, prototypes and functions.

use askama::Template;

use super::Emitter;
use super::comments::Notes;
use super::runtime::Runtime;
use super::statics::Statics;
use super::text::comment::Note;
use super::text::line_breaks;
use crate::ir::{FunctionId, Linkage, RecordId};

#[derive(Template)]
#[template(path = "program.c")]
struct Definitions<'a> {
    records: Vec<Record<'a>>,
    stored_records: Option<String>,
    statics: Statics,
    /// Groups of declarations, with an empty line between them.
    declarations: [Vec<String>; 2],
    functions: Vec<String>,
    for_debugger: bool,
}

#[derive(Template)]
#[template(path = "record.c")]
struct Record<'a> {
    runtime: &'a Runtime,
    notes: Notes,
    name: &'a str,
    fields: Vec<String>,
    counted: Vec<CountedField<'a>>,
}

/// A field that holds references, and the functions that count them.
struct CountedField<'a> {
    name: &'a str,
    retain: String,
    release: String,
}

impl Emitter<'_> {
    pub(super) fn definitions(&self) -> Result<String, String> {
        let program = self.program;
        let (top_level, others): (Vec<FunctionId>, Vec<FunctionId>) = program
            .functions
            .indices()
            .filter(|&id| self.specialisations.is_written(id))
            .partition(|&id| program.is_top_level(id));
        let mut statics = Statics::default();
        let mut functions: Vec<String> = others
            .iter()
            .filter_map(|&id| self.entrance_definition(id))
            .collect();
        for &id in others.iter().chain(&top_level) {
            if program.functions[id].linkage != Linkage::Imported {
                functions.push(self.function(id, &mut statics)?);
            }
        }
        let prototypes = others.iter().map(|&id| self.prototype(id)).collect();
        let definitions = Definitions {
            records: program
                .records
                .indices()
                .map(|id| self.record(id))
                .collect(),
            stored_records: self.stored_records(),
            statics,
            declarations: [self.global_declarations(), prototypes],
            functions,
            for_debugger: self.options.for_debugger,
        };
        Ok(definitions.to_string())
    }

    pub(super) fn notes_of_function(&self, id: FunctionId) -> Notes {
        let function = &self.program.functions[id];
        let name = function.is_written.then_some(function.span);
        let mut notes = self.comments.of_definition(name);
        notes
            .above
            .extend(self.specialisations.purpose(id).map(Note::Apart));
        notes.close_up();
        notes
    }

    fn prototype(&self, id: FunctionId) -> String {
        let prototype = self.signature(id) + ";";
        if self.program.functions[id].linkage == Linkage::Imported {
            self.notes_of_function(id).round(&prototype, 0)
        } else {
            prototype
        }
    }

    fn global_declarations(&self) -> Vec<String> {
        let mut declarations = Vec::new();
        for &id in &self.globals {
            let global = &self.program.globals[id];
            let declaration = self.declaration(global.ty, &self.names.globals[id]);
            let value = global
                .constant
                .as_ref()
                .and_then(|value| self.scalar(value, global.ty));
            let line = match value {
                Some(value) => format!("static const {declaration} = {value};"),
                None => format!("static {declaration};"),
            };
            let mut notes = self.comments.of_definition(global.span);
            if declarations.is_empty() {
                notes.close_up();
            }
            declarations.push(notes.round(&line, 0));
        }
        declarations
    }

    fn record(&self, id: RecordId) -> Record<'_> {
        let record = &self.program.records[id];
        let (mut fields, mut counted) = (Vec::new(), Vec::new());
        for (field, name) in record.fields.iter().zip(&self.names.fields[id]) {
            let declaration = self.declaration(field.ty, name);
            let line = format!("{}{declaration};", line_breaks::margin(1));
            fields.push(self.comments.of_definition(field.span).round(&line, 1));
            if field.ty.is_counted(&self.program.records) {
                counted.push(CountedField {
                    name,
                    retain: self.helper("retain", field.ty),
                    release: self.helper("release", field.ty),
                });
            }
        }
        let mut notes = self.comments.of_definition(record.span);
        notes.close_up();
        Record {
            runtime: &self.runtime,
            notes,
            name: &self.names.records[id],
            fields,
            counted,
        }
    }
}
