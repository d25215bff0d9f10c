//! Words of other languages, and other ways to print and to read.

use super::{ErrorContext, Finding};
use crate::library::Builtin;
use crate::syntax::foreign::{self, Concept};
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

/// Whether a token is this language's statement for reading.
fn reads(context: &ErrorContext, token: usize) -> bool {
    context.is_reserved(token) && foreign::concept(context.text(token)) == Some(Concept::Read)
}

/// A keyword of some other language is read as a name, so the parser stops at it or later in its
/// statement.
pub fn foreign_word(context: &ErrorContext) -> Option<Finding> {
    let rules = context.rules;
    let start = context.statement_start();
    // `from math import sqrt`.
    let start = start.map(|first| {
        let is_import = context.is(first, "from") && context.is(first + 2, "import");
        if is_import { first + 2 } else { first }
    });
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
                Concept::Null | Concept::Pi => false,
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
            // `repeat(s, 3)` is a call, and `repeat {` is not.
            let is_builtin = rules.builtin_named(word).is_some()
                && (concept != Concept::Repetition || context.is(token + 1, "("));
            // `System.exit` is left to the habit for methods.
            let is_unknown = is_stranger(context, token)
                || (context.is_any(token, "system console")
                    && context.is(token + 1, ".")
                    && foreign::counterpart(context.text(token + 2)).is_none());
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
        && (prints(context, word) || reads(context, word));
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
    let mut hint = foreign::one_value(context.rules);
    if context.rules.phrases.has_bare_text && context.is_name(context.back(1)) {
        hint += "; put text with a comma in double quotes";
    }
    let error = context.error(format!("`{}` takes only one value", context.text(word)));
    Some(Finding::patched(error.hint(hint), context.here(), "+"))
}

/// `read(a, b)`.
pub fn several_variables(context: &ErrorContext) -> Option<Finding> {
    let word = context.open_bracket()?.checked_sub(1)?;
    (context.is(context.found, ",") && reads(context, word)).then(|| {
        let name = context.text(word);
        let number = foreign::call(Builtin::ReadNumber, "", context.rules);
        let hint = format!(
            "each `{name}` takes a line; for several numbers on one, write `a = {number};` for each"
        );
        let error = context.error(format!("`{name}` takes only one variable"));
        Finding::patched(error.hint(hint), context.here(), "+")
    })
}

/// `a = read()`, where that is a statement.
pub fn read_as_value(context: &ErrorContext) -> Option<Finding> {
    let (found, rules) = (context.found, context.rules);
    let example = rules.phrases.read?;
    let is_value = context.wants(Expected::Value) && !context.wants(Expected::Statement);
    (reads(context, found) && is_value).then(|| {
        let name = context.text(found);
        let [line, number] =
            [Builtin::ReadLine, Builtin::ReadNumber].map(|it| foreign::call(it, "", rules));
        let error = context.error(format!("`{name}` is a statement, and gives no value"));
        let hint = format!("write `{example}`, or take the value of `{line}` or `{number}`");
        Finding::patched(error.hint(hint), context.here(), "f")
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
