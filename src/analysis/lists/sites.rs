//! The [class](super::classes) of every list in a program that has its types.
//!
//! One walk is enough, since the order of statements plays no part. Every variable starts in a
//! class of its own, and whatever is assigned to it joins that class. Code that never runs counts
//! too, so two lists of different classes can be stored in different ways, and never meet.

use std::ops::RangeInclusive;

use smallvec::SmallVec;

use super::{ClassId, Classes, Content, Positions};
use crate::analysis::globals;
use crate::analysis::graph::Graph;
use crate::analysis::liveness::Liveness;
use crate::effects::Reshape;
use crate::ir::walk::{self, Node};
use crate::ir::{
    Arithmetic, Expr, ExprId, ExprKind, FieldId, FieldPath, FunctionId, GlobalId, IndexVec,
    LocalId, Op, PathId, Program, RecordId, Stmt, StmtKind, Type, Var, index_vec,
};
use crate::library::{Gives, Row, Takes};

/// The class of a value. Absent if it is never a list.
type Lists = Option<ClassId>;

impl Content for Lists {
    const NOTHING: Lists = None;

    fn class(self) -> Lists {
        self
    }

    fn overlay(self, other: Lists) -> Lists {
        self.or(other)
    }

    fn agrees_with(self, other: Lists) -> bool {
        self.is_some() == other.is_some()
    }
}

/// Some elements of some lists. No element is in two slots.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Slot {
    pub class: ClassId,
    /// Absent for the keys of maps.
    number: Option<usize>,
}

impl Slot {
    pub fn is_of_keys(self) -> bool {
        self.number.is_none()
    }
}

pub struct Sites {
    classes: Classes<Lists>,
    positions: Positions,
    paths: IndexVec<PathId, FieldPath>,
    globals: IndexVec<GlobalId, Lists>,
    fields: IndexVec<RecordId, IndexVec<FieldId, Lists>>,
    functions: IndexVec<FunctionId, InFunction>,
}

struct InFunction {
    locals: IndexVec<LocalId, Lists>,
    result: Lists,
    exprs: IndexVec<ExprId, Lists>,
}

impl Sites {
    /// Numbers the program's expressions as well.
    pub fn new(program: &mut Program) -> Sites {
        let mut sites = Sites {
            classes: Classes::new(),
            positions: Positions::new(program),
            paths: program.paths.clone(),
            globals: IndexVec::new(),
            fields: IndexVec::new(),
            functions: IndexVec::new(),
        };
        sites.declare(program);
        for (id, function) in program.functions.iter_enumerated() {
            walk::nodes(&function.body, &mut |node| match node {
                Node::Stmt(statement) => sites.statement(program, id, statement),
                Node::Expr(expr) => sites.functions[id].exprs[expr.id] = sites.expr(id, expr),
            });
        }
        sites
    }

    pub fn of(&self, function: FunctionId, expr: &Expr) -> Lists {
        self.root(self.functions[function].exprs[expr.id])
    }

    pub fn lengths(&self, class: ClassId) -> RangeInclusive<usize> {
        self.classes.lengths(class)
    }

    pub fn may_shrink(&self, class: ClassId) -> bool {
        self.classes.may_shrink(class)
    }

    pub fn position(&self, index: &Expr) -> Option<usize> {
        self.positions.of(index)
    }

    pub fn slot(&self, function: FunctionId, list: &Expr, position: Option<usize>) -> Option<Slot> {
        let class = self.of(function, list)?;
        Some(Slot {
            class,
            number: Some(self.classes.slot_at(class, position)?),
        })
    }

    pub fn slot_of_keys(&self, function: FunctionId, map: &Expr) -> Option<Slot> {
        let class = self.of(function, map)?;
        Some(Slot {
            class,
            number: None,
        })
    }

    /// The field that a store changes, with the record that it is a field of.
    pub fn field_at(&self, path: PathId) -> (Type, FieldId) {
        self.paths[path].last
    }

    pub fn containment(&self) -> Graph<ClassId> {
        self.classes.containment()
    }

    /// Shows `change` every type in the program that has a class, to change it.
    pub fn retype(&self, program: &mut Program, change: impl Fn(ClassId, &mut Type)) {
        let retype = |lists: Lists, ty: &mut Type| {
            if let Some(class) = self.root(lists) {
                change(class, ty);
            }
        };
        for (global, &lists) in program.globals.iter_mut().zip(&self.globals) {
            retype(lists, &mut global.ty);
        }
        for (record, classes) in program.records.iter_mut().zip(&self.fields) {
            for (field, &lists) in record.fields.iter_mut().zip(classes) {
                retype(lists, &mut field.ty);
            }
        }
        for (function, found) in program.functions.iter_mut().zip(&self.functions) {
            retype(found.result, &mut function.result);
            for (local, &lists) in function.locals.iter_mut().zip(&found.locals) {
                retype(lists, &mut local.ty);
            }
            walk::expressions_mut(&mut function.body, &mut |expr| {
                retype(found.exprs[expr.id], &mut expr.ty)
            });
        }
    }

    fn root(&self, lists: Lists) -> Lists {
        Some(self.classes.root(lists?))
    }

    fn declare(&mut self, program: &mut Program) {
        for (global, is_assigned_first) in
            program.globals.iter().zip(globals::assigned_first(program))
        {
            let lists = self.variable(global.ty, !is_assigned_first);
            self.globals.push(lists);
        }
        for record in &program.records {
            let fields = record.fields.iter().map(|it| self.variable(it.ty, true));
            let fields = fields.collect();
            self.fields.push(fields);
        }
        for function in &mut program.functions {
            let live = Liveness::new(function, |local| local.ty.may_be_collection())
                .at_entry(&function.body);
            let mut locals = IndexVec::new();
            for (id, local) in function.locals.iter_enumerated() {
                locals.push(self.variable(local.ty, live.get(id) && !function.is_parameter(id)));
            }
            let result = self.variable(function.result, false);
            let exprs = index_vec![None; function.number_expressions()];
            self.functions.push(InFunction {
                locals,
                result,
                exprs,
            });
        }
    }

    /// A list that is read before it is assigned is empty.
    fn variable(&mut self, ty: Type, may_be_read_unassigned: bool) -> Lists {
        let class = ty.may_be_collection().then(|| self.classes.fresh())?;
        if ty.is_map() {
            self.classes.make_map(class);
        } else if may_be_read_unassigned {
            self.classes.make(class, &[]);
        }
        Some(class)
    }

    fn of_variable(&self, function: FunctionId, var: Var) -> Lists {
        match var {
            Var::Local(local) => self.functions[function].locals[local],
            Var::Global(global) => self.globals[global],
        }
    }

    fn of_field(&self, record: Type, field: FieldId) -> Lists {
        let Type::Record(id) = record else {
            return None;
        };
        self.fields[id][field]
    }

    fn statement(&mut self, program: &Program, id: FunctionId, statement: &Stmt) {
        if let Some((place, value)) = statement.assignment() {
            let target = match place.fields.split_last() {
                Some((&field, path)) => {
                    let variable = program.variable(&program.functions[id], place.var);
                    self.of_field(variable.ty.field(path, &program.records), field)
                }
                None => self.of_variable(id, place.var),
            };
            self.classes.join(target, self.of(id, value));
        } else if let StmtKind::Return(Some(value)) = &statement.kind {
            self.classes
                .join(self.functions[id].result, self.of(id, value));
        }
    }

    fn expr(&mut self, function: FunctionId, expr: &Expr) -> Lists {
        match &expr.kind {
            ExprKind::Const(_) => None,
            ExprKind::Var(var) => self.of_variable(function, *var),
            ExprKind::After(_, value) => self.of(function, value),
            ExprKind::Apply(op, _) => {
                let lists = self.operation(function, *op, expr);
                lists.filter(|_| expr.ty.may_be_collection())
            }
        }
    }

    fn operation(&mut self, function: FunctionId, op: Op, expr: &Expr) -> Lists {
        let class_of = |operand| self.of(function, operand);
        let operands: SmallVec<[Lists; 4]> = expr.operands().iter().map(class_of).collect();
        match op {
            Op::NewList | Op::ListFromTable => {
                let class = self.classes.fresh();
                self.classes.make(class, &operands);
                Some(class)
            }
            Op::NewMap => self.variable(expr.ty, false),
            Op::Arguments => {
                let class = self.variable(expr.ty, true)?;
                self.classes.reshape(class, Reshape::Grows);
                Some(class)
            }
            Op::Concat | Op::Arithmetic(Arithmetic::Add, _) => {
                let class = self.classes.join(operands[0], operands[1])?;
                self.classes.reshape(class, Reshape::Grows);
                Some(class)
            }
            Op::Library(builtin, _) => self.library(builtin.row(), &operands, expr.ty),
            // What is loaded must join whatever is stored later, so a load is a store of its
            // result.
            Op::Index(_) => {
                let element = self.variable(expr.ty, false);
                self.classes
                    .store(operands[0]?, self.position(&expr.operands()[1]), element);
                element
            }
            Op::Store(_, Some(path)) | Op::Vacate(Some(path)) => {
                let (record, field) = self.field_at(path);
                self.classes.join(self.of_field(record, field), operands[2]);
                None
            }
            Op::Store(_, None) | Op::Vacate(None) | Op::Put => {
                let position = self.position(&expr.operands()[1]);
                self.classes.store(operands[0]?, position, operands[2]);
                None
            }
            Op::Convert | Op::Expect(..) | Op::ExpectList | Op::Retain | Op::Move => operands[0],
            Op::Conditional => self.classes.join(operands[1], operands[2]),
            Op::Field(field) => self.of_field(expr.operands()[0].ty, field),
            Op::NewRecord => {
                for (field, &value) in operands.iter().enumerate() {
                    self.classes
                        .join(self.of_field(expr.ty, FieldId::new(field)), value);
                }
                None
            }
            Op::Call { function, .. } => {
                let callee = &self.functions[function];
                for (&parameter, &argument) in callee.locals.iter().zip(&operands) {
                    self.classes.join(parameter, argument);
                }
                callee.result
            }
            // These neither give a list nor keep one.
            Op::Arithmetic(..)
            | Op::Count(_)
            | Op::Compare(_)
            | Op::IsWhole
            | Op::Not
            | Op::And
            | Op::Or
            | Op::Truth
            | Op::HasTag(_)
            | Op::ExpectWhole(_)
            | Op::RequireAssigned
            | Op::Prepend
            | Op::ToText
            | Op::ByteToString
            | Op::Length
            | Op::Print
            | Op::Read
            | Op::Release => None,
        }
    }

    fn library(&mut self, row: &Row, operands: &[Lists], result: Type) -> Lists {
        let list = if row.gives.is_list_of_its_own() {
            self.variable(result, false)
        } else {
            *operands.first().filter(|_| row.has_collections())?
        };
        self.classes.apply(row, list, operands);
        if row.position_of(Takes::Sought).is_some() {
            // It looks at every position, so they need one slot, and one range.
            self.classes.reshape(list?, Reshape::No);
        }
        if row.gives != Gives::Element {
            return list;
        }
        // As with an index, a load is a store of its result.
        let element = self.variable(result, false);
        self.classes.store(list?, None, element);
        element
    }
}
