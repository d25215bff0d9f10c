//! The facts of type inference: which tags a dynamic value may have.
//!
//! Lists are shared, so a write through one name shows through another. Lists that may ever meet in one variable
//! form a class, and a class has one fact for all its elements.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::ir::{Arithmetic, Comparison, Const, Element, Expr, Function, Linkage, Op, Type};
use crate::passes::solver::{Domain, Lesson, Site};

const INT: u8 = 1;
const STRING: u8 = 2;
const LIST: u8 = 4;
pub const NULL: u8 = 8;
const ANY: u8 = INT | STRING | LIST | NULL;
const TAG_NAMES: [(u8, &str); 4] = [
    (INT, "int"),
    (STRING, "string"),
    (LIST, "list"),
    (NULL, "null"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub tags: u8,
    /// Meaningful if the value may be a list.
    class: usize,
}

impl Shape {
    const fn of(tags: u8) -> Shape {
        Shape { tags, class: 0 }
    }

    fn may_be(self, tags: u8) -> bool {
        self.tags & tags != 0
    }

    fn only(self, tags: u8) -> Shape {
        if self.may_be(tags & LIST) {
            Shape {
                tags: self.tags & tags,
                ..self
            }
        } else {
            Shape::of(self.tags & tags)
        }
    }
}

struct Class {
    /// Another class that this one has been merged into, or itself.
    parent: usize,
    size: usize,
    elements: Shape,
    is_read: bool,
}

#[derive(Default)]
pub struct Shapes {
    /// Also look at functions that nothing calls, assuming nothing about their arguments.
    is_survey: bool,
    classes: Vec<Class>,
    class_made_at: FxHashMap<Option<Site>, usize>,
    is_stale: bool,
}

/// Whether operands with these tags can be ones that the operation accepts.
pub fn accepts(op: Op, tags: &[u8]) -> bool {
    let may = |operand: usize, wanted: u8| tags[operand] & wanted != 0;
    match op {
        Op::Arithmetic(Arithmetic::Add, _) => may(0, tags[1] & !NULL),
        Op::Arithmetic(..) => tags.iter().all(|tags| tags & INT != 0),
        Op::Compare(comparison) if !comparison.is_equality() => may(0, tags[1] & (INT | STRING)),
        Op::ExpectString(_) => may(0, STRING),
        Op::Length => may(0, STRING | LIST),
        Op::Index(_) => may(0, STRING | LIST) && may(1, INT),
        Op::Store(_) => may(0, LIST) && may(1, INT),
        Op::Append => may(0, LIST),
        _ => true,
    }
}

impl Shapes {
    pub fn for_survey() -> Shapes {
        Shapes {
            is_survey: true,
            ..Shapes::default()
        }
    }

    fn root(&self, mut class: usize) -> usize {
        while self.classes[class].parent != class {
            class = self.classes[class].parent;
        }
        class
    }

    /// The elements of a value, if it is a list.
    pub fn elements(&self, shape: Shape) -> Shape {
        if shape.may_be(LIST) {
            self.classes[self.root(shape.class)].elements
        } else {
            Self::NOTHING
        }
    }

    fn read_elements(&mut self, shape: Shape) -> Shape {
        if shape.may_be(LIST) {
            let root = self.root(shape.class);
            self.classes[root].is_read = true;
        }
        self.elements(shape)
    }

    fn new_list(&mut self, site: Option<Site>, elements: impl IntoIterator<Item = Shape>) -> Shape {
        let next = self.classes.len();
        let class = *self.class_made_at.entry(site).or_insert(next);
        if class == next {
            self.classes.push(Class {
                parent: class,
                size: 1,
                elements: Self::NOTHING,
                is_read: false,
            });
        }
        let list = Shape {
            tags: LIST,
            class: self.root(class),
        };
        elements
            .into_iter()
            .for_each(|element| self.admit(list, element));
        list
    }

    fn admit(&mut self, list: Shape, element: Shape) {
        if list.may_be(LIST) {
            let inner = self.grow(self.root(list.class), element);
            self.unify(inner);
        }
    }

    /// Adds to the elements of a class. Gives two classes of inner lists that must now become one.
    fn grow(&mut self, root: usize, more: Shape) -> Option<(usize, usize)> {
        let class = &mut self.classes[root];
        let old = class.elements;
        self.is_stale |= class.is_read && more.tags & !old.tags != 0;
        class.elements = Shape {
            tags: old.tags | more.tags,
            class: if old.may_be(LIST) {
                old.class
            } else {
                more.class
            },
        };
        (old.may_be(LIST) && more.may_be(LIST)).then_some((old.class, more.class))
    }

    fn unify(&mut self, mut pair: Option<(usize, usize)>) {
        while let Some((one, other)) = pair.take() {
            let mut roots = [self.root(one), self.root(other)];
            roots.sort_by_key(|&root| self.classes[root].size);
            let [small, large] = roots;
            if small != large {
                self.grow(small, self.classes[large].elements);
                self.classes[small].parent = large;
                self.classes[large].size += self.classes[small].size;
                pair = self.grow(large, self.classes[small].elements);
                self.classes[large].is_read |= self.classes[small].is_read;
            }
        }
    }

    /// The plainest type that holds every value of this shape.
    pub fn representation(&self, shape: Shape) -> Type {
        match shape.tags {
            0 | INT => Type::I32,
            STRING => Type::String,
            LIST => Type::List(match self.elements(shape).tags {
                0 | INT => Element::I32,
                STRING => Element::String,
                LIST => Element::List,
                _ => Element::Dynamic,
            }),
            _ => Type::Dynamic,
        }
    }

    /// `int`, `null or list of string`. Lists are opened to the given depth.
    pub fn describe(&self, shape: Shape, depth: usize) -> String {
        let elements = self.elements(shape);
        let names = TAG_NAMES
            .iter()
            .filter(|(tag, _)| shape.may_be(*tag))
            .map(|&(tag, name)| match elements.tags {
                inner if tag != LIST || depth == 0 || inner == 0 || inner == ANY => name.to_owned(),
                inner if inner.is_power_of_two() => {
                    format!("list of {}", self.describe(elements, depth - 1))
                }
                _ => format!("list of ({})", self.describe(elements, 0)),
            });
        if shape.tags == ANY {
            "any value".into()
        } else {
            names.collect::<Vec<String>>().join(" or ")
        }
    }
}

/// For `value == other`: the expression whose tag that says something about, and the tags it has if it holds.
fn tested_tag<'e>(value: &'e Expr, other: &Expr) -> Option<(&'e Expr, u8)> {
    match (value.unconverted(), other.unconverted().constant()?) {
        (_, Const::Null) => Some((value, NULL)),
        (named, Const::String(name)) if named.op() == Some(Op::TypeName) => Some((
            &named.operands()[0],
            TAG_NAMES.iter().find(|tag| tag.1.as_bytes() == **name)?.0,
        )),
        _ => None,
    }
}

impl Domain for Shapes {
    type Fact = Shape;
    const NOTHING: Shape = Shape::of(0);

    fn join(&mut self, one: Shape, other: Shape) -> Shape {
        self.unify((one.may_be(LIST) && other.may_be(LIST)).then_some((one.class, other.class)));
        Shape {
            tags: one.tags | other.tags,
            class: if one.may_be(LIST) {
                one.class
            } else {
                other.class
            },
        }
    }

    /// A library's function that the program never calls is taken to be one on integers.
    fn foreign(&mut self, ty: Type) -> Shape {
        if !self.is_survey || ty != Type::Dynamic {
            return Shape::of(INT);
        }
        let any = Shape {
            tags: ANY,
            ..self.new_list(None, [])
        };
        self.admit(any, any);
        any
    }

    fn unassigned(&self, ty: Type) -> Shape {
        // Reading a dynamic variable that has no value is an error, so no value comes of it.
        if ty == Type::Dynamic {
            Self::NOTHING
        } else {
            Shape::of(INT)
        }
    }

    fn constant(&self, constant: &Const) -> Shape {
        Shape::of(match constant {
            Const::Null => NULL,
            Const::String(_) => STRING,
            _ => INT,
        })
    }

    fn apply(&mut self, site: Site, op: Op, expr: &Expr, facts: &[Shape]) -> Shape {
        let operands: SmallVec<[Shape; 4]> = expr
            .operands()
            .iter()
            .map(|operand| facts[operand.id as usize])
            .collect();
        let tags: SmallVec<[u8; 8]> = operands.iter().map(|operand| operand.tags).collect();
        match (op, operands.as_slice()) {
            (Op::NewList, _) => self.new_list(Some(site), operands),
            _ if tags.contains(&0) || !accepts(op, &tags) => Self::NOTHING,
            (Op::Convert, &[value]) => value,
            (Op::Arithmetic(Arithmetic::Add, _), &[left, right]) => {
                let common = left.tags & right.tags & !NULL;
                self.join(left.only(common), right.only(common))
            }
            (Op::Index(_), &[container, _]) => {
                let elements = self.read_elements(container);
                self.join(elements, container.only(STRING))
            }
            (Op::Store(_), &[list, _, value]) | (Op::Append, &[list, value]) => {
                self.admit(list, value);
                Shape::of(NULL)
            }
            (Op::Arguments, _) => self.new_list(Some(site), [Shape::of(STRING)]),
            (Op::Read, _) => Shape::of(STRING | NULL),
            _ => Shape::of(if expr.ty == Type::String { STRING } else { INT }),
        }
    }

    fn learn(&mut self, _: Site, test: &Expr, outcome: bool, facts: &[Shape]) -> Lesson<Shape> {
        let mut lesson = Vec::new();
        if let (Some(Op::Compare(comparison)), [left, right]) = (test.op(), test.operands())
            && comparison.is_equality()
            && let Some((value, tag)) = tested_tag(left, right).or_else(|| tested_tag(right, left))
            && let Some(slot) = value.local()
        {
            let is_equal = outcome == (comparison == Comparison::Equal);
            lesson.push((
                slot,
                facts[value.id as usize].only(if is_equal { tag } else { !tag }),
            ));
        }
        Some(lesson)
    }

    fn signature(&mut self, arguments: &[Shape]) -> Vec<u8> {
        arguments
            .iter()
            .map(|&argument| argument.tags << 4 | self.read_elements(argument).tags)
            .collect()
    }

    fn is_root(&self, function: &Function, is_called: bool) -> bool {
        !is_called && (self.is_survey || function.linkage == Linkage::Exported)
    }

    fn take_stale(&mut self) -> bool {
        self.classes
            .iter_mut()
            .for_each(|class| class.is_read = false);
        std::mem::take(&mut self.is_stale)
    }
}
