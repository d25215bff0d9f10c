//! What a language without declarations needs: finding its variables, and holding any value in one
//! type.

use super::Checker;
use super::scope::Meaning;
use super::symbols::SymbolKind;
use crate::ast::{self, ExprKind, StmtKind};
use crate::diagnostic::Diagnostic;
use crate::ir::{Comparison, Const, Element, Expr, Key, Op, Tag, Type, Var};
use crate::library::Builtin;
use crate::source::Span;

pub const DYNAMIC_MAP: Type = Type::Map(Key::Dynamic, Element::Dynamic);

/// The value with a tag. A condition becomes 1 or 0.
pub fn boxed(value: Expr) -> Expr {
    let taggable = if value.ty == Type::Bool {
        value.converted(Type::I32)
    } else {
        value
    };
    taggable.converted(Type::Dynamic)
}

pub fn truth(value: Expr) -> Expr {
    match value.constant() {
        Some(&Const::Int(number)) => Expr::boolean(number != 0, value.span),
        _ if value.ty == Type::Bool => value,
        _ => boxed(value).then(Op::Truth, Type::Bool),
    }
}

/// A comparison. `v == null` and `type(v) == "int"` only ask for a tag, and become tests of it.
pub fn compare(comparison: Comparison, mut left: Expr, mut right: Expr, span: Span) -> Expr {
    if comparison.is_equality()
        && let Some((value, tag)) =
            tested_tag(&mut left, &right).or_else(|| tested_tag(&mut right, &left))
    {
        let test = Expr::apply(Op::HasTag(tag), [value], Type::Bool, span);
        return if comparison == Comparison::Equal {
            test
        } else {
            test.negated()
        };
    }
    Expr::compare(comparison, left, right, span)
}

/// If `side == literal` asks whether a value has a tag, takes that value out of `side`.
fn tested_tag(side: &mut Expr, literal: &Expr) -> Option<(Expr, Tag)> {
    let constant = literal.unconverted().constant()?;
    if *constant == Const::Null {
        return Some((side.take(), Tag::Null));
    }
    if side.op() != Some(Op::Convert) {
        return None;
    }
    let (Const::String(name), [type_name]) = (constant, side.operands_mut()) else {
        return None;
    };
    let tag = Tag::ALL
        .into_iter()
        .find(|tag| tag.name().as_bytes() == **name)?;
    (type_name.op() == Some(Op::of(Builtin::Type)))
        .then(|| (type_name.operands_mut()[0].take(), tag))
}

/// Visits the statements of one function, or of the top level.
fn own_statements(block: &ast::Block, visit: &mut impl FnMut(&StmtKind)) {
    let is_own = |statement: &&ast::Stmt| !matches!(statement.kind, StmtKind::Function(_));
    for statement in block.iter().filter(is_own) {
        visit(&statement.kind);
        for inner in statement.kind.blocks() {
            own_statements(inner, visit);
        }
    }
}

impl Checker<'_> {
    pub(super) fn declare_assigned_names(&mut self, block: &ast::Block) {
        own_statements(block, &mut |statement| {
            if let StmtKind::Assign { target, .. } = statement
                && let ExprKind::Name(text) = &target.kind
                && self.find(text).is_none()
            {
                let name = ast::Name {
                    text: text.clone(),
                    span: target.span,
                };
                self.declare(&name, Some(Type::Dynamic), SymbolKind::Variable);
            }
        });
    }

    /// Applies the `global` statements of a function, wherever in it they stand.
    pub(super) fn bring_in_globals(&mut self, body: &ast::Block) {
        own_statements(body, &mut |statement| {
            if let StmtKind::Global(names) = statement {
                for name in names {
                    self.bring_in_global(name);
                }
            }
        });
    }

    fn bring_in_global(&mut self, name: &ast::Name) {
        let text = &name.text;
        if let Some(binding) = self.find(text)
            && matches!(binding.meaning, Meaning::Variable(Var::Local(_)))
        {
            let title = format!("`{text}` is a parameter, so it cannot be global too");
            let error = Diagnostic::error(name.span, title).hint("give the parameter another name");
            return self.diagnostics.push(error);
        }
        if let Some(global) = self.scopes[0].values.get(text).cloned() {
            self.symbols.mention(name.span, global.definition);
            return self.bind(name, global);
        }
        let hint = format!("define it outside the functions, as in `{text} = 0`");
        let error = Diagnostic::error(name.span, format!("there is no global called `{text}`"))
            .hint(hint)
            .suggest(self.near_miss(text, self.scopes[0].values.keys().map(String::as_str)));
        self.diagnostics.push(error);
        self.body.unknown.insert(text.clone());
    }
}
