//! What the emitter has to know of the whole program before it writes any, gathered in one walk.

use std::collections::BTreeSet;

use crate::ir::{
    Const, Element, Expr, FunctionId, IndexVec, Op, Program, RecordId, StmtKind, Type, index_vec,
    walk,
};
use crate::library::Builtin;

pub struct Usage {
    /// How many each function has that the C compiler must work on.
    pub operations: IndexVec<FunctionId, usize>,
    /// The functions at either end of a call that the checker marked as recursive. After
    /// specialisation such a call may no longer lead back, but it is counted all the same, as the
    /// interpreter counts it.
    pub is_recursive: IndexVec<FunctionId, bool>,
    pub longest_text: usize,
    pub uses_floats: bool,
    pub has_maps: bool,
    /// Those that are the elements of a list, or the values of a map.
    pub stored_records: BTreeSet<RecordId>,
    pub reads: bool,
    pub reads_ahead: bool,
    /// It reads, or draws random numbers.
    pub depends_on_outside: bool,
    /// It has a loop or a call.
    pub runs_long: bool,
}

impl Usage {
    pub fn of(program: &Program) -> Usage {
        let mut usage = Usage {
            operations: index_vec![0; program.functions.len()],
            is_recursive: index_vec![false; program.functions.len()],
            longest_text: 0,
            uses_floats: false,
            has_maps: false,
            stored_records: BTreeSet::new(),
            reads: false,
            reads_ahead: false,
            depends_on_outside: false,
            runs_long: false,
        };
        for (id, function) in program.functions.iter_enumerated() {
            walk::expressions(&function.body, &mut |expr| usage.count(id, expr));
            walk::statements(&function.body, &mut |statement| {
                usage.runs_long |= matches!(statement.kind, StmtKind::Loop(_));
            });
        }
        usage
    }

    fn count(&mut self, id: FunctionId, expr: &Expr) {
        self.uses_floats |= expr.ty == Type::Float;
        self.has_maps |= expr.op() == Some(Op::NewMap);
        if let Some(Element::Record(record)) = expr.ty.elements() {
            self.stored_records.insert(record);
        }
        if let Some(Const::String(text)) = expr.constant() {
            self.longest_text = self.longest_text.max(text.len());
        }
        let Some(op) = expr.op() else { return };
        self.depends_on_outside |= expr.direct_effects().reads_outside;
        self.reads_ahead |= matches!(op, Op::Library(builtin, _) if builtin.reads_ahead());
        self.reads |= self.reads_ahead || op == Op::Read || op == Op::of(Builtin::ReadLine);
        self.runs_long |= matches!(op, Op::Call { .. });
        self.operations[id] += usize::from(!matches!(op, Op::Convert | Op::Move));
        if let Some(callee) = expr.recursive_callee() {
            self.is_recursive[id] = true;
            self.is_recursive[callee] = true;
        }
    }
}
