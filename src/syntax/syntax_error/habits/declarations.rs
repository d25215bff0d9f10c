//! Types: a foreign one, one where none belongs, and none where one does.

use super::{ErrorContext, Finding};
use crate::diagnostic::Diagnostic;
use crate::syntax::foreign::{self, Concept, MAP_TYPE, lacks};
use crate::syntax::syntax_error::expected::Expected;

/// `String name`. The parser takes the type for a variable, and stops at the name.
pub fn foreign_type(context: &ErrorContext) -> Option<Finding> {
    let rules = context.rules;
    let type_at = |token: usize| {
        let is_before_name =
            context.is_name(token) && context.is_name(token + 1) && !context.starts_line(token + 1);
        let ours = foreign::type_for(context.text(token), rules)?;
        is_before_name.then_some((token, ours))
    };
    let (token, ours) = type_at(context.back(1)).or_else(|| type_at(context.found))?;
    let (span, word) = (context.span(token), context.text(token));
    if context.is(token + 2, "(") && !context.is_any(token.wrapping_sub(1), "fun function") {
        let error = Diagnostic::error(span, "a function does not start like this");
        return Some(error.hint(foreign::advice(Concept::Function, rules)).into());
    }
    if rules.is_dynamic() {
        let hint = format!("remove `{word}`; a name can hold a value of any type");
        let error = lacks(span, "declarations", rules).hint(hint);
        return Some(error.edit(span.to(context.before(token + 1)), "").into());
    }
    let error = lacks(span, &format!("type `{word}`"), rules);
    if context.has_keyword(ours) {
        return Some(error.rewrite(span, ours).into());
    }
    let error = error.hint(format!("the types are {}", foreign::types(rules)));
    Some(Finding::patched(error, span, rules.words.boolean))
}

/// `str(n)`, where `str` is a type.
pub fn conversion(context: &ErrorContext) -> Option<Finding> {
    let found = context.found;
    if !context.is_type(found) || !context.is(found + 1, "(") || !context.wants(Expected::Value) {
        return None;
    }
    let title = format!("`{}` is a type, and converts nothing", context.text(found));
    let error = context.error(title).hint(converting(context, found));
    Some(Finding::patched(error, context.here(), ""))
}

/// `(int) x`. Where the type is a mere name, the parser stops after the brackets.
pub fn cast(context: &ErrorContext) -> Option<Finding> {
    let ty = [context.found, context.back(2)].into_iter().find(|&ty| {
        foreign::type_for(context.text(ty), context.rules).is_some()
            && context.is_any(ty.wrapping_sub(2), "= := ( , + - * /")
            && context.is(ty - 1, "(")
            && context.is(ty + 1, ")")
            && context.is_value(ty + 2)
            && !context.starts_line(ty + 2)
    })?;
    let span = context.span(ty - 1).to(context.span(ty + 1));
    let error = lacks(span, "casts", context.rules).hint(converting(context, ty));
    Some(Finding::patched(error, span, ""))
}

/// How to get a value of the type that a token names.
fn converting(context: &ErrorContext, ty: usize) -> String {
    let rules = context.rules;
    match foreign::type_for(context.text(ty), rules) {
        Some(ours) if ours == rules.words.string => foreign::to_text("value", rules),
        Some(ours) if ours == rules.words.number => foreign::to_number(rules),
        _ => "give a value that has that type already".into(),
    }
}

/// `int twice(int n)` or `greet() {`, in a language that can only call functions.
pub fn function(context: &ErrorContext) -> Option<Finding> {
    let (found, rules) = (context.found, context.rules);
    let name = match context.text(found) {
        "(" if context.is_type(context.back(2)) && !context.at_line_break() => context.back(1),
        "{" if context.is(context.back(2), "(") && context.is(found - 1, ")") => context.back(3),
        _ => return None,
    };
    (context.is_name(name) && rules.phrases.function.is_none()).then(|| {
        let error = context.error_at(name, "a function cannot be defined here");
        error.hint(foreign::advice(Concept::Function, rules)).into()
    })
}

/// `f(Number n)` as a call.
pub fn type_in_call(context: &ErrorContext) -> Option<Finding> {
    // `Map [` may start an element, so there the parser stops at the type of the keys.
    let is_map = context.is(context.back(2), MAP_TYPE) && context.is(context.back(1), "[");
    let found = if is_map {
        context.back(2)
    } else {
        context.found
    };
    let bracket = context
        .bracket_round(found)
        .filter(|&bracket| bracket > 0 && context.is(bracket, "("))?;
    let is_call = context.is_name(bracket - 1) || context.is_any(bracket - 1, "print write read");
    if !is_call || !context.is_type(context.found) || !context.wants(Expected::Value) {
        return None;
    }
    if context.starts_line(bracket - 1)
        && context.is_any(context.tokens.len() - 1, "{ )")
        && context.is_name(bracket - 1)
    {
        let title = match context.rules.phrases.function {
            Some(_) => "this function has no result type",
            None => "a function cannot be defined here",
        };
        let error = context.error_at(bracket - 1, title);
        let hint = foreign::advice(Concept::Function, context.rules);
        return Some(error.hint(hint).into());
    }
    let last = if context.is(found + 1, "[") {
        context.closer_of(found + 1)?
    } else {
        found
    };
    let ty = context.span(found).to(context.span(last));
    let error = Diagnostic::error(ty, "a call gives only the values, with no types")
        .hint("leave out the type");
    Some(error.edit(ty.to(context.before(last + 1)), "").into())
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
        let text = context.text(name);
        let typed = format!("{} {text}", context.rules.words.number);
        let error = context.error_at(name, format!("the parameter `{text}` needs a type"));
        let error = error.hint(format!("write one before it, as in `{typed}`"));
        Finding::patched(error, context.span(name), &typed)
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
    let [ty, first, second] = [ty, ty + 1, found + 1].map(|token| context.text(token));
    let hint = format!("give each variable its own declaration: `{ty} {first}; {ty} {second};`");
    let mut error = context.error("a declaration takes one name").hint(hint);
    for comma in (found..context.next_of(";")).filter(|&token| context.is(token, ",")) {
        let is_tight = context.is_attached(comma + 1);
        let gap = if is_tight { " " } else { "" };
        error = error.edit(context.span(comma), format!("; {ty}{gap}"));
    }
    Some(error.into())
}
