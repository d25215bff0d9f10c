//! The escapes that stand for characters in a string literal.

/// The letter after the backslash, and what it means.
pub const ESCAPES: [(char, char); 7] = [
    ('n', '\n'),
    ('t', '\t'),
    ('r', '\r'),
    ('0', '\0'),
    ('\\', '\\'),
    ('"', '"'),
    ('\'', '\''),
];

/// The literal for a text.
pub fn quote(text: &str) -> String {
    let mut literal = String::from('"');
    for character in text.chars() {
        match ESCAPES
            .iter()
            .find(|escape| escape.1 == character && character != '\'')
        {
            Some(&(letter, _)) => literal.extend(['\\', letter]),
            None => literal.push(character),
        }
    }
    literal + "\""
}
