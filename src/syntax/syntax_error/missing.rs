//! Something was left out: a `;`, an operator, or whatever else the parser expected.

use super::Finding;
use super::context::ErrorContext;
use super::expected::Expected;
use crate::diagnostic::Diagnostic;
use crate::syntax::foreign::{self, Concept, MAP_TYPE};

/// How many of the things that were expected a message names.
const MOST_LISTED: usize = 4;

pub fn semicolon(context: &ErrorContext) -> Option<Diagnostic> {
    let found = context.found;
    let ends_statement =
        context.at_line_break() || context.is_reserved(found) || context.is(found, "}");
    // Where a statement may start, a `;` is expected only as an empty one.
    let is_between_statements =
        found == 0 || context.is(found - 1, ";") || context.wants(Expected::Statement);
    if context.expects(";") && ends_statement && !is_between_statements {
        return Some(no_semicolon(context).hint("end the statement with `;`"));
    }
    None
}

fn no_semicolon(context: &ErrorContext) -> Diagnostic {
    Diagnostic::error(context.after_previous(), "a `;` is missing here")
        .edit(context.after_previous(), ";")
}

/// The word that ends the head of a block, such as `THEN`.
pub fn keyword(context: &ErrorContext) -> Option<Finding> {
    let head = context.text(context.head()?);
    let word = context.expected_head_ends().next()?;
    if !context.wants(Expected::Operator) && !context.is(context.back(1), ")") {
        return None;
    }
    let at = context.after_previous();
    let error = Diagnostic::error(at, format!("`{word}` is missing"));
    let error = error.hint(format!("write `{word}` after the condition of `{head}`"));
    context.if_cured(error.edit(at, format!(" {word}")))
}

pub fn operator(context: &ErrorContext) -> Option<Diagnostic> {
    let found = context.found;
    if !context.wants(Expected::Operator) || !context.is_value(found) {
        return None;
    }
    // In `a = 1 b = 2`, the second value starts a statement.
    let may_end = context.expects(";") || context.wants(Expected::EndOfLine);
    if may_end && context.is_assigned_to(found) {
        return Some(no_semicolon(context));
    }
    // In `IF a b`, it is more likely the `THEN` that is missing.
    let wants_keyword = context
        .expected
        .iter()
        .any(|expected| matches!(expected, Expected::Exactly(word) if word.len() > 2));
    if wants_keyword || context.at_line_break() {
        return None;
    }
    let value = context.text(found);
    let title = format!("an operator such as `+` is missing before `{value}`");
    let is_printed = context
        .statement_start()
        .is_some_and(|start| foreign::concept(context.text(start)) == Some(Concept::Print));
    let are_words = context.is_name(found) && context.is_name(context.back(1));
    let hint = if are_words && context.expects(",") && context.rules.phrases.has_bare_text {
        foreign::NOT_BARE.into()
    } else if is_printed {
        foreign::one_value(context.rules)
    } else if context.expects(",") {
        "to give several values, put `,` between them".into()
    } else {
        "two values cannot stand side by side".into()
    };
    Some(context.error(title).hint(hint))
}

/// The last resort: "expected this, but found that".
pub fn anything_else(context: &ErrorContext) -> Diagnostic {
    let found = match context.text(context.found) {
        "" if context.offset < context.source.text.len() => "the end of the line".into(),
        "" => "the end of the file".into(),
        text => format!("`{text}`"),
    };
    let title = match worth_listing(context).as_slice() {
        [] => format!("{found} cannot stand here"),
        [only] => format!("expected {only}, but found {found}"),
        [others @ .., last] => {
            let others = others.join(", ");
            format!("expected {others} or {last}, but found {found}")
        }
    };
    // What a line lacks is shown at its end, not at the start of the next.
    if context.at_line_break() && context.wants(Expected::Operator) {
        Diagnostic::error(context.after_previous(), title)
    } else {
        context.error(title)
    }
}

/// Leaves out what goes without saying: an operator may follow any value, and a `(` any name; and a
/// name or a bracket starts a value, as `Collection` does a type.
fn worth_listing(context: &ErrorContext) -> Vec<String> {
    let all = &context.expected;
    let starts_type = |word: &str| [context.rules.words.list, MAP_TYPE].contains(&word);
    let wants_value = all.contains(&Expected::Value);
    let mut listed = Vec::new();
    for expected in all {
        match expected {
            Expected::Operator => {}
            Expected::EndOfProgram if all.contains(&Expected::Operator) => {}
            Expected::Exactly(text) if text == "(" && all.contains(&Expected::Operator) => {}
            Expected::Exactly(word) if starts_type(word) && all.contains(&Expected::Type) => {}
            Expected::Name if wants_value => {}
            Expected::Exactly(text) if wants_value && (text == "(" || text == "[") => {}
            _ => listed.push(expected.to_string()),
        }
    }
    listed.truncate(MOST_LISTED);
    listed
}
