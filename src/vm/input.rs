//! Gathering a line of input, and reading the number or boolean in it.

use super::bytecode::AtEnd;
use super::fault::{Attempt, Fault};
use super::heap::Heap;
use super::word::{Kind, Word};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

#[derive(Default)]
pub struct Input {
    /// As much of the next line as has arrived, with its line end.
    line: Vec<u8>,
    /// Nothing more will be added to it.
    is_complete: bool,
    is_too_long: bool,
    has_read: bool,
}

impl Input {
    /// Takes bytes up to the end of the line, and returns how many.
    pub fn accept(&mut self, bytes: &[u8], heap: &Heap) -> usize {
        if self.is_complete {
            return 0;
        }
        let end = bytes.iter().position(|&byte| byte == b'\n');
        let taken = end.map_or(bytes.len(), |end| end + 1);
        self.is_too_long = heap.budget.extend(&mut self.line, &bytes[..taken]).is_err();
        self.is_complete = self.is_too_long || end.is_some() || bytes.is_empty();
        taken
    }

    pub fn is_ready(&self) -> bool {
        self.is_complete
    }

    /// Uses up the line, as a value of this kind. A tagged value is a string.
    pub fn read(&mut self, kind: Kind, at_end: AtEnd, heap: &mut Heap) -> Attempt<Word> {
        if self.is_too_long {
            return Err(Fault::OutOfMemory);
        }
        let mut line = self.line.as_slice();
        if !self.has_read {
            // PowerShell starts a file so.
            if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] = line {
                let message = "cannot read: the input is UTF-16; save it as UTF-8";
                return Err(Fault::Error(message.into()));
            }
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
    let shown = String::from_utf8_lossy(&bytes[..end]).replace(char::is_control, " ");
    format!("\"{shown}{}\"", if end < bytes.len() { "..." } else { "" })
}
