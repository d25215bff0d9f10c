//! Values as the text that printing them gives.
//!
//! The back ends can do that for a simple value, and for a list of those. For any other type the
//! checker writes a function, the first time that one is needed, as a programmer would:
//!
//! ```text
//! Pupil {Ada, 11}         "Pupil {" + text(record.name) + ", " + text(record.age) + "}"
//! {1, 2}, {}              for each element:  separator + "{" + text(element) + "}"
//! Ann: 20, Bo: 19         for each key:      separator + text(key) + ": " + text(map[key])
//! ```
//!
//! No type contains itself, so these functions never recurse.

use super::operator::concat;
use super::{Checker, call_of};
use crate::ir::{
    self, Arithmetic, Block, Check, Comparison, Element, Expr, Function, FunctionId, Key, Locals,
    Loop, Op, RecordId, Stmt, StmtKind, Type, Var, Variable,
};
use crate::library::Builtin;
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Style {
    /// A list or a map inside another stands in braces.
    Printed,
    /// As by `join`: there are no braces, and the separator is a second argument.
    Joined,
}

impl Checker<'_> {
    pub(super) fn text(&mut self, value: Expr) -> Expr {
        match value.ty {
            Type::String => value,
            ty if self.is_shown_by_back_ends(ty) => value.then(Op::ToText, Type::String),
            ty => {
                let function = self.text_function(ty, Style::Printed, value.span);
                value.then(call_of(function), Type::String)
            }
        }
    }

    pub(super) fn is_shown_by_back_ends(&self, ty: Type) -> bool {
        let is_flat = |ty: Type| ty.is_primitive() || ty == Type::Dynamic;
        is_flat(ty) || matches!(ty, Type::List(element) if is_flat(element.ty()))
    }

    pub(super) fn text_function(&mut self, ty: Type, style: Style, span: Span) -> FunctionId {
        if let Some(&known) = self.text_functions.get(&(ty, style)) {
            return known;
        }
        let purpose = match style {
            Style::Printed => "as_text",
            Style::Joined => "joined",
        };
        let name = self
            .type_name(ty)
            .replace(['[', ']', ','], "")
            .replace(' ', "_");
        let mut function = Function::new(&format!("{name}_{purpose}"), span, Type::String);
        match ty {
            Type::Record(id) => self.record_as_text(id, &mut function),
            _ => self.collection_as_text(ty, style, &mut function),
        }
        let id = self.program.functions.push(function);
        self.text_functions.insert((ty, style), id);
        id
    }

    fn record_as_text(&mut self, id: RecordId, function: &mut Function) {
        let (ir::Record { name, fields, .. }, span) =
            (self.program.records[id].clone(), function.span);
        let record = local(&mut function.locals, "record", Type::Record(id), span);
        function.parameters = 1;
        let mut text = Expr::string(format!("{name} {{"), span);
        for (position, field) in fields.iter_enumerated() {
            if position > 0 {
                text = concat(text, Expr::string(", ", span), span);
            }
            let value = record.read.clone().then(Op::Field(position), field.ty);
            text = concat(text, self.text(value), span);
        }
        function.body = vec![Stmt::returning(concat(text, Expr::string("}", span), span))];
    }

    fn collection_as_text(&mut self, ty: Type, style: Style, function: &mut Function) {
        let (locals, span) = (&mut function.locals, function.span);
        let collection = local(locals, if ty.is_map() { "map" } else { "list" }, ty, span).read;
        let separator = match style {
            Style::Printed => Expr::string(", ", span),
            Style::Joined => local(locals, "separator", Type::String, span).read,
        };
        function.parameters = locals.len();
        let text = local(locals, "text", Type::String, span);
        let counter = local(locals, "i", self.number_type(), span);
        let mut body = vec![text.assign(Expr::string("", span))];

        // A list is gone through by its positions, and a map by its keys.
        let (mut index, mut parts) = (counter.read.clone(), Vec::new());
        let mut gone_through = collection.clone();
        if let Type::Map(key, _) = ty {
            let keys = local(locals, "keys", list_of_keys(key), span);
            body.push(keys.assign(collection.clone().then(Op::of(Builtin::Keys), keys.read.ty)));
            index = element(keys.read.clone(), index, key.ty());
            parts.extend([self.text(index.clone()), Expr::string(": ", span)]);
            gone_through = keys.read;
        }
        let value = element(collection, index, self.element_type(ty));
        if value.ty.is_collection() && style == Style::Printed {
            parts.extend([
                Expr::string("{", span),
                self.text(value),
                Expr::string("}", span),
            ]);
        } else {
            parts.push(self.text(value));
        }

        let zero = Expr::number(0, counter.read.ty, span);
        let is_later = Expr::compare(Comparison::Greater, counter.read.clone(), zero, span);
        let pass = vec![
            Stmt::when(is_later, vec![text.add([separator])]),
            text.add(parts),
        ];
        body.extend(counter.count_through(gone_through, pass));
        body.push(Stmt::returning(text.read));
        function.body = body;
    }
}

/// The type of what `keys` gives.
pub fn list_of_keys(key: Key) -> Type {
    Type::List(key.ty().element().unwrap_or(Element::Dynamic))
}

fn element(container: Expr, index: Expr, ty: Type) -> Expr {
    let span = container.span;
    Expr::apply(Op::Index(Check::Checked), [container, index], ty, span)
}

/// A variable of the function that is being written.
struct Local {
    var: Var,
    read: Expr,
}

fn local(locals: &mut Locals, name: &str, ty: Type, span: Span) -> Local {
    let var = Var::Local(locals.push(Variable::new(name, ty)));
    let read = Expr::var(var, ty, span);
    Local { var, read }
}

impl Local {
    fn assign(&self, value: Expr) -> Stmt {
        Stmt::assign(self.var, value)
    }

    /// `text = text + parts`.
    fn add(&self, parts: impl IntoIterator<Item = Expr>) -> Stmt {
        let join = |text, part| concat(text, part, self.read.span);
        self.assign(parts.into_iter().fold(self.read.clone(), join))
    }

    /// `for (i = 0; i < length(list); i++) body`.
    fn count_through(&self, list: Expr, body: Block) -> [Stmt; 2] {
        let (ty, span) = (self.read.ty, self.read.span);
        let length = list.then(Op::Length, Type::I32).converted(ty);
        let add = Op::Arithmetic(Arithmetic::Add, Check::Unchecked);
        let next = Expr::apply(
            add,
            [self.read.clone(), Expr::number(1, ty, span)],
            ty,
            span,
        );
        let the_loop = Loop {
            condition: Expr::compare(Comparison::Less, self.read.clone(), length, span),
            tests_first: true,
            body,
            step: vec![self.assign(next)],
            remark: None,
        };
        let start = self.assign(Expr::number(0, ty, span));
        [start, Stmt::new(StmtKind::Loop(Box::new(the_loop)), span)]
    }
}
