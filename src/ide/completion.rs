//! The words that could be typed at a place.

use rustc_hash::FxHashSet;

use super::Document;
use super::hover::describe;
use crate::check::symbols::{Definition, Members, SymbolKind};
use crate::lang::{Token, TokenKind};

pub struct Completion {
    pub word: String,
    /// Absent for a keyword.
    pub kind: Option<SymbolKind>,
    /// Such as `NUMERIC total`.
    pub detail: String,
}

/// A name on the way to a dot, and how many indices follow it.
#[derive(Default)]
struct Step<'a> {
    name: &'a str,
    indices: usize,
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
        let path = self.path_before_dot(before);
        let mut completions = self.candidates(&path, offset);
        if let Some((mended, offset)) = self.without_line_at(offset) {
            completions.extend(mended.candidates(&path, offset));
        }
        let mut seen = FxHashSet::default();
        completions.retain(|completion| seen.insert(completion.word.clone()));
        completions
    }

    /// `a[i]` and `b`, if the tokens end in `a[i].b.`. A line that is being typed seldom parses, so
    /// there is no tree to ask.
    fn path_before_dot(&self, mut tokens: &[Token]) -> Vec<Step<'_>> {
        let text = |token: &Token| self.source.slice(token.span);
        let mut path = Vec::new();
        while let [earlier @ .., dot] = tokens
            && text(dot) == "."
        {
            let (mut step, mut depth) = (Step::default(), 0);
            tokens = earlier;
            while let [earlier @ .., last] = tokens
                && step.name.is_empty()
            {
                match text(last) {
                    "]" => depth += 1,
                    "[" if depth > 0 => {
                        depth -= 1;
                        step.indices += usize::from(depth == 0);
                    }
                    name if depth == 0 => step.name = name,
                    _ => {}
                }
                tokens = earlier;
            }
            path.push(step);
        }
        path.reverse();
        path
    }

    fn candidates(&self, path: &[Step], offset: usize) -> Vec<Completion> {
        if path.is_empty() {
            self.names_and_keywords(offset)
        } else {
            self.members(path, offset)
        }
    }

    fn names_and_keywords(&self, offset: usize) -> Vec<Completion> {
        let rules = (self.language.rules)(false);
        let builtins = rules.builtins().map(|(name, builtin)| Completion {
            word: name.into(),
            kind: Some(SymbolKind::Function),
            detail: describe(name, builtin),
        });
        let keywords = (self.language.keywords)().into_iter();
        let keywords = keywords.map(|word| Completion {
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

    /// The fields or constants of what a path leads to.
    fn members(&self, path: &[Step], offset: usize) -> Vec<Completion> {
        let mut candidates: Vec<&Definition> = self.in_sight(offset).collect();
        for &Step { name, indices } in path {
            let named = candidates
                .iter()
                .find(|it| self.source.slice(it.name) == name);
            let members = named.and_then(|it| it.members);
            let Some(Members { owner, .. }) = members.filter(|it| it.indices == indices) else {
                return Vec::new();
            };
            let all = self.symbols.definitions.iter();
            candidates = all.filter(|it| it.parent == Some(owner)).collect();
        }
        let members = candidates.into_iter().filter(|it| it.scope.is_none());
        // A constant may be declared as any string, but only a word can follow a dot.
        let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let is_word = |it: &Completion| it.word.chars().all(is_in_word);
        let completions = members.map(|it| self.completion(it));
        completions.filter(is_word).collect()
    }

    fn completion(&self, definition: &Definition) -> Completion {
        let name = self.source.slice(definition.name);
        Completion {
            word: name.trim_matches(['"', '“', '”']).into(),
            kind: Some(definition.kind),
            detail: definition.detail.clone(),
        }
    }
}
