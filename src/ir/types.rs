//! The types of the intermediate representation.

use super::{FieldId, IndexVec, InnerId, RecordId, Tag};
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
    /// Its values are stored as the elements of a list are.
    Map(Key, Element),
    Record(RecordId),
    /// Null, a 32-bit integer, a string, a list or a map, with a tag that says which.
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
    /// A list or a map whose type the program declares. The checker and the interpreter
    /// [look that up](super::Program::element_type). A pass must not: it may have been narrowed.
    Inner(InnerId),
    Record(RecordId),
    Dynamic,
    /// Dynamic values in a list that is used as a record. It never grows, so they stay beside its
    /// header. A position whose tag never changes may be read and written without it.
    Slots,
}

/// What the keys of a map are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    /// Floats, though a key that is known to be whole may be given as an integer.
    Number,
    String,
    /// Integers and strings, with or without their tags.
    Dynamic,
}

/// The way from an element that is a record to one of its fields, as in `pupils[i].home.town`.
#[derive(Clone, Debug)]
pub struct FieldPath {
    pub fields: Vec<FieldId>,
    /// The last of those, with the record that it is a field of.
    pub last: (Type, FieldId),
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

    pub fn is_map(self) -> bool {
        matches!(self, Type::Map(..))
    }

    pub fn is_collection(self) -> bool {
        self.elements().is_some()
    }

    /// A dynamic value may turn out to be one.
    pub fn may_be_collection(self) -> bool {
        self.is_collection() || self == Type::Dynamic
    }

    /// How a list stores its elements, or a map its values.
    pub fn elements(self) -> Option<Element> {
        match self {
            Type::List(element) | Type::Map(_, element) => Some(element),
            _ => None,
        }
    }

    /// Whether it suits such a parameter of a built-in function.
    pub fn is_taken_as(self, kind: Takes) -> bool {
        match kind {
            Takes::Number => self.is_number(),
            Takes::Whole => self.is_integer(),
            Takes::Text => self == Type::String,
            Takes::List | Takes::Sortable => matches!(self, Type::List(_) | Type::Dynamic),
            Takes::Sequence => matches!(self, Type::String | Type::List(_) | Type::Dynamic),
            Takes::Map => self.is_map(),
            Takes::Collection => self.may_be_collection(),
            Takes::Container => self.is_map() || self.is_taken_as(Takes::Sequence),
            Takes::Key => self.is_number() || matches!(self, Type::String | Type::Dynamic),
            Takes::Element | Takes::Sought | Takes::Filling | Takes::Fallback | Takes::Any => {
                self != Type::Void
            }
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
            | Gives::Texts
            | Gives::Keys => None,
        }
    }

    /// Whether a value may hold references that have to be counted.
    pub fn is_counted(self, records: &Records) -> bool {
        match self {
            Type::Record(id) => records[id].counted,
            Type::String | Type::List(_) | Type::Map(..) | Type::Dynamic => true,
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

    /// How a list stores values of this type, if one can, without saying which kind of list or map.
    pub fn element(self) -> Option<Element> {
        Some(match self {
            Type::Bool => Element::Bool,
            Type::I32 => Element::I32,
            Type::I64 => Element::I64,
            Type::Float => Element::Float,
            Type::String => Element::String,
            Type::List(_) | Type::Map(..) => Element::List,
            Type::Record(id) => Element::Record(id),
            Type::Dynamic => Element::Dynamic,
            Type::Void => return None,
        })
    }

    /// That which it has as a dynamic value, if it can be one.
    pub fn tag(self) -> Option<Tag> {
        match self {
            Type::I32 => Some(Tag::Int),
            Type::String => Some(Tag::String),
            Type::List(_) => Some(Tag::List),
            Type::Map(..) => Some(Tag::Map),
            Type::Void | Type::Bool | Type::I64 | Type::Float | Type::Record(_) | Type::Dynamic => {
                None
            }
        }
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
            Element::List | Element::Inner(_) => Type::List(Element::Dynamic),
            Element::Record(id) => Type::Record(id),
            Element::Dynamic | Element::Slots => Type::Dynamic,
        }
    }

    /// Likewise, and for a list or a map the type that it is declared with.
    pub fn declared(self, inner_types: &IndexVec<InnerId, Type>) -> Type {
        match self {
            Element::Inner(inner) => inner_types[inner],
            _ => self.ty(),
        }
    }
}

impl Key {
    /// The type in which the checker gives one.
    pub fn ty(self) -> Type {
        match self {
            Key::Number => Type::Float,
            Key::String => Type::String,
            Key::Dynamic => Type::Dynamic,
        }
    }
}
