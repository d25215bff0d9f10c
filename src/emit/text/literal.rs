//! The only way by which a program's text and numbers, or a file's path, get into C.

use std::fmt::Write;

use crate::ir::Type;

/// C99 promises 4,095 bytes in a string literal.
pub const LONGEST_STRING: usize = 4000;

/// A string literal with exactly these bytes.
pub fn string(bytes: &[u8]) -> String {
    let mut literal = String::from('"');
    let mut previous = 0;
    for &byte in bytes {
        match byte {
            // Two question marks could start a trigraph.
            b'?' if previous == b'?' => literal += "\\?",
            b'\'' => literal.push('\''),
            _ => escape(byte, &mut literal),
        }
        previous = byte;
    }
    literal + "\""
}

fn escape(byte: u8, text: &mut String) {
    match byte {
        b'"' | b'\'' | b'\\' => text.extend(['\\', byte as char]),
        b'\n' => *text += "\\n",
        b'\t' => *text += "\\t",
        b' '..=b'~' => text.push(byte as char),
        // An octal escape ends after three digits; a hexadecimal one would swallow the text after
        // it.
        _ => drop(write!(text, "\\{byte:03o}")),
    }
}

pub fn character(byte: u8) -> String {
    let mut literal = String::from('\'');
    escape(byte, &mut literal);
    literal + "'"
}

/// A path in plain ASCII that is safe inside a comment.
pub fn file_name(text: &str) -> String {
    text.chars()
        .map(|c| {
            if c.is_ascii_alphanumeric() || " ._-/+&()".contains(c) {
                c
            } else {
                '_'
            }
        })
        .collect()
}

pub fn integer(value: i64, ty: Type) -> String {
    // The least value has no positive counterpart to put a minus in front of.
    if ty == Type::I32 && value == i64::from(i32::MIN) {
        "INT32_MIN".into()
    } else if value == i64::MIN {
        "INT64_MIN".into()
    } else {
        value.to_string()
    }
}

/// The shortest decimal that reads back as the same finite float.
pub fn float(value: f64) -> String {
    format!("{value:?}")
}
