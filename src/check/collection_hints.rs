//! Hints for a list, a map or a record that is used as if it were one of the others, or one of its
//! own elements.

use super::Checker;
use super::scope::Meaning;
use crate::ast::{self, Name};
use crate::ir::{Key, RecordId, Type};
use crate::library::Builtin;
use crate::source::Span;
use crate::syntax::foreign::{self, MAP_TYPE};

/// A longer piece of the program is not repeated in a hint.
const LONGEST_QUOTED: usize = 40;

impl Checker<'_> {
    fn quoted(&self, span: Span) -> &str {
        let text = self.source.slice(span);
        let is_short = text.len() <= LONGEST_QUOTED && !text.contains('\n');
        if is_short { text } else { "v" }
    }

    /// Such as `[i][j]`, if that leads from a list or a map to a type that is sought.
    fn indices_to(&self, mut ty: Type, is_sought: impl Fn(Type) -> bool) -> Option<String> {
        let (mut indices, mut counters) = (String::new(), ["[i]", "[j]", "[k]"].iter().cycle());
        while ty.is_collection() {
            indices += if ty.is_map() {
                "[key]"
            } else {
                counters.next()?
            };
            ty = self.element_type(ty);
            if is_sought(ty) {
                return Some(indices);
            }
        }
        None
    }

    fn field_names(&self, id: RecordId) -> impl Iterator<Item = &str> {
        let fields = self.program.records[id].fields.iter();
        fields.map(|field| field.name.as_str())
    }

    /// For a value of the type `found`, where `wanted` is needed.
    pub(super) fn wrong_level(&self, wanted: Type, found: Type, span: Span) -> Option<String> {
        let value = self.quoted(span);
        if let Some(indices) = self.indices_to(found, |ty| ty == wanted) {
            return Some(format!("pick one element, as in `{value}{indices}`"));
        }
        let is_element = self.indices_to(wanted, |ty| ty == found).is_some();
        Some(match wanted {
            Type::Bool if found.is_collection() => {
                format!("to ask whether it holds anything, write `length({value}) > 0`")
            }
            Type::Map(..) if is_element => foreign::setting(self.rules),
            Type::List(_) if self.element_type(wanted) == found => format!(
                "put it in braces, as in `{{{value}}}`, or go one level further in with an index"
            ),
            Type::List(_) if is_element => "go further in, with an index for each level".into(),
            Type::Record(id) if found.is_primitive() => {
                let fields: Vec<&str> = self.field_names(id).collect();
                format!("give all its fields in braces: `{{{}}}`", fields.join(", "))
            }
            _ => return None,
        })
    }

    /// For `pupils.age`.
    pub(super) fn field_of_elements(&self, owner: Span, ty: Type, name: &Name) -> Option<String> {
        let has_field = |ty: Type| matches!(ty, Type::Record(id) if self.field_names(id).any(|it| it == name.text));
        let (whole, indices) = (self.quoted(owner), self.indices_to(ty, has_field)?);
        Some(format!(
            "its elements have that field; pick one, as in `{whole}{indices}.{}`",
            name.text
        ))
    }

    /// For `ages.Ann`.
    pub(super) fn field_as_key(&self, owner: Span, ty: Type, name: &Name) -> Option<String> {
        let (map, key) = (self.quoted(owner), &name.text);
        let has_text_keys = matches!(ty, Type::Map(Key::String, _));
        has_text_keys.then(|| format!("for the value of a key, write `{map}[\"{key}\"]`"))
    }

    /// For `pupil[0]`.
    pub(super) fn element_as_field(&self, owner: Span, ty: Type) -> Option<String> {
        let Type::Record(id) = ty else { return None };
        let (record, field) = (self.quoted(owner), self.field_names(id).next()?);
        Some(format!("a field follows a dot, as in `{record}.{field}`"))
    }

    /// For `scores["Ann"]`.
    pub(super) fn key_as_index(&self, list: Type) -> String {
        let [key, value] = [Type::String, self.element_type(list)].map(|it| self.type_name(it));
        format!("to look values up by a text, declare a `{MAP_TYPE} [{key}, {value}]`")
    }

    /// What a map has in the place of a function for lists.
    pub(super) fn instead_for_map(&self, builtin: Builtin, map: Span) -> Option<String> {
        let map = self.quoted(map);
        Some(match builtin {
            Builtin::Append | Builtin::Insert => {
                format!("setting a key adds it: `{map}[key] = value`")
            }
            Builtin::Pop | Builtin::RemoveAt => {
                format!("to take a key out, write `remove({map}, key)`")
            }
            Builtin::Find => format!("to ask for a key, write `contains({map}, key)`"),
            _ => return None,
        })
    }

    /// It answers without checking the expression, which would report its errors twice.
    pub(super) fn is_map_variable(&self, written: &ast::Expr) -> bool {
        matches!(&written.kind, ast::ExprKind::Name(name)
            if self.type_of_name(name).is_some_and(Type::is_map))
    }

    pub(super) fn type_of_name(&self, name: &str) -> Option<Type> {
        match self.find(name)?.meaning {
            Meaning::Variable(var) => Some(self.type_of(var)),
            Meaning::Enumeration(_) | Meaning::Broken => None,
        }
    }
}
