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
            example: "fun start() { for (n) { } }",
            title: "`for` is reserved, and X has no `for` loop yet",
            hint: "use a `while` loop",
        },
        Slip {
            tokens: "else if",
            example: "fun start() { if (a) { } else if (b) { } }",
            title: "X has no `else if`",
            hint: "write `elif`",
        },
        Slip {
            tokens: "+=|-=|*=|/=|%=|++",
            example: "fun start() { n += 1 }",
            title: "X has no such short form",
            hint: "write `n = n + 1`",
        },
        Slip {
            tokens: "+",
            example: "fun start() { n = +1 }",
            title: "X has no unary `+`",
            hint: "leave the `+` out",
        },
        Slip {
            tokens: "-- ^",
            example: "fun start() { n--\n}",
            title: "X has no such short form",
            hint: "write `n = n - 1`",
        },
        Slip {
            tokens: "print|println NAME|NUMBER|STRING",
            example: "fun start() { println \"Hello\" }",
            title: "a call needs round brackets",
            hint: "write `println(text)`",
        },
        Slip {
            tokens: "&&",
            example: "fun start() { n = a && b }",
            title: "X has no `&&`",
            hint: "write `and`",
        },
        Slip {
            tokens: "!",
            example: "fun start() { n = !a }",
            title: "X has no `!`",
            hint: "write `not`",
        },
        Slip {
            tokens: "||",
            example: "fun start() { n = a || b }",
            title: "X has no `||`",
            hint: "write `or`",
        },
        Slip {
            tokens: "'|‘",
            example: "fun start() { println('a) }",
            title: "this string is never closed",
            hint: "close it on the same line",
        },
        Slip {
            tokens: "/",
            example: "// a comment",
            title: "`/` needs a value on each side",
            hint: "an X comment starts with `#`",
        },
        Slip {
            tokens: "def|function|func|fn NAME",
            example: "def start() { }",
            title: "an X function starts with `fun`",
            hint: "write `fun name() { ... }`",
        },
        Slip {
            tokens: "if|elif|while NAME|NUMBER|not|true|True",
            example: "fun start() { if ready { } }",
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
