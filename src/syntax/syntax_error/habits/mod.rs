//! The catalogue of habits from Python, C and Java. Each is a function that knows its habit by the
//! tokens at the error, and answers from the language's [`Phrases`](crate::ast::Phrases).

mod calls;
mod collection_types;
mod declarations;
mod heads;
mod lists;
mod maps;
mod signs;
mod statements;

use super::Finding;
use super::context::ErrorContext;

type Habit = fn(&ErrorContext) -> Option<Finding>;

/// The first that fits is taken.
const HABITS: &[Habit] = &[
    signs::floor_division,
    signs::comment,
    heads::foreign_closer,
    heads::else_with_condition,
    heads::needless_word,
    heads::needless_do,
    maps::for_each,
    heads::for_parts,
    statements::call_without_brackets,
    statements::foreign_word,
    maps::delete,
    collection_types::declaration,
    maps::new,
    declarations::foreign_type,
    declarations::conversion,
    declarations::type_in_call,
    declarations::parameter_without_type,
    declarations::several_names,
    declarations::cast,
    maps::literal,
    maps::empty_braces,
    lists::slice,
    lists::several_indices,
    heads::stray_semicolon,
    heads::colon,
    heads::else_if,
    heads::condition_without_brackets,
    heads::range_bounds,
    statements::several_values,
    statements::several_variables,
    statements::read_as_value,
    calls::method,
    lists::index,
    lists::literal,
    declarations::function,
    calls::operator,
    calls::format_string,
    signs::foreign_operator,
    signs::short_form,
    signs::assignment_or_comparison,
    signs::fraction,
    signs::exponent,
    statements::unused_value,
    signs::shortened_comparison,
    heads::condition_in_parts,
    heads::body_without_braces,
];

pub fn explain(context: &ErrorContext) -> Option<Finding> {
    HABITS.iter().find_map(|habit| habit(context))
}
