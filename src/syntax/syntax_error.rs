//! Turns pest's "these rules failed here" into what the student most likely did wrong.
//! The explanations are tried in order, from the most specific to the plain "expected this, found that".

use pest::error::{Error, ErrorVariant, InputLocation};

use super::roles::spelling;
use super::tokens::tokens_of;
use super::{Grammar, Role, Token, TokenKind, too_deep};
use crate::diagnostic::{Diagnostic, near_miss};
use crate::source::{Source, Span};

/// A common mistake, known by the tokens at the error.
pub struct Slip {
    /// Tokens separated by spaces. The one at the error, if it is not the last, is marked with `^` in front.
    /// `|` separates alternatives, and `NAME`, `NUMBER` and `STRING` stand for kinds of token, and nothing for the line end.
    pub tokens: &'static str,
    pub title: &'static str,
    pub hint: &'static str,
}

const COMMON_SLIPS: &[Slip] = &[
    Slip {
        tokens: "NUMBER ^. NUMBER",
        title: "this language has no fractions",
        hint: "use a whole number",
    },
    Slip {
        tokens: "= <|>",
        title: "the `=` comes second in a comparison",
        hint: "write `<=` or `>=`",
    },
];

const FOREIGN_WORDS: &str =
    "elif elsif elseif for foreach do repeat until loop endwhile switch break continue var let def";

const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

/// What the parser would have taken.
#[derive(PartialEq)]
enum Expected {
    Exactly(String),
    Kind(&'static str),
    Operator,
}

struct Scene<'a> {
    source: &'a Source,
    /// The tokens, without comments, to the end of the line of the error.
    tokens: Vec<Token>,
    /// The token at the error. It is past the last one at the end of a line or of the file.
    found: usize,
    offset: usize,
    expected: Vec<Expected>,
    ignores_case: bool,
}

/// pest's only error of its own is that its stack has run low.
pub fn is_too_deep<G>(error: &Error<G>) -> bool {
    matches!(error.variant, ErrorVariant::CustomError { .. })
}

pub fn explain<G: Grammar>(source: &Source, error: &Error<G>) -> Diagnostic {
    let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
    let ErrorVariant::ParsingError { positives, .. } = &error.variant else {
        return too_deep(Span::at(offset));
    };
    let end = source
        .text
        .floor_char_boundary(source.line_at(offset).end().min(offset + 10_000));
    let mut tokens = tokens_of::<G>(&source.text[..end]);
    tokens.retain(|token| token.kind != TokenKind::Comment);
    let found = tokens.partition_point(|token| token.span.end() <= offset);
    let mut expected = Vec::new();
    for next in positives.iter().filter_map(|&rule| expectation(rule)) {
        if !expected.contains(&next) {
            expected.push(next);
        }
    }
    let scene = Scene {
        source,
        tokens,
        found,
        offset,
        expected,
        ignores_case: G::IGNORES_CASE,
    };
    None.or_else(|| scene.slip(G::SLIPS.iter().chain(COMMON_SLIPS)))
        .or_else(|| scene.unknown_symbol())
        .or_else(|| scene.bad_name::<G>())
        .or_else(|| scene.misspelt_keyword::<G>())
        .or_else(|| scene.foreign_word())
        .or_else(|| scene.missing_semicolon())
        .or_else(|| scene.unclosed(G::BLOCKS))
        .or_else(|| scene.missing_operator())
        .unwrap_or_else(|| scene.unexpected())
}

/// Nothing for a rule that only its own language knows.
fn expectation<G: Grammar>(rule: G) -> Option<Expected> {
    use Role::*;
    let name = format!("{rule:?}");
    if let Some(text) = spelling(&name) {
        return Some(Expected::Exactly(text.to_owned()));
    }
    Some(Expected::Kind(match rule.role() {
        Own => return None,
        Infix(_) | Choice | Step(_) | Index | Field | Update(_) | Arguments => {
            return Some(Expected::Operator);
        }
        Expression | Number | String | Boolean(_) | Null | Group | Call | Aggregate | Prefix(_)
        | LooseNot => "a value",
        Name | Declarator => "a name",
        NumberType | BooleanType | StringType | NothingType | ListType | Declaration => "a type",
        Parameter => "a parameter",
        Punctuation if name == "line_end" => "the end of the line",
        Punctuation => "the end of the program",
        _ => "a statement",
    }))
}

impl Scene<'_> {
    fn text(&self, index: usize) -> &str {
        self.tokens
            .get(index)
            .map_or("", |token| self.source.slice(token.span))
    }

    fn is(&self, index: usize, word: &str) -> bool {
        if self.ignores_case {
            self.text(index).eq_ignore_ascii_case(word)
        } else {
            self.text(index) == word
        }
    }

    fn kind(&self, index: usize) -> Option<TokenKind> {
        self.tokens.get(index).map(|token| token.kind)
    }

    fn expects(&self, text: &str) -> bool {
        self.expected
            .iter()
            .any(|expected| matches!(expected, Expected::Exactly(exact) if exact == text))
    }

    fn after_previous(&self) -> Span {
        Span::at(
            self.found
                .checked_sub(1)
                .map_or(0, |previous| self.tokens[previous].span.end()),
        )
    }

    fn here(&self) -> Span {
        self.tokens
            .get(self.found)
            .map_or(self.after_previous(), |token| token.span)
    }

    fn starts_line(&self, index: usize) -> bool {
        let line = |offset: usize| self.source.position(offset).line;
        index == 0
            || line(self.tokens[index - 1].span.end()) < line(self.tokens[index].span.start())
    }

    fn at_line_break(&self) -> bool {
        self.found == self.tokens.len() || self.starts_line(self.found)
    }

    /// The first token of the statement that holds the error.
    fn statement_start(&self) -> Option<usize> {
        (0..self.found).rev().find(|&index| {
            self.starts_line(index) || [";", "{", "}"].contains(&self.text(index - 1))
        })
    }

    /// Whether a token is a name that has not been seen before, and is not being used as a variable.
    fn is_stranger(&self, index: usize) -> bool {
        self.kind(index) == Some(TokenKind::Identifier)
            && !["=", ":=", "[", "."].contains(&self.text(index + 1))
            && !(0..index).any(|earlier| self.text(earlier) == self.text(index))
    }

    fn slip<'s>(&self, mut slips: impl Iterator<Item = &'s Slip>) -> Option<Diagnostic> {
        let fits = |index: usize, pattern: &str| {
            let pattern = pattern.trim_start_matches('^');
            self.is(index, pattern)
                || pattern
                    .split('|')
                    .filter(|choice| !choice.is_empty())
                    .any(|choice| match choice {
                        "NAME" => self.kind(index) == Some(TokenKind::Identifier),
                        "NUMBER" => self.kind(index) == Some(TokenKind::Number),
                        "STRING" => self.kind(index) == Some(TokenKind::String),
                        word => self.is(index, word),
                    })
        };
        let slip = slips.find(|slip| {
            let patterns: Vec<&str> = slip.tokens.split(' ').collect();
            let marked = patterns
                .iter()
                .position(|pattern| pattern.starts_with('^'))
                .unwrap_or(patterns.len() - 1);
            let first = self.found.checked_sub(marked);
            first.is_some_and(|first| {
                (first..)
                    .zip(patterns)
                    .all(|(index, pattern)| fits(index, pattern))
            })
        })?;
        Some(Diagnostic::error(self.here(), slip.title).hint(slip.hint))
    }

    fn unknown_symbol(&self) -> Option<Diagnostic> {
        let first = self
            .text(self.found)
            .chars()
            .next()
            .filter(|_| self.kind(self.found) == Some(TokenKind::Unknown))?;
        let error = |title: String| Diagnostic::error(self.here(), title);
        Some(match first {
            '"' | '“' => {
                let closer = if first == '"' { '"' } else { '”' };
                error("this string is never closed".into()).hint(format!("end it with `{closer}`"))
            }
            '&' | '|' => error(format!("`{first}` is not an operator")),
            _ if first.is_alphabetic() => error(format!("`{first}` cannot be part of a name"))
                .hint("names are made of the letters A to Z, digits and `_`"),
            _ if first.is_ascii_graphic() => error(format!("`{first}` has no meaning here")),
            _ => error(format!(
                "the character U+{:04X} has no meaning here",
                u32::from(first)
            ))
            .hint("delete it"),
        })
    }

    fn bad_name<G: Grammar>(&self) -> Option<Diagnostic> {
        let word = self.text(self.found);
        let error = Diagnostic::error(self.here(), format!("`{word}` cannot be a name"));
        if self.kind(self.found)?.is_reserved() {
            let is_target = ["=", ":="].contains(&self.text(self.found + 1));
            let wants_name = self.expected == [Expected::Kind("a name")];
            return (is_target || wants_name)
                .then(|| error.hint("it is a reserved word; choose another name"));
        }
        if self.kind(self.found)? != TokenKind::Identifier {
            return None;
        }
        if self.found > 0
            && self.kind(self.found - 1)? == TokenKind::Number
            && self.after_previous().end() == self.offset
        {
            let span = self.tokens[self.found - 1].span.to(self.here());
            let title = format!(
                "`{}` is neither a number nor a name",
                self.source.slice(span)
            );
            return Some(Diagnostic::error(span, title).hint("a name cannot start with a digit"));
        }
        let matched = G::roles()
            .rule(Role::Name)
            .parse(word)
            .map_or(0, |name| name.as_str().len());
        let hint = if word.starts_with('_') {
            "start it with a letter"
        } else {
            "end it with a letter or a digit"
        };
        (matched < word.len()).then(|| error.hint(hint))
    }

    /// A misspelt keyword is read as a name, so the parser stops at it or at the token after it.
    fn misspelt_keyword<G: Grammar>(&self) -> Option<Diagnostic> {
        let is_keyword = |word: &String| {
            tokens_of::<G>(word)
                .first()
                .is_some_and(|token| token.kind.is_reserved())
        };
        let names = G::roles().all().map(|(rule, _)| format!("{rule:?}"));
        let keywords: Vec<String> = names
            .filter_map(|name| Some(name.strip_prefix("kw_")?.to_owned()))
            .collect();
        let keywords: Vec<String> = keywords.into_iter().filter(is_keyword).collect();
        [Some(self.found), self.statement_start()]
            .into_iter()
            .flatten()
            .filter(|&index| self.is_stranger(index))
            .find_map(|index| {
                let word = self.text(index);
                let fitting = keywords
                    .iter()
                    .filter(|keyword| index < self.found || self.expects(keyword));
                let keyword = near_miss(word, fitting.map(String::as_str))?;
                let title = format!("`{word}` is not a word of this language");
                Some(Diagnostic::error(self.tokens[index].span, title).suggest(Some(keyword)))
            })
    }

    /// A keyword of some other language is read as a name too.
    fn foreign_word(&self) -> Option<Diagnostic> {
        let suspects = [
            self.found.checked_sub(1),
            self.statement_start(),
            Some(self.found),
        ]
        .into_iter()
        .flatten();
        let is_foreign = |index: usize| {
            FOREIGN_WORDS
                .split(' ')
                .any(|word| word.eq_ignore_ascii_case(self.text(index)))
        };
        let index = suspects
            .filter(|&index| self.is_stranger(index))
            .find(|&index| is_foreign(index))?;
        Some(Diagnostic::error(
            self.tokens[index].span,
            format!("`{}` is not a word of this language", self.text(index)),
        ))
    }

    fn missing_semicolon(&self) -> Option<Diagnostic> {
        let starts_statement = matches!(self.kind(self.found), Some(kind) if kind.is_reserved());
        let ends_statement = self.at_line_break() || starts_statement || self.is(self.found, "}");
        let just_ended = self.found == 0 || self.is(self.found - 1, ";");
        let at_empty_statement = self.expected.contains(&Expected::Kind("a statement"));
        (self.expects(";") && ends_statement && !just_ended && !at_empty_statement).then(|| {
            Diagnostic::error(self.after_previous(), "a `;` is missing here")
                .hint("end the statement with `;`")
        })
    }

    fn indentation(&self, index: usize) -> usize {
        let line = self
            .source
            .slice(self.source.line_at(self.tokens[index].span.start()));
        line.chars()
            .take(200)
            .take_while(|character| character.is_whitespace())
            .count()
    }

    fn unclosed(&self, blocks: &[(&str, &str)]) -> Option<Diagnostic> {
        let pairs = || blocks.iter().chain(&BRACKETS);
        let mut open: Vec<(usize, &str)> = Vec::new();
        // A closer that stands to the left of its opener probably belongs to an outer one.
        let mut robbed: Vec<(usize, &str)> = Vec::new();
        for index in 0..self.found {
            if let Some((_, closer)) = pairs().find(|pair| self.is(index, pair.0)) {
                open.push((index, closer));
            } else if pairs().any(|pair| self.is(index, pair.1))
                && let Some(depth) = open
                    .iter()
                    .rev()
                    .take(8)
                    .position(|(_, closer)| self.is(index, closer))
            {
                let opener = open[open.len() - 1 - depth];
                open.truncate(open.len() - 1 - depth);
                if self.starts_line(index) && self.indentation(index) < self.indentation(opener.0) {
                    robbed.push(opener);
                }
            }
        }
        let &(innermost, closer) = open.iter().rev().find(|(_, closer)| self.expects(closer))?;
        let found_closer = pairs().any(|pair| self.is(self.found, pair.1));
        let is_inline = closer == ")" || closer == "]";
        let ends_inline =
            is_inline && (self.at_line_break() || [";", "{"].contains(&self.text(self.found)));
        let is_keyword = self.kind(self.found).is_some_and(TokenKind::is_reserved);
        let starts_other = is_keyword && closer != "}" && !self.is(self.found, "else");
        let ends_file =
            self.source.text[self.here().end()..].trim().is_empty() && self.at_line_break();
        if !(self.found == self.tokens.len()
            || ends_file
            || found_closer
            || ends_inline
            || starts_other)
        {
            return None;
        }
        let opener = robbed
            .iter()
            .find(|other| other.0 > innermost && other.1 == closer)
            .map_or(innermost, |o| o.0);
        let at = if is_inline {
            self.after_previous()
        } else {
            self.here()
        };
        let error = Diagnostic::error(at, format!("`{closer}` is missing")).related(
            self.tokens[opener].span,
            format!("this `{}` is never closed", self.text(opener)),
        );
        let line = self.source.position(self.tokens[opener].span.start()).line;
        Some(error.hint(format!(
            "close the `{}` of line {line} with `{closer}`",
            self.text(opener)
        )))
    }

    fn missing_operator(&self) -> Option<Diagnostic> {
        if !self.expected.contains(&Expected::Operator) {
            return None;
        }
        if self.is(self.found, "=") {
            let error = Diagnostic::error(self.here(), "`=` cannot stand here");
            return Some(
                error.hint("to compare, write `==`; an assignment is a statement of its own"),
            );
        }
        let is_value = matches!(
            self.kind(self.found)?,
            TokenKind::Identifier | TokenKind::Number | TokenKind::String
        );
        let is_target = ["=", ":="].contains(&self.text(self.found + 1));
        if is_value
            && is_target
            && (self.expects(";")
                || self
                    .expected
                    .contains(&Expected::Kind("the end of the line")))
        {
            return Some(Diagnostic::error(
                self.after_previous(),
                "a `;` is missing here",
            ));
        }
        let title = format!(
            "an operator such as `+` is missing before `{}`",
            self.text(self.found)
        );
        let wants_keyword = self
            .expected
            .iter()
            .any(|e| matches!(e, Expected::Exactly(word) if word.len() > 2));
        let error = Diagnostic::error(self.here(), title);
        (is_value && !self.at_line_break() && !wants_keyword).then(|| match self.expects(",") {
            true => error.hint("to give several values, put `,` between them"),
            false => error.hint("two values cannot stand side by side"),
        })
    }

    fn unexpected(&self) -> Diagnostic {
        let wants_value = self.expected.contains(&Expected::Kind("a value"));
        let mut wanted: Vec<String> = Vec::new();
        for expected in &self.expected {
            match expected {
                Expected::Kind("a name") if wants_value => {}
                Expected::Exactly(text) if wants_value && (text == "(" || text == "[") => {}
                Expected::Kind(what) => wanted.push((*what).to_owned()),
                Expected::Exactly(text) => wanted.push(format!("`{text}`")),
                Expected::Operator => {}
            }
        }
        wanted.truncate(4);
        let found = match self.text(self.found) {
            "" if self.offset < self.source.text.len() => "the end of the line".into(),
            "" => "the end of the file".into(),
            text => format!("`{text}`"),
        };
        // What a line lacks is shown at its end, not at the start of the next.
        let lacks_ending = self.at_line_break() && self.expected.contains(&Expected::Operator);
        let at = if lacks_ending {
            self.after_previous()
        } else {
            self.here()
        };
        Diagnostic::error(
            at,
            match wanted.as_slice() {
                [] => format!("{found} cannot stand here"),
                [only] => format!("expected {only}, but found {found}"),
                [others @ .., last] => format!(
                    "expected {} or {last}, but found {found}",
                    others.join(", ")
                ),
            },
        )
    }
}
