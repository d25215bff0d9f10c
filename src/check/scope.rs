//! Declaring names and looking them up.

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Checker;
use super::enumeration::Members;
use super::symbols::SymbolKind;
use crate::ast::{Name, Scoping};
use crate::diagnostic::{Diagnostic, near_miss};
use crate::ir::{Type, Var, Variable};
use crate::limits;
use crate::source::Span;
use crate::syntax::foreign::{self, Concept, Container};

#[derive(Default)]
pub struct Scope {
    pub values: FxHashMap<String, Binding>,
    /// Record types have names of their own, since each shares its name with a variable.
    pub types: FxHashMap<String, crate::ir::RecordId>,
    /// For a block, where it ends in the source.
    end: Option<usize>,
}

#[derive(Clone)]
pub struct Binding {
    pub meaning: Meaning,
    pub definition: usize,
}

#[derive(Clone)]
pub enum Meaning {
    Variable(Var),
    Enumeration(Rc<Members>),
    /// Declared with an error, which has been reported.
    Broken,
}

impl Checker<'_> {
    /// The form of a name under which it is stored.
    pub(super) fn key<'n>(&self, name: &'n str) -> Cow<'n, str> {
        if self.rules.ignores_case {
            name.to_ascii_uppercase().into()
        } else {
            name.into()
        }
    }

    pub(super) fn scope(&mut self) -> &mut Scope {
        let innermost = self.scopes.len() - 1;
        &mut self.scopes[innermost]
    }

    /// Checks something in a scope of its own, in a language whose blocks have them.
    pub(super) fn scoped<T>(&mut self, end: usize, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scopes.len();
        if self.rules.scoping == Scoping::Block {
            self.scopes.push(Scope {
                end: Some(end),
                ..Scope::default()
            });
        }
        let result = check(self);
        for scope in self.scopes.drain(outer..) {
            let declared = |(name, binding): (String, Binding)| {
                (name, self.symbols.definitions[binding.definition].name)
            };
            self.body
                .ended
                .extend(scope.values.into_iter().map(declared));
        }
        result
    }

    fn visible_scopes(&self) -> impl Iterator<Item = &Scope> {
        // Without declarations, a function sees only the globals that it asks for.
        let is_dynamic = self.rules.is_dynamic();
        let count = if is_dynamic { 1 } else { self.scopes.len() };
        self.scopes.iter().rev().take(count)
    }

    pub(super) fn find(&self, name: &str) -> Option<&Binding> {
        let key = self.key(name);
        self.visible_scopes()
            .find_map(|scope| scope.values.get(&*key))
    }

    pub(super) fn bind(&mut self, name: &Name, binding: Binding) {
        let key = self.key(&name.text).into_owned();
        self.scope().values.insert(key, binding);
    }

    /// Reports a second declaration of `name` in the innermost scope.
    pub(super) fn forbid_redeclaration(&mut self, name: &Name) {
        let key = self.key(&name.text);
        if let Some(&Binding { definition, .. }) = self.scope().values.get(&*key) {
            let first = self.symbols.definitions[definition].name;
            let error = Diagnostic::error(name.span, format!("`{}` is declared twice", name.text))
                .related(first, "first declared here")
                .hint("choose another name, or leave out the type to assign to the first");
            self.diagnostics.push(error);
        }
    }

    /// Gives a record or an enumeration its entry among the symbols.
    pub(super) fn define_type(&mut self, kind: SymbolKind, name: &Name, extent: Span) -> usize {
        let (detail, parent) = (name.text.clone(), self.body.definition);
        let definition = self.symbols.define(kind, name.span, detail, parent);
        self.symbols.definitions[definition].extent = extent;
        definition
    }

    /// Declares a variable. Without a type, because of an error, the name is only kept from causing
    /// more.
    pub(super) fn declare(
        &mut self,
        name: &Name,
        ty: Option<Type>,
        kind: SymbolKind,
    ) -> Option<(Var, usize)> {
        if self.rules.scoping != Scoping::Function || kind == SymbolKind::Parameter {
            self.forbid_redeclaration(name);
        } else if let Some(&Binding {
            meaning: Meaning::Variable(var),
            definition,
        }) = self.find(&name.text)
            && Some(self.type_of(var)) == ty
        {
            self.symbols.mention(name.span, definition);
            return Some((var, definition));
        }
        let detail = self.declaration_text(ty, &name.text);
        let definition = self
            .symbols
            .define(kind, name.span, detail, self.body.definition);
        let scope = Some(self.extent_of_scope(name, kind));
        self.symbols.definitions[definition].scope = scope;
        self.symbols.definitions[definition].members = self.members_of(ty);
        let var = ty.map(|ty| {
            self.new_variable(Variable {
                span: Some(name.span),
                scope,
                ..Variable::new(&name.text, ty)
            })
        });
        let meaning = var.map_or(Meaning::Broken, Meaning::Variable);
        self.bind(
            name,
            Binding {
                meaning,
                definition,
            },
        );
        Some((var?, definition))
    }

    /// Where a variable that is declared here can be seen, by its own function.
    pub(super) fn extent_of_scope(&mut self, name: &Name, kind: SymbolKind) -> Span {
        let is_from_here = self.rules.scoping == Scoping::Block && kind != SymbolKind::Parameter;
        let start = if is_from_here { name.span.start() } else { 0 };
        Span::new(start, self.scope().end.unwrap_or(self.source.text.len()))
    }

    /// Where blocks have scopes, a variable cannot be seen from its own initial value.
    pub(super) fn hide_until(&mut self, var: Var, start: usize) {
        if self.rules.scoping == Scoping::Block {
            let variable = match var {
                Var::Local(local) => &mut self.locals()[local],
                Var::Global(global) => &mut self.program.globals[global],
            };
            variable.scope = variable.scope.map(|scope| Span::new(start, scope.end()));
        }
    }

    /// Whether what is declared here can be used inside a function.
    pub(super) fn is_seen_by_functions(&self) -> bool {
        self.scopes.len() == 1 && !self.functions.signatures.is_empty()
    }

    fn new_variable(&mut self, variable: Variable) -> Var {
        if self.is_seen_by_functions() {
            Var::Global(self.program.globals.push(variable))
        } else {
            Var::Local(self.locals().push(variable))
        }
    }

    pub(super) fn resolve(&mut self, name: &Name) -> Option<(Var, usize)> {
        let Some(binding) = self.find(&name.text).cloned() else {
            return self.unknown(name);
        };
        self.symbols.mention(name.span, binding.definition);
        match binding.meaning {
            Meaning::Variable(var) => Some((var, binding.definition)),
            Meaning::Enumeration(_) => {
                let title = format!("`{}` is a set of constants, not a variable", name.text);
                let hint = format!("name one of its members after `{}.`", name.text);
                self.report(Diagnostic::error(name.span, title).hint(hint))
            }
            Meaning::Broken => None,
        }
    }

    fn unknown<T>(&mut self, name: &Name) -> Option<T> {
        let text = &name.text;
        if !self.body.unknown.insert(self.key(text).into_owned()) {
            return None;
        }
        let (fault, cure) = if self.rules.is_dynamic() {
            ("is never given a value here", "assign to it first")
        } else if self.rules.phrases.has_bare_text && self.is_whole_argument(name) {
            ("is not declared", foreign::NOT_BARE)
        } else {
            ("is not declared", "declare it above its first use")
        };
        let error = Diagnostic::error(name.span, format!("`{text}` {fault}"));
        let ended = self.body.ended.get(&*self.key(text)).copied();
        let error = if self.rules.is_dynamic() && self.scopes[0].values.contains_key(text) {
            error.hint(format!(
                "to use the global of that name, write `global {text}` in this function"
            ))
        } else if self.function_named(text).is_some() {
            error.hint(format!("to call the function, write `{text}(...)`"))
        } else if self
            .rules
            .builtin_named(text)
            .is_some_and(|it| it.row().takes.is_empty())
        {
            error.hint(format!("to call the function, write `{text}()`"))
        } else if let Some(semicolon) = ended.and_then(|it| self.body.emptied_loop(it)) {
            let title = format!("this `;` ends the loop, and `{text}` with it");
            Diagnostic::error(semicolon, title).remove_semicolon(semicolon)
        } else if let Some(declared) = ended {
            let line = self.source.line_number(declared);
            error.related(declared, "declared here").hint(format!(
                "the `{text}` of line {line} exists only inside its own block; \
                 declare it before that"
            ))
        } else if let Some(container) = Container::named(text)
            && self.source.text[name.span.end()..].starts_with('<')
        {
            // `vector<int> v` has been read as two comparisons.
            error.hint(container.making(self.rules))
        } else if foreign::concept(text).is_some_and(Concept::is_a_word_alone) {
            foreign::advise(error, text, self.rules)
        } else {
            let bindings = self.visible_scopes().flat_map(|it| it.values.values());
            let definitions = bindings.map(|binding| binding.definition);
            let names = self.spellings(definitions).chain(self.rules.words.truth);
            error.hint(cure).suggest(self.near_miss(text, names))
        };
        self.report(error)
    }

    fn is_whole_argument(&self, name: &Name) -> bool {
        let (text, span) = (&self.source.text, name.span);
        text[..span.start()].trim_end().ends_with(['(', ','])
            && text[span.end()..].trim_start().starts_with([')', ','])
    }

    pub(super) fn spellings(
        &self,
        definitions: impl Iterator<Item = usize>,
    ) -> impl Iterator<Item = &str> {
        definitions.map(|definition| self.source.slice(self.symbols.definitions[definition].name))
    }

    /// Searches only while messages are still shown, since each search looks at every name.
    pub(super) fn near_miss<'n>(
        &self,
        word: &str,
        candidates: impl Iterator<Item = &'n str>,
    ) -> Option<&'n str> {
        if self.diagnostics.len() > 2 * limits::DIAGNOSTICS {
            None
        } else {
            near_miss(word, candidates)
        }
    }
}
