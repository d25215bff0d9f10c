//! Everything that writes to a variable, a field or an element.

use super::Checker;
use super::symbols::SymbolKind;
use crate::ast::{self, ExprKind, Operator};
use crate::diagnostic::Diagnostic;
use crate::ir::{self, Block, Check, Expr, FieldPath, Op, PathId, Stmt, StmtKind, Type};
use crate::source::Span;

/// Something that can be written, held as the expression that reads it.
struct Target {
    read: Expr,
    written: Span,
}

impl Target {
    /// The `a[i]` of `a[i].b.c`, or else the variable.
    fn whole_mut(&mut self) -> &mut Expr {
        let mut whole = &mut self.read;
        while let Some(Op::Field(_)) = whole.op() {
            whole = &mut whole.operands_mut()[0];
        }
        whole
    }
}

/// Whether an assignment needs what it overwrites. One that does not may add a key to a map.
#[derive(Clone, Copy, PartialEq)]
enum Change {
    Sets,
    Updates,
}

impl Checker<'_> {
    fn write(&mut self, mut target: Target, change: Change, value: Expr) -> Stmt {
        if let Some(place) = target.read.place() {
            return Stmt::new(StmtKind::Assign(place, value), target.written);
        }
        let path = self.path_to(&target.read);
        let element = target.whole_mut().take();
        let (bracket, mut operands) = (element.span, element.into_operands());
        let op = if operands[0].ty.is_map() && path.is_none() && change == Change::Sets {
            Op::Put
        } else {
            Op::Store(Check::Checked, path)
        };
        operands.push(value);
        let store = Expr::apply(op, operands, Type::Void, bracket);
        Stmt::new(StmtKind::Do(store), target.written)
    }

    /// From an element to the field of it that an expression reads, if it reads one.
    fn path_to(&mut self, read: &Expr) -> Option<PathId> {
        let (_, fields) = read.without_fields();
        let last = (read.operands()[0].ty, *fields.last()?);
        Some(self.program.paths.push(FieldPath { fields, last }))
    }

    fn target(&mut self, written: &ast::Expr, out: &mut Block) -> Option<Target> {
        if let ExprKind::Name(name) = &written.kind
            && let Some(binding) = self.find(name)
        {
            let definition = binding.definition;
            self.unwritten.remove(&definition);
        }
        let mut read = self.value(written)?;
        // If the list or the index comes in pieces, they are computed first.
        if let ir::ExprKind::After(pieces, part) = &mut read.kind
            && (is_in_element(part) || part.op() == Some(Op::ByteToString))
        {
            out.append(pieces);
            read = part.take();
        }
        if read.place().is_some() || is_in_element(&read) {
            return Some(Target {
                read,
                written: written.span,
            });
        }
        let (what, hint) = match read.op() {
            Some(Op::ByteToString) => (
                self.with_article(Type::String),
                "build a new one with `substring` and `+`",
            ),
            _ => (
                format!("`{}`", self.source.slice(written.span)),
                "only a variable, an element or a field can",
            ),
        };
        let error = Diagnostic::error(written.span, format!("{what} cannot be changed"));
        self.report(error.hint(hint))
    }

    /// Makes a target safe to read and then write, by evaluating its list and index once.
    fn pin(&mut self, target: &mut Target, later: &Expr, out: &mut Block) {
        if target.read.place().is_some() {
            return;
        }
        let is_disturbed = later.may_change_state() || target.read.may_change_state();
        for operand in target.whole_mut().operands_mut() {
            if operand.constant().is_none() && (is_disturbed || operand.place().is_none()) {
                *operand = self.spill(operand.take(), out);
            }
        }
    }

    pub(super) fn assign(
        &mut self,
        written: &ast::Expr,
        value: &ast::Expr,
        out: &mut Block,
    ) -> Option<()> {
        if let ExprKind::Name(text) = &written.kind
            && self.rules.assignment_declares
            && self.find(text).is_none()
        {
            let (name, value) = (ast::Name::new(text, written.span), self.value(value));
            let ty = value.as_ref().map(|value| value.ty);
            let (var, _) = self.declare(&name, ty, SymbolKind::Variable)?;
            out.push(Stmt::new(StmtKind::Assign(var.into(), value?), name.span));
            return Some(());
        }
        let (target, source) = (self.target(written, out), self.source);
        let ty = target.as_ref().map(|target| target.read.ty);
        let value = self.expect(value, ty, &|| format!("`{}`", source.slice(written.span)))?;
        out.push(self.write(target?, Change::Sets, value));
        Some(())
    }

    /// `target += value` and its kin.
    pub(super) fn update(
        &mut self,
        written: &ast::Expr,
        by: Operator,
        value: &ast::Expr,
        out: &mut Block,
    ) -> Option<()> {
        let (target, value) = (self.target(written, out), self.value(value));
        let (mut target, value) = (target?, value?);
        self.pin(&mut target, &value, out);
        let result = self.binary(by, target.read.clone(), value)?;
        if result.ty != target.read.ty {
            let operator = self.source.slice(by.span);
            let [given, wanted] = [result.ty, target.read.ty].map(|ty| self.with_article(ty));
            let title = format!("this `{operator}` gives {given}, not {wanted}");
            return self.error(by.span, title);
        }
        out.push(self.write(target, Change::Updates, result));
        Some(())
    }

    /// `x++` or `x--`. Gives what reads the old value, which lasts only if it is `kept`.
    pub(super) fn step(
        &mut self,
        written: &ast::Expr,
        by: Operator,
        kept: bool,
        out: &mut Block,
    ) -> Option<Expr> {
        let mut target = self.target(written, out)?;
        let one = Expr::number(1, self.number_type(), by.span);
        if target.read.ty != one.ty {
            let operator = self.source.slice(by.span);
            let [wanted, found] = [one.ty, target.read.ty].map(|ty| self.with_article(ty));
            return self.error(by.span, format!("`{operator}` needs {wanted}, not {found}"));
        }
        self.pin(&mut target, &one, out);
        let old = if kept {
            self.spill(target.read.clone(), out)
        } else {
            target.read.clone()
        };
        let new = self.binary(by, old.clone(), one)?;
        out.push(self.write(target, Change::Updates, new));
        Some(old)
    }

    pub(super) fn read(&mut self, written: &ast::Expr, span: Span, out: &mut Block) -> Option<()> {
        let target = self.target(written, out)?;
        let ty = target.read.ty;
        if !ty.is_primitive() {
            let title = format!("{} cannot be read from one line", self.with_article(ty));
            let error = Diagnostic::error(written.span, title);
            return self.report(error.hint("read each element or field in turn"));
        }
        out.push(self.write(target, Change::Sets, Expr::apply(Op::Read, [], ty, span)));
        Some(())
    }
}

/// Whether it reads an element, or a field of one.
fn is_in_element(read: &Expr) -> bool {
    matches!(read.without_fields().0.op(), Some(Op::Index(_)))
}
