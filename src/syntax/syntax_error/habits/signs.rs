//! Signs that mean something elsewhere: `&`, `+=`, `/* */`.

use super::{ErrorContext, Finding};
use crate::ast::Numbers;
use crate::diagnostic::{Diagnostic, Edit};
use crate::library::Builtin;
use crate::source::Span;
use crate::syntax::TokenKind;
use crate::syntax::foreign::{self, Concept, lacks};
use crate::syntax::syntax_error::expected::Expected;

/// The signs that the error is at or in: two tokens that touch, or one.
fn signs_at_error<'a>(context: &'a ErrorContext) -> impl Iterator<Item = (Span, &'a str)> {
    let found = context.found;
    let pairs = [found, found + 1]
        .into_iter()
        .filter(|&second| context.is_attached(second));
    let pairs = pairs.map(|second| context.span(second - 1).to(context.span(second)));
    let spans = pairs.chain(context.tokens.get(found).map(|token| token.span));
    spans.map(|span| (span, context.source.slice(span)))
}

/// Python's `n // 2`. Where `//` starts a comment, the parser stops on the next line.
pub fn floor_division(context: &ErrorContext) -> Option<Finding> {
    let (text, end) = (&context.source.text, context.after_previous().end());
    let in_comment = Some(end + text[end..].len() - text[end..].trim_start_matches(' ').len())
        .filter(|_| context.at_line_break());
    let at_error = signs_at_error(context)
        .find(|&(_, sign)| sign == "//")
        .map(|(span, _)| span.start());
    let start = at_error
        .or(in_comment)
        .filter(|&start| text[start..].starts_with("//"))?;
    // A single word after it is more likely a comment.
    let divisor = text[start + 2..context.source.line_at(start).end()].trim();
    if divisor.chars().all(|c| c.is_alphabetic() || c == ' ') {
        return None;
    }
    let (span, comment) = (Span::of_length(start, 2), context.rules.phrases.comment);
    let division = match context.rules.name_of(Builtin::Floor) {
        Some(floor) => format!("{floor}(a / b)"),
        None => "/".into(),
    };
    let hint = format!("write `{division}`; a comment starts with `{comment}`");
    let error = Diagnostic::error(span, "`//` does not divide").hint(hint);
    context.if_cured(error.clone().edit(span, "/"))?;
    // A float would have to be rounded too, so the edit is not offered.
    Some(Finding::patched(error, span, "/"))
}

/// `n > 0 and < 10`.
pub fn shortened_comparison(context: &ErrorContext) -> Option<Finding> {
    let (found, joint) = (context.found, context.back(1));
    if !context.is_any(found, "< <= > >= == !=") || !context.is_any(joint, "and or && ||") {
        return None;
    }
    let joint = context.text(joint);
    let hint = format!("write two comparisons, as in `n > 0 {joint} n < 10`");
    let error = context.error("this comparison has no left side").hint(hint);
    Some(Finding::patched(error, context.before(found), "0 "))
}

pub fn comment(context: &ErrorContext) -> Option<Finding> {
    let (source, ours) = (context.source, context.rules.phrases.comment);
    let (span, sign) =
        signs_at_error(context).find(|&(_, sign)| ["/*", "//", "#", "~"].contains(&sign))?;
    let line = source.line_at(span.start());
    let rest = Span::new(span.start(), line.end());
    // Then it is a comment of the language's own that is never closed.
    if context.rules.phrases.block_comment == Some(sign) {
        return None;
    }
    if source.slice(rest).starts_with("#include") {
        let error = lacks(span, "`#include`", context.rules)
            .hint(foreign::advice(Concept::Import, context.rules));
        return Some(error.edit(rest, "").into());
    }
    let error = context.lacks(span);
    let hint = format!("a comment starts with `{ours}`, and runs to the end of its line");
    let is_after_value = !source.text[line.start()..span.start()].trim().is_empty() && sign == "//";
    let before = source.text[..span.start()].trim_end();
    if is_after_value && !before.ends_with([';', '{', '}']) {
        let error = error.hint(hint + "; `/` divides whole numbers");
        return Some(Finding::patched(error, rest, ""));
    }
    let error = error.hint(hint);
    let length = source.text[span.end()..].find("*/");
    let Some(length) = length.filter(|_| sign == "/*") else {
        return Some(error.edit(span, ours).into());
    };
    let closer = Span::of_length(span.end() + length, 2);
    if closer.end() == line.start() + source.slice(line).trim_end().len() {
        return Some(error.edit(span, ours).edit(closer, "").into());
    }
    let lines = source.line_number(span)..=source.line_number(closer);
    let inside =
        |line: Span| Span::new(line.start().max(span.start()), line.end().min(closer.end()));
    let blank = |line: usize| Edit::new(inside(source.line(line)), "");
    Some(Finding {
        patch: lines.map(blank).collect(),
        ..error.into()
    })
}

pub fn foreign_operator(context: &ErrorContext) -> Option<Finding> {
    let (rules, phrases) = (context.rules, &context.rules.phrases);
    let is_in_condition = || {
        context
            .head()
            .is_some_and(|head| context.is_any(head, "if while"))
    };
    signs_at_error(context).find_map(|(span, sign)| {
        let error = if sign == phrases.assign {
            Diagnostic::error(span, format!("`{sign}` does not compare"))
        } else {
            context.lacks(span)
        };
        let ours = match sign.to_ascii_lowercase().as_str() {
            "?" if context.wants(Expected::Operator) && !phrases.has_ternary => {
                return Some(lacks(span, "`? :`", rules).example(phrases.choice).into());
            }
            "=>" | "=<" => {
                let ours = if sign == "=>" { ">=" } else { "<=" };
                let error = Diagnostic::error(span, "the `=` comes second in a comparison");
                return Some(error.rewrite(span, ours).into());
            }
            "&" | "&&" | "and" => phrases.and,
            "|" | "||" | "or" => phrases.or,
            "!" if context.wants(Expected::Value) => phrases.not,
            "mod" => phrases.remainder?,
            "<>" | "!==" | "=!" | "~=" => "!=",
            "===" => "==",
            ":=" if is_in_condition() && context.wants(Expected::Operator) => "==",
            ":=" => phrases.assign,
            _ => return None,
        };
        // The language's own operator is in the wrong place, which is another mistake.
        let is_ours = sign == ours
            || (context.kind(context.found) != Some(TokenKind::Unknown)
                && span.end() <= context.offset);
        let lacks_left_side = context.wants(Expected::Value) && span.start() == context.offset;
        if is_ours || (lacks_left_side && sign != ":=" && sign != "!") {
            return None;
        }
        let replacement = spaced(context, span, ours);
        Some(error.example(ours).edit(span, replacement).into())
    })
}

/// A word that takes the place of a sign must not run into its neighbours.
fn spaced(context: &ErrorContext, span: Span, ours: &str) -> String {
    let text = &context.source.text;
    let is_word = ours.starts_with(char::is_alphabetic);
    let gap = |touches: bool| if touches && is_word { " " } else { "" };
    let before = gap(text[..span.start()].ends_with(char::is_alphanumeric));
    let after = gap(!text[span.end()..].starts_with(' '));
    format!("{before}{ours}{after}")
}

/// `n += 2`, `n++` and `++n`.
pub fn short_form(context: &ErrorContext) -> Option<Finding> {
    let phrases = &context.rules.phrases;
    // `n--` reads as the start of `n - -1`, so the parser stops after it.
    // Likewise `++n` may read as two signs.
    let start = context.statement_start().filter(|_| context.expects("?"));
    let sign = [context.found, context.back(1)]
        .into_iter()
        .chain(start)
        .find(|&token| {
            context.is_any(token, "++ --")
                || (token == context.found && context.is_any(token, "+= -= *= /= %="))
        })?;
    let (span, written) = (context.span(sign), context.text(sign));
    let is_step = !written.ends_with('=');
    let is_prefix = is_step && context.is_name(sign + 1) && context.is_attached(sign + 1);
    let variable = if is_prefix {
        sign + 1
    } else {
        sign.checked_sub(1)?
    };
    let is_simple = context.is_name(variable)
        && (context.starts_line(variable.min(sign))
            || context.is_any(variable.min(sign) - 1, "; { do then else"));
    let name = if is_simple {
        context.text(variable)
    } else {
        "n"
    };
    // A longer right side might need brackets.
    let is_one_value = context.is_any(sign + 2, "; ) }") || sign + 2 == context.tokens.len();
    let (error, ours) = if is_step && phrases.has_steps {
        if !is_prefix {
            return None;
        }
        let title = format!("`{written}` comes after the variable");
        (Diagnostic::error(span, title), format!("{name}{written}"))
    } else if !is_step && phrases.has_updates {
        return None;
    } else {
        let amount = match (is_step, is_one_value) {
            (true, _) => "1",
            (false, true) => context.text(sign + 1),
            (false, false) => "(...)",
        };
        let value = match &written[..1] {
            "%" if phrases.remainder.is_none() => {
                foreign::call(Builtin::Mod, &format!("{name}, {amount}"), context.rules)
            }
            operator => format!("{name} {operator} {amount}"),
        };
        let ours = format!("{name} {} {value}", phrases.assign);
        (context.lacks(span), ours)
    };
    let (error, whole) = (error.example(&ours), span.to(context.span(variable)));
    Some(match (is_simple, is_step) {
        (true, true) => error.edit(whole, ours).into(),
        (true, false) if is_one_value => error.edit(whole.to(context.span(sign + 1)), ours).into(),
        (_, true) => error.into(),
        (_, false) => Finding::patched(error, span, phrases.assign),
    })
}

/// `=` and `==`, each in the other's place.
pub fn assignment_or_comparison(context: &ErrorContext) -> Option<Finding> {
    let (found, assign) = (context.found, context.rules.phrases.assign);
    let is_at_second = |token: usize| {
        token > 0
            && context.is_name(token - 1)
            && (context.starts_line(token - 1) || context.is_any(token - 2, "; { then else do"))
    };
    let is_declared = |token: usize| token > 1 && context.is_type(token - 2);
    let replacing = |token: usize, title: &str, hint: String, ours: &str| {
        let span = context.span(token);
        Diagnostic::error(span, title).hint(hint).edit(span, ours)
    };
    let to_assign = format!("to assign, write `{assign}`");
    if context.is(found, "=") {
        let is_in_condition = context
            .head()
            .is_some_and(|head| !context.is_any(head, "for else"));
        if assign != "=" && !is_in_condition && context.expects(assign) {
            let title = format!("{} assigns with `{assign}`", context.rules.phrases.title);
            return Some(replacing(found, &title, to_assign, assign).into());
        }
        let hint = if is_in_condition {
            "to compare, write `==`"
        } else {
            "an assignment is a statement of its own; only `==` compares"
        };
        let mut error = replacing(found, "`=` cannot stand here", hint.into(), "==");
        // In `a = b = 0` a comparison would parse, and be wrong.
        error.edits.retain(|_| is_in_condition);
        return context
            .wants(Expected::Operator)
            .then(|| Finding::patched(error, context.here(), "=="));
    }
    // Where a statement may start with a condition, the parser stops only at its end.
    let second = context
        .statement_start()
        .map(|start| start + 1)
        .filter(|&second| is_at_second(second));
    let sign = second
        .into_iter()
        .chain([found])
        .find(|&sign| context.is(sign, "==") && (is_at_second(sign) || is_declared(sign)))?;
    context.if_cured(replacing(sign, "`==` only compares", to_assign, assign))
}

pub fn fraction(context: &ErrorContext) -> Option<Finding> {
    let found = context.found;
    let is_number = |token: usize| context.kind(token) == Some(TokenKind::Number);
    let rules = context.rules;
    let has_floats = matches!(rules.numbers, Numbers::Float | Numbers::CheckedFloat);
    let is_point = context.is(found, ".") && is_number(context.back(1)) && is_number(found + 1);
    (is_point && !has_floats).then(|| {
        let error = lacks(context.here(), "fractions", rules).hint("use a whole number");
        Finding::patched(error, context.here(), "")
    })
}

/// `1e3`, which is a number and a name. In `1e+3` two more tokens follow.
pub fn exponent(context: &ErrorContext) -> Option<Finding> {
    let (found, number) = (context.found, context.back(1));
    if context.kind(number) != Some(TokenKind::Number) {
        return None;
    }
    [found, found + 2].into_iter().find_map(|last| {
        let span = context.span(number).to(context.span(last));
        let error = foreign::exponent(context.source.slice(span), span, context.rules)?;
        Some(Finding::patched(error, span, "1"))
    })
}
