//! The parts of a program that a comment can belong to: where each stands, and how they nest.

use crate::ast::{self, StmtKind};
use crate::source::Span;

index_vec::define_index_type! {
    /// Parts are numbered in the order in which they start.
    pub struct PartId = u32;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Function,
    Record,
    Field,
    /// Of variables.
    Declaration,
    Statement,
    /// The label of a case, or the condition of an `else if` or of a loop that tests last.
    Heading,
}

pub struct Part {
    pub span: Span,
    /// Where its parameters, its condition or the like end. With no blocks, it is all head.
    pub head_end: usize,
    pub kind: Kind,
    pub parent: Option<PartId>,
    pub blocks: Vec<Vec<PartId>>,
}

#[derive(Default)]
pub struct Outline {
    pub parts: index_vec::IndexVec<PartId, Part>,
    pub top_level: Vec<PartId>,
}

/// What stands round a place in the source.
pub struct Surroundings {
    /// The innermost part that holds it.
    pub within: Option<PartId>,
    /// Its neighbours directly inside that.
    pub previous: Option<PartId>,
    pub next: Option<PartId>,
}

impl Outline {
    pub fn of(tree: &ast::Program) -> Outline {
        let mut outline = Outline::default();
        outline.top_level = outline.block(None, tree, None);
        outline
    }

    pub fn around(&self, offset: usize) -> Surroundings {
        let parts = self.parts.as_raw_slice();
        let started = parts.partition_point(|part| part.span.start() <= offset);
        let (mut within, mut previous) = (started.checked_sub(1).map(PartId::new), None);
        while let Some(ended) = within.filter(|&id| self.parts[id].span.end() <= offset) {
            (within, previous) = (self.parts[ended].parent, Some(ended));
        }
        let next = parts.get(started).filter(|next| next.parent == within);
        Surroundings {
            within,
            previous,
            next: next.map(|_| PartId::new(started)),
        }
    }

    /// Of the parts that start between two offsets, the outermost round the last.
    pub fn last_started(&self, from: usize, to: usize) -> Option<PartId> {
        let parts = self.parts.as_raw_slice();
        let last = parts.partition_point(|part| part.span.start() < to);
        let last = last.checked_sub(1).map(PartId::new);
        let outwards = std::iter::successors(last, |&id| self.parts[id].parent);
        outwards
            .take_while(|&id| self.parts[id].span.start() >= from)
            .last()
    }

    fn add(&mut self, span: Span, kind: Kind, parent: Option<PartId>) -> PartId {
        self.parts.push(Part {
            span,
            head_end: span.end(),
            kind,
            parent,
            blocks: Vec::new(),
        })
    }

    fn block(
        &mut self,
        heading: Option<&ast::Expr>,
        statements: &[ast::Stmt],
        parent: Option<PartId>,
    ) -> Vec<PartId> {
        let heading = heading.map(|heading| self.add(heading.span, Kind::Heading, parent));
        let mut block = Vec::from_iter(heading);
        for statement in statements {
            // Bare braces leave no trace in the C.
            if let StmtKind::Block(inner) = &statement.kind {
                block.extend(self.block(None, inner, parent));
            } else {
                block.push(self.statement(statement, parent));
            }
        }
        block
    }

    fn statement(&mut self, statement: &ast::Stmt, parent: Option<PartId>) -> PartId {
        let kind = match statement.kind {
            StmtKind::Function(_) => Kind::Function,
            StmtKind::Record { .. } => Kind::Record,
            StmtKind::Declare(_) | StmtKind::Global(_) => Kind::Declaration,
            _ => Kind::Statement,
        };
        let id = self.add(statement.span, kind, parent);
        if let Some(last) = end_of_head(&statement.kind) {
            self.parts[id].head_end = last;
        }
        self.parts[id].blocks = self.blocks(&statement.kind, Some(id));
        id
    }

    fn blocks(&mut self, statement: &StmtKind, parent: Option<PartId>) -> Vec<Vec<PartId>> {
        let mut blocks = Vec::new();
        match statement {
            StmtKind::Record { fields, .. } => {
                let field = |field| self.add(extent(field), Kind::Field, parent);
                blocks.push(fields.iter().map(field).collect());
            }
            StmtKind::If {
                arms, otherwise, ..
            } => {
                for (position, (condition, body)) in arms.iter().enumerate() {
                    blocks.push(self.block((position > 0).then_some(condition), body, parent));
                }
                blocks.push(self.block(None, otherwise, parent));
            }
            StmtKind::Switch { cases, .. } => {
                for case in cases {
                    blocks.push(self.block(case.label.as_ref(), &case.body, parent));
                }
            }
            StmtKind::DoWhile { body, condition } => {
                blocks.push(self.block(None, body, parent));
                blocks.push(self.block(Some(condition), &[], parent));
            }
            // The start and the step belong to the head.
            StmtKind::For { body, .. } => blocks.push(self.block(None, body, parent)),
            other => {
                for body in other.blocks() {
                    blocks.push(self.block(None, body, parent));
                }
            }
        }
        blocks
    }
}

fn extent(declaration: &ast::Declaration) -> Span {
    let variables = declaration.variables.iter();
    let ends = variables.map(|(name, value)| value.as_ref().map_or(name.span, |value| value.span));
    ends.fold(declaration.ty.span, Span::to)
}

fn end_of_head(statement: &StmtKind) -> Option<usize> {
    let last = match statement {
        StmtKind::Function(function) => {
            let last = function.parameters.last();
            last.map_or(function.name.span, |last| last.name.span)
        }
        StmtKind::Record { name, .. } => name.span,
        StmtKind::If { arms, .. } => arms.first()?.0.span,
        StmtKind::Switch { subject: last, .. }
        | StmtKind::While {
            condition: last, ..
        }
        | StmtKind::Range { to: last, .. } => last.span,
        StmtKind::For {
            start,
            condition,
            step,
            ..
        } => {
            let spans = start.iter().chain(step).map(|statement| statement.span);
            let spans = spans.chain(condition.as_ref().map(|it| it.span));
            spans.reduce(Span::to).unwrap_or_default()
        }
        StmtKind::DoWhile { .. } => Span::default(),
        _ => return None,
    };
    Some(last.end())
}
