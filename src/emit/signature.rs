//! The head of a function in C: what it takes, and how it is stored.

use askama::Template;

use super::Emitter;
use super::runtime::Runtime;
use super::text::{literal, names};
use crate::diagnostic::Diagnostic;
use crate::ir::{self, FunctionId, Linkage, Type};
use crate::optimise::Level;

/// Optimising takes a C compiler up to two milliseconds an operation, and more in a long function.
const TOO_LARGE_TO_OPTIMISE: usize = 5_000;

/// How C has to declare a function.
pub struct Prototype {
    pub name: String,
    /// Such as `double twice(double)`.
    pub text: String,
}

#[derive(Template)]
#[template(path = "entrance.c")]
struct Entrance<'a> {
    runtime: &'a Runtime,
    head: String,
    parameters: Vec<String>,
    frame: String,
    has_result: bool,
    callee: &'a str,
    arguments: Vec<String>,
}

pub fn parameter_list(parameters: &[String]) -> String {
    if parameters.is_empty() {
        "void".into()
    } else {
        parameters.join(", ")
    }
}

impl Emitter<'_> {
    pub(super) fn signature(&self, id: FunctionId) -> String {
        let function = &self.program.functions[id];
        let head = self.declaration(function.result, &self.names.functions[id]);
        let named = names::parameters(function);
        if function.linkage == Linkage::Imported {
            let parameters: Vec<String> = named
                .map(|(variable, name)| self.foreign_declaration(variable.ty, &name))
                .collect();
            let (label, symbol) = (
                self.runtime.need("CHALK_C_NAME"),
                literal::string(function.name.as_bytes()),
            );
            return format!("{head}({}) {label}({symbol})", parameter_list(&parameters));
        }
        let mut parameters = self.own_parameters(id);
        if self.takes_caller(id) {
            parameters.push(format!("{} from", self.runtime.need("chalk_place")));
        }
        format!(
            "{} {head}({})",
            self.storage(id),
            parameter_list(&parameters)
        )
    }

    /// How the user's own C has to declare a function that the program calls.
    pub(super) fn foreign_prototype(&self, function: &ir::Function) -> Prototype {
        let type_of = |it: &ir::Variable| self.foreign_declaration(it.ty, "").trim_end().to_owned();
        let parameters: Vec<String> = function.parameters().iter().map(type_of).collect();
        let head = self.foreign_declaration(function.result, &function.name);
        Prototype {
            name: function.name.clone(),
            text: format!("{head}({})", parameter_list(&parameters)),
        }
    }

    fn own_parameters(&self, id: FunctionId) -> Vec<String> {
        let named = names::parameters(&self.program.functions[id]);
        let declared = named.map(|(variable, name)| self.declaration(variable.ty, &name));
        declared
            .chain(self.stack.takes_depth(id).then(|| "int32_t depth".into()))
            .collect()
    }

    /// Whether a function is told the place that calls it.
    pub(super) fn takes_caller(&self, id: FunctionId) -> bool {
        self.frames
            .as_ref()
            .is_some_and(|frames| !frames.is_folded(id))
            && !self.program.is_top_level(id)
            && self.program.functions[id].linkage != Linkage::Imported
    }

    /// The name of what other functions call in place of a [folded](super::frames) one.
    pub(super) fn entrance(&self, id: FunctionId) -> Option<String> {
        let is_folded = self.frames.as_ref()?.is_folded(id);
        is_folded.then(|| format!("chalk_enter_{}", id.index()))
    }

    /// The definition of that, which keeps the place of the caller.
    pub(super) fn entrance_definition(&self, id: FunctionId) -> Option<String> {
        let function = &self.program.functions[id];
        let arguments = names::parameters(function).map(|(_, name)| name.to_string());
        let entrance = Entrance {
            runtime: &self.runtime,
            head: self.declaration(function.result, &self.entrance(id)?),
            parameters: self.own_parameters(id),
            frame: self.frames.as_ref()?.for_caller_of(id),
            has_result: function.result != Type::Void,
            callee: &self.names.functions[id],
            arguments: arguments
                .chain(self.stack.takes_depth(id).then(|| "depth".into()))
                .collect(),
        };
        Some(entrance.to_string())
    }

    fn storage(&self, id: FunctionId) -> String {
        let operations = self.usage.operations[id];
        if !self.is_reachable[id] {
            // No code is made for an unused inline function, so the C that it calls need not exist.
            "static inline".into()
        } else if operations >= TOO_LARGE_TO_OPTIMISE && !self.options.is_bare_metal() {
            format!("{} static", self.runtime.need("CHALK_UNOPTIMISED"))
        } else if self.usage.is_recursive[id] && self.options.level != Level::Plain {
            // The hint lets a C compiler unroll a recursion, as it would one that counted nothing.
            "static inline".into()
        } else {
            "static".into()
        }
    }

    /// The names of imports that something private of ours may have. The file renames ours.
    pub(super) fn yielded_names(&self) -> Vec<&str> {
        // A port that is not private is there to be shared with C.
        let shares_port = self.options.has_own_port
            || (self.options.library.is_some() && self.options.is_bare_metal());
        let may_be_ours = |name: &&str| {
            names::SYMBOL_STARTS
                .iter()
                .any(|start| name.starts_with(start))
                && !(shares_port && name.starts_with("chalk_port_"))
        };
        let names = self.imports.iter().map(|function| function.name.as_str());
        names.filter(may_be_ours).collect()
    }

    /// The names that others know our code by cannot give way.
    pub(super) fn require_distinct_symbols(&self, public: &[String]) -> Result<(), Diagnostic> {
        let Some(function) = self.imports.iter().find(|it| public.contains(&it.name)) else {
            return Ok(());
        };
        let title = format!(
            "`{}` has no body, so it is written in C, but the C for this program defines it",
            function.name
        );
        let hint = if self.options.library.is_some() {
            "give it another name, or the library another `--prefix`"
        } else {
            "give it another name, or a body"
        };
        Err(Diagnostic::error(function.span, title).hint(hint))
    }
}
