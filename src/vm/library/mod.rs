//! The interpreter's half of the [built-in functions](crate::library). Each borrows its arguments,
//! and gives a value with a reference of its own.

mod chance;
mod lists;
mod maps;
mod maths;
mod numerals;
mod sorting;
mod text;

use std::fmt::Display;
use std::ops::Range;

use super::bytecode::Bytecode;
use super::fault::{Attempt, Fault};
use super::heap::Heap;
use super::input::{self, Input};
use super::word::{Kind, Word};
use crate::diagnostic::count;
use crate::ir::Check;
use crate::library::Builtin;
pub use chance::Chance;
pub use maths::expect_whole;
pub use numerals::parse_number;

/// What comes into a program from outside.
pub struct Surroundings {
    pub input: Input,
    pub arguments: Vec<Vec<u8>>,
    pub chance: Chance,
}

/// A call in progress.
pub struct Call<'a> {
    pub builtin: Builtin,
    /// What overflow does.
    pub check: Check,
    /// That of the elements of the last list or map that it takes, or else of the one that it makes.
    pub element: Kind,
    /// Registers that are no arguments may follow those that are.
    pub arguments: &'a [Word],
    pub bytecode: &'a Bytecode,
    pub heap: &'a mut Heap,
    pub outside: &'a mut Surroundings,
}

impl Call<'_> {
    #[inline(never)]
    pub fn run(mut self) -> Attempt<Word> {
        use Builtin::*;
        let nothing = |()| Word::NULL;
        Ok(match self.builtin {
            ReadLine => self.read_line()?,
            ReadWord | ReadNumber => self.read_word()?,
            HasLine => self.outside.input.has_line(self.heap)?.into(),
            HasWord => self.outside.input.has_word(self.heap)?.into(),
            ArgumentCount => Word::from(self.outside.arguments.len() as i32),
            Argument => self.argument()?,
            Exit => match self.whole(0) {
                status @ 0..=63 => return Err(Fault::Exit(status as u8)),
                status => return Err(self.refusal("a status from 0 to 63", status)),
            },

            Substring => self.substring()?,
            Find => Word::from(self.find()?.map_or(-1, |position| position as i32)),
            Contains | HasKey => self.contains()?.into(),
            StartsWith => self.text(0).starts_with(self.text(1)).into(),
            EndsWith => self.text(0).ends_with(self.text(1)).into(),
            IsDigit => self.consists_of(u8::is_ascii_digit).into(),
            IsLetter => self.consists_of(u8::is_ascii_alphabetic).into(),
            Replace => self.replace()?,
            Repeat => self.repeat()?,
            Upper => self.changed(<[u8]>::make_ascii_uppercase)?,
            Lower => self.changed(<[u8]>::make_ascii_lowercase)?,
            Trim => self.trim()?,
            PadLeft | PadRight => self.pad()?,
            Ord => match *self.text(0) {
                [byte] => Word::from(i32::from(byte)),
                _ => return Err(self.refusal("a string of one byte", input::quoted(self.text(0)))),
            },
            Chr => match u8::try_from(self.whole(0)) {
                Ok(byte) => Word::letter(byte),
                Err(_) => return Err(self.refusal("a code from 0 to 255", self.whole(0))),
            },
            Number => numerals::number(self.builtin, self.text(0), self.bytecode.number)?,
            IsNumber => Word::from(parse_number(self.text(0), self.bytecode.number).is_some()),
            Fixed => self.fixed()?,

            Abs | Min | Max | Mod | Pow | Sqrt | Random if self.has_integers() => {
                self.of_integers()?
            }
            Abs | Min | Max | Mod | Pow | Sqrt | Random | Floor | Ceil | Round | Sin | Cos
            | Tan | Atan2 | Exp | Log | Radians => self.of_floats()?.into(),
            RandomFraction => self.outside.chance.fraction().into(),
            Seed => {
                self.outside.chance = Chance::new(self.whole(0));
                Word::NULL
            }

            Insert => self.insert().map(nothing)?,
            RemoveAt => self.remove_at()?,
            Pop => self.pop()?,
            Sort => self
                .sort(self.arguments[0], self.arguments[0])
                .map(nothing)?,
            SortBy => self.sort_by().map(nothing)?,
            Reverse => {
                self.heap.items_mut(self.arguments[0]).reverse();
                Word::NULL
            }
            Shuffle => {
                let items = self.heap.items_mut(self.arguments[0]);
                self.outside.chance.shuffle(items);
                Word::NULL
            }
            Copy => self.copy(self.arguments[0])?,
            Slice => self.slice()?,
            Filled => self.filled()?,
            Words => self.words()?,
            Split => self.split()?,
            Join => self.join()?,

            Get => self.get()?,
            Remove => self.remove()?,
            Keys => self.map().keys(self.heap)?,

            Int => input::parse_integer(self.text(0))?,
            Type => {
                let name = self.arguments[0].tag().name();
                self.heap.new_string(name.as_bytes())?
            }
            Write | Length | Text | Append | Map | Print | PrintLine | Input => {
                return Err(self.error("has an instruction of its own"));
            }
        })
    }

    fn read_line(&mut self) -> Attempt<Word> {
        let line = self.outside.input.take_line(self.heap)?;
        let line = line.ok_or_else(|| error(self.builtin, "found no line: the input has ended"))?;
        self.heap.new_string(line)
    }

    fn read_word(&mut self) -> Attempt<Word> {
        let builtin = self.builtin;
        let word = self.outside.input.take_word(self.heap)?;
        let word = word.ok_or_else(|| error(builtin, "found no word: the input has ended"))?;
        if builtin == Builtin::ReadNumber {
            numerals::number(builtin, word, self.bytecode.number)
        } else {
            self.heap.new_string(word)
        }
    }

    fn argument(&mut self) -> Attempt<Word> {
        let (index, all) = (self.whole(0), &self.outside.arguments);
        match usize::try_from(index).ok().and_then(|index| all.get(index)) {
            Some(argument) => self.heap.new_string(argument),
            None => {
                let count = all.len();
                Err(
                    format!("argument({index}) is out of range: argument_count() is {count}")
                        .into(),
                )
            }
        }
    }
}

/// The arguments, and what is said of wrong ones.
impl Call<'_> {
    fn has_integers(&self) -> bool {
        self.bytecode.number != Kind::Float
    }

    fn text(&self, position: usize) -> &[u8] {
        self.heap.bytes(self.arguments[position])
    }

    /// A float has been tested, and made a 64-bit integer.
    fn whole(&self, position: usize) -> i64 {
        match self.bytecode.number {
            Kind::Int32 => self.arguments[position].int32().into(),
            _ => self.arguments[position].int64(),
        }
    }

    /// How many of something to make. Too many run out of memory when they are made.
    fn amount(&self, position: usize, noun: &str) -> Attempt<usize> {
        match self.whole(position) {
            negative @ ..0 => Err(self.refusal(&format!("a {noun} of 0 or more"), negative)),
            amount => Ok(usize::try_from(amount).unwrap_or(usize::MAX)),
        }
    }

    /// The positions from the second argument up to the third, in the first.
    fn range(&self, length: usize) -> Attempt<Range<usize>> {
        let (from, to) = (self.whole(1), self.whole(2));
        if from > to {
            Err(self.error(format!("from {from} to {to} goes backwards")))
        } else if from < 0 || to > length as i64 {
            Err(self.out_of_range(format!("from {from} to {to}"), length))
        } else {
            Ok(from as usize..to as usize)
        }
    }

    fn out_of_range(&self, what: String, length: usize) -> Fault {
        let has = if self.arguments[0].is_list() {
            format!("list has {}", count(length, "element"))
        } else {
            format!("string has {}", count(length, "byte"))
        };
        self.error(format!("{what} is out of range: the {has}"))
    }

    fn refusal(&self, wanted: &str, found: impl Display) -> Fault {
        self.error(format!("takes {wanted}, not {found}"))
    }

    fn error(&self, complaint: impl Display) -> Fault {
        error(self.builtin, complaint)
    }
}

#[cold]
fn error(builtin: Builtin, complaint: impl Display) -> Fault {
    format!("{}() {complaint}", builtin.row().name).into()
}
