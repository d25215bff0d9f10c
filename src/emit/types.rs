//! The C for types, and the runtime's names for what it does with each.

use super::{Emitter, layouts};
use crate::ir::{Element, RecordId, Tag, Type};

impl Emitter<'_> {
    pub(super) fn c_type(&self, ty: Type) -> String {
        match ty {
            Type::Void => "void".into(),
            Type::Bool => "bool".into(),
            Type::I32 => "int32_t".into(),
            Type::I64 => "int64_t".into(),
            Type::Float => "double".into(),
            Type::String => format!("{} *", self.runtime.need("chalk_string")),
            Type::List(_) => format!("{} *", self.runtime.need("chalk_list")),
            Type::Map(..) => format!("{} *", self.runtime.need("chalk_map")),
            Type::Dynamic => self.runtime.need("chalk_value").into(),
            Type::Record(id) => format!("struct {}", self.names.records[id]),
        }
    }

    /// As an element of a list.
    pub(super) fn item_type(&self, ty: Type) -> String {
        if ty == Type::I64 {
            self.runtime.need("chalk_wide_item").into()
        } else {
            self.c_type(ty)
        }
    }

    pub(super) fn declaration(&self, ty: Type, name: &str) -> String {
        let c_type = self.c_type(ty);
        let space = if c_type.ends_with('*') { "" } else { " " };
        format!("{c_type}{space}{name}")
    }

    /// A library may be compiled as C++, which has no compound literals.
    fn may_be_cpp(&self) -> bool {
        self.options.library.is_some()
    }

    /// Followed by braces, makes a record.
    pub(super) fn record_maker(&self, id: RecordId) -> String {
        let name = &self.names.records[id];
        if self.may_be_cpp() {
            format!("{}({name})", self.runtime.need("CHALK_RECORD"))
        } else {
            format!("(struct {name})")
        }
    }

    /// An array that lasts as long as its statement.
    pub(super) fn array(&self, item: Type, items: &[String]) -> String {
        // Without the count, tcc miscounts an array of structs.
        let (c_type, count, items) = (self.item_type(item), items.len(), items.join(", "));
        if self.may_be_cpp() {
            let maker = self.runtime.need("CHALK_ARRAY");
            format!("{maker}({c_type}, {count}){{{items}}}")
        } else {
            format!("({c_type}[{count}]){{{items}}}")
        }
    }

    /// What a local starts with if it is declared before it is assigned.
    pub(super) fn all_zeros(&self, ty: Type) -> &'static str {
        match ty {
            Type::Bool => "false",
            Type::String | Type::List(_) | Type::Map(..) => "NULL",
            Type::Dynamic | Type::Record(_) if self.may_be_cpp() => {
                self.runtime.need("CHALK_ZEROS")
            }
            Type::Dynamic | Type::Record(_) => "{0}",
            Type::Void | Type::I32 | Type::I64 | Type::Float => "0",
        }
    }

    /// As a function of somebody else's C declares it.
    pub(super) fn foreign_declaration(&self, ty: Type, name: &str) -> String {
        if ty == Type::String {
            format!("const char *{name}")
        } else {
            self.declaration(ty, name)
        }
    }

    /// The function that does something to a type: "release" and a string give
    /// `chalk_release_string`. Those that count the references in a record are written beside its
    /// struct.
    pub(super) fn helper(&self, verb: &str, ty: Type) -> String {
        let suffix = match ty {
            Type::Void => "void",
            Type::Bool => "bool",
            Type::I32 => "i32",
            Type::I64 => "i64",
            Type::Float => "float",
            Type::String => "string",
            Type::List(_) => "list",
            Type::Map(..) => "map",
            Type::Dynamic => "value",
            Type::Record(id) => &self.names.records[id],
        };
        let name = format!("chalk_{verb}_{suffix}");
        if !matches!((ty, verb), (Type::Record(_), "retain" | "release" | "set")) {
            self.runtime.need(&name);
        }
        name
    }

    /// The runtime's `chalk_kind` for the elements of a list.
    pub(super) fn element_kind(&self, element: Element) -> String {
        let kind = match element {
            Element::Bool => "CHALK_BOOL",
            Element::I32 => "CHALK_INT",
            Element::I64 => "CHALK_WIDE_INT",
            Element::Float => "CHALK_FLOAT",
            Element::String => "CHALK_STRING",
            Element::List | Element::Inner(_) => "CHALK_LIST",
            Element::Dynamic | Element::Slots => "CHALK_VALUE",
            Element::Record(id) => return layouts::kind_of(id, &self.names),
        };
        self.runtime.need(kind).into()
    }
}

/// How the runtime spells what goes with a tag.
pub struct Tagging {
    pub kind: &'static str,
    /// The member of a `chalk_value`'s union.
    pub member: &'static str,
    /// The function that makes such a value.
    pub maker: &'static str,
}

impl Tagging {
    pub fn of(tag: Tag) -> Tagging {
        let (kind, member, maker) = match tag {
            Tag::Int => ("CHALK_INT", "integer", "chalk_of_int"),
            Tag::String => ("CHALK_STRING", "string", "chalk_of_string"),
            Tag::List => ("CHALK_LIST", "list", "chalk_of_list"),
            Tag::Map => ("CHALK_MAP", "list", "chalk_of_map"),
            Tag::Null => ("CHALK_NULL", "integer", "chalk_null"),
        };
        Tagging {
            kind,
            member,
            maker,
        }
    }

    /// For a value of this type. Of the types that have no tag, only null's can be a constant.
    pub fn of_type(ty: Type) -> Tagging {
        Tagging::of(ty.tag().unwrap_or(Tag::Null))
    }
}
