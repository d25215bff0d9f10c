//! What the runtime has to be told of the records that lists and maps hold.
//!
//! Such a list is an array of structs. To free or copy one, the runtime needs their size and the
//! places of their references. It gets those as data and not as functions, so that freeing stays a
//! loop, and the stack of a chip can still be measured.

use askama::Template;

use super::Emitter;
use super::runtime::{Elements, Runtime};
use super::text::names::Names;
use crate::ir::{Program, RecordId, Type};

#[derive(Template)]
#[template(path = "layouts.c")]
struct Layouts<'a> {
    runtime: &'a Runtime,
    layouts: Vec<Layout<'a>>,
}

struct Layout<'a> {
    name: &'a str,
    kind: String,
    /// Those that are references, such as `m_home.m_town`.
    members: Vec<String>,
    /// How many of the first are strings.
    strings: usize,
}

/// The constant by which a list knows that it holds such records.
pub fn kind_of(id: RecordId, names: &Names) -> String {
    format!("CHALK_KIND_{}", names.records[id])
}

/// For the functions of a list of such records.
pub fn elements_of(id: RecordId, program: &Program, names: &Names) -> Elements {
    let name = &names.records[id];
    Elements {
        name: name.clone(),
        ty: format!("struct {name}"),
        kind: kind_of(id, names),
        is_counted: program.records[id].counted,
        holds_lists: references(id, program, names)
            .iter()
            .any(|it| it.1.is_collection()),
    }
}

/// Each member that is a reference, with those of the records inside, and its type.
fn references(id: RecordId, program: &Program, names: &Names) -> Vec<(String, Type)> {
    let mut found = Vec::new();
    for (field, name) in program.records[id].fields.iter().zip(&names.fields[id]) {
        if let Type::Record(inner) = field.ty {
            let inside = references(inner, program, names).into_iter();
            found.extend(inside.map(|(member, ty)| (format!("{name}.{member}"), ty)));
        } else if field.ty.is_counted(&program.records) {
            found.push((name.clone(), field.ty));
        }
    }
    found
}

impl Emitter<'_> {
    /// The layouts, and the parts of the runtime that have been needed for those records.
    pub(super) fn stored_records(&self) -> Option<String> {
        let stored = &self.usage.stored_records;
        if stored.is_empty() {
            return None;
        }
        let layouts = Layouts {
            runtime: &self.runtime,
            layouts: stored.iter().map(|&id| self.layout(id)).collect(),
        };
        let text = format!("{layouts}\n\n{}", self.runtime.text_for_records());
        Some(text.trim_end().to_owned())
    }

    fn layout(&self, id: RecordId) -> Layout<'_> {
        let mut references = references(id, self.program, &self.names);
        references.sort_by_key(|(_, ty)| ty.is_collection());
        Layout {
            name: &self.names.records[id],
            kind: kind_of(id, &self.names),
            strings: references.partition_point(|(_, ty)| !ty.is_collection()),
            members: references.into_iter().map(|(member, _)| member).collect(),
        }
    }
}
