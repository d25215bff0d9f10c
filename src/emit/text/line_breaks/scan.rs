//! Finds the shape of a line of C that chalkc has written, in which every binary operator has a
//! space on each side.

use std::ops::Range;

use crate::emit::text::precedence::Precedence;

/// How tightly the text on each side of a space is joined, if a line may be broken there.
fn joint_between(before: &str, after: &str) -> Option<Precedence> {
    let last_word = before.rsplit(' ').next().unwrap_or_default();
    let (next_word, _) = after.get(..3).unwrap_or(after).split_once(' ').unzip();
    Some(match (last_word, next_word.unwrap_or_default()) {
        _ if before.ends_with(';') => Precedence::Semicolon,
        _ if before.ends_with(',') => Precedence::Comma,
        ("=" | "+=" | "-=" | "*=" | "/=" | "%=", _) => Precedence::Assignment,
        (_, "?" | ":") => Precedence::Conditional,
        (_, "||") => Precedence::Or,
        (_, "&&") => Precedence::And,
        (_, "&") => Precedence::Mask,
        (_, "==" | "!=" | "<" | "<=" | ">" | ">=") => Precedence::Comparison,
        (_, "+" | "-") => Precedence::Sum,
        (_, "*" | "/" | "%") => Precedence::Product,
        _ => return None,
    })
}

/// What a piece of C has outside all brackets and literals.
#[derive(Default)]
pub struct Shape {
    /// The loosest kind of joint, and the spaces at which it stands.
    pub joints: Option<(Precedence, Vec<usize>)>,
    /// What is inside the longest pair of brackets.
    pub bracketed: Option<Range<usize>>,
}

/// The offset of each byte that is not in a string or a character literal.
fn outside_literals(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let (mut quote, mut is_escaped) = (None, false);
    text.bytes().enumerate().filter(move |&(_, byte)| {
        let was_inside = quote.is_some();
        match (quote, byte) {
            _ if is_escaped => is_escaped = false,
            (Some(_), b'\\') => is_escaped = true,
            (Some(opener), _) if byte == opener => quote = None,
            (None, b'"' | b'\'') => quote = Some(byte),
            _ => {}
        }
        !was_inside && quote.is_none()
    })
}

pub fn shape(text: &str) -> Shape {
    let mut shape = Shape::default();
    let (mut depth, mut opened) = (0, 0);
    for (offset, byte) in outside_literals(text) {
        match byte {
            b'(' | b'[' | b'{' => {
                opened = if depth == 0 { offset + 1 } else { opened };
                depth += 1;
            }
            // A line may start with the brace that closes a block.
            b')' | b']' | b'}' if depth > 0 => {
                depth -= 1;
                let longest = shape.bracketed.as_ref().map_or(0, Range::len);
                if depth == 0 && offset - opened > longest {
                    shape.bracketed = Some(opened..offset);
                }
            }
            b' ' if depth == 0 => {
                if let Some(joint) = joint_between(&text[..offset], &text[offset + 1..]) {
                    shape.add(joint, offset);
                }
            }
            _ => {}
        }
    }
    shape
}

impl Shape {
    fn add(&mut self, joint: Precedence, space: usize) {
        match &mut self.joints {
            Some((loosest, spaces)) if *loosest == joint => spaces.push(space),
            Some((loosest, _)) if *loosest < joint => {}
            _ => self.joints = Some((joint, vec![space])),
        }
    }
}

/// The code of a line, and the comment that follows it.
pub fn split_off_comment(text: &str) -> Option<(&str, &str)> {
    let opens = |&(offset, byte): &(usize, u8)| byte == b' ' && text[offset..].starts_with(" /* ");
    let (space, _) = outside_literals(text).find(opens)?;
    Some((&text[..space], &text[space + 1..]))
}

/// The places at which a string literal can be cut in two: all but those within an escape.
pub fn cuts(contents: &str) -> impl Iterator<Item = usize> {
    let mut next = 0;
    std::iter::from_fn(move || {
        next += match contents.as_bytes().get(next..)? {
            [] => return None,
            [b'\\', b'0'..=b'7', ..] => 4,
            [b'\\', ..] => 2,
            _ => 1,
        };
        Some(next)
    })
}
