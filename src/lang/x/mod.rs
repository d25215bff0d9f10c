//! X, a dynamically typed language of integers, strings and lists.

use pest::iterators::Pair;

use super::Language;
use crate::ast::{Builtin, Entry, Rules, Scoping, StmtKind, TopLevel};
use crate::syntax::{self, Builder, Built, Grammar, Slip, grammar};

grammar!("lang/x/grammar.pest");

pub const LANGUAGE: Language = Language {
    name: "x",
    title: "X",
    extensions: &["x"],
    rules,
    parse: syntax::parse::<Rule>,
    tokens: syntax::tokens::<Rule>,
    listing: None,
};

fn rules(_classic: bool) -> Rules {
    Rules {
        scoping: Scoping::Dynamic,
        entry: Some(Entry {
            name: "start",
            example: "fun start() { ... }",
            takes_arguments: true,
            top_level: TopLevel::Assignments,
        }),
        builtins: &[
            ("len", Builtin::Length),
            ("str", Builtin::ToString),
            ("print", Builtin::Print),
            ("println", Builtin::PrintLine),
            ("append", Builtin::Append),
            ("type", Builtin::TypeName),
            ("int", Builtin::ToInteger),
            ("input", Builtin::Input),
        ],
        ..Rules::PLAIN
    }
}

impl Grammar for Rule {
    type Memory = ();
    const SLIPS: &[Slip] = &[
        Slip {
            tokens: "for",
            title: "`for` is reserved, and X has no `for` loop yet",
            hint: "use a `while` loop",
        },
        Slip {
            tokens: "else if",
            title: "X has no `else if`",
            hint: "write `elif`",
        },
        Slip {
            tokens: "+=|-=|*=|/=|%=|++",
            title: "X has no such short form",
            hint: "write `n = n + 1`",
        },
        Slip {
            tokens: "+",
            title: "X has no unary `+`",
            hint: "leave the `+` out",
        },
        Slip {
            tokens: "-- ^",
            title: "X has no such short form",
            hint: "write `n = n - 1`",
        },
        Slip {
            tokens: "print|println NAME|NUMBER|STRING",
            title: "a call needs round brackets",
            hint: "write `println(text)`",
        },
        Slip {
            tokens: "&&",
            title: "X has no `&&`",
            hint: "write `and`",
        },
        Slip {
            tokens: "!",
            title: "X has no `!`",
            hint: "write `not`",
        },
        Slip {
            tokens: "||",
            title: "X has no `||`",
            hint: "write `or`",
        },
        Slip {
            tokens: "'|‘",
            title: "this string is never closed",
            hint: "close it on the same line",
        },
        Slip {
            tokens: "/",
            title: "`/` needs a value on each side",
            hint: "an X comment starts with `#`",
        },
        Slip {
            tokens: "def|function|func|fn NAME",
            title: "an X function starts with `fun`",
            hint: "write `fun name() { ... }`",
        },
        Slip {
            tokens: "if|elif|while NAME|NUMBER|not|true|True",
            title: "a condition stands in round brackets",
            hint: "write `if (condition) { ... }`",
        },
    ];

    fn statement(builder: &mut Builder<Rule>, pair: Pair<Rule>) -> Built<StmtKind> {
        match pair.as_rule() {
            Rule::global => Ok(StmtKind::Global(
                builder
                    .parts(pair)
                    .map(|name| builder.name(&name))
                    .collect(),
            )),
            _ => builder.shared_statement(pair),
        }
    }
}
