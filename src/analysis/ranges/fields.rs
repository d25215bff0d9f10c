//! The ranges of the numbers in records, by a *field-based* analysis: one for each field, over all
//! the records of its type.

use super::{Range, Ranges};
use crate::analysis::solver::{Domain, Summary};
use crate::ir::{Expr, FieldId, IndexVec, RecordId, Records, Type, index_vec};

pub type Fields = IndexVec<RecordId, IndexVec<FieldId, Summary<Range>>>;

/// A record that has not been assigned holds zeros.
pub fn unassigned(records: &Records) -> Fields {
    let zero = Summary::new(Range::new(0, 0));
    records
        .iter()
        .map(|record| index_vec![zero; record.fields.len()])
        .collect()
}

impl Ranges {
    /// The value that an `Op::Field` gives.
    pub(super) fn read_field(&mut self, access: &Expr, field: FieldId) -> Range {
        if let Type::Record(record) = access.operands()[0].ty
            && access.ty.is_number()
        {
            self.fields[record][field].read()
        } else {
            Range::of_type(access.ty)
        }
    }

    pub(super) fn write_field(&mut self, record: Type, field: FieldId, value: &Expr, fact: Range) {
        if let Type::Record(record) = record
            && value.ty.is_number()
        {
            let mut summary = self.fields[record][field];
            summary.join(self.unrelated(fact), value.ty, self);
            self.fields[record][field] = summary;
        }
    }
}
