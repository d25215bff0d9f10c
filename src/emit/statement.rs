//! Statements, as the template `statement.c` takes them.

use askama::Template;

use super::function::Writer;
use super::layout;
use super::remarks::{Remarks, places_of_test};
use crate::analysis::termination::surely_ends;
use crate::ir::{Expr, Loop, Op, Stmt, StmtKind, Type};
use crate::source::Span;

#[derive(Template)]
#[template(path = "statement.c")]
pub struct Statement {
    pub remarks: Remarks,
    directive: String,
    margin: &'static str,
    form: Form,
}

pub enum Form {
    Simple(String),
    Comment(&'static str),
    If {
        condition: String,
        then: Vec<Statement>,
        others: Vec<Arm>,
        otherwise: Vec<Statement>,
    },
    Switch {
        subject: String,
        cases: Vec<Case>,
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
pub struct Arm {
    /// What comes between the two.
    start: String,
    condition: String,
    remarks: Remarks,
    body: Vec<Statement>,
}

pub struct Case {
    pub remarks: Remarks,
    pub label: String,
    pub has_braces: bool,
    pub body: Vec<Statement>,
}

impl Writer<'_> {
    pub(super) fn margin(&self) -> &'static str {
        layout::margin(self.indentation)
    }

    pub(super) fn statement(&self, form: Form, span: Span) -> Statement {
        Statement {
            remarks: Remarks::default(),
            directive: self.emitter.line_directive(span),
            margin: self.margin(),
            form,
        }
    }

    pub(super) fn line(&self, text: String, span: Span) -> Statement {
        self.statement(Form::Simple(text), span)
    }

    /// Only printing, and what has a remark, take more than one.
    pub(super) fn forms(&mut self, statement: &Stmt) -> Vec<Form> {
        let form = match &statement.kind {
            StmtKind::Assign(place, value) => Form::Simple(self.assignment(place, value)),
            StmtKind::Do(effect) => {
                return self.effect(effect).into_iter().map(Form::Simple).collect();
            }
            StmtKind::If(arms, otherwise) => Form::If {
                condition: self.condition(&arms[0].condition),
                then: self.block(&arms[0].body),
                others: (arms[1..].iter())
                    .map(|arm| self.arm(&arm.condition, |writer| writer.block(&arm.body)))
                    .collect(),
                otherwise: self.block(otherwise),
            },
            StmtKind::Loop(the_loop) => {
                return self.loop_forms(the_loop, String::new(), statement.span);
            }
            StmtKind::Breakable(inner) => {
                let remark = Form::Comment("A block that `break` can leave.");
                return vec![remark, Form::Breakable(self.block(inner))];
            }
            StmtKind::Break => Form::Simple("break".into()),
            StmtKind::Continue => Form::Simple("continue".into()),
            StmtKind::Return(None) => Form::Simple("return".into()),
            StmtKind::Return(Some(value)) => Form::Simple(format!("return {}", self.given(value))),
        };
        vec![form]
    }

    /// A statement as a part of a `for` or of a comma expression, where the verifier allows only
    /// straight-line ones.
    pub(super) fn straight_line(&mut self, statement: &Stmt) -> String {
        let mut pieces = Vec::new();
        for form in self.forms(statement) {
            if let Form::Simple(text) = form {
                pieces.push(text);
            }
        }
        pieces.join(", ")
    }

    fn arm(&mut self, condition: &Expr, body: impl FnOnce(&mut Self) -> Vec<Statement>) -> Arm {
        let notes = self.take_notes(places_of_test(condition));
        let mut remarks = Remarks::new(&notes, self.margin());
        remarks.close_up();
        let above = remarks.above.clone() + &self.emitter.line_directive(condition.span);
        let start = if above.is_empty() {
            " ".into()
        } else {
            format!("\n{above}{}", self.margin())
        };
        Arm {
            start,
            condition: self.condition(condition),
            remarks,
            body: body(self),
        }
    }

    pub(super) fn loop_forms(&mut self, the_loop: &Loop, first: String, span: Span) -> Vec<Form> {
        let mut forms = Vec::from_iter(the_loop.remark.map(Form::Comment));
        if !the_loop.tests_first {
            let test = self.arm(&the_loop.condition, |it| it.loop_body(the_loop, span));
            forms.push(Form::DoWhile { test });
            return forms;
        }
        let condition = self.condition(&the_loop.condition);
        let steps = the_loop.step.iter().map(|step| self.straight_line(step));
        let step = steps.collect::<Vec<String>>().join(", ");
        let body = self.loop_body(the_loop, span);
        let is_endless = the_loop.condition.is_true();
        forms.push(if step.is_empty() && first.is_empty() && !is_endless {
            Form::While { condition, body }
        } else {
            Form::For {
                first,
                condition: if is_endless { String::new() } else { condition },
                step,
                body,
            }
        });
        forms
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
}
