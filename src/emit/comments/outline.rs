//! The items of a program that a comment can belong to: where each stands, and how they nest.

use crate::ast::{self, StmtKind};
use crate::source::Span;

index_vec::define_index_type! {
    /// Items are numbered in the order in which they start.
    pub struct ItemId = u32;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Of a function or a record.
    Definition,
    /// Of variables or fields.
    Declaration,
    /// A statement with blocks.
    Compound,
    Simple,
}

pub struct Item {
    pub span: Span,
    pub kind: Kind,
    parent: Option<ItemId>,
}

impl Item {
    pub fn has_blocks(&self) -> bool {
        matches!(self.kind, Kind::Definition | Kind::Compound)
    }
}

#[derive(Default)]
pub struct Outline {
    pub items: index_vec::IndexVec<ItemId, Item>,
}

impl Outline {
    pub fn of(tree: &ast::Program) -> Outline {
        let mut outline = Outline::default();
        outline.add_block(tree, None);
        outline
    }

    /// An item, and then each that holds it.
    pub fn outwards(&self, item: Option<ItemId>) -> impl Iterator<Item = ItemId> {
        std::iter::successors(item, |&id| self.items[id].parent)
    }

    /// The last item to start before an offset.
    pub fn last_before(&self, offset: usize) -> Option<ItemId> {
        let items = self.items.as_raw_slice();
        let started = items.partition_point(|item| item.span.start() < offset);
        started.checked_sub(1).map(ItemId::new)
    }

    /// The innermost item in which a span starts. What chalkc has added comes from none.
    pub fn item_at(&self, place: Span) -> Option<ItemId> {
        let last = self.last_before(place.start() + 1);
        self.outwards(last.filter(|_| place != Span::default()))
            .find(|&id| place.start() < self.items[id].span.end())
    }

    fn add(&mut self, span: Span, kind: Kind, parent: Option<ItemId>) -> Option<ItemId> {
        Some(self.items.push(Item { span, kind, parent }))
    }

    fn add_block(&mut self, block: &[ast::Stmt], parent: Option<ItemId>) {
        for ast::Stmt { kind, span } in block {
            let blocks = match kind {
                // The start and the step are no items of their own.
                StmtKind::For { body, .. } => vec![body],
                other => other.blocks(),
            };
            let item = match kind {
                // Bare braces leave no trace in the C.
                StmtKind::Block(_) => parent,
                StmtKind::Function(_) | StmtKind::Record { .. } => {
                    self.add(*span, Kind::Definition, parent)
                }
                StmtKind::Declare(_) | StmtKind::Global(_) => {
                    self.add(*span, Kind::Declaration, parent)
                }
                _ if blocks.is_empty() => self.add(*span, Kind::Simple, parent),
                _ => self.add(*span, Kind::Compound, parent),
            };
            if let StmtKind::Record { fields, .. } = kind {
                for field in fields {
                    self.add(extent(field), Kind::Declaration, item);
                }
            }
            for inner in blocks {
                self.add_block(inner, item);
            }
        }
    }
}

fn extent(declaration: &ast::Declaration) -> Span {
    let variables = declaration.variables.iter();
    let ends = variables.map(|(name, value)| value.as_ref().map_or(name.span, |value| value.span));
    ends.fold(declaration.ty.span, Span::to)
}
