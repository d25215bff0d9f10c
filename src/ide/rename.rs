//! Finding every mention of a name, and changing them all.

use super::Document;
use crate::diagnostic::Edit;
use crate::lang::TokenKind;
use crate::source::{Source, Span};

impl Document {
    /// Each place where the name at an offset stands, in order. Its definition is one of them.
    pub fn references(&self, offset: usize) -> Vec<Span> {
        let definition = self.definition(offset);
        let links = self.links().into_iter();
        links
            .filter_map(|(mention, target)| (Some(target) == definition).then_some(mention))
            .collect()
    }

    /// Each mention, with the name in its definition. A record is both a type and a variable, but
    /// those have their name in one place, and so count as one.
    fn links(&self) -> Vec<(Span, Span)> {
        let mentions = self.symbols.mentions.iter();
        let mut links: Vec<(Span, Span)> = mentions
            .map(|&(span, definition)| (span, self.symbols.definitions[definition].name))
            .collect();
        links.dedup();
        links
    }

    /// For each mention, which mention is its definition.
    fn bindings(&self) -> Vec<usize> {
        let links = self.links();
        let index_of = |target: Span| links.partition_point(|&(mention, _)| mention < target);
        links.iter().map(|&(_, target)| index_of(target)).collect()
    }

    /// The name that would be changed, or why there is none.
    pub fn renameable(&self, offset: usize) -> Result<Span, String> {
        if self.first_error().is_some() {
            return Err("mend the errors first, or some uses of the name may be missed".into());
        }
        let mention = self
            .mention_at(offset)
            .ok_or("there is no name of this program's own here")?;
        if self.symbols.definitions[mention.definition].is_imported {
            return Err("this function is written in C, and is found there by its name".into());
        }
        Ok(mention.span)
    }

    /// A new name may hide another, or be hidden, or turn deepC's bare text into a variable. So the
    /// changed program is checked, and each name in it must mean what it meant before.
    pub fn rename(&self, offset: usize, name: &str) -> Result<Vec<Edit>, String> {
        self.renameable(offset)?;
        match (self.language.tokens)(&Source::new("", name))[..] {
            [word] if word.kind.is_reserved() => return Err(format!("`{name}` is a keyword")),
            [word]
                if word.kind == TokenKind::Identifier && word.span.range() == (0..name.len()) => {}
            _ => return Err(format!("`{name}` is not a name")),
        }
        let references = self.references(offset).into_iter();
        let edits: Vec<Edit> = references.map(|span| Edit::new(span, name)).collect();
        let text = Edit::apply_all(&edits, &self.source.text);
        let renamed = Document::new(&self.source.name, self.language, &text);
        if let Some(error) = renamed.first_error() {
            return Err(format!("that would be an error: {}", error.title));
        }
        if renamed.bindings() != self.bindings() {
            return Err(format!("`{name}` already means something there"));
        }
        Ok(edits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{lang, limits, samples};

    /// A mention that the checker did not note would be left behind, and be an error.
    #[test]
    fn every_name_in_the_test_programs_can_be_changed() {
        let mut renamed = 0;
        for (file, text) in samples::programs() {
            let language = lang::by_file_name(&file).unwrap();
            let entry = (language.rules)(false).entry.map_or("", |entry| entry.name);
            let document = limits::with_stack(|| Document::new(&file, language, &text));
            if text.len() > 1500 || document.first_error().is_some() {
                continue;
            }
            for definition in &document.symbols.definitions {
                let name = document.source.slice(definition.name);
                let edits =
                    limits::with_stack(|| document.rename(definition.name.start(), "renamed9"));
                assert_eq!(
                    edits.is_ok(),
                    !name.eq_ignore_ascii_case(entry) && !definition.is_imported,
                    "{file}: {name}: {edits:?}"
                );
                renamed += 1;
            }
        }
        assert!(renamed > 500, "{renamed}");
    }
}
