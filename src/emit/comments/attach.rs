//! Gives each note to the nearest item that has an anchor.
//!
//! A comment at the end of a line goes beside the item that starts or ends there. Any other note
//! goes above the next item of its block, or after the last.

use rustc_hash::FxHashMap;

use super::anchors::{self, Anchor};
use super::notes::Notes;
use super::outline::{ItemId, Kind, Outline};
use super::reading::{Comments, Line};
use crate::emit::text::comment::Note;
use crate::ir::Program;
use crate::source::{Source, Span};

pub struct Attached<'a> {
    /// On the whole file.
    pub header: Vec<Note>,
    source: &'a Source,
    outline: Outline,
    anchors: FxHashMap<ItemId, Anchor>,
    /// The items that can take their neighbours' notes, in order. The C of a local may be far away.
    in_place: Vec<ItemId>,
    notes: FxHashMap<ItemId, Notes>,
}

/// The items of `in_place` round an offset.
struct Neighbours {
    /// The innermost that holds it.
    within: Option<ItemId>,
    /// The nearest on each side, directly inside that.
    previous: Option<ItemId>,
    next: Option<ItemId>,
}

impl<'a> Attached<'a> {
    pub fn new(comments: Comments, program: &Program, source: &'a Source) -> Attached<'a> {
        let anchors = anchors::find(&comments.outline, program);
        let mut in_place: Vec<ItemId> = comments.outline.items.indices().collect();
        in_place.retain(|id| !matches!(anchors.get(id), None | Some(Anchor::Local(_))));
        let mut attached = Attached {
            header: Vec::new(),
            source,
            outline: comments.outline,
            anchors,
            in_place,
            notes: FxHashMap::default(),
        };
        let mut last_code = Span::default();
        for mut line in comments.lines {
            attached.above(&mut line, last_code);
            last_code = line.code;
            attached.beside(line);
        }
        attached
    }

    /// The item whose notes go with the statements that come from this place.
    pub fn item_of_statement(&self, place: Span) -> Option<ItemId> {
        self.anchored(place, Anchor::Statements)
    }

    /// The item whose notes go with the C that declares a local.
    pub fn item_of_local(&self, name: Option<Span>) -> Option<ItemId> {
        self.anchored(name?, Anchor::Local(name?))
    }

    /// Those of a function, a record, a field or a global.
    pub fn of_definition(&self, name: Option<Span>) -> Notes {
        let item = name.and_then(|name| self.anchored(name, Anchor::Definition(name)));
        item.map(|item| self.of(item)).unwrap_or_default()
    }

    pub fn of(&self, item: ItemId) -> Notes {
        self.notes.get(&item).cloned().unwrap_or_default()
    }

    fn anchored(&self, place: Span, anchor: Anchor) -> Option<ItemId> {
        let item = self.outline.item_at(place)?;
        (self.anchors.get(&item) == Some(&anchor)).then_some(item)
    }

    /// Places the notes above a line, and its quote.
    fn above(&mut self, line: &mut Line, last_code: Span) {
        let (code, mut notes) = (line.code, std::mem::take(&mut line.above));
        let starting = self.outline.item_at(code);
        let starting = starting.filter(|&id| self.span(id).start() == code.start());
        // The comments directly above an item are its own.
        let last_gap = notes.iter().rposition(|note| *note == Note::EmptyLine);
        let own = starting.map_or(notes.len(), |_| last_gap.map_or(0, |gap| gap + 1));
        let mut own = notes.split_off(own);
        if last_code == Span::default() {
            self.header.append(&mut notes);
        }
        let Some(id) = starting else {
            if !self.is_left_out(code) {
                // Before a word such as `else`, what is indented further ends the block above.
                let later = notes.split_off(line.indented.min(notes.len()));
                self.place(notes, code, last_code, true);
                self.place(later, code, last_code, false);
                self.place(Vec::from_iter(line.quote.clone()), code, code, false);
            }
            return;
        };
        if self.outline.items[id].kind == Kind::Definition {
            // Notes from further back must not seem to describe it.
            notes.push(Note::EmptyLine);
        } else if self.is_left_out(code) {
            return;
        }
        let anchor = self.anchors.get(&id);
        let is_local = matches!(anchor, Some(Anchor::Local(_)));
        if is_local && self.heads_a_row(id) {
            notes.append(&mut own);
        }
        own.extend(line.quote.clone());
        if is_local {
            self.notes_mut(id).above.append(&mut own);
        } else if anchor.is_none() && !own.is_empty() {
            own.extend(self.excuse(id, line));
        }
        notes.append(&mut own);
        self.place(notes, code, last_code, false);
    }

    /// Places the comments that follow the code of a line.
    fn beside(&mut self, line: Line) {
        let (code, words) = (line.code, line.beside.join("; "));
        if words.is_empty() || self.is_left_out(Span::new(code.end() - 1, code.end())) {
            return;
        }
        let whole = self.source.line_at(code.start());
        // A statement of several lines has no one line for a comment to stand beside.
        let fits =
            |id: &ItemId| self.outline.items[*id].has_blocks() || self.span(*id).to(whole) == whole;
        // The outermost item that starts on this line, round the last to do so.
        let last = self.outline.last_before(code.end());
        let started = self.outline.outwards(last);
        let started = started.take_while(|&id| self.span(id).start() >= code.start());
        let started = started.filter(|id| self.anchors.contains_key(id)).last();
        let ended = self.neighbours(code.end()).previous;
        let ended = ended.filter(|&id| self.span(id).end() > code.start());
        // Away from its statement, a comment has to show what it is about.
        let item = self.outline.item_at(code);
        let is_clear =
            line.quote.is_some() || item.is_none_or(|id| self.outline.items[id].has_blocks());
        let in_full = self.source.text[code.start()..whole.end()].trim_end();
        let displaced = Note::Comment(if is_clear { &words } else { in_full }.into());
        if let Some(id) = started.filter(fits) {
            self.notes_mut(id).opening.push(Note::Beside(words));
        } else if let Some(id) = ended.filter(fits) {
            self.notes_mut(id).closing.push(Note::Beside(words));
        } else {
            self.place(vec![displaced], code, code, false);
        }
    }

    /// Places notes that stand just before `code`, and after `last_code`. If they end a block, they
    /// go back even where an item follows.
    fn place(&mut self, mut notes: Vec<Note>, code: Span, last_code: Span, ends_block: bool) {
        if notes.is_empty() {
            return;
        }
        let Neighbours {
            within,
            previous,
            next,
        } = self.neighbours(code.start());
        // After a word such as `else`, the previous item is in another block.
        let is_cut_off = previous.is_some() && self.outline.item_at(last_code) == within;
        if let Some(next) = next.filter(|_| !ends_block || is_cut_off) {
            return self.notes_mut(next).above.extend(notes);
        }
        notes.pop_if(|last| *last == Note::EmptyLine);
        let side = match (within, previous) {
            (Some(id), _) if !self.outline.items[id].has_blocks() => &mut self.notes_mut(id).above,
            (Some(id), None) => &mut self.notes_mut(id).opening,
            (Some(id), Some(_)) if is_cut_off => &mut self.notes_mut(id).closing,
            (_, Some(previous)) => &mut self.notes_mut(previous).closing,
            (None, None) => &mut self.header,
        };
        side.extend(notes);
    }

    fn neighbours(&self, offset: usize) -> Neighbours {
        let started = self
            .in_place
            .partition_point(|&id| self.span(id).start() < offset);
        let (mut within, mut previous) = (None, None);
        let outwards = self
            .outline
            .outwards(self.in_place[..started].last().copied());
        for id in outwards.filter(|id| self.anchors.contains_key(id)) {
            if offset < self.span(id).end() {
                within = Some(id);
                break;
            }
            previous = Some(id);
        }
        let is_within =
            |next: &ItemId| within.is_none_or(|id| self.span(*next).start() < self.span(id).end());
        let next = self.in_place.get(started).copied().filter(is_within);
        Neighbours {
            within,
            previous,
            next,
        }
    }

    /// What to say of an item without an anchor, or its notes would seem to be about the next.
    fn excuse(&self, id: ItemId, line: &Line) -> Vec<Note> {
        let number = self.source.line_number(line.code);
        let next = self.neighbours(line.code.start()).next;
        let has_c = next.is_some_and(|next| self.span(next).start() < self.span(id).end());
        match self.outline.items[id].kind {
            Kind::Definition => {
                let text =
                    format!("(Nothing calls the function at line {number}, so it is left out.)");
                vec![Note::Comment(text), Note::EmptyLine]
            }
            Kind::Simple | Kind::Compound
                if !has_c && line.quote.is_none() && line.beside.is_empty() =>
            {
                vec![Note::Comment(format!(
                    "(Line {number} needs no C of its own.)"
                ))]
            }
            _ => Vec::new(),
        }
    }

    /// A comment above a whole row of declarations is not about the first alone.
    fn heads_a_row(&self, id: ItemId) -> bool {
        let next_line = self.source.position(self.span(id).end()).line + 1;
        self.outline.items.get(id + 1).is_some_and(|next| {
            next.kind == Kind::Declaration && self.source.line_number(next.span) <= next_line
        })
    }

    /// Whether it is in a function that has no C.
    fn is_left_out(&self, code: Span) -> bool {
        self.outline.outwards(self.outline.item_at(code)).any(|id| {
            self.outline.items[id].kind == Kind::Definition && !self.anchors.contains_key(&id)
        })
    }

    fn span(&self, id: ItemId) -> Span {
        self.outline.items[id].span
    }

    fn notes_mut(&mut self, id: ItemId) -> &mut Notes {
        self.notes.entry(id).or_default()
    }
}
