//! The built-in functions, a row each. The checker, the analyses, the verifier, the lints, the
//! editor and the manual's page all read the row, and know no more of a function than it says.
//!
//! A new function is a row here, a part of the C runtime, and a Rust function in `vm/library.rs`.

use crate::effects::{Effects, Reshape};

/// The name of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Length,
    Str,
    Print,
    PrintLine,
    Append,
    Type,
    Int,
    Input,
    Floor,
}

/// No column has a default, since a function that seemed harmless would be miscompiled.
pub struct Row {
    pub builtin: Builtin,
    pub name: &'static str,
    /// A list comes first.
    pub takes: &'static [(&'static str, Takes)],
    pub gives: Gives,
    /// Besides failing on a wrong type, and reading what it takes as a list or a sequence.
    pub effects: Effects,
    pub needs: Needs,
    pub code: Code,
    /// What it gives or does, for the manual and for editors.
    pub about: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    /// The language's own kind.
    Number,
    Text,
    List,
    /// A text or a list.
    Sequence,
    /// A value that the list keeps.
    Element,
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gives {
    Nothing,
    /// A whole number within these bounds, which is an integer in every language.
    Between(i32, i32),
    /// The float that it takes, made whole.
    Rounded,
    Text,
    /// A text that lasts as long as the program, so nobody has to release it.
    Literal,
    /// One of those in the list that it takes.
    Element,
    /// Only for an intrinsic.
    Any,
}

/// What a language must have, to have the function.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Needs {
    Nothing,
    Floats,
    DynamicTypes,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Code {
    /// The checker makes it an operation that the IR has anyway.
    Intrinsic,
    /// It calls `chalk_` and this. On a typed list the type of the elements follows, as in
    /// `chalk_push_float`. If it may fail or take memory, its last argument is its place.
    Calls(&'static str),
}

/// In the order of [`Builtin`].
pub const TABLE: [Row; 9] = [
    Row {
        builtin: Builtin::Length,
        name: "length",
        takes: &[("v", Takes::Sequence)],
        gives: Gives::Between(0, i32::MAX),
        effects: Effects::NONE,
        needs: Needs::Nothing,
        code: Code::Intrinsic,
        about: "the number of bytes in a text, or of elements in a list",
    },
    Row {
        builtin: Builtin::Str,
        name: "str",
        takes: &[("v", Takes::Any)],
        gives: Gives::Text,
        effects: Effects::READS,
        needs: Needs::DynamicTypes,
        code: Code::Intrinsic,
        about: "any value as text; a list inside itself shows as `[...]`",
    },
    Row {
        builtin: Builtin::Print,
        name: "print",
        takes: &[("s", Takes::Text)],
        gives: Gives::Nothing,
        effects: Effects::ACTS,
        needs: Needs::DynamicTypes,
        code: Code::Intrinsic,
        about: "prints a text",
    },
    Row {
        builtin: Builtin::PrintLine,
        name: "println",
        takes: &[("s", Takes::Text)],
        gives: Gives::Nothing,
        effects: Effects::ACTS,
        needs: Needs::DynamicTypes,
        code: Code::Intrinsic,
        about: "prints a text, and ends the line",
    },
    Row {
        builtin: Builtin::Append,
        name: "append",
        takes: &[("list", Takes::List), ("v", Takes::Element)],
        gives: Gives::Nothing,
        effects: Effects::changes_list(Reshape::Grows, false),
        needs: Needs::Nothing,
        code: Code::Calls("push"),
        about: "adds an element at the end",
    },
    Row {
        builtin: Builtin::Type,
        name: "type",
        takes: &[("v", Takes::Any)],
        gives: Gives::Literal,
        effects: Effects::NONE,
        needs: Needs::DynamicTypes,
        code: Code::Calls("type_of"),
        about: "the name of its type: int, string, list or null",
    },
    Row {
        builtin: Builtin::Int,
        name: "int",
        takes: &[("s", Takes::Text)],
        gives: Gives::Between(i32::MIN, i32::MAX),
        effects: Effects::FAILS,
        needs: Needs::DynamicTypes,
        code: Code::Calls("parse_i32"),
        about: "the integer in a text; an error if there is none",
    },
    Row {
        builtin: Builtin::Input,
        name: "input",
        takes: &[],
        gives: Gives::Any,
        effects: Effects::TAKES_INPUT.and(Effects::FAILS),
        needs: Needs::DynamicTypes,
        code: Code::Intrinsic,
        about: "a line of the input, or `null` at its end",
    },
    Row {
        builtin: Builtin::Floor,
        name: "floor",
        takes: &[("n", Takes::Number)],
        gives: Gives::Rounded,
        effects: Effects::NONE,
        needs: Needs::Floats,
        code: Code::Calls("floor"),
        about: "the greatest whole number that is no more than `n`",
    },
];

impl Builtin {
    pub fn row(self) -> &'static Row {
        &TABLE[self as usize]
    }
}

impl Row {
    pub fn takes_list(&self) -> bool {
        matches!(self.takes, [(_, Takes::List), ..])
    }

    /// The position of the argument that the list keeps.
    pub fn element(&self) -> Option<usize> {
        self.takes.iter().position(|it| it.1 == Takes::Element)
    }

    /// Such as `append(list, v)`, under the name that a language has for it.
    pub fn signature(&self, name: &str) -> String {
        let parameters: Vec<&str> = self.takes.iter().map(|it| it.0).collect();
        format!("{name}({})", parameters.join(", "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::Op;
    use crate::lang::LANGUAGES;

    /// The analyses follow only these shapes. Another needs work in `analysis` first.
    #[test]
    fn every_row_has_a_shape_that_is_followed() {
        for (position, row) in TABLE.iter().enumerate() {
            let is_call = Op::of(row.builtin) == Op::Library(row.builtin);
            let needs_list =
                row.element().is_some() || row.gives == Gives::Element || row.effects.writes_memory;
            let mut later = row.takes.iter().skip(1);
            let rules = [
                row.builtin as usize == position,
                is_call == (row.code != Code::Intrinsic),
                !(is_call && row.gives == Gives::Any),
                !needs_list || row.takes_list(),
                later.all(|it| it.1 != Takes::List),
                row.gives != Gives::Rounded || row.needs == Needs::Floats,
            ];
            assert_eq!(rules, [true; 6], "{}", row.name);
        }
    }

    #[test]
    fn the_manual_has_every_row() {
        let mut table = String::from("|---|---|---|\n");
        for row in &TABLE {
            let mut languages = Vec::new();
            for language in LANGUAGES {
                match (language.rules)(false).name_of(row.builtin) {
                    Some(name) if name == row.name => languages.push(language.title.into()),
                    Some(name) => languages.push(format!("{} as `{name}`", language.title)),
                    None => {}
                }
            }
            let (call, languages) = (row.signature(row.name), languages.join(", "));
            table += &format!("| `{call}` | {} | {languages} |\n", row.about);
        }
        let page = include_str!("../docs/library.md");
        assert!(page.contains(&format!("{table}\n")), "it must be\n{table}");
    }
}
