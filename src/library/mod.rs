//! The built-in functions, a row each. The checker, the analyses, the verifier, the lints, the
//! editor and the manual's page all read the row.
//!
//! A new function is a row in `table.rs`, a part in `runtime_c/library`, and a Rust function in
//! `vm/library`.

mod table;
#[cfg(test)]
mod tests;

use crate::effects::Effects;
pub use table::{Builtin, TABLE};

/// No column has a default, since a function that seemed harmless would be miscompiled.
pub struct Row {
    pub builtin: Builtin,
    /// Two rows may have one name, if they take different numbers of arguments, or one takes a map.
    pub name: &'static str,
    /// A list or a map comes first.
    pub takes: &'static [(&'static str, Takes)],
    pub gives: Gives,
    /// Besides failing on a wrong type or by overflow, and reading the lists that it takes.
    /// Whatever it does to a list, it may do to each of those.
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
    /// A count or a position. A float is checked, and arrives as an integer.
    Whole,
    Text,
    List,
    /// A list of numbers or of texts.
    Sortable,
    /// A text or a list.
    Sequence,
    Map,
    /// A list or a map.
    Collection,
    /// A text, a list or a map.
    Container,
    /// Of the map.
    Key,
    /// A value that the list keeps.
    Element,
    /// A part of the text, or a value to compare the list's elements with.
    Sought,
    /// A value of which the new list holds copies.
    Filling,
    /// A value that may be given in place of one of the map's.
    Fallback,
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gives {
    Nothing,
    Truth,
    /// A whole number within these bounds, which is an integer in every language.
    Between(i32, i32),
    /// The language's own kind of number.
    Number,
    /// Likewise, and for whole arguments the same in every type that holds them and it.
    Exact,
    /// The float that it takes, made whole.
    Rounded,
    Text,
    /// A text that lasts as long as the program, so nobody has to release it.
    Literal,
    /// One of those in the list or map that it takes.
    Element,
    /// A new list or map with the same elements at the same positions.
    Copy,
    /// A new list with some of the same elements.
    Part,
    /// A new list of its [`Takes::Filling`].
    Filled,
    /// A new list of texts.
    Texts,
    /// A new list of the keys of the map.
    Keys,
    /// Only for an intrinsic.
    Any,
}

/// What a language must have, to have the function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    Nothing,
    Floats,
    Lists,
    Maps,
    DynamicTypes,
    /// A statement for printing that always ends the line.
    OnlyLines,
}

/// What a call becomes. In C it is a call of `chalk_` and the word that is given here. If that may
/// fail or take memory, its last argument is its place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Code {
    /// The checker makes it an operation that the IR has anyway.
    Intrinsic,
    Plain(&'static str),
    /// The type of its numbers follows, as in `chalk_max_i32`.
    ByNumber(&'static str),
    /// Likewise, and on integers it may overflow as `*` does.
    Overflows(&'static str),
    /// The type of the elements of its last list follows, as in `chalk_push_float`.
    ByElement(&'static str),
}

impl Builtin {
    pub fn row(self) -> &'static Row {
        &TABLE[self as usize]
    }

    /// Its own row, and any other of the same name.
    pub fn namesakes(self) -> impl Iterator<Item = &'static Row> {
        TABLE.iter().filter(move |row| row.name == self.row().name)
    }

    /// Whether it may leave a part of a line, or lines that it has looked at, for the next to read.
    pub fn reads_ahead(self) -> bool {
        use Builtin::*;
        matches!(self, ReadWord | ReadNumber | HasLine | HasWord)
    }
}

impl Takes {
    pub fn is_collection(self) -> bool {
        matches!(
            self,
            Takes::List | Takes::Sortable | Takes::Map | Takes::Collection
        )
    }

    pub fn may_be_collection(self) -> bool {
        self.is_collection() || matches!(self, Takes::Sequence | Takes::Container)
    }

    /// Whether it has the type of the list's elements.
    pub fn is_like_element(self) -> bool {
        matches!(
            self,
            Takes::Element | Takes::Sought | Takes::Filling | Takes::Fallback
        )
    }
}

impl Gives {
    pub fn is_list(self) -> bool {
        matches!(self, Gives::Copy | Gives::Part) || self.is_list_of_its_own()
    }

    /// Whether it is a list that is not made from another, and so may be stored in any way.
    pub fn is_list_of_its_own(self) -> bool {
        matches!(self, Gives::Filled | Gives::Texts | Gives::Keys)
    }
}

impl Row {
    pub fn kinds(&self) -> impl Iterator<Item = Takes> {
        self.takes.iter().map(|&(_, kind)| kind)
    }

    /// Whether a list or a map may go in or come out.
    pub fn has_collections(&self) -> bool {
        self.gives.is_list() || self.kinds().any(Takes::may_be_collection)
    }

    pub fn position_of(&self, wanted: Takes) -> Option<usize> {
        self.kinds().position(|kind| kind == wanted)
    }

    /// Such as `append(list, v)`, under the name that a language has for it.
    pub fn signature(&self, name: &str) -> String {
        let parameters: Vec<&str> = self.takes.iter().map(|it| it.0).collect();
        format!("{name}({})", parameters.join(", "))
    }
}
