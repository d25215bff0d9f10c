//! Showing text so that all of it can be seen, and none of it can steer a terminal.

/// The most characters of a line that are shown.
pub const WIDTH: usize = 100;

/// A character, or a byte that is no part of one in UTF-8.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Symbol {
    Character(char),
    Stray(u8),
}

const SPACE: Symbol = Symbol::Character(' ');

pub fn symbols(bytes: &[u8]) -> impl Iterator<Item = Symbol> {
    bytes.utf8_chunks().flat_map(|chunk| {
        let strays = chunk.invalid().iter().copied().map(Symbol::Stray);
        chunk.valid().chars().map(Symbol::Character).chain(strays)
    })
}

/// Whether it is blank, takes no room, or changes the direction of what follows.
fn is_invisible(character: char) -> bool {
    character.is_control()
        || character.is_whitespace()
        || matches!(character,
            '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{180e}' | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{2800}' | '\u{3164}'
            | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{e0000}'..='\u{e0fff}')
}

impl Symbol {
    fn marked(self) -> String {
        match self {
            Symbol::Character(' ') => "·".into(),
            Symbol::Character('\t') => "<tab>".into(),
            Symbol::Character('\r') => "<CR>".into(),
            Symbol::Character(other) if is_invisible(other) => format!("<U+{:04X}>", other as u32),
            Symbol::Character(other) => other.into(),
            Symbol::Stray(byte) => format!("<0x{byte:02X}>"),
        }
    }

    /// Letters of two alphabets may look the same, so those beyond ASCII get their numbers.
    pub fn in_words(self) -> String {
        match self {
            Symbol::Character(' ') => "a space".into(),
            Symbol::Character('\t') => "a tab".into(),
            Symbol::Character('\r') => "a carriage return".into(),
            Symbol::Character('\n') => "the end of the line".into(),
            Symbol::Character('\u{a0}') => "a no-break space".into(),
            Symbol::Character(other) if is_invisible(other) => {
                format!("the invisible U+{:04X}", other as u32)
            }
            Symbol::Character(other) if other.is_ascii() => format!("`{other}`"),
            Symbol::Character(other) => format!("`{other}` (U+{:04X})", other as u32),
            Symbol::Stray(byte) => format!("the byte 0x{byte:02X}"),
        }
    }
}

/// A line without its end, from the character at `start`. A single space between words stays as it
/// is, and any other is marked.
pub fn line(bytes: &[u8], start: usize) -> String {
    let mut rest = symbols(bytes).skip(start);
    let shown: Vec<Symbol> = rest.by_ref().take(WIDTH).collect();
    let is_solid = |index: Option<usize>| {
        let neighbour = index.and_then(|index| shown.get(index));
        neighbour.is_some_and(|&symbol| symbol != SPACE)
    };
    let mut text = String::from(if start > 0 { "..." } else { "" });
    for (index, &symbol) in shown.iter().enumerate() {
        if symbol == SPACE && is_solid(index.checked_sub(1)) && is_solid(Some(index + 1)) {
            text.push(' ');
        } else {
            text += &symbol.marked();
        }
    }
    text + rest.next().map_or("", |_| "...")
}

/// The name of a file or a folder, which a student has chosen.
pub fn name(name: &str) -> String {
    let show = |character| match character {
        // The joiners are a part of Persian and Indian spelling.
        ' ' | '\u{200c}' | '\u{200d}' => character.into(),
        _ => Symbol::Character(character).marked(),
    };
    name.chars().map(show).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_cannot_be_seen_is_marked() {
        assert_eq!(line(b" a b  c ", 0), "·a b··c·");
        assert_eq!(
            line("é\t\u{a0}\u{200b}\x1b[2J\r".as_bytes(), 0),
            "é<tab><U+00A0><U+200B><U+001B>[2J<CR>"
        );
        assert_eq!(line(b"caf\xE9", 0), "caf<0xE9>");
        assert_eq!(line(&[b'x'; 300], 5), format!("...{}...", "x".repeat(100)));
        assert_eq!(name("Zoe\u{308} B\n"), "Zoe\u{308} B<U+000A>");
    }
}
