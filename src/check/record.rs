//! Records.

use rustc_hash::FxHashMap;

use super::scope::{Binding, Meaning};
use super::symbols::{Members, SymbolKind};
use super::{Checker, collect_all};
use crate::ast::{self, Name};
use crate::diagnostic::{Diagnostic, count};
use crate::ir::{self, Block, Expr, FieldId, IndexVec, Op, RecordId, Stmt, Type};
use crate::limits;
use crate::source::Span;
use crate::syntax::foreign;

#[derive(Default)]
pub struct Records {
    /// In step with the records of the program.
    pub(super) notes: IndexVec<RecordId, Notes>,
    by_span: FxHashMap<Span, RecordId>,
    /// The one whose fields are being declared.
    unfinished: Option<String>,
    /// Where each of the top level has its name, even before the checker has come to it.
    announced: FxHashMap<String, Span>,
    /// In long defaults, so far.
    pub(super) copied_operations: usize,
}

pub(super) struct Notes {
    definition: usize,
    fields: FxHashMap<String, FieldNotes>,
    depth: usize,
    /// What a variable declared without a value starts as.
    pub(super) default: Option<Expr>,
}

#[derive(Clone, Copy)]
struct FieldNotes {
    /// Absent if its type has an error.
    id: Option<FieldId>,
    definition: usize,
}

impl Records {
    /// Absent if the field's type has an error.
    pub fn field(&self, id: RecordId, name: &str) -> Option<FieldId> {
        self.notes[id].fields[name].id
    }

    pub fn depth(&self, id: RecordId) -> usize {
        self.notes[id].depth
    }

    pub fn definition(&self, id: RecordId) -> usize {
        self.notes[id].definition
    }

    pub fn announce(&mut self, tree: &ast::Program) {
        for statement in tree {
            if let ast::StmtKind::Record { name, .. } = &statement.kind {
                self.announced.insert(name.text.clone(), name.span);
            }
        }
    }

    /// The error for a record that is used as a type before the end of its declaration.
    pub fn not_yet_a_type(&self, name: &str, span: Span) -> Option<Diagnostic> {
        if self.unfinished.as_deref() == Some(name) {
            let title = format!("the record `{name}` cannot contain its own type");
            return Some(Diagnostic::error(span, title).hint(format!(
                "not even in a Collection or a Map; keep them all in one `Collection [{name}]`, \
                 and let this field hold positions in that"
            )));
        }
        let &declared = self.announced.get(name)?;
        let hint = match self.unfinished {
            Some(_) => "move its declaration above this one; two records cannot contain each other",
            None => "move its declaration above this line",
        };
        let error = Diagnostic::error(span, format!("`{name}` is used before it is declared"));
        Some(error.related(declared, "declared here").hint(hint))
    }
}

impl Checker<'_> {
    /// The record that a value of this type is, or holds.
    pub(super) fn members_of(&self, ty: Option<Type>) -> Option<Members> {
        let (mut ty, mut indices) = (ty?, 0);
        while ty.is_collection() {
            (ty, indices) = (self.element_type(ty), indices + 1);
        }
        let Type::Record(id) = ty else { return None };
        let owner = self.records.definition(id);
        Some(Members { owner, indices })
    }

    /// Makes the type known in the current scope. The initial values of its fields wait for its
    /// declaration.
    pub(super) fn record_type(
        &mut self,
        name: &Name,
        declarations: &[ast::Declaration],
        extent: Span,
    ) {
        let definition = self.define_type(SymbolKind::Record, name, extent);
        let mut record = ir::Record {
            name: name.text.clone(),
            span: Some(name.span),
            fields: IndexVec::new(),
            size: 1,
            counted: false,
        };
        let mut notes = Notes {
            definition,
            fields: FxHashMap::default(),
            depth: 1,
            default: None,
        };
        self.records.unfinished = Some(name.text.clone());
        for declaration in declarations {
            let ty = self.value_type(&declaration.ty);
            for (field, _) in &declaration.variables {
                let ty = ty.filter(|&ty| self.has_room(&mut record, &mut notes, ty, field));
                let detail = self.declaration_text(ty, &field.text);
                let symbol =
                    self.symbols
                        .define(SymbolKind::Field, field.span, detail, Some(definition));
                self.symbols.definitions[symbol].members = self.members_of(ty);
                let id = ty.map(|ty| {
                    record.fields.push(ir::Field {
                        name: field.text.clone(),
                        span: Some(field.span),
                        ty,
                    })
                });
                let entry = FieldNotes {
                    id,
                    definition: symbol,
                };
                if notes.fields.insert(field.text.clone(), entry).is_some() {
                    let title = format!("`{}` has two fields called `{}`", name.text, field.text);
                    self.error::<()>(field.span, title);
                }
            }
        }
        self.records.unfinished = None;
        let id = self.program.records.push(record);
        self.records.notes.push(notes);
        self.records.by_span.insert(name.span, id);
        self.scope().types.insert(name.text.clone(), id);
    }

    /// Accounts for one more field, unless it takes the record past the limits.
    fn has_room(
        &mut self,
        record: &mut ir::Record,
        notes: &mut Notes,
        ty: Type,
        field: &Name,
    ) -> bool {
        let size = record.size + ty.size(&self.program.records);
        let depth = self.depth_of(ty) + 1;
        if size > limits::RECORD_VALUES || depth > limits::NESTING {
            let (values, levels) = (limits::RECORD_VALUES, limits::NESTING);
            let error = Diagnostic::error(field.span, "this field makes the record too large");
            let hint = format!("the most is {values} values, {levels} records deep");
            self.diagnostics.push(error.hint(hint));
            return false;
        }
        (record.size, notes.depth) = (size, notes.depth.max(depth));
        record.counted |= ty.is_counted(&self.program.records);
        true
    }

    /// Declares a record type and the variable of the same name.
    pub(super) fn record_declaration(
        &mut self,
        name: &Name,
        declarations: &[ast::Declaration],
        extent: Span,
        out: &mut Block,
    ) -> Option<()> {
        if !self.records.by_span.contains_key(&name.span) {
            self.record_type(name, declarations, extent);
        }
        let id = self.records.by_span[&name.span];
        let ty = Type::Record(id);
        self.scope().types.insert(name.text.clone(), id);
        self.records.notes[id].default = self.record_default(id, name, declarations);
        let (var, _) = self.declare(name, Some(ty), SymbolKind::Variable)?;
        out.push(Stmt::assign(var, self.default_value(ty, name.span)?));
        Some(())
    }

    pub(super) fn record_value(
        &mut self,
        values: &[ast::Expr],
        id: RecordId,
        span: Span,
    ) -> Option<Expr> {
        let ir::Record { name, fields, .. } = self.program.records[id].clone();
        if fields.len() != self.records.notes[id].fields.len() {
            return None;
        }
        if values.len() != fields.len() {
            let (wanted, given) = (count(fields.len(), "field"), values.len());
            let title = format!("`{name}` has {wanted}, but this gives {given}");
            return self.report(Diagnostic::error(span, title).hint("give every field, in order"));
        }
        let values = values.iter().zip(&fields);
        let values = collect_all(values.map(|(value, field)| {
            self.expect(value, Some(field.ty), &|| format!("`{}`", field.name))
        }));
        Some(Expr::apply(Op::NewRecord, values?, Type::Record(id), span))
    }

    pub(super) fn field(&mut self, owner: &ast::Expr, name: &Name) -> Option<Expr> {
        if let ast::ExprKind::Name(text) = &owner.kind
            && let Some(Binding {
                meaning: Meaning::Enumeration(members),
                definition,
            }) = self.find(text).cloned()
        {
            self.symbols.mention(owner.span, definition);
            return self.member(text, &members, name);
        }
        if let Some(error) = self.member_of_module(owner, name) {
            return self.report(error);
        }
        let record = self.value(owner)?;
        let Type::Record(record_id) = record.ty else {
            return self.report(self.not_a_record(owner.span, record.ty, name));
        };
        let fields = &self.records.notes[record_id].fields;
        let Some(&FieldNotes { id, definition }) = fields.get(&name.text) else {
            let meant = self.near_miss(&name.text, fields.keys().map(String::as_str));
            return self.report(self.no_field(record.ty, name).suggest(meant));
        };
        self.symbols.mention(name.span, definition);
        let ty = record.ty.field(&[id?], &self.program.records);
        Some(Expr::apply(Op::Field(id?), [record], ty, name.span))
    }

    fn no_field(&self, ty: Type, name: &Name) -> Diagnostic {
        let title = format!("{} has no field `{}`", self.with_article(ty), name.text);
        Diagnostic::error(name.span, title)
    }

    /// `math.pi`.
    fn member_of_module(&self, owner: &ast::Expr, name: &Name) -> Option<Diagnostic> {
        let module = self.source.slice(owner.span);
        if !foreign::is_module(module) || self.find(module).is_some() {
            return None;
        }
        let what = format!("`{module}.{}`", name.text);
        let error = foreign::lacks(owner.span.to(name.span), &what, self.rules);
        Some(match foreign::concept(&name.text) {
            Some(concept) => error.hint(foreign::advice(concept, self.rules)),
            None => {
                error.hint("the built-in functions and constants have nothing before their names")
            }
        })
    }

    /// Most often it is `values.length`.
    fn not_a_record(&self, owner: Span, ty: Type, name: &Name) -> Diagnostic {
        let error = self.no_field(ty, name);
        if let Some(hint) = self.field_of_elements(owner, ty, name) {
            return error.hint(hint);
        }
        let Some(counterpart) = foreign::counterpart(&name.text) else {
            return match self.field_as_key(owner, ty, name) {
                Some(hint) => error.hint(hint),
                None => error,
            };
        };
        match (counterpart.translation(1, self.rules), ty) {
            (Some(ours), Type::String | Type::List(_) | Type::Map(..)) => {
                let call = format!("{ours}({})", self.source.slice(owner));
                error.rewrite(owner.to(name.span), &call)
            }
            _ => error.hint(counterpart.advice(self.rules)),
        }
    }
}
