//! Syntax colours. They come from the tokeniser, which takes any text, so a half-typed file keeps
//! them.

use super::Document;
use crate::check::symbols::SymbolKind;
use crate::lang::{Token, TokenKind};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Colour {
    Keyword,
    Comment,
    String,
    Number,
    Operator,
    Name(SymbolKind),
}

pub struct Coloured {
    pub span: Span,
    pub colour: Colour,
}

impl Document {
    /// In the order of the text. A comment may span lines.
    pub fn colours(&self) -> Vec<Coloured> {
        let mut coloured = Vec::new();
        let mut tokens = (self.language.tokens)(&self.source);
        self.mark_type_words(&mut tokens);
        for token in tokens {
            if let Some(colour) = self.colour(token) {
                let span = token.span;
                coloured.push(Coloured { span, colour });
            }
        }
        coloured
    }

    /// `Map` is not reserved. It is a keyword only if its square brackets hold a type, which shows by
    /// a comma or, before that is typed, by the first word.
    fn mark_type_words(&self, tokens: &mut [Token]) {
        let (keywords, words) = (
            (self.language.keywords)(),
            (self.language.rules)(false).words,
        );
        // For each open bracket, the word before it if that may start a type.
        let mut open: Vec<Option<usize>> = Vec::new();
        let mut last_word = None;
        for index in 0..tokens.len() {
            let text = self.source.slice(tokens[index].span);
            match text {
                _ if tokens[index].kind == TokenKind::Comment => continue,
                "[" => open.push(last_word),
                "(" | "{" => open.push(None),
                "]" | ")" | "}" => drop(open.pop()),
                ";" => open.clear(),
                _ if [",", words.number, words.string].contains(&text) => {
                    if let Some(&Some(word)) = open.last() {
                        tokens[word].kind = TokenKind::ReservedWord;
                    }
                }
                _ => {}
            }
            last_word = keywords.iter().any(|word| word == text).then_some(index);
        }
    }

    fn colour(&self, token: Token) -> Option<Colour> {
        Some(match token.kind {
            TokenKind::Keyword | TokenKind::ReservedWord | TokenKind::NoiseWord => Colour::Keyword,
            TokenKind::Comment => Colour::Comment,
            TokenKind::String => Colour::String,
            TokenKind::Number => Colour::Number,
            TokenKind::Operator => Colour::Operator,
            TokenKind::Identifier => Colour::Name(self.kind_of_name(token.span)),
            TokenKind::Delimiter | TokenKind::Unknown => return None,
        })
    }

    /// A name with no definition, such as a built-in, is judged by whether it is called.
    fn kind_of_name(&self, name: Span) -> SymbolKind {
        match self.mention_at(name.start()) {
            Some(mention) => self.symbols.definitions[mention.definition].kind,
            None if self.source.text[name.end()..].starts_with('(') => SymbolKind::Function,
            None => SymbolKind::Variable,
        }
    }
}
