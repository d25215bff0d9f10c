//! The requests about an open file.

use serde_json::{Value, json};

use super::capabilities::Client;
use super::{answers, position};
use crate::ide::{Document, Fix};
use crate::source::{Source, encoding};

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
    fn source(&self) -> &Source {
        &self.document.source
    }

    fn offset(&self) -> Option<usize> {
        position::offset(&self.source().text, &self.params["position"])
    }
}

fn hover(question: &Question) -> Answer {
    let hover = question.document.hover(question.offset()?)?;
    let is_markdown = question.client.shows_markdown;
    Some(Ok(answers::hover(question.source(), &hover, is_markdown)))
}

fn definition(question: &Question) -> Answer {
    let name = question.document.definition(question.offset()?)?;
    Some(Ok(answers::location(question.source(), name)))
}

fn references(question: &Question) -> Answer {
    let (document, offset) = (question.document, question.offset()?);
    let mut references = document.references(offset);
    if question.params["context"]["includeDeclaration"] == false {
        let definition = document.definition(offset);
        references.retain(|&span| Some(span) != definition);
    }
    let location = |span| answers::location(question.source(), span);
    Some(Ok(references.into_iter().map(location).collect()))
}

fn prepare_rename(question: &Question) -> Answer {
    let name = question.document.renameable(question.offset()?);
    Some(name.map(|span| position::range(question.source(), span)))
}

fn rename(question: &Question) -> Answer {
    let name = question.params["newName"].as_str()?;
    let edits = question.document.rename(question.offset()?, name);
    Some(edits.map(|edits| answers::workspace_edit(question.source(), &edits)))
}

fn completion(question: &Question) -> Answer {
    let completions = question.document.completions(question.offset()?);
    Some(Ok(completions.iter().map(answers::completion).collect()))
}

/// For the problems on the lines of a range.
fn quick_fixes(question: &Question) -> Answer {
    let source = question.source();
    let range = position::span(&source.text, &question.params["range"])?;
    let (first, last) = (source.line_at(range.start()), source.line_at(range.end()));
    let kinds = question.params["context"]["only"].as_array();
    let is_wanted = kinds.is_none_or(|kinds| kinds.contains(&json!(answers::QUICK_FIX)));
    let mut actions = Vec::new();
    for problem in &question.document.problems {
        let is_there = problem.span.start() <= last.end() && first.start() <= problem.span.end();
        if is_wanted && is_there {
            let fix = Fix::of(problem, source);
            actions.extend(fix.map(|fix| answers::quick_fix(source, problem, &fix)));
        }
    }
    Some(Ok(actions.into()))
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

fn outline(question: &Question) -> Answer {
    let entries = question.document.outline();
    Some(Ok(if question.client.nests_symbols {
        answers::nested_symbols(question.source(), &entries)
    } else {
        answers::flat_symbols(question.source(), &entries, None).into()
    }))
}

fn colours(question: &Question) -> Answer {
    let tokens = question.document.colours();
    Some(Ok(answers::semantic_tokens(question.source(), &tokens)))
}
