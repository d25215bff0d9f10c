//! The facts of type inference.

use crate::analysis::lists::{ClassId, Content};
use crate::ir::{Tag, Type};

/// A set of [`Tag`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tags(u8);

impl Tags {
    pub const NONE: Tags = Tags(0);
    pub const INT: Tags = Tags(1);
    pub const STRING: Tags = Tags(2);
    pub const LIST: Tags = Tags(4);
    pub const NULL: Tags = Tags(8);
    pub const MAP: Tags = Tags(16);
    /// A list or a map.
    pub const COLLECTION: Tags = Tags(Tags::LIST.0 | Tags::MAP.0);
    /// An integer or a string.
    pub const KEY: Tags = Tags(Tags::INT.0 | Tags::STRING.0);
    pub const ANY: Tags = Tags(31);

    pub fn or(self, other: Tags) -> Tags {
        Tags(self.0 | other.0)
    }

    pub fn only(self, other: Tags) -> Tags {
        Tags(self.0 & other.0)
    }

    pub fn complement(self) -> Tags {
        Tags(Tags::ANY.0 & !self.0)
    }

    pub fn bits(self) -> u8 {
        self.0
    }

    /// Its one member, if it has exactly one.
    pub fn sole(self) -> Option<Tag> {
        Tag::ALL.into_iter().find(|&tag| Tags::from(tag) == self)
    }
}

impl From<Tag> for Tags {
    fn from(tag: Tag) -> Tags {
        match tag {
            Tag::Int => Tags::INT,
            Tag::String => Tags::STRING,
            Tag::List => Tags::LIST,
            Tag::Map => Tags::MAP,
            Tag::Null => Tags::NULL,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub tags: Tags,
    /// Present if the value may be a list or a map.
    pub(super) class: Option<ClassId>,
}

impl Shape {
    /// A value that is neither a list nor a map.
    pub(super) const fn of(tags: Tags) -> Shape {
        Shape { tags, class: None }
    }

    /// A value whose type is known already. A condition counts as the integer that it may become.
    pub(super) fn of_static(ty: Type) -> Shape {
        Shape::of(if ty == Type::String {
            Tags::STRING
        } else {
            Tags::INT
        })
    }

    pub fn may_be(self, tags: Tags) -> bool {
        self.tags.only(tags) != Tags::NONE
    }

    pub(super) fn only(self, tags: Tags) -> Shape {
        let keeps_class = self.may_be(tags.only(Tags::COLLECTION));
        Shape {
            tags: self.tags.only(tags),
            class: self.class.filter(|_| keeps_class),
        }
    }
}

impl Content for Shape {
    const NOTHING: Shape = Shape::of(Tags::NONE);

    fn class(self) -> Option<ClassId> {
        self.class
    }

    fn overlay(self, other: Shape) -> Shape {
        Shape {
            tags: self.tags.or(other.tags),
            class: self.class.or(other.class),
        }
    }

    fn agrees_with(self, other: Shape) -> bool {
        self.tags == other.tags
    }
}
