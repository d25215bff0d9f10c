//! Writing to a variable or a field.

use super::join::Target;
use super::{Compiled, Compiler, is_tagged};
use crate::ir::{Arithmetic, Expr, FieldId, LocalId, Op, Place, Type, Var};
use crate::vm::bytecode::{FieldAccess, Instruction, Old, Register, Unary};

pub fn old(ty: Type) -> Old {
    if is_tagged(ty) {
        Old::Release
    } else {
        Old::Ignore
    }
}

impl Compiler<'_> {
    pub(super) fn assign(&mut self, place: &Place, value: &Expr) -> Compiled {
        if let Some(local) = place.whole_local() {
            let variable = Register::new(local.index());
            if !is_tagged(value.ty) || counts_on(value, local) {
                return self.put(value, variable).map(drop);
            }
            if self.extend_variable(local, value)? {
                return Ok(());
            }
        }
        let value = self.replacement(value, Target::Place(place))?;
        self.store(place, value);
        Ok(())
    }

    /// Writes a value, which it takes, to a variable or a field.
    pub(super) fn store(&mut self, place: &Place, value: Register) {
        let ty = self.program.variable(self.function, place.var).ty;
        match (place.var, place.fields.is_empty()) {
            (Var::Local(local), true) => {
                let to = Register::new(local.index());
                self.emit(Instruction::Replace(Unary { to, from: value }));
            }
            (Var::Global(global), true) => {
                self.emit(Instruction::StoreGlobal(global, value, old(ty)))
            }
            (Var::Local(local), false) => {
                let record = Register::new(local.index());
                self.emit(Instruction::Unshare(record));
                self.store_field(record, ty, &place.fields, value);
            }
            (Var::Global(global), false) => {
                let record = self.temporary();
                self.emit(Instruction::LoadGlobal(record, global));
                self.emit(Instruction::Unshare(record));
                self.emit(Instruction::StoreGlobal(global, record, Old::Ignore));
                self.store_field(record, ty, &place.fields, value);
            }
        }
    }

    /// Goes down from an unshared record to the field, and unshares each record on the way.
    pub(super) fn store_field(
        &mut self,
        mut record: Register,
        mut ty: Type,
        path: &[FieldId],
        value: Register,
    ) {
        for (depth, &field) in (1..).zip(path) {
            let Type::Record(id) = ty else { return };
            let slot = self.bytecode.layouts[id].slots[field];
            ty = self.program.records[id].fields[field].ty;
            if depth == path.len() {
                let access = FieldAccess::new(value, record, slot);
                return self.emit(Instruction::SetField(access, old(ty)));
            }
            let inner = self.temporary();
            let access = FieldAccess::new(inner, record, slot);
            self.emit(Instruction::Field(access));
            self.emit(Instruction::Unshare(inner));
            self.emit(Instruction::SetField(access, Old::Ignore));
            record = inner;
        }
    }
}

/// Whether a dynamic value is `n - 1`, or the like, for the local `n`. If that does not fail, `n` was
/// an integer, and can be overwritten without a release.
fn counts_on(value: &Expr, local: LocalId) -> bool {
    matches!(value.op(), Some(Op::Arithmetic(kind, _)) if kind != Arithmetic::Add)
        && value.operands().iter().any(|it| it.local() == Some(local))
}
