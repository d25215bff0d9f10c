//! Calls of the program's functions.

use super::{Checker, collect_all};
use crate::ast::{self, Name};
use crate::diagnostic::{Diagnostic, count};
use crate::ir::{CallKind, Expr, Op, Stmt, Type};
use crate::syntax::foreign;

impl Checker<'_> {
    pub(super) fn call_for_value(&mut self, name: &Name, arguments: &[ast::Expr]) -> Option<Expr> {
        let call = self.call(name, arguments)?;
        match call.ty {
            Type::Void if self.rules.is_dynamic() => {
                Some(Expr::after(vec![Stmt::run(call)], Expr::null(name.span)))
            }
            Type::Void => self.report(
                Diagnostic::error(name.span, format!("`{}` gives no value", name.text))
                    .hint("call it as a statement"),
            ),
            _ => Some(call),
        }
    }

    pub(super) fn call(&mut self, name: &Name, arguments: &[ast::Expr]) -> Option<Expr> {
        let Some(signature) = self.function_named(&name.text).cloned() else {
            return match self.rules.builtin_named(&name.text) {
                Some(builtin) => self.builtin(builtin, name, arguments),
                None => self.reject(self.unknown_function(name), arguments),
            };
        };
        self.symbols.mention(name.span, signature.definition);
        self.functions.any_called = true;
        if arguments.len() != signature.parameters.len() {
            let definition = &self.symbols.definitions[signature.definition];
            let error = wrong_count(name, signature.parameters.len(), arguments.len());
            return self.reject(
                error.related(definition.name, format!("`{}`", definition.detail)),
                arguments,
            );
        }
        let arguments = collect_all((1..).zip(arguments).zip(signature.parameters).map(
            |((number, argument), ty)| {
                self.expect(argument, ty, &|| {
                    format!("argument {number} of `{}`", name.text)
                })
            },
        ));
        Some(Expr::apply(
            Op::Call {
                function: signature.id,
                kind: CallKind::Plain,
            },
            arguments?,
            signature.result?,
            name.span,
        ))
    }

    /// Reports an error in a call, and any in its arguments.
    pub(super) fn reject(&mut self, error: Diagnostic, arguments: &[ast::Expr]) -> Option<Expr> {
        for argument in arguments {
            self.expect(argument, None, &String::new);
        }
        self.report(error)
    }

    fn unknown_function(&self, name: &Name) -> Diagnostic {
        let own = self.spellings(
            self.functions
                .signatures
                .iter()
                .map(|signature| signature.definition),
        );
        let known = own.chain(self.rules.builtins().map(|builtin| builtin.0));
        let error = Diagnostic::error(
            name.span,
            format!("there is no function called `{}`", name.text),
        );
        match foreign::concept(&name.text) {
            Some(_) => foreign::advise(error, &name.text, self.rules),
            None if self.find(&name.text).is_some() && self.rules.phrases.list.is_some() => error
                .hint(format!(
                    "it is a variable; for an element of it, write `{}[i]`",
                    name.text
                )),
            None => error.suggest(self.near_miss(&name.text, known)),
        }
    }
}

pub fn wrong_count(name: &Name, wanted: usize, given: usize) -> Diagnostic {
    Diagnostic::error(
        name.span,
        format!(
            "`{}` takes {}, but is given {given}",
            name.text,
            count(wanted, "argument")
        ),
    )
}
