//! Square brackets and braces, as other languages use them: for lists, indices and slices.

use super::{ErrorContext, Finding};
use crate::library::Builtin;
use crate::syntax::foreign::{self, lacks};
use crate::syntax::syntax_error::expected::Expected;

/// A list in the wrong brackets, or in a language without lists.
pub fn literal(context: &ErrorContext) -> Option<Finding> {
    let (found, rules) = (context.found, context.rules);
    let wants_value =
        context.wants(Expected::Value) && context.is_any(context.back(1), "= := ( , return");
    let is_list = context.is(found, "[") || (context.is(found, "{") && wants_value);
    let Some(example) = rules.phrases.list.filter(|_| is_list) else {
        let error = || lacks(context.here(), "lists", rules).hint("use a variable for each value");
        return is_list.then(|| error().into());
    };
    let (open, close) = (&example[..1], &example[example.len() - 1..]);
    if !wants_value || context.is(found, open) {
        return None;
    }
    let brackets = if open == "{" {
        "braces"
    } else {
        "square brackets"
    };
    let title = format!("a {} stands in {brackets}", rules.words.list);
    let mut error = context.error(title).example(example);
    if let Some(end) = context.closer_of(found) {
        error = error
            .edit(context.here(), open)
            .edit(context.span(end), close);
    }
    Some(error.into())
}

/// `s[0]`, in a language without indexing. What is assigned to or declared so is meant as a list.
pub fn index(context: &ErrorContext) -> Option<Finding> {
    let (found, rules) = (context.found, context.rules);
    let is_index = context.is(found, "[") && context.wants(Expected::Operator);
    if !is_index || rules.phrases.list.is_some() || context.statement_start() == Some(found - 1) {
        return None;
    }
    let hint = format!("there are no lists; {}", foreign::element(rules));
    Some(lacks(context.here(), "indexing", rules).hint(hint).into())
}

/// `s[1:]`. Without indexing, the parser stops at the bracket already.
pub fn slice(context: &ErrorContext) -> Option<Finding> {
    let (found, rules) = (context.found, context.rules);
    let bracket = match context.text(found) {
        "[" => found,
        ":" => context.open_bracket().filter(|&it| context.is(it, "["))?,
        _ => return None,
    };
    let (owner, closer) = (bracket.checked_sub(1)?, context.closer_of(bracket)?);
    let whole = if context.is_name(owner) {
        context.text(owner)
    } else {
        "s"
    };
    let length = foreign::call(Builtin::Length, whole, rules);
    let bound = |written: &str, absent: &str| match written.strip_prefix('-') {
        Some(from_end) => format!("{length} - {from_end}"),
        None if written.is_empty() => absent.to_owned(),
        None => written.to_owned(),
    };
    let list = rules.words.list;
    let hint = match (
        &context.parts_between(bracket, closer, ":")[..],
        rules.name_of(Builtin::Slice),
    ) {
        ([] | [_], _) => return None,
        ([from, to], slice) => {
            let arguments = format!("{whole}, {}, {}", bound(from, "0"), bound(to, &length));
            let of_text = foreign::call(Builtin::Substring, &arguments, rules);
            let of_list = slice.map(|slice| format!("; a {list} has `{slice}` instead"));
            format!(
                "for a text, write `{of_text}`{}",
                of_list.unwrap_or_default()
            )
        }
        (_, Some(_)) => {
            let reverse = foreign::call(Builtin::Reverse, whole, rules);
            format!("to go in steps, use a loop; `{reverse}` turns a {list} round")
        }
        (_, None) => "to go in steps, use a loop".into(),
    };
    let span = context.span(bracket).to(context.span(closer));
    let error = lacks(span, "`[from:to]`", rules).hint(hint);
    Some(Finding::patched(error, span, ""))
}

/// `grid[1, 2]`.
pub fn several_indices(context: &ErrorContext) -> Option<Finding> {
    let is_index = |&bracket: &usize| {
        let owner = bracket.wrapping_sub(1);
        context.is(bracket, "[") && (context.is_name(owner) || context.is_any(owner, "] )"))
    };
    let bracket = context.open_bracket().filter(is_index)?;
    if !context.is(context.found, ",") || !context.expects("]") {
        return None;
    }
    let closer = context.closer_of(bracket)?;
    let indices = context.parts_between(bracket, closer, ",");
    if indices.contains(&"") || !context.is(closer, "]") {
        return None;
    }
    let whole = context
        .span(context.path_start(bracket - 1))
        .to(context.before(bracket));
    let ours = format!("{}[{}]", context.source.slice(whole), indices.join("]["));
    let error = context.error("each index has square brackets of its own");
    Some(error.rewrite(whole.to(context.span(closer)), &ours).into())
}
