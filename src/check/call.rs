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
                None => {
                    let lacking = self.lacking_builtin(name);
                    let error = lacking.unwrap_or_else(|| self.unknown_function(name));
                    self.reject(error, arguments)
                }
            };
        };
        self.symbols.mention(name.span, signature.definition);
        self.functions.any_called = true;
        if arguments.len() != signature.parameters.len() {
            let definition = &self.symbols.definitions[signature.definition];
            let error = wrong_count(name, signature.parameters.len(), arguments.len());
            let error = error.related(definition.name, format!("`{}`", definition.detail));
            return self.reject(error, arguments);
        }
        let numbered = (1..).zip(arguments).zip(signature.parameters);
        let arguments = collect_all(numbered.map(|((number, argument), ty)| {
            let role = || format!("argument {number} of `{}`", name.text);
            self.expect(argument, ty, &role)
        }));
        let op = Op::Call {
            function: signature.id,
            kind: CallKind::Plain,
        };
        Some(Expr::apply(op, arguments?, signature.result?, name.span))
    }

    /// Reports an error in a call, and any in its arguments.
    pub(super) fn reject(&mut self, error: Diagnostic, arguments: &[ast::Expr]) -> Option<Expr> {
        for argument in arguments {
            self.expect(argument, None, &String::new);
        }
        self.report(error)
    }

    fn unknown_function(&self, name: &Name) -> Diagnostic {
        let (text, signatures) = (&name.text, &self.functions.signatures);
        let own = self.spellings(signatures.iter().map(|signature| signature.definition));
        let known = own.chain(self.rules.builtins().map(|builtin| builtin.0));
        let error = Diagnostic::error(name.span, format!("there is no function called `{text}`"));
        match foreign::concept(text) {
            Some(_) => foreign::advise(error, text, self.rules),
            None if self.find(text).is_some() && self.rules.phrases.list.is_some() => {
                let hint = format!("it is a variable; for an element of it, write `{text}[i]`");
                error.hint(hint)
            }
            None => error.suggest(self.near_miss(text, known)),
        }
    }
}

pub fn wrong_count(name: &Name, wanted: usize, given: usize) -> Diagnostic {
    let wanted = count(wanted, "argument");
    let title = format!("`{}` takes {wanted}, but is given {given}", name.text);
    Diagnostic::error(name.span, title)
}
