//! The top level of a file: its functions, its statements, and where it starts.

use rustc_hash::FxHashMap;

use super::scope::Scope;
use super::symbols::SymbolKind;
use super::{Body, Checker};
use crate::ast::{self, TopLevel};
use crate::diagnostic::{Diagnostic, lints};
use crate::ir::{self, Expr, FunctionId, Linkage, Stmt, StmtKind, Type};
use crate::limits;
use crate::source::Span;

#[derive(Default)]
pub struct Functions {
    pub signatures: Vec<Signature>,
    by_name: FxHashMap<String, usize>,
    pub any_called: bool,
    /// How many have had their bodies checked.
    checked: usize,
}

/// A type is absent where it has an error.
#[derive(Clone)]
pub struct Signature {
    pub id: FunctionId,
    pub definition: usize,
    pub parameters: Vec<Option<Type>>,
    pub result: Option<Type>,
}

impl Checker<'_> {
    pub(super) fn top_level(&mut self, tree: &ast::Program) {
        self.records.announce(tree);
        // A call may come before its function, so signatures, and the records they name, are
        // gathered first.
        for statement in tree {
            match &statement.kind {
                ast::StmtKind::Record { name, fields } => {
                    self.record_type(name, fields, statement.span)
                }
                ast::StmtKind::Function(function) => self.signature(function, statement.span),
                _ => {}
            }
        }
        self.scope().types.clear();
        if self.rules.is_dynamic() {
            self.declare_assigned_names(tree);
        }
        let entry = self.rules.entry.filter(|entry| {
            entry.top_level == TopLevel::Assignments || !self.functions.signatures.is_empty()
        });
        let mut body = self.statements(tree);
        if let Some(entry) = entry {
            self.restrict_top_level(tree, entry);
            body.extend(self.start(entry));
        }
        self.blame_stray_semicolons(tree);
        self.program.functions[self.program.entry].body = body;
    }

    pub(super) fn function_named(&self, name: &str) -> Option<&Signature> {
        let index = *self.functions.by_name.get(&*self.key(name))?;
        Some(&self.functions.signatures[index])
    }

    fn signature(&mut self, function: &ast::Function, extent: Span) {
        let name = &function.name;
        let result = match &function.result {
            Some(ty) => self.result_type(ty),
            None => Some(Type::Dynamic),
        };
        let mut parameters = Vec::new();
        let mut texts = Vec::new();
        for parameter in &function.parameters {
            let ty = match &parameter.ty {
                Some(ty) => self.value_type(ty),
                None => Some(Type::Dynamic),
            };
            texts.push(self.declaration_text(ty, &parameter.name.text));
            parameters.push(ty);
        }
        let head = self.declaration_text(result, &name.text);
        let detail = format!("{head}({})", texts.join(", "));
        let definition = self
            .symbols
            .define(SymbolKind::Function, name.span, detail, None);
        self.symbols.definitions[definition].extent = extent;
        self.symbols.definitions[definition].is_imported = function.body.is_none();
        self.symbols.definitions[definition].scope = Some(Span::new(0, self.source.text.len()));
        if let Some(earlier) = self.function_named(&name.text) {
            let first = self.symbols.definitions[earlier.definition].name;
            let title = format!("there are two functions called `{}`", name.text);
            let error = Diagnostic::error(name.span, title)
                .related(first, "the first is here")
                .hint("give each function a name of its own, and write it once");
            self.diagnostics.push(error);
        } else {
            let key = self.key(&name.text).into_owned();
            let index = self.functions.signatures.len();
            self.functions.by_name.insert(key, index);
        }
        let id = self.program.functions.push(ir::Function {
            is_written: true,
            ..ir::Function::new(&name.text, name.span, result.unwrap_or(Type::Void))
        });
        self.functions.signatures.push(Signature {
            id,
            definition,
            parameters,
            result,
        });
    }

    /// Checks a function where it stands, so that it sees the top-level names declared above it.
    pub(super) fn function(&mut self, function: &ast::Function, extent: Span) {
        let span = function.name.span;
        let next = self.functions.signatures.get(self.functions.checked);
        let is_this = |next: &&Signature| self.program.functions[next.id].span == span;
        let Some(signature) = next.filter(is_this).cloned() else {
            let title = "a function cannot stand inside a block or a function";
            let error = Diagnostic::error(span, title).hint("move it to the top level of the file");
            return self.diagnostics.push(error);
        };
        self.functions.checked += 1;
        let outer = std::mem::replace(&mut self.body, Body::of(signature.id));
        self.body.definition = Some(signature.definition);
        self.body.result = signature.result;
        self.scopes.push(Scope::default());
        for (parameter, &ty) in function.parameters.iter().zip(&signature.parameters) {
            self.declare(&parameter.name, ty, SymbolKind::Parameter);
        }
        self.program.functions[signature.id].parameters = self.locals().len();
        match &function.body {
            Some(body) => self.function_body(function, body, extent),
            None => self.import(function),
        }
        self.scopes.pop();
        self.body = outer;
    }

    fn function_body(&mut self, function: &ast::Function, statements: &ast::Block, extent: Span) {
        if self.rules.is_dynamic() {
            self.bring_in_globals(statements);
            self.declare_assigned_names(statements);
        }
        let reported = self.diagnostics.len();
        let mut body = self.statements(statements);
        let is_whole = !self.diagnostics[reported..]
            .iter()
            .any(Diagnostic::is_error);
        if let Some(result) = self.body.result.filter(|&result| result != Type::Void)
            && is_whole
            && ir::exits(&body).completes
        {
            // The `return` below is still added, since no later stage knows that `exit` is final.
            if !self.rules.is_dynamic() && !returns_or_exits(&body) {
                self.report_missing_result(&function.name, result);
            }
            let end = Span::at(self.source.text.floor_char_boundary(extent.end() - 1));
            let zero = Expr::zero(result, &self.program.records, end);
            body.push(Stmt::new(StmtKind::Return(Some(zero)), end));
        }
        let lowered = &mut self.program.functions[self.body.id];
        lowered.body = body;
        // The pass `exports` takes this back from those that C cannot call.
        if self.program.is_library {
            lowered.linkage = Linkage::Exported;
        }
    }

    fn report_missing_result(&mut self, name: &ast::Name, result: Type) {
        let entry = self.rules.entry;
        let is_entry = entry.is_some_and(|entry| self.key(&name.text) == entry.name);
        let (text, result) = (&name.text, self.with_article(result));
        let title = format!("`{text}` can reach its end without returning {result}");
        if self.rules.implicit_result && !is_entry {
            self.diagnostics.push(
                Diagnostic::warning(name.span, title)
                    .hint("it then gives the type's default value")
                    .of_lint(lints::NO_RESULT),
            );
        } else if !self.rules.implicit_result {
            self.diagnostics
                .push(Diagnostic::error(name.span, title).hint("return a value on every path"));
        }
    }

    /// `Number f(Number n); { ... }` is a function in C, and then a block. If that has errors, they
    /// all come of the `;`.
    fn blame_stray_semicolons(&mut self, tree: &ast::Program) {
        for [head, block] in tree.array_windows() {
            if !head.kind.is_bodiless_function()
                || !self.source.slice(block.span).starts_with('{')
                || self.diagnostics.len() > 100 * limits::DIAGNOSTICS
            {
                continue;
            }
            let (both, before) = (head.span.to(block.span).range(), self.diagnostics.len());
            self.diagnostics
                .retain(|found| !found.is_error() || !both.contains(&found.span.start()));
            if self.diagnostics.len() < before {
                let semicolon = head.span.last_byte();
                let error =
                    Diagnostic::error(semicolon, "this `;` ends the function before its body");
                self.diagnostics.push(error.remove_semicolon(semicolon));
            }
        }
    }

    fn import(&mut self, function: &ast::Function) {
        let imported = &mut self.program.functions[self.body.id];
        imported.linkage = Linkage::Imported;
        if imported.obstacle_to_c().is_some() || imported.result == Type::String {
            let words = &self.rules.words;
            let title = format!(
                "`{}` has no body, so it is written in C, but C cannot have its types",
                function.name.text
            );
            let hint = format!(
                "a C function takes {0}, {1} or {2}, and gives {0}, {1} or {3}",
                words.number, words.boolean, words.string, words.nothing
            );
            self.diagnostics
                .push(Diagnostic::error(function.name.span, title).hint(hint));
        }
    }
}

/// Whether a body would return on every path, if each `exit` in it were a `return`.
fn returns_or_exits(body: &ir::Block) -> bool {
    let mut body = body.clone();
    ir::walk::blocks_mut(&mut body, &mut |block| {
        for statement in block {
            if matches!(&statement.kind, StmtKind::Do(call) if call.is_exit()) {
                statement.kind = StmtKind::Return(None);
            }
        }
    });
    !ir::exits(&body).completes
}
