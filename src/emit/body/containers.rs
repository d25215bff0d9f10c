//! The operations on strings, lists and maps.

use super::Writer;
use crate::emit::text::precedence::{Code, Precedence};
use crate::emit::types::Tagging;
use crate::ir::{Check, Element, Expr, Op, PathId, Type};

/// How a list or a map stores its elements.
fn element_of(list: &Expr) -> Element {
    list.ty.elements().unwrap_or(Element::Dynamic)
}

impl Writer<'_> {
    /// A macro would take the commas in a record's braces for its own.
    pub(super) fn macro_argument(&mut self, value: &Expr) -> String {
        let text = self.given(value);
        if value.contains(&|part| part.op() == Some(Op::NewRecord)) {
            format!("({text})")
        } else {
            text
        }
    }

    pub(super) fn concat(&mut self, expr: &Expr) -> Code {
        let operands = expr.operands();
        if expr.ty != Type::String {
            return self.call_at("chalk_concat_lists", expr);
        }
        if operands.len() == 2 {
            return self.call_at("chalk_append", expr);
        }
        let (first, parts) = (
            self.expression(&operands[0]),
            self.expressions(&operands[1..]),
        );
        let array = self.emitter.array(Type::String, &parts);
        self.call_with(
            "chalk_concat",
            vec![first, parts.len().to_string(), array],
            Some(expr.span),
        )
    }

    pub(super) fn text_of(&mut self, expr: &Expr) -> Code {
        let value = &expr.operands()[0];
        let arguments = vec![
            self.emitter.helper("append", value.ty),
            self.macro_argument(value),
        ];
        self.call_with("CHALK_TO_TEXT", arguments, Some(expr.span))
    }

    pub(super) fn length(&mut self, expr: &Expr) -> Code {
        let container = &expr.operands()[0];
        if container.ty == Type::Dynamic {
            return self.call_at("chalk_length_value", expr);
        }
        let arguments = vec![self.macro_argument(container)];
        self.call_with("CHALK_LENGTH", arguments, None)
    }

    pub(super) fn index(&mut self, check: Check, expr: &Expr) -> Code {
        let (container, index) = (expr.operands()[0].ty, expr.operands()[1].ty);
        if container == Type::Dynamic {
            self.call_at("chalk_get", expr)
        } else if container != Type::String {
            self.element(expr, expr.ty, check)
        } else if check == Check::Unchecked {
            self.call("chalk_byte", expr)
        } else {
            self.call_at(&self.emitter.helper("byte", index), expr)
        }
    }

    pub(super) fn store(&mut self, check: Check, path: Option<PathId>, expr: &Expr) -> Code {
        let (list, value) = (&expr.operands()[0], &expr.operands()[2]);
        if list.ty == Type::Dynamic {
            return self.call_at("chalk_store", expr);
        }
        let fields = self.emitter.program.fields_of(path);
        let ty = path.map_or(value.ty, |_| element_of(list).ty());
        let target = self.element(expr, ty, check).text + &self.fields(ty, fields);
        // The target is written only once, so finding it must have no effect.
        let reads_target = |part: &Expr| {
            let (element, fields_read) = part.without_fields();
            let mut pairs = element.operands().iter().zip(expr.operands());
            element.op() == Some(Op::Index(Check::Unchecked))
                && element.is_pure()
                && fields_read == fields
                && pairs.all(|(read, stored)| read.same_as(stored))
        };
        let text = match self.update(value, reads_target) {
            Some(update) => target + &update,
            None => self.set(&target, value),
        };
        Code::new(Precedence::Assignment, text)
    }

    pub(super) fn put(&mut self, expr: &Expr) -> Code {
        let (map, key, value) = (
            &expr.operands()[0],
            &expr.operands()[1],
            &expr.operands()[2],
        );
        let arguments = vec![self.expression(map), self.key(key), self.given(value)];
        let part = self.emitter.helper("map_put", element_of(map).ty());
        self.call_with(&part, arguments, Some(expr.span))
    }

    /// A key, as the functions of maps take it.
    pub(super) fn key(&mut self, key: &Expr) -> String {
        let maker = match key.ty {
            Type::String => "chalk_text_key",
            Type::Dynamic => "chalk_value_key",
            _ => "chalk_number_key",
        };
        let arguments = vec![self.given(key)];
        self.call_with(maker, arguments, None).text
    }

    pub(super) fn new_map(&mut self, map: &Expr) -> Code {
        let kind = self.emitter.element_kind(element_of(map));
        self.call_with("chalk_new_map", vec![kind], Some(map.span))
    }

    /// The element of type `ty` that the first two operands name, to be read or assigned.
    fn element(&mut self, access: &Expr, ty: Type, check: Check) -> Code {
        let (list, index) = (&access.operands()[0], &access.operands()[1]);
        if list.ty != Type::List(Element::Slots) {
            return self.item(access, ty, check);
        }
        let asserts_proofs = self.emitter.options.asserts_proofs;
        let slot = if check == Check::Unchecked && !asserts_proofs {
            let arguments = vec![self.macro_argument(list)];
            let slots = self.call_with("CHALK_SLOTS", arguments, None).text;
            format!("{slots}[{}]", self.subscript(index))
        } else {
            self.item(access, Type::Dynamic, check).text
        };
        match ty {
            Type::Dynamic => Code::postfix(slot),
            _ if asserts_proofs => self.asserted_slot(&slot, ty, access),
            _ => Code::postfix(format!("{slot}.as.{}", Tagging::of_type(ty).member)),
        }
    }

    /// Like `element`, in a list that stores just that type.
    fn item(&mut self, access: &Expr, ty: Type, check: Check) -> Code {
        if check == Check::Unchecked && self.emitter.options.asserts_proofs {
            return self.asserted_item(access, ty);
        }
        let (list, index) = (&access.operands()[0], &access.operands()[1]);
        let mut arguments = vec![self.emitter.item_type(ty), self.macro_argument(list)];
        if list.ty.is_map() {
            arguments.push(self.key(index));
            return self.call_with("CHALK_LOOKUP", arguments, Some(access.span));
        }
        if check == Check::Unchecked {
            let items = self.call_with("CHALK_ITEMS", arguments, None).text;
            return Code::postfix(format!("{items}[{}]", self.subscript(index)));
        }
        arguments.push(self.macro_argument(index));
        let accessor = if index.ty == Type::Float {
            "CHALK_ITEM_FLOAT"
        } else if index.ty == Type::I64 {
            "CHALK_ITEM_I64"
        } else {
            "CHALK_ITEM"
        };
        self.call_with(accessor, arguments, Some(access.span))
    }

    pub(super) fn new_list(&mut self, list: &Expr) -> Code {
        let values = self.expressions(list.operands());
        let array = if values.is_empty() {
            "NULL".into()
        } else {
            self.emitter.array(element_of(list).ty(), &values)
        };
        self.list_of("chalk_new_list", list, array)
    }

    pub(super) fn list_from_table(&mut self, list: &Expr) -> Code {
        let element = element_of(list);
        let mut items = Vec::new();
        for entry in list.operands().iter().filter_map(Expr::table_entry) {
            items.push(if element == Element::Dynamic {
                self.tagged_item(entry)
            } else {
                self.expression(entry)
            });
        }
        let table = self
            .statics
            .table(self.emitter.item_type(element.ty()), items);
        self.list_of("chalk_list_from_table", list, table)
    }

    /// A constant with its tag, in a form that can initialise a static array.
    fn tagged_item(&mut self, entry: &Expr) -> String {
        let Tagging { kind, member, .. } = Tagging::of_type(entry.ty);
        let value = if entry.ty == Type::Dynamic {
            "0".into()
        } else {
            self.expression(entry)
        };
        let kind = self.emitter.runtime.need(kind);
        let arguments = vec![kind.into(), member.into(), value];
        self.call_with("CHALK_TAGGED", arguments, None).text
    }

    fn list_of(&self, maker: &str, list: &Expr, array: String) -> Code {
        let kind = self.emitter.element_kind(element_of(list));
        self.call_with(
            maker,
            vec![kind, list.operands().len().to_string(), array],
            Some(list.span),
        )
    }

    pub(super) fn arguments(&mut self, list: &Expr) -> Code {
        let kind = self.emitter.element_kind(element_of(list));
        self.call_with("chalk_arguments", vec![kind], Some(list.span))
    }
}
