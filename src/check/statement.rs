//! Blocks and simple statements.

use super::Checker;
use super::symbols::SymbolKind;
use crate::ast::{self, ExprKind, StmtKind as Written};
use crate::diagnostic::Diagnostic;
use crate::ir::{self, Block, Expr, Op, Stmt, StmtKind, Type};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn block(&mut self, statements: &[ast::Stmt]) -> Block {
        let end = statements.last().map_or(0, |last| last.span.end());
        self.scoped(end, |checker| checker.statements(statements))
    }

    /// Statements that cannot be reached are checked, and then left out.
    pub(super) fn statements(&mut self, statements: &[ast::Stmt]) -> Block {
        let mut out = Block::new();
        for statement in statements {
            self.statement(statement, &mut out);
        }
        let leaves = |statement: &Stmt| !ir::statement_exits(statement).completes;
        if let Some(last) = out.iter().position(leaves) {
            out.truncate(last + 1);
        }
        out
    }

    fn statement(&mut self, statement: &ast::Stmt, out: &mut Block) -> Option<()> {
        let span = statement.span;
        let kind = match &statement.kind {
            Written::Function(function) => {
                self.function(function, span);
                return Some(());
            }
            Written::Declare(declaration) => return self.declaration(declaration, out),
            Written::Record { name, fields } => {
                return self.record_declaration(name, fields, span, out);
            }
            Written::Enumeration { name, members } => return self.enumeration(name, members, span),
            Written::Global(_) => return Some(()),
            Written::Assign {
                target,
                operator,
                value,
            } => {
                return match operator {
                    None => self.assign(target, value, out),
                    Some(operator) => self.update(target, *operator, value, out),
                };
            }
            Written::Read(target) => return self.read(target, span, out),
            Written::Block(block) => {
                out.extend(self.block(block));
                return Some(());
            }
            Written::Expression(expression) => return self.expression_statement(expression, out),
            Written::Switch { subject, cases } => return self.switch(subject, cases, span, out),
            Written::Print { value, line_end } => {
                let printed = self.value(value)?;
                StmtKind::Do(self.printing(printed, *line_end, value.span))
            }
            Written::If {
                arms, otherwise, ..
            } => self.if_statement(arms, otherwise)?,
            Written::While { condition, body } => self.while_loop(condition, body)?,
            Written::DoWhile { body, condition } => self.do_loop(body, condition)?,
            Written::For {
                start,
                condition,
                step,
                body,
            } => self.scoped(span.end(), |checker| {
                checker.for_loop(start, condition.as_ref(), step, body, span, out)
            })?,
            Written::Range {
                counter,
                from,
                to,
                body,
            } => self.range_loop(counter, from, to, body, out)?,
            Written::Break if self.body.loops + self.body.switches > 0 => StmtKind::Break,
            Written::Continue if self.body.loops > 0 => StmtKind::Continue,
            Written::Break | Written::Continue => return self.misplaced(span, "loop"),
            Written::Return(value) => self.return_statement(value.as_ref(), span, out)?,
        };
        out.push(Stmt::new(kind, span));
        Some(())
    }

    /// Reports a jump that stands outside what it would leave, by its keyword as it is spelled.
    fn misplaced<T>(&mut self, span: Span, home: &str) -> Option<T> {
        let text = self.source.slice(span);
        let keyword = text.split(|c: char| !c.is_ascii_alphabetic()).next()?;
        self.error(span, format!("`{keyword}` stands outside any {home}"))
    }

    fn declaration(&mut self, declaration: &ast::Declaration, out: &mut Block) -> Option<()> {
        let ty = self.value_type(&declaration.ty);
        for (name, written) in &declaration.variables {
            let value = self.initial_value(name, ty, written.as_ref());
            let Some((var, definition)) = self.declare(name, ty, SymbolKind::Variable) else {
                continue;
            };
            if let Some(written) = written {
                self.hide_until(var, written.span.end());
            } else if self.rules.warns_of_unwritten && ty.is_some_and(Type::is_primitive) {
                self.unwritten.insert(definition);
            }
            if let Some(value) = value {
                out.push(Stmt::new(StmtKind::Assign(var.into(), value), name.span));
            }
        }
        Some(())
    }

    pub(super) fn initial_value(
        &mut self,
        name: &ast::Name,
        ty: Option<Type>,
        value: Option<&ast::Expr>,
    ) -> Option<Expr> {
        let Some(value) = value else {
            return self.default_value(ty?, name.span);
        };
        self.body.in_initial_value = true;
        let value = self.expect(value, ty, &|| format!("`{}`", name.text));
        self.body.in_initial_value = false;
        value
    }

    fn expression_statement(&mut self, expression: &ast::Expr, out: &mut Block) -> Option<()> {
        let effect = match &expression.kind {
            ExprKind::Step(operator, target) => {
                return self.step(target, *operator, false, out).map(drop);
            }
            ExprKind::Call(name, arguments) => self.call(name, arguments, None)?,
            ExprKind::Pieces(pieces) if let ExprKind::Call(name, arguments) = expression.root() => {
                let mut whole =
                    self.pieces(pieces, |checker, _| checker.call(name, arguments, None))?;
                // The call may give nothing, so it cannot stay the value of its pieces.
                if let ir::ExprKind::After(computed, call) = &mut whole.kind {
                    out.append(computed);
                    whole = call.take();
                }
                whole
            }
            _ if matches!(expression.root(), ExprKind::Step(..)) => self.value(expression)?,
            // In a dynamic language, an unused value only draws a warning.
            _ if self.rules.is_dynamic() => self.value(expression)?,
            _ => {
                self.value(expression)?;
                let error =
                    Diagnostic::error(expression.span, "the value of this expression is not used");
                return self.report(match expression.root() {
                    ExprKind::Binary(by, target, _) if by.op == ast::BinaryOp::Equal => {
                        let error = error.hint("to assign, write `=`");
                        if matches!(target.kind, ExprKind::Name(_)) {
                            error.edit(by.span, "=")
                        } else {
                            error
                        }
                    }
                    _ => error.hint("assign it to a variable, or print it"),
                });
            }
        };
        out.push(Stmt::run(effect));
        Some(())
    }

    pub(super) fn printing(&mut self, value: Expr, line_end: bool, span: Span) -> Expr {
        let mut parts = match value.ty {
            Type::String if self.rules.prints_strings_quoted => {
                vec![Expr::string("\"", span), value, Expr::string("\"", span)]
            }
            ty if ty.is_primitive() => vec![value],
            _ => vec![self.text(value)],
        };
        parts.extend(line_end.then(|| Expr::string("\n", span)));
        Expr::apply(Op::Print, parts, Type::Void, span)
    }

    fn return_statement(
        &mut self,
        value: Option<&ast::Expr>,
        span: Span,
        out: &mut Block,
    ) -> Option<StmtKind> {
        if self.body.definition.is_none() {
            if self.rules.entry.is_some() {
                return self.misplaced(span, "function");
            }
            if let Some(value) = value {
                out.push(Stmt::run(self.value(value)?));
            }
            return Some(StmtKind::Return(None));
        }
        let name = self.program.functions[self.body.id].name.clone();
        Some(StmtKind::Return(match (value, self.body.result) {
            (None, Some(Type::Void)) => None,
            (None, Some(Type::Dynamic)) => Some(Expr::null(span)),
            (None, result) => {
                let title = format!("`{name}` must return {}", self.with_article(result?));
                return self.error(span, title);
            }
            (Some(value), Some(Type::Void)) => {
                let nothing = self.rules.words.nothing;
                let title = format!("`{name}` is declared {nothing}, so it returns no value");
                return self.error(value.span, title);
            }
            (Some(value), result) => {
                Some(self.expect(value, result, &|| format!("the result of `{name}`"))?)
            }
        }))
    }
}
