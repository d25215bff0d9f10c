//! In every form: each operation and statement is given operands of the types that it takes.

use smallvec::SmallVec;

use super::{Verdict, each_node, require};
use crate::ir::walk::Node;
use crate::ir::{
    Arithmetic, Check, Const, Element, Expr, ExprKind, Function, Key, Op, PathId, Program, Stmt,
    StmtKind, Tag, Type,
};
use crate::library::{Code, Gives, Row, Takes};

pub fn verify(program: &Program, function: &Function) -> Verdict {
    each_node(function, |node| match node {
        Node::Stmt(statement) => require(
            statement_fits(program, function, statement),
            "a statement is given a value of the wrong type",
        ),
        Node::Expr(expr) if expr_fits(program, function, expr) => Ok(()),
        Node::Expr(expr) => {
            let (op, types, ty) = (expr.op(), expr.operand_types(), expr.ty);
            Err(format!("{op:?} of {types:?} cannot have the type {ty:?}"))
        }
    })
}

fn statement_fits(program: &Program, function: &Function, statement: &Stmt) -> bool {
    match &statement.kind {
        StmtKind::Assign(place, value) => {
            value.ty != Type::Void && program.place_type(function, place) == value.ty
        }
        StmtKind::If(arms, _) => arms.iter().all(|arm| arm.condition.ty == Type::Bool),
        StmtKind::Loop(the_loop) => the_loop.condition.ty == Type::Bool,
        StmtKind::Return(None) => function.result == Type::Void,
        StmtKind::Return(Some(value)) => value.ty != Type::Void && function.result == value.ty,
        StmtKind::Do(_) | StmtKind::Breakable(_) | StmtKind::Break | StmtKind::Continue => true,
    }
}

fn expr_fits(program: &Program, function: &Function, expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Const(Const::Null) => expr.ty == Type::Dynamic,
        ExprKind::Const(Const::Bool(_)) => expr.ty == Type::Bool,
        ExprKind::Const(Const::Int(value)) => {
            let (least, most) = expr.ty.bounds();
            expr.ty.is_integer() && (least..=most).contains(value)
        }
        ExprKind::Const(Const::Float(_)) => expr.ty == Type::Float,
        ExprKind::Const(Const::String(_)) => expr.ty == Type::String,
        ExprKind::Var(var) => program.variable(function, *var).ty == expr.ty,
        ExprKind::After(_, value) => value.ty != Type::Void && value.ty == expr.ty,
        ExprKind::Apply(op, operands) => operation_fits(program, *op, operands, expr.ty),
    }
}

/// Whether a list or a map of this type stores values of that type.
fn holds(collection: Type, value: Type) -> bool {
    match collection.elements() {
        Some(Element::Inner(_)) => value.is_collection(),
        Some(Element::List) => matches!(value, Type::List(_)),
        element => element.map(Element::ty) == Some(value),
    }
}

/// Whether an element of a list, or a value in a map, can be found by this.
fn is_found_by(collection: Type, index: Type) -> bool {
    match collection {
        Type::List(_) | Type::Map(Key::Number, _) => index.is_number(),
        Type::Map(Key::String, _) => index == Type::String,
        Type::Map(Key::Dynamic, _) => matches!(index, Type::I32 | Type::String | Type::Dynamic),
        _ => false,
    }
}

/// No operand may be `Void`, so an operation without a result can only stand as a statement.
fn operation_fits(program: &Program, op: Op, operands: &[Expr], result: Type) -> bool {
    use Type::*;
    let types: SmallVec<[Type; 4]> = operands.iter().map(|operand| operand.ty).collect();
    let types = types.as_slice();
    let is = |wanted: &[Type], gives: Type| types == wanted && result == gives;
    let all = |ty: Type| types.iter().all(|&operand| operand == ty);
    let is_taggable = |ty: Type| ty.tag().is_some();
    let reaches = |list: Type, value: Type| {
        holds(list, value) || (list == List(Element::Slots) && is_taggable(value))
    };
    let stores = |path: Option<PathId>| match *types {
        [list, index, value] if is_found_by(list, index) => match list.elements() {
            Some(element) if path.is_some() => {
                element
                    .ty()
                    .field(program.fields_of(path), &program.records)
                    == value
            }
            _ => reaches(list, value),
        },
        _ => false,
    };
    let makes_list =
        || matches!(result, List(_)) && types.iter().all(|&value| holds(result, value));
    let counts = |gives: Type| {
        matches!(*types, [value] if value.is_counted(&program.records)) && result == gives
    };
    match op {
        Op::Arithmetic(kind, _) => {
            let arity = if kind == Arithmetic::Negate { 1 } else { 2 };
            (result.is_number() || result == Dynamic) && all(result) && types.len() == arity
        }
        Op::Count(_) => is(&[I64], I64),
        Op::Compare(_) => {
            let is_comparable = |ty: Type| ty.is_primitive() || ty == Dynamic;
            matches!(*types, [left, right] if left == right && is_comparable(left))
                && result == Bool
        }
        Op::IsWhole => is(&[Float, Float], Bool),
        Op::Not => is(&[Bool], Bool),
        Op::And | Op::Or => is(&[Bool, Bool], Bool),
        Op::Conditional => types == [Bool, result, result] && result != Void,
        Op::Convert => match *types {
            [from] if result == Dynamic => is_taggable(from),
            [Dynamic] => is_taggable(result),
            [from] => (from.is_number() || from == Bool) && result.is_number(),
            [] | [_, _, ..] => false,
        },
        Op::Truth | Op::HasTag(_) => is(&[Dynamic], Bool),
        Op::Expect(Tag::Int, _) => is(&[Dynamic], I32),
        Op::Expect(Tag::String, _) => is(&[Dynamic], String),
        Op::Expect(Tag::Null, _) => false,
        Op::ExpectWhole(_) => is(&[Float], I64),
        Op::ExpectList | Op::Expect(Tag::List, _) => {
            types == [Dynamic] && matches!(result, List(_))
        }
        Op::Expect(Tag::Map, _) => types == [Dynamic] && result.is_map(),
        Op::RequireAssigned => is(&[Bool, String], Void) && operands[1].constant().is_some(),
        Op::Concat if result == String => all(String) && types.len() >= 2,
        Op::Concat => matches!(result, List(_)) && types == [result, result],
        Op::Prepend => is(&[String, String], String),
        Op::ToText => {
            matches!(types, [Bool | I32 | I64 | Float | List(_) | Dynamic]) && result == String
        }
        Op::ByteToString => is(&[I32], String),
        Op::Length => matches!(types, [String | List(_) | Map(..) | Dynamic]) && result == I32,
        // Nothing ever proves that a key is there.
        Op::Index(Check::Unchecked) | Op::Store(Check::Unchecked, _)
            if matches!(types, [Map(..), ..]) =>
        {
            false
        }
        Op::Index(_) => {
            is(&[Dynamic, Dynamic], Dynamic)
                || matches!(*types, [String, index] if index.is_number() && result == I32)
                || matches!(*types, [list, index] if is_found_by(list, index) && reaches(list, result))
        }
        Op::Store(_, path) => result == Void && (types == [Dynamic; 3] || stores(path)),
        Op::Put => result == Void && stores(None) && types[0].is_map(),
        Op::Vacate(path) => result == Void && stores(path),
        Op::Library(builtin, _) => library_fits(builtin.row(), types, result),
        Op::NewList => makes_list(),
        Op::ListFromTable => makes_list() && operands.iter().all(|it| it.table_entry().is_some()),
        Op::NewMap => types.is_empty() && result.is_map(),
        Op::NewRecord => {
            let Record(id) = result else { return false };
            let fields = program.records[id].fields.iter();
            fields.map(|field| &field.ty).eq(types)
        }
        Op::Field(field) => {
            matches!(types, [Record(_)]) && types[0].field(&[field], &program.records) == result
        }
        Op::Print => result == Void && types.iter().all(|ty| ty.is_primitive()),
        Op::Read => types.is_empty() && matches!(result, Bool | Float | String | Dynamic),
        Op::Arguments => types.is_empty() && matches!(result, List(_)),
        Op::Call { function, .. } => program.functions.get(function).is_some_and(|callee| {
            callee.result == result && callee.parameter_types().eq(types.iter().copied())
        }),
        Op::Retain => types == [result] && counts(result),
        Op::Move => types == [result] && counts(result) && operands[0].local().is_some(),
        Op::Release => counts(Void) && operands[0].local().is_some(),
    }
}

fn library_fits(row: &Row, types: &[Type], result: Type) -> bool {
    let first = types.first().copied().unwrap_or(Type::Void);
    let is_element = |value: Type| holds(first, value) || [first, value] == [Type::Dynamic; 2];
    let fits = |(kind, &ty): (Takes, &Type)| match kind {
        Takes::Number => ty.is_number() && ty == first,
        Takes::Element | Takes::Fallback => is_element(ty),
        Takes::Key => is_found_by(first, ty),
        Takes::Sought if matches!(first, Type::List(_)) => ty.is_primitive() && holds(first, ty),
        Takes::Sought => ty == first,
        Takes::Filling => holds(result, ty),
        _ => ty.is_taken_as(kind),
    };
    let result_fits = match row.gives {
        Gives::Number | Gives::Exact if first.is_number() => result == first,
        Gives::Number | Gives::Exact => result.is_number(),
        Gives::Element => is_element(result),
        Gives::Copy | Gives::Part => result == first,
        Gives::Filled | Gives::Keys => matches!(result, Type::List(_)),
        Gives::Texts => matches!(result, Type::List(Element::String | Element::Dynamic)),
        gives => Type::given_as(gives) == Some(result),
    };
    row.code != Code::Intrinsic
        && types.len() == row.takes.len()
        && row.kinds().zip(types).all(fits)
        && result_fits
}
