//! The instructions, and the compiled program.
//!
//! Each call has a *frame* of registers: its parameters, its other variables, its constants, and
//! then temporaries. A variable, an element and a field each *own* a reference to the string or
//! list that they hold. An instruction only *borrows* its operands unless it says that it *takes*
//! one, so most never touch a count.

use std::ops::Range;
use std::rc::Rc;

use super::compare::Outcomes;
use super::word::{Kind, Word};
use crate::ir::{
    Check, FieldId, FieldPath, FunctionId, GlobalId, IndexVec, InnerId, PathId, Place, RecordId,
    Records, Tag, Type, Var, Variable,
};
use crate::library::Builtin;
use crate::source::Span;

index_vec::define_index_type! {
    /// A position in the current frame.
    pub struct Register = u32;
}

/// A position in [`Bytecode::code`].
pub type Address = u32;

/// `to = f(from)`.
#[derive(Clone, Copy, Debug)]
pub struct Unary {
    pub to: Register,
    pub from: Register,
}

/// `to = left op right`.
#[derive(Clone, Copy, Debug)]
pub struct Binary {
    pub to: Register,
    pub left: Register,
    pub right: Register,
}

/// `if left op right, go to target`.
#[derive(Clone, Copy, Debug)]
pub struct Test {
    pub left: Register,
    pub right: Register,
    pub target: Address,
}

/// `container[index]`, and the register that it is read into or written from.
#[derive(Clone, Copy, Debug)]
pub struct Access {
    pub value: Register,
    pub container: Register,
    pub index: Register,
}

impl Access {
    pub fn new(value: Register, container: Register, index: Register) -> Access {
        Access {
            value,
            container,
            index,
        }
    }
}

/// A field of a record, and the register that it is read into or written from.
#[derive(Clone, Copy, Debug)]
pub struct FieldAccess {
    pub value: Register,
    pub record: Register,
    pub slot: u32,
}

impl FieldAccess {
    pub fn new(value: Register, record: Register, slot: u32) -> FieldAccess {
        FieldAccess {
            value,
            record,
            slot,
        }
    }
}

/// What a write does about the word that it overwrites.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Old {
    Ignore,
    Release,
}

#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    Load(Register, Word, Kind),
    Move(Unary),
    /// Copies a tagged word, and counts the new reference.
    Share(Unary),
    /// Takes a tagged word into a variable, and releases what that held.
    Replace(Unary),
    Release(Register),
    LoadGlobal(Register, GlobalId),
    /// Like every write, it takes its value.
    StoreGlobal(GlobalId, Register, Old),

    Add32(Binary, Check),
    Subtract32(Binary, Check),
    Multiply32(Binary, Check),
    Divide32(Binary, Check),
    Remainder32(Binary, Check),
    Add64(Binary, Check),
    Subtract64(Binary, Check),
    Multiply64(Binary, Check),
    FloorDivide64(Binary, Check),
    FloorRemainder64(Binary, Check),
    AddFloat(Binary),
    SubtractFloat(Binary),
    MultiplyFloat(Binary),
    DivideFloat(Binary, Check),
    RemainderFloat(Binary, Check),
    /// Adds two integers, or joins two strings or two lists into a new one.
    AddDynamic(Binary, Check),
    SubtractDynamic(Binary, Check),
    MultiplyDynamic(Binary, Check),
    DivideDynamic(Binary, Check),
    RemainderDynamic(Binary, Check),
    Int32ToFloat(Unary),
    /// `to = to + from`, for a string that `to` owns. It grows in place if it can.
    Extend(Unary),
    /// The same for any two values that can be added.
    ExtendDynamic(Unary, Check),

    Jump(Address),
    /// Jumps if the truth of a boolean, or of a dynamic value, is as given.
    JumpIf(Register, bool, Address),
    /// Jumps if a dynamic value has the tag, or with `false` if it has not.
    JumpIfTag(Register, Tag, bool, Address),
    Jump32(Test, Outcomes),
    Jump64(Test, Outcomes),
    JumpFloat(Test, Outcomes),
    JumpString(Test, Outcomes),
    JumpDynamic(Test, Outcomes),

    /// Takes the registers from `first` on as its items.
    NewList {
        to: Register,
        first: Register,
        length: u32,
        kind: Kind,
    },
    /// Takes the registers from `first` on as its slots.
    NewRecord {
        to: Register,
        first: Register,
        record: RecordId,
    },
    /// With keys and values of these kinds.
    NewMap(Register, Kind, Kind),
    /// Borrows an element. Like the next two, it has a float for an index.
    Element(Access),
    /// A string of one byte.
    Letter(Access),
    SetElement(Access, Old),
    /// Borrows the value of a key. Like the next two, it only borrows the key.
    Lookup(Access),
    /// For a key that must be there.
    SetValue(Access, Old),
    /// For any key.
    Put(Access, Old),
    ElementDynamic(Access),
    SetElementDynamic(Access),
    /// Empties an element that is about to be replaced by the join of `value` and the register
    /// after it, if the element holds `value`. The kind is that of the index.
    Vacate(Access, Kind),
    /// Takes `from` as the new last element of `to`.
    Append(Unary),
    /// Of a string, a list or a map, as an integer.
    Length(Unary),
    Field(FieldAccess),
    SetField(FieldAccess, Old),
    /// Makes sure that nothing else refers to a record, before it is written.
    Unshare(Register),

    /// Takes its arguments, from `first` on, which is where the callee's frame starts.
    Call {
        to: Register,
        first: Register,
        function: FunctionId,
        recursive: bool,
    },
    /// Takes the result, if there is one, and releases the variables.
    Return(Option<Register>),
    Routine(Unary, Routine),
    /// Borrows its arguments, which stand in a row from `from` on. The kind is that of the elements
    /// of its list, if it has one.
    Library(Unary, Builtin, Check, Kind),
    Print(Register, Kind),
    Read(Register, Kind, AtEnd),
    Arguments(Register),
    /// Pauses to report one of [`Bytecode::watches`].
    Watch(u32),
}

/// The rarer operations on one value, which are kept out of the machine's loop.
#[derive(Clone, Copy, Debug)]
pub enum Routine {
    Negate(Kind, Check),
    Int32To64,
    Int64ToFloat,
    ToText(Kind),
    /// Of a list that is not dynamic, with elements of this kind.
    ListToText(Kind),
    /// Gives its operand back, if that has the tag which this function takes.
    Expect(Tag, Builtin),
    /// A float as a 64-bit integer, if it is one.
    ExpectWhole(Builtin),
    /// Fails, because the variable with this name has no value.
    Unassigned,
}

/// What reading does when the input has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AtEnd {
    Fail,
    GiveNull,
}

impl Instruction {
    pub fn target_mut(&mut self) -> Option<&mut Address> {
        use Instruction::*;
        match self {
            Jump(target) | JumpIf(.., target) | JumpIfTag(.., target) => Some(target),
            Jump32(test, _)
            | Jump64(test, _)
            | JumpFloat(test, _)
            | JumpString(test, _)
            | JumpDynamic(test, _) => Some(&mut test.target),
            _ => None,
        }
    }
}

/// Something that a person who steps through the program wants to hear of.
#[derive(Clone, Debug)]
pub enum Watch {
    Statement,
    NextPass,
    Assigned(Place),
    ListChanged {
        list: Register,
        changed: Changed,
        /// The variable by way of which the statement reaches the list.
        root: Option<Var>,
    },
    Entered,
    Returning(Register, Type),
}

/// Which elements of a list, or values of a map, have changed.
#[derive(Clone, Copy, Debug)]
pub enum Changed {
    /// The one at an index or a key, or else a field of it.
    At(Register, Kind, Option<PathId>),
    Last,
    Any,
}

pub struct Bytecode {
    pub code: Vec<Instruction>,
    /// For each instruction, where it stands in the source.
    pub spans: Vec<Span>,
    pub functions: IndexVec<FunctionId, Function>,
    pub entry: FunctionId,
    pub globals: IndexVec<GlobalId, Variable>,
    pub records: Records,
    pub inner_types: IndexVec<InnerId, Type>,
    pub paths: IndexVec<PathId, FieldPath>,
    pub layouts: IndexVec<RecordId, Layout>,
    /// The strings from [`FIRST_OWN_LITERAL`](super::word::FIRST_OWN_LITERAL) on.
    pub literals: Vec<Rc<Vec<u8>>>,
    /// The language's own kind of number.
    pub number: Kind,
    /// Only then can its lists and maps form a cycle.
    pub is_dynamic: bool,
    /// How false and true print.
    pub truth: [&'static str; 2],
    pub watches: Vec<Watch>,
}

pub struct Function {
    pub name: String,
    /// Of its name.
    pub span: Span,
    /// It stands in the source, and is not one that the checker has added.
    pub is_written: bool,
    pub code: Range<Address>,
    pub parameters: usize,
    pub frame_size: usize,
    /// What each call starts with in the registers after the parameters: the first values of the
    /// other variables, and then the constants.
    pub template: Vec<Word>,
    /// The variables that may own a reference.
    pub owners: Vec<Register>,
    pub variables: IndexVec<Register, Variable>,
    pub constants: Vec<(Word, Kind)>,
}

/// Where a record keeps its fields. The tagged ones come first, so that the heap can find the
/// references in it without knowing its type.
pub struct Layout {
    pub slots: IndexVec<FieldId, u32>,
    pub tagged: u32,
}

/// What a variable holds before anything is assigned to it. No program can read a list, a map, a
/// record or a dynamic value then.
pub fn first_value(variable: &Variable) -> Word {
    match variable.ty {
        Type::Bool | Type::I32 | Type::I64 | Type::Float => Word::default(),
        Type::String => Word::EMPTY_STRING,
        Type::Void | Type::List(_) | Type::Map(..) | Type::Record(_) | Type::Dynamic => Word::UNSET,
    }
}
