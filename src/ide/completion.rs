//! The words that could be typed at a place.

use rustc_hash::FxHashSet;

use super::Document;
use crate::check::symbols::{Definition, SymbolKind};
use crate::lang::{Token, TokenKind};

pub struct Completion {
    pub word: String,
    /// Absent for a keyword.
    pub kind: Option<SymbolKind>,
    /// Such as `NUMERIC total`.
    pub detail: String,
}

impl Document {
    /// The editor picks those that match what has been typed.
    pub fn completions(&self, offset: usize) -> Vec<Completion> {
        let tokens = (self.language.tokens)(&self.source);
        let mut before = &tokens[..tokens.partition_point(|token| token.span.start() < offset)];
        if let [earlier @ .., last] = before
            && offset <= last.span.end()
        {
            match last.kind {
                TokenKind::Identifier => before = earlier,
                kind if kind.is_reserved() => before = earlier,
                TokenKind::String if offset == last.span.end() => {}
                TokenKind::Operator | TokenKind::Delimiter => {}
                // In a comment, a string or a number.
                _ => return Vec::new(),
            }
        }
        let mut completions = match before {
            [owner @ .., dot] if self.is_dot(dot) => self.members(owner, offset),
            _ => self.names_and_keywords(offset),
        };
        let mut seen = FxHashSet::default();
        completions.retain(|completion| seen.insert(completion.word.clone()));
        completions
    }

    fn is_dot(&self, token: &Token) -> bool {
        self.source.slice(token.span) == "."
    }

    fn names_and_keywords(&self, offset: usize) -> Vec<Completion> {
        let rules = (self.language.rules)(false);
        let builtins = rules.builtins.iter().map(|&(name, _)| Completion {
            word: name.into(),
            kind: Some(SymbolKind::Function),
            detail: "built in".into(),
        });
        let keywords = (self.language.keywords)()
            .into_iter()
            .map(|word| Completion {
                word,
                kind: None,
                detail: String::new(),
            });
        let names = self.in_sight(offset).map(|it| self.completion(it));
        names.chain(builtins).chain(keywords).collect()
    }

    /// The latest first, since it hides any other of its name.
    fn in_sight(&self, offset: usize) -> impl Iterator<Item = &Definition> {
        let definitions = &self.symbols.definitions;
        definitions.iter().rev().filter(move |definition| {
            let is_in_its_function = |parent: usize| definitions[parent].extent.touches(offset);
            definition.scope.is_some_and(|scope| scope.touches(offset))
                && definition.parent.is_none_or(is_in_its_function)
                && !definition.name.touches(offset)
        })
    }

    /// The fields or constants of the `a.b.c` that ends these tokens. It is found by its names,
    /// since a line that is being typed seldom parses.
    fn members(&self, mut tokens: &[Token], offset: usize) -> Vec<Completion> {
        let mut path = Vec::new();
        while let [earlier @ .., name] = tokens {
            path.push(self.source.slice(name.span));
            match earlier {
                [rest @ .., dot] if self.is_dot(dot) => tokens = rest,
                _ => break,
            }
        }
        let mut candidates: Vec<&Definition> = self.in_sight(offset).collect();
        for name in path.into_iter().rev() {
            let named = candidates
                .iter()
                .find(|it| self.source.slice(it.name) == name);
            let Some(owner) = named.and_then(|it| it.members) else {
                return Vec::new();
            };
            let all = self.symbols.definitions.iter();
            candidates = all.filter(|it| it.parent == Some(owner)).collect();
        }
        let members = candidates.into_iter().filter(|it| it.scope.is_none());
        members.map(|it| self.completion(it)).collect()
    }

    fn completion(&self, definition: &Definition) -> Completion {
        let name = self.source.slice(definition.name);
        Completion {
            // A constant may be declared as a string.
            word: name.trim_matches(['"', '“', '”']).into(),
            kind: Some(definition.kind),
            detail: definition.detail.clone(),
        }
    }
}
