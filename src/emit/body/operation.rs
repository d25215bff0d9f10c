//! The C for each operation. It must keep to the operation's row in `ir/semantics.rs`: whose
//! references it takes over, and what work it may do before an operand.

use super::Writer;
use crate::emit::text::literal;
use crate::emit::text::precedence::{Code, Precedence};
use crate::emit::types::Tagging;
use crate::ir::{CallKind, Check, Const, Direction, Expr, FunctionId, Op, Tag, Type};
use crate::library::Builtin;

impl Writer<'_> {
    pub(super) fn operation(&mut self, op: Op, expr: &Expr) -> Code {
        let (emitter, operands) = (self.emitter, expr.operands());
        if emitter.options.asserts_proofs
            && let Some(asserted) = self.asserted(op, expr)
        {
            return asserted;
        }
        match op {
            Op::Arithmetic(kind, check) => self.arithmetic(kind, check, expr),
            Op::Count(Direction::Up) => self.call("chalk_count_up", expr),
            Op::Count(Direction::Down) => self.call("chalk_count_down", expr),
            Op::Compare(comparison) => self.comparison(comparison, expr),
            Op::IsWhole => self.call("chalk_is_whole", expr),
            Op::Not => self.not(&operands[0]),
            Op::And => self.and(operands),
            Op::Or => self.or(operands),
            Op::Conditional => self.conditional(operands),
            Op::Convert => self.convert(expr),
            Op::Truth => self.call("chalk_is_true", expr),
            Op::HasTag(tag) => self.tag_test(&operands[0], "==", tag),
            Op::Expect(_, Builtin::Print | Builtin::PrintLine) => {
                self.call_at("chalk_printable", expr)
            }
            Op::Expect(Tag::Map, Builtin::Remove) => self.call_at("chalk_map_to_remove_from", expr),
            Op::Expect(tag, builtin) => self.expect(tag.name(), builtin, expr),
            Op::ExpectWhole(builtin) => self.expect("whole", builtin, expr),
            Op::ExpectList => self.call_at("chalk_indexable", expr),
            Op::RequireAssigned => self.require_assigned(expr),

            Op::Concat => self.concat(expr),
            Op::Prepend => self.call_at("chalk_prepend", expr),
            Op::ToText => self.text_of(expr),
            Op::ByteToString => self.call_at("chalk_letter", expr),
            Op::Length => self.length(expr),
            Op::Index(check) => self.index(check, expr),
            Op::Store(check, path) => self.store(check, path, expr),
            Op::Put => self.put(expr),
            Op::Vacate(None) if operands[0].ty.is_map() => self.put(expr),
            Op::Vacate(path) => self.store(Check::Checked, path, expr),
            Op::NewMap => self.new_map(expr),
            Op::NewList => self.new_list(expr),
            Op::ListFromTable => self.list_from_table(expr),
            Op::NewRecord => self.new_record(expr),
            Op::Field(field) => self.member(&operands[0], &self.field(operands[0].ty, field)),

            Op::Print => Code::new(Precedence::Assignment, self.prints(operands).join(", ")),
            Op::Read => self.call_at(&emitter.helper("read", expr.ty), expr),
            Op::Arguments => self.arguments(expr),
            Op::Library(builtin, check) => self.library(builtin.row(), check, expr),
            Op::Call { function, kind } => self.own_call(function, kind, expr),

            Op::Retain => self.counting("retain", &operands[0]),
            Op::Move => self.code(&operands[0]),
            Op::Release => self.counting("release", &operands[0]),
        }
    }

    pub(super) fn tag_test(&mut self, value: &Expr, symbol: &str, tag: Tag) -> Code {
        let kind = self.emitter.runtime.need(Tagging::of(tag).kind);
        Code::new(
            Precedence::Comparison,
            format!("{} {symbol} {kind}", self.member(value, ".tag").text),
        )
    }

    fn require_assigned(&mut self, expr: &Expr) -> Code {
        let mut arguments = vec![self.expression(&expr.operands()[0])];
        if let Some(Const::String(name)) = expr.operands()[1].constant() {
            arguments.push(literal::string(name));
        }
        self.call_with("CHALK_REQUIRE", arguments, Some(expr.span))
    }

    fn new_record(&mut self, expr: &Expr) -> Code {
        let braces = self.braces(expr);
        Code::postfix(match expr.ty {
            Type::Record(id) => self.emitter.record_maker(id) + &braces,
            _ => braces,
        })
    }

    /// The fields of a new record.
    pub(super) fn braces(&mut self, record: &Expr) -> String {
        let mut fields = Vec::new();
        for field in record.operands() {
            fields.push(if field.op() == Some(Op::NewRecord) {
                self.braces(field)
            } else {
                self.expression(field)
            });
        }
        if fields.is_empty() {
            "{0}".into()
        } else {
            format!("{{{}}}", fields.join(", "))
        }
    }

    /// A call that prints each part.
    pub(super) fn prints(&mut self, parts: &[Expr]) -> Vec<String> {
        let mut calls = Vec::new();
        for part in parts {
            let call = if let Some(Const::String(text)) = part.constant()
                && text.len() <= literal::LONGEST_STRING
            {
                self.call_with("CHALK_PRINT", vec![literal::string(text)], None)
            } else {
                let value = self.given(part);
                self.call_with(&self.emitter.helper("print", part.ty), vec![value], None)
            };
            calls.push(call.text);
        }
        calls
    }

    fn counting(&mut self, verb: &str, value: &Expr) -> Code {
        Code::postfix(format!(
            "{}({})",
            self.emitter.helper(verb, value.ty),
            self.expression(value)
        ))
    }

    fn own_call(&mut self, id: FunctionId, kind: CallKind, call: &Expr) -> Code {
        let emitter = self.emitter;
        let recursive = kind == CallKind::Recursive;
        let mut arguments = Vec::new();
        for value in call.operands() {
            let mut argument = self.given(value);
            if kind == CallKind::WithTextForC && value.ty == Type::String {
                argument = self
                    .call_with("chalk_string_for_c", vec![argument], Some(call.span))
                    .text;
            }
            arguments.push(argument);
        }
        if emitter.stack.takes_depth(id) {
            let mut depth = if emitter.stack.takes_depth(self.id) {
                "depth"
            } else {
                emitter.runtime.need("CHALK_CALL_DEPTH")
            }
            .to_owned();
            if recursive {
                depth = self
                    .call_with("chalk_deeper", vec![depth], Some(call.span))
                    .text;
            }
            arguments.push(depth);
        }
        let entrance = emitter.entrance(id).filter(|_| !recursive);
        if emitter.takes_caller(id) || entrance.is_some() {
            arguments.push(emitter.at(self.id, call.span));
        }
        let name = entrance.as_ref().unwrap_or(&emitter.names.functions[id]);
        Code::postfix(format!("{name}({})", arguments.join(", ")))
    }
}
