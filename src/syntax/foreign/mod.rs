//! Words that students bring from Python, C, Java and the other classroom languages, and what to
//! tell them instead. The parser asks when it stops at one, and the checker when it finds one as an
//! unknown name.

mod collections;
mod functions;

pub use collections::{Container, MAP_TYPE, each_of, getting, popping, removing, setting};
pub use functions::{
    Counterpart, call, counterpart, element, formatting, is_module, to_number, to_text,
};

use crate::ast::Rules;
use crate::diagnostic::Diagnostic;
use crate::library::Builtin;
use crate::source::Span;

pub const NOT_BARE: &str = "an argument is never bare text; put text in double quotes";
const NO_LISTS: &str = "there are no lists; use a variable for each value";
const NO_MAPS: &str = "there are no maps; use a variable for each value";
const NO_FRACTIONS: &str = "there are no fractions; every number is whole";

/// What a word means where it comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Concept {
    ElseIf,
    Break,
    Continue,
    Print,
    Read,
    Function,
    Return,
    Counting,
    Repetition,
    Switch,
    Declaration,
    Modifier,
    Import,
    Not,
    Null,
    Pi,
}

impl Concept {
    /// Whether it is written without brackets, and so can be taken for a variable.
    pub fn is_a_word_alone(self) -> bool {
        matches!(
            self,
            Concept::Break | Concept::Continue | Concept::Null | Concept::Pi
        )
    }
}

const WORDS: &[(Concept, &str)] = &[
    (Concept::ElseIf, "elif elsif elseif else_if otherwise"),
    (Concept::Break, "break stop"),
    (Concept::Continue, "continue resume"),
    (
        Concept::Print,
        "print println printf printline puts write writeln writeline cout echo system console",
    ),
    (Concept::Read, "input read readln scanf cin scanner"),
    (Concept::Function, "def fun function func fn procedure"),
    (Concept::Return, "return"),
    (Concept::Counting, "for foreach range"),
    (Concept::Repetition, "do repeat until loop"),
    (Concept::Switch, "switch match"),
    (Concept::Declaration, "var let const dim auto"),
    (Concept::Modifier, "public private static final"),
    (Concept::Import, "import include using"),
    (Concept::Not, "not"),
    (Concept::Null, "none null nil"),
    (Concept::Pi, "pi m_pi"),
];

pub fn is_among(word: &str, words: &str) -> bool {
    words
        .split(' ')
        .any(|known| known.eq_ignore_ascii_case(word))
}

pub fn concept(word: &str) -> Option<Concept> {
    let entry = WORDS.iter().find(|(_, words)| is_among(word, words));
    entry.map(|&(concept, _)| concept)
}

/// This language's name for a type that is known by this word somewhere.
pub fn type_for(word: &str, rules: &Rules) -> Option<&'static str> {
    let words = &rules.words;
    let types = [
        (
            words.number,
            "int integer float double long short real number numeric",
        ),
        (words.string, "string str char text sentence"),
        (words.boolean, "bool boolean booleanValue tralse"),
        (words.nothing, "void"),
    ];
    let entry = types.iter().find(|(_, known)| is_among(word, known));
    entry.map(|&(ours, _)| ours)
}

/// The word that this language has in its place, if that is all there is to change.
pub fn translation(concept: Concept, rules: &Rules) -> Option<&'static str> {
    let phrases = &rules.phrases;
    match concept {
        Concept::ElseIf => phrases.else_if,
        Concept::Break => phrases.jumps.map(|[leave, _]| leave),
        Concept::Continue => phrases.jumps.map(|[_, go_on]| go_on),
        Concept::Not => Some(phrases.not),
        Concept::Null => rules.is_dynamic().then_some("null"),
        _ => None,
    }
}

/// What to do in this language, when one would use the concept in another.
pub fn advice(concept: Concept, rules: &Rules) -> String {
    let phrases = &rules.phrases;
    let repetition = phrases.repetition;
    let write = |example: Option<&str>| example.map(|example| format!("write `{example}`"));
    let ours = translation(concept, rules);
    // The advice for a language that has the concept, or else for one that lacks it.
    let or = |found: Option<String>, lacking: &str| found.unwrap_or_else(|| lacking.into());
    match concept {
        Concept::ElseIf => write(ours).unwrap_or_else(|| nested_if(rules)),
        Concept::Break => or(
            write(ours),
            "a loop ends only by its condition, so let that test a flag",
        ),
        Concept::Continue => or(
            write(ours),
            "put the rest of the loop's body under a condition",
        ),
        Concept::Print => format!("write `{}`", phrases.print),
        Concept::Read => write(phrases.read).unwrap_or_else(|| {
            let [line, number] =
                [Builtin::ReadLine, Builtin::ReadNumber].map(|it| call(it, "", rules));
            format!(
                "write `s {0} {line}` for a text, or `n {0} {number}`",
                phrases.assign
            )
        }),
        Concept::Function | Concept::Return => match phrases.function {
            Some(example) => format!("a function is written `{example}`"),
            None => {
                "a program defines no functions; write the statements where they are needed".into()
            }
        },
        Concept::Counting => write(phrases.counting)
            .unwrap_or_else(|| format!("count in a variable, with `{repetition}`")),
        Concept::Repetition => format!("write `{repetition}`"),
        Concept::Switch => format!("test each case with `{}`", phrases.choice),
        Concept::Declaration if rules.is_dynamic() => {
            "there are no declarations; leave it out, and just assign".into()
        }
        Concept::Declaration => format!("start with the type: {}", types(rules)),
        Concept::Modifier => "leave it out".into(),
        Concept::Import => {
            "remove this line; functions such as `sqrt` and `random` are built in".into()
        }
        Concept::Not => format!("write `{0}`, as in `{0}(a == b)`", phrases.not),
        Concept::Null => or(
            write(ours),
            "every variable has a value of its type; use 0 or \"\" for none",
        ),
        Concept::Pi => match (phrases.rough_pi, rules.name_of(Builtin::Radians)) {
            (Some(pi), Some(exact)) => {
                format!("write `{pi}`, or for all its digits `{exact}(180)`")
            }
            (None, Some(exact)) => format!("write `{exact}(180)`, which is π"),
            (_, None) => NO_FRACTIONS.into(),
        },
    }
}

/// Gives an error about an unknown word the advice for it, if there is any.
pub fn advise(error: Diagnostic, word: &str, rules: &Rules) -> Diagnostic {
    let Some(concept) = concept(word) else {
        return error;
    };
    let span = error.span;
    let error = error.hint(advice(concept, rules));
    match translation(concept, rules) {
        Some(ours) => error.edit(span, ours),
        None => error,
    }
}

pub fn lacks(span: Span, what: &str, rules: &Rules) -> Diagnostic {
    Diagnostic::error(span, format!("{} has no {what}", rules.phrases.title))
}

pub fn types(rules: &Rules) -> String {
    let words = &rules.words;
    format!(
        "`{}`, `{}` or `{}`",
        words.number, words.string, words.boolean
    )
}

/// For a language without an `else if` of its own.
pub fn nested_if(rules: &Rules) -> String {
    let choice = rules.phrases.choice;
    let mut words = choice.split(' ');
    let opener = words.next().unwrap_or(choice);
    let closer = words.next_back().unwrap_or(choice);
    let otherwise = if opener.starts_with(char::is_uppercase) {
        "ELSE"
    } else {
        "else"
    };
    format!("write `{otherwise} {opener}`, and give each `{opener}` its own `{closer}`")
}

/// For several values given to the statement that prints.
pub fn one_value(rules: &Rules) -> String {
    if rules.plus_converts {
        return "join the parts with `+`".into();
    }
    let text = call(Builtin::Text, "n", rules);
    format!("join the parts with `+`, and a number as `{text}`")
}

/// For a number such as `1e3`, in a language of integers. Nothing if the word is no such number.
pub fn exponent(word: &str, span: Span, rules: &Rules) -> Option<Diagnostic> {
    let (factor, power) = word.split_once(['e', 'E'])?;
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|it| it.is_ascii_digit());
    let digits = power.strip_prefix(['+', '-']).unwrap_or(power);
    if !is_digits(factor) || !is_digits(digits) {
        return None;
    }
    let ten_to = call(Builtin::Pow, &format!("10, {digits}"), rules);
    let hint = match factor {
        _ if power.starts_with('-') => NO_FRACTIONS.into(),
        "1" => format!("write out the digits, or `{ten_to}`"),
        _ => format!("write out the digits, or `{factor} * {ten_to}`"),
    };
    Some(lacks(span, "exponents in its numbers", rules).hint(hint))
}
