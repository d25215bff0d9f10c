//! One function: its signature, and the [`Writer`] of its body.

use askama::Template;

use super::names;
use super::remarks::Remarks;
use super::runtime::Runtime;
use super::scopes::Scopes;
use super::statement::Statement;
use super::statics::Statics;
use super::{Emitter, Frames, Prototype, literal};
use crate::analysis::placement::{Home, Placement};
use crate::ir::{self, EffectId, FunctionId, Linkage, Type, walk};
use crate::passes::Level;
use crate::source::Span;

/// Optimising takes a C compiler up to two milliseconds an operation, and more in a long function.
const TOO_LARGE_TO_OPTIMISE: usize = 5_000;

#[derive(Template)]
#[template(path = "function.c")]
struct Function {
    remarks: Remarks,
    start: String,
    signature: String,
    body: Vec<Statement>,
    end: String,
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

/// Its methods are in `block.rs`, `statement.rs`, `expression.rs`, and the files that those call.
pub struct Writer<'a> {
    pub emitter: &'a Emitter<'a>,
    pub statics: &'a mut Statics,
    pub id: FunctionId,
    pub function: &'a ir::Function,
    pub placement: Placement,
    pub scopes: Scopes<'a>,
    /// How many locals have been declared so far.
    pub declarations: usize,
    pub indentation: usize,
    pub last_span: Span,
    /// The entry in the ledger of each effect that has been written.
    pub written: Vec<EffectId>,
}

pub fn parameter_list(parameters: &[String]) -> String {
    if parameters.is_empty() {
        "void".into()
    } else {
        parameters.join(", ")
    }
}

impl<'a> Emitter<'a> {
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

    /// What a function does with the place of its caller. One with no site has no use for it.
    fn keeping_of_caller(&self, id: FunctionId, sites_before: usize) -> String {
        match &self.frames {
            Some(frames) if frames.site_count() > sites_before => {
                format!(
                    "{}[{}] = from",
                    self.runtime.need("chalk_frames"),
                    frames.for_caller_of(id)
                )
            }
            _ => "(void)from".into(),
        }
    }

    fn storage(&self, id: FunctionId) -> String {
        let operations = self.census.operations[id];
        if !self.is_reachable[id] {
            // No code is made for an unused inline function, so the C that it calls need not exist.
            "static inline".into()
        } else if operations >= TOO_LARGE_TO_OPTIMISE && !self.options.is_bare_metal() {
            format!("{} static", self.runtime.need("CHALK_UNOPTIMISED"))
        } else if self.census.is_recursive[id] && self.options.level != Level::Plain {
            // The hint lets a C compiler unroll a recursion, as it would one that counted nothing.
            "static inline".into()
        } else {
            "static".into()
        }
    }

    pub(super) fn function(
        &'a self,
        id: FunctionId,
        statics: &'a mut Statics,
    ) -> Result<String, String> {
        let function = &self.program.functions[id];
        let mut writer = Writer {
            emitter: self,
            statics,
            id,
            function,
            placement: Placement::of(function),
            scopes: Scopes::new(function),
            declarations: 0,
            indentation: 1,
            last_span: function.span,
            written: Vec::new(),
        };
        let mut body = writer.prologue();
        if self.stack.ignores_depth(id, &self.calls) {
            body.push(writer.line("(void)depth".into(), function.span));
        }
        let sites_before = self.frames.as_ref().map_or(0, Frames::site_count);
        let statements = writer.statements(&function.body);
        let last_span = writer.last_span;
        if self.takes_caller(id) {
            body.push(writer.line(self.keeping_of_caller(id, sites_before), function.span));
        }
        body.extend(statements);
        writer.audit()?;
        let (start, end) = (
            self.line_directive(function.span),
            self.line_directive(last_span),
        );
        Ok(Function {
            remarks: self.remarks_of_function(id),
            start,
            signature: self.signature(id),
            body,
            end,
        }
        .to_string())
    }
}

impl Writer<'_> {
    /// Declares the locals that no assignment can, and marks the parameters that are not used.
    fn prologue(&mut self) -> Vec<Statement> {
        let mut lines = Vec::new();
        for (local, variable) in self.function.locals.iter_enumerated() {
            let home = self.placement.homes[local];
            if self.function.is_parameter(local) {
                let name = self.scopes.declare(local);
                let mark = (home == Home::Unused).then(|| format!("(void){name}"));
                lines.extend(mark.map(|mark| self.line(mark, self.function.span)));
            } else if home == Home::Top {
                let zeros = self.emitter.all_zeros(variable.ty);
                let text = format!("{} = {zeros}", self.declare(local));
                let mut line = self.line(text, self.function.span);
                let notes = self.take_notes(self.emitter.annotations.place_of_local(variable));
                line.remarks = Remarks::new(&notes, self.indentation);
                lines.push(line);
            }
        }
        lines
    }

    /// Checks that the C has each effect of the IR exactly as often.
    fn audit(&mut self) -> Result<(), String> {
        let mut wanted = Vec::new();
        walk::expressions(&self.function.body, &mut |expr| wanted.extend(expr.effect));
        wanted.sort_unstable();
        self.written.sort_unstable();
        if wanted == self.written {
            Ok(())
        } else {
            Err(format!(
                "the C for `{}` drops or repeats an effect",
                self.function.name
            ))
        }
    }
}
