//! Enumerations, which name the numbers 0, 1, 2 and so on.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Checker;
use super::scope::{Binding, Meaning};
use super::symbols::{self, SymbolKind};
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
        let definition = self.define_type(SymbolKind::Enumeration, name, extent);
        self.symbols.definitions[definition].scope =
            Some(self.extent_of_scope(name, SymbolKind::Enumeration));
        self.symbols.definitions[definition].members = Some(symbols::Members {
            owner: definition,
            indices: 0,
        });
        let mut members = FxHashMap::default();
        for (value, member) in written.iter().enumerate() {
            let detail = format!("{}.{} = {value}", name.text, member.text);
            let symbol =
                self.symbols
                    .define(SymbolKind::Member, member.span, detail, Some(definition));
            let earlier = members.insert(member.text.clone(), (value, symbol));
            if earlier.is_some() {
                let title = format!("`{}` has two members called `{}`", name.text, member.text);
                self.error::<()>(member.span, title);
            }
        }
        let meaning = Meaning::Enumeration(Rc::new(members));
        self.bind(
            name,
            Binding {
                meaning,
                definition,
            },
        );
        Some(())
    }

    pub(super) fn member(&mut self, owner: &str, members: &Members, name: &Name) -> Option<Expr> {
        let Some(&(value, member)) = members.get(&name.text) else {
            let title = format!("`{owner}` has no member `{}`", name.text);
            let meant = self.near_miss(&name.text, members.keys().map(String::as_str));
            return self.report(Diagnostic::error(name.span, title).suggest(meant));
        };
        self.symbols.mention(name.span, member);
        Some(Expr::number(value as i64, self.number_type(), name.span))
    }
}
