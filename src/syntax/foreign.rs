//! Words that students bring from Python, C, Java and the other classroom languages, and what to
//! tell them instead. The parser asks when it stops at one, and the checker when it finds one as an
//! unknown name.

use crate::ast::Rules;
use crate::diagnostic::Diagnostic;
use crate::library::Builtin;
use crate::source::Span;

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
    Length,
    Append,
    Power,
    Not,
    Null,
    Conversion,
}

impl Concept {
    /// Whether it is written without brackets, and so can be taken for a variable.
    pub fn is_a_word_alone(self) -> bool {
        matches!(self, Concept::Break | Concept::Continue | Concept::Null)
    }
}

const WORDS: [(Concept, &str); 19] = [
    (Concept::ElseIf, "elif elsif elseif else_if otherwise"),
    (Concept::Break, "break stop"),
    (Concept::Continue, "continue resume"),
    (
        Concept::Print,
        "print println printf printline puts write writeln writeline cout echo system console",
    ),
    (Concept::Read, "input read readln readline scanf cin"),
    (Concept::Function, "def fun function func fn procedure"),
    (Concept::Return, "return"),
    (Concept::Counting, "for foreach range"),
    (Concept::Repetition, "do repeat until loop"),
    (Concept::Switch, "switch match"),
    (Concept::Declaration, "var let const dim auto"),
    (Concept::Modifier, "public private static final"),
    (Concept::Import, "import include using"),
    (Concept::Length, "len length size strlen sizeof"),
    (Concept::Append, "append push push_back add"),
    (Concept::Power, "pow power"),
    (Concept::Not, "not"),
    (Concept::Null, "none null nil"),
    (Concept::Conversion, "str string tostring"),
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
        Concept::Length => rules.name_of(Builtin::Length),
        Concept::Append => rules.name_of(Builtin::Append),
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
    let call = |arguments: &str| ours.map(|name| format!("write `{name}({arguments})`"));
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
        Concept::Read => or(
            write(phrases.read),
            "there is no input; give the variable a value in the program",
        ),
        Concept::Function | Concept::Return => match phrases.function {
            Some(example) => format!("a function is written `{example}`"),
            None => "there are no functions; write the statements where they are needed".into(),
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
            "a program is one file, and needs nothing brought in; remove this line".into()
        }
        Concept::Length => or(
            call("values"),
            "there are no lists, and no way to tell a length",
        ),
        Concept::Append => or(
            call("values, value"),
            "there are no lists; use a variable for each value",
        ),
        Concept::Power => "nothing raises to a power; multiply, as in `n * n`, or in a loop".into(),
        Concept::Not => format!("write `{0}`, as in `{0}(a == b)`", phrases.not),
        Concept::Null => or(
            write(ours),
            "every variable has a value of its type; use 0 or \"\" for none",
        ),
        Concept::Conversion if rules.plus_converts => {
            "`+` makes text by itself, as in `\"\" + n`".into()
        }
        Concept::Conversion => match rules.name_of(Builtin::Text) {
            Some(name) => format!("write `{name}(value)`"),
            None => "nothing is turned into text; print the values one after the other".into(),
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
pub fn one_value(rules: &Rules) -> &'static str {
    if rules.plus_converts {
        "join the parts with `+`"
    } else if rules.is_dynamic() {
        "join the parts with `+`, and a number with `str()`"
    } else {
        "print the parts one after the other"
    }
}
