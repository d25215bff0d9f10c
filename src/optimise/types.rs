//! Gives a dynamic program static types, wherever [inference](crate::analysis::types) has found
//! one.
//!
//! A function is copied for each way of calling it that [gains by it](super::subsumption)
//! (monomorphisation), and in each copy whatever holds values of one type only loses its tag:
//!
//! ```text
//! fun twice(x) { return x + x }       twice(x: i32) -> i32          checked_add(x, x)
//! twice(1)   twice("a")               twice(x: string) -> string    concat(x, x)
//! ```
//!
//! Every operation keeps its operands, in order. It loses only the test of tags that its operands'
//! types now settle. One that is sure to fail stays dynamic, and fails as it would have.

use rustc_hash::FxHashMap;

use super::retype::{Retype, key_type};
use super::subsumption::stand_ins;
use crate::analysis::solver::{Findings, Specialisation, SpecialisationId, solve};
use crate::analysis::types::{Shape, Shapes, Tags};
use crate::ir::ledger::Ledger;
use crate::ir::{
    Arithmetic, CallKind, Check, Comparison, Element, Expr, Function, FunctionId, Op, Program,
    Stmt, Tag, Type, Variable,
};
use crate::library::{Builtin, Row, Takes};
use crate::source::Span;

pub fn run(program: &mut Program) {
    if !program.is_dynamic {
        return;
    }
    let Some(solution) = solve(program, Shapes::for_compiling(program)) else {
        return;
    };
    let shapes = &solution.domain;
    for (global, summary) in program.globals.iter_mut().zip(&solution.globals) {
        global.ty = inferred(global.ty, summary.fact, shapes);
    }
    let mut reached: Vec<_> = solution.reached().collect();
    reached.sort_by_key(|(_, specialisation)| specialisation.function);
    let stand_ins = stand_ins(&reached, shapes);
    reached.retain(|(id, _)| !stand_ins.contains_key(id));
    let mut originals = std::mem::take(&mut program.functions);
    let mut copies = FxHashMap::default();
    let entry = program.entry;
    for &(id, specialisation) in &reached {
        let original = &originals[specialisation.function];
        let head = head(original, specialisation, shapes);
        let copy = program.functions.push(head);
        copies.insert(id, copy);
        if specialisation.function == entry {
            program.entry = copy;
        }
    }
    for (id, stand_in) in stand_ins {
        copies.insert(id, copies[&stand_in]);
    }
    for (position, &(id, specialisation)) in reached.iter().enumerate() {
        let original = &mut originals[specialisation.function];
        // The last copy of a function can have the original's body.
        let is_last = reached
            .get(position + 1)
            .is_none_or(|(_, next)| next.function != specialisation.function);
        let copy = copies[&id];
        program.functions[copy].ledger = original.ledger.clone();
        program.functions[copy].body = if is_last {
            std::mem::take(&mut original.body)
        } else {
            original.body.clone()
        };
        program.rewrite_body(copy, |program, body, ledger| {
            let mut specialiser = Specialiser {
                program,
                function: &program.functions[copy],
                shapes,
                found: &specialisation.findings,
                copies: &copies,
                ledger,
            };
            specialiser.block(body);
        });
    }
}

fn inferred(declared: Type, shape: Shape, shapes: &Shapes) -> Type {
    if declared == Type::Dynamic {
        shapes.representation(shape)
    } else {
        declared
    }
}

/// A copy of a function with its new types, and no body yet.
fn head(original: &Function, specialisation: &Specialisation<Shape>, shapes: &Shapes) -> Function {
    let mut copy = Function::new(&original.name, original.span, original.result);
    if original.result == Type::Dynamic {
        copy.result = shapes.result_representation(specialisation.result.fact);
    }
    for (local, &shape) in original.locals.iter().zip(&specialisation.findings.locals) {
        copy.locals.push(Variable {
            span: local.span,
            ..Variable::new(&local.name, inferred(local.ty, shape, shapes))
        });
    }
    let arguments = original.parameters().iter().zip(specialisation.arguments());
    Function {
        made_for: arguments
            .map(|(parameter, shape)| (parameter.name.clone(), shapes.describe(&[shape], 1)))
            .collect(),
        parameters: original.parameters,
        linkage: original.linkage,
        is_written: original.is_written,
        ..copy
    }
}

struct Specialiser<'a> {
    program: &'a Program,
    function: &'a Function,
    shapes: &'a Shapes,
    found: &'a Findings<Shape>,
    copies: &'a FxHashMap<SpecialisationId, FunctionId>,
    ledger: &'a mut Ledger,
}

impl Specialiser<'_> {
    /// Stands in for a value that is never computed, because evaluating `operands` does not end
    /// normally or is never reached. They are still evaluated.
    fn never(&self, operands: Vec<Expr>, ty: Type, span: Span) -> Expr {
        let zero = Expr::zero(ty, &self.program.records, span);
        Expr::after(operands.into_iter().map(Stmt::run).collect(), zero)
    }

    /// Whether a dynamic value is of this type, whenever it is computed at all.
    fn has_tag_of(&self, value: &Expr, ty: Type) -> bool {
        let shape = self.found.facts.of(value);
        shape.tags == Tags::NONE || self.shapes.representation(shape).tag() == ty.tag()
    }

    /// The type in which a typed list gives and takes the element at a position, or else any.
    fn element_type(&self, list: &Expr, position: Option<usize>) -> Type {
        let shape = self.shapes.element(self.found.facts.of(list), position);
        let ty = self.shapes.representation(shape);
        match list.ty.elements() {
            Some(Element::Slots) if shape.tags != Tags::NONE => ty,
            // A map keeps its tag in a list. Otherwise the list's type and its facts can disagree
            // only where no element is ever found.
            Some(element) if ty.is_map() || ty.element() != Some(element) => element.ty(),
            _ => ty,
        }
    }

    /// The type of the element that an `Index` or a `Store` names.
    fn accessed_type(&self, access: &Expr) -> Type {
        let operands = access.operands();
        self.element_type(&operands[0], self.shapes.position(&operands[1]))
    }

    fn as_long_enough_list(&self, access: &Expr) -> Option<Type> {
        let (container, index) = (&access.operands()[0], &access.operands()[1]);
        self.shapes
            .as_list_with(self.found.facts.of(container), index)
    }

    /// `node[1]`, where `node` may be null. That is the only way for it to fail, so the test of the
    /// tag takes over its effect. The index is a constant, and may as well come after the test.
    fn index_of_nullable(&self, mut access: Expr, list: Type) -> Expr {
        let (span, effect) = (access.span, access.effect.take());
        let container = &mut access.operands_mut()[0];
        let id = container.id;
        let tested = Expr::apply(Op::ExpectList, [container.take()], list, span);
        *container = Expr {
            id,
            effect,
            ..tested
        };
        let element = self.accessed_type(&access);
        access.with_op(Op::Index(Check::Unchecked), element)
    }

    fn new_list(&self, mut list: Expr) -> Expr {
        list.ty = self.shapes.representation(self.found.facts.of(&list));
        let mut types = Vec::new();
        for position in 0..list.operands().len() {
            types.push(if list.ty == Type::List(Element::Slots) {
                Type::Dynamic
            } else {
                self.element_type(&list, Some(position))
            });
        }
        self.with_operands(list, types)
    }

    /// That of an operation which gives a list or a map, if it gives anything.
    fn list_type(&self, list: &Expr) -> Type {
        let shape = self.found.facts.of(list);
        if shape.tags == Tags::NONE {
            list.ty
        } else {
            self.shapes.representation(shape)
        }
    }

    /// A built-in function that may take a list, or makes one.
    fn on_lists(&mut self, mut call: Expr, row: &Row, before: &[Type]) -> Expr {
        if row.gives.is_list_of_its_own() {
            call.ty = self.list_type(&call);
            let element = self.element_type(&call, None);
            return self.with_element(call, row, element, before);
        }
        let first = &call.operands()[0];
        let sought = row
            .position_of(Takes::Sought)
            .map(|at| call.operands()[at].ty);
        let element = match (first.ty, sought) {
            (Type::List(_), None) => self.element_type(first, None),
            (Type::Map(..), None) if row.takes[0].1 != Takes::List => {
                self.element_type(first, None)
            }
            (Type::Map(..), Some(_)) if row.builtin == Builtin::Contains => {
                let types = [first.ty, key_type(&call.operands()[1])];
                return self
                    .with_operands(call.with_op(Op::of(Builtin::HasKey), Type::Bool), types);
            }
            // Any other search compares values with their tags.
            (Type::String | Type::List(Element::String), Some(Type::String)) => Type::String,
            (Type::List(Element::I32), Some(Type::I32)) => Type::I32,
            _ => return self.with_operands(call, before.iter().copied()),
        };
        self.well_typed(self.with_element(call, row, element, before))
    }

    /// For an operation that could fail only on operands of other types than it now has.
    fn well_typed(&mut self, mut expr: Expr) -> Expr {
        self.ledger.discharge_if_gone(&mut expr);
        expr
    }

    /// For an operation that has nothing left to do to its one operand.
    fn needless(&mut self, mut expr: Expr) -> Expr {
        self.ledger.discharge(&mut expr);
        expr.operands_mut()[0].take()
    }

    fn call(&mut self, mut call: Expr, kind: CallKind) -> Expr {
        let span = call.span;
        let Some(specialisation) = self.found.callees.get(&call.id) else {
            self.ledger.discharge(&mut call);
            return self.never(call.into_operands(), Type::I32, span);
        };
        let function = self.copies[specialisation];
        let callee = &self.program.functions[function];
        let call = call.with_op(Op::Call { function, kind }, callee.result);
        let call = self.with_operands(call, callee.parameter_types());
        if call.ty == Type::Void {
            Expr::after(vec![Stmt::run(call)], Expr::null(span))
        } else {
            call
        }
    }

    /// The typed form of an operation, if the types of its operands allow one, or else the dynamic.
    fn operation(&mut self, expr: Expr, op: Op, before: &[Type]) -> Expr {
        use Type::{Bool, I32, List, Map, String};
        let types = expr.operand_types();
        let types = types.as_slice();
        match op {
            Op::Convert if types == [Bool] => expr,
            // Whoever uses the value converts it to the type that they need.
            Op::Convert => self.needless(expr),
            Op::Expect(tag, _) if types[0].tag() == Some(tag) => self.needless(expr),
            Op::Expect(Tag::List | Tag::Map, _) => {
                let list = self.list_type(&expr);
                self.with_operands(expr.with_op(op, list), [Type::Dynamic])
            }
            Op::ToText if types == [expr.ty] => self.needless(expr),
            Op::ToText if types == [I32] => self.well_typed(expr),
            Op::Compare(_) if types == [I32, I32] || types == [String, String] => {
                self.well_typed(expr)
            }
            Op::Length if matches!(types, [String | List(_) | Map(..)]) => self.well_typed(expr),
            Op::Arithmetic(..) if types.iter().all(|&ty| ty == I32) => {
                self.well_typed(expr.with_op(op, I32))
            }
            Op::Arithmetic(Arithmetic::Add, _)
                if matches!(types[0], String | List(_)) && types[0] == types[1] =>
            {
                self.well_typed(expr.with_op(Op::Concat, types[0]))
            }
            Op::Truth if types == [I32] => is_not_zero(self.needless(expr)),
            Op::Index(_) if types == [String, I32] => {
                expr.with_op(op, I32).then(Op::ByteToString, String)
            }
            Op::Index(_) if matches!(types, [List(_), I32]) => {
                let element = self.accessed_type(&expr);
                expr.with_op(op, element)
            }
            Op::Index(_)
                if types == [Type::Dynamic, I32]
                    && let Some(list) = self.as_long_enough_list(&expr) =>
            {
                self.index_of_nullable(expr, list)
            }
            Op::Store(..) if matches!(types, [List(_), I32, _]) => {
                let element = self.accessed_type(&expr);
                self.with_operands(expr, [types[0], I32, element])
            }
            Op::Index(_) if types[0].is_map() => {
                let (value, key) = (self.accessed_type(&expr), key_type(&expr.operands()[1]));
                self.with_operands(expr.with_op(op, value), [types[0], key])
            }
            Op::Store(..) if types[0].is_map() => {
                let (value, key) = (self.accessed_type(&expr), key_type(&expr.operands()[1]));
                self.with_operands(expr.with_op(Op::Put, Type::Void), [types[0], key, value])
            }
            Op::NewMap => {
                let map = self.list_type(&expr);
                expr.with_op(op, map)
            }
            Op::Library(builtin, _) if builtin.row().has_collections() => {
                self.on_lists(expr, builtin.row(), before)
            }
            Op::NewList | Op::Arguments if self.found.facts.of(&expr).tags != Tags::NONE => {
                self.new_list(expr)
            }
            Op::Call { kind, .. } => self.call(expr, kind),
            // Anything else stays as it was, and has its operands given their tags back.
            Op::Arithmetic(..)
            | Op::Count(_)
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
            | Op::ExpectList
            | Op::RequireAssigned
            | Op::Concat
            | Op::Prepend
            | Op::ToText
            | Op::ByteToString
            | Op::Length
            | Op::Index(_)
            | Op::Store(..)
            | Op::Put
            | Op::Vacate(_)
            | Op::NewList
            | Op::ListFromTable
            | Op::NewRecord
            | Op::Field(_)
            | Op::Print
            | Op::Read
            | Op::Arguments
            | Op::Library(..)
            | Op::Retain
            | Op::Move
            | Op::Release => self.with_operands(expr, before.iter().copied()),
        }
    }
}

fn is_not_zero(number: Expr) -> Expr {
    let span = number.span;
    let zero = Expr::number(0, Type::I32, span);
    Expr::compare(Comparison::NotEqual, number, zero, span)
}

impl Retype for Specialiser<'_> {
    fn rewrite(&mut self, mut expr: Expr, before: &[Type]) -> Expr {
        let (id, shape) = (expr.id, self.found.facts.of(&expr));
        if let Some(op) = expr.op() {
            expr = self.operation(expr, op, before);
            expr.id = id;
        }
        if expr.ty == Type::Dynamic && shape.tags != Tags::NONE {
            expr = self.convert(expr, self.shapes.representation(shape));
        }
        expr
    }

    fn convert(&self, mut value: Expr, ty: Type) -> Expr {
        if value.ty == ty {
            value
        } else if value.op() == Some(Op::Convert) && value.operands()[0].ty == ty {
            value.operands_mut()[0].take()
        } else if ty == Type::Dynamic || (value.ty == Type::Dynamic && self.has_tag_of(&value, ty))
        {
            value.converted(ty)
        } else {
            // A value can meet a type that does not hold it only where it never arrives, as when
            // another operand is sure to fail.
            let span = value.span;
            self.never(vec![value], ty, span)
        }
    }

    fn context(&self) -> (&Program, &Function) {
        (self.program, self.function)
    }
}
