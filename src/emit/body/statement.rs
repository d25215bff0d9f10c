//! Statements, as the template `statement.c` takes them.

use askama::Template;

use super::Writer;
use crate::analysis::termination::surely_ends;
use crate::emit::comments::Notes;
use crate::emit::text::{comment, line_breaks};
use crate::ir::{self, Const, Expr, Loop, Op, Stmt, StmtKind, Type};
use crate::source::Span;

#[derive(Template)]
#[template(path = "statement.c")]
pub struct Statement {
    pub notes: Notes,
    directive: String,
    level: usize,
    form: Form,
}

pub enum Form {
    Simple(String),
    Comment(String),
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
    DoWhile(Arm),
    Breakable(Vec<Statement>),
}

/// A block with a condition that is written after a closing brace.
pub struct Arm {
    /// What comes between the two.
    start: String,
    condition: String,
    body: Vec<Statement>,
}

pub struct Case {
    pub labels: Vec<String>,
    pub has_braces: bool,
    pub body: Vec<Statement>,
}

pub fn with_remark(the_loop: &Loop, form: Form) -> Vec<Form> {
    let remark = the_loop.remark.map(|text| Form::Comment(text.into()));
    remark.into_iter().chain([form]).collect()
}

impl Writer<'_> {
    pub(super) fn statement(&self, form: Form, span: Span) -> Statement {
        Statement {
            notes: Notes::default(),
            directive: self.emitter.line_directive(span),
            level: self.indentation,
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
            StmtKind::Do(effect) => return self.effect(effect),
            StmtKind::If(arms, otherwise) => self.if_form(arms, otherwise),
            StmtKind::Loop(the_loop) => {
                let form = if the_loop.tests_first {
                    self.while_or_for(the_loop, String::new(), statement.span)
                } else {
                    self.do_while(the_loop, statement.span)
                };
                return with_remark(the_loop, form);
            }
            StmtKind::Breakable(inner) => {
                let remark = Form::Comment("A block that `break` can leave.".into());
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

    pub(super) fn if_form(&mut self, arms: &[ir::Arm], otherwise: &[Stmt]) -> Form {
        Form::If {
            condition: self.condition(&arms[0].condition),
            then: self.block(&arms[0].body),
            others: arms[1..].iter().map(|arm| self.else_if(arm)).collect(),
            otherwise: self.block(otherwise),
        }
    }

    fn else_if(&mut self, arm: &ir::Arm) -> Arm {
        Arm {
            start: self.after_brace(arm.condition.span),
            condition: self.condition(&arm.condition),
            body: self.block(&arm.body),
        }
    }

    fn do_while(&mut self, the_loop: &Loop, span: Span) -> Form {
        Form::DoWhile(Arm {
            start: self.after_brace(the_loop.condition.span),
            condition: self.condition(&the_loop.condition),
            body: self.loop_body(the_loop, span),
        })
    }

    /// What comes between a closing brace and the `else` or `while` after it.
    fn after_brace(&self, span: Span) -> String {
        let directive = self.emitter.line_directive(span);
        if self.emitter.options.for_debugger {
            format!("\n{directive}{}", line_breaks::margin(self.indentation))
        } else {
            format!(" {directive}")
        }
    }

    pub(super) fn while_or_for(&mut self, the_loop: &Loop, first: String, span: Span) -> Form {
        let condition = self.condition(&the_loop.condition);
        let steps = the_loop.step.iter().map(|step| self.straight_line(step));
        let step = steps.collect::<Vec<String>>().join(", ");
        let body = self.loop_body(the_loop, span);
        let is_endless = the_loop.condition.is_true();
        if step.is_empty() && first.is_empty() && !is_endless {
            Form::While { condition, body }
        } else {
            Form::For {
                first,
                condition: if is_endless { String::new() } else { condition },
                step,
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

    fn effect(&mut self, effect: &Expr) -> Vec<Form> {
        if effect.op() == Some(Op::Print) {
            self.written.extend(effect.effect);
            let mut forms = Vec::new();
            for (part, call) in effect.operands().iter().zip(self.prints(effect.operands())) {
                if let Some(Const::String(text)) = part.constant() {
                    forms.extend(comment::gloss(text).map(Form::Comment));
                }
                forms.push(Form::Simple(call));
            }
            forms
        } else if effect.ty == Type::Void || matches!(effect.op(), Some(Op::Call { .. })) {
            vec![Form::Simple(self.expression(effect))]
        } else {
            vec![Form::Simple(self.cast("void", effect).text)]
        }
    }
}
