//! The program's own part of the file: its records, static data, prototypes and functions.

use askama::Template;

use super::Emitter;
use super::runtime::Runtime;
use super::statics::Statics;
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
        let prototypes = others.iter().map(|&id| self.signature(id)).collect();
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
            declarations.push(match value {
                Some(value) => format!("static const {declaration} = {value}"),
                None => format!("static {declaration}"),
            });
        }
        declarations
    }

    fn record(&self, id: RecordId) -> Record<'_> {
        let mut record = Record {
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
            record.fields.push(self.declaration(field.ty, name));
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
