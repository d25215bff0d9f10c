//! The body of one function: its statements and its expressions. The files here are the methods of
//! one [`Writer`], and call one another as the IR's nodes hold one another.

mod arithmetic;
mod assertions;
mod assignment;
mod block;
mod containers;
mod conversion;
mod expression;
mod folding;
mod library;
mod logic;
mod operation;
mod scopes;
mod statement;
mod switch;

use askama::Template;

use super::Emitter;
use super::comments::Notes;
use super::frames::Frames;
use super::statics::Statics;
use crate::analysis::placement::{Home, Placement};
use crate::ir::{self, EffectId, FunctionId, walk};
use crate::source::Span;
use scopes::Scopes;
use statement::Statement;

#[derive(Template)]
#[template(path = "function.c")]
struct Function {
    notes: Notes,
    start: String,
    signature: String,
    body: Vec<Statement>,
    end: String,
}

struct Writer<'a> {
    emitter: &'a Emitter<'a>,
    statics: &'a mut Statics,
    id: FunctionId,
    function: &'a ir::Function,
    placement: Placement,
    scopes: Scopes<'a>,
    /// How many locals have been declared so far.
    declarations: usize,
    indentation: usize,
    last_span: Span,
    /// The entry in the ledger of each effect that has been written.
    written: Vec<EffectId>,
}

impl<'a> Emitter<'a> {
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
            notes: self.notes_of_function(id),
            start,
            signature: self.signature(id),
            body,
            end,
        }
        .to_string())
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
                line.notes = self.take_notes(self.emitter.comments.item_of_local(variable.span));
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
