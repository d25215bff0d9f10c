//! The operations. `semantics.rs` says what each may do, and who owns what it takes and gives.
//! An operation on `Dynamic` operands looks at their tags at run time, and fails if they do not
//! suit it.

use super::{FieldId, FunctionId, PathId};
use crate::library::Builtin;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Operands and result have one type. On dynamic operands `Add` also joins strings and lists.
    Arithmetic(Arithmetic, Check),
    /// Adds or subtracts one, and sticks at 2^53 or its negative, exactly as a float would.
    Count(Direction),
    Compare(Comparison),
    /// Whether a float is whole, and no larger in size than the second operand, a whole literal.
    IsWhole,
    Not,
    And,
    Or,
    /// A condition, then the values for true and for false.
    Conditional,
    /// Changes how a value is held: between kinds of number, from a boolean to an integer, or to
    /// and from a dynamic value. It is used only where the value is known to fit, so cannot fail.
    Convert,
    /// Whether a dynamic value is an integer other than zero.
    Truth,
    HasTag(Tag),
    /// What a dynamic value holds, for a built-in function that takes nothing else.
    Expect(Tag, Builtin),
    /// A float as a 64-bit integer, for a built-in function that takes only whole numbers.
    ExpectWhole(Builtin),
    /// The list in a dynamic value that is about to be indexed, and is known not to be a string.
    ExpectList,
    /// Fails unless the first operand is true. The second is the name of a variable, as a literal.
    RequireAssigned,

    /// Joins two or more strings, or two lists, growing the first in place if it can.
    Concat,
    /// Joins two strings, growing the second in place if it can.
    Prepend,
    ToText,
    /// The string of one given byte.
    ByteToString,
    Length,
    /// An element of a list, the value of a key in a map, or a byte of a string as an integer.
    Index(Check),
    /// A list, an index and a value, which replaces the element or one of its fields. In a map the
    /// key must be there already, unless the map is a dynamic value.
    Store(Check, Option<PathId>),
    /// A map, a key and a value. It adds the key if need be.
    Put,
    /// Like `Store` or `Put`, for a stand-in that nothing will read: it makes an element that has been
    /// read already give up its reference, just before the element is replaced.
    Vacate(Option<PathId>),
    NewList,
    /// Like `NewList`, with operands that are all [entries of a table](super::Expr::table_entry).
    ListFromTable,
    /// An empty one.
    NewMap,
    NewRecord,
    Field(FieldId),

    /// Evaluates all its operands, then writes each.
    Print,
    /// A line of input as a value of the result type. A dynamic one is null at the end of input.
    Read,
    Arguments,
    /// A built-in function that is no other operation. Its [row](crate::library) says the rest,
    /// but for what overflow does.
    Library(Builtin, Check),
    Call {
        function: FunctionId,
        kind: CallKind,
    },

    /// Gives its operand with one more reference.
    Retain,
    /// Gives the value of a local together with the local's own reference.
    Move,
    /// Drops the reference that a local holds.
    Release,
}

/// What is checked as a call begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallKind {
    Plain,
    /// It may lead back to its caller, so it counts towards a stack overflow.
    Recursive,
    /// It gives strings to C, which would cut one short at a NUL.
    WithTextForC,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    FloorDivide,
    FloorRemainder,
    Negate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    /// Overflow, a zero divisor or a bad index is a run-time error.
    Checked,
    /// Overflow wraps round; a zero divisor is still an error.
    Wrapping,
    /// Nothing can go wrong: it has been proved, or IEEE 754 defines the result.
    Unchecked,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

/// What a dynamic value is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Int,
    String,
    List,
    Map,
    Null,
}

impl Op {
    /// The operation that a call of a built-in function becomes, if it cannot overflow.
    pub fn of(builtin: Builtin) -> Op {
        match builtin {
            Builtin::Length => Op::Length,
            Builtin::Text => Op::ToText,
            Builtin::Print | Builtin::PrintLine | Builtin::Write => Op::Print,
            Builtin::Input => Op::Read,
            Builtin::Map => Op::NewMap,
            _ => Op::Library(builtin, Check::Unchecked),
        }
    }

    /// Whether the first operand decides which of the others are evaluated.
    pub fn is_lazy(self) -> bool {
        matches!(self, Op::And | Op::Or | Op::Conditional)
    }
}

impl Tag {
    pub const ALL: [Tag; 5] = [Tag::Int, Tag::String, Tag::List, Tag::Map, Tag::Null];

    /// What `type()` gives.
    pub fn name(self) -> &'static str {
        match self {
            Tag::Int => "int",
            Tag::String => "string",
            Tag::List => "list",
            Tag::Map => "map",
            Tag::Null => "null",
        }
    }

    pub fn with_article(self) -> &'static str {
        match self {
            Tag::Int => "an int",
            Tag::String => "a string",
            Tag::List => "a list",
            Tag::Map => "a map",
            Tag::Null => "null",
        }
    }
}

impl Arithmetic {
    /// Its name in a listing, and in the runtime's functions, as in `chalk_floor_divide_i64`.
    pub fn name(self) -> &'static str {
        match self {
            Arithmetic::Add => "add",
            Arithmetic::Subtract => "subtract",
            Arithmetic::Multiply => "multiply",
            Arithmetic::Divide => "divide",
            Arithmetic::Remainder => "remainder",
            Arithmetic::FloorDivide => "floor_divide",
            Arithmetic::FloorRemainder => "floor_remainder",
            Arithmetic::Negate => "negate",
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Arithmetic::Add => "+",
            Arithmetic::Subtract | Arithmetic::Negate => "-",
            Arithmetic::Multiply => "*",
            Arithmetic::Divide | Arithmetic::FloorDivide => "/",
            Arithmetic::Remainder | Arithmetic::FloorRemainder => "%",
        }
    }

    pub fn divides(self) -> bool {
        use Arithmetic::*;
        match self {
            Divide | Remainder | FloorDivide | FloorRemainder => true,
            Add | Subtract | Multiply | Negate => false,
        }
    }
}

impl Comparison {
    pub fn symbol(self) -> &'static str {
        match self {
            Comparison::Equal => "==",
            Comparison::NotEqual => "!=",
            Comparison::Less => "<",
            Comparison::LessEqual => "<=",
            Comparison::Greater => ">",
            Comparison::GreaterEqual => ">=",
        }
    }

    pub fn is_equality(self) -> bool {
        matches!(self, Comparison::Equal | Comparison::NotEqual)
    }

    pub fn holds<T: PartialOrd + ?Sized>(self, left: &T, right: &T) -> bool {
        match self {
            Comparison::Equal => left == right,
            Comparison::NotEqual => left != right,
            Comparison::Less => left < right,
            Comparison::LessEqual => left <= right,
            Comparison::Greater => left > right,
            Comparison::GreaterEqual => left >= right,
        }
    }

    /// The comparison that holds when this one does not, if neither side is NaN.
    pub fn opposite(self) -> Comparison {
        match self {
            Comparison::Equal => Comparison::NotEqual,
            Comparison::NotEqual => Comparison::Equal,
            Comparison::Less => Comparison::GreaterEqual,
            Comparison::LessEqual => Comparison::Greater,
            Comparison::Greater => Comparison::LessEqual,
            Comparison::GreaterEqual => Comparison::Less,
        }
    }

    /// The comparison that holds once this one has had this outcome, if neither side is NaN.
    pub fn with_outcome(self, outcome: bool) -> Comparison {
        if outcome { self } else { self.opposite() }
    }

    /// The same test with its sides exchanged.
    pub fn mirrored(self) -> Comparison {
        match self {
            Comparison::Less => Comparison::Greater,
            Comparison::LessEqual => Comparison::GreaterEqual,
            Comparison::Greater => Comparison::Less,
            Comparison::GreaterEqual => Comparison::LessEqual,
            Comparison::Equal | Comparison::NotEqual => self,
        }
    }
}
