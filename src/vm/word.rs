//! What a register or an element holds: 64 bits, which each instruction knows how to read.
//!
//! A float or a 64-bit integer takes the whole word. Anything else sits in the lower half, and the
//! upper half says what it is. Since that tag is 0 for a 32-bit integer, and the strings and lists
//! of every language carry theirs, a value becomes dynamic without an instruction.
//!
//! | upper half | lower half |
//! |---|---|
//! | 0 | a 32-bit integer, or a boolean as 0 or 1 |
//! | 1 | 0 for null; 1 in a variable that has no value |
//! | 2 | the handle of a literal: a string that lasts as long as the machine |
//! | 3 | the handle of any other string |
//! | 4 | the handle of a list or a record |
//! | 5 | the handle of a [map](super::maps), which is kept among the lists |

use crate::ir::{Tag, Type};

const INT: u64 = 0;
const NULL: u64 = 1;
const LITERAL: u64 = 2;
const STRING: u64 = 3;
const LIST: u64 = 4;
const MAP: u64 = 5;

/// A position in the [heap](super::heap)'s table of strings, or in its table of lists.
pub type Handle = u32;

/// The literals start with a string for each byte, and then the empty one.
pub const FIRST_OWN_LITERAL: Handle = 257;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word(u64);

/// How a word is to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Bool,
    Int32,
    Int64,
    Float,
    Tagged,
}

impl Kind {
    pub fn of(ty: Type) -> Kind {
        match ty {
            Type::Bool => Kind::Bool,
            Type::I32 => Kind::Int32,
            Type::I64 => Kind::Int64,
            Type::Float => Kind::Float,
            Type::Void
            | Type::String
            | Type::List(_)
            | Type::Map(..)
            | Type::Record(_)
            | Type::Dynamic => Kind::Tagged,
        }
    }
}

impl From<bool> for Word {
    fn from(value: bool) -> Word {
        Word(value.into())
    }
}

impl From<i32> for Word {
    fn from(value: i32) -> Word {
        Word(value as u32 as u64)
    }
}

impl From<i64> for Word {
    fn from(value: i64) -> Word {
        Word(value as u64)
    }
}

impl From<f64> for Word {
    fn from(value: f64) -> Word {
        Word(value.to_bits())
    }
}

impl Word {
    pub const NULL: Word = Word::tagged(NULL, 0);
    pub const UNSET: Word = Word::tagged(NULL, 1);
    pub const EMPTY_STRING: Word = Word::literal(FIRST_OWN_LITERAL - 1);

    const fn tagged(tag: u64, lower_half: u32) -> Word {
        Word(tag << 32 | lower_half as u64)
    }

    pub const fn literal(handle: Handle) -> Word {
        Word::tagged(LITERAL, handle)
    }

    /// The string of one byte.
    pub fn letter(byte: u8) -> Word {
        Word::literal(byte.into())
    }

    pub fn string(handle: Handle) -> Word {
        Word::tagged(STRING, handle)
    }

    pub fn list(handle: Handle) -> Word {
        Word::tagged(LIST, handle)
    }

    pub fn map(handle: Handle) -> Word {
        Word::tagged(MAP, handle)
    }

    pub fn int32(self) -> i32 {
        self.0 as i32
    }

    pub fn int64(self) -> i64 {
        self.0 as i64
    }

    pub fn float(self) -> f64 {
        f64::from_bits(self.0)
    }

    pub fn handle(self) -> Handle {
        self.0 as Handle
    }
}

/// Questions that only a tagged word can answer.
impl Word {
    pub fn is_int(self) -> bool {
        self.0 >> 32 == INT
    }

    pub fn is_string(self) -> bool {
        matches!(self.0 >> 32, LITERAL | STRING)
    }

    pub fn is_list(self) -> bool {
        self.0 >> 32 == LIST
    }

    pub fn is_map(self) -> bool {
        self.0 >> 32 == MAP
    }

    /// Whether it is in the heap's table of lists: a list, a record or a map.
    pub fn has_items(self) -> bool {
        self.0 >> 32 >= LIST
    }

    /// Whether the heap counts the references to it.
    pub fn is_counted(self) -> bool {
        self.0 >> 32 >= STRING
    }

    /// Whether it is true, or an integer other than zero.
    pub fn is_true(self) -> bool {
        self.is_int() && self.0 != 0
    }

    /// The byte, if this is the literal for one.
    pub fn as_letter(self) -> Option<u8> {
        u8::try_from(self.0 ^ Word::letter(0).0).ok()
    }

    pub fn tag(self) -> Tag {
        match self.0 >> 32 {
            INT => Tag::Int,
            LITERAL | STRING => Tag::String,
            LIST => Tag::List,
            MAP => Tag::Map,
            _ => Tag::Null,
        }
    }

    /// Its type, as an error message names it.
    pub fn described(self) -> &'static str {
        self.tag().with_article()
    }
}
