//! Types: a foreign one, one where none belongs, and none where one does.

use super::{ErrorContext, Finding};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::foreign::{self, lacks};
use crate::syntax::syntax_error::expected::Expected;

/// `String name`. The parser takes the type for a variable, and stops at the name.
pub fn foreign_type(context: &ErrorContext) -> Option<Finding> {
    let rules = context.rules;
    let (token, ours) = [context.back(1), context.found]
        .into_iter()
        .find_map(|token| {
            let is_before_name = context.is_name(token)
                && context.is_name(token + 1)
                && !context.starts_line(token + 1);
            Some((
                token,
                foreign::type_for(context.text(token), rules).filter(|_| is_before_name)?,
            ))
        })?;
    let (span, word) = (context.span(token), context.text(token));
    if context.is(token + 2, "(") && !context.is_any(token.wrapping_sub(1), "fun function") {
        return Some(
            Diagnostic::error(span, "a function does not start like this")
                .hint(foreign::advice(foreign::Concept::Function, rules))
                .into(),
        );
    }
    if rules.is_dynamic() {
        let error = lacks(span, "declarations", rules);
        let removal = Span::new(span.start(), context.span(token + 1).start());
        return Some(
            error
                .hint(format!(
                    "remove `{word}`; a name can hold a value of any type"
                ))
                .edit(removal, "")
                .into(),
        );
    }
    let error = lacks(span, &format!("type `{word}`"), rules);
    Some(if context.has_keyword(ours) {
        error
            .hint(format!("write `{ours}`"))
            .edit(span, ours)
            .into()
    } else {
        Finding::patched(
            error.hint(format!("the types are {}", foreign::types(rules))),
            span,
            rules.words.boolean,
        )
    })
}

/// `str(n)`, where `str` is a type.
pub fn conversion(context: &ErrorContext) -> Option<Finding> {
    let found = context.found;
    (context.is_type(found)
        && context.is(found + 1, "(")
        && context.expected.contains(&Expected::Value))
    .then(|| {
        let error = Diagnostic::error(
            context.here(),
            format!("`{}` is a type, and converts nothing", context.text(found)),
        );
        let is_to_text = context.is(found, context.rules.words.string);
        let hint = if is_to_text {
            foreign::advice(foreign::Concept::Conversion, context.rules)
        } else {
            "give a value that has that type already".into()
        };
        Finding::patched(error.hint(hint), context.here(), "")
    })
}

/// `f(Number n)` as a call.
pub fn type_in_call(context: &ErrorContext) -> Option<Finding> {
    let found = context.found;
    let bracket = context
        .open_bracket()
        .filter(|&bracket| bracket > 0 && context.is(bracket, "("))?;
    let is_call = context.is_name(bracket - 1) || context.is_any(bracket - 1, "print write read");
    if !is_call || !context.is_type(found) || !context.expected.contains(&Expected::Value) {
        return None;
    }
    if context.starts_line(bracket - 1)
        && context.is_any(context.tokens.len() - 1, "{ )")
        && context.is_name(bracket - 1)
    {
        let error = Diagnostic::error(
            context.span(bracket - 1),
            "this function has no result type",
        );
        return Some(
            error
                .hint(foreign::advice(foreign::Concept::Function, context.rules))
                .into(),
        );
    }
    let last = if context.is(found + 1, "[") {
        found + 3
    } else {
        found
    };
    let ty = context.here().to(context.span(last));
    let error = Diagnostic::error(ty, "a call gives only the values, with no types")
        .hint("leave out the type");
    Some(
        error
            .edit(
                Span::new(ty.start(), context.span(last + 1).start().max(ty.end())),
                "",
            )
            .into(),
    )
}

/// `Number f(n)`. Where a name can be a type, the parser stops after it.
pub fn parameter_without_type(context: &ErrorContext) -> Option<Finding> {
    let bracket = context.open_bracket().filter(|&bracket| bracket > 1)?;
    let has_result_type = context.is_type(bracket - 2) || context.is(bracket - 2, "]");
    let name = [context.found, context.back(1)]
        .into_iter()
        .find(|&token| {
            context.is_name(token)
                && context.is_any(token - 1, "( ,")
                && context.is_any(token + 1, ", )")
        })?;
    (has_result_type && context.is_name(bracket - 1)).then(|| {
        let (span, text, number) = (
            context.span(name),
            context.text(name),
            context.rules.words.number,
        );
        let error = Diagnostic::error(span, format!("the parameter `{text}` needs a type"));
        Finding::patched(
            error.hint(format!("write one before it, as in `{number} {text}`")),
            span,
            &format!("{number} {text}"),
        )
    })
}

/// `int a, b;`.
pub fn several_names(context: &ErrorContext) -> Option<Finding> {
    let found = context.found;
    let ty = context
        .statement_start()
        .filter(|&start| context.is_type(start))?;
    if !context.is(found, ",") || !context.is_name(found + 1) || context.open_bracket().is_some() {
        return None;
    }
    // In `string s := Hello, world` it is bare text.
    if context.is(ty, context.rules.words.string)
        && context.rules.phrases.has_bare_text
        && context.is_assigned_to(ty + 1)
        && context.is_name(found - 1)
    {
        return None;
    }
    let (first, second, ty) = (
        context.text(ty + 1),
        context.text(found + 1),
        context.text(ty),
    );
    let error = Diagnostic::error(context.here(), "a declaration takes one name").hint(format!(
        "give each variable its own declaration: `{ty} {first}; {ty} {second};`"
    ));
    let rest = (found..context.tokens.len()).take_while(|&token| !context.is(token, ";"));
    let commas = rest.filter(|&token| context.is(token, ","));
    Some(
        commas
            .fold(error, |error, comma| {
                let gap = if context.is_attached(comma + 1) {
                    " "
                } else {
                    ""
                };
                error.edit(context.span(comma), format!("; {ty}{gap}"))
            })
            .into(),
    )
}
