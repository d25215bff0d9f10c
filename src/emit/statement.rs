//! Statements, as the template `statement.c` takes them.

use askama::Template;

use super::function::Writer;
use super::placement::Home;
use crate::analysis::termination::surely_ends;
use crate::ir::{
    self, Arithmetic, Check, Const, Expr, LocalId, Loop, Op, Place, Stmt, StmtKind, Type,
};
use crate::source::Span;

#[derive(Template)]
#[template(path = "statement.c")]
pub struct Statement {
    start: String,
    margin: String,
    form: Form,
}

enum Form {
    Simple(String),
    Comment(&'static str),
    If {
        condition: String,
        then: Vec<Statement>,
        others: Vec<Arm>,
        otherwise: Vec<Statement>,
    },
    While {
        condition: String,
        body: Vec<Statement>,
    },
    For {
        first: String,
        condition: String,
        step: String,
        body: Vec<Statement>,
    },
    DoWhile {
        test: Arm,
    },
    Breakable(Vec<Statement>),
}

/// A block with a condition that is written after a closing brace.
struct Arm {
    start: String,
    condition: String,
    body: Vec<Statement>,
}

impl Writer<'_> {
    fn statement(&self, form: Form, span: Span) -> Statement {
        let margin = "    ".repeat(self.indentation);
        Statement {
            start: self.emitter.line_directive(span) + &margin,
            margin,
            form,
        }
    }

    pub(super) fn line(&self, text: String, span: Span) -> Statement {
        self.statement(Form::Simple(text), span)
    }

    fn block(&mut self, block: &[Stmt]) -> Vec<Statement> {
        self.indentation += 1;
        let written = self.statements(block);
        self.indentation -= 1;
        written
    }

    /// The statements of one C scope.
    pub(super) fn statements(&mut self, block: &[Stmt]) -> Vec<Statement> {
        let mut written = Vec::with_capacity(block.len());
        let mut declared = Vec::new();
        let mut statements = block.iter();
        while let Some(statement) = statements.next() {
            self.last_span = statement.span;
            let new_local = self.declared_by(statement);
            if let Some(counter) = new_local.filter(|&local| self.homes[local] == Home::ForHead)
                && let Some(Stmt {
                    kind: StmtKind::Loop(the_loop),
                    ..
                }) = statements.as_slice().first()
            {
                statements.next();
                written.extend(
                    the_loop
                        .remark
                        .map(|text| self.statement(Form::Comment(text), statement.span)),
                );
                let first = self.straight_line(statement);
                let form = self.loop_form(the_loop, first, statement.span);
                written.push(self.statement(form, statement.span));
                self.leave_scope(counter);
            } else {
                declared.extend(new_local);
                for form in self.forms(statement) {
                    written.push(self.statement(form, statement.span));
                }
            }
        }
        for local in declared {
            self.leave_scope(local);
        }
        written
    }

    /// A local without a name is not in scope, so the assignment to it is its declaration.
    fn declared_by(&self, statement: &Stmt) -> Option<LocalId> {
        let StmtKind::Assign(place, _) = &statement.kind else {
            return None;
        };
        place
            .whole_local()
            .filter(|&local| self.locals[local].is_empty())
    }

    fn leave_scope(&mut self, local: LocalId) {
        self.namer
            .leave_scope(&std::mem::take(&mut self.locals[local]));
    }

    /// Only printing, and a loop with a remark, take more than one.
    fn forms(&mut self, statement: &Stmt) -> Vec<Form> {
        let form = match &statement.kind {
            StmtKind::Assign(place, value) => Form::Simple(self.assignment(place, value)),
            StmtKind::Do(effect) => {
                return self.effect(effect).into_iter().map(Form::Simple).collect();
            }
            StmtKind::If(arms, otherwise) => Form::If {
                condition: self.expression(&arms[0].condition),
                then: self.block(&arms[0].body),
                others: arms[1..].iter().map(|arm| self.arm(arm)).collect(),
                otherwise: self.block(otherwise),
            },
            StmtKind::Loop(the_loop) => {
                let form = self.loop_form(the_loop, String::new(), statement.span);
                return the_loop
                    .remark
                    .map(Form::Comment)
                    .into_iter()
                    .chain([form])
                    .collect();
            }
            StmtKind::Breakable(inner) => Form::Breakable(self.block(inner)),
            StmtKind::Break => Form::Simple("break".into()),
            StmtKind::Continue => Form::Simple("continue".into()),
            StmtKind::Return(None) => Form::Simple("return".into()),
            StmtKind::Return(Some(value)) => {
                Form::Simple(format!("return {}", self.expression(value)))
            }
        };
        vec![form]
    }

    /// A part of the head of a `for`, where the verifier allows only straight-line statements.
    fn straight_line(&mut self, statement: &Stmt) -> String {
        let mut pieces = Vec::new();
        for form in self.forms(statement) {
            if let Form::Simple(text) = form {
                pieces.push(text);
            }
        }
        pieces.join(", ")
    }

    /// What comes between a closing brace and the `else` or `while` after it.
    fn after_brace(&self, span: Span) -> String {
        let directive = self.emitter.line_directive(span);
        if directive.is_empty() {
            " ".into()
        } else {
            format!("\n{directive}{}", "    ".repeat(self.indentation))
        }
    }

    fn arm(&mut self, arm: &ir::Arm) -> Arm {
        Arm {
            start: self.after_brace(arm.condition.span),
            condition: self.expression(&arm.condition),
            body: self.block(&arm.body),
        }
    }

    fn loop_form(&mut self, the_loop: &Loop, first: String, span: Span) -> Form {
        let condition = self.expression(&the_loop.condition);
        let step: Vec<String> = the_loop
            .step
            .iter()
            .map(|step| self.straight_line(step))
            .collect();
        let body = self.loop_body(the_loop, span);
        let is_endless = the_loop.condition.is_true();
        if !the_loop.tests_first {
            Form::DoWhile {
                test: Arm {
                    start: self.after_brace(the_loop.condition.span),
                    condition,
                    body,
                },
            }
        } else if step.is_empty() && first.is_empty() && !is_endless {
            Form::While { condition, body }
        } else {
            let condition = if is_endless { String::new() } else { condition };
            Form::For {
                first,
                condition,
                step: step.join(", "),
                body,
            }
        }
    }

    fn loop_body(&mut self, the_loop: &Loop, span: Span) -> Vec<Statement> {
        let mut body = Vec::new();
        self.indentation += 1;
        if !surely_ends(the_loop) {
            let marker = self.emitter.runtime.need("CHALK_MAY_NOT_END");
            // It belongs to the first line of the body, so that a debugger stops no more often.
            body.push(self.line(
                marker.into(),
                the_loop.body.first().map_or(span, |first| first.span),
            ));
        }
        body.extend(self.statements(&the_loop.body));
        self.indentation -= 1;
        body
    }

    fn effect(&mut self, effect: &Expr) -> Vec<String> {
        if effect.op() == Some(Op::Print) {
            self.written.extend(effect.effect);
            self.prints(effect.operands())
        } else if effect.ty == Type::Void || matches!(effect.op(), Some(Op::Call { .. })) {
            vec![self.expression(effect)]
        } else {
            vec![self.cast("void", effect).text]
        }
    }

    fn assignment(&mut self, place: &Place, value: &Expr) -> String {
        if let Some(local) = place
            .whole_local()
            .filter(|&local| self.locals[local].is_empty())
        {
            self.locals[local] = self.namer.name(&self.function.locals[local]);
            return format!(
                "{} = {}",
                self.emitter.declaration(value.ty, &self.locals[local]),
                self.expression(value)
            );
        }
        let target = self.place(place);
        if let (Some(Op::Arithmetic(kind, Check::Unchecked)), [left, right]) =
            (value.op(), value.operands())
            && left.place().as_ref() == Some(place)
            && !kind.divides()
        {
            let symbol = kind.symbol();
            let is_by_one = matches!(right.constant(), Some(Const::Int(1) | Const::Float(1.0)));
            return if is_by_one && kind != Arithmetic::Multiply {
                format!("{target}{symbol}{symbol}")
            } else {
                format!("{target} {symbol}= {}", self.expression(right))
            };
        }
        if place.whole_local().is_some() {
            // The ownership pass has already released a local's old value.
            format!("{target} = {}", self.expression(value))
        } else {
            self.set(&target, value)
        }
    }

    /// Stores a value in a place, and releases what was there.
    pub(super) fn set(&mut self, target: &str, value: &Expr) -> String {
        let text = self.expression(value);
        if value.ty.is_counted(&self.emitter.program.records) {
            format!(
                "{}(&{target}, {text})",
                self.emitter.helper("set", value.ty)
            )
        } else {
            format!("{target} = {text}")
        }
    }
}
