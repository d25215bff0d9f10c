//! Written types to IR types, and IR types back to the language's own words.

use super::Checker;
use crate::ast::{self, Numbers, Rules, TypeKind, Words};
use crate::diagnostic::Diagnostic;
use crate::ir::{Element, Key, Type};
use crate::limits;
use crate::source::Span;
use crate::syntax::foreign::{self, Concept, Container, MAP_TYPE};
use crate::syntax::type_too_deep;

pub fn number_type(rules: &Rules) -> Type {
    match rules.numbers {
        Numbers::Float | Numbers::CheckedFloat => Type::Float,
        Numbers::Int32 => Type::I32,
        Numbers::FlooredInt64 => Type::I64,
    }
}

impl Checker<'_> {
    pub(super) fn number_type(&self) -> Type {
        self.program.number_type
    }

    /// What the operand of a sign has to be.
    pub(super) fn operand_type(&self) -> Type {
        if self.rules.is_dynamic() {
            Type::Dynamic
        } else {
            self.number_type()
        }
    }

    /// The type of a function's result, which may be nothing.
    pub(super) fn result_type(&mut self, written: &ast::Type) -> Option<Type> {
        if matches!(written.kind, TypeKind::Nothing) {
            Some(Type::Void)
        } else {
            self.value_type(written)
        }
    }

    pub(super) fn value_type(&mut self, written: &ast::Type) -> Option<Type> {
        let words = &self.rules.words;
        match &written.kind {
            TypeKind::Number => Some(self.number_type()),
            TypeKind::Boolean => Some(Type::Bool),
            TypeKind::String => Some(Type::String),
            TypeKind::Nothing => {
                let nothing = words.nothing;
                let title = format!("`{nothing}` is only for a function without a result");
                self.error(written.span, title)
            }
            TypeKind::List(element) => {
                let ty = self.value_type(element)?;
                Some(Type::List(self.element_for(ty, element.span)?))
            }
            TypeKind::Map(parts) => {
                let [key, value] = &**parts;
                let (key, ty) = (self.key_type(key), self.value_type(value));
                Some(Type::Map(key?, self.element_for(ty?, value.span)?))
            }
            TypeKind::Record(name) => {
                let mut inside_out = self.scopes.iter().rev();
                let Some(&id) = inside_out.find_map(|scope| scope.types.get(name)) else {
                    return self.report(self.not_a_type(name, written.span));
                };
                let definition = self.records.definition(id);
                self.symbols.mention(written.span, definition);
                Some(Type::Record(id))
            }
        }
    }

    fn key_type(&mut self, written: &ast::Type) -> Option<Key> {
        match self.value_type(written)? {
            Type::String => Some(Key::String),
            ty if ty.is_number() => Some(Key::Number),
            other => {
                let Words { number, string, .. } = self.rules.words;
                let title = format!("{} cannot be a key", self.with_article(other));
                let hint = format!("the keys of a {MAP_TYPE} are of the type {number} or {string}");
                self.report(Diagnostic::error(written.span, title).hint(hint))
            }
        }
    }

    /// How a list or a map stores values of a type. Equal types get equal answers, so two nested
    /// types are compared as any others are.
    pub(super) fn element_for(&mut self, ty: Type, span: Span) -> Option<Element> {
        if self.depth_of(ty) > limits::NESTING {
            return self.report(type_too_deep(span));
        }
        if matches!(ty, Type::Record(id) if id.index() >= limits::RECORD_TYPES) {
            let most = limits::RECORD_TYPES;
            return self.error(
                span,
                format!("only the first {most} types of record can be elements"),
            );
        }
        if !ty.is_collection() {
            return ty.element();
        }
        let add = || self.program.inner_types.push(ty);
        Some(Element::Inner(
            *self.inner_ids.entry(ty).or_insert_with(add),
        ))
    }

    /// How many records, and collections of more than simple values, lie inside one another.
    pub(super) fn depth_of(&self, ty: Type) -> usize {
        match ty {
            Type::Record(id) => self.records.depth(id),
            _ if ty.is_collection() && !self.element_type(ty).is_primitive() => {
                1 + self.depth_of(self.element_type(ty))
            }
            _ => 0,
        }
    }

    /// What a list or a map holds. A text holds texts, and a dynamic value anything.
    pub(super) fn element_type(&self, container: Type) -> Type {
        let element = container.elements();
        element.map_or(container, |element| self.program.element_type(element))
    }

    fn not_a_type(&self, name: &str, span: Span) -> Diagnostic {
        if let Some(error) = self.records.not_yet_a_type(name, span) {
            return error;
        }
        if name == MAP_TYPE {
            let title = format!("a {MAP_TYPE} names two types: of its keys, and of its values");
            return Diagnostic::error(span, title).hint(Container::Map.making(self.rules));
        }
        let error = Diagnostic::error(span, format!("`{name}` is not a type"));
        if let Some(container) = Container::named(name) {
            return error.hint(container.making(self.rules));
        }
        if let Some(ours) = foreign::type_for(name, self.rules) {
            return error.rewrite(span, ours);
        }
        if let Some(concept @ (Concept::Import | Concept::Declaration)) = foreign::concept(name) {
            return error.hint(foreign::advice(concept, self.rules));
        }
        let words = &self.rules.words;
        let simple = [words.number, words.string, words.boolean, words.nothing];
        let [number, string, boolean, nothing] = simple;
        let error = error.hint(format!(
            "the simple types are {number}, {string} and {boolean}; {nothing} is for no result"
        ));
        let records = self.scopes.iter().flat_map(|scope| scope.types.keys());
        error.suggest(self.near_miss(name, records.map(String::as_str).chain(simple)))
    }

    pub(super) fn type_name(&self, ty: Type) -> String {
        let words = &self.rules.words;
        match ty {
            Type::Void => words.nothing.into(),
            Type::Bool => words.boolean.into(),
            Type::I32 | Type::I64 | Type::Float => words.number.into(),
            Type::String => words.string.into(),
            Type::List(_) => format!("{} [{}]", words.list, self.type_name(self.element_type(ty))),
            Type::Map(key, _) => {
                let [key, value] = [key.ty(), self.element_type(ty)].map(|it| self.type_name(it));
                format!("{MAP_TYPE} [{key}, {value}]")
            }
            Type::Record(id) => self.program.records[id].name.clone(),
            Type::Dynamic => "value".into(),
        }
    }

    /// The name of a type after `a` or `an`.
    pub(super) fn with_article(&self, ty: Type) -> String {
        let name = self.type_name(ty);
        if name.starts_with(|first: char| "aeiouAEIOU".contains(first)) {
            format!("an {name}")
        } else {
            format!("a {name}")
        }
    }

    pub(super) fn declaration_text(&self, ty: Option<Type>, name: &str) -> String {
        match ty {
            Some(ty) if ty != Type::Dynamic => format!("{} {name}", self.type_name(ty)),
            _ => name.to_owned(),
        }
    }
}
