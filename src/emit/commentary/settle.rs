//! Finds a place for the notes of the parts that have no C, such as a declaration without a value.
//!
//! They go above the next part of the same block that has C; failing that, below the last; failing
//! that, above whatever the block belongs to. But a declaration's comments wait for the C that
//! declares its variable, and those inside a function that is left out go with it.

use rustc_hash::FxHashSet;

use super::{Aside, Commentary, Kind, Note, PartId, drop_last_empty_lines};
use crate::source::Source;

struct Settler<'a> {
    commentary: &'a mut Commentary,
    source: &'a Source,
    found: &'a Found,
}

/// What the C has of each part.
#[derive(Default)]
pub struct Found {
    pub has_c: FxHashSet<PartId>,
    /// Declarations without C of their own, of a variable that C declares somewhere else.
    pub is_declared_later: FxHashSet<PartId>,
}

/// How far a block has been settled.
#[derive(Default)]
struct Progress {
    homeless: Vec<Note>,
    last_with_c: Option<PartId>,
}

impl Commentary {
    pub fn settle(&mut self, found: &Found, source: &Source) {
        let top_level = self.outline.top_level.clone();
        let mut settler = Settler {
            commentary: self,
            source,
            found,
        };
        let left_over = settler.block(&top_level);
        self.header.extend(left_over);
    }
}

impl Settler<'_> {
    /// Gives back the notes for which the block has no place.
    fn block(&mut self, block: &[PartId]) -> Vec<Note> {
        let mut progress = Progress::default();
        self.parts(block, &mut progress);
        let mut homeless = progress.homeless;
        drop_last_empty_lines(&mut homeless);
        match progress.last_with_c {
            Some(last) if self.commentary.kind(last) == Kind::Heading => {
                self.commentary.notes_mut(last).above.append(&mut homeless);
            }
            Some(last) => self.commentary.notes_mut(last).below.append(&mut homeless),
            None => {}
        }
        homeless
    }

    fn parts(&mut self, block: &[PartId], progress: &mut Progress) {
        for (position, &part) in block.iter().enumerate() {
            let blocks = self.commentary.outline.parts[part].blocks.clone();
            if self.found.has_c.contains(&part) {
                self.take_in(part, &blocks, progress);
            } else if self.found.is_declared_later.contains(&part) {
                self.keep_for_variable(part, block.get(position + 1), progress);
            } else if self.commentary.kind(part) == Kind::Function {
                self.leave_out(part, progress);
            } else {
                self.hand_on(part, &blocks, progress);
            }
        }
    }

    fn line_of(&self, part: PartId) -> usize {
        let span = self.commentary.outline.parts[part].span;
        self.source.line_number(span)
    }

    /// A comment above a whole row of declarations is not about the first alone.
    fn keep_for_variable(&mut self, part: PartId, next: Option<&PartId>, progress: &mut Progress) {
        let heads_a_row = next.is_some_and(|&next| {
            let above = self.commentary.notes(next).map_or(&[][..], |it| &it.above);
            self.commentary.kind(next) == Kind::Declaration
                && above.iter().all(|note| matches!(note, Note::Apart(_)))
        });
        let notes = self.commentary.notes_mut(part);
        let is_own = |note: &&Note| match note {
            Note::EmptyLine => false,
            Note::Comment(_) => !heads_a_row,
            Note::Apart(_) => true,
        };
        let others = notes.above.len() - notes.above.iter().rev().take_while(is_own).count();
        progress.homeless.extend(notes.above.drain(..others));
        progress.homeless.append(&mut notes.below);
    }

    /// What stands above a function may be about more than that, such as the author's name.
    fn leave_out(&mut self, function: PartId, progress: &mut Progress) {
        let mut notes = self.commentary.notes.remove(&function).unwrap_or_default();
        notes.above.retain(|note| !matches!(note, Note::Apart(_)));
        if matches!(notes.above.last(), Some(Note::Comment(_))) || self.commentary.quotes_source {
            let line = self.line_of(function);
            let remark = format!("(Nothing calls the function at line {line}, so it is left out.)");
            notes.above.extend([Note::Comment(remark), Note::EmptyLine]);
        }
        notes.below.retain(|note| !matches!(note, Note::Apart(_)));
        progress.homeless.extend(notes.above);
        progress.homeless.extend(notes.below);
    }

    fn take_in(&mut self, part: PartId, blocks: &[Vec<PartId>], progress: &mut Progress) {
        let mut above = std::mem::take(&mut progress.homeless);
        if matches!(self.commentary.kind(part), Kind::Function | Kind::Record) {
            // They must not seem to describe it.
            above.push(Note::EmptyLine);
        }
        above.append(&mut self.commentary.notes_mut(part).above);
        for block in blocks {
            above.extend(self.block(block));
        }
        self.commentary.notes_mut(part).above = above;
        progress.last_with_c = Some(part);
    }

    fn hand_on(&mut self, part: PartId, blocks: &[Vec<PartId>], progress: &mut Progress) {
        let notes = self.commentary.notes.remove(&part).unwrap_or_default();
        let is_explained = matches!(notes.above.last(), Some(Note::Comment(_)))
            && notes.opening.is_empty()
            && !self.commentary.quotes_source;
        progress.homeless.extend(notes.above);
        if is_explained && self.commentary.kind(part) == Kind::Statement {
            // Or the comment would seem to be about the next statement.
            let line = self.line_of(part);
            let remark = format!("(Line {line} needs no C of its own.)");
            progress.homeless.push(Note::Comment(remark));
        }
        let displaced = |asides: Vec<Aside>| asides.into_iter().map(Aside::displaced);
        progress.homeless.extend(displaced(notes.opening));
        progress.homeless.extend(notes.inside);
        for block in blocks {
            self.parts(block, progress);
        }
        progress.homeless.extend(displaced(notes.closing));
        progress.homeless.extend(notes.below);
    }
}
