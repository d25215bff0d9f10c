//! Calls of the program's functions and of the built-in ones.

use super::dynamic::boxed;
use super::{Checker, collect_all};
use crate::ast::{self, Builtin, Name};
use crate::diagnostic::{Diagnostic, count};
use crate::ir::{CallKind, Expr, Op, Stmt, StringUser, Type};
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
            return match self
                .rules
                .builtins
                .iter()
                .find(|builtin| builtin.0 == name.text)
            {
                Some(&(_, builtin)) => self.builtin(builtin, name, arguments),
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
    fn reject(&mut self, error: Diagnostic, arguments: &[ast::Expr]) -> Option<Expr> {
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
        let known = own.chain(self.rules.builtins.iter().map(|builtin| builtin.0));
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

    fn builtin(&mut self, builtin: Builtin, name: &Name, written: &[ast::Expr]) -> Option<Expr> {
        let wanted = match builtin {
            Builtin::Input => 0,
            Builtin::Append => 2,
            Builtin::Length
            | Builtin::Floor
            | Builtin::Print
            | Builtin::PrintLine
            | Builtin::ToString
            | Builtin::ToInteger
            | Builtin::TypeName => 1,
        };
        if written.len() != wanted {
            let error = wrong_count(name, wanted, written.len());
            let error = match (builtin, written.len()) {
                (Builtin::Print | Builtin::PrintLine, 0) => {
                    error.hint("for an empty line, give it `\"\"`")
                }
                (Builtin::Print | Builtin::PrintLine, _) => {
                    error.hint(foreign::one_value(self.rules))
                }
                (Builtin::Input, _) => error.hint("print the question first"),
                _ => error,
            };
            return self.reject(error, written);
        }
        let span = name.span;
        let apply = |op: Op, operands: Vec<Expr>, ty: Type| Expr::apply(op, operands, ty, span);
        let Some(first) = written.first() else {
            return Some(apply(Op::Read, Vec::new(), Type::Dynamic));
        };
        let value = self.value(first)?;
        let value = if self.rules.is_dynamic() {
            boxed(value)
        } else {
            value
        };
        let string = |value: Expr, user: StringUser| {
            apply(Op::ExpectString(user), vec![value], Type::String)
        };
        Some(match (builtin, value.ty) {
            (Builtin::Length, Type::String | Type::List(_) | Type::Dynamic) => {
                apply(Op::Length, vec![value], Type::I32).converted(self.number_type())
            }
            (Builtin::Append, list @ (Type::List(_) | Type::Dynamic)) => {
                let ty = if let Type::List(element) = list {
                    element.ty()
                } else {
                    list
                };
                let element = self.expect(&written[1], Some(ty), &|| "each element".into())?;
                apply(Op::Append, vec![value, element], Type::Void)
            }
            (Builtin::Floor, Type::Float) => apply(Op::Floor, vec![value], Type::Float),
            (Builtin::Print | Builtin::PrintLine, Type::Dynamic) => {
                let line_end = (builtin == Builtin::PrintLine).then(|| Expr::string("\n", span));
                apply(
                    Op::Print,
                    std::iter::once(string(value, StringUser::Print))
                        .chain(line_end)
                        .collect(),
                    Type::Void,
                )
            }
            (Builtin::ToString, Type::Dynamic) => apply(Op::ToText, vec![value], Type::String),
            (Builtin::TypeName, Type::Dynamic) => apply(Op::TypeName, vec![value], Type::String),
            (Builtin::ToInteger, Type::Dynamic) => apply(
                Op::ParseInteger,
                vec![string(value, StringUser::ParseInteger)],
                Type::I32,
            ),
            (_, ty) => {
                return self.error(
                    first.span,
                    format!("`{}` does not work on {}", name.text, self.with_article(ty)),
                );
            }
        })
    }
}

fn wrong_count(name: &Name, wanted: usize, given: usize) -> Diagnostic {
    Diagnostic::error(
        name.span,
        format!(
            "`{}` takes {}, but is given {given}",
            name.text,
            count(wanted, "argument")
        ),
    )
}
