//! The surroundings of a syntax error, and the questions that the explanations ask about them.
//!
//! A token is known by its index. One past the last has no kind and empty text, so looking ahead is
//! always safe.

use pest::error::{Error, ErrorVariant};

use super::Finding;
use super::expected::Expected;
use super::trial::Trials;
use super::words;
use crate::ast::Rules;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::{Source, Span};
use crate::syntax::foreign;
use crate::syntax::tokens::tokens_of;
use crate::syntax::{Grammar, Token, TokenKind};

/// How many bytes of a very long line are read past the error.
const LOOK_AHEAD: usize = 10_000;

const HEAD_WORDS: &str = "if elif otherwise else while for switch fun function";

/// How many tokens back the keyword of a statement is looked for.
const LONGEST_HEAD: usize = 200;

pub struct ErrorContext<'a> {
    pub source: &'a Source,
    /// The tokens, without comments, to the end of the line of the error.
    pub tokens: Vec<Token>,
    /// The token at the error. It is past the last one at the end of a line or of the file.
    pub found: usize,
    pub offset: usize,
    pub expected: Vec<Expected>,
    pub rules: &'a Rules,
    /// The reserved words that the grammar has a rule for.
    pub keywords: Vec<String>,
    /// Those, and the ones that are not reserved, such as Albitor's `end`.
    pub own_words: Vec<String>,
    /// The words that open a block, with the words that close them.
    pub blocks: &'static [(&'static str, &'static str)],
    trials: &'a Trials,
}

impl<'a> ErrorContext<'a> {
    /// Nothing if pest ran out of stack, and so never found a fault.
    pub fn new<G: Grammar>(
        source: &'a Source,
        error: &Error<G>,
        rules: &'a Rules,
        trials: &'a Trials,
    ) -> Option<ErrorContext<'a>> {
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
            rules,
            keywords: words::keywords::<G>(),
            own_words: crate::syntax::keywords::<G>(),
            blocks: G::BLOCKS,
            trials,
        })
    }

    pub fn text(&self, index: usize) -> &str {
        match self.tokens.get(index) {
            Some(token) => self.source.slice(token.span),
            None => "",
        }
    }

    pub fn is(&self, index: usize, word: &str) -> bool {
        if self.rules.ignores_case {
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

    /// Whether the parser would have taken this kind of thing.
    pub fn wants(&self, kind: Expected) -> bool {
        self.expected.contains(&kind)
    }

    /// The keywords that the parser would have taken to end a head, such as `THEN`.
    pub fn expected_head_ends(&self) -> impl Iterator<Item = &String> {
        let ends_head = |word: &&String| foreign::is_among(word, "then do") && self.expects(word);
        self.keywords.iter().filter(ends_head)
    }

    /// The place just before a token.
    pub fn before(&self, index: usize) -> Span {
        Span::at(self.span(index).start())
    }

    /// The place just after a token.
    pub fn after(&self, index: usize) -> Span {
        Span::at(self.span(index).end())
    }

    /// The place just after the last token that the parser took.
    pub fn after_previous(&self) -> Span {
        let previous = self.found.checked_sub(1);
        previous.map_or(Span::at(0), |previous| self.after(previous))
    }

    pub fn here(&self) -> Span {
        self.span(self.found)
    }

    pub fn starts_line(&self, index: usize) -> bool {
        let line = |offset: usize| self.source.position(offset).line;
        index == 0
            || index >= self.tokens.len()
            || line(self.tokens[index - 1].span.end()) < line(self.tokens[index].span.start())
    }

    pub fn at_line_break(&self) -> bool {
        self.starts_line(self.found)
    }

    /// The first token of the statement that holds the error.
    pub fn statement_start(&self) -> Option<usize> {
        (0..self.found).rev().find(|&index| {
            self.starts_line(index) || [";", "{", "}"].contains(&self.text(index - 1))
        })
    }
}

/// Questions about the line of the error.
impl ErrorContext<'_> {
    /// The token so many before the error, or else one past the last.
    pub fn back(&self, count: usize) -> usize {
        self.found.checked_sub(count).unwrap_or(self.tokens.len())
    }

    pub fn line(&self, span: Span) -> usize {
        self.source.line_number(span)
    }

    /// Past the last token, it is the place of the error.
    pub fn span(&self, index: usize) -> Span {
        match self.tokens.get(index).or(self.tokens.get(self.found)) {
            Some(token) => token.span,
            None => self.after_previous(),
        }
    }

    /// Whether a token is one of some words with spaces between them, in any letter case.
    pub fn is_any(&self, index: usize, words: &str) -> bool {
        foreign::is_among(self.text(index), words)
    }

    pub fn is_name(&self, index: usize) -> bool {
        self.kind(index) == Some(TokenKind::Identifier)
    }

    /// Whether a token is a name, a number or a string.
    pub fn is_value(&self, index: usize) -> bool {
        use TokenKind::*;
        matches!(self.kind(index), Some(Identifier | Number | String))
    }

    /// Whether a token is a word that closes a block.
    pub fn is_closing_word(&self, index: usize) -> bool {
        self.blocks.iter().any(|(_, closer)| self.is(index, closer))
    }

    /// The first of these words from the error on, or else one past the last token.
    pub fn next_of(&self, words: &str) -> usize {
        let end = self.tokens.len();
        let next = (self.found..end).find(|&index| self.is_any(index, words));
        next.unwrap_or(end)
    }

    /// Whether a token follows the one before it without a space.
    pub fn is_attached(&self, index: usize) -> bool {
        (1..self.tokens.len()).contains(&index)
            && self.span(index - 1).end() == self.span(index).start()
    }

    /// Whether the grammar has this word, in any letter case.
    pub fn has_keyword(&self, word: &str) -> bool {
        self.keywords
            .iter()
            .any(|keyword| keyword.eq_ignore_ascii_case(word))
    }

    pub fn is_type(&self, index: usize) -> bool {
        let words = &self.rules.words;
        let types = [
            words.number,
            words.string,
            words.boolean,
            words.list,
            words.nothing,
        ];
        self.is_reserved(index) && types.iter().any(|ty| self.is(index, ty))
    }

    /// Whether a token is the name of a record that has been declared before it.
    pub fn is_record(&self, index: usize) -> bool {
        let declares = |name: usize| {
            self.text(name) == self.text(index)
                && self.is_reserved(name - 1)
                && self.is_any(name - 1, "comp")
        };
        self.is_name(index) && (1..index).any(declares)
    }

    /// The keyword, such as `if`, whose head holds the last token that the parser took.
    pub fn head(&self) -> Option<usize> {
        let mut depth = 0;
        for index in (0..self.found).rev().take(LONGEST_HEAD) {
            if self.is_reserved(index) && self.is_any(index, HEAD_WORDS) {
                return Some(index);
            }
            depth += i32::from(self.is(index, ")")) - i32::from(self.is(index, "("));
            // The `;` in the head of a `for` is inside its brackets.
            let ends_statement = self.is(index, ";") && depth == 0 && !self.is_in_for(index);
            let ends_head = self.is_any(index, "{ } then do") && index + 1 < self.found;
            if self.starts_line(index) || ends_statement || ends_head {
                break;
            }
        }
        None
    }

    /// Whether a `;` stands in the brackets of a `for`, or between a `for` without any and its `do`.
    fn is_in_for(&self, semicolon: usize) -> bool {
        let mut depth = 0;
        for index in (0..semicolon).rev().take(LONGEST_HEAD) {
            depth += i32::from(self.is(index, ")")) - i32::from(self.is(index, "("));
            if self.is(index, "for") {
                return depth < 0 || self.is(index + 2, ":=");
            } else if self.is_any(index, "{ do") || self.starts_line(index) {
                break;
            }
        }
        false
    }

    /// The innermost bracket that is open at the error, if it was opened on that line.
    pub fn open_bracket(&self) -> Option<usize> {
        self.bracket_round(self.found)
    }

    /// Likewise at any token. For one that closes a bracket, it is the one that it closes.
    pub fn bracket_round(&self, token: usize) -> Option<usize> {
        let mut depth = 0;
        let mut line = (0..token)
            .rev()
            .take_while(|&index| !self.starts_line(index + 1));
        line.find(|&index| {
            depth += i32::from(self.is_any(index, ") ]")) - i32::from(self.is_any(index, "( ["));
            depth < 0
        })
    }

    /// The first token of a path such as `pupils[i].marks`, given its last.
    pub fn path_start(&self, mut token: usize) -> usize {
        loop {
            let link = match self.text(token) {
                "]" => self.bracket_round(token),
                _ => token.checked_sub(1).filter(|&dot| self.is(dot, ".")),
            };
            let is_owner = |&owner: &usize| self.is_name(owner) || self.is(owner, "]");
            match link.and_then(|link| link.checked_sub(1)).filter(is_owner) {
                Some(owner) => token = owner,
                None => return token,
            }
        }
    }

    /// What closes a bracket of any kind, if that is on the line of the error.
    pub fn closer_of(&self, bracket: usize) -> Option<usize> {
        let mut depth = 0;
        (bracket..self.tokens.len()).find(|&index| {
            depth += self.nesting(index);
            depth == 0
        })
    }

    /// The text inside a pair of brackets, cut at each separator that is in no further ones.
    pub fn parts_between(&self, bracket: usize, closer: usize, separator: &str) -> Vec<&str> {
        let (mut parts, mut start, mut depth) = (Vec::new(), bracket, 0);
        for index in (bracket + 1..=closer).filter(|_| closer > bracket + 1) {
            if index == closer || (depth == 0 && self.is(index, separator)) {
                let part = self.after(start).to(self.before(index));
                parts.push(self.source.slice(part).trim());
                start = index;
            }
            depth += self.nesting(index);
        }
        parts
    }

    /// 1 for a bracket that opens, and -1 for one that closes.
    fn nesting(&self, index: usize) -> i32 {
        i32::from(self.is_any(index, "( [ {")) - i32::from(self.is_any(index, ") ] }"))
    }

    /// Whether the parser has stopped at the end of a block or of the file, or at an `else`.
    pub fn is_about_blocks(&self) -> bool {
        let line = self.source.slice(self.source.line_at(self.offset));
        self.is_closing_word(self.found)
            || self.is_any(self.found, "} else elif otherwise end function case")
            || self.is_any(self.found, "next loop until")
            || self.is_any(self.back(1), "next loop until")
            || line.trim_start().starts_with("} while")
            || self.source.text[self.offset..].trim().is_empty()
            || (self.is(self.back(1), "}") && self.expects("end"))
    }
}

/// Making messages, and trying their repairs.
impl ErrorContext<'_> {
    pub fn error_at(&self, index: usize, title: impl AsRef<str>) -> Diagnostic {
        Diagnostic::error(self.span(index), title)
    }

    pub fn error(&self, title: impl AsRef<str>) -> Diagnostic {
        self.error_at(self.found, title)
    }

    /// The error that the language has nothing like what is written there.
    pub fn lacks(&self, span: Span) -> Diagnostic {
        foreign::lacks(span, &format!("`{}`", self.source.slice(span)), self.rules)
    }

    pub fn progress(&self, edits: &[Edit]) -> usize {
        self.trials.progress(&self.source.text, edits)
    }

    /// Where the next line starts that is not blank, after those that are edited.
    pub fn next_line(&self, edits: &[Edit]) -> usize {
        let text = &self.source.text;
        let end = edits
            .last()
            .map_or(0, |last| self.source.line_at(last.span.end()).end());
        text.len() - text[end..].trim_start().len()
    }

    /// Whether edits get the parser past the error and to the end of their line. The next line may
    /// start with an error of its own.
    pub fn is_mended_by(&self, edits: &[Edit]) -> bool {
        let needed = self.next_line(edits).max(self.offset + 1);
        !edits.is_empty() && self.progress(edits) >= needed
    }

    /// For an explanation that is only believed if its cure works. That has to get the parser into the
    /// next line, since a mere shift of the error proves nothing.
    pub fn if_cured(&self, error: Diagnostic) -> Option<Finding> {
        let needed = self.next_line(&error.edits).max(self.offset);
        (self.progress(&error.edits) > needed).then(|| error.into())
    }
}
