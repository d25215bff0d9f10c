//! The one way by which a user's text, or the name of a file, is made safe for a terminal. What could
//! steer one is spelled out, so ESC becomes `<U+001B>`.
//!
//! [`text`], [`inline`] and [`json`] do no more than that, and every message goes through one of
//! them; only the input that a run-time error quotes has spaces instead, as it must in the C too.
//! [`line`] and [`name`] also mark what cannot be seen, for a teacher who compares two texts.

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

/// Whether it moves the cursor, starts a command, or turns the direction of what follows.
pub fn steers(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with what steers replaced by its spelling, except for the characters that are `kept`.
fn spelled(text: &str, kept: &[char], spell: fn(char) -> String) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if steers(character) && !kept.contains(&character) {
            safe += &spell(character);
        } else {
            safe.push(character);
        }
    }
    safe
}

/// Text of any number of lines.
pub fn text(text: &str) -> String {
    spelled(text, &['\n', '\t'], |it| Symbol::Character(it).marked())
}

/// Text that has to stay on its line.
pub fn inline(text: &str) -> String {
    spelled(text, &[], |it| Symbol::Character(it).marked())
}

/// A line of JSON, which means the same afterwards. JSON itself escapes only up to U+001F.
pub fn json(line: &str) -> String {
    spelled(line, &[], |it| format!("\\u{:04x}", it as u32))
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

/// Bytes as text, with those that are not UTF-8 spelled out.
pub fn bytes(bytes: &[u8]) -> String {
    let show = |symbol: Symbol| match symbol {
        Symbol::Character(character) => character.into(),
        Symbol::Stray(_) => symbol.marked(),
    };
    symbols(bytes).map(show).collect()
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
    fn what_steers_a_terminal_is_spelled_out() {
        let hostile = "é\t\x1b[2J\u{9b}\u{202e}\r\n";
        assert_eq!(text(hostile), "é\t<U+001B>[2J<U+009B><U+202E><CR>\n");
        assert_eq!(inline("a\tb\n"), "a<tab>b<U+000A>");
        assert_eq!(json("\"\u{9b}\u{7f}é\""), r#""\u009b\u007fé""#);
    }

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
