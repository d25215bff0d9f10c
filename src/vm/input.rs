//! The program's input, by lines and by words.
//!
//! The driver gives it a line at a time. An instruction that needs one more fails with
//! [`Fault::NeedsInput`], having taken nothing, and is carried out again once that has come.

use super::bytecode::AtEnd;
use super::fault::{Attempt, Fault};
use super::heap::Heap;
use super::library::parse_number;
use super::word::{Kind, Word};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

#[derive(Default)]
pub struct Input {
    /// As much of the next line as has arrived, with its line end.
    arriving: Vec<u8>,
    /// Nothing more will be added to that.
    is_complete: bool,
    is_too_long: bool,
    has_read: bool,
    /// The lines that have been looked at, each with one LF at its end.
    ahead: Vec<u8>,
    /// How much of those the program has had.
    taken: usize,
    /// Between that and here there is only white space.
    searched: usize,
}

pub fn is_space(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

impl Input {
    /// Takes bytes up to the end of the line, and returns how many.
    pub fn accept(&mut self, bytes: &[u8], heap: &Heap) -> usize {
        if self.is_complete {
            return 0;
        }
        let end = bytes.iter().position(|&byte| byte == b'\n');
        let taken = end.map_or(bytes.len(), |end| end + 1);
        let added = heap.budget.extend(&mut self.arriving, &bytes[..taken]);
        self.is_too_long = added.is_err();
        self.is_complete = self.is_too_long || end.is_some() || bytes.is_empty();
        taken
    }

    /// Adds the line that has arrived to those ahead. Returns false at the end of the input.
    fn read_ahead(&mut self, heap: &Heap) -> Attempt<bool> {
        if !self.is_complete {
            return Err(Fault::NeedsInput);
        } else if self.is_too_long {
            return Err(Fault::OutOfMemory);
        }
        let mut line = self.arriving.as_slice();
        if !self.has_read {
            // PowerShell starts a file so.
            if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] = line {
                let message = "cannot read: the input is UTF-16; save it as UTF-8";
                return Err(Fault::Error(message.into()));
            }
            line = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line);
        }
        if self.taken == self.ahead.len() {
            self.ahead.clear();
            (self.taken, self.searched) = (0, 0);
        }
        let has_line = !line.is_empty();
        if has_line {
            let ([line @ .., b'\r', b'\n'] | [line @ .., b'\n'] | line) = line;
            heap.budget.reserve(&mut self.ahead, line.len() + 1)?;
            self.ahead.extend_from_slice(line);
            self.ahead.push(b'\n');
        }
        self.arriving.clear();
        (self.is_complete, self.has_read) = (false, true);
        Ok(has_line)
    }

    pub fn has_line(&mut self, heap: &Heap) -> Attempt<bool> {
        Ok(self.taken < self.ahead.len() || self.read_ahead(heap)?)
    }

    pub fn has_word(&mut self, heap: &Heap) -> Attempt<bool> {
        self.searched = self.searched.max(self.taken);
        loop {
            self.searched = self.end_of_run(self.searched, is_space);
            if self.searched < self.ahead.len() {
                return Ok(true);
            } else if !self.read_ahead(heap)? {
                return Ok(false);
            }
        }
    }

    fn end_of_run(&self, start: usize, belongs: impl Fn(&u8) -> bool) -> usize {
        let rest = self.ahead[start..].iter();
        start + rest.take_while(|byte| belongs(byte)).count()
    }

    pub fn take_line(&mut self, heap: &Heap) -> Attempt<Option<&[u8]>> {
        if !self.has_line(heap)? {
            return Ok(None);
        }
        let line = self.taken..self.end_of_run(self.taken, |&byte| byte != b'\n');
        self.taken = line.end + 1;
        Ok(Some(&self.ahead[line]))
    }

    /// The blanks after the word go with it, and so does a line end after those.
    pub fn take_word(&mut self, heap: &Heap) -> Attempt<Option<&[u8]>> {
        if !self.has_word(heap)? {
            return Ok(None);
        }
        let word = self.searched..self.end_of_run(self.searched, |byte| !is_space(byte));
        self.taken = self.end_of_run(word.end, |byte| b" \t".contains(byte));
        self.taken += usize::from(self.ahead[self.taken] == b'\n');
        Ok(Some(&self.ahead[word]))
    }

    /// A line as a value of this kind. A tagged value is a string.
    pub fn read(&mut self, kind: Kind, at_end: AtEnd, heap: &mut Heap) -> Attempt<Word> {
        match (self.take_line(heap)?, at_end) {
            (Some(line), _) => parse(line, kind, heap),
            (None, AtEnd::GiveNull) => Ok(Word::NULL),
            (None, AtEnd::Fail) => Err(Fault::Error("cannot read: the input has ended".into())),
        }
    }
}

fn trimmed(bytes: &[u8]) -> &str {
    str::from_utf8(bytes)
        .unwrap_or_default()
        .trim_matches([' ', '\t'])
}

fn parse(line: &[u8], kind: Kind, heap: &mut Heap) -> Attempt<Word> {
    let (value, wanted) = match kind {
        Kind::Tagged => return heap.new_string(line),
        Kind::Bool => (
            trimmed(line).parse::<bool>().ok().map(Word::from),
            "true or false",
        ),
        Kind::Int32 | Kind::Int64 | Kind::Float => (parse_number(line, kind), "a number"),
    };
    value.ok_or_else(|| format!("expected {wanted}, but read {}", quoted(line)).into())
}

pub fn parse_integer(bytes: &[u8]) -> Attempt<Word> {
    let number = trimmed(bytes).parse::<i32>();
    number
        .map(Word::from)
        .map_err(|_| format!("cannot turn {} into a 32-bit int", quoted(bytes)).into())
}

/// Text in quotes for an error message: at most 40 bytes, cut between characters, with no control
/// characters.
pub fn quoted(bytes: &[u8]) -> String {
    let mut end = bytes.len().min(40);
    while end > 0 && bytes.get(end).is_some_and(|byte| byte & 0xC0 == 0x80) {
        end -= 1;
    }
    let shown = String::from_utf8_lossy(&bytes[..end]).replace(char::is_control, " ");
    format!("\"{shown}{}\"", if end < bytes.len() { "..." } else { "" })
}
