//! Functions and methods of Python, C, Java and JavaScript, and what the library has in their place.

use super::collections::{Container, getting, going_through, popping, removing, setting};
use super::{NO_FRACTIONS, NO_LISTS, NO_MAPS, is_among};
use crate::ast::Rules;
use crate::diagnostic::Diagnostic;
use crate::library::{Builtin, Needs, TABLE};

/// What to write instead.
#[derive(Clone, Copy)]
pub enum Counterpart {
    /// It takes the same arguments and does the same, so only the name need change.
    Same(Builtin),
    /// It is for the same job, but is used in another way.
    Like(Builtin),
    /// It is the same if it has as many arguments, and otherwise needs the recipe.
    Partly(Builtin, fn(&Rules) -> String),
    /// No one function does it.
    Recipe(fn(&Rules) -> String),
}

use Builtin::*;
use Counterpart::*;

/// In lower case and without `_`, which is how names are compared.
const NAMES: &[(Counterpart, &str)] = &[
    (Same(ReadLine), "nextline"),
    (Like(ReadLine), "gets fgets getline rawinput prompt"),
    (
        Same(ReadNumber),
        "nextint nextdouble nextfloat nextlong readint",
    ),
    (Same(HasLine), "hasnextline"),
    (Same(HasWord), "hasnext"),
    (Like(HasLine), "eof feof"),
    (Like(Argument), "argv"),
    (Like(Exit), "quit abort halt"),
    (Same(Length), "len size strlen"),
    (Like(Length), "sizeof"),
    (Like(Substring), "substr mid left right"),
    (Same(Find), "indexof"),
    (Like(Find), "index strstr strchr instr search"),
    (Same(Contains), "includes"),
    (Like(IsDigit), "isnumeric isdecimal"),
    (Same(IsLetter), "isalpha"),
    (Like(Replace), "replaceall"),
    (Same(Upper), "toupper touppercase uppercase ucase"),
    (Same(Lower), "tolower tolowercase lowercase lcase"),
    (Same(Trim), "strip"),
    (Same(PadLeft), "rjust padstart"),
    (Same(PadRight), "ljust padend"),
    (Like(Ord), "asc charcodeat"),
    (Like(Chr), "char fromcharcode"),
    (Same(Text), "str string tostring tostr"),
    (Like(Text), "itoa valueof repr"),
    (
        Same(Number),
        "atoi atol atof stoi stod parseint parselong parsefloat parsedouble",
    ),
    (Like(Number), "strtol strtod val eval toint tonumber"),
    (Recipe(to_number), "int integer long float double"),
    (Same(Fixed), "tofixed"),
    (Recipe(formatting), "format sprintf snprintf"),
    (Same(Abs), "fabs labs"),
    (Same(Min), "fmin minimum"),
    (Same(Max), "fmax maximum"),
    (Same(Mod), "floormod modulo"),
    (Like(Mod), "fmod rem remainder"),
    (Same(Pow), "power powf"),
    (Same(Sqrt), "sqrtf squareroot"),
    (Like(Sqrt), "isqrt root"),
    (Like(Floor), "trunc"),
    (Same(Ceil), "ceiling"),
    (Same(Log), "ln"),
    (Like(Log), "log10 log2"),
    (Like(Atan2), "atan asin acos"),
    (Same(Radians), "toradians"),
    (Same(Random), "randint"),
    (Recipe(chance), "random rand rnd randrange uniform choice"),
    (Same(Seed), "srand randomseed"),
    (Same(Append), "push pushback"),
    (Like(Append), "add extend"),
    (Like(Pop), "popback"),
    (Partly(Pop, popping), "pop"),
    (Like(RemoveAt), "splice"),
    (Recipe(removing), "remove erase delete del"),
    (Like(Sort), "sorted qsort"),
    (Like(Reverse), "reversed"),
    (Same(Copy), "clone"),
    (Same(Slice), "sublist"),
    (Like(Filled), "fill malloc calloc"),
    (Like(Split), "strtok"),
    // Python's is a method of the separator.
    (Like(Join), "join"),
    (Recipe(element), "charat at"),
    (Partly(Get, getting), "get"),
    (Same(Get), "getordefault"),
    (Same(HasKey), "containskey haskey has"),
    (Same(Keys), "keyset"),
    (Recipe(setting), "put putifabsent setdefault"),
    (Recipe(going_through), "values items entries entryset"),
    (
        Recipe(|_| "compare with `==`, which works on text too".into()),
        "equals strcmp",
    ),
    (Recipe(|_| "join texts with `+`".into()), "concat strcat"),
    (Recipe(|_| "add the values up in a loop".into()), "sum"),
    (Recipe(emptiness), "isempty empty"),
    (
        Recipe(|rules| Container::Map.making(rules)),
        "dict dictionary map hashmap treemap",
    ),
];

/// What stands before the dot of `Math.sqrt(x)`, and is no value.
pub fn is_module(word: &str) -> bool {
    let modules = "math random Math Integer Long Double Float String Character Arrays Collections \
        System sys";
    modules.split(' ').any(|module| module == word)
}

/// A function of the library is known too, however its name is spelled: `startsWith`, `isdigit`.
pub fn counterpart(name: &str) -> Option<Counterpart> {
    let name = name.replace('_', "");
    let foreign = NAMES.iter().find(|(_, names)| is_among(&name, names));
    foreign.map(|entry| entry.0).or_else(|| {
        let mut rows = TABLE.iter().filter(|row| row.needs != Needs::DynamicTypes);
        let row = rows.find(|row| row.name.replace('_', "").eq_ignore_ascii_case(&name))?;
        Some(Same(row.builtin))
    })
}

impl Counterpart {
    /// The language's name for it, if a call with so many arguments needs no other change.
    pub fn translation(self, arguments: usize, rules: &Rules) -> Option<&'static str> {
        let (Same(builtin) | Partly(builtin, _)) = self else {
            return None;
        };
        let fits = builtin.namesakes().any(|row| row.takes.len() == arguments);
        name_for(builtin, rules).filter(|_| fits)
    }

    pub fn advice(self, rules: &Rules) -> String {
        let builtin = match self {
            Same(builtin) | Like(builtin) => builtin,
            Partly(_, recipe) | Recipe(recipe) => return recipe(rules),
        };
        let row = builtin.row();
        match (name_for(builtin, rules), self, row.needs) {
            (Some(name), Same(_), _) => format!("write `{}`", row.signature(name)),
            (Some(name), ..) => format!("use `{}`: {}", row.signature(name), row.about),
            (None, _, Needs::Lists) => NO_LISTS.into(),
            (None, _, Needs::Maps) => NO_MAPS.into(),
            (None, _, Needs::Floats) => NO_FRACTIONS.into(),
            (None, ..) => format!("write `{}`", rules.phrases.print),
        }
    }

    /// Answers an error at the name in a call with so many arguments.
    pub fn advise(self, error: Diagnostic, arguments: usize, rules: &Rules) -> Diagnostic {
        let (span, error) = (error.span, error.hint(self.advice(rules)));
        match self.translation(arguments, rules) {
            Some(ours) => error.edit(span, ours),
            None => error,
        }
    }
}

/// A language that has `int` teaches that, though `number` works too.
fn name_for(builtin: Builtin, rules: &Rules) -> Option<&'static str> {
    let own = rules.name_of(Int).filter(|_| builtin == Number);
    own.or(rules.name_of(builtin))
}

/// A call of a function that every language has, under the name that this one prefers.
pub fn call(builtin: Builtin, arguments: &str, rules: &Rules) -> String {
    let name = name_for(builtin, rules).unwrap_or(builtin.row().name);
    format!("{name}({arguments})")
}

pub fn to_number(rules: &Rules) -> String {
    let of_text = format!(
        "for the number in a text, write `{}`",
        call(Number, "s", rules)
    );
    match rules.name_of(Floor) {
        Some(floor) => format!("{of_text}; to round one down, `{floor}(n)`"),
        None => of_text,
    }
}

pub fn to_text(value: &str, rules: &Rules) -> String {
    format!("to turn it into text, write `{}`", call(Text, value, rules))
}

/// The languages that have lists index texts too.
pub fn element(rules: &Rules) -> String {
    match rules.phrases.list {
        Some(_) => "write the position in square brackets, as in `values[i]`".into(),
        None => format!(
            "for one letter, write `{}`",
            call(Substring, "s, i, i + 1", rules)
        ),
    }
}

fn chance(rules: &Rules) -> String {
    let whole = call(Random, "1, 6", rules);
    let fraction = rules.name_of(RandomFraction);
    let fraction = fraction.map(|name| format!(", and `{name}()` one from 0 up to 1"));
    format!(
        "`{whole}` gives a whole number from 1 to 6{}",
        fraction.unwrap_or_default()
    )
}

fn emptiness(rules: &Rules) -> String {
    format!("write `{} == 0`", call(Length, "v", rules))
}

pub fn formatting(rules: &Rules) -> String {
    let helpers = [Text, Fixed, PadLeft].into_iter();
    let calls = helpers.filter_map(|it| Some(it.row().signature(rules.name_of(it)?)));
    let calls: Vec<String> = calls.map(|call| format!("`{call}`")).collect();
    format!(
        "join the parts with `+`; these make them: {}",
        calls.join(", ")
    )
}
