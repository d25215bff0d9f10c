//! Checks that the types in a program fit together. Debug builds run it after every pass, so that a fault
//! shows in the pass that made it and not as a C error.

use super::walk::{self, Node};
use super::*;

/// Describes the first node that is ill-typed.
pub fn verify(program: &Program) -> Result<(), String> {
    for function in &program.functions {
        let mut fault = None;
        walk::nodes(&function.body, &mut |node| match node {
            _ if fault.is_some() => {}
            Node::Stmt(statement) if !statement_fits(program, function, statement) => {
                fault = Some(format!("{statement:?}"));
            }
            Node::Expr(expr) if !expr_fits(program, function, expr) => {
                fault = Some(format!("{expr:?}"))
            }
            _ => {}
        });
        if function.result != Type::Void
            && function.linkage != Linkage::Imported
            && exits(&function.body).completes
        {
            fault = Some("an end without a result".into());
        }
        if let Some(fault) = fault {
            return Err(format!("`{}` has {fault}", function.name));
        }
    }
    Ok(())
}

fn statement_fits(program: &Program, function: &Function, statement: &Stmt) -> bool {
    match &statement.kind {
        StmtKind::Assign(place, value) => {
            program
                .variable(function, place.var)
                .ty
                .field(&place.fields, &program.records)
                == value.ty
        }
        StmtKind::If(arms, _) => {
            !arms.is_empty() && arms.iter().all(|(condition, _)| condition.ty == Type::Bool)
        }
        StmtKind::Loop(repeat) => repeat.condition.ty == Type::Bool,
        StmtKind::Return(value) => {
            value.as_ref().map_or(Type::Void, |value| value.ty) == function.result
        }
        _ => true,
    }
}

fn expr_fits(program: &Program, function: &Function, expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Const(Const::Null) => expr.ty == Type::Dynamic,
        ExprKind::Const(Const::Bool(_)) => expr.ty == Type::Bool,
        ExprKind::Const(Const::Int(value)) => {
            expr.ty.is_integer() && (expr.ty.bounds().0..=expr.ty.bounds().1).contains(value)
        }
        ExprKind::Const(Const::Float(_)) => expr.ty == Type::Float,
        ExprKind::Const(Const::String(_)) => expr.ty == Type::String,
        ExprKind::Var(var) => program.variable(function, *var).ty == expr.ty,
        ExprKind::After(_, value) => value.ty == expr.ty,
        ExprKind::Apply(op, operands) => operation_fits(
            program,
            *op,
            &operands
                .iter()
                .map(|operand| operand.ty)
                .collect::<Vec<Type>>(),
            expr.ty,
        ),
    }
}

fn operation_fits(program: &Program, op: Op, operands: &[Type], result: Type) -> bool {
    use Type::*;
    let all = |ty: Type| operands.iter().all(|&operand| operand == ty);
    let boxable = |ty: Type| matches!(ty, I32 | String | List(_));
    match (op, operands, result) {
        (Op::Arithmetic(kind, _), _, I32 | I64 | Float | Dynamic) => {
            all(result) && operands.len() == if kind == Arithmetic::Negate { 1 } else { 2 }
        }
        (Op::Compare(_), &[left, right], Bool) => {
            left == right && !matches!(left, Void | List(_) | Record(_))
        }
        (Op::Not, [Bool], Bool)
        | (Op::And | Op::Or, [Bool, Bool], Bool)
        | (Op::Floor, [Float], Float) => true,
        (Op::Choose, &[Bool, one, other], _) => one == result && other == result,
        (Op::Convert, &[from], Dynamic) => boxable(from),
        (Op::Convert, [Dynamic], _) => boxable(result),
        (Op::Convert, &[from], _) => (from.is_number() || from == Bool) && result.is_number(),
        (Op::Truth, [Dynamic], Bool) | (Op::ExpectString(_) | Op::TypeName, [Dynamic], String) => {
            true
        }
        (Op::RequireAssigned, [Bool, String], Void) | (Op::Prepend, [String, String], String) => {
            true
        }
        (Op::Concat, [_, _, ..], String) | (Op::Concat, [_, _], List(_)) => all(result),
        (Op::ToText, [Bool | I32 | I64 | Float | List(_) | Dynamic], String) => true,
        (Op::ParseInteger, [String], I32) | (Op::Letter, [I32], String) => true,
        (Op::Length, [String | List(_) | Dynamic], I32) => true,
        (Op::Index(_), [Dynamic, Dynamic], Dynamic)
        | (Op::Index(_), [String, I32 | I64 | Float], I32) => true,
        (Op::Index(_), &[List(element), I32 | I64 | Float], _) => result.element() == Some(element),
        (Op::Store(_), [Dynamic, Dynamic, Dynamic], Void)
        | (Op::Append, [Dynamic, Dynamic], Void) => true,
        (Op::Store(_), &[List(element), I32 | I64 | Float, value], Void)
        | (Op::Append, &[List(element), value], Void) => value.element() == Some(element),
        (Op::NewList, _, List(element)) => operands
            .iter()
            .all(|operand| operand.element() == Some(element)),
        (Op::NewRecord, _, Record(id)) => program.records[id as usize]
            .fields
            .iter()
            .map(|f| &f.ty)
            .eq(operands),
        (Op::Field(field), &[record @ Record(_)], _) => {
            record.field(&[field as usize], &program.records) == result
        }
        (Op::Print, _, Void) => operands
            .iter()
            .all(|operand| operand.is_plain() && *operand != Void),
        (Op::Read, [], Bool | Float | String | Dynamic) | (Op::Arguments, [], List(_)) => true,
        (Op::Call { function, .. }, _, _) => {
            let callee = &program.functions[function];
            callee.result == result
                && callee
                    .parameters()
                    .iter()
                    .map(|parameter| &parameter.ty)
                    .eq(operands)
        }
        (Op::Retain, &[value], _) => value == result && value.is_counted(&program.records),
        (Op::Release, [value], Void) => value.is_counted(&program.records),
        _ => false,
    }
}
