//! The types of the intermediate representation.

use super::{FieldId, IndexVec, RecordId};
use crate::library::{Gives, Takes};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Void,
    Bool,
    I32,
    I64,
    Float,
    String,
    List(Element),
    Record(RecordId),
    /// Null, a 32-bit integer, a string or a list, with a tag that says which.
    Dynamic,
}

/// How a list stores its elements. What an inner list stores is in the type of each expression that
/// reads it, which keeps types finite for lists that hold themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    Bool,
    I32,
    I64,
    Float,
    String,
    List,
    Dynamic,
    /// Dynamic values in a list that is used as a record. It never grows, so they stay beside its
    /// header. A position whose tag never changes may be read and written without it.
    Slots,
}

pub type Records = IndexVec<RecordId, Record>;

#[derive(Clone, Debug)]
pub struct Record {
    pub name: String,
    /// Absent, as for its fields, if chalkc has added it.
    pub span: Option<Span>,
    pub fields: IndexVec<FieldId, Field>,
    /// How many values it holds, counting those of the records inside it.
    pub size: usize,
    /// Whether any of them is a reference.
    pub counted: bool,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    pub span: Option<Span>,
    pub ty: Type,
}

impl Type {
    pub fn is_integer(self) -> bool {
        matches!(self, Type::I32 | Type::I64)
    }

    pub fn is_number(self) -> bool {
        self.is_integer() || self == Type::Float
    }

    /// A number, a boolean or a string: what can be printed directly, or passed to and from C.
    pub fn is_primitive(self) -> bool {
        self.is_number() || self == Type::Bool || self == Type::String
    }

    /// Whether it suits such a parameter of a built-in function.
    pub fn is_taken_as(self, kind: Takes) -> bool {
        match kind {
            Takes::Number => self.is_number(),
            Takes::Whole => self.is_integer(),
            Takes::Text => self == Type::String,
            Takes::List | Takes::Sortable => matches!(self, Type::List(_) | Type::Dynamic),
            Takes::Sequence => matches!(self, Type::String | Type::List(_) | Type::Dynamic),
            Takes::Element | Takes::Sought | Takes::Filling | Takes::Any => self != Type::Void,
        }
    }

    /// That of such a result of a built-in function, unless it depends on the call.
    pub fn given_as(kind: Gives) -> Option<Type> {
        match kind {
            Gives::Nothing => Some(Type::Void),
            Gives::Truth => Some(Type::Bool),
            Gives::Between(..) => Some(Type::I32),
            Gives::Rounded => Some(Type::Float),
            Gives::Text | Gives::Literal => Some(Type::String),
            Gives::Any => Some(Type::Dynamic),
            Gives::Number
            | Gives::Exact
            | Gives::Element
            | Gives::Copy
            | Gives::Part
            | Gives::Filled
            | Gives::Texts => None,
        }
    }

    /// Whether a value may hold references that have to be counted.
    pub fn is_counted(self, records: &Records) -> bool {
        match self {
            Type::Record(id) => records[id].counted,
            Type::String | Type::List(_) | Type::Dynamic => true,
            Type::Void | Type::Bool | Type::I32 | Type::I64 | Type::Float => false,
        }
    }

    pub fn size(self, records: &Records) -> usize {
        if let Type::Record(id) = self {
            records[id].size
        } else {
            1
        }
    }

    /// The smallest and largest value of an integer type.
    pub fn bounds(self) -> (i64, i64) {
        if self == Type::I32 {
            (i32::MIN.into(), i32::MAX.into())
        } else {
            (i64::MIN, i64::MAX)
        }
    }

    /// How a list stores values of this type, if one can.
    pub fn element(self) -> Option<Element> {
        Some(match self {
            Type::Bool => Element::Bool,
            Type::I32 => Element::I32,
            Type::I64 => Element::I64,
            Type::Float => Element::Float,
            Type::String => Element::String,
            Type::List(_) => Element::List,
            Type::Dynamic => Element::Dynamic,
            Type::Void | Type::Record(_) => return None,
        })
    }

    /// The type of the field that a path of fields leads to.
    pub fn field(self, path: &[FieldId], records: &Records) -> Type {
        let mut ty = self;
        for &field in path {
            if let Type::Record(id) = ty {
                ty = records[id].fields[field].ty;
            }
        }
        ty
    }
}

impl Element {
    /// The type of an element, as far as the list's type tells it.
    pub fn ty(self) -> Type {
        match self {
            Element::Bool => Type::Bool,
            Element::I32 => Type::I32,
            Element::I64 => Type::I64,
            Element::Float => Type::Float,
            Element::String => Type::String,
            Element::List => Type::List(Element::Dynamic),
            Element::Dynamic | Element::Slots => Type::Dynamic,
        }
    }
}
