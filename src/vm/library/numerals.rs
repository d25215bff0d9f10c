//! Numbers from text, and as text with so many places.

use super::text::trimmed;
use super::{Call, error};
use crate::library::Builtin;
use crate::vm::fault::Attempt;
use crate::vm::input::quoted;
use crate::vm::number_text::float_text;
use crate::vm::word::{Kind, Word};

/// Enough digits could make up for any exponent, but Rust cuts a huge one short.
const LONGEST_WITH_EXPONENT: usize = 10_000;

pub fn parse_number(bytes: &[u8], kind: Kind) -> Option<Word> {
    let text = str::from_utf8(trimmed(bytes)).ok()?;
    match kind {
        Kind::Int32 => text.parse::<i32>().ok().map(Word::from),
        Kind::Int64 => text.parse::<i64>().ok().map(Word::from),
        _ if text.len() > LONGEST_WITH_EXPONENT && text.contains(['e', 'E']) => None,
        // Being finite also rules out the words that Rust takes, such as "inf".
        _ => Some(text.parse::<f64>().ok().filter(|it| it.is_finite())?.into()),
    }
}

pub fn number(builtin: Builtin, bytes: &[u8], kind: Kind) -> Attempt<Word> {
    let wanted = match kind {
        Kind::Int32 => "a 32-bit integer",
        Kind::Int64 => "a 64-bit integer",
        _ => "a number",
    };
    let complaint = || format!("cannot turn {} into {wanted}", quoted(bytes));
    parse_number(bytes, kind).ok_or_else(|| error(builtin, complaint()))
}

impl Call<'_> {
    pub(super) fn fixed(&mut self) -> Attempt<Word> {
        let (number, places) = (self.arguments[0].float(), self.whole(1));
        if !(0..=20).contains(&places) {
            return Err(self.refusal("from 0 to 20 places", places));
        }
        if !number.is_finite() {
            return self.heap.new_string(float_text(number).as_bytes());
        }
        let text = format!("{number:.*}", places as usize);
        let is_zero = text.bytes().all(|byte| b"-0.".contains(&byte));
        let text = text.strip_prefix('-').filter(|_| is_zero).unwrap_or(&text);
        self.heap.new_string(text.as_bytes())
    }
}
