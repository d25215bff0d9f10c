//! Where lines end, and how far they are indented.
//!
//! Each statement starts a line, and so does what closes its block. The one exception is a
//! *one-liner*, such as `if (done) { return }`: a block with a single simple statement, which the
//! author has written on one line.

use super::atoms::{Atom, Atoms, PROGRAM};
use crate::source::Span;
use crate::syntax::Role;

pub enum Break {
    Needed,
    /// The author decides.
    Allowed,
    /// Only a comment keeps it.
    Unwanted,
}

/// A block neither starts nor ends with an empty line.
#[derive(PartialEq, Eq)]
pub enum Boundary {
    OpensBlock,
    ClosesBlock,
    None,
}

/// How an atom follows the one before.
pub struct Placement {
    pub line_break: Break,
    pub boundary: Boundary,
    /// In levels, if it starts a line.
    pub indent: usize,
    /// For the comments above it.
    pub comment_indent: usize,
}

impl Placement {
    fn new(line_break: Break, boundary: Boundary, indent: usize) -> Placement {
        // A comment before the end of a block is still inside it.
        let comment_indent = indent + usize::from(boundary == Boundary::ClosesBlock);
        Placement {
            line_break,
            boundary,
            indent,
            comment_indent,
        }
    }
}

/// Inside a bracket that was opened on a line with this indent.
pub fn in_brackets(atom: &Atom, indent: usize) -> Placement {
    if atom.closes_bracket() {
        Placement::new(Break::Allowed, Boundary::ClosesBlock, indent)
    } else {
        Placement::new(Break::Allowed, Boundary::None, indent + 1)
    }
}

/// `follows_lone_brace` is whether the line so far is just `}`.
pub fn placement(atoms: &Atoms, index: usize, follows_lone_brace: bool) -> Placement {
    let atom = &atoms.code[index];
    let indent = indent_of(atoms, atom.statement);
    let Some(before) = atoms.code[..index].last() else {
        return Placement::new(Break::Needed, Boundary::None, indent);
    };
    let unless_one_liner = |statement| {
        if is_one_liner(atoms, statement) {
            Break::Allowed
        } else {
            Break::Needed
        }
    };
    // A comment above a `case`, or an `else` without braces, may be about either neighbour.
    let as_commented = |placement| Placement {
        comment_indent: indent + usize::from(has_indented_comment(atoms.text, atom)),
        ..placement
    };
    let is_separator =
        matches!(atom.text, ";" | ".") && !matches!(atom.within, Role::Statement | Role::Field);
    if atoms.starts_statement(index) {
        let is_first = before.statement == atoms.statements[atom.statement].parent;
        let boundary = if is_first {
            Boundary::OpensBlock
        } else {
            Boundary::None
        };
        let placement = Placement::new(unless_one_liner(atom.statement), boundary, indent);
        if atom.within == Role::Case && !is_first {
            as_commented(placement)
        } else {
            placement
        }
    } else if before.statement != atom.statement {
        // An inner statement has just ended, and this is what follows it, such as `}` or `else`.
        let last = outermost_inside(atoms, atom.statement, before.statement);
        let placement = Placement::new(unless_one_liner(last), Boundary::ClosesBlock, indent);
        if atoms.statements[last].is_in_block {
            placement
        } else {
            as_commented(placement)
        }
    } else if atom.is_brace("{")
        || is_separator
        || (follows_lone_brace && atom.is_structural_word())
    {
        Placement::new(Break::Unwanted, Boundary::None, indent)
    } else if before.is_brace("}") && atom.is_structural_word() {
        Placement::new(Break::Allowed, Boundary::None, indent)
    } else if atom.is_brace("}") || atom.is_structural_word() {
        // It closes an empty block, or is a word such as `then` on a line of its own.
        Placement::new(Break::Allowed, Boundary::ClosesBlock, indent)
    } else {
        Placement::new(Break::Allowed, Boundary::None, indent + 1)
    }
}

/// Whether the author has put the comment above an atom further in than the atom.
fn has_indented_comment(text: &str, atom: &Atom) -> bool {
    let margin = |span: &Span| {
        let before = text[..span.start()].trim_end_matches([' ', '\t']);
        before.ends_with('\n').then(|| span.start() - before.len())
    };
    atom.comments.iter().find_map(margin) > margin(&atom.span)
}

fn indent_of(atoms: &Atoms, statement: usize) -> usize {
    // A program is a block too if it starts with a word such as `begin`.
    let first = &atoms.code[0];
    let is_wrapped = first.statement == PROGRAM && first.is_structural_word();
    atoms.statements[statement]
        .depth
        .saturating_sub(usize::from(!is_wrapped))
}

/// The statement directly inside `outer` that is or holds `inner`.
fn outermost_inside(atoms: &Atoms, outer: usize, mut inner: usize) -> usize {
    while ![outer, PROGRAM].contains(&atoms.statements[inner].parent) {
        inner = atoms.statements[inner].parent;
    }
    inner
}

fn is_one_liner(atoms: &Atoms, index: usize) -> bool {
    let Some((opener, end)) = lone_statement(atoms, index) else {
        return false;
    };
    let is_on_one_line =
        |first: &Atom, last: &Atom| !atoms.text[first.span.to(last.span).range()].contains('\n');
    let statement = &atoms.statements[index];
    let parent = &atoms.statements[statement.parent];
    match parent.extent {
        // Words make a block harder to see than braces do. So `if a then b else c end_if` is on one
        // line as a whole, or not at all.
        Some((first, last)) if statement.is_in_block && !opener.is_brace("{") => {
            is_on_one_line(&atoms.code[first], &atoms.code[last])
                && parent
                    .inner
                    .iter()
                    .all(|&it| lone_statement(atoms, it).is_some())
        }
        _ => is_on_one_line(opener, end),
    }
}

/// If a statement is simple and alone in its block, gives the atoms that open and end that block.
fn lone_statement<'a>(atoms: &'a Atoms, index: usize) -> Option<(&'a Atom<'a>, &'a Atom<'a>)> {
    let statement = &atoms.statements[index];
    let (first, last) = statement.extent.filter(|_| statement.inner.is_empty())?;
    let belongs_to_parent = |atom: &&Atom| atom.statement == statement.parent;
    let starts_sibling = |atom: &Atom| atoms.statements[atom.statement].parent == statement.parent;
    let opener = atoms.code[..first].last().filter(belongs_to_parent)?;
    let after = atoms.code.get(last + 1);
    if statement.is_in_block {
        Some((opener, after.filter(belongs_to_parent)?))
    } else if after.is_some_and(starts_sibling) {
        None
    } else {
        Some((opener, &atoms.code[last]))
    }
}
