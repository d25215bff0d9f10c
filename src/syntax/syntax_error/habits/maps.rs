//! Making a map or a list, going through one and taking from it, as other languages do.

use super::{ErrorContext, Finding};
use crate::diagnostic::Edit;
use crate::source::Span;
use crate::syntax::TokenKind;
use crate::syntax::foreign::{self, Container, lacks};

/// How many bytes of a literal are looked through for its end.
const LONGEST_LITERAL: usize = 10_000;

/// `{"a": 1}` or `["a": 1]`. Where the brackets make a list, the parser stops at the `:`.
pub fn literal(context: &ErrorContext) -> Option<Finding> {
    let rules = context.rules;
    let open = [context.found, context.back(2)].into_iter().find(|&open| {
        let has_text = context.kind(open + 1) == Some(TokenKind::String);
        let is_open = context.is(open, "{") || (context.is(open, "[") && has_text);
        let is_value = context.is_any(open.wrapping_sub(1), "= := ( , [ return")
            || (context.is(open.wrapping_sub(1), "{")
                && context.is_any(open.wrapping_sub(2), "= ("));
        is_open && is_value && starts_with_key(context, open)
    })?;
    let span = context.span(open);
    if rules.phrases.list.is_none() {
        let error = lacks(span, "maps", rules);
        return Some(error.hint("use a variable for each value").into());
    }
    let mut hint = Container::Map.making(rules);
    if context.is_name(open + 1) && !rules.is_dynamic() {
        hint += "; a record takes only the values of its fields, in order";
    }
    let error = lacks(span, "`key: value` in brackets", rules).hint(hint);
    Some(Finding {
        patch: without_literal(context, span).unwrap_or_default(),
        ..error.into()
    })
}

fn starts_with_key(context: &ErrorContext, open: usize) -> bool {
    if open + 1 < context.tokens.len() {
        return context.is_value(open + 1) && context.is(open + 2, ":");
    }
    // The tokens end with the line.
    let rest = context.source.text[context.span(open).end()..].trim_start();
    let line = rest.lines().next().unwrap_or_default();
    let key = line.split_once(':').map(|(key, _)| key);
    key.is_some_and(|key| !key.contains(['{', '[', ',']) && key.matches('"').count() % 2 == 0)
}

/// Edits that put a `0` in the place of a literal, and keep its line ends.
fn without_literal(context: &ErrorContext, open: Span) -> Option<Vec<Edit>> {
    let (mut edits, mut start, mut depth) = (Vec::new(), open.start(), 0);
    let bytes = (start..).zip(context.source.text[start..].bytes());
    for (at, byte) in bytes.take(LONGEST_LITERAL) {
        depth += i32::from(b"{[".contains(&byte)) - i32::from(b"}]".contains(&byte));
        if depth == 0 || byte == b'\n' {
            let span = Span::new(start, at + usize::from(depth == 0));
            edits.push(Edit::new(span, if edits.is_empty() { "0" } else { "" }));
            start = at + 1;
        }
        if depth == 0 {
            return Some(edits);
        }
    }
    None
}

/// Python's `{}`, where braces make no list.
pub fn empty_braces(context: &ErrorContext) -> Option<Finding> {
    let found = context.found;
    let is_value = context.is_any(context.back(1), "= ( , [ return");
    let is_empty = context.is(found, "{") && context.is(found + 1, "}");
    (is_value && is_empty && context.rules.is_dynamic()).then(|| {
        let span = context.here().to(context.span(found + 1));
        let hint = "write `map()` for an empty map, or `[]` for an empty list";
        Finding::patched(context.lacks(span).hint(hint), span, "[]")
    })
}

/// `new HashMap<>()` or `new int[3]`.
pub fn new(context: &ErrorContext) -> Option<Finding> {
    let (word, found) = (context.back(1), context.found);
    if !context.is(word, "new") || context.at_line_break() {
        return None;
    }
    let is_array = context.is(found + 1, "[").then_some(Container::List);
    let container = Container::named(context.text(found)).or(is_array)?;
    let error = context.lacks(context.span(word));
    Some(error.hint(container.making(context.rules)).into())
}

/// `del m[key]`.
pub fn delete(context: &ErrorContext) -> Option<Finding> {
    let word = context.statement_start()?;
    let is_element = context.is_name(word + 1) && context.is(word + 2, "[");
    let is_habit = context.is_any(word, "del delete") && is_element && context.found <= word + 2;
    is_habit.then(|| {
        let error = context.lacks(context.span(word));
        let error = error.hint(foreign::removing(context.rules));
        Finding::patched(error, context.span(word), "")
    })
}

/// `for key in m` or `for (Pupil p : pupils)`, in a language that has such things to go through.
pub fn for_each(context: &ErrorContext) -> Option<Finding> {
    let rules = context.rules;
    rules.phrases.list?;
    let is_for = |&token: &usize| context.is_any(token, "for foreach");
    let mut heads = [
        Some(context.found),
        context.head(),
        context.statement_start(),
    ]
    .into_iter();
    let head = heads.find_map(|token| token.filter(is_for))?;
    let sign = (head + 2..context.tokens.len())
        .find(|&token| context.is_any(token, "in of : = ; ) {"))
        .filter(|&token| context.is_any(token, "in of :") && context.found <= token + 1)?;
    if !context.is_name(sign + 1) || context.is(sign + 1, "range") {
        return None;
    }
    // In `keys(m)` and `rows[0]`, the first word is not the whole.
    let whole = match context.text(sign + 2) {
        "(" | "[" => "v",
        _ => context.text(sign + 1),
    };
    let what = match rules.phrases.counting {
        Some(_) => "`for` over the elements of a value".into(),
        None => format!("`{}`", context.text(head)),
    };
    let error = lacks(context.span(head), &what, rules);
    Some(error.hint(foreign::each_of(whole, rules)).into())
}
