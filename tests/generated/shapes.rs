//! The types of nested values, and new values of those types.
//!
//! Every list has the indices 0 and 1, and every map has two [usual keys](Keys::usual). So a
//! [path](crate::paths) of those is always valid.

use crate::generator::{Generator, Type};
use crate::language::Language::*;

#[derive(Clone, PartialEq)]
pub enum Shape {
    Number,
    Text,
    Truth,
    /// In X, a value of any type.
    Any,
    List(Box<Shape>),
    Map(Keys, Box<Shape>),
    /// Its name and its fields. In X it is a list with a type for each position.
    Record(String, Vec<Shape>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Keys {
    Numbers,
    Texts,
    /// In X, integers and strings in one map.
    Both,
}

impl Keys {
    pub fn usual(self) -> [&'static str; 2] {
        match self {
            Keys::Numbers => ["0", "1"],
            Keys::Texts => ["\"a\"", "lower(\"B\")"],
            Keys::Both => ["1", "text(1)"],
        }
    }

    /// Keys that come and go.
    pub fn others(self) -> [&'static str; 3] {
        match self {
            Keys::Numbers => ["2", "-5", "70000"],
            Keys::Texts => ["\"\"", "upper(\"c\")", "repeat(\"long \", 4)"],
            Keys::Both => ["0", "\"\"", "upper(\"c\")"],
        }
    }

    pub fn shape(self) -> Shape {
        match self {
            Keys::Numbers => Shape::Number,
            Keys::Texts => Shape::Text,
            Keys::Both => Shape::Any,
        }
    }
}

impl Shape {
    /// As Cmple writes it.
    fn name(&self) -> String {
        match self {
            Shape::Number => "Number".into(),
            Shape::Text => "Sentence".into(),
            Shape::Truth => "Tralse".into(),
            Shape::Any => unreachable!("Cmple has no such type"),
            Shape::List(element) => format!("Collection [{}]", element.name()),
            Shape::Map(keys, value) => format!("Map [{}, {}]", keys.shape().name(), value.name()),
            Shape::Record(name, _) => name.clone(),
        }
    }
}

/// What a list or a field of small integers could not hold.
pub const ODD_NUMBERS: [&str; 6] = [
    "0.5",
    "-0",
    "2147483648",
    "9007199254740993",
    "1e300",
    "(1e308 * 10 - 1e308 * 10)",
];

impl Generator {
    /// A shape with at most `depth` levels of lists, maps and records.
    pub fn shape(&mut self, depth: usize) -> Shape {
        match self.below(if depth == 0 { 8 } else { 24 }) {
            0..=4 => Shape::Number,
            5 | 6 => Shape::Text,
            7 if self.language == X => Shape::Any,
            7 => Shape::Truth,
            8..=17 => self.container_shape(depth - 1),
            _ => self.record_shape(depth - 1),
        }
    }

    /// A list or a map, whose elements have at most `depth` levels.
    pub fn container_shape(&mut self, depth: usize) -> Shape {
        let inner = if depth > 0 && self.language == Cmple && self.one_in(3) {
            self.record_shape(depth - 1)
        } else {
            self.shape(depth)
        };
        if self.one_in(if self.language == X { 2 } else { 3 }) {
            Shape::Map(self.kind_of_keys(), Box::new(inner))
        } else {
            Shape::List(Box::new(inner))
        }
    }

    pub fn kind_of_keys(&mut self) -> Keys {
        match self.language {
            X => self.pick(&[Keys::Numbers, Keys::Texts, Keys::Both]),
            _ => self.pick(&[Keys::Numbers, Keys::Texts]),
        }
    }

    fn record_shape(&mut self, depth: usize) -> Shape {
        let name = self.fresh_name("Part");
        let mut fields: Vec<Shape> = (0..self.between(1, 2)).map(|_| self.shape(depth)).collect();
        // A list of numbers may narrow, and then every way into its field matters.
        if self.one_in(2) {
            fields.push(Shape::List(Box::new(Shape::Number)));
        }
        if self.language == Cmple {
            let mut text = String::new();
            for (position, field) in fields.iter().enumerate() {
                text += &format!("{} f{position}; ", field.name());
            }
            self.prologue += &format!("Comp {name} {{ {text}}}\n");
        }
        Shape::Record(name, fields)
    }

    /// A name, after its type if the language has declarations.
    pub fn shaped(&self, shape: &Shape, name: &str) -> String {
        match self.language {
            X => name.into(),
            _ => format!("{} {name}", shape.name()),
        }
    }

    /// An expression without effects. In Cmple it may be braces, which need a place of known type.
    pub fn new_value(&mut self, shape: &Shape) -> String {
        let number = self.pick(&[0, 1, 1, 2, 7, -5, 300]);
        match shape {
            Shape::Number => number.to_string(),
            Shape::Text if self.one_in(4) => "\"fixed\"".into(),
            Shape::Text => format!("upper(\"n{number}\")"),
            Shape::Truth => self.literal(Type::Boolean),
            Shape::Any if self.one_in(3) => self.pick(&["null", "map()", "[map(), 1]"]).into(),
            Shape::Any => {
                let shape = self.shape(1);
                self.new_value(&shape)
            }
            Shape::List(element) => {
                let count = self.pick(&[2, 2, 2, 3, 4]);
                let elements: Vec<_> = (0..count).map(|_| self.new_value(element)).collect();
                self.language.aggregate(&elements)
            }
            Shape::Record(_, fields) => {
                let values: Vec<_> = fields.iter().map(|field| self.new_value(field)).collect();
                self.language.aggregate(&values)
            }
            Shape::Map(keys, value) => self.new_map(shape, *keys, value),
        }
    }

    /// A map has no literal, so a function makes it. Most maps of a shape share one, to keep the
    /// program short.
    fn new_map(&mut self, shape: &Shape, keys: Keys, value: &Shape) -> String {
        let known = self.map_makers.iter().find(|maker| maker.0 == *shape);
        if let Some(call) = known.map(|maker| maker.1.clone())
            && !self.one_in(8)
        {
            return call;
        }
        let mut body = self.empty_map(shape, "made");
        for key in keys.usual() {
            body += &format!("made[{key}] = {};\n", self.new_value(value));
        }
        let name = self.add_function("make", shape, "", &(body + "return made;\n"));
        self.map_makers.push((shape.clone(), format!("{name}()")));
        format!("{name}()")
    }

    pub fn empty_map(&self, shape: &Shape, name: &str) -> String {
        match self.language {
            X => format!("{name} = map();\n"),
            _ => self.shaped(shape, name) + ";\n",
        }
    }

    /// Writes a function at the end of the program, and gives its name.
    pub fn add_function(
        &mut self,
        stem: &str,
        result: &Shape,
        parameters: &str,
        body: &str,
    ) -> String {
        let name = self.fresh_name(stem);
        let keyword = if self.language == X { "fun " } else { "" };
        let head = self.shaped(result, &name);
        self.epilogue += &format!("{keyword}{head}({parameters}) {{\n{body}}}\n");
        name
    }
}
