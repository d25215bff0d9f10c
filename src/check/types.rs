//! Written types to IR types, and IR types back to the language's own words.

use super::Checker;
use crate::ast::{self, Numbers, TypeKind, Words};
use crate::diagnostic::Diagnostic;
use crate::ir::Type;
use crate::syntax::foreign;

impl Checker<'_> {
    pub(super) fn number_type(&self) -> Type {
        match self.rules.numbers {
            Numbers::Float | Numbers::CheckedFloat => Type::Float,
            Numbers::Int32 => Type::I32,
            Numbers::FlooredInt64 => Type::I64,
        }
    }

    /// What an index, or the operand of a sign, has to be.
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
            TypeKind::Nothing => self.error(
                written.span,
                format!(
                    "`{}` is only for a function without a result",
                    words.nothing
                ),
            ),
            TypeKind::List(element) => match self.value_type(element)?.element() {
                Some(element) => Some(Type::List(element)),
                None => self.report(
                    Diagnostic::error(
                        element.span,
                        format!("a {} cannot hold records", words.list),
                    )
                    .hint(format!(
                        "it holds {}, {} or {}",
                        words.number, words.string, words.boolean
                    )),
                ),
            },
            TypeKind::Record(name) => {
                if let Some(&id) = self
                    .scopes
                    .iter()
                    .rev()
                    .find_map(|scope| scope.types.get(name))
                {
                    self.symbols
                        .mention(written.span, self.records.definition(id));
                    return Some(Type::Record(id));
                }
                if let Some(ours) = foreign::type_for(name, self.rules) {
                    let error = Diagnostic::error(written.span, format!("`{name}` is not a type"));
                    return self.report(
                        error
                            .hint(format!("write `{ours}`"))
                            .edit(written.span, ours),
                    );
                }
                let records = self
                    .scopes
                    .iter()
                    .flat_map(|scope| scope.types.keys())
                    .map(String::as_str);
                let known =
                    records.chain([words.number, words.string, words.boolean, words.nothing]);
                let Words {
                    number,
                    string,
                    boolean,
                    nothing,
                    ..
                } = words;
                let error = Diagnostic::error(written.span, format!("`{name}` is not a type"))
                    .hint(format!("the simple types are {number}, {string} and {boolean}; {nothing} is for no result"));
                self.report(error.suggest(self.near_miss(name, known)))
            }
        }
    }

    pub(super) fn type_name(&self, ty: Type) -> String {
        let words = &self.rules.words;
        match ty {
            Type::Void => words.nothing.into(),
            Type::Bool => words.boolean.into(),
            Type::I32 | Type::I64 | Type::Float => words.number.into(),
            Type::String => words.string.into(),
            Type::List(element) => format!("{} [{}]", words.list, self.type_name(element.ty())),
            Type::Record(id) => self.program.records[id].name.clone(),
            Type::Dynamic => "value".into(),
        }
    }

    /// The name of a type after `a` or `an`.
    pub(super) fn with_article(&self, ty: Type) -> String {
        let name = self.type_name(ty);
        let article = if name.starts_with(|first: char| "aeiouAEIOU".contains(first)) {
            "an"
        } else {
            "a"
        };
        format!("{article} {name}")
    }

    pub(super) fn declaration_text(&self, ty: Option<Type>, name: &str) -> String {
        match ty {
            Some(ty) if ty != Type::Dynamic => format!("{} {name}", self.type_name(ty)),
            _ => name.to_owned(),
        }
    }
}
