//! The program's own part of the file: its records, static data, prototypes and functions.

use askama::Template;

use super::Emitter;
use super::remarks::Remarks;
use super::runtime::Runtime;
use super::statics::Statics;
use super::text::line_breaks;
use crate::analysis::globals;
use crate::ir::{FunctionId, Linkage, RecordId};

#[derive(Template)]
#[template(path = "program.c")]
struct Definitions<'a> {
    records: Vec<Record<'a>>,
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
    remarks: Remarks,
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
            .filter(|&id| self.copies.is_written(id))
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
            statics,
            declarations: [self.globals(), prototypes],
            functions,
            for_debugger: self.options.for_debugger,
        };
        Ok(definitions.to_string())
    }

    fn prototype(&self, id: FunctionId) -> String {
        let prototype = self.signature(id) + ";";
        if self.program.functions[id].linkage == Linkage::Imported {
            self.remarks_of_function(id).round(&prototype)
        } else {
            prototype
        }
    }

    fn globals(&self) -> Vec<String> {
        let uses = globals::uses(self.program);
        let mut declarations = Vec::new();
        for (id, global) in self
            .program
            .globals
            .iter_enumerated()
            .filter(|&(id, _)| uses[id].is_mentioned)
        {
            let declaration = self.declaration(global.ty, &self.names.globals[id]);
            let value = global
                .constant
                .as_ref()
                .and_then(|value| self.scalar(value, global.ty));
            let line = match value {
                Some(value) => format!("static const {declaration} = {value};"),
                None => format!("static {declaration};"),
            };
            let mut remarks = self.annotations.of_global(id, global);
            if declarations.is_empty() {
                remarks.close_up();
            }
            declarations.push(remarks.round(&line));
        }
        declarations
    }

    fn record(&self, id: RecordId) -> Record<'_> {
        let mut remarks = self
            .annotations
            .of_declaration(self.program.records[id].span, 0);
        remarks.close_up();
        let mut last_part = None;
        let mut record = Record {
            remarks,
            runtime: &self.runtime,
            name: &self.names.records[id],
            fields: Vec::new(),
            counted: Vec::new(),
        };
        for (field, name) in self.program.records[id]
            .fields
            .iter()
            .zip(&self.names.fields[id])
        {
            // Of the fields of one declaration, the first has its notes.
            let part = field
                .span
                .and_then(|name| self.annotations.commentary.part_at(name));
            let is_first = std::mem::replace(&mut last_part, part) != part;
            let (place, margin) = (field.span.filter(|_| is_first), line_breaks::margin(1));
            let line = format!("{margin}{};", self.declaration(field.ty, name));
            let remarks = self.annotations.of_declaration(place, 1);
            record.fields.push(remarks.round(&line));
            if field.ty.is_counted(&self.program.records) {
                let (retain, release) = (
                    self.helper("retain", field.ty),
                    self.helper("release", field.ty),
                );
                record.counted.push(CountedField {
                    name,
                    retain,
                    release,
                });
            }
        }
        record
    }
}
