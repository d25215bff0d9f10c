//! Methods and operators of other languages, for which the library has a function.

use super::{ErrorContext, Finding};
use crate::diagnostic::Diagnostic;
use crate::library::Builtin;
use crate::syntax::TokenKind;
use crate::syntax::foreign::{self, Concept, Counterpart, lacks};
use crate::syntax::syntax_error::bare_text;
use crate::syntax::syntax_error::expected::Expected;

/// `s.length`, `s.upper()` and `Math.sqrt(x)`. Where records have fields, the parser stops at the
/// `(`.
pub fn method(context: &ErrorContext) -> Option<Finding> {
    let rules = context.rules;
    let dot = [context.found, context.back(2)].into_iter().find(|&dot| {
        context.is(dot, ".")
            && context.is_attached(dot + 1)
            && (context.is_name(dot + 1) || context.is_reserved(dot + 1))
            && (dot == context.found || context.is(context.found, "("))
    })?;
    let (owner, name) = (dot.checked_sub(1)?, context.text(dot + 1));
    let whole = context
        .span(context.path_start(owner))
        .to(context.span(dot + 1));
    let error = if foreign::is_module(context.text(owner)) {
        context.lacks(whole)
    } else {
        lacks(whole, &format!("`.{name}`"), rules)
    };
    if let Some(counterpart) = foreign::counterpart(name) {
        return Some(as_function(context, error, dot, counterpart).into());
    }
    let hint = match foreign::concept(name) {
        Some(concept @ (Concept::Pi | Concept::Print | Concept::Read)) => {
            foreign::advice(concept, rules)
        }
        _ if !context.is_name(context.path_start(owner)) || !context.is_name(dot + 1) => {
            return None;
        }
        _ if rules.is_dynamic() && !context.is(dot + 2, "(") => {
            let map = context
                .span(context.path_start(owner))
                .to(context.span(owner));
            let map = context.source.slice(map);
            format!("there are no fields; for a key of a map, write `{map}[\"{name}\"]`")
        }
        _ => "there are no methods; a function takes the value as an argument".into(),
    };
    Some(error.hint(hint).into())
}

/// What stands before the dot becomes the first argument, unless it is a module.
fn as_function(
    context: &ErrorContext,
    error: Diagnostic,
    dot: usize,
    counterpart: Counterpart,
) -> Diagnostic {
    let (owner, bracket) = (context.path_start(dot - 1), dot + 2);
    let error = error.hint(counterpart.advice(context.rules));
    if !context.is_value(owner) || context.is(owner.wrapping_sub(1), ".") {
        return error;
    }
    let mut arguments = Vec::new();
    if !foreign::is_module(context.text(owner)) {
        let whole = context.span(owner).to(context.span(dot - 1));
        arguments.push(context.source.slice(whole));
    }
    let mut last = dot + 1;
    if context.is(bracket, "(") {
        let Some(closer) = context.closer_of(bracket) else {
            return error;
        };
        arguments.extend(context.parts_between(bracket, closer, ","));
        last = closer;
    }
    match counterpart.translation(arguments.len(), context.rules) {
        Some(ours) => {
            let call = format!("{ours}({})", arguments.join(", "));
            error.rewrite(context.span(owner).to(context.span(last)), &call)
        }
        None => error,
    }
}

/// Python's `f"{n} left"`.
pub fn format_string(context: &ErrorContext) -> Option<Finding> {
    let (found, prefix) = (context.found, context.back(1));
    let is_string = context.kind(found) == Some(TokenKind::String);
    (is_string && context.is(prefix, "f") && context.is_attached(found)).then(|| {
        let error = lacks(context.span(prefix), "`f` before a string", context.rules);
        let error = error.hint(foreign::formatting(context.rules));
        Finding::patched(error, context.span(prefix), "")
    })
}

/// `2 ** 3`, `2 ^ 3`, `x in list`, and `%` in a language without it.
pub fn operator(context: &ErrorContext) -> Option<Finding> {
    let (found, rules) = (context.found, context.rules);
    let has_no_remainder = rules.phrases.remainder.is_none() && !context.is_any(found + 1, "=");
    let is_second_star = context.is(context.back(1), "*") && context.is_attached(found);
    let (first, last, builtin) = match context.text(found).to_ascii_lowercase().as_str() {
        "*" | "*=" if is_second_star => (found - 1, found, Builtin::Pow),
        _ if !context.wants(Expected::Operator) || context.at_line_break() => return None,
        "^" => (found, found, Builtin::Pow),
        "%" | "mod" if has_no_remainder => (found, found, Builtin::Mod),
        _ if bare_text::is_at_error(context) => return None,
        "in" => (found, found, Builtin::Contains),
        "not" if context.is_any(found + 1, "in") => (found, found + 1, Builtin::Contains),
        _ => return None,
    };
    let sign = context.span(first).to(context.span(last));
    let (left, right) = (first.checked_sub(1)?, last + 1);
    let is_alone = stands_alone(context, left, right) && !context.is(last, "*=");
    let [a, b] = match builtin {
        _ if is_alone => [context.text(left), context.text(right)],
        Builtin::Contains => ["v", "within"],
        _ => ["a", "b"],
    };
    let (job, arguments) = match builtin {
        Builtin::Pow => ("for a power", format!("{a}, {b}")),
        Builtin::Mod => ("for a remainder", format!("{a}, {b}")),
        _ => ("to look for a value", format!("{b}, {a}")),
    };
    let mut ours = foreign::call(builtin, &arguments, rules);
    if context.is_any(first, "not") {
        let not = rules.phrases.not;
        let gap = if not.ends_with(char::is_alphabetic) {
            " "
        } else {
            ""
        };
        ours = format!("{not}{gap}{ours}");
    }
    let written = context.source.slice(sign);
    let error = lacks(sign, &format!("operator `{written}`"), rules);
    if context.is(right, "range") {
        let hint = format!(
            "compare with both ends: `low <= n {} n < high`",
            rules.phrases.and
        );
        return Some(error.hint(hint).into());
    }
    let mut error = error.hint(format!("{job}, write `{ours}`"));
    // In C and Java, `^` is not a power.
    if is_alone && written != "^" {
        error = error.edit(context.span(left).to(context.span(right)), ours);
    }
    Some(Finding::patched(error, sign, "*"))
}

/// Whether these two tokens are the whole operands of what stands between them, however tightly
/// that binds.
fn stands_alone(context: &ErrorContext, left: usize, right: usize) -> bool {
    const LOOSER: &str = "== != <> < <= > >= && || , ;";
    let bounds = |token: usize, signs: &str| {
        context.is_any(token, signs) || context.is_any(token, LOOSER) || context.is_reserved(token)
    };
    context.is_value(left)
        && context.is_value(right)
        && bounds(left.wrapping_sub(1), "( [ = :=")
        && (context.starts_line(right + 1) || bounds(right + 1, ") ] }"))
}
