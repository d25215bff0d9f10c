//! Words without quotes are an expression if they parse as one and all their names are declared.
//! Otherwise, where a string may stand, they are text.

use pest::iterators::Pair;

use super::{Declared, Rule, rules};
use crate::ast::{Expr, ExprKind};
use crate::diagnostic::{Diagnostic, lints};
use crate::limits;
use crate::syntax::{Builder, Built, foreign};

pub fn value(builder: &mut Builder<Rule>, pair: Pair<Rule>, may_be_text: bool) -> Built<Expr> {
    if pair.as_rule() == Rule::expression {
        return builder.expression(pair);
    }
    let span = builder.span(&pair);
    match builder.reparse(span).transpose()? {
        Some(expression) if !may_be_text || all_declared(&expression, &builder.memory) => {
            return Ok(expression);
        }
        None if !may_be_text => {
            let title = format!("`{}` is not an expression", pair.as_str());
            let hint =
                "only a declared string variable takes bare text; is an operator or a `;` missing?";
            let exponent = foreign::exponent(pair.as_str(), span, &rules(builder.classic));
            return Err(exponent.unwrap_or_else(|| Diagnostic::error(span, title).hint(hint)));
        }
        _ => {}
    }
    let uncommented = pair
        .as_str()
        .lines()
        .filter_map(|line| line.split('~').next());
    let words: Vec<&str> = uncommented.flat_map(str::split_whitespace).collect();
    if let [word] = words[..]
        && builder.warnings.len() <= limits::DIAGNOSTICS
        && let Some(meant) = likely_meaning(word, builder)
    {
        let title = format!("`{word}` is not declared, so it is taken as text");
        let warning = Diagnostic::warning(span, title).suggest(Some(&meant));
        builder.warnings.push(warning.of_lint(lints::BARE_TEXT));
    }
    let text = words.join(if builder.classic { "" } else { " " });
    Ok(Expr::new(ExprKind::String(text), span))
}

fn all_declared(expression: &Expr, declared: &Declared) -> bool {
    match &expression.kind {
        ExprKind::Name(name) => declared.contains_key(name),
        _ => expression
            .children()
            .into_iter()
            .all(|child| all_declared(child, declared)),
    }
}

/// A call that has lost its brackets, or a misspelt variable.
fn likely_meaning(word: &str, builder: &Builder<Rule>) -> Option<String> {
    match rules(builder.classic).builtin_named(word) {
        Some(builtin) if builtin.row().takes.is_empty() => Some(format!("{word}()")),
        _ => one_edit_away(word, &builder.memory).map(str::to_owned),
    }
}

fn one_edit_away<'a>(word: &str, declared: &'a Declared) -> Option<&'a str> {
    // Bounds keep a file of very many names, or very long ones, from taking quadratic time.
    let names = declared.keys().take(1000).map(String::as_str);
    names
        .filter(|name| (3..64).contains(&name.len()) && name.len().abs_diff(word.len()) <= 1)
        .filter(|name| !name.eq_ignore_ascii_case(word) && strsim::osa_distance(name, word) == 1)
        .min()
}
