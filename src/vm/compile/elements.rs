//! Reading and writing an element of a list, or the value of a key in a map.

use super::assignment::old;
use super::join::Target;
use super::registers::{Destination, Operand, Reference};
use super::{Compiled, Compiler, unsupported};
use crate::ir::{Element, Expr, Op, PathId, Type};
use crate::vm::bytecode::{Access, Changed, Instruction, Old, Register, Routine, Unary};
use crate::vm::word::Kind;

/// A store whose container and index have been evaluated.
#[derive(Clone, Copy)]
pub struct Slot<'a> {
    pub store: &'a Expr,
    pub container: Register,
    pub index: Register,
}

impl Slot<'_> {
    fn container_type(self) -> Type {
        self.store.operands()[0].ty
    }

    pub fn index_kind(self) -> Kind {
        match self.store.operands()[1].ty {
            Type::Dynamic | Type::String => Kind::Tagged,
            _ => Kind::Float,
        }
    }

    /// To the field that it changes, if that is all.
    pub fn path(self) -> Option<PathId> {
        match self.store.op()? {
            Op::Store(_, path) => path,
            _ => None,
        }
    }

    pub fn with(self, value: Register) -> Access {
        Access::new(value, self.container, self.index)
    }

    /// The instruction that reads the whole element.
    fn get(self, to: Register) -> Instruction {
        if self.container_type().is_map() {
            Instruction::Lookup(self.with(to))
        } else {
            Instruction::Element(self.with(to))
        }
    }

    /// The instruction that replaces it.
    fn set(self, from: Register, old: Old) -> Instruction {
        match self.container_type() {
            Type::Dynamic => Instruction::SetElementDynamic(self.with(from)),
            Type::Map(..) if self.store.op() == Some(Op::Put) => {
                Instruction::Put(self.with(from), old)
            }
            Type::Map(..) => Instruction::SetValue(self.with(from), old),
            _ => Instruction::SetElement(self.with(from), old),
        }
    }
}

impl Compiler<'_> {
    /// An element, the value of a key, or a string of one byte.
    pub(super) fn index(&mut self, expr: &Expr, destination: Destination) -> Compiled<Operand> {
        let [container, index] = self.pair(expr.operands())?;
        let index = self.as_index(index, expr.operands()[1].ty);
        let part = Reference::Borrowed.if_tagged(expr.ty);
        let (instruction, gives): (fn(Access) -> Instruction, Reference) =
            match expr.operands()[0].ty {
                Type::Dynamic => (Instruction::ElementDynamic, part),
                Type::String => (Instruction::Letter, Reference::Literal),
                Type::Map(..) => (Instruction::Lookup, part),
                _ => (Instruction::Element, part),
            };
        self.span = expr.span;
        Ok(
            self.finish(destination, &[container, index], gives, |value| {
                instruction(Access::new(value, container.register, index.register))
            }),
        )
    }

    pub(super) fn store_element(&mut self, store: &Expr) -> Compiled {
        let operands @ [list, index, value] = store.operands() else {
            return unsupported(store);
        };
        let container = self.operand(list, &operands[1..])?;
        let position = self.operand(index, &operands[2..])?;
        let position = self.as_index(position, index.ty);
        let slot = Slot {
            store,
            container: container.register,
            index: position.register,
        };
        let replacement = self.replacement(value, Target::Element(slot))?;
        self.write_slot(slot, replacement);
        self.watch_list(
            slot.container,
            Changed::At(slot.index, slot.index_kind(), slot.path()),
            list,
        );
        self.release(&[container, position]);
        Ok(())
    }

    /// Writes a value, which it takes, to an element or to a field of one.
    pub(super) fn write_slot(&mut self, slot: Slot, value: Register) {
        self.span = slot.store.span;
        let Some(path) = slot.path() else {
            return self.emit(slot.set(value, old(slot.store.operands()[2].ty)));
        };
        let record = self.temporary();
        self.emit(slot.get(record));
        self.emit(Instruction::Unshare(record));
        self.emit(slot.set(record, Old::Ignore));
        let ty = slot
            .container_type()
            .elements()
            .map_or(Type::Void, Element::ty);
        let program = self.program;
        self.store_field(record, ty, &program.paths[path].fields, value);
    }

    /// An index is tagged or a float. Only as a key may it be a reference, and need a release.
    fn as_index(&mut self, index: Operand, ty: Type) -> Operand {
        if !ty.is_integer() {
            return match self.has_maps {
                true => index,
                false => Reference::None.in_register(index.register),
            };
        }
        let (to, from) = (self.temporary(), index.register);
        self.emit(match ty {
            Type::I32 => Instruction::Int32ToFloat(Unary { to, from }),
            _ => Instruction::Routine(Unary { to, from }, Routine::Int64ToFloat),
        });
        Reference::None.in_register(to)
    }
}
