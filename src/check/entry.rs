//! The function that a program starts in, in a language that has one.

use super::Checker;
use crate::ast::{self, Entry, ExprKind, StmtKind, TopLevel};
use crate::diagnostic::{Diagnostic, near_miss};
use crate::ir::{CallKind, Element, Expr, FunctionId, Linkage, Op, Stmt, Type};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn restrict_top_level(&mut self, tree: &ast::Program, entry: Entry) {
        let stray = tree.iter().find(|statement| match statement.kind {
            StmtKind::Function(_) => false,
            StmtKind::Assign { .. } => entry.top_level != TopLevel::Assignments,
            _ => true,
        });
        let Some(stray) = stray else { return };
        let name = entry.name;
        let starter = self
            .function_named(name)
            .map_or(self.likely_entry(entry), |found| Some(found.id));
        let starts_program = matches!(&stray.kind, StmtKind::Expression(ast::Expr { kind: ExprKind::Call(called, _), .. })
            if starter.is_some() && self.function_named(&called.text).map(|found| found.id) == starter);
        self.diagnostics.push(if starts_program {
            let error = Diagnostic::error(stray.span, format!("the program starts in `{name}` by itself"));
            let call = Span::new(stray.span.start(), stray.span.start() + self.source.slice(stray.span).trim_end().len());
            error.hint("remove this call").edit(call, "")
        } else {
            let error = Diagnostic::error(stray.span, "this statement stands outside every function");
            match &stray.kind {
                StmtKind::Declare(_) => error.hint("there are no globals; declare it in the function that uses it, and pass it to others"),
                _ => error.hint(format!("move it into `{name}`")),
            }
        });
    }

    /// A function that would be the entry in another language, or but for a slip in its name.
    fn likely_entry(&self, entry: Entry) -> Option<FunctionId> {
        self.program.functions.position(|function| {
            ["main", "start"]
                .iter()
                .any(|usual| function.name.eq_ignore_ascii_case(usual))
                || near_miss(&function.name, [entry.name]).is_some()
        })
    }

    fn no_entry(&self, entry: Entry) -> Diagnostic {
        let title = format!("this program has no function `{}`", entry.name);
        match self
            .likely_entry(entry)
            .map(|id| &self.program.functions[id])
        {
            Some(other) => Diagnostic::error(other.span, title)
                .hint(format!("it starts there, so rename `{}`", other.name)),
            None => Diagnostic::error(Span::default(), title)
                .hint(format!("it starts there, so add `{}`", entry.example)),
        }
    }

    /// The call of the entry function.
    pub(super) fn start(&mut self, entry: Entry) -> Option<Stmt> {
        let Some(signature) = self.function_named(entry.name).cloned() else {
            return self.report(self.no_entry(entry));
        };
        let function = &mut self.program.functions[signature.id];
        function.linkage = Linkage::Private;
        let span = function.span;
        let arguments = match (signature.parameters.len(), entry.takes_arguments) {
            (0, _) => Vec::new(),
            (1, true) => {
                vec![
                    Expr::apply(Op::Arguments, [], Type::List(Element::Dynamic), span)
                        .converted(Type::Dynamic),
                ]
            }
            (_, true) => {
                return self.error(
                    span,
                    format!("`{}` takes one parameter or none", entry.name),
                );
            }
            (_, false) => return self.error(span, format!("`{}` takes no parameters", entry.name)),
        };
        let call = Op::Call {
            function: signature.id,
            kind: CallKind::Plain,
        };
        Some(Stmt::run(Expr::apply(
            call,
            arguments,
            signature.result?,
            span,
        )))
    }
}
