//! What every expression needs: its operands, places, constants and calls.

use super::Writer;
use crate::emit::Emitter;
use crate::emit::text::literal;
use crate::emit::text::precedence::{Code, Precedence};
use crate::ir::{Const, Expr, ExprKind, FieldId, Place, Type, Var};
use crate::source::Span;

impl Emitter<'_> {
    /// A constant, if it is a number or a boolean.
    pub fn scalar(&self, constant: &Const, ty: Type) -> Option<String> {
        match *constant {
            Const::Bool(value) => Some(value.to_string()),
            Const::Int(value) => Some(literal::integer(value, ty)),
            Const::Float(value) if value.is_finite() => Some(literal::float(value)),
            Const::Float(value) => {
                let sign = if value < 0.0 { "-" } else { "" };
                Some(format!("{sign}{}", self.runtime.need("CHALK_INFINITY")))
            }
            Const::Null | Const::String(_) => None,
        }
    }
}

impl Writer<'_> {
    pub(super) fn code(&mut self, expr: &Expr) -> Code {
        self.written.extend(expr.effect);
        let code = match &expr.kind {
            ExprKind::Const(constant) => self.constant(constant, expr.ty),
            ExprKind::Var(var) => Code::postfix(self.place(&Place::from(*var))),
            ExprKind::Apply(op, _) => self.operation(*op, expr),
            ExprKind::After(block, value) => {
                let mut parts: Vec<String> =
                    block.iter().map(|it| self.straight_line(it)).collect();
                parts.push(self.expression(value));
                return Code::new(Precedence::Comma, parts.join(", "));
            }
        };
        match expr.ty.elements() {
            Some(element) if self.emitter.options.asserts_proofs => {
                self.asserted_list(code, element, expr)
            }
            _ => code,
        }
    }

    pub(super) fn expression(&mut self, expr: &Expr) -> String {
        self.operand(expr, Precedence::Assignment)
    }

    /// For between the brackets of an `if` or a loop.
    pub(super) fn condition(&mut self, expr: &Expr) -> String {
        self.code(expr).text
    }

    pub(super) fn operand(&mut self, expr: &Expr, precedence: Precedence) -> String {
        self.code(expr).at(precedence)
    }

    pub(super) fn expressions(&mut self, values: &[Expr]) -> Vec<String> {
        values.iter().map(|value| self.expression(value)).collect()
    }

    /// For a function, and not for braces: C++ converts nothing inside those.
    fn arguments_of(&mut self, call: &Expr) -> Vec<String> {
        call.operands().iter().map(|it| self.given(it)).collect()
    }

    fn constant(&mut self, constant: &Const, ty: Type) -> Code {
        let runtime = &self.emitter.runtime;
        let text = if let Const::String(bytes) = constant {
            self.statics.string(bytes, runtime)
        } else {
            self.emitter
                .scalar(constant, ty)
                .unwrap_or_else(|| format!("{}()", runtime.need("chalk_null")))
        };
        if text.starts_with(['-', '&']) {
            Code::prefix(text)
        } else {
            Code::postfix(text)
        }
    }

    pub(super) fn place(&self, place: &Place) -> String {
        let variable = match place.var {
            Var::Local(local) => self.scopes.name(local).to_owned(),
            Var::Global(global) => self.emitter.names.globals[global].clone(),
        };
        let ty = self.emitter.program.variable(self.function, place.var).ty;
        variable + &self.fields(ty, &place.fields)
    }

    /// What follows a record of this type, to reach a field inside it.
    pub(super) fn fields(&self, mut ty: Type, path: &[FieldId]) -> String {
        let mut text = String::new();
        for &field in path {
            text += &self.field(ty, field);
            ty = ty.field(&[field], &self.emitter.program.records);
        }
        text
    }

    pub(super) fn field(&self, record: Type, field: FieldId) -> String {
        let Type::Record(id) = record else {
            return String::new();
        };
        format!(".{}", self.emitter.names.fields[id][field])
    }

    pub(super) fn member(&mut self, owner: &Expr, member: &str) -> Code {
        Code::postfix(self.operand(owner, Precedence::Postfix) + member)
    }

    pub(super) fn cast(&mut self, c_type: &str, value: &Expr) -> Code {
        Code::prefix(format!(
            "({c_type}){}",
            self.operand(value, Precedence::Prefix)
        ))
    }

    /// Calls a part of the runtime on all the operands of an operation that cannot fail.
    pub(super) fn call(&mut self, part: &str, operation: &Expr) -> Code {
        let arguments = self.arguments_of(operation);
        self.call_with(part, arguments, None)
    }

    /// Likewise, and tells it where the operation is in the source.
    pub(super) fn call_at(&mut self, part: &str, operation: &Expr) -> Code {
        let arguments = self.arguments_of(operation);
        self.call_with(part, arguments, Some(operation.span))
    }

    pub(super) fn call_with(
        &self,
        part: &str,
        mut arguments: Vec<String>,
        at: Option<Span>,
    ) -> Code {
        arguments.extend(at.map(|span| self.emitter.at(self.id, span)));
        Code::postfix(format!(
            "{}({})",
            self.emitter.runtime.need(part),
            arguments.join(", ")
        ))
    }
}
