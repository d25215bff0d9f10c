//! The top level of a file: its functions, its statements, and where it starts.

use rustc_hash::FxHashMap;

use super::scope::Scope;
use super::symbols::SymbolKind;
use super::{Body, Checker};
use crate::ast::{self, Entry, TopLevel};
use crate::diagnostic::Diagnostic;
use crate::ir::{self, Element, Expr, FunctionId, Linkage, Op, Stmt, StmtKind, Type};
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
        match entry {
            Some(entry) => {
                self.restrict_top_level(tree, entry);
                body.extend(self.start(entry));
            }
            None => self.warn_of_uncalled_main(),
        }
        self.program.functions[self.program.entry].body = body;
    }

    pub(super) fn function_named(&self, name: &str) -> Option<&Signature> {
        self.functions
            .by_name
            .get(&*self.key(name))
            .map(|&index| &self.functions.signatures[index])
    }

    fn signature(&mut self, function: &ast::Function, extent: Span) {
        let name = &function.name;
        let result = function
            .result
            .as_ref()
            .map_or(Some(Type::Dynamic), |ty| self.result_type(ty));
        let mut parameters = Vec::new();
        let mut texts = Vec::new();
        for parameter in &function.parameters {
            let ty = parameter
                .ty
                .as_ref()
                .map_or(Some(Type::Dynamic), |ty| self.value_type(ty));
            texts.push(self.declaration_text(ty, &parameter.name.text));
            parameters.push(ty);
        }
        let detail = format!(
            "{}({})",
            self.declaration_text(result, &name.text),
            texts.join(", ")
        );
        let definition = self
            .symbols
            .define(SymbolKind::Function, name.span, detail, None);
        self.symbols.definitions[definition].extent = extent;
        if let Some(earlier) = self.function_named(&name.text) {
            let error = Diagnostic::error(
                name.span,
                format!("there are two functions called `{}`", name.text),
            )
            .related(
                self.symbols.definitions[earlier.definition].name,
                "the first is here",
            );
            self.diagnostics
                .push(error.hint("give each function a name of its own, and write it once"));
        } else {
            self.functions.by_name.insert(
                self.key(&name.text).into_owned(),
                self.functions.signatures.len(),
            );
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
        let next = self
            .functions
            .signatures
            .get(self.functions.checked)
            .cloned();
        let Some(signature) =
            next.filter(|next| self.program.functions[next.id].span == function.name.span)
        else {
            let error = Diagnostic::error(
                function.name.span,
                "a function cannot stand inside a block or a function",
            );
            return self
                .diagnostics
                .push(error.hint("move it to the top level of the file"));
        };
        self.functions.checked += 1;
        let Signature {
            id,
            definition,
            result,
            ..
        } = signature;
        let outer = std::mem::replace(
            &mut self.body,
            Body {
                definition: Some(definition),
                result,
                ..Body::of(id)
            },
        );
        self.scopes.push(Scope::default());
        for (parameter, &ty) in function.parameters.iter().zip(&signature.parameters) {
            self.declare(&parameter.name, ty, SymbolKind::Parameter);
        }
        self.program.functions[id].parameters = self.locals().len();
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
            self.report_missing_result(&function.name, result);
            let end = Span::at(self.source.text.floor_char_boundary(extent.end() - 1));
            body.push(Stmt::new(
                StmtKind::Return(Some(Expr::zero(result, &self.program.records, end))),
                end,
            ));
        }
        let lowered = &mut self.program.functions[self.body.id];
        lowered.body = body;
        if self.program.is_library && (lowered.has_c_signature() || self.rules.is_dynamic()) {
            lowered.linkage = Linkage::Exported;
        }
    }

    fn report_missing_result(&mut self, name: &ast::Name, result: Type) {
        let is_entry = self
            .rules
            .entry
            .is_some_and(|entry| self.key(&name.text) == entry.name);
        let title = format!(
            "`{}` can reach its end without returning {}",
            name.text,
            self.with_article(result)
        );
        if self.rules.implicit_result && !is_entry {
            self.diagnostics.push(
                Diagnostic::warning(name.span, title)
                    .hint("it then gives the type's default value"),
            );
        } else if !self.rules.implicit_result && !self.rules.is_dynamic() {
            self.diagnostics
                .push(Diagnostic::error(name.span, title).hint("return a value on every path"));
        }
    }

    fn import(&mut self, function: &ast::Function) {
        let imported = &mut self.program.functions[self.body.id];
        imported.linkage = Linkage::Imported;
        if !imported.has_c_signature() || imported.result == Type::String {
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

    fn restrict_top_level(&mut self, tree: &ast::Program, entry: Entry) {
        let stray = tree.iter().find(|statement| match statement.kind {
            ast::StmtKind::Function(_) => false,
            ast::StmtKind::Assign { .. } => entry.top_level != TopLevel::Assignments,
            _ => true,
        });
        if let Some(stray) = stray {
            let error =
                Diagnostic::error(stray.span, "this statement stands outside every function");
            self.diagnostics
                .push(error.hint(format!("move it into `{}`", entry.name)));
        }
    }

    /// The call of the entry function.
    fn start(&mut self, entry: Entry) -> Option<Stmt> {
        let Some(signature) = self.function_named(entry.name).cloned() else {
            let error = Diagnostic::error(
                Span::default(),
                format!("this program has no function `{}`", entry.name),
            );
            return self.report(error.hint(format!("it starts there, so add `{}`", entry.example)));
        };
        let function = &mut self.program.functions[signature.id];
        function.linkage = Linkage::Private;
        let span = function.span;
        let arguments = match (signature.parameters.len(), entry.takes_arguments) {
            (0, _) => Vec::new(),
            (1, true) => {
                vec![
                    Expr::apply(Op::Arguments, [], Type::List(Element::Dynamic), span)
                        .converted(Type::Dynamic),
                ]
            }
            (_, true) => {
                return self.error(
                    span,
                    format!("`{}` takes one parameter or none", entry.name),
                );
            }
            (_, false) => return self.error(span, format!("`{}` takes no parameters", entry.name)),
        };
        let call = Op::Call {
            function: signature.id,
            recursive: false,
        };
        Some(Stmt::run(Expr::apply(
            call,
            arguments,
            signature.result?,
            span,
        )))
    }

    fn warn_of_uncalled_main(&mut self) {
        let Some(main) = self.function_named("main") else {
            return;
        };
        let mentions = self
            .symbols
            .mentions
            .iter()
            .filter(|mention| mention.1 == main.definition);
        let extent = self.symbols.definitions[main.definition].extent;
        if mentions
            .into_iter()
            .all(|(span, _)| extent.range().contains(&span.start()))
        {
            let warning =
                Diagnostic::warning(self.program.functions[main.id].span, "nothing calls `main`");
            self.diagnostics.push(
                warning.hint("the program is the statements at the top level; add `main();` there"),
            );
        }
    }
}
