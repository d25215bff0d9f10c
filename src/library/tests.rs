use super::*;
use crate::ir::Op;
use crate::lang::LANGUAGES;

/// The analyses follow only these shapes. Another needs work in `analysis` first.
#[test]
fn every_row_has_a_shape_that_is_followed() {
    for row in TABLE {
        let is_call = matches!(Op::of(row.builtin), Op::Library(..));
        let has = |kind| row.position_of(kind).is_some();
        let needs_list = has(Takes::Element)
            || matches!(row.gives, Gives::Element | Gives::Copy | Gives::Part)
            || row.effects.writes_memory;
        let rules = [
            is_call == (row.code != Code::Intrinsic),
            !(is_call && row.gives == Gives::Any),
            !needs_list || row.takes[0].1.is_collection(),
            !has(Takes::Sought) || row.takes[0].1 == Takes::Sequence,
            has(Takes::Filling) == (row.gives == Gives::Filled),
            row.gives != Gives::Rounded || row.needs == Needs::Floats,
            row.gives != Gives::Exact || row.kinds().all(|kind| kind == Takes::Number),
        ];
        assert_eq!(rules, [true; 7], "{}", row.name);
    }
}

/// Such as "SLANG, Cmple", or "all; in X also `len`".
fn languages_with(row: &Row) -> String {
    let five = LANGUAGES.iter().filter(|language| language.name != "idpc");
    let (mut titles, mut spellings) = (Vec::new(), String::new());
    for language in five.clone() {
        let name = (language.rules)(false).name_of(row.builtin);
        titles.extend(name.map(|_| language.title));
        if let Some(name) = name.filter(|&name| name != row.name) {
            spellings += &format!("; in {} also `{name}`", language.title);
        }
    }
    if titles.len() == five.count() {
        titles = vec!["all"];
    }
    titles.join(", ") + &spellings
}

#[test]
fn the_manual_has_every_row_and_no_other() {
    let line = |row: &Row| {
        let (call, languages) = (row.signature(row.name), languages_with(row));
        format!("| `{call}` | {} | {languages} |", row.about)
    };
    let wanted: Vec<String> = TABLE.iter().map(line).collect();
    let page = include_str!("../../docs/library.md").lines();
    let found: Vec<&str> = page.filter(|line| line.starts_with("| `")).collect();
    assert!(found == wanted, "it must have\n{}", wanted.join("\n"));
}
