//! What other languages call their lists and maps, and how this one makes and uses its own.

use super::{NO_LISTS, NO_MAPS, call, is_among};
use crate::ast::Rules;
use crate::library::Builtin;

/// The word for the type of a map, in a language that declares its maps.
pub const MAP_TYPE: &str = "Map";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Container {
    List,
    Map,
}

impl Container {
    /// The one that is known by this word somewhere.
    pub fn named(word: &str) -> Option<Container> {
        let lists = "collection list arraylist linkedlist array vector";
        let maps = "map hashmap treemap linkedhashmap hashtable unordered_map dict dictionary";
        let is_list = is_among(word, lists).then_some(Container::List);
        is_list.or(is_among(word, maps).then_some(Container::Map))
    }

    /// How to get an empty one.
    pub fn making(self, rules: &Rules) -> String {
        let (words, is_dynamic) = (&rules.words, rules.is_dynamic());
        let (list, number, string) = (words.list, words.number, words.string);
        match self {
            Container::List if rules.phrases.list.is_none() => NO_LISTS.into(),
            Container::List if is_dynamic => {
                "`[]` is an empty list, and `append` adds to it".into()
            }
            Container::List => {
                format!(
                    "`{list} [{number}] scores;` declares an empty one, and `append` adds to it"
                )
            }
            Container::Map if is_dynamic => {
                "`ages = map()` makes an empty map, and `ages[\"Ann\"] = 20` sets a key".into()
            }
            Container::Map => for_maps(
                &format!(
                    "`{MAP_TYPE} [{string}, {number}] ages;` declares an empty map, \
                     and `ages[\"Ann\"] = 20;` sets a key"
                ),
                rules,
            ),
        }
    }
}

fn for_maps(advice: &str, rules: &Rules) -> String {
    let has_maps = rules.name_of(Builtin::Keys).is_some();
    if has_maps { advice } else { NO_MAPS }.into()
}

fn for_lists(advice: &str, rules: &Rules) -> String {
    rules.phrases.list.map_or(NO_LISTS, |_| advice).into()
}

pub fn setting(rules: &Rules) -> String {
    for_maps("to set a key of a map, write `m[key] = value`", rules)
}

/// In Java, lists have `get` too.
pub fn getting(rules: &Rules) -> String {
    match rules.name_of(Builtin::Get) {
        Some(_) => "use square brackets, as in `values[i]` or `m[key]`; \
                    for a key that may be missing, write `get(m, key, fallback)`"
            .into(),
        None => super::element(rules),
    }
}

pub fn removing(rules: &Rules) -> String {
    let advice = "use `remove_at(list, i)` for the element at a position, \
                  or `remove(m, key)` for a key of a map";
    for_lists(advice, rules)
}

/// In Python, `pop` may be given a position or a key.
pub fn popping(rules: &Rules) -> String {
    let advice = "write `pop(list)` for the last element, `remove_at(list, i)` for another, \
                  or `remove(m, key)` for a key of a map";
    for_lists(advice, rules)
}

pub fn going_through(rules: &Rules) -> String {
    let advice = "go through the list that `keys(m)` gives, and read `m[key]` for each";
    for_maps(advice, rules)
}

/// For a loop over whatever `whole` holds, which the parser cannot tell from a map.
pub fn each_of(whole: &str, rules: &Rules) -> String {
    let test = format!("i < {}", call(Builtin::Length, whole, rules));
    let counting = match rules.phrases.counting {
        Some(example) => example.replace("i < n", &test),
        None => rules.phrases.repetition.replace("a < b", &test),
    };
    format!(
        "count through the positions, with `{counting}`; \
         for a map, go through the list `keys({whole})`"
    )
}
