//! Expressions that give a value. This is where an operation and the type of its operands choose an
//! instruction.

use super::registers::{Destination, Operand, Reference};
use super::{Compiled, Compiler, unsupported};
use crate::ir::{Arithmetic, CallKind, Check, Element, Expr, ExprKind, Op, RecordId, Type, Var};
use crate::library::Builtin;
use crate::vm::bytecode::{
    AtEnd, Binary, Changed, FieldAccess, Instruction, Register, Routine, Unary,
};
use crate::vm::word::{Kind, Word};

type Arithmetical = fn(Binary, Check) -> Instruction;

fn arithmetic_instruction(kind: Arithmetic, ty: Type) -> Option<Arithmetical> {
    use Arithmetic::*;
    Some(match (ty, kind) {
        (Type::I32, Add) => Instruction::Add32,
        (Type::I32, Subtract) => Instruction::Subtract32,
        (Type::I32, Multiply) => Instruction::Multiply32,
        (Type::I32, Divide) => Instruction::Divide32,
        (Type::I32, Remainder) => Instruction::Remainder32,
        (Type::I64, Add) => Instruction::Add64,
        (Type::I64, Subtract) => Instruction::Subtract64,
        (Type::I64, Multiply) => Instruction::Multiply64,
        (Type::I64, FloorDivide) => Instruction::FloorDivide64,
        (Type::I64, FloorRemainder) => Instruction::FloorRemainder64,
        (Type::Float, Add) => |operands, _| Instruction::AddFloat(operands),
        (Type::Float, Subtract) => |operands, _| Instruction::SubtractFloat(operands),
        (Type::Float, Multiply) => |operands, _| Instruction::MultiplyFloat(operands),
        (Type::Float, Divide) => Instruction::DivideFloat,
        (Type::Float, Remainder) => Instruction::RemainderFloat,
        (Type::Dynamic, Subtract) => Instruction::SubtractDynamic,
        (Type::Dynamic, Multiply) => Instruction::MultiplyDynamic,
        (Type::Dynamic, Divide) => Instruction::DivideDynamic,
        (Type::Dynamic, Remainder) => Instruction::RemainderDynamic,
        _ => return None,
    })
}

/// The operation on one value that is carried out by a [`Routine`].
fn routine(op: Op, operand: Type, result: Type) -> Option<Routine> {
    Some(match (op, operand, result) {
        (Op::Arithmetic(Arithmetic::Negate, check), ..) => {
            Routine::Negate(Kind::of(operand), check)
        }
        (Op::Convert, Type::I32, Type::I64) => Routine::Int32To64,
        (Op::ExpectWhole(builtin), ..) => Routine::ExpectWhole(builtin),
        (Op::ToText, Type::List(element), _) => Routine::ListToText(Kind::of(element.ty())),
        (Op::ToText, ..) => Routine::ToText(Kind::of(operand)),
        _ => return None,
    })
}

/// Whether a conversion leaves the [word](crate::vm::word) as it is.
fn is_free_conversion(from: Type, to: Type) -> bool {
    to == Type::Dynamic || (from, to) == (Type::Bool, Type::I32)
}

impl Compiler<'_> {
    /// Adds the instructions for an expression. If they end in one that computes the value, it goes
    /// to the register that is `wanted`, which must own no reference.
    pub(super) fn evaluate(&mut self, expr: &Expr, wanted: Option<Register>) -> Compiled<Operand> {
        let destination = self.destination(wanted);
        let borrowed = Reference::Borrowed.if_tagged(expr.ty);
        match &expr.kind {
            ExprKind::Const(_) => self.constant(expr, destination),
            ExprKind::Var(Var::Local(local)) => {
                Ok(borrowed.in_register(Register::new(local.index())))
            }
            ExprKind::Var(Var::Global(global)) => {
                self.span = expr.span;
                Ok(self.finish(destination, &[], borrowed, |to| {
                    Instruction::LoadGlobal(to, *global)
                }))
            }
            ExprKind::After(block, value) => {
                for statement in block {
                    self.effect(statement)?;
                }
                self.evaluate(value, wanted)
            }
            ExprKind::Apply(op, _) => self.operation(*op, expr, destination),
        }
    }

    fn constant(&mut self, expr: &Expr, destination: Destination) -> Compiled<Operand> {
        let Some((word, kind)) = self.literals.word(expr) else {
            return unsupported(expr);
        };
        let reference = if expr.ty == Type::String {
            Reference::Literal
        } else {
            Reference::None
        };
        if destination.wanted.is_none()
            && let Some(position) = self.constants.position((word, kind))
        {
            return Ok(reference.in_register(Register::new(self.function.locals.len() + position)));
        }
        self.span = expr.span;
        Ok(self.finish(destination, &[], reference, |to| {
            Instruction::Load(to, word, kind)
        }))
    }

    fn operation(&mut self, op: Op, expr: &Expr, destination: Destination) -> Compiled<Operand> {
        match (op, expr.operands()) {
            (Op::Concat, _) => self.concat(expr, destination),
            (Op::Arithmetic(Arithmetic::Add, check), _) if expr.ty == Type::Dynamic => {
                self.dynamic_add(expr, check, destination)
            }
            (Op::Arithmetic(kind, check), [_, _]) => {
                self.arithmetic(kind, check, expr, destination)
            }
            (Op::Compare(_) | Op::Not | Op::And | Op::Or | Op::Truth | Op::HasTag(_), _) => {
                self.truth_value(expr, destination)
            }
            (Op::Conditional, _) => self.conditional(expr, destination),
            (Op::Convert, [value]) if is_free_conversion(value.ty, expr.ty) => {
                self.evaluate(value, destination.wanted)
            }
            (Op::ByteToString, [byte]) if matches!(byte.op(), Some(Op::Index(_))) => {
                self.index(byte, destination)
            }
            (Op::Index(_), [container, _]) if container.ty != Type::String => {
                self.index(expr, destination)
            }
            (Op::Expect(tag, builtin), [value]) => {
                let value = self.evaluate(value, None)?;
                let (to, from) = (self.temporary(), value.register);
                let test = Instruction::Routine(Unary { to, from }, Routine::Expect(tag, builtin));
                self.emit_at(expr.span, test);
                self.top = to;
                Ok(value)
            }
            (Op::Library(builtin, check), _) => self.library(builtin, check, expr, destination),
            (Op::NewRecord, _) if let Type::Record(record) = expr.ty => {
                self.new_record(record, expr, destination)
            }
            (Op::NewList | Op::NewMap | Op::Call { .. } | Op::Read | Op::Arguments, _) => {
                self.taking_operands(op, expr, destination)
            }
            (_, [operand]) => self.unary(op, expr, operand, destination),
            _ => unsupported(expr),
        }
    }

    /// The operands need no release: had either been a reference, the program would have ended.
    fn arithmetic(
        &mut self,
        kind: Arithmetic,
        check: Check,
        expr: &Expr,
        destination: Destination,
    ) -> Compiled<Operand> {
        let Some(instruction) = arithmetic_instruction(kind, expr.ty) else {
            return unsupported(expr);
        };
        let [left, right] = self.pair(expr.operands())?.map(|operand| operand.register);
        self.span = expr.span;
        Ok(self.finish(destination, &[], Reference::None, |to| {
            instruction(Binary { to, left, right }, check)
        }))
    }

    fn unary(
        &mut self,
        op: Op,
        expr: &Expr,
        operand: &Expr,
        destination: Destination,
    ) -> Compiled<Operand> {
        let value = self.evaluate(operand, None)?;
        let from = value.register;
        self.span = expr.span;
        Ok(match (op, operand.ty, expr.ty) {
            (Op::Length, ..) => self.finish(destination, &[value], Reference::None, |to| {
                Instruction::Length(Unary { to, from })
            }),
            (Op::Convert, Type::I32, Type::Float) => {
                self.finish(destination, &[], Reference::None, |to| {
                    Instruction::Int32ToFloat(Unary { to, from })
                })
            }
            (Op::Field(field), Type::Record(record), _) => {
                let slot = self.bytecode.layouts[record].slots[field];
                let gives = Reference::Borrowed.if_tagged(expr.ty);
                self.finish(destination, &[value], gives, |value| {
                    Instruction::Field(FieldAccess::new(value, from, slot))
                })
            }
            _ if let Some(routine) = routine(op, operand.ty, expr.ty) => {
                let gives = if expr.ty == Type::String {
                    Reference::Owned
                } else {
                    Reference::None
                };
                self.finish(destination, &[value], gives, |to| {
                    Instruction::Routine(Unary { to, from }, routine)
                })
            }
            _ => return unsupported(expr),
        })
    }

    fn library(
        &mut self,
        builtin: Builtin,
        check: Check,
        call: &Expr,
        destination: Destination,
    ) -> Compiled<Operand> {
        let arguments: Vec<Operand> = match call.operands() {
            // One argument is a row wherever it stands.
            [only] => vec![self.evaluate(only, None)?],
            all => self.push_all(all)?,
        };
        let from = arguments
            .first()
            .map_or(destination.start, |it| it.register);
        let element = call.element_of_call(builtin.row());
        let element = Kind::of(element.map_or(Type::Dynamic, Element::ty));
        let instruction = |to| Instruction::Library(Unary { to, from }, builtin, check, element);
        let gives = Reference::Owned.if_tagged(call.ty);
        self.span = call.span;
        if !call.semantics().effects.writes_memory {
            return Ok(self.finish(destination, &arguments, gives, instruction));
        }
        // Whoever watches has to see the list before it is released or overwritten.
        let result = self.temporary();
        self.emit(instruction(result));
        for ((kind, argument), list) in builtin.row().kinds().zip(&arguments).zip(call.operands()) {
            if kind.is_collection() {
                self.watch_list(argument.register, Changed::Any, list);
            }
        }
        self.release(&arguments);
        Ok(self.deliver(gives.in_register(result), destination))
    }

    /// An operation that takes its operands from a row of temporaries, and gives a value of its own.
    fn taking_operands(
        &mut self,
        op: Op,
        expr: &Expr,
        destination: Destination,
    ) -> Compiled<Operand> {
        let first = destination.start;
        self.push_all(expr.operands())?;
        let to = self.claim(destination);
        let instruction = match (op, expr.ty) {
            (Op::Call { function, kind }, _) => Instruction::Call {
                to,
                first,
                function,
                recursive: kind == CallKind::Recursive,
            },
            (Op::NewList, Type::List(element)) => Instruction::NewList {
                to,
                first,
                length: expr.operands().len() as u32,
                kind: Kind::of(element.ty()),
            },
            (Op::NewMap, Type::Map(key, value)) => {
                Instruction::NewMap(to, Kind::of(key.ty()), Kind::of(value.ty()))
            }
            (Op::Read, Type::Dynamic) => Instruction::Read(to, Kind::Tagged, AtEnd::GiveNull),
            (Op::Read, ty) => Instruction::Read(to, Kind::of(ty), AtEnd::Fail),
            (Op::Arguments, _) => Instruction::Arguments(to),
            _ => return unsupported(expr),
        };
        self.emit_at(expr.span, instruction);
        Ok(Reference::Owned.if_tagged(expr.ty).in_register(to))
    }

    /// The fields are evaluated in their own order, each into its slot.
    fn new_record(
        &mut self,
        record: RecordId,
        expr: &Expr,
        destination: Destination,
    ) -> Compiled<Operand> {
        let first = destination.start;
        for _ in expr.operands() {
            self.temporary();
        }
        for (position, field) in expr.operands().iter().enumerate() {
            let slot = self.bytecode.layouts[record].slots.raw[position];
            self.put(field, first + slot as usize)?;
        }
        self.span = expr.span;
        Ok(self.finish(destination, &[], Reference::Owned, |to| {
            Instruction::NewRecord { to, first, record }
        }))
    }

    fn conditional(&mut self, expr: &Expr, destination: Destination) -> Compiled<Operand> {
        let [condition, one, other] = expr.operands() else {
            return unsupported(expr);
        };
        let (otherwise, end) = (self.new_label(), self.new_label());
        self.jump_if(condition, false, otherwise)?;
        let to = self.claim(destination);
        self.put(one, to)?;
        self.jump(end);
        self.place_label(otherwise);
        self.put(other, to)?;
        self.place_label(end);
        Ok(Reference::Owned.if_tagged(expr.ty).in_register(to))
    }

    /// A condition whose value is kept.
    fn truth_value(&mut self, condition: &Expr, destination: Destination) -> Compiled<Operand> {
        let (otherwise, end) = (self.new_label(), self.new_label());
        self.jump_if(condition, false, otherwise)?;
        let to = self.claim(destination);
        self.emit(Instruction::Load(to, Word::from(true), Kind::Bool));
        self.jump(end);
        self.place_label(otherwise);
        self.emit(Instruction::Load(to, Word::from(false), Kind::Bool));
        self.place_label(end);
        Ok(Reference::None.in_register(to))
    }
}
