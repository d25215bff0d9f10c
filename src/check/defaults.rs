//! What a variable starts as if it is declared without a value.
//!
//! A record's fields may have initial values, which are computed afresh for each variable. So the
//! expression that makes the record is copied to each declaration. If it is long or has temporaries,
//! it gets a function of its own, `new_NAME`, and only the call is copied.
//!
//! The author has not written that call, so it must not count towards a stack overflow. Where such a
//! function is a part of a recursion, it is therefore inlined again at the end.

use rustc_hash::FxHashMap;

use super::{Checker, call_of, collect_all};
use crate::analysis::calls::{CallGraph, callee};
use crate::ast::{self, Name};
use crate::diagnostic::Diagnostic;
use crate::ir::{self, Expr, Locals, Op, RecordId, Stmt, StmtKind, Type, Var};
use crate::limits;
use crate::source::Span;

/// A default with more [operations](operations_in) than this is long.
const LONG: usize = 64;

impl Checker<'_> {
    pub(super) fn default_value(&mut self, ty: Type, span: Span) -> Option<Expr> {
        let Type::Record(id) = ty else {
            return Some(Expr::zero(ty, &self.program.records, span));
        };
        // One error is enough.
        if self.records.copied_operations > limits::COPIED_OPERATIONS {
            return None;
        }
        let mut copy = self.records.notes[id].default.clone()?;
        self.records.copied_operations +=
            operations_in(&copy, &self.program.records).saturating_sub(LONG);
        if self.records.copied_operations > limits::COPIED_OPERATIONS {
            return self.report(too_many_copies(span));
        }
        // Only a record that is declared in this very function has temporaries in its default.
        let temporaries = temporaries_in(&copy, self.locals());
        renew(&mut copy, temporaries, self.locals());
        Some(Expr { span, ..copy })
    }

    /// The expression that is copied to wherever a record is declared without a value.
    pub(super) fn record_default(
        &mut self,
        id: RecordId,
        name: &Name,
        declarations: &[ast::Declaration],
    ) -> Option<Expr> {
        // Elsewhere it may read locals, which no other function could.
        if !self.is_seen_by_functions() {
            return self.initial_values(id, name, declarations);
        }
        let outer = std::mem::take(self.locals());
        let value = self.initial_values(id, name, declarations);
        let (locals, value) = (std::mem::replace(self.locals(), outer), value?);
        if locals.is_empty() && operations_in(&value, &self.program.records) <= LONG {
            return Some(value);
        }
        let ty = Type::Record(id);
        let function = self.program.functions.push(ir::Function {
            locals,
            body: vec![Stmt::returning(value)],
            ..ir::Function::new(&format!("new_{}", name.text), name.span, ty)
        });
        Some(Expr::apply(call_of(function), [], ty, name.span))
    }

    fn initial_values(
        &mut self,
        id: RecordId,
        name: &Name,
        declarations: &[ast::Declaration],
    ) -> Option<Expr> {
        let fields = declarations
            .iter()
            .flat_map(|declaration| &declaration.variables);
        let values = collect_all(fields.map(|(field, value)| {
            let field_id = self.records.field(id, &field.text)?;
            let ty = self.program.records[id].fields[field_id].ty;
            self.initial_value(field, Some(ty), value.as_ref())
        }))?;
        let ty = Type::Record(id);
        Some(Expr::apply(Op::NewRecord, values, ty, name.span))
    }
}

/// About how many there are in a default, besides those that only put its values together.
fn operations_in(default: &Expr, records: &ir::Records) -> usize {
    default
        .node_count()
        .saturating_sub(2 * default.ty.size(records))
}

fn too_many_copies(span: Span) -> Diagnostic {
    let title = "this is one copy too many of a record's long initial values";
    Diagnostic::error(span, title).hint("compute each long value once, into a variable")
}

type Temporaries = FxHashMap<Var, Type>;

/// Inlines each `new_NAME` that is a part of a recursion. The others that chalkc adds never are.
///
/// The body takes the place of a call without arguments, so every effect keeps its order.
pub fn inline_in_recursions(
    program: &mut ir::Program,
    copied_operations: usize,
) -> Result<(), Diagnostic> {
    // Most programs have none, and need no call graph for this.
    if program.functions.iter().all(|function| function.is_written) {
        return Ok(());
    }
    let mut inliner = Inliner {
        records: &program.records,
        bodies: FxHashMap::default(),
        copied_operations,
        refused: None,
    };
    for component in CallGraph::new(program).components {
        for &id in component.iter().filter(|_| component.len() > 1) {
            let function = &program.functions[id];
            if !function.is_written
                && let [only] = &function.body[..]
                && let StmtKind::Return(Some(value)) = &only.kind
            {
                inliner
                    .bodies
                    .insert(id, (value.clone(), temporaries_in(value, &function.locals)));
            }
        }
    }
    for ir::Function { body, locals, .. } in &mut program.functions {
        ir::walk::expressions_mut(body, &mut |expr| inliner.inline(expr, locals));
    }
    inliner
        .refused
        .map_or(Ok(()), |span| Err(too_many_copies(span)))
}

struct Inliner<'a> {
    records: &'a ir::Records,
    bodies: FxHashMap<ir::FunctionId, (Expr, Temporaries)>,
    /// These copies count towards the same limit as the others.
    copied_operations: usize,
    /// The call that went past it.
    refused: Option<Span>,
}

impl Inliner<'_> {
    fn inline(&mut self, call: &mut Expr, locals: &mut Locals) {
        let body = callee(call).and_then(|function| self.bodies.get(&function));
        let Some((value, temporaries)) = body.filter(|_| self.refused.is_none()) else {
            return;
        };
        self.copied_operations += operations_in(value, self.records).saturating_sub(LONG);
        if self.copied_operations > limits::COPIED_OPERATIONS {
            self.refused = Some(call.span);
            return;
        }
        let mut copy = value.clone();
        renew(&mut copy, temporaries.clone(), locals);
        // The default of one record holds those of the records in it.
        copy.expressions_mut(&mut |inner| self.inline(inner, locals));
        copy.span = call.span;
        *call = copy;
    }
}

fn temporaries_in(expr: &Expr, locals: &Locals) -> Temporaries {
    let mut temporaries = Temporaries::default();
    expr.nodes(&mut |node| {
        if let Some(var @ Var::Local(local)) = node.var()
            && locals[local].is_temporary()
        {
            temporaries.insert(var, locals[local].ty);
        }
    });
    temporaries
}

/// Two copies of an expression may stand in one statement, so each needs temporaries of its own.
fn renew(copy: &mut Expr, temporaries: Temporaries, locals: &mut Locals) {
    let new = |(var, ty)| (var, ir::temporary(locals, ty));
    let renewed: FxHashMap<Var, Var> = temporaries.into_iter().map(new).collect();
    copy.rename_variables(&|var| renewed.get(&var).copied().unwrap_or(var));
}
