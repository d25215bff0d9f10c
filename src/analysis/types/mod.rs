//! Type inference for dynamically typed programs, as a domain for the [solver](super::solver).
//!
//! The fact about a value is its [`Shape`]: the set of tags that it may have. Sets form a lattice
//! of height five, with union as the join, so no widening is needed.
//!
//! ```text
//! line = input()               {string, null}
//! if (line != null) {
//!     n = int(line)            line: {string}, refined by the test; n: {int}
//! }
//! ```
//!
//! The elements of lists are followed by [class](super::lists).

mod inferred;
mod lists;
mod requirement;
mod shape;

use rustc_hash::FxHashMap;

use super::lists::{ClassId, Classes, Positions};
use super::solver::{Domain, ExprFacts, Refinement, Site};
use crate::ir::{Arithmetic, Const, Expr, Function, Key, Linkage, LocalId, Op, Program, Tag, Type};
pub use inferred::InferredTypes;
pub use requirement::Requirement;
pub use shape::{Shape, Tags};

pub struct Shapes {
    /// Also look at functions that nothing calls, assuming nothing about their arguments.
    covers_uncalled: bool,
    classes: Classes<Shape>,
    /// By allocation site, or `None` for lists from outside the program.
    made_at: FxHashMap<Option<Site>, ClassId>,
    /// One that holds every key of every map.
    keys: ClassId,
    positions: Positions,
}

impl Shapes {
    pub fn for_compiling(program: &Program) -> Shapes {
        let mut classes = Classes::new();
        Shapes {
            covers_uncalled: false,
            keys: classes.fresh(),
            classes,
            made_at: FxHashMap::default(),
            positions: Positions::new(program),
        }
    }

    pub fn for_reporting(program: &Program) -> Shapes {
        Shapes {
            covers_uncalled: true,
            ..Shapes::for_compiling(program)
        }
    }

    /// The plainest type that holds every value of this shape. Any will do for no value at all.
    pub fn representation(&self, shape: Shape) -> Type {
        if shape.tags == Tags::NONE {
            return Type::I32;
        }
        match shape.tags.sole() {
            Some(Tag::Int) => Type::I32,
            Some(Tag::String) => Type::String,
            Some(Tag::List) => Type::List(self.element_representation(shape)),
            Some(Tag::Map) => Type::Map(Key::Dynamic, self.element_representation(shape)),
            Some(Tag::Null) | None => Type::Dynamic,
        }
    }

    /// Whether every value of the narrow shape is one of the wide, and is stored in the same way.
    pub fn covers(&self, wide: Shape, narrow: Shape) -> bool {
        let root = |shape: Shape| shape.class.map(|class| self.classes.root(class));
        !narrow.may_be(wide.tags.complement())
            && (narrow.class.is_none() || root(narrow) == root(wide))
    }

    /// A function that gives only null needs no result.
    pub fn result_representation(&self, shape: Shape) -> Type {
        if shape.may_be(Tags::NULL.complement()) {
            self.representation(shape)
        } else {
            Type::Void
        }
    }

    /// `int`, `null or list of string`: what any of these values may be. Lists are opened to the
    /// given depth.
    pub fn describe(&self, shapes: &[Shape], depth: usize) -> String {
        let tags = all_tags(shapes);
        if tags == Tags::ANY {
            return "any value".into();
        }
        let slots = shapes.iter().flat_map(|&shape| self.slots(shape));
        let elements: Vec<Shape> = slots.copied().collect();
        let inner = all_tags(&elements);
        let is_opened = depth > 0 && inner != Tags::NONE && inner != Tags::ANY;
        let mut names = Vec::new();
        let is_possible = |&tag: &Tag| tags.only(tag.into()) != Tags::NONE;
        for tag in Tag::ALL.into_iter().filter(is_possible) {
            let name = tag.name();
            names.push(if !matches!(tag, Tag::List | Tag::Map) || !is_opened {
                name.to_owned()
            } else if inner.sole().is_some() {
                format!("{name} of {}", self.describe(&elements, depth - 1))
            } else {
                format!("{name} of ({})", self.describe(&elements, 0))
            });
        }
        names.join(" or ")
    }
}

fn all_tags(shapes: &[Shape]) -> Tags {
    shapes
        .iter()
        .fold(Tags::NONE, |all, shape| all.or(shape.tags))
}

impl Domain for Shapes {
    type Fact = Shape;
    const BOTTOM: Shape = Shape::of(Tags::NONE);

    /// A library's function that the program never calls is taken to be one on integers.
    fn top(&mut self, ty: Type) -> Shape {
        if ty == Type::Dynamic && self.covers_uncalled {
            self.any_value()
        } else {
            Shape::of_static(ty)
        }
    }

    fn join(&mut self, one: Shape, other: Shape) -> Shape {
        self.classes.join(one, other)
    }

    /// Reading a dynamic variable that has no value is an error, so no value comes of it.
    fn unassigned(&self, ty: Type) -> Shape {
        if ty == Type::Dynamic {
            Self::BOTTOM
        } else {
            Shape::of_static(ty)
        }
    }

    fn constant(&self, constant: &Const) -> Shape {
        Shape::of(match constant {
            Const::Null => Tags::NULL,
            Const::String(_) => Tags::STRING,
            Const::Bool(_) | Const::Int(_) | Const::Float(_) => Tags::INT,
        })
    }

    fn transfer(&mut self, site: Site, op: Op, expr: &Expr, facts: &ExprFacts<Shape>) -> Shape {
        let operands = facts.of_operands(expr);
        let is_reached = !operands.contains(&Self::BOTTOM);
        let may_succeed = Requirement::of(op).is_none_or(|needs| needs.may_be_met_by(&operands));
        // Even a list that is never made gets a class, so that it has a type.
        if op != Op::NewList && !(is_reached && may_succeed) {
            return Self::BOTTOM;
        }
        match op {
            Op::NewList | Op::ListFromTable => self.new_list(Some(site), &operands),
            Op::NewMap => self.new_map(site),
            Op::Arguments => {
                let list = self.new_list(Some(site), &[]);
                self.append(list, Shape::of(Tags::STRING));
                list
            }
            Op::Convert | Op::Retain | Op::Move => operands[0],
            Op::ExpectList | Op::Expect(Tag::List, _) => operands[0].only(Tags::LIST),
            Op::Expect(Tag::Map, _) => operands[0].only(Tags::MAP),
            Op::Arithmetic(Arithmetic::Add, _) | Op::Concat | Op::Prepend => {
                let in_both = operands[0].tags.only(operands[1].tags);
                let common = in_both.only(Tags::NULL.or(Tags::MAP).complement());
                let joined = self.join(operands[0].only(common), operands[1].only(common));
                self.append(joined, Self::BOTTOM);
                joined
            }
            Op::Index(_) => {
                let elements = self.load(operands[0], &expr.operands()[1]);
                self.join(elements, operands[0].only(Tags::STRING))
            }
            Op::Store(..) | Op::Put | Op::Vacate(_) => {
                self.add_key(operands[0], operands[1]);
                self.store(operands[0], &expr.operands()[1], operands[2]);
                Shape::of(Tags::NULL)
            }
            Op::Library(builtin, _) if builtin.row().has_collections() => {
                self.library(site, builtin.row(), &operands, expr.ty)
            }
            Op::Read => Shape::of(Tags::STRING.or(Tags::NULL)),
            Op::Arithmetic(..) => Shape::of(Tags::INT),
            // The checker gives these a static type even in a dynamic program.
            Op::Count(_)
            | Op::Compare(_)
            | Op::IsWhole
            | Op::Not
            | Op::And
            | Op::Or
            | Op::Conditional
            | Op::Truth
            | Op::HasTag(_)
            | Op::Expect(..)
            | Op::ExpectWhole(_)
            | Op::RequireAssigned
            | Op::ToText
            | Op::ByteToString
            | Op::Length
            | Op::NewRecord
            | Op::Field(_)
            | Op::Print
            | Op::Library(..)
            | Op::Call { .. }
            | Op::Release => Shape::of_static(expr.ty),
        }
    }

    fn refine(
        &mut self,
        test: &Expr,
        outcome: bool,
        facts: &ExprFacts<Shape>,
    ) -> Refinement<Shape> {
        let mut implied = Vec::new();
        if let (Some(Op::HasTag(tag)), [value]) = (test.op(), test.operands())
            && let Some(local) = value.local()
        {
            let tested = Tags::from(tag);
            let tags = if outcome { tested } else { tested.complement() };
            implied.push((local, facts.of(value).only(tags)));
        }
        Refinement::Implies(implied)
    }

    fn after_access(
        &mut self,
        _: Site,
        container: &Expr,
        _: &Expr,
        facts: &ExprFacts<Shape>,
    ) -> Option<(LocalId, Shape)> {
        let indexable = facts.of(container).only(Tags::COLLECTION.or(Tags::STRING));
        Some((container.local()?, indexable))
    }

    fn signature(&mut self, arguments: &[Shape]) -> Vec<u8> {
        let tags = |&argument: &Shape| [argument.tags, self.read_element_tags(argument)];
        arguments.iter().flat_map(tags).map(Tags::bits).collect()
    }

    fn is_root(&self, function: &Function, is_called: bool) -> bool {
        !is_called && (self.covers_uncalled || function.linkage == Linkage::Exported)
    }

    fn end_round(&mut self) -> bool {
        self.classes.end_round()
    }
}
