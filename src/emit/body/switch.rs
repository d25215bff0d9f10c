//! C's `switch`, for a chain of tests that compare one variable with whole constants.
//!
//! ```text
//! t = n % 3                                   switch (v_n % 3) {
//! breakable:                                  case 0:
//!     if t == 0 or t == 1: ...                case 1:
//!                                                 ...
//!                                                 break;
//!                                             }
//! ```
//!
//! The tests have no effects and the constants differ, so it does not matter that C does not try
//! them in order. A float goes through `chalk_case_i32`, which gives a whole number as it is and
//! anything else as the least integer. That one is never a label.

use rustc_hash::FxHashSet;

use super::Writer;
use super::arithmetic::may_be_narrow;
use super::conversion::unwidened;
use super::statement::{Case, Form};
use crate::emit::text::literal;
use crate::ir::{Arm, Block, Comparison, Const, Expr, Op, Stmt, StmtKind, Type};
use crate::source::Span;

pub struct Switch<'s> {
    subject: &'s Expr,
    /// The assignment before it, if the subject is that one's value.
    pub lead: Option<&'s Stmt>,
    arms: Vec<(Vec<i64>, &'s Arm)>,
    otherwise: &'s Block,
}

impl Writer<'_> {
    pub(super) fn as_switch<'s>(
        &self,
        breakable: &'s [Stmt],
        previous: Option<&'s Stmt>,
    ) -> Option<Switch<'s>> {
        let [only] = breakable else { return None };
        let StmtKind::If(tested_arms, otherwise) = &only.kind else {
            return None;
        };
        let (mut variable, mut arms) = (None, Vec::new());
        let mut seen = FxHashSet::default();
        for arm in tested_arms {
            let mut labels = Vec::new();
            for test in arm.condition.alternatives() {
                if test.op() != Some(Op::Compare(Comparison::Equal)) {
                    return None;
                }
                let tested = unwidened(&test.operands()[0]);
                if !variable.get_or_insert(tested).same_as(tested) {
                    return None;
                }
                let value = self.label(&test.operands()[1], tested.ty)?;
                // An `if` that is all of a default case gets here too, and it may repeat a test.
                if !seen.insert(value) {
                    return None;
                }
                labels.push(value);
            }
            arms.push((labels, arm));
        }
        let variable: &Expr = variable.filter(|it| it.ty.is_number() && it.place().is_some())?;
        let value = previous.and_then(|lead| self.value_only_for(lead, variable, seen.len()));
        Some(Switch {
            subject: value.unwrap_or(variable),
            lead: value.and(previous),
            arms,
            otherwise,
        })
    }

    /// A constant as a label, if C's test on integers will agree with the program's.
    fn label(&self, constant: &Expr, subject: Type) -> Option<i64> {
        let exact = if self.emitter.options.has_narrow_floats() {
            1 << 24
        } else {
            1_i64 << 53
        } as f64;
        let label = match *constant.constant()? {
            Const::Int(whole) => whole,
            Const::Float(float) if float.fract() == 0.0 && float.abs() < exact => float as i64,
            _ => return None,
        };
        (subject != Type::I32 || i32::try_from(label).is_ok()).then_some(label)
    }

    /// What a statement assigns to a temporary that only the `tests` read.
    fn value_only_for<'s>(&self, lead: &'s Stmt, read: &Expr, tests: usize) -> Option<&'s Expr> {
        let (StmtKind::Assign(place, value), local) = (&lead.kind, read.local()?) else {
            return None;
        };
        let is_only_for_them = place.whole_local() == Some(local)
            && self.function.locals[local].is_temporary()
            && self.placement.mentions[local] == 1 + tests;
        (is_only_for_them && !may_be_narrow(value)).then_some(value)
    }

    pub(super) fn switch(&mut self, switch: &Switch) -> Form {
        let mut subject = self.expression(switch.subject);
        if switch.subject.ty == Type::Float {
            let mut labels = switch.arms.iter().flat_map(|(labels, _)| labels);
            let is_wide = labels.any(|label| label.abs() > i64::from(i32::MAX));
            let part = if is_wide {
                "chalk_case_i64"
            } else {
                "chalk_case_i32"
            };
            subject = self.call_with(part, vec![subject], None).text;
        }
        let mut cases = Vec::new();
        for (labels, arm) in &switch.arms {
            let text = |&label: &i64| format!("case {}", literal::integer(label, Type::I64));
            let last_test = arm.condition.alternatives().last().map(|test| test.span);
            let span = last_test.unwrap_or(arm.condition.span);
            cases.push(self.case(labels.iter().map(text).collect(), &arm.body, span));
        }
        // There is always a default. Without one, clang warns if a constant subject matches no
        // case.
        cases.push(self.case(vec!["default".into()], switch.otherwise, self.last_span));
        Form::Switch { subject, cases }
    }

    fn case(&mut self, labels: Vec<String>, block: &Block, span: Span) -> Case {
        let declarations = self.declarations;
        let mut body = self.block(block);
        // gcc takes a case that does not end in a jump to fall through, even if it cannot.
        if !block.last().is_some_and(Stmt::is_jump) {
            self.indentation += 1;
            body.push(self.line("break".into(), block.last().map_or(span, |last| last.span)));
            self.indentation -= 1;
        }
        Case {
            labels,
            // C allows no declaration just after a label, and C++ no jump past one.
            has_braces: self.declarations > declarations,
            body,
        }
    }
}
