//! Finds a place for the notes of the parts that have no C, such as a declaration without a value.
//!
//! They go above the next part of the same block that has C; failing that, below the last; failing
//! that, above whatever the block belongs to. Only a function that is left out takes its notes along.

use rustc_hash::FxHashSet;

use super::{Aside, Commentary, Kind, Note, Notes, PartId};
use crate::source::Source;

struct Settler<'a> {
    commentary: &'a mut Commentary,
    source: &'a Source,
    has_c: &'a FxHashSet<PartId>,
}

/// How far a block has been settled.
#[derive(Default)]
struct Progress {
    homeless: Vec<Note>,
    last_with_c: Option<PartId>,
}

impl Commentary {
    pub fn settle(&mut self, has_c: &FxHashSet<PartId>, source: &Source) {
        let top_level = self.outline.top_level.clone();
        let mut settler = Settler {
            commentary: self,
            source,
            has_c,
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
        while homeless.pop_if(|note| *note == Note::EmptyLine).is_some() {}
        match progress.last_with_c {
            Some(last) if self.commentary.kind(last) == Kind::Heading => {
                self.notes(last).above.append(&mut homeless);
            }
            Some(last) => self.notes(last).below.append(&mut homeless),
            None => {}
        }
        homeless
    }

    fn notes(&mut self, part: PartId) -> &mut Notes {
        self.commentary.notes.entry(part).or_default()
    }

    fn parts(&mut self, block: &[PartId], progress: &mut Progress) {
        for &part in block {
            let blocks = self.commentary.outline.parts[part].blocks.clone();
            if self.has_c.contains(&part) {
                self.take_in(part, &blocks, progress);
            } else if self.commentary.kind(part) != Kind::Function {
                self.hand_on(part, &blocks, progress);
            }
        }
    }

    fn take_in(&mut self, part: PartId, blocks: &[Vec<PartId>], progress: &mut Progress) {
        let mut above = std::mem::take(&mut progress.homeless);
        if matches!(self.commentary.kind(part), Kind::Function | Kind::Record) {
            // They must not seem to describe it.
            above.push(Note::EmptyLine);
        }
        above.append(&mut self.notes(part).above);
        for block in blocks {
            above.extend(self.block(block));
        }
        self.notes(part).above = above;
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
            let span = self.commentary.outline.parts[part].span;
            let line = self.source.position(span.start()).line;
            let remark = format!("(Line {line} needs no C of its own.)");
            progress.homeless.push(Note::Comment(remark));
        }
        let displaced = |asides: Vec<Aside>| asides.into_iter().map(Aside::displaced);
        progress.homeless.extend(displaced(notes.opening));
        for block in blocks {
            self.parts(block, progress);
        }
        progress.homeless.extend(displaced(notes.closing));
        progress.homeless.extend(notes.below);
    }
}
