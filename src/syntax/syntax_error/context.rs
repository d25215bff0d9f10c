//! The surroundings of a syntax error, and the questions that the explanations ask about them.
//!
//! A token is known by its index. One past the last has no kind and empty text, so looking ahead is
//! always safe.

use pest::error::{Error, ErrorVariant};

use super::expected::Expected;
use crate::source::{Source, Span};
use crate::syntax::tokens::tokens_of;
use crate::syntax::{Grammar, Token, TokenKind};

/// How many bytes of a very long line are read past the error.
const LOOK_AHEAD: usize = 10_000;

pub struct ErrorContext<'a> {
    pub source: &'a Source,
    /// The tokens, without comments, to the end of the line of the error.
    pub tokens: Vec<Token>,
    /// The token at the error. It is past the last one at the end of a line or of the file.
    pub found: usize,
    pub offset: usize,
    pub expected: Vec<Expected>,
    ignores_case: bool,
}

impl<'a> ErrorContext<'a> {
    /// Nothing if pest ran out of stack, and so never found a fault.
    pub fn new<G: Grammar>(source: &'a Source, error: &Error<G>) -> Option<ErrorContext<'a>> {
        let ErrorVariant::ParsingError { positives, .. } = &error.variant else {
            return None;
        };
        let mut expected = Vec::new();
        for rule in positives {
            if let Some(next) = Expected::from_rule(&format!("{rule:?}"), rule.role())
                && !expected.contains(&next)
            {
                expected.push(next);
            }
        }
        let offset = super::offset_of(error);
        let end = source.line_at(offset).end().min(offset + LOOK_AHEAD);
        let mut tokens = tokens_of::<G>(&source.text[..source.text.floor_char_boundary(end)]);
        tokens.retain(|token| token.kind != TokenKind::Comment);
        Some(ErrorContext {
            source,
            found: tokens.partition_point(|token| token.span.end() <= offset),
            tokens,
            offset,
            expected,
            ignores_case: G::IGNORES_CASE,
        })
    }

    pub fn text(&self, index: usize) -> &str {
        match self.tokens.get(index) {
            Some(token) => self.source.slice(token.span),
            None => "",
        }
    }

    pub fn is(&self, index: usize, word: &str) -> bool {
        if self.ignores_case {
            self.text(index).eq_ignore_ascii_case(word)
        } else {
            self.text(index) == word
        }
    }

    pub fn kind(&self, index: usize) -> Option<TokenKind> {
        self.tokens.get(index).map(|token| token.kind)
    }

    pub fn is_reserved(&self, index: usize) -> bool {
        self.kind(index).is_some_and(TokenKind::is_reserved)
    }

    /// Whether an assignment's sign follows this token.
    pub fn is_assigned_to(&self, index: usize) -> bool {
        ["=", ":="].contains(&self.text(index + 1))
    }

    /// Whether the parser would have taken this sign or keyword.
    pub fn expects(&self, text: &str) -> bool {
        self.expected
            .iter()
            .any(|expected| matches!(expected, Expected::Exactly(exact) if exact == text))
    }

    /// The place just after the last token that the parser took.
    pub fn after_previous(&self) -> Span {
        match self.found.checked_sub(1) {
            Some(previous) => Span::at(self.tokens[previous].span.end()),
            None => Span::at(0),
        }
    }

    pub fn here(&self) -> Span {
        match self.tokens.get(self.found) {
            Some(token) => token.span,
            None => self.after_previous(),
        }
    }

    pub fn starts_line(&self, index: usize) -> bool {
        let line = |offset: usize| self.source.position(offset).line;
        index == 0
            || line(self.tokens[index - 1].span.end()) < line(self.tokens[index].span.start())
    }

    pub fn at_line_break(&self) -> bool {
        self.found == self.tokens.len() || self.starts_line(self.found)
    }

    /// The first token of the statement that holds the error.
    pub fn statement_start(&self) -> Option<usize> {
        (0..self.found).rev().find(|&index| {
            self.starts_line(index) || [";", "{", "}"].contains(&self.text(index - 1))
        })
    }
}
