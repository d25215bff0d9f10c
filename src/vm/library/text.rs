//! The functions of text.

use std::ops::Range;

use memchr::memmem;

use super::Call;
use crate::library::Builtin;
use crate::vm::fault::Attempt;
use crate::vm::heap::ALL_TAGGED;
use crate::vm::input::is_space;
use crate::vm::word::Word;

pub fn trimmed(bytes: &[u8]) -> &[u8] {
    &bytes[without_spaces(bytes)]
}

fn without_spaces(bytes: &[u8]) -> Range<usize> {
    let spaces = bytes.iter().rev().take_while(|byte| is_space(byte));
    let end = bytes.len() - spaces.count();
    bytes[..end]
        .iter()
        .take_while(|byte| is_space(byte))
        .count()..end
}

/// Where the first word from `start` on stands.
fn next_word(bytes: &[u8], start: usize) -> Option<Range<usize>> {
    let start = start + bytes[start..].iter().position(|byte| !is_space(byte))?;
    let letters = bytes[start..].iter().take_while(|byte| !is_space(byte));
    Some(start..start + letters.count())
}

impl Call<'_> {
    /// A new string with some of the first argument's bytes.
    fn piece(&mut self, range: Range<usize>) -> Attempt<Word> {
        let text = self.arguments[0];
        self.heap
            .build_string(|heap, bytes| heap.budget.extend(bytes, &heap.bytes(text)[range]))
    }

    pub(super) fn substring(&mut self) -> Attempt<Word> {
        self.piece(self.range(self.text(0).len())?)
    }

    pub(super) fn trim(&mut self) -> Attempt<Word> {
        self.piece(without_spaces(self.text(0)))
    }

    pub(super) fn find_in_text(&self) -> Attempt<Option<usize>> {
        if !self.arguments[1].is_string() {
            return Err(self.refusal("a string", self.arguments[1].described()));
        }
        Ok(memmem::find(self.text(0), self.text(1)))
    }

    pub(super) fn consists_of(&self, is_wanted: fn(&u8) -> bool) -> bool {
        !self.text(0).is_empty() && self.text(0).iter().all(is_wanted)
    }

    pub(super) fn changed(&mut self, change: fn(&mut [u8])) -> Attempt<Word> {
        let text = self.arguments[0];
        self.heap.build_string(|heap, bytes| {
            heap.budget.extend(bytes, heap.bytes(text))?;
            change(bytes);
            Ok(())
        })
    }

    pub(super) fn replace(&mut self) -> Attempt<Word> {
        if self.text(1).is_empty() {
            return Err(self.error("cannot look for an empty string"));
        }
        let arguments = self.arguments;
        self.heap.build_string(|heap, bytes| {
            let [text, old, new] = [0, 1, 2].map(|position| heap.bytes(arguments[position]));
            let mut start = 0;
            for found in memmem::find_iter(text, old) {
                heap.budget.extend(bytes, &text[start..found])?;
                heap.budget.extend(bytes, new)?;
                start = found + old.len();
            }
            heap.budget.extend(bytes, &text[start..])
        })
    }

    pub(super) fn repeat(&mut self) -> Attempt<Word> {
        let (text, times) = (self.arguments[0], self.amount(1, "count")?);
        self.heap.build_string(|heap, bytes| {
            let length = heap.bytes(text).len().saturating_mul(times);
            heap.budget.reserve(bytes, length)?;
            bytes.extend(heap.bytes(text).iter().cycle().take(length));
            Ok(())
        })
    }

    pub(super) fn pad(&mut self) -> Attempt<Word> {
        let starts_character = |byte: &&u8| !(0x80..=0xBF).contains(*byte);
        let characters = self.text(0).iter().filter(starts_character).count();
        let spaces = self.amount(1, "width")?.saturating_sub(characters);
        let (text, is_left) = (self.arguments[0], self.builtin == Builtin::PadLeft);
        self.heap.build_string(|heap, bytes| {
            let length = heap.bytes(text).len().saturating_add(spaces);
            heap.budget.reserve(bytes, length)?;
            bytes.resize(if is_left { spaces } else { 0 }, b' ');
            bytes.extend_from_slice(heap.bytes(text));
            bytes.resize(length, b' ');
            Ok(())
        })
    }

    pub(super) fn words(&mut self) -> Attempt<Word> {
        let list = self.heap.new_list(&[], ALL_TAGGED)?;
        let mut start = 0;
        while let Some(word) = next_word(self.text(0), start) {
            start = word.end;
            self.add_piece(list, word)?;
        }
        Ok(list)
    }

    pub(super) fn split(&mut self) -> Attempt<Word> {
        if self.text(1).is_empty() {
            return Err(self.error("cannot look for an empty string"));
        }
        let list = self.heap.new_list(&[], ALL_TAGGED)?;
        let mut start = 0;
        while let Some(length) = memmem::find(&self.text(0)[start..], self.text(1)) {
            self.add_piece(list, start..start + length)?;
            start += length + self.text(1).len();
        }
        self.add_piece(list, start..self.text(0).len())?;
        Ok(list)
    }

    fn add_piece(&mut self, list: Word, range: Range<usize>) -> Attempt {
        let piece = self.piece(range)?;
        self.heap.append(list, piece)
    }
}
