//! Reading lines, and the numbers and booleans in them.

use std::io::BufRead;

use super::text::quoted;
use super::value::Value;
use super::{Attempt, memory};
use crate::ir::Type;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// A line without its LF or CRLF; absent at the end of the input, or if it cannot be read.
fn line(input: &mut dyn BufRead, is_first: bool) -> Attempt<Option<Vec<u8>>> {
    let mut line = Vec::new();
    let mut has_end = false;
    while let Some(bytes) = input.fill_buf().ok().filter(|bytes| !bytes.is_empty()) {
        let end = bytes.iter().position(|&byte| byte == b'\n');
        let taken = end.map_or(bytes.len(), |end| end + 1);
        memory::extend(&mut line, &bytes[..end.unwrap_or(taken)])?;
        input.consume(taken);
        if end.is_some() {
            line.pop_if(|last| *last == b'\r');
            has_end = true;
            break;
        }
    }
    if is_first && line.starts_with(BYTE_ORDER_MARK) {
        line.drain(..BYTE_ORDER_MARK.len());
    }
    Ok(Some(line).filter(|line| has_end || !line.is_empty()))
}

fn trimmed(bytes: &[u8]) -> &str {
    str::from_utf8(bytes)
        .unwrap_or_default()
        .trim_matches([' ', '\t'])
}

pub fn read(input: &mut dyn BufRead, is_first: bool, ty: Type) -> Attempt<Value> {
    let Some(line) = line(input, is_first)? else {
        return if ty == Type::Dynamic {
            Ok(Value::Null)
        } else {
            Err("cannot read: the input has ended".into())
        };
    };
    let text = trimmed(&line);
    let (value, wanted) = match ty {
        Type::Bool => (text.parse().ok().map(Value::Bool), "true or false"),
        // Rust would also take exponents and words such as "inf".
        Type::Float if text.contains(|c: char| c.is_ascii_alphabetic()) => (None, "a number"),
        Type::Float => (text.parse().ok().map(Value::Float), "a number"),
        Type::String | Type::Dynamic => return Ok(Value::string(line)),
        Type::Void | Type::I32 | Type::I64 | Type::List(_) | Type::Record(_) => {
            (None, "something that a line can hold")
        }
    };
    value.ok_or_else(|| format!("expected {wanted}, but read {}", quoted(&line)))
}

pub fn parse_integer(bytes: &[u8]) -> Attempt<Value> {
    let number: Option<i32> = trimmed(bytes).parse().ok();
    number
        .map(|number| Value::Int(number.into()))
        .ok_or_else(|| format!("cannot turn {} into a 32-bit int", quoted(bytes)))
}
