//! The heads of `if`, loops and functions, and how their blocks start and end.

use super::{ErrorContext, Finding};
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::foreign::{self, lacks};
use crate::syntax::syntax_error::Trust;
use crate::syntax::syntax_error::expected::Expected;
use crate::syntax::syntax_error::pairing::{indentation, width};
use crate::syntax::syntax_error::words::is_stranger;

const CLOSERS: &str = "endif end_if fi endwhile end_while wend endfor end_for next loop done od endfunction end_function";

/// How far back a stray `;` is looked for, in tokens.
const REACH: usize = 2000;

/// How the statement that starts with this keyword is written.
fn form(context: &ErrorContext, keyword: usize) -> String {
    let phrases = &context.rules.phrases;
    let word = context.text(keyword);
    match word.to_ascii_lowercase().as_str() {
        "while" => phrases.repetition.into(),
        "for" => phrases.counting.unwrap_or(phrases.repetition).into(),
        "fun" | "function" => phrases.function.unwrap_or_default().into(),
        "switch" => "switch (n) { case 1: ... }".into(),
        "elif" | "otherwise" => phrases.choice.replacen("if", word, 1),
        "else" if phrases.else_if.is_some() => "else { ... }".into(),
        _ => phrases.choice.into(),
    }
}

/// `ENDWHILE`, or `end if`. The parser may take the word for a name, and stop after it.
pub fn foreign_closer(context: &ErrorContext) -> Option<Finding> {
    let span = [context.back(2), context.back(1), context.found]
        .into_iter()
        .find_map(|token| {
            let is_two_words = context.is_any(token, "end")
                && context.is_any(token + 1, "if while for function")
                && !context.starts_line(token + 1);
            let is_one_word = token != context.back(2)
                && context.is_any(token, CLOSERS)
                && is_stranger(context, token);
            (is_two_words || is_one_word).then(|| {
                context
                    .span(token)
                    .to(context.span(token + usize::from(is_two_words)))
            })
        })?;
    let error = lacks(
        span,
        &format!("`{}`", context.source.slice(span)),
        context.rules,
    );
    let closers = context
        .blocks
        .iter()
        .map(|&(_, closer)| closer)
        .chain(["}"]);
    let best = closers.max_by_key(|closer| context.progress(&[Edit::new(span, *closer)]))?;
    context
        .if_cured(
            error
                .hint(format!("this block ends with `{best}`"))
                .edit(span, best),
        )
        .map(Finding::from)
}

/// A `do` or a `then` where the language has none, or has the other.
pub fn needless_word(context: &ErrorContext) -> Option<Finding> {
    let head = context.head()?;
    let token = [context.back(1), context.found]
        .into_iter()
        .find(|&token| {
            context.is_any(token, "do then") && (token == context.found || context.is_name(token))
        })?;
    let (span, word) = (context.span(token), context.text(token));
    let error = Diagnostic::error(span, format!("`{}` needs no `{word}`", context.text(head)));
    let removal = Span::new(context.span(token - 1).end(), span.end());
    let others = context.keywords.iter().filter(|ours| {
        context.expects(ours) && ["then", "do"].contains(&ours.to_ascii_lowercase().as_str())
    });
    let mut cures = others
        .map(|ours| {
            error
                .clone()
                .hint(format!("write `{ours}` instead"))
                .edit(span, ours)
        })
        .chain([error.clone().hint("leave it out").edit(removal, "")]);
    Some(match cures.find_map(|cure| context.if_cured(cure)) {
        Some(cured) => cured.into(),
        None => Finding::patched(
            error.hint(format!("leave it out, and write `{}`", form(context, head))),
            span,
            "{",
        )
        .guessed(),
    })
}

/// Where `do` starts a loop of its own, `while (a) do { }` only fails after the block.
pub fn needless_do(context: &ErrorContext) -> Option<Finding> {
    let is_after_head = |&token: &usize| {
        context.is(token, "do") && context.is(token - 1, ")") && !context.starts_line(token)
    };
    let token = (1..context.found)
        .rev()
        .take(REACH)
        .find(is_after_head)
        .filter(|_| context.expects("while"))?;
    let removal = Span::new(context.span(token - 1).end(), context.span(token).end());
    let error =
        Diagnostic::error(context.span(token), "this loop needs no `do`").hint("leave it out");
    context.if_cured(error.edit(removal, "")).map(Finding::from)
}

pub fn stray_semicolon(context: &ErrorContext) -> Option<Finding> {
    let found = context.found;
    let removing = |token: usize, title: String| {
        let span = context.span(token);
        context
            .if_cured(
                Diagnostic::error(span, title)
                    .hint("remove the `;`")
                    .edit(span, ""),
            )
            .map(Finding::from)
    };
    if context.is(found, ";") {
        let previous = context.back(1);
        let ends_block = context.is(previous, "}")
            || context
                .blocks
                .iter()
                .any(|(_, closer)| context.is(previous, closer));
        return match context.head() {
            _ if context.is(previous, ";") => removing(found, "this `;` ends no statement".into()),
            _ if ends_block => removing(found, "no `;` follows the end of a block".into()),
            Some(head) => removing(
                found,
                format!("no `;` follows the head of `{}`", context.text(head)),
            ),
            None => None,
        };
    }
    // Where `;` alone is a statement, `if (a); { } else` only fails at the `else`.
    let is_stray = |&token: &usize| {
        context.is(token, ";") && context.is(token - 1, ")") && context.is(token + 1, "{")
    };
    let stray = (1..found)
        .rev()
        .take(REACH)
        .find(is_stray)
        .filter(|_| context.is_any(found, "else otherwise"))?;
    removing(stray, "this `;` ends the `if` before its block".into())
}

/// Python's `if a < b:`.
pub fn colon(context: &ErrorContext) -> Option<Finding> {
    let head = context.head().filter(|_| context.is(context.found, ":"))?;
    let error = Diagnostic::error(context.here(), "a `:` does not start a block").hint(format!(
        "indentation means nothing here; write `{}`",
        form(context, head)
    ));
    let openers = context
        .keywords
        .iter()
        .map(String::as_str)
        .filter(|word| context.expects(word));
    let mut patches = openers
        .chain(["{", ""])
        .map(|opener| vec![Edit::new(context.here(), format!(" {opener}"))]);
    let patch = patches
        .find(|patch| context.is_mended_by(patch))
        .unwrap_or_default();
    Some(Finding {
        error,
        patch,
        trust: Trust::Guess,
    })
}

/// `else if`, where that has a word of its own.
pub fn else_if(context: &ErrorContext) -> Option<Finding> {
    let ours = context.rules.phrases.else_if?;
    (context.is(context.back(1), "else") && context.is(context.found, "if")).then(|| {
        let span = context.span(context.back(1)).to(context.here());
        lacks(span, "`else if`", context.rules)
            .hint(format!("write `{ours}`"))
            .edit(span, ours)
            .into()
    })
}

pub fn else_with_condition(context: &ErrorContext) -> Option<Finding> {
    let head = context.head().filter(|&head| context.is(head, "else"))?;
    let last = (head..context.tokens.len()).find(|&token| context.starts_line(token + 1))?;
    let has_condition =
        context.is(last, "then") || (context.is(head + 1, "(") && context.is_any(last, "{ ) }"));
    if !has_condition || last == head {
        return None;
    }
    let span = context.span(head);
    let error = Diagnostic::error(span, format!("`{}` takes no condition", context.text(head)));
    Some(match context.rules.phrases.else_if {
        Some(ours) => error
            .hint(format!("to test one, write `{ours}`"))
            .edit(span, ours)
            .into(),
        None => error.hint(foreign::nested_if(context.rules)).into(),
    })
}

/// `if a < b {`.
pub fn condition_without_brackets(context: &ErrorContext) -> Option<Finding> {
    let head = context.back(1);
    if !context.is_any(head, "if elif otherwise while for switch")
        || !context.expects("(")
        || context.expected.len() > 1
    {
        return None;
    }
    let end =
        (context.found..context.tokens.len()).find(|&token| context.is_any(token, "{ : then do"));
    let end = end.unwrap_or(context.tokens.len());
    if end == context.found {
        return None;
    }
    let (first, last) = (context.here(), context.span(end - 1));
    let error = Diagnostic::error(
        first.to(last),
        format!(
            "what follows `{}` stands in round brackets",
            context.text(head)
        ),
    )
    .hint(format!("write `{}`", form(context, head)));
    Some(
        error
            .edit(Span::at(first.start()), "(")
            .edit(Span::at(last.end()), ")")
            .into(),
    )
}

/// `range(n)`, or a range with a step.
pub fn range_bounds(context: &ErrorContext) -> Option<Finding> {
    let bracket = context
        .open_bracket()
        .filter(|&bracket| bracket > 0 && context.is(bracket - 1, "range"))?;
    let error = Diagnostic::error(
        context.span(bracket - 1),
        "`range` takes two values, its start and its end",
    );
    if context.is(context.found, ")") && context.expects(",") {
        let start = Span::at(context.span(bracket).end());
        return Some(
            error
                .hint("to count from 0, write `range(0, n)`")
                .edit(start, "0, ")
                .into(),
        );
    }
    let counting = context.rules.phrases.counting?;
    (context.is(context.found, ",") && context.expects(")")).then(|| {
        Finding::patched(
            error.hint(format!("for another step, write `{counting}`")),
            context.here(),
            "+",
        )
    })
}

/// Commas between the parts of a `for`, or a `for` over a list.
pub fn for_parts(context: &ErrorContext) -> Option<Finding> {
    let head = context.head().filter(|&head| context.is(head, "for"))?;
    let line = head..context.tokens.len();
    let hint = format!("write `{}`", form(context, head));
    let lacks_brackets = context.is(context.found, ":=") && context.expects("in");
    if lacks_brackets || line.clone().any(|token| context.is_any(token, "in : to")) {
        let is_at_fault =
            lacks_brackets || context.is_any(context.found, "in : to") || context.expects("range");
        let error = Diagnostic::error(context.here(), "this is not how a `for` is written here");
        return is_at_fault.then(|| error.hint(hint).into());
    }
    let (mut depth, mut commas) = (0, Vec::new());
    for token in line {
        depth += i32::from(context.is_any(token, "( [")) - i32::from(context.is_any(token, ") ]"));
        if depth == 1 && context.is(token, ",") {
            commas.push(context.span(token));
        }
    }
    let error = Diagnostic::error(
        *commas.first()?,
        "the three parts of a `for` are separated by `;`",
    )
    .hint(hint);
    context
        .if_cured(
            commas
                .into_iter()
                .fold(error, |error, comma| error.edit(comma, ";")),
        )
        .map(Finding::from)
}

/// `if (a < b) and (b < c)`.
pub fn condition_in_parts(context: &ErrorContext) -> Option<Finding> {
    let head = context
        .head()
        .filter(|&head| context.is(head + 1, "(") && context.is(context.back(1), ")"))?;
    let end = (context.found..context.tokens.len())
        .find(|&token| context.is_any(token, "{ then"))
        .unwrap_or(context.tokens.len());
    if !context.is_any(context.found, "and or && ||")
        || context.expected.contains(&Expected::Operator)
    {
        return None;
    }
    let error = Diagnostic::error(
        context.here(),
        "the condition has ended at the `)` before this",
    )
    .hint("put round brackets round the whole of it");
    Some(
        error
            .edit(Span::at(context.span(head + 1).start()), "(")
            .edit(Span::at(context.span(end - 1).end()), ")")
            .into(),
    )
}

pub fn body_without_braces(context: &ErrorContext) -> Option<Finding> {
    let last = Some(context.back(1)).filter(|&last| context.is_any(last, ") else"))?;
    let starts_statement = context.is_name(context.found) || context.is_reserved(context.found);
    if !context.expects("{") || context.expected.contains(&Expected::Statement) || !starts_statement
    {
        return None;
    }
    // If a `}` lines up with the head, only the `{` has been forgotten.
    let (own, at) = (indentation(context, last), context.after_previous());
    let mut later = context.source.text[at.end()..]
        .lines()
        .skip(1)
        .filter(|line| !line.trim().is_empty());
    let next = later
        .find(|line| width(line) <= own)
        .filter(|line| width(line) == own);
    if context.at_line_break() && next.is_some_and(|line| line.trim_start().starts_with('}')) {
        return Some(
            Diagnostic::error(at, "`{` is missing")
                .hint("open the block with a brace")
                .edit(at, " {")
                .into(),
        );
    }
    let head = context.head()?;
    let error = Diagnostic::error(
        context.here(),
        format!("the body of `{}` needs braces", context.text(head)),
    )
    .hint(format!(
        "even for one statement, write `{}`",
        form(context, head)
    ));
    Some(Finding::patched(error, at, " { } ").guessed())
}
