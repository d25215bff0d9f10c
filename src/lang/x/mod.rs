//! X, a dynamically typed language of integers, strings, lists and maps.

use pest::iterators::Pair;

use super::Language;
use crate::ast::{Entry, Phrases, Rules, Scoping, StmtKind, TopLevel};
use crate::library::Builtin;
use crate::syntax::{Builder, Built, Grammar, Slip, grammar};

grammar!("lang/x/grammar.pest");

pub const LANGUAGE: Language = Language::new::<Rule>("x", "X", &["x"], rules);

fn rules(_classic: bool) -> Rules {
    Rules {
        scoping: Scoping::Dynamic,
        entry: Some(Entry {
            name: "start",
            example: "fun start() { ... }",
            takes_arguments: true,
            top_level: TopLevel::Assignments,
        }),
        spellings: &[(Builtin::Length, "len"), (Builtin::Text, "str")],
        phrases: Phrases {
            title: "X",
            comment: "#",
            has_single_quotes: true,
            print: "println(text)",
            read: Some("line = input()"),
            else_if: Some("elif"),
            jumps: Some(["break", "continue"]),
            function: Some("fun name(n) { ... }"),
            list: Some("[1, 2, 3]"),
            ..Phrases::PLAIN
        },
        ..Rules::PLAIN
    }
}

impl Grammar for Rule {
    type Memory = ();
    const SLIPS: &[Slip] = &[Slip {
        tokens: "+",
        example: "fun start() { n = +1 }",
        title: "X has no unary `+`",
        hint: "leave the `+` out",
    }];

    fn statement(builder: &mut Builder<Rule>, pair: Pair<Rule>) -> Built<StmtKind> {
        match pair.as_rule() {
            Rule::global => {
                let names = builder.parts(pair).map(|name| builder.name(&name));
                Ok(StmtKind::Global(names.collect()))
            }
            _ => builder.shared_statement(pair),
        }
    }
}
