//! A file as a flat list of tokens: for `emit tokens`, for colours in an editor, and to explain
//! syntax errors.

use super::{Grammar, Role, parse_as};
use crate::diagnostic::{Diagnostic, lints};
use crate::source::listing::Listing;
use crate::source::{Source, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Keyword,
    ReservedWord,
    NoiseWord,
    Identifier,
    Operator,
    Delimiter,
    Number,
    String,
    Comment,
    Unknown,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

impl TokenKind {
    fn label(self) -> &'static str {
        match self {
            TokenKind::Keyword => "keyword",
            TokenKind::ReservedWord => "reserved word",
            TokenKind::NoiseWord => "noise word",
            TokenKind::Identifier => "identifier",
            TokenKind::Operator => "operator",
            TokenKind::Delimiter => "delimiter",
            TokenKind::Number => "number literal",
            TokenKind::String => "string literal",
            TokenKind::Comment => "comment",
            TokenKind::Unknown => "unknown symbol",
        }
    }

    pub fn is_reserved(self) -> bool {
        matches!(
            self,
            TokenKind::Keyword | TokenKind::ReservedWord | TokenKind::NoiseWord
        )
    }
}

pub fn tokens<G: Grammar>(source: &Source) -> Vec<Token> {
    tokens_of::<G>(&source.text)
}

pub(super) fn tokens_of<G: Grammar>(text: &str) -> Vec<Token> {
    let matched = parse_as::<G>(Role::Tokens, text).into_iter().flatten();
    let pairs = matched.flat_map(|all| all.into_inner());
    let tokens = pairs.filter_map(|pair| {
        let kind = match pair.as_rule().role() {
            Role::Token(TokenKind::Keyword) => G::keyword_kind(pair.as_str()),
            Role::Token(kind) => kind,
            Role::Number => TokenKind::Number,
            Role::String => TokenKind::String,
            _ => return None,
        };
        let span = Span::new(pair.as_span().start(), pair.as_span().end());
        Some(Token { kind, span })
    });
    tokens.collect()
}

/// The words that have a `kw_` rule.
pub fn keywords<G: Grammar>() -> Vec<String> {
    let names = G::roles().all().map(|(rule, _)| format!("{rule:?}"));
    names
        .filter_map(|name| Some(name.strip_prefix("kw_")?.to_owned()))
        .collect()
}

pub fn token_table(tokens: &[Token], source: &Source) -> Listing {
    let mut table = Listing::default();
    table.add_line(&format!("{:<10}{:<16}text", "position", "kind"), None);
    for token in tokens {
        let position = source.position(token.span.start()).to_string();
        let text = source.slice(token.span).replace('\n', "\\n");
        let row = format!("{position:<9} {:<16}{text}", token.kind.label());
        table.add_line(&row, Some(token.span));
    }
    table
}

/// How a character that a word processor puts in is taken.
fn pasted(character: char) -> Option<&'static str> {
    match character {
        '\u{a0}' => Some("no-break space is read as a space"),
        '–' | '−' => Some("dash is read as a minus sign"),
        '“' | '‘' => Some("curly quote is read as a straight one"),
        _ => None,
    }
}

/// One warning for the first character, outside strings and comments, that a word processor put in.
pub(super) fn pasted_text_warning<G: Grammar>(source: &Source) -> Option<Diagnostic> {
    let mut suspects = source
        .text
        .char_indices()
        .filter_map(|(at, c)| Some((at, c, pasted(c)?)))
        .peekable();
    suspects.peek()?;
    let tokens = tokens::<G>(source);
    let is_text = |at: usize| {
        let before = tokens[..tokens.partition_point(|token| token.span.start() < at)].last();
        before.is_some_and(|token| {
            matches!(token.kind, TokenKind::String | TokenKind::Comment) && at < token.span.end()
        })
    };
    let (at, character, meaning) = suspects.find(|suspect| !is_text(suspect.0))?;
    let span = Span::of_length(at, character.len_utf8());
    let warning = Diagnostic::warning(span, format!("this {meaning}"))
        .hint("word processors put in such characters; a plain text editor does not");
    Some(warning.of_lint(lints::PASTED_TEXT))
}
