//! Calls of the program's functions.

use super::{Checker, collect_all};
use crate::ast::{self, Name};
use crate::diagnostic::{Diagnostic, count};
use crate::ir::{CallKind, Expr, Op, Stmt, Type};
use crate::syntax::foreign;

impl Checker<'_> {
    /// The type that is `wanted` of it may tell that of an argument in braces.
    pub(super) fn call_for_value(
        &mut self,
        name: &Name,
        arguments: &[ast::Expr],
        wanted: Option<Type>,
    ) -> Option<Expr> {
        let call = self.call(name, arguments, wanted)?;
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

    pub(super) fn call(
        &mut self,
        name: &Name,
        arguments: &[ast::Expr],
        wanted: Option<Type>,
    ) -> Option<Expr> {
        let Some(signature) = self.function_named(&name.text).cloned() else {
            return match self.rules.builtin_named(&name.text) {
                Some(builtin) => self.builtin(builtin, name, arguments, wanted),
                None => {
                    let lacking = self.lacking_builtin(name);
                    let error =
                        lacking.unwrap_or_else(|| self.unknown_function(name, arguments.len()));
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

    fn unknown_function(&self, name: &Name, arguments: usize) -> Diagnostic {
        let (text, rules) = (&name.text, self.rules);
        let error = Diagnostic::error(name.span, format!("there is no function called `{text}`"));
        let own = self.functions.signatures.iter().map(|it| it.definition);
        if let Some(meant) = self.near_miss(text, self.spellings(own)) {
            error.suggest(Some(meant))
        } else if let Some(counterpart) = foreign::counterpart(text)
            // `values(0)` is meant as an element, if there is such a list.
            && !self.type_of_name(text).is_some_and(Type::is_collection)
        {
            counterpart.advise(error, arguments, rules)
        } else if foreign::concept(text).is_some() {
            foreign::advise(error, text, rules)
        } else if self.find(text).is_some() {
            error.hint(match rules.phrases.list {
                Some(_) => format!("it is a variable; for an element of it, write `{text}[i]`"),
                None => "it is a variable; is an operator such as `*` missing?".into(),
            })
        } else {
            let print = rules.phrases.print.split(['(', ' ']).take(1);
            let known = rules.builtins().map(|builtin| builtin.0).chain(print);
            let error = match rules.phrases.has_bare_text {
                true => error.hint("if this is text, put it in double quotes"),
                false => error,
            };
            error.suggest(self.near_miss(text, known))
        }
    }
}

pub fn wrong_count(name: &Name, wanted: usize, given: usize) -> Diagnostic {
    let wanted = count(wanted, "argument");
    let title = format!("`{}` takes {wanted}, but is given {given}", name.text);
    Diagnostic::error(name.span, title)
}
