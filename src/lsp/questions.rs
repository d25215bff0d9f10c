//! The requests about an open file.

use serde_json::{Value, json};

use super::capabilities::Client;
use super::{answers, position};
use crate::diagnostic::Diagnostic;
use crate::ide::{Document, Fix};
use crate::source::encoding;

pub struct Question<'a> {
    pub document: &'a Document,
    pub params: &'a Value,
    pub client: &'a Client,
}

/// Nothing if the question is malformed, or if there is nothing at its position. A refusal is for
/// the user to read.
type Answer = Option<Result<Value, String>>;

pub fn handler(method: &str) -> Option<fn(&Question) -> Answer> {
    Some(match method.strip_prefix("textDocument/")? {
        "hover" => hover,
        "definition" => definition,
        "references" => references,
        "prepareRename" => prepare_rename,
        "rename" => rename,
        "completion" => completion,
        "codeAction" => quick_fixes,
        "formatting" => formatting,
        "documentSymbol" => outline,
        "semanticTokens/full" => colours,
        _ => return None,
    })
}

impl Question<'_> {
    fn offset(&self) -> Option<usize> {
        position::offset(&self.document.source.text, &self.params["position"])
    }
}

fn hover(question: &Question) -> Answer {
    let Question {
        document, client, ..
    } = question;
    let hover = document.hover(question.offset()?)?;
    Some(Ok(answers::hover(
        &document.source,
        &hover,
        client.shows_markdown,
    )))
}

fn definition(question: &Question) -> Answer {
    let name = question.document.definition(question.offset()?)?;
    Some(Ok(answers::location(&question.document.source, name)))
}

fn references(question: &Question) -> Answer {
    let (document, offset) = (question.document, question.offset()?);
    let mut references = document.references(offset);
    if question.params["context"]["includeDeclaration"] == false {
        let definition = document.definition(offset);
        references.retain(|&span| Some(span) != definition);
    }
    let references = references.into_iter();
    Some(Ok(references
        .map(|span| answers::location(&document.source, span))
        .collect()))
}

fn prepare_rename(question: &Question) -> Answer {
    let name = question.document.renameable(question.offset()?);
    Some(name.map(|span| position::range(&question.document.source, span)))
}

fn rename(question: &Question) -> Answer {
    let document = question.document;
    let edits = document.rename(question.offset()?, question.params["newName"].as_str()?);
    Some(edits.map(|edits| answers::workspace_edit(&document.source, &edits)))
}

fn completion(question: &Question) -> Answer {
    let completions = question.document.completions(question.offset()?);
    Some(Ok(completions.iter().map(answers::completion).collect()))
}

/// For the problems on the lines of a range.
fn quick_fixes(question: &Question) -> Answer {
    let source = &question.document.source;
    let range = position::span(&source.text, &question.params["range"])?;
    let lines = source
        .line_at(range.start())
        .to(source.line_at(range.end()));
    let is_there = |problem: &&Diagnostic| {
        problem.span.start() <= lines.end() && lines.start() <= problem.span.end()
    };
    let kinds = question.params["context"]["only"].as_array();
    let is_wanted = kinds.is_none_or(|kinds| kinds.contains(&json!(answers::QUICK_FIX)));
    let problems = question
        .document
        .problems
        .iter()
        .filter(|it| is_wanted && is_there(it));
    let action = |problem| {
        Some(answers::quick_fix(
            source,
            problem,
            &Fix::of(problem, source)?,
        ))
    };
    Some(Ok(problems.filter_map(action).collect()))
}

/// A file with syntax errors is left alone, without a word, since this may run at every save.
fn formatting(Question { document, .. }: &Question) -> Answer {
    // It may stand for something that the editor has, and that would be lost.
    let is_intact = !document.text.contains(char::REPLACEMENT_CHARACTER);
    let formatted = document.formatted().filter(|_| is_intact)?;
    if formatted == document.text {
        return Some(Ok(json!([])));
    }
    let whole = position::whole(&encoding::with_plain_line_ends(&document.text));
    Some(Ok(json!([{ "range": whole, "newText": formatted }])))
}

fn outline(
    Question {
        document, client, ..
    }: &Question,
) -> Answer {
    let (source, entries) = (&document.source, document.outline());
    Some(Ok(if client.nests_symbols {
        answers::nested_symbols(source, &entries)
    } else {
        answers::flat_symbols(source, &entries, None).into()
    }))
}

fn colours(Question { document, .. }: &Question) -> Answer {
    Some(Ok(answers::semantic_tokens(
        &document.source,
        &document.colours(),
    )))
}
