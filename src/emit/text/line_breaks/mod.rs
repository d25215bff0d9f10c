//! Fits finished C into 100 columns. Only white space changes, and a line that fits stays as it is.
//!
//! `code.rs` chooses where to break a statement, from what `scan.rs` finds in it. Here are the
//! lines that need more than that: comments, which are wrapped, and `#define`, which needs
//! backslashes.

mod code;
mod scan;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

const WIDTH: usize = 100;

/// Four columns a level, and from the tenth level on only two, to leave room for the code.
pub fn margin(level: usize) -> &'static str {
    code::spaces((4 * level).min(20 + 2 * level))
}

pub fn fit(c: &str) -> String {
    let mut fitted = String::with_capacity(c.len() + c.len() / 16);
    for line in c.lines() {
        if line.len() <= WIDTH || width(line) <= WIDTH {
            fitted.extend([line, "\n"]);
        } else {
            long_line(line, &mut fitted);
        }
    }
    fitted
}

/// A character that takes no room is still counted, as an editor's column counts it.
fn width(text: &str) -> usize {
    text.width().max(text.chars().count())
}

fn long_line(line: &str, out: &mut String) {
    let text = line.trim_start();
    let margin = &line[..line.len() - text.len()];
    let is_comment = text.starts_with("/* ") || text.starts_with("* ");
    if is_comment && let Some((comment, rest)) = text.split_once(" */ ") {
        // Only one comment can be wrapped at a time, so what follows it gets a line of its own.
        *out += &fit(&format!("{margin}{comment} */\n{margin}{rest}"));
    } else if let Some(words) = text.strip_prefix("/* ") {
        wrap_comment(margin, "/* ", words, out);
    } else if let Some(words) = text.strip_prefix("* ") {
        wrap_comment(margin.get(1..).unwrap_or_default(), " * ", words, out);
    } else if text.starts_with("#define ") {
        let lines = code::broken(text, 0, WIDTH - " \\".len());
        out.extend([&lines.replace('\n', " \\\n"), "\n"]);
    } else if text.starts_with('#') {
        out.extend([line, "\n"]);
    } else if let Some((code, comment)) = scan::split_off_comment(text) {
        // The comment moves above its code.
        *out += &fit(&format!("{margin}{comment}\n{margin}{code}"));
    } else {
        out.extend([margin, &code::broken(text, margin.len(), WIDTH), "\n"]);
    }
}

fn wrap_comment(margin: &str, mut opener: &str, text: &str, out: &mut String) {
    let room = WIDTH.saturating_sub(margin.len() + opener.len());
    let (mut words, closer) = match text.strip_suffix(" */") {
        Some(words) => (words, " */"),
        None => (text, ""),
    };
    loop {
        let end = end_of_what_fits(words, room - closer.len());
        if end == words.len() {
            return out.extend([margin, opener, words, closer, "\n"]);
        }
        let space = words[..end].rfind(' ').filter(|&space| space > 0);
        let is_whole_word = words[end..].starts_with(' ');
        let (line, rest) = words.split_at(space.filter(|_| !is_whole_word).unwrap_or(end));
        out.extend([margin, opener, line.trim_end(), "\n"]);
        (opener, words) = (" * ", rest.trim_start());
    }
}

fn end_of_what_fits(text: &str, room: usize) -> usize {
    let mut used = 0;
    let beyond = text.char_indices().find(|(_, character)| {
        used += character.width().unwrap_or(1).max(1);
        used > room
    });
    beyond.map_or(text.len(), |(offset, _)| offset)
}
