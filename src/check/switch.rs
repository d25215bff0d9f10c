//! A switch becomes a chain of ifs, inside a block that `stop` can leave.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Checker;
use crate::ast;
use crate::diagnostic::Diagnostic;
use crate::ir::{Arm, Block, Comparison, Const, Expr, Op, Stmt, StmtKind, Type};
use crate::source::Span;

/// What tells one case from another.
#[derive(PartialEq, Eq, Hash)]
enum Label {
    Default,
    /// By its bits.
    Number(u64),
    Text(Rc<Vec<u8>>),
}

impl Label {
    fn of(constant: &Expr) -> Label {
        match constant.constant() {
            Some(Const::Float(number)) => Label::Number(number.to_bits()),
            Some(Const::Int(number)) => Label::Number(number.cast_unsigned()),
            Some(Const::Bool(value)) => Label::Number(u64::from(*value)),
            Some(Const::String(text)) => Label::Text(text.clone()),
            Some(Const::Null) | None => Label::Default,
        }
    }
}

/// Joins conditions with `or`, as a balanced tree so that very many do not make a deep one.
fn any_of(mut tests: Vec<Expr>, span: Span) -> Expr {
    if tests.len() < 2 {
        return tests.pop().unwrap_or(Expr::boolean(false, span));
    }
    let later = tests.split_off(tests.len().div_ceil(2));
    let halves = [any_of(tests, span), any_of(later, span)];
    Expr::apply(Op::Or, halves, Type::Bool, span)
}

impl Checker<'_> {
    pub(super) fn switch(
        &mut self,
        subject: &ast::Expr,
        cases: &[ast::Case],
        span: Span,
        out: &mut Block,
    ) -> Option<()> {
        let subject = self.switch_subject(subject, out);
        let ty = subject.as_ref().map(|subject| subject.ty);
        let (mut arms, mut otherwise) = (Vec::new(), Block::new());
        let mut seen = FxHashMap::default();
        // Cases without statements share the next one's, so their tests gather here.
        let (mut tests, mut is_default) = (Vec::new(), false);
        for (position, case) in cases.iter().enumerate() {
            let at = case.label.as_ref().map_or(case.span, |label| label.span);
            if let Some(written) = &case.label {
                if let Some(label) = self.case_label(written, ty) {
                    self.forbid_repeat(Label::of(&label), at, &mut seen);
                    let test = |subject| Expr::compare(Comparison::Equal, subject, label, at);
                    tests.extend(subject.clone().map(test));
                }
            } else {
                self.forbid_repeat(Label::Default, at, &mut seen);
                is_default = true;
            }
            if case.body.is_empty() && position + 1 < cases.len() {
                continue;
            }
            self.body.switches += 1;
            let mut body = self.block(&case.body);
            self.body.switches -= 1;
            body.pop_if(|last| matches!(last.kind, StmtKind::Break));
            let condition = any_of(std::mem::take(&mut tests), at);
            if is_default {
                otherwise = body;
            } else {
                arms.push(Arm { condition, body });
            }
            is_default = false;
        }
        let chain = if arms.is_empty() {
            otherwise
        } else {
            vec![Stmt::new(StmtKind::If(arms, otherwise), span)]
        };
        out.push(Stmt::new(StmtKind::Breakable(chain), span));
        Some(())
    }

    fn forbid_repeat(&mut self, label: Label, at: Span, seen: &mut FxHashMap<Label, Span>) {
        if let Some(first) = seen.insert(label, at) {
            self.diagnostics
                .push(Diagnostic::error(at, "this case is repeated").related(first, "first here"));
        }
    }

    fn switch_subject(&mut self, written: &ast::Expr, out: &mut Block) -> Option<Expr> {
        let subject = self.value(written)?;
        if !subject.ty.is_number() && subject.ty != Type::String {
            let [number, string, found] =
                [self.number_type(), Type::String, subject.ty].map(|ty| self.with_article(ty));
            let title = format!("a switch takes {number} or {string}, not {found}");
            return self.error(written.span, title);
        }
        Some(if subject.place().is_some() {
            subject
        } else {
            self.spill(subject, out)
        })
    }

    fn case_label(&mut self, written: &ast::Expr, ty: Option<Type>) -> Option<Expr> {
        let label = self.expect(written, ty, &|| "a case of this switch".into())?;
        match label.constant() {
            Some(Const::Float(0.0)) => Some(Expr::number(0, label.ty, label.span)),
            Some(_) => Some(label),
            None => self.report(
                Diagnostic::error(written.span, "a case must be a literal or a constant")
                    .hint("to compare with a variable, use `if`"),
            ),
        }
    }
}
