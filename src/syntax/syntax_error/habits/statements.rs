//! Words of other languages, and other ways to print, to call and to make a list.

use super::{ErrorContext, Finding};
use crate::diagnostic::near_miss;
use crate::syntax::foreign::{self, Concept, lacks};
use crate::syntax::syntax_error::Trust;
use crate::syntax::syntax_error::expected::Expected;
use crate::syntax::syntax_error::words::is_stranger;

/// Whether a token is what this language prints with.
fn prints(context: &ErrorContext, token: usize) -> bool {
    let is_builtin = context
        .rules
        .builtins()
        .any(|(name, _)| context.is(token, name));
    foreign::concept(context.text(token)) == Some(Concept::Print)
        && (context.is_reserved(token) || is_builtin)
}

/// A keyword of some other language is read as a name, so the parser stops at it or later in its
/// statement.
pub fn foreign_word(context: &ErrorContext) -> Option<Finding> {
    let rules = context.rules;
    let start = context.statement_start();
    let (token, concept) = [Some(context.back(1)), start, Some(context.found)]
        .into_iter()
        .flatten()
        .find_map(|token| {
            let word = context.text(token);
            let concept = foreign::concept(word)?;
            let is_statement = token == context.found || Some(token) == start;
            let can_stand_here = match concept {
                Concept::Not => token == context.back(1),
                // These are names in any language, and the checker answers them.
                Concept::Length
                | Concept::Append
                | Concept::Power
                | Concept::Null
                | Concept::Conversion => false,
                Concept::ElseIf => is_statement,
                Concept::Read => is_statement || context.is(token + 1, "("),
                // After a missing `;` the parser stops at whatever starts the next line.
                _ => {
                    is_statement
                        && !(token == context.found
                            && context.at_line_break()
                            && context.expects(";")
                            && !context.wants(Expected::Statement))
                }
            };
            // X reserves `for` without having it.
            let is_unused =
                context.is_reserved(token) && !context.has_keyword(word) && word == "for";
            let is_builtin = rules.builtin_named(word).is_some();
            let is_unknown = is_stranger(context, token)
                || context.is_any(token, "system console") && context.is(token + 1, ".");
            // A function of the program's own may have such a name, and the error be in its arguments.
            let is_call = context.is(token + 1, "(")
                && context.found > token + 1
                && context.open_bracket().is_some()
                && concept != Concept::Counting;
            (can_stand_here && !is_builtin && !is_call && (is_unknown || is_unused))
                .then_some((token, concept))
        })?;
    let (span, word) = (context.span(token), context.text(token));
    let error = context.lacks(span);
    // `While` and `Print` only have the wrong case.
    let mut keywords = context.keywords.iter();
    if let Some(ours) = keywords.find(|ours| ours.eq_ignore_ascii_case(word)) {
        return Some(error.suggest_at(span, ours).certainly().into());
    }
    let mut error = foreign::advise(error, word, rules);
    let first_word = |example: &'static str| example.split([' ', '(']).next().unwrap_or(example);
    Some(match concept {
        Concept::ElseIf if error.edits.is_empty() => {
            Finding::patched(error, span, "else if").trusted(Trust::Guess)
        }
        // `not a == b` is not `!a == b`.
        Concept::Not => {
            error.edits.clear();
            Finding::patched(error, span, rules.phrases.not)
        }
        Concept::Modifier => {
            let has_second = foreign::concept(context.text(token + 1)) == Some(concept);
            let last = context.span(token + usize::from(has_second));
            Finding::patched(error, span.to(last), "")
        }
        Concept::Print => Finding::patched(error, span, first_word(rules.phrases.print)),
        Concept::Function if rules.is_dynamic() => {
            error.edit(span, first_word(rules.phrases.function?)).into()
        }
        Concept::Declaration if rules.is_dynamic() => {
            error.edit(span.to(context.before(token + 1)), "").into()
        }
        Concept::Declaration => Finding::patched(error, span, rules.words.number),
        _ => error.into(),
    })
}

/// `print "Hello"`.
pub fn call_without_brackets(context: &ErrorContext) -> Option<Finding> {
    let (found, word) = (context.found, context.back(1));
    let needs_brackets = context.rules.phrases.print.contains('(')
        && (prints(context, word) || context.is_reserved(word) && context.is(word, "read"));
    if !needs_brackets || !context.is_value(found) || context.at_line_break() {
        return None;
    }
    let name = context.text(word);
    let error = context.error(format!("`{name}` needs round brackets"));
    let error = error.example(&format!("{name}(value)"));
    let gap = context.after(word).to(context.before(found));
    let end = context.after(context.next_of("; }") - 1);
    Some(error.edit(gap, "(").edit(end, ")").into())
}

/// `print("Total", n)`.
pub fn several_values(context: &ErrorContext) -> Option<Finding> {
    let word = context
        .open_bracket()
        .and_then(|bracket| bracket.checked_sub(1))
        .or(context.statement_start())?;
    if !context.is(context.found, ",") || !prints(context, word) {
        return None;
    }
    let mut hint = foreign::one_value(context.rules).to_owned();
    if context.rules.phrases.has_bare_text && context.is_name(context.back(1)) {
        hint += ", or put text with a comma in double quotes";
    }
    let error = context.error(format!("`{}` takes only one value", context.text(word)));
    Some(Finding::patched(error.hint(hint), context.here(), "+"))
}

/// `values.length` and `values.append(n)`. Where records have fields, the parser stops at the `(`.
pub fn method(context: &ErrorContext) -> Option<Finding> {
    let dot = [context.found, context.back(2)].into_iter().find(|&dot| {
        context.is(dot, ".")
            && context.is_attached(dot + 1)
            && context.is_name(dot + 1)
            && (dot == context.found || context.is(context.found, "("))
    })?;
    let (owner, name) = (dot.checked_sub(1)?, context.text(dot + 1));
    let whole = context.span(owner).to(context.span(dot + 1));
    let error = lacks(whole, &format!("`.{name}`"), context.rules);
    let Some(concept @ (Concept::Length | Concept::Append)) = foreign::concept(name) else {
        let hint = if context.rules.phrases.function.is_some() {
            "there are no methods; a function takes the value as an argument"
        } else {
            "there are no methods or fields"
        };
        return context.is_name(owner).then(|| error.hint(hint).into());
    };
    let is_simple = context.is_name(owner) && !context.is(owner.wrapping_sub(1), ".");
    let Some(ours) = foreign::translation(concept, context.rules).filter(|_| is_simple) else {
        return Some(error.hint(foreign::advice(concept, context.rules)).into());
    };
    let start = format!("{ours}({}", context.text(owner));
    let (has_bracket, with_bracket) = (context.is(dot + 2, "("), whole.to(context.span(dot + 2)));
    let example = match concept {
        Concept::Append => format!("{start}, value)"),
        _ => format!("{start})"),
    };
    let error = error.example(&example);
    Some(match (concept, has_bracket) {
        (Concept::Append, true) => error.edit(with_bracket, start + ", ").into(),
        (Concept::Append, false) => error.into(),
        (_, true) => error.edit(with_bracket, start).into(),
        (_, false) => error.edit(whole, example).into(),
    })
}

/// A list in the wrong brackets, or in a language without lists.
pub fn list(context: &ErrorContext) -> Option<Finding> {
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
    let mut depth = 0;
    let end = (found..context.tokens.len()).find(|&token| {
        depth += i32::from(context.is_any(token, "[ {")) - i32::from(context.is_any(token, "] }"));
        depth == 0
    });
    if let Some(end) = end {
        error = error
            .edit(context.here(), open)
            .edit(context.span(end), close);
    }
    Some(error.into())
}

/// `len(n)`, in a language that has no calls at all.
pub fn call_without_functions(context: &ErrorContext) -> Option<Finding> {
    let (name, rules) = (context.back(1), context.rules);
    let is_call = context.is(context.found, "(")
        && context.is_attached(context.found)
        && context.is_name(name);
    let keywords = context.keywords.iter().map(String::as_str);
    let is_misspelt = near_miss(context.text(name), keywords).is_some();
    (is_call && rules.phrases.function.is_none() && !is_misspelt).then(|| {
        let concept = foreign::concept(context.text(name)).unwrap_or(Concept::Function);
        let what = format!("function `{}`", context.text(name));
        let error = lacks(context.span(name), &what, rules);
        error.hint(foreign::advice(concept, rules)).into()
    })
}

/// `n - 1;`, where a statement cannot be a mere expression.
pub fn unused_value(context: &ErrorContext) -> Option<Finding> {
    let start = context
        .statement_start()
        .filter(|&start| context.is_name(start))?;
    let is_whole =
        context.expects("?") && (context.at_line_break() || context.is(context.found, ";"));
    (context.is_any(start + 1, "+ - * /") && (is_whole || context.found == start + 1)).then(|| {
        let (name, assign) = (context.text(start), context.rules.phrases.assign);
        let (target, sign) = (format!("{name} {assign} "), context.text(start + 1));
        let error = context.error_at(start + 1, "the value of this expression is not used");
        let error = error.hint(format!("assign it, as in `{target}{name} {sign} 1`"));
        Finding::patched(error, context.before(start), &target)
    })
}
