//! How a language differs from the others. This record is all that the checker knows of it.

use super::Phrases;
use crate::library::{self, Builtin, Needs};

#[derive(Clone, Debug)]
pub struct Rules {
    pub numbers: Numbers,
    /// Integer overflow wraps round instead of being an error.
    pub wraps: bool,
    pub scoping: Scoping,
    pub ignores_case: bool,
    /// Assigning to an unknown name declares it.
    pub assignment_declares: bool,
    /// The function that the program starts in.
    pub entry: Option<Entry>,
    /// A function with a result may reach its end, and then gives the default value of its type.
    pub implicit_result: bool,
    /// `+` with a string on one side turns the other side into text.
    pub plus_converts: bool,
    /// `<` and its kin work on strings.
    pub orders_strings: bool,
    pub short_circuits: bool,
    /// The step of a `for` loop runs before its body.
    pub steps_first: bool,
    /// What the body of a range loop writes to the counter is dropped at the end of the pass.
    pub range_restores_counter: bool,
    pub prints_strings_quoted: bool,
    /// Warn when an initial value reads a variable that nothing has written.
    pub warns_of_unwritten: bool,
    /// Its statement for printing always ends the line.
    pub prints_only_lines: bool,
    /// Its own names for built-in functions, which it has besides the usual ones.
    pub spellings: &'static [(Builtin, &'static str)],
    pub words: Words,
    pub phrases: Phrases,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbers {
    /// 64-bit floats that follow IEEE 754 even in dividing by zero.
    Float,
    /// 64-bit floats, for which dividing by zero is an error.
    CheckedFloat,
    /// 32-bit integers whose division truncates.
    Int32,
    /// 64-bit integers whose division rounds down.
    FlooredInt64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scoping {
    /// As in C: a name lasts to the end of its block.
    Block,
    /// A name lasts to the end of the function, and may be declared again.
    Function,
    /// A name lasts to the end of the function, and is declared only once.
    FunctionOnce,
    /// No declarations and no static types: a function's variables are the names it assigns.
    Dynamic,
}

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub name: &'static str,
    /// How to write an empty one.
    pub example: &'static str,
    /// The entry function may take the command-line arguments.
    pub takes_arguments: bool,
    pub top_level: TopLevel,
}

/// What may stand outside the functions of a language that has an entry function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TopLevel {
    /// Statements, but only in a file without functions.
    StatementsAlone,
    /// Assignments, which define the globals.
    Assignments,
}

/// The language's own words, for messages and for printing values.
#[derive(Clone, Debug)]
pub struct Words {
    pub number: &'static str,
    pub boolean: &'static str,
    pub string: &'static str,
    pub list: &'static str,
    pub nothing: &'static str,
    /// How false and true print.
    pub truth: [&'static str; 2],
}

impl Rules {
    /// The rules that each language states its differences from.
    pub const PLAIN: Rules = Rules {
        numbers: Numbers::Int32,
        wraps: false,
        scoping: Scoping::Block,
        ignores_case: false,
        assignment_declares: false,
        entry: None,
        implicit_result: false,
        plus_converts: false,
        orders_strings: false,
        short_circuits: true,
        steps_first: false,
        range_restores_counter: false,
        prints_strings_quoted: false,
        warns_of_unwritten: false,
        prints_only_lines: false,
        spellings: &[],
        words: Words::PLAIN,
        phrases: Phrases::PLAIN,
    };

    pub fn is_dynamic(&self) -> bool {
        self.scoping == Scoping::Dynamic
    }

    fn has(&self, builtin: Builtin) -> bool {
        match builtin.row().needs {
            Needs::Nothing => true,
            Needs::Floats => matches!(self.numbers, Numbers::Float | Numbers::CheckedFloat),
            Needs::Lists | Needs::Maps => self.phrases.list.is_some(),
            Needs::DynamicTypes => self.is_dynamic(),
            Needs::OnlyLines => self.prints_only_lines,
        }
    }

    /// Every name that it has for a built-in function, its own first.
    pub fn builtins(&self) -> impl Iterator<Item = (&'static str, Builtin)> {
        let own = self
            .spellings
            .iter()
            .map(|&(builtin, name)| (name, builtin));
        let usual = library::TABLE.iter().map(|row| (row.name, row.builtin));
        own.chain(usual).filter(|&(_, builtin)| self.has(builtin))
    }

    /// What the language prefers to call a built-in function, if it has it.
    pub fn name_of(&self, builtin: Builtin) -> Option<&'static str> {
        Some(self.builtins().find(|known| known.1 == builtin)?.0)
    }

    pub fn builtin_named(&self, name: &str) -> Option<Builtin> {
        let is_it =
            |known: &str| known == name || (self.ignores_case && known.eq_ignore_ascii_case(name));
        Some(self.builtins().find(|known| is_it(known.0))?.1)
    }
}

impl Words {
    pub const PLAIN: Words = Words {
        number: "int",
        boolean: "bool",
        string: "string",
        list: "list",
        nothing: "nothing",
        truth: ["false", "true"],
    };
}
