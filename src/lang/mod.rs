//! The front ends: a folder for each language, and the table that lists them.

mod albitor;
mod cmple;
mod deepc;
mod idpc;
mod slang;
mod x;

pub use crate::syntax::{Parsed, Refusal, Token, TokenKind, token_table};

use crate::ast::{Program, Rules};
use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::syntax::{self, Grammar};

pub static LANGUAGES: &[Language] = &[
    slang::LANGUAGE,
    deepc::LANGUAGE,
    idpc::LANGUAGE,
    albitor::LANGUAGE,
    cmple::LANGUAGE,
    x::LANGUAGE,
];

/// The functions that take a `bool` are told whether `--classic` is on.
pub struct Language {
    /// What `--lang` takes.
    pub name: &'static str,
    pub title: &'static str,
    pub extensions: &'static [&'static str],
    pub rules: fn(bool) -> Rules,
    pub parse: fn(&Source, bool) -> Result<Parsed, Refusal>,
    /// Finds the errors in a text that the grammar does not match.
    pub explain: fn(&Source, &Rules) -> Vec<Diagnostic>,
    /// Splits any text into tokens, whether or not it is a program.
    pub tokens: fn(&Source) -> Vec<Token>,
    pub keywords: fn() -> Vec<String>,
    /// Lays out a text that the grammar matches.
    pub format: fn(&Source) -> Option<String>,
    /// Writes the intermediate code, in a language that defines one.
    pub listing: Option<fn(&Program, &Rules) -> String>,
}

impl Language {
    /// A language that has the shared front end, working from the grammar `G`.
    const fn new<G: Grammar>(
        name: &'static str,
        title: &'static str,
        extensions: &'static [&'static str],
        rules: fn(bool) -> Rules,
    ) -> Language {
        Language {
            name,
            title,
            extensions,
            rules,
            parse: syntax::parse::<G>,
            explain: syntax::explain::<G>,
            tokens: syntax::tokens::<G>,
            keywords: syntax::keywords::<G>,
            format: syntax::format::<G>,
            listing: None,
        }
    }
}

pub fn by_name(name: &str) -> Option<&'static Language> {
    LANGUAGES
        .iter()
        .find(|language| language.name.eq_ignore_ascii_case(name))
}

pub fn by_file_name(file: &str) -> Option<&'static Language> {
    let (_, extension) = file.rsplit_once('.')?;
    let is_it = |known: &&str| known.eq_ignore_ascii_case(extension);
    LANGUAGES
        .iter()
        .find(|language| language.extensions.iter().any(is_it))
}

#[cfg(test)]
mod tests {
    /// VS Code colours a file before the language server has started, so it has its own lists for
    /// the languages that its extension names.
    #[test]
    fn vs_code_knows_every_keyword() {
        let extension = concat!(env!("CARGO_MANIFEST_DIR"), "/editors/vscode");
        let manifest = std::fs::read_to_string(format!("{extension}/package.json")).unwrap();
        for language in super::LANGUAGES {
            if !manifest.contains(&format!("\"chalkc-{}\"", language.name)) {
                continue;
            }
            let path = format!("{extension}/languages/{}.grammar.json", language.name);
            let grammar = std::fs::read_to_string(&path).expect(&path);
            let words: Vec<&str> = grammar.split(['(', '|', ')']).collect();
            for keyword in (language.keywords)() {
                assert!(words.contains(&keyword.as_str()), "{path} lacks {keyword}");
            }
        }
    }
}
