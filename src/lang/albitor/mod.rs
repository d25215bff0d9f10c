//! Albitor, a small language with braces, 64-bit integers and two kinds of `for`.

use super::Language;
use crate::ast::{Numbers, Rules, Scoping, Words};
use crate::syntax::{self, Associativity, Grammar, Grouping, Slip, grammar};

grammar!("lang/albitor/grammar.pest");

pub const LANGUAGE: Language = Language {
    name: "albitor",
    title: "Albitor",
    extensions: &["albi"],
    rules,
    parse: syntax::parse::<Rule>,
    tokens: syntax::tokens::<Rule>,
    listing: None,
};

fn rules(classic: bool) -> Rules {
    Rules {
        numbers: Numbers::FlooredInt64,
        scoping: Scoping::Function,
        assignment_declares: true,
        range_restores_counter: true,
        prints_strings_quoted: classic,
        words: Words {
            string: "str",
            ..Words::PLAIN
        },
        ..Rules::PLAIN
    }
}

const MISSING_BRACE: &str = "a `{` is missing here";

impl Grammar for Rule {
    type Memory = ();
    const CLASSIC: Grouping = Grouping {
        arithmetic: Associativity::Right,
        logic: Some(Associativity::Right),
    };
    const SLIPS: &[Slip] = &[
        Slip {
            tokens: "begin|Begin|BEGIN NAME|int|bool|str|print|if|while|for",
            example: "begin print(1); end",
            title: MISSING_BRACE,
            hint: "a program is `begin { ... } end`",
        },
        Slip {
            tokens: ":=",
            example: "begin { n := 1; } end",
            title: "Albitor assigns with `=`",
            hint: "write `n = 1;`",
        },
        Slip {
            tokens: "+=|-=|*=|/=|%=",
            example: "begin { n += 1; } end",
            title: "Albitor has no such short form",
            hint: "write `n = n + 1;`",
        },
        Slip {
            tokens: "; else",
            example: "begin { if (true) { print(1); else { } } end",
            title: "a `}` is missing before `else`",
            hint: "write `if (...) { ... } else { ... }`",
        },
        Slip {
            tokens: "integer|string|boolean|float|double NAME",
            example: "begin { integer n; } end",
            title: "this declaration has no Albitor type",
            hint: "the types are `int`, `bool` and `str`",
        },
    ];
}
