//! Enumerations, which name the numbers 0, 1, 2 and so on.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Checker;
use super::scope::{Binding, Meaning};
use super::symbols::SymbolKind;
use crate::ast::Name;
use crate::diagnostic::Diagnostic;
use crate::ir::Expr;
use crate::source::Span;

/// Each member's value and definition, by its name.
pub type Members = FxHashMap<String, (usize, usize)>;

impl Checker<'_> {
    pub(super) fn enumeration(
        &mut self,
        name: &Name,
        written: &[Name],
        extent: Span,
    ) -> Option<()> {
        self.forbid_redeclaration(name);
        let definition = self.symbols.define(
            SymbolKind::Enumeration,
            name.span,
            name.text.clone(),
            self.body.definition,
        );
        self.symbols.definitions[definition].extent = extent;
        self.symbols.definitions[definition].scope =
            Some(self.extent_of_scope(name, SymbolKind::Enumeration));
        self.symbols.definitions[definition].members = Some(definition);
        let mut members = FxHashMap::default();
        for (value, member) in written.iter().enumerate() {
            let detail = format!("{}.{} = {value}", name.text, member.text);
            let symbol =
                self.symbols
                    .define(SymbolKind::Member, member.span, detail, Some(definition));
            if members
                .insert(member.text.clone(), (value, symbol))
                .is_some()
            {
                self.error::<()>(
                    member.span,
                    format!("`{}` has two members called `{}`", name.text, member.text),
                );
            }
        }
        self.bind(
            name,
            Binding {
                meaning: Meaning::Enumeration(Rc::new(members)),
                definition,
            },
        );
        Some(())
    }

    pub(super) fn member(&mut self, owner: &str, members: &Members, name: &Name) -> Option<Expr> {
        let Some(&(value, member)) = members.get(&name.text) else {
            let error = Diagnostic::error(
                name.span,
                format!("`{owner}` has no member `{}`", name.text),
            );
            return self.report(
                error.suggest(self.near_miss(&name.text, members.keys().map(String::as_str))),
            );
        };
        self.symbols.mention(name.span, member);
        Some(Expr::number(value as i64, self.number_type(), name.span))
    }
}
