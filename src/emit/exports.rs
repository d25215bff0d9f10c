//! `--lib`: functions that C can call, in place of `main`, and the header that declares them.

use askama::Template;

use super::Emitter;
use super::comments::Notes;
use super::entry::Entry;
use super::runtime::Runtime;
use super::signature::parameter_list;
use super::text::line_breaks;
use super::text::names::{self, Namer};
use super::text::standard_names::is_standard;
use crate::diagnostic::Diagnostic;
use crate::ir::{FunctionId, Linkage, Program, Type};
use crate::source::Span;

struct Export {
    name: String,
    signature: String,
    description: Notes,
    strings: Vec<StringArgument>,
    call: String,
    result: Type,
    /// Declares a variable `result` of the type that is returned.
    result_declaration: String,
    span: Span,
}

/// A string from C, and the counted copy that the program is given.
struct StringArgument {
    parameter: String,
    copy: String,
    /// If not, the function takes the copy over.
    is_borrowed: bool,
}

#[derive(Template)]
#[template(path = "library.c")]
struct Wrappers<'a> {
    emitter: &'a Emitter<'a>,
    runtime: &'a Runtime,
    setup: Option<&'a str>,
    keeps_result: bool,
    guards_stack: bool,
    hook: &'a str,
    exports: &'a [Export],
}

#[derive(Template)]
#[template(path = "library.h")]
struct Header<'a> {
    title: String,
    guard: String,
    hook: &'a str,
    exports: &'a [Export],
    is_bare_metal: bool,
}

/// The names by which C calls a library.
pub struct ExportedNames {
    hook: String,
    pub functions: Vec<(FunctionId, String)>,
}

pub fn exported_names(program: &Program, wanted_prefix: &str) -> ExportedNames {
    let prefix = names::library_prefix(wanted_prefix);
    let mut namer = Namer::default();
    let hook = namer.name(&prefix, "on_error");
    let mut functions = vec![(program.entry, namer.name(&prefix, "main"))];
    for (id, function) in program.functions.iter_enumerated() {
        if function.linkage == Linkage::Exported {
            functions.push((id, namer.name(&prefix, &function.name)));
        }
    }
    ExportedNames { hook, functions }
}

impl Emitter<'_> {
    pub(super) fn library(&self, wanted_prefix: &str) -> Result<Entry, Diagnostic> {
        let ExportedNames { hook, functions } = exported_names(self.program, wanted_prefix);
        let exports: Vec<Export> = functions
            .into_iter()
            .map(|(id, name)| self.export(id, name))
            .collect();
        if let Some(export) = exports.iter().find(|export| is_standard(&export.name)) {
            let title = format!(
                "this would be called `{}` in C, which has that name already",
                export.name
            );
            return Err(
                Diagnostic::error(export.span, title).hint("give the library another `--prefix`")
            );
        }
        let wrappers = Wrappers {
            emitter: self,
            runtime: &self.runtime,
            setup: self.setup_name(),
            keeps_result: exports.iter().any(|export| export.result == Type::String),
            // A recursion may also go by way of C.
            guards_stack: self.runtime.is_needed("chalk_deeper")
                || self.program.may_be_called_back(),
            hook: &hook,
            exports: &exports,
        };
        let header = Header {
            title: self.title(),
            guard: format!("CHALKC_{}H", names::library_prefix(wanted_prefix)),
            hook: &hook,
            exports: &exports,
            is_bare_metal: self.options.is_bare_metal(),
        };
        let (c, header) = (
            wrappers.to_string(),
            Some(line_breaks::fit(&header.to_string())),
        );
        let symbols = exports
            .into_iter()
            .map(|export| export.name)
            .chain([hook])
            .collect();
        Ok(Entry { c, header, symbols })
    }

    fn export(&self, id: FunctionId, name: String) -> Export {
        let function = &self.program.functions[id];
        let mut parameters = Vec::new();
        let mut arguments = Vec::new();
        let mut strings = Vec::new();
        for (variable, parameter) in names::parameters(function) {
            parameters.push(self.foreign_declaration(variable.ty, &parameter));
            if variable.ty == Type::String {
                let copy = format!("t{}", strings.len() + 1);
                arguments.push(copy.clone());
                strings.push(StringArgument {
                    parameter,
                    copy,
                    is_borrowed: variable.borrowed,
                });
            } else {
                arguments.push(parameter);
            }
        }
        if self.stack.takes_depth(id) {
            arguments.push(self.runtime.need("CHALK_CALL_DEPTH").to_owned());
        }
        let head = self.foreign_declaration(function.result, &name);
        Export {
            name,
            signature: format!("{head}({})", parameter_list(&parameters)),
            description: self
                .comments
                .of_definition(Some(function.span))
                .description(),
            strings,
            call: format!("{}({})", self.names.functions[id], arguments.join(", ")),
            result: function.result,
            result_declaration: self.foreign_declaration(function.result, "result"),
            span: function.span,
        }
    }
}
