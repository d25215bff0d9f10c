//! The function that a program starts in, in a language that has one.

use super::{Checker, call_of};
use crate::ast::{self, Entry, ExprKind, StmtKind, TopLevel};
use crate::diagnostic::{Diagnostic, near_miss};
use crate::ir::{Element, Expr, FunctionId, Linkage, Op, Stmt, Type};
use crate::source::Span;
use crate::syntax::foreign::is_among;

impl Checker<'_> {
    pub(super) fn restrict_top_level(&mut self, tree: &ast::Program, entry: Entry) {
        let stray = tree.iter().find(|statement| match statement.kind {
            StmtKind::Function(_) => false,
            StmtKind::Assign { .. } => entry.top_level != TopLevel::Assignments,
            _ => true,
        });
        if let Some(stray) = stray {
            self.diagnostics.push(self.outside_functions(stray, entry));
        }
    }

    fn outside_functions(&self, stray: &ast::Stmt, entry: Entry) -> Diagnostic {
        let (span, name) = (stray.span, entry.name);
        if self.calls_entry(stray, entry) {
            let call = Span::of_length(span.start(), self.source.slice(span).trim_end().len());
            let error =
                Diagnostic::error(span, format!("the program starts in `{name}` by itself"));
            return error.hint("remove this call").edit(call, "");
        }
        let error = Diagnostic::error(span, "this statement stands outside every function");
        match stray.kind {
            StmtKind::Declare(_) => error.hint(
                "there are no globals; declare it in the function that uses it, \
                 and pass it to others",
            ),
            _ => error.hint(format!("move it into `{name}`")),
        }
    }

    fn calls_entry(&self, statement: &ast::Stmt, entry: Entry) -> bool {
        let id_of = |name: &str| self.function_named(name).map(|found| found.id);
        if let StmtKind::Expression(value) = &statement.kind
            && let ExprKind::Call(called, _) = &value.kind
            && let Some(starter) = id_of(entry.name).or_else(|| self.likely_entry(entry))
        {
            return id_of(&called.text) == Some(starter);
        }
        false
    }

    /// A function that would be the entry in another language, or but for a slip in its name.
    fn likely_entry(&self, entry: Entry) -> Option<FunctionId> {
        self.program.functions.position(|function| {
            is_among(&function.name, "main start")
                || near_miss(&function.name, [entry.name]).is_some()
        })
    }

    fn no_entry(&self, entry: Entry) -> Diagnostic {
        let title = format!("this program has no function `{}`", entry.name);
        let functions = &self.program.functions;
        match self.likely_entry(entry).map(|id| &functions[id]) {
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
        let (span, name) = (function.span, entry.name);
        let arguments = match (signature.parameters.len(), entry.takes_arguments) {
            (0, _) => Vec::new(),
            (1, true) => {
                let list = Expr::apply(Op::Arguments, [], Type::List(Element::Dynamic), span);
                vec![list.converted(Type::Dynamic)]
            }
            (_, true) => return self.error(span, format!("`{name}` takes one parameter or none")),
            (_, false) => return self.error(span, format!("`{name}` takes no parameters")),
        };
        let call = Expr::apply(call_of(signature.id), arguments, signature.result?, span);
        Some(Stmt::run(call))
    }
}
