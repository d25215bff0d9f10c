//! Semantic tokens. They come from the tokeniser, which takes any text, so a half-typed file keeps its colours.

use lsp_types::{SemanticToken, SemanticTokens};

use super::document::Document;
use crate::check::symbols::SymbolKind;
use crate::lang::{Token, TokenKind};

pub const LEGEND: [&str; 12] = [
    "keyword",
    "comment",
    "string",
    "number",
    "operator",
    "variable",
    "parameter",
    "function",
    "struct",
    "property",
    "enum",
    "enumMember",
];

fn colour(token: &Token, document: &Document) -> Option<&'static str> {
    Some(match token.kind {
        TokenKind::Keyword | TokenKind::ReservedWord | TokenKind::NoiseWord => "keyword",
        TokenKind::Comment => "comment",
        TokenKind::String => "string",
        TokenKind::Number => "number",
        TokenKind::Operator => "operator",
        TokenKind::Delimiter | TokenKind::Unknown => return None,
        TokenKind::Identifier => match document.kind_at(token.span.start()) {
            Some(SymbolKind::Function) => "function",
            Some(SymbolKind::Parameter) => "parameter",
            Some(SymbolKind::Record) => "struct",
            Some(SymbolKind::Field) => "property",
            Some(SymbolKind::Enumeration) => "enum",
            Some(SymbolKind::Member) => "enumMember",
            None if document.source.text[token.span.end()..].starts_with('(') => "function",
            Some(SymbolKind::Variable) | None => "variable",
        },
    })
}

/// Each token is placed relative to the one before, and one that spans lines is sent a line at a time.
pub fn tokens(document: &Document) -> SemanticTokens {
    let source = &document.source;
    let width = |text: &str| text.encode_utf16().count() as u32;
    let mut data = Vec::new();
    let mut previous = 0;
    for token in (document.language.tokens)(source) {
        let Some(colour) = colour(&token, document) else {
            continue;
        };
        let token_type = LEGEND
            .iter()
            .position(|name| *name == colour)
            .unwrap_or_default() as u32;
        let mut start = token.span.start();
        for piece in source.slice(token.span).split('\n') {
            if !piece.is_empty() {
                let gap = &source.text[previous..start];
                let (delta_line, delta_start) = (
                    gap.matches('\n').count() as u32,
                    width(gap.rsplit('\n').next().unwrap_or(gap)),
                );
                data.push(SemanticToken {
                    delta_line,
                    delta_start,
                    length: width(piece),
                    token_type,
                    token_modifiers_bitset: 0,
                });
                previous = start;
            }
            start += piece.len() + 1;
        }
    }
    SemanticTokens {
        result_id: None,
        data,
    }
}
