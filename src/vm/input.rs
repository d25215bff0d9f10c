//! Gathering a line of input, and reading the number or boolean in it.

use super::budget::Budget;
use super::bytecode::AtEnd;
use super::fault::{Attempt, Fault};
use super::heap::Heap;
use super::word::{Kind, Word};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Joins two bytes into a unit of UTF-16.
type ByteOrder = fn([u8; 2]) -> u16;

#[derive(Default)]
pub struct Input {
    /// As much of the next line as has arrived, with its line end.
    line: Vec<u8>,
    /// Nothing more will be added to it.
    is_complete: bool,
    is_too_long: bool,
    has_read: bool,
    /// Present if the input began with the mark of UTF-16, as PowerShell's files do.
    utf16: Option<ByteOrder>,
}

impl Input {
    /// Takes bytes up to the end of the line, and returns how many.
    pub fn accept(&mut self, bytes: &[u8], heap: &Heap) -> usize {
        self.is_complete |= bytes.is_empty();
        let mut taken = 0;
        while !self.is_complete && taken < bytes.len() {
            taken += self.accept_piece(&bytes[taken..], heap);
        }
        taken
    }

    fn accept_piece(&mut self, bytes: &[u8], heap: &Heap) -> usize {
        let may_be_mark = !self.has_read && self.utf16.is_none() && self.line.len() < 2;
        let taken = if may_be_mark || self.utf16.is_some() {
            1
        } else {
            let end = bytes.iter().position(|&byte| byte == b'\n');
            end.map_or(bytes.len(), |end| end + 1)
        };
        self.is_too_long = heap.budget.extend(&mut self.line, &bytes[..taken]).is_err();
        if may_be_mark && let Some(order) = byte_order(&self.line) {
            self.utf16 = Some(order);
            self.line.clear();
        }
        self.is_complete = self.is_too_long || self.has_line_end();
        taken
    }

    fn has_line_end(&self) -> bool {
        match (self.utf16, self.line.as_chunks()) {
            (None, _) => self.line.ends_with(b"\n"),
            (Some(order), ([.., last], [])) => order(*last) == u16::from(b'\n'),
            (Some(_), _) => false,
        }
    }

    pub fn is_ready(&self) -> bool {
        self.is_complete
    }

    /// Uses up the line, as a value of this kind. A tagged value is a string.
    pub fn read(&mut self, kind: Kind, at_end: AtEnd, heap: &mut Heap) -> Attempt<Word> {
        if self.is_too_long {
            return Err(Fault::OutOfMemory);
        }
        if let Some(order) = self.utf16 {
            let converted = to_utf8(&self.line, order, &heap.budget)?;
            heap.budget
                .give_back(std::mem::replace(&mut self.line, converted));
        }
        let mut line = self.line.as_slice();
        if !self.has_read {
            line = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line);
        }
        let value = match (line, at_end) {
            ([], AtEnd::GiveNull) => Ok(Word::NULL),
            ([], AtEnd::Fail) => Err(Fault::Error("cannot read: the input has ended".into())),
            ([line @ .., b'\r', b'\n'] | [line @ .., b'\n'] | line, _) => parse(line, kind, heap),
        };
        self.line.clear();
        (self.is_complete, self.has_read) = (false, true);
        value
    }
}

fn byte_order(mark: &[u8]) -> Option<ByteOrder> {
    match mark {
        [0xFF, 0xFE] => Some(u16::from_le_bytes),
        [0xFE, 0xFF] => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// Half of a unit, or of a surrogate pair, becomes U+FFFD.
fn to_utf8(utf16: &[u8], order: ByteOrder, budget: &Budget) -> Attempt<Vec<u8>> {
    let (units, half) = utf16.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(order))
        .map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER))
        .chain(half.iter().map(|_| char::REPLACEMENT_CHARACTER));
    let mut utf8 = Vec::new();
    for character in characters {
        budget.extend(&mut utf8, character.encode_utf8(&mut [0; 4]).as_bytes())?;
    }
    Ok(utf8)
}

fn trimmed(bytes: &[u8]) -> &str {
    str::from_utf8(bytes)
        .unwrap_or_default()
        .trim_matches([' ', '\t'])
}

fn parse(line: &[u8], kind: Kind, heap: &mut Heap) -> Attempt<Word> {
    let text = trimmed(line);
    let (value, wanted) = match kind {
        Kind::Tagged => return heap.new_string(line),
        Kind::Bool => (text.parse::<bool>().ok().map(Word::from), "true or false"),
        Kind::Int32 => (text.parse::<i32>().ok().map(Word::from), "a number"),
        Kind::Int64 => (text.parse::<i64>().ok().map(Word::from), "a number"),
        // Rust would also take exponents and words such as "inf".
        Kind::Float if text.contains(|c: char| c.is_ascii_alphabetic()) => (None, "a number"),
        Kind::Float => (text.parse::<f64>().ok().map(Word::from), "a number"),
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
fn quoted(bytes: &[u8]) -> String {
    let mut end = bytes.len().min(40);
    while end > 0 && bytes.get(end).is_some_and(|byte| byte & 0xC0 == 0x80) {
        end -= 1;
    }
    let shown: Vec<u8> = bytes[..end].iter().map(|&byte| byte.max(b' ')).collect();
    format!(
        "\"{}{}\"",
        String::from_utf8_lossy(&shown),
        if end < bytes.len() { "..." } else { "" }
    )
}
