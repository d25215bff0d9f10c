//! The shapes of the elements of lists, kept by [class](crate::analysis::lists).

use super::{Shape, Shapes, Tags, all_tags};
use crate::analysis::lists::Content;
use crate::analysis::solver::Site;
use crate::effects::Reshape;
use crate::ir::{Element, Expr, Tag, Type};
use crate::library::{Gives, Row};

impl Shapes {
    pub fn position(&self, index: &Expr) -> Option<usize> {
        self.positions.of(index)
    }

    /// What a list has at a position, or without one at all of them.
    pub fn element(&self, list: Shape, position: Option<usize>) -> Shape {
        list.class.map_or(Shape::NOTHING, |class| {
            self.classes.content_at(class, position)
        })
    }

    /// The type of a value as a list, if it has an element at this index whenever it has any at
    /// all.
    pub fn as_list_with(&self, value: Shape, index: &Expr) -> Option<Type> {
        let shortest = *self.classes.lengths(value.class?).start();
        let is_sure = !value.may_be(Tags::STRING.or(Tags::MAP)) && self.position(index)? < shortest;
        is_sure.then(|| Type::List(self.element_representation(value)))
    }

    pub(super) fn slots(&self, list: Shape) -> &[Shape] {
        list.class.map_or(&[], |class| self.classes.slots(class))
    }

    pub(super) fn element_representation(&self, list: Shape) -> Element {
        let tags = all_tags(self.slots(list));
        let is_uniform = list.class.is_none_or(|it| self.classes.is_uniform(it));
        match tags.sole() {
            None if tags == Tags::NONE => Element::I32,
            Some(Tag::Int) => Element::I32,
            Some(Tag::String) => Element::String,
            Some(Tag::List) => Element::List,
            Some(Tag::Map | Tag::Null) | None if is_uniform => Element::Dynamic,
            Some(Tag::Map | Tag::Null) | None => Element::Slots,
        }
    }

    pub(super) fn new_list(&mut self, site: Option<Site>, elements: &[Shape]) -> Shape {
        let fresh = || self.classes.fresh();
        let class = *self.made_at.entry(site).or_insert_with(fresh);
        self.classes.make(class, elements);
        Shape {
            tags: Tags::LIST,
            class: Some(self.classes.root(class)),
        }
    }

    pub(super) fn new_map(&mut self, site: Site) -> Shape {
        let fresh = || self.classes.fresh();
        let class = *self.made_at.entry(Some(site)).or_insert_with(fresh);
        self.classes.make_map(class);
        Shape {
            tags: Tags::MAP,
            class: Some(self.classes.root(class)),
        }
    }

    pub(super) fn add_key(&mut self, container: Shape, key: Shape) {
        if container.may_be(Tags::MAP) {
            self.classes.store(self.keys, None, key.only(Tags::KEY));
        }
    }

    pub(super) fn any_value(&mut self) -> Shape {
        let any = Shape {
            tags: Tags::ANY,
            ..self.new_list(None, &[])
        };
        self.append(any, any);
        self.add_key(any, any);
        any
    }

    pub(super) fn load(&mut self, list: Shape, index: &Expr) -> Shape {
        let position = self.position(index);
        list.class
            .map_or(Shape::NOTHING, |class| self.classes.load(class, position))
    }

    pub(super) fn read_element_tags(&mut self, list: Shape) -> Tags {
        if let Some(class) = list.class {
            self.classes.rely_on(class);
        }
        all_tags(self.slots(list))
    }

    pub(super) fn store(&mut self, list: Shape, index: &Expr, element: Shape) {
        if let Some(class) = list.class {
            self.classes.store(class, self.position(index), element);
        }
    }

    pub(super) fn library(&mut self, site: Site, row: &Row, operands: &[Shape], ty: Type) -> Shape {
        let list = if row.gives.is_list_of_its_own() {
            self.new_list(Some(site), &[])
        } else {
            operands[0]
        };
        self.classes.apply(row, list, operands);
        if row.gives == Gives::Texts {
            self.append(list, Shape::of(Tags::STRING));
        } else if row.gives == Gives::Keys {
            let keys = self.classes.load(self.keys, None);
            self.append(list, keys);
        }
        match list.class {
            Some(class) if row.gives == Gives::Element => self.classes.load(class, None),
            _ if row.gives.is_list() => list.only(Tags::COLLECTION),
            _ => Shape::of_static(ty),
        }
    }

    pub(super) fn append(&mut self, list: Shape, element: Shape) {
        if let Some(class) = list.class {
            self.classes.reshape(class, Reshape::Grows);
            self.classes.store(class, None, element);
        }
    }
}
