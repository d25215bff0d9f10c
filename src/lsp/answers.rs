//! The answers of `ide`, in the JSON of the Language Server Protocol. A document's name is its URI.

use serde_json::{Value, json};

use super::position::{range, width};
use crate::check::symbols::SymbolKind;
use crate::diagnostic::{Diagnostic, Edit, Severity};
use crate::ide::{Colour, Coloured, Completion, Fix, Heading, Hover};
use crate::source::{Source, Span};

/// The protocol's name for each colour. A token's type is sent as an index into this table.
pub const LEGEND: [(Colour, &str); 12] = [
    (Colour::Keyword, "keyword"),
    (Colour::Comment, "comment"),
    (Colour::String, "string"),
    (Colour::Number, "number"),
    (Colour::Operator, "operator"),
    (Colour::Name(SymbolKind::Variable), "variable"),
    (Colour::Name(SymbolKind::Parameter), "parameter"),
    (Colour::Name(SymbolKind::Function), "function"),
    (Colour::Name(SymbolKind::Record), "struct"),
    (Colour::Name(SymbolKind::Field), "property"),
    (Colour::Name(SymbolKind::Enumeration), "enum"),
    (Colour::Name(SymbolKind::Member), "enumMember"),
];

pub fn location(source: &Source, span: Span) -> Value {
    json!({ "uri": source.name, "range": range(source, span) })
}

pub const QUICK_FIX: &str = "quickfix";

pub fn diagnostic(source: &Source, problem: &Diagnostic) -> Value {
    let severity = match problem.severity {
        Severity::Error => 1,
        Severity::Warning => 2,
    };
    let message = match &problem.hint {
        Some(hint) => format!("{}\nhint: {hint}", problem.title),
        None => problem.title.clone(),
    };
    let related = (problem.related.iter())
        .map(|(span, label)| json!({ "location": location(source, *span), "message": label }));
    json!({
        "range": range(source, problem.span),
        "severity": severity,
        "source": "chalkc",
        "message": message,
        "relatedInformation": related.collect::<Value>(),
    })
}

pub fn workspace_edit(source: &Source, edits: &[Edit]) -> Value {
    let edit = |edit: &Edit| json!({ "range": range(source, edit.span), "newText": edit.text });
    json!({ "changes": { &source.name: edits.iter().map(edit).collect::<Value>() } })
}

pub fn quick_fix(source: &Source, problem: &Diagnostic, fix: &Fix) -> Value {
    json!({
        "title": fix.title,
        "kind": QUICK_FIX,
        "diagnostics": [diagnostic(source, problem)],
        "isPreferred": fix.is_certain,
        "edit": workspace_edit(source, &fix.edits),
    })
}

pub fn hover(source: &Source, hover: &Hover, is_markdown: bool) -> Value {
    let contents = if is_markdown {
        json!({ "kind": "markdown", "value": format!("```\n{}\n```", hover.text) })
    } else {
        json!({ "kind": "plaintext", "value": hover.text })
    };
    json!({ "contents": contents, "range": range(source, hover.span) })
}

pub fn completion(completion: &Completion) -> Value {
    // The numbers of the protocol's `CompletionItemKind`.
    let kind = match completion.kind {
        Some(SymbolKind::Function) => 3,
        Some(SymbolKind::Field) => 5,
        Some(SymbolKind::Parameter | SymbolKind::Variable) => 6,
        Some(SymbolKind::Enumeration) => 13,
        None => 14,
        Some(SymbolKind::Member) => 20,
        Some(SymbolKind::Record) => 22,
    };
    json!({ "label": completion.word, "kind": kind, "detail": completion.detail })
}

pub fn flat_symbols(source: &Source, headings: &[Heading], container: Option<&str>) -> Vec<Value> {
    let mut symbols = Vec::new();
    for heading in headings {
        let definition = heading.definition;
        let name = source.slice(definition.name);
        let mut symbol = json!({
            "name": name,
            "kind": symbol_kind(definition.kind),
            "location": location(source, definition.extent),
        });
        if let Some(container) = container {
            symbol["containerName"] = container.into();
        }
        symbols.push(symbol);
        symbols.extend(flat_symbols(source, &heading.children, Some(name)));
    }
    symbols
}

pub fn nested_symbols(source: &Source, headings: &[Heading]) -> Value {
    let mut symbols = Vec::new();
    for heading in headings {
        let definition = heading.definition;
        let mut symbol = json!({
            "name": source.slice(definition.name),
            "detail": definition.detail,
            "kind": symbol_kind(definition.kind),
            "range": range(source, definition.extent),
            "selectionRange": range(source, definition.name),
        });
        if !heading.children.is_empty() {
            symbol["children"] = nested_symbols(source, &heading.children);
        }
        symbols.push(symbol);
    }
    Value::Array(symbols)
}

/// The numbers of the protocol's `SymbolKind`.
fn symbol_kind(kind: SymbolKind) -> u8 {
    match kind {
        SymbolKind::Field => 8,
        SymbolKind::Enumeration => 10,
        SymbolKind::Function => 12,
        SymbolKind::Parameter | SymbolKind::Variable => 13,
        SymbolKind::Member => 22,
        SymbolKind::Record => 23,
    }
}

/// Each token is five numbers, placed relative to the one before. One that spans lines is sent a
/// line at a time.
pub fn semantic_tokens(source: &Source, tokens: &[Coloured]) -> Value {
    const NO_MODIFIERS: usize = 0;
    let mut data = Vec::new();
    let mut previous = 0;
    for token in tokens {
        let Some(kind) = LEGEND
            .iter()
            .position(|&(colour, _)| colour == token.colour)
        else {
            continue;
        };
        let mut start = token.span.start();
        for piece in source.slice(token.span).split('\n') {
            if !piece.is_empty() {
                let gap = &source.text[previous..start];
                let lines_down = gap.matches('\n').count();
                let columns_along = width(gap.rsplit('\n').next().unwrap_or(gap));
                data.extend([lines_down, columns_along, width(piece), kind, NO_MODIFIERS]);
                previous = start;
            }
            start += piece.len() + 1;
        }
    }
    json!({ "data": data })
}
