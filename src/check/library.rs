//! Calls of built-in functions, which are checked against their [rows](crate::library).

use super::arguments::tested;
use super::call::wrong_count;
use super::dynamic::DYNAMIC_MAP;
use super::text::{Style, list_of_keys};
use super::{Checker, call_of};
use crate::ast::{self, Name};
use crate::diagnostic::Diagnostic;
use crate::ir::{Block, Check, Expr, ExprKind, Op, Stmt, Type};
use crate::library::{self, Builtin, Code, Gives, Needs, Row};
use crate::source::Span;
use crate::syntax::foreign;

impl Checker<'_> {
    pub(super) fn builtin(
        &mut self,
        named: Builtin,
        name: &Name,
        written: &[ast::Expr],
        wanted: Option<Type>,
    ) -> Option<Expr> {
        let namesakes: Vec<&Row> = named.namesakes().collect();
        let Some(row) = namesakes.iter().find(|it| it.takes.len() == written.len()) else {
            self.symbols.builtins.push((name.span, named));
            return self.reject(self.miscounted(&namesakes, name, written), written);
        };
        let mention = self.symbols.builtins.len();
        self.symbols.builtins.push((name.span, row.builtin));
        let (row, operands) = self.arguments(row, name, written, wanted);
        self.symbols.builtins[mention].1 = row.builtin;
        let mut operands = operands?;
        match row.builtin {
            Builtin::Write => return Some(self.printing(operands.pop()?, false, name.span)),
            Builtin::Text if !self.rules.is_dynamic() => return Some(self.text(operands.pop()?)),
            Builtin::Join if !self.is_shown_by_back_ends(operands[0].ty) => {
                let function = self.text_function(operands[0].ty, Style::Joined, name.span);
                return Some(Expr::apply(
                    call_of(function),
                    operands,
                    Type::String,
                    name.span,
                ));
            }
            Builtin::Map => return Some(Expr::apply(Op::NewMap, [], DYNAMIC_MAP, name.span)),
            _ => {}
        }
        let mut operands = self.tested_in_order(row, operands, name);
        if row.builtin == Builtin::PrintLine {
            operands.push(Expr::string("\n", name.span));
        }
        let ty = self.result_of(row, &operands, name.span)?;
        let call = Expr::apply(self.operation_for(row), operands, ty, name.span);
        Some(if ty.is_number() {
            call.converted(self.number_type())
        } else {
            call
        })
    }

    fn operation_for(&self, row: &Row) -> Op {
        if !matches!(row.code, Code::Overflows(_)) || self.number_type() == Type::Float {
            Op::of(row.builtin)
        } else if self.rules.wraps {
            Op::Library(row.builtin, Check::Wrapping)
        } else {
            Op::Library(row.builtin, Check::Checked)
        }
    }

    fn result_of(&mut self, row: &Row, operands: &[Expr], span: Span) -> Option<Type> {
        let mut list_of = |ty: Type| {
            let ty = if self.rules.is_dynamic() {
                Type::Dynamic
            } else {
                ty
            };
            self.element_for(ty, span).map(Type::List)
        };
        Some(match row.gives {
            Gives::Filled => list_of(operands[1].ty)?,
            Gives::Texts => list_of(Type::String)?,
            Gives::Keys if let Type::Map(key, _) = operands[0].ty => list_of_keys(key),
            Gives::Element => self.element_type(operands[0].ty),
            Gives::Copy | Gives::Part => operands[0].ty,
            gives => Type::given_as(gives).unwrap_or(self.number_type()),
        })
    }

    /// Adds the tests that can only be made as the program runs. Whatever a later argument
    /// prints or changes has to happen before an earlier one is refused, so that is done first:
    ///
    /// ```text
    /// repeat(s, f())        repeat(expect_string({ %1 = f(); s }), expect_int(%1))
    /// ```
    fn tested_in_order(&mut self, row: &Row, mut operands: Vec<Expr>, name: &Name) -> Vec<Expr> {
        let tests: Vec<_> = (0..operands.len())
            .map(|position| self.test_for(row, position, &operands[position]))
            .collect();
        if let Some(first) = tests.iter().position(Option::is_some)
            && operands[first + 1..].iter().any(Expr::may_change_state)
        {
            let early = self.evaluate_early(&mut operands[first..]);
            operands[first] = Expr::after(early, operands[first].take());
        }
        let with_test = |(operand, test)| tested(operand, test, name.span);
        operands.into_iter().zip(tests).map(with_test).collect()
    }

    /// Puts the operands into temporaries, but for those that will have the same value later.
    fn evaluate_early(&mut self, operands: &mut [Expr]) -> Block {
        let has_statements = |part: &Expr| matches!(part.kind, ExprKind::After(..));
        let assigns = operands.iter().any(|it| it.contains(&has_statements));
        let mut early = Block::new();
        for operand in operands {
            let is_constant = operand.unconverted().constant().is_some();
            let is_stable = is_constant || (!assigns && operand.local().is_some());
            if !is_stable {
                *operand = self.spill(operand.take(), &mut early);
            } else if self.rules.is_dynamic() && operand.local().is_some() {
                // If it has no value yet, that error has to keep its turn.
                early.push(Stmt::run(operand.clone()));
            }
        }
        early
    }

    fn miscounted(&self, namesakes: &[&Row], name: &Name, written: &[ast::Expr]) -> Diagnostic {
        let given = written.len();
        let map = written.first().filter(|first| self.is_map_variable(first));
        let nearest = namesakes.iter().rfind(|row| row.takes.len() < given);
        let row = nearest.unwrap_or(&namesakes[0]);
        let hint = match (row.builtin, given) {
            (Builtin::Print | Builtin::PrintLine, 0) => "for an empty line, give it `\"\"`".into(),
            (Builtin::Print | Builtin::PrintLine | Builtin::Write, 1..) => {
                foreign::one_value(self.rules)
            }
            (Builtin::Input | Builtin::ReadLine | Builtin::ReadWord | Builtin::ReadNumber, _) => {
                "print the question first, and then assign the call's result to a variable".into()
            }
            _ if let Some(hint) = map.and_then(|it| self.instead_for_map(row.builtin, it.span)) => {
                hint
            }
            (Builtin::Get, 2) => foreign::getting(self.rules),
            (Builtin::Pop, 2) => foreign::popping(self.rules),
            (Builtin::Map, _) => foreign::Container::Map.making(self.rules),
            _ => usage(row, name),
        };
        wrong_count(name, row.takes.len(), given).hint(hint)
    }

    /// The error for a function that only other languages have, if that is for a reason.
    pub(super) fn lacking_builtin(&self, name: &Name) -> Option<Diagnostic> {
        let (text, rules) = (&name.text, self.rules);
        let mut rows = library::TABLE.iter();
        let row = rows.find(|row| row.name.eq_ignore_ascii_case(text))?;
        let (what, hint) = match row.needs {
            _ if rules.name_of(row.builtin).is_some() => return None,
            Needs::Lists => ("lists", "is for lists, which Cmple and X have"),
            Needs::Maps => ("maps", "is for maps, which Cmple and X have"),
            Needs::Floats => ("fractions", "is for fractions, which SLANG and Cmple have"),
            Needs::Nothing | Needs::DynamicTypes | Needs::OnlyLines => return None,
        };
        Some(foreign::lacks(name.span, what, rules).hint(format!("`{text}` {hint}")))
    }
}

/// A hint that shows how a function is called, and what it is for.
pub fn usage(row: &Row, name: &Name) -> String {
    format!("`{}`: {}", row.signature(&name.text), row.about)
}
