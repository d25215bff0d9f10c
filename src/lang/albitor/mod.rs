//! Albitor, a small language with braces, 64-bit integers and two kinds of `for`.

use super::Language;
use crate::ast::{Numbers, Phrases, Rules, Scoping, Words};
use crate::syntax::{Associativity, Grammar, Grouping, Slip, grammar};

grammar!("lang/albitor/grammar.pest");

pub const LANGUAGE: Language = Language::new::<Rule>("albitor", "Albitor", &["albi"], rules);

fn rules(classic: bool) -> Rules {
    Rules {
        numbers: Numbers::FlooredInt64,
        scoping: Scoping::Function,
        assignment_declares: true,
        range_restores_counter: true,
        prints_strings_quoted: classic,
        prints_only_lines: true,
        words: Words {
            string: "str",
            ..Words::PLAIN
        },
        phrases: Phrases {
            title: "Albitor",
            has_steps: true,
            has_ternary: true,
            else_if: Some("else if"),
            counting: Some("for (int i = 0; i < n; i++) { ... }"),
            ..Phrases::PLAIN
        },
        ..Rules::PLAIN
    }
}

impl Grammar for Rule {
    type Memory = ();
    const CLASSIC: Grouping = Grouping {
        arithmetic: Associativity::Right,
        logic: Some(Associativity::Right),
    };
    const HEADS: &[&str] = &["if (true) {", "if (true)", "if (true) { }", "begin {"];
    const SLIPS: &[Slip] = &[Slip {
        tokens: "begin|Begin|BEGIN NAME|int|bool|str|print|if|while|for",
        example: "begin print(1); end",
        title: "a `{` is missing here",
        hint: "a program is `begin { ... } end`",
    }];
}
