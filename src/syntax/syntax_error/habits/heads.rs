//! The heads of `if`, loops and functions, and how their blocks start and end.

use super::{ErrorContext, Finding};
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::foreign::{self, lacks};
use crate::syntax::syntax_error::Trust;
use crate::syntax::syntax_error::expected::Expected;
use crate::syntax::syntax_error::pairing::{indentation, width};
use crate::syntax::syntax_error::words::is_stranger;

const CLOSERS: &str = "endif end_if fi endwhile end_while wend endfor end_for next loop done od \
    endfunction end_function";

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
    let closer_at = |token: usize| {
        let is_two_words = context.is_any(token, "end")
            && context.is_any(token + 1, "if while for function")
            && !context.starts_line(token + 1);
        let is_one_word = token != context.back(2)
            && context.is_any(token, CLOSERS)
            && is_stranger(context, token);
        let last = token + usize::from(is_two_words);
        (is_two_words || is_one_word).then(|| context.span(token).to(context.span(last)))
    };
    let suspects = [context.back(2), context.back(1), context.found];
    let span = suspects.into_iter().find_map(closer_at)?;
    let closers = context.blocks.iter().map(|&(_, closer)| closer);
    let progress = |closer: &&str| context.progress(&[Edit::new(span, *closer)]);
    let best = closers.chain(["}"]).max_by_key(progress)?;
    let hint = format!("this block ends with `{best}`");
    context.if_cured(context.lacks(span).hint(hint).edit(span, best))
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
    let replaced_by = |ours: &String| {
        let hint = format!("write `{ours}` instead");
        error.clone().hint(hint).edit(span, ours)
    };
    let replaced = context.expected_head_ends().map(replaced_by);
    let mut cures = replaced.chain([error.clone().hint("leave it out").edit(removal, "")]);
    cures.find_map(|cure| context.if_cured(cure)).or_else(|| {
        let hint = format!("leave it out, and write `{}`", form(context, head));
        Some(Finding::patched(error.hint(hint), span, "{").trusted(Trust::Guess))
    })
}

/// Where `do` starts a loop of its own, `while (a) do { }` only fails after the block.
pub fn needless_do(context: &ErrorContext) -> Option<Finding> {
    let is_after_head = |&token: &usize| {
        context.is(token, "do") && context.is(token - 1, ")") && !context.starts_line(token)
    };
    if !context.expects("while") {
        return None;
    }
    let token = (1..context.found).rev().take(REACH).find(is_after_head)?;
    let removal = context.after(token - 1).to(context.span(token));
    let error = context.error_at(token, "this loop needs no `do`");
    context.if_cured(error.hint("leave it out").edit(removal, ""))
}

pub fn stray_semicolon(context: &ErrorContext) -> Option<Finding> {
    let found = context.found;
    let removing = |token: usize, title: &str| {
        let error = context.error_at(token, title);
        context.if_cured(error.remove_semicolon(context.span(token)))
    };
    if context.is(found, ";") {
        let previous = context.back(1);
        if context.is(previous, ";") {
            return removing(found, "this `;` ends no statement");
        } else if context.is(previous, "}") || context.is_closing_word(previous) {
            return removing(found, "no `;` follows the end of a block");
        }
        let head = context.text(context.head()?);
        return removing(found, &format!("no `;` follows the head of `{head}`"));
    }
    // Where `;` alone is a statement, `if (a); { } else` only fails at the `else`.
    let is_stray = |&token: &usize| {
        context.is(token, ";") && context.is(token - 1, ")") && context.is(token + 1, "{")
    };
    if !context.is_any(found, "else otherwise") {
        return None;
    }
    let stray = (1..found).rev().take(REACH).find(is_stray)?;
    removing(stray, "this `;` ends the `if` before its block")
}

/// Python's `if a < b:`.
pub fn colon(context: &ErrorContext) -> Option<Finding> {
    let head = context.head().filter(|_| context.is(context.found, ":"))?;
    let form = form(context, head);
    let hint = format!("indentation means nothing here; write `{form}`");
    let error = context.error("a `:` does not start a block").hint(hint);
    let keywords = context.keywords.iter().map(String::as_str);
    let patch = keywords
        .filter(|word| context.expects(word))
        .chain(["{", ""])
        .map(|opener| vec![Edit::new(context.here(), format!(" {opener}"))])
        .find(|patch| context.is_mended_by(patch))
        .unwrap_or_default();
    Some(Finding {
        patch,
        trust: Trust::Guess,
        ..error.into()
    })
}

/// `else if`, where that has a word of its own.
pub fn else_if(context: &ErrorContext) -> Option<Finding> {
    let ours = context.rules.phrases.else_if?;
    (context.is(context.back(1), "else") && context.is(context.found, "if")).then(|| {
        let span = context.span(context.back(1)).to(context.here());
        let error = lacks(span, "`else if`", context.rules);
        error.rewrite(span, ours).into()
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
    let error = match context.rules.phrases.else_if {
        Some(ours) => error
            .hint(format!("to test one, write `{ours}`"))
            .edit(span, ours),
        None => error.hint(foreign::nested_if(context.rules)),
    };
    Some(error.into())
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
    let end = context.next_of("{ : then do");
    if end == context.found {
        return None;
    }
    let word = context.text(head);
    let title = format!("what follows `{word}` stands in round brackets");
    let error = Diagnostic::error(context.here().to(context.span(end - 1)), title);
    let error = error.example(&form(context, head));
    Some(bracketed(context, error, context.found, end))
}

/// Adds the edits that put round brackets round the tokens from `first` up to `end`.
fn bracketed(context: &ErrorContext, error: Diagnostic, first: usize, end: usize) -> Finding {
    let error = error.edit(context.before(first), "(");
    error.edit(context.after(end - 1), ")").into()
}

/// `range(n)`, or a range with a step.
pub fn range_bounds(context: &ErrorContext) -> Option<Finding> {
    let bracket = context
        .open_bracket()
        .filter(|&bracket| bracket > 0 && context.is(bracket - 1, "range"))?;
    let title = "`range` takes two values, its start and its end";
    let error = context.error_at(bracket - 1, title);
    if context.is(context.found, ")") && context.expects(",") {
        let error = error.hint("to count from 0, write `range(0, n)`");
        return Some(error.edit(context.after(bracket), "0, ").into());
    }
    let counting = context.rules.phrases.counting?;
    let error = error.hint(format!("for another step, write `{counting}`"));
    (context.is(context.found, ",") && context.expects(")"))
        .then(|| Finding::patched(error, context.here(), "+"))
}

/// Commas between the parts of a `for`, or a `for` over a list.
pub fn for_parts(context: &ErrorContext) -> Option<Finding> {
    let head = context.head().filter(|&head| context.is(head, "for"))?;
    let line = head..context.tokens.len();
    let form = form(context, head);
    let lacks_brackets = context.is(context.found, ":=") && context.expects("in");
    if lacks_brackets || line.clone().any(|token| context.is_any(token, "in : to")) {
        let is_at_fault =
            lacks_brackets || context.is_any(context.found, "in : to") || context.expects("range");
        let error = context.error("this is not how a `for` is written here");
        return is_at_fault.then(|| error.example(&form).into());
    }
    let (mut depth, mut commas) = (0, Vec::new());
    for token in line {
        depth += i32::from(context.is_any(token, "( [")) - i32::from(context.is_any(token, ") ]"));
        if depth == 1 && context.is(token, ",") {
            commas.push(context.span(token));
        }
    }
    let title = "the three parts of a `for` are separated by `;`";
    let mut error = Diagnostic::error(*commas.first()?, title).example(&form);
    for comma in commas {
        error = error.edit(comma, ";");
    }
    context.if_cured(error)
}

/// `if (a < b) and (b < c)`.
pub fn condition_in_parts(context: &ErrorContext) -> Option<Finding> {
    let head = context
        .head()
        .filter(|&head| context.is(head + 1, "(") && context.is(context.back(1), ")"))?;
    if !context.is_any(context.found, "and or && ||") || context.wants(Expected::Operator) {
        return None;
    }
    let error = context.error("the condition has ended at the `)` before this");
    let error = error.hint("put round brackets round the whole of it");
    let end = context.next_of("{ then");
    Some(bracketed(context, error, head + 1, end))
}

pub fn body_without_braces(context: &ErrorContext) -> Option<Finding> {
    let last = Some(context.back(1)).filter(|&last| context.is_any(last, ") else"))?;
    let starts_statement = context.is_name(context.found) || context.is_reserved(context.found);
    if !context.expects("{") || context.wants(Expected::Statement) || !starts_statement {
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
        let error = Diagnostic::error(at, "`{` is missing").hint("open the block with a brace");
        return Some(error.edit(at, " {").into());
    }
    let head = context.head()?;
    let error = context.error(format!("the body of `{}` needs braces", context.text(head)));
    let hint = format!("even for one statement, write `{}`", form(context, head));
    Some(Finding::patched(error.hint(hint), at, " { } ").trusted(Trust::Guess))
}
